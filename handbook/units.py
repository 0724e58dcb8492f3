"""The door of the package: quantities come in, SI floats go on."""

import re
from functools import cache
from math import isfinite
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from handbook.errors import InputError

if TYPE_CHECKING:
    import pint

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Array
Quantity: TypeAlias = "pint.facets.plain.PlainQuantity[Any]"
Measure: TypeAlias = "ArrayLike | str | Quantity"

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.S)
# Names with one-digit powers and nothing else, so that Pint is never handed arithmetic.
_FACTOR = r"(?:[A-Za-zµμ_]+|°|%)(?:(?:\*\*|\^)-?\d|⁻?[²³⁴¹])?"
_UNIT = re.compile(rf"(?:(?:1/)?{_FACTOR}(?:(?: ?[*/·] ?| ){_FACTOR}){{0,5}})?")


@cache
def registry() -> "pint.UnitRegistry[Any]":
    """Pint's units, loaded on first use because that takes most of a second."""
    import pint

    return pint.UnitRegistry()


def quantity(magnitude: float, unit: str) -> Quantity:
    """A magnitude in a unit such as "kN*m" or "mm**4"."""
    import pint

    try:
        if _UNIT.fullmatch(unit):
            made: Quantity = registry().Quantity(magnitude, registry().parse_units(unit))
            return made
    except (pint.PintError, ValueError):
        pass
    raise InputError(f'{unit!r} is not a known unit; write one like "MPa", "kN*m" or "mm**4"')


@cache
def size_of(unit: str) -> float:
    """How many SI units make one `unit`."""
    return float(quantity(1, unit).to_base_units().magnitude)


def split(text: str, name: str) -> tuple[float, str]:
    """The number and the unit in a text such as "40 mm"."""
    match = _NUMBER_AND_UNIT.fullmatch(text.replace("−", "-"))
    if not match or not np.isfinite(float(match[1])):
        raise InputError(f'{name} = {text!r} must be a finite number and a unit, like "40 mm"')
    try:
        quantity(1, match[2])
    except InputError as error:
        raise InputError(f"{name} = {text!r}: {error}") from None
    return float(match[1]), match[2]


def convert(value: Quantity, unit: str, name: str) -> Real:
    """The magnitude of a quantity in another unit of its kind."""
    # Pint takes an angle for a pure number; the root units tell the two apart.
    own, wanted = value.to_root_units(), type(value)(1, unit).to_root_units()
    if own.units != wanted.units:
        kind = f"have a unit that converts to {unit}" if unit else "be a pure number"
        raise InputError(f"{name} = {value:~P} must {kind}")
    magnitude: Real = value.to(unit).magnitude
    return magnitude


def to_array(value: Measure, unit: str, name: str) -> Array:
    """Finite numbers in the SI `unit`, from numbers, quantities, strings or lists of them."""
    if isinstance(value, float) and isfinite(value):  # the common case needs no more checks
        return np.array(value)
    plain: object = value
    if isinstance(value, str):
        plain = convert(quantity(*split(value, name)), unit, name)
    elif hasattr(value, "to_root_units"):  # a quantity, from whichever registry
        plain = convert(value, unit, name)  # type: ignore[arg-type]
    elif isinstance(value, list | tuple) and not all(isinstance(v, float) for v in value):
        plain = [to_array(item, unit, name) for item in value]
    try:
        numbers = np.asarray(plain)
    except ValueError:
        raise InputError(f"{name} has rows of different lengths") from None
    if numbers.dtype.kind not in "iuf":
        raise InputError(f"{name} = {value!r} must be a real number, a quantity or a string")
    if not np.isfinite(numbers).all():
        raise InputError(f"{name} must be finite, not {numbers[~np.isfinite(numbers)][0]}")
    return numbers.astype(np.float64)


def to_float(value: Measure, unit: str, name: str) -> float:
    """One finite number in the SI `unit`."""
    if isinstance(value, float) and isfinite(value):  # the common case needs no array
        return float(value)
    number = to_array(value, unit, name)
    if number.ndim:
        raise InputError(f"{name} must be one value, not an array of shape {number.shape}")
    return float(number)


def to_positive(value: Measure, unit: str, name: str) -> float:
    """One number above zero in the SI `unit`."""
    number = to_float(value, unit, name)
    if number <= 0:
        raise InputError(f"{name} = {value!s} must be greater than zero")
    return number


def to_direction(value: Measure, name: str) -> Array:
    """The unit vector along three components of any common scale."""
    vector = to_array(value, "", name)
    if vector.shape != (3,) or not vector.any():
        raise InputError(f"{name} = {value!s} must be three components, not all zero")
    vector /= np.abs(vector).max()  # so that the squares neither overflow nor vanish
    return vector / np.linalg.norm(vector)


def plain(values: ArrayLike) -> Real:
    """A Python float for one value, an array for many."""
    array = np.asarray(values, dtype=np.float64)
    return array if array.ndim else float(array)


def read_only(values: ArrayLike) -> Array:
    """An array that a frozen value can hand out without a copy."""
    array = np.asarray(values, np.float64)
    array.flags.writeable = False
    return array
