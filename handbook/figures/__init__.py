"""Drawings. Each function returns a Matplotlib figure whose label describes it in words."""

from handbook.figures.bars import bar_sketch, segment_axes
from handbook.figures.beams import beam_diagrams, beam_sketch
from handbook.figures.canvas import Canvas
from handbook.figures.charts import Curve, comparison, plot
from handbook.figures.circles import limit_line, mohr_circle, mohr_circles
from handbook.figures.elements import cube, element, principal_cube, principal_element
from handbook.figures.envelopes import envelopes
from handbook.figures.equivalent import Field
from handbook.figures.free_bodies import cut_free_body, joint_free_body
from handbook.figures.normal import normal_stress
from handbook.figures.sections import cross_section, kern, section_canvas
from handbook.figures.shear import distributions, shear_flow, shear_stress
from handbook.figures.six_diagrams import bar_diagram, bar_diagrams
from handbook.figures.solids import box, rod

__all__ = [
    "Canvas",
    "Curve",
    "Field",
    "bar_diagram",
    "bar_diagrams",
    "bar_sketch",
    "beam_diagrams",
    "beam_sketch",
    "box",
    "comparison",
    "cross_section",
    "cube",
    "cut_free_body",
    "distributions",
    "element",
    "envelopes",
    "joint_free_body",
    "kern",
    "limit_line",
    "mohr_circle",
    "mohr_circles",
    "normal_stress",
    "plot",
    "principal_cube",
    "principal_element",
    "rod",
    "section_canvas",
    "segment_axes",
    "shear_flow",
    "shear_stress",
]
