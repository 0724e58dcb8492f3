"""Simple bodies for sketches of parts. Draw the farthest first."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.curves import arc
from handbook.figures.sections import smoothed
from handbook.figures.style import OUTLINE, Pen
from handbook.sections.section import Section
from handbook.units import Array


def rod(canvas: Canvas, start: ArrayLike, end: ArrayLike, diameter: float) -> None:
    """A round bar between the centres of its ends."""
    ends = np.array([start, end], float)
    _, _, (_, *across) = np.linalg.svd([ends[1] - ends[0]])
    rim = arc((0, 0), diameter / 2) @ np.array(across)
    canvas.solid(np.vstack([ends[0] + rim, ends[1] + rim]))
    canvas.polygon(ends[np.argmax(ends @ canvas.toward_viewer)] + rim, "shade")


def box(canvas: Canvas, corner: ArrayLike, opposite: ArrayLike) -> None:
    """A block with its edges along the axes."""
    corners = np.array([corner, opposite], float)
    centre, half = corners.mean(axis=0), np.diag(np.abs(corners[1] - corners[0]) / 2)
    upright = np.argmax(canvas.projection[1])
    for i, side in enumerate(np.sign(canvas.toward_viewer)):
        u, v = np.delete(half, i, axis=0)
        face = centre + side * half[i] + np.array([u + v, u - v, -u - v, v - u])
        canvas.solid(face, "tint" if i == upright else "shade")


def arm(canvas: Canvas, start: ArrayLike, end: ArrayLike, depth: float, thickness: float) -> None:
    """A flat lever on a bar that lies along x. It runs along y or z, between two centres.

    `thickness` is along x. The lever reaches a little past `end`, where its load acts.
    """
    ends = np.array([start, end], float)
    way = np.sign(ends[1] - ends[0])
    half = np.where(way, 0, [thickness / 2, depth / 2, depth / 2])
    box(canvas, ends[0] - half, ends[1] + half + min(depth, thickness) * way)


def prism(canvas: Canvas, section: Section, start: float, end: float) -> None:
    """A bar of any section along x, with the section's y and z as they are."""
    far, near = sorted([start, end], key=lambda x: x * canvas.toward_viewer[0])
    shape = shapely.orient_polygons(smoothed(section))

    def seen(x: float, points: Array) -> Array:
        return canvas.page(np.insert(points, 0, x, axis=1))

    rings = [shapely.get_coordinates(r) for r in shapely.get_rings(shapely.get_parts(shape))]
    sides = [side for ring in rings for side in _sides(ring, canvas.toward_viewer[1:])]
    for side in sorted(sides, key=lambda side: (side @ canvas.toward_viewer[1:]).mean()):
        canvas.polygon(canvas.model(np.vstack([seen(far, side), seen(near, side[::-1])])))
    canvas.region(shapely.transform(shape, lambda yz: seen(near, yz)), "shade", on_page=True)


def _sides(ring: Array, to_viewer: Array) -> list[Array]:
    """The stretches of an outline that face the viewer, each from one sharp corner to the next."""
    edges = np.diff(ring, axis=0)
    edges /= np.linalg.norm(edges, axis=1, keepdims=True)
    faces = edges @ (-to_viewer[1], to_viewer[0]) > 1e-9
    is_sharp = (edges * np.roll(edges, 1, axis=0)).sum(axis=1) < 0.8
    starts = np.flatnonzero(is_sharp | (faces != np.roll(faces, 1)))
    twice = np.vstack([ring[:-1], ring])
    ends = np.append(starts[1:], starts[:1] + len(edges))
    return [twice[a : b + 1] for a, b in zip(starts, ends, strict=True) if faces[a]]


def helix(
    canvas: Canvas, start: ArrayLike, end: ArrayLike, diameter: float, turns: float, wire: float = 4
) -> None:
    """A coil spring in space, between the centres of its ends. `wire` is in points."""
    ends = np.array([start, end], float)
    axis = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])
    side = np.cross(canvas.toward_viewer, axis)
    side /= np.linalg.norm(side)
    halves = np.arange(np.ceil(2 * turns))
    for half in [*halves[1::2], *halves[::2]]:  # those at the back first
        turn = np.pi * np.linspace(half, min(half + 1, 2 * turns), 20)[:, None]
        around = np.cos(turn) * side + np.sin(turn) * np.cross(axis, side)
        points = ends[0] + turn / (2 * np.pi * turns) * (ends[1] - ends[0]) + diameter / 2 * around
        canvas.line(points, Pen("ink", wire + 1.5 * OUTLINE.width))
        canvas.line(points, Pen("shade" if half % 2 else "tint", wire))
