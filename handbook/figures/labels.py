"""Finds each label a place that covers no line and no other label."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.font_manager import findfont, get_font
from matplotlib.textpath import TextPath

from handbook.figures.style import FONT
from handbook.units import Array

_CLEARANCE = 1.5
_LEADER_FROM = 13  # farther than this from its point, a label is tied to it by a line
_GAPS = (4, 6.5, 9, 12, 20, 28, 38, 50, 65, 85, 110, 150, 220)
# Places as a gap and a turn from the way asked for, the best first. Most labels take an early one.
_PLACES = sorted(product(_GAPS, range(-165, 181, 15)), key=lambda p: p[0] + abs(p[1]) / 9)
_BATCHES = [(part[:, 0], np.radians(part[:, 1])) for part in np.split(np.array(_PLACES), [4, 40])]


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


@cache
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
    wanted = np.arctan2(label.toward[1], label.toward[0])
    for gaps, turns in _BATCHES:
        directions = np.column_stack([np.cos(wanted + turns), np.sin(wanted + turns)])
        # Slide the box along its direction until its edge, not its centre, is the gap away.
        touches = label.at + gaps[:, None] * directions
        centres = touches + half * np.clip(1.6 * directions, -1, 1)
        corners = np.hstack([centres - half - _CLEARANCE, centres + half + _CLEARANCE])
        blocked = set(taken.query(shapely.box(*corners.T), "intersects")[0].tolist())
        for i in (i for i in range(len(gaps)) if i not in blocked):
            ends = [label.at + 3 * directions[i], touches[i] - 2 * directions[i]]
            leader = shapely.LineString(ends) if gaps[i] > _LEADER_FROM else None
            yield Placed(centres[i] - half - low, leader)
