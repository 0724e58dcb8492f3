"""Puts a sheet's figures on its page."""

import re
from collections.abc import Iterable, Mapping, Sequence

from matplotlib.figure import Figure

from handbook.figures.svg import dropped, inline_svg, labels, width_in_em
from handbook.formulas.values import Value
from handbook.sheets import items
from handbook.sheets.page import Page
from handbook.sheets.record import Record
from handbook.sheets.sketches import sketch

Figures = Figure | Sequence[Figure] | Mapping[str, Figure]


def show_figures(
    page: Page, drawn: Figures, caption: str, number_prefix: str, values: Iterable[Value]
) -> None:
    """Add them to the page as one numbered figure."""
    if isinstance(drawn, Mapping):
        titled = list(drawn.items())
    else:
        titled = [("", figure) for figure in ([drawn] if isinstance(drawn, Figure) else drawn)]
    count = len(list(page.record.shown(items.Drawing))) + 1
    prefix = f"{page.record.part}-f{count}".lstrip("-")
    panels = tuple(_panel(page, t, figure, f"{prefix}-{i}") for i, (t, figure) in enumerate(titled))
    plain = [(t, sketch(figure, values)) for t, figure in titled] if _is_asking(page.record) else []
    sketches = tuple(_panel(page, title, figure, prefix) for title, figure in plain if figure)
    # A figure needs its givens first, but a reader wants to see it before their table.
    givens = _take_givens(page.shown or _adjoining(page.record))
    page.shown.extend(
        [items.Drawing(f"{number_prefix}{count}", panels, caption, sketches), *givens]
    )


def _take_givens(shown: list[items.Item]) -> list[items.Item]:
    """Remove the givens that end these items, and return them."""
    givens: list[items.Item] = []
    while shown and isinstance(shown[-1], items.Given):
        givens.insert(0, shown.pop())
    return givens


def _adjoining(record: Record) -> list[items.Item]:
    """What the block before the running one shows, unless there is prose between the two."""
    if len(record.blocks) < 2:
        return []
    before, running = record.blocks[-2:]
    between = record.markdown.partition(before.code)[2].partition(running.code)[0]
    return before.items if re.fullmatch(r"\s*```\s*```python.*\s*", between) else []


def _is_asking(record: Record) -> bool:
    """Whether a figure now is of an example's question, which "Try it yourself" letters again."""
    earlier = (item for block in record.blocks[:-1] for item in block.items)
    is_late = any(isinstance(item, items.Drawing) for item in earlier)
    return record.kind == "Example" and not is_late and not any(record.shown(items.Step))


def _panel(page: Page, title: str, figure: Figure, prefix: str) -> items.Panel:
    svg = inline_svg(figure, prefix, page.glyphs)
    if page.record.kind and (lost := dropped(figure)):  # a report may be as dense as it is
        page.record.problems.append(f"a figure has no room for the label {lost[0]!r}")
    return items.Panel(title, svg, width_in_em(figure), tuple(labels(figure)))
