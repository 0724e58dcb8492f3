"""Contour maps of a stress over a section of any shape."""

from collections.abc import Callable

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation
from numpy.typing import ArrayLike

from handbook.figures.canvas import Canvas
from handbook.figures.curves import arc
from handbook.figures.sections import smoothed
from handbook.figures.settings import default_settings
from handbook.figures.style import Pen
from handbook.sections.section import Section
from handbook.units import Array

OPACITY = 0.16  # of each layer


def levels_between(low: float, high: float) -> Array:
    """Round values at equal steps. The first and the last lie outside the range, or on its ends."""
    return np.asarray(MaxNLocator(7, steps=[1, 2, 2.5, 4, 5, 10]).tick_values(low, high), float)


def _layer(canvas: Canvas, section: Section, above: shapely.Geometry, colour: str) -> None:
    """Darken the area above a level, and draw the contour round it."""
    fine = section.extent / 1000
    canvas.region(shapely.simplify(above, fine), colour, None, opacity=OPACITY)
    inner = shapely.intersection(shapely.boundary(above), shapely.buffer(section.region, -fine / 2))
    for line in shapely.get_parts(shapely.line_merge(inner)):
        canvas.line(shapely.get_coordinates(shapely.simplify(line, fine)), Pen(colour, 0.5))


def mesh_map(
    canvas: Canvas, section: Section, stress: Callable[[Array], Array], peak: float, colour: str
) -> float:
    """Draw the contours of a function of (y, z) up to its peak, and return their step."""
    nodes, triangles, corners = _mesh(section)
    mesh = Triangulation(nodes[:, 0], nodes[:, 1], triangles)
    values = np.minimum(stress(nodes), peak)
    levels = levels_between(values.min(), peak)
    canvas.region(smoothed(section), "paper", None)
    with default_settings():
        axes = Figure().add_subplot()
        for level in levels[1:-1] if np.ptp(values) > 1e-6 * abs(peak) else ():
            filled = axes.tricontourf(mesh, values, levels=[level, 2 * abs(peak)])
            rings = [shapely.LineString(np.asarray(r)) for r in filled.get_paths()[0].to_polygons()]
            if rings:
                above = shapely.make_valid(shapely.build_area(shapely.union_all(rings)))
                _layer(canvas, section, above, colour)
    for i, corner in enumerate(corners):
        disc = shapely.Polygon(arc(corner, section.warping.radii[i]))
        canvas.region(disc & section.region, "paper", Pen("muted", 0.5))
    canvas.region(smoothed(section), opacity=0)
    return float(levels[1] - levels[0])


def _mesh(section: Section) -> tuple[Array, ArrayLike, Array]:
    """Nodes, triangles, and the corners at which no stress is given."""
    if section.is_one_piece:
        return section.warping.nodes, section.warping.triangles, section.warping.corners
    # Parts that stand apart carry normal stress alone. It is linear, so any triangles will do.
    outline = shapely.segmentize(section.region, section.extent / 40)
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    nodes, index = np.unique(corners, axis=0, return_inverse=True)
    return nodes, np.asarray(index).reshape(-1, 3), np.empty((0, 2))
