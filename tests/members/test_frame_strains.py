"""Frames under heat, settlement, pressure and their own weight."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ROD = hb.Circle(0.04)
WALLS = {"A": "fixed", "B": "fixed"}
SETTLING = {"A": "fixed", "B": {"held": "fixed", "moved": {"z": "-10 mm"}}}


def span(*given):
    return hb.Bar({"A": (0, 0, 0), "B": (4, 0, 0)}, ["AB"], *given)


@pytest.mark.parametrize("rise", [50, "50 K", "50 degC", "90 degF"])
def test_heat(rise):
    loads = [{"segment": "AB", "temperature": rise}]
    assert approx(-120e6 * ROD.area) == span(WALLS, loads, ROD, STEEL).segments[0].start.N
    free = span({"A": "fixed", "B": "roller"}, loads, None, hb.Material(expansion=12e-6))
    assert not free.segments[0].coefficients.any()
    assert free.displacements["B"].translation == approx((2.4e-3, 0, 0))


def test_a_loop_that_is_heated_evenly_has_no_forces():
    nodes = {"A": (0, 0, 0), "B": (1, 2, 0.3), "C": (-1, 1, 2)}
    loads = [{"segment": pair, "temperature": 80} for pair in ("AB", "BC", "CA")]
    for data in (), (ROD, STEEL):
        bar = hb.Bar(nodes, ["AB", "BC", "CA"], {"A": "fixed"}, loads, *data)
        assert not any(s.coefficients.any() for s in bar.segments)
        assert bar.notes == ()


def test_settlement_and_weight():
    assert span(SETTLING, [], ROD, STEEL).reactions["A"].force[2] == approx(12 * 2e9 * ROD.Iy / 64)
    bar = span(WALLS, [{"gravity": (0, 0, -9.81)}], ROD, STEEL)
    assert bar.segments[0].start.My == approx(7850 * 9.81 * ROD.area * 16 / 12)
    heavier = bar.with_section(hb.Circle(0.08))
    assert bar.depends_on_section
    assert heavier.segments[0].start.My == approx(4 * bar.segments[0].start.My)


def test_a_pipe_between_anchors_is_in_plane_strain():
    pipe = hb.Tube(0.1, 0.08)
    (segment,) = span(WALLS, [{"segment": "AB", "pressure": "10 MPa"}], pipe, STEEL).segments
    thrust = segment.pressure * np.pi * 0.04**2
    assert segment.start.N + thrust == approx(2 * 0.3 * thrust)


def test_a_settled_support_carries_the_beam_with_it():
    bar = span(SETTLING, [], ROD, STEEL)
    assert bar.displacements["B"].translation == approx((0, 0, -0.01))
    assert bar.segments[0].displacement(2).translation == approx((0, 0, -0.005))
