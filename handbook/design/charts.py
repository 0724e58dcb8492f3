"""The equivalent stress over each kind of section, laid out for the search.

Every theory is convex in the stress, and the shortcuts here rest on that alone.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from math import ceil, comb, log
from typing import NamedTuple

import numpy as np

from handbook.design.field import BENDING, unit_fields
from handbook.design.normal import unit_stresses
from handbook.design.pressure import as_tube, lame
from handbook.design.search import Indices, blocks
from handbook.design.stretches import Table
from handbook.frozen import set_fields
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.strength.material import Material
from handbook.strength.stress import Stress
from handbook.strength.theories import Theory
from handbook.units import Array, Real

TIE = 1e-10  # stresses that differ by less than this share are equal
# Where bending vanishes at an end, all points of that section tie. A station just inside it
# shows which of them rises.
_STATIONS = np.array([0, 1e-3, *np.linspace(0, 1, 13)[1:-1], 1 - 1e-3, 1])
_ANGLES = np.radians(np.arange(0, 380, 10.0))  # past a full turn, so there is no seam
_FIXED = np.zeros(1)


class _OnASection(Stress):
    """σ and τ alone. Their principal stresses have a closed form, which keeps the search quick."""

    def __init__(self, sigma: Real, tau: Real) -> None:
        set_fields(self, xx=sigma, xy=tau, yy=0.0, zz=0.0, yz=0.0, xz=0.0)

    @cached_property
    def principal(self) -> Array:
        centre, radius = self.xx / 2, self.max_shear
        return np.array([centre + radius, np.zeros_like(radius), centre - radius])

    @property
    def max_shear(self) -> Real:
        return np.sqrt(self.xx**2 / 4 + self.xy**2)


class Rule(NamedTuple):
    """A strength theory, and the material to which it is applied."""

    theory: Theory
    material: Material

    def __call__(self, stress: Stress) -> Array:
        """The equivalent stress."""
        return np.asarray(self.theory.equivalent(stress, self.material))

    def plane(self, sigma: Real, tau: Real) -> Array:
        """The equivalent stress of one normal and one shear stress."""
        return self(_OnASection(sigma, tau))

    def of_field(self, loads: Array, field: Array) -> Array:
        """The same for loads (n, k, 6 or 8) on unit fields (n or 1, 3 or 6, 3, points)."""
        sigma = loads[..., BENDING] @ field[:, 0]
        xy, xz = (loads[..., 1:4] @ field[:, i] for i in (1, 2))
        if field.shape[1] == 3:
            return self.plane(sigma, np.sqrt(xy**2 + xz**2))
        yy, zz, yz = (loads[..., 6:] @ field[:, i, :2] for i in (3, 4, 5))
        return self(Stress(sigma, yy, zz, xy, yz, xz))


class Chart:
    """The rows of a Table as landscapes. x is the share of the way along a stretch."""

    cost = 1

    def __init__(self, table: Table, rule: Rule, ss: Array = _FIXED, ts: Array = _FIXED) -> None:
        self.table, self.rule, self.count = table, rule, len(table.loads)
        self.axes: Sequence[Array] = [_STATIONS if table.loads.shape[2] > 1 else _FIXED, ss, ts]

    def loads(self, rows: Indices, x: Array) -> Array:
        """Of shape (rows, k, 6 or 8), for x of shape (rows or 1, k)."""
        polynomials = self.table.loads[rows].swapaxes(1, 2)
        terms = polynomials.shape[1]
        return polynomials if terms == 1 else x[..., None] ** np.arange(terms) @ polynomials

    def field(self, s: Array, t: Array) -> Array:
        """The unit stresses at s and t. A chart that has no such coordinates needs none."""
        return s

    def heights(self, rows: Indices, x: Array, field: Array) -> Array:
        """The equivalent stress."""
        return self.rule.of_field(self.loads(rows, x), field)

    def points(self, rows: Indices, x: Array, s: Array, t: Array) -> Sequence[Array]:
        """y and z, for one x, s and t in each of the rows."""
        raise NotImplementedError


class _ClosedForm(Chart):
    """A Rectangle, a Circle or a Tube: s and t run over its outline, or over all of it."""

    def __init__(self, table: Table, rule: Rule, shape: Rectangle | Circle | Tube) -> None:
        acting = np.abs(table.loads).max(axis=(0, 2)).tolist()
        self.shearing = [name for i, name in enumerate(("Vy", "Vz", "T"), 1) if acting[i]]
        self.has_pressure = len(acting) > 6
        # Without transverse shear or pressure all is harmonic, so the peak is on the outline.
        self.inside = acting[1] or acting[2] or self.has_pressure
        if isinstance(shape, Rectangle):
            ys, zs = (_graded(side, min(shape.b, shape.h)) for side in (shape.b, shape.h))
            self.route = _round_the_grid(ys, zs)
            grids = (ys, zs) if self.inside else (np.arange(self.route.shape[1], dtype=np.float64),)
        else:  # the centre itself has no direction
            innermost = max(shape.d_inner, 0 if self.has_pressure else 1e-4 * shape.d)
            grids = np.linspace(shape.d, innermost, 7 if self.inside else 1) / 2, _ANGLES
        super().__init__(table, rule, *grids)

    def points(self, rows: Indices, x: Array, s: Array, t: Array) -> Sequence[Array]:
        return self._point(s, t)

    def field(self, s: Array, t: Array) -> Array:
        section = self.table.section
        if t.shape[1] > 1:  # each s with each t
            s, t = (c.reshape(len(s), -1) for c in np.broadcast_arrays(s[:, :, None], t[:, None]))
        y, z = self._point(s, t)
        units = unit_fields(section, y, z, self.shearing)
        if self.has_pressure:
            by_each = [lame(as_tube(section), *unit, y, z) for unit in ((1, 0), (0, 1), (0, 0))]
            units = np.concatenate([units, np.swapaxes(by_each, 0, 1)])
        return units.transpose(2, 0, 1, 3)

    def _point(self, s: Array, t: Array) -> Sequence[Array]:
        if not isinstance(self.table.section, Rectangle):
            return s * np.cos(t), s * np.sin(t)
        return (s, t) if self.inside else [np.interp(s, self.axes[1], row) for row in self.route]


class _Fibres(Chart):
    """Normal stress alone, in any section: the peak is at the greatest stress or at the least."""

    def __init__(self, table: Table, rule: Rule) -> None:
        super().__init__(table, rule)
        outline = table.section.outline
        self.corners = outline.corners
        self.arcs = [arc for arc in outline.arcs if arc.sweep > 0]  # a hollow is never outermost
        self.cost = len(self.corners) + len(self.arcs)
        self.centres = np.reshape([arc.centre for arc in self.arcs], (-1, 2))
        self.radii, self.starts, self.sweeps = np.reshape([a[1:] for a in self.arcs], (-1, 3)).T

    def heights(self, rows: Indices, x: Array, field: Array) -> Array:
        return np.asarray(self._both(self.loads(rows, x))[1].max(axis=0)[..., None])

    def points(self, rows: Indices, x: Array, s: Array, t: Array) -> Sequence[Array]:
        (greatest, least), (by_greatest, by_least) = self._both(self.loads(rows, x[:, None])[:, 0])
        return list(np.where((by_greatest >= (1 - TIE) * by_least)[:, None], greatest, least).T)

    def _both(self, loads: Array) -> tuple[Array, Array]:
        """The points of greatest and least stress, and the equivalent stress at each."""
        section = self.table.section
        inverse = np.linalg.inv([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])
        slopes = loads[..., [5, 4]] * (-1, 1) @ inverse
        slopes *= np.abs(slopes) > 1e-12 * np.abs(slopes).max(axis=-1, keepdims=True)
        points = self._farthest(np.array([slopes, -slopes]))
        sigma = loads[..., 0] / section.area + ((points - section.centroid) * slopes).sum(axis=-1)
        return points, self.rule.plane(sigma, 0.0)

    def _farthest(self, directions: Array) -> Array:
        """`Outline.farthest`, for many directions at once."""
        reach = directions @ self.corners.T
        length = np.linalg.norm(directions, axis=-1, keepdims=True)
        if self.arcs:
            angle = np.arctan2(directions[..., 1:], directions[..., :1])
            turn = (angle - self.starts) % (2 * np.pi)
            crowns = directions @ self.centres.T + length * self.radii
            crowns = np.where(turn <= self.sweeps, crowns, reach[..., :1])
            reach = np.concatenate([reach, crowns], axis=-1)
        enough = reach.max(axis=-1, keepdims=True) - 1e-14 * np.abs(reach).max(-1, keepdims=True)
        first = np.argmax(reach >= enough, axis=-1)
        radii = np.concatenate([np.zeros(len(self.corners)), self.radii])[first, None]
        return np.asarray(
            np.vstack([self.corners, self.centres])[first] + radii * directions / (length + 1e-300)
        )


class _Samples(Chart):
    """A meshed section, by the points at which its shear stresses are known."""

    def __init__(self, table: Table, rule: Rule, samples: Array, units: Array) -> None:
        super().__init__(table, rule)
        self.samples, self.units, self.cost = samples, units, len(samples)

    def heights(self, rows: Indices, x: Array, field: Array) -> Array:
        heights = self.rule.of_field(self.loads(rows, x), self.units)
        return np.asarray(heights.max(axis=-1, keepdims=True))

    def points(self, rows: Indices, x: Array, s: Array, t: Array) -> Sequence[Array]:
        loads = self.loads(rows, x[:, None])
        heights = self.rule.of_field(loads, self.units)[:, 0]
        ties = heights >= (1 - TIE) * heights.max(axis=1, keepdims=True)
        in_tension = loads[:, 0, BENDING] @ self.units[0, 0] > 0
        return list(self.samples[np.argmax(ties * (1 + in_tension), axis=1)].T)

    def narrowed(self, parts: int, rivals: bool) -> "_Samples":
        """Without the samples, and the rows if they are `rivals`, that cannot hold the peak.

        Each row is cut into parts. Over a part, no stress exceeds that under its Bézier points.
        """
        terms = self.table.loads.shape[2]
        to_points = controls(terms, parts)
        by_row, by_sample = np.empty(self.count), np.zeros(self.cost, bool)
        reached = np.array(0.0)
        for block in blocks(self.count, self.cost * len(to_points)):
            loads = to_points @ self.table.loads[block].swapaxes(1, 2)
            heights = self.rule.of_field(loads.reshape(1, -1, 6), self.units)
            heights = heights.reshape(*loads.shape[:2], -1)
            on_curve = heights[:, :: max(terms - 1, 1)].max(axis=(1, 2))[:, None]
            reached = np.maximum(reached, on_curve.max()) if rivals else on_curve
            bounds = heights.max(axis=1)
            by_row[block] = bounds.max(axis=1)
            by_sample |= (bounds >= (1 - TIE) * reached).any(axis=0)
        rows = np.flatnonzero(by_row >= ((1 - TIE) * reached if rivals else 0))
        units = np.ascontiguousarray(self.units[..., by_sample])
        return _Samples(self.table.only(rows), self.rule, self.samples[by_sample], units)


def charts(table: Table, rule: Rule, rivals: bool) -> Iterator[Chart]:
    """Between them they hold the peak of each row, or the highest if the rows are `rivals`."""
    section = table.section
    if isinstance(section, Rectangle | Circle | Tube):
        yield _ClosedForm(table, rule, section)
        return
    yield _Fibres(table, rule)  # with shear too, as the outermost fibre may be no sample
    if (sheared := np.flatnonzero(table.loads[:, 1:4].any(axis=(1, 2)))).size:
        warping = section.warping
        normal = np.array(unit_stresses(section, *warping.samples.T))
        units = np.concatenate([normal[None], warping.sampled[[1, 2, 0]].swapaxes(0, 1)])
        chart = _Samples(table.only(sheared), rule, warping.samples, units[None])
        chart = chart.narrowed(1, rivals)
        yield chart if table.loads.shape[2] == 1 else chart.narrowed(4, rivals)


@cache
def controls(terms: int, parts: int) -> Array:
    """The matrix from a polynomial's coefficients to the Bézier points of its equal parts."""
    degree = terms - 1
    if not degree:
        return np.ones((1, 1))
    at, powers = np.linspace(0, 1, terms)[:, None], np.arange(terms)
    bernstein = [comb(degree, k) for k in powers] * at**powers * (1 - at) ** powers[::-1]
    each = [np.linalg.solve(bernstein, ((i + at) / parts) ** powers) for i in range(parts)]
    return np.vstack([each[0][:1], *(rows[1:] for rows in each)])


def _graded(side: float, short: float) -> Array:
    """Positions across a side, closer near its ends, where torsion changes fast."""
    count = ceil(log(16 * side / short) / log(1.4))
    from_middle = side / 2 * (1 - (short / side / 16) ** (np.arange(count + 1) / count))
    return np.concatenate([[side / 2], from_middle[:0:-1], -from_middle, [-side / 2]])


def _round_the_grid(ys: Array, zs: Array) -> Array:
    """Rows of y and z: from the first corner to the last one way round, then the other way.

    The way back between the two leads through the centre, which is never the peak.
    """
    y, z = ys.tolist(), zs.tolist()
    y_on, z_on = len(y) - 1, len(z) - 1
    return np.array(
        [
            [*y[:1] * z_on, *y, 0.0, *y, *y[-1:] * z_on],
            [*z, *z[-1:] * y_on, 0.0, *z[:1] * y_on, *z],
        ]
    )
