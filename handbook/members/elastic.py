"""A frame solved with the data at hand, and refused only if its answer depends on others."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from handbook.members.balance import check_balance
from handbook.members.kinematics import Kinematics
from handbook.members.polynomials import NOISE
from handbook.members.properties import Makeup
from handbook.members.statics import Forces
from handbook.members.stiffness import State, Stiffness
from handbook.units import Array

_SAME = 1e-9
_DOUBTFUL = 1e-4
_MANY = 500  # elements, beyond which a second solution costs more than a torsion constant


class Elastic:
    """Stand-ins take the place of missing data. What does not change with them needs no more."""

    def __init__(self, frame: Kinematics, makeup: Makeup, intensity: Array) -> None:
        self.frame, self.makeup, self.intensity = frame, makeup, intensity
        self.has_J = not makeup.is_torsion_dear or (
            frame.redundancy > 0 and len(frame.mesh.ends) > _MANY
        )
        self.stiffness, self.state = self._solved()
        if not self.has_J and frame.redundancy and self._twists:
            self.has_J = True
            self.stiffness, self.state = self._solved()

    @cached_property
    def with_torsion(self) -> "tuple[Stiffness, State]":
        """The equations and their solution with every torsion constant found."""
        if self.has_J:
            return self.stiffness, self.state
        stiffness = Stiffness(self.frame, self.makeup.elasticity())
        return stiffness, stiffness.under(self.intensity)

    def forces(self) -> Forces:
        """The forces, without their rounding noise, and notes on how far to trust them."""
        frame, stiffness, state = self.frame, self.stiffness, self.state
        notes = check_balance(stiffness, state, self.intensity)
        largest = self._largest(state)
        noise = max(NOISE * largest, min(10 * state.error, _SAME * largest))
        if self._is_unstressed:
            noise = np.inf
        elif self.is_doubtful:
            notes += (
                "Some parts are so much stiffer than others that rounding may have put the forces "
                f"out by {min(1000 * state.error / largest, 100):.2g} % of the largest. Make the "
                "stiffest segments less stiff, or the softest segments and springs stiffer.",
            )
        forces = np.where(np.abs(state.forces) > noise * stiffness.force_arms, state.forces, 0)
        reactions = state.reactions * (np.abs(state.reactions) > noise * stiffness.load_arms)
        starts = forces[: 6 * len(frame.mesh.ends)].reshape(-1, 6)
        return Forces(starts, reactions[frame.restrained] + 0.0, notes)

    def wanting(self) -> list[str]:
        """The missing keys that the forces depend on."""
        frame, makeup = self.frame, self.makeup
        is_strained = makeup.temperature.any() or makeup.pressure.any() or frame.moved.any()
        may_matter = {
            **dict.fromkeys(("section", "area", "Iy", "Iz"), True),
            "J": self._twists,
            "E": is_strained or frame.sprung.size,
            "poisson": self._twists or makeup.pressure.any(),
            "expansion": makeup.temperature != 0,
        }
        keys = [key for key, among in may_matter.items() if makeup.lacks(key, np.bool_(among))]
        if not keys or not self.changes_with(keys):
            return []
        return [key for key in keys if len(keys) == 1 or self.changes_with([key])] or keys

    def changes_with(self, keys: Collection[str]) -> bool:
        """Whether other stand-ins for these missing keys give other forces."""
        if not self.frame.redundancy:
            return False
        one, other = self.state, self._solved(keys)[1]
        change = np.abs((one.forces - other.forces) / self.stiffness.force_arms).max()
        return bool(change > _SAME * self._largest(one) + 100 * (one.error + other.error))

    @property
    def is_doubtful(self) -> bool:
        """Whether rounding may show in the forces."""
        return self.state.error > _DOUBTFUL * self._largest(self.state) and not self._is_unstressed

    @property
    def _is_unstressed(self) -> bool:
        """Whether it has no load, and is free to follow its temperature and its supports."""
        is_loaded = self.frame.mesh.loads.any() or self.intensity.any()
        return not is_loaded and self._largest(self.state) < 100 * self.state.error

    @property
    def _twists(self) -> bool:
        torques = self.state.forces[3 : 6 * len(self.frame.mesh.ends) : 6]
        limit = NOISE * self._largest(self.state) * self.frame.mesh.scheme.size
        return bool(np.abs(torques).max() > limit)

    def _largest(self, state: State) -> float:
        """The largest force or reaction in N, a moment counting as itself over the size."""
        forces = state.forces / self.stiffness.force_arms
        return float(np.abs(np.append(forces, state.reactions / self.stiffness.load_arms)).max())

    def _solved(self, varied: Collection[str] = ()) -> tuple[Stiffness, State]:
        stiffness = Stiffness(self.frame, self.makeup.elasticity(varied, self.has_J))
        return stiffness, stiffness.under(self.intensity)
