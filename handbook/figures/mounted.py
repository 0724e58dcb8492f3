"""Members on their supports. Each gives a canvas, for a page to add its loads to."""

from collections.abc import Sequence

import numpy as np

from handbook.figures.arrows import force
from handbook.figures.canvas import Canvas, view_axes
from handbook.figures.marks import centre_line
from handbook.figures.measures import widths
from handbook.figures.parts import rectangle
from handbook.figures.solids import box, prism, rod
from handbook.figures.style import MEMBER, Pen
from handbook.figures.supports import pin, roller, wall
from handbook.sections.section import Section
from handbook.sections.shapes import Circle, Rectangle


def supported_beam(
    supports: Sequence[float],
    depth: float = 0,
    names: Sequence[str] = "",
    size: float = 210,
    pen: Pen = MEMBER,
) -> Canvas:
    """A beam from the side, `size` points long, on a pin and then rollers at these values of x.

    Its axis is y = 0, drawn with `pen`. With a `depth` it is drawn in outline instead, and reaches
    3 % of its length past each outer support.
    """
    start, end = supports[0], supports[-1]
    canvas, past = Canvas.flat(size / (end - start)), 0.03 * (end - start)
    for x in supports:
        under = canvas.beside((x, -depth / 2), (0, 0 if depth else -1))
        (pin if x == start else roller)(canvas, under)
    if depth:
        rectangle(canvas, (start - past, -depth / 2), (end + past, depth / 2))
    else:
        canvas.line([(start, 0), (end, 0)], pen)
    for x, name in zip(supports, names, strict=True) if names else ():
        side = -1 if x == start else 1
        canvas.label(name, canvas.beside((x, -depth / 2), (5 * side, -8)), (side, 0))
    return canvas


def pier(width: float, height: float, e: float, texts: Sequence[str], size: float = 80) -> Canvas:
    """A block on the ground, `size` points wide, that is pressed down at `e` right of its axis.

    The middle of its base is the origin. `texts` label the force, the eccentricity and the width.
    """
    canvas, (load, eccentricity, wide) = Canvas.flat(size / width), texts
    rectangle(canvas, (-width / 2, 0), (width / 2, height))
    wall(canvas, (0, 0), (0, -1), size + 35)
    centre_line(canvas, (0, 0), canvas.beside((0, height), (0, 30)))
    force(canvas, (e, height), (0, -1), load, length=44, toward=(1, 0))
    canvas.dimension((0, height), (e, height), canvas.model((0, 22)), eccentricity)
    widths(canvas, [-width / 2, width / 2], wide)
    return canvas


def cantilever(
    section: Section,
    length: float,
    text: str = "$l$",
    size: float = 190,
    view: tuple[float, float] = (-52, 22),
    *,
    fixed_at_end: bool = False,
) -> Canvas:
    """A canvas with a bar from x = 0, where it is fixed, drawn about `size` points long.

    `text` dimensions its length. `view` is the azimuth and the elevation, in degrees: it must look
    from the free end. With `fixed_at_end`, the wall is at x = `length` instead.
    """
    canvas = Canvas.axonometric(size / length, *view)
    (y, z), (_, bottom, right, left) = section.centroid, section.fibres
    half, thick = max(section.extent, 0.1 * length), max(0.025 * length, 0.12 * section.extent)
    face, back = (length, length + thick) if fixed_at_end else (0, -thick)
    box(canvas, (back, y - half, z - half), (face, y + half, z + half))
    _body(canvas, section, length)
    if text:
        edge = y + (right if canvas.toward_viewer[1] > 0 else -left), z - bottom
        canvas.dimension((0, *edge), (length, *edge), (0, 0, -half - 0.03 * length), text)
    return canvas


def post(
    section: Section, height: float, size: float = 190, view: tuple[float, float] = (-52, 22)
) -> Canvas:
    """A canvas with x up, and a bar about `size` points high that stands on a plate at x = 0.

    `view` is the azimuth, from y toward z, and the elevation, in degrees.
    """
    canvas = Canvas(size / height * view_axes(*view)[:2, [2, 0, 1]])
    centre, (top, _, right, _) = np.array(section.centroid), section.fibres
    half = np.add((right, top), max(0.9 * min(right, top), 0.06 * height))
    thick = max(0.015 * height, 0.3 * min(right, top))
    box(canvas, (-thick, *(centre - half)), (0, *(centre + half)))
    _body(canvas, section, height)
    return canvas


def _body(canvas: Canvas, section: Section, length: float) -> None:
    if isinstance(section, Circle):
        rod(canvas, (0, 0, 0), (length, 0, 0), section.d)
    elif isinstance(section, Rectangle):
        y, z = section.b / 2, section.h / 2
        box(canvas, (0, -y, -z), (length, y, z))
    else:
        prism(canvas, section, 0, length)
