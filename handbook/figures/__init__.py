"""Drawings. Each function returns a Matplotlib figure whose label describes it in words."""

from handbook.figures.canvas import Canvas
from handbook.figures.charts import Curve, comparison, plot
from handbook.figures.circles import limit_line, mohr_circle, mohr_circles
from handbook.figures.elements import cube, element, principal_cube, principal_element
from handbook.figures.envelopes import envelopes
from handbook.figures.solids import box, rod

__all__ = [
    "Canvas",
    "Curve",
    "box",
    "comparison",
    "cube",
    "element",
    "envelopes",
    "limit_line",
    "mohr_circle",
    "mohr_circles",
    "plot",
    "principal_cube",
    "principal_element",
    "rod",
]
