import inspect
import warnings

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning

MATRIX = [[1, 4, 6], [4, 2, 5], [6, 5, 3]]
STEEL = hb.Material(E="180 GPa", poisson=0.28)
RECTANGULAR = [0, "45 deg", "90 deg"]


@pytest.mark.parametrize("kind", [hb.Stress, hb.Strain])
def test_from_one_matrix_or_many(kind):
    assert kind.from_matrix(MATRIX) == kind(1, 2, 3, 4, 5, 6)
    many = kind.from_matrix(np.multiply.outer([1, 2, 3], MATRIX))
    assert many == kind(1, 2, 3, 4, 5, 6) * [1, 2, 3]


def test_a_matrix_passed_as_xx_keeps_its_values_and_warns_once():
    with pytest.warns(InputWarning, match=r"9 separate values.*Stress\.from_matrix"):
        stress = hb.Stress(MATRIX)
    assert stress.xx.tolist() == MATRIX
    with warnings.catch_warnings(action="error"):
        assert (2 * stress).max_shear.tolist() == MATRIX
        hb.Stress(np.arange(9).reshape(3, 3))
        hb.Stress(MATRIX, xy=0.0)


@pytest.mark.parametrize(
    ("m", "advice"),
    [([[1, 4], [4, 2]], r"Stress\(xx=\.\.\., yy="), ([MATRIX, MATRIX], r"Stress\.from_matrix")],
)
def test_so_does_a_plane_matrix_or_a_stack(m, advice):
    with pytest.warns(InputWarning, match=advice):
        hb.Stress(m)


@pytest.mark.parametrize("size", [1e-4, -1e8])
def test_shears_that_differ_as_in_single_precision_are_averaged(size):
    def stack(difference):  # each state is measured against its own largest component
        state = np.array([[1, 0.5 + difference, 0], [0.5 - difference, 0, 0], [0, 0, 0]])
        return np.multiply.outer([size, 1e3 * size], state)

    assert hb.Stress.from_matrix(stack(0.48e-6)).xy == approx([size / 2, 500 * size], 1e-12, 0)
    for difference in 0.52e-6, -0.52e-6:
        with pytest.raises(hb.InputError, match=r"but matrix\[0, 0, 1\]"):
            hb.Stress.from_matrix(stack(difference))


def test_a_rectangular_rosette():
    stress = hb.Strain.from_rosette([100e-6, 300e-6, -200e-6], RECTANGULAR, STEEL).stress(STEEL)
    found = stress.in_plane()
    assert (found.maximum, found.minimum) == approx((41.0484e6, -66.0484e6), 2e-6)
    assert (np.degrees(found.angle), stress.zz) == approx((33.4007, 0), abs=1e-4)


def test_surface_strains_are_plane_stress():
    alloy, readings = hb.Material(E=70e9, poisson=0.33), [770e-6, 1180e-6, -350e-6]
    strain = hb.Strain.from_rosette(readings, RECTANGULAR, alloy)
    stress = strain.stress(alloy)
    assert (2 * strain.xy, stress.xx, stress.yy) == approx((1940e-6, 51.414e6, -7.53339e6), 1e-5)


@pytest.mark.parametrize("count", [3, 4, 7])
def test_any_gauges_give_back_the_stresses_that_strained_them(count):
    random = np.random.default_rng(count)
    xx, yy, xy = random.normal(0, 1e8, (3, 5))
    stress, angles = hb.Stress(xx, yy, xy=xy), random.uniform(-3, 3, count)
    readings = [hb.strain(stress, STEEL).along([np.cos(a), np.sin(a), 0]) for a in angles]
    found = hb.Strain.from_rosette(readings, angles, STEEL).stress(STEEL)
    assert found.matrix == approx(stress.matrix, abs=1e-2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hb.Stress(sx=1), r"Write Stress\(xx=\.\.\.\)"),
        (lambda: hb.Stress(sigma_y=1, tau_zx=2, xy=3), r"Stress\(yy=\.\.\., xz=\.\.\., xy="),
        (lambda: hb.Stress(pressure=1), "its components are xx, yy, zz, xy, yz, xz.$"),
        (lambda: hb.Strain(gamma_xy=1), "xy = γxy/2"),
        (lambda: hb.Stress.from_matrix(np.triu(MATRIX)), r"matrix\[0, 1\] = 4 and matrix\[1, 0\]"),
        (lambda: hb.Stress.from_matrix(np.eye(2)), "for a plane state"),
        (lambda: hb.Stress.from_matrix(hb.Stress([1, 2]).matrix), "put the states first"),
        (lambda: hb.Strain.from_rosette([0, 0, 0], [0, 45, 90], STEEL), "45 deg"),
        (lambda: hb.Strain.from_rosette([100, 300, 0], RECTANGULAR, STEEL), "100e-6"),
        (lambda: hb.Strain.from_rosette([0, 0], [0, 1], STEEL), "three or more"),
        (lambda: hb.Strain.from_rosette([0, 0, 0], [0, 1, np.pi], STEEL), "different lines"),
        (lambda: hb.Strain.from_rosette([0, 0, 0], RECTANGULAR, hb.Material()), "poisson"),
    ],
)
def test_a_refusal_gives_the_right_call(call, cause):
    with pytest.raises(hb.InputError, match=cause):
        call()


def test_the_signature_names_the_six_components_alone():
    defaults = {p.name: p.default for p in inspect.signature(hb.Stress).parameters.values()}
    assert defaults == dict.fromkeys(["xx", "yy", "zz", "xy", "yz", "xz"], 0)
