"""The eigenvalues of symmetric 3 × 3 tensors, in closed form where there are many.

A tensor is a column of six rows: xx, yy, zz, xy, yz, xz.
"""

from collections.abc import Sequence

import numpy as np

from handbook.units import Array, Real

_FEW = 100  # below this, LAPACK has finished before the closed form has got going
_BLOCK = 6000  # tensors whose intermediate results fit in the cache together
_TINY = np.finfo(np.float64).tiny
_AS_MATRIX = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
_TIMES_IN_MATRIX = np.array([1.0, 1.0, 1.0, 2.0, 2.0, 2.0])


def eigenvalues(components: Sequence[Real]) -> Array:
    """In descending order, of shape (3, ...), from six components of one shape."""
    rows = [np.reshape(component, -1) for component in components]
    values = np.empty((3, rows[0].size))
    solve = _by_lapack if rows[0].size < _FEW else _in_closed_form
    for start in range(0, rows[0].size, _BLOCK):
        block = slice(start, start + _BLOCK)
        values[:, block] = solve(np.array([row[block] for row in rows]))
    return values.reshape(3, *np.shape(components[0]))


def _by_lapack(tensors: Array) -> Array:
    return np.asarray(np.linalg.eigvalsh(tensors[_AS_MATRIX].T).T[::-1], np.float64)


def _in_closed_form(tensors: Array) -> Array:
    is_plane = (tensors[3:] == 0).sum(axis=0, dtype=np.int8) >= 2
    if is_plane.all():
        return _plane(tensors)
    values = _general(tensors)
    if is_plane.any():
        values[:, is_plane] = _plane(tensors[:, is_plane])
    return values


def _plane(tensors: Array) -> Array:
    """Mohr's circle, for at most one shear. The axis that is free of shear keeps its value."""
    xx, yy, zz, xy, yz, xz = tensors
    a, b, free = np.where(yz != 0, (yy, zz, xx), np.where(xz != 0, (zz, xx, yy), (xx, yy, zz)))
    half = np.abs(a / 2 - b / 2)
    spread = np.hypot(half, xy + yz + xz) - half  # exactly 0 without shear
    high, low = np.maximum(a, b) + spread, np.minimum(a, b) - spread
    return np.array([np.maximum(high, free), np.clip(free, low, high), np.minimum(low, free)])


def _general(tensors: Array) -> Array:
    """mean + √(2/3)·|s|·cos(θ + 2πk/3), for the deviator s and its Lode angle θ.

    3θ is the angle between s and the deviator of s². The usual arccosine loses half the digits
    where two roots are close; taken from its sine and its cosine, the angle loses none.
    """
    scale = np.maximum(np.abs(tensors).max(axis=0), _TINY)  # no power overflows or vanishes
    s = tensors / scale
    mean = _remove_mean(s)
    norm = np.sqrt(_dot(s, s))
    s *= 1 / np.maximum(norm, _TINY)

    square = _square(s)
    _remove_mean(square)
    along = _dot(square, s)
    across = np.subtract(square, along * s, out=square)
    theta = np.arctan2(np.sqrt(_dot(across, across)), along) / 3

    sin = np.sin(theta)
    a, b = norm * np.sqrt((1 - sin**2) / 6), norm * sin / np.sqrt(2)  # θ ≤ 60°, so no digit is lost
    first, second, third = mean + 2 * a, mean - a + b, mean - a - b
    # Rounding may swap two equal roots.
    return np.asarray(scale * np.array([np.maximum(first, second), second, third]))


def _remove_mean(tensors: Array) -> Array:
    """Turn tensors into their deviators, in place, and return the mean that they had."""
    mean: Array = (tensors[0] + tensors[1] + tensors[2]) / 3
    tensors[:2] -= mean
    tensors[2] = -tensors[0] - tensors[1]  # no trace is left, however large the mean was
    return mean


def _square(tensors: Array) -> Array:
    xx, yy, zz, xy, yz, xz = tensors
    normal = xx**2 + xy**2 + xz**2, yy**2 + xy**2 + yz**2, zz**2 + yz**2 + xz**2
    shear = (xx + yy) * xy + xz * yz, (yy + zz) * yz + xy * xz, (xx + zz) * xz + xy * yz
    return np.array([*normal, *shear])


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(_TIMES_IN_MATRIX @ (a * b))
