"""The hand method: check a few chosen points, size without N, then check again with it.

It leaves transverse shear out, and in a rectangle it can miss the true peak.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.members.resultants import Resultants, as_resultants
from handbook.sections.section import Point, Section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.sections.torsion import torsion, torsion_coefficients
from handbook.strength.material import Material, required
from handbook.strength.theories import find_theory

TOLERATED_OVERSTRESS = 0.05
SHEAR_WEIGHTS = {"tresca": 4, "von-mises": 3}  # in √(σ² + weight·τ²)


class HandPoint(NamedTuple):
    """A point that the hand method checks, and the magnitudes of its stresses in Pa."""

    at: Point
    sigma: float
    tau: float
    equivalent: float


class HandDesign(NamedTuple):
    """A section sized by hand.

    `first` holds the size that each point asks for without N, and `point` names the one that asks
    for most. `overstress` is by how much that section exceeds the allowable once N is counted.
    `section` is that section, enlarged if need be until the excess is within 5 %.
    """

    first: Mapping[str, float]
    point: str
    overstress: float
    section: Section


def hand_points(section: Section, loads: Resultants, theory: str) -> dict[str, HandPoint]:
    """A rectangle's corner A and the middles B and C of a long and a short side; a rim's point A.

    They lie on the side where bending adds to N, or on the stretched side if there is no N.
    """
    weight, loads = _shear_weight(theory), as_resultants(loads)
    mean, side = abs(loads.N) / section.area, -1 if loads.N < 0 else 1
    if isinstance(section, Rectangle):
        tau = abs(loads.T) / torsion(section).W
        gamma = torsion_coefficients(section.h / section.b).gamma
        y = (-side if loads.Mz > 0 else side) * section.b / 2
        z = (-side if loads.My < 0 else side) * section.h / 2
        by_y, by_z = abs(loads.My) / section.Wy, abs(loads.Mz) / section.Wz
        middles = [(Point(y, 0.0), mean + by_z), (Point(0.0, z), mean + by_y)]
        long, short = middles if section.h >= section.b else middles[::-1]
        points = {
            "A": (Point(y, z), mean + by_y + by_z, 0.0),
            "B": (*long, tau),
            "C": (*short, gamma * tau),
        }
    elif isinstance(section, Circle | Tube):
        angle = np.arctan2(loads.My, 0.0 - loads.Mz)
        y, z = (side * section.d / 2 * float(f(angle)) for f in (np.cos, np.sin))
        sigma = mean + float(np.hypot(loads.My, loads.Mz)) / section.Wy
        points = {"A": (Point(y, z), sigma, abs(loads.T) / torsion(section).W)}
    else:
        raise InputError(f"the hand method is for a Rectangle, a Circle or a Tube, not {section!r}")
    return {
        name: HandPoint(at, sigma, tau, float(np.sqrt(sigma**2 + weight * tau**2)))
        for name, (at, sigma, tau) in points.items()
    }


def equivalent_moment(loads: Resultants, theory: str) -> float:
    """The bending moment that is as dangerous to a round bar as My, Mz and T together.

        "tresca"     √(My² + Mz² + T²)
        "von-mises"  √(My² + Mz² + 0.75·T²)

    It is in N·m. It holds for a circle or a tube, by these two theories, and leaves out N and
    transverse shear.

    >>> equivalent_moment(Resultants(T=3, My=4), "tresca")
    5.0
    """
    torque_squared = _shear_weight(theory) / 4 * as_resultants(loads).T ** 2
    return float(np.sqrt(loads.My**2 + loads.Mz**2 + torque_squared))


def size_by_hand(
    family: Callable[[float], Section], loads: Resultants, theory: str, material: Material
) -> HandDesign:
    """Size a circle, a tube or a rectangle of fixed proportions, as one would by hand.

        size = ∛(σu/allowable), where σu is σeq without N in the section of size 1

    The size is the number that `family` takes, usually in m. The section is then enlarged until,
    with N, it is within 5 % of the allowable. It is for Tresca and von Mises, and leaves transverse
    shear out. In a rectangle it checks a corner and the middles of two sides, so it can miss the
    true peak.

    >>> loads = Resultants(N=20e3, T=45e3, My=30e3, Mz=-80e3)
    >>> design = size_by_hand(lambda h: Rectangle(2 * h, h), loads, "tresca", Material("220 MPa"))
    >>> design.point, round(design.section.h * 1000, 1), round(design.overstress, 4)
    ('A', 98.5, 0.0047)
    """
    allowable = required(material, "allowable", "sizing")
    moments = Resultants(T=as_resultants(loads).T, My=loads.My, Mz=loads.Mz)
    unit, double = family(1.0), family(2.0)
    if not np.allclose(double.outline.corners, 2 * unit.outline.corners):
        raise InputError("the hand method needs a family whose sections all have one shape")
    at_unit_size = hand_points(unit, moments, theory)
    first = {name: float(np.cbrt(p.equivalent / allowable)) for name, p in at_unit_size.items()}
    point = max(first, key=first.__getitem__)
    if not first[point]:
        raise InputError("the hand method sizes for moments, and there are none; use `size`")

    def overstress(scale: float) -> float:
        points = hand_points(family(scale), loads, theory).values()
        return max(p.equivalent for p in points) / allowable - 1

    scale = first[point]
    while (excess := overstress(scale)) > TOLERATED_OVERSTRESS:
        scale *= float(np.cbrt(1 + excess))
    return HandDesign(first, point, overstress(first[point]), family(scale))


def _shear_weight(theory: str) -> int:
    if (name := find_theory(theory).name) not in SHEAR_WEIGHTS:
        raise InputError(f"the hand method uses 'tresca' or 'von-mises', not {theory!r}")
    return SHEAR_WEIGHTS[name]
