"""The keys of a problem file. Validation turns every value into SI units."""

import unicodedata
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    ValidationInfo,
    WithJsonSchema,
)

from handbook.errors import InputError, suggestion
from handbook.members.layout import FREEDOMS
from handbook.problems.typed import read_unit, to_si
from handbook.strength.theories import THEORIES, find_theory

FORMAT = 1
MOST_SEGMENTS = 10_000
SHAPES = ("circle", "tube", "rectangle", "polygon", "profile")
_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})


def _in_si(kind: str) -> BeforeValidator:
    def convert(value: object, info: ValidationInfo) -> float:
        assert isinstance(info.context, Units)
        return to_si(value, kind, info.context.of(kind))

    return BeforeValidator(convert)


def _unit(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda text: read_unit(str(text), kind))


def _name(value: object) -> str:
    if not isinstance(value, str | int) or not 0 < len(name := str(value).strip()) <= 100:
        raise InputError('it must be a name of 1 to 100 characters in quotes, like "A"')
    return name


def _word(value: object) -> object:
    """Full-width letters, as an East Asian keyboard gives them, become plain ones."""
    return unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else value


def _shape(value: object) -> str:
    if (key := str(_word(value))) not in SHAPES:
        raise InputError(f"it must be one of {', '.join(SHAPES)}.{suggestion(key, SHAPES)}")
    return key


def _one_of(*choices: str) -> WithJsonSchema:
    """Offered by editors, but not enforced there, since other spellings are read too."""
    return WithJsonSchema({"anyOf": [{"enum": list(choices)}, {"type": "string"}]})


Length = Annotated[float, _in_si("length"), _NUMBER_OR_TEXT]
Force = Annotated[float, _in_si("force"), _NUMBER_OR_TEXT]
Moment = Annotated[float, _in_si("moment"), _NUMBER_OR_TEXT]
Intensity = Annotated[float, _in_si("intensity"), _NUMBER_OR_TEXT]
StressValue = Annotated[float, _in_si("stress"), _NUMBER_OR_TEXT]
Number = Annotated[float, _in_si("number"), _NUMBER_OR_TEXT]
Name = Annotated[str, BeforeValidator(_name)]
Pair = Annotated[list[Name], Field(min_length=2, max_length=2)]
_THREE = Field(min_length=3, max_length=3)
_SUPPORT = {
    "anyOf": [
        {"enum": ["fixed", "pinned"]},
        {"type": "string"},
        {"type": "array", "items": {"enum": list(FREEDOMS)}},
    ]
}


class Table(BaseModel):
    """A table that takes no keys but its own."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)


class Units(Table):
    """The units of bare numbers, and of the results."""

    length: Annotated[str, _unit("length")] = "m"
    force: Annotated[str, _unit("force")] = "N"
    stress: Annotated[str, _unit("stress")] = "Pa"

    def of(self, kind: str) -> str:
        """The unit of a length, a force, a moment, an intensity, a stress or a number."""
        derived = {
            "moment": f"{self.force}*{self.length}",
            "intensity": f"{self.force}/{self.length}",
        }
        return derived.get(kind) or getattr(self, kind, "")


class SectionTable(Table):
    """A cross-section. Without dimensions it is sized."""

    shape: Annotated[str, BeforeValidator(_shape), _one_of(*SHAPES)]
    d: Length | None = None
    """The outer diameter of a circle or a tube."""
    d_inner: Length | None = None
    """The bore of a tube."""
    b: Length | None = None
    """A rectangle's side along y."""
    h: Length | None = None
    """A rectangle's side along z."""
    points: list[Annotated[list[Length], Field(min_length=2, max_length=2)]] | None = None
    """A polygon's corners, [y, z]."""
    name: str | None = None
    """A profile, such as "IPE 200", or a series to choose from, such as "IPE"."""
    ratio: Number | None = None
    """For sizing: h/b, or d_inner/d."""


class SegmentTable(Table):
    """A straight segment."""

    nodes: Pair
    """From, and to."""
    z_axis: Annotated[list[Number], _THREE] | None = None
    """A global direction toward which the section's z points."""
    section: SectionTable | None = None


class LoadTable(Table):
    """A `node` with a force or a moment, or a `segment` with an intensity. Vectors are global."""

    node: Name | None = None
    force: Annotated[list[Force], _THREE] | None = None
    moment: Annotated[list[Moment], _THREE] | None = None
    segment: Pair | None = None
    intensity: Annotated[list[Intensity], _THREE] | None = None
    """The load per length at the first node named."""
    intensity_end: Annotated[list[Intensity], _THREE] | None = None
    """The same at the second node, if it differs."""


class MaterialTable(Table):
    """What the material may carry."""

    allowable: StressValue
    allowable_compression: StressValue | None = None
    poisson: Number | None = None


class CheckTable(Table):
    """How the strength is judged."""

    theory: (
        Annotated[
            str, BeforeValidator(lambda t: find_theory(str(_word(t))).name), _one_of(*THEORIES)
        ]
        | None
    ) = None
    transverse_shear: StrictBool = True


def _as_table(segment: object) -> object:
    return {"nodes": segment} if isinstance(segment, list) else segment


def _distinct(table: object) -> object:
    if isinstance(table, Mapping) and len({key.strip() for key in table}) < len(table):
        raise InputError("two of its names differ only in spaces")
    return table


class ProblemFile(Table):
    """A cranked bar, its loads, and the section to check or to size."""

    format: Annotated[Literal[1], BeforeValidator(lambda v: 1 if v == "1" else v)] = 1
    title: str = ""
    units: Units = Units()
    segments: list[Annotated[SegmentTable, BeforeValidator(_as_table)]]
    nodes: Annotated[dict[Name, Annotated[list[Length], _THREE]], BeforeValidator(_distinct)]
    """name = [X, Y, Z]"""
    supports: Annotated[
        dict[Name, Annotated[Any, BeforeValidator(_word), WithJsonSchema(_SUPPORT)]],
        BeforeValidator(_distinct),
    ]
    loads: list[LoadTable] = []
    section: SectionTable | None = None
    material: MaterialTable | None = None
    check: CheckTable = CheckTable()
