import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.xdist_group("site")


def test_every_page_fits_a_phone_and_asks_no_other_host(tab, site, address):
    faults = []
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
    tab.on("request", lambda r: r.url.startswith((address, "data:")) or faults.append(r.url))
    for file in sorted(site.rglob("index.html")):
        tab.goto(address + file.relative_to(site).as_posix())
        if tab.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append(f"{tab.url} scrolls sideways")
    assert not faults


def test_math_is_set_in_the_math_font(tab, address):
    tab.goto(address + "examples/torsion-bar/")
    fonts = "document.fonts.ready.then(all => [...all].map(font => font.status))"
    assert tab.evaluate(fonts) == ["loaded"]


def test_figures_follow_the_theme(tab, address):
    def ink(scheme):
        tab.emulate_media(color_scheme=scheme)
        tab.goto(address + "examples/torsion-bar/")
        tab.evaluate("localStorage.clear()")
        stroke = tab.locator('figure path[style*="stroke: var(--hb-ink"]').first
        return int(stroke.evaluate("path => getComputedStyle(path).stroke")[4:].split(",")[0])

    assert ink("light") < 60 < 200 < ink("dark")


def test_search_finds_a_theory(tab, address):
    tab.goto(address + "?q=Tresca")
    expect(tab.locator(".md-search-result__list")).to_contain_text(
        "strength theories", timeout=30e3
    )


def test_a_citation_can_be_copied(tab, address):
    tab.goto(address + "examples/torsion-bar/")
    tab.locator(".hb-citation button").last.click()
    assert tab.evaluate("navigator.clipboard.readText()").startswith("@misc{clh-torsion-bar")
