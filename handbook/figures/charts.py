"""Plain charts: curves against a parameter, and bars against a limit."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from handbook.errors import InputError
from handbook.figures.canvas import Canvas
from handbook.figures.style import SERIES, THIN, WIDTH, Pen, shown
from handbook.rounding import number_text, unit_text
from handbook.units import Array, size_of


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
    *,
    log: Literal["", "x", "y", "xy"] = "",
    dots: Collection[str] = (),
    units: tuple[str, str] = ("", ""),
) -> Figure:
    """Up to five curves, and labelled points.

    On an axis that has one of the `units`, SI values are shown in it, and it is added to the axis's
    name. Other numbers are drawn as given, and so are `x_ticks`.
    `log` names the logarithmic axes. The curves that `dots` names are drawn as separate points.
    """
    is_log = np.array(["x" in log, "y" in log])
    sizes = [size_of(unit) if unit else 1 for unit in units]
    x_name, y_name = (
        ", ".join(filter(None, (name, unit and unit_text(unit))))
        for name, unit in zip((x_name, y_name), units, strict=True)
    )

    def scaled(points: ArrayLike) -> Array:
        found: Array = np.array(points, float) / sizes
        if (found[..., is_log] <= 0).any():
            raise InputError("a logarithmic axis takes only values above zero: leave out the rest")
        found[..., is_log] = np.log10(found[..., is_log])
        return found

    lines = [scaled(np.column_stack(np.broadcast_arrays(c.x, c.y))) for c in curves]
    points = {text: scaled(at) for text, at in (marks or {}).items()}
    all_x, all_y = np.vstack([*lines, *points.values()]).T
    y_scale = _scale(all_y, is_log[1])
    xs, ys = np.array([all_x.min(), all_x.max()]), np.array(list(y_scale))
    canvas = Canvas.flat(WIDTH / np.ptp(xs), 0.62 * WIDTH / np.ptp(ys))
    for x, text in _scale(all_x, is_log[0], x_ticks).items():
        if abs(x - xs.mean()) <= 0.501 * np.ptp(xs):
            canvas.tick((x, ys[0]), (0, -1), text)
    for y, text in y_scale.items():
        canvas.tick((xs[0], y), (-1, 0), text)
    top = (xs[0], ys[-1] + 0.1 * np.ptp(ys))
    canvas.arrow([(xs[0], ys[0]), (xs[-1] + 0.06 * np.ptp(xs), ys[0])], THIN)
    canvas.arrow([(xs[0], ys[0]), top], THIN)
    canvas.label(y_name, top, (1, 0), "muted")
    if ys[0] < 0 < ys[-1] and not is_log[1]:
        canvas.line([(xs[0], 0), (xs[-1], 0)], THIN)
    pens = [
        pen._replace(dash="points") if curve.name in dots else pen
        for curve, pen in zip(curves, SERIES[: len(curves)], strict=True)
    ]
    for line, pen in zip(lines, pens, strict=True):
        canvas.line(line, pen)
    for text, at in points.items():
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


def _scale(values: Array, is_log: bool, given: Sequence[float] | None = None) -> dict[float, str]:
    """The texts of the marks that span an axis, by place. A short log scale has round numbers."""
    low, high = values.min(), values.max()
    if not is_log and high - low < 1e-6 * abs(high):  # a level line, but for rounding
        low, high = min(1.1 * low, 0), max(1.1 * high, 0)
    if is_log and not given and high - low >= 2:
        powers = range(int(np.floor(low + 1e-9)), int(np.ceil(high - 1e-9)) + 1)
        return {n: f"$10^{{{n}}}$" * (n % (1 + len(powers) // 9) == 0) for n in powers}
    if is_log and not given:
        steps = (1, 2, 5) if high - low > 1 else (1, 1.5, 2, 3, 4, 6, 8)
        rounds = np.outer(10.0 ** np.arange(np.floor(low) - 1, high + 2), steps).ravel()
        first, last = np.searchsorted(np.log10(rounds), [low + 1e-9, high - 1e-9])
        given = rounds[first - 1 : last + 1].tolist()
    ticks = given or MaxNLocator(6, steps=[1, 1.5, 2, 2.5, 3, 5, 10]).tick_values(low, high)
    return {float(np.log10(tick) if is_log else tick): number_text(tick) for tick in ticks}
