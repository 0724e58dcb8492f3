"""A labelled load in one call. Places are in the model, and sizes in points on the page."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.curves import arc, direction, ring
from handbook.figures.loads import ARROW, reach, spread
from handbook.figures.style import COUPLE, LOAD, Pen


def force(
    canvas: Canvas,
    at: ArrayLike,
    way: ArrayLike,
    text: str = "",
    *,
    pulls: bool = False,
    length: float = ARROW,
    pen: Pen = LOAD,
    toward: ArrayLike | None = None,
) -> None:
    """An arrow along the vector `way` that ends on a point, or starts from it if it `pulls`.

    The label goes to the arrow's far end, and lies beyond it unless `toward` says where.
    """
    _straight(canvas, at, way, text, pulls, length, pen, toward, double=False)


def moment(
    canvas: Canvas,
    at: ArrayLike,
    axis: ArrayLike,
    text: str = "",
    *,
    pulls: bool = True,
    length: float = ARROW,
    pen: Pen = COUPLE,
    toward: ArrayLike | None = None,
) -> None:
    """A moment as a double-headed arrow along its axis, by the right-hand rule."""
    _straight(canvas, at, axis, text, pulls, length, pen, toward, double=True)


def force_pair(
    canvas: Canvas,
    a: ArrayLike,
    b: ArrayLike,
    text: str = "",
    *,
    pulls: bool = True,
    length: float = ARROW,
    toward: ArrayLike | None = None,
) -> None:
    """Equal and opposite forces on the line through two points. They pull them apart, or push."""
    for at, other in (a, b), (b, a):
        way = np.subtract(at, other) if pulls else np.subtract(other, at)
        force(canvas, at, way, text, pulls=pulls, length=length, toward=toward)


def vector(
    canvas: Canvas,
    tail: ArrayLike,
    head: ArrayLike,
    text: str,
    toward: ArrayLike | None = None,
    pen: Pen = LOAD,
    *,
    double: bool = False,
) -> None:
    """An arrow between two points of the model, so to scale. Its label lies at its head."""
    canvas.arrow(np.array([tail, head], float), pen, double)
    beyond = canvas.page(np.subtract(head, tail))
    canvas.label(text, head, beyond if toward is None else toward, pen.colour)


def couple(
    canvas: Canvas,
    at: ArrayLike,
    text: str = "",
    *,
    clockwise: bool = False,
    toward: ArrayLike = (0, 1),
    radius: float = 13,
    sweep: float = 4.6,
    pen: Pen = COUPLE,
) -> None:
    """A curved arrow in the page, `sweep` radians long. Its middle and its label lie `toward`."""
    middle = float(np.arctan2(*np.asarray(toward, float)[::-1]))
    bend = canvas.beside(at, arc((0, 0), radius, middle - sweep / 2, middle + sweep / 2))
    canvas.arrow(bend[::-1] if clockwise else bend, pen)
    canvas.label(text, canvas.beside(at, radius * direction(middle)), toward, pen.colour)


def torque(
    canvas: Canvas,
    at: ArrayLike,
    axis: ArrayLike,
    text: str = "",
    *,
    radius: float = 22,
    pen: Pen = COUPLE,
) -> None:
    """A curved arrow round an axis in space, by the right-hand rule. It is open at the back."""
    front = canvas.toward_viewer + np.array([0, 0, 0.3])
    bend = ring(at, axis, radius / np.linalg.norm(canvas.projection[0]), front, 4.8)
    canvas.arrow(bend, pen)
    canvas.label(text, bend[np.argmax(canvas.page(bend)[:, 1].round(6))], (0, 1), pen.colour)


def line_load(
    canvas: Canvas,
    start: ArrayLike,
    end: ArrayLike,
    text: str | Sequence[str] = "",
    *,
    way: ArrayLike | None = None,
    shape: tuple[float, float] = (1, 1),
    height: float = 22,
) -> None:
    """A distributed load, downward unless `way` says otherwise.

    `shape` is its size at the two ends, so (0, 1) is a triangle. Two texts label the two ends.
    """
    ends = np.array([start, end], float)
    along = -np.eye(ends.shape[1])[-1] if way is None else np.asarray(way, float)
    texts = [text] if isinstance(text, str) else text
    if len(texts) == 1 and shape[0] != shape[1]:
        texts = [texts[0], ""] if abs(shape[0]) > abs(shape[1]) else ["", texts[0]]
    spread(canvas, ends, np.outer(shape, along), texts, height)


def pressure(
    canvas: Canvas,
    surface: ArrayLike,
    text: str = "",
    *,
    length: float = 13,
    spacing: float = 16,
    pen: Pen | None = None,
) -> None:
    """Arrows that press on a line from its left, so from inside on an anticlockwise `arc`."""
    path, pen = shapely.LineString(canvas.page(surface)), pen or Pen(LOAD.colour, 0.9)
    count = max(round(path.length / spacing), 2)
    along = (np.arange(count) + 0.5) * path.length / count
    before, tips, after = (
        shapely.get_coordinates(shapely.line_interpolate_point(path, along + step))
        for step in (-1, 0, 1)
    )
    lefts = (after - before)[:, ::-1] * (-1, 1)
    lefts /= np.linalg.norm(lefts, axis=1, keepdims=True)
    for tip, left in zip(tips, lefts, strict=True):
        canvas.arrow(canvas.model([tip + (1 + length) * left, tip + left]), pen)
    tip, left = tips[count // 2], lefts[count // 2]
    canvas.label(text, canvas.model(tip + (1 + length) * left), left, pen.colour)


def _straight(
    canvas: Canvas,
    at: ArrayLike,
    way: ArrayLike,
    text: str,
    pulls: bool,
    length: float,
    pen: Pen,
    toward: ArrayLike | None,
    double: bool,
) -> None:
    outward = reach(canvas, way, 1 if pulls else -1)
    near, far = np.asarray(at, float) + np.outer([1, 1 + length], outward)
    canvas.arrow([near, far] if pulls else [far, near], pen, double)
    canvas.label(text, far, canvas.page(outward) if toward is None else toward, pen.colour)
