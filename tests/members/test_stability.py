"""The data that a buckling factor needs. A stand-in must never decide it."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members import properties
from handbook.members.properties import MissingData, SectionProperties

ONE = hb.Material(E=1, poisson=0.25)
NO_AREA = SectionProperties(Iy=1, Iz=1, J=1)


@pytest.mark.parametrize("top", [["x", "y"], {"springs": {"x": 1e9, "y": 1e9}}])
@pytest.mark.parametrize("rise", [0.5, -0.5])
def test_a_strut_that_slides_at_a_slant_needs_its_area(top, rise):
    """Its top cannot sway unless it shortens, so it snaps through at N = E·A·tan²α."""
    nodes, length = {"A": (0, 0, 0), "B": (12, 0, rise)}, np.hypot(12, rise)
    loads = [{"node": "B", "force": (0, 0, -rise / length)}]
    bar = hb.Bar(nodes, ["AB"], {"A": "pinned", "B": top}, loads, NO_AREA, ONE)
    with pytest.raises(MissingData, match="`area`"):
        _ = bar.buckling_factor
    thin = bar.with_section(SectionProperties(3, 1, 1, 1))
    assert thin.buckling_factor == approx(3 * (rise / 12) ** 2, 2e-5)


@pytest.mark.parametrize(
    ("axis", "top", "kL"),
    [((2, 3, 6), {}, np.pi / 2), ((7, 0, 0), {"C": ["y", "z", "ry", "rz"]}, 2 * np.pi)],
)
def test_a_straight_strut_that_is_held_squarely_needs_no_area(axis, top, kL):
    axis = np.array(axis) / 7
    nodes = {"A": 0 * axis, "B": 2 * axis, "C": 7 * axis}
    segments = ["AB", {"nodes": "CB", "z_axis": (0, 1, 0)}]
    bar = hb.Bar(
        nodes, segments, {"A": "fixed"} | top, [{"node": "C", "force": -axis}], NO_AREA, ONE
    )
    assert bar.buckling_factor == approx((kL / 7) ** 2, 2e-5)


@pytest.mark.parametrize("side", [3, -3])
def test_a_bent_bar_needs_its_area(side):
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, side, 0)}
    loads = [{"node": "B", "force": (-1, 0, 0)}]
    with pytest.raises(MissingData, match="`area`"):
        _ = hb.Bar(nodes, ["AB", "BC"], {"A": "fixed"}, loads, NO_AREA, ONE).buckling_factor


def test_a_straight_strut_seeks_its_torsion_constant_only_if_it_twists(monkeypatch):
    """A skew strut whose top is held against rx and ry cannot bend without twisting."""
    asked, triangle = [], hb.Polygon([(0, 0), (0.2, 0), (0.1, 0.3)])
    monkeypatch.setattr(properties, "torsion", lambda s: asked.append(s) or SimpleNamespace(J=4e-5))
    nodes = {"A": (0, 0, 0), "B": (2, 3, 6)}
    loads = [{"node": "B", "force": (-2, -3, -6)}]

    def factor(supports, section):
        return hb.Bar(nodes, ["AB"], {"A": "fixed"} | supports, loads, section, ONE).buckling_factor

    assert factor({}, triangle) == approx((np.pi / 14) ** 2 * triangle.principal.I2 / 7, 2e-5)
    assert not asked
    same = SectionProperties(triangle.area, triangle.Iy, triangle.Iz, 4e-5)
    held = {"B": ["rx", "ry"]}
    assert factor(held, triangle) == approx(factor(held, same), 1e-9)


def test_the_energy_of_springs_is_not_taken_for_twist():
    nodes = {name: (x, 0, 0) for name, x in zip("ABCDE", range(5), strict=True)}
    supports = {"A": "fixed"} | {name: {"springs": {"z": 0.01}} for name in "BCDE"}
    bar = hb.Bar(
        nodes,
        ["AE"],
        supports,
        [{"node": "E", "force": (-1, 0, 0)}],
        SectionProperties(1, 1, 9),
        ONE,
    )
    assert (np.pi / 8) ** 2 < bar.buckling_factor < (np.pi / 4) ** 2


def test_twist_that_is_shared_among_many_segments_still_needs_poissons_ratio():
    """A torsion bar in 200 pieces is the stiff spring at the foot of a column."""
    nodes = {str(i): (3 * i / 200, 0, 0) for i in range(201)} | {"top": (3, 0, 2)}
    supports = {"0": "fixed", "200": ["x", "y", "z", "ry", "rz"]}
    loads, section = [{"node": "top", "force": (0, 0, -1)}], SectionProperties(1e3, 1, 1, 2000)
    bar = hb.Bar(nodes, pairwise(nodes), supports, loads, section, hb.Material(E=1))
    with pytest.raises(MissingData, match=r"twists.*`poisson`"):
        _ = bar.buckling_factor
