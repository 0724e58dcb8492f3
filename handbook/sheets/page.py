"""What is known of one page, and which page is being run."""

from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any

from handbook.errors import InputError
from handbook.sheets.markup import Row
from handbook.sheets.pins import Pin

if TYPE_CHECKING:
    from handbook.sheets.book import Book
    from handbook.sheets.sheet import Sheet

SHEET_FOLDERS = {
    "theory": "Chapter",
    "examples": "Example",
    "practice": "Practice",
    "notebooks": "Notebook",
}


@dataclass(eq=False)
class Page:
    """A Markdown page, at `path` under the docs folder, and the outcome of running it."""

    book: "Book"
    path: str
    title: str
    meta: dict[str, Any]
    sheet: "Sheet | None" = None
    pin: Pin = field(default_factory=Pin)
    problems: list[str] = field(default_factory=list)
    drift: list[str] = field(default_factory=list)  # the problems that pinning would accept
    html: str = ""  # as published
    crashed: bool = False
    shown: list[str | Row] = field(default_factory=list)  # by the block that is running
    typed_math: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        """The file's name, which is also the last part of its address."""
        return PurePosixPath(self.path).stem

    @property
    def url(self) -> str:
        """The page's address under the site's."""
        return f"{PurePosixPath(self.path).with_suffix('')}/"

    @property
    def report(self) -> list[str]:
        """Everything that is wrong with the page. Empty if it may be published."""
        accept = [f"If that is intended, run `handbook pin {self.id}`."] if self.drift else []
        return [f"{self.path}: {line}" for line in (*self.problems, *self.drift, *accept)]


def sheet_kind(path: str) -> str | None:
    """The class of sheet that the page at this path must make, if any."""
    parts = PurePosixPath(path)
    return None if parts.stem == "index" else SHEET_FOLDERS.get(str(parts.parent))


# Blocks run inside markdown-exec, which gives no way to hand them an object.
RUNNING: ContextVar[Page | None] = ContextVar("page", default=None)


def running_page() -> Page:
    """The page whose blocks are being run."""
    if (page := RUNNING.get()) is None:
        raise InputError("this works only in a block of a page, while the handbook runs that page")
    return page


def own_page(id: str, kind: str) -> Page:
    """The running page, if it is the place for a sheet of this id and kind."""
    page = running_page()
    if id != page.id or kind != sheet_kind(page.path):
        raise InputError(f"{kind}({id!r}) does not belong in {page.path}")
    if page.sheet is not None:
        raise InputError("a page has one sheet, and this page has made its own already")
    return page
