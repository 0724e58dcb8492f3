"""Finding a point among six-node triangles, and the value of a field there."""

import numpy as np
import pytest
from pytest import approx

from handbook.sections.elements import NODES, QUARTERS, Elements, weights


def elements_of(corners):
    """Straight triangles that share no nodes."""
    a, b, c = np.array(corners, complex).T
    nodes = np.c_[a, b, c, (a + b) / 2, (b + c) / 2, (a + c) / 2]
    return Elements(nodes.ravel(), np.arange(nodes.size).reshape(-1, 6))


def test_each_node_has_all_the_weight_at_its_own_place():
    assert weights(NODES) == approx(np.eye(6))
    assert weights(NODES.reshape(2, 3)).shape == (2, 3, 6)


def test_the_quarters_tile_the_triangle():
    a, b, c = NODES[QUARTERS.T]
    assert ((b - a).conj() * (c - a)).imag / 2 == approx([1 / 8] * 4)
    assert np.mean([a, b, c]) == approx((1 + 1j) / 3)


def test_a_quadratic_field_is_exact_in_triangles_that_run_either_way():
    def field(point):
        return 2 + point.real * (3 - point.imag) + point.imag**2

    elements = elements_of([(1 + 1j, 6 + 2j, 2 + 4j), (6 + 2j, 2 + 4j, 7 + 6j)])
    points = np.array([2 + 2j, 3.9 + 2.95j, 4.1 + 3.05j, 6.8 + 5.8j, 1 + 1j])
    cell, place = elements.locate(points)
    assert cell.tolist() == [0, 0, 1, 1, 0]
    assert elements.interpolate(field(elements.nodes), cell, place) == approx(field(points))


@pytest.mark.parametrize(("crowd", "gap"), [(2, 1e-4), (20, 1e-4), (150, 0.002)])
@pytest.mark.parametrize("first", range(3))
def test_a_point_of_a_large_triangle_is_found_beside_many_small_ones(crowd, gap, first):
    small = np.roll([0, -0.01j, 0.01], first) + 1 - 0.01 * np.arange(crowd)[:, None] / crowd
    elements = elements_of([*small, np.roll([0, 9, 7j], first)])
    cell, _ = elements.locate(np.array([1.002 + gap * 1j]))
    assert cell.tolist() == [crowd]


def test_a_point_is_found_in_the_bulge_of_a_curved_side():
    elements = elements_of([(1 + 1j, 6 + 2j, 2 + 4j)])
    elements.nodes[4] += 0.1 + 0.15j
    places = np.array([0.5 + 0.5j, 0.2 + 0.8j, 0.9 + 0.05j, 0.1 + 0.3j])
    _, found = elements.locate(weights(places) @ elements.nodes)
    assert found == approx(places, abs=1e-5)


def test_a_point_far_outside_gets_a_finite_place():
    elements = elements_of([(0, 1, 1j)])
    elements.nodes[4] += 0.1 + 0.1j
    _, places = elements.locate(1e4 * np.array([1 + 1j, -1 - 1j, 1 - 1j, -1 + 1j]))
    assert np.abs(places).max() < 2e4
