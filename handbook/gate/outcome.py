"""Takes a record through the gate: proves it, writes it, reads it, and holds it to its pin."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from handbook.errors import InputError
from handbook.formulas.equations import Equation
from handbook.gate.pins import Pin, pin_file
from handbook.gate.proofreading import proofread
from handbook.gate.routes import is_reached, unchecked_steps
from handbook.gate.shown import Row, shown_rows
from handbook.rendering import live
from handbook.rendering.font import math_characters
from handbook.rendering.pages import page_html
from handbook.rendering.prose import fields
from handbook.rendering.writing import writing
from handbook.sheets.items import Problem
from handbook.sheets.record import Record


@dataclass
class Outcome:
    """A page that has been run and checked. Its `html` still names equations by their ids."""

    record: Record
    html: str = ""
    toc: list[Any] = field(default_factory=list)
    model: str = ""  # what the browser needs to work an example
    characters: frozenset[str] = frozenset()  # that its math needs
    unchecked: list[str] = field(default_factory=list)  # steps that no second route reaches
    rows: list[Row] = field(default_factory=list)
    pin: Pin = field(default_factory=Pin)
    problems: list[str] = field(default_factory=list)
    drift: list[str] = field(default_factory=list)  # the problems that pinning would accept

    @property
    def report(self) -> list[str]:
        """Everything that is wrong with the page. Empty if it may be published."""
        record = self.record
        name = record.id if record.kind else PurePosixPath(record.path).with_suffix("")
        accept = [f"If that is intended, run `handbook pin {name}`."] if self.drift else []
        return [f"{record.path}: {line}" for line in (*self.problems, *self.drift, *accept)]


def judge(docs: Path, record: Record, cited: Mapping[str, Equation]) -> Outcome:
    """`cited` holds the equations of earlier chapters that this page's proofs start from."""
    page = Outcome(record, problems=record.problems + _failed_proofs(record, cited))
    page.unchecked = [] if record.crashed else unchecked_steps(record)
    with writing(record, page.unchecked) as written:
        page.html, page.toc = page_html()
    page.characters = math_characters(page.html)
    page.problems += written.problems + proofread(written, page.html)
    if record.crashed:
        return page
    if record.kind and not record.has_sheet:
        page.problems.append(f"no block makes {record.kind}({record.id!r})")
        return page
    if record.kind == "Example":
        page.model = live.model(record)
        if not record.checks:
            page.problems.append("no result is cross-checked; add `ex.check(...)`")
    page.problems += _unsound_answers(record)
    try:
        page.rows, page.pin = shown_rows(record), Pin.read(pin_file(docs, record.path))
        page.drift = [change.text for change in page.pin.changes(record, page.rows)]
    except InputError as error:
        page.problems.append(str(error))
    return page


def _unsound_answers(record: Record) -> Iterator[str]:
    for problem in record.shown(Problem):
        for name in problem.answers:
            if not is_reached(record.parts[problem.id], name):
                yield f"{problem.id}: the answer {name} has no second route; add `p.check(...)`"
            if name in fields(problem.text):
                yield f"{problem.id}: the text gives the answer {name} away; write only its symbol"


def _failed_proofs(record: Record, cited: Mapping[str, Equation]) -> list[str]:
    derivations = {derivation.id: derivation for derivation in record.derivations}
    earlier, failures = dict(cited), []
    for id, equation in record.equations.items():
        try:
            if id in derivations:
                derivations[id].prove(earlier)
        except InputError as error:
            failures.append(f"equation {id}: {error}")
        earlier[id] = equation
    return failures
