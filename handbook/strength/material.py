"""An isotropic, linear elastic material and what it may carry."""

from dataclasses import dataclass
from typing import Literal

from handbook.errors import InputError
from handbook.units import Measure, to_float, to_positive


@dataclass(frozen=True, init=False)
class Material:
    """Allowable stresses and elastic constants. Give those that your calculation needs.

        k = allowable/allowable_compression, or 1 without the latter

    `allowable` is for tension, and `allowable_compression` is a magnitude. Both, and `E`, are in Pa
    and above zero. `poisson` is above −1 and at most 0.5. The material is isotropic and linear
    elastic.

    >>> Material(allowable="50 MPa", allowable_compression="200 MPa").k
    0.25
    """

    allowable: float | None
    allowable_compression: float | None
    poisson: float | None
    E: float | None

    def __init__(
        self,
        allowable: "Measure | None" = None,
        allowable_compression: "Measure | None" = None,
        poisson: "Measure | None" = None,
        E: "Measure | None" = None,
    ) -> None:
        if allowable is None and allowable_compression is not None:
            raise InputError("allowable_compression needs allowable, the value for tension, too")
        stresses = {"allowable": allowable, "allowable_compression": allowable_compression, "E": E}
        for name, value in stresses.items():
            object.__setattr__(
                self, name, None if value is None else to_positive(value, "Pa", name)
            )
        nu = None if poisson is None else to_float(poisson, "", "poisson")
        if nu is not None and not -1 < nu <= 0.5:
            raise InputError(f"poisson = {poisson} must be above -1 and at most 0.5")
        object.__setattr__(self, "poisson", nu)

    @property
    def k(self) -> float:
        """The strength in tension over the strength in compression."""
        if self.allowable is None or self.allowable_compression is None:
            return 1.0
        return self.allowable / self.allowable_compression


def required(
    material: Material | None, name: Literal["allowable", "poisson", "E"], purpose: str
) -> float:
    """A property of the material, or an error that says what needs it."""
    value: float | None = getattr(material, name, None)
    if value is None:
        raise InputError(f"{purpose} needs material = Material({name}=...), not {material!r}")
    return value
