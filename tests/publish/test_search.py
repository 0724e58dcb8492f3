import json
import re
from pathlib import Path

import pytest

from handbook.publish.search import GLOSSARY, Term, rank, read_terms, with_anchors
from handbook.publish.searched import for_search

DOCS = Path(__file__).parents[2] / "docs"
ENTRY = (
    "**[Shear centre](../theory/flow.md#centre)** (also *flexural axis*). A *point* & [more](a.md)."
)


def entries():
    """Every paragraph of the glossary that stands under a letter."""
    lettered = (DOCS / GLOSSARY).read_text("utf-8").partition("\n## A\n")[2]
    return [part.strip() for part in lettered.split("\n\n") if not part.startswith("## ")]


def test_every_paragraph_of_the_glossary_is_an_entry_that_the_search_reads_whole():
    assert len(entries()) > 100
    for entry in entries():
        terms = read_terms(entry)
        assert terms, entry
        assert entry.endswith(terms[0].meaning), entry  # on one line, and in plain words
        assert "$" not in entry
        others = re.search(r"\(also (.+?)\)\. ", entry)
        assert len(terms) == 1 + (len(others[1].split(", ")) if others else 0), entry


def test_the_glossary_is_in_order_and_gives_a_name_one_meaning():
    terms = [read_terms(entry) for entry in entries()]
    heads = [names[0].name.lower().replace("-", " ") for names in terms]
    assert heads == sorted(heads)
    anchors = [term.anchor for names in terms for term in names]
    assert len(set(anchors)) == len(anchors)


def test_each_name_of_an_entry_leads_to_its_section():
    assert read_terms(ENTRY) == [
        Term("Shear centre", "A point & more.", "theory/flow.md", "centre"),
        Term("Flexural axis", "See: Shear centre.", "theory/flow.md", "centre"),
    ]


@pytest.mark.parametrize(("heading", "follows"), [("centre", "<h2"), ("", "<h1")])
def test_an_anchor_stands_just_before_its_heading(heading, follows):
    html = '<h1 id="top">A</h1><h2 id="centre-line">B</h2><h2 id="centre">C</h2>'
    after = with_anchors(html, [Term("Kern", "", "", heading)]).split('"term-kern"></span>')[1]
    assert after.startswith(f'{follows} id="{heading or "top"}"')


@pytest.fixture
def ranked(tmp_path):
    texts = {
        "": "",
        "theory/flow/#centre": "",
        "examples/bar/": "",
        "examples/bar/#verification": "",
        "reference/api/#bar": "",
        "reference/profiles/#heb": "<p>Wide.</p><p>HEB 100, HEB 200</p>",
    }
    docs = [{"location": place, "title": "Theory", "text": text} for place, text in texts.items()]
    (file := tmp_path / "index.json").write_text(json.dumps({"config": {}, "docs": docs}))
    rank(file, read_terms(ENTRY))
    return {entry["location"]: entry for entry in json.loads(file.read_bytes())["docs"]}


def test_terms_outrank_chapters_examples_and_the_api(ranked):
    order = "theory/flow/#term-shear-centre theory/flow/#centre examples/bar/ reference/api/#bar"
    boosts = [ranked[place]["boost"] for place in order.split()]
    assert boosts == sorted(set(boosts), reverse=True)
    assert "examples/bar/#verification" not in ranked


def test_entries_get_their_other_forms_and_stay_text(ranked):
    term = ranked["theory/flow/#term-shear-centre"]
    assert term["text"] == "<p>A point &amp; more.</p>"
    assert {"centres", "centers"} <= set(term["aliases"].split())
    assert ranked["theory/flow/#centre"]["aliases"] == "theories"
    assert {"heb", "200", "heb200", "he200b"} <= set(
        ranked["reference/profiles/#heb"]["aliases"].split()
    )


def test_the_search_gets_the_text_and_nothing_of_what_is_excluded():
    key = "<div data-search-exclude><div>nested</div><p>the answer</p></div>"
    prose = '<h2 id="a">Kern</h2><p>A <em>small</em> <math><mi>e</mi></math>.</p>'
    page = f"{key}{prose}<img data-search-exclude><script>1 < 2</script><p>End</p>"
    assert for_search(page) == '<h2 id="a">Kern</h2><p>A small e.</p><p>End</p>'
