"""Loads on a bar: how they are read, where they act, and what a new section does to them."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.properties import MissingData
from handbook.units import registry

PULL = (0, 0, -5)
HEAVY = hb.Material(E=200, poisson=0.3, density=3, expansion=1e-5)
SECTION = hb.SectionProperties(2, 3, 5, 7)


def span(loads, length=4, section=None, material=None, **supports):
    nodes = {"A": (0, 0, 0), "B": (length, 0, 0)}
    return hb.Bar(nodes, ["AB"], {"A": "fixed"} | supports, loads, section, material)


def test_gravities_add_and_the_weight_joins_the_intensity():
    loads = [{"gravity": (0, 0, -10)}, {"gravity": (0, 2, -1)}]
    bar = span([*loads, {"segment": "AB", "intensity": PULL}], 4, SECTION, HEAVY)
    assert bar.segments[0].intensity == approx(np.array([(0, 12, -71)] * 2))
    assert bar.reactions["A"].force == approx((0, -48, 284))
    with pytest.raises(hb.InputError, match="unknown key 'force'"):
        span([{"gravity": (0, 0, -10), "force": PULL}])


@pytest.mark.parametrize("rise", [50, "50 K", "50 degC", "90 degF", (50, "degC"), (90, "degF")])
def test_a_temperature_is_a_rise_on_any_scale(rise):
    given = registry().Quantity(*rise) if isinstance(rise, tuple) else rise
    assert span([{"segment": "AB", "temperature": given}]).segments[0].temperature == approx(50)


@pytest.mark.parametrize("length", [1e-4, 1e4])
def test_a_place_is_at_an_end_to_within_rounding_or_a_rounded_length(length):
    def places(*shares):
        loads = [{"segment": "AB", "at": share * length, "force": PULL} for share in shares]
        bar = span(loads, length)
        return list(bar.node_loads), [load.x / length for load in bar.segments[0].point_loads]

    assert places(-1e-10, 1e-10, 1 - 1e-10, 1.000099) == (["A", "B"], [])
    assert places(1e-7, 1 - 1e-7) == ([], approx([1e-7, 1 - 1e-7], 1e-12))
    for share in -1e-7, 1.000101:
        with pytest.raises(hb.InputError, match="off the segment"):
            places(share)


@pytest.mark.parametrize("length", [1e-4, 1e4])
def test_a_spread_load_may_be_very_short_but_not_of_no_length(length):
    def patch(share):
        between = [length / 2, length * (0.5 + share)]
        return span([{"segment": "AB", "between": between, "intensity": PULL}], length)

    assert patch(1e-7).reactions["A"].force[2] / length == approx(5e-7, 1e-6)
    with pytest.raises(hb.InputError, match="smaller distance first"):
        patch(1e-10)


@pytest.mark.parametrize("size", [1e-4, 1e4])
def test_a_joint_on_a_span_balances_with_point_loads_at_it_and_beside_it(size):
    nodes = {"A": (0, 0, 0), "B": (4 * size, 0, 0), "M": (size, 0, 0), "T": (size, 2 * size, 0)}
    loads = [{"node": "T", "force": (1, 2, 3)}] + [
        {"segment": "AB", "at": x * size, "force": (x, 7, -5), "moment": (size, 0, -2 * size)}
        for x in (0.5, 1 + 1e-11, 1 + 1e-7, 3)
    ]
    force, moment = hb.Bar(nodes, ["AB", "MT"], {"A": "fixed"}, loads).joint("M").segments["AB"]
    assert force == approx((-1, -2, -3))
    assert moment / size == approx((-6, 0, 2), abs=1e-9)


def test_a_new_section_or_material_brings_its_own_weight():
    bar = span([{"gravity": (0, 0, -10)}], 4, SECTION, HEAVY)
    thicker, lighter = hb.SectionProperties(area=5), hb.Material(density=1)
    assert (bar.redundancy, bar.depends_on_section) == (0, True)
    assert bar.with_section(thicker).reactions["A"].force[2] == approx(5 * 3 * 40)
    assert bar.with_material(lighter).reactions["A"].force[2] == approx(2 * 1 * 40)


def test_a_new_material_changes_forces_that_no_common_section_does():
    nodes, walls = {"A": (0, 0, 0), "B": (4, 0, 0)}, {"A": "fixed", "B": "fixed"}
    heat = [{"segment": "AB", "temperature": 50}]
    bar = hb.Bar(nodes, [{"nodes": "AB", "section": SECTION}], walls, heat, None, HEAVY)
    assert (bar.depends_on_section, bar.segments[0].start.N) == (False, approx(-200 * 2 * 5e-4))
    softer = bar.with_material(hb.Material(E=70, expansion=2e-5))
    assert softer.segments[0].N(2) == approx(-70 * 2 * 1e-3)
    with pytest.raises(MissingData, match="`E`"):
        bar.with_material(None)


def test_forces_that_cannot_change_are_not_found_again():
    loads = [{"segment": "AB", "intensity": PULL}]
    free, held = span(loads), span(loads, 4, SECTION, HEAVY, B="fixed")
    for bar, again in (free, free.with_material(HEAVY)), (held, held.with_section(hb.Circle(1))):
        assert again._analysis.forces is bar._analysis.forces
        assert again.redundancy == bar.redundancy
