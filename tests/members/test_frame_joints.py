"""Nodes that lie on the span of a segment, or close to it."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ROD = hb.Circle(0.04)


def line(**places):
    return {name: (x, 0, 0) for name, x in places.items()}


def test_nodes_are_found_on_the_spans_of_a_large_grid():
    nodes = {f"{i},{j}": (i, j, 0.37 * i) for i in range(9) for j in range(9)}
    segments = [pair for i in range(9) for pair in ((f"{i},0", f"{i},8"), (f"0,{i}", f"8,{i}"))]
    bar = hb.Bar(nodes, segments, {"0,0": "fixed"})
    assert [len(segment.inner_nodes) for segment in bar.segments] == [7] * 18


def test_a_node_typed_rounded_joins_a_rafter_and_balances():
    nodes = {"A": (0, 0, 0), "B": (6, 0, 2), "C": (2, 0, 0.667), "D": (2, 0, 0)}
    bar = hb.Bar(
        nodes,
        ["AB", "CD"],
        {"A": "fixed", "B": "pinned"},
        [{"node": "D", "force": (9, 1, 2)}],
        ROD,
        STEEL,
    )
    assert np.array(bar.joint("C").residual) == approx(0, abs=1e-11)
    moments = [np.cross(nodes[n], r.force) + r.moment for n, r in bar.reactions.items()]
    assert sum(moments) == approx(-np.cross(nodes["D"], (9, 1, 2)), 1e-11, 1e-11)


def test_a_bar_that_doubles_back_is_not_welded_shut():
    with pytest.warns(InputWarning, match="C lies on segment AB but is not joined"):
        bar = hb.Bar(
            line(A=0, B=2, C=1), ["AB", "BC"], {"A": "fixed"}, [{"node": "C", "force": (0, 0, 1)}]
        )
    assert abs(bar.segments[0].end.My) == approx(1)


def test_a_brace_that_ends_on_a_post_joins_it():
    nodes = {"A": (0, 0, 0), "B": (0, 0, 3), "C": (2, 0, 3), "M": (0, 0, 1)}
    given = {"A": "fixed"}, [{"node": "C", "force": (0, 0, -1)}], ROD, STEEL
    whole, split = (hb.Bar(nodes, [*post, "BC", "CM"], *given) for post in (["AB"], ["AM", "MB"]))
    assert approx(split.segment("C", "M").start.N) == whole.segment("C", "M").start.N
    assert whole.segment("C", "M").start.N < -1
    missed = hb.Bar(nodes | {"M": (0.002, 0, 1)}, ["AB", "BC", "CM"], *given)
    assert "M is 2 mm from segment AB, and is not joined" in missed.notes[0]
