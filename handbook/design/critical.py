"""The largest equivalent stress anywhere in a section, or anywhere in a bar."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handbook.design.field import SectionStress, shares, stress_at
from handbook.design.normal import extreme_stresses
from handbook.design.search import CONTENDER, summits, survey
from handbook.errors import InputError
from handbook.members.bar import Bar
from handbook.members.resultants import Resultants, as_resultants
from handbook.members.segment import Segment
from handbook.sections.section import Section, as_section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.strength.material import Material
from handbook.strength.stress import Stress
from handbook.strength.theories import equivalent_stress
from handbook.units import Array, Real, to_array

# Where bending vanishes at an end, all points of that section tie. A station just inside it
# shows which of them rises.
_STATIONS = np.array([0, 1e-3, *np.linspace(0, 1, 13)[1:-1], 1 - 1e-3, 1])


@dataclass(frozen=True)
class CriticalPoint:
    """Where the `equivalent` stress peaks, in m and Pa, and the `loads` on that `section`.

    For a bar, `segment` and `x` tell which section it is.
    """

    y: float
    z: float
    equivalent: float
    stress: SectionStress
    section: Section
    loads: Resultants
    segment: Segment | None = None
    x: float | None = None


def critical_point(
    section: Section | None,
    loads: Resultants | Bar,
    theory: str,
    material: Material | None = None,
    transverse_shear: bool = True,
) -> CriticalPoint:
    """The point of largest equivalent stress in a section, or in a whole Bar.

        max σeq(x, y, z) over the material, with the stress that stress_at gives

    The place is in m. The stress is in Pa, and is found to better than 1e-4 of its value. The
    limits are those of `stress_at`. The segments of a Bar have `section`, unless they have their
    own. Of points that tie, one in tension is given.

    >>> peak = critical_point(Rectangle("197 mm", "98.5 mm"),
    ...                       Resultants(N=20e3, T=45e3, My=30e3, Mz=-80e3), "tresca")
    >>> round(peak.equivalent / 1e6, 1), round(peak.y * 1e3), round(peak.z * 1e3, 2)
    (232.0, 54, 49.25)
    """
    where = loads.segments if isinstance(loads, Bar) else as_resultants(loads)
    return peak_among(section, where, theory, material, transverse_shear)


def peak_among(
    section: Section | None,
    where: Resultants | Sequence[Segment],
    theory: str,
    material: Material | None,
    transverse_shear: bool,
) -> CriticalPoint:
    """`critical_point` for one set of resultants, or for some of a bar's segments."""
    rule = _Rule(theory, material, transverse_shear)
    if isinstance(where, Resultants):
        polynomials = np.array(where.components)[:, None]
        places = [_Place(rule, as_section(section), polynomials, np.zeros(1), None)]
    else:
        places = [place for segment in where for place in _places(segment, section, rule)]
    if len(places) > 1:
        highest = max(place.estimate for place in places)
        places = [place for place in places if place.estimate >= CONTENDER * highest]
    peaks = [peak for place in places for peak in place.peaks()]
    enough = (1 - 1e-10) * max(peak.equivalent for peak in peaks)
    tied = [peak for peak in peaks if peak.equivalent >= enough]
    return next((peak for peak in tied if peak.stress.xx > 0), tied[0])


class _OnASection(Stress):
    """σ and τ alone. Their principal stresses have a closed form, which keeps the search quick."""

    def __init__(self, sigma: Real, tau: Real) -> None:
        xx, xy = to_array(sigma, "Pa", "xx"), to_array(tau, "Pa", "xy")
        vars(self).update(xx=xx, xy=xy, yy=0.0, zz=0.0, yz=0.0, xz=0.0)

    @cached_property
    def principal(self) -> Array:
        centre, radius = self.xx / 2, self.max_shear
        return np.array([centre + radius, 0 * radius, centre - radius])

    @property
    def max_shear(self) -> Real:
        return np.hypot(self.xx / 2, self.xy)


@dataclass(frozen=True)
class _Rule:
    theory: str
    material: Material | None
    transverse_shear: bool

    def equivalent(self, sigma: Real, tau: Real) -> Array:
        return np.asarray(equivalent_stress(_OnASection(sigma, tau), self.theory, self.material))


@dataclass(frozen=True, eq=False)
class _Place:
    """One section, or all the sections of a segment, with the resultants as polynomials in x."""

    rule: _Rule
    section: Section
    polynomials: Array
    stations: Array
    segment: Segment | None

    @cached_property
    def estimate(self) -> float:
        return float(survey(self._height, self._chart[0]).max())

    def peaks(self) -> Iterator[CriticalPoint]:
        rule, (axes, point) = self.rule, self._chart
        coordinates, heights = summits(self._height, axes)
        highest = coordinates[heights >= (1 - 1e-10) * heights.max()]
        tops = [(x, *map(float, point(x, s, t))) for x, s, t in highest]
        if isinstance(self.section, Rectangle):  # mirror images tie: +y first, then +z
            tops.sort(key=lambda top: (top[0], -np.sign(top[1]), -np.sign(top[2])))
        for x, *at in dict.fromkeys(tops):
            loads = self.segment.at(x) if self.segment else Resultants(*self.polynomials[:, 0])
            noise = 1e-12 * self.section.extent
            y, z = (c if abs(c) > noise else 0.0 for c in at)
            stress = stress_at(self.section, loads, y, z, rule.transverse_shear)
            equivalent = float(equivalent_stress(stress, rule.theory, rule.material))
            along = float(x) if self.segment else None
            yield CriticalPoint(y, z, equivalent, stress, self.section, loads, self.segment, along)

    def _loads(self, x: Real) -> list[Real]:
        return list(np.polynomial.polynomial.polyval(x, self.polynomials.T))

    def _height(self, x: Array, s: Array, t: Array) -> Array:
        y, z = self._chart[1](x, s, t)
        parts = shares(self.section, self._loads(x), y, z, self.rule.transverse_shear)
        sigma, xy, xz = map(sum, zip(*(part for _, part in parts), strict=True))
        return self.rule.equivalent(sigma, np.hypot(xy, xz))

    @cached_property
    def _chart(self) -> tuple[Sequence[Array], Callable[..., Sequence[Array]]]:
        """Grids for x and for two coordinates s and t of the section, and their point (y, z)."""
        shape = self.section
        # Without transverse shear the stresses are harmonic, and each theory is convex in them,
        # so the peak is on the outline.
        inside = self.rule.transverse_shear and self.polynomials[1:3].any()
        if isinstance(shape, Rectangle):
            ys, zs = (_graded(side, min(shape.b, shape.h)) for side in (shape.b, shape.h))
            if inside:
                return [self.stations, ys, zs], lambda x, y, z: np.broadcast_arrays(y, z)
            route = _round_the_grid(ys, zs)
            stops = np.arange(route.shape[1], dtype=np.float64)
            axes = [self.stations, stops, np.zeros(1)]
            return axes, lambda x, s, t: [np.interp(s, stops, row) for row in route]
        if isinstance(shape, Circle | Tube):
            innermost = max(shape.d_inner, 1e-4 * shape.d)  # the centre itself has no direction
            radii = np.linspace(shape.d, innermost, 7 if inside else 1) / 2
            angles = np.radians(np.arange(0, 380, 10.0))  # past a full turn, so there is no seam
            return [self.stations, radii, angles], lambda x, r, a: (r * np.cos(a), r * np.sin(a))
        return [self.stations, np.array([0.0, 1.0]), np.zeros(1)], self._extreme_fibre

    def _extreme_fibre(self, x: Array, s: Array, t: Array) -> Sequence[Array]:
        """With normal stress alone the peak is at the greatest stress, s = 0, or at the least."""
        fibres = [
            extreme_stresses(self.section, Resultants(*self._loads(at))) for at in np.ravel(x)
        ]
        greatest, least = np.array(fibres)[:, :, :2].transpose(1, 2, 0).reshape(2, 2, *np.shape(x))
        return [np.where(s < 0.5, a, b) for a, b in zip(greatest, least, strict=True)]


def _places(segment: Segment, common: Section | None, rule: _Rule) -> list[_Place]:
    """The peak is a convex function of the resultants, so if they are linear it is at an end."""
    section = segment.section or common
    if section is None:
        raise InputError(f"segment {segment.name} has no section, and none is given for all")
    is_curved = segment.coefficients[:, 2:].any()
    grids = [_STATIONS] if is_curved else [np.zeros(1), np.ones(1)]
    shape, polynomials = as_section(section), segment.coefficients
    return [_Place(rule, shape, polynomials, grid * segment.length, segment) for grid in grids]


def _graded(side: float, short: float) -> Array:
    """Positions across a side, closer near its ends, where torsion changes fast."""
    count = 1 + int(np.ceil(np.log(16 * side / short) / np.log(1.4)))
    from_middle = side / 2 - np.append(np.geomspace(side / 2, short / 32, count), 0)
    return np.concatenate([from_middle[:0:-1], -from_middle])


def _round_the_grid(ys: Array, zs: Array) -> Array:
    """Rows of y and z: from the first corner to the last one way round, then the other way.

    The way back between the two leads through the centre, which is never the peak.
    """
    one_way = [(ys[0], z) for z in zs] + [(y, zs[-1]) for y in ys[1:]]
    other_way = [(y, zs[0]) for y in ys] + [(ys[-1], z) for z in zs[1:]]
    return np.transpose([*one_way, (0.0, 0.0), *other_way])
