"""The kern: each line that touches the section from outside gives one point of its boundary."""

import numpy as np
import shapely

from handbook.sections.outline import Outline
from handbook.units import Array

_STEP = np.radians(2)  # between tangents to a curved stretch


def kern_of(outline: Outline, moments: Array) -> Array:
    """The kern's boundary, anticlockwise, for an outline and its moments about the centroid."""
    hull = shapely.MultiPoint(np.vstack(outline.polygons(_STEP / 2))).convex_hull
    edges = np.diff(shapely.get_coordinates(shapely.orient_polygons(hull)), axis=0)
    angles = np.arctan2(-edges[:, 0], edges[:, 1])
    if outline.arcs:  # even steps take the place of the chords, and so meet the axes
        is_chord = np.hypot(*edges.T) < 1.01 * max(arc.radius for arc in outline.arcs) * _STEP / 2
        is_exact = [_touches_twice(outline, angle) for angle in angles[is_chord]]
        even = np.arange(-np.pi, np.pi - _STEP / 2, _STEP)
        angles = np.concatenate([angles[~is_chord], angles[is_chord][is_exact], even])
    angles = np.sort(angles)
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    distances = np.array([outline.farthest(normal) @ normal for normal in normals])
    points = -normals @ moments[1:, 1:] / (moments[0, 0] * distances[:, None])
    return _corners_only(points)


def _touches_twice(outline: Outline, angle: float) -> bool:
    """Whether the tangent with this normal rests on two corners."""
    normal = np.array([np.cos(angle), np.sin(angle)])
    return bool(
        (outline.corners @ normal > (1 - 1e-12) * outline.farthest(normal) @ normal).sum() > 1
    )


def _corners_only(points: Array) -> Array:
    """Drop repeated points, and those on a straight stretch."""
    size = np.abs(points).max(axis=0)
    unit = points / size @ (1, 1j)
    distinct = np.abs(unit - np.roll(unit, 1)) > 1e-7
    points, unit = points[distinct], unit[distinct]
    turn = np.angle((np.roll(unit, -1) - unit) / (unit - np.roll(unit, 1)))
    corners = points[turn > 1e-7]  # a kern is convex, so it only turns to the left
    return np.where(np.abs(corners) > 1e-12 * size, corners, 0.0)
