"""Drawings: whole figures, and the primitives that pages sketch with.

Each figure is a Matplotlib figure whose label describes it in words.
"""

from handbook.figures.arrows import (
    couple,
    force,
    force_pair,
    line_load,
    moment,
    pressure,
    torque,
    vector,
)
from handbook.figures.bars import (
    bar_sketch,
    draw_bar,
    draw_node_loads,
    draw_segment_load,
    global_axes,
    name_nodes,
    segment_axes,
)
from handbook.figures.beams import beam_diagrams, beam_sketch
from handbook.figures.canvas import Canvas, view_axes
from handbook.figures.charts import Curve, comparison, plot
from handbook.figures.circles import limit_line, mohr_circle, mohr_circles
from handbook.figures.curves import arc, direction, ring
from handbook.figures.deflections import buckling_mode, deflected_shape
from handbook.figures.elements import cube, element, principal_cube, principal_element
from handbook.figures.envelopes import envelopes
from handbook.figures.equivalent import Field
from handbook.figures.frames import bar_views, frame_diagram, frame_sketch
from handbook.figures.free_bodies import cut_free_body, joint_free_body
from handbook.figures.loads import triad
from handbook.figures.marks import (
    angle,
    callout,
    centre_line,
    dimensions,
    gauge,
    member,
    point,
    points,
    rosette,
)
from handbook.figures.measures import across, heights, radius, widths
from handbook.figures.mounted import cantilever, pier, post, supported_beam
from handbook.figures.normal import normal_stress
from handbook.figures.ordinates import hatched
from handbook.figures.parts import cut_face, rectangle, shaft, strip
from handbook.figures.planes import is_flat
from handbook.figures.sections import (
    cross_section,
    kern,
    mark_centres,
    mark_points,
    section_canvas,
    section_sketch,
    shade_kern,
)
from handbook.figures.shear import distributions, shear_flow, shear_stress
from handbook.figures.six_diagrams import bar_diagram, bar_diagrams
from handbook.figures.solids import arm, box, helix, prism, rod
from handbook.figures.straight import member_diagrams
from handbook.figures.style import (
    CENTRE,
    COUPLE,
    DOWN,
    GUIDE,
    LEFT,
    LOAD,
    MEMBER,
    NEUTRAL,
    NORMAL,
    OUTLINE,
    RIGHT,
    SERIES,
    SHEAR,
    THIN,
    UP,
    Pen,
    shown,
    sign_colour,
    with_unit,
)
from handbook.figures.supports import (
    hinge,
    pin,
    roller,
    spiral_spring,
    spring,
    spring_support,
    wall,
)
from handbook.figures.svg import dropped, html, inline_svg, labels, width_in_em
from handbook.figures.views import bar_canvas
from handbook.figures.walls import wall_flow

__all__ = [
    "CENTRE",
    "COUPLE",
    "DOWN",
    "GUIDE",
    "LEFT",
    "LOAD",
    "MEMBER",
    "NEUTRAL",
    "NORMAL",
    "OUTLINE",
    "RIGHT",
    "SERIES",
    "SHEAR",
    "THIN",
    "UP",
    "Canvas",
    "Curve",
    "Field",
    "Pen",
    "across",
    "angle",
    "arc",
    "arm",
    "bar_canvas",
    "bar_diagram",
    "bar_diagrams",
    "bar_sketch",
    "bar_views",
    "beam_diagrams",
    "beam_sketch",
    "box",
    "buckling_mode",
    "callout",
    "cantilever",
    "centre_line",
    "comparison",
    "couple",
    "cross_section",
    "cube",
    "cut_face",
    "cut_free_body",
    "deflected_shape",
    "dimensions",
    "direction",
    "distributions",
    "draw_bar",
    "draw_node_loads",
    "draw_segment_load",
    "dropped",
    "element",
    "envelopes",
    "force",
    "force_pair",
    "frame_diagram",
    "frame_sketch",
    "gauge",
    "global_axes",
    "hatched",
    "heights",
    "helix",
    "hinge",
    "html",
    "inline_svg",
    "is_flat",
    "joint_free_body",
    "kern",
    "labels",
    "limit_line",
    "line_load",
    "mark_centres",
    "mark_points",
    "member",
    "member_diagrams",
    "mohr_circle",
    "mohr_circles",
    "moment",
    "name_nodes",
    "normal_stress",
    "pier",
    "pin",
    "plot",
    "point",
    "points",
    "post",
    "pressure",
    "principal_cube",
    "principal_element",
    "prism",
    "radius",
    "rectangle",
    "ring",
    "rod",
    "roller",
    "rosette",
    "section_canvas",
    "section_sketch",
    "segment_axes",
    "shade_kern",
    "shaft",
    "shear_flow",
    "shear_stress",
    "shown",
    "sign_colour",
    "spiral_spring",
    "spring",
    "spring_support",
    "strip",
    "supported_beam",
    "torque",
    "triad",
    "vector",
    "view_axes",
    "wall",
    "wall_flow",
    "width_in_em",
    "widths",
    "with_unit",
]
