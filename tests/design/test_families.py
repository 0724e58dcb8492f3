"""Walking along a family of sections, whose places are logarithms of its parameter."""

from functools import cache
from math import exp, log

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.families import downhill, first_guess, smallest_first, strides

SIZES = np.log(np.geomspace(0.01, 1, 401)).tolist()


def flat(b):
    return hb.Rectangle(b, 3 * b)


def span(*loads):
    return hb.Beam(40, supports={0: "pinned", 40: "pinned"}, loads=loads)


@pytest.mark.parametrize(
    ("loads", "side"),
    [
        *((hb.Resultants(**{force: -3e4}), 0.1) for force in ("N", "Vy", "Vz")),
        (hb.Resultants(My=-1500), 0.1),
        (hb.Resultants(Mz=-4000), 0.2),
        (span(hb.LineLoad(0, 40, -60)), 0.2),  # q·L²/8 = 12 kN·m, in the middle
        (hb.Beam(40, supports={0: "fixed"}, loads=[hb.LineLoad(0, 40, 15)]), 0.2),
        (hb.Beam(40, supports={40: "fixed"}, loads=[hb.LineLoad(0, 40, 15)]), 0.2),
        (hb.Beam(1e-3, supports={0: "fixed"}, loads=[hb.PointLoad(1e-3, 3e4)]), 0.1),
    ],
)
def test_the_first_guess_is_the_size_by_hand_formulas(loads, side):
    assert exp(first_guess(flat, SIZES, loads, 1e6)) == approx(side, 0.015)


def test_the_first_guess_for_a_torque_is_near_the_size_that_its_shear_stress_needs():
    guess = flat(exp(first_guess(flat, SIZES, hb.Resultants(T=-900), 1e6)))
    assert approx(1e6, 0.15) == 900 / hb.torsion(guess).W


@pytest.mark.parametrize("N", [0, 1e30])
def test_the_first_guess_is_the_middle_if_the_loads_tell_nothing(N):
    assert exp(first_guess(flat, SIZES, hb.Resultants(N=N), 1e6)) == approx(0.1)


def between(low, high, shape):
    def family(p):
        if not low < p < high:
            raise hb.InputError("no such section")
        return shape(p)

    return family


@pytest.mark.parametrize(
    ("low", "high"), [(0, np.inf), (0.013, 0.05), (1.1e-6, 900), (1.3e-6, 1.7e-6)]
)
@pytest.mark.parametrize("way", [1, -1])
def test_a_family_is_followed_from_its_least_area_to_where_it_stops(low, high, way):
    family = between(low, high, lambda p: hb.Circle(p**way))
    sizes = smallest_first(family, of_tubes=False)[::way]
    assert np.exp(sizes)[[0, -1]] / (max(low, 1e-6), min(high, 1e3)) == approx(1)
    assert 0 < np.diff(sizes).min() <= np.diff(sizes).max() < log(10) / 9.99


def test_a_family_without_limits_is_asked_only_at_its_ends():
    asked = []
    smallest_first(lambda d: asked.append(d) or hb.Circle(d), of_tubes=False)
    assert asked == approx([1e-6, 1e3] * 2)


@pytest.mark.parametrize("end", [23, -17])
def test_strides_double_until_a_size_would_grow_fivefold_and_stop_at_the_end(end):
    stops = strides(3, end)
    *steps, last = np.diff([3, *stops]) * np.sign(end)
    assert steps[0] < log(1.25)
    assert steps[1:4] == approx(2 * np.array(steps[:3]))
    assert 0 < last < log(5)
    assert log(4.5) < max(steps) < log(5)
    assert (stops[-1], strides(3, 3)) == (end, [])


def walked(excess, way, start=0, weak=-20, strong=20):
    """Where `downhill` ends, and where it looks. The family runs either `way`, from 5."""
    seen = []

    @cache
    def at(place):
        seen.append(way * (place - 5))
        return excess(seen[-1])

    return way * (downhill(at, *(5 + way * x for x in (start, weak, strong))) - 5), seen


@pytest.fixture(params=[1, -1])
def way(request):
    return request.param


def test_a_start_that_passes_is_kept(way):
    assert walked(lambda x: -0.01 - x, way) == (0, [0])


@pytest.mark.parametrize("slope", [0.05, 3])
@pytest.mark.parametrize("zero", [0.1, 1.7, 9.1, -4.3])
def test_a_straight_slope_is_followed_in_few_steps_to_just_past_zero(zero, slope, way):
    found, seen = walked(lambda x: slope * (zero - x) * np.sign(zero), way)
    assert abs(zero) - 1e-9 <= found * np.sign(zero) <= abs(zero) + 0.2 + 1e-9
    assert seen[-1] == found
    assert len(seen) <= 6 + abs(zero) / 1.5
    assert min(seen) == 0 or zero < 0


def test_a_walk_takes_the_same_strides_while_zero_is_far_off(way):
    found, seen = walked(lambda x: 1 - x / 100, way)
    assert seen[:-1] == approx([0, *strides(0, 20)])
    assert found == 20
    assert 19.99 < seen[-1] < 20  # one glance back shows that the end is best


@pytest.mark.parametrize("zero", [6, -6])
def test_a_level_stretch_is_crossed_though_rounding_tilts_it(zero, way):
    found, _ = walked(lambda x: -1 if x / zero > 1 else 0.5 + 1e-12 * x / zero, way)
    assert found / zero > 1


def test_rounding_is_no_gain_so_the_other_way_is_tried(way):
    assert walked(lambda x: -1 if x < -6 else 0.5 - 1e-12 * x, way)[0] < -6


def test_a_level_family_is_not_searched_for_a_dip(way):
    assert len(walked(lambda x: 0.5 - 1e-12 * x, way, weak=-1, strong=1)[1]) <= 8


@pytest.mark.parametrize("least", [-3.3, -0.07, 0.07, 0.25, 4.1, 19.9])
def test_where_nothing_passes_the_bottom_of_the_dip_is_found(least, way):
    found, seen = walked(lambda x: 0.01 + (x - least) ** 2, way)
    assert found == approx(least, abs=1e-6)
    assert min(seen) >= 0 or least < 0.1  # a gain one way spares the other


@pytest.mark.parametrize("way", [1, -1])
def test_a_dip_just_before_the_end_of_a_family_is_found(way):
    found = downhill(lambda x: (way * x - 0.55) ** 2 - 1e-4, 0, -way, 0.6 * way)
    assert way * found == approx(0.55, abs=0.01)


def test_a_family_that_gains_to_its_end_is_best_there():
    assert downhill(lambda x: 2 - x, 0, -1, 0.6) == 0.6


@pytest.mark.parametrize("d", [0.05, 900])
def test_a_family_is_followed_to_where_it_stops_making_sections(d):
    thinnest_wall = smallest_first(lambda bore: hb.Tube(d, bore), of_tubes=False)[0]
    assert np.exp(thinnest_wall) == approx(d, 1e-5)
