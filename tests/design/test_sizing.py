"""What sizing promises beyond a size: the side that passes, its reasons and its warnings."""

import re
from math import inf, nan, pi, sqrt

import pytest
from pytest import approx

import handbook as hb
from handbook.design import critical, sizing
from handbook.errors import InputWarning
from handbook.members.properties import SectionProperties

pytestmark = pytest.mark.filterwarnings("error::handbook.errors.InputWarning")

STEEL = hb.Material(160e6)
PULL = hb.Resultants(N=80e3)


def line(*sections, loads, support="fixed", length=2, material=None):
    """Segments AB, BC and so on, along X from a support at A."""
    names = "ABC"[: len(sections) + 1]
    nodes = {name: (i * length, 0, 0) for i, name in enumerate(names)}
    segments = [{"nodes": names[i : i + 2], "section": own} for i, own in enumerate(sections)]
    return hb.Bar(nodes, segments, {"A": support}, loads, material=material)


def along(node, force):
    return {"node": node, "force": (force, 0, 0)}


def rod(bar, material=STEEL, **options):
    return hb.size(hb.Circle, bar, "tresca", material, **options)


def profile(bar, material=STEEL, **options):
    return hb.lightest_profile("IPE", bar, material, **options)


either = pytest.mark.parametrize("choose", [rod, profile])


@pytest.mark.parametrize(("N", "power"), [(3e-3, 1), (1.5e14, 1), (4.1e4, -1)])
def test_the_size_is_on_the_side_that_passes_by_a_hair(N, power):
    found = hb.size(lambda p: hb.Rectangle(p**power, p**power), hb.Resultants(N=N), "III", STEEL)
    assert 1 - 1e-9 < N / found.area / 160e6 < 1


@pytest.mark.parametrize("power", [1, -1])
def test_a_demand_that_jumps_is_met_on_the_side_that_passes(power):
    def stocked(section, loads):
        return 1.01 if section.d < 0.07 else 0.01

    found = hb.size(lambda p: hb.Circle(p**power), PULL, "tresca", STEEL, demand=stocked)
    assert 0.07 <= found.d < 0.07 * (1 + 1e-9)


@pytest.mark.parametrize("d", [2e-5, 950])
def test_a_demand_alone_may_set_the_size_and_may_be_zero_or_infinite(d):
    def demand(section, loads):
        return inf if section.d < d / 1.1 else 0 if section.d > 1.1 * d else d / section.d

    assert rod(hb.Resultants(), demand=demand).d == approx(d, 1e-9)


@either
@pytest.mark.parametrize("answer", [nan, None, "0.5"])
def test_a_demand_that_gives_no_number_passes_nothing(choose, answer):
    with pytest.raises(hb.InputError, match="demand gave"):
        choose(PULL, demand=lambda section, loads: answer)


def test_transverse_shear_counts_unless_it_is_turned_off():
    shear = hb.Resultants(Vz=60e3)
    assert rod(shear).area == approx(2 * 4 / 3 * 60e3 / 160e6)
    with pytest.raises(hb.InputError, match=r"the loads set no size: even .* passes$"):
        rod(shear, transverse_shear=False)


@pytest.mark.parametrize(
    ("family", "pressure", "message"),
    [
        (lambda bore: hb.Tube(0.02, bore), None, r"utilisation is 1\.59$"),
        (lambda bore: hb.Tube(0.02, bore), hb.Pressure(9e7), "it takes a thicker wall$"),
        (lambda d: hb.Tube(9e4 * d, 8e4 * d), hb.Pressure(1), "with a given bore$"),
    ],
)
def test_a_refusal_speaks_of_pressure_only_if_there_is_some(family, pressure, message):
    with pytest.raises(hb.InputError, match=message):
        hb.size(family, PULL, "tresca", STEEL, pressure=pressure)


def test_a_segment_s_own_pressure_sizes_a_tube_as_lame_says():
    pipe = line(None, loads=[{"segment": "AB", "pressure": 60e6}])
    found = hb.size(lambda d: hb.Tube(d, 0.1), pipe, "tresca", STEEL)
    assert found.d == approx(0.1 / sqrt(1 - 2 * 60 / 160))


@either
def test_a_segment_keeps_its_own_section_and_must_pass_with_it(choose):
    def pulled(share):
        own = hb.Rectangle(0.01, 0.05 / share)
        return line(None, own, loads=[along("C", 80e3), along("B", 80e3)])

    assert choose(pulled(0.99)).area == approx(choose(2 * PULL).area)
    with pytest.raises(hb.InputError, match="segment BC fails with its own section"):
        choose(pulled(1.01))


def test_there_is_nothing_to_size_if_every_segment_has_its_own_section():
    with pytest.raises(hb.InputError, match="nothing to size"):
        rod(line(hb.Circle(1), loads=[along("B", 1)]))


def test_a_size_relieves_a_segment_that_shares_the_load_with_it():
    """Between two walls, AB is half as long as BC, and so is stressed twice as much."""
    nodes = {"A": (0, 0, 0), "B": (0.1, 0, 0), "C": (0.3, 0, 0)}
    segments = [{"nodes": "AB", "section": hb.Rectangle(0.02, 0.05)}, "BC"]
    walls, elastic = {"A": "fixed", "C": "fixed"}, hb.Material(160e6, E=2e11, poisson=0.3)
    bar = hb.Bar(nodes, segments, walls, [along("B", 400e3)], hb.Circle(1), elastic)
    assert rod(bar).area == approx((400e3 - 160e3) / 80e6)


@pytest.mark.parametrize(("demanded", "name"), [(1, "IPE 80"), (1.01, "IPE 100")])
def test_a_profile_may_use_all_of_a_demand_and_no_more(demanded, name):
    def demand(section, loads):
        return demanded if section.name == "IPE 80" else 0

    assert profile(PULL, demand=demand).name == name


def test_a_profile_that_a_demand_rules_out_is_not_searched(monkeypatch):
    searched = []

    def peak_among(stretches, *rest):
        searched.append(stretches[0].section.name)
        return critical.peak_among(stretches, *rest)

    monkeypatch.setattr(sizing, "peak_among", peak_among)
    profile(PULL, demand=lambda section, loads: 0.115 / section.h)
    assert searched == ["IPE 120"]


def test_the_largest_profile_must_meet_the_demand_too():
    with pytest.raises(hb.InputError, match=r"IPE 600 is strong enough, .* is 1\.01$"):
        profile(PULL, demand=lambda section, loads: 1.01)


def test_without_a_theory_a_profile_is_chosen_by_von_mises_or_by_mohr():
    ipe = hb.profile("IPE 100")
    squeezed = hb.Resultants(N=-0.99 * 300e6 * ipe.area)
    assert profile(squeezed, hb.Material(100e6, 300e6)) == ipe
    sheared = hb.Resultants(Vz=0.95 * 160e6 / sqrt(3) * ipe.Iy * ipe.web / ipe.cut(z=0)[0])
    assert profile(sheared) == ipe


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((hb.Circle, PULL, STEEL), "must be a name"),
        (("IPE", PULL, "III", STEEL), "comes first"),
        (("IPE", PULL, STEEL, STEEL), "theory = .* must be one of"),
    ],
)
def test_the_arguments_of_size_are_told_from_those_of_lightest_profile(arguments, message):
    with pytest.raises(hb.InputError, match=message):
        hb.lightest_profile(*arguments)


@either
def test_sizing_says_when_it_passes_over_a_segment_without_a_shape(choose):
    with pytest.warns(InputWarning, match="no shape, as in BC"):
        choose(line(None, SectionProperties(area=1), loads=[along("C", 80e3)]))


def buckles_at(bar, choose=rod, material=STEEL):
    """The section, and the factor that the warning gives."""
    with pytest.warns(InputWarning, match="the bar buckles") as said:
        section = choose(bar, material)
    return section, float(re.search(r"at (\S+) times", str(said[0].message))[1])


@pytest.mark.parametrize(
    ("own", "given", "E"), [(None, None, 210e9), (None, 70e9, 70e9), (1e10, 70e9, 1e10)]
)
def test_a_post_that_would_buckle_gets_a_warning_by_its_own_modulus_or_that_of_steel(own, given, E):
    euler_length = pi / 2 * sqrt(E * 5e-4**2 / (4 * pi) / 80e3)  # its area is 5 cm²
    material = hb.Material(160e6, E=given)

    def post(factor):
        length = euler_length / sqrt(factor)
        return line(None, loads=[along("B", -80e3)], length=length, material=hb.Material(E=own))

    assert buckles_at(post(0.97), rod, material)[1] == 0.97
    assert rod(post(1.03), material).area == approx(5e-4)


def test_a_slender_segment_with_its_own_section_buckles_beyond_a_stout_one():
    thin = hb.Circle(0.01)
    bar = line(None, thin, loads=[along("C", -1e3), {"node": "B", "force": (0, 0, 1e5)}])
    assert buckles_at(bar)[1] == approx(pi**2 * 210e9 * thin.Iy / 4**2 / 1e3, 0.02)


def test_compression_between_two_loads_inside_a_segment_buckles_it():
    loads = [{"segment": "AB", "at": x, "force": (N, 0, 0)} for x, N in ((0.01, 5e3), (1.99, -5e3))]
    found, factor = buckles_at(line(None, loads=loads))
    assert factor == approx(pi**2 * 210e9 * found.Iy / (2 * 1.98) ** 2 / 5e3, 0.03)


@pytest.mark.parametrize(("poisson", "nu"), [(None, 0.3), (0, 0)])
def test_a_stout_post_topples_by_twisting_the_arm_that_it_stands_on(poisson, nu):
    nodes = {"A": (0, 0, 0), "B": (0.5, 0, 0), "C": (0.5, 0, 2)}
    segments = [{"nodes": "AB", "section": (arm := hb.Rectangle(0.0095, 0.2))}, "BC"]
    loads = [{"node": "C", "force": (0, 0, -6e3)}]
    bar = hb.Bar(nodes, segments, {"A": "fixed"}, loads)
    with pytest.warns(InputWarning, match="the bar buckles") as said:
        hb.size(lambda d: hb.Tube(d, 9), bar, "III", hb.Material(160e6, poisson=poisson), False)
    spring = 210e9 / (2 + 2 * nu) * hb.torsion(arm).J / 0.5
    assert f"at {spring / 2 / 6e3:.2f} times" in str(said[0].message)


def test_a_stout_post_on_a_pin_topples_at_any_load():
    assert buckles_at(line(None, loads=[along("B", -80e3)], support="pinned", length=0.1))[1] == 0


def test_a_demand_that_overlooks_buckling_does_not_silence_its_warning():
    post = line(None, loads=[along("B", -80e3)], length=9)
    with pytest.warns(InputWarning, match="the bar buckles"):
        assert rod(post, demand=lambda section, loads: 0).area == approx(5e-4)
    with pytest.warns(InputWarning, match="the bar buckles"):
        assert profile(post, demand=lambda section, loads: 0).name == "IPE 80"


@pytest.mark.filterwarnings("error")
def test_a_demand_that_covers_buckling_needs_no_warning():
    steel = hb.Material(160e6, E=210e9, poisson=0.3)
    post = line(None, loads=[along("B", -80e3)], length=9).with_material(steel)
    found = rod(post, steel, demand=lambda s, bar: 1 / bar.with_section(s).buckling_factor)
    assert pi**2 * 210e9 * found.Iy / 18**2 == approx(80e3, 1e-4)


def test_sizing_says_when_it_cannot_tell_whether_the_bar_buckles():
    bar = line(None, SectionProperties(area=1), loads=[along("C", -80e3)])
    with pytest.warns(InputWarning) as said:
        rod(bar)
    assert re.search("buckling could not be checked.*Iy", str(said[-1].message))
