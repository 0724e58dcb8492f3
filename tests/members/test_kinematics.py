"""Motions that nothing holds: which they are, and where they are taken as zero."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members import kinematics
from handbook.members.kinematics import Kinematics
from handbook.members.mesh import Mesh
from handbook.members.properties import SectionProperties
from handbook.members.scheme import Scheme


def gearbox(torque, axis=(1, 0, 0), **supports):
    axis = np.array(axis) / np.linalg.norm(axis)
    nodes = {name: x * axis for name, x in zip("AGHB", (0, 0.06, 0.18, 0.25), strict=True)}
    loads = [
        {"node": "G", "force": (0, 3183, -1159), "moment": 318.3 * axis},
        {"node": "H", "force": (0, 8488, 3089), "moment": -torque * axis},
    ]
    return hb.Bar(nodes, ["AG", "GH", "HB"], {"A": "pinned", "B": "roller"} | supports, loads)


@pytest.mark.parametrize("more", [{}, {"G": "roller"}, {"axis": (1, 0, 1e-4)}])
def test_torques_that_balance_to_their_rounding_are_accepted(more):
    bar = gearbox(318.28, **more)
    assert "0.02 N·m" in bar.notes[0]
    assert gearbox(318.3, **more).notes == ()
    assert bar.reactions["B"].force == approx(gearbox(318.3, **more).reactions["B"].force, abs=0.01)
    assert gearbox(316.8, **more).notes
    with pytest.raises(hb.InputError, match=r"mechanism.* 1\.7 N·m \(0\.53 %\).*hold rx at A"):
        gearbox(316.6, **more)


BALL = ["rx", "ry", "rz"]
ROD, STEEL = hb.Circle(0.04), hb.Material(E=200e9, poisson=0.3)


def frame(nodes, segments, supports, scale=1):
    scaled = {name: np.multiply(place, scale) for name, place in nodes.items()}
    return Kinematics(Mesh(Scheme(scaled, segments, supports, [])))


@pytest.mark.parametrize("seed", range(8))
def test_a_linkage_of_any_size_has_an_idle_freedom_for_each_motion_that_strains_nothing(seed):
    random = np.random.default_rng(seed)
    nodes = dict(zip("ABCDE", random.normal(size=(5, 3)), strict=True))
    segments = [
        {"nodes": pair, "release_start": BALL[random.integers(6) :], "release_end": BALL[n:]}
        for pair, n in zip(("AB", "BC", "CD", "DE", "EB"), random.integers(5, size=5), strict=True)
    ]
    supports = {"C": ["x", "z", "ry"], "A": ["y", "rz"], "E": ["z"]}
    one, *others = (frame(nodes, segments, supports, scale) for scale in (1, 2**-27, 2**27))
    B = one.equilibrium.toarray()
    rank = np.linalg.matrix_rank(np.delete(B, one.held, axis=0))
    assert len(one.free) == np.linalg.matrix_rank(B[one.free]) == rank
    assert all(other.idle.tolist() == one.idle.tolist() for other in others)


def test_a_release_turns_its_own_end_of_the_segment_against_the_node():
    segments = [{"nodes": "AB", "release_start": ["rz"], "release_end": ["ry"]}]
    link = frame({"A": (0, 0, 0), "B": (2, 0, 0)}, segments, {"A": "fixed", "B": "fixed"})
    assert np.argwhere(link.at_start.toarray()[:, 12:] == 1).tolist() == [[5, 0]]
    assert np.argwhere(link.at_end.toarray()[:, 12:] == 1).tolist() == [[4, 1]]
    assert link.is_turn.tolist() == ([False] * 3 + [True] * 3) * 2 + [True] * 2


@pytest.mark.parametrize(
    ("axis", "held"), [((3, 1, 2), 0), ((1, 3, 2), 1), ((1, 2, 2.1), 2), ((0, 1, 1), 1)]
)
def test_a_skew_shaft_is_held_at_its_first_bearing_about_the_nearest_axis(axis, held):
    nodes = {name: x * np.array(axis) for name, x in zip("ABC", (0, 0.3, 1), strict=True)}
    shaft = frame(nodes, ["AB", "BC"], {"C": "pinned", "A": "pinned"})
    assert shaft.idle.tolist() == [6 * 2 + 3 + held]


def test_a_motion_of_a_whole_hinged_bar_is_zero_at_its_first_support():
    nodes = {name: (x, 0, 0) for name, x in zip("ABCD", (0, 2, 3, 7), strict=True)}
    segments = ["AB", {"nodes": "BC", "release_end": ["ry"]}, "CD"]
    loads = [{"node": "A", "force": (-5, 0, 0)}, {"node": "D", "force": (5, 0, 0)}]
    for first in "ABD":
        supports = dict.fromkeys(first + "ABD", "roller")
        bar = hb.Bar(nodes, segments, supports, loads, SectionProperties(1), hb.Material(E=1))
        slides = [moved.translation[0] for moved in bar.displacements.values()]
        assert slides == approx([5 * (x - nodes[first][0]) for x, _, _ in nodes.values()])


def test_a_node_that_only_hinges_meet_is_held_rather_than_its_hinges():
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, 0, 3), "D": (5, 0, 1)}
    segments = [{"nodes": pair, "release_end": ["ry"]} for pair in ("AB", "CB", "DB")]
    assert frame(nodes, segments, dict.fromkeys("ACD", "fixed")).idle.tolist() == [6 + 4]


@pytest.mark.parametrize("scale", [1e-5, 1e5])
def test_supports_that_plainly_hold_a_rigid_frame_need_no_search(monkeypatch, scale):
    monkeypatch.delattr(kinematics, "factorised")
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, 3, 0)}
    supports = {"A": "pinned", "B": "roller", "C": ["z"]}
    assert not frame(nodes, ["AB", "BC"], supports, scale).idle.size


def test_a_frame_on_two_pins_is_free_to_turn_however_far_apart_they_are():
    nodes = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (1, 1, 0), "D": (-700, 300, 900), "E": (0, 1, 1)}
    segments = ["AB", "BC", "AD", "CE"]
    assert len(frame(nodes, segments, {"A": "pinned", "D": "pinned"}).idle) == 1
