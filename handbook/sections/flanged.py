"""Open steel shapes with their fillets: the I, the channel, the tee and the angle."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handbook.errors import InputError
from handbook.frozen import set_fields
from handbook.sections.corners import ROUNDING, centred, not_negative, rounded
from handbook.sections.outline import Outline
from handbook.sections.section import Fibres, Point, Section
from handbook.sections.shapes import lengths
from handbook.units import Array, Measure


@dataclass(frozen=True, init=False)
class _Flanged(Section):
    h: float
    b: float
    web: float
    flange: float
    root_radius: float
    toe_radius: float
    slope: float
    name: str

    def __init__(
        self,
        h: Measure,
        b: Measure,
        web: Measure,
        flange: Measure,
        root_radius: Measure = 0.0,
        toe_radius: Measure = 0.0,
        slope: Measure = 0.0,
        name: str = "",
    ) -> None:
        set_fields(
            self,
            **lengths(h=h, b=b, web=web, flange=flange),
            **_radii(root_radius=root_radius, toe_radius=toe_radius),
            slope=not_negative(slope, "", "slope"),
            name=name,
        )
        if self.web >= self.b:
            raise InputError(f"web = {web!s} must be less than the width b = {b!s}")
        _ = self.outline  # so that dimensions that do not fit are refused here

    def _right_side(self, face: float, toe: float) -> tuple[Array, list[float]]:
        """The corners from the lower toe up to the upper one, and their radii."""
        taper = self.slope * (toe - face) / 2
        top, inner = self.h / 2, self.h / 2 - self.flange
        if taper >= self.flange:
            raise InputError(f"slope = {self.slope:g} leaves the flange no thickness at its toe")
        if taper >= inner:
            raise InputError(f"flange = {self.flange:g} m leaves no web within h = {self.h:g} m")
        upper = np.array([(face, inner - taper), (toe, inner + taper), (toe, top)])
        radii = [self.root_radius, self.toe_radius, 0]
        return np.vstack([upper[::-1] * (1, -1), upper]), radii[::-1] + radii

    def _rounded(self, corners: Array, radii: list[float]) -> Array:
        sizes = f"root_radius = {self.root_radius:g} m and toe_radius = {self.toe_radius:g} m"
        return rounded(corners, radii, f"{sizes} do not fit on the web and the flange")


class ISection(_Flanged):
    """An I of height `h` and width `b`, with its web along z, centred on its centroid.

        Iy = (b·h³ − (b − web)·(h − 2·flange)³)/12, if it has no roundings and no slope

    Lengths are in m. `web` and `flange` are thicknesses, the flange's taken halfway along its
    outstand. `slope` is the gradient of the flange's inner face. Roundings and slope are counted
    exactly, and must fit on the web and the flange.

    >>> round(ISection(h="200 mm", b="100 mm", web="6 mm", flange="10 mm").Iy * 1e8)
    2098
    """

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        corners, radii = self._right_side(self.web / 2, self.b / 2)
        return Outline((self._rounded(np.vstack([corners, -corners]), radii * 2),))

    @cached_property
    def centroid(self) -> Point:
        """The origin."""
        return Point(0.0, 0.0)

    @cached_property
    def fibres(self) -> Fibres:
        """Half the height and half the width."""
        return Fibres(self.h / 2, self.h / 2, self.b / 2, self.b / 2)


class Channel(_Flanged):
    """A channel with its web along z and its toes toward +y, centred on its centroid.

        A = b·h − (b − web)·(h − 2·flange), if it has no roundings and no slope

    Dimensions are in m, and as for an ISection. A force along z bends it without twist only if it
    passes through the shear centre, behind the web.

    >>> round(Channel(h="100 mm", b="50 mm", web="5 mm", flange="10 mm").area * 1e6)
    1400
    """

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        corners, radii = self._right_side(self.web, self.b)
        back = [(0, self.h / 2), (0, -self.h / 2)]
        return centred(self._rounded(np.vstack([corners, back]), [*radii, 0, 0]))


@dataclass(frozen=True, init=False)
class Tee(Section):
    """A tee of height `h` with a flange of width `b` on top, centred on its centroid.

        A = b·flange + web·(h − flange) + 2·(1 − π/4)·root_radius²

    Lengths are in m. `web` and `flange` are thicknesses, and `h` includes the flange. The two
    fillets are counted exactly, and must fit on the web and the flange.

    >>> round(Tee(h="100 mm", b="100 mm", web="10 mm", flange="10 mm").fibres.top * 1000, 2)
    28.68
    """

    h: float
    b: float
    web: float
    flange: float
    root_radius: float

    def __init__(
        self, h: Measure, b: Measure, web: Measure, flange: Measure, root_radius: Measure = 0.0
    ) -> None:
        radii = _radii(root_radius=root_radius)
        set_fields(self, **lengths(h=h, b=b, web=web, flange=flange), **radii)
        if self.web >= self.b * (1 - ROUNDING):
            raise InputError(f"web = {web!s} must be less than the width b = {b!s}")
        if self.flange >= self.h * (1 - ROUNDING):
            raise InputError(f"flange = {flange!s} must be less than the height h = {h!s}")
        _ = self.outline  # so that a radius that does not fit is refused here

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        face, toe, under = self.web / 2, self.b / 2, self.h - self.flange
        right = np.array([(face, 0), (face, under), (toe, under), (toe, self.h)])
        radii = [0, self.root_radius, 0, 0]
        misfit = (
            f"root_radius = {self.root_radius:g} m must be at most {min(toe - face, under):g} m, "
            "to fit on the web and the flange"
        )
        corners = np.vstack([right, right[::-1] * (-1, 1)])
        return centred(rounded(corners, radii + radii[::-1], misfit))


@dataclass(frozen=True, init=False)
class Angle(Section):
    """An angle with the leg `h` along z and the leg `b` along y, centred on its centroid.

        A = t·(h + b − t) + (1 − π/4)·(root_radius² − 2·toe_radius²)

    Lengths are in m, and the heel is at the lower left. `toe_radius` rounds the inner corner of
    each toe, and is at most the thickness `t`. The axes y and z are not principal: unless it is
    held sideways, an angle bent about one of them deflects along both.

    >>> round(Angle("50 mm", "50 mm", "5 mm", "7 mm", "3.5 mm").area * 1e6)
    480
    """

    h: float
    b: float
    t: float
    root_radius: float
    toe_radius: float
    name: str

    def __init__(
        self,
        h: Measure,
        b: Measure,
        t: Measure,
        root_radius: Measure = 0.0,
        toe_radius: Measure = 0.0,
        name: str = "",
    ) -> None:
        radii = _radii(root_radius=root_radius, toe_radius=toe_radius)
        set_fields(self, **lengths(h=h, b=b, t=t), **radii, name=name)
        if self.t >= min(self.h, self.b) * (1 - ROUNDING):
            raise InputError(f"t = {t!s} must be less than both legs, h = {h!s} and b = {b!s}")
        if self.toe_radius > self.t * (1 + ROUNDING):
            raise InputError(f"toe_radius = {toe_radius!s} must be at most the thickness t = {t!s}")
        _ = self.outline  # so that radii that do not fit are refused here

    @cached_property
    def outline(self) -> Outline:
        """The exact boundary."""
        h, b, t, root, toe = self.h, self.b, self.t, self.root_radius, self.toe_radius
        misfit = (
            f"root_radius = {root:g} m and toe_radius = {toe:g} m must add up to at most "
            f"{min(h, b) - t:g} m, the inner face of the shorter leg"
        )
        corners = [(0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h)]
        return centred(rounded(corners, [0, 0, toe, root, toe, 0], misfit))


def _radii(**given: Measure) -> dict[str, float]:
    """Radii in m, which may be zero."""
    return {name: not_negative(value, "m", name) for name, value in given.items()}
