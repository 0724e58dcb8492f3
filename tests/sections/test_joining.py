"""Touching parts become one outline, which is cut only where a corner touches an edge."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.edges import Edges
from handbook.sections.joining import _cut_where_corners_touch, joined


@pytest.mark.parametrize("turn", [0, 2, 4])
def test_a_corner_near_an_arc_does_not_cut_it(turn):
    half = hb.Semicircle(2)
    corners = [(-1, 0), (-1, -0.2), (1.4, -0.2), (1.4, 0.9), (0.8, 0.9), (1.2, 0)]
    plate = hb.Polygon(corners).moved(z=half.outline.corners[0, 1])  # with a lip over the arc
    edges = Edges.of(joined(hb.Compound([half, plate]).turned(turn).outline))
    assert sorted(edges.length[edges.sweep != 0]) == approx(
        sorted(arc.radius * abs(arc.sweep) for arc in half.outline.arcs)
    )


def test_only_a_corner_within_an_edge_adds_a_vertex():
    tee = hb.Compound([hb.Rectangle(0.1, 0.4), hb.Rectangle(0.4, 0.1).moved(z=0.25)])
    edges = _cut_where_corners_touch(Edges.of(tee.turned(0.3).outline))
    assert sorted(edges.length) == approx([0.1] * 5 + [0.15] * 2 + [0.4] * 3)


@pytest.mark.parametrize("turn", [0.1, np.pi / 2, 4])
def test_half_a_core_joins_the_bore_that_it_lies_in(turn):
    core = hb.Semicircle(0.6)
    core = core.moved(z=core.fibres.bottom).turned(turn)
    section = hb.Compound([hb.Tube(1, 0.6), core]).moved(0.2, -0.1)
    edges = Edges.of(joined(section.outline))
    assert np.bincount(edges.ring, edges.length) == approx([np.pi, 0.3 * np.pi + 0.6])
