"""A problem: a loaded bar, and the section to check or to size."""

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from handbook.errors import InputError, naming, printable
from handbook.members.bar import Bar
from handbook.problems.text import parse_tables, read_tables
from handbook.sections.drawn import Polygon
from handbook.sections.profiles import is_series, profile
from handbook.sections.section import Section
from handbook.sections.shapes import Circle, Rectangle, Tube
from handbook.strength.material import Material

if TYPE_CHECKING:
    from handbook.problems.schema import SectionTable, Units

_SHAPES: dict[str, tuple[Callable[..., Section], tuple[str, ...]]] = {
    "circle": (Circle, ("d",)),
    "tube": (Tube, ("d", "d_inner")),
    "rectangle": (Rectangle, ("b", "h")),
    "polygon": (Polygon, ("points",)),
    "profile": (profile, ("name",)),
}


@dataclass(frozen=True)
class Family:
    """Sections to choose from: a shape of fixed proportions, or the profiles of a `series`."""

    shape: str
    ratio: float = 0.0
    series: str = ""

    def __call__(self, size: float) -> Section:
        """The rectangle whose b, or the round section whose d, is `size`."""
        if self.shape == "rectangle":
            return Rectangle(size, self.ratio * size)
        return Tube(size, self.ratio * size) if self.shape == "tube" else Circle(size)


@dataclass(frozen=True)
class Problem:
    """What a problem file says, in SI units. `notes` tell of any guess made in reading it."""

    title: str
    units: "Units"
    bar: Bar
    section: Section | Family | None
    material: Material | None
    theory: str
    transverse_shear: bool
    notes: tuple[str, ...] = ()


def read_problem(path: str | PathLike[str]) -> Problem:
    """Read a problem file, of format 1. Its values come back in SI units.

    An error names the file, the key and the likely fix.

    >>> from importlib.resources import files
    >>> problem = read_problem(files("handbook.problems") / "starter.toml")
    >>> problem.section
    Rectangle(b=0.05, h=0.08)
    """
    with naming(str(path)):
        content, notes = read_tables(Path(path))
        return _problem(content, Path(path).stem, notes)


def parse_problem(text: str) -> Problem:
    """Read the text of a problem file."""
    return _problem(parse_tables(text), "", ())


def _problem(content: dict[str, Any], name: str, notes: tuple[str, ...]) -> Problem:
    from handbook.problems.validation import validated  # here, as Pydantic is slow to import

    file = validated(content)
    segments = []
    for i, segment in enumerate(file.segments):
        with naming(f"segments[{i}].section"):
            if isinstance(own := _section(segment.section), Family):
                raise InputError("it needs its dimensions; only the common [section] is sized")
        segments.append({"nodes": segment.nodes, "z_axis": segment.z_axis, "section": own})
    loads = [load.model_dump(exclude_none=True) for load in file.loads]
    bar = Bar(file.nodes, segments, file.supports, loads)
    with naming("section"):
        section = _section(file.section)
    with naming("material"):
        material = Material(**file.material.model_dump()) if file.material else None
    bare = [segment.name for segment in bar.segments if segment.section is None]
    if section is None and 0 < len(bare) < len(bar.segments):
        raise InputError(f"segment {bare[0]} has no section; give it one, or add a [section]")
    if material is None and (section or not bare):
        raise InputError("material.allowable is missing; a section is judged against it")
    theory = file.check.theory or ("mohr" if material and material.k != 1 else "von-mises")
    if theory == "saint-venant" and material and material.poisson is None:
        raise InputError("material.poisson is missing; Saint-Venant's theory needs it")
    title = printable(" ".join(file.title.split())) or name
    return Problem(
        title, file.units, bar, section, material, theory, file.check.transverse_shear, notes
    )


def _section(table: "SectionTable | None") -> Section | Family | None:
    if table is None:
        return None
    given, shape = table.model_dump(exclude={"shape"}, exclude_none=True), table.shape
    make, keys = _SHAPES[shape]
    if shape == "circle" and not given:
        return Family(shape)
    if shape == "profile" and set(given) == {"name"} and is_series(given["name"]):
        return Family(shape, series=given["name"])
    if set(given) == set(keys):
        return make(**given)
    has_ratio = shape in ("tube", "rectangle")
    if has_ratio and set(given) == {"ratio"}:
        if not 0 < given["ratio"] < (1 if shape == "tube" else 1e6):
            raise InputError(
                f"ratio = {given['ratio']:g} must be above 0" + ", and below 1" * (shape == "tube")
            )
        return Family(shape, given["ratio"])
    extra = [key for key in given if key not in keys]
    fault = f"{extra[0]} does not belong" if extra else f"{min(set(keys) - set(given))} is missing"
    raise InputError(
        f"{fault}: a {shape} takes {' and '.join(keys)}" + ", or ratio alone" * has_ratio
    )
