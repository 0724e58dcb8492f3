"""Beams against SymPy's, which solves them in exact fractions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import handbook as hb

LENGTH, EI = 12, 5000
ROUNDING = 1e-11  # of the largest value; theirs is exact, and we zero what cancels to 1e-12
SUPPORTS = {
    "simply supported": {0: "pinned", 12: "pinned"},
    "two overhangs": {2: "pinned", 9: "pinned"},
    "fixed on the left": {0: "fixed"},
    "fixed on the right": {12: "fixed"},
    "propped": {0: "fixed", 10: "pinned"},
    "fixed at both ends": {0: "fixed", 12: "fixed"},
    "three spans": {0: "pinned", 3: "pinned", 8: "pinned", 12: "pinned"},
    "fixed in the middle": {1: "pinned", 5: "fixed", 11: "pinned"},
}


def random_loads(seed):
    """Whole numbers, so that loads also fall on supports, on ends and on each other."""
    random = np.random.default_rng(seed)
    x1, x2, x3 = random.integers(0, LENGTH + 1, 3).tolist()
    start, end = sorted(random.choice(LENGTH + 1, 2, replace=False).tolist())
    F1, F2, M, q, gradient = random.integers(-20, 21, 5).tolist()
    line = hb.LineLoad(start, end, q, q + gradient * (end - start))
    return [hb.PointLoad(x1, F1), hb.PointLoad(x2, F2), hb.Couple(x3, M), line]


def solved_by_sympy(module, supports, loads):
    """The beam, and each support's force and moment. Its couples are positive clockwise."""
    beam = module.Beam(LENGTH, EI, 1)
    unknowns = {
        x: np.atleast_1d(beam.apply_support(x, "fixed" if kind == "fixed" else "pin"))
        for x, kind in supports.items()
    }
    for load in loads:
        if isinstance(load, hb.PointLoad):
            beam.apply_load(int(load.force), int(load.x), -1)
        elif isinstance(load, hb.Couple):
            beam.apply_load(-int(load.moment), int(load.x), -2)
        else:
            for power, value in enumerate([load.intensity, load.gradient]):
                beam.apply_load(int(value), int(load.start), power, end=int(load.end))
    beam.solve_for_reaction_loads(*np.concatenate(list(unknowns.values())))
    found = ([float(beam.reaction_loads[u]) for u in pair] for pair in unknowns.values())
    return beam, [(force, -sum(moment)) for force, *moment in found]


def assert_close(ours, theirs, name):
    assert_allclose(ours, theirs, 0, ROUNDING * np.abs(theirs).max(), err_msg=name)


@pytest.mark.parametrize(("seed", "scheme"), list(enumerate(SUPPORTS)))
def test_reactions_and_all_four_diagrams(peer, seed, scheme):
    supports, loads = SUPPORTS[scheme], random_loads(seed)
    ours = hb.Beam(LENGTH, EI, supports, loads)
    module = peer("sympy.physics.continuum_mechanics.beam")
    theirs, reactions = solved_by_sympy(module, supports, loads)
    assert_close(list(ours.reactions.values()), reactions, "reactions")

    curves = {  # with loads positive upward, its shear and its moment have the other sign
        "shear": -theirs.shear_force(),
        "moment": -theirs.bending_moment(),
        "slope": theirs.slope(),
        "deflection": theirs.deflection(),
    }
    thirds = range(1, 3 * LENGTH, 3)  # one point between each two places where a jump may be
    for name, curve in curves.items():
        exact = [curve.subs(theirs.variable, peer("sympy").Rational(n, 3)) for n in thirds]
        assert_close(getattr(ours, name)(np.divide(thirds, 3)), np.array(exact, float), name)
