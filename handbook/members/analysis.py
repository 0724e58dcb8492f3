"""A mesh with its sections and material: its forces at once, and all else when it is asked for.

SciPy is loaded only by the frames and the questions that statics cannot answer.
"""

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from handbook.errors import warn
from handbook.members import deflection
from handbook.members.mesh import Mesh, cleaned, is_compressed
from handbook.members.properties import AnySection, Makeup, missing
from handbook.members.statics import Forces, by_statics
from handbook.strength.material import Material
from handbook.units import Array, read_only

if TYPE_CHECKING:
    from handbook.members.elastic import Elastic
    from handbook.members.kinematics import Kinematics
    from handbook.members.stability import Stability

_PRINCIPAL = (
    "No section is given, so y and z are taken as its principal axes. A section with a product of "
    "inertia, such as an angle, would have other forces."
)


class Analysis:
    """`table` holds each element's polynomials. A `former` analysis of the mesh lends its work."""

    def __init__(
        self,
        mesh: Mesh,
        section: AnySection | None,
        material: Material | None,
        former: "Analysis | None" = None,
    ) -> None:
        self.mesh, self.section, self.material = mesh, section, material
        self._frame: Kinematics | None = former._frame if former else None
        self.makeup = self._made_of(section)
        self.weight = np.zeros((len(mesh.scheme.links), 1, 3))
        if (gravity := mesh.scheme.loads.gravity) is not None and gravity.any():
            self.weight = self.makeup.mass_per_length()[:, None, None] * gravity
        self.intensity = read_only(mesh.intensity + self.weight[mesh.owner])
        is_alike = former is not None and former.material == material
        self._depends: bool | None = former.depends_on_section if former and is_alike else None
        self.redundancy: int = former.redundancy if former else 0
        forces: Forces | None
        if former and (self._depends is False or not (self.redundancy or self.weight.any())):
            forces = former.forces
        elif (forces := by_statics(mesh, self.intensity)) is None:
            forces, self.redundancy = self.elastic.forces(), self.frame.redundancy
            if keys := self.elastic.wanting():
                raise missing("the bar is statically indeterminate, and its forces depend", keys)
            if self.elastic.is_doubtful:
                warn(forces.notes[-1])
            if self.makeup.lacks("section") and self.elastic.changes_with(["Iyz"]):
                forces, self._depends = forces._replace(notes=(*forces.notes, _PRINCIPAL)), True
        self.forces: Forces = forces
        self.table = read_only(mesh.polynomials(forces.starts, self.intensity))

    def __getstate__(self) -> dict[str, Any]:
        """All but the factorised matrices, which cannot be copied and can be made again."""
        return {k: v for k, v in vars(self).items() if k not in ("elastic", "stability")}

    @property
    def frame(self) -> "Kinematics":
        """The freedoms, which no section changes."""
        from handbook.members.kinematics import Kinematics

        self._frame = self._frame or Kinematics(self.mesh)
        return self._frame

    @cached_property
    def elastic(self) -> "Elastic":
        """The solution by the stiffness method."""
        from handbook.members.elastic import Elastic

        return Elastic(self.frame, self.makeup, self.intensity)

    @property
    def depends_on_section(self) -> bool:
        """Whether another common section could change the forces."""
        if self._depends is None:
            is_used = any(link.section is None for link in self.mesh.scheme.links)
            self._depends = is_used and bool(self.weight.any())
            if is_used and not self._depends and self.redundancy and self.section is not None:
                from handbook.members.elastic import Elastic

                unknown = Elastic(self.frame, self._made_of(None), self.intensity)
                self._depends = unknown.changes_with(["section", "Iyz"])
        return self._depends

    @cached_property
    def deflected(self) -> tuple[Array, Array]:
        """The six displacements of every point, and each element's polynomials for them."""
        mesh, makeup = self.mesh, self.makeup
        N, _, _, T, My, Mz = np.logical_or.reduceat(self.table.any(axis=2), mesh.first[:-1]).T
        swells = makeup.pressure != 0
        strained = N | T | My | Mz | swells
        needs = {"section": strained, "area": N, "Iy": My, "Iz": Mz, "J": T, "E": strained}
        needs |= {"poisson": T | swells, "expansion": makeup.temperature != 0}
        if keys := [key for key, among in needs.items() if makeup.lacks(key, among)]:
            raise missing("the displacements depend", keys)
        elastic = self.elastic
        stiffness, state = elastic.with_torsion if T.any() else (elastic.stiffness, elastic.state)
        arms = stiffness.load_arms
        noise = 10 * np.abs(state.displacements * arms).max() / arms
        u = cleaned(state.displacements, noise)
        starts = cleaned((self.frame.at_start @ u).reshape(-1, 6), noise[:6])
        table = deflection.shapes(self.table, stiffness.compliance, stiffness.free_strain, starts)
        return read_only(u[: 6 * len(mesh.points)].reshape(-1, 2, 3)), read_only(table)

    @cached_property
    def stability(self) -> "Stability | None":
        """None if nothing is in compression."""
        if not is_compressed(self.table[:, 0], self.mesh.lengths).any():
            return None
        from handbook.members.stability import Stability

        return Stability(self.elastic, self.table[:, 0])

    @property
    def notes(self) -> tuple[str, ...]:
        """On the scheme, on the forces, and on a free motion that compression topples."""
        scheme = self.mesh.scheme
        may_move = self._frame.idle.size if self._frame else len(scheme.supports.restrained) < 6
        stability = self.stability if may_move else None
        return (*scheme.notes, *self.forces.notes, *(stability.notes if stability else ()))

    @property
    def unbalanced(self) -> dict[str, Array]:
        """The force and moment that the loads leave over in the free motions, where they do."""
        scheme = self.mesh.scheme
        if self.forces.left_over is not None:
            rows = {scheme.names[scheme.root]: self.forces.left_over}
        else:
            from handbook.members.balance import left_over

            loads = left_over(self.elastic.stiffness, self.elastic.state, self.intensity)
            rows = {name: loads[6 * i : 6 * i + 6] for name, i in scheme.index.items()}
        return {name: row for name, row in rows.items() if row.any()}

    def shape_of(self, segment: int) -> Array:
        """The polynomials for the displacements of one segment's elements."""
        return self.deflected[1][slice(*self.mesh.first[segment : segment + 2])]

    def _made_of(self, common: AnySection | None) -> Makeup:
        scheme = self.mesh.scheme
        sections = [link.section or common for link in scheme.links]
        loads = scheme.loads
        return Makeup(sections, self.material, loads.temperature, loads.pressure, scheme.size)
