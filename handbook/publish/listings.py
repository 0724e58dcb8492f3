"""Markdown that lists what the sheets hold, for a block of another page to print."""

from html import escape

from handbook.rounding import unit_text
from handbook.sheets import markup
from handbook.sheets.chapter import Chapter
from handbook.sheets.equations import CHECKS
from handbook.sheets.example import LEVELS, TOPICS, Example
from handbook.sheets.expression import parse
from handbook.sheets.latex import mathml, statement_terms, symbol_latex
from handbook.sheets.notation import NOTATION
from handbook.sheets.page import running_page
from handbook.sheets.prose import inline
from handbook.sheets.working import symbol_pieces


def formula_sheet() -> str:
    """Every equation, under its chapter."""
    book = running_page().book
    parts = []
    for page in book.pages.values():
        if isinstance(page.sheet, Chapter):
            parts.append(f"## {page.title}")
            parts += [book.equations[id].html(at_home=False) for id in page.sheet.anchors]
    return "\n\n".join(parts)


def equation_checks() -> str:
    """What each mark under an equation means, and how many equations carry it."""
    equations = running_page().book.equations.values()
    rows = [
        (
            markup.badge(key),
            meaning,
            f"{sum(key in e.passed for e in equations)} of {len(equations)}",
        )
        for key, meaning in CHECKS.items()
    ]
    return markup.table(("Mark", "Meaning", "Equations"), rows)


def symbol_table() -> str:
    """The notation of the theory chapters."""
    rows = [
        (
            ", ".join(mathml(symbol_latex(name)) for name in group.names.split()),
            group.meaning[0].upper() + group.meaning[1:],
            unit_text(group.unit),
        )
        for group in NOTATION
    ]
    return markup.table(("Symbol", "Meaning", "Usual unit"), rows)


def example_index() -> str:
    """The examples by topic, the easiest first."""
    examples = running_page().book.examples
    examples.sort(key=lambda example: LEVELS.index(example.page.meta["level"]))
    parts = []
    for topic, heading in TOPICS.items():
        cards = [
            f'<a class="hb-card" href="site:{page.url}"><b>{escape(page.title)}</b> '
            f"<span>{inline(page.meta['description'])}</span> <i>{page.meta['level']}</i></a>"
            for page in (example.page for example in examples)
            if page.meta["topic"] == topic
        ]
        if cards:
            parts += [f"## {heading}", f'<div class="hb-cards">{"".join(cards)}</div>']
    return "\n\n".join(parts)


def excerpt(id: str, step: str) -> str:
    """An example's first figure and one of its steps, as they stand on its own page."""
    for example in running_page().book.examples:
        if example.page.id == id:
            return (
                f'<div><div class="hb-panels">{example.figures[0]}</div>{example.steps[step]}</div>'
            )
    raise LookupError(f"the example {id} is missing, or did not run")


def errata() -> str:
    """Each cited source's wrong answers: what is printed, what we get, why, and what follows."""
    cited = [example for example in running_page().book.examples if example.source]
    parts = []
    for source in dict.fromkeys(example.source for example in cited):
        compared = [example for example in cited if example.source == source]
        wrong = [example for example in compared if example.slips()]
        parts.append(
            f"<p>From {source}, we have recomputed {len(compared)} examples. "
            f"Our answers agree with the printed ones in {len(compared) - len(wrong)}.</p>"
        )
        for example in wrong:
            parts += _erratum(example)
    return "\n\n".join(parts)


def _erratum(example: Example) -> list[str]:
    page = example.page
    parts = [
        f"## {page.title} {{#{page.id}}}",
        f'<p>{example.place} of the source. <a href="site:{page.url}">See it worked.</a></p>',
    ]
    for why, answers in example.slips().items():
        rows = [(mathml(a.ours.symbol), a.text, a.ours.text) for a in answers]
        parts += [
            markup.table(("Result", "Printed", "We get"), rows),
            f'<p class="hb-slip">{why}</p>',
        ]
    items = ""
    for text in example.overturned():
        condition = mathml(" ".join(statement_terms(parse(text), symbol_pieces(example.values))))
        theirs, ours = ("fails", "holds") if example.verdicts[text] else ("holds", "fails")
        items += f"<li>{condition} {theirs} with the printed values, but {ours} with ours.</li>"
    if items:
        return [*parts, f"<p><b>The verdict changes.</b></p><ul>{items}</ul>"]
    outcome = "The verdict stands." if example.verdicts else "The example asks for no verdict."
    return [*parts, f"<p><b>{outcome}</b></p>"]


def verification_counts() -> str:
    """How much of each kind of check this build made."""
    book = running_page().book
    sheets = [page.sheet for page in book.pages.values() if page.sheet]
    answers = [answer for example in book.examples for answer in example.comparisons]
    passed = [key for equation in book.equations.values() for key in equation.passed]
    counts = {
        "Equations, all checked for dimensions": len(book.equations),
        "… proved symbolically": passed.count("proved"),
        "… compared with the package": passed.count("package"),
        "Worked examples": len(book.examples),
        "… their results and functions compared with a second route": sum(
            len(set(example.checked)) for example in book.examples
        ),
        "… their published answers compared": len(answers),
        "… … that differ, with the reason given": sum(bool(answer.slip) for answer in answers),
        "Pinned values, in all pages and answer keys": sum(len(sheet.values) for sheet in sheets),
    }
    return markup.table(("In this build", "Count"), ((k, str(n)) for k, n in counts.items()))
