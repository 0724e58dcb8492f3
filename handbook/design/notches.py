"""Stress concentration at the shoulder of a round bar."""

from functools import lru_cache
from math import acos, ceil, log, pi
from typing import NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.units import Array, Measure, Real, read_only, to_positive

POISSON = 0.3
DIAMETER_RATIOS = 1.001, 10.0  # the range of D/d
FILLET_RATIOS = 0.001, 2.0  # the range of r/d
_ROUNDING = 1e-9  # by which a ratio at the end of its range may miss it
_ON_THE_FILLET = 8  # elements
_GROWTH = 2.1  # of each element over the last, away from the fillet
_REACH = 2.5  # radii of plain bar on either side, over which the disturbance dies away


class ShoulderFactors(NamedTuple):
    """The peak stress at a fillet over the nominal stress in the smaller diameter."""

    tension: float
    bending: float
    torsion: float


class ShoulderField(NamedTuple):
    """A half-section's nodes, in m, and at each the largest principal stress over the nominal one.

    All are grids of one shape. `x` runs along the bar from the start of the fillet, and
    `radius[:, -1]` is the surface. Every second row and column is an edge of the elements.
    """

    x: Array
    radius: Array
    tension: Array
    bending: Array
    torsion: Array

    @property
    def factors(self) -> ShoulderFactors:
        """The peak of each stress."""
        return ShoulderFactors(*(float(stress[:, -1].max()) for stress in self[2:]))

    @property
    def elements(self) -> int:
        """How many there are."""
        rows, columns = self.x.shape
        return int((rows // 2) * (columns // 2))


def shoulder_factors(D: Measure, d: Measure, r: Measure) -> ShoulderFactors:
    """The stress concentration factors Kt where a round bar steps from diameter d up to D.

        σmax = tension·4N/(πd²),  σmax = bending·32M/(πd³),  τmax = torsion·16T/(πd³)

    `r` is the fillet's radius, and all three are in m. A fillet larger than the step runs out on
    the larger diameter. The factors are computed by finite elements, for an elastic solid bar with
    ν = 0.3 and no other notch or load within a diameter. σmax is the largest principal stress.
    For D/d from 1.001 to 10 and r/d from 0.001 to 2 they are within 1 % of converged values; other
    shoulders are refused. The usual charts are up to a quarter lower, for sharp fillets in tension.

    >>> [round(factor, 1) for factor in shoulder_factors("45 mm", "30 mm", "3 mm")]
    [2.1, 1.8, 1.4]
    """
    return shoulder_field(D, d, r).factors


def shoulder_field(D: Measure, d: Measure, r: Measure, refinement: float = 1) -> ShoulderField:
    """The mesh and the stresses behind `shoulder_factors`.

    `refinement`, from 0.25 to 4, multiplies the number of elements in each direction.
    """
    large, small, fillet = (to_positive(v, "m", name) for v, name in [(D, "D"), (d, "d"), (r, "r")])
    if large <= small:
        raise InputError(f"D = {D!s} must be greater than d = {d!s}: the order is D, d, r")
    ratios = {"D/d": (large / small, DIAMETER_RATIOS), "r/d": (fillet / small, FILLET_RATIOS)}
    for name, (ratio, (least, most)) in ratios.items():
        if not least * (1 - _ROUNDING) <= ratio <= most * (1 + _ROUNDING):
            raise InputError(
                f"{name} = {ratio:.5g} is outside {least:g} to {most:g}, where the factors have "
                "been verified; check the units of D, d and r"
            )
    if not 0.25 <= refinement <= 4:
        raise InputError(f"refinement = {refinement} must be from 0.25 to 4")
    unit = _solved(large / small - 1, 2 * fillet / small, refinement)
    return unit._replace(x=unit.x * small / 2, radius=unit.radius * small / 2)


@lru_cache(maxsize=64)
def _solved(step: float, fillet: float, refinement: float) -> ShoulderField:
    from handbook.design.axisymmetric import stresses  # here, to keep `import handbook` quick

    x, radius = _grid(step, fillet, refinement)
    found = stresses(radius, x, POISSON)
    return ShoulderField(x, radius, **{load: read_only(found[load]) for load in found})


def _grid(step: float, fillet: float, refinement: float) -> tuple[Array, Array]:
    """Nodes for a smaller radius of 1, on straight lines from the axis to the surface.

    The lines lean by up to 45° at the shoulder, so that they meet both the bar and the face.
    """
    sweep = acos(max(1 - step / fillet, 0))
    size = min(fillet * sweep, 1) / _ON_THE_FILLET
    lean, outer = sweep / (pi / 2), 1 + step

    before = _graded(_REACH, size / 2, refinement)[::-1]
    # The peak is nearer the start of the fillet, so the elements are smaller there.
    angle = sweep * _with_midpoints(np.linspace(0, 1, ceil(_ON_THE_FILLET * refinement) + 1) ** 1.5)
    end = fillet * np.sin(sweep)
    parts: list[tuple[Real, Real, Real]] = [  # of the surface: x, the radius and the lean
        (-before, 1, lean * (1 - before / _REACH)),
        (fillet * np.sin(angle), 1 + fillet * (1 - np.cos(angle)), lean),
    ]
    if (face := step - fillet) > 1e-4 * fillet:
        parts.append((end, 1 + fillet + _graded(face, 2 * size, refinement), lean))
    after = _graded(_REACH * outer, max(2 * size, face / 2), refinement)
    parts.append((end + after, outer, lean * (1 - after / after[-1])))

    rows = [np.array(np.broadcast_arrays(*part)) for part in parts]
    x, radius, slope = np.hstack([rows[0], *(row[:, 1:] for row in rows[1:])])[:, :, None]
    depth = _graded(1, size / 4, refinement)[::-1]
    return x + slope * radius * depth, radius * (1 - depth)


def _graded(length: float, first: float, refinement: float) -> Array:
    """Nodes from 0 to `length`, whose elements grow steadily from about the size `first`."""
    ratio = 1 + (_GROWTH - 1) * length / first
    count = ceil(refinement * log(ratio) / log(_GROWTH))
    edges = ratio ** np.linspace(0, 1, count + 1) - 1
    return length * _with_midpoints(edges / edges[-1])


def _with_midpoints(edges: Array) -> Array:
    return np.interp(np.arange(2 * edges.size - 1) / 2, np.arange(edges.size), edges)
