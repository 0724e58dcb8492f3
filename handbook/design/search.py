"""The highest point of a smooth function over a box, when it may have several hills."""

from collections.abc import Callable, Sequence

import numpy as np

from handbook.units import Array

CONTENDER = 0.9  # the grids in use are fine enough to see a hill to within 10 % of its height
_MOST_HILLS = 12
_MOST_STEPS = 300
_FINEST = 3.0**-11  # the spacing, in grid cells, at which a climb ends


def survey(height: Callable[..., Array], axes: Sequence[Array]) -> Array:
    """The heights on the grid. `height` takes one array for each axis, and broadcasts them."""
    heights = height(*np.meshgrid(*axes, indexing="ij", sparse=True))
    return np.broadcast_to(heights, [len(axis) for axis in axes])


def summits(height: Callable[..., Array], axes: Sequence[Array]) -> tuple[Array, Array]:
    """The top of every hill that might be the highest: rows of coordinates, and the heights.

    Each hill on the grid is climbed with a small grid of its own, which shrinks as it arrives.
    """
    place = _hills(survey(height, axes))
    hills, last = np.arange(len(place)), np.array([len(axis) - 1 for axis in axes])
    # Along a single line a call costs more than its points do, so take more points in fewer calls.
    zoom = 27 if np.count_nonzero(last) == 1 else 3
    offsets = [np.linspace(-1, 1, 2 * zoom + 1) if count else np.zeros(1) for count in last]
    stencil = np.meshgrid(*offsets, indexing="ij", sparse=True)
    moves = np.stack(np.broadcast_arrays(*stencil), axis=-1).reshape(-1, len(axes))
    staying = len(moves) // 2
    step = np.ones(len(place))
    for _ in range(_MOST_STEPS):
        around = (
            _on(axis, (place[:, i] + np.multiply.outer(stencil[i].T, step)).T)
            for i, axis in enumerate(axes)
        )
        heights = height(*around).reshape(len(place), -1)
        best = heights.argmax(axis=1)
        best[heights[hills, best] <= heights[:, staying] * (1 + 1e-14)] = staying
        wanted = place + moves[best] * step[:, None]
        place = np.clip(wanted, 0, last)
        on_its_way = ((np.abs(moves[best]) == 1) & (place == wanted)).any(axis=1)
        if not on_its_way.any() and step.max() < 2 * zoom * _FINEST:
            break
        # Growing again lets a climb follow a long narrow ridge to its top.
        step = np.clip(np.where(on_its_way, step * zoom, step / zoom), zoom * _FINEST, 1)
    coordinates = [_on(axis, place[:, i]) for i, axis in enumerate(axes)]
    return np.column_stack(coordinates), heights[hills, best]


def _on(axis: Array, index: Array) -> Array:
    return np.asarray(np.interp(index, np.arange(len(axis)), axis))


def _hills(heights: Array) -> Array:
    """The indices of the highest points that no neighbour tops. A plateau gives its first."""
    level = (heights / (heights.max() or 1)).round(12)
    is_top = level >= CONTENDER * level.max()
    for axis in np.flatnonzero(np.greater(level.shape, 1)).tolist():
        is_top &= np.diff(level, axis=axis, prepend=-np.inf) > 0
        is_top &= np.diff(level, axis=axis, append=-np.inf) <= 0
    highest_first = np.argsort(-level[is_top], kind="stable")
    return np.argwhere(is_top)[highest_first[:_MOST_HILLS]].astype(np.float64)
