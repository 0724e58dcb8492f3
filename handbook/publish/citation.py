"""What identifies an example: the line under its title, its citation, and its ledger entry."""

import json
import re
from html import escape

import handbook
from handbook.sheets import live, markup
from handbook.sheets.book import Book
from handbook.sheets.example import TOPICS, Example
from handbook.sheets.page import Page
from handbook.sheets.pins import Pin, entries

LEDGER = "examples.json"
HEADING = "\n\n## Cite this example\n"
_BOOK = "Combined Loading Handbook"
_TEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


def with_identity(html: str, example: Example, site_url: str) -> str:
    """An example's HTML, which ends in HEADING, with its byline and its citation."""
    page, pin = example.page, example.page.pin
    sound = not page.report
    verified = markup.badge("Recomputed and cross-checked" if sound else "Not verified", sound)
    file = example.problem_file
    download = f'<a href="site:{file}" download>Problem file</a> ' if file else ""
    byline = (
        f'<p class="hb-byline" data-search-exclude><span>{TOPICS[page.meta["topic"]]}</span> '
        f"<span>{page.meta['level'].capitalize()}</span> "
        f'<a href="#cite-this-example">Revision {pin.revision}</a> '
        f"{download}<span class='hb-verified'>{verified}</span></p>"
    )
    listings = "".join(
        f'<div class="highlight hb-citation"><span class="filename">{name}</span>'
        f"<pre data-search-exclude><code>{escape(text)}</code></pre></div>"
        for name, text in citations(page, site_url).items()
    )
    note = (
        "<p>The revision rises whenever a given or a result changes. "
        '<a href="site:reference/citing/">More on citing.</a></p>'
    )
    model = live.model(example.values.values(), example.requirements)
    return html.replace("</h1>", "</h1>" + byline, 1) + note + listings + model


def citations(page: Page, site_url: str) -> dict[str, str]:
    """The citation as plain text and as BibTeX."""
    pin = page.pin
    year, link = pin.date[:4], site_url + page.url
    which = f"{page.id}, revision {pin.revision}"
    title = re.sub(r"[\\~^&%$#_{}]", lambda m: _TEX.get(m[0], "\\" + m[0]), page.title)
    fields = {
        "author": f"{{{_BOOK}}}",
        "title": f"{{{title}}}",
        "howpublished": f"{_BOOK}, version {handbook.__version__}",
        "note": "Example " + which.replace("_", r"\_"),
        "year": year,
        "url": link,
    }
    lines = "".join(f"  {key} = {{{value}}},\n" for key, value in fields.items())
    return {
        "Plain text": f"{_BOOK}, version {handbook.__version__}. “{page.title}”, "
        f"example {which} ({year}). {link}",
        "BibTeX": f"@misc{{clh-{page.id}-r{pin.revision},\n{lines}}}",
    }


def ledger(book: Book) -> str:
    """Every example's givens and results, as JSON."""
    examples = [
        {
            "id": example.page.id,
            "title": example.page.title,
            "url": example.page.url,
            "revision": example.page.pin.revision,
            "givens": entries(example, givens=True),
            "results": entries(example, givens=False),
        }
        for example in book.examples
    ]
    whole = {"format": 1, "version": handbook.__version__, "examples": examples}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def withdrawn_page(id: str, pin: Pin) -> str:
    """Markdown for the address of a page that has gone, so that citations still lead somewhere."""
    rows = [
        (escape(name), escape(f"{entry['value']:.7g} {entry['unit']}"))
        for name, entry in (pin.givens | pin.results).items()
    ]
    return (
        f"# Withdrawn: {id}\n\nThis page was withdrawn on {pin.date}. These were the values of its "
        f"last revision, {pin.revision - 1}. They are no longer recomputed.\n\n"
        + markup.table(("Name", "Value"), rows)
    )
