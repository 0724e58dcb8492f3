"""Sections that are passed over for their ceiling could not have held the peak."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design import critical, search
from handbook.design.ceilings import ceilings
from handbook.design.critical import _contenders, as_rule, segment_peaks
from handbook.design.stretches import stretches_of, tables

MATERIAL = hb.Material(1e8, 3e8, poisson=0.3)


def stepped(seed, count=15):
    """Short and stout, so that shear, torsion and bending all have a say."""
    rng = np.random.default_rng(seed)
    shapes = hb.Rectangle, lambda d, _: hb.Circle(d), lambda d, s: hb.Tube(d, d * (s - 0.99))
    pairs = [(f"N{i}", f"N{i + 1}") for i in range(count)]
    return hb.Bar(
        {f"N{i}": [0.03 * i, 0, 0] for i in range(count + 1)},
        [
            {"nodes": pair, "section": shapes[i % 3](*rng.uniform(1, 1.9, 2))}
            for i, pair in enumerate(pairs)
        ],
        {"N0": "fixed"},
        [{"segment": pair, "intensity": rng.normal(0, 30, 3)} for pair in pairs]
        + [{"node": pairs[-1][1], "moment": rng.normal(0, 0.3, 3)}],
    )


@pytest.mark.parametrize(("seed", "theory"), list(enumerate(hb.THEORIES)))
def test_no_peak_is_above_its_ceiling_or_lost(seed, theory):
    bar = stepped(seed)
    peaks = np.array([peak.value for peak in segment_peaks(None, bar, theory, MATERIAL)])
    found = list(tables(stretches_of(None, bar, None), True))
    assert (peaks <= np.array(ceilings(found, as_rule(theory, MATERIAL))) * (1 + 1e-9)).all()
    assert hb.critical_point(None, bar, theory, MATERIAL).equivalent == approx(peaks.max())


def alone(section, pressure=None, **loads):
    return list(tables(stretches_of(section, hb.Resultants(**loads), pressure), True))


@pytest.mark.parametrize("material", [MATERIAL, hb.Material(3, 1)])
@pytest.mark.parametrize(
    ("section", "loads"),
    [
        (hb.Rectangle(0.2, 0.3), {"N": 70, "My": -5, "Mz": 3}),
        (hb.Rectangle(3, 2), {"T": -0.5}),
        (hb.Tube(0.3, 0.2), {"N": 70, "T": 4, "My": -5, "Mz": 3}),
        (hb.Tube(3, 2.999999), {"Vy": 3e-6, "Vz": -4e-6}),
    ],
)
def test_a_ceiling_is_reached_where_the_largest_stresses_meet(section, loads, material):
    either_way = (sign * hb.Resultants(**loads) for sign in (1, -1))
    peak = max(hb.critical_point(section, each, "mohr", material).equivalent for each in either_way)
    assert ceilings(alone(section, **loads), as_rule("mohr", material)) == approx([peak], 1e-5)


def test_a_mesh_or_a_pressure_has_no_ceiling():
    found = alone(hb.Triangle(2, 3), N=1) + alone(hb.Tube(3, 2), hb.Pressure(5), N=1)
    assert ceilings(found, as_rule("tresca", None)) == [np.inf, np.inf]


@pytest.mark.parametrize("N", [1e-9, 1e9])
def test_of_many_sections_only_those_whose_ceiling_reaches_the_peak_are_searched(N):
    """Under N alone each ceiling is the peak itself."""
    rods = [table for d in np.linspace(3, 2, 40) for table in alone(hb.Circle(d), N=N)]
    unbounded, tied = alone(hb.Triangle(9, 9), N=N), alone(hb.Rectangle(1, np.pi), N=N)
    kept = _contenders(unbounded + rods + tied, as_rule("tresca", None))
    assert [table.section for table in kept] == [hb.Triangle(9, 9), hb.Circle(2), tied[0].section]


def test_a_section_that_looks_far_below_the_peak_is_not_climbed(monkeypatch):
    climbed = []

    def climb(chart, hills, rivals):
        climbed.extend(chart.table.stretch[hills.row])
        return search.climb(chart, hills, rivals)

    monkeypatch.setattr(critical, "climb", climb)
    sections = [(1, 4), (2, 1), (2, 40)]  # d and My: their stresses are as 4, 1/8 and 5
    stretches = [stretches_of(hb.Circle(d), hb.Resultants(My=M), None)[0] for d, M in sections]
    assert critical.peak_among(stretches, as_rule("tresca", None), True).loads.My == 40
    assert set(climbed) == {2}
