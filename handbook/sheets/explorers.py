"""Figures that a reader can move. The browser works them with the book's own equations.

An explorer stays hidden until its script has drawn it, and is never printed. So everything that
refers to it belongs in its own title and caption, not in the text of the chapter.
"""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from handbook.errors import InputError, suggestion
from handbook.figures.envelopes import outline
from handbook.sections.section import Section
from handbook.sections.shapes import Circle
from handbook.sheets.live import data_script, tree
from handbook.sheets.page import Page, running_page
from handbook.sheets.prose import inline
from handbook.strength.material import Material, required
from handbook.strength.stress import Stress
from handbook.strength.theories import THEORIES, find_theory
from handbook.units import Measure, to_positive

_PLACEHOLDER = '<script type="application/json" data-equations="{}"></script>'
_CHORD = np.radians(3)  # of an arc, as drawn


def stress(
    title: str, caption: str, start: Stress, reach: Measure, materials: Mapping[str, Material]
) -> None:
    """A plane element that turns with its Mohr's circle, and its place in the five envelopes.

    The sliders for its components run from −`reach` to `reach`.
    """
    limit = to_positive(reach, "Pa", "reach")
    components = {"sigma_x": start.xx, "sigma_y": start.yy, "tau_xy": start.xy}
    if start.matrix[2].any() or np.abs(start.matrix).max() > limit:
        raise InputError("an explorer starts from plane stress in x and y, within its reach")
    data = {
        "start": {name: float(value) for name, value in components.items()},
        "reach": limit,
        "theories": [{"id": name, "title": find_theory(name).title} for name in THEORIES],
        "materials": [_material(name, material) for name, material in materials.items()],
    }
    plane = ["plane-transformation", "mohr-circle", "principal-angle", "principal-in-plane"]
    _show("stress", title, caption, [*plane, *THEORIES], data)


def kern(title: str, caption: str, force: Measure, sections: Mapping[str, Section]) -> None:
    """An axial force of this size, to be dragged over each of the sections."""
    data = {
        "force": to_positive(force, "N", "force"),
        "sections": [_section(name, section) for name, section in sections.items()],
    }
    _show("kern", title, caption, ["eccentric-stress", "neutral-axis-intercepts"], data)


def with_equations(html: str, page: Page) -> str:
    """Put in the trees that explorers ask for. They may be a later chapter's, so this runs last."""
    known = page.book.equations

    def trees(placeholder: re.Match[str]) -> str:
        ids = placeholder[1].split()
        if not any(other.crashed for other in page.book.pages.values()):
            page.problems += [
                f"an explorer names no equation: {id}.{suggestion(id, known)}"
                for id in ids
                if id not in known
            ]
        found = {id: [tree(line) for line in known[id].statements] for id in ids if id in known}
        return data_script("equations", found)

    return re.sub(_PLACEHOLDER.format('([^"]*)'), trees, html)


def _show(kind: str, title: str, caption: str, ids: list[str], data: Mapping[str, Any]) -> None:
    running_page().shown.append(
        f'<section class="hb-explorer" data-explorer="{kind}" aria-labelledby="explore-{kind}" '
        f'data-search-exclude hidden><p class="hb-title" id="explore-{kind}">{inline(title)}</p>'
        f'<p class="hb-caption">{inline(caption)}</p>'
        f"{data_script('setting', data)}{_PLACEHOLDER.format(' '.join(ids))}</section>"
    )


def _material(name: str, material: Material) -> dict[str, Any]:
    limit = required(material, "allowable", "an explorer")
    rings = {theory: shapely.LineString(outline(theory, material)) for theory in THEORIES}
    return {
        "name": name,
        "tension": limit,
        "compression": material.allowable_compression or limit,
        "k": material.k,
        "nu": material.poisson,
        "envelopes": {t: _points(ring.simplify(limit / 1e3).coords) for t, ring in rings.items()},
    }


def _section(name: str, section: Section) -> dict[str, Any]:
    """Points are from the centroid. The radii of gyration are about principal axes at `angle`."""
    angle = section.principal.angle if section.Iyz else 0.0
    upright = section.turned(-angle)
    is_round = isinstance(section, Circle)
    if section.outline.arcs and not is_round:  # its extreme stresses would be those of the chords
        raise InputError(f"{name}: an explorer takes a circle, or a section with straight sides")
    return {
        "name": name,
        "rings": [_points(ring - section.centroid) for ring in section.outline.polygons(_CHORD)],
        "radius": section.fibres.top if is_round else None,
        "kern": _points(section.kern - section.centroid),
        "angle": angle,
        "properties": {"A": section.area, "i_y": upright.iy, "i_z": upright.iz},
    }


def _points(points: ArrayLike) -> list[list[float]]:
    return [[float(f"{x:.12g}") for x in point] for point in np.asarray(points)]
