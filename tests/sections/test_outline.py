"""Outlines of edges and arcs: running them backward, their farthest points, and their chords."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.outline import Arc, Outline, ring

# A 6 by 4 rectangle with one corner rounded, so that no two edges are alike.
ROUNDED = Outline((ring([(1, 2), (7, 2), (7, 6), (1, 6)], [0, 0, 3, 0]),))


def test_an_outline_run_backward_takes_away_what_it_added():
    assert ROUNDED.moments()[0, 0] == approx(24 - 9 * (1 - np.pi / 4))
    assert ROUNDED.reversed().moments() == approx(-ROUNDED.moments())


def test_a_mirror_changes_the_sign_of_the_odd_moments_only():
    signs = np.outer([1, -1, 1], [1, -1, 1])
    assert ROUNDED.mapped([[-1, 0], [0, 1]]).moments() == approx(signs * ROUNDED.moments())


def test_no_turn_is_taken_for_a_mirror():
    for angle in np.linspace(0, 3, 30):
        cos, sin = np.cos(angle), np.sin(angle)
        assert ROUNDED.mapped([[cos, -sin], [sin, cos]]).moments()[0, 0] > 0


@pytest.mark.parametrize(("sweep", "turn"), [(2, 2 * np.pi - 0.5), (-2, 0.5)])
def test_an_arc_reaches_an_angle_by_running_its_own_way(sweep, turn):
    assert Arc(np.zeros(2), 3, 1.5, sweep).turn_to(1) == approx(turn)


def test_the_farthest_point_may_lie_within_an_arc_of_either_sense():
    for outline in ROUNDED, ROUNDED.reversed():
        assert outline.farthest((3, 4)) == approx((4 + 3 * 0.6, 3 + 3 * 0.8))


@pytest.mark.parametrize("size", [1e-8, 1e8])
@pytest.mark.parametrize(("low", "top"), [(0, 1), (-1, 0)])
def test_of_points_that_tie_but_for_rounding_the_first_is_the_farthest(size, low, top):
    for lead, winner in (1e-15, 1), (1e-12, -1):
        triangle = Outline((ring([(1, top), (-1, top + lead), (0, low)]),)).scaled(size)
        assert triangle.farthest((0, 1))[0] == winner * size


def test_chords_are_as_few_as_the_step_allows():
    (corners,) = hb.Box(6, 8, 1).outline.polygons(0.1)[:1]
    assert corners.tolist() == [[3, 4], [-3, 4], [-3, -4], [3, -4]]
    for step, chords in (30, 3), (29, 4), (0.5, 180):
        (points,) = ROUNDED.polygons(np.radians(step))
        assert len(points) == 4 + chords
