"""A straight beam, bent in the xy plane."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.members import beam_input, macaulay, spans, transfer
from handbook.members.beam_loads import BeamLoad, Couple, LineLoad, PointLoad, moved, positions
from handbook.members.beam_supports import Spring, Support, by_position, check_held
from handbook.members.diagram import Diagram
from handbook.members.polynomials import NOISE, total
from handbook.units import Measure, to_positive


class BeamReaction(NamedTuple):
    """What a support exerts on the beam: a force in N, up, and a moment in N·m, anticlockwise."""

    force: float
    moment: float


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Beam:
    """A beam on any supports, which are keyed by position, as its `reactions` are.

        dV/dx = q,  dM/dx = V,  EI·d²y/dx² = M

    A support is "fixed", "pinned" (or "pin"), "roller" or a `Spring`. With no axial force, a roller
    acts as a pin does: both can pull as well as push. At each of the `hinges`, M is zero and the
    slope may jump. `EI`, in N·m², is one value, or for a stepped beam a mapping such as
    {0: 1e6, 2: 2e6}, where each holds from its position on. It is needed only for the slope, the
    deflection, and the share of a redundant spring.

    Up, anticlockwise and sagging are positive. Units are m, N and radians. The beam is straight and
    elastic, determinate or not. Deflections are small, and take no account of shear strain.

    >>> beam = Beam(4, supports={0: "pinned", 4: "roller"}, loads=[PointLoad(1, "-8 kN")])
    >>> round(beam.reactions["4000 mm"].force), round(beam.moment.extreme.value)
    (2000, 6000)
    """

    length: float
    EI: float | Mapping[float, float] | None
    supports: Mapping[float, Support]
    loads: tuple[BeamLoad, ...]
    hinges: tuple[float, ...]

    def __init__(
        self,
        length: Measure,
        EI: "Measure | Mapping[Any, Measure] | None" = None,
        supports: Mapping[Any, Support] = MappingProxyType({}),
        loads: Iterable[BeamLoad] = (),
        hinges: "Measure | Iterable[Measure]" = (),
    ) -> None:
        metres = to_positive(length, "m", "length")
        set_fields(
            self,
            length=metres,
            EI=beam_input.read_stiffness(metres, EI),
            loads=beam_input.read_loads(metres, loads),
            supports=beam_input.read_supports(metres, supports),
            hinges=beam_input.read_hinges(metres, hinges),
        )
        held = {self._at(x): kind for x, kind in self.supports.items()}
        self._check_hinges(held)
        check_held(held, [self._at(x) for x in self.hinges], self.length)
        restraints = len(held) + list(held.values()).count("fixed")
        if EI is None and self._has_springs and restraints > 2 + len(self.hinges):
            raise InputError(
                "the share of the load that a spring takes depends on the beam's stiffness: "
                "give Beam(EI=...)"
            )

    def __repr__(self) -> str:
        names = ["length", "EI", "supports", "loads", *["hinges"] * bool(self.hinges)]
        shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in names)
        return f"{type(self).__qualname__}({shown})"

    @cached_property
    def reactions(self) -> Mapping[float, BeamReaction]:
        """Each support's reaction, under its position: in m, or as "700 mm"."""
        found = (BeamReaction(*reaction) for reaction in self._solution.reactions)
        return by_position(zip(self.supports, found, strict=True), self.length)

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
        return self._diagram(2, self._first_EI)

    @cached_property
    def deflection(self) -> Diagram:
        """y in m."""
        return self._diagram(3, self._first_EI)

    @property
    def macaulay(self) -> macaulay.Expressions:
        """q, V, M, EI·θ and EI·y as sums of singularity functions. A hinge is a step in EI·θ."""
        if isinstance(self.EI, Mapping):
            raise InputError(
                "Macaulay's expressions for EI·θ and EI·y need one EI, and this beam is stepped; "
                "read its shear, moment, slope and deflection instead"
            )
        if self.EI is None and self._has_springs:
            raise InputError("on a spring, EI·θ and EI·y depend on the stiffness: Beam(EI=...)")
        forces = [PointLoad(x, reaction.force) for x, reaction in self.reactions.items()]
        couples = [Couple(x, reaction.moment) for x, reaction in self.reactions.items()]
        every_load = [moved(load, self._at) for load in (*self.loads, *forces, *couples)]
        slope, deflection = self._diagram(2, 1), self._diagram(3, 1)
        kinks = [(self._at(x), float(slope(x) - slope(x, "left"))) for x in self.hinges]
        starts = slope.pieces[0][0], deflection.pieces[0][0]
        return macaulay.expressions(filter(None, every_load), self.length, *starts, kinks)

    def _diagram(self, which: int, divisor: float | None) -> Diagram:
        if divisor is None:
            raise InputError("the slope and the deflection need the stiffness: Beam(EI=...)")
        pieces = (tuple(c / divisor for c in piece[which]) for piece in self._solution.pieces)
        return Diagram(self._breaks, tuple(pieces))

    @property
    def _steps(self) -> Mapping[float, float]:
        return self.EI if isinstance(self.EI, Mapping) else {0.0: self.EI or 1.0}

    @property
    def _first_EI(self) -> float | None:
        """What the solution's slopes and deflections are multiplied by."""
        return self.EI[0.0] if isinstance(self.EI, Mapping) else self.EI

    @property
    def _has_springs(self) -> bool:
        return any(isinstance(support, Spring) for support in self.supports.values())

    @cached_property
    def _breaks(self) -> tuple[float, ...]:
        """Where anything happens. Positions that differ by rounding alone are one."""
        loaded = (x for load in self.loads for x in positions(load))
        xs = [*self.supports, *self.hinges, *self._steps, *loaded]
        slack = NOISE * self.length
        inner = sorted(x for x in xs if slack < x < self.length - slack)
        return (0.0, *(b for a, b in pairwise([0.0, *inner]) if b - a > slack), self.length)

    def _at(self, x: float) -> float:
        return self._breaks[self._index(x)]

    def _index(self, x: float) -> int:
        return bisect_right(self._breaks, x + 2 * NOISE * self.length) - 1

    @cached_property
    def _solution(self) -> spans.Solution:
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
        first = spans.State(forces[0], 0.0 - couples[0])
        supports = {self._index(x): kind for x, kind in self.supports.items()}
        if not (self.hinges or self._has_springs or isinstance(self.EI, Mapping)):
            return spans.solve(stretches, first, {i: k == "fixed" for i, k in supports.items()})

        steps = {self._index(x): EI for x, EI in self._steps.items()}
        EI = steps[0]
        for i, stretch in enumerate(stretches):
            EI = steps.get(i, EI)
            stretches[i] = stretch._replace(flexibility=steps[0] / EI)
        hinges = [self._index(x) for x in self.hinges]
        return transfer.solve(stretches, first, supports, hinges, steps[0])

    def _check_hinges(self, held: Mapping[float, Support]) -> None:
        hinges = set(map(self._at, self.hinges))
        for x in sorted(hinges):
            if held.get(x) == "fixed":
                raise InputError(
                    f"the hinge at x = {x:g} m is on a fixed support; make the support 'pinned', "
                    "or move the hinge to the side that is free to turn"
                )
        for i, load in enumerate(self.loads if hinges else ()):
            if isinstance(load, Couple) and load.moment and self._at(load.x) in hinges:
                raise InputError(
                    f"loads[{i}] is a couple on the hinge at x = {load.x:g} m, which carries no "
                    "moment; move it a little, onto the side that it turns"
                )
