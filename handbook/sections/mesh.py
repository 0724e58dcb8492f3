"""Triangles for a section of unit extent, finest at fillets, corners and thin walls.

The boundary is cut into edges, a quadtree fills the inside with points, and SciPy's Delaunay
joins them. The constants are not round numbers, so that no round dimension lands on a threshold,
where rounding would choose the mesh.
"""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from handbook.errors import InputError
from handbook.sections.discs import Discs
from handbook.sections.edges import Edges, Indices, Mask, Points, rows, strokes, too_fine
from handbook.units import Array

MOST_EDGES = 6000

_LONGEST = 0.0912731  # of the extent
_SHORTEST = 1.13e-6
_FILLET, _ROUNDING = 0.1731, 0.2713  # the most that an edge sweeps, if hollow and if not
_ALONG_WALL, _AT_CORNER = 2.317193, 0.313137  # the longest edge, in wall thicknesses
_AT_RIM = 0.401  # the longest edge, in distances from a sharp corner
_GROWTH = 0.453  # of an edge's length with its distance from a shorter one
_OFFSET = 0.2371 + 0.3917j  # of the quadtree from the origin, in its largest squares
_FRAME = (3.1 + 2.9j) * 1j ** np.arange(4)  # four far points, which keep edges off the hull


class Mesh(NamedTuple):
    """Points, the first of which are the starts of the edges, and the triangles between them."""

    edges: Edges
    points: Points
    triangles: Indices


def mesh_of(edges: Edges, discs: Discs, fineness: float) -> Mesh:
    """The mesh. A `fineness` of 2 about halves every element, to show that results converge."""
    step = np.where(edges.sweep < 0, _FILLET, _ROUNDING)
    counts = fineness * np.maximum(edges.length / _LONGEST, np.abs(edges.sweep) / step)
    edges = _refined(edges.divided(1 + counts.astype(np.intp)), discs, fineness)
    if _is_at_obtuse_corner(edges).any():
        for _ in range(2):
            edges = edges.cut(np.flatnonzero(_is_at_obtuse_corner(edges)), 0.5)
        edges = _refined(edges, discs, fineness)
    for _ in range(20):
        points = np.r_[edges.start, _inner_points(edges, fineness)]
        triangles = Delaunay(rows(_skewed(np.r_[points, _FRAME]))).simplices.astype(np.intp)
        triangles = triangles[(triangles < len(points)).all(axis=1)]
        missing = _missing(edges, triangles, len(points))
        if not len(missing):
            return Mesh(edges, points, triangles[edges.holds(points[triangles].mean(axis=1))])
        edges = within_limit(_cut_opposite_neighbours(edges, missing))
    raise too_fine()


def within_limit(edges: Edges) -> Edges:
    """The edges, unless they are too many to solve in a few seconds."""
    if len(edges) > MOST_EDGES:
        raise InputError(
            f"torsion and shear are solved with at most {MOST_EDGES} elements along the boundary, "
            "and this section needs more. Draw it with fewer corners, or use thin-wall theory if "
            "its walls are thinner than about 1/1000 of its width."
        )
    return edges


def _refined(edges: Edges, discs: Discs, fineness: float) -> Edges:
    """Halve every edge that is too long for its place, until none is."""
    while True:
        length = within_limit(edges).length
        is_long = _spans_wall(edges, fineness)
        distance, near = _nearest(_tree(edges.middle), edges.middle, 7)
        is_long |= length > (1.513 * length[near] + _GROWTH * distance).min(axis=1)
        if len(discs.centres):
            distance, near = _nearest(_tree(discs.centres), edges.middle, 3)
            allowed = _AT_RIM * np.maximum(distance, discs.radii[near]) / fineness
            is_at_corner = distance < 0.51 * length[:, None]
            is_long |= length > np.where(is_at_corner, allowed / 3.1, allowed).min(axis=1)
        is_long &= length > _SHORTEST
        if not is_long.any():
            return edges
        edges = edges.cut(np.flatnonzero(is_long), 0.5)


def _is_at_obtuse_corner(edges: Edges) -> Mask:
    """The stress falls steeply to zero at such a corner, and may peak close beside it."""
    is_obtuse = (edges.turn > 0.21) & (edges.turn < 1.31)
    return np.asarray(is_obtuse | is_obtuse[edges.following])


def _spans_wall(edges: Edges, fineness: float) -> Mask:
    """Whether each edge is long for the thickness of the material behind it."""
    is_tip = edges.turn > 1.71  # a wedge under 82° is barely stressed at its tip
    is_corner = (np.abs(edges.turn) > 0.3) & ~is_tip
    longest = np.where(is_corner | is_corner[edges.following], _AT_CORNER, _ALONG_WALL)
    longest = longest / np.where(is_tip | is_tip[edges.following], 1, fineness)
    foot = edges.at(np.arange(len(edges)), 0.4871)
    probes = strokes(foot, foot + 1j * edges.tangent(0.5) * edges.length / longest)
    walls = shapely.STRtree(strokes(edges.start, edges.start + edges.chord))
    edge, wall = walls.query(probes)
    # Neighbours do not count, or the tip of a wedge would be halved for ever.
    is_other = (wall != edge) & (wall != edges.following[edge]) & (wall != edges.preceding[edge])
    edge, wall = edge[is_other], wall[is_other]
    hit = edge[shapely.intersects(probes[edge], walls.geometries[wall])]
    return np.bincount(hit, minlength=len(edges)) > 0


def _inner_points(edges: Edges, fineness: float) -> Points:
    """The centres of squares, each of them quartered until it is as small as the edges near it."""
    tree, found = _tree(edges.middle), []
    side = 1.1 * _LONGEST / fineness
    y, z = np.round(rows(edges.start / side - _OFFSET)).T  # the squares that hold the vertices
    squares = np.arange(y.min(), y.max() + 1)[:, None] + 1j * np.arange(z.min(), z.max() + 1)
    centres = side * (squares.ravel() + _OFFSET)
    while len(centres):
        distance, near = _nearest(tree, centres, 4)
        length = edges.length[near]
        is_inside = edges.holds(centres)
        is_small = side < 1.21 * (length + _GROWTH / fineness * distance).min(axis=1)
        is_clear = (distance > 0.683 * length).all(axis=1)
        found.append(centres[is_small & is_inside & is_clear])
        may_hold_material = is_inside | (distance - length / 2 < 0.71 * side).any(axis=1)
        side /= 2
        quarters = side / 2 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
        centres = (centres[~is_small & may_hold_material, None] + quarters).ravel()
    return np.concatenate(found)


def _missing(edges: Edges, triangles: Indices, count: int) -> Indices:
    """The edges that are the side of no triangle. Both run anticlockwise."""
    sides = triangles * count + np.roll(triangles, -1, axis=1)
    return np.flatnonzero(~np.isin(np.arange(len(edges)) * count + edges.following, sides))


def _cut_opposite_neighbours(edges: Edges, missing: Indices) -> Edges:
    """Give the two faces of a narrow gap their vertices in pairs, so no triangle crosses it."""
    _, near = _nearest(_tree(edges.start), edges.middle[missing], 1)
    along = ((edges.start[near[:, 0]] - edges.start[missing]) / edges.chord[missing]).real
    return edges.cut(missing, np.where(np.abs(along - 0.5) < 0.4991, along, 0.5))


def _skewed(points: Points) -> Points:
    """Stretched a little along a slant, to break the ties of symmetric shapes.

    The corners of a rectangle lie on one circle, so rounding would choose its diagonal.
    """
    return np.asarray(points + (0.00131 + 0.00217j) * points.conj())


def _bent(points: Points) -> Array:
    """Skewed and slightly bent, so that no two neighbours of a point are equally near."""
    return rows(_skewed(points) + (0.0031 - 0.0017j) * points**2)


def _tree(points: Points) -> KDTree:
    return KDTree(_bent(points))


def _nearest(tree: KDTree, points: Points, count: int) -> tuple[Array, Indices]:
    distance, index = tree.query(_bent(points), k=np.arange(min(count, tree.n)) + 1)
    return np.asarray(distance), np.asarray(index)
