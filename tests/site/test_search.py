"""The site's search, as its own worker answers in a browser."""

import gzip
import json
import re
import tomllib
from pathlib import Path

from playwright.sync_api import expect

TERMS = tomllib.loads(Path(__file__).with_name("search_terms.toml").read_text("utf-8"))
LAST = ("reference/api/", "reference/figures", "contributing/")
# Each walks a whole branch of the engine's word tree, and finds nothing if one word is garbled.
BEGINNINGS = [*"123456789", "c", "he", "hss", "ipe", "l", "rhs", "shs", "up", "w"]
# Gives the pages found for each query, best first. 0 and 2 are the theme's "set up" and "query".
ASK = """async ([script, queries]) => {
    const worker = new Worker(script);
    const ask = (type, data) => new Promise((resolve, reject) => {
        worker.onmessage = (event) => resolve(event.data.data);
        worker.onerror = reject;
        worker.postMessage({ type, data });
    });
    const asked = { headers: { Index: "whole" }, cache: "no-store" };
    const index = await (await fetch("search_index.json", asked)).json();
    await ask(0, { ...index, options: { suggest: false } });
    const found = {};
    for (const query of queries) {
        found[query] = (await ask(2, query)).items.map(([best]) => best.location.split("#")[0]);
    }
    return found;
}"""


def test_the_page_that_teaches_a_term_is_among_the_first_three_and_the_api_last(tab, site, address):
    script = next(site.glob("assets/javascripts/workers/search.*.js")).relative_to(site)
    tab.goto(address + "search/")  # a bare listing
    wanted = {term: pages.split() for pages, terms in TERMS.items() for term in terms}
    found = tab.evaluate(ASK, [address + script.as_posix(), [*wanted, *BEGINNINGS]])
    assert not [query for query in BEGINNINGS if not found.pop(query)]

    def teaches(page, term):
        return page.removeprefix("theory/").removeprefix("reference/").rstrip("/") in wanted[term]

    best = {term: pages[:3] for term, pages in found.items()}
    assert not {term: top for term, top in best.items() if not any(teaches(p, term) for p in top)}
    are_last = {term: [page.startswith(LAST) for page in pages] for term, pages in found.items()}
    assert any(are_last["principal stresses"])
    assert not [term for term, flags in are_last.items() if flags != sorted(flags)]


def test_a_synonym_and_a_profile_lead_to_their_places_on_a_phone(tab, site, address):
    index = json.loads(_index(site))
    pages = ("theory/section-properties/", "reference/profiles/")  # the whole is slow to digest
    index["docs"][1:] = [entry for entry in index["docs"] if entry["location"].startswith(pages)]
    tab.route("**/search_index.json", lambda route: route.fulfill(json=index))
    tab.goto(address + "reference/citing/?q=Steiner")
    section = tab.locator('.md-search-result__link[href*="#term-steiner"]')
    section.click(timeout=30e3)
    expect(tab.locator("#parallel-axes")).to_be_in_viewport()

    tab.goto(address + "reference/citing/?q=heb200")
    tab.locator('.md-search-result__link[href*="#heb-beams"]').click(timeout=30e3)
    expect(tab.locator('[data-series="HEB"] tbody th:visible')).to_have_text(["HEB 200"])


def test_every_term_of_the_index_has_its_anchor(site):
    places = [e["location"] for e in json.loads(_index(site))["docs"] if "#term-" in e["location"]]
    anchors = {
        f"theory/{page.parent.name}/#{anchor}"
        for page in site.glob("theory/*/index.html")
        for anchor in re.findall(r'id="(term-[^"]+)"', page.read_text("utf-8"))
    }
    assert places
    assert sorted(places) == sorted(anchors)


def test_the_index_stays_light(site):
    assert len(gzip.compress(_index(site))) < 450_000


def _index(site):
    return (site / "search/search_index.json").read_bytes()
