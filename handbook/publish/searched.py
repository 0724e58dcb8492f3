"""Thins a page for the theme's search, whose parser is slow and drops most of what it reads."""

import re

_EXCLUDED = re.compile(r"<(\w+)\b[^<>]* data-search-exclude\b[^<>]*>|<(script)\b[^<>]*>")
# The search keeps the text of these, and makes nothing of their tags.
_INERT = re.compile(r"</?(?:m[a-z]+|span|small|strong|em|b|t[dhr]|thead|tbody|table)\b[^<>]*>")


def for_search(html: str) -> str:
    """HTML from which the search takes the same text as from the whole."""
    parts, position = [], 0
    while found := _EXCLUDED.search(html, position):
        parts.append(html[position : found.start()])
        position = _end(html, found[1] or found[2], found.end())
    return _INERT.sub("", "".join(parts) + html[position:])


def _end(html: str, tag: str, inside: int) -> int:
    """Where the element ends whose content starts at `inside`."""
    depth = 1
    for found in re.compile(rf"<(/?){tag}\b[^<>]*>").finditer(html, inside):
        depth += -1 if found[1] else 1
        if not depth:
            return found.end()
    return inside  # it has no content, like an image
