"""The stiffness method keeps its digits, or says that it has lost them."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.kinematics import Kinematics
from handbook.members.mesh import Mesh
from handbook.members.properties import Makeup, SectionProperties
from handbook.members.scheme import Scheme
from handbook.members.stiffness import Stiffness

STEEL = hb.Material(E=200e9, poisson=0.3, density=7850, expansion=12e-6)
ONE = hb.Material(E=1)
ROD = hb.Circle(0.04)
PORTAL = {"A": (0, 0, 0), "B": (0, 0, 5), "C": (10, 0, 5), "D": (10, 0, 0)}


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


@pytest.mark.parametrize("ratio", [1e4, 1e8, 1e12, 1e16, 1e20])
def test_a_rigid_arm_on_a_soft_frame(ratio):
    rigid = SectionProperties(ratio, ratio, ratio, ratio)
    segments = ["AB", {"nodes": "BC", "section": rigid}, "CD"]
    loads = [{"node": "B", "force": (2, 0, 0)}]
    soft = SectionProperties(ratio, 1, 1, 1)
    bar = hb.Bar(PORTAL, segments, {"A": "fixed", "D": "fixed"}, loads, soft, ONE)
    assert bar.reactions["D"].moment[1] == approx(-2.5, max(10 / ratio, 1e-12))
    assert bar.displacements["B"].translation[0] == approx(125 / 12, max(10 / ratio, 1e-12))


@pytest.mark.filterwarnings("ignore::handbook.errors.InputWarning")
@pytest.mark.parametrize("rate", [1, 1e-3, 1e-6, 1e-9, 1e-12])
def test_a_stiff_loop_on_soft_springs_is_right_or_says_that_it_is_not(rate):
    nodes = {"A": (0, 0, 0), "B": (1, 2, 0.3), "C": (-1, 1, 2)}
    given = [{"node": "B", "force": (1, 2, 3)}], ROD, STEEL
    springs = {"springs": dict.fromkeys(("x", "y", "z", "rx", "ry", "rz"), rate)}
    held, sprung = (hb.Bar(nodes, ["AB", "BC", "CA"], {"A": a}, *given) for a in ("fixed", springs))
    is_right = sprung.segments[1].start.components == approx(
        held.segments[1].start.components, abs=3e-3
    )
    assert is_right or "rounding" in sprung.notes[0]
    assert rate < 1 or (is_right and not sprung.notes)


def test_a_long_chain_between_two_walls_keeps_its_digits():
    nodes = {str(i): (i / 3000, 0, 0) for i in range(3001)}
    loads, section = [down(12, pair) for pair in pairwise(nodes)], SectionProperties(1, 1, 1, 1)
    bar = hb.Bar(nodes, pairwise(nodes), {"0": "fixed", "3000": "fixed"}, loads, section, ONE)
    assert (bar.segments[0].start.My, bar.largest_displacement.value) == approx((1, 1 / 32), 1e-9)


UNITS = [(2.0**-20, 2.0**30), (2.0**20, 2.0**-30)]  # of length and of force


def equations(m=1, N=1, rate=1, loads=()):
    """A skew loop on springs, with lengths in units of `m` and forces in units of `N`."""
    nodes = {"A": (0, 0, 0), "B": (m, 2 * m, 0.3 * m), "C": (-m, m, 1.5 * m)}
    springs = dict.fromkeys("xyz", rate * N / m) | dict.fromkeys(("rx", "ry", "rz"), rate * N * m)
    mesh = Mesh(Scheme(nodes, ["AB", "BC", "CA"], {"A": {"springs": springs}}, loads))
    section = SectionProperties(9 * m**2, m**4, 2 * m**4, m**4)
    material = hb.Material(E=N / m**2, poisson=0.3)
    makeup = Makeup([section] * 3, material, *np.zeros((2, 3)), mesh.scheme.size)
    return Stiffness(Kinematics(mesh), makeup.elasticity())


def straight(supports):
    mesh = Mesh(Scheme({"A": (0, 0, 0), "B": (2, 0, 0)}, ["AB"], supports, []))
    return Stiffness(Kinematics(mesh), Makeup([ROD], STEEL, *np.zeros((2, 1)), 2).elasticity())


def spoil(stiffness, forces, displacements):
    """Puts these relative errors into every pass, as rounding would. Returns a list of passes."""
    exact, passes = stiffness._step, []

    def step(f, e):
        s, u = exact(f, e)
        passes.append(s)
        return s * (1 + forces), u * (1 + displacements)

    stiffness._step = step
    return passes


def actions(stiffness, m, N):
    """Pairs of loads and misfits: each alone, in the units given."""
    f = -N * np.linspace(1, 2, 18) * stiffness.load_arms
    e = -m * np.linspace(1, 2, 24) ** 3 / stiffness.force_arms
    return (f, 0 * e), (0 * f, e)


def assert_alike(stiffness, found, exact, error):
    for a, b, by in zip(found, exact, (1 / stiffness.force_arms, stiffness.load_arms), strict=True):
        assert np.abs((a - b) * by).max() < error * np.abs(b * by).max()


def test_moments_and_turns_are_compared_by_the_size_of_the_frame():
    stiffness = straight({"A": "fixed", "B": {"springs": {"z": 1, "ry": 1}}})
    six = [1, 1, 1, 2, 2, 2]
    assert (stiffness.force_arms.tolist(), stiffness.load_arms.tolist()) == ([*six, 1, 2], six * 2)


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize("errors", [(0.01, 0), (0, 0.01)])
def test_refinement_gains_digits_until_the_tolerance_is_met_and_then_stops(m, N, errors):
    stiffness = equations(m, N)
    cases = [(given, stiffness.solve(*given)) for given in actions(stiffness, m, N)]
    passes = spoil(stiffness, *errors)
    for given, exact in cases:
        passes.clear()
        assert_alike(stiffness, stiffness.solve(*given, 1e-7), exact, 1e-9)
        assert len(passes) == 5  # two digits each, and the last finds a change of 1e-8
        stiffness.solve(*given, np.inf)
        assert len(passes) == 6


@pytest.mark.parametrize(("m", "N"), UNITS)
def test_refinement_that_stalls_gives_way_to_solving_both_equations_together(m, N):
    stiffness = equations(m, N)
    (f, _), (_, e) = actions(stiffness, m, N)
    exact, passes = stiffness.solve(f, e), spoil(stiffness, 0.3, 0)
    assert_alike(stiffness, stiffness.solve(f, e, 1e-5), exact, 1e-11)
    assert_alike(stiffness, stiffness.solve(f, e, np.inf), exact, 1e-11)
    assert len(passes) == 3


@pytest.mark.parametrize(("m", "N"), UNITS)
def test_a_misfit_that_needs_no_force_is_not_refined_in_vain(m, N):
    stiffness = equations(m, N)
    u = m * np.linspace(1, 2, 18) / stiffness.load_arms
    passes = spoil(stiffness, 0, 0)
    for _ in range(2):
        assert stiffness.solve(0 * u, stiffness.frame.equilibrium.T @ u, 1e-3)[1] == approx(u)
    assert len(passes) == 4


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize("errors", [(1e-5, 0), (0, 1e-5)])
def test_one_pass_is_trusted_only_where_it_is_good_enough(m, N, errors):
    stiffness = equations(m, N)
    spoil(stiffness, *errors)
    assert (stiffness.tolerance_for(1.2e-5), stiffness.tolerance_for(8e-6)) == (np.inf, 8e-6)


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize("in_moments", [True, False])
def test_an_error_in_the_forces_alone_or_the_moments_alone_is_seen_in_any_units(m, N, in_moments):
    stiffness = equations(m, N)
    is_moment = np.arange(24) % 6 > 2
    spoil(stiffness, 1e-5 * (is_moment == in_moments)[:, None], 0)
    assert stiffness.tolerance_for(1e-7) == 1e-7


@pytest.mark.parametrize(("m", "N"), UNITS)
def test_the_error_of_a_state_covers_what_is_out_of_balance(m, N):
    stiffness = equations(m, N, loads=[{"node": "B", "moment": (0, 6 * N * m, 0)}])
    solve = stiffness.solve
    stiffness.solve = lambda *given: [0.999 * part for part in solve(*given)]
    assert stiffness.under(np.zeros((3, 2, 3))).error / N == approx(0.001 * 6 / 2)


@pytest.mark.parametrize(("m", "N"), UNITS)
@pytest.mark.parametrize("way", [1, -1])
def test_the_error_of_a_loop_on_soft_springs_is_the_rounding_of_its_motion(m, N, way):
    """It moves by about 1e8 and its members' stiffness is about 1, in the units given."""
    stiffness = equations(m, N, 1e-8, [{"node": "A", "force": np.full(3, way * N)}])
    assert 0.1 < stiffness.under(np.zeros((3, 2, 3))).error / N / (1e8 * np.finfo(float).eps) < 10


def test_a_free_motion_moves_its_freedom_by_one_and_strains_nothing():
    motion = straight({"A": "pinned", "B": ["y"]}).free_motions(np.array([4]))
    assert motion.ravel() == approx([0, 0, 0, 0, 1, 0, 0, 0, -2, 0, 1, 0], abs=1e-12)


def test_a_frame_with_one_redundant_is_recast_but_only_once():
    stiffness, loads = straight({"A": "fixed", "B": ["z"]}), np.linspace(1, 2, 12)
    exact = stiffness.solve(loads, np.zeros(6))[0]
    for expected in approx(exact), approx(exact, 0.05):
        passes = spoil(stiffness, 0.3, 0)
        assert stiffness.solve(loads, np.zeros(6))[0] == expected
    stiffness.solve(loads, np.zeros(6), np.inf)
    assert len(passes) == 4


@pytest.mark.parametrize("way", [(1, 1, 1), (1, -1, 1), (-1, 2, -3)])
def test_the_error_does_not_depend_on_the_sign_of_the_loads(way):
    def error(sign):
        moved = dict(zip("xyz", sign * np.array(way), strict=True))
        supports = {
            "A": {"held": "fixed", "moved": moved},
            "B": {
                "springs": {"x": 1e8, "z": 1e4},
                "moved": {"x": sign * way[0], "z": sign * way[2]},
            },
        }
        return straight(supports).under(np.zeros((1, 2, 3))).error

    assert error(1) == approx(error(-1), 1e-6, 0)
