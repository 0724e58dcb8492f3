"""What identifies a page: the line under its title, its citation, and its entry in the ledger."""

import json
from collections.abc import Iterable

import handbook
from handbook.gate.outcome import Outcome
from handbook.gate.pins import entries
from handbook.publish.citation import citations_html
from handbook.publish.revisions import revision_url
from handbook.rendering import markup
from handbook.sheets.example import TOPICS

LEDGER = "examples.json"


def with_identity(page: Outcome, site_url: str) -> str:
    """A page's HTML with its byline; an example's with its citation and its model too."""
    record, pin = page.record, page.pin
    if record.kind != "Example" or record.crashed or not record.has_sheet:
        files = (
            _download(path, f"Download {path.rpartition('/')[2]}") for path in record.downloads
        )
        return _with_byline(page.html, list(files))
    byline = [
        f"<span>{TOPICS[record.meta['topic']]}</span>",
        f"<span>{record.meta['level'].capitalize()}</span>",
        f'<a href="#cite-this-example">Revision {pin.revision}</a>',
        *[_download(record.problem_file, "Problem file")] * bool(record.problem_file),
        f"<span class='hb-verified'>{_badge(page)}</span>",
    ]
    cited = revision_url(record.url, pin.revision)
    note = (
        f'<p>The link leads to <a href="site:{cited}">revision {pin.revision}</a>, whose numbers '
        'never change. <a href="site:reference/citing/">More on citing.</a></p>'
    )
    citation = note + citations_html(record.id, record.title, pin, site_url + cited)
    return _with_byline(page.html, byline) + citation * bool(pin.revision) + page.model


def ledger(examples: Iterable[Outcome]) -> str:
    """Every example's givens and results, as JSON."""
    listed = [
        {
            "id": page.record.id,
            "title": page.record.title,
            "url": page.record.url,
            "revision": page.pin.revision,
            "givens": entries(page.record, givens=True),
            "results": entries(page.record, givens=False),
            "verdicts": {text: verdict.true for text, verdict in page.record.verdicts.items()},
            "revisions": [
                {
                    "revision": pin.revision,
                    "date": pin.date,
                    "reason": pin.reason,
                    "url": revision_url(page.record.url, pin.revision),
                }
                for pin in page.pin.revisions
            ],
        }
        for page in examples
    ]
    whole = {"format": 1, "version": handbook.__version__, "examples": listed}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def _badge(page: Outcome) -> str:
    if page.report:
        return markup.badge("Not verified", good=False)
    if count := len(page.unchecked):
        steps = "1 step has" if count == 1 else f"{count} steps have"
        return markup.badge(f"Recomputed, but {steps} no second route", good=False)
    return markup.badge("Recomputed and cross-checked")


def _download(path: str, text: str) -> str:
    return f'<a href="site:{path}" download>{text}</a>'


def _with_byline(html: str, parts: list[str]) -> str:
    byline = f'<p class="hb-byline" data-search-exclude>{" ".join(parts)}</p>' if parts else ""
    return html.replace("</h1>", "</h1>" + byline, 1)
