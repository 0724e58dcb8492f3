"""A simply supported beam under a force and a line load: its reactions and a deflection."""

from collections.abc import Iterator

import numpy as np
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

import handbook as hb
from benchmarks.measure import Row, race

EI = 2_000_000


def ours() -> list[float]:
    loads = [hb.PointLoad(2, -8000), hb.LineLoad(3, 6, -6000)]
    beam = hb.Beam(6, EI, {0: "pinned", 6: "pinned"}, loads)
    return [beam.reactions[0].force, beam.reactions[6].force, float(beam.deflection(3))]


def theirs() -> list[float]:
    clear_cache()  # or it would look up much of the last run's answer
    beam = Beam(6, EI, 1)
    unknowns = beam.apply_support(0, "pin"), beam.apply_support(6, "roller")
    beam.apply_load(-8000, 2, -1)
    beam.apply_load(-6000, 3, 0, end=6)
    beam.solve_for_reaction_loads(*unknowns)
    forces = [beam.reaction_loads[unknown] for unknown in unknowns]
    return [float(value) for value in (*forces, beam.deflection().subs(beam.variable, 3))]


def rows() -> Iterator[Row]:
    np.testing.assert_allclose(ours(), theirs(), rtol=1e-12)
    mine, peer = race(ours, theirs)
    yield Row("Beam with two loads, and its deflection", mine, "SymPy's `Beam`", peer, 100)
