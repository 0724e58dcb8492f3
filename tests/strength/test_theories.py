import numpy as np
import pytest
from numpy.testing import assert_allclose

import handbook as hb
from handbook.strength.theories import find_theory

IRON = hb.Material(allowable=50e6, allowable_compression=200e6, poisson=0.2)


@pytest.mark.parametrize(
    ("theory", "compression", "shear"),
    [
        ("rankine", 0.25, 1),
        ("saint-venant", 0.25, 1.2),
        ("tresca", 1, 2),
        ("von-mises", 1, 3**0.5),
        ("mohr", 0.25, 1.25),
    ],
)
def test_the_three_simple_tests(theory, compression, shear):
    tests = hb.Stress(xx=[1, -1, 0], yz=[0, 0, 1])
    assert_allclose(hb.equivalent_stress(tests, theory, IRON), [1, compression, shear])


@pytest.mark.parametrize("theory", hb.THEORIES)
def test_no_theory_depends_on_the_axes_and_each_scales_with_the_load(states, theory):
    other = 3 * states.turned(0.4).turned(1.1, "zx")
    expected = 3 * hb.equivalent_stress(states, theory, IRON)
    assert_allclose(hb.equivalent_stress(other, theory, IRON), expected)


@pytest.mark.parametrize("theory", hb.THEORIES)
def test_the_safety_factor_brings_a_state_to_the_limit(states, theory):
    states = states.deviatoric
    at_limit = hb.safety_factor(states, theory, IRON) * states
    assert_allclose(hb.equivalent_stress(at_limit, theory, IRON), IRON.allowable)


def test_saint_venant_limits_the_principal_strains_of_hookes_law(states):
    stretch, _, squeeze = hb.strain(states, hb.Material(E=1, poisson=IRON.poisson)).principal
    assert (stretch < -squeeze / 4).any()  # so both limits are met
    expected = np.maximum(stretch, -squeeze / 4)
    assert_allclose(hb.equivalent_stress(states, "saint-venant", IRON), expected)


def test_the_classical_theories_come_in_the_order_of_their_numerals():
    numbered = [find_theory(numeral).name for numeral in ("I", "II", "III", "IV")]
    assert (*numbered, "mohr") == hb.THEORIES
    assert find_theory("Modified Mohr").name == "modified-mohr"


def test_tresca_bounds_von_mises_and_is_mohr_for_equal_strengths(states):
    tresca, mises, mohr = (hb.equivalent_stress(states, t) for t in ("III", "Von Mises", "mohr"))
    assert ((mises <= tresca) & (tresca <= 2 / 3**0.5 * mises)).all()
    assert_allclose(mohr, tresca)


@pytest.mark.parametrize("stress", [hb.Stress(), hb.Stress(-1e8, -1e8, -1e8)])
def test_a_state_that_never_fails_has_an_infinite_safety_factor(stress):
    assert hb.utilisation(stress, "mohr", IRON) == 0
    assert hb.safety_factor(stress, "mohr", IRON) == np.inf


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hb.equivalent_stress(hb.Stress(), "von-misses"), "Did you mean 'von-mises'"),
        (lambda: hb.equivalent_stress(hb.Stress(), ""), "must be one of"),
        (lambda: hb.equivalent_stress(hb.Stress(), "saint-venant"), "poisson"),
        (lambda: hb.equivalent_stress(100, "tresca"), "must be a Stress"),
        (lambda: hb.utilisation(hb.Stress(), "tresca", 160e6), "must be a Material"),
        (lambda: hb.utilisation(hb.Stress(), "tresca", hb.Material()), "allowable"),
        (lambda: hb.Material(1, "-250 MPa"), "allowable_compression = -250 MPa"),
        (lambda: hb.Material(allowable_compression=1), "needs allowable"),
        (lambda: hb.Material(poisson=0.6), "at most 0.5"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(hb.InputError, match=cause):
        call()
