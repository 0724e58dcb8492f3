from math import log2, pi, sqrt

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.axisymmetric import stresses
from handbook.design.notches import _graded, _solved, shoulder_factors, shoulder_field

# Pilkey's fits for h/r up to 2 (up to 4 in torsion), as amesweb.info gives them.
FITS = [
    [
        (0.926, 1.157, -0.099),
        (0.012, -3.036, 0.961),
        (-0.302, 3.977, -1.744),
        (0.365, -2.098, 0.878),
    ],
    [
        (0.947, 1.206, -0.131),
        (0.022, -3.405, 0.915),
        (0.869, 1.777, -0.555),
        (-0.810, 0.422, -0.260),
    ],
    [
        (0.905, 0.783, -0.075),
        (-0.437, -1.969, 0.553),
        (1.557, 1.073, -0.578),
        (-1.061, 0.171, 0.086),
    ],
]


def graded(elements, growth):
    nodes = np.cumsum([0, *np.repeat(growth ** np.arange(elements), 2)])
    return nodes / nodes[-1]


@pytest.mark.parametrize("nu", [0, 0.3])
def test_a_plain_bar_has_its_nominal_stresses(nu):
    z, r = np.meshgrid(np.linspace(0, 3, 5), np.linspace(0, 1, 5), indexing="ij")
    found = stresses(r, z, nu)
    assert found["tension"] == approx(np.ones_like(r))
    assert np.array([found["bending"], found["torsion"]]) == approx(np.array([r, r]), abs=1e-10)


@pytest.mark.parametrize(("sharpness", "nu"), [(1, 0.3), (10, 0.3), (10, 0.1)])
def test_neubers_exact_factors_for_a_deep_hyperbolic_groove(sharpness, nu):
    x, s = sharpness, sqrt(sharpness + 1)  # the neck's radius over the groove's
    tension = (x * s + (0.5 + nu) * x + (1 + nu) * (s + 1)) / (x + 2 * nu * s + 2)
    divisor = 3 * (x + 1) + (1 + 4 * nu) * s + (1 + nu) / (1 + s)
    bending = 0.75 * (s + 1) * (3 * x - (1 - 2 * nu) * s + 4 + nu) / divisor
    torsion = 0.75 * (1 + s) ** 2 / (1 + 2 * s)

    u, v = 5 * graded(60, 1.086)[:, None], 1 - graded(24, 1.18)[::-1]
    found = stresses(np.cosh(u) * v, np.sinh(u) / sqrt(x) + 0 * v, nu)
    peaks = [stress[0, -1] for stress in found.values()]
    assert peaks == approx([tension, bending, torsion], 1e-3)


def test_a_very_shallow_step_follows_the_first_order_theory():
    """Kt − 1 is the Hilbert transform of the surface's slope in shear, and twice it in tension."""
    h, r, t = 0.0005, 0.05, np.linspace(0.01, 0.99, 999)
    rise = sqrt(2 * h / r) / pi * (1 + t * np.log((1 - t) / t)).max()
    factors = np.array(shoulder_factors(1 + 2 * h, 1, r))
    assert factors - 1 == approx([2 * rise, 2 * rise, rise], 0.03)  # the next order is 2 %


def test_a_sharp_fillet_follows_the_singularity_of_its_corner():
    """Stress goes as r**(λ − 1) at a corner of 270°: λ is 0.5445 in the plane, and 2/3 in shear."""
    sharper, blunter = (
        np.array(_solved(1, r, 1).factors) for r in (2e-5, 4e-5)
    )  # the limit is slow
    assert list(map(log2, sharper / blunter)) == approx([0.4555, 0.4555, 1 / 3], abs=0.003)


@pytest.mark.parametrize(
    ("D", "r"), [(1.5, 0.1), (1.5, 0.002), (10, 0.001), (1.001, 2), (10, 2), (1.05, 0.2)]
)
def test_a_finer_mesh_changes_little(D, r):
    assert shoulder_factors(D, 1, r) == approx(shoulder_field(D, 1, r, 2).factors, 0.01)


@pytest.mark.parametrize(("D", "r"), [(1.1, 0.05), (1.2, 0.2), (1.5, 0.15), (2, 0.3)])
def test_the_published_fits_are_near(D, r):
    q, x = (D - 1) / 2 / r, 1 - 1 / D
    fitted = np.array(FITS) @ [1, sqrt(q), q] @ x ** np.arange(4)
    tension, *others = shoulder_factors(D, 1, r)
    assert others == approx(fitted[1:].tolist(), 0.05)  # they are fits to charts
    # The tension chart was an estimate, and is known to be low: Tipton, Sorem and Schmidt found
    # the charts up to 24 % short ("Shoulder-fillet stresses finesse", Machine Design, 2009).
    assert 0.76 * tension < fitted[0] < tension


def test_nothing_jumps_where_the_fillet_outgrows_the_step():
    factors = np.array([shoulder_factors(1.2, 1, 0.1 * (1 + e)) for e in (-2e-4, 0, 2e-4)])
    assert np.ptp(factors, axis=0) == approx(0, abs=2e-3)


def test_only_the_proportions_count():
    assert shoulder_factors("1.5 in", "1 in", "2.54 mm") == approx(
        shoulder_factors(15, 10, 1), 1e-9
    )
    field = shoulder_field("60 mm", "40 mm", "4 mm")
    assert field.radius[[0, -1], -1] == approx([0.02, 0.03])
    assert field.tension[[0, -1], -1] == approx([1, 4 / 9], 0.01)


@pytest.mark.parametrize(
    ("sizes", "message"),
    [
        ((30, 45, 3), "the order is D, d, r"),
        ((45, 30, 0), "r = 0 must be greater"),
        ((45, 30, "3 mm"), "r/d = 0.0001 is outside 0.001 to 2"),
        ((303, 30, 3), "D/d = 10.1 is outside"),
        ((45, 30, 60.3), "r/d = 2.01 is outside"),
    ],
)
def test_a_shoulder_outside_the_range_is_refused(sizes, message):
    with pytest.raises(hb.InputError, match=message):
        shoulder_factors(*sizes)


@pytest.mark.parametrize(("D", "r"), [(1.001 - 1e-12, 2 + 1e-12), (10 + 1e-12, 0.001 - 1e-15)])
def test_rounding_does_not_put_a_shoulder_outside_the_range(D, r):
    assert min(shoulder_field(D, 1, r, 0.25).factors) > 1


def test_the_elements_do_not_jump_in_size_at_the_start_of_the_fillet():
    x = shoulder_field(1.5, 1, 0.02).x[::2, -1]
    before, after = -x[x < 0].max(), x[x > 0].min()
    assert 0.5 < before / after < 2


def test_the_face_of_a_huge_shoulder_is_boussinesqs_half_space():
    """A force P on it gives σr = (1 − 2ν)·P/(2πr²), and a couple the derivative of that."""
    field = _solved(999, 0.5, 2)
    far = (field.radius[:, -1] > 20) & (field.radius[:, -1] < 50)
    r, force, couple = field.radius[far, -1], pi, pi / 4  # for a nominal stress of 1
    assert r.size > 2
    assert field.tension[far, -1] * r**2 == approx(0.4 * force / (2 * pi), 0.05)
    assert field.bending[far, -1] * r**3 == approx(0.4 * couple / pi, 0.08)


def test_the_mesh_follows_the_fillet_and_is_the_one_behind_the_factors():
    field = shoulder_field("60 mm", "40 mm", "4 mm")
    x, radius = field.x[:, -1], field.radius[:, -1]
    on_fillet = (x >= 0) & (radius < 0.024 + 1e-9)
    assert np.hypot(x, radius - 0.024)[on_fillet] == approx(0.004)
    assert x[on_fillet][[0, -1]] == approx([0, 0.004])
    assert x[0] < -0.04 < 0.064 < x[-1]  # over a diameter of plain bar on either side
    assert field.elements == field.x[1::2, 1::2].size  # one node is in the middle of each
    assert field.factors == shoulder_field("60 mm", "40 mm", "4 mm", refinement=1).factors


@pytest.mark.parametrize(("length", "first"), [(2.5, 1e-3), (40, 0.3), (0.02, 1e-4)])
def test_graded_elements_start_at_the_size_asked_for_and_about_double(length, first):
    nodes = _graded(length, first, 1)
    sizes = np.diff(nodes[::2])
    assert nodes[[0, -1]] == approx([0, length])
    assert 0.75 * first < sizes[0] <= first
    assert sizes[1:] / sizes[:-1] == approx(2, abs=0.2)


@pytest.mark.parametrize("refinement", [0.25, 1, 2])
def test_refinement_multiplies_the_elements_on_the_fillet(refinement):
    def on_fillet(refinement):
        field = shoulder_field(1.5, 1, 0.1, refinement)
        return np.count_nonzero((field.x[1::2, -1] > 0) & (field.radius[1::2, -1] < 0.6))

    assert on_fillet(refinement) == 2 * refinement * on_fillet(0.5)


@pytest.mark.parametrize("refinement", [0.24, 4.1])
def test_a_refinement_outside_the_range_is_refused(refinement):
    with pytest.raises(hb.InputError, match=r"from 0\.25 to 4"):
        shoulder_field(1.5, 1, 0.1, refinement)
