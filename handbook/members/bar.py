"""A bar: any frame of straight segments in space, from a cantilever to a truss."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.members.analysis import Analysis
from handbook.members.bar_loads import SAME_PLACE
from handbook.members.deflection import Curve, Displacement, farthest
from handbook.members.layout import Action
from handbook.members.mesh import Mesh
from handbook.members.properties import AnySection, read_section
from handbook.members.scheme import Scheme
from handbook.members.segment import Piece, Segment
from handbook.strength.material import Material
from handbook.units import Array, Measure, read_only


class Joint(NamedTuple):
    """All that acts on a node cut free: each segment there, by its name; a load; a reaction."""

    segments: Mapping[str, Action]
    load: Action | None
    reaction: Action | None

    @property
    def residual(self) -> Action:
        """The sum of it all, which is zero but for rounding and for the bar's `unbalanced`."""
        actions = [*self.segments.values(), *filter(None, (self.load, self.reaction))]
        return Action(*np.sum(actions, axis=0))


class Farthest(NamedTuple):
    """The size in m of the largest translation, where it is, and the global vector itself."""

    value: float
    segment: Segment
    x: float
    translation: Array


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Bar:
    """A frame of straight segments, solved for its reactions and the six diagrams of each.

        dN/dx = −qx,  dVy/dx = −qy,  dVz/dx = −qz,  dT/dx = 0,  dMy/dx = Vz,  dMz/dx = −Vy

    The arguments mirror a problem file. Vectors are global, and all is in SI units.

        nodes     {"A": [X, Y, Z], ...}; one that lies on a span joins it
        segments  pairs of nodes, or {"nodes": pair, "z_axis": vector, "section": section,
                  "release_start": turns, "release_end": turns}, with turns out of rx, ry, rz
        supports  {"D": "fixed"}, "pinned", "roller", a list out of x, y, z, rx, ry, rz, or
                  {"held": list, "springs": {"z": stiffness}, "moved": {"z": distance}}
        loads     {"node": "A", "force": vector, "moment": vector}
                  {"segment": pair, "at": x, "force": vector, "moment": vector}
                  {"segment": pair, "intensity": vector, "intensity_end": vector,
                   "between": [x1, x2]}
                  {"segment": pair, "temperature": rise, "pressure": inside}
                  {"gravity": vector}
        section   that of the segments which have none of their own
        material  that of all

    Statics solves a determinate bar, and the stiffness method any other. The segments are linear
    elastic Euler-Bernoulli members that warp freely, and displacements are small. Shear strain is
    left out, and loads act through the shear centre. A section or a material constant is needed
    only if the answer depends on it. A motion that nothing holds is accepted if no load drives it.

    >>> bar = Bar(
    ...     {"A": [0, 0, 0], "B": [2, 0, 0], "C": [2, 3, 0]}, [("A", "B"), ("B", "C")],
    ...     {"C": "fixed"}, [{"node": "A", "force": [0, 0, -10]}],
    ... )
    >>> round(bar.segment("A", "B").end.My), round(bar.segment("B", "C").start.T)
    (20, 20)
    >>> propped = Bar(
    ...     {"A": [0, 0, 0], "B": [4, 0, 0]}, [("A", "B")], {"A": "fixed", "B": "roller"},
    ...     [{"segment": ("A", "B"), "at": 2, "force": [0, 0, -16]}],
    ... )
    >>> propped.reactions["B"].force.round(9).tolist()
    [0.0, 0.0, 5.0]
    """

    nodes: Mapping[str, Array]
    segments: tuple[Segment, ...]
    supports: Mapping[str, tuple[str, ...]]
    node_loads: Mapping[str, Action]
    reactions: Mapping[str, Action]
    springs: Mapping[str, Mapping[str, float]]
    moved: Mapping[str, Mapping[str, float]]
    gravity: Array | None
    section: AnySection | None
    material: Material | None
    _analysis: Analysis

    def __init__(
        self,
        nodes: Mapping[str, Measure],
        segments: Iterable[Any],
        supports: Mapping[str, Any],
        loads: Iterable[Mapping[str, Any]] = (),
        section: AnySection | None = None,
        material: Material | None = None,
    ) -> None:
        mesh = Mesh(Scheme(nodes, segments, supports, loads))
        self._fill(Analysis(mesh, read_section(section, "section"), _read_material(material)))

    def segment(self, start: str, end: str) -> Segment:
        """The segment that was listed as running from one node to the other."""
        for segment in self._meeting.get(start, ()):
            if segment.nodes == (start, end):
                return segment
            if segment.nodes == (end, start):
                raise InputError(f"that segment runs from {end} to {start}; name it that way")
        raise InputError(f"no segment runs from {start!r} to {end!r}; name one as it was listed")

    def joint(self, node: str) -> Joint:
        """The free body of a node, made from the ends of the diagrams, or from their jumps."""
        if node not in self.nodes:
            raise InputError(f"node = {node!r} is not a node of this bar")
        actions = {}
        for segment in self._meeting[node]:
            if node in segment.nodes:
                # A joint at a segment's start has a face that looks along +x; at its end, along −x.
                face = segment.start if segment.nodes[0] == node else -1 * segment.end
                actions[segment.name] = Action(*np.reshape(face.components, (2, 3)) @ segment.axes)
            else:
                actions[segment.name] = _passing(segment, node, self.nodes[node])
        return Joint(actions, self.node_loads.get(node), self.reactions.get(node))

    def with_section(self, section: AnySection | None) -> "Bar":
        """The same bar with another common section. It is solved again only if it has to be."""
        return self._remade(read_section(section, "section"), self.material)

    def with_material(self, material: Material | None) -> "Bar":
        """The same bar of another material."""
        return self._remade(self.section, _read_material(material))

    @property
    def depends_on_section(self) -> bool:
        """Whether the forces depend on the common section, through its weight or its stiffness."""
        return self._analysis.depends_on_section

    @property
    def redundancy(self) -> int:
        """The degree of static indeterminacy, in space: 0 if statics alone finds the forces."""
        return self._analysis.redundancy

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Sentences on what was assumed or is in doubt, to be shown with the results."""
        return self._analysis.notes

    @cached_property
    def unbalanced(self) -> Mapping[str, Action]:
        """What loads that only nearly balance leave over in a free motion, by the node it is at."""
        return _actions(self._analysis.unbalanced)

    @cached_property
    def displacements(self) -> Mapping[str, Displacement]:
        """Of each node. At a hinge, a node turns with the segments that are not released there.

        A motion that nothing holds, such as a shaft's spin, is taken as zero at one node: the
        first support, if the whole bar moves in it.
        """
        rows = zip(self.nodes, self._analysis.deflected[0], strict=False)
        return MappingProxyType({node: Displacement(*row) for node, row in rows})

    @cached_property
    def largest_displacement(self) -> Farthest:
        """The point of the whole bar that moves farthest, found exactly. Of equals, the first."""
        mesh = self._analysis.mesh
        element, distance = farthest(self._analysis.deflected[1], mesh.lengths)
        segment, x = self.segments[mesh.owner[element]], float(mesh.bounds[element, 0] + distance)
        translation = segment.displacement(x).translation
        return Farthest(float(np.linalg.norm(translation)), segment, x, translation)

    @property
    def buckling_factor(self) -> float:
        """The factor on all loads, temperatures and settlements at which the bar buckles.

            det(K + λ·Kg) = 0,  which for a pinned strut is  λ·|N| = π²·E·I/L²

        It is within 0.1 % for flexural buckling of the perfect, elastic frame, in any direction,
        under loads that keep theirs. Torsional, lateral-torsional and local buckling are left out,
        and so are yielding and crookedness, which make a real strut weaker. It is infinite if
        nothing is in compression, and 0 if compression topples a motion that nothing holds.

        >>> from handbook import Circle, Material
        >>> column = Bar(
        ...     {"A": [0, 0, 0], "B": [0, 0, 4]}, [("A", "B")], {"A": "fixed"},
        ...     [{"node": "B", "force": [0, 0, -1000]}], Circle(0.04), Material(E=200e9),
        ... )
        >>> round(column.buckling_factor, 3)
        3.876
        """
        stability = self._analysis.stability
        return stability.buckling.factor if stability else np.inf

    @property
    def buckling_mode(self) -> tuple[Curve, ...] | None:
        """The buckled shape of each segment, with a largest translation of 1. None if none."""
        stability = self._analysis.stability
        return stability.mode if stability else None

    def __repr__(self) -> str:
        return f"<bar of {len(self.segments)} segments, held at {', '.join(self.supports)}>"

    @cached_property
    def _meeting(self) -> dict[str, list[Segment]]:
        meeting: dict[str, list[Segment]] = {name: [] for name in self.nodes}
        for segment in self.segments:
            for node in *segment.nodes, *dict(segment.inner_nodes):
                meeting[node].append(segment)
        return meeting

    def _remade(self, section: AnySection | None, material: Material | None) -> "Bar":
        bar = object.__new__(type(self))
        bar._fill(Analysis(self._analysis.mesh, section, material, self._analysis))
        return bar

    def _fill(self, analysis: Analysis) -> None:
        scheme = analysis.mesh.scheme
        held, springs, moved = scheme.supports
        reactions = {node: np.zeros(6) for node in held}
        for (node, i), amount in zip(
            scheme.supports.restrained, analysis.forces.reactions, strict=True
        ):
            reactions[node][i] = amount
        set_fields(
            self,
            nodes=MappingProxyType(scheme.nodes),
            segments=tuple(_segments(analysis)),
            supports=MappingProxyType(held),
            node_loads=_actions(scheme.loads.on_nodes),
            reactions=_actions(reactions),
            springs=MappingProxyType({n: MappingProxyType(own) for n, own in springs.items()}),
            moved=MappingProxyType({n: MappingProxyType(own) for n, own in moved.items()}),
            gravity=scheme.loads.gravity,
            section=analysis.section,
            material=analysis.material,
            _analysis=analysis,
        )


def _read_material(given: object) -> Material | None:
    if given is None or isinstance(given, Material):
        return given
    raise InputError(f'material = {given!r} must be a material, like Material(E="200 GPa")')


def _actions(rows: Mapping[str, Array]) -> Mapping[str, Action]:
    return MappingProxyType({n: Action(*read_only(row).reshape(2, 3)) for n, row in rows.items()})


def _segments(analysis: Analysis) -> Iterator[Segment]:
    mesh, scheme, loads = analysis.mesh, analysis.mesh.scheme, analysis.mesh.scheme.loads
    intensities, first = read_only(loads.intensities + analysis.weight), mesh.first.tolist()
    numbers = np.column_stack([scheme.lengths, loads.temperature, loads.pressure]).tolist()
    for i, link in enumerate(scheme.links):
        length, temperature, pressure = numbers[i]
        inside: dict[str, Any] = {}
        if first[i + 1] - first[i] > 1:
            own = slice(first[i], first[i + 1])
            starts, ends = mesh.bounds[own].T.tolist()
            pieces = map(Piece, starts, ends, analysis.table[own], analysis.intensity[own])
            inside = {
                "inner_nodes": tuple((scheme.names[c.node], c.x) for c in scheme.inner.get(i, ())),
                "point_loads": tuple(loads.points.get(i, ())),
                "partial_loads": tuple(loads.parts.get(i, ())),
                "_pieces": tuple(pieces),
            }
        yield Segment(
            link.nodes,
            scheme.nodes[link.nodes[0]],
            length,
            scheme.axes[i],
            intensities[i],
            analysis.table[first[i]],
            link.section,
            link.release_start,
            link.release_end,
            temperature,
            pressure,
            _shape=partial(analysis.shape_of, i),
            **inside,
        )


def _passing(segment: Segment, node: str, position: Array) -> Action:
    """What a segment exerts on a node of its span: the jump, and its own point loads there."""
    x = dict(segment.inner_nodes)[node]
    slack = SAME_PLACE * segment.length / 2
    x = min((piece.start for piece in segment.pieces), key=lambda start: abs(start - x))
    jump = segment.at(x) + -1 * segment.at(x, "left")
    force, moment = np.reshape(jump.components, (2, 3)) @ segment.axes
    for load in segment.point_loads:
        if abs(load.x - x) <= slack:
            force, moment = force + load.force, moment + load.moment
    return Action(force, moment + np.cross(segment.origin + x * segment.axes[0] - position, force))
