"""Loads that drive a free motion: a mechanism, unless they balance to within their rounding."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.members.kinematics import Kinematics
from handbook.members.layout import FREEDOMS
from handbook.members.stiffness import State, Stiffness
from handbook.units import Array

ACCEPTED = 0.005
_NOISE = 1e-9
_NAMED = 3
_AT_ONCE = 16


class Motion(NamedTuple):
    """Words for a free motion: what loads do in it, what would stop it, and how far it goes."""

    action: str
    cure: str
    travel: float
    is_turn: bool


def check_balance(stiffness: Stiffness, state: State, intensity: Array) -> tuple[str, ...]:
    """Notes on the loads that are slightly out of balance. Those further out are refused.

    The measure is the loads' net work in the motion, over the work of those that drive it.
    """
    frame, notes = stiffness.frame, []
    for _, motion, works in _driven(stiffness, state, intensity):
        net, gross = abs(works.sum()), np.abs(works).sum()
        if net <= _NOISE * gross:
            continue
        share = 2 * net / (gross + net)
        action, cure, travel, is_turn = describe(frame, motion)
        amount = f"{float(f'{net / travel:.3g}'):.12g} {'N·m' if is_turn else 'N'}"
        amount += f" ({100 * share:.2g} %)" if share < 0.99 else ""
        if share > ACCEPTED * (1 + _NOISE):
            raise InputError(
                f"the bar is a mechanism: {_lone_support(frame)}the loads {action}, and "
                f"nothing holds that. They are out of balance by {amount}. Balance them to "
                f"within {100 * ACCEPTED:g} %, or {cure}."
            )
        notes.append(
            f"The loads that {action} are out of balance by {amount}. That is taken as "
            "rounding, and is left out of the reactions."
        )
    more = [f"So are those in {len(notes) - _NAMED} more free motions."] * (len(notes) > _NAMED)
    return (*notes[:_NAMED], *more)


def left_over(stiffness: Stiffness, state: State, intensity: Array) -> Array:
    """On each freedom, the load that nothing holds: the loads' work in its free motion."""
    loads = np.zeros(stiffness.frame.count)
    for freedom, _, works in _driven(stiffness, state, intensity):
        loads[freedom] = works.sum()
    return loads


def _driven(
    stiffness: Stiffness, state: State, intensity: Array
) -> Iterator[tuple[int, Array, Array]]:
    """The idle freedoms that are loaded, worst first, each with its motion and the loads' works."""
    frame, mesh = stiffness.frame, stiffness.frame.mesh
    left = np.abs(state.reactions / stiffness.load_arms)[frame.idle]
    forces = np.append(state.forces / stiffness.force_arms, mesh.loads / stiffness.load_arms[:6])
    noise = _NOISE * np.abs(forces).max() + 100 * state.error
    driven = frame.idle[np.argsort(-left, kind="stable")[: np.count_nonzero(left > noise)]]
    shares = (intensity + intensity.sum(axis=1, keepdims=True)) * mesh.lengths[:, None, None] / 6
    for first in range(0, len(driven), _AT_ONCE):
        freedoms = driven[first : first + _AT_ONCE]
        for freedom, motion in zip(freedoms, stiffness.free_motions(freedoms).T, strict=True):
            on_points = mesh.loads * motion[6 * mesh.loaded[:, None] + np.arange(6)]
            # The elements' own ends, since a node may be a hair off the span that it joins.
            ends = [(at @ motion).reshape(-1, 6)[:, :3] for at in (frame.at_start, frame.at_end)]
            on_spans = shares * (np.stack(ends, axis=1) @ mesh.axes)
            yield freedom, motion, np.append(on_points, on_spans)


def describe(frame: Kinematics, motion: Array) -> Motion:
    """A free motion in words."""
    mesh, scheme = frame.mesh, frame.mesh.scheme
    moves = motion[: 6 * len(scheme.names)].reshape(-1, 6) * np.repeat([1, scheme.size], 3)
    hinges = np.abs(motion[6 * len(mesh.points) :]) * scheme.size
    small = 1e-6 * max(np.abs(moves).max(), hinges.max(initial=0))
    slides, turns = np.abs(moves[:, :3]).round(9), np.abs(moves[:, 3:]).round(9)
    if slides.max() > small:
        node, way = np.unravel_index(slides.argmax(), slides.shape)
    else:
        node, way = np.unravel_index(turns.argmax(), turns.shape)
        node, way = (scheme.root if turns[scheme.root, way] > small else node), way + 3
    name, direction = scheme.names[node], FREEDOMS[way]
    if hinges.max(initial=0) <= small:  # the whole bar moves as one
        spin, root = moves[scheme.root, 3:], scheme.names[scheme.root]
        is_turn = bool(np.abs(spin).max() > small)
        axis = spin / scheme.size if is_turn else moves[scheme.root, :3]
        action = f"{'turn it about an axis' if is_turn else 'slide it'} along {_direction(axis)}"
        cure = f"hold {FREEDOMS[3 * is_turn + np.abs(axis).round(9).argmax()]} at {root}"
        if is_turn and way < 3:
            action += f" (node {name} moves in {direction})"
            cure += f", or {direction} at {name}"
        return Motion(action, cure, float(np.linalg.norm(axis)), is_turn)
    if np.abs(moves).max() <= small:
        segment = scheme.name_of(mesh.owner[frame.hinges[hinges.argmax(), 0]])
        cure = "release rx at only one of its ends"
        return Motion(f"spin segment {segment}", cure, hinges.max() / scheme.size, True)
    travel = abs(motion[6 * node + way])
    if way < 3:
        cure = f"hold {direction} at {name}, brace it with a segment, or remove a release"
        return Motion(f"move node {name} in {direction}", cure, travel, False)
    cure = f"hold {direction} at {name}, or remove a release"
    return Motion(f"turn node {name} in {direction}", cure, travel, True)


def _direction(vector: Array) -> str:
    way = (vector / np.linalg.norm(vector)).round(3) + 0.0
    return "XYZ"[np.abs(way).argmax()] if np.count_nonzero(way) == 1 else str(way.tolist())


def _lone_support(frame: Kinematics) -> str:
    supports = frame.mesh.scheme.supports
    free = [way for i, way in enumerate(FREEDOMS) if i not in frame.restrained % 6]
    if len(supports.held) > 1 or not free:
        return ""
    return f"its only support, {next(iter(supports.held))}, leaves {', '.join(free)} free; "
