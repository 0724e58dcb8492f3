"""Hooke's law and strain energy for an isotropic material."""

from typing import NamedTuple, Self

import numpy as np

from handbook.errors import InputError
from handbook.strength.material import Material, required
from handbook.strength.stress import Stress, as_stress
from handbook.strength.tensor import SymmetricTensor
from handbook.units import Measure, Real, to_array


class Strain(SymmetricTensor):
    """A small strain, or an array of them.

        xx = ∂u/∂x,  xy = (∂u/∂y + ∂v/∂x)/2 = γxy/2

    Components are pure numbers, and the shears are half the engineering shear strains γ. It holds
    while all are much less than 1.

    A component left out is zero, so `Strain(xx=..., yy=..., xy=...)` is plane strain, with zz = 0.
    Strains measured on a free surface are plane stress, where zz = −ν·(xx + yy)/(1 − ν). Typed in
    without that zz they give wrong stresses, even of the wrong sign: use `Strain.from_rosette`.

    >>> Strain(xy=0.001).principal
    array([ 0.001,  0.   , -0.001])
    """

    _unit = ""

    @classmethod
    def from_rosette(cls, readings: Measure, angles: Measure, material: Material) -> Self:
        """The strain under three or more gauges on a free surface, which lies in the xy plane.

            reading = xx·cos²θ + yy·sin²θ + xy·sin 2θ,  zz = −ν·(xx + yy)/(1 − ν)

        `angles` run from x toward y, in radians or as "45 deg". There is one reading to a gauge, or
        one row of them. More than three gauges are fitted by least squares. It needs `poisson`, and
        takes no account of a gauge's transverse sensitivity.

        >>> steel = Material(E="200 GPa", poisson=0.25)
        >>> e = Strain.from_rosette([400e-6, 150e-6, -100e-6], [0, "45 deg", "90 deg"], steel)
        >>> round(e.zz * 1e6), round(e.stress(steel).xx / 1e6)
        (-100, 80)
        """
        nu = required(material, "poisson", "a rosette")
        measured, theta = to_array(readings, "", "readings"), to_array(angles, "rad", "angles")
        if theta.ndim != 1 or theta.size < 3 or measured.shape[:1] != theta.shape:
            raise InputError(
                "a rosette needs three or more angles and one reading for each, not the shapes "
                f"{theta.shape} and {measured.shape}"
            )
        if np.abs(theta).max() > 2.001 * np.pi:
            raise InputError(
                f"an angle of {np.abs(theta).max():g} radians is more than a full turn; "
                'write degrees as "45 deg"'
            )
        if (np.abs(measured) > 0.2).any():
            raise InputError(
                f"a reading of {np.abs(measured).max():g} is no small strain; "
                "write 100 microstrain as 100e-6"
            )
        gauges = np.column_stack([np.cos(theta) ** 2, np.sin(theta) ** 2, np.sin(2 * theta)])
        if np.linalg.matrix_rank(gauges, tol=1e-3) < 3:
            raise InputError(
                "the gauges must lie along three different lines; 0° and 180° are the same line"
            )
        xx, yy, xy = np.tensordot(np.linalg.pinv(gauges), measured, 1)
        return cls(xx, yy, -nu * (xx + yy) / (1 - nu), xy)

    @property
    def volumetric(self) -> Real:
        """The change of volume per unit volume."""
        return self.xx + self.yy + self.zz

    def stress(self, material: Material) -> Stress:
        """The stress that causes this strain: σ = 2G·ε + λ·εV·1."""
        E, nu = _constants(material)
        if nu == 0.5:
            raise InputError("poisson = 0.5 leaves the pressure undetermined; it must be below 0.5")
        two_G, lame = E / (1 + nu), E * nu / ((1 + nu) * (1 - 2 * nu))
        return two_G * Stress(*self.components) + lame * self.volumetric * Stress(1, 1, 1)


class StrainEnergy(NamedTuple):
    """Elastic energy per unit volume, in J/m³: total = volume + distortion."""

    total: Real
    volume: Real
    distortion: Real


def strain(stress: Stress, material: Material) -> Strain:
    """The strain that a stress causes, by Hooke's law.

        ε = ((1 + ν)·σ − ν·I1·1)/E

    Stress is in Pa, and strain is a pure number. It holds for an isotropic material below its
    proportional limit, and needs `E` and `poisson`.

    >>> e = strain(Stress(xx="200 MPa"), Material(E="200 GPa", poisson=0.3))
    >>> round(e.along([1, 0, 0]), 6), round(e.along([0, 1, 0]), 6)
    (0.001, -0.0003)
    """
    E, nu = _constants(material)
    times_E = (1 + nu) * as_stress(stress) - 3 * nu * stress.hydrostatic
    return Strain(*(component / E for component in times_E.components))


def strain_energy(stress: Stress, material: Material) -> StrainEnergy:
    """The energy per unit volume, and its parts that change volume and shape.

        volume     = (1 − 2ν)·I1²/(6E)
        distortion = (1 + ν)·((σ1 − σ2)² + (σ2 − σ3)² + (σ3 − σ1)²)/(6E)

    Energies are in J/m³. They hold where Hooke's law does, and need `E` and `poisson`.

    >>> strain_energy(Stress(xy="80 MPa"), Material(E="200 GPa", poisson=0.25))
    StrainEnergy(total=40000.0, volume=0.0, distortion=40000.0)
    """
    volume = _work(as_stress(stress).hydrostatic, material)
    distortion = _work(stress.deviatoric, material)
    return StrainEnergy(volume + distortion, volume, distortion)


def _work(s: Stress, material: Material) -> Real:
    e = strain(s, material)
    return (s.xx * e.xx + s.yy * e.yy + s.zz * e.zz) / 2 + s.xy * e.xy + s.yz * e.yz + s.xz * e.xz


def _constants(material: Material) -> tuple[float, float]:
    return required(material, "E", "Hooke's law"), required(material, "poisson", "Hooke's law")
