"""The reactions of statically determinate supports."""

from collections.abc import Mapping, Sequence

import numpy as np

from handbook.errors import InputError
from handbook.members.layout import FREEDOMS, Action
from handbook.units import Array, read_only

_SINGULAR = 1e-9
_NOISE = 1e-12


def reactions(
    supports: Mapping[str, Sequence[str]], arms: Mapping[str, Array], loads: Array, size: float
) -> dict[str, Action]:
    """What the supports exert to balance the loads.

    `loads` has a row of force and moment for each load. The moments and the nodes' `arms` are
    taken from one point, and `size` is the bar's. Bearings may leave a motion free, such as the
    spin of a shaft, if the loads do not drive it.
    """
    unknowns = [(node, FREEDOMS.index(held)) for node in supports for held in supports[node]]
    scale = np.repeat([1, size], 3)  # moments over the size compare with forces
    matrix = np.column_stack([_unit_action(arms[node] / size, i) for node, i in unknowns])
    _, singular, combinations = np.linalg.svd(matrix, full_matrices=False)
    if len(unknowns) > 6 or singular.min() < _SINGULAR:
        spare = 1 - (combinations[singular >= _SINGULAR] ** 2).sum(axis=0) > _SINGULAR
        named = [f"{FREEDOMS[i]} at {n}" for (n, i), s in zip(unknowns, spare, strict=True) if s]
        raise InputError(
            f"the supports are redundant: statics cannot share the load between "
            f"{', '.join(named[:12])}{', ...' * (len(named) > 12)}. Release one, and try again."
        )
    if len(supports) == 1 and len(unknowns) < 6:
        ((node, held),) = supports.items()
        free = ", ".join(freedom for freedom in FREEDOMS if freedom not in held)
        raise InputError(f"the bar is a mechanism: its only support, {node}, leaves {free} free")
    load, largest = loads.sum(axis=0) / scale, np.abs(loads / scale).sum()
    solution = np.linalg.lstsq(matrix, -load)[0]
    if np.abs(rest := matrix @ solution + load).max() > _SINGULAR * largest:
        raise InputError(f"the bar is a mechanism: {_free_motion(rest)}")
    found = {node: np.zeros(6) for node in supports}
    for (node, i), amount in zip(unknowns, solution, strict=True):
        found[node][i] = amount * scale[i] if abs(amount) > _NOISE * largest else 0
    return {node: Action(*read_only(six).reshape(2, 3)) for node, six in found.items()}


def _unit_action(arm: Array, freedom: int) -> Array:
    force, moment = np.eye(6)[freedom].reshape(2, 3)
    return np.concatenate([force, moment + np.cross(arm, force)])


def _free_motion(rest: Array) -> str:
    """What is left unbalanced is itself a motion that the supports allow and the loads drive."""
    slide, spin = rest.reshape(2, 3)
    turns = np.abs(spin).max() > 1e-6 * np.abs(slide).max()
    way = spin if turns else slide
    way = (way / np.linalg.norm(way)).round(3) + 0.0
    along = "XYZ"[np.abs(way).argmax()] if np.count_nonzero(way) == 1 else str(way.tolist())
    motion = f"turn it about an axis along {along}" if turns else f"slide it along {along}"
    return f"the loads {motion}, and no support holds that. Balance them, or add a support."
