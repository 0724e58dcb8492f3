"""The stress anywhere in a section under all six resultants, by superposition."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType

import numpy as np

from handbook.design.normal import unit_stresses
from handbook.errors import InputError
from handbook.members.resultants import NAMES, Resultants, as_resultants
from handbook.sections.section import Section, as_section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.sections.shear import shear_stress
from handbook.sections.torsion import torsion_stress
from handbook.strength.stress import Stress
from handbook.units import Array, Measure, Real, to_array


class SectionStress(Stress):
    """A Stress that knows each resultant's share of it, and whether Vy or Vz was left out."""

    shares: Mapping[str, Stress] = MappingProxyType({})
    shear_left_out: bool = False

    def __repr__(self) -> str:
        note = ", transverse shear left out" if self.shear_left_out else ""
        return f"<stress xx={self.xx}, xy={self.xy}, xz={self.xz}{note}>"


def stress_at(
    section: Section, loads: Resultants, y: Measure, z: Measure, transverse_shear: bool = True
) -> SectionStress:
    """The stress at a point of the material, or at arrays of points.

        σ = N/A + My·z/Iy − Mz·y/Iz on principal axes, and its general form on others
        τ = Saint-Venant's torsion + V·Q/(I·t), added as vectors

    Points are in m and stresses in Pa. It holds in a straight elastic bar, away from loads, joints
    and notches. Shear stresses are known for a Circle, a Tube and a Rectangle. For any other shape
    a torque is refused, and transverse shear is left out, which `shear_left_out` then says.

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
    components = as_resultants(loads).components
    found = dict(shares(section, components, ys, zs, transverse_shear))
    zero = np.zeros(ys.shape)
    parts = {name: [p + zero for p in found.get(name, (0, 0, 0))] for name in NAMES}
    stacked = np.array(list(parts.values()))
    total = stacked.sum(axis=0)
    xx, xy, xz = np.where(np.abs(total) > 1e-13 * np.abs(stacked).max(axis=(0, 1)), total, 0)
    stress = SectionStress(xx=xx, xy=xy, xz=xz)
    vars(stress).update(
        shares=MappingProxyType({n: Stress(xx=a, xy=b, xz=c) for n, (a, b, c) in parts.items()}),
        shear_left_out=any(getattr(loads, name) and name not in found for name in ("Vy", "Vz")),
    )
    return stress


def shares(
    section: Section, loads: Sequence[Real], y: Array, z: Array, transverse_shear: bool
) -> Iterator[tuple[str, tuple[Real, Real, Real]]]:
    """(σ, τxy, τxz) from each resultant that counts. Loads and points may be arrays."""
    N, Vy, Vz, T, My, Mz = loads
    for name, load, unit in zip(
        ("N", "My", "Mz"), (N, My, Mz), unit_stresses(section, y, z), strict=True
    ):
        yield name, (load * unit, 0.0, 0.0)
    if np.any(T):
        xy, xz = torsion_stress(section, y, z)
        yield "T", (0.0, T * xy, T * xz)
    if transverse_shear and isinstance(section, Rectangle | Circle | Tube):
        for axis, V in ("y", Vy), ("z", Vz):
            if np.any(V):
                xy, xz = shear_stress(section, axis, y, z)
                yield "V" + axis, (0.0, V * xy, V * xz)
