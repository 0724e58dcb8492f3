"""Numbers and units as people type them: "1,5 m", "40mm", "kN-m", "N/mm²", "kip"."""

import re
import unicodedata
from functools import cache
from itertools import product

from handbook.errors import InputError, suggestion
from handbook.units import convert, quantity, size_of

LARGEST = 1e18
SMALLEST = 1e-18
SI_UNITS = {
    "length": "m",
    "force": "N",
    "moment": "N*m",
    "intensity": "N/m",
    "stress": "Pa",
    "number": "",
}
_EXAMPLES = {"length": "mm", "force": "kN", "moment": "kN*m", "intensity": "kN/m", "stress": "MPa"}
_LENGTHS = {
    "m": "m м",
    "mm": "mm мм",
    "cm": "cm см",
    "in": 'in inch inches "',
    "ft": "ft foot feet",
}
_FORCES = {
    "N": "n н",
    "daN": "dan",
    "kN": "kn кн",
    "MN": "mn",
    "kgf": "kgf",
    "lbf": "lb lbs lbf",
    "kip": "kip kips",
}
_STRESSES = {
    "Pa": "pa па",
    "kPa": "kpa",
    "MPa": "mpa мпа",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
}
_NUMBER = re.compile(r"([-+]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)([eE][-+]?\d+)? ?(.*)")
_GROUPED = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+"


def to_si(value: object, kind: str, bare_unit: str) -> float:
    """A value of a kind in SI_UNITS. A number with no unit of its own is in `bare_unit`."""
    if isinstance(value, str):
        number, typed_unit = _split(value)
        unit = read_unit(typed_unit, kind) if typed_unit else bare_unit
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number, unit = float(min(max(value, -1e300), 1e300)), bare_unit  # a NaN stays one
    else:
        raise InputError('it must be a number, or a number and its unit in quotes, like "40 mm"')
    si = number * size_of(unit)
    if not abs(si) <= LARGEST:
        raise InputError(f"it must be a finite number, at most {LARGEST:g} in SI units")
    if 0 < abs(si) < SMALLEST:
        raise InputError(f"it is smaller than {SMALLEST:g} in SI units; write 0")
    return si


def read_unit(text: str, kind: str) -> str:
    """The unit of this kind that a text means, as Pint writes it."""
    typed = " ".join(unicodedata.normalize("NFKC", text).split())
    if re.search(r"(?<![A-Za-z])(mPa|mN|Mm)", typed):
        raise InputError(f"{typed!r} is ambiguous: a small m means milli; write MPa, MN or mm")
    key = re.sub(r"[\s*·⋅∙•×.^-]", "", typed.lower())
    if key in (known := _spellings(kind)):
        return known[key]
    other = next((k for k in _EXAMPLES if key in _spellings(k)), None)
    if other is None:
        try:  # a unit that is spelt out, or a rare one
            convert(quantity(1, typed), SI_UNITS[kind], "")
            return typed
        except InputError:
            pass
    if kind == "number":
        raise InputError("it is a pure number, and takes no unit")
    fault = f"is a unit of {other}" if other else "is no known unit"
    near = "" if other else suggestion(typed, set(known.values()))
    raise InputError(
        f"{typed[:30]!r} {fault}; write a unit of {kind}, like {_EXAMPLES[kind]}.{near}"
    )


@cache
def _spellings(kind: str) -> dict[str, str]:
    def spelt(table: dict[str, str]) -> dict[str, str]:
        return {word: unit for unit, words in table.items() for word in words.split()}

    pairs = list(product(spelt(_FORCES).items(), spelt(_LENGTHS).items()))
    return {
        "length": spelt(_LENGTHS),
        "force": spelt(_FORCES),
        "moment": {
            key: f"{F}*{L}"
            for (f, F), (s, L) in pairs
            for key in (f + s, s + f)[: 1 + (L in ("in", "ft"))]
        },
        "intensity": {f"{f}/{s}": f"{F}/{L}" for (f, F), (s, L) in pairs},
        "stress": spelt(_STRESSES) | {f"{f}/{s}2": f"{F}/{L}**2" for (f, F), (s, L) in pairs},
        "number": {"%": "%"},
    }[kind]


def _split(text: str) -> tuple[float, str]:
    tidy = re.sub("[−–—‐‑]", "-", " ".join(unicodedata.normalize("NFKC", text[:200]).split()))
    match = _NUMBER.fullmatch(tidy)
    has_power = re.search(r"\d[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]", text)  # tidying would make 10³ into 103
    if len(text) > 200 or has_power or not match or re.match(r"[-+*/⁄^(×\d]|x ?\d", match[4]):
        raise InputError(
            'it must be one finite number and its unit, like "40 mm", with no arithmetic'
        )
    sign, digits, exponent, unit = match.groups("")
    return float(sign + _with_point(re.sub("[ '’]", "", digits)) + exponent), unit


def _with_point(digits: str) -> str:
    """The digits with a decimal point, and nothing between thousands."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        whole, fraction = digits.replace(",", ""), digits.replace(",", ".").rstrip("0").rstrip(".")
        raise InputError(f"{digits} is ambiguous: write {whole} or {fraction}")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    for group, point in (",", "."), (".", ","):
        if re.fullmatch(rf"{_GROUPED.format(re.escape(group))}(?:{re.escape(point)}\d*)?", digits):
            return digits.replace(group, "").replace(point, ".")
    raise InputError(f"{digits} is not a number")
