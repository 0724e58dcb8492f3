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
    return total([c * x**n for n, c in enumerate(p)])


def derivative(p: Coefficients) -> Coefficients:
    """dp/dx."""
    return tuple(n * c for n, c in enumerate(p))[1:]


def integral(p: Coefficients, start: float) -> Coefficients:
    """The integral of p that has the value `start` at x = 0."""
    return (start, *(c / (n + 1) for n, c in enumerate(p)))


def roots(p: Coefficients, length: float) -> list[float]:
    """Where p is zero from 0 to `length`, in order. A constant has no roots, even if it is 0.

    Between the roots of its derivative p is monotonic, so none is missed, double roots included.
    """
    if not any(p[1:]):
        return []
    stations = sorted({0.0, *roots(derivative(p), length), length})
    values = [value(p, x) for x in stations]
    found = [x for x, y in zip(stations, values, strict=True) if y == 0]
    for (a, at_a), (b, at_b) in pairwise(zip(stations, values, strict=True)):
        if at_a < 0 < at_b or at_b < 0 < at_a:
            found.append(_between(p, a, b) if any(p[2:]) else -p[0] / p[1])
    return sorted(found)


def _between(p: Coefficients, a: float, b: float) -> float:
    from scipy.optimize import brentq  # here, to keep `import handbook` quick

    return float(brentq(lambda x: sum(c * x**n for n, c in enumerate(p)), a, b, xtol=1e-16 * b))
