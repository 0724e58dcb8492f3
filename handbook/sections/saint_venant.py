"""Saint-Venant's torsion and flexure by cubic finite elements, with Poisson's ratio zero.

    torsion   τ = (∇ω + (−z, y))/J,   ∇²ω = 0,             J = ∫|∇ω + (−z, y)|² dA
    flexure   τ = ∇φ,                 ∇²φ = −(a·y + b·z),  Vy = a·Iz + b·Iyz,  Vz = a·Iyz + b·Iy

No stress crosses the boundary. So all three problems have one matrix, and holes need no care.
"""

from typing import NamedTuple

import numpy as np
import skfem
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from handbook.sections.edges import SMOOTH, Edges, Indices, rows, too_fine
from handbook.sections.elements import NODES, Elements
from handbook.sections.mesh import Mesh
from handbook.units import Array


class Solution(NamedTuple):
    """The constants of a section, and (τxy, τxz) of a unit T, Vy and Vz at the nodes."""

    J: float
    Iw: float
    shear_centre: complex
    elements: Elements
    nodal: Array


def solve(mesh: Mesh) -> Solution:
    """The solution on a mesh whose centroid is at the origin."""
    curved, edge_nodes = _curved(mesh)
    basis = skfem.CellBasis(curved, skfem.ElementTriP3(), intorder=6)
    jacobian = basis.mapping.detDF(basis.X)
    if (jacobian.min(axis=1) * jacobian.max(axis=1) <= 0).any():  # a curved side folds its triangle
        raise too_fine()
    dA, (y, z) = basis.dx, np.asarray(basis.global_coordinates())
    linear = np.array([np.ones_like(y), y, z])
    # By the mesh's own moments, so that the loads balance exactly.
    _, rate_y, rate_z = dual = np.tensordot(
        np.linalg.inv(np.einsum("ieq,jeq,eq->ij", linear, linear, dA)), linear, 1
    )
    # All shape functions at once: scikit-fem's forms take them pair by pair, which is slower.
    shapes = np.array([shape for (shape,) in basis.basis])
    slopes = np.array([shape.grad for (shape,) in basis.basis])
    stiffness = np.einsum("ikeq,jkeq->ije", slopes * dA, slopes)
    work = [z * slopes[:, 0] - y * slopes[:, 1], rate_y * shapes, rate_z * shapes]
    potentials = _potentials(basis.element_dofs, stiffness, np.einsum("pieq,eq->pie", work, dA))

    warps = potentials[basis.element_dofs, 0]
    omega = np.einsum("ie,ieq->eq", warps, shapes)
    gradient = np.einsum("ie,ikeq->keq", warps, slopes)
    J = float(np.sum(((gradient[0] - z) ** 2 + (gradient[1] + y) ** 2) * dA))
    # About the shear centre, warping does no work with N, My or Mz: ω has no linear part.
    plane = np.einsum("ieq,eq->i", dual, omega * dA)
    Iw = float(np.sum((omega - np.tensordot(plane, linear, 1)) ** 2 * dA))

    elements = Elements(curved.doflocs.T @ np.array([1, 1j]), curved.dofs.element_dofs.T)
    nodal = _mean_gradients(basis, potentials, elements)
    nodal[0] = (nodal[0] + rows(1j * elements.nodes).T) / J
    _free_the_surface(nodal, mesh.edges, edge_nodes)
    return Solution(J, Iw, complex(-plane[2], plane[1]), elements, nodal)


def _curved(mesh: Mesh) -> tuple[skfem.MeshTri2, Indices]:
    """The mesh with its boundary sides bent onto the arcs, and the middle node of each of those."""
    # Cubic elements need the corners of every triangle in rising order.
    triangles = np.ascontiguousarray(np.sort(mesh.triangles).T)
    straight = skfem.MeshTri1(np.ascontiguousarray(rows(mesh.points).T), triangles)
    count, (low, high) = len(mesh.points), straight.facets.astype(np.intp)
    ends = np.sort([np.arange(len(mesh.edges)), mesh.edges.following], axis=0)
    order = np.argsort(low * count + high)
    side = order[np.searchsorted(low * count + high, ends[0] * count + ends[1], sorter=order)]
    middles = (mesh.points[low] + mesh.points[high]) / 2
    middles[side] = mesh.edges.middle
    nodes = np.ascontiguousarray(rows(np.r_[mesh.points, middles]).T)
    return skfem.MeshTri2(nodes, triangles), count + side


def _potentials(dofs: Indices, stiffnesses: Array, cell_loads: Array) -> Array:
    """One factorisation for all the loads. Each potential is free by a constant, so hold a node."""
    row, column = np.reshape(np.broadcast_arrays(dofs[:, None], dofs), (2, -1))
    stiffness = csc_matrix((stiffnesses.ravel(), (row, column)))
    loads = np.transpose([np.bincount(dofs.ravel(), load.ravel()) for load in cell_loads])
    factors = splu(
        stiffness[1:, 1:],
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    return np.vstack([np.zeros(loads.shape[1]), factors.solve(loads[1:])])


def _mean_gradients(basis: skfem.CellBasis, potentials: Array, elements: Elements) -> Array:
    """At each node, the mean of the gradients in the triangles that meet there."""
    places = rows(NODES).T
    slopes = np.array([basis.elem.lbasis(places, i)[1] for i in range(basis.Nbfun)])
    local = np.einsum("iep,ijn->pjen", potentials[basis.element_dofs], slopes, optimize=True)
    gradients = np.einsum("jken,pjen->pken", basis.mapping.invDF(places), local)
    node = elements.cells.ravel()
    sums = [np.bincount(node, values) for values in gradients.reshape(-1, len(node))]
    return np.reshape(sums / np.bincount(node), (*gradients.shape[:2], -1))


def _free_the_surface(nodal: Array, edges: Edges, middles: Indices) -> None:
    """Remove the small stress across the boundary, which the elements only make zero on average."""
    smooth = np.flatnonzero(np.abs(edges.turn) < SMOOTH)
    nodes, along = (
        np.r_[smooth, middles],
        rows(np.r_[edges.tangent(0)[smooth], edges.tangent(0.5)]).T,
    )
    nodal[..., nodes] = (nodal[..., nodes] * along).sum(axis=1, keepdims=True) * along
    nodal[..., np.flatnonzero(edges.turn > 1.45)] = 0  # two free faces meet at about 90° or less
