"""The smallest factor λ on the axial forces for which K + λ·Kg is singular: flexural buckling."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh, splu

from handbook.errors import InputError
from handbook.members.deflection import Curve
from handbook.members.kinematics import Factors, diagonal, factorised
from handbook.members.mesh import Mesh, evaluated, is_compressed
from handbook.members.slopes import Slopes, slopes, translations
from handbook.members.stiffness import Stiffness
from handbook.members.toppling import FreeMotions
from handbook.units import Array, read_only

_SMALL = 150  # unknowns, up to which all the eigenvalues cost less than a search for one
_MOST_BUBBLES = 64
_TOLERANCE = 1e-4  # of the residual; the factor's own error is nearer its square


class Mode(NamedTuple):
    """A factor, and the frame's displacements and bubbles as it buckles."""

    factor: float
    displacements: Array
    bubbles: Array


class Buckling(NamedTuple):
    """The factor, translations along each element, and each segment's share of energy in twist."""

    factor: float
    translations: Array
    twist: Array


def buckle(stiffness: Stiffness, axial: Array, free: FreeMotions) -> Buckling:
    """Elements get more bubbles until they can follow the waves that the factor implies.

    With k² = λ·|N|/(E·I), an element needs about 2.2·√(k·L) of them, in tension too.
    """
    frame, lengths = stiffness.frame, stiffness.frame.mesh.lengths
    N = evaluated(axial[:, None], lengths[:, None] * np.linspace(0, 1, 5))[:, 0]
    softest = np.linalg.eigvalsh(stiffness.compliance[:, 4:, 4:])[:, 1]
    waves = lengths * np.sqrt(np.abs(N).max(axis=1) * softest)
    counts = np.full(len(lengths), 8 if len(lengths) < 100 else 4)
    while True:
        if free.toppling is not None:
            mode = Mode(0.0, free.toppling, np.zeros(2 * counts.sum()))
            break
        field = slopes(stiffness, axial, counts)
        mode = _by_lanczos(stiffness, field, free) or _by_bisection(stiffness, field, free)
        if mode.factor < np.inf:
            needed = 2 * np.ceil(1.1 * np.sqrt(waves * np.sqrt(mode.factor)))
        else:  # the compression is in too short a stretch for these bubbles
            needed = np.where(is_compressed(axial, lengths), 2 * counts, counts)
        needed = np.minimum(needed, np.minimum(4 * counts, _MOST_BUBBLES)).astype(np.intp)
        if (needed <= counts).all():
            break
        counts = np.maximum(counts, needed)
    shares = np.linspace(0, 1, 33 if len(lengths) < 1000 else 9)
    moves = translations(stiffness, axial, counts, mode.displacements, mode.bubbles, shares)
    strains = frame.equilibrium.T @ mode.displacements
    energies = strains * (stiffness.rigidity @ strains)
    twist = np.add.reduceat(energies[3 : 6 * len(lengths) : 6], frame.mesh.first[:-1])
    return Buckling(mode.factor, moves, twist / (energies.sum() + mode.bubbles @ mode.bubbles or 1))


def curves(mesh: Mesh, moves: Array) -> tuple[Curve, ...]:
    """The mode by segment, with a largest translation of 1 whose main component is positive."""
    moves = moves / np.linalg.norm(moves, axis=2).max()
    moves = read_only(moves * np.sign(moves.flat[np.abs(moves).round(6).argmax()]) + 0.0)
    xs = read_only(mesh.bounds[:, :1] + mesh.lengths[:, None] * np.linspace(0, 1, moves.shape[1]))
    spans = map(slice, mesh.first[:-1], mesh.first[1:])
    return tuple(Curve(xs[own].ravel(), moves[own].reshape(-1, 3)) for own in spans)


def _by_lanczos(stiffness: Stiffness, field: Slopes, free: FreeMotions) -> Mode | None:
    """1/λ is the largest eigenvalue of −Kg in coordinates whose squares sum to the strain energy.

    This needs only solutions of the frame, which keep their digits where K itself does not.
    """
    frame, (S, bubbles, W) = stiffness.frame, field
    root = diagonal(np.linalg.cholesky(stiffness.flexibility), frame.spring_rates**-0.5)
    count = len(stiffness.force_arms)
    size = count + bubbles.shape[1]
    St, bubbles_t, root_t = S.T.tocsr(), bubbles.T.tocsr(), root.T.tocsr()
    tolerance, tilts = stiffness.tolerance_for(1e-7), S @ free.motions
    steadying = splu((tilts.T @ sparse.diags(W) @ tilts).tocsc()) if tilts.shape[1] else None

    def shape(y: Array) -> Array:
        u = stiffness.solve(np.zeros((frame.count, y.shape[1])), root @ y[:count], tolerance)[1]
        if steadying:  # free motions go wherever the axial forces pull them
            pulls = tilts.T @ (W[:, None] * (S @ u + bubbles @ y[count:]))
            u -= free.motions @ steadying.solve(pulls)
        return u

    def softening(given: Array) -> Array:
        y = given.reshape(size, -1)
        pushes = -W[:, None] * (S @ shape(y) + bubbles @ y[count:])
        s = stiffness.solve(St @ pushes, np.zeros((count, y.shape[1])), tolerance)[0]
        return np.vstack([root_t @ s, bubbles_t @ pushes])

    start = np.random.default_rng(0).normal(size=size)
    if size <= _SMALL:
        values, vectors = np.linalg.eigh(softening(np.eye(size)))
        if values[-1] <= 1e-12 * -values[0]:
            return Mode(np.inf, np.zeros(frame.count), start[count:])
        equals = vectors[:, values > values[-1] * (1 - 1e-9)]
        value, y = values[-1], equals @ (equals.T @ start)
    else:
        unit = np.linalg.norm(softening(start)) / np.linalg.norm(start)
        operator = LinearOperator((size, size), lambda y: softening(y) / unit, dtype=float)
        try:
            values, vectors = eigsh(operator, 1, which="LA", v0=start, tol=_TOLERANCE, maxiter=12)
        except ArpackError:
            return None
        value, y = values[0] * unit, vectors[:, 0]
        if values[0] < 1e-9:
            return None
    return Mode(float(1 / value), shape(y[:, None])[:, 0], y[count:])


def _by_bisection(stiffness: Stiffness, field: Slopes, free: FreeMotions) -> Mode:
    """For ties that drown the struts, or many equal struts: below λ, every pivot is positive."""
    frame = stiffness.frame
    moving = np.append(frame.free, free.freedoms)
    B, S = frame.equilibrium[moving], sparse.hstack([field.of_frame[:, moving], field.of_bubbles])
    K = sparse.block_diag(
        [B @ stiffness.rigidity @ B.T, sparse.identity(field.of_bubbles.shape[1])]
    )
    Kg = (S.T @ sparse.diags(field.weights) @ S).tocsc()

    def if_stable(factor: float) -> Factors:
        try:
            factors = factorised(K + factor * Kg)
        except RuntimeError:
            return None
        is_stable = (factors.U.diagonal() > 0).all() and (factors.perm_r == factors.perm_c).all()
        return factors if is_stable else None

    x = np.random.default_rng(0).normal(size=K.shape[0])
    low, high, below = 0.0, np.inf, None
    while high > low * (1 + _TOLERANCE) and low < 1e24 and high > 1e-24:
        trial = (
            np.sqrt(low * high) if low > 0 and high < np.inf else 100 * low or min(high / 100, 1)
        )
        if factors := if_stable(trial):
            low, below = trial, factors
        else:
            high = trial
    if below is None:
        raise InputError(
            "some parts are so much stiffer than others that rounding hides the buckling factor; "
            "make the stiffest segments less stiff"
        )
    for _ in range(6):
        x = below.solve(Kg @ x)
        x /= np.abs(x).max()
    u = np.zeros(frame.count)
    u[moving] = x[: len(moving)]
    factor = np.clip(-(x @ (K @ x)) / (x @ (Kg @ x)), low, high) if high < np.inf else high
    return Mode(float(factor), u, x[len(moving) :])
