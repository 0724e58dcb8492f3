"""Box, Angle and Tee against closed forms, and against the same shapes made another way."""

import dataclasses
import pickle

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.box import Box
from handbook.sections.flanged import Angle, Tee

SPANDREL = 1 - np.pi / 4


def properties(s):
    return [s.area, s.Iy, s.Iz, s.Iyz, *s.fibres]


def test_a_sharp_box_is_one_rectangle_less_another():
    box = Box(b=5, h=10, t=1)
    assert (box.area, box.Iy, box.Iz) == approx((26, (5000 - 3 * 512) / 12, (1250 - 8 * 27) / 12))


def test_a_box_with_the_largest_radius_is_a_tube():
    assert properties(Box(10, 10, 1, radius=5)) == approx(properties(hb.Tube(10, 8)))


@pytest.mark.parametrize(("radius", "inner"), [(0, 0), (0.5, 0), (1, 0), (3, 2)])
def test_the_inner_radius_follows_the_outer(radius, inner):
    assert Box(10, 20, 1, radius).inner_radius == inner


def test_a_radius_that_is_the_wall_but_for_rounding_leaves_the_inner_corner_sharp():
    assert Box(10, 20, 0.3, 0.1 + 0.2).inner_radius == 0
    assert Box(10, 20, 0.1 + 0.2, 0.3).inner_radius == 0


def test_a_toe_radius_may_equal_the_thickness():
    angle = Angle("20 mm", "20 mm", "3 mm", "3.5 mm", "0.3 cm")
    assert (angle.area, angle.Iy) == approx((1.0977e-4, 3.673e-9), rel=2e-4, abs=0)


def test_an_angle_has_its_heel_at_the_lower_left():
    drawn = hb.Polygon([(0, 0), (6, 0), (6, 1), (1, 1), (1, 10), (0, 10)])
    assert properties(Angle(h=10, b=6, t=1)) == approx(properties(drawn))


def test_a_tee_is_the_upper_half_of_an_i():
    tee, whole = Tee(10, 8, 1, 2, 1.5), hb.ISection(20, 8, 1, 2, 1.5)
    about_the_cut = tee.Iy + tee.area * tee.fibres.bottom**2
    assert np.multiply(2, (tee.area, tee.Iz, about_the_cut)) == approx(
        (whole.area, whole.Iz, whole.Iy)
    )


@pytest.mark.parametrize("seed", range(10))
def test_areas_at_any_scale(seed):
    rng = np.random.default_rng(seed)
    low, high = (8, 8, 1, 0, 0), (20, 20, 2, 2, 1)
    h, b, t, root, toe = rng.uniform(low, high) * 10 ** rng.uniform(-6, 3)
    areas = {
        Box(b, h, t, root, toe): 2 * t * (b + h - 2 * t) - 4 * SPANDREL * (root**2 - toe**2),
        Angle(h, b, t, root, toe): t * (h + b - t) + SPANDREL * (root**2 - 2 * toe**2),
        Tee(h, b, t, t, root): t * (h + b - t) + 2 * SPANDREL * root**2,
    }
    for section, area in areas.items():
        assert section.area == approx(area, rel=1e-12, abs=0)
        assert section.centroid == (0, 0)
        from_outline = properties(section.moved())
        assert properties(section) == approx(from_outline, rel=1e-11, abs=0)
        assert pickle.loads(pickle.dumps(section)) == dataclasses.replace(section) == section


@pytest.mark.parametrize(
    "section",
    [
        Box(0.05, 0.1, 0.005, 0.025),
        Box("0.7 cm", "1 in", "0.7 mm", "0.07 cm"),
        Angle(0.02, 0.02, 0.003, 0.014, 0.003),
        Tee(0.05, 0.1, 0.01, 0.005, 0.045),
        hb.ISection(0.2, 0.1, 0.01, 0.01, 0.035, 0.01),
    ],
)
def test_roundings_that_use_up_an_edge_leave_no_stub_of_it(section):
    start, end = section.outline.lines.swapaxes(0, 1)
    assert np.linalg.norm(end - start, axis=1).min() > 1e-4
    assert section.region.is_valid
    assert section.region.area == approx(section.area, rel=1e-4)


@pytest.mark.parametrize(
    ("shape", "sizes", "message"),
    [
        (Box, (10, 20, 5), "leaves no hollow"),
        (Box, (10, 20, 0), "t = 0 must be greater"),
        (Box, (10, 20, 1, 6), "radius = 6 m must be at most 5 m"),
        (Box, (10, 20, 1, 2, 4.5), "inner_radius = 4.5 m must be at most 4 m"),
        (Box, (10, 20, 1, 4, 0), "no wall at the corners"),
        (Box, (10, 20, 1, -1), "radius = -1 must not be negative"),
        (Angle, (10, 5, 5), "less than both legs"),
        (Angle, (10, 10, 1, 1, 1.1), "at most the thickness"),
        (Angle, (10, 5, 1, 3.5, 1), "add up to at most 4 m"),
        (Tee, (10, 5, 5, 1), "less than the width"),
        (Tee, (10, 5, 1, 10), "less than the height"),
        (Tee, (10, 5, 1, 1, 3), "at most 2 m"),
    ],
)
def test_impossible_dimensions_are_refused(shape, sizes, message):
    with pytest.raises(hb.InputError, match=message):
        shape(*sizes)
