"""Normal stress from N, My and Mz, on any axes of any section."""

from typing import NamedTuple

import numpy as np

from handbook.errors import InputError
from handbook.members.resultants import Resultants, as_resultants
from handbook.sections.section import Point, Section, as_section
from handbook.units import Array, Measure, to_array, to_float

_NOISE = 1e-12


class PointStress(NamedTuple):
    """A normal stress in Pa, and where it acts, in m."""

    y: float
    z: float
    value: float


class Extremes(NamedTuple):
    """The greatest and the least normal stress. Both have one sign if the section has."""

    maximum: PointStress
    minimum: PointStress


class NeutralAxis(NamedTuple):
    """The line of zero normal stress.

    `angle` leads to it from y, and lies in (−π/2, π/2]. `a_y` and `a_z` are its intercepts on the
    centroidal axes, from the centroid, and infinite on an axis that it never meets. `point` is
    its point nearest the centroid.
    """

    angle: float
    a_y: float
    a_z: float
    point: Point
    cuts_section: bool


def unit_stresses(section: Section, y: Array, z: Array) -> tuple[Array, Array, Array]:
    """σ under a unit N, a unit My and a unit Mz."""
    y, z = y - section.centroid.y, z - section.centroid.z
    Iy, Iz, Iyz = section.Iy, section.Iz, section.Iyz
    D = Iy * Iz - Iyz**2
    by_My, by_Mz = (Iz * z - Iyz * y) / D, (Iyz * z - Iy * y) / D
    return np.full(by_My.shape, 1 / section.area), by_My, by_Mz


def gradient(section: Section, loads: Resultants) -> Array:
    """∂σ/∂y and ∂σ/∂z."""
    inertia = [[section.Iz, section.Iyz], [section.Iyz, section.Iy]]
    slopes = np.linalg.solve(inertia, [-loads.Mz, loads.My])
    return np.where(np.abs(slopes) > _NOISE * np.abs(slopes).max(), slopes, 0)


def extreme_stresses(section: Section, loads: Resultants) -> Extremes:
    """The normal stress at the two points farthest from the neutral axis.

        σ = N/A + (My·(Iz·z − Iyz·y) − Mz·(Iy·y − Iyz·z))/(Iy·Iz − Iyz²), from the centroid

    Points are in m and stresses in Pa. It holds for any elastic section, on any axes. Only N, My
    and Mz count.

    >>> from handbook import Rectangle
    >>> extreme_stresses(Rectangle(1, 2), Resultants(My=4, Mz=-1)).maximum
    PointStress(y=0.5, z=1.0, value=9.0)
    """
    slopes = gradient(as_section(section), as_resultants(loads))
    mean = loads.N / section.area

    def toward(direction: Array) -> PointStress:
        y, z = point = section.outline.farthest(direction)
        stress = mean + slopes @ (point - section.centroid)
        return PointStress(
            float(y), float(z), float(stress) if abs(stress) > _NOISE * abs(mean) else 0.0
        )

    return Extremes(toward(slopes), toward(-slopes))


def neutral_axis(section: Section, loads: Resultants) -> NeutralAxis | None:
    """The line of zero normal stress, or None if nothing bends the section.

        N/A + My·z/Iy − Mz·y/Iz = 0 on principal axes, and its general form on others

    Its angle is in radians and its intercepts in m. It holds for any elastic section whose material
    carries both tension and compression.

    >>> from handbook import Rectangle
    >>> axis = neutral_axis(Rectangle(1, 6), Resultants(N=1, My=3))
    >>> axis.a_y, axis.a_z, axis.cuts_section
    (inf, -1.0, True)
    """
    slopes = gradient(as_section(section), as_resultants(loads))
    mean = loads.N / section.area
    if np.hypot(*slopes) * section.extent <= _NOISE * abs(mean):
        return None
    by_y, by_z = map(float, slopes)
    a_y, a_z = (0.0 if not mean else -mean / slope if slope else np.inf for slope in (by_y, by_z))
    nearest = section.centroid - mean * slopes / (slopes @ slopes)
    greatest, least = extreme_stresses(section, loads)
    angle = float(np.arctan(-by_y / by_z)) + 0.0 if by_z else np.pi / 2
    return NeutralAxis(
        angle, a_y, a_z, Point(*map(float, nearest)), least.value < 0 < greatest.value
    )


def eccentric_force(section: Section, force: Measure, y: Measure, z: Measure) -> Resultants:
    """The resultants of an axial force, positive in tension, whose line passes through (y, z).

        N = F,  My = F·(z − zc),  Mz = −F·(y − yc),  for the centroid (yc, zc)

    The force is in N. The point is in m, and may lie outside the section. The bar must be stiff
    enough that bending does not add to the eccentricity.

    >>> from handbook import Rectangle
    >>> eccentric_force(Rectangle(1, 2), "-10 kN", y=0, z=0.5).My
    -5000.0
    """
    N, (y_c, z_c) = to_float(force, "N", "force"), as_section(section).centroid
    return Resultants(
        N=N, My=N * (to_float(z, "m", "z") - z_c), Mz=-N * (to_float(y, "m", "y") - y_c)
    )


def resultants_from_stresses(section: Section, points: Measure, stresses: Measure) -> Resultants:
    """N, My and Mz from σ at three points (y, z), or fitted to more by least squares.

        σᵢ = N/A + My·zᵢ/Iy − Mz·yᵢ/Iz on principal axes, and its general form on others

    Points are in m and stresses in Pa. The points must lie in the material, and not all in one
    line.

    >>> from handbook import Rectangle
    >>> loads = resultants_from_stresses(Rectangle(1, 2), [(0, 1), (0, -1), (0.5, 0)], [5, -1, 2])
    >>> round(loads.N, 9), round(loads.My, 9), loads.Mz
    (4.0, 2.0, 0.0)
    """
    where, sigma = to_array(points, "m", "points"), to_array(stresses, "Pa", "stresses")
    if sigma.ndim != 1 or len(sigma) < 3 or where.shape != (len(sigma), 2):
        raise InputError("give three or more points (y, z), and one stress for each")
    as_section(section).require_inside(*where.T)
    along, across = np.linalg.svd(where - where[0], compute_uv=False)
    if across <= 1e-9 * along:
        raise InputError("the points lie in one line, so they cannot tell the bending across it")
    matrix = np.column_stack(unit_stresses(section, *where.T))
    scale = np.abs(matrix).max(axis=0)
    shares = np.linalg.lstsq(matrix / scale, sigma)[0]
    N, My, Mz = np.where(np.abs(shares) > _NOISE * np.abs(sigma).max(), shares / scale, 0)
    return Resultants(N=N, My=My, Mz=Mz)
