"""What `mkdocs serve --dirty` keeps from one build to the next, so that a saved page shows soon."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File

import handbook
from handbook.sheets.book import Book

_PACKAGE = Path(handbook.__file__).parent


class Session:
    """One Book for as long as the package and the configuration stay the same."""

    def __init__(self) -> None:
        self._book: Book | None = None
        self._code: list[int] = []
        self._inputs: dict[str, list[int]] = {}

    def book(self, config: MkDocsConfig) -> Book:
        """The Book so far. If the code has changed, the server starts again instead."""
        config.watch.append(str(_PACKAGE))
        sources = (file for file in _PACKAGE.rglob("*") if file.suffix in (".py", ".css", ".toml"))
        code = _times([*sorted(sources), Path(config.config_file_path)])
        if self._book is None:
            self._book, self._code = Book(Path(config.docs_dir)), code
        elif code != self._code:
            os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:]])
        return self._book

    def keep_unchanged(self, files: Iterable[File]) -> None:
        """Tell MkDocs which pages to run again: those whose text, pin or problem file changed."""
        assert self._book is not None
        book, present = self._book, {file.src_uri: file for file in files}
        for path in set(book.pages) - set(present):
            book.forget(path)
        for path, file in present.items():
            problem = book.docs / "problems" / f"{Path(path).stem}.toml"
            inputs = _times([book.docs / path, book.pin_file(path), problem])
            is_changed = self._inputs.get(path) != inputs or path not in book.pages
            self._inputs[path] = inputs
            file.is_modified = lambda is_changed=is_changed: is_changed  # type: ignore[method-assign,misc]
            if is_changed:
                book.forget(path)
            elif file.page:  # MkDocs does not read the page, and so would not know its title
                file.page.title = file.page.title or book.pages[path].title


def _times(files: Iterable[Path]) -> list[int]:
    return [file.stat().st_mtime_ns if file.exists() else 0 for file in files]
