"""The material of an outline as a Shapely shape, for drawing and for telling what lies inside."""

import shapely
from shapely.geometry.base import BaseGeometry

from handbook.sections.outline import Outline


def region_of(outline: Outline, step: float) -> BaseGeometry:
    """Each anticlockwise ring adds a layer, and each clockwise ring takes one away.

    A part that stands in another's hole lies under two layers until that hole is cut, and stays.
    Arcs become chords of at most `step` radians.
    """
    once: BaseGeometry = shapely.Polygon()
    twice = once
    for shape in map(shapely.Polygon, outline.polygons(step)):
        if shape.exterior.is_ccw:
            once, twice = once | shape, twice | _shared_area(once, shape)
        elif twice.is_empty:
            once -= shape
        else:
            once, twice = (once - shape) | _shared_area(twice, shape), twice - shape
    return once


def _shared_area(a: BaseGeometry, b: BaseGeometry) -> BaseGeometry:
    """Without the lines and points at which they only touch."""
    return shapely.buffer(a & b, 0)
