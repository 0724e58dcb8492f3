"""The stiffness method: B·s = f and Bᵀ·u = F·s + e, so K·u = f + B·F⁻¹·e with K = B·F⁻¹·Bᵀ.

f are the loads, u the displacements, s the forces in the elements and springs, F their flexibility
and e their deformation without those forces. The solution is refined against the first two
equations, not against K, whose rounding would cost the digits of long or very stiff members. Where
K has lost them all, the two are solved together. A determinate frame needs only B.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from handbook.members.junctions import Indices
from handbook.members.kinematics import Factors, Kinematics, Sparse, carried, diagonal, factorised
from handbook.members.mesh import evaluated
from handbook.members.properties import Elasticity
from handbook.units import Array

Step: TypeAlias = Callable[[Array, Array], tuple[Array, Array]]
_GAUSS = (0.5 + np.sqrt(0.15) * np.array([-1, 0, 1]), np.array([5, 8, 5]) / 18)
_ROUNDING = 2e-16
_PANEL = 4  # columns factorised at once; the default spends more on workspace than on the factors


class State(NamedTuple):
    """s, u, the reaction on every freedom, and the error in N that rounding may have left in s."""

    forces: Array
    displacements: Array
    reactions: Array
    error: float


class Stiffness:
    """A frame's equations, factorised once for any loads."""

    def __init__(self, frame: Kinematics, elasticity: Elasticity) -> None:
        mesh, size = frame.mesh, frame.mesh.scheme.size
        self.frame = frame
        self.compliance, self.free_strain = (part[mesh.owner] for part in elasticity)
        self._carried = [carried(share * mesh.lengths) for share in _GAUSS[0]]
        self.flexibility = self._integrated([self.compliance @ H for H in self._carried])
        # Moments over the size compare with forces, and turns times the size with slides.
        is_moment = np.append(np.arange(6 * len(mesh.ends)) % 6 > 2, frame.is_turn[frame.sprung])
        self.force_arms = np.where(is_moment, size, 1.0)
        self.load_arms = np.where(frame.is_turn, size, 1.0)
        self._arms, self._free_arms = self.force_arms[:, None], self.load_arms[frame.free, None]
        self._B = frame.equilibrium[frame.free]
        self._Bt = self._B.T.tocsr()
        self._F = diagonal(self.flexibility, 1 / frame.spring_rates)
        self._may_recast = frame.redundancy > 0
        self._step = self._by_stiffness() if frame.redundancy else self._by_equilibrium()

    @cached_property
    def rigidity(self) -> Sparse:
        """F⁻¹."""
        return diagonal(np.linalg.inv(self.flexibility), self.frame.spring_rates)

    def under(self, intensity: Array) -> State:
        """The state under this intensity and the mesh's loads, strains and settlements."""
        frame, mesh, B = self.frame, self.frame.mesh, self.frame.equilibrium
        alone = mesh.polynomials(np.zeros((len(mesh.ends), 6)), intensity)
        loads = -(frame.at_end.T @ evaluated(alone, mesh.lengths[:, None]).ravel())
        np.add.at(loads, 6 * mesh.loaded[:, None] + np.arange(6), mesh.loads)
        strains = self.compliance @ evaluated(alone, mesh.lengths[:, None] * _GAUSS[0])
        strains[:, 0] += self.free_strain[:, None]
        imposed = self._integrated(list(strains.transpose(2, 0, 1)[..., None])).ravel()
        settled = np.zeros(frame.count)
        settled[frame.held] = frame.moved[frame.held]
        imposed = np.append(imposed, frame.moved[frame.sprung])
        s, u = self.solve(loads, imposed - B.T @ settled)
        u += settled
        reactions = B @ s - loads
        error = _largest((reactions / self.load_arms)[frame.free])
        if frame.redundancy:
            # A stiff loop that rides on soft supports takes the rounding of its motion as a misfit.
            misfit = _ROUNDING * (abs(B).T @ np.abs(u) + np.abs(imposed))
            misfit *= np.random.default_rng(0).uniform(-1, 1, len(misfit))
            locked = self.solve(np.zeros_like(loads), misfit, 1e-2)[0]
            error = max(error, _largest(locked / self.force_arms))
        reactions[frame.sprung] = -s[6 * len(mesh.ends) :]
        return State(s, u, reactions, error)

    def solve(self, loads: Array, imposed: Array, tolerance: float = 1e-13) -> tuple[Array, Array]:
        """s and u for f and e, which may have many columns. An infinite tolerance is one pass."""
        f, e = loads.reshape(len(loads), -1)[self.frame.free], imposed.reshape(len(imposed), -1)
        s, u, is_sound = self._refined(f, e, tolerance)
        if not is_sound and self._may_recast:
            self._step = self._together()
            s, u, _ = self._refined(f, e, tolerance)
        whole = np.zeros((len(loads), u.shape[1]))
        whole[self.frame.free] = u
        return s.reshape(imposed.shape), whole.reshape(loads.shape)

    def tolerance_for(self, error: float) -> float:
        """The tolerance for many solutions within this error: infinite if one pass is that good."""
        loads = np.random.default_rng(0).normal(size=self.frame.count) * self.load_arms
        nothing = np.zeros(len(self.force_arms))
        exact, rough = self.solve(loads, nothing), self.solve(loads, nothing, np.inf)
        pairs = zip(exact, rough, (1 / self.force_arms, self.load_arms), strict=True)
        is_good = all(_largest((a - b) * by) <= error * _largest(a * by) for a, b, by in pairs)
        return np.inf if is_good else error

    def _refined(self, f: Array, e: Array, tolerance: float) -> tuple[Array, Array, bool]:
        s, u = self._step(f, e)
        if tolerance == np.inf:
            return s, u, True
        # Where e fits without any force, s is only the rounding of the forces that would undo e.
        locked = 1e-10 * _largest(e / self._F.diagonal()[:, None] / self._arms)
        floor = max(_largest(f / self._free_arms), locked if not f.any() else 0, 1e-300)
        previous = np.inf
        for _ in range(10):
            ds, du = self._step(f - self._B @ s, e + self._F @ s - self._Bt @ u)
            s, u = s + ds, u + du
            scale = max(_largest(s / self._arms), floor)
            moved = _largest(du * self._free_arms) / max(_largest(u * self._free_arms), 1e-300)
            change = max(_largest(ds / self._arms) / scale, moved)
            if not tolerance < change < previous / 4:
                break
            previous = change
        unbalanced = _largest((f - self._B @ s) / self._free_arms)
        return s, u, bool(unbalanced <= 10 * tolerance * scale)

    def _integrated(self, strains: list[Array]) -> Array:
        """∫Hᵀ·strain dx along each element, from the strains at the Gauss points. It is exact."""
        terms = zip(_GAUSS[1], self._carried, strains, strict=True)
        total = sum(weight * H.swapaxes(1, 2) @ strain for weight, H, strain in terms)
        return self.frame.mesh.lengths[:, None, None] * total

    def _by_equilibrium(self) -> Step:
        factors: Factors = splu(self._B.tocsc(), panel_size=_PANEL)

        def step(f: Array, e: Array) -> tuple[Array, Array]:
            s = factors.solve(f)
            return s, factors.solve(self._F @ s + e, "T")

        return step

    def _by_stiffness(self) -> Step:
        B, Bt, k = self._B, self._Bt, self.rigidity
        try:
            factors = factorised(B @ k @ Bt) if B.shape[0] else None
        except RuntimeError:  # rounding has made it singular
            return self._together()

        def step(f: Array, e: Array) -> tuple[Array, Array]:
            u = factors.solve(f + B @ (k @ e)) if factors else f
            return k @ (Bt @ u - e), u

        return step

    def _together(self) -> Step:
        self._may_recast = False
        arms, free_arms = self._arms, self._free_arms
        F = sparse.diags(arms[:, 0]) @ self._F @ sparse.diags(arms[:, 0])
        B = sparse.diags(1 / free_arms[:, 0]) @ self._B @ sparse.diags(arms[:, 0])
        unit = 1e3 * np.quantile(F.diagonal(), 0.9)  # so that most pivots are those of statics
        factors = splu(sparse.bmat([[-F / unit, B.T], [B, None]], format="csc"), panel_size=_PANEL)

        def step(f: Array, e: Array) -> tuple[Array, Array]:
            both = factors.solve(np.vstack([e * arms / unit, f / free_arms]))
            return both[: len(e)] * arms, both[len(e) :] * unit / free_arms

        return step

    def free_motions(self, freedoms: Indices) -> Array:
        """A column of displacements for each of these idle freedoms, in which it moves by one."""
        unit = np.zeros((self.frame.count, len(freedoms)))
        unit[freedoms, np.arange(len(freedoms))] = 1
        return unit + self.solve(np.zeros_like(unit), -(self.frame.equilibrium.T @ unit), 1e-10)[1]


def _largest(values: Array) -> float:
    return float(np.abs(values).max(initial=0))
