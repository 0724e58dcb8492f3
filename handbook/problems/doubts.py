"""Warnings: where a problem's data look wrong, or the theory does not fit them."""

from collections.abc import Iterator, Sequence
from math import inf, isclose

import numpy as np

from handbook.design.critical import CriticalPoint
from handbook.design.field import carries_shear
from handbook.errors import InputError
from handbook.problems.checks import Check, buckling_factor, key_in_file, missing_for
from handbook.problems.limits import MOST_MESHES
from handbook.problems.problem import Problem
from handbook.problems.shapes import Family
from handbook.problems.struts import inelastic, near_buckling, slender
from handbook.problems.survey import Duty, named, reach
from handbook.problems.walls import has_sharp_inner_corners, thickness
from handbook.rounding import number_text, quantity_text
from handbook.sections.box import Box
from handbook.sections.flanged import ISection
from handbook.sections.section import Section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.strength.theories import overlooks_compression
from handbook.units import size_of

LARGE = 0.05  # a displacement over the bar's size


def doubts(
    problem: Problem, duties: Sequence[Duty], checks: Sequence[Check], peak: CriticalPoint | None
) -> Iterator[str]:
    """Each warning as a sentence, the likely slips of units first."""
    by_name = {check.name: check for check in checks}
    yield from _proportions(problem, duties)
    yield from _material(problem)
    yield from _too_thick(problem, duties)
    yield from _magnitudes(problem, by_name.get("strength"))
    yield from _unloaded(problem, duties)
    yield from _unchecked(problem, duties)
    yield from _outside_pressure(duties)
    if "buckling" in by_name:
        yield from near_buckling(problem, by_name["buckling"], peak)
        yield from inelastic(problem, by_name["buckling"], duties)
    elif any(d.is_compressed for d in duties) and buckling_factor(problem.bar) is None:
        yield from slender(problem.bar)
    yield from _displacements(problem)
    yield from _shear(problem, duties)


def _proportions(problem: Problem, duties: Sequence[Duty]) -> Iterator[str]:
    shaped = [(d.section.extent, d) for d in duties if isinstance(d.section, Section)]
    if not shaped:
        return
    span, unit = reach(problem.bar), problem.units.length
    width, duty = max(shaped, key=lambda pair: pair[0])
    sizes = f"{_amount(width, unit)} against {_amount(span, unit)}"
    if width > span:
        yield f"the section is wider than the bar is long, {sizes}; check the units"
    elif 2 * width > span and duty.carries("Vy", "Vz"):
        yield f"the section is deep for so short a bar, {sizes}, so beam theory is only rough"


def _material(problem: Problem) -> Iterator[str]:
    if (material := problem.material) is None:
        return
    E, allowable, density = material.E, material.allowable, material.density
    if allowable and not 5e4 <= allowable <= 5e9:
        yield (
            f"an allowable stress of {_amount(allowable, 'MPa')} fits no structural material; "
            "check the units"
        )
    if E and not max(3e8, 30 * (allowable or 0)) <= E <= 1.3e12:
        yield (
            f"E = {_amount(E, 'GPa')} is unlikely for this material (steel has about 200 GPa); "
            "check the units"
        )
    if density and not 30 <= density <= 23_000:
        yield f"a density of {number_text(density)} kg/m³ is unlikely; a bare one is in kg/m³"
    if material.expansion and abs(material.expansion) < 1e-7:
        expansion = number_text(material.expansion)
        yield f"an expansion of {expansion} per kelvin is unlikely; steel's is written 12e-6"
    if overlooks_compression(problem.theory, material):
        yield (
            "the theory takes no notice of material.allowable_compression, which is the lower of "
            'the two, so a compressed bar may fail though it passes; set check.theory = "mohr"'
        )
    if material.is_brittle and allowable and problem.theory in ("tresca", "von-mises"):
        yield (
            "the material has no yield strength, so it is taken as brittle, but the theory is one "
            'for ductile materials; set check.theory = "mohr"'
        )


def _too_thick(problem: Problem, duties: Sequence[Duty]) -> Iterator[str]:
    if problem.thickest == inf:
        return
    wall = max((thickness(d.section) for d in duties if isinstance(d.section, Section)), default=0)
    if wall > problem.thickest * (1 + 1e-9):
        yield (
            f"the material's listed strength holds up to {_amount(problem.thickest, 'mm')} thick, "
            f"and this section is {_amount(wall, 'mm')}; give the lower material.yield_strength"
        )


def _magnitudes(problem: Problem, strength: Check | None) -> Iterator[str]:
    is_sized = isinstance(problem.section, Family)
    if strength and not is_sized and strength.value and not 1e-4 < strength.utilisation < 100:
        used = number_text(strength.utilisation, 2)
        yield f"the stress is {used} times the allowable one, which is unlikely; check the units"
    if problem.deflection and problem.deflection > reach(problem.bar) / 5:
        limit = _amount(problem.deflection, problem.units.length)
        yield f"check.deflection = {limit} is large for this bar; it is a length, so check its unit"
    if problem.bar.gravity is not None:
        g = float(np.linalg.norm(problem.bar.gravity))
        if any(isclose(g, 9.81 / size_of(unit), rel_tol=0.02) for unit in ("mm", "cm", "in", "ft")):
            yield f"gravity is {number_text(g)} m/s²; a bare one is in m/s², whatever the units"


def _unloaded(problem: Problem, duties: Sequence[Duty]) -> Iterator[str]:
    if not any(duty.loads.any() or duty.pressures for duty in duties) and problem.section:
        yield "nothing stresses the bar: check the loads. Its own weight counts only under gravity"


def _unchecked(problem: Problem, duties: Sequence[Duty]) -> Iterator[str]:
    shapeless = [d for d in duties if d.section and not isinstance(d.section, Section)]
    has_shape = any(isinstance(duty.section, Section) for duty in duties)
    if shapeless and not has_shape:  # beside a shape, the search for the critical point warns
        where = named([segment for duty in shapeless for segment in duty.segments])
        yield f"strength is not checked in {where}: properties give a stiffness, but no stress"
    if has_shape and not (problem.material and problem.material.allowable):
        yield "strength is not checked; give material.allowable"


def _outside_pressure(duties: Sequence[Duty]) -> Iterator[str]:
    if squeezed := [s for duty in duties for s in duty.segments if s.pressure < 0]:
        yield (
            f"the pressure in {named(squeezed)} is below that outside, and can collapse a tube "
            "at far less than its allowable stress; this is not checked"
        )


def _displacements(problem: Problem) -> Iterator[str]:
    bar = problem.bar
    if key := missing_for(bar, "displacements"):
        if key != "E":
            yield f"the displacements are not given, as they need {key_in_file(key)}"
    elif (moved := bar.largest_displacement.value) > LARGE * reach(bar):
        yield (
            f"a displacement of {_amount(moved, problem.section_unit)} is large for this bar, "
            "and the theory holds for small ones only"
        )


def _shear(problem: Problem, duties: Sequence[Duty]) -> Iterator[str]:
    """Where the shear stresses rest on an assumption that the reader may not share."""
    if not (problem.material and problem.material.allowable):
        return
    eccentric, sharp, are_many = [], [], len(duties) > MOST_MESHES
    for duty in duties:
        section = duty.section
        if not isinstance(section, Section) or isinstance(section, Circle | Tube | Rectangle):
            continue
        has_shear = duty.carries("Vy", "Vz")
        may_miss = has_shear and not isinstance(section, ISection | Box)
        if may_miss and (are_many or _misses_shear_centre(section, duty)):
            eccentric += duty.segments
        is_sheared = duty.carries("T") or (has_shear and problem.transverse_shear)
        if is_sheared and has_sharp_inner_corners(section):
            sharp += duty.segments
    if eccentric:
        yield (
            f"in {named(eccentric)} transverse loads are taken to act through the shear centre, "
            "which may lie off the centroid. "
            "A load that misses it twists the bar: add that torque"
        )
    if sharp:
        yield (
            f"the section of {named(sharp)} has sharp re-entrant corners, where the elastic shear "
            "stress is infinite. A small disc round each is left out, and a real corner can "
            "be stressed half as much again: give it its radius"
        )


def _misses_shear_centre(section: Section, duty: Duty) -> bool:
    if not carries_shear(section):
        return False
    try:
        y, z = np.subtract(section.shear_centre, section.centroid)
    except InputError:  # it is too detailed to mesh, so assume the worse case
        return True
    Vy, Vz = duty.loads[1:3]
    return bool((abs(y * Vz - z * Vy) > 0.02 * section.extent * np.hypot(Vy, Vz)).any())


def _amount(value: float, unit: str) -> str:
    return quantity_text(value / size_of(unit), unit)
