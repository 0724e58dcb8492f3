"""Warnings where a part may fail although the stress that was found is low enough."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from handbook.design.charts import Rule
from handbook.design.field import BENDING, has_closed_forms
from handbook.design.normal import unit_stresses
from handbook.design.search import blocks
from handbook.design.stretches import Loads, Stretch, Table, tables
from handbook.errors import InputError, warn
from handbook.members.bar import Bar
from handbook.members.properties import SectionProperties
from handbook.rounding import number_text
from handbook.sections.section import Section
from handbook.strength.material import Material

SHARP_CORNERS = (
    "the section is twisted and has sharp re-entrant corners, where the elastic shear stress is "
    "infinite. A disc round each is left out, so a real corner can be stressed half as much again "
    "as is found: give it its radius"
)
_AT_A_FILLET = 1.5  # the stress at a fillet of a third of the wall, over that on a disc's rim
_SHARES = np.linspace(0, 1, 17)  # of a stretch whose resultants are curves
_E_OF_STEEL, _POISSON = 210e9, 0.3


def warn_of_shapeless(section: Section | None, loads: Loads) -> None:
    """Say so if the search passes over a segment."""
    if isinstance(loads, Bar):
        for segment in loads.segments:
            if isinstance(segment.section or section or loads.section, SectionProperties):
                warn(
                    f"the stress is not checked where a section has no shape, as in {segment.name}"
                )
                return


def warn_of_corners(stretches: Sequence[Stretch], peak: float, rule: Rule) -> None:
    """Say so if torsion at any corner that the search left out may well pass the peak."""
    meshed = [stretch for stretch in stretches if not has_closed_forms(stretch.section)]
    if any(_at_corners(table, rule) > 1.02 * peak for table in tables(meshed, False)):
        warn(SHARP_CORNERS)


def _at_corners(table: Table, rule: Rule) -> float:
    """The largest equivalent stress that small fillets would have in the twisted sections."""
    section, terms = table.section, table.loads.shape[2]
    powers = (_SHARES if terms > 1 else np.ones(1))[:, None] ** np.arange(terms)
    loads = np.einsum("rct,st->rsc", table.loads, powers).reshape(-1, 6)
    twisted = loads[loads[:, 3] != 0]
    if not (len(twisted) and section.is_one_piece and section.warping.corners.size):
        return 0.0
    warping = section.warping
    on_rims = np.zeros(len(warping.samples), bool)
    for corner, radius in zip(warping.corners, warping.radii, strict=True):
        on_rims |= np.hypot(*(warping.samples - corner).T) < 1.01 * radius
    sigma = np.array(unit_stresses(section, *warping.samples[on_rims].T))
    tau = _AT_A_FILLET * np.hypot(*warping.sampled[0][:, on_rims])
    parts = (twisted[block] for block in blocks(len(twisted), len(warping.samples)))
    found = (rule.plane(part[:, BENDING] @ sigma, part[:, [3]] * tau) for part in parts)
    return max(float(stresses.max(initial=0)) for stresses in found)


def warn_if_it_buckles(section: Section, loads: Loads, material: Material) -> None:
    """Without E it is taken to be steel, which is the stiffest of the usual materials.

    No Euler load can stand in for the analysis: a stout post topples on a soft support.
    """
    if not isinstance(loads, Bar):
        return
    own = loads.material or material
    E, poisson = own.E or material.E, _POISSON if own.poisson is None else own.poisson
    elastic = replace(own, E=E or _E_OF_STEEL, poisson=poisson)
    try:
        factor = loads.with_section(section).with_material(elastic).buckling_factor
    except InputError as error:
        warn(f"at this size, buckling could not be checked: {error}")
        return
    if factor < 1:
        warn(
            f"buckling did not set this size, and {'' if E else 'in steel '}the bar buckles at "
            f"{number_text(factor, 2)} times its loads. See bar.buckling_factor; hb.solve sizes "
            "a problem file for buckling too"
        )
