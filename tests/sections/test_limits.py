"""Sections at the edge of what can be made, and the details of their outlines."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.warping import _between_nodes


def test_a_wall_may_be_nearly_half_the_box():
    assert hb.Box(1, 2, 0.49).area == approx(2 - 0.02 * 1.02)


def test_a_corner_with_exactly_no_wall_is_refused():
    radius = 0.01 * np.sqrt(2) / (np.sqrt(2) - 1)  # its arc passes through the hole's corner
    with pytest.raises(hb.InputError, match="no wall at the corners"):
        hb.Box(0.2, 0.2, 0.01, radius, inner_radius=0)


def test_the_rim_of_a_disc_is_sampled_all_the_way_round():
    warping = hb.Polygon([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]).warping
    arms = (warping.samples - (1, 1)) @ (1, 1j)
    on_rim = arms[np.isclose(np.abs(arms), 3 / 8)]  # A/P
    angles = np.sort(np.angle(on_rim / (-1 - 1j), deg=True))
    assert angles[[0, -1]] == approx([-135, 135])
    assert np.diff(angles).max() < 5


def test_an_unknown_size_with_one_neighbour_is_told_of_it():
    with pytest.raises(
        hb.InputError, match=r"tables are IPE 600\. Any other can be made as ISection"
    ):
        hb.profile("IPE 1150")


def test_samples_and_nodes_together_make_a_whole_grid_in_a_cell():
    places = _between_nodes(cells=10_000)
    assert len(places) + 6 == 5 * 6 / 2  # four parts to a side
    assert places.mean() == approx((1 + 1j) / 3)
