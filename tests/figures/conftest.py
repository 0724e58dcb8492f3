from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text

from handbook.figures.style import COLOURS


class Drawn:
    """What a finished figure holds, measured by Matplotlib and not by the code that laid it out."""

    def __init__(self, figure):
        self.figure = figure
        self.texts = [a.get_text() for a in figure.artists if isinstance(a, Text)]

    def arrows(self, colour):
        """The tip and the unit direction of each arrowhead of a colour, in page points."""
        heads = [
            a.get_xy()[:3]
            for a in self.figure.artists
            if isinstance(a, Polygon) and len(a.get_xy()) == 4
            if to_hex(a.get_facecolor()) == COLOURS[colour]
        ]
        ways = [tip - (left + right) / 2 for tip, left, right in heads]
        return [(head[0], way / np.linalg.norm(way)) for head, way in zip(heads, ways, strict=True)]

    def collisions(self):
        """Labels that touch a line or each other, or stick out of the figure."""
        renderer = FigureCanvasAgg(self.figure).get_renderer()
        boxes = []
        for text in (a for a in self.figure.artists if isinstance(a, Text)):
            left, bottom, right, top = text.get_window_extent(renderer).extents
            air = 0.33 * (top - bottom)  # a text's box is taller than its ink
            boxes.append(
                (text.get_text(), shapely.box(left + 2, bottom + air, right - 2, top - air))
            )
        lines = shapely.MultiLineString(
            [
                a.get_transform().transform(a.get_xydata())
                for a in self.figure.artists
                if isinstance(a, Line2D)
            ]
        )
        frame = shapely.box(*self.figure.bbox.extents)
        found = [name for name, box in boxes if box.intersects(lines) or not frame.contains(box)]
        return found + [(a, b) for (a, p), (b, q) in combinations(boxes, 2) if p.intersects(q)]


@pytest.fixture
def drawn():
    return Drawn
