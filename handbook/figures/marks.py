"""What a draughtsman adds to a sketch: points, angles, centre lines, dimensions and notes."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.curves import direction
from handbook.figures.style import CENTRE, MEMBER, THIN, Pen


def point(
    canvas: Canvas,
    at: ArrayLike,
    text: str,
    toward: ArrayLike = (1, 1),
    colour: str = "ink",
    hollow: bool = False,
) -> None:
    """A dot and its name."""
    canvas.dot(at, colour, hollow)
    canvas.label(text, at, toward, colour)


def points(canvas: Canvas, places: Mapping[str, ArrayLike], colour: str = "blue") -> None:
    """Dots under their names, each named on the side away from the middle of the drawing."""
    middle = canvas.middle()
    for text, at in places.items():
        point(canvas, at, text, canvas.page(np.subtract(at, middle)).round(6), colour)


def member(canvas: Canvas, nodes: Mapping[str, ArrayLike]) -> None:
    """A bar through named nodes, in their order. A corner has its name on the inside."""
    path = np.array(list(nodes.values()), float)
    canvas.line(path, MEMBER)
    ways = np.diff(canvas.page(path), axis=0)
    ways /= np.linalg.norm(ways, axis=1, keepdims=True)
    inward = np.diff(ways, axis=0).round(6)
    sides = [-ways[0], *(way if way.any() else (0, -1) for way in inward), ways[-1]]
    for name, at, side in zip(nodes, path, sides, strict=True):
        canvas.label(name, at, side)


def angle(
    canvas: Canvas,
    corner: ArrayLike,
    first: ArrayLike,
    second: ArrayLike,
    text: str,
    radius: float = 28,
    pen: Pen = THIN,
) -> None:
    """The smaller angle between two vectors from a corner, as an arc of `radius` points."""
    u, v = (np.asarray(way, float) / np.linalg.norm(way) for way in (first, second))
    across = v - (u @ v) * u
    turns = np.linspace(0, np.arctan2(np.linalg.norm(across), u @ v), 25)
    plane = np.array([u, across / (np.linalg.norm(across) or 1)])
    ways = np.column_stack([np.cos(turns), np.sin(turns)]) @ plane
    bend = np.add(corner, radius * ways / np.linalg.norm(canvas.page(ways[12])))
    canvas.line(bend, pen)
    canvas.label(text, bend[12], canvas.page(ways[12]), "ink" if pen == THIN else pen.colour)


def centre_line(canvas: Canvas, start: ArrayLike, end: ArrayLike) -> None:
    """A dash-dot line, which runs a little past both points."""
    run = np.subtract(end, start)
    past = 7 * run / np.linalg.norm(canvas.page(run))
    canvas.guide([np.subtract(start, past), np.add(end, past)], CENTRE)


def dimensions(
    canvas: Canvas,
    points: ArrayLike,
    *texts: str,
    toward: ArrayLike = (0, -1),
    gap: float = 18,
) -> None:
    """A chain of dimensions between points in a row, `gap` points `toward` a side of the page."""
    offset = canvas.model(gap * np.asarray(toward, float) / np.linalg.norm(toward))
    for (a, b), text in zip(pairwise(np.asarray(points, float)), texts, strict=True):
        canvas.dimension(a, b, offset, text)


def callout(
    canvas: Canvas, at: ArrayLike, text: str, toward: ArrayLike = (1, 1), length: float = 22
) -> None:
    """A note, with a thin arrow to the point that it is about."""
    tail = canvas.beside(at, length * np.asarray(toward, float) / np.linalg.norm(toward))
    canvas.arrow([tail, np.asarray(at, float)], THIN)
    canvas.label(text, tail, toward)


def gauge(canvas: Canvas, at: ArrayLike, turn: float = 0, text: str = "") -> None:
    """A strain gauge, `turn` radians anticlockwise from the right of the page."""
    axes = np.array([direction(turn), direction(turn + np.pi / 2)])
    backing = [(-12, -5), (12, -5), (12, 5), (-12, 5)] @ axes
    canvas.polygon(canvas.beside(at, backing), "paper", Pen("green", 0.9))
    grid = [(x * (-1) ** i, y) for i, y in enumerate((-2.7, -0.9, 0.9, 2.7)) for x in (-9, 9)]
    canvas.line(canvas.beside(at, grid @ axes), Pen("green", 0.6))
    canvas.label(text, canvas.beside(at, 12 * axes[0]), axes[0], "green")


def rosette(canvas: Canvas, at: ArrayLike, turns: Sequence[float], texts: Sequence[str]) -> None:
    """Gauges on rays from a point."""
    for turn, text in zip(turns, texts, strict=True):
        ray = canvas.beside(at, np.outer([0, 44], direction(turn)))
        canvas.line(ray, THIN)
        gauge(canvas, ray[1], turn, text)
    canvas.dot(at)
