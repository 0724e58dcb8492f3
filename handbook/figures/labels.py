"""Finds each label a place that covers no line and no other label."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.font_manager import findfont, get_font
from matplotlib.textpath import TextPath

from handbook.figures.style import FONT
from handbook.units import Array

_CLEARANCE = 1.5
_LEADER_FROM = 13  # farther than this from its point, a label is tied to it by a line


class Label(NamedTuple):
    """A text that belongs to the page point `at`, and would best lie `toward` a direction."""

    text: str
    at: Array
    toward: Array
    colour: str


class Placed(NamedTuple):
    """Where a label's baseline starts, and its leader line if it needs one."""

    origin: Array
    leader: shapely.LineString | None


def is_in_font(text: str) -> bool:
    """Whether the figures' font can draw a text. A node may be named in any script."""
    font = get_font(findfont(FONT))
    return all(letter.isspace() or font.get_char_index(ord(letter)) for letter in text)


@cache
def ink_extent(text: str) -> tuple[Array, Array]:
    """The lower left and upper right corners of a text, from the start of its baseline."""
    if not is_in_font(text):  # the browser will set it, so allow a full square for each letter
        return np.array([0, -3.0]), np.array([12.0 * len(text), 10])
    path = TextPath((0, 0), text, prop=FONT)
    vertices = np.asarray(path.vertices)[np.asarray(path.codes) != path.CLOSEPOLY]
    return vertices.min(axis=0), vertices.max(axis=0)


def place(label: Label, obstacles: list[shapely.Geometry], texts: list[shapely.Polygon]) -> Placed:
    """The free place nearest to the one asked for, if possible with no leader through `texts`."""
    crossing = []
    for placed in _free_places(label, shapely.STRtree(obstacles)):
        if placed.leader is None or not any(map(placed.leader.intersects, texts)):
            return placed
        crossing.append(placed)
    if not crossing:
        raise ValueError(f"the figure has no free place for the label {label.text!r}")
    return crossing[0]


def _free_places(label: Label, taken: shapely.STRtree) -> Iterator[Placed]:
    low, high = ink_extent(label.text)
    half = (high - low) / 2
    for gap, direction in _candidates(label.toward):
        # Slide the box along `direction` until its edge, not its centre, is `gap` away.
        touch = label.at + gap * direction
        centre = touch + half * np.clip(1.6 * direction, -1, 1)
        box = shapely.box(*(centre - half - _CLEARANCE), *(centre + half + _CLEARANCE))
        if not taken.query(box, "intersects").size:
            leader = shapely.LineString([label.at + 3 * direction, touch - 2 * direction])
            yield Placed(centre - half - low, leader if gap > _LEADER_FROM else None)


def _candidates(toward: Array) -> Iterator[tuple[float, Array]]:
    wanted = np.arctan2(toward[1], toward[0])
    gaps = (4, 6.5, 9, 12, 20, 28, 38, 50, 65, 85, 110, 150, 220)
    options = [(gap, turn) for gap in gaps for turn in range(-165, 181, 15)]
    for gap, turn in sorted(options, key=lambda option: option[0] + abs(option[1]) / 9):
        angle = wanted + np.radians(turn)
        yield gap, np.array([np.cos(angle), np.sin(angle)])
