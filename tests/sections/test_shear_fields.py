from math import pi

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.torsion import torsion_stress

ROUND = [hb.Circle(2), hb.Tube(2, 1.6), hb.Tube(2, 0.5)]
RECTANGLES = [hb.Rectangle(1, 1), hb.Rectangle(1.2, 3), hb.Rectangle(2.7, 0.9)]


def gauss_points(section):
    x, w = np.polynomial.legendre.leggauss(80)
    if isinstance(section, hb.Rectangle):
        y, z = np.meshgrid(x * section.b / 2, x * section.h / 2)
        return y, z, np.outer(w, w) * section.area / 4
    wall = (section.d - section.d_inner) / 2
    r, angle = np.meshgrid(section.d_inner / 2 + wall * (x + 1) / 2, pi * x)
    return r * np.cos(angle), r * np.sin(angle), np.outer(w, w) * r * pi * wall / 2


@pytest.mark.parametrize("section", ROUND + RECTANGLES, ids=repr)
def test_the_stresses_add_up_to_the_six_resultants(section):
    loads = hb.Resultants(1, -2, 3, 4, -5, 6)
    y, z, dA = gauss_points(section)
    s = hb.stress_at(section, loads, y, z)
    integrands = s.xx, s.xy, s.xz, y * s.xz - z * s.xy, z * s.xx, -y * s.xx
    assert [np.sum(f * dA) for f in integrands] == approx(loads.components, 1e-9)


@pytest.mark.parametrize("section", ROUND + RECTANGLES, ids=repr)
def test_the_shear_field_is_in_equilibrium_with_the_change_in_bending(section):
    y, z, step = 0.42, 0.2 if section in RECTANGLES else 0.8, 1e-5

    def at(y, z):
        return hb.stress_at(section, hb.Resultants(Vy=2, Vz=3, T=5), y, z)

    divergence = at(y + step, z).xy - at(y - step, z).xy + at(y, z + step).xz - at(y, z - step).xz
    assert divergence / (2 * step) == approx(-2 * y / section.Iz - 3 * z / section.Iy, 1e-6)


@pytest.mark.parametrize("section", ROUND, ids=repr)
def test_shear_follows_a_round_outline(section):
    angle = np.linspace(0, 2 * pi, 25)
    for d in section.d, section.d_inner:
        y, z = d / 2 * np.cos(angle), d / 2 * np.sin(angle)
        s = hb.stress_at(section, hb.Resultants(Vy=1, Vz=2, T=3), y, z)
        assert s.xy * y + s.xz * z == approx(0, abs=1e-12)


@pytest.mark.parametrize("section", RECTANGLES, ids=repr)
def test_torsion_follows_a_rectangles_sides_and_dies_in_its_corners(section):
    along, torque = np.linspace(-0.5, 0.5, 41), hb.Resultants(T=1)
    side = hb.stress_at(section, torque, section.b / 2, along * section.h)
    top = hb.stress_at(section, torque, along * section.b, section.h / 2)
    assert np.abs([side.xy, top.xz]).max() < 1e-12
    assert (side.xz[0], top.xy[-1]) == approx((0, 0), abs=1e-12)
    assert side.xz[20] > 0 > top.xy[20]


def test_transverse_shear_in_closed_form():
    def largest(section):
        return hb.stress_at(section, hb.Resultants(Vz=1200), 0.01, 0).xz

    assert largest(hb.Tube("20 mm", "16 mm")) == approx(21.05e6, 2e-4)
    assert largest(hb.Circle(0.02)) == approx(4 / 3 * 1200 / (pi * 1e-4))
    assert largest(hb.Rectangle(0.02, 0.05)) == approx(1.5 * 1200 / 1e-3)
    centre = hb.stress_at(hb.Circle(0.02), hb.Resultants(Vz=1200), 0, 0)
    assert (centre.xy, centre.xz) == approx((0, largest(hb.Circle(0.02))))


@pytest.mark.parametrize("section", [hb.Tube(3, 1.2), *RECTANGLES], ids=repr)
def test_J_and_W_are_those_of_the_stress_field(section):
    """The work of a unit torque is 1/(2GJ), and its stress peaks at 1/W."""
    y, z, dA = gauss_points(section)
    energy = np.sum(np.hypot(*torsion_stress(section, y, z)) ** 2 * dA)
    middles = np.diag([section.fibres.right, section.fibres.top])
    peak = np.hypot(*torsion_stress(section, *middles)).max()
    assert hb.torsion(section) == approx((1 / energy, 1 / peak), 1e-8)


def test_a_point_just_outside_a_rectangle_has_the_stress_of_its_side():
    y, z = np.array([[0.6, -0.6, 0.2, -0.3], [0.4, 1, 1.5, -1.5]])
    beyond = y * [1.01, 1.01, 1, 1], z * [1, 1, 1.01, 1.01]
    section = hb.Rectangle(1.2, 3)
    assert np.array(torsion_stress(section, *beyond)) == approx(
        np.array(torsion_stress(section, y, z))
    )


@pytest.mark.parametrize("ratio", [1, 1.3, 2, 7])
def test_coefficients_equal_the_plain_series(ratio):
    n = np.arange(1, 400_001, 2.0)
    x = n * pi * ratio / 2
    beta = (1 - 192 / (pi**5 * ratio) * np.sum(np.tanh(x) / n**5)) / 3
    long = 1 - 8 / pi**2 * np.sum(1 / (n[:20] ** 2 * np.cosh(x[:20])))
    short = 8 / pi**2 * np.sum((-1) ** (n // 2) * np.tanh(x) / n**2)
    assert hb.torsion_coefficients(ratio) == approx((beta / long, beta, short / long), 1e-10)
    assert hb.torsion_coefficients(1 / ratio) == approx(hb.torsion_coefficients(ratio))


def test_a_flat_rectangle_twists_as_the_upright_one_and_a_strip_as_its_limit():
    assert hb.torsion(hb.Rectangle(3, 1)) == hb.torsion(hb.Rectangle(1, 3))
    assert hb.torsion_coefficients(1000) == approx((1 / 3, 1 / 3, 0.7425), 1e-3)
    strip = hb.stress_at(hb.Rectangle(1, 1e6), hb.Resultants(T=1e6), 0.5, 0)
    assert strip.xz == approx(3, 1e-5)


def test_the_angle_of_twist():
    angle = hb.twist(hb.Circle("40 mm"), "1 kN*m", "2 m", "80 GPa")
    assert angle == approx(1e3 * 2 * 32 / (80e9 * pi * 0.04**4))
    assert hb.twist(hb.Rectangle(1, 1), 1, 1, 1) == approx(1 / 0.140577, 1e-5)
