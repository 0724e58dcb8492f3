"""Free torsion: circles, tubes and rectangles in closed form, other shapes by finite elements."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from handbook.sections.chi import chi
from handbook.sections.section import Section, as_section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.units import Array, Measure, to_float, to_positive

# Each series is a closed form, plus a remainder whose terms fall as exp(−nπ) or faster.
_ODD = np.arange(1, 13, 2)
_SIGNS = (-1.0) ** (_ODD // 2)
_SUM_OF_FIFTH_POWERS = 31 / 32 * 1.0369277551433699  # Σ 1/n⁵ over odd n, which is 31/32·ζ(5)


class Coefficients(NamedTuple):
    """For a long side h and a short side b: Wt = α·h·b², and J = β·h·b³.

    γ is the stress at the middle of a short side over that at the middle of a long one.
    """

    alpha: float
    beta: float
    gamma: float


class Torsion(NamedTuple):
    """The torsion constant `J` in m⁴, and the modulus `W` in m³, for which τmax = T/W."""

    J: float
    W: float


def torsion_coefficients(ratio: Measure) -> Coefficients:
    """α, β and γ of a rectangle with this ratio of its sides, by Saint-Venant's series.

        β = 1/3 − 64/(π⁵·r)·Σ tanh(n·π·r/2)/n⁵ over odd n, for r = h/b ≥ 1
        J = β·h·b³,  τmax = T/(α·h·b²),  τ = γ·τmax at the middle of a short side

    All are pure numbers. Any ratio above zero will do, and its reciprocal gives the same.

    >>> [round(c, 4) for c in torsion_coefficients(2)]
    [0.2459, 0.2287, 0.795]
    """
    long = to_positive(ratio, "", "ratio")
    return _coefficients(max(long, 1 / long))


@lru_cache
def _coefficients(long: float) -> Coefficients:
    across, along = _stress_per_twist(np.array([0.5, 0]), np.array([0, long / 2]), long)
    beta = _beta(long)
    return Coefficients(float(beta / along[0]), beta, float(-across[1] / along[0]))


def torsion(section: Section) -> Torsion:
    """The torsion constant J and the modulus W of a section, for which τmax = T/W.

        circle, tube       J = π·(d⁴ − d_inner⁴)/32,  W = 2·J/d
        rectangle, h ≥ b   J = β·h·b³,                W = α·h·b²
        any other shape    J = ∫|∇ω + (−z, y)|² dA, with ∇²ω = 0 solved by finite elements

    J is in m⁴ and W in m³. They hold for elastic torsion with free warping, of a section in one
    piece. The elements give J within 0.3 % and W within 1 %. The stress at a sharp re-entrant
    corner is infinite, so W leaves out a disc round each, of radius A/P (area over perimeter), or
    less at a narrow neck or a shallow notch: give the corner its radius to count the stress there.
    A hollow curve that is drawn as chords counts as a curve, and its stress comes out up to about
    5 % high.

    >>> [round(constant, 4) for constant in torsion(Rectangle(1, 2))]
    [0.4574, 0.4918]
    """
    if isinstance(section, Rectangle):
        short, long = sorted((section.b, section.h))
        alpha, beta, _ = torsion_coefficients(long / short)
        return Torsion(beta * long * short**3, alpha * long * short**2)
    if isinstance(section, Circle | Tube):
        polar = np.pi * (section.d**4 - section.d_inner**4) / 32
        return Torsion(polar, polar / (section.d / 2))
    warping = as_section(section).warping
    return Torsion(warping.J, warping.W)


def twist(section: Section, T: Measure, length: Measure, G: Measure) -> float:
    """The angle by which a torque turns one end of a bar against the other.

        φ = T·length/(G·J)

    φ is in radians, `T` in N·m, `length` in m and `G` in Pa. It holds for a uniform bar under a
    constant torque, elastic and free to warp.

    >>> round(twist(Circle("50 mm"), "1 kN*m", "2 m", "80 GPa"), 4)
    0.0407
    """
    stiffness = to_positive(G, "Pa", "G") * torsion(section).J
    return to_float(T, "N*m", "T") * to_positive(length, "m", "length") / stiffness


def torsion_stress(section: Section, y: Array, z: Array) -> tuple[Array, Array]:
    """τxy and τxz under a unit torque."""
    if isinstance(section, Circle | Tube):
        J = torsion(section).J
        return -z / J, y / J
    if not isinstance(section, Rectangle):
        tau_xy, tau_xz = section.warping.at(y, z)[0]
        return tau_xy, tau_xz
    short, long = sorted((section.b, section.h))
    scale = 1 / (_beta(long / short) * long * short**2)
    if section.b <= section.h:
        across, along = _stress_per_twist(y / short, z / short, long / short)
        return scale * across, scale * along
    across, along = _stress_per_twist(z / short, -y / short, long / short)  # a quarter turn
    return -scale * along, scale * across


@lru_cache
def _beta(long: float) -> float:
    decay = np.exp(-np.pi * _ODD * long)
    tanh_sum = _SUM_OF_FIFTH_POWERS - np.sum(2 * decay / (1 + decay) / _ODD**5)
    return float(1 / 3 - 64 / (np.pi**5 * long) * tanh_sum)


def _stress_per_twist(u: Array, v: Array, long: float) -> tuple[Array, Array]:
    """The stresses along u and v, over Gθ, in the rectangle |u| ≤ 1/2, |v| ≤ long/2.

    Both come from F = Σ ±sinh(nπ(v + iu)) / (n²·cosh(nπ·long/2)) over odd n. That sum converges
    too slowly on the short sides, so its leading part is taken as Legendre's χ₂.
    """
    decay = np.exp(-np.pi * _ODD * long)
    position = np.clip(v, -long / 2, long / 2) + 1j * np.clip(u, -0.5, 0.5)
    w = np.exp(np.pi * (np.array([position, -position]) - long / 2))
    remainder = w * np.polyval((_SIGNS * decay / (1 + decay) / _ODD**2)[::-1], w * w)
    near, far = chi(1j * w) / 1j - remainder
    F = 8 / np.pi**2 * (near - far)
    across, along = -F.real, 2 * position.imag - F.imag
    return across * (np.abs(across) > 1e-14), along * (np.abs(along) > 1e-14)
