"""Rolled profiles by name. Only nominal dimensions are stored; properties are computed."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from handbook.errors import InputError, suggestion
from handbook.sections.flanged import Channel, ISection


class Series(NamedTuple):
    """The profiles of one standard, lightest first."""

    name: str
    standard: str
    profiles: tuple[ISection | Channel, ...]


def profile(name: str) -> ISection | Channel:
    """A profile such as "GOST I20", "GOST U10" or "IPE 200", in any letter case and spacing.

    It is an ISection or a Channel with the nominal dimensions of its standard, in m. Properties are
    computed from those, so they may differ from a printed table in the last digit. The series are
    GOST I, GOST U and IPE.

    >>> round(profile("ipe200").area * 1e4, 1)
    28.5
    """
    key = _key(name)
    for series_name in _stored():
        if key.startswith(_key(series_name)):
            profiles = series(series_name).profiles
            nearest = min(profiles, key=lambda p: (_key(p.name) != key, _distance(p.name, key)))
            if _key(nearest.name) == key:
                return nearest
            raise InputError(f"no profile is named {name!r}. Did you mean {nearest.name!r}?")
    names = [size for table in _stored().values() for size in table["sizes"]]
    raise InputError(
        f"no profile is named {name!r}; the series are {', '.join(_stored())}."
        + suggestion(str(name).upper(), names)
    )


@cache
def series(name: str) -> Series:
    """The series "GOST I", "GOST U" or "IPE"."""
    for known, table in _stored().items():
        if _key(known) == _key(name):
            shape = ISection if table["shape"] == "I" else Channel
            profiles = [
                shape(*(mm / 1000 for mm in sizes), table["slope"], size)  # type: ignore[call-arg]
                for size, sizes in table["sizes"].items()
            ]
            return Series(known, table["standard"], tuple(sorted(profiles, key=lambda p: p.area)))
    raise InputError(f"series = {name!r} must be one of {', '.join(map(repr, _stored()))}")


def is_series(name: str) -> bool:
    """Whether a name stands for a whole series."""
    return _key(name) in map(_key, _stored())


@cache
def _stored() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("profiles.toml").read_text("utf-8"))


def _key(name: str) -> str:
    return re.sub(r"[\s_-]", "", str(name)).upper().replace(",", ".")


def _distance(a: str, b: str) -> float:
    first, second = (float((re.findall(r"\d+(?:\.\d+)?", name) or [0])[0]) for name in (a, b))
    return abs(first - second)
