import json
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
    assert python(ROOT, "-m", "mkdocs", "build", "-d", str(tmp_path)).returncode == 0

    def figures(folder):
        pages = sorted(folder.glob("*/*/index.html"))
        return [re.findall(r"<figure.*?</figure>", p.read_text("utf-8"), re.S) for p in pages]

    assert (tmp_path / "examples.json").read_bytes() == (site / "examples.json").read_bytes()
    assert any(figures(site))
    assert figures(tmp_path) == figures(site)


def test_a_citation_names_the_id_revision_version_and_link(site, ledger):
    page = (site / "examples/torsion-bar/index.html").read_text("utf-8")
    revision = ledger["torsion-bar"]["revision"]
    assert re.search(rf"version \d\S+ “.*”, example torsion-bar, revision {revision} ", page)
    assert "url = {https://example.org/handbook/examples/torsion-bar/}" in page


def test_the_errata_tell_what_was_printed_and_that_a_verdict_changes(site):
    page = (site / "reference/errata/index.html").read_text("utf-8")
    assert re.search("41.46.{1,30}52.43", page)
    assert "The verdict changes." in page
