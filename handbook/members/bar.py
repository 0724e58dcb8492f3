"""A cranked bar: a tree of straight segments in space, on statically determinate supports."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.members import layout
from handbook.members.layout import Action, Link, label
from handbook.members.polynomials import NOISE
from handbook.members.segment import Segment, own_axes, polynomials
from handbook.members.supports import reactions
from handbook.units import Array, Measure, read_only


class Joint(NamedTuple):
    """All that acts on a node cut free: each segment there, by its name; a load; a reaction."""

    segments: Mapping[str, Action]
    load: Action | None
    reaction: Action | None

    @property
    def residual(self) -> Action:
        """The sum of it all, which is zero but for rounding."""
        actions = [*self.segments.values(), *filter(None, (self.load, self.reaction))]
        return Action(*np.sum(actions, axis=0))


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Bar:
    """A cranked bar, solved by statics for its reactions and the six diagrams of each segment.

        dN/dx = −qx,  dVy/dx = −qy,  dVz/dx = −qz,  dT/dx = 0,  dMy/dx = Vz,  dMz/dx = −Vy

    The arguments mirror a problem file. Vectors are global, in m, N, N·m and N/m.

        nodes     {"A": [X, Y, Z], ...}
        segments  pairs of nodes, or {"nodes": pair, "z_axis": vector, "section": section}
        supports  {"D": "fixed"}, "pinned", or a list out of x, y, z, rx, ry, rz
        loads     {"node": "A", "force": vector, "moment": vector}, or
                  {"segment": pair, "intensity": vector, "intensity_end": vector}

    The segments are straight and rigidly joined, and may branch. A closed loop, a redundant support
    and a mechanism are refused.

    >>> bar = Bar(
    ...     {"A": [0, 0, 0], "B": [2, 0, 0], "C": [2, 3, 0]}, [("A", "B"), ("B", "C")],
    ...     {"C": "fixed"}, [{"node": "A", "force": [0, 0, -10]}],
    ... )
    >>> round(bar.segment("A", "B").end.My), round(bar.segment("B", "C").start.T)
    (20, 20)
    """

    nodes: Mapping[str, Array]
    segments: tuple[Segment, ...]
    supports: Mapping[str, tuple[str, ...]]
    node_loads: Mapping[str, Action]
    reactions: Mapping[str, Action]

    def __init__(
        self,
        nodes: Mapping[str, Measure],
        segments: Iterable[Any],
        supports: Mapping[str, Any],
        loads: Iterable[Mapping[str, Any]] = (),
    ) -> None:
        positions = layout.read_nodes(nodes)
        links = layout.read_links(segments, positions)
        node_loads, intensities = layout.read_loads(loads, positions, links)
        vars(self).update(
            nodes=MappingProxyType(positions),
            supports=MappingProxyType(layout.read_supports(supports, positions)),
            node_loads=MappingProxyType(node_loads),
        )
        if not self.supports:
            raise InputError("the bar is a mechanism: it has no support")
        self._solve(links, intensities)

    def segment(self, start: str, end: str) -> Segment:
        """The segment that was listed as running from one node to the other."""
        for segment in self._meeting.get(start, ()):
            if segment.nodes == (start, end):
                return segment
            if segment.nodes == (end, start):
                raise InputError(f"that segment runs from {end} to {start}; name it that way")
        raise InputError(f"no segment runs from {start!r} to {end!r}")

    def joint(self, node: str) -> Joint:
        """The free body of a node, made from the ends of the diagrams."""
        if node not in self.nodes:
            raise InputError(f"node = {node!r} is not a node of this bar")
        actions = {}
        for segment in self._meeting[node]:
            # A joint at a segment's start has a face that looks along +x; at its end, along −x.
            face = segment.start if segment.nodes[0] == node else -1 * segment.end
            actions[segment.name] = Action(*np.reshape(face.components, (2, 3)) @ segment.axes)
        return Joint(actions, self.node_loads.get(node), self.reactions.get(node))

    def __repr__(self) -> str:
        return f"<bar of {len(self.segments)} segments, held at {', '.join(self.supports)}>"

    @cached_property
    def _meeting(self) -> dict[str, list[Segment]]:
        meeting: dict[str, list[Segment]] = {name: [] for name in self.nodes}
        for segment in self.segments:
            for node in segment.nodes:
                meeting[node].append(segment)
        return meeting

    def _solve(self, links: Sequence[Link], intensities: Array) -> None:
        root = next(iter(self.supports))
        arms = {name: position - self.nodes[root] for name, position in self.nodes.items()}
        starts, ends = np.array([[arms[n] for n in link.nodes] for link in links]).swapaxes(0, 1)
        lengths = np.linalg.norm(ends - starts, axis=1)
        size = float(np.abs([starts, ends]).max())
        if (short := np.flatnonzero(lengths <= NOISE * size)).size:
            raise InputError(f"segment {label(links[short[0]].nodes)} has zero length")
        order = layout.walk(self.nodes, links, root)

        spread = _totals(starts, ends, intensities, lengths)
        applied = _about_root(self.node_loads, arms)
        found = reactions(self.supports, arms, np.vstack([spread, *applied.values()]), size)
        for node, action in _about_root(found, arms).items():
            applied[node] = applied.get(node, 0) + action
        force, moment, magnitude = _at_starts(order, links, applied, spread, size)
        moment -= np.cross(starts, force)

        axes = own_axes((ends - starts) / lengths[:, None], links)
        force, moment, own = (
            np.einsum("nij,n...j->n...i", axes, v) for v in (force, moment, intensities)
        )
        table = polynomials(
            _cleaned(force, magnitude[:, None]),
            _cleaned(moment, magnitude[:, None] * size),
            _cleaned(own, np.abs(own).max(axis=2, keepdims=True)),
            lengths,
        )
        arrays = zip(lengths.tolist(), *map(read_only, (axes, intensities, table)), strict=True)
        segments = tuple(
            Segment(link.nodes, self.nodes[link.nodes[0]], *rest, link.section)  # type: ignore[call-arg]
            for link, rest in zip(links, arrays, strict=True)
        )
        vars(self).update(segments=segments, reactions=MappingProxyType(found))


def _totals(starts: Array, ends: Array, intensities: Array, lengths: Array) -> Array:
    """Each distributed load as a row of force and moment: two triangles, each at its third."""
    forces = intensities * lengths[:, None, None] / 2
    places = np.stack([2 * starts + ends, starts + 2 * ends], axis=1) / 3
    return np.hstack([forces.sum(axis=1), np.cross(places, forces).sum(axis=1)])


def _about_root(actions: Mapping[str, Action], arms: Mapping[str, Array]) -> dict[str, Array]:
    rows = np.reshape(list(actions.values()), (-1, 6))
    rows[:, 3:] += np.cross(np.reshape([arms[node] for node in actions], (-1, 3)), rows[:, :3])
    return dict(zip(actions, rows, strict=True))


def _at_starts(
    order: Sequence[tuple[int, str, str]],
    links: Sequence[Link],
    on_nodes: Mapping[str, Array],
    on_segments: Array,
    size: float,
) -> tuple[Array, Array, Array]:
    """The force and the moment about the root on each segment's first face, from the tips inward.

    The third result is the size of the loads that were summed, against which noise is judged.
    """

    def with_size(rows: Array) -> Array:
        return np.concatenate([rows, np.abs(rows) @ np.repeat([[1], [1 / size]], 3, axis=0)], -1)

    beyond = {node: with_size(row) for node, row in on_nodes.items()}
    own, faces = with_size(on_segments), np.zeros((len(links), 7))
    for i, near, far in reversed(order):
        tip = beyond.get(far, 0.0)
        whole = tip + own[i]
        beyond[near] = beyond.get(near, 0.0) + whole
        # The face carries what lies ahead of it, or the opposite of what lies behind.
        faces[i] = whole if links[i].nodes[0] == near else -tip
    return faces[:, :3], faces[:, 3:6], np.abs(faces[:, 6])


def _cleaned(values: Array, beside: Array) -> Array:
    return np.where(np.abs(values) > NOISE / 100 * beside, values, 0)
