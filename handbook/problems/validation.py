"""Checks a file's tables against the schema, and words the first fault in one line."""

from collections.abc import Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from handbook.errors import InputError, suggestion
from handbook.problems import schema
from handbook.problems.schema import FORMAT, MOST_SEGMENTS, ProblemFile, Table, Units

_TABLES: dict[str, type[Table]] = {
    "": ProblemFile,
    "units": Units,
    "segments": schema.SegmentTable,
    "loads": schema.LoadTable,
    "section": schema.SectionTable,
    "material": schema.MaterialTable,
    "check": schema.CheckTable,
}
_WANTED = {
    "list_type": "a list in square brackets",
    "dict_type": "a table",
    "model_type": "a table",
    "string_type": "a text in quotes",
    "bool_type": "true or false, without quotes",
    "literal_error": f"{FORMAT}",
}


def validated(content: dict[str, Any]) -> ProblemFile:
    """The file's content in SI units."""
    if isinstance(version := content.get("format"), int) and version > FORMAT:
        raise InputError(f"format = {version} is newer than {FORMAT}; update the handbook package")
    for key, limit in ("segments", 1), ("nodes", 2), ("loads", 4):
        if (
            isinstance(items := content.get(key), list | dict)
            and len(items) > limit * MOST_SEGMENTS
        ):
            raise InputError(
                f"{key}: {len(items)} are more than the limit of {limit * MOST_SEGMENTS}"
            )
    if "segments" not in content:
        for key, table in content.items():
            tables = table if isinstance(table, list) else [table]
            if any(isinstance(t, dict) and "segments" in t for t in tables):
                raise InputError(f"segments stands inside [{key}]; move it above the first [table]")
    try:
        units = ProblemFile.model_validate(_units_only(content)).units
        return ProblemFile.model_validate(content, context=units)
    except ValidationError as error:
        # A misspelt key also makes the right one missing, and is the better thing to name.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise InputError(_worded(first)) from None


def _units_only(content: dict[str, Any]) -> dict[str, Any]:
    return {"units": content.get("units", {}), "segments": [], "nodes": {}, "supports": {}}


def _worded(fault: ErrorDetails) -> str:
    place, kind, context = fault["loc"], fault["type"], fault.get("ctx", {})
    key = _path(place)
    if kind == "missing":
        return f"{key} is missing; add it"
    if kind == "extra_forbidden":
        parent = next((part for part in reversed(place[:-1]) if isinstance(part, str)), "")
        known, word = list(_TABLES[parent].model_fields), str(place[-1]).strip().lower()
        fix = suggestion(word, known) or f" The keys there are {', '.join(known)}."
        if parent and word in ProblemFile.model_fields:
            fix = " If it belongs to the whole file, move it above the first [table]."
        return f"{key} is an unknown key.{fix}"
    given = f"{key} = {fault['input']!r:.60}"
    if kind in ("too_short", "too_long"):
        count = context.get("min_length") or context["max_length"]
        fix = ' A decimal comma needs quotes: "1,5".' if kind == "too_long" and count == 3 else ""
        return f"{given} must have {count} items.{fix}"
    if kind in _WANTED:
        return f"{given} must be {_WANTED[kind]}" + "; write [[loads]]" * (key == "loads")
    return f"{given}: {context.get('error', fault['msg'])}"


def _path(place: Sequence[int | str]) -> str:
    parts = (
        f"[{part}]" if isinstance(part, int) else f".{part}" for part in place if part != "[key]"
    )
    return "".join(parts).removeprefix(".")
