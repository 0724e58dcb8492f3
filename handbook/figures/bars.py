"""Sketches of a cranked bar: its loads and dimensions, and the axes of its segments."""

from collections.abc import Collection, Mapping
from types import MappingProxyType

import numpy as np
from matplotlib.figure import Figure

from handbook.errors import InputError
from handbook.figures.canvas import Canvas
from handbook.figures.loads import bearing, clamp, reach, spread, triad, vector
from handbook.figures.style import MEMBER, Pen, literal, with_unit
from handbook.figures.views import best_view
from handbook.members.bar import Bar
from handbook.members.layout import FREEDOMS, Action
from handbook.members.segment import Segment

Names = Mapping[str, str]
NO_NAMES: Names = MappingProxyType({})


def bar_sketch(
    bar: Bar,
    units: tuple[str, str] = ("kN", "m"),
    loads: Names = NO_NAMES,
    lengths: Names = NO_NAMES,
    values: bool = True,
) -> Figure:
    """The bar with its supports, loads and dimensions, in units of force and length.

    `loads` and `lengths` give LaTeX symbols for the labels. A length or a distributed load goes
    by its segment, "AB"; a force by its node and axis, "A z"; a couple likewise, "A ry".
    With `values` off, the labels are those symbols alone.
    """
    canvas = best_view(bar).canvas(0.86)
    draw_bar(canvas, bar)
    said = draw_node_loads(canvas, bar, bar.node_loads, units, loads, values)
    for segment in bar.segments:
        said |= draw_segment_load(canvas, segment, segment.length, units, loads, values)
    if unknown := (set(loads) - set(said)) | (set(lengths) - {s.name for s in bar.segments}):
        raise InputError(f"the bar has no load or segment {unknown.pop()!r}")
    name_nodes(canvas, bar)
    centre = np.mean(list(bar.nodes.values()), axis=0)
    for segment in bar.segments:
        text = _named(lengths.get(segment.name), with_unit(segment.length, units[1]), values)
        ends = np.array([bar.nodes[node] for node in segment.nodes])
        offsets = [
            reach(canvas, way, gap)
            for gap in (17, 32)
            for axis in segment.axes[1:]
            for way in (-axis, axis)
        ]

        def cost(offset: np.ndarray, ends: np.ndarray = ends) -> float:
            inner = ends + np.outer([0.1, -0.1], ends[1] - ends[0])
            inward = canvas.page(offset) @ canvas.page(centre - ends.mean(axis=0)) > 1e-6
            busy = canvas.clutter(inner + offset, 8) + canvas.clutter(inner + 1.9 * offset, 8) / 2
            return float(round(busy + 12 * inward + np.linalg.norm(canvas.page(offset)), 6))

        canvas.dimension(ends[0], ends[1], min(offsets, key=cost), text)
    global_axes(canvas)
    route = ", ".join(
        f"{s.name} {with_unit(s.length, units[1]) if values else lengths[s.name]}"
        for s in bar.segments
    )
    held = f"held at {' and '.join(bar.supports)}"
    return canvas.finish(
        f"A bar of segments {route}, {held}. Loads: {'; '.join(said.values()) or 'none'}."
    )


def segment_axes(bar: Bar) -> Figure:
    """The bar with the axes x, y and z of each segment."""
    canvas = best_view(bar).canvas()
    draw_bar(canvas, bar, Pen("muted", 1.0))
    for segment in bar.segments:
        at = segment.origin + 0.35 * segment.length * segment.axes[0]
        size = min(22, max(13, 0.5 * np.linalg.norm(canvas.page(segment.length * segment.axes[0]))))
        for direction, name in zip(segment.axes, "xyz", strict=True):
            head = at + reach(canvas, direction, size)
            canvas.arrow([at, head], Pen("blue", 1.3))
            canvas.label(f"${name}$", head, canvas.page(direction), "blue")
    name_nodes(canvas, bar)
    routes = ", ".join(" to ".join(segment.nodes) for segment in bar.segments)
    return canvas.finish(
        f"The bar with the right-handed axes of each segment. x runs from {routes}."
    )


def draw_bar(canvas: Canvas, bar: Bar, pen: Pen = MEMBER) -> None:
    """The supports, and the segments over them."""
    for node, held in bar.supports.items():
        if len(held) == len(FREEDOMS):
            held_segment = next(segment for segment in bar.segments if node in segment.nodes)
            clamp(canvas, bar.nodes[node], held_segment.axes[0])
        else:
            bearing(canvas, bar.nodes[node], slides=held[:3] != FREEDOMS[:3])
    for segment in bar.segments:
        canvas.line([bar.nodes[node] for node in segment.nodes], pen)


def name_nodes(
    canvas: Canvas, bar: Bar, only: Collection[str] | None = None, colour: str = "ink"
) -> None:
    """Each node's name, on the side away from its segments."""
    away = {node: np.array([0.0, -0.1]) for node in (bar.nodes if only is None else only)}
    for segment in bar.segments:
        way = canvas.page(reach(canvas, segment.axes[0], 1))
        for node, sense in zip(segment.nodes, (-1, 1), strict=True):
            if node in away:
                away[node] += sense * way
    for node, toward in away.items():
        canvas.label(literal(node), bar.nodes[node], toward, colour)


def draw_node_loads(
    canvas: Canvas,
    bar: Bar,
    actions: Mapping[str, Action],
    units: tuple[str, str],
    names: Names,
    values: bool = True,
) -> dict[str, str]:
    """An arrow for each global component. Returns each one's description under its key."""
    said = {}
    for node, action in actions.items():
        for i, (freedom, size) in enumerate(zip(FREEDOMS, np.ravel(action), strict=True)):
            if size:
                key, amount = (
                    f"{node} {freedom}",
                    with_unit(abs(size), "*".join(units[: 1 + i // 3])),
                )
                way = np.sign(size) * np.eye(3)[i % 3]
                vector(canvas, bar.nodes[node], way, _named(names.get(key), amount, values), i > 2)
                axis = f"{'about' if i > 2 else 'along'} {'+' if size > 0 else '−'}{'XYZ'[i % 3]}"
                said[key] = f"{amount if values else names[key]} {axis} at {node}"
    return said


def draw_segment_load(
    canvas: Canvas,
    segment: Segment,
    up_to: float,
    units: tuple[str, str],
    names: Names,
    values: bool = True,
) -> dict[str, str]:
    """The distributed load from a segment's start to some x, and its description under its key."""
    first, last = segment.intensity
    if not segment.intensity.any():
        return {}
    is_uniform = np.array_equal(first, last)
    amounts = [with_unit(float(np.linalg.norm(q)), "/".join(units)) for q in (first, last)]
    texts = [
        _named(names.get(segment.name), amount, values) for amount in amounts[: 2 - is_uniform]
    ]
    if up_to < segment.length and not is_uniform:
        last, texts[1] = first + (last - first) * up_to / segment.length, "$q(x)$"
    ends = segment.origin + np.outer([0, up_to], segment.axes[0])
    spread(canvas, ends, np.array([first, last]), texts)
    size = " to ".join(amounts[: 2 - is_uniform]) if values else names[segment.name]
    toward = max(segment.intensity, key=np.linalg.norm)
    way = " and ".join(
        f"{'+' if q > 0 else '−'}{axis}" for q, axis in zip(toward, "XYZ", strict=True) if q
    )
    return {segment.name: f"{size} along {way} on {segment.name}" + ", varying" * (not is_uniform)}


def global_axes(canvas: Canvas) -> None:
    """X, Y and Z, under the lower left corner of all that is drawn."""
    triad(canvas, canvas.free_corner(34), np.eye(3), "XYZ", 20)


def _named(symbol: str | None, amount: str, values: bool) -> str:
    return f"${symbol}$" + f" = {amount}" * values if symbol else amount
