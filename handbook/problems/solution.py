"""Solves a problem, and gives the outcome as data."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf, isfinite
from typing import Any, NamedTuple

from handbook.design.cautions import SHARP_CORNERS
from handbook.design.critical import CriticalPoint, critical_point, segment_peaks
from handbook.design.sizing import lightest_profile, size
from handbook.errors import InputError, printable, warn
from handbook.members.bar import Bar
from handbook.members.properties import AnySection
from handbook.members.resultants import NAMES
from handbook.members.segment import Segment
from handbook.problems.checks import Check, buckling_factor, missing_for, stiffness_checks
from handbook.problems.doubts import doubts
from handbook.problems.omissions import omissions
from handbook.problems.problem import Problem, collected_warnings
from handbook.problems.shapes import Family, listed, rounded_section, section_keys
from handbook.problems.struts import USUAL_POISSON
from handbook.problems.survey import Duty, duties, ends, reach
from handbook.sections.section import Section
from handbook.strength.theories import WEAK_COMPRESSION, utilisation

JSON_FORMAT = 1


class SegmentUse(NamedTuple):
    """A segment, its section, and its own highest utilisation in strength if that is checked."""

    segment: Segment
    section: AnySection | None
    utilisation: float | None


@dataclass(frozen=True)
class Solution:
    """The `section`, as given or as sized, its `critical` point, and the `utilisation` in strength.

    They are None without a section. `problem.bar` is solved with that section. `checks` holds all
    that was checked; read `not_checked` and `warnings` before you trust `passes`.
    """

    problem: Problem
    section: AnySection | None = None
    critical: CriticalPoint | None = None
    utilisation: float | None = None
    _raised: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Those of strength, deflection and buckling that were made, each with value and limit."""
        problem, checks = self.problem, []
        if self.critical and self.utilisation is not None and problem.material:
            allowable = problem.material.allowable or 0.0
            checks.append(Check("strength", self.critical.equivalent, allowable, self.utilisation))
        return (*checks, *stiffness_checks(problem, problem.bar))

    @property
    def governing(self) -> Check | None:
        """The check of highest utilisation."""
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def passes(self) -> bool:
        """Whether no check fails. If none was made, none does: see `is_stress_checked`."""
        return all(check.passes for check in self.checks)

    @property
    def is_stress_checked(self) -> bool:
        """Whether the strength of every segment was checked."""
        shaped = all(isinstance(duty.section, Section) for duty in self._duties)
        return shaped and self.critical is not None

    @cached_property
    def omissions(self) -> dict[str, str]:
        """For each name in `not_checked`, why it may matter or how to have it checked."""
        return omissions(self.problem, self._duties)

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What could matter for this problem and was not checked, such as "fatigue"."""
        return tuple(self.omissions)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Where the data look wrong, or the theory does not fit them."""
        problem = self.problem
        found = list(doubts(problem, self._duties, self.checks, self.critical))
        # `found` says these two in the terms of the file.
        raised = (text for text in self._raised if text not in (SHARP_CORNERS, WEAK_COMPRESSION))
        texts = *problem.warnings, *raised, *problem.bar.notes, *found
        return tuple(dict.fromkeys(printable(text).removesuffix(".") for text in texts))

    @property
    def has_displacements(self) -> bool:
        """Whether the data give `problem.bar.displacements`."""
        return not missing_for(self.problem.bar, "displacements")

    @property
    def buckling_factor(self) -> float | None:
        """The factor on all loads that buckles the bar: inf if none does, None if unknown."""
        return buckling_factor(self.problem.bar)

    @cached_property
    def segments(self) -> tuple[SegmentUse, ...]:
        """Each segment's section and utilisation."""
        problem, bar = self.problem, self.problem.bar
        used: list[float | None] = [None] * len(bar.segments)
        if self.critical and problem.material and (allowable := problem.material.allowable):
            rule = problem.theory, problem.material, problem.transverse_shear
            peaks = segment_peaks(_shape(self.section), bar, *rule)
            used = [None if peak is None else max(peak.value, 0) / allowable for peak in peaks]
        return tuple(
            SegmentUse(segment, segment.section or self.section, share)
            for segment, share in zip(bar.segments, used, strict=True)
        )

    @cached_property
    def printed_section(self) -> AnySection | None:
        """The section as it is shown: one that was sized is rounded, and checked again."""
        family, exact = self.problem.section, self.section
        if not isinstance(family, Family) or family.series or not isinstance(exact, Section):
            return exact
        # More material can draw more load, by its weight or its stiffness, so 4 figures may fail.
        nearby = (rounded_section(exact, self.problem.section_unit, n) for n in range(4, 9))
        with collected_warnings():
            return next((near for near in nearby if _checked(self.problem, near).passes), exact)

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
                    "start": dict(zip(NAMES, start, strict=True)),
                    "end": dict(zip(NAMES, end, strict=True)),
                }
                for segment, (start, end) in zip(bar.segments, map(ends, bar.segments), strict=True)
            ],
        }
        if section := self.section or (peak and peak.section):
            data["section"] = section_keys(section)
        if peak and peak.segment:
            data["critical"] = {
                "segment": list(peak.segment.nodes),
                **{key: getattr(peak, key) for key in ("x", "y", "z", "equivalent")},
                "utilisation": self.utilisation,
                "passes": self.passes and (self.is_stress_checked or None),
            }
        data["checks"] = {
            name: {"value": value, "limit": limit, "utilisation": _finite(used)}
            for name, value, limit, used in self.checks
        }
        data |= {"not_checked": list(self.not_checked), "warnings": list(self.warnings)}
        if self.has_displacements:
            data["displacements"] = {
                node: {"translation": translation.tolist(), "rotation": rotation.tolist()}
                for node, (translation, rotation) in bar.displacements.items()
            }
        if self.buckling_factor is not None:
            data["buckling_factor"] = _finite(self.buckling_factor)
        return data

    @cached_property
    def _duties(self) -> list[Duty]:
        return duties(self.problem.bar)


def solve(problem: Problem) -> Solution:
    """Size the section if it has no dimensions, and check strength, deflection and buckling.

    The utilisation is σeq/allowable at the critical point. A size meets all three checks. The
    limits are those of `critical_point`, `size` and `Bar`; the solution's `not_checked` names those
    that could matter.

    >>> from importlib.resources import files
    >>> from handbook import read_problem
    >>> solution = solve(read_problem(files("handbook.problems") / "starter.toml"))
    >>> round(solution.utilisation, 3), solution.passes
    (0.633, True)
    >>> solution.not_checked
    ('deflection', 'buckling', 'stress-concentration', 'fatigue')
    """
    if not isinstance(problem, Problem):
        raise InputError(f"problem = {problem!r:.60} must come from read_problem(path)")
    with collected_warnings() as raised:
        problem, section = _with_poisson(problem), problem.section
        solution = _checked(
            problem, _sized(problem, section) if isinstance(section, Family) else section
        )
        _ = solution.checks  # so that what a check lacks is refused here
    return replace(solution, _raised=tuple(raised))


def _checked(problem: Problem, section: AnySection | None) -> Solution:
    bar, material, theory = problem.bar, problem.material, problem.theory
    if section is not bar.section:
        problem = replace(problem, bar=(bar := bar.with_section(section)))
    has_shape = any(isinstance(segment.section or section, Section) for segment in bar.segments)
    if not (has_shape and material and material.allowable):
        return Solution(problem, section)
    peak = critical_point(_shape(section), bar, theory, material, problem.transverse_shear)
    return Solution(problem, section, peak, float(utilisation(peak.stress, theory, material)))


def _sized(problem: Problem, family: Family) -> Section:
    bar, material, theory = problem.bar, problem.material, problem.theory
    assert material is not None
    made, met = set[str](), set[str]()

    def demand(section: Section, solved: Bar) -> float:
        if not material.E:
            return 0.0
        trial = solved if solved.section is section else solved.with_section(section)
        checks = stiffness_checks(problem, trial)
        met.update(check.name for check in checks if check.passes)
        made.update(check.name for check in checks)
        used = max((check.utilisation for check in checks), default=0.0)
        if used == inf:
            made.clear()  # the note says all
            raise InputError(f"no size can pass: {' '.join(trial.notes)}")
        return used

    shear = problem.transverse_shear
    try:
        with collected_warnings():  # the section found is checked afresh, and warned of then
            if family.series:
                return lightest_profile(family.series, bar, material, theory, shear, demand=demand)
            return size(family, bar, theory, material, shear, demand=demand)
    except InputError as error:
        if never := sorted(made - met):
            raise InputError(
                f"{error}. No trial met the check of {listed(never)}: add a support, ease the "
                "limit, or choose another shape"
            ) from None
        raise


def _with_poisson(problem: Problem) -> Problem:
    """The problem, with a usual ν if its displacements or its buckling need the shear modulus."""
    bar, material = problem.bar, problem.material
    if not (material and material.E) or material.poisson is not None:
        return problem
    trial = bar
    if isinstance(problem.section, Family) and bar.section is None:
        trial = bar.with_section(problem.section.trial(reach(bar)))
    if "poisson" not in (
        missing_for(trial, "displacements"),
        missing_for(trial, "buckling_factor"),
    ):
        return problem
    warn(
        f"material.poisson is missing, and is taken as {USUAL_POISSON} for the stiffness in torsion"
    )
    return replace(problem, bar=bar.with_material(replace(material, poisson=USUAL_POISSON)))


def _shape(section: AnySection | None) -> Section | None:
    return section if isinstance(section, Section) else None


def _finite(value: float) -> float | None:
    return value if isfinite(value) else None
