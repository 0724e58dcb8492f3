"""Peaks that are awkward to find, and loads at the edge of what counts."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb


def test_two_round_bars_bend_as_one():
    d, z = 0.02, 0.03
    pair = hb.Compound([hb.Circle(d).moved(z=z), hb.Circle(d).moved(z=-z)])
    Iy = 2 * (np.pi * d**4 / 64 + np.pi * d**2 / 4 * z**2)
    peak = hb.critical_point(pair, hb.Resultants(My=100), "von-mises")
    assert peak.equivalent == approx(100 * (z + d / 2) / Iy)


def test_rounding_does_not_choose_between_corners_that_tie():
    def critical_y(right, left):
        trapezium = hb.Polygon([(-1, 0), (1, 0), (0.1, right), (-0.1, left)])
        return hb.critical_point(trapezium, hb.Resultants(My=100), "von-mises").y

    assert critical_y(0.3, 0.3 + 2e-16) == critical_y(0.3 + 2e-16, 0.3)


@pytest.mark.parametrize("moment", [1e-9, 1e9])
def test_a_torque_is_negligible_only_beside_the_other_loads(moment):
    """Bars that stand apart have no shear field, so a torque that counts is refused."""
    pair = hb.Compound([hb.Circle(0.02).moved(z=0.03), hb.Circle(0.02).moved(z=-0.03)])
    peak = hb.critical_point(pair, hb.Resultants(My=moment, T=1e-15 * moment), "von-mises")
    assert peak.equivalent == approx(moment / pair.Wy)
    with pytest.raises(hb.InputError, match="stand apart"):
        hb.critical_point(pair, hb.Resultants(My=moment, T=moment), "von-mises")


def test_a_series_that_is_too_weak_tells_by_how_much_its_largest_fails():
    loads = hb.Resultants(My=7 * 100e6 * hb.profile("IPE 600").Wy)
    with pytest.raises(hb.InputError, match="IPE 600 carries 7 times"):
        hb.lightest_profile("IPE", loads, hb.Material(100e6))
