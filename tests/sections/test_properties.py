from math import pi, radians, sqrt

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import handbook as hb

SQUARE = [(0, 0), (20, 0), (20, 20), (0, 20)]
ANGLE = hb.Polygon([(0, 0), (6, 0), (6, 1), (1, 1), (1, 10), (0, 10)])
TEE = hb.Compound([hb.Rectangle(1, 4), hb.Rectangle(4, 1).moved(z=2.5)])
SHAPES = [ANGLE, TEE, hb.Semicircle(3), hb.Tube(4, 3), hb.Channel(10, 5, 1, 1.2, 1, 0.4, 0.1)]


@pytest.mark.parametrize(
    ("section", "area", "Iy", "Iz"),
    [
        (hb.Rectangle(2, 5), 10, 2 * 5**3 / 12, 5 * 2**3 / 12),
        (hb.Circle(3), pi * 9 / 4, pi * 81 / 64, pi * 81 / 64),
        (hb.Tube(3, 2), pi * 5 / 4, pi * 65 / 64, pi * 65 / 64),
        (hb.Semicircle(2), pi / 2, pi / 8 - 8 / (9 * pi), pi / 8),
        (hb.Triangle(4, 3), 6, 4 * 27 / 36, 3 * 64 / 48),
        (hb.ISection(10, 6, 1, 2), 30, (6000 - 5 * 216) / 12, (4 * 216 + 6) / 12),
    ],
)
def test_standard_shapes_match_their_closed_forms(section, area, Iy, Iz):
    assert (section.area, section.Iy, section.Iz) == approx((area, Iy, Iz), 1e-13)
    assert (*section.centroid, section.Iyz) == (0, 0, 0)
    from_outline = section.moved(2, -3)
    assert (*section.fibres, section.extent) == approx((*from_outline.fibres, from_outline.extent))


@pytest.mark.parametrize(
    "points", [SQUARE, SQUARE[::-1], [*SQUARE, SQUARE[0]], np.add(SQUARE, 1e6 + 0.1)]
)
def test_a_square_however_it_is_listed(points):
    square = hb.Polygon(points)
    assert (square.area, square.Iy, square.Iz) == approx((400, 20**4 / 12, 20**4 / 12), 1e-10)
    assert square.principal.angle == 0


@pytest.mark.parametrize("degrees", range(0, 360, 17))
def test_rounding_noise_never_turns_the_principal_axes(degrees):
    for shape in hb.Rectangle(0.3, 0.3), hb.Circle(0.3), hb.Triangle(2, sqrt(3)):
        assert shape.turned(radians(degrees)).moved(7.1, -3.3).principal.angle == 0


def test_an_angle_by_the_parallel_axis_rule():
    assert (ANGLE.area, *ANGLE.centroid) == approx((15, 1.5, 3.5))
    assert (ANGLE.Iy, ANGLE.Iz, ANGLE.Iyz) == approx((151.25, 41.25, -45))
    assert ANGLE.moduli == approx((151.25 / 6.5, 151.25 / 3.5, 41.25 / 4.5, 41.25 / 1.5))
    assert (ANGLE.Wy, ANGLE.Wz) == approx((151.25 / 6.5, 41.25 / 4.5))
    assert (ANGLE.iy, ANGLE.iz) == approx((sqrt(151.25 / 15), sqrt(41.25 / 15)))
    assert (ANGLE.extent, ANGLE.turned("90 deg").extent) == approx((10, 10))
    upright = ANGLE.turned(-ANGLE.principal.angle)
    assert (upright.Iy, upright.Iz, upright.Iyz) == approx((*ANGLE.principal[:2], 0))


def test_a_flat_bar_is_stiffest_about_z():
    assert hb.Rectangle(6, 2).principal == approx((36, 4, pi / 2))


@pytest.mark.parametrize("size", [1e-7, 1e7])
def test_rounding_noise_is_told_from_a_small_asymmetry_at_any_size(size):
    plate = hb.Rectangle(2 * size, 5 * size)
    assert plate.turned(1e-9).Iyz / (plate.Iz - plate.Iy) == approx(1e-9, rel=1e-4, abs=0)
    assert plate.moved(1e-9 * size).centroid.y / size == approx(1e-9, rel=1e-4, abs=0)
    turned_back = hb.Triangle(2 * size, 5 * size).turned(0.7).turned(-0.7)
    assert (*turned_back.centroid, turned_back.Iyz) == (0, 0, 0)


@pytest.mark.parametrize("size", [1e-4, 1e4])
def test_a_section_far_from_the_origin_keeps_its_digits(size):
    far = np.array([1234567.89, -2345678.91]) * size
    angle = hb.Polygon(np.multiply(ANGLE.points, 0.37 * size) + far)
    assert (angle.centroid - far) / (0.37 * size) == approx((1.5, 3.5), rel=1e-8)
    assert angle.Iyz / (0.37 * size) ** 4 == approx(-45, rel=1e-8)
    assert hb.Triangle(2 * size, sqrt(3) * size).turned(0.7).moved(*far).principal.angle == 0


def test_a_corner_typed_twice_counts_once():
    assert hb.Polygon([(0, 0), (3, 0), (3, 0), (0, 6)]).points == ((0, 0), (3, 0), (0, 6))


def test_a_rectangles_warping_constant_tends_to_that_of_a_thin_strip():
    assert hb.Rectangle(0.02, 30).Iw == approx(0.6**3 / 144, rel=1e-4)


def test_holes_are_taken_away():
    hollow = hb.Polygon(SQUARE, holes=[[(5, 5), (15, 5), (15, 15), (5, 15)]])
    assert (hollow.area, hollow.Iy) == approx((300, (20**4 - 10**4) / 12))
    holes = [np.add([(1, 1), (4, 1), (1, 3)], 5 * i) for i in range(3)]
    assert hb.Polygon(SQUARE, holes).area == approx(400 - 3 * 3)
    with pytest.raises(hb.InputError, match=r"holes\[3\] overlaps"):
        hb.Polygon(SQUARE, [*holes, holes[2] + 0.5])


@given(st.sampled_from(SHAPES), st.floats(-4, 4), st.floats(-50, 50), st.sampled_from("yz"))
def test_placing_a_section_keeps_its_invariants(section, angle, shift, axis):
    placed = section.turned(angle).moved(shift, 1).mirrored(axis)
    assert (placed.area, *placed.principal[:2]) == approx((section.area, *section.principal[:2]))


def test_mirroring_turns_the_sign_of_the_product():
    assert (ANGLE.mirrored("z").Iyz, *ANGLE.mirrored("z").centroid) == approx((45, -1.5, 3.5))
    assert (ANGLE.mirrored("y").Iyz, *ANGLE.mirrored("y").centroid) == approx((45, 1.5, -3.5))


def test_two_halves_make_a_circle_and_a_rod_fills_a_bore():
    half = hb.Semicircle(2).moved(z=4 / (3 * pi))
    whole = hb.Compound([half, half.mirrored("y")])
    filled = hb.Compound([hb.Circle(1).turned(0.123), hb.Tube(2, 1)])
    for section in whole, filled:
        assert (section.Iy, section.cut(z=0).width) == approx((pi / 4, 2))
        assert hb.stress_at(section, hb.Resultants(N=pi), 0.1, 0.1).xx == approx(1)


@given(st.sampled_from(SHAPES), st.floats(-4, 4), st.floats(-0.9, 0.9))
def test_a_cut_agrees_with_shapely(section, angle, share):
    section = section.turned(angle)
    z = section.centroid.z + share * min(section.fibres.top, section.fibres.bottom) + 1e-4
    above = section.region & shapely.box(-99, z, 99, 99)
    chord = section.region & shapely.LineString([(-99, z), (99, z)])
    # Shapely works on chords, which fall short of an arc by 1e-5 of its radius.
    assert section.cut(z=z).first_moment == approx(
        above.area * (above.centroid.y - section.centroid.z), 1e-3
    )
    assert section.cut(z=z).width == approx(chord.length, 2e-3)


def test_cuts_in_closed_form():
    assert hb.Tube(20, 16).cut(z=0) == approx((2 / 3 * (1000 - 512), 4))
    assert hb.Rectangle(2, 6).cut(y=0.5) == approx((6 * 0.5 * 0.75, 6))
    assert TEE.cut(z=2) == approx((4 * 1.25, 1))
    assert hb.Circle(2).cut(z=1) == approx((0, 0))


@pytest.mark.parametrize("size", [1e-7, 1, 1e7])
@pytest.mark.parametrize("level", [-4.5, -1, 2, 3.5])
def test_a_cut_through_a_tube_anywhere(size, level):
    """Past a half chord c, a circle has the first moment 2c³/3."""
    tube = hb.Tube(10 * size, 6 * size).turned(0.4).moved(7 * size, -2 * size)
    outer, inner = (sqrt(max(r**2 - level**2, 0)) for r in (5, 3))
    for Q, t in tube.cut(y=(7 + level) * size), tube.cut(z=(level - 2) * size):
        assert (Q / size**3, t / size) == approx(
            (2 / 3 * (outer**3 - inner**3), 2 * (outer - inner))
        )


def test_a_cut_off_the_centroid_of_a_tee():
    assert TEE.cut(z=2.5) == approx((2 * 1.5, 4))
    assert TEE.cut(z=0) == approx((2 * 2.25, 1))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: hb.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "crosses.*y = 0.5, z = 0.5"),
        (lambda: hb.Polygon([(0, 0), (0.1, 0.1), (0.3, 0.3)]), "in one line"),
        (lambda: hb.Polygon([(0, 0), (1, 1)]), "three different"),
        (lambda: hb.Polygon([1, 2, 3]), "pairs"),
        (lambda: hb.Polygon(SQUARE, [np.add(SQUARE, 30)]), r"holes\[0\] must lie inside"),
        (lambda: hb.Polygon(SQUARE, [[(1, 1), (9, 1), (9, 9)]] * 2), "another hole"),
        (lambda: hb.Polygon(SQUARE, None), "list of holes"),
        (lambda: hb.Polygon([(1, 5), (2, 7), (4, 11)]), "in one line"),
        (lambda: hb.Polygon([(0, 0), (1e4, 0), (3e4, 1e-9)]), "in one line"),
        (lambda: hb.Compound([hb.Rectangle(90, 4), hb.Rectangle(4, 8).moved(9, 5)]), "9, z = 1.5"),
        (lambda: hb.Tube("20 mm", "20 mm"), "bore d_inner = 20 mm"),
        (lambda: hb.Rectangle(1, 0), "h = 0 must be greater"),
        (lambda: hb.Circle("3 kN"), "converts to m"),
        (lambda: hb.Compound([hb.Circle(2), hb.Circle(2).moved(1.99)]), r"parts\[1\] overlap"),
        (lambda: hb.Compound([]), "one or more"),
        (lambda: hb.ISection(10, 5, 1, 5), "no web"),
        (lambda: hb.ISection(10, 5, 1, 1, root_radius=3), "do not fit"),
        (lambda: hb.Channel(10, 5, 1, 1, slope=0.6), "no thickness"),
        (lambda: hb.Circle(1).cut(), "one of y and z"),
        (lambda: hb.profile("IPE 210"), "are IPE 220, IPE 200"),
        (lambda: hb.profile("GOST 20"), "are GOST I20, GOST U20"),
    ],
)
def test_a_refusal_says_why(make, message):
    with pytest.raises(hb.InputError, match=message):
        make()


@pytest.mark.parametrize(
    ("name", "area", "Iy", "Iz"),
    [("GOST I20", 26.8, 1840, 115), ("gost u 10", 10.9, 174, 20.4), (" Ipe200", 28.5, 1943, 142)],
)
def test_profiles_agree_with_their_printed_properties(name, area, Iy, Iz):
    found = hb.profile(name)  # the tables give three figures
    assert (found.area * 1e4, found.Iy * 1e8, found.Iz * 1e8) == approx((area, Iy, Iz), 5e-3)
