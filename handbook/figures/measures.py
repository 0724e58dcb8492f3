"""Dimensions that find their own place."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from handbook.errors import InputError
from handbook.figures.canvas import Canvas
from handbook.figures.curves import direction
from handbook.figures.style import THIN

_CLEAR = 11  # points from all that is drawn to a dimension line


def widths(canvas: Canvas, places: Sequence[float], *texts: str, above: bool = False) -> None:
    """A chain of dimensions between these values of x, under all that is drawn on a flat canvas.

    Each call adds a row farther out. An empty text leaves a gap in the chain.
    """
    _chain(canvas, 0, 1 if above else -1, places, texts)


def heights(canvas: Canvas, places: Sequence[float], *texts: str, right: bool = False) -> None:
    """As `widths`, between values of y, on the left of all that is drawn."""
    _chain(canvas, 1, 1 if right else -1, places, texts)


def across(canvas: Canvas, a: ArrayLike, b: ArrayLike, text: str) -> None:
    """A dimension drawn right between two points, with its text above it or on its right."""
    middle, (x, y) = np.add(a, b) / 2, canvas.page(np.subtract(b, a))
    for end in a, b:
        canvas.arrow([middle, np.asarray(end, float)], THIN)
    canvas.label(text, middle, (-y, x) if x > y else (y, -x))


def radius(canvas: Canvas, length: float, turn: float, text: str) -> None:
    """An arrow from the origin to an arc about it, `turn` radians from the first axis."""
    tip = length * direction(turn)
    canvas.arrow([0 * tip, tip], THIN)
    x, y = canvas.page(tip)
    canvas.label(text, 0.55 * tip, (-y, x) if x > 0 else (y, -x))


def _chain(
    canvas: Canvas, axis: int, side: int, places: Sequence[float], texts: Sequence[str]
) -> None:
    if len(places) != len(texts) + 1:
        raise InputError(f"{len(places)} places have {len(places) - 1} gaps: give a text for each")
    along, out = np.eye(2)[axis], side * np.eye(2)[1 - axis]
    near, far = np.sort(canvas.bounds().reshape(2, 2) @ out)
    steps = canvas.page(np.outer(places, along))
    ends = canvas.model(steps + (far + _CLEAR) * out)
    for step, end in zip(steps, ends, strict=True):
        # An extension line runs inward until it nearly meets something.
        met = canvas.first_met(end, canvas.model(step + near * out))
        canvas.line([canvas.beside(met, 3 * out), canvas.beside(end, 4 * out)], THIN)
    for (a, b), text in zip(pairwise(ends), texts, strict=True):
        for end in (a, b) if text else ():
            canvas.arrow([(a + b) / 2, end], THIN)
        canvas.label(text, (a + b) / 2, out)
