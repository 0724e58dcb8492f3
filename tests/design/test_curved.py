import warnings
from math import log, pi, sqrt

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.curved import curved_stress
from handbook.errors import InputWarning
from handbook.sections.shapes import Semicircle

ELL = hb.Polygon([(0, 0), (3, 0), (3, 1), (1, 1), (1, 4), (0, 4)])


@pytest.mark.parametrize("R", [1.0001, 1.5, 20])
def test_against_the_closed_forms_for_the_neutral_radius(R):
    for section, integral in [
        (hb.Rectangle(0.5, 2), 0.5 * log((R + 1) / (R - 1))),
        (hb.Circle(2), 2 * pi * (R - sqrt(R**2 - 1))),
        (hb.Tube(2, 1), 2 * pi * (sqrt(R**2 - 0.25) - sqrt(R**2 - 1))),
    ]:
        z, A, neutral = np.array([-1, 0.7, 1]), section.area, section.area / integral
        expected = 3 / A + 2 * (R + z - neutral) / (A * (R - neutral) * (R + z))
        assert curved_stress(section, R, hb.Resultants(N=3, My=2), z) == approx(expected, 1e-8)


def test_the_force_that_a_curved_tee_may_carry():
    parts = [hb.Rectangle(0.08, 0.02).moved(z=0.04), hb.Rectangle(0.02, 0.04).moved(z=0.07)]
    inner = curved_stress(hb.Compound(parts), "50 mm", hb.Resultants(N=-1, My=0.11), "30 mm")
    assert -50e6 / inner == approx(8551.75, 1e-6)


@pytest.mark.parametrize("R", [1e7, 1e15, 1e300])
def test_a_bar_that_is_almost_straight(R):
    loads = hb.Resultants(N=1, My=2, Mz=3)
    straight = hb.stress_at(ELL, loads, [0, 3], [4, 0]).xx
    assert curved_stress(ELL, R, loads, [4, 0], [0, 3]) == approx(straight, 1e-6)


def test_the_fillets_of_a_rolled_profile_count():
    profile, loads = hb.profile("IPE 200"), hb.Resultants(N=100, My=20, Mz=3)
    straight = hb.stress_at(profile, loads, 0.04, 0.1).xx
    assert curved_stress(profile, 1e9, loads, 0.1, 0.04) == approx(straight, 1e-8)


def test_an_unsymmetric_section_is_in_equilibrium():
    z, y = np.meshgrid(np.arange(0.01, 4, 0.02), np.arange(0.01, 3, 0.02))
    y, z = y[(y < 1) | (z < 1)], z[(y < 1) | (z < 1)]
    forces = curved_stress(ELL, 3, hb.Resultants(N=1, My=2), z, y) * 0.02**2
    arms = [1 + 0 * y, z - ELL.centroid.z, y - ELL.centroid.y]
    assert arms @ forces == approx([1, 2, 0], abs=1e-3)


def test_what_is_said_and_what_is_refused():
    with pytest.warns(InputWarning, match="unsymmetric"):
        curved_stress(ELL, 3, hb.Resultants(My=1), 0)
    with pytest.warns(InputWarning, match="Mz is left out"):
        curved_stress(hb.Circle(1), 3, hb.Resultants(Mz=1), 0)
    with pytest.raises(hb.InputError, match="measured to the centroid"):
        curved_stress(hb.Circle(1), 0.5, hb.Resultants(My=1), 0)
    with pytest.raises(hb.InputError, match="not a radius"):
        curved_stress(hb.Circle(1), 3, hb.Resultants(My=1), 2.5)


def test_a_half_round_bar_against_its_width_integrated():
    section, R = Semicircle(3), 2.5
    A, z_c, flat = section.area, section.centroid.z, section.centroid.z - section.fibres.bottom
    nodes, weights = np.polynomial.legendre.leggauss(20)
    angle = pi / 4 * (nodes + 1)
    strips = pi / 4 * weights * 2 * (1.5 * np.cos(angle)) ** 2
    neutral = A / (strips / (R + flat + 1.5 * np.sin(angle) - z_c)).sum()
    r = R + flat - z_c
    expected = 2 * (r - neutral) / (A * (R - neutral) * r)
    assert curved_stress(section, R, hb.Resultants(My=2), flat) == approx(expected, 1e-8)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("R", [3, 1e9])
@pytest.mark.parametrize("width", [1e-4, 2])
def test_a_slight_skew_either_way_warns_of_bending_sideways(width, R, way):
    def stress(skew, loads):
        corners = np.array([(0, 0), (1, 0), (1 + way * skew, 2), (way * skew, 2)]) * (width, 1)
        return curved_stress(hb.Polygon(corners), R, loads, 0.3)

    with pytest.warns(InputWarning, match="unsymmetric"):
        stress(1e-5, hb.Resultants(My=1))
    with warnings.catch_warnings(action="error"):
        stress(1e-7, hb.Resultants(My=1))
        assert stress(0.5, hb.Resultants(N=6)) == approx(3 / width)
