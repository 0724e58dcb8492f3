"""A notebook's key results, which are pinned as an example's are."""

import io
import re
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import jupytext

from handbook.errors import InputError
from handbook.sheets.page import Page
from handbook.sheets.sheet import Sheet
from handbook.units import size_of, split

KEY_TAG = "key-results"


class Notebook(Sheet):
    """Its results are the lines `name = number unit` that cells tagged "key-results" print."""

    def __init__(self, page: Page, printed: str) -> None:
        super().__init__(page)
        for name, text in re.findall(r"^(\w+) += +(.+)$", printed, re.M):
            magnitude, unit = split(text, name)
            self.computed(name, magnitude * size_of(unit), unit, symbol="x")

    def omissions(self) -> list[str]:
        """What the finished notebook still lacks."""
        return [] if self.values else [f"no cell tagged {KEY_TAG} prints `name = number unit`"]


def cells(file: Path) -> list[Any]:
    """The cells of a jupytext file."""
    return list(jupytext.read(file).cells)


def is_key(cell: Any) -> bool:  # noqa: ANN401 - nbformat has no types
    """Whether what a cell prints is pinned."""
    return KEY_TAG in cell.metadata.get("tags", ())


def run_without_kernel(page: Page) -> None:
    """Run a notebook's code as a script. The site runs it in Jupyter, and must get the same."""
    names: dict[str, Any] = {}
    printed = ""
    for number, cell in enumerate(cells(page.book.docs / page.path), 1):
        try:
            with redirect_stdout(io.StringIO()) as output:
                exec(cell.source if cell.cell_type == "code" else "", names)
        except Exception as error:
            page.crashed = True
            page.problems.append(f"cell {number} raises {error!r}")
            return
        printed += output.getvalue() * is_key(cell)
    take_results(page, printed)


def take_results(page: Page, printed: str) -> None:
    """Give a page its sheet, from what its key cells printed."""
    try:
        Notebook(page, printed)
    except InputError as error:
        page.problems.append(str(error))
