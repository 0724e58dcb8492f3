"""The working for cranked bars and beams: a segment's expressions, a joint's balance, brackets."""

from collections.abc import Iterable, Mapping

import numpy as np

from handbook.errors import InputError, printable
from handbook.formulas.expression import symbols
from handbook.formulas.latex import macaulay_bracket, number_piece, symbol_latex, terms
from handbook.members.bar import Bar
from handbook.members.beam import Beam
from handbook.members.macaulay import Term
from handbook.members.resultants import NAMES, Resultants
from handbook.members.segment import Segment
from handbook.rounding import number_text, unit_text
from handbook.sheets.items import Badge, Cell, Line, Number, Plain, Slot, Symbol, Working
from handbook.sheets.markup import line
from handbook.sheets.sheet import Sheet
from handbook.units import size_of

RESULTANTS = dict(zip(("N", "V_y", "V_z", "T", "M_y", "M_z"), NAMES, strict=True))
_OWN = [symbol_latex(key) for key in RESULTANTS]
_GLOBAL = [f"{kind}_{axis}" for kind in "FM" for axis in "XYZ"]


def write_segment(
    sheet: Sheet,
    segment: Segment,
    length: str,
    why: str = "",
    units: tuple[str, str] = ("kN", "m"),
    by: str = "",
    **formulas: str,
) -> None:
    """Show a segment's resultants as written in x, and check all six against the solver.

    One that is not given is claimed to be zero. For the segment AB, `M_y` becomes the function
    `M_y_AB(x)`, and its end values are the results `M_y_AB_A` and `M_y_AB_B`.
    """
    if unknown := set(formulas) - set(RESULTANTS):
        raise InputError(f"{unknown.pop()} is none of the resultants {', '.join(RESULTANTS)}")
    if segment.pieces[1:]:
        raise InputError(f"{segment.name} has a load inside its span; put a node there")
    tag, agreements = "".join(segment.nodes), []
    lines: list[Line] = []
    for (key, solved), unit in zip(RESULTANTS.items(), _six_units(*units), strict=True):
        name, symbol = f"{key}_{tag}", symbol_latex(key)
        formula = f"{name}(x) = {formulas.get(key, 0)}"
        function = sheet.define(formula, unit, ("0", length), rf"{{{symbol}^\mathrm{{{tag}}}}}")
        agreements.append(sheet.agrees(function, diagram := segment.diagrams[solved]))
        if key not in formulas:
            continue
        for node, x in zip(segment.nodes, ("0", length), strict=True):
            at_node = rf"{{{symbol_latex(f'{key}_{node}')}^\mathrm{{{tag}}}}}"
            sheet.aside(f"{name}_{node} = {name}({x})", unit, symbol=at_node)
        first, *rest = terms(function.written, sheet.pieces())
        if "x" in symbols(function.body):
            # The solver's coefficients have just been shown to be those of this expression.
            form = {"as_published": _polynomial(diagram.pieces[0], unit, units[1])}
        else:
            form = {"result": sheet.values[f"{name}_{node}"].slot().latex}
        lines += line(symbol, ["= " + first, *rest], **form)
    if not np.isclose(function.end, segment.length, rtol=1e-9, atol=0):
        raise InputError(f"{length} is not the length of {segment.name}, {segment.length:g} m")
    if zeros := [symbol_latex(key) for key in RESULTANTS if key not in formulas]:
        lines += line(" = ".join([*zeros, "0"]))
    agree = all(agreements)
    outcome = "All six agree with the solver" if agree else "The solver differs"
    varies = bool(segment.coefficients[:, 1:].any())
    badge = Badge(outcome, agree, f"$x$ in {unit_text(units[1])}" * varies, as_published=True)
    defined = tuple(f"{key}_{tag}" for key in formulas)
    sheet.page.shown.append(Working(tuple(lines), why, by, badge, is_live=True, defines=defined))

    def cell(name: str) -> Cell:
        return Slot(name) if name in sheet.values else Plain("0")

    rows = ([Plain(n), *(cell(f"{key}_{tag}_{n}") for key in RESULTANTS)] for n in segment.nodes)
    sheet.table(["At", *_headed(_OWN, units)], rows)


def show_segment(sheet: Sheet, segment: Segment, units: tuple[str, str]) -> None:
    """Show the solver's own polynomials for each piece of a segment."""
    length = units[1]
    for piece in segment.pieces:
        each = zip(RESULTANTS, piece.coefficients, _six_units(*units), strict=True)
        texts = {symbol_latex(key): _polynomial(row, unit, length) for key, row, unit in each}
        lines = [Line(left, (("= " + text,),)) for left, text in texts.items() if text != "0"]
        if zeros := [left for left, text in texts.items() if text == "0"]:
            lines.append(Line(" = ".join([*zeros, "0"])))
        start, end = (number_text(x / size_of(length)) for x in piece[:2])
        stretch = (
            f"From {start} to {end} {unit_text(length)}, with $x$ from the start of that piece."
        )
        whole = f"With $x$ in {unit_text(length)}, from the first node."
        sheet.show(lines, stretch if segment.pieces[1:] else whole)


def show_resultants(sheet: Sheet, places: Mapping[str, Resultants], units: tuple[str, str]) -> None:
    """Show a row of the six resultants for each named place."""
    rows = [(place, loads.components) for place, loads in places.items()]
    six_columns(sheet, "At", rows, units)


def show_reactions(sheet: Sheet, bar: Bar, units: tuple[str, str]) -> None:
    """Show what each support exerts, in global axes."""
    rows = [(node, np.ravel(action)) for node, action in bar.reactions.items()]
    six_columns(sheet, "Support", rows, units, _GLOBAL)


def check_joint(sheet: Sheet, bar: Bar, node: str, units: tuple[str, str] = ("kN", "m")) -> None:
    """Show all that acts on a joint, in global axes, and that it adds up to zero.

    Where loads that only nearly balance leave something over, it must add up to just that.
    """
    joint = bar.joint(node)
    actions = [*joint.segments.items(), ("Load", joint.load), ("Support", joint.reaction)]
    rows = [(name, np.ravel(action)) for name, action in actions if action]
    residual = np.ravel(joint.residual)
    # Moments over the bar's size compare with forces.
    arms = np.repeat([1, np.ptp(list(bar.nodes.values()), axis=0).max()], 3)
    starts = [piece.coefficients[:, 0] for segment in bar.segments for piece in segment.pieces]
    largest = (np.abs([*starts, *(row for _, row in rows)]) / arms).max() * arms
    excess = residual - np.ravel(bar.unbalanced.get(node, 0))
    if (np.abs(excess) > 1e-9 * largest).any():
        sheet.page.record.problems.append(f"joint {node} is out of balance by {excess} (SI)")
    cleaned = [
        (name, row * (np.abs(row) > 1e-12 * largest)) for name, row in [*rows, ("Sum", residual)]
    ]
    six_columns(sheet, f"Joint {printable(node)}", cleaned, units, _GLOBAL)


def write_brackets(
    sheet: Sheet, beam: Beam, why: str = "", units: tuple[str, str] = ("kN", "m")
) -> None:
    """Show a beam's q, V, M, EIθ and EIy in Macaulay brackets, in units of force and length."""
    force, length = map(size_of, units)
    x = np.linspace(0.013, 0.987, 23) * beam.length
    summed = sum(c * (x > a) * (x - a) ** n for c, a, n in beam.macaulay.M if n >= 0)
    if np.abs(summed - beam.moment(x)).max() > 1e-9 * abs(beam.moment.extreme.value):
        sheet.page.record.problems.append(
            "the brackets for M differ from the beam solved span by span"
        )

    def latex(term: Term, dimension: int) -> tuple[float, str]:
        inside = f"x - {number_piece(term.start / length).latex}" if term.start else "x"
        coefficient = term.coefficient / (force * length ** (dimension - term.power))
        return coefficient, macaulay_bracket(inside, str(term.power))

    names = "q", "V", "M", r"EI\,\theta", r"EI\,y"
    lines: list[Line] = []
    for dimension, (name, expression) in enumerate(zip(names, beam.macaulay, strict=True), -1):
        first, *rest = _signed(latex(term, dimension) for term in expression)
        lines += line(name, ["= " + first, *rest])
    sheet.show(lines, why)


def _six_units(force: str, length: str) -> list[str]:
    return [force] * 3 + [f"{force}*{length}"] * 3


def _headed(symbols: list[str], units: tuple[str, str]) -> list[Symbol]:
    return list(map(Symbol, symbols, _six_units(*units)))


def six_columns(
    sheet: Sheet,
    corner: str,
    rows: Iterable[tuple[str, Iterable[float]]],
    units: tuple[str, str],
    symbols: list[str] = _OWN,
) -> None:
    """Show named rows of three forces and three moments, which are given in SI units."""
    six = _six_units(*units)
    cells = (
        [
            printable(name),
            *(number_text(x / size_of(unit)) for x, unit in zip(row, six, strict=True)),
        ]
        for name, row in rows
    )
    sheet.table([Plain(corner), *_headed(symbols, units)], ([*map(Number, row)] for row in cells))


def _polynomial(coefficients: Iterable[float], unit: str, length_unit: str) -> str:
    """SI coefficients as a polynomial in x, with its unit."""
    parts = _signed(
        (c * size_of(length_unit) ** n / size_of(unit), ("", "x")[n] if n < 2 else f"x^{n}")
        for n, c in enumerate(coefficients)
    )
    body = f"({' '.join(parts)})" if parts[1:] else parts[0]
    return body if body == "0" else rf"{body}\ \text{{{unit_text(unit)}}}"


def _signed(parts: Iterable[tuple[float, str]]) -> list[str]:
    """The terms of a sum of coefficients times factors, each with its sign."""
    found = []
    for coefficient, factor in parts:
        if coefficient:
            number = number_piece(abs(coefficient)).latex
            sign = "-" if coefficient < 0 else "+"
            found.append(f"{sign} {'' if number == '1' and factor else number}{factor}")
    first, *rest = found or ["0"]
    return [first.removeprefix("+ "), *rest]
