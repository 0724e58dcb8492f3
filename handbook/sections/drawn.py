"""Sections that the user draws: polygons, and compounds of other sections."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.sections.outline import Outline, ring
from handbook.sections.section import Point, Section
from handbook.units import Measure, to_array


@dataclass(frozen=True, init=False)
class Polygon(Section):
    """Corners (y, z) in order, either way round, and likewise those of each hole.

        A = Σ(yᵢ·zᵢ₊₁ − yᵢ₊₁·zᵢ)/2, and like sums over the edges for the moments

    Coordinates are in m. No edge may cross or touch another, and holes must lie inside the outline.

    >>> Polygon([(0, 0), (3, 0), (0, 6)]).centroid
    Point(y=1.0, z=2.0)
    """

    points: tuple[Point, ...]
    holes: tuple[tuple[Point, ...], ...]

    def __init__(self, points: Measure, holes: Iterable[Measure] = ()) -> None:
        outer = _corners(points, "points")
        if not isinstance(holes, Iterable):
            raise InputError(f"holes = {holes!r} must be a list of holes, each a list of corners")
        inner = tuple(_corners(hole, f"holes[{i}]") for i, hole in enumerate(holes))
        left = shapely.Polygon(outer)
        for i, hole in enumerate(map(shapely.Polygon, inner)):
            if not shapely.Polygon(outer).contains_properly(hole):
                raise InputError(f"holes[{i}] must lie inside the outline, not on or outside it")
            if not left.contains_properly(hole):
                raise InputError(f"holes[{i}] overlaps or touches another hole")
            left = shapely.Polygon(outer, inner[: i + 1])
        set_fields(self, points=outer, holes=inner)

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        return Outline((ring(self.points), *(ring(hole[::-1]) for hole in self.holes)))


@dataclass(frozen=True, init=False)
class Compound(Section):
    """Sections joined so that they bend as one.

        A = ΣAᵢ,  zc = ΣAᵢ·zᵢ/A,  Iy = Σ(Iyᵢ + Aᵢ·(zᵢ − zc)²)

    Lengths are in m. The parts are of one material. They may touch or stand apart, but not overlap.

    >>> from handbook import Rectangle
    >>> Compound([Rectangle(1, 4), Rectangle(4, 1).moved(z=2.5)]).centroid.z
    1.25
    """

    parts: tuple[Section, ...]

    def __init__(self, parts: Iterable[Section]) -> None:
        listed = tuple(parts) if isinstance(parts, Iterable) else ()
        if not listed or not all(isinstance(part, Section) for part in listed):
            raise InputError(f"parts = {parts!r} must be a list of one or more sections")
        cores = shapely.buffer([p.region for p in listed], [-p.tolerance for p in listed])
        for i, j in shapely.STRtree(cores).query(cores, "intersects").T:
            if i < j:
                y, z = shapely.get_coordinates((cores[i] & cores[j]).representative_point())[0]
                raise InputError(f"parts[{i}] and parts[{j}] overlap, at y = {y:.4g}, z = {z:.4g}")
        set_fields(self, parts=listed)

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary. Where parts touch, their edges run opposite ways and cancel."""
        # Outside in, so that as a hole in another section it never cuts what is already cut.
        parts = sorted(self.parts, key=lambda part: -part.extent)
        return Outline(tuple(ring for part in parts for ring in part.outline.rings))


def _corners(given: Measure, name: str) -> tuple[Point, ...]:
    """A sound ring, anticlockwise, with no point repeated."""
    points = to_array(given, "m", name)
    if points.ndim != 2 or points.shape[1] != 2:
        raise InputError(f"{name} must be a list of (y, z) pairs")
    points = points[(points != np.roll(points, -1, axis=0)).any(axis=1)]
    if len(points) < 3:
        raise InputError(f"{name} must hold at least three different points")
    along, across = np.linalg.svd(points - points[0], compute_uv=False)
    if across < 1e-12 * along:
        raise InputError(f"{name} lie in one line, and enclose no area")
    if not (shape := shapely.Polygon(points)).is_valid:
        y, z = shapely.is_valid_reason(shape).partition("[")[2].rstrip("]").split()
        raise InputError(f"the outline of {name} crosses or touches itself, at y = {y}, z = {z}")
    return tuple(Point(*point) for point in points[:: 1 if shape.exterior.is_ccw else -1].tolist())
