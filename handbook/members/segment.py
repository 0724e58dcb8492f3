"""One straight segment of a solved bar: its own axes and its six diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handbook.errors import InputError
from handbook.members.diagram import Diagram
from handbook.members.layout import Ends, Link, label
from handbook.members.resultants import NAMES, Resultants
from handbook.sections.section import Section
from handbook.units import Array, Measure, to_float

_PARALLEL = 1e-9


@dataclass(frozen=True, eq=False, repr=False)
class Segment:
    """x runs from the first of its `nodes`, at `origin`. The rows of `axes` are x, y and z.

    `intensity` holds the global load per length at both ends, and `coefficients` a polynomial
    in x for each resultant, lowest power first.
    """

    nodes: Ends
    origin: Array
    length: float
    axes: Array
    intensity: Array
    coefficients: Array
    section: Section | None

    @property
    def name(self) -> str:
        """Its nodes' names, joined."""
        return label(self.nodes)

    @cached_property
    def diagrams(self) -> dict[str, Diagram]:
        """The six diagrams by name. Each is an attribute too: `segment.My`."""
        rows = zip(NAMES, self.coefficients.tolist(), strict=True)
        return {name: Diagram((0.0, self.length), (tuple(row),)) for name, row in rows}

    def __getattr__(self, name: str) -> Diagram:
        if name not in NAMES:
            raise AttributeError(f"a segment has no {name}; its diagrams are {', '.join(NAMES)}")
        return self.diagrams[name]

    def at(self, x: Measure) -> Resultants:
        """The resultants at a distance from the first node."""
        distance = to_float(x, "m", "x")
        return Resultants(*(diagram(distance) for diagram in self.diagrams.values()))

    @cached_property
    def start(self) -> Resultants:
        """The resultants at the first node."""
        return self.at(0.0)

    @cached_property
    def end(self) -> Resultants:
        """The resultants at the second node."""
        return self.at(self.length)

    @property
    def stations(self) -> list[float]:
        """Its ends, and the places between where a resultant levels out."""
        xs = sorted(mark.x for diagram in self.diagrams.values() for mark in diagram.landmarks)
        return list({round(x / self.length, 9): x for x in xs}.values())

    def __repr__(self) -> str:
        return f"<segment {self.name}, {self.length:g} m>"


def own_axes(directions: Array, links: Sequence[Link]) -> Array:
    """For each unit direction the rows x, y, z. y is Z × x, or +Y if x is vertical."""
    y = np.cross((0, 0, 1), directions)
    y[np.linalg.norm(y, axis=1) < _PARALLEL] = (0, 1, 0)
    for i, link in enumerate(links):
        if link.z_axis is not None:
            y[i] = np.cross(link.z_axis, directions[i])
            if np.linalg.norm(y[i]) < _PARALLEL:
                raise InputError(f"z_axis of segment {label(link.nodes)} must not lie along it")
    z = np.cross(directions, y)
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    return np.stack([directions, np.cross(z, directions), z], axis=1) + 0.0


def polynomials(force: Array, moment: Array, intensity: Array, lengths: Array) -> Array:
    """Of shape (segments, 6, 4), from the resultants at x = 0 and the loads, all in own axes.

    They integrate dF/dx = −q, dMy/dx = Vz and dMz/dx = −Vy.
    """
    first, last = intensity[:, 0], intensity[:, 1]
    table = np.zeros((len(lengths), 6, 4))
    table[:, :3, :3] = np.stack([force, -first, (first - last) / (2 * lengths[:, None])], axis=-1)
    table[:, 3:, 0] = moment
    table[:, 4, 1:] = table[:, 2, :3] / (1, 2, 3)
    table[:, 5, 1:] = -table[:, 1, :3] / (1, 2, 3)
    return table + 0.0
