import gzip
import json
import os
import re
import tomllib
from pathlib import Path

import pint
import pytest

pytestmark = pytest.mark.xdist_group("site")

ROOT = Path(__file__).parents[2]
REFERENCE = tomllib.loads(Path(__file__).with_name("reference_values.toml").read_text("utf-8"))
UNITS = pint.UnitRegistry()


@pytest.fixture(scope="module")
def ledger(site):
    return {e["id"]: e for e in json.loads((site / "examples.json").read_bytes())["examples"]}


@pytest.mark.parametrize("id", REFERENCE)
def test_results_match_values_computed_apart_from_the_handbook(ledger, id):
    for name, (value, unit) in REFERENCE[id].items():
        assert ledger[id]["results"][name] == {"value": pytest.approx(value, 1e-4), "unit": unit}


def test_the_ledger_lists_every_example_with_units_that_pint_reads(site, ledger):
    assert set(ledger) == {page.stem for page in ROOT.glob("docs/examples/*.md")} - {"index"}
    for entry in ledger.values():
        assert (site / entry["url"] / "index.html").is_file()
        for value in (entry["givens"] | entry["results"]).values():
            UNITS.Quantity(value["value"], value["unit"])


def test_two_builds_give_the_same_ledger_and_figures(site, python, tmp_path):
    other = Path(os.environ.get("OTHER_BUILD", tmp_path))  # CI has one from the wheel already
    if other == tmp_path:
        assert python(ROOT, "-m", "mkdocs", "build", "-d", str(other)).returncode == 0

    def figures(folder):
        pages = sorted(folder.glob("*/*/index.html"))
        return [re.findall(r"<figure.*?</figure>", p.read_text("utf-8"), re.S) for p in pages]

    assert (other / "examples.json").read_bytes() == (site / "examples.json").read_bytes()
    assert any(figures(site))
    assert figures(other) == figures(site)


def test_a_citation_names_the_id_revision_version_and_link(site, ledger):
    page = (site / "examples/torsion-bar/index.html").read_text("utf-8")
    revision = ledger["torsion-bar"]["revision"]
    assert re.search(rf"version \d\S+ “.*”, example torsion-bar, revision {revision} ", page)
    assert "url = {https://example.org/handbook/examples/torsion-bar/}" in page


def test_the_errata_tell_what_was_printed_and_that_a_verdict_changes(site):
    page = (site / "reference/errata/index.html").read_text("utf-8")
    assert re.search("41.46.{1,30}52.43", page)
    assert "The verdict changes." in page


def test_pages_and_the_font_stay_light(site):
    sizes = {page: len(gzip.compress(page.read_bytes())) for page in site.rglob("*.html")}
    assert not {page: size for page, size in sizes.items() if size > 100_000}
    assert (site / "assets/math.woff2").stat().st_size < 250_000


def test_a_notebook_can_be_downloaded_and_its_page_is_plain(site):
    notebook = json.loads((site / "notebooks/tour.ipynb").read_bytes())
    assert "import handbook as hb" in "".join(notebook["cells"][1]["source"])
    page = (site / "notebooks/tour/index.html").read_text("utf-8")
    assert all(mark in page for mark in ("<math", "Principal stresses: ", "tour.ipynb"))
    assert not re.search("jp-|mermaid|mathjax", page, re.I)


def test_each_cranked_bar_offers_the_file_that_drives_it(site):
    for page in ROOT.glob("docs/examples/*.md"):
        if "write_segment(" in page.read_text("utf-8"):
            html = (site / "examples" / page.stem / "index.html").read_text("utf-8")
            assert f'problems/{page.stem}.toml" download' in html
