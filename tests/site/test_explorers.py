"""The explorers, driven as a reader would, and compared with the package."""

import json

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import handbook as hb
from handbook.errors import InputError
from handbook.publish.links import resolve
from handbook.sheets import explorers
from handbook.strength.theories import THEORIES

CHAPTERS = ["stress", "kern"]
MATERIALS = {
    "Stronger in compression": hb.Material(120e6, 180e6, poisson=0.3),
    "Equally strong both ways": hb.Material(120e6, poisson=0.3),
}
HALF_TEE = [(25, 0), (25, 120), (90, 120), (90, 160)]
ANGLE = [(0, 0), (130, 0), (130, 40), (40, 40), (40, 160), (0, 160)]
SECTIONS = {
    "Rectangle": hb.Rectangle(0.12, 0.18),
    "Circle": hb.Circle(0.16),
    "T": hb.Polygon(np.array(HALF_TEE + [(-y, z) for y, z in HALF_TEE[::-1]]) / 1000),
    "Angle": hb.Polygon(np.array(ANGLE) / 1000),
}


@pytest.fixture
def visit(tab, address):
    """Opens a chapter, and gives its explorer."""

    def visit(chapter, scheme="light"):
        tab.emulate_media(color_scheme=scheme)
        tab.goto(f"{address}theory/{chapter}/")
        box = tab.locator(".hb-explorer")
        expect(box).to_be_visible()
        return box

    return visit


def number(text):
    text = text.split("\u00a0")[0].translate(str.maketrans("−", "-", "°\u202f"))
    return np.inf if text == "∞" else float(text)


def readings(box):
    script = "all => all.map(each => [each.dataset.reading, each.textContent])"
    return {name: number(text) for name, text in box.locator("[data-reading]").evaluate_all(script)}


def sliders(box):
    script = "all => Object.fromEntries(all.map(each => [each.name, each.valueAsNumber]))"
    return box.locator("input").evaluate_all(script)


def slide(box, **values):
    for name, value in values.items():
        box.locator(f"[name={name}]").fill(str(value))


def drag(picture, how, *points):
    """Drags through points of a drawing, given in its own units."""
    tab = picture.page
    picture.evaluate("svg => svg.scrollIntoView({block: 'center'})")
    on_screen = """(svg, points) => points.map(p => new DOMPoint(...p))
        .map(p => p.matrixTransform(svg.getScreenCTM())).map(({x, y}) => ({x, y}))"""
    first, *rest = picture.evaluate(on_screen, np.array(points, float).tolist())
    scrolled = tab.evaluate("scrollY")
    if how == "mouse":
        tab.mouse.move(**first)
        tab.mouse.down()
        for point in rest:
            tab.mouse.move(**point)
        tab.mouse.up()
        tab.mouse.move(**first)  # with the button up, this must move nothing
    else:
        session = tab.context.new_cdp_session(tab)
        events = [("touchStart", [first]), *(("touchMove", [p]) for p in rest), ("touchEnd", [])]
        for kind, touches in events:
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
    assert tab.evaluate("scrollY") == scrolled


def check_stress(box, material="Stronger in compression"):
    given, material = sliders(box), MATERIALS[material]
    x, y, xy = (given[name] * 1e6 for name in ("sigma_x", "sigma_y", "tau_xy"))
    state = hb.Stress(xx=x, yy=y, xy=xy)
    turned, plane = state.turned(np.radians(given["theta"])), state.in_plane()
    stresses = {"sigma_n": turned.xx, "sigma_t": turned.yy, "tau_nt": turned.xy}
    stresses |= {"sigma_max": plane.maximum, "sigma_min": plane.minimum}
    stresses |= {theory: hb.equivalent_stress(state, theory, material) for theory in THEORIES}
    expected = {name: value / 1e6 for name, value in stresses.items()}
    expected["theta_p"] = np.degrees(plane.angle)
    assert readings(box) == pytest.approx(expected, rel=6e-4, abs=1e-9)
    inside = [stresses[theory] <= material.allowable * (1 + 1e-12) for theory in THEORIES]
    words = box.locator("td:last-child").all_inner_texts()
    assert words == ["inside" if each else "outside" for each in inside]


def check_kern(box, name="Rectangle", force=-100e3):
    section, given, shown = SECTIONS[name], sliders(box), readings(box)
    at = section.centroid + np.array([given["e_y"], given["e_z"]]) / 1000
    loads = hb.eccentric_force(section, force, *at)
    greatest, least = (point.value / 1e6 for point in hb.extreme_stresses(section, loads))
    assert [shown["sigma_max"], shown["sigma_min"]] == pytest.approx([greatest, least], rel=6e-4)
    where = {1: "Inside", 0: "On the edge", -1: "Outside"}[np.sign(greatest * least)]
    axis = hb.neutral_axis(section, loads)
    expect(box.locator(".hb-verdict-line")).to_contain_text(where if axis else "At the centroid")
    assert box.locator("[clip-path] .hatched").count() or greatest <= 0
    if axis is None:
        return
    angle = section.principal.angle if section.Iyz else 0
    normal = np.array([-np.sin(axis.angle), np.cos(axis.angle)])
    distance = np.subtract(axis.point, section.centroid) @ normal * 1000
    for intercept, turn in (shown["a_y"], angle), (shown["a_z"], angle + np.pi / 2):
        along = normal @ (np.cos(turn), np.sin(turn))
        assert 1 / intercept == pytest.approx(along / distance, rel=6e-4, abs=1e-12)
    for end in box.locator(".hb-neutral").get_attribute("points").split():
        drawn = np.array(end.split(","), float) * (1, -1) / units_per_mm(box)
        assert drawn @ normal == pytest.approx(distance)


def units_per_mm(box):
    return 132 / float(box.locator("[name=e_y]").get_attribute("max"))


@pytest.mark.parametrize("material", MATERIALS)
def test_stresses_are_those_of_the_package(visit, material):
    box = visit("stress")
    box.get_by_label("Material").select_option(material)
    states = [(90, 50, 25, 0), (0, 0, 0, 30), (-70, -70, 0, 45), (0, 0, 60, 45), (-80, 0, 0, 90)]
    states += [(100, 100, 100, 180), (-100, -90, -60, -137), (35, -80, -47, 12)]
    for x, y, xy, theta in states:
        slide(box, sigma_x=x, sigma_y=y, tau_xy=xy, theta=theta)
        check_stress(box, material)


@pytest.mark.parametrize("how", ["mouse", "touch"])
def test_the_circle_turns_twice_as_far_as_the_element_and_the_same_way(visit, how):
    box = visit("stress")
    element, circle = box.locator(".hb-draggable").all()
    drag(element, how, (80, 0), (60, -60), (0, -80))
    assert sliders(box)["theta"] == pytest.approx(90, abs=1)
    check_stress(box)
    slide(box, theta=0)
    x = float(circle.locator("circle").first.get_attribute("cx"))
    face = circle.locator("circle.solid").first
    assert float(face.get_attribute("cy")) > 0  # a positive shear is drawn downward
    drag(circle, how, (x + 60, 0), (x + 45, -45), (x, -60))
    assert sliders(box)["theta"] == pytest.approx(45, abs=1)
    assert float(face.get_attribute("cy")) < 0
    check_stress(box)


def test_the_element_by_keyboard(visit):
    box = visit("stress")
    box.get_by_role("slider").first.focus()
    for key in "Home", "Tab", "ArrowRight", "Tab", "End", "Tab", "ArrowLeft":
        box.page.keyboard.press(key)
    assert sliders(box) == {"sigma_x": -100, "sigma_y": 51, "tau_xy": 100, "theta": -1}
    check_stress(box)
    expect(box.get_by_role("status")).to_contain_text("At −1°")
    expect(box.get_by_role("status")).to_contain_text("outside these envelopes")
    for key in "Tab", "Enter":
        box.page.keyboard.press(key)
    shown = readings(box)
    assert (shown["tau_nt"], shown["sigma_n"]) == (0, shown["sigma_max"])
    for key in "Tab", "Space":
        box.page.keyboard.press(key)
    assert sliders(box) == {"sigma_x": 90, "sigma_y": 50, "tau_xy": 25, "theta": 0}


@pytest.mark.parametrize("name", SECTIONS)
def test_eccentric_stresses_are_those_of_the_package(visit, name):
    box = visit("kern")
    box.get_by_role("combobox", name="Section").select_option(name)
    for index, force in enumerate([-100e3, 100e3]):
        box.get_by_role("combobox", name="Force").select_option(index=index)
        for e_y, e_z in (0, 0), (5, -4), (20, 0), (10, 15), (12, -16), (-70, 95):
            slide(box, e_y=e_y, e_z=e_z)
            check_kern(box, name, force)
    setting = json.loads(box.locator("script.hb-setting").text_content())
    kern = next(each["kern"] for each in setting["sections"] if each["name"] == name)
    assert np.array(kern) == pytest.approx(SECTIONS[name].kern - SECTIONS[name].centroid)


@pytest.mark.parametrize("how", ["mouse", "touch"])
def test_the_force_follows_a_drag(visit, how):
    box = visit("kern")
    picture, scale = box.locator(".hb-draggable"), units_per_mm(box)
    drag(picture, how, (0, 0), (-20, 30), (-40 * scale, 55 * scale))
    assert sliders(box) == pytest.approx({"e_y": -40, "e_z": -55}, abs=1)
    check_kern(box)
    drag(picture, how, (0, 0), (0, -100), (0, -200))  # off the drawing
    assert sliders(box)["e_z"] == pytest.approx(132 / scale)
    check_kern(box)


def test_the_force_leaves_the_kern_by_keyboard(visit):
    box = visit("kern")
    slide(box, e_z=28, e_y=0)
    box.page.keyboard.press("Tab")
    for where in "Inside the kern", "On the edge of the kern", "Outside the kern":
        box.page.keyboard.press("ArrowUp")
        expect(box.get_by_role("status")).to_contain_text(where)
        check_kern(box)
    for key in "Tab", "ArrowDown":
        box.page.keyboard.press(key)
    check_kern(box, "Circle")


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_an_explorer_is_accessible_and_fits_a_phone(visit, chapter, scheme):
    box = visit(chapter, scheme)
    theme = box.page.locator("body").get_attribute("data-md-color-scheme")
    assert theme == {"light": "default", "dark": "slate"}[scheme]
    if chapter == "stress":
        slide(box, sigma_y=-100)  # so that some theories fail
    box.evaluate("box => box.closest('article').replaceChildren(box)")  # axe would index it all
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(box.page, ".hb-explorer", options).response["violations"]
    assert not [(each["id"], each["nodes"][0]["html"]) for each in found]
    assert box.evaluate("box => box.scrollWidth <= box.clientWidth")


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_nothing_is_left_in_print_or_without_scripts(tab, browser, address, chapter):
    tab.goto(f"{address}theory/{chapter}/")
    expect(tab.locator(".hb-explorer")).to_be_visible()
    tab.emulate_media(media="print")
    with browser.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(tab.url)
        for page in tab, plain:
            expect(page.locator(".hb-explorer")).to_be_hidden()
            assert "slider" not in page.locator("article").inner_text()


def test_an_unknown_equation_is_a_problem_of_the_page():
    _, problems = resolve(
        '<script type="application/json" data-equations="tresco"></script>', "", {}
    )
    assert problems == ["an explorer names no equation: tresco."]


def test_what_an_explorer_cannot_show_is_refused():
    with pytest.raises(InputError, match="plane stress"):
        explorers.stress("", "", hb.Stress(zz=1e6), "100 MPa", MATERIALS)
    with pytest.raises(InputError, match="straight sides"):
        explorers.kern("", "", "1 kN", {"Half": hb.Semicircle(0.1)})
