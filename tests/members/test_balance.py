"""Loads that drive a free motion: how far out of balance they are, and the words for it."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.balance import describe

BALL = {"release_start": ["rx", "ry", "rz"], "release_end": ["rx", "ry", "rz"]}


def turning(node, torque):
    return {"node": node, "moment": (torque, 0, 0)}


def shaft(driving, driven, length=3, push=0, **more):
    nodes = {"A": (0, 0, 0), "B": (0.4 * length, 0, 0), "C": (length, 0, 0)}
    loads = [turning("B", driving), turning("C", -driven), {"node": "B", "force": (0, 0, push)}]
    return hb.Bar(nodes, ["AB", "BC"], {"A": "pinned", "C": "roller"} | more, loads)


@pytest.mark.parametrize("torque", [0.2, 7, 1000, -31])
def test_half_a_per_cent_is_accepted_and_no_more(torque):
    assert "(0.5 %)" in shaft(torque, 0.995 * torque).notes[0]
    with pytest.raises(hb.InputError, match="mechanism"):
        shaft(torque, 0.99499 * torque)


@pytest.mark.parametrize("more", [{}, {"B": "roller"}])
@pytest.mark.parametrize("length", [1e-4, 1e4])
def test_a_millionth_is_noted_at_any_size_and_rounding_is_not(length, more):
    torque = 1e-5 * length
    (note,) = shaft(torque, torque * (1 - 1e-6), length, 1e-5, **more).notes
    assert "(0.0001 %)" in note
    assert shaft(torque, torque * (1 - 1e-11), length, 1e-5, **more).notes == ()


def test_a_spread_load_counts_by_its_moment_about_the_pivot():
    """400 N/m rising to 1000 over 3 m: 1200 N at 1.5 m and 900 N at 2 m, so 3600 N·m."""
    nodes = {"A": (-2, 0, 0), "P": (0, 0, 0), "B": (3, 0, 0)}
    loads = [
        {"segment": "PB", "intensity": (0, 0, -400), "intensity_end": (0, 0, -1000)},
        {"node": "A", "force": (0, 0, -1795)},
    ]
    seesaw = hb.Bar(nodes, ["AP", "PB"], {"P": ["x", "y", "z", "rx", "rz"]}, loads)
    assert "(node B moves in z) are out of balance by 10 N·m (0.28 %)" in seesaw.notes[0]
    assert list(seesaw.unbalanced) == ["P"]
    assert np.ravel(seesaw.unbalanced["P"]) == approx([0, 0, 0, 0, 10, 0])


@pytest.mark.parametrize(("count", "rest"), [(3, []), (20, ["17 more free motions."])])
def test_the_three_worst_motions_are_named_and_the_rest_counted(count, rest):
    """Shafts in a row, joined by couplings that pass no torque."""
    nodes = {f"{end}{i}": (2 * i + (end == "b"), 0, 0) for i in range(count) for end in "ab"}
    segments = [{"nodes": pair} | (BALL if n % 2 else {}) for n, pair in enumerate(pairwise(nodes))]
    loads = [turning(f"a{i}", 10_001 + i) for i in range(count)]
    loads += [turning(f"b{i}", -10_000) for i in range(count)]
    bar = hb.Bar(nodes, segments, dict.fromkeys(nodes, "pinned"), loads)
    for n, note in zip(range(count, 0, -1), bar.notes[:3], strict=False):
        assert f"turn node a{n - 1} in rx are out of balance by {n} N·m" in note
    assert [note.removeprefix("So are those in ") for note in bar.notes[3:]] == rest
    assert [moment[0] for _, moment in bar.unbalanced.values()] == approx(range(1, count + 1))


@pytest.mark.parametrize("more", [{}, {"B": "roller"}])
@pytest.mark.parametrize("excess", [0, 1.5e-6, 0.02, -4])
def test_what_the_loads_leave_over_is_what_the_joints_lack(excess, more):
    bar = shaft(1000 + excess, 1000, **more)
    left_over = {node: np.ravel(action) for node, action in bar.unbalanced.items()}
    assert sum(left_over.values(), np.zeros(6)) == approx([0, 0, 0, excess, 0, 0], abs=1e-9)
    for node in bar.nodes:
        assert np.ravel(bar.joint(node).residual) == approx(left_over.get(node, 0), abs=1e-9)


def test_a_spread_load_acts_on_its_span_and_not_at_a_node_that_is_a_hair_off_it():
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "M": (2, 3e-4, 0)}
    loads = [turning("M", 100.02), turning("B", -100), {"segment": "AB", "intensity": (0, 0, 900)}]
    bar = hb.Bar(nodes, ["AB"], {"A": "pinned", "B": "roller"}, loads)
    assert "by 0.02 N·m" in bar.notes[0]


def test_a_segment_that_spins_is_named_with_its_torque():
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (5, 0, 0)}
    segments = [{"nodes": pair, **BALL} for pair in ("AB", "BC")]
    loads = [{"segment": "BC", "at": 1, "moment": (-7, 0, 0)}]
    words = r"the loads spin segment BC, .* by 7 N·m\. .*, or release rx at only one of its ends"
    with pytest.raises(hb.InputError, match=words):
        hb.Bar(nodes, segments, dict.fromkeys(nodes, "fixed"), loads)


# The motions of A and of B, the turns of two hinges, and the words. B is at (1, 0, 0) of the size.
STILL = [0] * 6
MOTIONS = [
    ([0, -1, 0, 0, 0, 0], [0, -1, 0, 0, 0, 0], [0, 0], "slide it along Y", "hold y at A"),
    ([0, 1, 2, 0, 0, 0], [0, 1, 2, 0, 0, 0], [0, 0], "slide it along [0.0, ", "hold z at A"),
    ([0, 0, 0, 1, 0, 0], [0, 0, 0, 1, 0, 0], [0, 0], "turn it about an axis along X", "rx at A"),
    (
        [0, 0, 0, 0, 0, 1],
        [0, 1, 0, 0, 0, 1],
        [0, 0],
        "turn it about an axis along Z (node B moves in y)",
        "hold rz at A, or y at B",
    ),
    (STILL, STILL, [0, 1], "spin segment AB", "release rx at only one of its ends"),
    (STILL, [0, 0, 1, 0, 0, 0], [0, 1], "move node B in z", "with a segment, or remove a release"),
    (STILL, [0, 0, 0, 1, 0, 0], [0, 1], "turn node B in rx", "hold rx at B, or remove a release"),
]


@pytest.fixture(scope="module", params=[1e-4, 1e4])
def frame(request):
    segment = {"nodes": "AB", "release_start": ["rx"], "release_end": ["rx"]}
    nodes = {"A": (0, 0, 0), "B": (request.param, 0, 0)}
    return hb.Bar(nodes, [segment], {"A": "fixed"})._analysis.frame


@pytest.mark.parametrize(("at_A", "at_B", "hinges", "action", "cure"), MOTIONS)
def test_the_words_do_not_depend_on_scale_sign_or_rounding(frame, at_A, at_B, hinges, action, cure):
    size = frame.mesh.scheme.size
    arms = np.where(frame.is_turn, size, 1)
    noise = np.random.default_rng(0).uniform(-1e-8, 1e-8, frame.count) * (np.arange(14) != 12)
    for amount in 1e-4, -1e-4, -1e4:
        words = describe(frame, amount * (np.hstack([at_A, at_B, hinges]) + noise) / arms)
        assert words.action == action or ("[" in action and words.action.startswith(action))
        assert words.cure.endswith(cure)
        assert words.is_turn == action.startswith(("turn", "spin"))
        slide = np.linalg.norm(at_B[:3])
        assert words.travel == approx(abs(amount) * (1 / size if words.is_turn else slide))


def test_a_skew_direction_is_a_unit_vector_to_three_places(frame):
    slide = np.array([-1e-9, 5, -10, 0, 0, 0] * 2 + [0, 0])
    assert describe(frame, slide).action == "slide it along [0.0, 0.447, -0.894]"


@pytest.mark.parametrize("push", [1e6, -1e6])
def test_a_torque_that_is_only_rounding_beside_the_other_loads_drives_nothing(push):
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0)}
    loads = [{"node": "A", "force": (push, 0, 0)}, turning("B", 1e-6)]
    bar = hb.Bar(nodes, ["AB"], {"A": "pinned", "B": "pinned"}, loads)
    assert (bar.notes, bar.unbalanced) == ((), {})


def test_two_thrust_bearings_share_a_load_by_stiffness_and_not_evenly():
    nodes = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (4, 0, 0)}
    loads = [{"node": "B", "force": (8, 0, 0)}]
    bar = hb.Bar(nodes, ["AB", "BC"], {"A": "pinned", "C": "pinned"}, loads, hb.Circle(0.1))
    assert [force[0] for force, _ in bar.reactions.values()] == approx([-6, -2])


def test_a_shaft_far_from_the_origin_is_judged_by_its_own_size():
    nodes = {"A": (0, 1e7, 0), "B": (2, 1e7, 0)}
    loads = [turning("B", 1e-3), {"node": "B", "force": (0, 0, 5)}]
    with pytest.raises(hb.InputError, match=r"out of balance by 0\.001 N·m"):
        hb.Bar(nodes, ["AB"], {"A": "pinned", "B": "roller"}, loads)
