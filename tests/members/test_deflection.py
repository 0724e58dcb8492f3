"""The deflected shape within a segment, its farthest point, and the data that it needs."""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval
from pytest import approx

import handbook as hb
from handbook.members import deflection
from handbook.members.properties import MissingData

NODES = {"A": (0, 0, 0), "B": (3, 0, 0), "C": (5, 0, 0)}
SECTION = hb.SectionProperties(area=2, Iy=3, Iz=5, J=7)
MATERIAL = hb.Material(E=11, poisson=0.25, expansion=1e-5)


def cantilever(loads, section=SECTION, material=MATERIAL):
    return hb.Bar(NODES, ["AB", "BC"], {"A": "fixed"}, loads, section, material)


def test_a_warm_cantilever_under_a_load_that_falls_to_nothing():
    """From the tables: v = q·x²·(10L³ − 10L²x + 5Lx² − x³)/(120·L·EI)."""
    load = {"segment": "AB", "intensity": (4, 6, -8), "intensity_end": (0, 0, 0), "temperature": 9}
    L, x = 3, np.array([0.7, 1.9, 3])
    moved = cantilever([load]).segments[0].displacement(x)
    stretch = 4 * (L**3 - (L - x) ** 3) / (6 * L * 11 * 2) + 1e-5 * 9 * x
    bend = x**2 * (10 * L**3 - 10 * L**2 * x + 5 * L * x**2 - x**3) / (120 * L * 11)
    turn = (L**4 - (L - x) ** 4) / (24 * L * 11)
    assert approx(np.array([stretch, 6 * bend / 5, -8 * bend / 3])) == moved.translation.T
    assert approx(np.array([0 * x, 8 * turn / 3, 6 * turn / 5])) == moved.rotation.T


def test_a_load_inside_a_span_leaves_one_displacement_for_each_node():
    moved = cantilever([{"segment": "AB", "at": 2, "force": (44, 0, 0)}]).displacements
    assert {n: u.translation[0] for n, u in moved.items()} == approx({"A": 0, "B": 4, "C": 4})


@pytest.mark.parametrize(
    ("load", "needs"),
    [
        ({"force": (1, 0, 0)}, ["area"]),
        ({"moment": (1, 0, 0)}, ["J", "poisson"]),
        ({"moment": (0, 1, 0)}, ["Iy"]),
        ({"moment": (0, 0, 1)}, ["Iz"]),
    ],
)
def test_each_resultant_asks_for_its_own_stiffness(load, needs):
    other = hb.SectionProperties(**{"J" if needs == ["area"] else "area": 1})
    with pytest.raises(MissingData) as refusal:
        _ = cantilever([{"node": "B", **load}], other, None).displacements
    assert set(str(refusal.value).split("`")[1::2]) == {*needs, "E"}


def test_pressure_alone_asks_for_the_elastic_constants():
    bar = cantilever([{"segment": "BC", "pressure": 5}], hb.Tube(0.1, 0.08), None)
    with pytest.raises(MissingData, match=r"material's `E` and `poisson`$"):
        _ = bar.displacements


def test_a_segment_that_carries_nothing_needs_no_section():
    segments = [{"nodes": "AB", "section": SECTION}, "BC"]
    loads = [{"node": "B", "force": (44, 0, 0)}]
    bar = hb.Bar(NODES, segments, {"A": "fixed"}, loads, None, MATERIAL)
    assert bar.displacements["C"].translation == approx((6, 0, 0))


def arches(heights, lengths):
    """Elements that each bow in a parabola of this height."""
    table = np.zeros((len(heights), 6, 6))
    table[:, 1, 1], table[:, 1, 2] = 4 * heights / lengths, -4 * heights / lengths**2
    return table


@pytest.mark.parametrize("seed", range(12))
def test_no_sampled_point_moves_farther_than_the_farthest(seed):
    random = np.random.default_rng(seed)
    lengths, shares = random.uniform(0.5, 3, 4), np.linspace(0, 1, 201)
    through = random.normal(size=(4, 6, 6)) @ np.linalg.inv(np.vander(shares[::40], 6, True)).T
    table = through / lengths[:, None, None] ** np.arange(6)
    element, x = deflection.farthest(table, lengths)
    sampled = np.linalg.norm(polyval(shares, through[:, :3].T), axis=0).max()
    assert 0 <= x <= lengths[element]
    assert np.linalg.norm(polyval(x, table[element, :3].T)) == approx(1.001 * sampled, 1.001e-3)


def test_of_points_that_move_alike_the_first_is_the_farthest():
    lengths = np.array([2.0, 3.0, 5.0])
    assert deflection.farthest(arches(np.array([1, 2, 2 + 1e-11]), lengths), lengths) == (1, 1.5)
    assert deflection.farthest(arches(np.zeros(3), lengths), lengths) == (0, 0)
    slid = np.zeros((3, 6, 6))
    slid[:, 0, 0] = 7, 7 + 1e-10, 7
    assert deflection.farthest(slid, lengths) == (0, 0)


def test_the_farthest_point_is_on_the_element_though_its_curve_peaks_just_beyond():
    assert deflection.farthest(arches(np.ones(1), np.array([4.2])), np.array([2.0])) == (0, 2)


def test_a_slight_rise_is_found_however_far_the_element_has_moved():
    lengths = np.array([2.0, 3.0])
    table = arches(np.array([0, 1e-5]), lengths)
    table[:, 1, 0] = 1
    assert deflection.farthest(table, lengths) == approx((1, 1.5))


def test_only_elements_that_may_hold_the_farthest_point_are_searched(monkeypatch):
    searched, search = [], deflection.level_points
    monkeypatch.setattr(deflection, "level_points", lambda *a: searched.append(a) or search(*a))
    lengths = np.full(40, 2.0)
    assert deflection.farthest(arches(1.3 ** np.arange(40), lengths), lengths) == approx((39, 1))
    slid = np.zeros((40, 6, 6))
    slid[:, 0, 0] = 7
    deflection.farthest(slid, lengths)
    assert len(searched) == 2


def test_a_later_element_that_moves_a_little_farther_wins():
    lengths = np.array([2.0, 3.0])
    assert deflection.farthest(arches(np.array([1, 1.01]), lengths), lengths) == approx((1, 1.5))


@pytest.mark.parametrize("sign", [1, -1])
def test_rounding_in_the_high_powers_is_left_out_of_the_search(monkeypatch, sign):
    searched = []
    monkeypatch.setattr(deflection, "level_points", lambda p, _: searched.append(p) or [])
    table = np.zeros((1, 6, 6))
    table[0, 0] = sign * np.array([3, 2, 0, 1e-17, 0, -1e-17])
    assert deflection.farthest(table, np.array([2.0])) == (0, 2)
    assert not any(searched[0][3:])
