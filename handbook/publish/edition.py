"""A Book made ready for any site generator: its finished pages, further files, and its faults."""

import json
from html import escape
from pathlib import PurePosixPath

from handbook.gate.book import Book
from handbook.gate.sources import title_of
from handbook.problems.schema import json_schema
from handbook.publish.gallery import pictures
from handbook.publish.identity import LEDGER, ledger, with_identity
from handbook.publish.links import resolve
from handbook.publish.revisions import Archived, revision_pages, withdrawn_page
from handbook.publish.search import GLOSSARY, read_terms, with_anchors
from handbook.rendering.font import math_characters, math_font, stylesheet
from handbook.sheets.record import Record


class Edition:
    """The pages that a `book` has run, and the `archive` of pages that only its pins still hold."""

    def __init__(self, book: Book, site_url: str) -> None:
        self._book, self._site_url, self._equations = book, site_url, book.equations
        self._bad_links: list[str] = []
        self.has_crashed = any(page.record.crashed for page in book.pages.values())
        glossary = book.pages.get(GLOSSARY)
        self.terms = read_terms(glossary.record.markdown) if glossary else []
        archive: list[Archived] = []
        for page in book.examples:
            archive += revision_pages(page.record, page.pin, site_url)
        for path, pin in book.missing_pages().items():
            gone = Record(path, pin.title or PurePosixPath(path).stem)
            archive.append(withdrawn_page(gone, pin))
            archive += revision_pages(gone, pin, site_url) if gone.kind == "Example" else ()
        self.archive = {page.path: page for page in archive}

    def title(self, path: str, markdown: str) -> str:
        """The title of any page, given its Markdown."""
        page = self._book.pages.get(path)
        return str(page.record.meta.get("title", page.record.title)) if page else title_of(markdown)

    def html(self, path: str, url: str, converted: str) -> str:
        """A page with its links filled in. One that is not the book's comes `converted`."""
        page, archived = self._book.pages.get(path), self.archive.get(path)
        html = archived.html if archived else converted
        if page:
            taught = (term for term in self.terms if term.path == path)
            html = with_anchors(with_identity(page, self._site_url), taught)
        html, faults = resolve(html, url, self._equations)
        faults = [] if self.has_crashed else [f"{path}: {fault}" for fault in faults]
        self._bad_links += faults
        report = escape("\n".join([*(page.report if page else ()), *faults]))
        return f'<pre class="hb-problems">{report}</pre>{html}' if report else html

    def files(self) -> dict[str, bytes]:
        """What the site needs beside its pages, by address."""
        pages = self._book.pages.values()
        characters = math_characters("".join(page.html for page in self.archive.values()))
        font, licence = self._font(characters.union(*(page.characters for page in pages)))
        texts = {
            LEDGER: ledger(self._book.examples),
            "problem.schema.json": json.dumps(json_schema(), indent=1),
            "assets/math-licence.txt": licence,
            "assets/sheets.css": stylesheet(),
        }
        texts |= {path: text for page in pages for path, text in page.record.downloads.items()}
        texts |= pictures(page.record for page in self._book.examples)
        return {path: text.encode() for path, text in texts.items()} | {"assets/math.woff2": font}

    def _font(self, characters: frozenset[str]) -> tuple[bytes, str]:
        cache, key = self._book.cache, "".join(sorted(characters))
        if cache is None:
            return math_font(characters)
        if (font := cache.get("font", key)) is None:
            cache.put("font", key, font := math_font(characters))
        return font[0], font[1]

    def problems(self) -> list[str]:
        """All that forbids publishing, once every page's HTML has been asked for."""
        book = self._book
        reports = [line for page in book.pages.values() for line in page.report]
        return reports + self._bad_links + book.clashes() + book.removals()
