"""A sheet outside the site: one HTML file that needs no other, and prints well."""

from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from importlib.resources import files
from pathlib import Path

import handbook
from handbook.errors import InputError
from handbook.sheets import markup
from handbook.sheets.book import Book
from handbook.sheets.font import math_font
from handbook.sheets.page import RUNNING, Page
from handbook.sheets.prose import inline
from handbook.sheets.sheet import Sheet


def stylesheet(name: str = "sheets.css") -> str:
    """The CSS for what sheets show."""
    return files(__package__).joinpath(name).read_text("utf-8")


class Document(Sheet):
    """What its methods take is Markdown, so a user's text goes through `facts` or the title."""

    def heading(self, text: str) -> None:
        """Start a part."""
        self.page.shown.append(f"<h2>{inline(text)}</h2>")

    def paragraph(self, text: str) -> None:
        """Running text."""
        self.page.shown.append(f"<p>{inline(text)}</p>")

    def items(self, texts: list[str], tag: str = "ul") -> None:
        """A list."""
        self.page.shown.append(f"<{tag}>{''.join(f'<li>{inline(t)}</li>' for t in texts)}</{tag}>")

    def facts(self, facts: dict[str, str], boxed: bool = False) -> None:
        """Named lines of plain text."""
        rows = "".join(f"<dt>{escape(k)}</dt><dd>{escape(v)}</dd>" for k, v in facts.items())
        self.page.shown.append(f'<dl class="hb-facts{" hb-boxed" * boxed}">{rows}</dl>')

    def html(self) -> str:
        """The whole file."""
        if self.page.problems:
            raise InputError(f"the report fails its own checks: {self.page.problems[0]}")
        body, title = markup.join(self.page.shown), escape(self.page.title)
        font, licence = math_font([body])
        css = stylesheet().replace(
            "math.woff2", f"data:font/woff2;base64,{b64encode(font).decode()}"
        )
        return (
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{title}</title><style>{css}{stylesheet('document.css')}</style></head>\n"
            f'<body class="md-typeset"><main><h1>{title}</h1><p class="hb-byline">'
            f"Combined Loading Handbook, version {handbook.__version__}</p>\n{body}</main>\n"
            f'<template id="font-licence">{escape(licence)}</template></body></html>\n'
        )


@contextmanager
def document(title: str) -> Iterator[Document]:
    """A document to write in."""
    page = Page(Book(Path()), "", title, {})
    running = RUNNING.set(page)
    try:
        yield Document(page)
    finally:
        RUNNING.reset(running)
