"""All the pages of one docs folder, run in the order in which they build on each other."""

import re
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml
from markdown import Markdown
from markdown_exec import markdown_config

from handbook.errors import InputError
from handbook.sheets.blocks import FENCE
from handbook.sheets.equations import Equation
from handbook.sheets.example import Example
from handbook.sheets.page import RUNNING, SHEET_FOLDERS, Page, sheet_kind
from handbook.sheets.pins import SUFFIX, Pin
from handbook.sheets.proofreading import proofread
from handbook.sheets.prose import EXTENSIONS, MATH_CONFIG


class Book:
    """The pages that have been run so far, and the equations that they have stated."""

    def __init__(self, docs: Path) -> None:
        self.docs = docs
        self.pages: dict[str, Page] = {}
        self.equations: dict[str, Equation] = {}

    @property
    def examples(self) -> list[Example]:
        """The examples that ran to their end, in the order in which they ran."""
        sheets = (page.sheet for page in self.pages.values() if not page.crashed)
        return [sheet for sheet in sheets if isinstance(sheet, Example)]

    def sheet_paths(self) -> list[str]:
        """The pages that have pins: the chapters by number, then the rest."""
        paths = [path for path in (*self._find(".md"), *self._find(".py")) if sheet_kind(path)]
        return sorted(paths, key=self.running_order)

    def running_order(self, path: str) -> tuple[int, int]:
        """A sort key: chapters use earlier chapters, and the other pages list what sheets hold."""
        if sheet_kind(path) != "Chapter":
            return (1 if sheet_kind(path) else 2), 0
        number = self._read(path)[0].get("chapter")
        return 0, number if isinstance(number, int) else 0

    def pin_file(self, path: str) -> Path:
        """Where the pin of a page is kept."""
        return (self.docs / path).with_suffix(SUFFIX)

    def missing_pages(self) -> dict[str, Pin]:
        """The pins that have no page, by the path that the page had."""
        stems = (path.removesuffix(SUFFIX) for path in self._find(SUFFIX))
        paths = (stem + (".py" if sheet_kind(stem) == "Notebook" else ".md") for stem in stems)
        return {p: Pin.read(self.pin_file(p)) for p in paths if not (self.docs / p).exists()}

    def removals(self) -> list[str]:
        """A complaint for each page that has gone without being withdrawn."""
        return [
            f"{path}: the page was removed, but revision {pin.revision} may have been cited. "
            f"Restore it, or run `handbook pin {Path(path).stem}` to withdraw it."
            for path, pin in self.missing_pages().items()
            if not pin.withdrawn
        ]

    def begin(self, path: str, markdown: str, meta: dict[str, Any]) -> Page:
        """Make a page the running one, before its Markdown is converted."""
        heading = re.search(r"^# +(.+)", markdown, re.M)
        page = self.pages[path] = Page(self, path, heading[1].strip() if heading else path, meta)
        RUNNING.set(page)
        return page

    def forget(self, path: str) -> None:
        """Drop a page and its equations, so that it can be run again."""
        if page := self.pages.pop(path, None):
            self.equations = {id: e for id, e in self.equations.items() if e.url != page.url}

    def finish(self, page: Page, html: str) -> None:
        """Check a page that has been converted."""
        RUNNING.set(None)
        page.problems += proofread(page, html)
        if page.crashed or not (kind := sheet_kind(page.path)):
            return
        if page.sheet is None:
            page.problems.append(f"no block makes {kind}({page.id!r})")
            return
        page.problems += page.sheet.omissions()
        try:
            page.pin = Pin.read(self.pin_file(page.path))
            page.drift = page.pin.changes(page.sheet)
        except InputError as error:
            page.problems.append(str(error))

    def run(self, path: str) -> Page:
        """Run and check one page without building a site; a chapter after those before it."""
        if path not in self.pages and sheet_kind(path) == "Chapter":
            for earlier in takewhile(path.__ne__, self.sheet_paths()):
                self.run(earlier)
        if path not in self.pages and sheet_kind(path) == "Notebook":
            from handbook.sheets.notebooks import run_without_kernel  # jupytext is slow to import

            run_without_kernel(page := self.begin(path, "", {}))
            self.finish(page, "")
        elif path not in self.pages:
            meta, markdown = self._read(path)
            configs = MATH_CONFIG | {"pymdownx.superfences": {"custom_fences": [FENCE]}}
            markdown_config.save(EXTENSIONS, configs)
            page = self.begin(path, markdown, meta)
            html = Markdown(extensions=EXTENSIONS, extension_configs=configs).convert(markdown)
            self.finish(page, html)
        return self.pages[path]

    def _find(self, suffix: str) -> Iterable[str]:
        files = (
            file for folder in SHEET_FOLDERS for file in (self.docs / folder).glob(f"[!.]*{suffix}")
        )
        return sorted(file.relative_to(self.docs).as_posix() for file in files)

    def _read(self, path: str) -> tuple[dict[str, Any], str]:
        try:
            text = (self.docs / path).read_text(encoding="utf-8-sig")
            front = re.match(r"---[ \t]*\n(.*?\n)---[ \t]*\n", text, re.S)
            return (dict(yaml.safe_load(front[1])), text[front.end() :]) if front else ({}, text)
        except UnicodeDecodeError:
            raise InputError(f"{path}: save the page as UTF-8") from None
        except (yaml.YAMLError, TypeError, ValueError) as error:
            raise InputError(f"{path}: cannot read the front matter: {error}") from None
