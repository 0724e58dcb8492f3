"""The triangles fill the section, are graded as the stresses need, and are no more than that."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial import KDTree

import handbook as hb
from handbook.sections.corners import centred, rounded
from handbook.sections.discs import discs_of
from handbook.sections.edges import Edges, rows
from handbook.sections.joining import joined
from handbook.sections.mesh import _cut_opposite_neighbours, mesh_of, within_limit
from handbook.sections.section import Placed


def regular(count):
    return np.exp(2j * np.pi * np.arange(count) / count)


# Each with the most triangles that it may take, at a fineness of 1 and of 2.
SHAPES = {
    "block": (hb.Rectangle(3, 2), 150, 550),
    "strip": (hb.Rectangle(100, 1), 130, 280),
    "pinhole": (hb.Circle(2).without(hb.Circle(0.05).moved(0.5, 0.2)), 630, 2500),
    "hexagon": (hb.Polygon(rows(regular(6))), 315, 900),
    "wedge": (hb.Triangle(1, 2), 62, 220),
    "angle": (hb.Polygon([(0, 0), (60, 0), (60, 6), (6, 6), (6, 100), (0, 100)]), 245, 790),
    "I": (hb.ISection(200, 100, 5.6, 8.5, 12), 415, 1080),
}


def meshed(section, fineness=1, noise=0):
    centred = section.outline.mapped(shift=np.negative(section.centroid))
    outline = joined(centred.scaled(1 / section.extent))
    edges = Edges.of(outline)
    shake = np.random.default_rng(0).normal(size=(len(edges), 2)) @ (noise, 1j * noise)
    edges = Edges(edges.start + shake, edges.sweep, edges.ring)
    return mesh_of(edges, discs_of(edges, outline.moments()[0, 0] / edges.length.sum()), fineness)


def mesh(name, fineness=1):
    return meshed(SHAPES[name][0], fineness)


def sides(mesh):
    corners = mesh.points[mesh.triangles]
    return np.roll(corners, -1, axis=1) - corners


def assert_fills(mesh):
    first, second, _ = sides(mesh).T
    areas = (first.conj() * second).imag / 2
    assert areas.min() > 0
    assert areas.sum() == approx(mesh.edges.polygon.area, 1e-12)
    assert len(np.unique(mesh.triangles)) == len(mesh.points)


@pytest.mark.parametrize("fineness", [1, 2])
@pytest.mark.parametrize("name", SHAPES)
def test_few_and_well_shaped_triangles_fill_the_section(name, fineness):
    found = mesh(name, fineness)
    assert_fills(found)
    assert len(found.triangles) <= SHAPES[name][fineness]
    angles = np.degrees(np.abs(np.angle(-sides(found) / np.roll(sides(found), 1, axis=1))))
    assert angles.min() > 10
    assert np.abs(sides(found)).max() < 1 / 6 / fineness
    length = found.edges.length
    assert np.abs(np.log(length / length[found.edges.following])).max() < np.log(2.5)


@pytest.mark.parametrize("name", SHAPES)
def test_rounding_does_not_choose_the_mesh(name):
    shaken = meshed(SHAPES[name][0], noise=1e-11)
    still = mesh(name)
    assert np.abs(shaken.points - still.points).max() < 1e-9
    assert {*map(frozenset, shaken.triangles)} == {*map(frozenset, still.triangles)}


@pytest.mark.parametrize(("width", "fineness"), [(100, 2), (108, 1), (119, 1)])
def test_edges_along_a_thin_wall_are_two_thicknesses_long_and_less_at_its_ends(width, fineness):
    edges = meshed(hb.Rectangle(width, 1), fineness).edges
    walls = edges.length * width * fineness
    at_corner = np.maximum(edges.turn, edges.turn[edges.following]) > 1
    assert walls[np.abs(edges.middle.real) < 0.4] == approx(1.8, abs=0.6)
    assert walls[at_corner & (np.abs(edges.chord.real) > 1e-9)] == approx(0.24, abs=0.09)


@pytest.mark.parametrize("fineness", [1, 2])
def test_hollow_arcs_are_cut_finer_than_convex_ones(fineness):
    corners = [(0, 0), (45, 0), (50, 5), (50, 9), (9, 9), (9, 40), (0, 40)]
    angle = Placed(centred(rounded(corners, [0, 3, 0, 3, 3, 0, 0])))
    sweep = np.degrees(meshed(angle, fineness).edges.sweep) * fineness
    assert sweep[sweep < 0] == approx(-9.5, abs=0.6)
    assert sweep[sweep > 0] == approx(15, abs=0.6)


@pytest.mark.parametrize(("corners", "ratio"), [(5, 4), (27, 4), (31, 1), (4, 1)])
def test_edges_are_quartered_beside_an_obtuse_corner_but_not_on_a_curve(corners, ratio):
    edges = meshed(hb.Polygon(rows(regular(corners)))).edges
    at_corner = np.flatnonzero(edges.turn > 0.1)
    side = edges.length.sum() / corners
    plain = side / np.ceil(side * 11)  # about eleven edges span a section
    assert edges.length[np.r_[at_corner, edges.preceding[at_corner]]] == approx(plain / ratio)


def test_a_nearly_square_corner_needs_no_short_edges():
    length = meshed(hb.Polygon([(0, 0), (6, 0), (7, 6), (1, 6)])).edges.length
    assert length.min() > 0.8 * length.max()


@pytest.mark.parametrize("fineness", [1, 2])
def test_edges_shrink_towards_each_re_entrant_corner(fineness):
    section = hb.Polygon([(0, 1), (1, 1), (1, 0), (9, 0), (9, 5), (8, 5), (8, 6), (0, 6)])
    edges = meshed(section, fineness).edges
    corners, radius = np.flatnonzero(edges.turn < -1), np.sqrt(0.5) / section.extent
    distance = np.abs(edges.middle - edges.start[corners, None]).min(axis=0).clip(radius)
    assert 0.25 < (edges.length / distance).max() * fineness < 0.42
    at_corner = edges.length[np.r_[corners, edges.preceding[corners]]] / radius * fineness
    assert at_corner == approx(0.1, abs=0.04)


@pytest.mark.parametrize("fineness", [1, 2])
@pytest.mark.parametrize("name", ["pinhole", "angle"])
def test_inner_points_are_as_dense_as_the_edges_near_them(name, fineness):
    edges, points, _ = mesh(name, fineness)
    inner = points[len(edges) :]
    gap = KDTree(rows(points)).query(rows(inner), k=2)[0][:, 1]
    distance = np.abs(inner[:, None] - edges.middle)
    assert (gap < 1.25 * (edges.length + distance / 2 / fineness).min(axis=1)).all()


@pytest.mark.parametrize("fineness", [1, 2])
def test_the_barely_stressed_tip_of_a_wedge_gets_no_short_edges(fineness):
    edges = meshed(hb.Triangle(1, 1.3), fineness).edges
    assert edges.length.min() > 0.8 * edges.length.max()
    assert edges.length.max() < 0.1 / fineness


def test_no_triangle_crosses_a_narrow_gap_and_few_cuts_see_to_that():
    slit = [(10, 4), (3, 4), (3.3, 4.001), (9.3, 4.001)]
    narrow = meshed(hb.Polygon([(0, 0), (10, 0), *slit, (9, 8), (0, 8)]))
    assert_fills(narrow)
    assert len(narrow.edges) < 175


@pytest.mark.parametrize(("apex", "cut"), [(3 + 1j, 3), (4 + 9j, 5)])
@pytest.mark.parametrize("way", [1, -1])
def test_a_missing_edge_is_cut_opposite_a_near_vertex_or_else_halved(apex, cut, way):
    edges = Edges(way * np.array([0, 10, apex]), np.zeros(3), np.zeros(3, int))
    assert _cut_opposite_neighbours(edges, np.array([0])).start[1] == approx(way * cut)


def test_the_limit_on_edges_is_the_one_in_its_message():
    def ring(count):
        return Edges(regular(count), np.zeros(count), np.zeros(count, int))

    assert len(within_limit(ring(6000))) == 6000
    with pytest.raises(hb.InputError, match="at most 6000"):
        within_limit(ring(6001))
