"""The smallest section of a family, or the lightest profile of a series, that passes."""

from collections.abc import Callable
from functools import cache
from math import exp, isnan, log
from typing import Any, TypeAlias, TypeVar

from handbook.design.bounds import must_fail
from handbook.design.cautions import warn_if_it_buckles, warn_of_corners, warn_of_shapeless
from handbook.design.critical import CriticalPoint, as_rule, peak_among
from handbook.design.families import (
    downhill,
    first_guess,
    require_one_parameter,
    smallest_first,
    strides,
    toward,
)
from handbook.design.pressure import Pressure, as_pressure
from handbook.design.stretches import Loads, as_loads, solved_with, stretches_of, tables
from handbook.errors import InputError, naming
from handbook.members.bar import Bar
from handbook.sections.profiles import Profile
from handbook.sections.profiles import series as find_series
from handbook.sections.section import Section
from handbook.strength.material import Material, required
from handbook.strength.theories import warn_of_weak_compression

_PRECISION = 1e-11
Shape = TypeVar("Shape", bound=Section)
Demand: TypeAlias = Callable[[Any, Any], float]


def size(
    family: Callable[[float], Shape],
    loads: Loads,
    theory: str,
    material: Material,
    transverse_shear: bool = True,
    pressure: Pressure | None = None,
    *,
    demand: Demand | None = None,
) -> Shape:
    """The smallest section of a family that passes, for resultants, a Beam or a Bar.

        max σeq in family(p) = allowable, solved for p

    `family` makes a section from one number p, usually in m, which is sought between 1e-6 and 1000.
    As the area grows the stress must fall, though it may rise again, as under pressure or
    self-weight. So a larger size than the one returned may fail, and no size may pass.

    A Bar whose forces depend on its section is solved afresh for each trial. A segment with a
    section of its own keeps it, and must pass too. Deflection and buckling are not checked, unless
    by `demand(section, loads)`: a further utilisation, which is kept at or below 1. A Bar that
    would buckle at the size found gets a warning.

    >>> from handbook import Circle, Resultants
    >>> shaft = size(Circle, Resultants(T="3 kN*m", My="4 kN*m"), "tresca", Material("100 MPa"))
    >>> round(shaft.d * 1000, 2)
    79.86
    """
    from scipy.optimize import brentq  # here, to keep `import handbook` quick

    if isinstance(transverse_shear, Pressure):
        raise InputError("give the pressure by its name: pressure=Pressure(...)")
    require_one_parameter(family)
    allowable, rule = required(material, "allowable", "sizing"), as_rule(theory, material)
    loads, pressure = as_loads(loads), as_pressure(pressure)
    free = [s for s in loads.segments if s.section is None] if isinstance(loads, Bar) else None
    if free == []:
        raise InputError("every segment has a section of its own, so there is nothing to size")
    has_pressure = bool(pressure) or any(s.pressure for s in free or ())
    sizes = smallest_first(family, has_pressure)
    start = first_guess(family, sizes, loads, allowable)
    forces_vary = isinstance(loads, Bar) and loads.depends_on_section

    def peak(section: Section, solved: Loads, own: bool | None) -> CriticalPoint | None:
        """Among the segments that have their `own` section, or the others, or all if None."""
        stretches = stretches_of(section, solved, pressure)
        chosen = [s for s in stretches if own in (None, bool(s.segment and s.segment.section))]
        return peak_among(chosen, rule, transverse_shear) if chosen else None

    def refuse_if_failing(own: CriticalPoint | None) -> None:
        if own and own.segment and own.segment.section and own.equivalent > allowable:
            raise InputError(
                f"segment {own.segment.name} fails with its own section: no size passes"
            )

    @cache
    def trial(log_parameter: float) -> tuple[float, CriticalPoint | None]:
        section = family(exp(log_parameter))
        solved = solved_with(section, loads)
        with naming(f"at the trial size {exp(log_parameter):.4g}"):
            worst = peak(section, solved, None if forces_vary else False)
        used = worst.equivalent / allowable if worst else 0.0
        return max(used, _demanded(demand, section, solved)), worst

    def excess(log_parameter: float) -> float:
        """Close to a straight line, as stress is close to a power of the size."""
        return log(min(max(trial(log_parameter)[0], 1e-300), 1e300))

    if not forces_vary:
        refuse_if_failing(peak(family(exp(start)), loads, True))
    weak, strong = sizes[0], sizes[-1]
    passing = downhill(excess, start, weak, strong)
    if excess(passing) > 0:
        used, worst = trial(passing)
        refuse_if_failing(worst)
        best = f"{family(exp(passing))!r:.120}, whose utilisation is {used:.3g}"
        hint = ". Under pressure, it takes a thicker wall" * has_pressure
        raise InputError(f"no section of the family passes, not even the best, {best}{hint}")
    for failing in strides(passing, weak):
        if excess(failing) > 0:
            break
        passing = failing
    else:
        hint = ". Under pressure, size the wall of a tube with a given bore" * has_pressure
        raise InputError(f"the loads set no size: even {family(exp(weak))!r:.120} passes{hint}")
    found = brentq(excess, failing, passing, xtol=_PRECISION)
    nudge = _PRECISION
    while excess(found) > -1e-13 and found != passing:  # end on the side that passes
        found, nudge = toward(found, passing, nudge), 2 * nudge
    warn_of_shapeless(section := family(exp(found)), loads)
    warn_of_weak_compression(theory, material)
    if worst := trial(found)[1]:
        stretches = stretches_of(section, solved_with(section, loads), pressure)
        warn_of_corners(stretches, worst.equivalent, rule)
    warn_if_it_buckles(section, loads, material)
    return section


def lightest_profile(
    series: str,
    loads: Loads,
    material: Material,
    theory: str | None = None,
    transverse_shear: bool = True,
    *,
    demand: Demand | None = None,
) -> Profile:
    """The lightest of a series such as "IPE" or "W" that passes, for resultants, a Beam or a Bar.

        the least A for which max σeq ≤ allowable

    Loads are in N and N·m, and the web lies along z. All six resultants count, within the limits of
    `critical_point`. Without a `theory`, that of von Mises is taken, or Mohr's if the strengths are
    unequal. Deflection and buckling are not checked, unless by `demand`, as in `size`.

    >>> from handbook import Resultants
    >>> lightest_profile("IPE", Resultants(My="30 kN*m"), Material("160 MPa")).name
    'IPE 200'
    """
    if not isinstance(series, str):
        raise InputError(
            f'series = {series!r:.80} must be a name, like "IPE". '
            "To size a family of your own, call size(family, loads, theory, material)"
        )
    if isinstance(material, str) and isinstance(theory, Material):
        raise InputError(
            "the material comes first: lightest_profile(series, loads, material, theory)"
        )
    allowable = required(material, "allowable", "choosing a profile")
    theory = theory or ("von-mises" if material.k == 1 else "mohr")
    rule, profiles = as_rule(theory, material), find_series(series).profiles
    for profile in profiles:
        solved = solved_with(profile, as_loads(loads))
        stretches = stretches_of(profile, solved, None)
        # The last is worked out in full, for the message.
        is_last = profile is profiles[-1]
        if not is_last and must_fail(list(tables(stretches, transverse_shear)), rule, allowable):
            continue
        demanded = _demanded(demand, profile, solved)
        if demanded > 1 and not is_last:
            continue
        peak = peak_among(stretches, rule, transverse_shear)
        if peak.equivalent <= allowable and demanded <= 1:
            warn_of_shapeless(profile, loads)
            warn_of_weak_compression(theory, material)
            warn_of_corners(stretches, peak.equivalent, rule)
            warn_if_it_buckles(profile, loads, material)
            return profile
    if peak.equivalent <= allowable:
        reason = f"{profile.name} is strong enough, but its utilisation is {demanded:.3g}"
    elif peak.segment and peak.segment.section:
        reason = f"segment {peak.segment.name} fails with its own section"
    else:
        reason = (
            f"{profile.name} carries {peak.equivalent / allowable:.3g} times the allowable stress"
        )
    raise InputError(f"no profile of {series} passes: {reason}")


def _demanded(demand: Demand | None, section: Section, loads: Loads) -> float:
    """The further utilisation. A NaN would lose every comparison, and so pass unseen."""
    used = demand(section, loads) if demand else 0.0
    if used is None or isinstance(used, str) or isnan(used):
        raise InputError(
            f"demand gave {used!r:.80} for {section!r:.80}: it must return a number, "
            "a utilisation that passes up to 1"
        )
    return used
