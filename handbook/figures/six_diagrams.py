"""The six diagrams of a cranked bar, each drawn on the bar itself."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.figure import Figure
from shapely.geometry.base import BaseGeometry

from handbook.figures.bars import draw_bar, name_nodes
from handbook.figures.canvas import Canvas
from handbook.figures.ordinates import Frame, draw_diagram, label_value, worth_labelling
from handbook.figures.style import Pen, with_unit
from handbook.figures.views import best_view
from handbook.members.bar import Bar
from handbook.members.resultants import NAMES
from handbook.members.segment import Segment
from handbook.rounding import unit_text
from handbook.units import Array

SYMBOLS = dict(zip(NAMES, ("$N$", "$V_y$", "$V_z$", "$T$", "$M_y$", "$M_z$"), strict=True))
# In a segment's own axes, where a positive value may point. A moment goes on its tension side.
_ANY_SIDE = [(0, 0, 1), (0, 1, 0)]
_SIDES = {
    "N": _ANY_SIDE,
    "Vy": [(0, 1, 0)],
    "Vz": [(0, 0, 1)],
    "T": _ANY_SIDE,
    "My": [(0, 0, 1)],
    "Mz": [(0, -1, 0)],
}
_HEIGHTS = (40, 33, 27, 22, 18)  # of the largest ordinate, in points


def bar_diagrams(bar: Bar, units: tuple[str, str] = ("kN", "m")) -> dict[str, Figure]:
    """The six figures under their titles, each force beside the moment that goes with it."""
    return {
        f"{SYMBOLS[name]}, {unit_text(_unit(name, units))}": bar_diagram(bar, name, units)
        for name in ("N", "T", "Vz", "My", "Vy", "Mz")
    }


def bar_diagram(bar: Bar, name: str, units: tuple[str, str] = ("kN", "m")) -> Figure:
    """The diagram of one of N, Vy, Vz, T, My and Mz."""
    view, unit = best_view(bar), _unit(name, units)
    canvas = view.canvas()
    loaded = [s for s in bar.segments if s.diagrams[name].extreme.value]
    largest = max((abs(s.diagrams[name].extreme.value) for s in loaded), default=1)
    options = [_layout(canvas, bar, loaded, name, h / view.scale / largest) for h in _HEIGHTS]
    _, frames = min(enumerate(options), key=lambda option: option[1][0] + 0.035 * option[0])[1]

    def depth(pair: tuple[Segment, Frame]) -> float:
        return float(pair[1].at(pair[0].length / 2) @ canvas.toward_viewer)

    labelled, said = set(), []
    for segment, frame in sorted(zip(loaded, frames, strict=True), key=depth):
        draw_diagram(canvas, frame, segment.diagrams[name])
    for segment, frame in zip(loaded, frames, strict=True):
        marks = worth_labelling(diagram := segment.diagrams[name])
        for mark in marks:
            if (
                key := (*canvas.page(frame.at(*mark)).round(3), f"{mark.value:.9g}")
            ) not in labelled:
                labelled.add(key)
                # At a corner, leaning toward its own segment tells whose value it is.
                lean = {0: 1, segment.length: -1}.get(mark.x, 0)
                label_value(canvas, frame, mark, unit, lean)
        for mark in diagram.landmarks[1:-1]:
            canvas.dot(frame.at(*mark))
        values = dict.fromkeys(with_unit(mark.value, unit) for mark in diagram.landmarks)
        said.append(f"{segment.name}: {' to '.join(values)}")
    draw_bar(canvas, bar, Pen("ink", 2.0))
    name_nodes(canvas, bar, colour="muted")
    if not loaded:
        canvas.note("zero everywhere")
    return canvas.finish(f"The diagram of {name} on the bar. {'; '.join(said) or 'It is zero'}.")


def _layout(
    canvas: Canvas, bar: Bar, loaded: Sequence[Segment], name: str, scale: float
) -> tuple[float, list[Frame]]:
    """The share of the diagram that is hidden at this scale, and each segment's frame."""
    spines = {
        s: shapely.LineString(canvas.page([bar.nodes[n] for n in s.nodes])) for s in bar.segments
    }
    taken: list[BaseGeometry] = []
    frames, hidden = [], 0.0
    for segment in loaded:
        others = [line.buffer(3) for other, line in spines.items() if other is not segment]
        options: list[tuple[float, float, Frame, BaseGeometry]] = []
        for side in _SIDES[name]:
            frame = Frame(segment.origin, segment.axes[0], scale * (side @ segment.axes))
            shape = _silhouette(canvas, frame, segment, name)
            overlap = shapely.area(shapely.intersection([*taken, *others], shape)).sum()
            cost = round(overlap - 0.1 * shape.area + 150 * len(options), 6)
            options.append((cost, overlap, frame, shape))
        _, overlap, frame, shape = min(options, key=lambda option: option[0])
        frames.append(frame)
        taken.append(shape)
        hidden += overlap
    return hidden / max(sum(shape.area for shape in taken), 1e-9), frames


def _silhouette(canvas: Canvas, frame: Frame, segment: Segment, name: str) -> BaseGeometry:
    x: Array = np.linspace(0, segment.length, 9)
    outline = np.vstack([frame.at(x[[-1, 0]]), frame.at(x, segment.diagrams[name](x))])
    return shapely.make_valid(shapely.Polygon(canvas.page(outline)), method="structure")


def _unit(name: str, units: tuple[str, str]) -> str:
    return units[0] if name in NAMES[:3] else "*".join(units)
