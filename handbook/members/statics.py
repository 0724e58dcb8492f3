"""The forces in a tree of rigidly joined segments on determinate supports, by statics alone."""

from typing import NamedTuple

import numpy as np

from handbook.members.junctions import walk
from handbook.members.mesh import Mesh, cleaned
from handbook.members.polynomials import NOISE
from handbook.units import Array

_SINGULAR = 1e-9


class Forces(NamedTuple):
    """The resultants at each element's start, and a reaction for each restrained freedom.

    Statics also gives the force and moment about the root that are `left_over` by the reactions.
    """

    starts: Array
    reactions: Array
    notes: tuple[str, ...] = ()
    left_over: Array | None = None


def by_statics(mesh: Mesh, intensity: Array) -> Forces | None:
    """None for a bar with a loop, a release or a redundant support, or one out of balance."""
    scheme, size = mesh.scheme, mesh.scheme.size
    restrained = [(scheme.index[node], i) for node, i in scheme.supports.restrained]
    if scheme.has_releases or len(mesh.ends) >= len(mesh.points) or len(restrained) > 6:
        return None
    spread = _totals(mesh, intensity)
    applied = _about_root(mesh.loads, mesh.points[mesh.loaded])
    solved = _reactions(restrained, mesh.points, np.vstack([spread, applied]), size)
    if solved is None:
        return None
    found, left_over = solved
    on_points, held = np.zeros((2, len(mesh.points), 6))
    np.add.at(on_points, mesh.loaded, applied)
    nodes, freedoms = np.transpose(restrained)
    held[nodes, freedoms] = found
    on_points[nodes] += _about_root(held[nodes], mesh.points[nodes])
    force, moment, magnitude = _at_starts(mesh, on_points, spread)
    moment -= np.cross(mesh.places[:, 0], force)
    force = cleaned(mesh.in_own_axes(force), magnitude[:, None])
    moment = cleaned(mesh.in_own_axes(moment), magnitude[:, None] * size)
    return Forces(np.hstack([force, moment]), found, left_over=left_over)


def _reactions(
    restrained: list[tuple[int, int]], arms: Array, loads: Array, size: float
) -> tuple[Array, Array] | None:
    """Bearings may leave a motion free, such as the spin of a shaft, if no load drives it."""
    scale = np.repeat([1, size], 3)  # moments over the size compare with forces
    nodes, freedoms = np.transpose(restrained)
    matrix = _about_root(np.eye(6)[freedoms], arms[nodes] / size).T
    load, largest = loads.sum(axis=0) / scale, np.abs(loads / scale).sum()
    solution, _, _, singular = np.linalg.lstsq(matrix, -load)
    rest = matrix @ solution + load
    if singular.min() < _SINGULAR or np.abs(rest).max() > _SINGULAR * largest:
        return None
    solution, rest = (np.where(np.abs(x) > NOISE * largest, x, 0) for x in (solution, rest))
    return solution * scale[freedoms], rest * scale


def _totals(mesh: Mesh, intensity: Array) -> Array:
    """Each distributed load as a row of force and moment: two triangles, each at its third."""
    starts, ends = mesh.places.swapaxes(0, 1)
    forces = intensity * mesh.lengths[:, None, None] / 2
    places = np.stack([2 * starts + ends, starts + 2 * ends], axis=1) / 3
    return np.hstack([forces.sum(axis=1), np.cross(places, forces).sum(axis=1)])


def _about_root(rows: Array, arms: Array) -> Array:
    return np.hstack([rows[:, :3], rows[:, 3:] + np.cross(arms, rows[:, :3])])


def _at_starts(mesh: Mesh, on_points: Array, on_elements: Array) -> tuple[Array, Array, Array]:
    """The force and the moment about the root on each element's first face, from the tips inward.

    The third result is the size of the loads that were summed, against which noise is judged.
    """
    scheme, weights = mesh.scheme, np.repeat([1, 1 / mesh.scheme.size], 3)
    beyond, own = (np.column_stack([r, np.abs(r) @ weights]) for r in (on_points, on_elements))
    is_uncut = len(mesh.ends) == len(scheme.ends)
    order = scheme.order if is_uncut else walk(len(mesh.points), mesh.ends.tolist(), scheme.root)
    for i, near, far in reversed(order):
        beyond[near] += beyond[far] + own[i]
    tips = np.empty(len(order), np.intp)
    tips[[i for i, _, _ in order]] = [far for _, _, far in order]
    # The face carries what lies ahead of it, or the opposite of what lies behind.
    faces = np.where((tips == mesh.ends[:, 1])[:, None], beyond[tips] + own, -beyond[tips])
    return faces[:, :3], faces[:, 3:6], np.abs(faces[:, 6])
