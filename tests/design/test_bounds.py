"""A profile is ruled out without a mesh when hand formulas show that it fails, and only then."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.bounds import must_fail
from handbook.design.critical import as_rule, least_peak
from handbook.design.stretches import Table, stretches_of, tables

TRESCA = as_rule("tresca", None)
IPE = hb.profile("IPE 200")


def found(section, **loads):
    return list(tables(stretches_of(section, hb.Resultants(**loads), None), True))


def is_ruled_out_below(stress, found, rule=TRESCA, within=0.05):
    return must_fail(found, rule, (1 - within) * stress) and not must_fail(found, rule, stress)


@pytest.mark.parametrize("M", [-3e-9, 2e4])
def test_bending_rules_out_exactly_what_it_overstresses(M):
    loads = found(IPE, My=M, Vz=M, T=M / 1000)
    assert is_ruled_out_below(abs(M) / IPE.Wy, loads, within=1e-6)


@pytest.mark.parametrize("Vz", [[-5, 3, 0], [1, 2, 2]])
@pytest.mark.parametrize(
    ("rule", "weight"),
    [
        (TRESCA, 2),
        (as_rule("von-mises", None), sqrt(3)),
        (as_rule("mohr", hb.Material(1, 9)), 2 / 3),
    ],
)
def test_the_shear_in_the_web_at_either_end_rules_a_profile_out(Vz, rule, weight):
    """By Mohr's theory σeq is least, 2·√k·τ, beside some compression."""
    loads = np.zeros((1, 6, 3))
    loads[0, 2] = Vz
    tau = 5 * IPE.cut(z=0).first_moment / (IPE.Iy * IPE.web)
    assert is_ruled_out_below(
        weight * tau, [Table(IPE, loads, np.zeros(1, int), np.zeros(1))], rule
    )


def test_a_hollow_section_is_ruled_out_by_bredt_s_formula_on_its_outer_sides():
    tau = 700 / (2 * 0.1 * 0.05 * 0.005)
    box = hb.profile("RHS 100x50x5")
    stretches = [stretches_of(box, hb.Resultants(T=T), None)[0] for T in (90, -700)]
    assert is_ruled_out_below(2 * tau, list(tables(stretches, True)))


@pytest.mark.parametrize("name", ["HEA 100", "UPN 80", "L 50x50x5"])
def test_an_open_profile_is_ruled_out_by_a_little_less_than_the_stress_in_a_strip(name):
    profile = hb.profile(name)
    thickest = profile.t if name[0] == "L" else profile.flange
    in_a_strip = 3 * 70 / (profile.area * thickest)
    assert is_ruled_out_below(2 * 0.85 * in_a_strip, found(profile, T=-70), within=0.07)


@pytest.mark.parametrize(
    "tables",
    [
        [],
        found(IPE),
        found(IPE, Vy=1e3),
        found(hb.profile("L 50x50x5"), Vz=1e3),  # VQ/(It) needs principal axes
        found(hb.ISection(0.2, 0.1, 0.01, 0.02), T=1e3),  # only rolled proportions are known
        found(hb.Triangle(0.1, 0.2), T=1e3),
    ],
)
def test_nothing_is_ruled_out_where_no_hand_formula_holds(tables):
    assert not must_fail(tables, TRESCA, 1e-6)


def test_the_least_peak_is_the_highest_of_all_tables_and_rows():
    beam = hb.Beam(3, supports={0: "fixed"}, loads=[hb.PointLoad(3, -4)])
    weak, strong = hb.Rectangle(0.1, 0.2), hb.Rectangle(0.2, 0.3)
    both = stretches_of(strong, beam, None) + stretches_of(weak, beam, None)
    assert least_peak(tables(both, True), TRESCA) == approx(12 / weak.Wy)
