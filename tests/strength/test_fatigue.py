from math import inf, pi

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning
from handbook.strength.fatigue import CRITERIA, fatigue_factor

STEEL = hb.Material(yield_strength=500, ultimate=600)
NONE = hb.Stress()


def test_a_shaft_by_all_four_criteria():
    modulus, steel = pi * 1.1**3 / 32, hb.Material(yield_strength="82 ksi", ultimate="105 ksi")
    amplitude = hb.Stress(xx=f"{1.58 * 1260 / modulus} psi")
    mean = hb.Stress(xy=f"{1.37 * 1100 / (2 * modulus)} psi")
    factors = [fatigue_factor(amplitude, mean, "29.3 ksi", steel, name) for name in CRITERIA]
    assert factors == approx([1.62576, 1.86279, 1.55818, 1.87248], 5e-6)


def test_the_factor_takes_the_stresses_onto_the_curve():
    a, m = np.random.default_rng(0).uniform([50, 0], [100, 50], (20, 2)).T
    n = {c: fatigue_factor(hb.Stress(a), hb.Stress(m), 200, STEEL, c) for c in CRITERIA}
    assert n["gerber"] * a / 200 + (n["gerber"] * m / 600) ** 2 == approx(1)
    assert (n["asme-elliptic"] * a / 200) ** 2 + (n["asme-elliptic"] * m / 500) ** 2 == approx(1)
    assert ((n["soderberg"] < n["goodman"]) & (n["goodman"] < n["gerber"])).all()


@pytest.mark.parametrize("criterion", [*CRITERIA, "ASME elliptic", "modified Goodman"])
def test_no_mean_no_stress_and_a_compressive_mean(criterion):
    def factor(amplitude, mean):
        return fatigue_factor(hb.Stress(amplitude), hb.Stress(mean), 200, STEEL, criterion)

    assert (factor(50, 0), factor(0, 0)) == (4, inf)
    assert factor(50, -30) == factor(50, 30) < 4


def test_the_factor_depends_on_ratios_alone():
    steel = hb.Material(yield_strength=0.9, ultimate=1)
    assert fatigue_factor(hb.Stress(0.1), hb.Stress(0.25), 0.4, steel) == approx(2)


def test_yield_on_the_first_cycle_is_never_passed_over():
    for mean in 500, -500:
        with pytest.warns(InputWarning, match="first cycle governs.* 0.98"):
            assert fatigue_factor(hb.Stress(10), hb.Stress(mean), 200, STEEL) > 1
    with pytest.warns(InputWarning, match="not checked"):
        fatigue_factor(hb.Stress(10), NONE, 200, hb.Material(ultimate=600))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((100, NONE, 200, STEEL), "amplitude = 100 must be a Stress"),
        ((NONE, 0, 200, STEEL), r"Stress\(\) for none"),
        ((NONE, NONE, 0, STEEL), "greater than zero"),
        ((NONE, NONE, "200 MPa", STEEL), "above the ultimate"),
        ((NONE, NONE, 200, hb.Material(1)), "ultimate="),
        ((NONE, NONE, 200, STEEL, "morrow"), "must be one of"),
        ((hb.Stress([1, 2]), hb.Stress([1, 2, 3]), 200, STEEL), "broadcast"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(hb.InputError, match=cause):
        fatigue_factor(*arguments)
