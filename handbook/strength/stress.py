"""The state of stress at a point."""

from typing import NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.strength.tensor import SymmetricTensor, plane_axes
from handbook.units import Measure, Real, plain, to_direction


class Invariants(NamedTuple):
    """The coefficients of σ³ − I1·σ² + I2·σ − I3 = 0, in Pa, Pa² and Pa³."""

    I1: Real
    I2: Real
    I3: Real


class MohrCircle(NamedTuple):
    """A circle in the σ-τ plane, in Pa."""

    centre: Real
    radius: Real


class InPlane(NamedTuple):
    """The extremes met while an element turns within one plane, in Pa.

    `angle` leads from the plane's first axis to `maximum`, and lies in (−π/2, π/2].
    """

    maximum: Real
    minimum: Real
    max_shear: Real
    angle: Real


class Stress(SymmetricTensor):
    """A state of stress, or an array of them. Tension is positive.

        σ³ − I1·σ² + I2·σ − I3 = 0 has the roots σ1 ≥ σ2 ≥ σ3, which are principal
        τmax = (σ1 − σ3)/2

    Components are in Pa: any finite numbers, or arrays of them that broadcast together. For a
    matrix of them, use `Stress.from_matrix`.

    >>> s = Stress(xx="100 MPa", yy="50 MPa")
    >>> s.principal / 1e6
    array([100.,  50.,   0.])
    >>> s.in_plane().max_shear / 1e6, s.max_shear / 1e6
    (25.0, 50.0)
    """

    _unit = "Pa"

    @property
    def invariants(self) -> Invariants:
        """The three combinations of components that no rotation changes."""
        xx, yy, zz, xy, yz, xz = self.components
        return Invariants(
            I1=xx + yy + zz,
            I2=xx * yy + yy * zz + zz * xx - xy**2 - yz**2 - xz**2,
            I3=xx * yy * zz + 2 * xy * yz * xz - xx * yz**2 - yy * xz**2 - zz * xy**2,
        )

    @property
    def max_shear(self) -> Real:
        """The maximum shear stress on any plane, (σ1 − σ3)/2."""
        s1, _, s3 = self.deviatoric.principal  # a large pressure would round the difference away
        return plain((s1 - s3) / 2)

    @property
    def mohr_circles(self) -> tuple[MohrCircle, ...]:
        """The circles on σ1 and σ3, on σ1 and σ2, and on σ2 and σ3."""
        s1, s2, s3 = self.principal
        pairs = (s1, s3), (s1, s2), (s2, s3)
        return tuple(MohrCircle(plain((a + b) / 2), plain((a - b) / 2)) for a, b in pairs)

    def in_plane(self, plane: str = "xy") -> InPlane:
        """The extremes within the plane "xy", "yz" or "zx".

        They are principal stresses only if no shear acts across that plane.
        """
        i, j = plane_axes(plane)
        m = self.matrix + 0.0  # a negative zero would turn +90° into −90°
        centre, half_difference = (m[i, i] + m[j, j]) / 2, (m[i, i] - m[j, j]) / 2
        radius = np.hypot(half_difference, m[i, j])
        angle = np.arctan2(m[i, j], half_difference) / 2
        return InPlane(*map(plain, (centre + radius, centre - radius, radius, angle)))

    def shear_on(self, normal: Measure) -> Real:
        """The magnitude of the shear stress on the plane with this normal."""
        n = to_direction(normal, "normal")
        traction = np.einsum("ij...,j->...i", self.matrix, n)
        return plain(np.linalg.norm(np.cross(traction, n), axis=-1))


def as_stress(stress: object) -> Stress:
    """The argument `stress`, if it is what it should be."""
    if not isinstance(stress, Stress):
        raise InputError(f"stress = {stress!r} must be a Stress, such as Stress(xx=...)")
    return stress
