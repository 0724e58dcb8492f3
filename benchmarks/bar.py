"""A cranked cantilever with a load on every segment: both extremes of all six diagrams of each."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from multiprocessing import get_context
from typing import NamedTuple

import numpy as np

import handbook as hb
from benchmarks.measure import Row, race


class Chain(NamedTuple):
    """Nodes in a row, the first one fixed, and a uniform load between each two."""

    nodes: dict[str, list[float]]
    intensities: list[list[float]]


def chain(count: int) -> Chain:
    """A level zigzag, so that both programs give a segment the same axes but for their signs."""
    random = np.random.default_rng(0)
    heading = random.uniform(-1.2, 1.2, count + 1)
    points = np.cumsum([np.cos(heading), np.sin(heading), 0 * heading], axis=1).T
    nodes = {f"N{i}": point for i, point in enumerate(points.tolist())}
    return Chain(nodes, random.normal(0, 1e3, (count, 3)).tolist())


def ours(given: Chain) -> list[list[tuple[float, float]]]:
    segments = list(pairwise(given.nodes))
    loads = [
        {"segment": ends, "intensity": q}
        for ends, q in zip(segments, given.intensities, strict=True)
    ]
    bar = hb.Bar(given.nodes, segments, {"N0": "fixed"}, loads)
    return [
        [(diagram.minimum.value, diagram.maximum.value) for diagram in segment.diagrams.values()]
        for segment in bar.segments
    ]


def theirs(given: Chain) -> list[list[tuple[float, float]]]:
    from Pynite import FEModel3D  # here, to keep it out of the process that runs `scaling`

    model = FEModel3D()
    model.add_material("steel", 200e9, 80e9, 0.25, 0)
    model.add_section("stout", 1, 1, 1, 1)  # so that the stiffness matrix is well conditioned
    for name, (X, Y, Z) in given.nodes.items():
        model.add_node(name, X, Z, -Y)  # its vertical is Y
    model.def_support("N0", *[True] * 6)
    for (start, end), (X, Y, Z) in zip(pairwise(given.nodes), given.intensities, strict=True):
        model.add_member(end, start, end, "steel", "stout")
        for direction, q in ("FX", X), ("FY", Z), ("FZ", -Y):
            model.add_member_dist_load(end, direction, q, q)
    model.analyze_linear(check_stability=False)
    return [
        [
            (m.min_axial(), m.max_axial()),
            (m.min_shear("Fz"), m.max_shear("Fz")),
            (m.min_shear("Fy"), m.max_shear("Fy")),
            (m.min_torque(), m.max_torque()),
            (m.min_moment("Mz"), m.max_moment("Mz")),
            (m.min_moment("My"), m.max_moment("My")),
        ]
        for m in model.members.values()
    ]


def scaling() -> list[float]:
    short, long = chain(500), chain(5000)

    def ten_short() -> None:  # as long as the other: one short run finds quiet moments more easily
        for _ in range(10):
            ours(short)

    ten, many = race(ten_short, lambda: ours(long), rounds=9)
    return [ten / 10, many]


def rows() -> Iterator[Row]:
    short = chain(500)
    mine, peer = (np.sort(np.abs(solve(short))) for solve in (ours, theirs))  # signs: tests/peers
    # A stiffness method loses digits along a chain this long.
    np.testing.assert_array_less(np.abs(mine - peer) / mine.max(axis=(0, 2), keepdims=True), 1e-4)
    times = race(lambda: ours(short), lambda: theirs(short))
    yield Row("Bar of 500 loaded segments, all extremes", times[0], "PyNite", times[1], 10)
    # In a fresh process: here the garbage collector would also walk all that the peers imported.
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        few, many = fresh.submit(scaling).result()
    yield Row("The same, 5,000 segments", many, "ours, 500 segments", few, 12, True)
