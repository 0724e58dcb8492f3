"""How the buckling factor is sought: bubbles, Lanczos's method and bisection; and its mode."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members import buckling
from handbook.members.analysis import Analysis
from handbook.members.mesh import Mesh
from handbook.members.properties import SectionProperties
from handbook.members.scheme import Scheme
from handbook.members.slopes import slopes

PINS = {"A": "pinned", "B": "roller"}


def stability(supports, loads, EI=1, length=2):
    mesh = Mesh(Scheme({"A": (0, 0, 0), "B": (length, 0, 0)}, ["AB"], supports, loads))
    section = SectionProperties(1e3 * EI, EI, 3 * EI, EI)
    return Analysis(mesh, section, hb.Material(E=1, poisson=0.3)).stability


def push(force=1):
    return [{"node": "B", "force": (-force, 0, 0)}]


@pytest.fixture
def rounds(monkeypatch):
    """The bubbles of each element, in each round."""
    seen = []

    def noted(stiffness, axial, counts):
        seen.append(counts.tolist())
        return slopes(stiffness, axial, counts)

    monkeypatch.setattr(buckling, "slopes", noted)
    return seen


@pytest.mark.parametrize("EI", [1e-6, 1e6])
def test_only_an_element_with_short_waves_gets_more_bubbles(rounds, EI):
    """A strut, and a tie that is pulled 2500 times as hard. Each is 2 long."""
    loads = [{"segment": "AB", "at": 2, "force": (-2501, 0, 0)}, *push(-2500)]
    factor = stability({"A": "fixed"}, loads, EI, 4).buckling.factor
    kL = 2 * np.sqrt(2500 * factor / EI)
    assert [strut for strut, _ in rounds] == [8, 8]
    assert 0 <= rounds[-1][1] - 2.2 * np.sqrt(kL) < 2


def test_bubbles_double_where_compression_is_too_short_to_show_and_then_stop(rounds):
    """The true factor is about 1e21, which is as good as infinite."""
    loads = [{"segment": "AB", "intensity": (1, 0, 0)}, *push(1e-7)]
    loads += [{"segment": "AB", "at": 1, "force": (1, 0, 0)}]
    found = stability({"A": "fixed"}, loads)
    assert (found.buckling.factor, found.mode) == (np.inf, None)
    assert rounds == [[8, 8], [8, 16], [8, 32], [8, 64]]


@pytest.mark.parametrize("small", [0, 1000])
def test_a_plain_strut_takes_one_round_and_no_bisection(monkeypatch, rounds, small):
    monkeypatch.setattr(buckling, "_SMALL", small)
    monkeypatch.delattr(buckling, "_by_bisection")
    monkeypatch.delattr(buckling, "eigsh" if small else "splu")
    supports = {"A": "pinned", "B": {"held": ["y"], "springs": {"z": 0.3}}}
    assert stability(supports, push(1e-12)).buckling.factor == approx(0.3 * 2e12, 2e-5)
    assert len(rounds) == 1


@pytest.mark.parametrize("force", [1e-9, 1e9])
def test_bisection_brackets_any_factor_in_few_factorisations(monkeypatch, force):
    trials, factorised = [], buckling.factorised
    monkeypatch.setattr(buckling, "_by_lanczos", lambda *_: None)
    monkeypatch.setattr(buckling, "factorised", lambda K: trials.append(K) or factorised(K))
    assert stability(PINS, push(force)).buckling.factor * force == approx(np.pi**2 / 4, 1e-8)
    assert len(trials) < 25


def test_the_mode_of_a_flagpole_is_a_quarter_wave_with_no_negative_zeros():
    ((x, translation),) = stability({"A": "fixed"}, push()).mode
    assert (x[0], x[-1]) == (0, 2)
    assert translation[:, 2] == approx(1 - np.cos(np.pi * x / 4), abs=1e-6)
    assert not np.signbit(translation[translation == 0]).any()


def test_the_share_of_twist_is_that_of_the_strain_energy():
    """A torsion bar is the spring k at the foot of a column: κL·tan κL = k·L/(E·I)."""
    nodes = {"A": (0, 0, 0), "B": (3, 0, 0), "C": (3, 0, 2)}
    supports = {"A": "fixed", "B": ["x", "y", "z", "ry", "rz"]}
    mesh = Mesh(Scheme(nodes, ["BC", "AB"], supports, [{"node": "C", "force": (0, 0, -1)}]))
    section, material = SectionProperties(1e3, 1, 1, 6), hb.Material(E=1, poisson=0.25)
    factor, _, twist = Analysis(mesh, section, material).stability.buckling
    kL = 2 * np.sqrt(factor)
    assert kL * np.tan(kL) == approx(0.4 * 6 / 3 * 2)
    # The moment goes as sin κs from the tip, and the whole energy is the load's work on cos² κs.
    assert twist == approx([0, 2 * np.sin(2 * kL) / (2 * kL + np.sin(2 * kL))], abs=1e-6)


def test_a_mode_bows_the_positive_way_whichever_way_the_strut_runs():
    for way in 1, -1:
        for supports in PINS, {"A": "fixed", "B": "roller"}:
            ((_, translation),) = stability(supports, push(way), length=2 * way).mode
            assert translation[:, 2].max() == approx(1)
            assert not np.signbit(translation[translation == 0]).any()
