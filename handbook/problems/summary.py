"""A solution in words and plain tables, in the units of its file."""

import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np

from handbook.errors import printable
from handbook.members.resultants import NAMES
from handbook.problems.problem import Family, Problem
from handbook.problems.solution import Solution, section_keys
from handbook.rounding import number_text, quantity_text, unit_text
from handbook.sections.section import Section
from handbook.strength.theories import find_theory
from handbook.units import size_of

# Numbers that any console shows, and that can be pasted into another program.
_PLAIN = str.maketrans({"−": "-", "\N{NO-BREAK SPACE}": " ", "\N{NARROW NO-BREAK SPACE}": " "})


def section_unit(problem: Problem) -> str:
    """The unit for a section's dimensions: the file's length, but mm for m and inches for feet."""
    return {"m": "mm", "ft": "in"}.get(problem.units.length, problem.units.length)


def in_words(section: Section, unit: str) -> str:
    """Such as "rectangle, b = 70.7 mm, h = 106.1 mm"."""
    keys = section_keys(section)
    shape = keys.pop("shape")
    if shape == "polygon":
        return f"polygon of {len(keys['points'])} corners"
    if shape == "profile":
        return str(keys["name"])
    return ", ".join([shape, *(f"{key} = {_amount(size, unit)}" for key, size in keys.items())])


def summary(solution: Solution) -> str:
    """The reactions, each segment's resultants, and the strength check."""
    problem = solution.problem
    bar, units = problem.bar, problem.units
    sizes = np.repeat([size_of(units.force), size_of(units.of("moment"))], 3)
    both = f"{unit_text(units.force)} and {unit_text(units.of('moment'))}"

    def numbers(values: Iterable[float]) -> list[str]:
        return [number_text(value / size) for value, size in zip(values, sizes, strict=True)]

    reactions = [[node, *numbers(np.ravel(action))] for node, action in bar.reactions.items()]
    resultants = [
        [
            segment.name if x == 0 else "",
            number_text(x / size_of(units.length)),
            *numbers(segment.at(x).components),
        ]
        for segment in bar.segments
        for x in segment.stations
    ]
    lines = [problem.title, "", f"Reactions, in {both}, along the global axes"]
    lines += _table(["Node", "FX", "FY", "FZ", "MX", "MY", "MZ"], reactions)
    lines += ["", f"Resultants, in {both}, at each segment's ends and extremes"]
    lines += _table(["Segment", f"x, {unit_text(units.length)}", *NAMES], resultants)
    lines += ["", *(f"{name:<19}{text}" for name, text in findings(solution).items())]
    text = "\n".join(printable(line).rstrip() for line in lines)
    return text.translate(_PLAIN)


def findings(solution: Solution) -> dict[str, str]:
    """The strength check, as named lines of plain text."""
    problem, peak = solution.problem, solution.critical
    if not (peak and peak.segment and problem.material) or solution.utilisation is None:
        return {"Strength": "not checked, as there is no [section]"}
    small, stress = section_unit(problem), problem.units.stress
    section = in_words(solution.section or peak.section, small)
    found = {"Section": section}
    if isinstance(problem.section, Family):
        how = "lightest that passes" if problem.section.series else "smallest that passes; round up"
        found = {"Size found": f"{section}, the {how}"}
    own = f", {in_words(peak.section, small)}" if peak.segment.section else ""
    has_shear = any(segment.coefficients[1:3].any() for segment in problem.bar.segments)
    left_out = peak.stress.shear_left_out or (has_shear and not problem.transverse_shear)
    theory = find_theory(problem.theory).title + ", with transverse shear left out" * left_out
    x = _amount(peak.x or 0, problem.units.length)
    return found | {
        "Critical section": f"{peak.segment.name} at x = {x}{own}",
        "Critical point": f"y = {_amount(peak.y, small)}, z = {_amount(peak.z, small)}",
        "Equivalent stress": f"{_amount(peak.equivalent, stress)} by {theory}",
        "Allowable stress": _amount(problem.material.allowable or 0, stress),
        "Utilisation": _utilisation(solution.utilisation, solution.passes),
        "Verdict": "passes" if solution.passes else "FAILS: the section is overstressed",
    }


def _utilisation(value: float, passes: bool) -> str:
    """With enough figures that a failing value never reads as 1."""
    texts = (number_text(value, figures) for figures in range(4, 15))
    return next(text for text in texts if passes or text.strip("0.") != "1" or value > 2)


def _amount(value: float, unit: str) -> str:
    return quantity_text(value / size_of(unit), unit)


def _table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    def width(text: str) -> int:
        letters = (c for c in text if not unicodedata.combining(c))
        return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in letters)

    widths = [max(map(width, column)) for column in zip(head, *rows, strict=True)]
    lines = []
    for name, *cells in head, *rows:
        numbers = (cell.rjust(max(w, 6)) for cell, w in zip(cells, widths[1:], strict=True))
        lines.append("  ".join(["", name + " " * (widths[0] - width(name)), *numbers]))
    return lines
