"""Forces and displacements of frames, against closed forms and published values."""

import copy
import pickle
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.properties import SectionProperties

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ONE = hb.Material(E=1)
ROD = hb.Circle(0.04)
BALL = {"release_start": ["rx", "ry", "rz"], "release_end": ["rx", "ry", "rz"]}
HINGES = {"release_start": ["ry", "rz"], "release_end": ["ry", "rz"]}
PORTAL = {"A": (0, 0, 0), "B": (0, 0, 5), "C": (10, 0, 5), "D": (10, 0, 0)}
WALLS = {"A": "fixed", "B": "fixed"}


def line(**places):
    return {name: (x, 0, 0) for name, x in places.items()}


def span(supports, loads, section=None, material=None, length=4):
    return hb.Bar(line(A=0, B=length), ["AB"], supports, loads, section, material)


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


def test_a_hinge_between_two_walls():
    segments = [{"nodes": "AB", "release_end": ["ry"]}, "BC"]
    walls, loads = {"A": "fixed", "C": "fixed"}, [down(9e3), down(9e3, "BC")]
    bar = hb.Bar(line(A=0, B=5, C=10), segments, walls, loads)
    assert np.array(bar.reactions["A"]) == approx(np.array([(0, 0, 45e3), (0, -112.5e3, 0)]))
    assert bar.segments[0].end.My == 0
    assert "principal axes" in bar.notes[0]
    assert bar.depends_on_section
    stiff = bar.with_section(SectionProperties(Iy=8e6)).with_material(ONE)
    assert stiff.displacements["B"].translation == approx((0, 0, -87.8906e-3), 1e-6)
    assert stiff.notes == ()


def test_a_spring_under_a_cantilever():
    supports = {"A": "fixed", "B": {"springs": {"z": "100 kN/m"}}}
    bar = span(supports, [down(1e3)], SectionProperties(Iy=2e6), ONE)
    assert bar.reactions["B"].force[2] == approx(774.194, 1e-6)
    assert bar.displacements["B"].translation[2] == approx(-774.194e-5, 1e-6)


def test_a_stepped_span():
    segments = [
        {"nodes": ends, "section": SectionProperties(Iy=EI)}
        for ends, EI in (("AB", 1e6), ("BC", 2e6), ("CD", 1e6))
    ]
    loads = [{"segment": "BC", "at": 2, "force": (0, 0, -1e4)}]
    bar = hb.Bar(
        line(A=0, B=2, C=6, D=8), segments, {"A": "pinned", "D": "roller"}, loads, None, ONE
    )
    value, segment, x, translation = bar.largest_displacement
    assert (value, segment.name, x, translation[2]) == (
        approx(0.06),
        "BC",
        approx(2),
        approx(-0.06),
    )


def test_a_portal_with_its_load_on_a_node_of_the_span():
    loads, section = [{"node": "M", "force": (0, 0, -30e3)}], SectionProperties(1.5e7, 5e6)
    feet = {"A": "pinned", "D": "pinned"}
    bar = hb.Bar(PORTAL | {"M": (5, 0, 5)}, ["AB", "BC", "CD"], feet, loads, section)
    assert bar.reactions["A"].force == approx((5569.31, 0, 15e3), 1e-6)
    assert bar.segments[1].inner_nodes == (("M", 5),)
    assert bar.redundancy == 1
    for node in bar.nodes:
        assert np.array(bar.joint(node).residual) == approx(0, abs=1e-8)


def test_a_post_with_an_arm():
    nodes, loads = PORTAL | {"C": (5, 0, 5)}, [{"node": "C", "force": (0, 0, -1e4)}]
    del nodes["D"]
    bar = hb.Bar(nodes, ["AB", "BC"], {"A": "fixed"}, loads, SectionProperties(2e9, 2e7), ONE)
    assert bar.displacements["C"].translation == approx((31.25e-3, 0, -83.3583e-3), 1e-6)


def arc(radius, angle, count):
    turns = np.linspace(0, angle, count + 1)
    return {str(i): (radius * np.cos(t), radius * np.sin(t), 0) for i, t in enumerate(turns)}


def test_a_quarter_circle_loaded_out_of_its_plane():
    nodes, loads = arc(100, np.pi / 2, 200), [{"node": "200", "force": (0, 0, 50)}]
    material = hb.Material(E=30e6, poisson=0.3)
    bar = hb.Bar(nodes, pairwise(nodes), {"0": "fixed"}, loads, hb.Circle(2), material)
    assert bar.largest_displacement.value == approx(2.64930, 3e-5)


def test_a_pinched_ring():
    nodes = arc(0.1, 2 * np.pi, 400)
    del nodes["400"]
    loads, thin = (
        [{"node": "200", "force": (10, 0, 0)}],
        SectionProperties(1, Iz=0.01 * 0.005**3 / 12),
    )
    bar = hb.Bar(nodes, pairwise([*nodes, "0"]), {"0": "fixed"}, loads, thin, STEEL)
    assert abs(bar.segments[0].start.Mz) == approx(0.318310, 1e-4)
    assert bar.displacements["200"].translation[0] == approx(71.4e-6, 1e-3)


def test_the_largest_deflection_is_found_inside_a_piece():
    loads = [{"segment": "BA", "at": 1, "force": (0, 3, -4)}]
    bar = span({"A": "pinned", "B": "roller"}, loads, SectionProperties(Iy=1, Iz=1), ONE)
    assert bar.largest_displacement.x == approx(np.sqrt(5), 1e-12)
    assert bar.largest_displacement.value == approx(5 * 15**1.5 / (9 * np.sqrt(3) * 4), 1e-12)
    (segment,) = bar.segments
    assert segment.deflections["z"].minimum.x == approx(np.sqrt(5), 1e-12)
    assert (segment.at(3, "left").Vz, segment.at(3).Vz) == approx((-1, 3))
    with pytest.raises(AttributeError, match="pieces"):
        _ = segment.coefficients


@pytest.mark.parametrize("ends", [BALL, HINGES, {"release_start": "ry", "release_end": "ry"}])
def test_a_pin_jointed_truss_needs_no_stiffness(ends):
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (8, 0, 0), "D": (4, 0, 3)}
    segments = [{"nodes": pair, **ends} for pair in ("AB", "BC", "AD", "DC", "BD")]
    bar = hb.Bar(
        nodes, segments, {"A": "pinned", "C": "roller"}, [{"node": "B", "force": (0, 0, -6)}]
    )
    forces = np.array([segment.coefficients for segment in bar.segments])
    assert forces[:, 0, 0] == approx([4, 4, -5, -5, 6])
    assert not forces[:, 1:].any()
    stiff = bar.with_section(SectionProperties(area=1)).with_material(ONE)
    assert stiff.displacements["B"].translation[2] == approx(-(128 + 250 + 108) / 6)


def test_a_segment_can_be_copied_with_its_deflected_shape():
    (segment,) = span(WALLS, [down(1)], ROD, STEEL).segments
    for twin in copy.deepcopy(segment), pickle.loads(pickle.dumps(segment)):
        assert twin.displacement(2).translation[2] == approx(-256 / 384 / 200e9 / ROD.Iy)
