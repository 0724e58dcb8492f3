"""An outline as arrays of edges, which can be cut up fast. Points are complex numbers, y + iz."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from handbook.errors import InputError
from handbook.sections.outline import Outline
from handbook.units import Array

Points = NDArray[np.complex128]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

SMOOTH = 1e-4  # a vertex that turns by less is no corner


def too_fine() -> InputError:
    """The refusal of an outline that the triangles cannot follow."""
    return InputError(
        "torsion and shear cannot be solved for this section: it has a cusp, or a gap, a wall or a "
        "radius under about 1/100,000 of its width. Leave that detail out, or draw it larger."
    )


def rows(points: Points) -> Array:
    """The points with a last axis of (y, z)."""
    return np.stack([points.real, points.imag], axis=-1)


def strokes(start: Points, end: Points) -> NDArray[np.object_]:
    """Straight lines, for Shapely."""
    return np.asarray(shapely.linestrings(rows(np.stack([start, end], axis=-1))))


@dataclass(frozen=True, eq=False)
class Edges:
    """The start and the sweep of every edge, ring after ring, and the number of its ring."""

    start: Points
    sweep: Array
    ring: Indices

    @classmethod
    def of(cls, outline: Outline) -> "Edges":
        """The edges of an outline."""
        y, z, sweep = np.vstack(outline.rings).T
        counts = [len(ring) for ring in outline.rings]
        return cls(y + 1j * z, sweep, np.repeat(np.arange(len(counts)), counts))

    def __len__(self) -> int:
        return len(self.start)

    @cached_property
    def following(self) -> Indices:
        """The edge that starts where each one ends."""
        is_last = np.diff(self.ring, append=-1) != 0
        return np.where(is_last, np.searchsorted(self.ring, self.ring), np.arange(len(self)) + 1)

    @cached_property
    def preceding(self) -> Indices:
        """The edge that ends where each one starts."""
        return np.argsort(self.following)

    @cached_property
    def chord(self) -> Points:
        """From the start to the end."""
        return self.start[self.following] - self.start

    @cached_property
    def length(self) -> Array:
        """The length along the edge."""
        return np.asarray(np.abs(self.chord) / np.sinc(self.sweep / (2 * np.pi)))

    @cached_property
    def middle(self) -> Points:
        """The point halfway along."""
        return np.asarray(self.start + self.chord / 2 * (1 - 1j * np.tan(self.sweep / 4)))

    @cached_property
    def turn(self) -> Array:
        """The change of direction at the start, which is negative at a re-entrant corner."""
        return np.asarray(np.angle(self.tangent(0) / self.tangent(1)[self.preceding]))

    @cached_property
    def polygon(self) -> shapely.Polygon:
        """What the chords enclose, if the first ring is the outer one and the others are holes."""
        outer, *holes = np.asarray(shapely.linearrings(rows(self.start), indices=self.ring))
        polygon = shapely.Polygon(outer, holes)
        shapely.prepare(polygon)
        return polygon

    @cached_property
    def flattened(self) -> "Edges":
        """The same boundary, with arcs cut so short that their chords will do for them."""
        return self.divided(1 + (np.abs(self.sweep) / 0.0083).astype(np.intp))

    def holds(self, points: Points) -> Mask:
        """Whether each point is inside the polygon of the chords."""
        return np.asarray(shapely.contains_xy(self.polygon, points.real, points.imag))

    def tangent(self, fraction: float) -> Points:
        """The direction, this far along each edge. Times i, it points into the material."""
        return np.asarray(np.sign(self.chord) * np.exp(1j * self.sweep * (fraction - 0.5)))

    def at(self, edge: Indices, fraction: ArrayLike) -> Points:
        """The points this far along these edges."""
        s, half = np.asarray(fraction), self.sweep[edge] / 2
        reach = s * np.sinc(s * half / np.pi) / np.sinc(half / np.pi)
        return np.asarray(self.start[edge] + self.chord[edge] * reach * np.exp(1j * half * (s - 1)))

    def cut(self, edge: Indices, fraction: ArrayLike) -> "Edges":
        """The same boundary, with more vertices: this far along these edges."""
        s = np.r_[np.zeros(len(self)), np.broadcast_to(np.asarray(fraction), edge.shape)]
        edge = np.r_[np.arange(len(self)), edge]
        order = np.lexsort((s, edge))
        edge, s = edge[order], s[order]
        until = np.where(np.diff(edge, append=-1) == 0, np.roll(s, -1), 1)
        return Edges(self.at(edge, s), self.sweep[edge] * (until - s), self.ring[edge])

    def divided(self, counts: Indices) -> "Edges":
        """The same boundary, with each edge cut into so many equal ones."""
        edge = np.repeat(np.arange(len(self)), counts - 1)
        rank = np.arange(len(edge)) - np.searchsorted(edge, edge) + 1
        return self.cut(edge, rank / counts[edge])
