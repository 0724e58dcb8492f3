import warnings
from dataclasses import asdict
from itertools import pairwise
from math import pi

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.pressure import Pressure
from handbook.errors import InputWarning

PIPE = hb.Tube(0.1, 0.05)
STEEL = hb.Material("160 MPa")
IRON = hb.Material("50 MPa", "200 MPa", poisson=0.25)
NONE = hb.Resultants()


def test_the_two_halves_of_a_shrink_fit():
    core = hb.stress_at(hb.Tube(0.05, 0.02), NONE, 0.01, 0, pressure=Pressure(0, 189e6, False))
    jacket = hb.stress_at(PIPE, NONE, 0, 0.025, pressure=Pressure("189 MPa", closed=False))
    assert core.components == approx((0, 0, -450e6, 0, 0, 0))
    assert jacket.components == approx((0, 315e6, -189e6, 0, 0, 0))


def test_the_rims_carry_the_pressures_and_the_wall_their_thrust():
    normal, pressure = np.array([0, 0.6, 0.8]), Pressure(7, 2)
    for radius, pushing in (0.025, 7), (0.05, 2):
        stress = hb.stress_at(PIPE, NONE, *radius * normal[1:], pressure=pressure)
        assert stress.matrix @ normal == approx(-pushing * normal)
        assert stress.xx * PIPE.area == approx(pi * (7 * 0.025**2 - 2 * 0.05**2))


def test_the_pressure_has_a_share_and_the_stress_stays_a_plain_value():
    stress = hb.stress_at(PIPE, hb.Resultants(1, 2, 3, 4, 5, 6), 0.03, 0.01, pressure=Pressure(1e5))
    assert sum(stress.shares.values(), hb.Stress()).matrix == approx(stress.matrix)
    assert list(asdict(stress)) == ["xx", "yy", "zz", "xy", "yz", "xz"]


def test_pressure_alone_peaks_at_the_bore():
    peak = hb.critical_point(PIPE, NONE, "tresca", pressure=Pressure(3e6))
    assert (np.hypot(peak.y, peak.z), peak.equivalent) == approx((0.025, 2 * 3e6 * 4 / 3))


def test_a_thin_cylinder_in_compression_is_limited_by_shear_out_of_its_plane():
    tube, loads = hb.Tube("4.35 in", "4.05 in"), hb.Resultants(N="-12 kip")
    thickening = (4.35 / 4.2) ** 2  # Lamé's σθ − σr at the bore, over the thin wall's p·r/t
    peak = hb.critical_point(tube, loads, "tresca", pressure=Pressure("928.571 psi"))
    assert peak.equivalent == approx(hb.Material("13000 psi").allowable * thickening, 1e-6)
    assert peak.stress.principal[2] == approx(-Pressure("928.571 psi").inside)


@pytest.mark.parametrize("seed", range(18))
def test_no_point_of_the_wall_beats_the_peak(seed):
    random = np.random.default_rng(seed)
    tube, theory = hb.Tube(1, random.uniform(0.02, 0.95)), [*hb.THEORIES, "modified-mohr"][seed % 6]
    loads = hb.Resultants(*np.repeat([tube.area, tube.Wy], 3) * random.normal(size=6))
    pressure = Pressure(*random.uniform(0, 3, 2) * (1 - tube.d_inner), closed=seed % 4 > 0)
    r, angle = np.meshgrid(np.geomspace(tube.d_inner, 1, 21) / 2, np.linspace(0, 2 * pi, 361))
    dense = hb.stress_at(tube, loads, r * np.cos(angle), r * np.sin(angle), pressure=pressure)
    peak = hb.critical_point(tube, loads, theory, IRON, pressure=pressure)
    assert peak.equivalent == approx(hb.equivalent_stress(dense, theory, IRON).max(), 2e-3)
    assert peak.equivalent >= hb.equivalent_stress(dense, theory, IRON).max() - 1e-9


def test_all_round_pressure_is_harmless_by_mohr():
    peak = hb.critical_point(PIPE, NONE, "mohr", IRON, pressure=Pressure(4, 4))
    assert peak.equivalent == approx(-3)


def test_sizing_the_wall():
    pipe = hb.size(lambda d: hb.Tube(d, 0.1), NONE, "tresca", STEEL, pressure=Pressure(60e6))
    assert pipe.d == approx(0.2, 1e-9)


@pytest.mark.parametrize("moment", [1e3, 23e3, 30e3])
def test_sizing_finds_the_narrow_range_between_bending_and_hoop_stress(moment):
    loads, pressure = hb.Resultants(My=moment), Pressure(4e6)

    def stress(d):
        return hb.critical_point(
            hb.Tube(d, d - 0.008), loads, "tresca", pressure=pressure
        ).equivalent

    if moment == 30e3:
        assert min(map(stress, np.linspace(0.25, 0.4, 7))) > 160e6
        with pytest.raises(hb.InputError, match=r"not even the best, Tube\(d=0\.3.*thicker wall"):
            hb.size(lambda d: hb.Tube(d, d - 0.008), loads, "tresca", STEEL, pressure=pressure)
        return
    d = hb.size(lambda d: hb.Tube(d, d - 0.008), loads, "tresca", STEEL, pressure=pressure).d
    assert stress(0.999 * d) > 160e6 >= stress(d)
    assert stress(0.4) > 160e6


def test_no_wall_holds_more_than_half_the_allowable():
    with pytest.raises(hb.InputError, match="no section of the family passes"):
        hb.size(lambda d: hb.Tube(d, 0.1), NONE, "tresca", STEEL, pressure=Pressure(81e6))


def test_a_segment_has_its_own_pressure():
    loads = [{"node": "A", "force": (0, 0, -100)}, {"segment": "AB", "pressure": "30 MPa"}]
    nodes = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (2, 0, 0)}
    bar = hb.Bar(nodes, list(pairwise(nodes)), {"C": "fixed"}, loads)
    peak = hb.critical_point(PIPE, bar, "von-mises")
    alone = hb.critical_point(PIPE, bar.segments[0].end, "von-mises", pressure=Pressure(30e6))
    assert (peak.segment.name, peak.equivalent) == ("AB", approx(alone.equivalent))
    with pytest.raises(hb.InputError, match="segment AB: pressure needs a round tube"):
        hb.critical_point(hb.Circle(0.1), bar, "tresca")
    with pytest.raises(hb.InputError, match="pressure of its own"):
        hb.critical_point(PIPE, bar, "tresca", pressure=Pressure(1))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: hb.stress_at(hb.Circle(1), NONE, 0, 0, pressure=p), "round tube"),
        (lambda p: hb.critical_point(hb.Tube(1, 0), NONE, "tresca", pressure=p), "with a bore"),
        (lambda p: hb.size(hb.Circle, NONE, "tresca", STEEL, pressure=p), "round tube"),
        (lambda p: hb.stress_at(PIPE, NONE, 0.05, 0, p), "by its name"),
        (lambda p: hb.critical_point(PIPE, NONE, "tresca", pressure=2e6), "like Pressure"),
        (lambda p: Pressure(1, 0, "open"), "True or False"),
    ],
)
def test_what_is_refused(call, message):
    with pytest.raises(hb.InputError, match=message):
        call(Pressure(1e6))


def test_only_a_pull_on_the_outside_warns():
    with pytest.warns(InputWarning, match="pulls on the wall"):
        Pressure(0, -0.5)
    with warnings.catch_warnings(action="error"):
        Pressure("-1 bar")  # a vacuum
        Pressure(0, 0.5)
