"""Whole beams and bars, and sections whose shear stresses need a mesh."""

import warnings
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.bounds import must_fail
from handbook.design.critical import as_rule, peak_among, segment_peaks
from handbook.design.stretches import stretches_of, tables
from handbook.errors import InputWarning
from handbook.members.properties import SectionProperties
from handbook.sections.box import Box
from handbook.sections.flanged import Angle, Tee
from handbook.sections.profiles import series

STEEL = hb.Material("160 MPa", E="200 GPa", poisson=0.3, density=7850, expansion=12e-6)
IRON = hb.Material("50 MPa", "200 MPa", poisson=0.25)
THEORIES = [*hb.THEORIES, "modified-mohr"]
SPAN = {"A": (0, 0, 0), "B": (1, 0, 0)}
SIMPLE = {"A": ["x", "y", "z", "rx"], "B": ["y", "z"]}
APART = hb.Compound([hb.Rectangle(1, 1).moved(z=z) for z in (-1, 1)])


def simple_beam(span, *loads):
    return hb.Beam(span, supports={0: "pinned", span: "pinned"}, loads=loads)


SHORT = simple_beam(1, hb.LineLoad(0, 1, -400e3))


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("material", [IRON, hb.Material(2, 1, poisson=0.3)])
def test_every_theory_is_convex_as_the_search_assumes(theory, material):
    a, b = np.random.default_rng(0).normal(size=(2, 6, 500))
    at_a, at_b, between = (
        hb.equivalent_stress(hb.Stress(*s), theory, material) for s in (a, b, (a + b) / 2)
    )
    assert (between <= (at_a + at_b) / 2 + 1e-12).all()


def test_a_short_beam_fails_in_its_web():
    bar = hb.Bar(SPAN, ["AB"], SIMPLE, [{"segment": "AB", "intensity": (0, 0, -400e3)}])
    profile = hb.profile("IPE 240")
    by_hand = 3**0.5 * 200e3 * profile.cut(z=0).first_moment / (profile.Iy * profile.web)
    for member in SHORT, bar:
        peak = hb.critical_point(profile, member, "von-mises")
        assert (peak.equivalent, peak.x) == (approx(by_hand, 3e-3), 0)
        assert not peak.stress.shear_left_out
    bending = hb.critical_point(profile, SHORT, "von-mises", transverse_shear=False)
    assert (bending.equivalent, bending.x) == approx((50e3 / profile.Wy, 0.5))


@pytest.mark.parametrize(("theory", "material"), [("von-mises", STEEL), ("rankine", IRON)])
def test_the_bounds_skip_no_profile_that_passes(theory, material):
    beam = simple_beam(1, hb.PointLoad(0.1, -50e3))
    chosen, profiles = hb.lightest_profile("IPE", beam, material, theory), series("IPE").profiles
    pair = profiles[profiles.index(chosen) - 1], chosen
    lighter, own = (hb.critical_point(p, beam, theory, material).equivalent for p in pair)
    assert lighter > material.allowable >= own


def test_shear_makes_the_lightest_profile_heavier():
    assert hb.lightest_profile("IPE", SHORT, STEEL, "von-mises", False).name == "IPE 240"
    assert hb.lightest_profile("IPE", SHORT, STEEL, "von-mises").name == "IPE 330"


def test_a_sagging_beam_is_stretched_below():
    tee, beam = Tee(0.2, 0.1, 0.02, 0.02), simple_beam(4, hb.PointLoad(1, -8e3))
    peak = hb.critical_point(tee, beam, "mohr", IRON, False)
    assert (peak.x, peak.z, peak.stress.xx) == approx(
        (1, -tee.fibres.bottom, 6e3 / tee.moduli.bottom)
    )
    assert (peak.loads.My, peak.loads.Vz, peak.segment) == (approx(-6e3), approx(-6e3), None)


@pytest.mark.parametrize("at", [0.25, 0.75])
def test_both_sides_of_a_jump_are_searched(at):
    bar = hb.Bar(SPAN, ["AB"], SIMPLE, [{"segment": "AB", "at": at, "moment": (0, 8, 0)}])
    for member in bar, simple_beam(1, hb.Couple(at, 8)):
        peak = hb.critical_point(hb.Rectangle(1, 0.1), member, "tresca")
        assert (peak.x, abs(peak.loads.My), peak.equivalent) == approx((at, 6, 3600))


def random_bar(seed, count):
    random = np.random.default_rng(seed)
    nodes = {f"N{i}": p for i, p in enumerate(random.normal(size=(count + 1, 3)).tolist())}
    pairs = list(pairwise(nodes))
    spread = [
        {"segment": pair, "intensity": 9 * q, "intensity_end": -9 * q + random.normal(size=3)}
        for pair, q in zip(pairs[::2], random.normal(size=(count, 3)), strict=False)
    ]
    return hb.Bar(
        nodes, pairs, {"N0": "fixed"}, [*spread, {"node": f"N{count}", "force": (1, 2, 3)}]
    )


@pytest.mark.parametrize(
    ("seed", "section"),
    list(enumerate([hb.Rectangle(1, 2), hb.Tube(2, 1), Angle(2, 1, 0.3, 0.2), hb.Semicircle(2)])),
)
def test_no_section_beats_the_peak_of_its_segment(seed, section):
    bar, theory = random_bar(seed, 3), THEORIES[-1 - seed]
    peaks = segment_peaks(section, bar, theory, IRON)
    for segment, (x, peak) in zip(bar.segments, peaks, strict=True):
        at = [x, *np.linspace(0, segment.length, 9)]
        own, *others = (
            hb.critical_point(section, segment.at(x), theory, IRON).equivalent for x in at
        )
        assert peak == approx(own, 1e-3)
        assert own >= (1 - 1e-6) * max(others)
    whole = hb.critical_point(section, bar, theory, IRON)
    assert whole.equivalent == approx(max(peak.value for peak in peaks), 1e-3)


@pytest.mark.parametrize(
    "section", [hb.Rectangle(1, 2), hb.Circle(1), Box(1, 1, 0.2, 0.4)], ids=repr
)
def test_among_many_rivals_the_highest_is_not_given_up(section):
    angles = np.arange(121) * 0.3
    points = np.column_stack([np.cos(angles), np.sin(angles), 0.1 * angles])
    nodes = {f"N{i}": point for i, point in enumerate(points.tolist())}
    load = {
        "node": "N120",
        "force": (0, 0, 1),
        "moment": np.cross((0.01, 0, 0) - points[-1], (0, 0, 1)),
    }
    coil = hb.Bar(nodes, list(pairwise(nodes)), {"N0": "fixed"}, [load])
    highest = max(peak.value for peak in segment_peaks(section, coil, "tresca"))
    assert hb.critical_point(section, coil, "tresca").equivalent == approx(highest, 1e-9)


def test_normal_stress_and_noise_need_no_mesh():
    section = hb.Triangle(1, 2)
    peak = hb.critical_point(section, hb.Resultants(My=1, T=1e-15, Vy=1e-16), "tresca")
    assert peak.equivalent == approx(1 / section.Wy)
    assert "warping" not in vars(section)


def test_parts_that_stand_apart_leave_shear_out_and_refuse_a_torque():
    peak = hb.critical_point(APART, hb.Resultants(Vz=1, My=1, T=1e-15), "tresca")
    assert (peak.equivalent, peak.stress.shear_left_out) == (approx(1 / APART.Wy), True)
    with pytest.raises(hb.InputError, match="apart"):
        hb.critical_point(APART, hb.Resultants(T=1), "tresca")


def test_sizing_a_hollow_section_with_a_fixed_wall_under_a_torque():
    box = hb.size(lambda b: Box(b, b, 0.004, 0.012), hb.Resultants(T=5e3), "tresca", STEEL)
    assert approx(80e6, 1e-4) == 5e3 / hb.torsion(box).W


def test_sizing_for_a_bar_s_own_weight():
    loads = [{"gravity": (0, 0, -10)}]
    nodes = {"A": (0, 0, 0), "B": (10, 0, 0)}
    bar = hb.Bar(nodes, ["AB"], {"A": "fixed"}, loads, section=hb.Circle(1), material=STEEL)
    sized = hb.size(hb.Circle, bar, "tresca", STEEL, False)
    assert sized.d == approx(4 * 78500 * 10**2 / 160e6, 1e-8)
    assert hb.critical_point(sized, bar, "tresca", STEEL, False).equivalent <= 160e6


def test_no_size_relieves_a_bar_that_is_heated_between_walls():
    loads, walls = [{"segment": "AB", "temperature": 100}], {"A": "fixed", "B": "fixed"}
    bar = hb.Bar(SPAN, ["AB"], walls, loads, section=hb.Circle(0.1), material=STEEL)
    with pytest.raises(hb.InputError, match=r"no section of the family passes.*1\.5"):
        hb.size(hb.Circle, bar, "tresca", STEEL)


def test_a_further_demand_sets_the_size():
    def stiffness(section, loads):
        return 2e-4 / section.Iy

    assert hb.size(hb.Circle, SHORT, "tresca", STEEL, demand=stiffness).Iy == approx(2e-4, 1e-8)
    assert hb.lightest_profile("IPE", SHORT, STEEL, demand=stiffness).name == "IPE 400"
    with pytest.raises(hb.InputError, match="strong enough"):
        hb.lightest_profile("IPE", SHORT, STEEL, demand=lambda section, loads: 2)


def test_a_segment_without_a_shape_is_not_passed_in_silence():
    segments = [{"nodes": "AB", "section": SectionProperties(area=1)}, "BC"]
    loads = [{"node": "C", "force": (1, 0, 0)}]
    bar = hb.Bar({**SPAN, "C": (2, 0, 0)}, segments, {"A": "fixed"}, loads)
    with pytest.warns(InputWarning, match="no shape, as in AB"):
        assert hb.critical_point(hb.Rectangle(1, 1), bar, "tresca").segment.name == "BC"
    assert segment_peaks(hb.Rectangle(1, 1), bar, "tresca") == [None, (0, approx(1))]


@pytest.mark.parametrize(
    ("family", "message"),
    [
        (hb.Rectangle, r"lambda b: Rectangle\(b, 2 \* b\)"),
        (hb.Tube, r"takes d, d_inner.*lambda d: Tube"),
        (lambda b, h: hb.Rectangle(b, h), "must take one number"),
        ("IPE", r"lightest_profile\('IPE'"),
        (hb.Circle(1), "critical_point"),
    ],
)
def test_a_wrong_family_is_shown_the_right_call(family, message):
    with pytest.raises(hb.InputError, match=message):
        hb.size(family, SHORT, "tresca", STEEL)


@pytest.mark.parametrize("name", ["HEA 100", "UPN 80", "L 50x50x5", "RHS 100x50x5"])
def test_a_profile_that_just_passes_under_a_torque_is_not_ruled_out(name):
    profile, rule = hb.profile(name), as_rule("tresca", None)
    for Vy, Vz in (0, 0), (0, 100), (0, -100), (100, 0), (-100, 0):
        stretches = stretches_of(profile, hb.Resultants(T=1, Vy=Vy, Vz=Vz), None)
        found, peak = list(tables(stretches, True)), peak_among(stretches, rule, True).equivalent
        assert not must_fail(found, rule, peak)
        assert must_fail(found, rule, 2 / hb.torsion(profile).W / 3)


def test_a_segment_s_peak_inside_a_later_stretch_is_given_at_its_place():
    loads = [{"segment": "AB", "intensity": (0, 0, -8), "between": (0.5, 1)}]
    ((x, peak),) = segment_peaks(
        hb.Circle(2), hb.Bar(SPAN, ["AB"], SIMPLE, loads), "I", None, False
    )
    assert (x, peak) == approx((5 / 8, 9 / 16 / hb.Circle(2).Wy))


@pytest.mark.parametrize("N", [1e-9, 1e9])
def test_the_higher_of_two_close_peaks_in_different_sections_is_given(N):
    segments = [{"nodes": "AB", "section": hb.Rectangle(2, 3.001)}, "BC"]
    bar = hb.Bar(
        {**SPAN, "C": (2, 0, 0)}, segments, {"A": "fixed"}, [{"node": "C", "force": (N, 0, 0)}]
    )
    peak = hb.critical_point(hb.Rectangle(3, 2), bar, "tresca")
    assert (peak.segment.name, peak.equivalent / N) == ("BC", approx(1 / 6))


@pytest.mark.parametrize("section", [hb.Circle(2), hb.Triangle(2, 3)], ids=repr)
def test_of_sections_that_tie_one_in_tension_is_given_before_the_first(section):
    loads = [{"segment": "AB", "at": 0.25, "force": (-8, 0, 0)}, {"node": "B", "force": (4, 0, 0)}]
    peak = hb.critical_point(section, hb.Bar(SPAN, ["AB"], {"A": "fixed"}, loads), "tresca")
    assert (peak.x, peak.loads.N) == approx((0.25, 4))


@pytest.mark.parametrize("size", [1e-13, 1e13])
def test_the_place_of_the_peak_scales_with_the_section(size):
    peak = hb.critical_point(hb.Circle(10 * size), hb.Resultants(My=4, Mz=-3), "tresca")
    assert (peak.y / size, peak.z / size) == approx((3, 4), 1e-5)


def test_sharp_corners_are_warned_of_if_a_fillet_s_stress_could_pass_the_peak_by_two_percent():
    """With half as much shear again, Tresca's √(σ² + 4τ²) gains 2 % while σ is below 11·τ."""
    angle = Angle(0.06, 0.06, 0.012)
    T = hb.torsion(angle).W
    with pytest.warns(InputWarning, match="sharp re-entrant"):
        hb.critical_point(angle, hb.Resultants(T=T, N=10.3 * angle.area), "tresca")
    with warnings.catch_warnings(action="error"):
        hb.critical_point(angle, hb.Resultants(T=T, N=11.5 * angle.area), "tresca")
        # Bending is greatest far from the corner.
        hb.critical_point(angle, hb.Resultants(T=T, My=3 * angle.Wy), "tresca")
