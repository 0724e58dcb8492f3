"""Loads inside segments, and the elements that they cut a bar into."""

import numpy as np
from pytest import approx

import handbook as hb

WALLS = {"A": "fixed", "B": "fixed"}


def span(*given):
    return hb.Bar({"A": (0, 0, 0), "B": (4, 0, 0)}, ["AB"], *given)


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


def test_partial_loads_overlap_and_are_measured_from_the_node_named_first():
    loads = [down(0, "BA", between=[1, 4], intensity_end=(0, 0, -6)), down(2, between=[1, 2])]
    bar = span({"A": "fixed"}, loads)
    assert np.array(bar.reactions["A"]) == approx(np.array([(0, 0, 11), (0, -12, 0)]))
    assert [piece.intensity[0, 2] for piece in bar.segments[0].pieces] == approx([-6, -6, -2, 0])
    assert not bar.segments[0].pieces[-1].coefficients.any()


def test_loads_a_hair_apart():
    loads = [{"segment": "AB", "at": 2 + dx, "force": (0, 0, -1)} for dx in (0, 1e-13, 1e-8, -1e-6)]
    assert span(WALLS, loads).segments[0].start.My == approx(2, 1e-6)
