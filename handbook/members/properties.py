"""What a bar's stiffness is made from, and stand-ins for the data that were not given."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.sections.section import Section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.sections.torsion import torsion
from handbook.strength.material import Material
from handbook.units import Array, Measure, to_float, to_positive

_CONSTANTS = ("area", "Iy", "Iz", "J")
# For each, a stand-in and another far from it.
_STAND_INS = {"E": (2e11, 3e7), "poisson": (0.5, 0.1), "expansion": (1e-5, 3e-5)}
_SHAPES = (1, 0.1, 0.17, 0.13, 0.5), (0.3, 0.9, 0.07, 0.2, 0.8)  # area, Iy, Iz, J, bore
_SOFT_J = 1e-4  # of the smaller second moment of area: a stand-in that errs on the soft side


class MissingData(InputError):
    """An answer depends on something that was not given. `key` is the first thing missing."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


@dataclass(frozen=True, init=False)
class SectionProperties:
    """A section known by its constants alone. It gives a bar stiffness, but has no stresses.

    `area` is in m², and `Iy`, `Iz`, `Iyz` and the torsion constant `J` in m⁴. Give those that the
    answer depends on: a bar names any that it lacks.

    >>> SectionProperties(area="20 cm**2", Iy=8e-6).Iy
    8e-06
    """

    area: float | None
    Iy: float | None
    Iz: float | None
    J: float | None
    Iyz: float

    def __init__(
        self,
        area: "Measure | None" = None,
        Iy: "Measure | None" = None,
        Iz: "Measure | None" = None,
        J: "Measure | None" = None,
        Iyz: Measure = 0.0,
    ) -> None:
        for name, value in zip(_CONSTANTS, (area, Iy, Iz, J), strict=True):
            unit = "m**2" if name == "area" else "m**4"
            set_fields(self, **{name: None if value is None else to_positive(value, unit, name)})
        set_fields(self, Iyz=to_float(Iyz, "m**4", "Iyz"))
        if self.Iyz and self.Iyz**2 >= (self.Iy or 0) * (self.Iz or 0):
            raise InputError(f"Iyz = {Iyz!s} needs Iy and Iz, and must be less than √(Iy·Iz)")


AnySection: TypeAlias = Section | SectionProperties


def read_section(given: object, name: str) -> AnySection | None:
    """The argument, if it is a section or None."""
    if given is None or isinstance(given, Section | SectionProperties):
        return given
    raise InputError(
        f"{name} = {given!r} must be a section, like Circle(d) or SectionProperties(area, Iy)"
    )


def missing(subject: str, keys: Sequence[str]) -> MissingData:
    """The error for a `subject`, such as "the forces depend", that needs these keys."""
    wanted = []
    if "section" in keys:
        wanted.append("a `section`, for the whole bar or for each segment")
    for owner, own in ("section", _CONSTANTS), ("material", (*_STAND_INS, "density")):
        if names := [f"`{key}`" for key in own if key in keys]:
            wanted.append(f"the {owner}'s {' and '.join(names)}")
    return MissingData(f"{subject} on data that are missing: give {', and '.join(wanted)}", keys[0])


class Elasticity(NamedTuple):
    """For each segment, the strains that unit resultants cause, and its strain without them.

    Strains are in the order of the resultants: ε, two shears that are zero, the twist, κy, κz.
    """

    compliance: Array
    free_strain: Array


class Makeup:
    """The section, temperature and pressure of each segment, and the material of all."""

    def __init__(
        self,
        sections: Sequence[AnySection | None],
        material: Material | None,
        temperature: Array,
        pressure: Array,
        size: float,
    ) -> None:
        self.kinds = list({id(section): section for section in sections}.values())
        places = {id(section): i for i, section in enumerate(self.kinds)}
        self.kind_of = np.array([places[id(section)] for section in sections])
        self.material, self.temperature, self.pressure = material, temperature, pressure
        self.size = size
        for i in np.unique(self.kind_of[pressure != 0]):
            if not isinstance(self.kinds[i], Tube | None):
                raise InputError(
                    f"pressure needs a round tube, not a {type(self.kinds[i]).__name__}: give that "
                    "segment a tube for its section, or take the pressure off it"
                )

    @property
    def is_torsion_dear(self) -> bool:
        """Whether some J takes finite elements to find."""
        quick = Circle | Tube | Rectangle | SectionProperties | None
        return not all(isinstance(section, quick) for section in self.kinds)

    def lacks(self, key: str, among: object = True) -> bool:
        """Whether a key is missing for any of the segments that a mask picks."""
        used = np.unique(self.kind_of[np.broadcast_to(np.asarray(among), self.kind_of.shape)])
        sections = [self.kinds[i] for i in used]
        if key == "section":
            return any(section is None for section in sections)
        if key in _CONSTANTS:
            return any(isinstance(s, SectionProperties) and not getattr(s, key) for s in sections)
        return bool(sections) and getattr(self.material, key, None) is None

    def mass_per_length(self) -> Array:
        """Of each segment, in kg/m."""
        if keys := [key for key in ("section", "area", "density") if self.lacks(key)]:
            raise missing("the weight under `gravity` depends", keys)
        areas = np.array([getattr(section, "area", None) for section in self.kinds], float)
        masses: Array = areas[self.kind_of] * self._of_material("density", ())
        return masses

    def elasticity(self, varied: Collection[str] = (), with_J: bool = True) -> Elasticity:
        """With stand-ins for what is missing, and other ones for the keys that are `varied`.

            ε = N/(E·A) + α·ΔT + (1 − 2ν)·p·A_bore/(E·A),   φ' = T/(G·J)
            My = E·(Iy·κy − Iyz·κz),   Mz = E·(Iz·κz − Iyz·κy)

        Without `with_J`, the torsion constants that are dear to find have stand-ins too.
        """
        E, poisson, expansion = (self._of_material(key, varied) for key in _STAND_INS)
        constants = [self._of_section(i, varied, with_J) for i in range(len(self.kinds))]
        area, Iy, Iz, J, Iyz, bore = np.array(constants)[self.kind_of].T
        compliance = np.zeros((len(area), 6, 6))
        compliance[:, 0, 0] = 1 / (E * area)
        compliance[:, 3, 3] = 2 * (1 + poisson) / (E * J)
        bending = np.array([[Iz, Iyz], [Iyz, Iy]]) / (E * (Iy * Iz - Iyz**2))
        compliance[:, 4:, 4:] = np.moveaxis(bending, -1, 0)
        swelling = (1 - 2 * poisson) * self.pressure * bore / (E * area)
        return Elasticity(compliance, expansion * self.temperature + swelling)

    def _of_material(self, key: str, varied: Collection[str]) -> float:
        given: float | None = getattr(self.material, key, None)
        if key == "poisson" and given is None and self.pressure.any():
            return (0.3, 0.1)[key in varied]  # at 0.5 a pressure would not stretch the tube
        return _STAND_INS[key][key in varied] if given is None else given

    def _of_section(self, i: int, varied: Collection[str], with_J: bool) -> list[float]:
        """Area, Iy, Iz, J, Iyz and the area of the bore."""
        section, side = self.kinds[i], self.size / 10
        if isinstance(section, Section):
            is_found = with_J or isinstance(section, Circle | Tube | Rectangle)
            J = torsion(section).J if is_found else _SOFT_J * section.principal.I2
            bore = np.pi * section.d_inner**2 / 4 if isinstance(section, Tube) else 0.0
            return [section.area, section.Iy, section.Iz, J, section.Iyz, bore]
        if section is None:
            area, Iy, Iz, J, bore = _SHAPES["section" in varied]
            Iyz = 0.11 * ("Iyz" in varied)
            return [area * side**2, *np.multiply((Iy, Iz, J, Iyz), side**4), bore * side**2]
        inertia = min(filter(None, (section.Iy, section.Iz)), default=side**4 / 12)
        usual = inertia / side**2 * 12, inertia, inertia, _SOFT_J * inertia
        # Each section's stand-ins change by their own factors, so that no ratio stays as it was.
        constants = [
            getattr(section, key) or guess * ((2 + n + np.sin(i + 1)) ** 3 if key in varied else 1)
            for n, (key, guess) in enumerate(zip(_CONSTANTS, usual, strict=True))
        ]
        return [*constants, section.Iyz, 0.0]
