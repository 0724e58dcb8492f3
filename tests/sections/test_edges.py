"""Edges as arrays, against the geometry of circles."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import handbook as hb
from handbook.sections.corners import centred, not_negative, rounded
from handbook.sections.edges import Edges
from handbook.sections.outline import Outline

CENTRE = 5 + 2j
# A quadrant of radius 3, with a triangular hole.
QUADRANT = np.array([(5, 2, 0), (8, 2, np.pi / 2), (5, 5, 0)])
HOLE = np.array([(5.5, 2.5, 0), (5.5, 3.5, 0), (6.5, 2.5, 0)])


@pytest.fixture
def edges():
    return Edges.of(Outline((QUADRANT, HOLE)))


def test_each_ring_closes_on_itself(edges):
    assert edges.following.tolist() == [1, 2, 0, 4, 5, 3]
    assert edges.preceding.tolist() == [2, 0, 1, 5, 3, 4]
    assert edges.length == approx([3, 1.5 * np.pi, 3, 1, np.sqrt(2), 1])
    assert np.degrees(edges.turn) == approx([90, 90, 90, -90, -135, -135])
    assert edges.holds(np.array([7 + 2.2j, 5.7 + 2.7j, 2.2 + 7j])).tolist() == [True, False, False]


def test_points_and_tangents_follow_the_arc(edges):
    spoke = np.exp(0.3j * np.pi / 2)
    assert edges.at(np.array([0, 1]), 0.3) == approx([CENTRE + 0.9, CENTRE + 3 * spoke])
    assert edges.tangent(0.3)[:3] == approx([1, 1j * spoke, -1j])
    assert edges.middle[:2] == approx([CENTRE + 1.5, CENTRE + 3 * np.sqrt(1j)])


def test_a_circle_of_two_edges_can_be_cut():
    circle = Edges(np.array([3 + 0j, -3]), np.full(2, np.pi), np.zeros(2, int))
    assert circle.cut(np.array([1]), 0.25).sweep / np.pi == approx([1, 0.25, 0.75])


def test_cutting_keeps_the_boundary(edges):
    cut = edges.cut(np.array([5, 1, 1]), [0.25, 2 / 3, 0.2])
    assert np.degrees(cut.sweep) == approx([0, 18, 42, 30, 0, 0, 0, 0, 0])
    assert cut.length[-2:] == approx([0.25, 0.75])
    divided = edges.divided(np.array([2, 3, 1, 1, 1, 1]))
    assert divided.length[:6] == approx([1.5, 1.5, *[np.pi / 2] * 3, 3])
    assert_allclose(np.abs(divided.start[2:6] - CENTRE), 3)


@pytest.mark.parametrize("side", [1, -1])
def test_flattened_arcs_stray_from_their_chords_by_just_under_a_hundred_thousandth(side):
    flat = Edges.of(Outline((QUADRANT * (1, side, side),))).flattened
    assert (flat.sweep == 0).sum() == 2  # straight edges stay whole
    assert 0.5e-5 < np.abs(flat.middle - flat.start - flat.chord / 2).max() / 3 < 1e-5


@pytest.mark.parametrize("size", [1e-13, 1, 1e13])
def test_roundings_that_meet_leave_no_edge_between_them(size):
    corners = size * np.array([(1, 2), (8, 2), (8, 5), (1, 5)])
    stadium = rounded(corners, [1.5 * size] * 4)
    assert len(stadium) == 6
    moments = centred(stadium).scaled(1 / size).moments()
    assert moments[0] == approx([4 * 3 + np.pi * 1.5**2, 0, 0])
    assert len(rounded(corners, [1.499 * size] * 4)) == 8
    with pytest.raises(hb.InputError, match="do not fit"):
        rounded(corners, [1.501 * size] * 4)


def test_a_radius_may_be_zero_but_not_negative():
    assert [not_negative(r, "m", "r") for r in (0, "3 mm")] == approx([0, 0.003])
    with pytest.raises(hb.InputError, match="must not be negative"):
        not_negative("-1 mm", "m", "r")
