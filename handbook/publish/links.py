"""Fills in links to equations and pages, and finds the links of a built site that lead nowhere."""

import posixpath
import re
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

from handbook.errors import suggestion
from handbook.sheets.explorers import with_equations
from handbook.sheets.page import Page
from handbook.sheets.proofreading import without_drawings


def resolve(html: str, page: Page, url: str) -> str:
    """Turn `eq:<id>` and `site:<address>` into addresses relative to `url`, the page's own.

    Explorers get their equations here too, since only now has every chapter run.
    """
    root = "../" * url.count("/")
    equations = page.book.equations

    def to_equation(link: re.Match[str]) -> str:
        id, text = link.groups()
        if id not in equations:
            if not any(other.crashed for other in page.book.pages.values()):
                page.problems.append(f"a link names no equation: {id}.{suggestion(id, equations)}")
            return text
        equation = equations[id]
        home = "" if equation.url == url else root + equation.url
        return f'<a class="hb-ref" href="{home}#eq-{id}">{text or f"({equation.number})"}</a>'

    html = re.sub(r'<a href="eq:([^"]*)">(.*?)</a>', to_equation, html, flags=re.S)
    # MkDocs never sees the links in reasons and captions, so they still name Markdown files.
    html = re.sub(r'href="([^":#]+)\.md(?=[#"])', lambda m: f'href="{_address(m[1], page)}', html)
    return with_equations(html.replace('href="site:', f'href="{root}'), page)


def _address(stem: str, page: Page) -> str:
    path = posixpath.normpath(posixpath.join(posixpath.dirname(page.path), stem))
    return f"site:{path}/".removesuffix("index/")


class _Links(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.ids: set[str] = set()
        self.links: list[tuple[str, bool]] = []  # with whether the browser fetches it unasked
        self.feed(without_drawings(html))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        self.ids.add(given.get("id") or "")
        if (target := given.get("href") or given.get("src")) and given.get("rel") != "canonical":
            self.links.append((target, tag != "a"))


def broken_links(site: Path, site_url: str) -> Iterator[str]:
    """Links to missing files or anchors, and anything that a page would fetch from elsewhere."""
    files = {file.relative_to(site).as_posix() for file in site.rglob("*") if file.is_file()}
    pages = {f: _Links((site / f).read_text("utf-8")) for f in sorted(files) if f.endswith(".html")}
    base = urlsplit(site_url).path or "/"
    for name, page in pages.items():
        for link, fetched in dict.fromkeys(page.links):
            parts = urlsplit(link)
            if parts.netloc:
                if fetched:
                    yield f"{name}: the page would fetch {link} from another host"
            elif parts.scheme not in ("mailto", "data", "javascript"):
                target = _file(unquote(parts.path), name, base, files)
                anchors = pages[target].ids if target in pages else {parts.fragment}
                if target not in files or unquote(parts.fragment) not in anchors:
                    yield f"{name}: the link to {link} is broken"


def _file(path: str, page: str, base: str, files: set[str]) -> str:
    if not path:
        return page
    whole = posixpath.normpath(posixpath.join(base, posixpath.dirname(page), path))
    name = posixpath.relpath(whole, base)
    return name if name in files else posixpath.normpath(posixpath.join(name, "index.html"))
