"""The stiffness method keeps its digits, or says that it has lost them."""

from itertools import pairwise

import pytest
from pytest import approx

import handbook as hb
from handbook.members.properties import SectionProperties

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ONE = hb.Material(E=1)
ROD = hb.Circle(0.04)
PORTAL = {"A": (0, 0, 0), "B": (0, 0, 5), "C": (10, 0, 5), "D": (10, 0, 0)}


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


@pytest.mark.parametrize("ratio", [1e4, 1e8, 1e12, 1e16, 1e20])
def test_a_rigid_arm_on_a_soft_frame(ratio):
    rigid = SectionProperties(ratio, ratio, ratio, ratio)
    segments = ["AB", {"nodes": "BC", "section": rigid}, "CD"]
    loads = [{"node": "B", "force": (2, 0, 0)}]
    soft = SectionProperties(ratio, 1, 1, 1)
    bar = hb.Bar(PORTAL, segments, {"A": "fixed", "D": "fixed"}, loads, soft, ONE)
    assert bar.reactions["D"].moment[1] == approx(-2.5, max(10 / ratio, 1e-12))
    assert bar.displacements["B"].translation[0] == approx(125 / 12, max(10 / ratio, 1e-12))


@pytest.mark.filterwarnings("ignore::handbook.errors.InputWarning")
@pytest.mark.parametrize("rate", [1, 1e-3, 1e-6, 1e-9, 1e-12])
def test_a_stiff_loop_on_soft_springs_is_right_or_says_that_it_is_not(rate):
    nodes = {"A": (0, 0, 0), "B": (1, 2, 0.3), "C": (-1, 1, 2)}
    given = [{"node": "B", "force": (1, 2, 3)}], ROD, STEEL
    springs = {"springs": dict.fromkeys(("x", "y", "z", "rx", "ry", "rz"), rate)}
    held, sprung = (hb.Bar(nodes, ["AB", "BC", "CA"], {"A": a}, *given) for a in ("fixed", springs))
    is_right = sprung.segments[1].start.components == approx(
        held.segments[1].start.components, abs=3e-3
    )
    assert is_right or "rounding" in sprung.notes[0]
    assert rate < 1 or (is_right and not sprung.notes)


def test_a_long_chain_between_two_walls_keeps_its_digits():
    nodes = {str(i): (i / 3000, 0, 0) for i in range(3001)}
    loads, section = [down(12, pair) for pair in pairwise(nodes)], SectionProperties(1, 1, 1, 1)
    bar = hb.Bar(nodes, pairwise(nodes), {"0": "fixed", "3000": "fixed"}, loads, section, ONE)
    assert (bar.segments[0].start.My, bar.largest_displacement.value) == approx((1, 1 / 32), 1e-9)
