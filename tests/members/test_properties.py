"""A frame asks for the data that its answer depends on, and for no others."""

from itertools import combinations

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.properties import Makeup, MissingData, SectionProperties

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ONE = hb.Material(E=1)
ROD = hb.Circle(0.04)
WALLS = {"A": "fixed", "B": "fixed"}
SETTLING = {"A": "fixed", "B": {"held": "fixed", "moved": {"z": "-10 mm"}}}
HEAT = [{"segment": "AB", "temperature": 50}]


def line(**places):
    return {name: (x, 0, 0) for name, x in places.items()}


def span(supports, loads, section=None, material=None, length=4):
    return hb.Bar(line(A=0, B=length), ["AB"], supports, loads, section, material)


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


def test_a_uniform_continuous_beam_needs_no_data():
    supports = {"A": "pinned", "B": "roller", "C": "roller"}
    bar = hb.Bar(line(A=0, B=4, C=8), ["AC"], supports, [down(1, "AC")])
    assert [r.force[2] for r in bar.reactions.values()] == approx([1.5, 5, 1.5], 1e-13)
    assert bar.notes == ()
    assert not bar.with_section(ROD).depends_on_section


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        ((WALLS, HEAT, ROD, hb.Material(E=1)), "expansion"),
        ((WALLS, HEAT, ROD, hb.Material(expansion=1e-5)), "E"),
        ((WALLS, HEAT, SectionProperties(Iy=1), STEEL), "area"),
        ((SETTLING, [], None, STEEL), "section"),
        ((SETTLING, [], SectionProperties(area=1), STEEL), "Iy"),
        (({"A": "fixed", "B": {"springs": {"z": 1}}}, [down(1)], ROD), "E"),
        (({"A": "fixed"}, [{"gravity": (0, 0, -9.81)}], ROD, ONE), "density"),
    ],
)
def test_forces_that_depend_on_missing_data_name_the_key(arguments, key):
    with pytest.raises(MissingData, match=f"`{key}`") as caught:
        span(*arguments)
    assert caught.value.key == key


def test_only_a_twist_needs_poisson_and_the_torsion_constant():
    nodes, walls = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (1, 1, 0)}, {"A": "fixed", "C": "fixed"}
    tee = hb.Polygon([(0, 0), (0.1, 0), (0.05, 0.1)])
    flat = hb.Bar(nodes, ["AB", "BC"], walls, [{"node": "B", "force": (1, 2, 0)}], tee, ONE)
    assert flat.largest_displacement.value > 0
    with pytest.raises(MissingData, match=r"give the material's `poisson`$"):
        hb.Bar(nodes, ["AB", "BC"], walls, [{"node": "B", "force": (0, 0, 1)}], ROD, ONE)
    twisted = span({"A": "fixed"}, [{"node": "B", "moment": (1, 0, 0)}], tee, ONE)
    with pytest.raises(MissingData, match=r"displacements.*`poisson`"):
        _ = twisted.displacements


@pytest.mark.parametrize("given", [{"Iy": 9}, {"Iz": 9}, {"Iy": 0.5, "Iz": 8}])
def test_a_product_of_inertia_is_bounded_by_both_second_moments(given):
    assert SectionProperties(Iy=8, Iz=0.51, Iyz=2).Iyz == 2
    assert SectionProperties(Iy=2, Iz=8, Iyz=-3.9).Iyz == -3.9
    with pytest.raises(hb.InputError, match="needs Iy and Iz"):
        SectionProperties(**given, Iyz=-2)


def test_the_force_in_a_pipe_between_anchors_needs_poisson_but_not_E():
    loads, pipe = [{"segment": "AB", "pressure": 5}], hb.Tube(0.1, 0.08)
    with pytest.raises(MissingData, match=r"give the material's `poisson`$"):
        span(WALLS, loads, pipe)
    (segment,) = span(WALLS, loads, pipe, hb.Material(poisson=0.25)).segments
    assert approx(-2.5 * np.pi * 0.04**2) == segment.start.N


def test_only_the_keys_that_matter_are_named():
    with pytest.raises(MissingData, match=r"give the section's `Iy`$"):
        span(SETTLING, [], SectionProperties(1, J=1), STEEL)
    with pytest.raises(MissingData, match=r"give the material's `expansion`$"):
        span(WALLS, [{"segment": "AB", "temperature": 1}], ROD, ONE)


def makeup(sections, size=30, pressure=0):
    same = np.ones(len(sections))
    return Makeup(sections, ONE, 0 * same, pressure * same, size)


def rigidities(made, *varied, **more):
    """E·A, G·J, E·Iy and E·Iz of each segment."""
    return 1 / made.elasticity(varied, **more).compliance[:, [0, 3, 4, 5], [0, 3, 4, 5]]


@pytest.mark.parametrize("varied", [(), ("section",), ("Iyz",)])
@pytest.mark.parametrize(
    "section",
    [
        lambda k: None,
        lambda k: SectionProperties(),
        lambda k: SectionProperties(Iy=2 * k**4),
        lambda k: hb.Polygon([(0, 0), (k, 0), (0, 2 * k)]),
    ],
)
def test_stand_ins_grow_with_the_frame_as_a_real_section_would(section, varied):
    small, large = (rigidities(makeup([section(k)], 30 * k), *varied, with_J=False) for k in (1, 7))
    assert large / small == approx(np.array([[7**2, 7**4, 7**4, 7**4]]))


def test_a_stand_in_tube_swells_alike_at_any_size():
    small, large = (makeup([None], size, 5).elasticity().free_strain for size in (3, 70))
    assert small == approx(large)
    assert small > 0


def test_the_stand_in_for_constants_is_a_slender_square_that_is_soft_in_twist():
    ((area, GJ, Iy, Iz),) = rigidities(makeup([SectionProperties()]))
    square = hb.Rectangle(area**0.5, area**0.5)
    assert (Iy, Iz) == approx((square.Iy, square.Iz))
    assert 5 < 30 / area**0.5 < 50
    assert rigidities(makeup([SectionProperties(Iy=1e4 * Iy, Iz=Iy)]))[0, 1] == GJ < Iy / 1000


def test_other_stand_ins_leave_no_ratio_of_stiffnesses_as_it_was():
    for sections in [None], [SectionProperties() for _ in range(3)]:
        made = makeup(sections)
        changes = rigidities(made, "section", "area", "Iy", "Iz", "J") / rigidities(made)
        assert all(abs(a / b - 1) > 1e-3 for a, b in combinations([1, *changes.flat], 2))
