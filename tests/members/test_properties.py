"""A frame asks for the data that its answer depends on, and for no others."""

import pytest
from pytest import approx

import handbook as hb
from handbook.members.properties import MissingData, SectionProperties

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
