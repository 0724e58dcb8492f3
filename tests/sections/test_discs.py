"""Which corners get a disc, how wide it is, and that it hides nothing but the corner."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.discs import Discs, discs_of
from handbook.sections.edges import Edges, rows

RADIUS = 3.0
PLATE = 100 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])


def edges_of(*rings, arcs=()):
    """Rings of points, with the material on the left. `arcs` pairs edges with their sweeps."""
    start = np.concatenate(rings).astype(complex)
    sweep = np.array([dict(arcs).get(edge, 0.0) for edge in range(len(start))])
    return Edges(start, sweep, np.repeat(range(len(rings)), [len(ring) for ring in rings]))


def radius_at(corner, *rings, arcs=()):
    """It must be the same for the mirror image, wherever that lies."""
    edges, place = edges_of(*rings, arcs=arcs), np.exp(0.7j)
    image = Edges(
        edges.start[edges.following][::-1].conj() * place + 9,
        edges.sweep[::-1],
        edges.ring[::-1],
    )
    order = np.argsort(image.ring, kind="stable")
    image = Edges(image.start[order], image.sweep[order], image.ring[order])
    found = []
    for drawn, point in (edges, corner), (image, np.conj(corner) * place + 9):
        centres, radii = discs_of(drawn, RADIUS)
        found += radii[np.isclose(centres, point)].tolist()
    assert found == approx([found[0]] * 2, 1e-4)
    return found[0]


def hollow(degrees, lengths):
    """The top of a plate, which turns towards the air by these angles, with chords between."""
    steps = [30, *lengths, 30] * -np.exp(-1j * np.radians(np.cumsum([0, *degrees])))
    top = np.cumsum([0, *steps])
    return edges_of([*top, top[-1] - 50, top[-1].real - 50 - 50j, -50j])


@pytest.mark.parametrize(
    ("degrees", "lengths", "count"),
    [
        ([1], [], 0),
        ([1.05], [], 1),
        ([25, 25, 25], [6, 6], 0),  # a curve: two chords, no longer than a disc is wide
        ([2, 0.1, 2], [1, 1], 0),
        ([25, 25], [6], 2),  # a chamfer
        ([25, 25, 25], [6, 6.1], 3),
        ([25, 25, 26], [6, 6], 3),
        ([26, 25, 25], [6, 6], 3),
        ([20, 0, 20], [1, 1], 2),
        ([20, -5, 20], [1, 1], 2),
        ([10, 10, 10, 40], [1, 1, 1], 1),
    ],
)
def test_a_re_entrant_corner_gets_a_disc_unless_it_is_on_a_curve(degrees, lengths, count):
    discs = discs_of(hollow(degrees, lengths), RADIUS)
    assert len(discs.centres) == len(discs.radii) == count


def test_a_disc_covers_its_inside_but_not_its_rim():
    discs = Discs(np.array([2 + 1j, 30j]), np.array([3, 0.002]))
    points = discs.centres + np.outer([0, 0.9999, 1, 1.5], discs.radii * np.exp(2j))
    assert discs.cover(points).tolist() == [[True] * 2] * 2 + [[False] * 2] * 2


def test_rims_cross_the_edges_within_their_ends_only():
    edges = edges_of([0, 20, 20 + 10j, 10j])
    centres = [4.1 + 3j, 16.1 + 13j, 10 - 5.1j, 10 - 0.3j]  # half chords of 4, 4, none and 0.4
    found = Discs(np.array(centres), np.array([5, 5, 5, 0.5])).crossings(edges)
    left, right = np.sqrt(25 - 4.1**2), np.sqrt(25 - 3.9**2)
    expected = [0.1, 8.1, (3 + left) * 1j, (3 - left) * 1j, 12.1 + 10j, 20 + (13 - right) * 1j]
    expected += [9.6, 10.4]
    assert np.sort(found.round(9)) == approx(np.sort(expected))


def wall(thickness, length, far_thickness=None):
    """A slot whose corner at 0 starts a wall that lies under it, on the lower face of a plate."""
    slot = np.array(
        [0, 20j, length + 20j, length + 1j * ((far_thickness or thickness) - thickness)]
    )
    return PLATE + 1j * (100 - thickness), slot


@pytest.mark.parametrize(
    ("thickness", "length", "far_thickness", "expected"),
    [
        (3.1, 5, None, RADIUS),
        (2.7, 5, None, 2.43),  # at a neck it shrinks as the square, down to 0.4 of the neck
        (1.5, 6, None, 0.75),
        (0.9, 2, None, 0.36),
        (0.02, 5, None, 0.008),
        (1.5, 6.1, None, RADIUS),  # the wall runs on, so its stress is seen beyond the disc
        (1.5, 30, 2.9, RADIUS),  # 9 % thicker at the rim
        (1.5, 30, 3.2, 0.75),  # 11 % thicker
    ],
)
def test_a_disc_shrinks_where_it_would_hide_a_neck(thickness, length, far_thickness, expected):
    assert radius_at(0, *wall(thickness, length, far_thickness)) == approx(expected)


@pytest.mark.parametrize("degrees", [180, 200, 225, 270])
def test_a_neck_is_found_in_any_direction_behind_the_corner(degrees):
    tip = np.exp(1j * np.radians(degrees))
    other = tip * np.array([1.5, 20 + 1j, 20 - 1j])
    assert radius_at(0, PLATE, [0, 20j, 20 + 20j, 20], other) == approx(0.75)


def test_a_neighbour_along_a_face_makes_no_neck():
    other = np.exp(-1j * np.radians(80)) * np.array([1.5, 20 + 1j, 20 - 1j])
    assert radius_at(0, PLATE, [0, 20j, 5 + 20j, 5], other) == RADIUS


@pytest.mark.parametrize(("sweep", "expected"), [(3, RADIUS), (2.3, 0.4 * 0.5)])
def test_a_curved_wall_runs_on_by_its_length_along_the_arc(sweep, expected):
    """A sector is cut out of a round bar of radius 3, to leave a wall of 0.5."""
    sector = [2.5, 0, 2.5 * np.exp(1j * sweep)]
    arcs = {0: np.pi, 1: np.pi, 4: -sweep}
    assert radius_at(2.5, [3, -3], sector, arcs=arcs) == approx(expected, 1e-4)


@pytest.mark.parametrize(("depth", "expected"), [(5, RADIUS), (2, 2), (0.001, 0.02 * RADIUS)])
def test_a_disc_is_no_wider_than_its_notch_is_deep(depth, expected):
    notch = 100j + depth * np.array([1, -1j, -1])
    assert radius_at(notch[1], [*PLATE[:3], *notch, PLATE[3]]) == approx(expected)


def test_a_splined_shaft_is_about_as_strong_as_its_core():
    tooth = np.array([18, 20, 20, 18]) * np.exp(2j * np.pi * np.array([0, 0, 1, 1]) / 16)
    shaft = hb.Polygon(rows(np.outer(np.exp(2j * np.pi * np.arange(8) / 8), tooth).ravel()))
    assert 0.8 < hb.torsion(shaft).W / hb.torsion(hb.Circle(36)).W < 1


def test_grooves_make_no_bar_stronger():
    side = np.array([10 - 20j, 10 - 0.5j, 9.5, 10 + 0.5j, 10 + 20j])
    grooved = hb.Polygon(rows(np.r_[side, -side]))
    assert hb.torsion(grooved).W < hb.torsion(hb.Rectangle(20, 40)).W
