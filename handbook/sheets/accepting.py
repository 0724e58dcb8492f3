"""Accepts what has changed, by writing the next revision of each pin. Nothing else writes pins."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from handbook.errors import InputError, suggestion
from handbook.sheets.book import Book
from handbook.sheets.pins import Pin


def accept(book: Book, ids: Sequence[str]) -> Iterator[str]:
    """Pin the pages with these ids, or all pages, and tell what changed.

    If any of them has a fault that is not drift, no pin is written.
    """
    missing = book.missing_pages()
    paths = [*book.sheet_paths(), *missing]
    known = [Path(path).stem for path in paths]
    for id in ids:
        if id not in known:
            raise InputError(f"no example or chapter has the id {id!r}.{suggestion(id, known)}")
    chosen = [path for path in paths if not ids or Path(path).stem in ids]
    pages = [book.run(path) for path in chosen if path not in missing]
    if faults := [f"{page.path}: {problem}" for page in pages for problem in page.problems]:
        raise InputError("\n".join([*faults, "Nothing was pinned: mend these first."]))
    changed = [(page.path, page.sheet, page.drift) for page in pages if page.drift]
    for path in chosen:
        if path in missing and not missing[path].withdrawn:
            changed.append((path, None, ["the page is withdrawn; its address will say so"]))
    for path, sheet, changes in changed:
        pin = Pin.read(book.pin_file(path)).next(sheet)
        pin.write(book.pin_file(path))
        yield "\n  ".join([f"{path}: revision {pin.revision}", *changes])
    if not changed:
        yield "Nothing has changed."
