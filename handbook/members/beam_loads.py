"""Loads on a beam. Up and anticlockwise are positive."""

from dataclasses import dataclass
from typing import TypeAlias

from handbook.errors import InputError
from handbook.units import Measure, to_float


@dataclass(frozen=True, init=False)
class PointLoad:
    """A force in N at `x`."""

    x: float
    force: float

    def __init__(self, x: Measure, force: Measure) -> None:
        vars(self).update(x=to_float(x, "m", "x"), force=to_float(force, "N", "force"))


@dataclass(frozen=True, init=False)
class Couple:
    """A moment in N·m at `x`."""

    x: float
    moment: float

    def __init__(self, x: Measure, moment: Measure) -> None:
        vars(self).update(x=to_float(x, "m", "x"), moment=to_float(moment, "N*m", "moment"))


@dataclass(frozen=True, init=False)
class LineLoad:
    """A load in N/m from `start` to `end`: uniform, or running linearly to `intensity_end`."""

    start: float
    end: float
    intensity: float
    intensity_end: float

    def __init__(
        self,
        start: Measure,
        end: Measure,
        intensity: Measure,
        intensity_end: "Measure | None" = None,
    ) -> None:
        last = intensity if intensity_end is None else intensity_end
        vars(self).update(
            start=to_float(start, "m", "start"),
            end=to_float(end, "m", "end"),
            intensity=to_float(intensity, "N/m", "intensity"),
            intensity_end=to_float(last, "N/m", "intensity_end"),
        )
        if self.end <= self.start:
            raise InputError(f"end = {end!s} must be greater than start = {start!s}")

    @property
    def gradient(self) -> float:
        """How fast the intensity grows along x, in N/m²."""
        return (self.intensity_end - self.intensity) / (self.end - self.start)


BeamLoad: TypeAlias = PointLoad | Couple | LineLoad


def positions(load: BeamLoad) -> tuple[float, ...]:
    """Where a load acts, or starts and ends."""
    return (load.start, load.end) if isinstance(load, LineLoad) else (load.x,)
