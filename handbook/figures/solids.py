"""Simple bodies for sketches of parts. Draw the farthest first."""

import numpy as np
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas, arc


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
    for i, side in enumerate(np.sign(canvas.toward_viewer)):
        u, v = np.delete(half, i, axis=0)
        face = centre + side * half[i] + np.array([u + v, u - v, -u - v, v - u])
        canvas.solid(face, "tint" if i == 2 else "shade")
