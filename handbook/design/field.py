"""The stress anywhere in a section under all six resultants and a pressure, by superposition."""

from collections.abc import Collection, Mapping
from functools import cached_property
from types import MappingProxyType

import numpy as np

from handbook.design.normal import unit_stresses
from handbook.design.pressure import Pressure, as_pressure, as_tube, lame, thrust
from handbook.errors import InputError
from handbook.members.resultants import NAMES, Resultants, as_resultants
from handbook.sections.section import Section, as_section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.sections.shear import shear_stress
from handbook.sections.torsion import torsion_stress
from handbook.strength.stress import Stress
from handbook.units import Array, Measure, to_array

BENDING = [0, 4, 5]  # where N, My and Mz stand among the six resultants
SHEARING = [1, 2, 3]  # Vy, Vz and T
_NEGLIGIBLE = 1e-9


class SectionStress(Stress):
    """A Stress that knows each load's share of it, and whether Vy or Vz had to be left out."""

    shear_left_out: bool = False
    _parts: Mapping[str, Array] = MappingProxyType({})

    @cached_property
    def shares(self) -> Mapping[str, Stress]:
        """The stress from each resultant by its name, and from any "pressure"."""
        return MappingProxyType({name: Stress(*part) for name, part in self._parts.items()})

    def __repr__(self) -> str:
        names = ("xx", "yy", "zz", "xy", "yz", "xz")
        shown = names if "pressure" in self._parts else ("xx", "xy", "xz")
        note = ", transverse shear left out" if self.shear_left_out else ""
        return f"<stress {', '.join(f'{name}={getattr(self, name)}' for name in shown)}{note}>"


def stress_at(
    section: Section,
    loads: Resultants,
    y: Measure,
    z: Measure,
    transverse_shear: bool = True,
    pressure: Pressure | None = None,
) -> SectionStress:
    """The stress at a point of the material, or at arrays of points.

        σ = N/A + My·z/Iy − Mz·y/Iz on principal axes, and its general form on others
        τ = Saint-Venant's torsion + transverse shear, added as vectors

    Points are in m and stresses in Pa. It holds in a straight elastic bar that is free to warp,
    away from loads, joints and notches. Vy and Vz act through the shear centre, and T is taken
    about it. A Tube may be under `pressure` too.

    Shear stresses have closed forms in a Circle, a Tube and a Rectangle. A Tube's transverse shear
    is the mean through its wall, which is a fifth below that at a bore of 0.6·d. In other shapes
    they come from finite elements, to about 1 % of their peak, and mean nothing within A/P (area
    over perimeter) of a sharp re-entrant corner, where the elastic stress is infinite. If the parts
    of a section stand apart, a torque is refused and transverse shear is left out, which
    `shear_left_out` then says.

    >>> s = stress_at(Rectangle(1, 2), Resultants(N=4, Vz=2), 0, 0)
    >>> s.xx, s.shares["Vz"].xz
    (2.0, 1.5)
    """
    ys, zs = to_array(y, "m", "y"), to_array(z, "m", "z")
    try:
        ys, zs = np.broadcast_arrays(ys, zs)
    except ValueError:
        raise InputError(f"y {ys.shape} and z {zs.shape} must broadcast together") from None
    as_section(section).require_inside(ys, zs)
    if isinstance(transverse_shear, Pressure):
        raise InputError("give the pressure by its name: pressure=Pressure(...)")
    given = np.array(as_resultants(loads).components)
    acting = without_noise(section, given[None, :, None])[0, :, 0]
    return superposed(section, acting, ys, zs, transverse_shear, as_pressure(pressure))


def superposed(
    section: Section,
    loads: Array,
    y: Array,
    z: Array,
    transverse_shear: bool,
    pressure: Pressure | None,
) -> SectionStress:
    """`stress_at` for input that has been checked, with the six resultants as an array."""
    left_out = bool(transverse_shear and loads[1:3].any() and not carries_shear(section))
    counted = SHEARING if transverse_shear and not left_out else SHEARING[2:]
    units = unit_fields(section, y, z, [NAMES[i] for i in counted if loads[i]])
    names = (*NAMES, "pressure") if pressure else NAMES
    parts = np.zeros((len(names), 6, *y.shape))  # by load, then as a Stress takes them
    parts[BENDING, 0] = (units[0].T * loads[BENDING]).T
    parts[1:4, 3], parts[1:4, 5] = ((unit.T * loads[1:4]).T for unit in units[1:])
    if pressure:
        tube = as_tube(section)
        parts[6, 0] = thrust(tube, pressure) / tube.area
        parts[6, [1, 2, 4]] = lame(tube, pressure.inside, pressure.outside, y, z)
    total = parts.sum(axis=0)
    total = np.where(np.abs(total) > 1e-13 * np.abs(parts).max(axis=(0, 1)), total, 0)
    stress = SectionStress(*(total if y.ndim else total.tolist()))
    stress.shear_left_out = left_out
    stress._parts = dict(zip(names, parts + 0.0, strict=True))
    return stress


def unit_fields(section: Section, y: Array, z: Array, shearing: Collection[str]) -> Array:
    """σ under unit N, My and Mz, then τxy and τxz under unit Vy, Vz and T: shape (3, 3, ...).

    Of Vy, Vz and T only those named in `shearing` are worked out; the rest are zero.
    """
    units = np.zeros((3, 3, *y.shape))
    units[0] = unit_stresses(section, y, z)
    for i, axis in enumerate("yz"):
        if "V" + axis in shearing:
            units[1:, i] = shear_stress(section, axis, y, z)
    if "T" in shearing:
        units[1:, 2] = torsion_stress(section, y, z)
    return units


def has_closed_forms(section: Section) -> bool:
    """Whether its shear stresses need no finite elements."""
    return isinstance(section, Rectangle | Circle | Tube)


def carries_shear(section: Section) -> bool:
    """Whether transverse shear stress is computed: it is, unless parts stand apart."""
    return has_closed_forms(section) or section.is_one_piece


def without_noise(section: Section, loads: Array) -> Array:
    """Loads of shape (n, 6, terms), less any Vy, Vz or T that only rounding has left.

    It would cost a mesh, or be refused where parts stand apart.
    """
    if has_closed_forms(section):
        return loads
    forces = np.abs(loads).max(axis=2) / np.repeat([1, section.extent], 3)
    counts = forces > _NEGLIGIBLE * forces.max()
    counts[:, BENDING] = True
    return np.asarray(loads * counts[:, :, None])
