"""The numbers that a reader sees outside a sheet's named values, a row at a time, for pinning."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from html import unescape
from typing import NamedTuple

from handbook.rounding import quantity_text
from handbook.sheets import items
from handbook.sheets.printed import Printed
from handbook.sheets.record import Record

_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+|×10[⁻⁰¹²³⁴-⁹]+)?|[∞]")
_SUBSCRIPT = re.compile(r"_(?:\{[^{}]*\}|\d+)")  # part of a name
_NOT_READ = re.compile(r"<(svg|script|style|msub|msubsup)\b.*?</\1>", re.S)


class Row(NamedTuple):
    """`numbers` is as a pin stores it: where they stand, a colon, and each as it is printed."""

    numbers: str
    text: str = ""


class Change(NamedTuple):
    """A difference from the pin, in words. A `correction` is one that a citation would notice."""

    text: str
    is_correction: bool


def shown_rows(record: Record) -> list[Row]:
    """Every row with a number in it: of tables, figures, hand-set working, code and its output."""
    return [
        Row(f"{place}: {' '.join(numbers)}", " ".join(text.split()))
        for place, text in _texts(record)
        if (numbers := _numbers(text))
    ]


def row_changes(pinned: Sequence[str], rows: Sequence[Row]) -> Iterator[Change]:
    """What has moved, come or gone. A row that only gains or only loses numbers corrects none."""
    now = [row.numbers for row in rows]
    for tag, a, b, c, d in SequenceMatcher(None, pinned, now, autojunk=False).get_opcodes():
        if tag == "equal":
            continue
        old = [row for row in pinned[a:b] if row not in now[c:d]]
        new = [row for row in rows[c:d] if row.numbers not in pinned[a:b]]
        for was in old:
            place = was.partition(":")[0]
            alike = (row for row in new if row.numbers.startswith(place + ":"))
            if row := next(alike, None):
                new.remove(row)
                yield _moved(place, was, row)
            else:
                yield Change(f"these numbers have vanished from the {was}", False)
        for row in new:
            yield Change(f"new numbers in the {_place(row)}: {row.text!r:.100}", False)


def _moved(place: str, was: str, row: Row) -> Change:
    old, new = (Counter(numbers.split()[1:]) for numbers in (was, row.numbers))
    gone, come = (" ".join(c.elements()) for c in (old - new, new - old))
    where = f"in the {place} {row.text!r:.100}"
    if gone and come:
        return Change(f"{where}, {gone} moved to {come}", True)
    if gone or come:
        return Change(f"{where}, {gone or come} {'has vanished' if gone else 'is new'}", False)
    return Change(f"{where}, the numbers have changed places", place != "figure")


def _place(row: Row) -> str:
    return row.numbers.partition(":")[0]


def _numbers(text: str) -> list[str]:
    text = re.sub(r"(?<=\d)(\N{NARROW NO-BREAK SPACE}|\\,)(?=\d)", "", _SUBSCRIPT.sub(" ", text))
    found = _NUMBER.findall(re.sub(r"(?<=[-−+]) +(?=\d)", "", text).replace("−", "-"))
    return [re.sub(r"^-(?=[0.]+$)|^\+", "", number) for number in found]  # −0 differs by machine


def _texts(record: Record) -> Iterator[tuple[str, str]]:
    for block in (block for block in record.blocks if not block.is_listing):
        yield from (("code", line) for line in block.code.split("\n") if block.shows_code)
        yield from (("output", line) for line in _lines(block.printed))
        yield from (("figure", _joined(labels)) for labels in block.printed_labels)
        for item in block.items:
            yield from _in_item(item, record)


def _in_item(item: items.Item, record: Record) -> Iterator[tuple[str, str]]:
    match item:
        case items.Table(head, rows):
            for row in head, *rows:
                yield (
                    "table",
                    _joined(c.text for c in row if isinstance(c, items.Number | items.Plain)),
                )
        case items.AnswerKey(data):  # its answers are named values
            yield from _in_item(data, record)
        case items.Problem(id) | items.LiveTable(id):
            yield from _texts(record.parts[id])
        case items.Drawing(panels=panels):
            yield from (("figure", _joined(panel.labels)) for panel in panels)
        case items.Working(lines, is_live=is_live):
            for line in lines:
                typeset = [
                    line.left,
                    *(term for group in line.groups for term in group),
                    line.result,
                ]
                yield "working", line.as_published if is_live else _joined(typeset)
        case items.Check(name, other):
            value = record.values[name]
            if (text := quantity_text(other, value.unit)) != value.text:
                yield "check", text
        case Printed():
            yield "comparison", item.text
        case items.Display(html, labels):
            yield from (("output", line) for line in _lines(html))
            yield "figure", _joined(labels)
        case items.Explorer(setting=setting):
            yield from (("explorer", row) for row in _settings(setting))


def _settings(setting: Mapping[str, object]) -> Iterator[str]:
    """The numbers from which an explorer works its readings. Its curves are a figure's lines."""
    numbers = {name: x for name, x in setting.items() if isinstance(x, int | float)}
    yield _joined(f"{name} = {x:.4g}" for name, x in numbers.items())
    for value in setting.values():
        for part in value if isinstance(value, list) else [value]:
            yield from _settings(part) if isinstance(part, dict) else ()


def _lines(printed: str) -> list[str]:
    """Printed text or HTML, as the lines and table rows that a reader sees."""
    rows = re.sub(r"</(tr|p|li|div)>", "\n", _NOT_READ.sub(" ", printed))
    words = re.sub(r"</?[a-zA-Z][^<>]*>|\]\([^()\s]*\)", " ", rows)  # tags, and links' addresses
    return unescape(words).split("\n")


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(filter(None, texts))
