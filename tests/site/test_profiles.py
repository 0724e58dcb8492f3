"""The tables of profiles on a phone: their filters, their size, and the site's search."""

import gzip
import json

import pytest
from playwright.sync_api import expect

import handbook as hb
from handbook.sections.profiles import series, series_names


@pytest.fixture
def table(tab, address):
    def opened(page, name):
        tab.goto(f"{address}reference/{page}")
        return tab.locator(f'[data-series="{name}"]')

    return opened


def sizes(box):
    return box.locator("tbody tr:not([hidden]) th")


@pytest.mark.parametrize(
    ("page", "name", "typed"),
    [
        ("profiles/", "HEB", {"HE 200 B": ["HEB 200"], "<b>(": []}),
        ("profiles-hollow/", "SHS", {"shs 100×6,3": ["SHS 100x100x6.3"]}),
        ("profiles-aisc/", "AISC L", {"L3½ x 3 x ¼": ["L3-1/2x3x1/4"]}),
    ],
)
def test_a_table_is_filtered_by_name(table, page, name, typed):
    box = table(page, name)
    for text, found in typed.items():
        box.get_by_label("Size").fill(text)
        expect(sizes(box)).to_have_text(found)
        expect(box.get_by_role("status")).to_contain_text(f"{len(found)} of ")


def test_the_keyboard_finds_the_lightest_size_with_a_modulus(tab, table):
    box = table("profiles/", "HEA")
    box.get_by_label("Size").focus()
    for key in "Tab", "Tab", *"300":
        tab.keyboard.press(key)
    strong = [p.name for p in series("HEA").profiles if p.Wy >= 300e-6]
    expect(sizes(box)).to_have_text(strong[:18])
    for key in "Tab", "Tab", "Enter":
        tab.keyboard.press(key)
    expect(sizes(box)).to_have_text(strong)
    box.get_by_label("at least").fill("many")
    expect(box.get_by_role("status")).to_contain_text("must be a number")


def test_every_group_of_columns_fits_a_phone(table):
    box = table("profiles-aisc/", "W")
    box.get_by_role("button").click()
    for group in "Dimensions", "About y", "About z":
        box.get_by_label("Columns").select_option(group)
        assert box.locator(".hb-scroll").evaluate("box => box.scrollWidth <= box.clientWidth")
    shown = box.locator("tr", has_text="W12x26").locator("td:visible").first.inner_text()
    assert float(shown) == pytest.approx(hb.profile("W12x26").Iz / 0.0254**4, rel=5e-4)


def test_a_search_result_opens_on_its_row(table):
    expect(sizes(table("profiles-aisc/?h=w12x26", "W"))).to_have_text(["W12x26"])


def test_every_profile_is_in_the_search_and_no_page_is_heavy(site):
    index = json.loads((site / "search/search_index.json").read_text("utf-8"))["docs"]
    tables = (entry for entry in index if entry["location"].startswith("reference/profiles"))
    words = {word for entry in tables for word in entry.get("aliases", "").split()}
    names = (profile.name for name in series_names() for profile in series(name).profiles)
    assert not [name for name in names if name.lower().replace(" ", "") not in words]
    for page in site.glob("reference/profiles*/index.html"):
        assert len(gzip.compress(page.read_bytes())) < 100_000
