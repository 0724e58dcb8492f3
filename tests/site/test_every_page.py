"""Every page, on a phone: its scripts, its layout, and axe's rules in both themes."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

# The answer forms come from a script that loads late.
READY = """async () => {
  await document.fonts.ready;
  const lacksForm = (data) => !data.parentNode.querySelector("input");
  const answers = [...document.querySelectorAll(".hb-problem script.hb-answers")];
  for (let tries = 0; answers.some(lacksForm); tries++) {
    if (tries > 1500) throw new Error("the answer forms never came");
    await new Promise((resume) => setTimeout(resume, 20));
  }
}"""
INSPECT = r"""() => {
  const article = document.querySelector("article"), prose = article.cloneNode(true);
  prose.querySelectorAll("code, script, style").forEach((e) => e.remove());
  const drawings = [...article.querySelectorAll(".hb-panel > svg, img:not(.hb-card img)")];
  const focusable = ":is(a[href], button, input, select, summary, [tabindex='0'])";
  const isOutOfReach = (e) => e.scrollWidth > e.clientWidth + 13 // axe allows as much
    && /auto|scroll/.test(getComputedStyle(e).overflowX)
    && !e.matches(focusable) && !e.querySelector(focusable);
  return [
    [...article.querySelectorAll("div, pre, code, table")].some(isOutOfReach)
      && "a box scrolls, but takes no focus",
    document.documentElement.scrollWidth > innerWidth && "scrolls sideways",
    prose.textContent.match(/.{0,20}(\\[a-zA-Z]{2,}|\$\S[^$]*\$|\{\{|⟦).{0,20}/)?.[0],
    drawings.some((e) => (e.ariaLabel ?? e.alt).length < 25) && "a figure lacks its description",
  ].filter(Boolean);
}"""
# Axe takes a millisecond for each element, and judges alike what is built alike. An element's build
# is its tag, its attributes and whether it has text, with the builds of its ancestors. This gives
# the builds that are new, and the page less the blocks that hold none.
NEW_PARTS = r"""(known) => {
  const builds = new Map(known.map((build, number) => [build, number])), kept = new Set();
  const keep = (e) => e && !kept.has(e) && (kept.add(e), keep(e.parentElement));
  const opaque = ".hb-panel > svg, math"; // axe has no rule for their insides
  const block = ":is(article > *, header, footer, nav, div, section, details, figure, tr, li, p)"
    + ":not(:is(a, button, label, summary) *)"; // these need their text for a name
  const valued = /^(class|role|type|style|tabindex|aria-(hidden|live|expanded))$/;
  const namers = (e) => [...e.labels ?? [], ...e.ariaLabelledByElements ?? []];
  const attribute = ({ name, value }) =>
    name + (valued.test(name) ? value.replace(/[\d.]+(px|%|r?em)/g, "") : !value);
  const named = [];
  (function visit(e, parent) {
    const hasText = [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
    const names = [e, ...namers(e)].map((n) => !n.textContent.trim());
    const build = String([parent, e.tagName, [...e.attributes].map(attribute), hasText, names]);
    if (names.length > 1) named.push(e);
    if (!builds.has(build)) keep(e), builds.set(build, builds.size);
    if (!e.matches(opaque)) for (const child of e.children) visit(child, builds.get(build));
  })(document.body, null);
  for (const e of named) if (kept.has(e.closest(block) ?? document.body)) namers(e).forEach(keep);

  const copy = (e) => {
    if (!e.matches) return e.cloneNode();
    if (e.matches("script") || (e.matches(block) && !kept.has(e))) return "";
    const twin = e.cloneNode();
    if (!e.matches(opaque)) twin.append(...[...e.childNodes].map(copy));
    return twin;
  };
  const { title, documentElement: { lang } } = document, body = copy(document.body).outerHTML;
  return [[...builds.keys()].slice(known.length), { title, lang, body }];
}"""
JUDGE = """async ({ title, lang, body }) => {
  document.title = title;
  document.documentElement.lang = lang;
  document.body = new DOMParser().parseFromString(body, "text/html").body;
  const run = (options) => axe.run({ resultTypes: ["violations"], preload: false, ...options });
  const light = await run({});
  document.body.dataset.mdColorScheme = "slate";
  const dark = await run({ runOnly: ["color-contrast", "link-in-text-block"] });
  return Object.entries({ light, dark }).flatMap(([theme, found]) => found.violations
    .filter((v) => ["serious", "critical"].includes(v.impact))
    .map((v) => `${v.id} (${theme}): ${v.nodes[0].html.slice(0, 120)}`));
}"""
PARTS = 6  # so that the workers can share the pages


class Auditor:
    """A tab that holds axe and the site's styles, and is given each page's new parts in turn."""

    def __init__(self, tab):
        self.tab, self.known = tab, []
        tab.evaluate(Axe().axe_script)
        tab.add_style_tag(content="* { transition: none !important }")

    def faults(self, tab):
        tab.evaluate(READY)
        found = tab.evaluate(INSPECT)
        builds, page = tab.evaluate(NEW_PARTS, self.known)
        self.known += builds
        return found + self.tab.evaluate(JUDGE, page)


@pytest.fixture(scope="module")
def auditor(browser, address):
    with browser.new_context(viewport={"width": 390, "height": 800}) as context:
        (tab := context.new_page()).goto(address + "reference/citing/")
        yield Auditor(tab)


@pytest.mark.parametrize("part", range(PARTS))
def test_every_page_is_sound_on_a_phone_in_both_themes(tab, auditor, site, address, part):
    faults = []
    # The revision pages all come from one pattern, so one example's stand for the rest.
    pages = [
        p for p in sorted(site.rglob("index.html")) if not re.fullmatch(r"r\d+", p.parent.name)
    ]
    pages += sorted(site.glob("examples/tube-under-three-loads/r*/index.html"))
    for file in pages[part::PARTS]:
        tab.goto(address + (path := file.relative_to(site).as_posix()))
        faults += [f"{path}: {fault}" for fault in auditor.faults(tab)]
    assert not faults, "\n".join(faults)


PLANTED = {
    "color-contrast (light)": "last('.hb-step p').style.color = '#ccc'",
    "color-contrast (dark)": "last('.answer p').style.color = '#333'",
    "label (light)": "last('.hb-field input').replaceWith(document.createElement('input'))",
    "link-name (light)": "last('p > a').textContent = ''",
    "document-title (light)": "document.title = ''",
    "a box scrolls": "last('.hb-scroll').firstElementChild.style.minWidth = '900px'",
}


def test_a_fault_is_found_among_parts_that_have_passed(tab, auditor, address):
    tab.goto(address + "examples/complete-design/")
    assert auditor.faults(tab) == []
    last = "const last = (css) => [...document.querySelectorAll(`article ${css}`)].at(-1)"
    tab.evaluate(f"() => {{ {last}; {'; '.join(PLANTED.values())} }}")
    found = auditor.faults(tab)
    assert [fault for fault in PLANTED if not any(f.startswith(fault) for f in found)] == []
