"""A Markdown extension: math as MathML, and computed values between {{ and }}."""

import ast
import re
from functools import cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.inlinepatterns import InlineProcessor
from markdown.treeprocessors import Treeprocessor

from handbook.errors import InputError
from handbook.sheets import live, markup
from handbook.sheets.expression import parse
from handbook.sheets.latex import mathml
from handbook.sheets.page import Page, running_page
from handbook.sheets.typed import matching_result

# What pages may rely on. The site and `handbook pin` both take the list from here.
EXTENSIONS = [
    "admonition",
    "attr_list",
    "md_in_html",
    "tables",
    "pymdownx.arithmatex",
    "pymdownx.details",
    "pymdownx.superfences",
    __name__,
]
MATH_CONFIG = {
    "pymdownx.arithmatex": {
        "generic": True,
        "tex_inline_wrap": ["", ""],
        "tex_block_wrap": ["", ""],
    }
}


def inline(text: str) -> str:
    """A line of Markdown, such as a caption, as HTML."""
    html = _inline_markdown().reset().convert(" ".join(text.split()))
    return html.removeprefix("<p>").removesuffix("</p>")


@cache
def _inline_markdown() -> Markdown:
    return Markdown(
        extensions=["smarty", "pymdownx.arithmatex", __name__], extension_configs=MATH_CONFIG
    )


def _fill(field: str, page: Page) -> str:
    """The HTML for `name`, `name =`, `"a" if condition else "b"`, or a constant `"text"`."""
    sheet = page.sheet
    if sheet is None:
        raise InputError("the page has no Example or Chapter")
    if named := re.fullmatch(r"(\w+)\s*(=?)", field):
        value = sheet.value(named[1])
        text = markup.live(value.name, value.text)
        return (
            f'<span class="hb-named">{mathml(value.symbol)} = {text}</span>' if named[2] else text
        )
    try:
        tree = ast.parse(field, mode="eval").body
    except SyntaxError:
        tree = None
    match tree:
        case ast.IfExp(condition, ast.Constant(str(yes)), ast.Constant(str(no))):
            statement = parse(ast.unparse(condition))
            return markup.either(
                live.tree(statement), sheet.is_true(statement), escape(yes), escape(no)
            )
        case ast.Constant(str(text)):
            if result := matching_result(text, sheet.values.values()):
                raise InputError(f"that is the result {result}; write {{{{ {result} }}}}")
            return markup.constant(text)
    raise InputError('it must be a name, `name =`, or `"a" if condition else "b"`')


class _Fields(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str, int, int]:  # type: ignore[override]
        page = running_page()
        try:
            html = _fill(" ".join(m[1].split()), page)
        except InputError as error:
            if not page.crashed:  # else it is only a consequence
                page.problems.append(f"{m[0]}: {error}")
            html = "?"
        return self.md.htmlStash.store(html), m.start(), m.end()


class _Math(Treeprocessor):
    def run(self, root: Element) -> None:
        page = running_page()
        for element in root.iter():
            if element.get("class") != "arithmatex":
                continue
            latex, display = unescape(element.text or "").strip(), element.tag == "div"
            page.typed_math.append(latex)
            try:
                if "{{ " in latex:
                    raise InputError(f"${latex}$: {{{{ }}}} does not work inside math")
                html = mathml(latex, display)
            except InputError as error:
                page.problems.append(str(error))
                html = "?"
            if display:
                html = html.replace("<math", "<math data-search-exclude", 1)
            element.set("class", "hb-display hb-scroll" if display else "hb-math")
            # Punctuation joins the formula, so that it never starts a line.
            stop = "" if display else re.findall(r"^[.,;:?!)]*", element.tail or "")[0]
            element.text = self.md.htmlStash.store(html) + stop
            element.tail = (element.tail or "").removeprefix(stop)


class _Prose(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.inlinePatterns.register(_Fields(r"\{\{(.+?)\}\}", md), "fields", 185)  # after code, math
        md.treeprocessors.register(_Math(md), "mathml", 15)  # after the inline patterns


def makeExtension() -> Extension:
    """The hook by which Markdown finds the extension in this module."""
    return _Prose()
