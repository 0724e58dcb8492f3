"""The one look that all figures share. Sizes are in points."""

from typing import NamedTuple

from matplotlib.font_manager import FontProperties

from handbook.errors import printable
from handbook.rounding import number_text, rounded, unit_text
from handbook.units import size_of

# On the site each name is a CSS variable, --hb-<name>, which the dark theme redefines.
COLOURS = {
    "ink": "#1d2430",
    "muted": "#667085",
    "paper": "#fffffe",
    "tint": "#edf2f8",
    "shade": "#d9e3f0",
    "blue": "#1660b8",
    "red": "#c2381c",
    "green": "#14784a",
    "purple": "#7d44b8",
    "amber": "#a36200",
}
DASHES = {
    "solid": (),
    "dashed": (5, 2.5),
    "dotted": (1.2, 2.2),
    "dash-dot": (8, 2.5, 1.2, 2.5),
    "long": (11, 3),
}
FONT = FontProperties(
    family="STIXGeneral",
    style="normal",
    variant="normal",
    weight="normal",
    stretch="normal",
    size=12,
    math_fontfamily="stix",
)
WIDTH = 230  # of the drawing proper; with its labels it then fits a phone at about full size
UP, DOWN, LEFT, RIGHT = (0, 1), (0, -1), (-1, 0), (1, 0)  # on the page, or in a flat model


class Pen(NamedTuple):
    """How a line is drawn."""

    colour: str = "ink"
    width: float = 1.2
    dash: str = "solid"


OUTLINE = Pen()
THIN = Pen("muted", 0.7)
GUIDE = Pen("muted", 0.7, "dashed")
CENTRE = Pen("ink", 0.7, "dash-dot")
NORMAL = Pen("blue", 1.5)
SHEAR = Pen("red", 1.5)
LOAD = Pen("red", 2.0)
COUPLE = Pen("purple", 1.7)
MEMBER = Pen("ink", 2.6)
NEUTRAL = Pen("ink", 1.2, "dash-dot")
# Curves differ in dash as well as in colour, for print and for colour-blind readers.
SERIES = (
    Pen("blue", 1.7),
    Pen("red", 1.7, "dashed"),
    Pen("green", 1.7, "dash-dot"),
    Pen("purple", 1.9, "dotted"),
    Pen("amber", 1.7, "long"),
)


def shown(value: float, unit: str, beside: float = 0.0) -> str:
    """An SI value as a number of `unit`. Rounding noise `beside` a larger value shows as 0."""
    return number_text(0 if abs(value) < 1e-12 * beside else value / size_of(unit))


def with_unit(value: float, unit: str) -> str:
    """An SI value in `unit`, followed by it."""
    return f"{shown(value, unit)} {unit_text(unit)}"


def from_mesh(value: float, unit: str) -> float:
    """An SI value, rounded in `unit` to the three figures that finite elements give."""
    return rounded(value / size_of(unit), 3) * size_of(unit)


def literal(text: str) -> str:
    """A user's text, which must not be read as math."""
    return printable(text).replace("$", r"\$")


def sign_colour(value: float) -> str:
    """Tension, and all that is positive, is blue."""
    return "blue" if value > 0 else "red"
