"""A Markdown extension that shows a docstring's doctests as code, not as nested quotations."""

import re

from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor


class _Fence(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        text = re.sub(r"(?<=\n\n)>>> .*(?:\n.+)*", "```pycon\n\\g<0>\n```", "\n".join(lines))
        return text.split("\n")


class _Doctests(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(_Fence(md), "doctests", 35)  # before fences are read


def makeExtension() -> Extension:
    """The hook by which Markdown finds the extension in this module."""
    return _Doctests()
