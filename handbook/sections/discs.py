"""The sharp re-entrant corners of a section, and the discs round them that are left out.

At such a corner the elastic shear stress is infinite, so a mesh can give any value for it. The
stress at a set distance is finite. That distance is A/P, the area over the perimeter, which is
about half the thickness of a wall. It is less at a narrow neck and at a shallow notch.
"""

from typing import NamedTuple

import numpy as np
import shapely

from handbook.sections.edges import SMOOTH, Edges, Mask, Points, rows, strokes
from handbook.units import Array

_STRAIGHT = np.radians(1.01)
_GENTLE = np.radians(25.1)


class Discs(NamedTuple):
    """The corners, and the radius that is left out round each."""

    centres: Points
    radii: Array

    def cover(self, points: Points) -> Mask:
        """Whether each point is inside a disc. The rim is not."""
        covered = np.zeros(points.shape, bool)
        for centre, radius in zip(self.centres, self.radii, strict=True):
            covered |= np.abs(points - centre) < radius * (1 - 1e-6)
        return covered

    def crossings(self, edges: Edges) -> Points:
        """Where the rims meet the chords of the edges. The peak stress is often there."""
        found = []
        for centre, radius in zip(self.centres, self.radii, strict=True):
            seen = (centre - edges.start) / edges.chord  # with the chord running from 0 to 1
            squared = (radius / np.abs(edges.chord)) ** 2 - seen.imag**2
            along = seen.real + np.outer([-1, 1], np.sqrt(np.maximum(squared, 0)))
            meets = (squared > 0) & (np.abs(along - 0.5) <= 0.5)
            found.append((edges.start + along * edges.chord)[meets])
        return np.concatenate(found)


def discs_of(edges: Edges, radius: float) -> Discs:
    """A disc for each corner that is re-entrant by more than 1°, unless it lies on a curve."""
    is_sharp = (-edges.turn > _STRAIGHT) & ~_is_on_curve(edges, radius)
    if not is_sharp.any():
        return Discs(edges.start[is_sharp], np.zeros(0))
    radii = np.minimum(_radii(edges, is_sharp, radius), _notch_limits(edges, is_sharp, radius))
    return Discs(edges.start[is_sharp], radii)


def _is_on_curve(edges: Edges, radius: float) -> Mask:
    """The corners of a hollow curve that is drawn as two or more chords in a row.

    A chord is shorter than a disc is wide, and turns by 25° or less at each end. Discs there would
    hide the whole of a fillet or a hole, and the peak stress with it.
    """
    is_gentle = (edges.turn < -SMOOTH) & (edges.turn > -_GENTLE)
    is_chord = is_gentle & is_gentle[edges.following] & (edges.length < 2.001 * radius)
    is_chord &= is_chord[edges.following] | is_chord[edges.preceding]
    return np.asarray(is_chord | is_chord[edges.preceding])


def _notch_limits(edges: Edges, is_sharp: Mask, radius: float) -> Array:
    """The depth of each outer corner below the convex hull, but at least 2 % of `radius`.

    A notch or a tooth disturbs the stress to about its own depth. Wider discs would hide the
    surface of a splined shaft, and make it stronger than the bar that it was cut from.
    """
    hull = edges.flattened.polygon.convex_hull.boundary
    depth = shapely.distance(shapely.points(rows(edges.start[is_sharp])), hull)
    return np.where(edges.ring[is_sharp] == 0, np.maximum(depth, 0.02 * radius), radius)


def _radii(edges: Edges, is_sharp: Mask, radius: float) -> Array:
    """`radius`, or less where the disc would hide a neck: a thin wall that does not outrun it."""
    after, before = np.flatnonzero(is_sharp), edges.preceding[is_sharp]
    outline = edges.flattened
    walls = shapely.STRtree(strokes(outline.start, outline.start + outline.chord))

    def depth(points: Points, inward: Points, spread: Array) -> Array:
        """How near the far surface is, up to the radius, within an angle of each direction."""
        fan = inward[:, None] * np.exp(1j * np.outer(spread + 0.05, np.linspace(-1, 1, 9)))
        reach = radius * np.c_[1.1 * fan, 0.002 * fan[:, ::-1]]
        sectors = np.asarray(shapely.polygons(rows(points[:, None] + reach)))
        seen, wall = walls.query(sectors, "intersects")
        hits = shapely.intersection(sectors[seen], walls.geometries[wall])
        found = np.full(len(points), radius)
        np.fmin.at(
            found, seen, shapely.distance(np.asarray(shapely.points(rows(points)))[seen], hits)
        )
        return found

    half = -edges.turn[after] / 2
    neck = depth(edges.start[after], 1j * edges.tangent(0)[after] * np.exp(1j * half), half)
    runs_on = np.zeros(len(after), bool)
    for edge, end in ((after, 0), (before, 1)):
        fraction = np.abs(end - np.minimum(radius / edges.length[edge], 1))
        inward = 1j * edges.tangent(0)[edge] * np.exp(1j * edges.sweep[edge] * fraction)
        is_as_thin = depth(edges.at(edge, fraction), inward, np.zeros(len(edge))) < 1.101 * neck
        runs_on |= is_as_thin & (edges.length[edge] > 2.001 * radius)
    return np.where(runs_on, radius, neck * np.maximum(neck / radius, 0.4))
