"""How segments hang together: nodes on and beside spans, loose pieces, and the words for them."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning
from handbook.members import junctions

SIZES = pytest.mark.parametrize("size", [1e-4, 1e4])
FAR = np.array([700, -300, 500])


def frame(nodes, segments, supports=None, size=2, loads=()):
    """The nodes, scaled and put well away from the origin."""
    placed = {name: size * (FAR + place) for name, place in nodes.items()}
    return hb.Bar(placed, segments, supports or {"A": "fixed"}, loads)


def scattered(count, size, seed=0):
    """Segments every way in a slab, and as many nodes each a little off one of their spans."""
    random = np.random.default_rng(seed)
    starts = random.uniform(size=(count, 3)) * (40, 40, 0.1)
    spans = random.normal(size=(count, 3)) * (random.uniform(size=(count, 3)) > 0.3) + (0, 0, 0.1)
    across = np.cross(spans, random.normal(size=(count, 3)))
    across *= (np.linalg.norm(spans, axis=1) / np.linalg.norm(across, axis=1))[:, None]
    shares, gaps = random.uniform(0.01, 0.99, count), random.choice([0, 0.0019, 0.0021], count)
    beside = starts + shares[:, None] * spans + gaps[:, None] * across
    ends = np.arange(2 * count).reshape(2, count).T
    return size * np.vstack([starts, starts + spans, beside]), ends, shares, gaps


@SIZES
def test_every_node_within_a_five_hundredth_of_a_span_is_found(size):
    points, ends, shares, gaps = scattered(101, size)
    lengths = np.linalg.norm(points[ends[:, 1]] - points[ends[:, 0]], axis=1)
    planted = np.column_stack([range(101), shares * lengths, range(202, 303), gaps * lengths])
    found = np.array(junctions.contacts(points, ends))
    assert found == approx(planted[gaps < 0.002], abs=1e-9 * size)


@pytest.mark.parametrize("way", np.vstack([np.eye(3), -np.eye(3)]))
def test_a_row_of_nodes_that_is_all_to_one_side_of_a_span_is_found(way):
    along = np.roll(way, 1)
    row = np.linspace(1, 99, 40)[:, None] * along + 0.19 * way
    found = junctions.contacts(np.vstack([0 * along, 100 * along, row]), np.array([[0, 1]]))
    assert [contact.node for contact in found] == list(range(2, 42))


@SIZES
def test_each_segment_is_compared_with_a_few_nodes_only(size):
    points, ends, _, _ = scattered(600, size)
    starts, spans = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
    segments, _ = junctions._candidates(points, starts, spans, np.zeros(600))
    assert len(segments) < 25 * len(ends)


@SIZES
def test_a_node_joins_a_span_from_a_ten_thousandth_of_its_length(size):
    def hung(gap):
        nodes = {"A": (0, 0, 0), "B": (-5, 0, 0), "M": (-2, 5 * gap, 0), "T": (-2, 3, 0)}
        return frame(nodes, ["AB", "MT"], size=size)

    assert dict(hung(0.99e-4).segments[0].inner_nodes) == approx({"M": 2 * size})
    with pytest.raises(hb.InputError, match=r"loose.*Node M is .* from segment AB"):
        hung(1.01e-4)


@SIZES
def test_two_nodes_on_a_span_may_be_close_but_not_at_one_place(size):
    def pair(gap):
        nodes = {"A": (0, 0, 0), "B": (5, 0, 0), "M": (2, 0, 0), "N": (2 + gap, 0, 0)}
        return frame(nodes, ["AB"], size=size)

    assert list(dict(pair(1e-6).segments[0].inner_nodes)) == ["M", "N"]
    with pytest.raises(hb.InputError, match="M and N are at one place on segment AB"):
        pair(1e-10)


@SIZES
def test_a_segment_may_be_very_short_but_not_of_no_length(size):
    def stub(length):
        nodes = {"A": (0, 0, 0), "B": (-size, 0, 0), "C": (-size, -length * size, 0)}
        return hb.Bar(nodes, ["AB", "BC"], {"A": "fixed"})

    assert stub(1e-9).segments[1].length / size == approx(1e-9)
    with pytest.raises(hb.InputError, match="BC has zero length"):
        stub(1e-14)


BACK = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (4, 3, 0), "M": (1, 0, 0)}
ON_M = [{"node": "M", "force": (0, 0, 1)}]


@pytest.mark.parametrize("supports", [{"A": "fixed"}, {"A": "pinned", "B": "roller"}])
def test_a_determinate_tree_is_not_joined_where_it_touches_itself(supports):
    with pytest.warns(InputWarning, match="M lies on segment AB but is not joined"):
        assert frame(BACK, ["AB", "BC", "CM"], supports, loads=ON_M).redundancy == 0


@pytest.mark.parametrize(
    ("last", "supports"),
    [
        ({}, {"A": "fixed", "B": ["x"]}),
        ({"release_start": ["rz"]}, None),
        ({"release_end": ["rz"]}, None),
    ],
)
def test_any_other_frame_is(last, supports):
    bar = frame(
        BACK,
        ["AB", "BC", {"nodes": "CM", **last}],
        supports,
        loads=[ON_M[0] | {"force": (0, 0, 0)}],
    )
    assert list(dict(bar.segments[0].inner_nodes)) == ["M"]


@pytest.mark.parametrize("supports", [None, {"A": "fixed", "C": ["z"]}])
def test_the_first_of_the_nodes_that_just_miss_a_span_is_noted(supports):
    nodes = BACK | {"M": (1, 0.003, 0), "N": (2, 0.003, 0)}
    (note,) = frame(nodes, ["AB", "BC", "CM", "CN"], supports).notes
    assert note.startswith("Node M is 6 mm from segment AB")
    assert note.endswith("move it to [1402, -600, 1000] m.")


def test_a_node_that_is_joined_to_an_end_of_the_span_has_not_missed_it():
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "M": (3, 0.003, 0)}
    assert frame(nodes, ["AB", "BM"], {"A": "fixed", "B": ["z"]}).notes == ()


@SIZES
@pytest.mark.parametrize(
    ("place", "advice"),
    [
        ((4, 2, 0.059), "Node L is .* from segment BC"),
        ((4, 2, 0.061), "Add a segment that joins them"),
        ((4, 3.001, 0), "Node L is .* from segment BC"),
        ((4, 3.00001, 0), "Nodes L and C are at one place"),
        ((-0.00001, 0, 0), "Nodes L and A are at one place"),
        ((-1, 0, 0), "Add a segment that joins them"),
        ((4, 5, 0), "Add a segment that joins them"),
    ],
)
def test_a_loose_piece_is_told_what_it_nearly_meets(place, advice, size):
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (4, 3, 0), "K": (9, 9, 9), "L": place}
    with pytest.raises(hb.InputError, match=f"no segments join K, L to A. {advice}"):
        frame(nodes, ["AB", "BC", "KL"], size=size)


@pytest.mark.parametrize(("loose", "named"), [("PQRSTU", "T, U to A"), ("PQRSTUV", "U, ... to A")])
def test_at_most_six_loose_nodes_are_named(loose, named):
    nodes = {name: (x, 0, 0) for x, name in enumerate("AB" + loose)}
    with pytest.raises(hb.InputError) as refusal:
        frame(nodes, ["AB"])
    assert named in str(refusal.value)
