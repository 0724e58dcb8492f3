"""Solves a problem, and gives the outcome as data."""

from dataclasses import asdict, dataclass
from typing import Any

from handbook.design.critical import CriticalPoint, critical_point
from handbook.design.sizing import lightest_profile, size
from handbook.errors import InputError
from handbook.members.resultants import NAMES
from handbook.problems.problem import Family, Problem
from handbook.sections.drawn import Polygon
from handbook.sections.flanged import Channel, ISection
from handbook.sections.section import Section
from handbook.strength.theories import utilisation

JSON_FORMAT = 1


@dataclass(frozen=True)
class Solution:
    """The `section`, as given or as sized, and its `critical` point. Both are None without one."""

    problem: Problem
    section: Section | None = None
    critical: CriticalPoint | None = None
    utilisation: float | None = None

    @property
    def passes(self) -> bool:
        """Whether no point is overstressed. With no section, none is."""
        return self.utilisation is None or self.utilisation <= 1 + 1e-12

    def as_dict(self) -> dict[str, Any]:
        """What `handbook solve --json` prints, all in SI units."""
        bar, peak = self.problem.bar, self.critical
        data: dict[str, Any] = {
            "format": JSON_FORMAT,
            "reactions": {
                node: {"force": force.tolist(), "moment": moment.tolist()}
                for node, (force, moment) in bar.reactions.items()
            },
            "segments": [
                {
                    "nodes": list(segment.nodes),
                    "length": segment.length,
                    "start": dict(zip(NAMES, segment.start.components, strict=True)),
                    "end": dict(zip(NAMES, segment.end.components, strict=True)),
                }
                for segment in bar.segments
            ],
        }
        if peak and peak.segment:
            data["section"] = section_keys(self.section or peak.section)
            data["critical"] = {
                "segment": list(peak.segment.nodes),
                **{key: getattr(peak, key) for key in ("x", "y", "z", "equivalent")},
                "utilisation": self.utilisation,
                "passes": self.passes,
            }
        return data


def solve(problem: Problem) -> Solution:
    """Size the section if it has no dimensions, and find the bar's critical point.

    The utilisation is σeq/allowable there. The limits are those of `critical_point` and `size`.

    >>> from importlib.resources import files
    >>> from handbook import read_problem
    >>> solution = solve(read_problem(files("handbook.problems") / "starter.toml"))
    >>> round(solution.utilisation, 3), solution.passes
    (0.633, True)
    """
    if not isinstance(problem, Problem):
        raise InputError(f"problem = {problem!r:.60} must come from read_problem(path)")
    bar, section, material, theory = problem.bar, problem.section, problem.material, problem.theory
    if material is None or not (section or bar.segments[0].section):
        return Solution(problem)
    if isinstance(section, Family) and section.series:
        section = lightest_profile(section.series, bar, material, theory)
    elif isinstance(section, Family):
        section = size(section, bar, theory, material, problem.transverse_shear)
    peak = critical_point(section, bar, theory, material, problem.transverse_shear)
    return Solution(problem, section, peak, float(utilisation(peak.stress, theory, material)))


def section_keys(section: Section) -> dict[str, Any]:
    """A section as a problem file would give it, in m."""
    if isinstance(section, ISection | Channel):
        return {"shape": "profile", "name": section.name}
    if isinstance(section, Polygon):
        return {"shape": "polygon", "points": [list(point) for point in section.points]}
    return {"shape": type(section).__name__.lower(), **asdict(section)}
