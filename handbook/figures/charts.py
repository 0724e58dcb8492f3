"""Plain charts: curves against a parameter, and bars against a limit."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.style import SERIES, THIN, WIDTH, Pen, shown
from handbook.rounding import number_text, unit_text
from handbook.units import Array


class Curve(NamedTuple):
    """A named line of a plot."""

    name: str
    x: ArrayLike
    y: ArrayLike


def plot(
    curves: Sequence[Curve],
    x_name: str,
    y_name: str,
    description: str,
    marks: Mapping[str, tuple[float, float]] | None = None,
    x_ticks: Sequence[float] | None = None,
) -> Figure:
    """Up to five curves, and labelled points. Numbers are drawn as given: name their units."""
    lines = [np.column_stack(np.broadcast_arrays(curve.x, curve.y)) for curve in curves]
    all_x, all_y = np.vstack([*lines, *(marks or {}).values()]).T
    xs, ys = np.array([all_x.min(), all_x.max()]), _ticks(all_y)
    canvas = Canvas.flat(WIDTH / np.ptp(xs), 0.62 * WIDTH / np.ptp(ys))
    for x in x_ticks or _ticks(all_x):
        if abs(x - xs.mean()) <= 0.501 * np.ptp(xs):
            canvas.tick((x, ys[0]), (0, -1), number_text(x))
    for y in ys:
        canvas.tick((xs[0], y), (-1, 0), number_text(y))
    top = (xs[0], ys[-1] + 0.1 * np.ptp(ys))
    canvas.arrow([(xs[0], ys[0]), (xs[-1] + 0.06 * np.ptp(xs), ys[0])], THIN)
    canvas.arrow([(xs[0], ys[0]), top], THIN)
    canvas.label(y_name, top, (1, 0), "muted")
    if ys[0] < 0 < ys[-1]:
        canvas.line([(xs[0], 0), (xs[-1], 0)], THIN)
    pens = SERIES[: len(curves)]
    for line, pen in zip(lines, pens, strict=True):
        canvas.line(line, pen)
    for text, at in (marks or {}).items():
        canvas.dot(at)
        canvas.label(text, at, (0.4, 1))
    canvas.note(x_name)
    if len(curves) > 1:
        canvas.legend([(curve.name, pen) for curve, pen in zip(curves, pens, strict=True)])
    return canvas.finish(description)


def comparison(values: Mapping[str, float], limit: float, limit_name: str, unit: str) -> Figure:
    """A bar for each SI value, with the part past the limit set off."""
    canvas = Canvas.flat(0.72 * WIDTH / max(limit, *values.values()), -22)
    for row, (name, value) in enumerate(values.items()):
        parts = [(0, min(value, limit), "shade"), (limit, value, "red")]
        for start, end, fill in parts if value > limit else parts[:1]:
            top, bottom = row - 0.3, row + 0.3
            canvas.polygon([(start, top), (end, top), (end, bottom), (start, bottom)], fill, THIN)
        canvas.label(name, (0, row), (-1, 0))
        canvas.label(shown(value, unit), (max(value, limit), row), (1, 0))
    canvas.line([(limit, -0.8), (limit, len(values) - 0.4)], Pen("ink", 1.2, "dashed"))
    caption = f"{limit_name} {shown(limit, unit)} {unit_text(unit)}"
    canvas.label(caption, (limit, -0.8), (0, 1))
    listed = ", ".join(f"{name} {shown(value, unit)}" for name, value in values.items())
    return canvas.finish(f"Bars against the {caption}: {listed}.".replace("$", ""))


def _ticks(values: Array) -> Array:
    locator = MaxNLocator(6, steps=[1, 1.5, 2, 2.5, 3, 5, 10])
    return np.asarray(locator.tick_values(values.min(), values.max()), float)
