"""The largest equivalent stress anywhere in a section, a beam or a bar."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import hypot

import numpy as np

from handbook.design.cautions import warn_of_corners, warn_of_shapeless
from handbook.design.ceilings import ceilings
from handbook.design.charts import TIE, Chart, Rule, charts
from handbook.design.field import BENDING, SectionStress, has_closed_forms, superposed
from handbook.design.normal import unit_stresses
from handbook.design.pressure import Pressure
from handbook.design.search import Hills, blocks, climb, contending, coordinates, survey
from handbook.design.stretches import (
    Loads,
    Stretch,
    Table,
    polynomials,
    solved_with,
    stretches_of,
    tables,
)
from handbook.errors import InputError
from handbook.members.bar import Bar
from handbook.members.diagram import Ordinate
from handbook.members.resultants import Resultants
from handbook.members.segment import Segment
from handbook.sections.section import Section
from handbook.sections.shapes import Rectangle
from handbook.strength.material import Material
from handbook.strength.theories import find_theory
from handbook.units import Array

_FEW = 12  # tables, up to which all are searched


@dataclass(frozen=True)
class CriticalPoint:
    """Where the `equivalent` stress peaks, in m and Pa, and the `loads` on that `section`.

    For a bar, `segment` and `x` tell which section it is; for a beam, `x` does.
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
    loads: Loads,
    theory: str,
    material: Material | None = None,
    transverse_shear: bool = True,
    pressure: Pressure | None = None,
) -> CriticalPoint:
    """The point of largest equivalent stress in a section, or in a whole Beam or Bar.

        max σeq(x, y, z) over the material, with the stress that stress_at gives

    The place is in m and the stress in Pa. It is found to better than 1e-4 of its value, or to
    about 1 % where shear stresses come from finite elements. These leave out a disc of radius A/P
    round each sharp re-entrant corner, with a warning if a torque could put the peak there. The
    other limits are those of `stress_at`. Of points that tie, one in tension is given.

    A Beam's up is the section's z, and its forces are those of its own EI. The segments of a Bar
    have `section` unless they have their own, and the Bar is solved afresh if its forces depend on
    that. Without a `material`, the Bar's own counts. Both sides of a jump are searched.

    >>> peak = critical_point(Rectangle("197 mm", "98.5 mm"),
    ...                       Resultants(N=20e3, T=45e3, My=30e3, Mz=-80e3), "tresca")
    >>> round(peak.equivalent / 1e6, 1), round(peak.y * 1e3), round(peak.z * 1e3, 2)
    (232.0, 54, 49.25)
    """
    if isinstance(transverse_shear, Pressure):
        raise InputError("give the pressure by its name: pressure=Pressure(...)")
    rule = as_rule(theory, material or getattr(loads, "material", None))
    stretches = stretches_of(section, solved_with(section, loads), pressure)
    peak = peak_among(stretches, rule, transverse_shear)
    warn_of_shapeless(section, loads)
    warn_of_corners(stretches, peak.equivalent, rule)
    return peak


def segment_peaks(
    section: Section | None,
    bar: Bar,
    theory: str,
    material: Material | None = None,
    transverse_shear: bool = True,
) -> list[Ordinate | None]:
    """Each segment's own peak: its x in m and the equivalent stress in Pa. None if it has no shape.

    >>> bar = Bar({"A": [0, 0, 0], "B": [1, 0, 0], "C": [3, 0, 0]}, ["AB", "BC"], {"C": "fixed"},
    ...           [{"node": "A", "force": [0, 0, -1]}])
    >>> [(x, round(peak, 6)) for x, peak in segment_peaks(Rectangle(1, 1), bar, "tresca")]
    [(1.0, 6.0), (2.0, 18.0)]
    """
    rule = as_rule(theory, material or getattr(bar, "material", None))
    solved = solved_with(section, bar)
    if not isinstance(solved, Bar):
        raise InputError(f"bar = {bar!r:.80} must be a Bar")
    stretches = stretches_of(section, solved, None)
    peaks: dict[Segment | None, Ordinate] = {}
    for chart, tops in _summits(tables(stretches, transverse_shear), rule, rivals=False):
        shares = chart.table.share[tops.row] + coordinates(chart, tops)[0]
        found = chart.table.stretch[tops.row].tolist(), shares.tolist(), tops.height.tolist()
        for i, share, height in zip(*found, strict=True):
            known = peaks.get(stretches[i].segment)
            if not known or height > known.value + TIE * abs(known.value):
                peaks[stretches[i].segment] = Ordinate(stretches[i].x(share), height)
    return [peaks.get(segment) for segment in solved.segments]


def as_rule(theory: str, material: Material | None) -> Rule:
    """The arguments `theory` and `material`, if they are what they should be."""
    if not isinstance(material, Material | None):
        raise InputError(f"material = {material!r} must be a Material(allowable=...), or None")
    return Rule(find_theory(theory), material or Material())


def peak_among(stretches: Sequence[Stretch], rule: Rule, transverse_shear: bool) -> CriticalPoint:
    """`critical_point` for these stretches."""
    if not stretches:
        raise InputError("properties alone give no stress: give a section with a shape")
    summits = _summits(_contenders([*tables(stretches, transverse_shear)], rule), rule, rivals=True)
    highest = max(tops.height.max() for _, tops in summits)
    tied = [
        (chart, tops.only(tops.height >= highest - TIE * abs(highest))) for chart, tops in summits
    ]
    ranks = np.hstack([rank for chart, tops in tied for rank in _ranked(chart, tops)])
    _, index, share, _, _, y, z = ranks[:, np.lexsort(ranks[4::-1])[0]].tolist()

    stretch = stretches[int(index)]
    section, loads = stretch.section, stretch.at(share)
    acting = np.array(loads.components)
    if not has_closed_forms(section):  # what is noise beside the whole stretch is noise here
        acting *= polynomials(section, [stretch])[0].any(axis=1)
    at = np.array(y), np.array(z)
    stress = superposed(section, acting, *at, transverse_shear, stretch.pressure)
    peak = rule(stress) if stretch.pressure else rule.plane(stress.xx, hypot(stress.xy, stress.xz))
    x = stretch.x(share) if stretch.end else None
    return CriticalPoint(y, z, float(peak), stress, section, loads, stretch.segment, x)


def least_peak(found: Iterable[Table], rule: Rule) -> float:
    """The largest equivalent stress on the search's first grid: the peak is at least this."""
    seen = (survey(chart) for table in found for chart in charts(table, rule, True))
    return max((float(hills.height.max()) for hills in seen), default=0.0)


def _contenders(found: list[Table], rule: Rule) -> list[Table]:
    """Without those whose ceiling is below a stress that the likeliest one reaches."""
    if len(found) <= _FEW:
        return found
    highest = ceilings(found, rule)
    likeliest = found[np.argmax(np.nan_to_num(highest, posinf=0))]
    reached = max(tops.height.max() for _, tops in _summits([likeliest], rule, rivals=True))
    enough = reached - 1e-6 * abs(reached)
    return [table for table, ceiling in zip(found, highest, strict=True) if ceiling >= enough]


def _summits(found: Iterable[Table], rule: Rule, rivals: bool) -> list[tuple[Chart, Hills]]:
    """The tops of the hills in each chart: if rows are `rivals`, of those that might be highest."""
    seen = [(chart, survey(chart)) for table in found for chart in charts(table, rule, rivals)]
    if rivals:
        enough = contending(max(hills.height.max() for _, hills in seen))
        seen = [(chart, hills.only(hills.height >= enough)) for chart, hills in seen]
    return [(chart, climb(chart, hills, rivals)) for chart, hills in seen if len(hills.row)]


def _ranked(chart: Chart, tops: Hills) -> Iterable[Array]:
    """For each top a column: five keys that decide between equal tops, then its y and z.

    Tension comes first, then the first along the member, then in a rectangle +y and +z.
    """
    section, table = chart.table.section, chart.table
    for block in blocks(len(tops.row), chart.cost):
        rows, (x, s, t) = tops.row[block], (c[block] for c in coordinates(chart, tops))
        point = np.array(chart.points(rows, x, s, t))
        point = np.where(np.abs(point) > 1e-12 * section.extent, point, 0.0)
        loads = chart.loads(rows, x[:, None])[:, 0, BENDING]
        parts = loads.T * unit_stresses(section, *point)
        in_tension = parts.sum(axis=0) > 1e-13 * np.abs(parts).max(axis=0)
        sides = -np.sign(point) * isinstance(section, Rectangle)
        yield np.array([~in_tension, table.stretch[rows], table.share[rows] + x, *sides, *point])
