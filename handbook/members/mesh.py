"""A bar cut at every node and wherever a load starts or stops, into elements of one polynomial."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from handbook.members.bar_loads import SAME_PLACE, PartialLoad
from handbook.members.junctions import Indices
from handbook.members.polynomials import NOISE
from handbook.members.scheme import Scheme
from handbook.units import Array


class Mesh:
    """The elements of segment i are those from `first[i]` up to `first[i + 1]`.

    `points` are the scheme's nodes and then the cuts. For each element: its segment (`owner`), its
    two points (`ends`), its limits along the segment (`bounds`) and in space (`places`), and the
    global `intensity` at both. `loads` are rows of force and moment on the `loaded` points.
    """

    def __init__(self, scheme: Scheme) -> None:
        self.scheme, given = scheme, scheme.loads
        cut = sorted({*scheme.inner, *given.points, *given.parts})
        breaks = {i: _breaks(scheme, i) for i in cut}
        counts = np.ones(len(scheme.links), np.intp)
        counts[cut] = [len(xs) - 1 for xs in breaks.values()]
        self.first = np.concatenate([[0], counts.cumsum()])
        self.owner = np.arange(len(counts)).repeat(counts)
        self.axes = scheme.axes[self.owner]
        self.ends = scheme.ends[self.owner]
        self.places = scheme.points[self.ends]
        self.bounds = scheme.lengths[self.owner, None] * (0.0, 1.0)
        self.intensity = given.intensities[self.owner]
        points, count = [scheme.points], len(scheme.points)
        loaded = [np.array([scheme.index[name] for name in given.on_nodes], np.intp)]
        loads = [np.reshape(list(given.on_nodes.values()), (-1, 6))]
        for i, xs in breaks.items():
            ids = np.full(len(xs), -1)
            ids[[0, -1]] = scheme.ends[i]
            inner = scheme.inner.get(i, [])
            ids[_nearest(xs, [c.x for c in inner])] = [c.node for c in inner]
            share = (xs / xs[-1])[:, None]
            start, end = scheme.points[scheme.ends[i]]
            places = start + share * (end - start)
            points.append(places[ids < 0])
            ids[ids < 0] = count + np.arange(len(points[-1]))
            count += len(points[-1])
            own = slice(*self.first[i : i + 2])
            self.ends[own], self.bounds[own], self.places[own] = map(_pairs, (ids, xs, places))
            first, last = given.intensities[i]
            self.intensity[own] = _pairs(first + share * (last - first))
            if i in given.parts:
                self.intensity[own] += _summed(given.parts[i], xs)
            if i in given.points:
                at, forces, moments = zip(*given.points[i], strict=True)
                loaded.append(ids[_nearest(xs, at)])
                loads.append(np.hstack([forces, moments]))
        self.points: Array = np.concatenate(points)
        self.loaded: Indices = np.concatenate(loaded)
        self.loads: Array = np.concatenate(loads)
        self.lengths: Array = self.bounds[:, 1] - self.bounds[:, 0]

    def in_own_axes(self, vectors: Array) -> Array:
        """Global vectors, one or more for each element, in its own axes."""
        turned: Array = np.einsum("nij,n...j->n...i", self.axes, vectors)
        return turned

    def polynomials(self, starts: Array, intensity: Array) -> Array:
        """Of shape (elements, 6, 4), from the resultants at x = 0 and the global `intensity`.

        They integrate dF/dx = −q, dMy/dx = Vz and dMz/dx = −Vy.
        """
        own = self.in_own_axes(intensity)
        first, last = cleaned(own, np.abs(own).max(axis=2, keepdims=True)).swapaxes(0, 1)
        table = np.zeros((len(starts), 6, 4))
        table[:, :, 0] = starts
        table[:, :3, 1] = -first
        table[:, :3, 2] = (first - last) / (2 * self.lengths[:, None])
        table[:, 4, 1:] = table[:, 2, :3] / (1, 2, 3)
        table[:, 5, 1:] = -table[:, 1, :3] / (1, 2, 3)
        return table + 0.0


def cleaned(values: Array, beside: Array | float) -> Array:
    """The values, with zero for those that are only the rounding of others as large as `beside`."""
    return np.where(np.abs(values) > NOISE / 100 * beside, values, 0)


def evaluated(table: Array, xs: Array) -> Array:
    """Each element's polynomials at its own row of `xs`: of shape (elements, polynomials, xs)."""
    return table @ xs[:, None, :] ** np.arange(table.shape[2])[:, None]


def is_compressed(axial: Array, lengths: Array) -> NDArray[np.bool_]:
    """For each element, whether its polynomial for N, which is at most quadratic, dips below 0."""
    vertex = -axial[:, 1] / np.where(axial[:, 2], 2 * axial[:, 2], np.inf)
    xs = np.column_stack([np.zeros_like(lengths), np.clip(vertex, 0, lengths), lengths])
    N = evaluated(axial[:, None], xs)[:, 0]
    return np.asarray(N.min(axis=1) < -1e-9 * np.abs(N).max(axis=1))


def _breaks(scheme: Scheme, i: int) -> Array:
    length = scheme.lengths[i]
    xs = np.unique(
        [
            0.0,
            *(contact.x for contact in scheme.inner.get(i, ())),
            *(load.x for load in scheme.loads.points.get(i, ())),
            *(x for load in scheme.loads.parts.get(i, ()) for x in load[:2]),
        ]
    )
    is_apart = np.diff(xs, prepend=-length) > SAME_PLACE * length / 2
    return np.append(xs[is_apart & (xs < length)], length)


def _nearest(xs: Array, wanted: Sequence[float] | Array) -> Indices:
    return np.searchsorted((xs[1:] + xs[:-1]) / 2, np.asarray(wanted))


def _pairs(values: Array | Indices) -> Array:
    return np.stack([values[:-1], values[1:]], axis=1)


def _summed(parts: Sequence[PartialLoad], xs: Array) -> Array:
    """The intensity at both ends of each element. Running sums keep this linear in the loads."""
    start, end, intensity = map(np.array, zip(*parts, strict=True))
    slope = (intensity[:, 1] - intensity[:, 0]) / (end - start)[:, None]
    lines = np.stack([intensity[:, 0] - slope * start[:, None], slope], axis=1)
    changes = np.zeros((len(xs), 2, 3))
    np.add.at(changes, _nearest(xs, start), lines)
    np.subtract.at(changes, _nearest(xs, end), lines)
    sums = changes.cumsum(axis=0)[:-1]
    sums = cleaned(sums, np.maximum.accumulate(np.abs(sums)))
    summed: Array = sums[:, None, 0] + _pairs(xs)[:, :, None] * sums[:, None, 1]
    return summed
