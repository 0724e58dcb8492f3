"""Short polynomials as tuples, lowest power first. Terms that cancel give exactly zero."""

from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

Coefficients: TypeAlias = tuple[float, ...]
NOISE = 1e-12


def total(terms: Iterable[float]) -> float:
    """A sum, without the residue that rounding leaves where it should vanish."""
    listed = list(terms)
    result = sum(listed)
    return result if abs(result) > NOISE * sum(map(abs, listed)) else 0.0


def value(p: Coefficients, x: float) -> float:
    """p(x)."""
    result = size = 0.0  # `total`, written out: a long bar spends its time here
    for n, c in enumerate(p):
        if c:
            term = c * x**n
            result += term
            size += abs(term)
    return result if abs(result) > NOISE * size else 0.0


def derivative(p: Coefficients) -> Coefficients:
    """dp/dx."""
    return tuple([n * p[n] for n in range(1, len(p))])


def integral(p: Coefficients, start: float) -> Coefficients:
    """The integral of p that has the value `start` at x = 0."""
    return (start, *(c / (n + 1) for n, c in enumerate(p)))


def roots(p: Coefficients, length: float) -> list[float]:
    """Where p is zero from 0 to `length`, in order. A constant has no roots, even if it is 0.

    Between the roots of its derivative p is monotonic, so none is missed, double roots included.
    """
    if not any(p[1:]):
        return []
    stations = [0.0, *level_points(p, length), length]
    values = [value(p, x) for x in stations]
    found = [x for x, y in zip(stations, values, strict=True) if y == 0]
    for (a, at_a), (b, at_b) in pairwise(zip(stations, values, strict=True)):
        if at_a < 0 < at_b or at_b < 0 < at_a:
            found.append(_between(p, a, b) if any(p[2:]) else -p[0] / p[1])
    return sorted(set(found))


def level_points(p: Coefficients, length: float) -> list[float]:
    """Where p levels out between 0 and `length`, in order and without the ends."""
    if not any(p[2:]):
        return []
    return [x for x in roots(derivative(p), length) if 0 < x < length]


def _between(p: Coefficients, a: float, b: float) -> float:
    from scipy.optimize import brentq  # here, to keep `import handbook` quick

    return float(brentq(lambda x: sum(c * x**n for n, c in enumerate(p)), a, b, xtol=1e-16 * b))
