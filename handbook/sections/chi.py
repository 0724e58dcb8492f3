"""Legendre's chi function, which sums the slow part of a rectangle's torsion series.

SciPy's dilogarithm gives it too, but is ten times slower on the unit circle: the short sides.
"""

from math import factorial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Complex: TypeAlias = NDArray[np.complex128]


def _series(count: int) -> list[float]:
    """The coefficients of u, u³, ... in ½∫t/sinh t dt, from dividing t by the series of sinh t."""
    quotient = [1.0]
    for n in range(1, count):
        quotient.append(-sum(c / factorial(2 * (n - k) + 1) for k, c in enumerate(quotient)))
    return [c / (4 * n + 2) for n, c in enumerate(quotient)]


_SERIES = _series(24)  # for |u| ≤ π/2 each term is under a quarter of the last


def chi(z: Complex) -> Complex:
    """χ₂(z) = Σ zⁿ/n² over odd n, for |z| ≤ 1.

    It is ½∫t/sinh t dt from 0 to u = 2·artanh z. Where u is large, v = −ln z is small, and
    Landen's identity gives it as π²/8 − u·v/2 less the same integral to v.
    """
    sign = np.where(z.real < 0, -1, 1)  # it is odd
    z = sign * z + 1e-100j  # off 0 and 1, where u or v is infinite
    u, v = _log((1 + z) / (1 - z)), -_log(z)
    is_direct = np.abs(u) <= np.abs(v)
    limit = np.where(is_direct, u, v)
    integral = limit * np.polyval(_SERIES[::-1], limit * limit)
    return np.asarray(sign * np.where(is_direct, integral, np.pi**2 / 8 - u * v / 2 - integral))


def _log(z: Complex) -> Complex:
    """NumPy's own is slow near |z| = 1, for the sake of digits that a sum has no use for."""
    return np.asarray(np.log(np.abs(z)) + 1j * np.angle(z))
