"""The buckling of a bar in compression, with the data that it turns out to need."""

from functools import cached_property

import numpy as np

from handbook.members.balance import describe
from handbook.members.buckling import Buckling, buckle, curves
from handbook.members.deflection import Curve
from handbook.members.elastic import Elastic
from handbook.members.properties import missing
from handbook.members.scheme import Scheme
from handbook.members.toppling import free_motions
from handbook.units import Array

_NO_SHARE = 1e-6  # of the mode's strain energy
_PARALLEL = 1e-9  # the sine of an angle that is only rounding


class Stability:
    """`axial` holds each element's polynomial for N."""

    def __init__(self, elastic: Elastic, axial: Array) -> None:
        self.elastic, self.axial = elastic, axial
        self.free = free_motions(elastic.stiffness, axial)

    @property
    def notes(self) -> tuple[str, ...]:
        """A sentence on the free motion that topples, if one does."""
        if self.free.toppling is None:
            return ()
        action, cure, *_ = describe(self.elastic.frame, self.free.toppling)
        return (
            f"The bar is unstable as it is supported: compression would {action} at any load, so "
            f"its buckling factor is 0. If the real part is held against that, {cure}.",
        )

    @cached_property
    def buckling(self) -> Buckling:
        """Stand-ins for G and J are too soft, so a mode that twists nothing holds for real ones."""
        elastic, makeup = self.elastic, self.elastic.makeup
        if self.free.toppling is not None:
            return buckle(elastic.stiffness, self.axial, self.free)
        directions = elastic.frame.mesh.axes[:, 0]
        is_straight = np.abs(np.cross(directions, directions[0])).max() < _PARALLEL
        stretches = not is_straight or _is_held_aslant(elastic.frame.mesh.scheme, directions[0])
        needed = ("section", "Iy", "Iz", "E") + ("area",) * stretches
        if keys := [key for key in needed if makeup.lacks(key)]:
            raise missing("the buckling factor depends", keys)
        stiffness = elastic.stiffness if is_straight else elastic.with_torsion[0]
        found = buckle(stiffness, self.axial, self.free)
        twists = found.twist > _NO_SHARE / len(found.twist)
        if keys := [key for key in ("J", "poisson") if makeup.lacks(key, twists)]:
            raise missing("the buckled shape twists a segment, so its factor depends", keys)
        if twists.any() and stiffness is not elastic.with_torsion[0]:
            return buckle(elastic.with_torsion[0], self.axial, self.free)
        return found

    @cached_property
    def mode(self) -> tuple[Curve, ...] | None:
        """The buckled shape of each segment."""
        factor, translations, _ = self.buckling
        return curves(self.elastic.frame.mesh, translations) if factor < np.inf else None


def _is_held_aslant(scheme: Scheme, direction: Array) -> bool:
    """Whether a support acts neither along a straight bar nor across it, so a sway stretches it."""
    ways = [way for way, part in zip("xyz", direction, strict=True) if abs(part) > _PARALLEL]
    held, springs, _ = scheme.supports
    return any(
        len({np.inf if way in held[node] else springs.get(node, {}).get(way) for way in ways}) > 1
        for node in held
    )
