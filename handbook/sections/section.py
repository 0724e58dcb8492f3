"""What any cross-section can tell: its properties, its kern, and copies of itself elsewhere."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.sections.kern import kern_of
from handbook.sections.outline import Outline
from handbook.sections.region import region_of
from handbook.units import Array, Measure, read_only, to_float

if TYPE_CHECKING:
    from handbook.sections.warping import Warping

_NOISE = 1e-12
_CHORD = np.radians(0.5)  # for Shapely, which knows no arcs; no property is computed from chords


class Point(NamedTuple):
    """A point of a section, in m."""

    y: float
    z: float


class PrincipalAxes(NamedTuple):
    """The largest and smallest second moment in m⁴, and the angle from y to the axis of I1.

    The angle lies in (−π/2, π/2], and is 0 where every axis is principal.
    """

    I1: float
    I2: float
    angle: float


class Fibres(NamedTuple):
    """A value for the outermost fibre toward +z, −z, +y and −y."""

    top: float
    bottom: float
    right: float
    left: float


class Cut(NamedTuple):
    """The first moment about the centroid of what lies past a cut, in m³, and its width in m."""

    first_moment: float
    width: float


@dataclass(frozen=True, init=False, eq=False)
class Section:
    """A plane shape in y and z: what all the shapes have in common.

        A = ∫dA,  Iy = ∫z² dA,  Iz = ∫y² dA,  Iyz = ∫yz dA,  with y and z from the centroid

    Properties are in m and its powers. They are exact for straight edges and circular arcs, and are
    for one material throughout. Make a Rectangle, a Polygon or another shape, not a bare Section.

    >>> from handbook import Rectangle
    >>> section = Rectangle(2, 6).turned("90 deg").moved(z=5)
    >>> section.centroid, round(section.Iz, 9)
    (Point(y=0.0, z=5.0), 36.0)
    """

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        raise NotImplementedError("make a Rectangle, a Circle, a Polygon or another shape")

    @cached_property
    def area(self) -> float:
        """∫dA."""
        return float(self._moments[0, 0])

    @cached_property
    def centroid(self) -> Point:
        """The point about which ∫y dA and ∫z dA vanish."""
        corners = self.outline.corners
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2  # a far origin would cost digits
        area, *first = self.outline.mapped(shift=-middle).moments()[0]
        point = middle + np.divide(first, area)
        noise = _NOISE * np.ptp(corners, axis=0).max()
        return Point(*(float(c) if abs(c) > noise else 0.0 for c in point))

    @property
    def Iy(self) -> float:
        """∫z² dA."""
        return float(self._moments[2, 2])

    @property
    def Iz(self) -> float:
        """∫y² dA."""
        return float(self._moments[1, 1])

    @cached_property
    def Iyz(self) -> float:
        """∫yz dA."""
        product = float(self._moments[1, 2])
        return product if abs(product) > self._noise * np.sqrt(self.Iy * self.Iz) else 0.0

    @property
    def principal(self) -> PrincipalAxes:
        """The axes about which Iyz vanishes."""
        mean, half = (self.Iy + self.Iz) / 2, (self.Iy - self.Iz) / 2
        half = half if abs(half) > self._noise * mean else 0.0
        I1 = mean + float(np.hypot(half, self.Iyz))
        I2 = min((self.Iy * self.Iz - self.Iyz**2) / I1, I1)
        return PrincipalAxes(I1, I2, float(np.arctan2(0.0 - self.Iyz, half)) / 2)

    @property
    def iy(self) -> float:
        """The radius of gyration √(Iy/A)."""
        return float(np.sqrt(self.Iy / self.area))

    @property
    def iz(self) -> float:
        """The radius of gyration √(Iz/A)."""
        return float(np.sqrt(self.Iz / self.area))

    @cached_property
    def fibres(self) -> Fibres:
        """How far the section reaches from its centroid, each way."""
        ways = (0, 1), (0, -1), (1, 0), (-1, 0)
        return Fibres(*(float(self._centred.farthest(way) @ way) for way in ways))

    @property
    def moduli(self) -> Fibres:
        """Iy over the distance to the top and the bottom fibre; Iz to the right and the left.

        M/W is the bending stress only if Iyz is zero.
        """
        top, bottom, right, left = self.fibres
        return Fibres(self.Iy / top, self.Iy / bottom, self.Iz / right, self.Iz / left)

    @property
    def Wy(self) -> float:
        """The smaller section modulus about y."""
        return min(self.moduli.top, self.moduli.bottom)

    @property
    def Wz(self) -> float:
        """The smaller section modulus about z."""
        return min(self.moduli.right, self.moduli.left)

    @cached_property
    def kern(self) -> Array:
        """Where an axial force leaves the whole section in stress of one sign.

        Rows of (y, z), anticlockwise: the corners, and points on any curved stretch.
        """
        return read_only(kern_of(self._centred, self._moments) + self.centroid)

    def cut(self, *, y: "Measure | None" = None, z: "Measure | None" = None) -> Cut:
        """Q and t of VQ/(It) along the line at `y` or at `z`. At a step, t is the narrower side."""
        if z is not None and y is None:
            level, outline = to_float(z, "m", "z") - self.centroid.z, self._centred
        elif y is not None and z is None:
            level = to_float(y, "m", "y") - self.centroid.y
            outline = self._centred.mapped([[0, 1], [1, 0]])
        else:
            raise InputError("give one of y and z: the line along which to cut")
        moments, _ = outline.mapped(shift=(0, -level)).above_axis()
        beside = (level + side * self._noise * self.extent for side in (-1, 1))
        width = min(outline.mapped(shift=(0, -z)).above_axis()[1] for z in beside)
        return Cut(max(float(moments[0, 2] + level * moments[0, 0]), 0.0), max(width, 0.0))

    @cached_property
    def warping(self) -> "Warping":
        """The finite-element solution for torsion and shear, if the section is in one piece."""
        from handbook.sections.warping import Warping  # it loads SciPy and scikit-fem

        return Warping.of(self._unit, complex(*self.centroid), self.extent)

    @cached_property
    def is_one_piece(self) -> bool:
        """False if parts stand apart or touch at a point: then torsion and shear are not solved."""
        from handbook.sections.joining import NotOnePieceError, joined

        try:
            if len(self.outline.rings) > 1:
                joined(self._unit)
        except NotOnePieceError:
            return False
        return True

    @property
    def shear_centre(self) -> Point:
        """The point through which a transverse force bends the bar without twisting it.

        It is in m, for a section in one piece, with Poisson's ratio taken as zero.

        >>> from handbook import Semicircle
        >>> half = Semicircle(2)
        >>> round(half.shear_centre.z + half.fibres.bottom, 3)  # 8/(5π) from the flat side
        0.509
        """
        return Point(*self.warping.shear_centre)

    @property
    def Iw(self) -> float:
        """The warping constant ∫ω² dA in m⁶, with the warping function ω about the shear centre."""
        return self.warping.Iw

    def without(self, hole: "Section") -> "Section":
        """A copy with a hole. That is any section that lies inside this one, clear of its edges.

        >>> from handbook import Circle, Rectangle
        >>> round(Rectangle(4, 6).without(Circle(2).moved(z=1)).area, 4)
        20.8584
        """
        if not isinstance(hole, Section):
            raise InputError(f"hole = {hole!r} must be a section, such as Circle(d).moved(y, z)")
        inner = shapely.buffer(self._with_margin, -2 * self.tolerance - hole.tolerance)
        if not inner.contains(hole.region):
            raise InputError(
                "the hole must lie inside the material, clear of its edges and of other holes. "
                "Place it with .moved(y, z); for a notch in the edge, draw a Polygon."
            )
        return Placed(Outline(self.outline.rings + hole.outline.reversed().rings))

    def moved(self, y: Measure = 0.0, z: Measure = 0.0) -> "Section":
        """A copy, shifted by y and z."""
        return Placed(self.outline.mapped(shift=(to_float(y, "m", "y"), to_float(z, "m", "z"))))

    def turned(self, angle: Measure) -> "Section":
        """A copy, turned about the origin from y toward z."""
        theta = to_float(angle, "rad", "angle")
        cos, sin = (x if abs(x) > 1e-15 else 0 for x in (np.cos(theta), np.sin(theta)))
        return Placed(self.outline.mapped([[cos, -sin], [sin, cos]]))

    def mirrored(self, axis: str) -> "Section":
        """A copy, reflected in the axis "y" or "z". In "z", left and right change places."""
        if axis not in ("y", "z"):
            raise InputError(f"axis = {axis!r} must be 'y' or 'z'")
        return Placed(self.outline.mapped(np.diag([1, -1] if axis == "y" else [-1, 1])))

    @property
    def extent(self) -> float:
        """The larger of the overall width and height."""
        return max(self.fibres.top + self.fibres.bottom, self.fibres.right + self.fibres.left)

    @cached_property
    def region(self) -> shapely.Geometry:
        """The material as a Shapely shape, whose edge is within `tolerance` of the true one."""
        return region_of(self.outline, _CHORD)

    @cached_property
    def tolerance(self) -> float:
        """Points closer than this to the boundary count as on it."""
        sag = self._largest_radius * _CHORD**2 / 7  # a little over that of a chord, rθ²/8
        return float(sag + 1e3 * self._noise * self.extent)

    def require_inside(self, y: Array, z: Array) -> None:
        """Refuse points, in m, that lie neither in the material nor on its boundary."""
        if (outside := ~self._holds(y, z)).any():
            point = f"y = {y[outside][0]:g} m, z = {z[outside][0]:g} m"
            raise InputError(f"the point {point} lies outside the material of {self!r:.80}")

    def _holds(self, y: Array, z: Array) -> NDArray[np.bool_]:
        return np.asarray(shapely.intersects_xy(self._with_margin, y, z))

    @cached_property
    def _with_margin(self) -> shapely.Geometry:
        return shapely.buffer(self.region, self.tolerance, join_style="mitre")

    @cached_property
    def _centred(self) -> Outline:
        return self.outline.mapped(shift=np.negative(self.centroid))

    @property
    def _largest_radius(self) -> float:
        return max((arc.radius for arc in self.outline.arcs), default=0.0)

    @property
    def _unit(self) -> Outline:
        return self._centred.scaled(1 / self.extent)

    @cached_property
    def _moments(self) -> Array:
        return self._centred.moments()

    @cached_property
    def _noise(self) -> float:
        """The relative error that rounding leaves: more in a section drawn far from the origin."""
        return _NOISE + 1e-14 * float(np.hypot(*self.centroid)) / self.extent


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Placed(Section):
    """A section that has been moved, turned, mirrored or given a hole."""

    _outline: Outline

    def __init__(self, outline: Outline) -> None:
        set_fields(self, _outline=outline)

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        return self._outline

    def __repr__(self) -> str:
        return f"<a placed section of {self.area:.4g} m²>"


def as_section(section: object) -> Section:
    """The argument `section`, if it is what it should be."""
    if not isinstance(section, Section):
        raise InputError(f"section = {section!r} must be a section, such as Rectangle(b, h)")
    return section
