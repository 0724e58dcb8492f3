"""What examples and chapters share: givens, steps, verdicts, figures and cross-checks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from handbook.errors import InputError, naming, suggestion
from handbook.formulas.equations import TOLERANCE
from handbook.formulas.evaluation import Amount, evaluate, holds, in_unit
from handbook.formulas.expression import FUNCTIONS, Statement, parse, symbols
from handbook.formulas.functions import Function, read_function, written_out
from handbook.formulas.latex import Piece, mathml, symbol_latex, terms
from handbook.formulas.values import Value, in_base_units, zero_floor
from handbook.rounding import number_text, rounded
from handbook.sheets import items
from handbook.sheets.drawings import Figures, show_figures
from handbook.sheets.items import Cell, Line, Number
from handbook.sheets.markup import line
from handbook.sheets.page import Page
from handbook.sheets.record import Requirement
from handbook.units import Measure, Real, size_of, split, to_float


class _FromThisSheet(float):
    """A value read back from a sheet, which therefore cannot serve as its cross-check."""


class Sheet:
    """A page's calculation. Each method shows its result where its block stands.

    A value can be read back in SI units as an attribute, `ex.sigma`, and a function too.
    """

    def __init__(self, page: Page) -> None:
        self.page, page.record.has_sheet = page, True
        self.values, self.functions = page.record.values, page.record.functions
        self.figure_prefix = ""

    def __getattr__(self, name: str) -> "float | Function":
        if name in self.functions:
            self.page.flow.read(name)
            return self.functions[name]
        if name not in self.values:
            raise AttributeError(f"no value is named {name}.{suggestion(name, self.values)}")
        return _FromThisSheet(self.value(name).si)

    def given(
        self,
        name: str,
        value: str | float,
        meaning: str,
        *,
        unit: str = "",
        symbol: str = "",
        signed: bool = False,
        fixed: bool = False,
    ) -> None:
        """State a datum, such as `given("d", "28 mm", "diameter of the bar")`.

        One that comes from a problem file is an SI number, and is shown in `unit`. A reader who
        changes a given must keep its sign, unless it is `signed` or zero. Fresh givens, drawn for
        practice, leave one that is `fixed` as it is.
        """
        if isinstance(value, str):
            magnitude, unit = split(value, name)
        else:
            magnitude = rounded(_number_of(unit, value, name), 12)
        latex = symbol or symbol_latex(name)
        self._add(Value(name, magnitude, unit, latex, None, True, signed, is_fixed=fixed))
        self.page.shown.append(items.Given(name, meaning))

    def require(self, condition: str, message: str) -> None:
        """State what the working takes for granted. A reader's givens that break it are refused."""
        with naming(f"requirement {condition!r}"):
            if not self.is_true(statement := parse(condition)):
                raise InputError("the page's own givens break it")
        self.page.record.requirements.append(Requirement(statement, message))

    def step(
        self, formula: str, unit: str = "", why: str = "", *, by: str = "", symbol: str = ""
    ) -> None:
        """Work out `name = expression` in `unit`. `by` is the id of the equation behind it."""
        self.page.shown.append(items.Step(self._work_out(formula, unit, symbol).name, why, by))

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
        inputs = None if of is None else tuple(self._value(other).name for other in of.split())
        latex, sources = symbol or symbol_latex(name), self.page.flow.sources()
        self._add(Value(name, magnitude, unit, latex, inputs=inputs, sources=sources))
        if why:
            self.page.shown.append(items.Step(name, why))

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
        lines = line(left, ["= " + first, *rest])
        self.page.shown.append(items.Working(lines, why, by, None, True, (function.name,)))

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

    def table(self, head: Sequence[Cell | float], rows: Iterable[Sequence[Cell | float]]) -> None:
        """Show a table. A text is Markdown; a number is shown as it is, so name its unit."""

        def cells(row: Sequence[Cell | float]) -> tuple[Cell, ...]:
            return tuple(c if isinstance(c, Cell) else Number(number_text(c)) for c in row)

        self.page.shown.append(items.Table(cells(head), tuple(map(cells, rows))))

    def show(self, lines: Iterable[Line], why: str = "", by: str = "") -> None:
        """Put lines of working on the page, in a box under their reason."""
        self.page.shown.append(items.Working(tuple(lines), why, by))

    def pieces(self) -> dict[str, Piece]:
        """The symbol of every value, function and variable."""
        functions = self.functions.values()
        variables = {f.variable: Piece(f.variable_symbol) for f in functions}
        named: list[Function | Value] = [*functions, *self.values.values()]
        return variables | {each.name: Piece(each.symbol) for each in named}

    def aside(self, formula: str, unit: str = "", *, symbol: str = "") -> None:
        """Work out a value for the prose to quote, without showing the working."""
        self._work_out(formula, unit, symbol)

    def verdict(
        self, condition: str, yes: str = "Passes", no: str = "Fails", why: str = "", *, by: str = ""
    ) -> None:
        """Test a condition such as "sigma_eq <= allowable", and show `yes` or `no`."""
        statement = parse(condition)
        with naming(f"verdict {condition!r}"):
            verdict = items.Verdict(statement, self.is_true(statement), yes, no, why, by)
        self.page.record.verdicts[" ".join(condition.split())] = verdict
        self.page.shown.append(verdict)

    def figure(self, drawn: Figures, caption: str) -> None:
        """Show a figure, several side by side, or several under their titles."""
        show_figures(self.page, drawn, caption, self.figure_prefix, self.values.values())

    def check(self, name: str, second_route: Measure, tolerance: float = TOLERANCE) -> None:
        """Compare a result with the same quantity, in SI units, reached another way."""
        value = self._value(name)
        if value.is_given or isinstance(second_route, _FromThisSheet):
            raise InputError(f"a check must compare a result with a second route; {name} is not")
        other = _number_of(value.unit, second_route, f"the check of {name}")
        floor = zero_floor(value.unit, self.values.values())
        allowed = max(tolerance * max(abs(value.magnitude), abs(other)), floor)
        if not (agrees := abs(value.magnitude - other) <= allowed):
            self.page.record.problems.append(
                f"the cross-check of {name} fails: {value.magnitude:.10g} on the page, but "
                f"{other:.10g} by the second route ({value.unit or 'no unit'}). "
                "One of them is wrong, and pinning cannot accept that."
            )
        other = other if abs(other) > floor else 0.0
        check = items.Check(name, other, allowed, agrees, self.page.flow.sources())
        self.page.record.checks.append(check)
        self.page.shown.append(check)

    def check_function(self, name: str, second_route: Callable[[float], Real]) -> None:
        """Compare a function, all over its range, with one in SI units that takes another way."""
        if name not in self.functions:
            raise InputError(f"no function is named {name}.{suggestion(name, self.functions)}")
        if isinstance(second_route, Function):
            raise InputError(f"a check must compare {name} with a second route")
        self.agrees(self.functions[name], second_route)
        self.page.shown.append(self.page.record.checks[-1])

    def agrees(self, function: Function, second_route: Callable[[float], Real]) -> bool:
        """Compare as `check_function` does, and show nothing."""
        record = self.page.record
        if difference := function.differs_from(second_route):
            record.problems.append(f"the cross-check of {function.name} fails: {difference}")
        sources = self.page.flow.sources()
        record.checks.append(items.FunctionCheck(function.name, not difference, sources))
        return not difference

    def value(self, name: str) -> Value:
        """The value with this name."""
        if not (value := self._value(name)).is_given:
            self.page.flow.read(name)
        return value

    def text(self, name: str) -> str:
        """A value with its unit, for a label in a figure."""
        return self._value(name).text

    def label(self, name: str) -> str:
        """A value's symbol, and the value with its unit, for a label in a figure."""
        return f"${self._value(name).symbol}$ = {self.text(name)}"

    def is_true(self, statement: Statement) -> bool:
        """Whether a statement holds for this sheet's values."""
        return holds(statement, self._amounts(statement.symbols))

    def _value(self, name: str) -> Value:
        if name not in self.values:
            raise InputError(f"{name} is not defined.{suggestion(name, self.values)}")
        return self.values[name]

    def _work_out(self, formula: str, unit: str, symbol: str) -> Value:
        statement = parse(formula, self.functions)
        with naming(f"step {formula!r}"):
            name, right = statement.subject, written_out(statement.right, self.functions)
            if name is None:
                raise InputError("it must read `name = expression`")
            if right != 0 and not symbols(right):
                raise InputError("it uses no given, so its result is typed")
            magnitude = in_unit(evaluate(right, self._amounts(symbols(right))), unit)
            latex = symbol or symbol_latex(name)
            return self._add(Value(name, magnitude, unit, latex, right, written=statement.right))

    def _amounts(self, names: Sequence[str]) -> dict[str, Amount]:
        return {name: self._value(name).amount() for name in names}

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
    return str(in_base_units(unit).units)
