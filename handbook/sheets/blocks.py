"""Runs a page's Python blocks through markdown-exec, and notices when one fails.

Left to itself, markdown-exec publishes a traceback, drops a block with a bad option, and keeps
its sessions from one build to the next.
"""

import logging
import re
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import markdown_exec
from markdown import Markdown

from handbook.errors import suggestion
from handbook.sheets import markup
from handbook.sheets.page import Page, running_page

_OPTIONS = ("exec", "session", "source", "result", "title")
_SOURCES = ("", "above", "below")
_RUNS: WeakKeyDictionary[Page, int] = WeakKeyDictionary()
_NEXT_RUN = count()


class _Failures(logging.Logger):
    """markdown-exec tells of a block that raised only by a warning to its logger."""

    def warning(self, msg: object, *args: object, **kwargs: object) -> None:
        raise _BlockRaised(str(msg).partition("Output is:")[2] or str(msg))


class _BlockRaised(Exception):
    """Carries the traceback of a block, as text."""


def _validate(
    language: str,
    inputs: dict[str, str],
    options: dict[str, Any],
    attrs: dict[str, Any],
    md: Markdown,
) -> bool:
    if "exec" not in inputs:
        return False
    problems = running_page().problems
    for option in [option for option in inputs if option not in _OPTIONS]:
        problems.append(f"a block has the unknown option {option}.{suggestion(option, _OPTIONS)}")
        del inputs[option]
    if inputs.get("source", "") not in _SOURCES:
        problems.append(f'a block has source="{inputs.pop("source")}"; write "above" or "below"')
    return markdown_exec.validator(language, inputs, options, attrs, md)


def _run(
    source: str, language: str, css_class: str, options: dict[str, Any], md: Markdown, **_: object
) -> str:
    page = running_page()
    if page.crashed:  # later blocks would only fail for want of what this one should have made
        return ""
    if options["session"]:
        options["session"] += f" {_RUNS.setdefault(page, next(_NEXT_RUN))}"
    options["id_prefix"] = ""  # headings that a block prints keep steady anchors
    markdown_exec.patch_loggers(lambda name: _Failures(name, logging.WARNING))
    try:
        printed = markdown_exec.formatter(source, language, css_class, options, md)
    except (Exception, SystemExit) as error:
        page.crashed = True
        page.problems.append(f"a block raises:\n{_from_the_block(error)}")
        printed = ""
    shown = markup.join(page.shown)
    page.shown.clear()
    html = f'<div class="hb-block" data-executed>{printed}{shown}</div>' if printed or shown else ""
    # The headings of printed Markdown reach the table of contents only under their own markup.
    return printed if "<h2" in printed and not shown else html


def _from_the_block(error: BaseException) -> str:
    """The traceback from the block's own line on; for bad input, only that line and the cause."""
    if not isinstance(error, _BlockRaised):
        return f"    {error!r}"
    text = str(error).rstrip()
    lines = [x for x in text[text.find('    File "<code block') :].split("\n") if x.strip(" ^~")]
    if "InputError" in lines[-1]:
        return f"{lines[1]}\n      {lines[-1].partition('InputError: ')[2]}"
    return re.sub(r"<code block: [^>]*>", "the block", "\n".join(lines))


FENCE = {"name": "python", "class": "python", "validator": _validate, "format": _run}
