import re

import pytest
from playwright.sync_api import expect


def test_math_is_set_in_the_math_font(tab, address):
    tab.goto(address + "examples/torsion-bar/")
    fonts = "document.fonts.ready.then(all => [...all].map(font => font.status))"
    assert tab.evaluate(fonts) == ["loaded"]


def test_figures_follow_the_theme(browser, address):
    def ink(scheme):
        with browser.new_context(color_scheme=scheme) as context:  # the site remembers a theme
            (tab := context.new_page()).goto(address + "examples/torsion-bar/")
            stroke = tab.locator('figure path[style*="stroke: var(--hb-ink"]').first
            return int(stroke.evaluate("path => getComputedStyle(path).stroke")[4:].split(",")[0])

    assert ink("light") < 60 < 200 < ink("dark")


@pytest.fixture(scope="module")
def searching(browser, address):
    """A tab that has the search's index."""
    tall = {"width": 1300, "height": 4000}  # results load as they come into view
    with browser.new_context(viewport=tall, extra_http_headers={"Index": "whole"}) as context:
        (tab := context.new_page()).goto(address + "reference/citing/")
        yield tab


@pytest.mark.xdist_group("searching")
@pytest.mark.parametrize(
    ("word", "page"),
    [
        ("kern", "theory/kern"),
        ("core", "theory/kern"),
        ("von Mises", "theory/strength-theories"),
        ("Tresca", "theory/strength-theories"),
        ("Macaulay", "theory/beams"),
    ],
)
def test_search_finds_the_theory_with_clean_excerpts(searching, word, page):
    field, results = map(searching.locator, (".md-search__input", ".md-search-result__list"))
    field.clear()
    field.press("End")  # the theme listens to keys
    expect(results).to_be_empty()
    field.fill(word)
    field.press("End")
    expect(results.locator(f'a[href*="{page}/"]').first).to_be_attached(timeout=30e3)
    assert not re.findall(r'.{0,20}(?:\\[a-z]{2}|\{\{|⟦|</|\["|\$).{0,20}', results.text_content())


def test_a_citation_can_be_copied(tab, address):
    tab.goto(address + "examples/torsion-bar/")
    tab.locator(".hb-citation button").nth(1).click()
    assert tab.evaluate("navigator.clipboard.readText()").startswith("@misc{clh-torsion-bar")


A4_TEXT_WIDTH = {"width": 680, "height": 1000}
CLIPPED = """[...document.querySelectorAll("article :is(.hb-scroll, pre > code, svg)")]
  .filter((e) => e.scrollWidth > e.clientWidth + 1 || e.getBoundingClientRect().right > innerWidth)
  .map((e) => e.textContent.slice(0, 60))"""


@pytest.mark.parametrize("id", ["torsion-bar", "complete-design", "tapering-load-beam"])
def test_an_example_prints_whole_with_its_citation(tab, address, id):
    tab.set_viewport_size(A4_TEXT_WIDTH)
    tab.emulate_media(media="print")
    tab.goto(f"{address}examples/{id}/")
    assert not tab.evaluate(CLIPPED)
    expect(tab.locator(".hb-citation").first).to_be_visible()
    expect(tab.locator(".hb-controls")).to_be_hidden()


def test_folded_parts_are_open_in_print(tab, address):
    tab.goto(address + "practice/questions-members/")
    answer = tab.locator("details.answer p").first
    assert not answer.evaluate("p => p.checkVisibility()")
    tab.emulate_media(media="print")
    assert answer.evaluate("p => p.checkVisibility()")
