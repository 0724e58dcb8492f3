"""Common materials by name. The values and their sources are in materials.toml."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from handbook.errors import InputError, warn
from handbook.strength.material import Material

# Words that say nothing once the metal is known: "AISI 304 stainless steel" is "304".
_FILLERS = {
    "steel": "steel|stainless|structural|carbon|aisi|sae|ss",
    "aluminium": "alumini?um|alu?|aa|aw",
    "iron": "cast|iron",
    "brass": "brass|cda",
}
_SPELLINGS = {
    r"hot\W*rolled": "hr",
    r"cold\W*drawn": "cd",
    "gray": "grey",
    "normalized": "normalised",
    "titanium": "ti",
    r"\+\s*(n|ar)\s*$": "",  # the delivery condition of a structural steel
}
_TO_SI = {"E": "e9", "poisson": "", "density": "", "expansion": "e-6"}


class Source(NamedTuple):
    """Where values were read. A book has no `url`."""

    title: str
    url: str = ""


class Entry(NamedTuple):
    """A material, the `condition` that its strengths hold for, and where its values are from.

    `basis` says whether the strengths are "minimum" or "typical" values.
    """

    name: str
    metal: str
    condition: str
    basis: str
    material: Material
    strengths_from: tuple[Source, ...]
    constants_from: tuple[Source, ...]


def material(name: str) -> Material:
    """A common metal, such as "S355", "A36", "AISI 1045 CD", "6061-T6" or "grey cast iron".

    It has strengths, `E`, `poisson`, `density` and `expansion` in SI units, and no allowable stress
    until `with_safety_factor` gives it one. The values hold at room temperature, for one thickness
    or temper: S355 yields at 355 MPa only up to 16 mm thick. Some are minima and some are typical,
    as `handbook.strength.catalogue.entry(name)` tells. For a real part, use its specification.

    >>> steel = material("S355")
    >>> steel.yield_strength / 1e6, steel.with_safety_factor(2).allowable / 1e6
    (355.0, 177.5)
    """
    return entry(name).material


def entry(name: str) -> Entry:
    """All that is recorded of the material with this name, however it is spelt."""
    for found in entries():
        row = _stored()["materials"][found.name]
        if _is_among(name, [found.name, *row.get("also", [])], found.metal):
            return found
        if _is_among(name, row.get("loosely", []), found.metal):
            warn(
                f"material {name!r} is taken as {found.name!r} ({found.condition}); other kinds "
                f"differ in strength. Write {found.name!r}, or give your own strengths"
            )
            return found
    raise InputError(
        f"no material is named {name!r}. The names are {', '.join(e.name for e in entries())}. "
        "For any other, give its own yield_strength, ultimate, E and poisson"
    )


@cache
def entries() -> tuple[Entry, ...]:
    """Every material, in the order of a table."""
    return tuple(_entry(name, row) for name, row in _stored()["materials"].items())


def _entry(name: str, row: dict[str, Any]) -> Entry:
    values = {  # read as decimals, so that 12 becomes exactly 12e-6
        key: float(f"{value}{_TO_SI.get(key, 'e6')}")
        for key, value in (row["strengths"] | row["constants"]).items()
        if key != "sources"
    }
    strengths, constants = (
        tuple(Source(**_stored()["sources"][key]) for key in row[group]["sources"])
        for group in ("strengths", "constants")
    )
    made = Material(**values)
    return Entry(name, row["metal"], row["condition"], row["basis"], made, strengths, constants)


@cache
def _stored() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("materials.toml").read_text("utf-8"))


def _is_among(name: str, names: list[str], metal: str) -> bool:
    fillers = metal if _key(name, metal) else ""  # "brass" alone is nothing but a filler
    return _key(name, fillers) in (_key(other, fillers) for other in names)


def _key(name: str, metal: str) -> str:
    text = str(name).lower().replace("_", " ")
    for spelling, usual in _SPELLINGS.items():
        text = re.sub(spelling, usual, text)
    fillers = f"astm|en|uns|alloy|grade|gr|class|type|{_FILLERS.get(metal, '')}"
    return re.sub(rf"(?<![a-z])(?:{fillers})(?![a-z])|\W", "", text)
