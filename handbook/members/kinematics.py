"""The freedoms of a frame: how they strain its elements, and which of their motions are free."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import qr
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from handbook.members.junctions import Indices
from handbook.members.layout import FREEDOMS, TURNS
from handbook.members.mesh import Mesh, cleaned
from handbook.units import Array

Sparse: TypeAlias = Any
Factors: TypeAlias = Any
_FEW = 60


class Kinematics:
    """There are six freedoms for each point of the mesh, and then one for each release.

    From their displacements u, `at_start @ u` and `at_end @ u` are those of the elements' ends, in
    their own axes. `equilibrium` is the matrix B of B·s = f, where s holds the six resultants at
    each element's start and then the springs' forces. Bᵀ·u is the deformation that works with s.

    `idle` has a freedom for each motion that strains nothing. They are held with the `held` ones,
    so that the `free` ones have one solution; a reaction at one of them is a load out of balance.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, scheme = mesh, mesh.scheme
        hinges = [
            (mesh.first[i + end] - end, end, 3 + TURNS.index(turn))
            for i, link in enumerate(scheme.links)
            for end, turns in enumerate((link.release_start, link.release_end))
            for turn in turns
        ]
        self.hinges = np.array(hinges, np.intp).reshape(-1, 3)  # element, end, freedom
        self.count = 6 * len(mesh.points) + len(hinges)
        self.is_turn = np.arange(self.count) % 6 > 2
        self.is_turn[6 * len(mesh.points) :] = True
        self.restrained = np.array([6 * scheme.index[n] + i for n, i in scheme.supports.restrained])
        self.sprung, self.spring_rates = self._by_freedom(scheme.supports.springs)
        self.held = np.setdiff1d(self.restrained, self.sprung)
        self.moved = np.zeros(self.count)
        np.put(self.moved, *self._by_freedom(scheme.supports.moved))
        self.at_start, self.at_end = self._to_ends(0), self._to_ends(1)
        strains = diagonal(carried(mesh.lengths)).T @ self.at_end - self.at_start
        self.equilibrium = sparse.vstack([strains, self._picking(self.sprung)]).T.tocsr()
        self.idle = self._idle(strains.tocsr())
        is_free = np.ones(self.count, bool)
        is_free[self.held] = is_free[self.idle] = False
        self.free = np.flatnonzero(is_free)
        self.redundancy = int(self.equilibrium.shape[1] - len(self.free))

    def _by_freedom(self, given: dict[str, dict[str, float]]) -> tuple[Indices, Array]:
        index = self.mesh.scheme.index
        places = [6 * index[node] + FREEDOMS.index(way) for node in given for way in given[node]]
        return np.array(places, np.intp), np.array([v for n in given.values() for v in n.values()])

    def _picking(self, freedoms: Indices) -> Sparse:
        return sparse.identity(self.count, format="csr")[freedoms]

    def _to_ends(self, end: int) -> Sparse:
        mesh = self.mesh
        turn = np.zeros((len(mesh.ends), 6, 6))
        turn[:, :3, :3] = turn[:, 3:, 3:] = cleaned(mesh.axes, 0.1)
        # A node that is a hair off the span it joins is tied to it by a rigid arm.
        arms = cleaned(mesh.places[:, end] - mesh.points[mesh.ends[:, end]], mesh.scheme.size)
        of_points = blocks(
            turn @ _rigid(arms) if arms.any() else turn, mesh.ends[:, end], self.count
        )
        own = np.flatnonzero(self.hinges[:, 1] == end)
        places = 6 * self.hinges[own, 0] + self.hinges[own, 2], 6 * len(mesh.points) + own
        return of_points + sparse.csr_matrix((np.ones(len(own)), places), of_points.shape)

    def _idle(self, strains: Sparse) -> Indices:
        """Points that are rigidly joined move as one body, so geometry alone decides this."""
        mesh, points = self.mesh, len(self.mesh.points)
        is_hinged = np.isin(np.arange(len(mesh.ends)), self.hinges[:, 0])
        a, b = mesh.ends[~is_hinged].T
        graph = sparse.csr_matrix((np.ones(len(a)), (a, b)), (points, points))
        bodies, labels = connected_components(graph, directed=False)
        if bodies == 1 and not self.hinges.size and self._holds_a_rigid_body():
            return np.zeros(0, np.intp)
        body = labels.astype(np.intp)
        supported_first = np.append(self.restrained // 6, np.arange(points))
        anchors = supported_first[np.unique(body[supported_first], return_index=True)[1]]
        hinges = np.arange(6 * points, self.count)
        freedoms = np.append(6 * anchors[:, None] + np.arange(6), hinges)
        spread = blocks(_rigid(mesh.points - mesh.points[anchors[body]]), body, 6 * bodies)
        if hinges.size:
            spread = sparse.block_diag([spread, sparse.identity(len(hinges))], format="csr")
        rows = np.flatnonzero(is_hinged.repeat(6))
        arm = np.median(mesh.scheme.lengths)  # a turn times this compares with a slide
        is_turn = np.append(rows % 6 > 2, self.is_turn[self.restrained])
        ties = sparse.vstack([strains[rows], self._picking(self.restrained)]) @ spread
        ties = sparse.diags(np.where(is_turn, arm, 1.0)) @ ties
        ties = ties @ sparse.diags(np.where(self.is_turn[freedoms], 1 / arm, 1.0))
        liking = np.where(freedoms < 6 * points, 0.5, 0.1) + np.isin(
            freedoms // 6, mesh.scheme.root
        )
        idle: Indices = np.sort(freedoms[_dependent((ties.T @ ties).tocsc(), liking)])
        return idle

    def _holds_a_rigid_body(self) -> bool:
        """Whether the supports plainly stop all six rigid motions, which is the common case."""
        points, freedoms = np.divmod(self.restrained, 6)
        arms = self.mesh.points[points] / self.mesh.scheme.size
        ties = _rigid(arms)[np.arange(len(arms)), freedoms]
        return len(ties) >= 6 and bool(np.linalg.svd(ties, compute_uv=False)[-1] > 1e-3)


def carried(distances: Array) -> Array:
    """The matrices that take the resultants a distance along an element that has no load."""
    matrices = np.tile(np.eye(6), (len(distances), 1, 1))
    matrices[:, 4, 2], matrices[:, 5, 1] = distances, -distances
    return matrices


def blocks(matrices: Array, columns: Indices, width: int) -> Sparse:
    """A sparse matrix with a 6 × 6 block in each six rows, at the block columns given."""
    n, row, column = np.nonzero(matrices)
    places = 6 * n + row, 6 * columns[n] + column
    return sparse.csr_matrix((matrices[n, row, column], places), (6 * len(matrices), width))


def diagonal(matrices: NDArray[Any], rest: Array | None = None) -> Sparse:
    """A sparse matrix with 6 × 6 blocks on its diagonal, and then the numbers in `rest`."""
    main = blocks(matrices, np.arange(len(matrices)), 6 * len(matrices))
    if rest is None or not rest.size:
        return main
    return sparse.block_diag([main, sparse.diags(rest)], format="csr")


def factorised(matrix: Sparse) -> Factors:
    """The factors of a symmetric matrix, with every pivot on the diagonal."""
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


def _rigid(arms: Array) -> Array:
    """The matrices that give the motion at the end of a rigid arm from that at its start."""
    matrices = np.tile(np.eye(6), (len(arms), 1, 1))
    matrices[:, :3, 3:] = np.cross(arms[:, None], np.eye(3))
    return matrices


def _dependent(gram: Sparse, liking: Array) -> Indices:
    """Columns that the others can stand for: their pivots are just what the diagonal gained."""
    scale = 1 / np.sqrt(np.maximum(gram.diagonal(), 1))
    gram = sparse.diags(scale) @ gram @ sparse.diags(scale)
    less, more = (factorised(gram + e * sparse.identity(len(scale))) for e in (1e-14, 1e-12))
    small, large = (factors.U.diagonal()[factors.perm_c] for factors in (less, more))
    columns = np.flatnonzero(30 * small < large)
    if not 0 < len(columns) <= _FEW:
        return columns
    # Hold each motion by a freedom that has a large part in it: a shaft's spin about its own axis.
    motions = np.zeros((len(scale), len(columns)))
    motions[columns, np.arange(len(columns))] = 1
    for _ in range(2):
        motions = np.linalg.qr(less.solve(motions))[0]
    weights = scale * liking * np.linspace(1, 0.99, len(scale))  # no ties for rounding to decide
    chosen: Indices = qr(motions.T * weights, mode="r", pivoting=True)[1][: len(columns)]
    return chosen
