"""The accepted values of a sheet, in a file beside its page, and what has moved since."""

import json
import re
from collections.abc import Collection
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from math import isclose, isfinite
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypedDict

from handbook.errors import InputError
from handbook.files import write_whole
from handbook.rounding import rounded
from handbook.sheets.values import zero_floor

if TYPE_CHECKING:
    from handbook.sheets.sheet import Sheet

FORMAT = 1
SUFFIX = ".pin.json"
TOLERANCE = 1e-6


class Entry(TypedDict):
    """A number and its unit, as pins and the ledger store them."""

    value: float
    unit: str


def entries(sheet: "Sheet", givens: bool) -> dict[str, Entry]:
    """The sheet's givens or its results, rounded clear of the digits that vary by machine."""
    chosen = (value for value in sheet.values.values() if value.is_given == givens)
    return {v.name: Entry(value=rounded(v.magnitude, 12), unit=v.unit) for v in chosen}


@dataclass(frozen=True)
class Pin:
    """One revision of a sheet. Revision 0 stands for a sheet that was never pinned."""

    revision: int = 0
    date: str = ""
    withdrawn: bool = False
    givens: dict[str, Entry] = field(default_factory=dict)
    results: dict[str, Entry] = field(default_factory=dict)
    verdicts: dict[str, bool] = field(default_factory=dict)
    equations: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, file: Path) -> Self:
        """The pin in a file, or revision 0 if there is no file."""
        if not file.exists():
            return cls()
        try:
            stored = json.loads(file.read_bytes())
            if (version := stored.pop("format")) != FORMAT:
                raise ValueError(f"it has format {version}, and this version reads {FORMAT}")
            pin = cls(**stored)
            for name, entry in (pin.givens | pin.results).items():
                if not isfinite(entry["value"]) or not isinstance(entry["unit"], str):
                    raise ValueError(f"{name} needs a finite value and a unit")
            if not isinstance(pin.revision, int) or pin.revision < 1:
                raise ValueError("its revision must be a whole number from 1 up")
            date.fromisoformat(pin.date)
            return replace(pin, verdicts=dict(pin.verdicts), equations=list(pin.equations))
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise InputError(f"cannot read {file.name}: {cause}. Restore it from git.") from None

    def write(self, file: Path) -> None:
        """Replace the file in one step, so that an interruption leaves the old pin whole."""
        text = json.dumps({"format": FORMAT} | asdict(self), indent=2, ensure_ascii=False)
        one_line_each = re.sub(r'\{\s+("value": \S+)\s+("unit": .*)\s+\}', r"{\1 \2}", text)
        write_whole(file, one_line_each + "\n")

    def next(self, sheet: "Sheet | None") -> "Pin":
        """The following revision: the sheet as it is now, or withdrawn if there is none."""
        raised = replace(self, revision=self.revision + 1, date=date.today().isoformat())
        if sheet is None:
            return replace(raised, withdrawn=True)
        givens, results = entries(sheet, givens=True), entries(sheet, givens=False)
        return Pin(
            raised.revision, raised.date, False, givens, results, sheet.verdicts, sheet.anchors
        )

    def changes(self, sheet: "Sheet") -> list[str]:
        """A line for each difference between the pin and the sheet."""
        now = self.next(sheet)
        lines = ["the page has no pin yet"] if not self.revision else []
        lines += ["the page was withdrawn, and is back"] if self.withdrawn else []
        for kind, old, new in (
            ("given", self.givens, now.givens),
            ("result", self.results, now.results),
        ):
            for name in old | new:
                if name not in new:
                    lines.append(f"the {kind} {name} has vanished: it was {_text(old[name])}")
                elif name not in old:
                    lines.append(f"the {kind} {name} is new: {_text(new[name])}")
                elif old[name] != new[name] and _moved(old[name], new[name], sheet):
                    lines.append(
                        f"the {kind} {name} moved from {_text(old[name])} to {_text(new[name])}"
                    )
        for condition, true in now.verdicts.items():
            if self.verdicts.get(condition, true) != true:
                lines.append(f"the verdict {condition!r} turned from {not true} to {true}")
        lines += _comings_and_goings("the verdict {!r}", self.verdicts, now.verdicts)
        return lines + _comings_and_goings("the equation {}", self.equations, now.equations)


def _comings_and_goings(what: str, old: Collection[str], new: Collection[str]) -> list[str]:
    gone = [f"{what.format(name)} has vanished" for name in old if name not in new]
    return gone + [f"{what.format(name)} is new" for name in new if name not in old]


def _moved(old: Entry, new: Entry, sheet: "Sheet") -> bool:
    floor = zero_floor(new["unit"], sheet.values.values())
    close = isclose(old["value"], new["value"], rel_tol=TOLERANCE, abs_tol=floor)
    return old["unit"] != new["unit"] or not close


def _text(entry: Entry) -> str:
    return f"{entry['value']:.9g} {entry['unit']}".strip()
