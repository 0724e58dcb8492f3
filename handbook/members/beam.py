"""A straight beam of uniform stiffness, bent in the xy plane."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple

from handbook.errors import InputError
from handbook.members import macaulay, spans
from handbook.members.beam_loads import BeamLoad, Couple, LineLoad, PointLoad, positions
from handbook.members.diagram import Diagram
from handbook.members.polynomials import NOISE, Coefficients, total
from handbook.units import Measure, to_float, to_positive


class BeamReaction(NamedTuple):
    """What a support exerts on the beam: a force in N, up, and a moment in N·m, anticlockwise."""

    force: float
    moment: float


@dataclass(frozen=True, init=False, eq=False)
class Beam:
    """A beam on any "pinned" and "fixed" supports, keyed by position, as its `reactions` are.

        dV/dx = q,  dM/dx = V,  EI·d²y/dx² = M

    Up, anticlockwise and sagging are positive. Units are m, N and radians. `EI`, in N·m², is needed
    only for the slope and the deflection. The beam is straight, uniform and elastic, on rigid
    supports, determinate or not. Deflections are small, and take no account of shear strain.

    >>> beam = Beam(4, supports={0: "pinned", 4: "pinned"}, loads=[PointLoad(1, "-8 kN")])
    >>> round(beam.reactions[4].force), round(beam.moment.extreme.value)
    (2000, 6000)
    """

    length: float
    EI: float | None
    supports: Mapping[float, str]
    loads: tuple[BeamLoad, ...]

    def __init__(
        self,
        length: Measure,
        EI: "Measure | None" = None,
        supports: Mapping[Any, str] = MappingProxyType({}),
        loads: Iterable[BeamLoad] = (),
    ) -> None:
        vars(self).update(
            length=to_positive(length, "m", "length"),
            EI=None if EI is None else to_positive(EI, "N*m**2", "EI"),
            loads=tuple(loads) if isinstance(loads, Iterable) else (loads,),
        )
        for i, load in enumerate(self.loads):
            if not isinstance(load, BeamLoad):
                raise InputError(f"loads[{i}] = {load!r} must be a PointLoad, LineLoad or Couple")
            for x in positions(load):
                self._check_position(x, f"loads[{i}]")
        vars(self).update(supports=self._read_supports(supports))

    @cached_property
    def reactions(self) -> Mapping[float, BeamReaction]:
        """Each support's reaction, under its position in m."""
        pairs = zip(self.supports, self._solution[1], strict=True)
        return MappingProxyType({x: BeamReaction(*reaction) for x, reaction in pairs})

    @cached_property
    def shear(self) -> Diagram:
        """V in N."""
        return self._diagram(0, 1)

    @cached_property
    def moment(self) -> Diagram:
        """M in N·m."""
        return self._diagram(1, 1)

    @cached_property
    def slope(self) -> Diagram:
        """θ in radians."""
        return self._diagram(2, self.EI)

    @cached_property
    def deflection(self) -> Diagram:
        """y in m."""
        return self._diagram(3, self.EI)

    @property
    def macaulay(self) -> macaulay.Expressions:
        """q, V, M, EI·θ and EI·y as sums of singularity functions."""
        forces = [PointLoad(x, reaction.force) for x, reaction in self.reactions.items()]
        couples = [Couple(x, reaction.moment) for x, reaction in self.reactions.items()]
        _, _, slope, deflection = self._solution[0][0]
        every_load = [*self.loads, *forces, *couples]
        return macaulay.expressions(every_load, self.length, slope[0], deflection[0])

    def _diagram(self, which: int, divisor: float | None) -> Diagram:
        if divisor is None:
            raise InputError("the slope and the deflection need the stiffness: Beam(EI=...)")
        pieces = (tuple(c / divisor for c in piece[which]) for piece in self._solution[0])
        return Diagram(self._breaks, tuple(pieces))

    @cached_property
    def _breaks(self) -> tuple[float, ...]:
        """Where anything happens. Positions that differ by rounding alone are one."""
        xs = [*self.supports, *(x for load in self.loads for x in positions(load))]
        slack = NOISE * self.length
        inner = sorted(x for x in xs if slack < x < self.length - slack)
        return (0.0, *(b for a, b in pairwise([0.0, *inner]) if b - a > slack), self.length)

    def _index(self, x: float) -> int:
        found = bisect_left(self._breaks, x - 2 * NOISE * self.length)
        return min(found, len(self._breaks) - 1)

    @cached_property
    def _solution(self) -> tuple[list[list[Coefficients]], list[tuple[float, float]]]:
        breaks = self._breaks
        forces, couples, intensities, gradients = ([0.0] * len(breaks) for _ in range(4))
        for load in self.loads:
            if isinstance(load, LineLoad):
                for i in range(self._index(load.start), self._index(load.end)):
                    growth = load.gradient * (breaks[i] - load.start)
                    intensities[i] = total([intensities[i], load.intensity, growth])
                    gradients[i] = total([gradients[i], load.gradient])
            elif isinstance(load, PointLoad):
                forces[self._index(load.x)] += load.force
            else:
                couples[self._index(load.x)] += load.moment
        stretches = [
            spans.Stretch(b - a, (intensities[i], gradients[i]), forces[i + 1], couples[i + 1])
            for i, (a, b) in enumerate(pairwise(breaks))
        ]
        supports = {self._index(x): kind == "fixed" for x, kind in self.supports.items()}
        return spans.solve(stretches, spans.State(forces[0], 0.0 - couples[0]), supports)

    def _read_supports(self, given: Mapping[Any, str]) -> Mapping[float, str]:
        if not isinstance(given, Mapping):
            raise InputError(f'supports = {given!r} must be like {{0: "fixed", 3: "pinned"}}')
        supports = sorted(
            (to_float(x, "m", "a support's position"), str(kind).strip().lower())
            for x, kind in given.items()
        )
        for x, kind in supports:
            self._check_position(x, "a support")
            if kind not in ("pinned", "fixed"):
                raise InputError(f"the support at {x:g} m is {kind!r}; write 'pinned' or 'fixed'")
        for (a, _), (b, _) in pairwise(supports):
            if b - a < 1000 * NOISE * self.length:
                raise InputError(f"two supports stand at x = {a:g} m")
        if [kind for _, kind in supports] in ([], ["pinned"]):
            raise InputError("the beam is a mechanism: it needs a fixed support, or two supports")
        return MappingProxyType(dict(supports))

    def _check_position(self, x: float, what: str) -> None:
        if not -NOISE <= x / self.length <= 1 + NOISE:
            raise InputError(f"{what} at x = {x:g} m lies off the beam, 0 to {self.length:g} m")
