"""What examples and chapters share: givens, steps, verdicts, figures and cross-checks."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import takewhile
from math import isclose

from matplotlib.figure import Figure

from handbook.errors import InputError, suggestion
from handbook.figures.svg import inline_svg, width_in_em
from handbook.rounding import quantity_text
from handbook.sheets import markup
from handbook.sheets.equations import TOLERANCE
from handbook.sheets.evaluation import Amount, evaluate, holds, in_unit
from handbook.sheets.expression import Statement, parse, symbols
from handbook.sheets.latex import mathml, symbol_latex
from handbook.sheets.page import running_page, sheet_kind
from handbook.sheets.prose import inline
from handbook.sheets.values import Value, zero_floor
from handbook.sheets.working import step_line, verdict_line
from handbook.units import Measure, quantity, size_of, split, to_float

_GIVENS = ("Given", "Symbol", "Value")


class _FromThisSheet(float):
    """A value read back from a sheet, which therefore cannot serve as its cross-check."""


@contextmanager
def naming(what: str) -> Iterator[None]:
    """Start the message of any InputError with what was being worked on."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{what}: {error}") from None


class Sheet:
    """A page's calculation. Each method shows its result where its block stands.

    A value can be read back in SI units as an attribute: `ex.sigma`.
    """

    def __init__(self, id: str) -> None:
        page = running_page()
        if id != page.id or type(self).__name__ != sheet_kind(page.path):
            raise InputError(f"{type(self).__name__}({id!r}) does not belong in {page.path}")
        if page.sheet is not None:
            raise InputError("a page has one sheet, and this page has made its own already")
        self.values: dict[str, Value] = {}
        self.page, page.sheet = page, self
        self.verdicts: dict[str, bool] = {}
        self.anchors: list[str] = []
        self.checked: list[str] = []
        self.steps: dict[str, str] = {}
        self.figures: list[str] = []
        self.figure_prefix = ""

    def __getattr__(self, name: str) -> float:
        if name not in self.values:
            raise AttributeError(f"no value is named {name}.{suggestion(name, self.values)}")
        value = self.values[name]
        return _FromThisSheet(value.magnitude * size_of(value.unit))

    def given(self, name: str, value: str, meaning: str, *, symbol: str = "") -> None:
        """State a datum, such as `given("d", "28 mm", "diameter of the bar")`."""
        magnitude, unit = split(str(value), name)
        added = self._add(Value(name, magnitude, unit, symbol or symbol_latex(name)))
        cells = inline(meaning[:1].upper() + meaning[1:]), mathml(added.symbol)
        self.page.shown.append(markup.Row(_GIVENS, (*cells, markup.computed(added.text))))

    def step(
        self, formula: str, unit: str = "", why: str = "", *, by: str = "", symbol: str = ""
    ) -> None:
        """Work out `name = expression` in `unit`. `by` is the id of the equation behind it."""
        result = self._work_out(formula, unit, symbol)
        math = step_line(result, parse(formula).right, self.values)
        self.steps[result.name] = markup.step(inline(why), by and markup.equation_link(by), math)
        self.page.shown.append(self.steps[result.name])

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
        outcome = markup.badge(inline(yes if true else no), true)
        link = by and markup.equation_link(by)
        self.page.shown.append(markup.step(inline(why), link, math, outcome))

    def figure(self, drawn: Figure | Sequence[Figure] | Mapping[str, Figure], caption: str) -> None:
        """Show a figure, several side by side, or several under their titles."""
        if isinstance(drawn, Mapping):
            titled = list(drawn.items())
        else:
            titled = [("", figure) for figure in ([drawn] if isinstance(drawn, Figure) else drawn)]
        count = len(self.figures) + 1
        panels = [
            markup.panel(inline(title), inline_svg(figure, f"f{count}-{i}"), width_in_em(figure))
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
        si_unit = str(quantity(1, value.unit).to_base_units().units)
        other = to_float(second_route, si_unit, f"the check of {name}") / size_of(value.unit)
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
        statement = parse(formula)
        with naming(f"step {formula!r}"):
            name, right = statement.subject, statement.right
            if name is None:
                raise InputError("it must read `name = expression`")
            if right != 0 and not symbols(right):
                raise InputError("it uses no given, so its result is typed")
            magnitude = in_unit(evaluate(right, self._amounts(symbols(right))), unit)
            return self._add(Value(name, magnitude, unit, symbol or symbol_latex(name), right))

    def _amounts(self, names: Sequence[str]) -> dict[str, Amount]:
        return {name: self.value(name).amount() for name in names}

    def _add(self, value: Value) -> Value:
        name = value.name
        if name in self.values:
            raise InputError(f"{name} is defined already; a name stands for one value")
        if not name.isidentifier() or name == "pi" or hasattr(self, name):
            raise InputError(f"{name!r} cannot name a value; choose a name like sigma_a")
        mathml(value.symbol)  # a bad symbol should fail here, not at its first use
        self.values[name] = value
        return value
