"""Which solutions a frame needs, and how their rounding is told from their forces."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members import elastic, properties
from handbook.members.kinematics import Kinematics
from handbook.members.mesh import Mesh
from handbook.members.properties import Makeup, MissingData, SectionProperties
from handbook.members.scheme import Scheme
from handbook.members.stiffness import Stiffness

ONE = hb.Material(E=1, poisson=0.25)
TRIANGLE = hb.Polygon([(0, 0), (2, 0), (1, 3)])
KNEE = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, 3, 0)}
PROPPED = {"A": "fixed", "C": ["z"]}


@pytest.fixture
def work(monkeypatch):
    """Lists the factorisations, and the searches for a torsion constant, which all find 0.4."""
    done = []
    found = SimpleNamespace(J=0.4)
    monkeypatch.setattr(properties, "torsion", lambda _: done.append("J") or found)
    monkeypatch.setattr(elastic, "Stiffness", lambda *given: done.append("K") or Stiffness(*given))
    return done


def solved(nodes, segments, supports, loads, section):
    mesh = Mesh(Scheme(nodes, segments, supports, loads))
    makeup = Makeup([section] * len(segments), ONE, *np.zeros((2, len(segments))), mesh.scheme.size)
    return elastic.Elastic(Kinematics(mesh), makeup, mesh.intensity)


@pytest.mark.parametrize("scale", [1e-7, 1e7])
@pytest.mark.parametrize("load", [5, -5])
def test_the_prop_of_a_knee_takes_its_share_by_the_real_torsion_constant(work, load, scale):
    nodes = {name: np.multiply(place, scale) for name, place in KNEE.items()}
    loads = [{"node": "B", "force": (0, 0, load)}]
    bar = hb.Bar(nodes, ["BC", "AB"], PROPPED, loads, TRIANGLE, ONE)
    first, second, twist = 8 / 3 / TRIANGLE.Iy, 27 / 3 / TRIANGLE.Iy, 9 * 2 / (0.4 * 0.4)
    assert bar.reactions["C"].force[2] == approx(-load * first / (first + second + twist))
    assert bar.displacements["C"].translation[2] == 0
    assert work == ["K", "J", "K"]


@pytest.mark.parametrize(
    ("section", "supports", "many", "expected"),
    [
        (TRIANGLE, {"A": "fixed"}, 1, ["K"]),
        (TRIANGLE, PROPPED, 1, ["J", "K"]),
        (hb.Circle(1), PROPPED, 9, ["J", "K"]),
    ],
)
def test_a_twisted_frame_is_solved_once_if_that_costs_less(
    monkeypatch, work, section, supports, many, expected
):
    monkeypatch.setattr(elastic, "_MANY", many)
    solved(KNEE, ["AB", "BC"], supports, [{"segment": "BC", "intensity": (0, 0, 1)}], section)
    assert work == expected


def test_a_frame_that_does_not_twist_seeks_no_torsion_constant(work):
    nodes = {name: (x, 0, 0) for name, x in zip("ABCDE", range(5), strict=True)}
    supports = {"A": "fixed"} | {name: {"springs": {"z": 2}} for name in "BCDE"}
    solved(nodes, ["AE"], supports, [{"node": "E", "force": (1, 2, 3)}], TRIANGLE)
    assert work == ["K"]


def cantilever(length, force=(0, 0, 0), moment=(0, 0, 0), error=0):
    loads = [{"node": "B", "force": force, "moment": moment}]
    found = solved({"A": (0, 0, 0), "B": (length, 0, 0)}, ["AB"], {"A": "fixed"}, loads, None)
    found.state = found.state._replace(error=error)
    return found


@pytest.mark.parametrize("length", [1e-3, 1e3])
@pytest.mark.parametrize(("error", "noise"), [(0, 1e-12), (1e-11, 1e-10), (1e-6, 1e-9)])
def test_what_is_lost_in_the_rounding_of_the_largest_force_is_zero(length, error, noise):
    forces = cantilever(length, (-7, 7 * 0.8 * noise, 7 * 1.2 * noise), error=7 * error).forces()
    for row in forces.starts[0], forces.reactions:
        assert np.flatnonzero(row).tolist() == [0, 2, 4]
        assert not np.signbit(row[row == 0]).any()


@pytest.mark.parametrize("length", [1e-3, -1e3])
@pytest.mark.parametrize("torque", [7, -7])
def test_an_error_beyond_a_ten_thousandth_of_the_largest_force_is_reported(length, torque):
    sound, doubtful = (
        cantilever(length, moment=(torque * length, 0, 0), error=7 * share).forces().notes
        for share in (0.95e-4, 1.05e-4)
    )
    assert sound == ()
    assert "rounding may have put the forces out" in doubtful[0]


@pytest.mark.parametrize("length", [1e-6, 1e6])
def test_a_slight_dependence_on_the_section_is_seen_at_any_size(length):
    nodes = {"A": (0, 0, 0), "B": (length, 0, 0), "C": (3 * length, 0, 0)}
    segments = [{"nodes": "AB", "section": SectionProperties(1, 1, 1)}, "BC"]
    loads = [{"node": "B", "force": (1, 0, 0), "moment": (1e-5 * length, 0, 0)}]
    with pytest.raises(MissingData, match="`J`"):
        hb.Bar(
            nodes,
            segments,
            {"A": "fixed", "C": "fixed"},
            loads,
            SectionProperties(1, 1, 1, 1e-4),
            ONE,
        )


def test_a_determinate_bar_seeks_its_torsion_constant_for_its_twist_alone(work):
    bar = hb.Bar(
        KNEE, ["AB", "BC"], {"A": "fixed"}, [{"node": "B", "moment": (3, 0, 0)}], TRIANGLE, ONE
    )
    assert "J" not in work
    assert bar.displacements["C"].rotation[0] == approx(3 * 2 / (0.4 * 0.4))
