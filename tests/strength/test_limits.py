"""Guards, on the side of their limits that is easily forgotten."""

import warnings

import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning


def test_a_rosette_in_compression_is_refused_in_microstrain_too():
    with pytest.raises(hb.InputError, match="400 is no small strain"):
        hb.Strain.from_rosette([-400, -150, -100], [0, 1, 2], hb.Material(poisson=0.3))


def test_a_negative_expansion_can_be_too_large_too():
    with pytest.warns(InputWarning, match="more than any solid's"):
        hb.Material(expansion=-1.01e-3)
    with warnings.catch_warnings(action="error"):
        hb.Material(expansion=-0.99e-3)


def test_yield_does_not_govern_where_it_ties_with_fatigue():
    steel = hb.Material(yield_strength="300 MPa", ultimate="500 MPa")
    with warnings.catch_warnings(action="error"):
        factor = hb.fatigue_factor(hb.Stress(), hb.Stress(xx=100e6), 200e6, steel, "soderberg")
    assert factor == approx(3)


def rosette(readings=(0, 0, 0), angles=(0, 1, 2)):
    return hb.Strain.from_rosette(readings, angles, hb.Material(poisson=0.3))


@pytest.mark.parametrize(
    ("make", "inside", "outside", "cause"),
    [
        (lambda nu: hb.Material(poisson=nu), 0.5, 0.501, "at most 0.5"),
        (lambda nu: hb.Material(poisson=nu), -0.999, -1, "above -1"),
        (lambda angle: rosette(angles=[0.5, 1, angle]), "360 deg", "361 deg", "full turn"),
        (lambda angle: rosette(angles=[0.5, 1, angle]), "-360 deg", "-361 deg", "full turn"),
        (lambda reading: rosette([0, reading, 0]), 0.199, 0.201, "no small strain"),
    ],
)
def test_either_side_of_a_limit(make, inside, outside, cause):
    make(inside)
    with pytest.raises(hb.InputError, match=cause):
        make(outside)
