"""Torsion and transverse shear of any section in one piece, by finite elements.

A shape is solved at unit extent, about its centroid. So neither size nor place costs accuracy, and
sections that differ only in these share one solution.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from handbook.sections.discs import Discs, discs_of
from handbook.sections.edges import SMOOTH, Edges, Indices, Mask, Points, rows
from handbook.sections.elements import QUARTERS, weights
from handbook.sections.joining import TOUCH, joined
from handbook.sections.mesh import mesh_of, within_limit
from handbook.sections.outline import Outline
from handbook.sections.saint_venant import Solution, solve
from handbook.units import Array, read_only

_GRID = 2.0**-36  # coordinates are rounded to this, so that similar outlines become equal
_RIM = np.exp(2j * np.pi * (np.arange(90) + 0.317) / 90)


@dataclass(frozen=True, eq=False)
class _Shape:
    """A solved section of unit extent."""

    edges: Edges
    discs: Discs
    solution: Solution

    def at(self, points: Points) -> Array:
        elements = self.solution.elements
        return elements.interpolate(self.solution.nodal, *elements.locate(points))

    @cached_property
    def samples(self) -> tuple[Points, Array]:
        """Points all over the material outside the discs, and the stresses there."""
        elements, nodal = self.solution.elements, self.solution.nodal
        between = weights(_between_nodes(len(elements.cells))).T
        points = np.r_[elements.nodes, (elements.nodes[elements.cells] @ between).ravel()]
        stresses = [nodal, (nodal[..., elements.cells] @ between).reshape(3, 2, -1)]
        if len(self.discs.centres):
            rims = (self.discs.centres[:, None] + self.discs.radii[:, None] * _RIM).ravel()
            surface = self.edges.flattened
            rims = np.r_[rims[surface.holds(rims)], self.discs.crossings(surface)]
            points, stresses = np.r_[points, rims], [*stresses, self.at(rims)]
        kept = ~self.discs.cover(points)
        return points[kept], np.concatenate(stresses, axis=-1)[..., kept]

    @cached_property
    def shear_centre(self) -> complex:
        """Put on any axis of symmetry, as the mesh is not quite symmetric."""
        centre, edges = self.solution.shear_centre, self.edges
        is_corner = np.abs(edges.turn) > SMOOTH  # the vertices that seams leave do not count
        marks = np.r_[edges.start[is_corner], edges.middle[edges.sweep != 0]]
        if len(marks) > 500:
            return centre

        def is_symmetry(image: Points) -> bool:
            return bool(np.abs(image[:, None] - marks).min(axis=1).max() < TOUCH)

        if is_symmetry(-marks):
            return 0j
        for axis_squared in (1, -1, 1j, -1j):  # y, z and the diagonals
            if is_symmetry(axis_squared * marks.conj()):
                centre = (centre + axis_squared * centre.conjugate()) / 2
        return centre


def _between_nodes(cells: int) -> Points:
    """A grid of places in a triangle, less its nodes. It is finer if the triangles are few."""
    n = 2 * int(np.clip(np.sqrt(2500 / cells), 2, 6))
    grid = ((u, v) for u in range(n + 1) for v in range(n + 1 - u))
    return np.array([complex(u, v) / n for u, v in grid if 2 * u % n or 2 * v % n])


@lru_cache(maxsize=128)
def _solved(rings: tuple[bytes, ...], fineness: float) -> _Shape:
    outline = Outline(tuple(np.frombuffer(ring).reshape(-1, 3) for ring in rings))
    within_limit(Edges.of(outline))
    edges = Edges.of(joined(outline))
    radius = float(outline.moments()[0, 0] / edges.length.sum())
    discs = discs_of(edges, radius)
    return _Shape(edges, discs, solve(mesh_of(edges, discs, fineness)))


@dataclass(frozen=True, eq=False)
class Warping:
    """The constants of a section, and its shear stresses under a unit T, Vy and Vz.

    All is in SI units and the section's own y and z. An array of stresses has the three loads on
    its first axis, and τxy and τxz on its second. The forces act through the shear centre.
    """

    _shape: _Shape
    _centroid: complex
    _extent: float

    @classmethod
    def of(cls, unit: Outline, centroid: complex, extent: float, fineness: float = 1) -> "Warping":
        """For an outline that has been moved to its centroid and divided by its extent."""
        rings = tuple((np.round(ring / _GRID) * _GRID + 0.0).tobytes() for ring in unit.rings)
        return cls(_solved(rings, fineness), centroid, extent)

    @property
    def J(self) -> float:
        """The torsion constant."""
        return self._shape.solution.J * self._extent**4

    @cached_property
    def W(self) -> float:
        """The torque over the maximum shear stress outside the discs."""
        return float(1 / np.hypot(*self.sampled[0]).max())

    @property
    def Iw(self) -> float:
        """The warping constant."""
        return self._shape.solution.Iw * self._extent**6

    @property
    def shear_centre(self) -> tuple[float, float]:
        """The point (y, z) through which a force causes no twist."""
        point = self._centroid + self._extent * self._shape.shear_centre
        return point.real, point.imag

    def at(self, y: ArrayLike, z: ArrayLike) -> Array:
        """The stresses at points of the material. Inside a disc they depend on the mesh."""
        points = self._to_unit(y, z)
        return self._scaled(self._shape.at(points.ravel())).reshape(3, 2, *points.shape)

    @cached_property
    def samples(self) -> Array:
        """Rows of (y, z) outside the discs and on their rims, dense enough to find any peak."""
        return self._placed(self._shape.samples[0])

    @cached_property
    def sampled(self) -> Array:
        """The stresses at the samples."""
        return read_only(self._scaled(self._shape.samples[1]))

    @cached_property
    def nodes(self) -> Array:
        """Rows of (y, z), all over the material."""
        return self._placed(self._shape.solution.elements.nodes)

    @cached_property
    def nodal(self) -> Array:
        """The stresses at the nodes."""
        return read_only(self._scaled(self._shape.solution.nodal))

    @cached_property
    def triangles(self) -> Indices:
        """Rows of three nodes, anticlockwise, for drawing contours."""
        elements = self._shape.solution.elements
        triangles = elements.cells[:, QUARTERS].reshape(-1, 3)
        a, b, c = elements.nodes[triangles.T]
        return np.where(((c - a) / (b - a)).imag[:, None] > 0, triangles, triangles[:, ::-1])

    @cached_property
    def corners(self) -> Array:
        """Rows of (y, z): the sharp re-entrant corners, round each of which a disc is left out."""
        return self._placed(self._shape.discs.centres)

    @property
    def radii(self) -> Array:
        """The radius of each disc: A/P, or less at a narrow neck or a shallow notch."""
        return self._shape.discs.radii * self._extent

    def left_out(self, y: ArrayLike, z: ArrayLike) -> Mask:
        """Whether each point is inside a disc."""
        return self._shape.discs.cover(self._to_unit(y, z))

    def _to_unit(self, y: ArrayLike, z: ArrayLike) -> Points:
        return np.asarray((np.asarray(y) + 1j * np.asarray(z) - self._centroid) / self._extent)

    def _placed(self, points: Points) -> Array:
        return read_only(rows(self._centroid + self._extent * points))

    def _scaled(self, stresses: Array) -> Array:
        return np.asarray(stresses / self._extent ** np.array([3, 2, 2])[:, None, None])
