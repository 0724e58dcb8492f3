"""The smallest section that passes."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np

from handbook.design.critical import critical_point, peak_among
from handbook.errors import InputError
from handbook.members.bar import Bar
from handbook.members.resultants import Resultants
from handbook.members.segment import Segment
from handbook.sections.flanged import Channel, ISection
from handbook.sections.profiles import series as find_series
from handbook.sections.section import Section, as_section
from handbook.strength.material import Material, required

_PARAMETERS = np.geomspace(1e-6, 1e3, 91)
_PRECISION = 1e-11
Shape = TypeVar("Shape", bound=Section)


def size(
    family: Callable[[float], Shape],
    loads: Resultants | Bar,
    theory: str,
    material: Material,
    transverse_shear: bool = True,
) -> Shape:
    """The smallest section of a family whose critical point passes, for resultants or a whole bar.

        max σeq in family(p) = allowable, solved for p

    `family` makes a section from one number p, usually in m, which is sought between 1e-6 and 1000.
    More area must mean more strength. A segment with a section of its own keeps it, and must pass
    too. Deflection and buckling are not checked.

    >>> from handbook import Circle
    >>> shaft = size(Circle, Resultants(T="3 kN*m", My="4 kN*m"), "tresca", Material("100 MPa"))
    >>> round(shaft.d * 1000, 2)
    79.86
    """
    from scipy.optimize import brentq  # here, to keep `import handbook` quick

    allowable = required(material, "allowable", "sizing")
    parameters = _smallest_first(family)
    strongest = critical_point(family(parameters[-1]), loads, theory, material, transverse_shear)
    if strongest.equivalent > allowable:
        if (segment := strongest.segment) and segment.section:
            raise InputError(f"segment {segment.name} fails with its own section: no size passes")
        raise InputError(f"no section of the family passes, not even {strongest.section!r}")
    sized = _sized_part(loads)

    @cache
    def excess(log_parameter: float) -> float:
        """Close to a straight line, as stress is close to a power of the size."""
        peak = peak_among(family(np.exp(log_parameter)), sized, theory, material, transverse_shear)
        return float(np.log(max(peak.equivalent / allowable, 1e-300)))

    weak, strong = np.log([parameters[0], parameters[-1]])
    if excess(weak) <= 0:
        raise InputError(f"the loads set no size: even {family(parameters[0])!r} passes")
    found = brentq(excess, weak, strong, xtol=_PRECISION)
    nudge = np.sign(strong - weak) * _PRECISION
    while excess(found) > -1e-13:  # end on the side that passes
        found, nudge = found + nudge, 2 * nudge
    return family(float(np.exp(found)))


def lightest_profile(
    series: str, loads: Resultants | Bar, material: Material, theory: str = "rankine"
) -> ISection | Channel:
    """The lightest of "GOST I", "GOST U" or "IPE" whose normal stress passes everywhere.

        the least A for which max σeq ≤ allowable

    Loads are in N and N·m, and the web lies along z. Shear in the web, deflection and buckling are
    not checked, and a torque is refused.

    >>> lightest_profile("IPE", Resultants(My="30 kN*m"), Material("160 MPa")).name
    'IPE 200'
    """
    allowable = required(material, "allowable", "choosing a profile")
    for profile in find_series(series).profiles:
        peak = critical_point(profile, loads, theory, material)
        if peak.equivalent <= allowable:
            return profile
    used = f"{peak.equivalent / allowable:.3g} times the allowable stress"
    raise InputError(f"no profile of {series} passes: {profile.name} carries {used}")


def _sized_part(loads: Resultants | Bar) -> Resultants | list[Segment]:
    if not isinstance(loads, Bar):
        return loads
    if segments := [segment for segment in loads.segments if segment.section is None]:
        return segments
    raise InputError("every segment has a section of its own, so there is nothing to size")


def _smallest_first(family: Callable[[float], Section]) -> list[float]:
    """The two ends of the range in which the family makes sections, the smaller section first."""
    if not callable(family):
        raise InputError(f"family = {family!r} must be a function, like lambda d: Circle(d)")
    refusals: list[InputError] = []

    def makes_one(parameter: float) -> bool:
        try:
            as_section(family(parameter))
        except InputError as error:
            refusals.append(error)
            return False
        return True

    def last_valid(inside: float, outside: float) -> float:
        for _ in range(20):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if makes_one(middle) else (inside, middle)
        return float(inside)

    valid = [i for i, parameter in enumerate(_PARAMETERS) if makes_one(parameter)]
    if not valid:
        raise InputError(f"the family makes no section from 1e-6 to 1000: {refusals[-1]}")
    padded = np.pad(_PARAMETERS, 1, "edge")
    ends = [
        last_valid(padded[i + 1], padded[i + 1 + way])
        for i, way in ((valid[0], -1), (valid[-1], 1))
    ]
    return sorted(ends, key=lambda parameter: family(parameter).area)
