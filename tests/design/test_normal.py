from math import inf, pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import handbook as hb

ZED = hb.Polygon([(-4, 5), (-4, 4), (-0.5, 4), (-0.5, -5), (4, -5), (4, -4), (0.5, -4), (0.5, 5)])
POST = hb.Rectangle("80 mm", "40 mm")
SOME = st.integers(-90, 90)


def test_a_zed_under_one_moment_bends_as_on_its_principal_axes():
    angle = ZED.principal.angle
    cos, sin = np.cos(angle), np.sin(angle)
    u, v = 0.5 * cos + 5 * sin, -0.5 * sin + 5 * cos
    expected = cos * v / ZED.principal.I1 + sin * u / ZED.principal.I2
    found = hb.stress_at(ZED, hb.Resultants(My=1), 0.5, 5).xx
    assert found == approx(expected)
    assert found > 2 * 5 / ZED.Iy


def test_an_eccentric_force():
    loads = hb.eccentric_force(POST, "-40 kN", "40 mm", "-10 mm")
    greatest, least = hb.extreme_stresses(POST, loads)
    assert (*greatest, *least) == approx((-0.04, 0.02, 43.75e6, 0.04, -0.02, -68.75e6))
    axis = hb.neutral_axis(POST, loads)
    assert axis[:3] == approx((pi / 4, -0.04 / 3, 0.04 / 3))
    assert hb.stress_at(POST, loads, *axis.point).xx == approx(0, abs=1e-6)


def test_a_force_on_an_axis_or_at_the_centroid():
    def axis(y, z):
        return hb.neutral_axis(POST, hb.eccentric_force(POST, -1, y, z))

    assert axis(0, 0) is None
    assert (axis(0.01, 0).angle, axis(0.01, 0).a_z, axis(0.01, 0).cuts_section) == (
        pi / 2,
        inf,
        False,
    )
    assert (axis(0, 0.01).angle, axis(0, 0.01).a_y, axis(0, 0.01).cuts_section) == (0, inf, True)
    assert not axis(0.08 / 6, 0).cuts_section


def test_a_round_section_peaks_on_its_rim():
    greatest = hb.extreme_stresses(hb.Circle(2), hb.Resultants(My=3, Mz=-4)).maximum
    assert greatest == approx((0.8, 0.6, 5 / (pi / 4)))


@given(SOME, SOME, SOME, st.integers(3, 8))
def test_resultants_come_back_from_stresses(N, My, Mz, count):
    section, loads = ZED.moved(3, 1), hb.Resultants(N=N, My=My, Mz=Mz)
    points = section.outline.corners[:count]
    stresses = hb.stress_at(section, loads, *points.T).xx
    found = hb.resultants_from_stresses(section, points, stresses)
    assert found.components == approx(loads.components, abs=1e-9)


def test_what_is_refused_or_left_out():
    with pytest.raises(hb.InputError, match="in one line"):
        hb.resultants_from_stresses(ZED, [(0, 0), (0, 1), (0, 2)], [1, 2, 3])
    with pytest.raises(hb.InputError, match=r"y = 0 m, z = 0\.1 m lies outside"):
        hb.stress_at(hb.Tube(1, 0.8), hb.Resultants(N=1), 0, [0.5, 0.1])
    apart = hb.Compound([hb.Rectangle(1, 1), hb.Rectangle(1, 1).moved(z=2)])
    with pytest.raises(hb.InputError, match="apart"):
        hb.stress_at(apart, hb.Resultants(T=1), 0, 0)
    assert hb.stress_at(apart, hb.Resultants(Vz=1), 0, 0).shear_left_out
    assert not hb.stress_at(ZED, hb.Resultants(Vz=1), 0, 0).shear_left_out
    assert not hb.stress_at(POST, hb.Resultants(Vz=1), 0, 0).shear_left_out
    assert hb.stress_at(POST, hb.Resultants(Vz=1), 0, 0, transverse_shear=False) == hb.Stress()


def test_the_shares_add_up_to_the_stress():
    stress = hb.stress_at(POST, hb.Resultants(1, 2, 3, 4, 5, 6), [0.01, -0.04], 0.015)
    assert sum(stress.shares.values(), hb.Stress()).matrix == approx(stress.matrix)
    assert stress.shares["My"].xx == approx(5 * 0.015 / POST.Iy)


def test_an_eccentric_force_is_placed_in_the_sections_own_axes():
    loads = hb.eccentric_force(POST.moved(0.3, -0.7), 50, 0.32, -0.71)
    assert loads.components == approx(hb.eccentric_force(POST, 50, 0.02, -0.01).components)


@pytest.mark.parametrize("sign", [1, -1])
def test_bending_alone_has_its_axis_through_the_centroid(sign):
    axis = hb.neutral_axis(POST.moved(0.3, -0.7), hb.Resultants(My=sign * 3))
    assert (axis.a_y, axis.a_z, *axis.point) == approx((0, 0, 0.3, -0.7))
    assert str(axis.angle) == "0.0"  # not −0.0


@pytest.mark.parametrize("moment", [3.7, -3.7])
def test_rounding_does_not_tilt_a_level_neutral_axis(moment):
    loads = hb.Resultants(N=2, My=moment, Mz=1e-14)
    assert hb.neutral_axis(POST, loads)[:2] == (0, inf)


@pytest.mark.parametrize("force", [40e3, -40e3])
def test_a_force_on_the_edge_of_the_kern_leaves_exactly_no_stress_opposite(force):
    for h in np.linspace(0.03, 0.3, 8):
        section = hb.Rectangle(0.08, h)
        extremes = hb.extreme_stresses(section, hb.eccentric_force(section, force, 0, h / 6))
        assert min(abs(extreme.value) for extreme in extremes) == 0


@pytest.mark.parametrize("size", [1e-4, 1e4])
def test_an_eccentricity_is_rounding_only_beside_the_size(size):
    section = hb.Rectangle(size, 2 * size)
    assert hb.neutral_axis(section, hb.eccentric_force(section, -5, 0, 1e-15 * size)) is None
    assert hb.neutral_axis(section, hb.eccentric_force(section, -5, 0, 1e-10 * size))


@pytest.mark.parametrize("peak", [-7e6, 7e6])
def test_gauges_that_show_no_bending_sideways_give_exactly_none(peak):
    stresses = peak * np.array([1, 0, 0.5 + 1e-14])
    points = [(0.013, 0.02), (-0.031, -0.02), (0.04, 0)]
    assert hb.resultants_from_stresses(POST, points, stresses).Mz == 0


@pytest.mark.parametrize("size", [1e-4, 1e4])
def test_points_are_in_one_line_whatever_the_size_and_wherever_the_line(size):
    def fitted(offset):
        points = size * np.array([(-0.3, 0.1), (0.1, 0.3 + offset), (0.3, 0.4)])
        return hb.resultants_from_stresses(hb.Rectangle(size, size), points, [5, 5, 5])

    assert approx(5 * size**2) == fitted(1e-6).N
    with pytest.raises(hb.InputError, match="in one line"):
        fitted(1e-12)


@pytest.mark.parametrize(
    ("count", "stresses"), [(2, [1, 2]), (3, [1, 2, 3, 4]), (3, [[1], [2], [3]])]
)
def test_each_of_three_or_more_points_needs_one_stress(count, stresses):
    with pytest.raises(hb.InputError, match="one stress for each"):
        hb.resultants_from_stresses(POST, POST.outline.corners[:count], stresses)
