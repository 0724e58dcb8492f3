"""Symbols for loads and supports in space. Their sizes are in points, at any scale."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.style import COUPLE, LOAD, THIN, Pen
from handbook.figures.supports import pin, roller
from handbook.units import Array

ARROW = 32


def reach(canvas: Canvas, direction: ArrayLike, points: float) -> Array:
    """The model vector along a direction that is so long on the page, or less if nearly end-on."""
    vector = np.asarray(direction, float)
    unshortened = np.linalg.norm(canvas.projection[0]) * np.linalg.norm(vector) * (len(vector) > 2)
    return np.asarray(vector * points / max(np.linalg.norm(canvas.page(vector)), 0.4 * unshortened))


def vector(
    canvas: Canvas,
    at: ArrayLike,
    direction: ArrayLike,
    text: str,
    moment: bool = False,
    may_step_aside: bool = False,
) -> None:
    """A force, or a moment by the right-hand rule, that ends at a point or starts from it.

    It takes the clearer of those two places, or one farther out along its line, or if it
    `may_step_aside`, one beside the member that lies on that line.
    """
    step = reach(canvas, direction, 1)
    places = [
        (-3 - ARROW, -3),
        (3, 3 + ARROW),
        (-9 - 2 * ARROW, -9 - ARROW),
        (9 + ARROW, 9 + 2 * ARROW),
    ]
    lines = [np.asarray(at) + np.outer(place, step) for place in places]
    prices = [0, 0, 1.5, 1.5]
    if may_step_aside and min(canvas.clutter(line, 1) for line in lines[:2]) > 0.7 * ARROW:
        aside = canvas.model(canvas.page(step)[::-1] * (-1, 1))
        aside *= 9 if canvas.page(aside) @ (1e-3, 1) > 0 else -9
        lines += [line + side * aside for side in (1, -1) for line in lines[:2]]
        prices = [0, 0, 2.5, 2.5, 1.2, 1.2, 1.4, 1.4]
    costs = []
    for line, price in zip(lines, prices, strict=True):
        costs.append(round(canvas.clutter(line, 3) / 8) + price)
        if not costs[-1]:
            break
    best = int(np.argmin(costs))
    pen = COUPLE if moment else LOAD
    canvas.arrow(lines[best], pen, double=moment)
    leaves = best % 2
    if best < len(places):
        toward = canvas.page(step) * (1 if leaves else -1)
        canvas.label(text, lines[best][leaves], toward, pen.colour)
    else:
        toward = canvas.page(lines[best][0] - lines[leaves][0])
        canvas.label(text, lines[best].mean(axis=0), toward, pen.colour)


def spread(
    canvas: Canvas, ends: Array, intensities: Array, texts: Sequence[str], height: float = 22
) -> None:
    """A linear load between two points, as a comb of arrows. `texts` label it, or its two ends."""
    sizes = np.linalg.norm(intensities, axis=1)
    largest, pen = intensities[sizes.argmax()], Pen(LOAD.colour, 0.9)
    rises = -intensities * np.linalg.norm(reach(canvas, largest, height)) / sizes.max()
    run = ends[1] - ends[0]
    shares = np.linspace(0, 1, 2 + int(np.linalg.norm(canvas.page(run)) / 13))[:, None]
    points, tails = ends[0] + shares * run, rises[0] + shares * (rises[1] - rises[0])
    if np.isclose(abs(run @ largest), np.linalg.norm(run) * sizes.max(), 1e-3, 0):
        # A load along the member goes beside it, as short arrows that follow each other.
        aside = canvas.model(canvas.page(reach(canvas, run, 7))[::-1] * (-1, 1))
        points, tails = points + aside, 0.45 * tails
    else:
        canvas.line(ends + rises, pen)
    for point, tail in zip(points, tails, strict=True):
        if np.linalg.norm(canvas.page(tail)) > 5:
            canvas.arrow([point + tail, point], pen)
    anchors = (
        [ends.mean(axis=0) + tails[0]] if len(texts) == 1 else points[[0, -1]] + tails[[0, -1]]
    )
    for text, anchor, size in zip(texts, anchors, sizes, strict=False):
        if size and text:
            canvas.label(text, anchor, -canvas.page(largest), pen.colour)


def clamp(canvas: Canvas, centre: ArrayLike, normal: ArrayLike) -> None:
    """A piece of wall, perpendicular to the member that it holds."""
    at = np.asarray(centre, float)
    _, _, (_, u, v) = np.linalg.svd([np.asarray(normal, float)])
    u, v = np.array([u, v]) * 11 / np.linalg.norm(canvas.projection[0])
    canvas.solid(at + np.array([u + v, u - v, -u - v, v - u]), "shade")
    for c in np.linspace(-1.5, 1.5, 7):
        low, high = max(-1, c - 1), min(1, c + 1)
        canvas.line(at + np.array([low * u + (c - low) * v, high * u + (c - high) * v]), THIN)


def bearing(canvas: Canvas, at: ArrayLike, slides: bool) -> None:
    """A support under a point: a pin, or a roller if it slides."""
    (roller if slides else pin)(canvas, at)


def triad(
    canvas: Canvas,
    at: ArrayLike | None = None,
    axes: ArrayLike | None = None,
    names: Sequence[str] = "xyz",
    size: float = 22,
) -> None:
    """Named axes from a point. By default they are the model's own, in a free corner."""
    at = canvas.free_corner(30) if at is None else at
    axes = np.eye(len(names)) if axes is None else np.asarray(axes)
    for direction, name in zip(axes, names, strict=True):
        canvas.axis(at, np.add(at, reach(canvas, direction, size)), f"${name}$")
