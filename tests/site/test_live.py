import json
import random
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect
from pytest import approx

from handbook.errors import InputError
from handbook.formulas.evaluation import evaluate, holds, in_unit
from handbook.formulas.expression import Apply, Statement, symbols
from handbook.formulas.values import Value
from handbook.rounding import number_text
from handbook.units import quantity, size_of

pytestmark = pytest.mark.xdist_group("site")

EXAMPLES = sorted(p.stem for p in (Path(__file__).parents[2] / "docs/examples").glob("*.md"))
EXAMPLES.remove("index")
WORK = """async (givens) => {
  const { work } = await import("../../assets/js/model.js");
  const worked = work(JSON.parse(document.querySelector(".hb-model").textContent), givens);
  return [worked.values, [...worked.published]];
}"""
OPEN = """async ([id, query]) => {
  const { makeLive } = await import("../../assets/js/fields.js");
  const text = await (await fetch(`../${id}/`)).text();
  const article = new DOMParser().parseFromString(text, "text/html").querySelector("article");
  document.querySelector("article").replaceWith(article);
  history.replaceState(null, "", `?${query}`);
  const model = JSON.parse(article.querySelector(".hb-model").textContent);
  let isWorked;
  makeLive(article, model, "", (state) => (isWorked = state.isChanged && state.isValid));
  return isWorked;
}"""
QUOTED = """[...document.querySelectorAll("article :is(p, li) span[data-value]:not(.hb-published)")]
  .filter((e) => !e.closest("figure, .hb-slip")).map((e) => [e.dataset.value, e.textContent])"""


def node(tree):
    return Apply(tree[0], tuple(map(node, tree[1:]))) if isinstance(tree, list) else tree


def in_python(model, givens):
    """Each value in its unit, worked out with Pint; None if a requirement or a step refuses."""
    amounts = {}
    try:
        for name, entry in model["values"].items():
            if "sign" in entry:
                amounts[name] = quantity(np.float64(givens[name]), entry["unit"]).to_base_units()
            elif "formula" in entry and {*symbols(node(entry["formula"]))} <= {*amounts}:
                number = in_unit(evaluate(node(entry["formula"]), amounts), entry["unit"])
                amounts[name] = quantity(np.float64(number), entry["unit"]).to_base_units()
            elif entry.get("of") is not None and {*entry["of"]} <= {
                *amounts
            }:  # what the package found holds while its inputs are left alone
                amounts[name] = quantity(entry["value"] / size_of(entry["unit"]), entry["unit"])
        for relation, *sides in (r["condition"] for r in model["requirements"]):
            condition = Statement(node(sides[0]), relation, node(sides[1]))
            if {*condition.symbols} <= {*amounts} and not holds(condition, amounts):
                return None
    except InputError:
        return None
    return {
        name: in_unit(amount, model["values"][name]["unit"]) for name, amount in amounts.items()
    }


def changed_givens(model, seed):
    """Seeded givens that the example accepts. Those behind a package result stay as they are."""
    entries, draw = model["values"], random.Random(seed)
    kept = {name for entry in entries.values() for name in entry.get("of") or ()}
    for name in reversed(entries):
        if name in kept:
            kept |= {*symbols(node(entries[name].get("formula", 0)))}
    for spread in np.geomspace(0.5, 0.01, 60):
        givens = {
            name: entry["value"]
            / size_of(entry["unit"])
            * (1 + draw.uniform(-spread, spread) * (name not in kept))
            for name, entry in entries.items()
            if "sign" in entry
        }
        if expected := in_python(model, givens):
            return givens, expected
    raise AssertionError("the requirements leave no room to change a given")


@pytest.fixture(scope="module")
def host(browser, address):
    """One loaded page, into which each example's article is put in turn. That saves the loading."""
    with browser.new_context() as context:
        (tab := context.new_page()).goto(address + "examples/torsion-bar/")
        yield tab


@pytest.mark.parametrize("id", EXAMPLES)
def test_the_browser_gets_what_python_gets(host, site, id):
    tab = host
    html = (site / "examples" / id / "index.html").read_text("utf-8")
    model = json.loads(html.split('class="hb-model">')[1].split("</script>")[0])
    units = {name: entry["unit"] for name, entry in model["values"].items()}
    givens, expected = changed_givens(model, id)
    assert tab.evaluate(OPEN, [id, urlencode({f"given.{n}": x for n, x in givens.items()})])

    def in_browser(givens):
        values, published = tab.evaluate(
            WORK, {n: x * size_of(units[n]) for n, x in givens.items()}
        )
        return {n: x / size_of(units[n]) for n, x in values.items() if n not in published}

    built = {name: entry["value"] / size_of(units[name]) for name, entry in model["values"].items()}
    assert in_browser({}) == approx(built, rel=1e-9, abs=1e-12)
    assert in_browser(givens) == approx(expected, rel=1e-9, abs=1e-12)
    quoted = [(name, text) for name, text in tab.evaluate(QUOTED) if name not in givens]
    assert quoted == [
        (name, Value(name, expected[name], units[name], "").text) for name, _ in quoted
    ]


def test_numbers_are_printed_as_python_prints_them(tab, address):
    draw = random.Random(1)
    numbers = [0, 60, 999.96, 101.25, -0.00099996, 99999.6, 999999.6, 6.03e-8, 12500.5]
    numbers += [draw.choice((1, -1)) * 10 ** draw.uniform(-9, 9) for _ in range(300)]
    tab.goto(address)
    script = "xs => import('./assets/js/numbers.js').then(m => xs.map(x => m.quantityText(x, '')))"
    assert tab.evaluate(script, numbers) == list(map(number_text, numbers))


@pytest.fixture
def bar(tab, address):
    tab.goto(address + "examples/torsion-bar/")
    return tab


def test_a_step_the_answer_and_the_address_follow_a_field_until_it_is_reset(bar):
    answer, step = bar.locator(".answer"), bar.locator('[data-step="M"]')
    published = bar.locator("article").inner_text()
    bar.fill("input[name=F]", "1,25")
    expect(step).to_contain_text("1.25 kN×100 mm=125 N·m")
    expect(answer).to_contain_text("161.5 MPa")
    expect(bar.locator(".hb-verified")).to_be_hidden()
    expect(bar.locator(".hb-notice")).to_contain_text("your numbers")
    mark = bar.locator("figure").first.evaluate("f => getComputedStyle(f, '::before').content")
    assert "original data" in mark

    bar.reload()
    expect(answer).to_contain_text("161.5 MPa")
    bar.click("text=Reset")
    assert bar.locator("article").inner_text() == published
    assert "given" not in bar.url


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("abc", "Enter a number"),
        ("", "Enter a number"),
        ("0", "above zero"),
        ("1,500", "ambiguous"),
        ("1e999", "range"),
    ],
)
def test_nonsense_gets_a_message_and_no_answer(bar, typed, message):
    bar.fill("input[name=d]", typed)
    expect(bar.locator("#fault-d")).to_contain_text(message)
    assert not any(text in bar.locator(".answer").inner_text() for text in ("MPa", "NaN"))


def test_a_bore_wider_than_its_tube_is_refused(tab, address):
    tab.goto(address + "examples/tube-under-three-loads/")
    tab.fill("input[name=d_i]", "50")
    expect(tab.locator("#fault-d_i")).to_contain_text("bore")


def test_a_verdict_turns(tab, address):
    tab.goto(address + "examples/uniaxial-yield-check/")
    verdict = tab.locator(".hb-outcome:has([data-if])").first
    expect(verdict.locator(".hb-bad")).to_be_visible()
    tab.locator(".hb-field input").first.fill("10")
    expect(verdict.locator(".hb-good")).to_be_visible()
    expect(verdict.locator(".hb-bad")).to_be_hidden()


def test_a_searched_peak_is_marked_as_the_original(tab, address):
    tab.goto(address + "examples/sizing-the-u-bar/?given.b=100")
    expect(tab.locator('.hb-published[data-step="sigma_peak"]')).to_contain_text("232.0")


def test_us_units_change_no_value(bar):
    bar.select_option(".hb-controls select", "us")
    expect(bar.locator("input[name=d]")).to_have_value("1.10236")
    expect(bar.locator(".answer")).to_contain_text("46.84 ksi")
    expect(bar.locator(".hb-verified")).to_be_visible()


def test_the_address_is_only_data(tab, address):
    hostile = {
        "given.d": "<img src=x onerror=alert(1)>",
        "given.__proto__": "1",
        "units": "constructor",
    }
    tab.goto(f"{address}examples/torsion-bar/?{urlencode(hostile)}")
    expect(tab.locator("input[name=d]")).to_have_value(hostile["given.d"])
    assert tab.locator("article img").count() == 0


def test_without_javascript_the_page_is_complete(browser, address):
    with browser.new_context(java_script_enabled=False) as context:
        (tab := context.new_page()).goto(address + "examples/torsion-bar/")
        expect(tab.locator("table:has(.hb-givens)")).to_contain_text("28 mm")
        expect(tab.locator(".answer")).to_contain_text("322.9 MPa")
