"""A quantity plotted perpendicular to a base line, hatched, with its signs and its values."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.style import OUTLINE, shown, sign_colour
from handbook.members.diagram import Diagram, Ordinate
from handbook.units import Array

_RULE_SPACING = 4.5
_ROOM_FOR_A_SIGN = 11.5


class Frame(NamedTuple):
    """Where x = 0 lies, and the model vectors for a unit of x and for a unit of the value."""

    origin: Array
    along: Array
    out: Array

    def at(self, x: Array | float, value: Array | float = 0.0) -> Array:
        """The model points of these ordinates."""
        return np.asarray(
            self.origin + np.multiply.outer(x, self.along) + np.multiply.outer(value, self.out)
        )


def _lobe(
    canvas: Canvas, frame: Frame, diagram: Diagram, start: float, end: float, opaque: bool
) -> None:
    """Hatch a stretch on which the values have one sign, and mark that sign if there is room."""
    along, out = canvas.page(frame.along), canvas.page(frame.out)
    stops = sorted({start, end, *(x for x, _ in diagram.landmarks if start < x < end)})
    rules = np.linalg.norm(along) / _RULE_SPACING
    x = np.unique(
        np.concatenate([np.linspace(a, b, 2 + int(rules * (b - a))) for a, b in pairwise(stops)])
    )
    heights = np.append(diagram(x[:-1]), diagram(x[-1], "left"))
    if not heights.any():
        return
    colour = sign_colour(heights.sum())
    canvas.hatch(frame.at(x), frame.at(x, heights), colour, opaque)
    middle = np.abs(heights) @ x / np.abs(heights).sum()
    height = np.interp(middle, x, heights)
    across = abs(np.linalg.det([along, out]))
    room = min(
        abs(height) * across / np.linalg.norm(along), (end - start) * across / np.linalg.norm(out)
    )
    if room > _ROOM_FOR_A_SIGN:
        canvas.sign(frame.at(middle, height / 2), height > 0, colour)


def draw_diagram(canvas: Canvas, frame: Frame, diagram: Diagram, opaque: bool = False) -> None:
    """Hatch a diagram, from each jump or zero to the next. If `opaque`, it hides what is behind."""
    inner = np.array(diagram.breaks[1:-1])
    jumps = inner[~np.isclose(diagram(inner, "left"), diagram(inner), 1e-9, 0)]
    for start, end in pairwise(sorted({0.0, *jumps, *diagram.zeros, diagram.breaks[-1]})):
        _lobe(canvas, frame, diagram, start, end, opaque)


def worth_labelling(diagram: Diagram) -> list[Ordinate]:
    """The values at ends, jumps and extremes, but for zeros. A level stretch has one, midway."""
    runs: list[list[Ordinate]] = []
    for mark in diagram.landmarks:
        if runs and np.isclose(mark.value, runs[-1][0].value, 1e-9, 0):
            runs[-1].append(mark)
        else:
            runs.append([mark])
    noise = 1e-9 * abs(diagram.extreme.value)
    marks = (Ordinate((run[0].x + run[-1].x) / 2, run[0].value) for run in runs)
    return [mark for mark in marks if abs(mark.value) > noise]


def label_value(canvas: Canvas, frame: Frame, mark: Ordinate, unit: str, lean: int = 0) -> None:
    """Write a value at the tip of its ordinate, leaning along x by the sign of `lean`."""
    out, along = (v / np.linalg.norm(v) for v in canvas.page([frame.out, frame.along]))
    toward = np.sign(mark.value) * out + 0.6 * lean * along
    canvas.label(shown(mark.value, unit), frame.at(*mark), toward, sign_colour(mark.value))


def hatched(
    canvas: Canvas,
    start: ArrayLike,
    end: ArrayLike,
    values: Diagram | ArrayLike,
    unit: str | None = None,
    *,
    texts: Sequence[str] = (),
    height: float = 30,
    largest: float | None = None,
) -> Frame:
    """A diagram on the base line from `start` to `end`, with positive values on its left.

    `values` is a member's diagram, or values at equal steps. A `unit` writes the values at the
    ends and extremes; `texts` label points at equal steps instead. The value `largest`, which is
    the diagram's own if absent, is drawn `height` points high, or on the right if that is negative.
    """
    diagram = values if isinstance(values, Diagram) else through(values)
    run, length = np.subtract(end, start), diagram.breaks[-1]
    left = canvas.page(run)[::-1] * (-1, 1) / np.linalg.norm(canvas.page(run))
    rise = height / abs(largest or diagram.extreme.value or 1)
    frame = Frame(np.asarray(start, float), run / length, canvas.model(rise * left))
    draw_diagram(canvas, frame, diagram)
    canvas.line(frame.at(np.array([0, length])), OUTLINE)
    if unit is not None:
        on_slopes = set() if values is diagram else _on_slopes(diagram)
        for mark in worth_labelling(diagram):
            if mark.x not in on_slopes:
                label_value(canvas, frame, mark, unit)
    for x, text in zip(np.linspace(0, length, len(texts)), texts, strict=True):
        value = float(diagram(x, "left" if x else "right"))
        toward = np.sign(value or 1) * rise * left
        canvas.label(text, frame.at(x, value), toward, sign_colour(value) if value else "ink")
    return frame


def _on_slopes(samples: Diagram) -> set[float]:
    """Where a broken line goes on rising, or goes on falling: those samples are no extremes."""
    rises = np.sign(np.diff(samples(np.array(samples.breaks))))
    return {
        x for x, same in zip(samples.breaks[1:], rises[:-1] * rises[1:], strict=False) if same > 0
    }


def through(values: ArrayLike, x: ArrayLike | None = None) -> Diagram:
    """The broken line through values at the places `x`, which start at 0, or at equal steps."""
    heights = np.asarray(values, float)
    breaks = np.linspace(0, 1, len(heights)) if x is None else np.asarray(x, float)
    slopes = np.diff(heights) / np.diff(breaks)
    return Diagram(
        tuple(breaks.tolist()), tuple(zip(heights.tolist(), slopes.tolist(), strict=False))
    )
