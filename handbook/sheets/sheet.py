"""What examples and chapters share: givens, steps, verdicts, figures and cross-checks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import takewhile
from math import isclose

from matplotlib.figure import Figure

from handbook.errors import InputError, naming, suggestion
from handbook.figures.svg import inline_svg, width_in_em
from handbook.rounding import number_text, quantity_text, rounded
from handbook.sheets import markup
from handbook.sheets.equations import TOLERANCE
from handbook.sheets.evaluation import Amount, evaluate, holds, in_unit
from handbook.sheets.expression import FUNCTIONS, Statement, parse, symbols
from handbook.sheets.functions import STATIONS, Function, read_function, written_out
from handbook.sheets.latex import Piece, mathml, symbol_latex, terms
from handbook.sheets.live import tree
from handbook.sheets.page import Page
from handbook.sheets.prose import inline
from handbook.sheets.values import Value, zero_floor
from handbook.sheets.working import step_line, symbol_pieces, verdict_line
from handbook.units import Measure, Real, quantity, size_of, split, to_float

_GIVENS = ("Given", "Symbol", '<span class="hb-givens">Value</span>')


class _FromThisSheet(float):
    """A value read back from a sheet, which therefore cannot serve as its cross-check."""


class Sheet:
    """A page's calculation. Each method shows its result where its block stands.

    A value can be read back in SI units as an attribute, `ex.sigma`, and a function too.
    """

    def __init__(self, page: Page) -> None:
        self.values: dict[str, Value] = {}
        self.functions: dict[str, Function] = {}
        self.page, page.sheet = page, self
        self.verdicts: dict[str, bool] = {}
        self.anchors: list[str] = []
        self.checked: list[str] = []
        self.steps: dict[str, str] = {}
        self.figures: list[str] = []
        self.glyphs: set[str] = set()
        self.figure_prefix = ""

    def __getattr__(self, name: str) -> "float | Function":
        if name in self.functions:
            return self.functions[name]
        if name not in self.values:
            raise AttributeError(f"no value is named {name}.{suggestion(name, self.values)}")
        return _FromThisSheet(self.values[name].si)

    def given(
        self,
        name: str,
        value: str | float,
        meaning: str,
        *,
        unit: str = "",
        symbol: str = "",
        signed: bool = False,
    ) -> None:
        """State a datum, such as `given("d", "28 mm", "diameter of the bar")`.

        One that comes from a problem file is an SI number, and is shown in `unit`. A reader who
        changes a given must keep its sign, unless it is `signed` or zero.
        """
        if isinstance(value, str):
            magnitude, unit = split(value, name)
        else:
            magnitude = rounded(_number_of(unit, value, name), 12)
        added = self._add(
            Value(name, magnitude, unit, symbol or symbol_latex(name), None, True, signed)
        )
        cells = inline(meaning[:1].upper() + meaning[1:]), mathml(added.symbol)
        self.page.shown.append(markup.Row(_GIVENS, (*cells, markup.live(name, added.text))))

    def step(
        self, formula: str, unit: str = "", why: str = "", *, by: str = "", symbol: str = ""
    ) -> None:
        """Work out `name = expression` in `unit`. `by` is the id of the equation behind it."""
        result = self._work_out(formula, unit, symbol)
        written = parse(formula, self.functions).right
        symbolic = terms(written, self.pieces())
        math = step_line(result, symbolic, written_out(written, self.functions), self.values)
        self.steps[result.name] = self.show(math, why, by, follows=result.name)

    def computed(
        self,
        name: str,
        value: Measure,
        unit: str = "",
        why: str = "",
        *,
        symbol: str = "",
        of: str | None = None,
    ) -> None:
        """Take a result, in SI units, that no formula gives: a searched peak, a series, a root.

        It is shown if `why` says where it comes from. `of` names all the values that it depends on,
        so that it stays valid in the browser while a reader changes others.
        """
        magnitude = _number_of(unit, value, name)
        inputs = None if of is None else tuple(self.value(other).name for other in of.split())
        result = self._add(
            Value(name, magnitude, unit, symbol or symbol_latex(name), inputs=inputs)
        )
        if why:
            self.show(markup.line(result.symbol, result=result.slot().latex), why, follows=name)

    def function(
        self,
        formula: str,
        unit: str = "",
        why: str = "",
        *,
        between: tuple[str, str],
        by: str = "",
        symbol: str = "",
        variable: str = "",
    ) -> None:
        """Define and show `name(x) = expression`, for x `between` two expressions.

        Later formulas may call it. `symbol` and `variable` are LaTeX for the name and for x.
        """
        function = self.define(formula, unit, between, symbol, variable)
        leaves = self.pieces()
        first, *rest = terms(function.written, leaves)
        left = f"{function.symbol}({function.variable_symbol})"
        self.show(markup.line(left, ["= " + first, *rest]), why, by, follows="")

    def define(
        self,
        formula: str,
        unit: str,
        between: tuple[str, str],
        symbol: str = "",
        variable: str = "",
    ) -> Function:
        """Define a function, and show nothing."""
        with naming(f"function {formula!r}"):
            function = read_function(formula, unit, between, self.functions, self.values)
            self._check_name(function.name)
        self.functions[function.name] = replace(
            function,
            symbol=symbol or function.symbol,
            variable_symbol=variable or function.variable_symbol,
        )
        return self.functions[function.name]

    def table(self, head: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
        """Show a table. A text is Markdown; a number is shown as it is, so name its unit."""

        def html(cell: str | float) -> str:
            return inline(cell) if isinstance(cell, str) else markup.computed(number_text(cell))

        self.page.shown.append(
            markup.table(list(map(html, head)), (list(map(html, r)) for r in rows))
        )

    def show(
        self, math: str, why: str = "", by: str = "", outcome: str = "", follows: str | None = None
    ) -> str:
        """Put typeset working on the page, in a box under its reason."""
        html = markup.step(inline(why), by and markup.equation_link(by), math, outcome, follows)
        self.page.shown.append(html)
        return html

    def pieces(self) -> dict[str, Piece]:
        """The symbol of every value, function and variable."""
        functions = self.functions.values()
        variables = {f.variable: Piece(f.variable_symbol) for f in functions}
        return variables | {f.name: Piece(f.symbol) for f in functions} | symbol_pieces(self.values)

    def aside(self, formula: str, unit: str = "", *, symbol: str = "") -> None:
        """Work out a value for the prose to quote, without showing the working."""
        self._work_out(formula, unit, symbol)

    def verdict(
        self, condition: str, yes: str = "Passes", no: str = "Fails", why: str = "", *, by: str = ""
    ) -> None:
        """Test a condition such as "sigma_eq <= allowable", and show `yes` or `no`."""
        statement = parse(condition)
        with naming(f"verdict {condition!r}"):
            true = self.verdicts[" ".join(condition.split())] = self.is_true(statement)
        math = verdict_line(statement, true, self.values)
        badges = markup.badge(inline(yes)), markup.badge(inline(no), False)
        self.show(math, why, by, markup.either(tree(statement), true, *badges), follows="")

    def figure(self, drawn: Figure | Sequence[Figure] | Mapping[str, Figure], caption: str) -> None:
        """Show a figure, several side by side, or several under their titles."""
        if isinstance(drawn, Mapping):
            titled = list(drawn.items())
        else:
            titled = [("", figure) for figure in ([drawn] if isinstance(drawn, Figure) else drawn)]
        count = len(self.figures) + 1
        panels = [
            markup.panel(
                inline(title), inline_svg(figure, f"f{count}-{i}", self.glyphs), width_in_em(figure)
            )
            for i, (title, figure) in enumerate(titled)
        ]
        self.figures.append(panels[0])
        number = f"{self.figure_prefix}{count}"
        # A figure needs its givens first, but a reader wants to see it before their table.
        givens = takewhile(lambda item: item[0] == _GIVENS, reversed(self.page.shown))
        position = len(self.page.shown) - len(list(givens))
        self.page.shown.insert(position, markup.figure(number, panels, inline(caption)))

    def check(self, name: str, second_route: Measure, tolerance: float = TOLERANCE) -> None:
        """Compare a result with the same quantity, in SI units, reached another way."""
        value = self.value(name)
        if value.is_given or isinstance(second_route, _FromThisSheet):
            raise InputError(f"a check must compare a result with a second route; {name} is not")
        other = _number_of(value.unit, second_route, f"the check of {name}")
        floor = zero_floor(value.unit, self.values.values())
        agrees = isclose(value.magnitude, other, rel_tol=tolerance, abs_tol=floor)
        if not agrees:
            self.page.problems.append(
                f"the cross-check of {name} fails: {value.magnitude:.10g} on the page, but "
                f"{other:.10g} by the second route ({value.unit or 'no unit'}). "
                "One of them is wrong, and pinning cannot accept that."
            )
        self.checked.append(name)
        theirs = quantity_text(other if abs(other) > floor else 0, value.unit)
        cells = mathml(value.symbol), markup.computed(value.text), markup.computed(theirs)
        outcome = markup.badge("agree" if agrees else "differ", agrees)
        head = ("Result", "By hand", "Second route", "Check")
        self.page.shown.append(markup.Row(head, (*cells, outcome)))

    def check_function(self, name: str, second_route: Callable[[float], Real]) -> None:
        """Compare a function, all over its range, with one in SI units that takes another way."""
        if name not in self.functions:
            raise InputError(f"no function is named {name}.{suggestion(name, self.functions)}")
        function = self.functions[name]
        if isinstance(second_route, Function):
            raise InputError(f"a check must compare {name} with a second route")
        agrees = self.agrees(function, second_route)
        left = mathml(f"{function.symbol}({function.variable_symbol})")
        cells = (
            left,
            markup.computed(str(STATIONS)),
            markup.badge("agree" if agrees else "differ", agrees),
        )
        self.page.shown.append(markup.Row(("Function", "Points compared", "Check"), cells))

    def agrees(self, function: Function, second_route: Callable[[float], Real]) -> bool:
        """Compare as `check_function` does, and show nothing."""
        self.checked.append(function.name)
        if difference := function.differs_from(second_route):
            self.page.problems.append(f"the cross-check of {function.name} fails: {difference}")
        return not difference

    def value(self, name: str) -> Value:
        """The value with this name."""
        if name not in self.values:
            raise InputError(f"{name} is not defined.{suggestion(name, self.values)}")
        return self.values[name]

    def text(self, name: str) -> str:
        """A value with its unit, for a label in a figure."""
        return self.value(name).text

    def is_true(self, statement: Statement) -> bool:
        """Whether a statement holds for this sheet's values."""
        return holds(statement, self._amounts(statement.symbols))

    def omissions(self) -> list[str]:
        """What the finished page still lacks."""
        return []

    def _work_out(self, formula: str, unit: str, symbol: str) -> Value:
        statement = parse(formula, self.functions)
        with naming(f"step {formula!r}"):
            name, right = statement.subject, written_out(statement.right, self.functions)
            if name is None:
                raise InputError("it must read `name = expression`")
            if right != 0 and not symbols(right):
                raise InputError("it uses no given, so its result is typed")
            magnitude = in_unit(evaluate(right, self._amounts(symbols(right))), unit)
            return self._add(Value(name, magnitude, unit, symbol or symbol_latex(name), right))

    def _amounts(self, names: Sequence[str]) -> dict[str, Amount]:
        return {name: self.value(name).amount() for name in names}

    def _add(self, value: Value) -> Value:
        self._check_name(value.name)
        mathml(value.symbol)  # a bad symbol should fail here, not at its first use
        self.values[value.name] = value
        return value

    def _check_name(self, name: str) -> None:
        if name in self.values or name in self.functions:
            raise InputError(f"{name} is defined already; a name stands for one value")
        is_taken = name in ("pi", *FUNCTIONS, *vars(self)) or hasattr(type(self), name)
        if is_taken or not name.isidentifier():
            raise InputError(f"{name!r} cannot name a value; choose a name like sigma_a")


def _number_of(unit: str, si_value: Measure, name: str) -> float:
    return to_float(si_value, _si_unit(unit), name) / size_of(unit)


@cache
def _si_unit(unit: str) -> str:
    return str(quantity(1, unit).to_base_units().units)
