from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.hand import hand_points

U_BAR = hb.Resultants(N=20e3, T=45e3, My=30e3, Mz=-80e3)
STEEL = hb.Material("220 MPa")
IRON = hb.Material("50 MPa", "200 MPa", poisson=0.25)


def dense_points(section):
    if isinstance(section, hb.Rectangle):
        across = np.sin(np.linspace(-pi / 2, pi / 2, 161)) / 2
        return np.meshgrid(across * section.b, across * section.h)
    r, angle = np.meshgrid(
        np.linspace(section.d_inner, section.d, 31) / 2, np.linspace(0, 2 * pi, 721)
    )
    return r * np.cos(angle), r * np.sin(angle)


def random_case(seed):
    random = np.random.default_rng(seed)
    ratio = np.exp(random.uniform(-2.5, 2.5))
    section = [hb.Rectangle(1, ratio), hb.Rectangle(ratio, 1), hb.Circle(1), hb.Tube(1, 0.7)][
        seed % 4
    ]
    sizes = np.array([3, 4, 4, 0.5, 0.5, 0.5]) * random.choice([0, 0.1, 1, 1], 6)
    return section, hb.Resultants(*sizes * random.normal(size=6)), hb.THEORIES[seed % 5]


@pytest.mark.parametrize("seed", range(40))
def test_no_point_of_a_dense_grid_beats_the_peak(seed):
    section, loads, theory = random_case(seed)
    peak = hb.critical_point(section, loads, theory, IRON)
    stresses = hb.stress_at(section, loads, *dense_points(section))
    assert peak.equivalent >= (1 - 1e-9) * hb.equivalent_stress(stresses, theory, IRON).max()
    assert peak.stress == hb.stress_at(section, loads, peak.y, peak.z)


@pytest.mark.parametrize("ratio", [30, 1000])
@pytest.mark.parametrize("seed", range(5))
def test_no_point_beats_the_peak_of_a_very_long_rectangle(ratio, seed):
    section, theory = hb.Rectangle(1, ratio), hb.THEORIES[seed]
    sizes = [*[section.area / 3] * 3, 2 * hb.torsion(section).W, section.Wy, section.Wz]
    loads = hb.Resultants(*sizes * np.random.default_rng(seed).normal(size=6))
    shear = bool(seed % 2)
    stresses = hb.stress_at(section, loads, *dense_points(section), shear)
    peak = hb.critical_point(section, loads, theory, IRON, shear)
    assert peak.equivalent >= (1 - 1e-9) * hb.equivalent_stress(stresses, theory, IRON).max()


@pytest.mark.parametrize(
    "stresses",
    [(-0.059, -0.871, 1.89, 0, -0.311, -0.073), (0.071, -0.035, -0.953, 0, -0.547, 0.002)],
)
def test_the_search_follows_the_ridge_that_shear_makes_across_a_circle(stresses):
    section = hb.Circle(1)
    loads = hb.Resultants(*np.repeat([section.area, section.Wy], 3) * stresses)
    dense = hb.equivalent_stress(hb.stress_at(section, loads, *dense_points(section)), "von-mises")
    assert hb.critical_point(section, loads, "von-mises").equivalent >= (1 - 1e-6) * dense.max()


@pytest.mark.parametrize("section", [hb.Circle(1), hb.Rectangle(1, 1)], ids=repr)
@pytest.mark.parametrize("q", [-1, 1])
def test_the_peak_may_lie_just_inside_an_end_that_has_no_bending(section, q):
    """At the pin all points tie. N falls from there, and at first bending grows a little faster."""
    along = section.area / section.Wy / 2 / 1.05
    supports = {"A": ["x", "y", "z", "rx"], "B": ["y", "z"]}
    loads = [{"segment": "AB", "intensity": (along, 0, q)}]
    bar = hb.Bar({"A": (0, 0, 0), "B": (1, 0, 0)}, ["AB"], supports, loads)
    assert hb.critical_point(section, bar, "tresca", None, False).x == approx(1 / 42, 1e-4)


@pytest.mark.parametrize(
    ("b", "h", "loads", "place"),
    [
        (2, 4, hb.Resultants(T=1), (1, 0)),
        (4, 2, hb.Resultants(T=1), (0, 1)),
        (2, 4, hb.Resultants(N=1), (1, 2)),
        (2, 4, hb.Resultants(Mz=1), (-1, 2)),
        (2, 4, hb.Resultants(My=-1), (1, -2)),
    ],
)
def test_ties_go_to_tension_then_to_positive_y_and_z(b, h, loads, place):
    peak = hb.critical_point(hb.Rectangle(b, h), loads, "tresca")
    assert (peak.y, peak.z) == place


def test_the_peak_lies_between_the_three_points_of_the_hand_method():
    section = hb.Rectangle("197 mm", "98.5 mm")
    peak = hb.critical_point(section, U_BAR, "tresca")
    assert peak.equivalent == approx(232.0029e6, 1e-6)  # a finite element model gives 232.0
    assert 0 < peak.y < section.b / 2
    assert max(p.equivalent for p in hand_points(section, U_BAR, "tresca").values()) < 221e6


@pytest.mark.parametrize("signs", [(1, 1, 1), (-1, 1, -1), (1, -1, 1), (-1, -1, -1)])
@pytest.mark.parametrize("section", [hb.Rectangle(1, 2), hb.Rectangle(2, 1), hb.Tube(2, 1)])
def test_the_hand_formulas_agree_with_the_field_at_their_points(section, signs):
    loads = hb.Resultants(N=signs[0], T=3, My=2 * signs[1], Mz=1.5 * signs[2])
    for point in hand_points(section, loads, "von-mises").values():
        stress = hb.stress_at(section, loads, *point.at)
        assert hb.equivalent_stress(stress, "von-mises") == approx(point.equivalent)


@pytest.mark.parametrize("section", [hb.Rectangle(0.1, 0.1), hb.Circle(0.1), hb.profile("IPE 100")])
def test_the_smaller_tension_governs_a_brittle_bar(section):
    loads = hb.Resultants(N=-40e6 * section.area, My=100e6 * section.Wy)
    assert hb.critical_point(section, loads, "mohr", IRON).stress.xx == approx(60e6)
    assert hb.critical_point(section, loads, "tresca").stress.xx == approx(-140e6)


def test_shear_alone_peaks_inside_and_no_load_gives_zero():
    peak = hb.critical_point(hb.Rectangle(1, 2), hb.Resultants(Vy=3, Vz=4), "tresca")
    assert (peak.y, peak.z, peak.equivalent) == approx((0, 0, 2 * 1.5 * 5 / 2))
    assert hb.critical_point(hb.Circle(1), hb.Resultants(), "tresca").equivalent == 0


def cantilever(**segment):
    return hb.Bar(
        {"A": (0, 0, 0), "B": (3, 0, 0), "C": (3, 0.1, 0)},
        [{"nodes": "AB", **segment}, "BC"],
        {"C": "fixed"},
        [{"node": "A", "force": (0, 0, 17e3)}, {"segment": "AB", "intensity": (0, 0, -10e3)}],
    )


@pytest.mark.parametrize("section", [hb.Rectangle(0.1, 0.2), hb.Circle(0.1), hb.Triangle(0.1, 0.1)])
def test_the_worst_section_may_lie_inside_a_span(section):
    bar = cantilever(section=section)
    peak = hb.critical_point(hb.Circle(1), bar, "tresca", transverse_shear=False)
    assert (peak.segment.name, peak.x) == ("AB", approx(1.7, 1e-5))
    assert peak.equivalent == approx(17e3**2 / 20e3 / section.Wy, 1e-9)


def test_sizing_a_circle_and_a_rectangle():
    moments = hb.Resultants(T=45e3, My=30e3, Mz=-80e3)
    needed = (32 * sqrt(45**2 + 30**2 + 80**2) * 1e3 / (pi * 220e6)) ** (1 / 3)
    assert hb.size(hb.Circle, moments, "tresca", STEEL).d == approx(needed, 1e-9)
    flat = hb.size(lambda h: hb.Rectangle(2 * h, h), U_BAR, "tresca", STEEL)
    assert flat.h == approx(0.1002616, 1e-6)
    assert 1 - 1e-9 < hb.critical_point(flat, U_BAR, "tresca").equivalent / 220e6 <= 1


@pytest.mark.parametrize(
    "family",
    [
        lambda d: hb.Tube(d, d - 0.002),
        lambda bore: hb.Tube(0.1, bore),
        lambda wall: hb.Tube(0.1, 0.1 - 2 * wall),
        lambda h: hb.Triangle(0.05, h),
    ],
)
def test_sizing_any_family_with_an_axial_force(family):
    section = hb.size(family, hb.Resultants(N=220e3), "von-mises", STEEL)
    assert section.area == approx(1e-3, 1e-8)


def test_sizing_a_whole_bar():
    shaft = hb.size(hb.Circle, cantilever(), "tresca", STEEL, transverse_shear=False)
    assert shaft.Wy == approx(14450 / 220e6, 1e-8)
    rest = hb.size(hb.Circle, cantilever(section=hb.Circle(1)), "tresca", STEEL, False)
    assert rest.Wy == approx(np.hypot(6000, 1300) / 220e6, 1e-8)


@pytest.mark.parametrize(
    ("family", "loads", "message"),
    [
        (hb.Circle, hb.Resultants(), "set no size"),
        (lambda bore: hb.Tube(0.01, bore), U_BAR, "no section of the family passes"),
        (lambda d: hb.Tube(d, d), U_BAR, "makes no section.*bore"),
        (hb.Circle, cantilever(section=hb.Circle(0.01)), "AB fails with its own section"),
    ],
)
def test_sizing_says_why_it_cannot(family, loads, message):
    with pytest.raises(hb.InputError, match=message):
        hb.size(family, loads, "tresca", STEEL)


def test_the_hand_method_and_its_five_percent_rule():
    design = hb.size_by_hand(lambda h: hb.Rectangle(2 * h, h), U_BAR, "tresca", STEEL)
    assert design.first == approx({"A": 0.09846129, "B": 0.09750642, "C": 0.09499706}, 1e-6)
    pulled = hb.Resultants(N=2e6, My=30e3)
    design = hb.size_by_hand(hb.Circle, pulled, "von-mises", STEEL)
    assert design.overstress > 0.5
    assert 1 < hb.critical_point(design.section, pulled, "von-mises").equivalent / 220e6 <= 1.05


def test_the_lightest_profile():
    loads = hb.Resultants(My=5e3 * np.cos(pi / 12), Mz=5e3 * np.sin(pi / 12))
    assert hb.lightest_profile("gost i", loads, hb.Material("168 MPa")).name == "GOST I16"
    with pytest.raises(hb.InputError, match="IPE 600 carries"):
        hb.lightest_profile("IPE", 1000 * loads, STEEL)
