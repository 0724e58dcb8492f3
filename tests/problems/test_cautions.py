"""Where a bar passes its checks and a real one might not, the result says so."""

import re
import warnings
from math import pi

import pytest
import shapely
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning
from handbook.problems import limits
from handbook.problems.problem import parse_problem
from handbook.problems.summary import findings

STEEL = 'yield_strength = 355, E = "210 GPa"'
PINNED = 'A = "pinned", B = "roller"'
ROD = 'shape = "circle", d = 0.05'


def strut(solved, force, length, load=""):
    load = f"force = [{-force}, 0, 0]{load}"
    return solved(ROD, load, STEEL, "safety_factor = 1.5", f"[{length}, 0, 0]", PINNED)


def test_an_intermediate_column_gives_johnsons_factor(solved):
    solution = strut(solved, 360, 1)
    slenderness = 1 / 0.0125
    critical = 355e6 - (355e6 * slenderness / (2 * pi)) ** 2 / 210e9
    said = re.search(r"Johnson's .* only ([\d.]+)", " ".join(solution.warnings))
    assert solution.passes
    assert float(said[1]) == approx(critical * pi * 0.025**2 / 360e3, abs=0.005)


@pytest.mark.parametrize(("force", "length"), [(45, 3), (300, 1), (440, 0.2)])
def test_a_column_that_has_its_margin_does_not(solved, force, length):
    assert "Johnson" not in " ".join(strut(solved, force, length).warnings)


@pytest.mark.parametrize(("moment", "is_said"), [(2.4, True), (0.3, False)])
def test_a_beam_column_says_if_its_growth_overstresses_it(solved, moment, is_said):
    solution = strut(solved, 45, 3, f", moment = [0, {moment}, 0]")
    assert solution.passes
    assert ("may well be overstressed" in " ".join(solution.warnings)) == is_said


@pytest.mark.parametrize(
    ("load", "material", "words"),
    [
        ("force = [-99, 0, 0]", "allowable = 120, allowable_compression = 40", "takes no notice"),
        ("force = [0, 0, 0]", "allowable = 120", "nothing stresses the bar"),
        ("force = [9, 0, 0]", "allowable = 120, expansion = 12e-9", "an expansion of"),
    ],
)
def test_a_pass_on_doubtful_data(solved, load, material, words):
    solution = solved(ROD, load, material, 'theory = "tresca"')
    assert solution.passes
    assert words in " ".join(solution.warnings)


def test_a_share_of_the_span_is_not_read_as_a_length(solved):
    with pytest.raises(hb.InputError, match="work out this share of the span"):
        solved(ROD, material="allowable = 160, E = 2e5", check='deflection = "1/250"')


@pytest.mark.parametrize(("name", "finish"), [("RHS", "hot-finished"), ("CFRHS", "cold-formed")])
def test_a_hollow_section_is_named_with_its_finish(solved, name, finish):
    solution = solved(f'shape = "profile", name = "{name} 100x50x5"')
    assert findings(solution)["Section"] == f"{name} 100x50x5, {finish}"


def test_python_warns_of_twisted_sharp_corners_and_a_file_says_it_once(solved):
    torque = hb.Resultants(T=200)
    with pytest.warns(InputWarning, match="sharp re-entrant"):
        sharp = hb.critical_point(hb.Angle(0.06, 0.06, 0.012), torque, "tresca")
    with pytest.warns(InputWarning, match="sharp re-entrant"):
        hb.size(lambda h: hb.Angle(h, h, h / 5), torque, "tresca", hb.Material(1e8))
    with warnings.catch_warnings(action="error"):
        real = hb.critical_point(hb.Angle(0.06, 0.06, 0.012, 0.004), torque, "tresca")
        hb.critical_point(sharp.section, hb.Resultants(T=1, My=2000, Vz=100), "tresca")
    assert real.equivalent / sharp.equivalent == approx(1.5, rel=0.03)
    solution = solved('shape = "angle", h = 0.06, b = 0.06, t = 0.012', "moment = [0.2, 0, 0]")
    assert sum("sharp re-entrant" in text for text in solution.warnings) == 1


@pytest.mark.parametrize(("share", "warns"), [(0.8, True), (0.6, False)])
def test_a_twisted_sharp_corner_is_warned_of_though_the_peak_is_in_another_segment(share, warns):
    angle = hb.Angle(0.06, 0.06, 0.012)
    rod = hb.Circle((16 * share * hb.torsion(angle).W / pi) ** (1 / 3))
    nodes = {"A": [0, 0, 0], "B": [1, 0, 0], "C": [2, 0, 0]}
    segments = [{"nodes": "AB", "section": angle}, "BC"]
    bar = hb.Bar(nodes, segments, {"A": "fixed"}, [{"node": "C", "moment": [200, 0, 0]}])
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert hb.critical_point(rod, bar, "tresca").segment.name == "BC"
        hb.size(hb.Circle, bar, "tresca", hb.Material(400 / hb.torsion(rod).W))
    assert ["sharp re-entrant" in str(w.message) for w in caught] == [True, True] * warns


def test_a_sharp_corner_is_looked_at_inside_a_span():
    """Bending peaks at midspan, and at the ends the torque alone stays below that peak."""
    cross = hb.Polygon(shapely.box(-0.03, -0.025, 0.03, 0.025).union(
        shapely.box(-0.01, -0.03, 0.01, 0.03)
    ).exterior.coords)  # fmt: skip
    nodes, T = {"A": [0, 0, 0], "B": [2, 0, 0]}, 50e6 * hb.torsion(cross).W
    loads = [
        {"node": "B", "moment": [T, 0, 0]},
        {"segment": "AB", "intensity": [0, 0, -2 * 200e6 * cross.Wy]},
    ]
    bar = hb.Bar(nodes, ["AB"], {"A": ["x", "y", "z", "rx"], "B": ["y", "z"]}, loads)
    with pytest.warns(InputWarning, match="sharp re-entrant"):
        peak = hb.critical_point(cross, bar, "tresca")
    assert peak.equivalent > 1.5 * 2 * 50e6


@pytest.mark.parametrize("theory", ["tresca", "IV"])
def test_a_theory_that_overlooks_weak_compression_is_warned_of(theory):
    weak, pushed = hb.Material("160 MPa", "100 MPa"), hb.Stress(xx="-150 MPa")
    for check in (
        lambda *how: hb.utilisation(pushed, *how),
        lambda *how: hb.safety_factor(pushed, *how),
        lambda *how: hb.size(hb.Circle, hb.Resultants(N=-1e5), *how),
        lambda *how: hb.lightest_profile("IPE", hb.Resultants(N=-1e5), *how[::-1]),
    ):
        with pytest.warns(InputWarning, match="strength in compression"):
            check(theory, weak)
        with warnings.catch_warnings(action="error"):
            check("mohr", weak)
            check(theory, hb.Material("160 MPa", "160 MPa"))


def test_a_file_says_once_that_compression_is_overlooked(solved):
    material = "allowable = 160, allowable_compression = 100"
    solution = solved(ROD, material=material, check='theory = "tresca"')
    assert sum("no notice" in text for text in solution.warnings) == 1


def post(force, material=None):
    load = {"node": "B", "force": force}
    return hb.Bar({"A": [0, 0, 0], "B": [4, 0, 0]}, ["AB"], {"A": "fixed"}, [load], None, material)


def test_python_warns_of_a_size_that_buckles():
    material = hb.Material(160e6)
    with pytest.warns(InputWarning, match="in steel the bar buckles") as said:
        rod = hb.size(hb.Circle, post([-5e4, 0, 0]), "tresca", material)
    factor = re.search(r"at ([\d.]+) times", str(said[0].message))
    assert float(factor[1]) == approx(pi**2 * 210e9 * rod.Iy / 8**2 / 5e4, rel=0.02)
    with pytest.warns(InputWarning, match="and the bar buckles"):
        hb.lightest_profile("IPE", post([-5e4, 0, 0], hb.material("S235")), material)
    with warnings.catch_warnings(action="error"):
        hb.size(hb.Circle, post([-5e3, 0, -5e3]), "tresca", material)


def test_a_bar_is_judged_by_its_own_material_if_no_other_is_given():
    bar, rod = post([-1e3, 0, 0], hb.Material(1e8, 4e8)), hb.Circle(0.1)
    assert hb.critical_point(rod, bar, "mohr").equivalent == approx(1e3 / rod.area / 4)


def test_past_the_limit_of_meshes_shear_is_left_out_and_a_torque_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MOST_MESHES", 1)
    text = """
        segments = [
          { nodes = ["A", "B"], section = { shape = "profile", name = "IPE 200" } },
          { nodes = ["B", "C"], section = { shape = "profile", name = "IPE 180" } },
        ]
        nodes = { A = [0, 0, 0], B = [1, 0, 0], C = [2, 0, 0] }
        supports = { A = "fixed" }
        loads = [{ node = "C", force = [0, 0, -1000] }]
        material = { allowable = 160e6 }
    """
    solution = hb.solve(parse_problem(text))
    assert "transverse-shear" in solution.not_checked
    assert "2 different sections need finite elements" in solution.warnings[0]
    with pytest.raises(hb.InputError, match="the torque cannot be checked"):
        parse_problem(text.replace("force = [0, 0, -1000]", "moment = [10, 0, 0]"))
    assert hb.solve(parse_problem(text + "check = { transverse_shear = false }")).passes


def test_a_garbled_unit_is_put_down_to_the_code_page(starter):
    with pytest.raises(hb.InputError, match="UTF-8"):
        hb.read_problem(starter({'b = "50 mm"': 'b = "50 毫米"'}, "gbk"))
