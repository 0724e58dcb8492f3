"""Reads what describes a cranked bar, and refuses what is not one tree of straight segments."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from handbook.errors import InputError, suggestion
from handbook.sections.section import Section
from handbook.units import Array, Measure, read_only, to_array, to_direction

Ends: TypeAlias = tuple[str, str]
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
_SUPPORTS = {"fixed": FREEDOMS, "pinned": FREEDOMS[:3]}
_ZERO = (0.0, 0.0, 0.0)


class Action(NamedTuple):
    """A force in N and a moment in N·m, as global vectors."""

    force: Array
    moment: Array


class Link(NamedTuple):
    """A segment as it was given."""

    nodes: Ends
    z_axis: Array | None
    section: Section | None


def label(ends: Ends) -> str:
    """A segment's name: AB, or left–right if its nodes have longer names."""
    return ("" if max(map(len, ends)) == 1 else "–").join(ends)


def read_nodes(given: Mapping[str, Measure]) -> dict[str, Array]:
    """Each node's position."""
    if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
        raise InputError('nodes must map names to positions, like {"A": [0, 0, 0]}')
    return {name: _vector(position, "m", f"node {name}") for name, position in given.items()}


def read_links(given: Iterable[Any], nodes: Mapping[str, Array]) -> list[Link]:
    """The segments: pairs of nodes, or tables with `nodes`, `z_axis` and `section`."""
    links = []
    for i, item in enumerate(given):
        where = f"segments[{i}]"
        table = item if isinstance(item, Mapping) else {"nodes": item}
        _check_keys(table, ("nodes", "z_axis", "section"), where)
        z_axis, section = table.get("z_axis"), table.get("section")
        if not isinstance(section, Section | None):
            raise InputError(f"{where}: section = {section!r} must be a section, like Circle(d)")
        z_axis = None if z_axis is None else to_direction(z_axis, f"{where}: z_axis")
        links.append(Link(_ends(table.get("nodes"), nodes, where), z_axis, section))
    if not links:
        raise InputError("segments is empty: a bar needs at least one")
    return links


def read_supports(
    given: Mapping[str, Any], nodes: Mapping[str, Array]
) -> dict[str, tuple[str, ...]]:
    """The freedoms that each support holds."""
    if not isinstance(given, Mapping):
        raise InputError('supports must map nodes to their kind, like {"D": "fixed"}')
    supports = {}
    for node, kind in given.items():
        _check_node(node, nodes, "supports")
        words = kind if isinstance(kind, list | tuple | set) else [kind]
        keys = [str(word).strip().lower() for word in words]
        held = {freedom for key in keys for freedom in _SUPPORTS.get(key, [key])}
        if not held or held - set(FREEDOMS):
            raise InputError(
                f"the support at {node} is {kind!r}; write 'fixed', 'pinned', or a list out of "
                f"{', '.join(FREEDOMS)}.{suggestion(''.join(keys), _SUPPORTS)}"
            )
        supports[node] = tuple(freedom for freedom in FREEDOMS if freedom in held)
    return supports


def read_loads(
    given: Iterable[Mapping[str, Any]], nodes: Mapping[str, Array], links: Sequence[Link]
) -> tuple[dict[str, Action], Array]:
    """The sum of the loads on each loaded node, and each segment's intensity at its two ends."""
    index = {link.nodes: i for i, link in enumerate(links)}
    on_nodes: dict[str, Array] = {}
    intensities = np.zeros((len(links), 2, 3))
    for i, load in enumerate(given):
        where = f"loads[{i}]"
        keys = set(load) if isinstance(load, Mapping) else set()
        if "node" in keys:
            _check_keys(load, ("node", "force", "moment"), where)
            _check_node(node := load["node"], nodes, where)
            if keys == {"node"}:
                raise InputError(f"{where} needs a force or a moment")
            force = _vector(load.get("force", _ZERO), "N", f"{where}: force")
            moment = _vector(load.get("moment", _ZERO), "N*m", f"{where}: moment")
            on_nodes[node] = on_nodes.get(node, 0) + np.array([force, moment])
        elif "segment" in keys:
            _check_keys(load, ("segment", "intensity", "intensity_end"), where)
            a, b = _ends(load["segment"], nodes, where)
            if (a, b) not in index and (b, a) not in index:
                raise InputError(f"{where}: no segment joins {a} and {b}")
            first = _vector(load.get("intensity", ()), "N/m", f"{where}: intensity")
            last = first
            if "intensity_end" in load:
                last = _vector(load["intensity_end"], "N/m", f"{where}: intensity_end")
            if (a, b) in index:
                intensities[index[a, b]] += first, last
            else:
                intensities[index[b, a]] += last, first
        else:
            raise InputError(f"{where} must be a table that names a `node` or a `segment`")
    return {node: Action(*read_only(sums)) for node, sums in on_nodes.items()}, intensities


def walk(
    nodes: Mapping[str, Array], links: Sequence[Link], root: str
) -> list[tuple[int, str, str]]:
    """Each segment's index, its node nearer the root and its farther one, from the root out."""
    meeting: dict[str, list[tuple[int, str]]] = {name: [] for name in nodes}
    for i, (a, b) in enumerate(link.nodes for link in links):
        meeting[a].append((i, b))
        meeting[b].append((i, a))
    order, reached = [(-1, root, root)], {root}
    for arrived_by, _, near in order:  # the list grows as it is read
        for i, far in meeting[near]:
            if i == arrived_by:
                continue
            if far in reached:
                raise InputError(
                    f"segment {label(links[i].nodes)} closes a loop, which statics cannot solve"
                )
            reached.add(far)
            order.append((i, near, far))
    if loose := [name for name in nodes if name not in reached]:
        named = ", ".join(loose[:6]) + (", ..." if loose[6:] else "")
        raise InputError(f"a piece is loose: no segments join {named} to {root}")
    return order[1:]


def _ends(given: object, nodes: Mapping[str, Array], where: str) -> Ends:
    if not isinstance(given, Sequence) or len(given) != 2:
        raise InputError(f'{where} must name two nodes, like ["A", "B"], not {given!r}')
    for node in given:
        _check_node(node, nodes, where)
    return given[0], given[1]


def _check_node(node: object, nodes: Mapping[str, Array], where: str) -> None:
    if not isinstance(node, str) or node not in nodes:
        raise InputError(f"{where} names the unknown node {node!r}.{suggestion(str(node), nodes)}")


def _check_keys(table: Mapping[str, Any], known: Sequence[str], where: str) -> None:
    for key in table:
        if key not in known:
            allowed = f"it takes {', '.join(known)}.{suggestion(str(key), known)}"
            raise InputError(f"{where} has the unknown key {key!r}; {allowed}")


def _vector(given: Measure, unit: str, name: str) -> Array:
    vector = to_array(given, unit, name)
    if vector.shape != (3,):
        raise InputError(f"{name} = {given!s} must have three components, [X, Y, Z]")
    return read_only(vector)
