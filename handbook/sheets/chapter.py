"""A theory chapter, whose equations are checked as the page is built."""

import re
from collections.abc import Callable, Sequence

from numpy.typing import ArrayLike

from handbook.errors import InputError, naming, suggestion
from handbook.sheets.equations import Equation, check_dimensions, compare_with_package
from handbook.sheets.expression import Node, Statement, parse
from handbook.sheets.notation import NOTATION, Symbols
from handbook.sheets.page import own_page
from handbook.sheets.proofs import depends_on, prove
from handbook.sheets.prose import inline
from handbook.sheets.sheet import Sheet


class Chapter(Sheet):
    """A page under theory/. Its number is `chapter` in the page's front matter."""

    def __init__(self, id: str) -> None:
        super().__init__(own_page(id, "Chapter"))
        self.number = self.page.meta.get("chapter")
        taken = [other.meta.get("chapter") for other in self.page.book.pages.values()]
        if not isinstance(self.number, int) or taken.count(self.number) > 1:
            raise InputError("the front matter needs `chapter:` with a number no other page has")
        self.figure_prefix = f"{self.number}."
        self.notation = {name: group for group in NOTATION for name in group.names.split()}

    def symbols(self, names: str, unit: str, between: tuple[float, float]) -> None:
        """Declare symbols for this chapter alone, and the range from which checks draw them."""
        self.notation |= dict.fromkeys(names.split(), Symbols(names, unit, "", between))

    def equation(
        self,
        id: str,
        title: str,
        formulas: str,
        *,
        follows_from: Sequence[str] = (),
        solves: str = "",
        package: Callable[..., ArrayLike] | None = None,
    ) -> None:
        """Show a numbered equation, one statement to a line, at the anchor `eq-<id>`.

        `follows_from` lists premises: ids of earlier equations, or definitions `name = ...`.
        With them put in, each statement must become an identity. If the equation is found by
        solving a condition, name that in `solves`: it is then what must become an identity.
        `package` computes the left sides from SI values, taken by the names of their symbols.
        """
        book = self.page.book
        with naming(f"equation {id}"):
            if id in book.equations or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id):
                raise InputError("its id must be new, and of lower-case words joined by hyphens")
            statements = _statements(formulas)
            passed = ["dimensions"]
            for statement in statements:
                check_dimensions(statement, self.notation)
            if follows_from or solves:
                self._prove(statements, follows_from, solves)
                passed.append("proved")
            if package is not None:
                compare_with_package(id, statements, package, self.notation)
                passed.append("package")
        self.anchors.append(id)
        number = f"{self.number}.{len(self.anchors)}"
        equation = Equation(id, number, inline(title), self.page.url, statements, tuple(passed))
        book.equations[id] = equation
        self.page.shown.append(equation.html(at_home=True))

    def _prove(self, claims: Sequence[Statement], premises: Sequence[str], solves: str) -> None:
        definitions = _definitions([s for premise in premises for s in self._premise(premise)])
        if solves:
            conditions = _statements(solves)
            if any(condition in claims for condition in conditions):
                raise InputError("the proof is circular: the equation is its own condition")
            solution = _definitions(claims)
            if not all(depends_on(name, conditions, definitions | solution) for name in solution):
                raise InputError("the condition in `solves` does not involve what it solves for")
            claims, definitions = conditions, definitions | solution
        positive = [name for name, group in self.notation.items() if group.between[0] > 0]
        for claim in claims:
            prove(claim, definitions, positive)

    def _premise(self, premise: str) -> tuple[Statement, ...]:
        known = self.page.book.equations
        if "=" in premise:
            return _statements(premise)
        if premise not in known:
            raise InputError(f"no earlier equation is {premise!r}.{suggestion(premise, known)}")
        return known[premise].statements


def _statements(formulas: str) -> tuple[Statement, ...]:
    """One statement to a line. A line with no relation in it goes on from the line before."""
    return tuple(parse(text) for text in re.split(r"\n(?=[^\n]*[=<>])", formulas.strip()))


def _definitions(statements: Sequence[Statement]) -> dict[str, Node]:
    if not all(statement.subject for statement in statements):
        raise InputError("a proof can put in only statements that read `name = expression`")
    return {str(statement.subject): statement.right for statement in statements}
