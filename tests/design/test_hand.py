"""The hand method. Its points are compared with the whole field in test_critical.py."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.hand import equivalent_moment, hand_points


@pytest.mark.parametrize("section", [hb.Rectangle(0.03, 0.07), hb.Tube(0.05, 0.02)])
def test_the_points_lie_where_bending_adds_to_the_force_and_give_magnitudes(section):
    for N, T, My, Mz in product([0.9, 0, -0.9], [0.4, -0.4], [0.2, -0.2], [0.3, -0.3]):
        loads = hb.Resultants(N=N, T=T, My=My, Mz=Mz)
        points = hand_points(section, loads, "tresca").values()
        at, sigma, tau, _ = map(np.array, zip(*points, strict=True))
        stress = hb.stress_at(section, loads, *at.T)
        assert stress.xx == approx(-sigma if N < 0 else sigma)
        assert np.hypot(stress.xy, stress.xz) == approx(tau, abs=1e-6 * tau.max())


@pytest.mark.parametrize("theory", ["tresca", "von-mises"])
def test_the_equivalent_moment_alone_stresses_a_shaft_as_much(theory):
    shaft, loads = hb.Tube(0.05, 0.02), hb.Resultants(T=-700, My=300, Mz=-500)
    peak = hb.critical_point(shaft, loads, theory).equivalent
    assert equivalent_moment(loads, theory) / shaft.Wy == approx(peak)


@pytest.mark.parametrize(("excess", "is_kept"), [(0.049, True), (0.051, False)])
def test_a_section_is_enlarged_only_beyond_five_percent(excess, is_kept):
    bar, steel = hb.Circle(0.06), hb.Material(160e6)
    loads = hb.Resultants(N=excess * 160e6 * bar.area, My=160e6 * bar.Wy)
    design = hb.size_by_hand(hb.Circle, loads, "tresca", steel)
    assert design.overstress == approx(excess)
    assert (design.section.d == approx(0.06)) == is_kept
