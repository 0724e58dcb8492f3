"""Motions that nothing holds, under axial forces: tension steadies, and compression topples."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import airy

import handbook as hb
from handbook.members import toppling
from handbook.members.properties import SectionProperties

BALL = {"release_start": ["ry", "rz"], "release_end": ["rx", "ry", "rz"]}
UNITS = [(1e-7, 1e9), (1e7, 1e-9)]  # of length and of force


def chain(forces, m=1, N=1, places=(0, 2, 3, 7), **supports):
    """Links in a line between two pins, with these axial forces and a least E·I of 1."""
    names, axis = "ABCDEF"[: len(places)], np.array([1, 0, 0])
    nodes = {name: x * m * axis for name, x in zip(names, places, strict=True)}
    links = [{"nodes": a + b, **BALL} for a, b in pairwise(names)]
    jumps = -np.diff([0, *forces, 0])
    loads = [{"node": n, "force": N * jump * axis} for n, jump in zip(names, jumps, strict=True)]
    section = SectionProperties(1e3 * m**2, m**4, 3 * m**4, m**4)
    material = hb.Material(E=N / m**2, poisson=0.3)
    supports = {"A": "pinned", names[-1]: "roller"} | supports
    return hb.Bar(nodes, links, supports, loads, section, material)


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize(("push", "is_stable"), [(0.99, True), (1, True), (1.01, False)])
def test_two_ties_steady_a_link_between_them_up_to_a_limit(m, N, push, is_stable):
    """Either joint alone is steady. Both topple together once L/|N| is below the ties' sum."""
    bar = chain([4, -push, 8], m, N)
    assert bar.buckling_factor == approx(is_stable * np.pi**2 / push, 2e-5)
    assert bool(bar.notes) != is_stable


def test_a_tie_that_is_free_to_drift_steadies_nothing():
    assert chain([4, 0, 8, -1, 8], places=(0, 2, 3, 7, 8, 10)).buckling_factor == 0


def test_a_tie_that_is_free_to_drift_does_not_weaken_a_strut_elsewhere():
    bar = chain([-2, 0, 3, 0], places=(0, 2, 3, 7, 8), B="roller")
    assert bar.buckling_factor == approx(np.pi**2 / 8, 2e-5)


@pytest.mark.parametrize("at_once", [1, 32])
def test_the_note_names_the_joint_that_topples(monkeypatch, at_once):
    monkeypatch.setattr(toppling, "_AT_ONCE", at_once)
    monkeypatch.delattr(toppling, "qr")  # a motion that topples alone needs no mixing with others
    assert "move node C" in chain([4, 1, -9], 1e-3, 1e-9).notes[0]
    assert "move node B" in chain([-9, 1, 4], 1e3, 1e9).notes[0]


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize("way", [1, -1])
def test_a_balanced_lever_topples_because_its_tilt_bends_it(m, N, way):
    nodes = {"A": (0, 0, 0), "B": (2 * way * m, 0, 0), "C": (-3 * way * m, 0, 0)}
    loads = [{"node": node, "force": (-way * N * f, 0, 0)} for node, f in (("B", 3), ("C", 2))]
    bar = hb.Bar(nodes, ["AB", "AC"], {"A": ["x", "y", "z", "rx", "rz"]}, loads)
    assert bar.buckling_factor == 0


def test_a_hanging_rod_that_is_pushed_up_at_its_tip():
    """With N = s − 0.6 at s from the tip, the slope obeys Airy's equation, and no end bends."""
    loads = [{"segment": "AB", "intensity": (0, 0, -1)}, {"node": "B", "force": (0, 0, 0.6)}]
    nodes, section = {"A": (0, 0, 0), "B": (0, 0, -2)}, SectionProperties(1e3, 1, 3, 1)
    bar = hb.Bar(nodes, ["AB"], {"A": "pinned"}, loads, section, hb.Material(E=1, poisson=0.3))

    def ends(k):
        _, Ai, _, Bi = airy(k * np.array([-0.6, 1.4]))
        return Ai[0] * Bi[1] - Ai[1] * Bi[0]

    assert bar.buckling_factor == approx(brentq(ends, 0.5, 3) ** 3, 2e-5)


def test_a_joint_that_a_tie_just_balances_leaves_the_strut_to_buckle():
    assert chain([3, -2], places=(0, 3, 5)).buckling_factor == approx(np.pi**2 / 8, 2e-5)
