"""The triangles fill the section, are graded as the stresses need, and are no more than that."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.sections.discs import discs_of
from handbook.sections.edges import Edges, rows
from handbook.sections.joining import joined
from handbook.sections.mesh import mesh_of, within_limit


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


@cache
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
    assert np.sort(shaken.points.round(7)) == approx(np.sort(mesh(name).points.round(7)), abs=1e-6)
    assert {*map(frozenset, shaken.triangles)} == {*map(frozenset, mesh(name).triangles)}


@pytest.mark.parametrize("fineness", [1, 2])
def test_edges_along_a_thin_wall_are_two_thicknesses_long_and_less_at_its_ends(fineness):
    edges = mesh("strip", fineness).edges
    walls = edges.length * 100 * fineness
    at_corner = np.maximum(edges.turn, edges.turn[edges.following]) > 1
    assert walls[np.abs(edges.middle.real) < 0.4] == approx(2, abs=0.5)
    assert walls[at_corner & (np.abs(edges.chord.real) > 1e-9)] == approx(1 / 4, abs=1 / 12)


@pytest.mark.parametrize("fineness", [1, 2])
def test_hollow_arcs_are_cut_finer_than_convex_ones(fineness):
    sweep = np.degrees(meshed(hb.Angle(50, 40, 8, 3, 3), fineness).edges.sweep) * fineness
    assert sweep[sweep < 0] == approx(-9.5, abs=0.6)
    assert sweep[sweep > 0] == approx(15, abs=0.6)


@pytest.mark.parametrize(("corners", "ratio"), [(5, 4), (28, 4), (31, 1), (4, 1)])
def test_edges_are_quartered_beside_an_obtuse_corner_but_not_on_a_curve(corners, ratio):
    edges = meshed(hb.Polygon(rows(regular(corners)))).edges
    at_corner = np.flatnonzero(edges.turn > 0.1)
    side = edges.length.sum() / corners
    plain = side / np.ceil(side / mesh("block").edges.length.max())
    assert edges.length[np.r_[at_corner, edges.preceding[at_corner]]] == approx(plain / ratio)


@pytest.mark.parametrize("fineness", [1, 2])
def test_edges_shrink_towards_a_re_entrant_corner(fineness):
    section = hb.Polygon([(0, 0), (9, 0), (9, 5), (8, 5), (8, 6), (0, 6)])
    edges = meshed(section, fineness).edges
    corner, radius = edges.turn.argmin(), np.sqrt(0.5) / section.extent
    distance = np.maximum(np.abs(edges.middle - edges.start[corner]), radius)
    assert 0.25 < (edges.length / distance).max() * fineness < 0.42
    at_corner = edges.length[[corner, edges.preceding[corner]]] / radius * fineness
    assert at_corner == approx(0.1, abs=0.04)


def test_no_triangle_crosses_a_narrow_gap_and_few_cuts_see_to_that():
    def slit(gap):
        faces = [(10, 4), (3, 4), (3.3, 4 + gap), (9.3, 4 + gap)]
        return meshed(hb.Polygon([(0, 0), (10, 0), *faces, (9, 8), (0, 8)]))

    narrow = slit(1e-3)
    assert_fills(narrow)
    assert len(narrow.edges) < 175


def test_the_limit_on_edges_is_the_one_in_its_message():
    def ring(count):
        return Edges(regular(count), np.zeros(count), np.zeros(count, int))

    assert len(within_limit(ring(6000))) == 6000
    with pytest.raises(hb.InputError, match="at most 6000"):
        within_limit(ring(6001))
