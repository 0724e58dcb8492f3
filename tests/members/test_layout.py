"""How nodes, segments and supports are read, and the exact zeros of a solved bar."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members import layout
from handbook.members.segment import Segment

SPAN = {"nodes": {"A": (0, 0, 0), "B": (4, 0, 0)}, "segments": ["AB"], "supports": {"A": "fixed"}}
ALONG, ACROSS = np.array([2, 3, 6]) / 7, np.array([3, -6, 2]) / 7


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"nodes": [(0, 0, 0), (4, 0, 0)]}, "must map names to positions"),
        ({"nodes": {1: (0, 0, 0), 2: (4, 0, 0)}}, "must map names to positions"),
        ({"segments": ["ABA"]}, "must name two nodes"),
        ({"segments": [{"z_axis": (0, 0, 1)}]}, "must name two nodes"),
        ({"segments": [("A", ["B"])]}, "unknown node"),
        ({"supports": {"Q": "fixed"}}, "unknown node 'Q'"),
        ({"supports": {"A": ["x", "yy"]}}, "a list out of"),
        ({"supports": {"A": []}}, "holds nothing"),
        *(
            ({"loads": [{"node": "B", "force": force}]}, "force")
            for force in [(0, 0, np.inf), (0, 0, -np.inf), (0, np.nan, 0), (0, 0, 0, 1), (0, 0, 1j)]
        ),
    ],
)
def test_what_cannot_be_read_is_refused(change, message):
    with pytest.raises(hb.InputError, match=message):
        hb.Bar(**SPAN | change)


def test_plain_numbers_need_no_conversion(monkeypatch):
    monkeypatch.delattr(layout, "to_array")
    assert layout.read_vector([1, -2.5, 0], "m", "node A").tolist() == [1, -2.5, 0]


def test_a_pin_is_pinned():
    assert hb.Bar(**SPAN | {"supports": {"A": "Pin"}}).supports["A"] == ("x", "y", "z")


def test_names_are_parted_if_either_is_long():
    assert [layout.label(ends) for ends in (("A", "B"), ("A", "tip"))] == ["AB", "A–tip"]


def test_z_lies_towards_the_axis_that_is_given():
    (segment,) = hb.Bar(**SPAN | {"segments": [{"nodes": "AB", "z_axis": (9, 3, 4)}]}).segments
    assert segment.axes == approx(np.array([(1, 0, 0), (0, 0.8, -0.6), (0, 0.6, 0.8)]))


def test_no_zero_is_shown_with_a_sign():
    nodes = {"A": (0, 0, 0), "B": (-4, 0, 0), "C": (-4, -3, 0)}
    loads, section = [{"node": "C", "force": (0, 0, -1)}], hb.Circle(0.1)
    bar = hb.Bar(nodes, ["AB", "BC"], {"A": "fixed"}, loads, section, hb.Material(E=9, poisson=0.3))
    for s in bar.segments:
        shapes = [diagram.pieces for diagram in s.deflections.values()]
        numbers = np.concatenate([s.axes, shapes, (-1 * s.start).components], axis=None)
        assert not np.signbit(numbers[numbers == 0]).any()


def test_a_segment_made_by_hand_has_no_temperature_pressure_or_shape():
    segment = Segment(("A", "B"), np.zeros(3), 2, np.eye(3), np.zeros((2, 3)), np.eye(6, 4), None)
    assert (segment.temperature, segment.pressure, segment.at(2).Vz) == (0, 0, 4)
    with pytest.raises(hb.InputError, match="belongs to no bar"):
        segment.displacement(1)


@pytest.mark.parametrize("length", [1e-6, 1e6])
def test_stations_are_distinct_at_any_size(length):
    loads = [{"segment": "AB", "at": s * length, "force": (0, 0, 1)} for s in (0.5, 0.500001)]
    bar = hb.Bar(**SPAN | {"nodes": {"A": (0, 0, 0), "B": (length, 0, 0)}, "loads": loads})
    assert np.divide(bar.segments[0].stations, length) == approx([0, 0.5, 0.500001, 1], 1e-9)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("size", [1e-6, 1e6])
def test_a_skew_bar_has_exact_zeros_and_keeps_what_is_merely_small(size, sign):
    nodes = {"A": 0 * ALONG, "B": 0.3 * size * ALONG, "C": size * ALONG}

    def solved(force=0 * ALONG, moment=0 * ALONG):
        loads = [{"node": "C", "force": sign * force, "moment": sign * size * moment}]
        made = hb.Circle(size / 9), hb.Material(E=5, poisson=0.3)
        return hb.Bar(nodes, ["AB", "CB"], {"A": "fixed"}, loads, *made)

    for bar, only in (solved(force=ALONG), 0), (solved(moment=ALONG), 3):
        assert not bar.reactions["A"][not only].any()
        assert not bar.displacements["C"][not only].any()
        for segment in bar.segments:
            assert np.flatnonzero(segment.start.components).tolist() == [only]
    bent = solved(ALONG, 1e-9 * ACROSS)
    assert np.linalg.norm(bent.segments[1].start.components[3:]) / size == approx(1e-9, 1e-5)
    assert np.linalg.norm(bent.reactions["A"].moment) / size == approx(1e-9, 1e-5)
    assert bent.displacements["C"].rotation.any()


def test_a_strut_that_statics_solves_is_still_told_that_it_topples():
    loads = [{"node": "B", "force": (-1, 0, 0)}]
    assert "unstable" in hb.Bar(**SPAN | {"supports": {"A": "pinned"}, "loads": loads}).notes[0]
    held = hb.Bar(**SPAN | {"loads": loads})
    assert held.notes == ()
    assert "elastic" not in vars(held._analysis)  # nor does a held one pay for the question


def test_loads_that_cancel_leave_exactly_nothing_behind_them():
    nodes = {name: (x, 0, 0) for x, name in enumerate("ABCD")}
    loads = [{"node": n, "force": (f, 0, 0)} for n, f in zip("BCD", (-0.3, 0.1, 0.2), strict=True)]
    assert hb.Bar(nodes, ["AB", "BC", "CD"], {"A": "fixed"}, loads).segments[0].start.N == 0
