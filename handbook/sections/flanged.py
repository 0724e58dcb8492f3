"""I and channel shapes, with fillets and sloped flanges. The web lies along z."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handbook.errors import InputError
from handbook.sections.outline import Outline, ring
from handbook.sections.section import Placed, Section
from handbook.sections.shapes import lengths
from handbook.units import Array, Measure, to_float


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
        details = {
            "root_radius": to_float(root_radius, "m", "root_radius"),
            "toe_radius": to_float(toe_radius, "m", "toe_radius"),
            "slope": to_float(slope, "", "slope"),
        }
        for key, value in details.items():
            if value < 0:
                raise InputError(f"{key} = {value:g} must not be negative")
        vars(self).update(lengths(h=h, b=b, web=web, flange=flange), name=name, **details)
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

    def _rounded(self, corners: Array, radii: list[float]) -> Outline:
        try:
            return Outline((ring(corners, radii),))
        except ValueError:
            sizes = f"root_radius = {self.root_radius:g} m and toe_radius = {self.toe_radius:g} m"
            raise InputError(f"{sizes} do not fit on the web and the flange") from None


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
        return self._rounded(np.vstack([corners, -corners]), radii * 2)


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
        outline = self._rounded(np.vstack([corners, back]), [*radii, 0, 0])
        return outline.mapped(shift=np.negative(Placed(outline).centroid))
