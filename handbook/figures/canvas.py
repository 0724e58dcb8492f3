"""A drawing board: lines, arrows, dimensions and labels, in two or three dimensions."""

from collections.abc import Sequence
from functools import cached_property
from math import cos, radians, sin
from typing import Self

import numpy as np
import shapely
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from handbook.figures.board import DOT, Board
from handbook.figures.curves import arc
from handbook.figures.ink import Fill, Rules
from handbook.figures.labels import Label
from handbook.figures.lettering import ink_extent
from handbook.figures.style import GUIDE, OUTLINE, THIN, Pen
from handbook.units import Array

__all__ = ["Canvas", "arc", "view_axes"]
_MOST_CLUTTER = 150  # shapes worth measuring: a place with more is hopeless anyway


def view_axes(azimuth: float, elevation: float) -> Array:
    """Rows: the page's right, the page's up, and the way to the viewer. z is up; degrees."""
    a, e = radians(azimuth), radians(elevation)
    right, up = (-sin(a), cos(a), 0), (-cos(a) * sin(e), -sin(a) * sin(e), cos(e))
    return np.array([right, up, (cos(a) * cos(e), sin(a) * cos(e), sin(e))])


class Canvas:
    """Takes points in the model's coordinates, and draws them in order, later over earlier.

    Labels are placed last, each where it covers nothing. Directions on the page (`toward`) and
    sizes of marks are in points, whatever the model's scale.
    """

    def __init__(self, projection: ArrayLike = ((1, 0), (0, 1))) -> None:
        self.projection = np.asarray(projection, float)
        self._board = Board()

    @cached_property
    def _inverse(self) -> Array:
        return np.asarray(np.linalg.pinv(self.projection), np.float64)

    @classmethod
    def flat(cls, x_scale: float, y_scale: float | None = None) -> Self:
        """A plane, with so many points to a unit of the model."""
        return cls(np.diag([x_scale, x_scale if y_scale is None else y_scale]))

    @classmethod
    def axonometric(cls, scale: float, azimuth: float = 30, elevation: float = 22) -> Self:
        """Space with z up, seen from `azimuth` degrees past x toward y."""
        return cls(scale * view_axes(azimuth, elevation)[:2])

    @cached_property
    def toward_viewer(self) -> Array:
        """The direction in the model that an axonometric view looks back along."""
        normal = np.cross(*self.projection)
        return np.asarray(normal / np.linalg.norm(normal), np.float64)

    def page(self, points: ArrayLike) -> Array:
        """Where model points, or vectors, fall on the page."""
        return np.asarray(np.asarray(points) @ self.projection.T, np.float64)

    def model(self, points: ArrayLike) -> Array:
        """The model points, or vectors, that lie behind these on the page."""
        return np.asarray(np.asarray(points) @ self._inverse.T, np.float64)

    def beside(self, at: ArrayLike, offsets: ArrayLike) -> Array:
        """The model points that lie so many points right of a point, and above it."""
        return np.asarray(np.add(at, self.model(offsets)), np.float64)

    def line(self, points: ArrayLike, pen: Pen = OUTLINE) -> None:
        """A line through the points."""
        self._board.stroke(self.page(points), pen)

    def polygon(self, points: ArrayLike, fill: str = "tint", pen: Pen | None = OUTLINE) -> None:
        """A filled shape. Labels may lie inside it, but not across its outline."""
        self._board.shape(self.page(points), fill, pen)

    def region(
        self,
        shape: shapely.Geometry,
        fill: str = "tint",
        pen: Pen | None = OUTLINE,
        opacity: float = 1,
        on_page: bool = False,
    ) -> None:
        """A Shapely shape in the plane, holes and all. Labels may lie inside it."""
        parts = shapely.get_parts(shapely.orient_polygons(shape))
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)]
        rings = rings if on_page else [self.page(ring) for ring in rings]
        if rings and opacity:
            self._board.ink.append(Fill(rings, fill, opacity))
        for ring in rings:
            if pen is not None:
                self._board.stroke(ring, pen)

    def hatch(self, bases: ArrayLike, tips: ArrayLike, colour: str, opaque: bool = False) -> None:
        """The area between two lines, ruled from one to the other. Labels keep off it."""
        start, end = self.page(bases), self.page(tips)
        outline, pen = np.vstack([start, end[::-1]]), Pen(colour, 1.1)
        self._board.ink += [Fill([outline], "paper", 0.85)] * opaque
        self._board.ink += [Fill([outline], colour, 0.12), Rules(np.stack([start, end], 1), colour)]
        is_ring = max(abs(start[0] - start[-1]).max(), abs(end[0] - end[-1]).max()) < 1e-6
        self._board.stroke(end if is_ring else np.vstack([start[0], end, start[-1]]), pen)
        self._board.obstacles.add_area(shapely.make_valid(shapely.Polygon(outline)))

    def sign(self, at: ArrayLike, positive: bool, colour: str) -> None:
        """A plus or a minus in a small circle, unless it would cover another."""
        self._board.signs.append((self.page(at), positive, Pen(colour, 0.9)))

    def guide(self, points: ArrayLike, pen: Pen = GUIDE) -> None:
        """A line that makes way for labels: it is drawn last, and broken where they lie."""
        self._board.guides.append((shapely.LineString(self.page(points)), pen))

    def clutter(self, points: ArrayLike, margin: float = 4) -> float:
        """How much of what is drawn so far, in points of line, lies near a line yet to be drawn."""
        band = shapely.LineString(self.page(points)).buffer(margin, cap_style="flat")
        near = self._board.obstacles.near(band.bounds)[-_MOST_CLUTTER:]
        return float(shapely.length(shapely.intersection(near, band)).sum())

    def bounds(self) -> Array:
        """The left, bottom, right and top of all that is drawn so far, labels too, in points."""
        return self._board.settle()

    def first_met(self, start: ArrayLike, end: ArrayLike) -> Array:
        """How far a line from `start` to `end` gets before it meets anything, or else `start`."""
        a, b = self.page(start), self.page(end)
        band = shapely.LineString([a, b]).buffer(0.3, cap_style="flat")
        near = self._board.obstacles.near(band.bounds)
        shares = (shapely.get_coordinates(shapely.intersection(near, band)) - a) @ (b - a)
        return self.model(a + min(shares, default=0) / ((b - a) @ (b - a)) * (b - a))

    def middle(self) -> Array:
        """The model point at the middle of all that is drawn so far."""
        return self.model(self._board.obstacles.bounds.reshape(2, 2).mean(axis=0))

    def include(self, at: ArrayLike) -> None:
        """Make the figure reach to an empty place, so that figures side by side lie level."""
        self._board.obstacles.add_line(np.tile(self.page(at), (2, 1)))

    def leave_out(self, text: str) -> None:
        """Record a label for which there is no room."""
        self._board.wording.append(text)
        self._board.dropped.append(text)

    def free_corner(self, room: float) -> Array:
        """A model point with so much room about it, near one of the drawing's lower corners."""
        left, bottom, right, _ = self._board.settle()
        heights = bottom + np.linspace(room, -room, 7)
        spots = [(x, y) for y in heights for x in (left + 0.6 * room, right - 0.6 * room)]
        for x, y in spots:
            near = self._board.obstacles.near((x - room, y - room, x + room, y + room))
            if (shapely.distance(near, shapely.Point(x, y)) >= room).all():
                return self.model((x, y))
        return self.model(spots[-2])

    def solid(self, points: ArrayLike, fill: str = "tint") -> None:
        """The filled silhouette of a convex body, which labels keep off."""
        hull = shapely.LineString(self.page(points)).convex_hull
        self._board.shape(shapely.get_coordinates(hull), fill, OUTLINE)
        self._board.obstacles.add_area(hull)

    def arrow(self, points: ArrayLike, pen: Pen = OUTLINE, double: bool = False) -> None:
        """A line, straight or curved, with a head at its last point. A moment's head is double."""
        on_page = self.page(points)
        self._board.arrow(on_page, pen)
        if double and (length := np.linalg.norm(last := on_page[-1] - on_page[-2])):
            self._board.arrow(on_page[-1] - np.outer([14, 5.5], last / length), pen)

    def dot(self, at: ArrayLike, colour: str = "ink", hollow: bool = False) -> None:
        """A marked point."""
        self._board.shape(
            self.page(at) + 2.6 * DOT, "paper" if hollow else colour, Pen(colour, 1.1)
        )

    def label(self, text: str, at: ArrayLike, toward: ArrayLike, colour: str = "ink") -> None:
        """A text, with $math$, beside the point `at`."""
        if text.strip():
            self._board.wording.append(text)
            self._board.labels.append(Label(text, self.page(at), np.asarray(toward, float), colour))

    def axis(self, tail: ArrayLike, head: ArrayLike, name: str) -> None:
        """A coordinate axis, named at its head."""
        self.arrow(np.array([tail, head]), THIN)
        self.label(name, head, self.page(head) - self.page(tail), "muted")

    def tick(self, at: ArrayLike, toward: ArrayLike, text: str) -> None:
        """A scale mark and its number."""
        start = self.page(at)
        self._board.stroke(np.array([start, start + 3 * np.asarray(toward)]), THIN)
        if text:
            self._board.labels.append(Label(text, start, np.asarray(toward, float), "muted"))

    def dimension(self, a: ArrayLike, b: ArrayLike, offset: ArrayLike, text: str) -> None:
        """The distance from a to b, on a line moved aside by the model vector `offset`."""
        start, end, aside = self.page(a), self.page(b), self.page(offset)
        across = np.array([start[1] - end[1], end[0] - start[0]])
        outward = aside if aside.any() else across
        outward = outward / (np.linalg.norm(outward) or 1)
        middle = (start + end) / 2 + aside
        for point in start, end:
            self._board.stroke(np.array([point + 3 * outward, point + aside + 4 * outward]), THIN)
            self._board.arrow(np.array([middle, point + aside]), THIN)
        self.label(text, self.model(middle), across * np.sign(across @ outward))

    def legend(self, entries: Sequence[tuple[str, Pen]]) -> None:
        """A key to the lines, in two columns under all that is drawn so far."""
        left, bottom, right, _ = self._board.settle()
        column = 46 + max(ink_extent(text)[1][0] for text, _ in entries)
        left = (left + right - min(len(entries), 2) * column + 14) / 2
        for i, (text, pen) in enumerate(entries):
            self._board.wording.append(text)
            x, y = left + i % 2 * column, bottom - 16 - i // 2 * 16
            self._board.stroke(np.array([[x, y], [x + 26, y]]), pen)
            self._board.write(text, np.array([x + 32, y - 3.5]), "ink")

    def note(self, text: str) -> None:
        """A line of text centred under all that is drawn so far."""
        left, bottom, right, _ = self._board.settle()
        width = ink_extent(text)[1][0]
        self._board.wording.append(text)
        self._board.write(text, np.array([(left + right - width) / 2, bottom - 16]), "muted")

    def finish(self, description: str) -> Figure:
        """The figure, cropped to its content. `description` tells what it shows, in words."""
        figure = self._board.finish()
        figure.set_label(description)
        return figure
