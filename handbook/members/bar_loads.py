"""Reads the loads on a bar."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.members.layout import Link, check_keys, check_node, label, read_ends, read_vector
from handbook.units import Array, read_only, to_array, to_float

SAME_PLACE = 1e-9  # of a segment's length
_OVERSHOOT = 1e-4  # a skew segment's length is typed rounded
_ZERO = read_only(np.zeros(3))
_ON_A_SEGMENT = (
    *("segment", "intensity", "intensity_end", "between"),
    *("at", "force", "moment", "temperature", "pressure"),
)


class PointLoad(NamedTuple):
    """A global force in N and moment in N·m, at `x` m along a segment."""

    x: float
    force: Array
    moment: Array


class PartialLoad(NamedTuple):
    """A load on part of a segment. The rows of `intensity` are global, at `start` and at `end`."""

    start: float
    end: float
    intensity: Array


class Loads:
    """All the loads, summed by node and sorted by the index of their segment."""

    def __init__(
        self,
        given: Iterable[Mapping[str, Any]],
        nodes: Mapping[str, Array],
        links: Sequence[Link],
        lengths: Array,
    ) -> None:
        self.on_nodes: dict[str, Array] = {}
        self.intensities = np.zeros((len(links), 2, 3))
        self.points: dict[int, list[PointLoad]] = defaultdict(list)
        self.parts: dict[int, list[PartialLoad]] = defaultdict(list)
        self.temperature, self.pressure = np.zeros((2, len(links)))
        self.gravity: Array | None = None
        index = {link.nodes: i for i, link in enumerate(links)}
        if isinstance(given, Mapping):
            raise InputError("loads must be a list of tables: put this one in square brackets")
        for n, load in enumerate(given):
            where = f"loads[{n}]"
            keys = set(load) if isinstance(load, Mapping) else set()
            if "node" in keys:
                check_keys(load, ("node", "force", "moment"), where)
                check_node(load["node"], nodes, where)
                self._add_to_node(load["node"], *_force_and_moment(load, where))
            elif "segment" in keys:
                check_keys(load, _ON_A_SEGMENT, where)
                a, b = read_ends(load["segment"], nodes, where)
                if (i := index.get((a, b), index.get((b, a)))) is None:
                    raise InputError(
                        f"{where}: no segment joins {a} and {b}. Name a segment as it is listed; "
                        "to load a part of one, add `between` or `at`"
                    )
                self._add_to_segment(load, i, links[i], float(lengths[i]), where)
            elif "gravity" in keys:
                check_keys(load, ("gravity",), where)
                pull = read_vector(load["gravity"], "m/s**2", f"{where}: gravity")
                self.gravity = pull if self.gravity is None else read_only(self.gravity + pull)
            else:
                raise InputError(
                    f"{where} must be a table that names a `node` or a `segment`, or has `gravity`"
                )

    def _add_to_node(self, node: str, force: Array, moment: Array) -> None:
        self.on_nodes[node] = self.on_nodes.get(node, 0) + np.array([force, moment])

    def _add_to_segment(
        self, load: Mapping[str, Any], i: int, link: Link, length: float, where: str
    ) -> None:
        is_reversed = load["segment"][0] != link.nodes[0]
        if len(load) == 1:
            raise InputError(
                f"{where} needs an intensity, `at` with a force or a moment, a temperature or a "
                "pressure"
            )
        if "at" in load and "intensity" in load:
            raise InputError(f"{where}: an intensity acts `between` two places, not `at` one")
        if "between" in load and load.keys() - {"segment", "between", "intensity", "intensity_end"}:
            raise InputError(
                f"{where}: `between` goes with an intensity alone. A force or a moment acts `at` "
                "one place, and a temperature or a pressure on a whole segment"
            )
        if "at" in load or "force" in load or "moment" in load:
            if "at" not in load:
                raise InputError(
                    f"{where}: a force or a moment on a segment needs `at`, its distance from "
                    f"{load['segment'][0]}. For a load per length write `intensity`"
                )
            x = _place(to_float(load["at"], "m", f"{where}: at"), length, f"{where}: at")
            point = PointLoad(length - x if is_reversed else x, *_force_and_moment(load, where))
            self._add_point(point, i, link, length, where)
        if "intensity" in load or "intensity_end" in load or "between" in load:
            start, end, first, last = _spread(load, length, where)
            if is_reversed:
                start, end, first, last = length - end, length - start, last, first
            if (start, end) == (0, length):
                self.intensities[i] += first, last
            else:
                self.parts[i].append(PartialLoad(start, end, read_only([first, last])))
        if "temperature" in load:
            self.temperature[i] += to_float(load["temperature"], "K", f"{where}: temperature")
        if "pressure" in load:
            self.pressure[i] += to_float(load["pressure"], "Pa", f"{where}: pressure")

    def _add_point(self, load: PointLoad, i: int, link: Link, length: float, where: str) -> None:
        if 0 < load.x < length:
            self.points[i].append(load)
            return
        node = link.nodes[load.x > 0]
        if load.moment.any() and (link.release_end if load.x else link.release_start):
            raise InputError(
                f"{where}: the moment is at the hinge of {label(link.nodes)} at {node}, so its "
                f"side is unclear; put it on the node {node}, or a little way along the segment"
            )
        self._add_to_node(node, load.force, load.moment)


def _force_and_moment(load: Mapping[str, Any], where: str) -> tuple[Array, Array]:
    if "force" not in load and "moment" not in load:
        raise InputError(f"{where} needs a force or a moment")
    force = read_vector(load["force"], "N", f"{where}: force") if "force" in load else _ZERO
    moment = read_vector(load["moment"], "N*m", f"{where}: moment") if "moment" in load else _ZERO
    return force, moment


def _spread(
    load: Mapping[str, Any], length: float, where: str
) -> tuple[float, float, Array, Array]:
    if "intensity" not in load:
        raise InputError(f"{where} needs an intensity: three components, [X, Y, Z]")
    first = last = read_vector(load["intensity"], "N/m", f"{where}: intensity")
    if "intensity_end" in load:
        last = read_vector(load["intensity_end"], "N/m", f"{where}: intensity_end")
    if "between" not in load:
        return 0.0, length, first, last
    name = f"{where}: between"
    if (places := to_array(load["between"], "m", name)).shape != (2,):
        raise InputError(f"{name} must be two distances along the segment, like [1, 2.5]")
    start, end = (_place(x, length, name) for x in places.tolist())
    if end - start <= 2 * SAME_PLACE * length:
        raise InputError(f"{name} = [{start:g}, {end:g}] m must have the smaller distance first")
    return start, end, first, last


def _place(x: float, length: float, name: str) -> float:
    if not -SAME_PLACE <= x / length <= 1 + _OVERSHOOT:
        raise InputError(
            f"{name} = {x:g} m is off the segment; give a distance from its first node, "
            f"from 0 to {length:g} m"
        )
    return 0.0 if x <= SAME_PLACE * length else length if x >= (1 - SAME_PLACE) * length else x
