"""A worked example."""

from dataclasses import replace

from handbook.errors import InputError, naming, suggestion
from handbook.problems.problem import Problem, read_problem
from handbook.sheets import markup
from handbook.sheets.evaluation import holds
from handbook.sheets.expression import parse
from handbook.sheets.functions import written_out
from handbook.sheets.latex import mathml, statement_terms
from handbook.sheets.live import Requirement
from handbook.sheets.page import own_page
from handbook.sheets.printed import SOURCES, Printed
from handbook.sheets.proofs import prove
from handbook.sheets.prose import inline
from handbook.sheets.sheet import Sheet

TOPICS = {
    "strength": "Stress states and strength theories",
    "members": "Internal forces",
    "sections": "Oblique bending and eccentric loading",
    "combined": "Combined loading",
}
LEVELS = ("introductory", "intermediate", "advanced")


class Example(Sheet):
    """A page under examples/. Its front matter gives `topic`, `level` and `description`."""

    def __init__(self, id: str) -> None:
        super().__init__(own_page(id, "Example"))
        for key, allowed in ("topic", TOPICS), ("level", LEVELS):
            if self.page.meta.get(key) not in allowed:
                raise InputError(f"the front matter needs `{key}:`, one of {', '.join(allowed)}")
        if not self.page.meta.get("description"):
            raise InputError("the front matter needs `description:`, a sentence for the index")
        self.source = self.place = self.problem_file = ""
        self.comparisons: list[Printed] = []
        self.requirements: list[Requirement] = []

    def problem(self) -> Problem:
        """The problem in this example's file, problems/<id>.toml, which the page then offers."""
        self.problem_file = f"problems/{self.page.id}.toml"
        return read_problem(self.page.book.docs / self.problem_file)

    def require(self, condition: str, message: str) -> None:
        """State what the working takes for granted. A reader's givens that break it are refused."""
        with naming(f"requirement {condition!r}"):
            if not self.is_true(statement := parse(condition)):
                raise InputError("the page's own givens break it")
        self.requirements.append(Requirement(statement, message))

    def prove(self, claim: str, why: str = "") -> None:
        """Show that an equality follows from the steps so far, for any givens.

        Values that are positive here are taken to be positive, as is a variable whose range is.
        """
        statement, leaves = parse(claim, self.functions), self.pieces()
        with naming(f"claim {claim!r}"):
            for name in set(statement.symbols) - set(leaves):
                self.value(name)  # which refuses it
            steps = {v.name: v.formula for v in self.values.values() if v.formula is not None}
            positive = [v.name for v in self.values.values() if v.magnitude > 0]
            positive += [f.variable for f in self.functions.values() if f.start >= 0]
            left, right = (
                written_out(s, self.functions) for s in (statement.left, statement.right)
            )
            prove(replace(statement, left=left, right=right), steps, positive)
        first, *rest = statement_terms(statement, leaves)
        self.show(
            markup.line(first, rest), why, outcome=markup.badge("Proved symbolically"), follows=""
        )

    def published(self, source: str, place: str) -> None:
        """Cite where the problem comes from. Its slips then appear on the errata page."""
        if source not in SOURCES:
            raise InputError(f"{source!r} is not in SOURCES.{suggestion(source, SOURCES)}")
        self.source, self.place = inline(SOURCES[source]), markup.constant(place)
        cited = f"<span data-computed>{self.source}</span>"
        self.page.shown.append(f"<p>The problem is {self.place} of {cited}.</p>")

    def printed(self, **answers: str) -> None:
        """Compare with printed answers that agree with ours: `printed(sigma="116")`."""
        self._compare(answers, "")

    def slip(self, why: str, /, **answers: str) -> None:
        """Compare with printed answers that are wrong, and say why."""
        if not why.strip():
            raise InputError("a slip needs its explanation")
        self._compare(answers, inline(why))

    def slips(self) -> dict[str, list[Printed]]:
        """The wrong printed answers, under their explanations."""
        reasons = dict.fromkeys(answer.slip for answer in self.comparisons if answer.slip)
        return {why: [a for a in self.comparisons if a.slip == why] for why in reasons}

    def overturned(self) -> list[str]:
        """The verdicts that the printed answers would turn the other way."""
        theirs = self.values | {
            a.ours.name: replace(a.ours, magnitude=float(a.digits))
            for a in self.comparisons
            if a.slip
        }
        amounts = {name: value.amount() for name, value in theirs.items()}
        # An equality cannot be judged from rounded figures.
        limits = {text: true for text, true in self.verdicts.items() if parse(text).relation != "="}
        return [text for text, true in limits.items() if holds(parse(text), amounts) != true]

    def omissions(self) -> list[str]:
        """What the finished page still lacks."""
        return [] if self.checked else ["no result is cross-checked; add `ex.check(...)`"]

    def _compare(self, answers: dict[str, str], slip: str) -> None:
        for name, digits in answers.items():
            answer = Printed(self.value(name), digits, slip)
            if answer.agrees == bool(slip):
                fault = "agrees, so it is no slip" if slip else "differs; explain that with `slip`"
                self.page.problems.append(
                    f"{name} is {answer.ours.text} here, and the printed {answer.text} {fault}"
                )
            self.comparisons.append(answer)
            ours, theirs = markup.computed(answer.ours.text), markup.computed(answer.text)
            outcome = markup.badge("agree" if answer.agrees else "differ", answer.agrees)
            cells = mathml(answer.ours.symbol), ours, theirs, outcome
            self.page.shown.append(markup.Row(("Result", "Here", "Printed", "Check"), cells))
        if slip:
            self.page.shown.append(f'<p class="hb-slip">{slip}</p>')
