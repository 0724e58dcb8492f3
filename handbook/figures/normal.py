"""Normal stress over a section: the neutral axis, the corners, and the diagram beside it."""

import numpy as np
import shapely
from matplotlib.figure import Figure

from handbook.design.field import stress_at
from handbook.design.normal import extreme_stresses, gradient, neutral_axis
from handbook.figures.canvas import Canvas
from handbook.figures.ordinates import Frame, draw_diagram, label_value, worth_labelling
from handbook.figures.sections import draw_axes, draw_section, smoothed
from handbook.figures.style import GUIDE, NEUTRAL, OUTLINE, Pen, shown, sign_colour, with_unit
from handbook.members.diagram import Diagram
from handbook.members.resultants import Resultants
from handbook.rounding import unit_text
from handbook.sections.section import Section

_LOAD_LINE = Pen("amber", 1.3, "dashed")


def normal_stress(
    section: Section,
    loads: Resultants,
    unit: str = "MPa",
    *,
    force: bool = False,
    size: float = 125,
    brief: bool = False,
) -> Figure:
    """The stress from N, My and Mz, on a section `size` points large.

    `force` marks where one eccentric force would give these resultants. `brief` leaves out the
    corner values, the load line and the key.
    """
    canvas, point = Canvas.flat(size / section.extent), section.extent / size
    centre, region = np.array(section.centroid), smoothed(section)
    loads = Resultants(N=loads.N, My=loads.My, Mz=loads.Mz)
    axis, (greatest, least) = neutral_axis(section, loads), extreme_stresses(section, loads)
    slopes = gradient(section, loads) if axis else np.array([0.0, 1.0])
    uphill = slopes / np.linalg.norm(slopes)
    sideways = np.array([uphill[1], -uphill[0]]) * (1 if (uphill[1], uphill[0]) > (0, 0) else -1)
    high, low, near, far = (
        section.outline.farthest(way) for way in (uphill, -uphill, -sideways, sideways)
    )

    draw_section(canvas, section)
    zero = np.array(axis.point) if axis else centre - np.sign(loads.N) * section.extent * uphill
    long = 2 * section.extent + np.linalg.norm(zero - centre)
    for sign in (1, -1) if any(loads.components) else ():
        half = zero + long * np.array([(-1, 0), (1, 0), (1, sign), (-1, sign)]) @ [sideways, uphill]
        canvas.region(
            shapely.intersection(region, shapely.Polygon(half)),
            sign_colour(sign),
            None,
            opacity=0.14,
        )
    draw_axes(canvas, section)

    depth, peak = float((high - low) @ uphill), max(greatest.value, -least.value) or 1
    rise = 34 * point / peak
    beyond = (far - low) @ sideways + 38 * point + max(-least.value, 0) * rise
    frame = Frame(low + beyond * sideways, uphill, rise * sideways)
    diagram = Diagram((0.0, depth), ((least.value, (greatest.value - least.value) / depth),))
    draw_diagram(canvas, frame, diagram)
    canvas.line(frame.at(np.array([0, depth])), OUTLINE)
    for x, fibre in (0, low), (depth, high):
        canvas.guide([fibre, frame.at(x)], GUIDE)
    for mark in worth_labelling(diagram) if brief or not axis else ():  # else the corners say it
        label_value(canvas, frame, mark, unit)

    lines, said = [], "It is uniform."
    if axis and not brief:
        corners = shapely.get_coordinates(shapely.convex_hull(region))[1:]
        for corner in corners if len(corners) <= 6 else (high, low):
            value = float(stress_at(section, loads, *corner).xx)
            canvas.dot(corner, colour := sign_colour(value) if value else "ink")
            canvas.label(shown(value, unit), corner, corner - centre, colour)
        way = np.array([-loads.Mz, loads.My]) / np.hypot(loads.Mz, loads.My)
        reaches = [(section.outline.farthest(s * way) - centre) @ way for s in (-1, 1)]
        canvas.guide(centre + np.outer(reaches + point * np.array([-10, 10]), way), _LOAD_LINE)
        lines.append(("load line", _LOAD_LINE))
    if axis:
        said = f"The neutral axis lies at {with_unit(axis.angle, 'deg')} to y, and "
        said += "cuts the section." if axis.cuts_section else "does not cut the section."
        if -0.6 * depth < (x := (zero - low) @ uphill) < 1.6 * depth:
            start = zero + ((near - zero) @ sideways - 12 * point) * sideways
            canvas.guide([start, frame.at(x) + 10 * point * sideways], NEUTRAL)
            lines.append(("neutral axis", NEUTRAL))
    if force and loads.N:
        at = centre + np.array([-loads.Mz, loads.My]) / loads.N
        canvas.dot(at, "amber", hollow=True)
        canvas.label("force", at, (1, 1), "amber")
    if not brief:
        canvas.note(rf"$\sigma$ in {unit_text(unit)}")
        if lines:
            canvas.legend(lines)
    span = f"from {with_unit(least.value, unit)} to {with_unit(greatest.value, unit)}"
    return canvas.finish(f"The normal stress over the section runs {span}. {said}")
