"""STIX Two Math, cut down to the characters in use."""

import logging
import re
from collections.abc import Iterable
from functools import cache
from html import unescape
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path

import matplotlib
from fontTools import subset
from fontTools.ttLib import TTFont

_SOURCE = "ziamath/fonts/STIXTwoMath-Regular.ttf"
# Browsers swap a lone letter for its italic twin, and draw a root sign that no text holds.
_IMPLIED = {*range(0x20, 0x7F), *range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E, 0x221A}


def math_font(pages: Iterable[str]) -> tuple[bytes, str]:
    """The WOFF2 font that the math in these pages' HTML needs, and its licence."""
    math = "".join(found for html in pages for found in re.findall(r"<math.*?</math>", html, re.S))
    return _subset(frozenset(map(ord, unescape(math))) | _IMPLIED)


@cache
def _subset(characters: frozenset[int]) -> tuple[bytes, str]:
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    source = distribution("ziamath").locate_file(_SOURCE)
    font = TTFont(str(source), recalcTimestamp=False)
    # The font names its licence, and Matplotlib carries the full text of it.
    terms = Path(matplotlib.get_data_path(), "fonts/ttf/LICENSE_STIX").read_text("utf-8")
    notices = [font["name"].getDebugName(record) for record in (0, 7, 13)]
    notice = "\n\n".join([*notices, terms[terms.index("SIL OPEN FONT LICENSE Version") :]])
    options = subset.Options(
        layout_features=["ssty", "kern", "flac"], name_IDs=["*"], hinting=False
    )
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=characters)
    cutter.subset(font)
    font.flavor = "woff2"
    font.save(buffer := BytesIO())
    return buffer.getvalue(), notice
