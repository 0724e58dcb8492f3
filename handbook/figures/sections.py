"""A cross-section with its axes and dimensions, and its kern. y points right, and z up."""

from collections.abc import Mapping

import numpy as np
import shapely
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from handbook.design.normal import eccentric_force, neutral_axis
from handbook.figures.canvas import Canvas
from handbook.figures.curves import arc
from handbook.figures.style import OUTLINE, THIN, Pen, with_unit
from handbook.sections.box import Box
from handbook.sections.drawn import Compound
from handbook.sections.flanged import Angle, Channel, ISection, Tee
from handbook.sections.section import Section
from handbook.sections.shapes import Circle, Tube
from handbook.units import Array

Points = Mapping[str, ArrayLike]


def section_canvas(section: Section, size: float = 150, axes: bool = True) -> Canvas:
    """A canvas in the section's own coordinates, on which it is drawn `size` points large."""
    canvas = Canvas.flat(size / section.extent)
    draw_section(canvas, section)
    if axes:
        draw_axes(canvas, section)
    return canvas


def section_sketch(
    section: Section,
    width: str = "",
    height: str = "",
    points: Points | None = None,
    size: float = 110,
    axes: bool = True,
) -> Canvas:
    """A section's canvas, with its width and height dimensioned by these texts, and its points."""
    canvas = section_canvas(section, size, axes)
    (y, z), (top, bottom, right, left) = section.centroid, section.fibres
    gap, is_round = 18 * section.extent / size, isinstance(section, Circle | Tube)
    if width:
        ends = [(side, z if is_round else z - bottom) for side in (y - left, y + right)]
        canvas.dimension(ends[0], ends[1], (0, -gap - is_round * bottom), width)
    if height:
        canvas.dimension((y - left, z - bottom), (y - left, z + top), (-gap, 0), height)
    mark_points(canvas, section, points or {}, "blue")
    return canvas


def draw_section(canvas: Canvas, section: Section) -> None:
    """The material, with the joints between a compound's parts."""
    for part in section.parts if isinstance(section, Compound) else [section]:
        canvas.region(smoothed(part), "tint", OUTLINE)


def smoothed(section: Section) -> shapely.Geometry:
    """The material with no more corners than the eye needs."""
    return shapely.simplify(section.region, section.extent / 1500)


def draw_axes(canvas: Canvas, section: Section) -> None:
    """The centroidal axes y and z."""
    point, centre = 1 / canvas.projection[0, 0], np.array(section.centroid)
    top, bottom, right, left = section.fibres
    for name, way, back, ahead in ("y", (1, 0), left, right), ("z", (0, 1), bottom, top):
        line = centre + np.outer([-back - 6 * point, ahead + 8 * point, ahead + 22 * point], way)
        canvas.guide(line[:2], Pen("muted", 0.6, "dash-dot"))
        canvas.axis(line[1], line[2], f"${name}$")


def mark_points(canvas: Canvas, section: Section, points: Points, colour: str = "ink") -> None:
    """Named points, labelled on their outer side."""
    for text, at in points.items():
        canvas.dot(at, colour)
        canvas.label(text, at, np.subtract(at, section.centroid) + 1e-9, colour)


def shade_kern(canvas: Canvas, section: Section) -> None:
    """The kern, as a green area."""
    canvas.region(shapely.Polygon(section.kern), "green", Pen("green", 1.3), opacity=0.25)


def mark_centres(canvas: Canvas, section: Section) -> None:
    """The centroid C as a ring, and the shear centre S as a cross."""
    centroid = np.array(section.centroid)
    centre = np.array(section.shear_centre) if section.is_one_piece else None
    canvas.dot(centroid, hollow=True)
    if centre is not None and np.linalg.norm(centre - centroid) < 2e-3 * section.extent:
        canvas.label("C, S", centroid, (1, 1))
        return
    canvas.label("C", centroid, (1, 1))
    if centre is not None:
        for arm in (3, 3), (3, -3):
            canvas.line(canvas.beside(centre, np.outer([-1, 1], arm)), Pen("purple", 1.5))
        canvas.label("S", centre, centre - centroid, "purple")


def cross_section(
    section: Section,
    unit: str = "mm",
    points: Points | None = None,
    principal: bool | None = None,
    shear_centre: bool = False,
) -> Figure:
    """The section with its main dimensions, its centroid, and named `points`.

    The principal axes u and v are drawn if they are not y and z, or as `principal` says.
    `shear_centre` marks that point as S, and the centroid as C.
    """
    canvas = section_canvas(section)
    _dimensions(canvas, section, unit)
    centre, (top, bottom, right, left) = np.array(section.centroid), section.fibres
    said = f"{with_unit(right + left, unit)} wide and {with_unit(top + bottom, unit)} high"
    said += f". Its centroid is {with_unit(left, unit)} from the left"
    said += f" and {with_unit(bottom, unit)} from the bottom"
    if bool(section.Iyz) if principal is None else principal:
        angle = section.principal.angle
        for name, turn in ("u", angle), ("v", angle + np.pi / 2):
            way = np.array([np.cos(turn), np.sin(turn)])
            far = (section.outline.farthest(way) - centre) @ way + 0.14 * section.extent
            canvas.arrow(centre + np.outer([-0.25 * section.extent, far], way), Pen("blue", 1.0))
            canvas.label(f"${name}$", centre + far * way, way, "blue")
        if angle:
            canvas.line(bend := arc(centre, 0.24 * section.extent, 0, angle), Pen("blue", 0.7))
            middle = bend[len(bend) // 2]
            canvas.label(with_unit(angle, "deg").replace(" ", ""), middle, middle - centre, "blue")
        said += f". The principal axis u lies at {with_unit(angle, 'deg')} to y"
    if shear_centre:
        mark_centres(canvas, section)
    else:
        canvas.dot(centre, hollow=True)
    mark_points(canvas, section, points or {}, "blue")
    return canvas.finish(f"A cross-section {said}.")


def kern(
    section: Section, unit: str = "mm", tangents: bool = True, points: Points | None = None
) -> Figure:
    """The kern inside its section. Each numbered corner belongs to the tangent of that number.

    A curved kern is drawn with one tangent.
    """
    canvas = section_canvas(section, 175)
    shade_kern(canvas, section)
    corners = section.kern if len(section.kern) <= 8 else section.kern[[len(section.kern) // 8]]
    centre, hull = np.array(section.centroid), shapely.convex_hull(smoothed(section))
    first = np.argmin((np.arctan2(*(corners - centre).T[::-1]) + 1e-6) % (2 * np.pi))
    for number, corner in enumerate(np.roll(corners, -first, axis=0), 1) if tangents else ():
        axis = neutral_axis(section, eccentric_force(section, 1, *corner))
        assert axis is not None  # no corner of a kern is the centroid
        way = np.array([np.cos(axis.angle), np.sin(axis.angle)])
        outward = np.subtract(axis.point, centre)
        line = shapely.LineString(axis.point + np.outer([-2, 2], way) * section.extent)
        ends = shapely.get_coordinates(line & shapely.buffer(hull, 0.08 * section.extent))[[0, -1]]
        canvas.line(ends, Pen("purple", 1.0, "dashed"))
        touch = shapely.get_coordinates(line & shapely.buffer(hull, section.extent / 500))
        canvas.label(f"{number}′", 0.6 * touch[0] + 0.4 * touch[-1], outward, "purple")
        mark_points(canvas, section, {str(number): corner}, "green")
    mark_points(canvas, section, points or {}, "red")
    wide, high = (with_unit(side, unit) for side in np.ptp(section.kern, axis=0))
    shape = f"a polygon of {len(section.kern)} corners" if len(section.kern) <= 8 else "curved"
    return canvas.finish(f"A section and its kern, which is {shape}, {wide} wide and {high} high.")


def _dimensions(canvas: Canvas, section: Section, unit: str) -> None:
    gap = 16 / canvas.projection[0, 0]
    (y, z), (top, bottom, right, left) = section.centroid, section.fibres
    y0, y1, z0, z1 = y - left, y + right, z - bottom, z + top

    def dimension(
        a: ArrayLike, b: ArrayLike, offset: Array | tuple[float, float], sign: str = ""
    ) -> None:
        length = float(np.linalg.norm(np.subtract(b, a)))
        canvas.dimension(a, b, offset, sign + with_unit(length, unit))

    if isinstance(section, Circle | Tube):
        diameters = [d for d in (section.d_inner, section.d) if d]
        for row, d in enumerate(diameters):
            dimension((-d / 2, 0), (d / 2, 0), (0, z0 - gap * (1 + 1.4 * row)), "Ø")
        return
    is_off_y, is_off_z = not np.isclose(left, right, 1e-9, 0), not np.isclose(top, bottom, 1e-9, 0)
    if is_off_y:
        dimension((y0, z0), (y, z0), (0, -gap))
    dimension((y0, z0), (y1, z0), (0, -gap * (1 + 1.4 * is_off_y)))
    if is_off_z:
        dimension((y1, z0), (y1, z), (gap, 0))
    dimension((y0, z0), (y0, z1), (-gap, 0))
    callouts = {}
    if isinstance(section, ISection | Channel | Tee):
        face = y0 + section.web if isinstance(section, Channel) else section.web / 2
        callouts = {
            f"web {with_unit(section.web, unit)}": (face, z0 / 2),
            f"flange {with_unit(section.flange, unit)}": ((face + y1) / 2, z1 - section.flange),
        }
    elif isinstance(section, Box | Angle):
        callouts = {f"wall {with_unit(section.t, unit)}": (y0 + section.t, 0.6 * z1)}
    for text, at in callouts.items():
        canvas.arrow(np.array([tail := np.add(at, (gap, -0.7 * gap)), at]), THIN)
        canvas.label(text, tail, (1, -0.3), "muted")
