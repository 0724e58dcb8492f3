"""The kern, against closed forms and against the stress that a force on its edge causes."""

import numpy as np
import pytest
import shapely
from pytest import approx

import handbook as hb

ANGLE = hb.Polygon([(0, 0), (6, 0), (6, 1), (1, 1), (1, 10), (0, 10)])
TEE = hb.Compound([hb.Rectangle(1, 4), hb.Rectangle(4, 1).moved(z=2.5)])
SHAPES = [ANGLE, TEE, hb.Semicircle(3), hb.Tube(4, 3), hb.Channel(10, 5, 1, 1.2, 1, 0.4, 0.1)]


def test_kerns_in_closed_form():
    assert sorted(map(tuple, hb.Rectangle(6, 12).kern.round(12))) == [
        (-1, 0),
        (0, -2),
        (0, 2),
        (1, 0),
    ]
    assert np.hypot(*hb.Tube(4, 2).kern.T) == approx((16 + 4) / (8 * 4))
    assert hb.Circle(8).kern.max(axis=0) == approx((1, 1))
    triangle = hb.Triangle(4, 3)
    assert np.sort(triangle.kern, axis=0) == approx(np.sort(triangle.outline.corners / 4, axis=0))
    assert [len(s.kern) for s in (ANGLE, TEE, hb.profile("GOST U10").turned(1))] == [5, 6, 4]


@pytest.mark.parametrize("section", SHAPES)
@pytest.mark.parametrize("angle", [0, 1e-9, 0.7, np.pi / 2, -2.3])
def test_a_force_on_the_kern_just_keeps_one_sign(section, angle):
    section = section.turned(angle).moved(3, -2)
    assert shapely.LinearRing(section.kern).is_ccw
    for y, z in section.kern[:: 1 + len(section.kern) // 8]:
        least = hb.extreme_stresses(
            section, hb.eccentric_force(section, section.area, y, z)
        ).minimum
        assert least.value == approx(0, abs=1e-9)


def test_a_short_flat_between_arcs_gives_the_kern_a_point_of_its_own():
    """The flats are shorter than the chords that stand for the arcs, and lie between two steps."""
    turn, radius = np.radians(31), 0.499
    box = hb.Box(1, 1, 0.1, radius)
    reach = box.Iy / (box.area * 0.5)
    normals = np.exp(1j * (turn + np.pi / 2 * np.arange(4)))
    kern = box.turned(turn).kern @ (1, 1j)
    assert np.abs(kern[:, None] + reach * normals).min(axis=0) == approx(0, abs=1e-9)


@pytest.mark.parametrize("size", [1e-7, 1e7])
def test_the_middle_third_at_any_size_and_place(size):
    kern = hb.Rectangle(6 * size, 12 * size).moved(5 * size, -3 * size).kern / size
    assert sorted(kern.round(9).tolist()) == [[4, -3], [5, -5], [5, -1], [6, -3]]
    on_the_axes = hb.Rectangle(6 * size, 12 * size).kern
    assert np.count_nonzero(on_the_axes, axis=1).tolist() == [1, 1, 1, 1]


@pytest.mark.parametrize("d", [0.008, 800])
def test_a_round_kern_has_evenly_spaced_points_and_nearly_all_its_area(d):
    tube = hb.Tube(d, d / 4).turned(0.123)
    radius, points = d * (1 + 1 / 16) / 8, tube.kern @ (1, 1j)
    steps = np.angle(np.roll(points, -1) / points)
    assert steps == approx(2 * np.pi / len(points))
    assert shapely.Polygon(tube.kern).area / (np.pi * radius**2) == approx(1, abs=3e-4)


def test_the_tangent_common_to_two_rods_gives_the_kern_a_corner():
    pair, turn = hb.Compound([hb.Circle(4), hb.Circle(4).moved(5)]).moved(-2.5), np.radians(31)
    corner = 1j * np.exp(1j * turn) * 4 / 8  # as for one rod
    assert np.abs(pair.turned(turn).kern @ (1, 1j) - corner).min() == approx(0, abs=1e-9)
