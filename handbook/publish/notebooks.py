"""Makes a page in the site's own look from what mkdocs-jupyter ran, and the file to download."""

from html import escape
from pathlib import PurePosixPath

import jupytext
from bs4 import BeautifulSoup, Tag
from markdown import Markdown

from handbook.sheets.notebooks import cells, is_key, take_results
from handbook.sheets.page import Page
from handbook.sheets.prose import EXTENSIONS, MATH_CONFIG


def restyled(html: str, page: Page) -> str:
    """Only the code and its output are kept; Jupyter's scripts, CSS and Markdown are not."""
    start = html.index('<div class="jupyter-wrapper">')
    ran = iter(
        BeautifulSoup(html[start:], "html.parser").select(".jp-CodeCell:not(.jp-CodeCell *)")
    )
    configs = MATH_CONFIG | {"toc": {"permalink": True}}
    markdown = Markdown(extensions=[*EXTENSIONS, "smarty", "toc"], extension_configs=configs)
    parts, printed = [], ""
    for cell in cells(page.book.docs / page.path):
        if cell.cell_type != "code":
            parts.append(markdown.reset().convert(cell.source))
            continue
        shown = next(ran)
        code = shown.select(".jp-InputArea pre")[0].decode_contents()
        outputs = shown.select(".jp-OutputArea-output")
        if any("stderr" in str(output.get("data-mime-type")) for output in outputs):
            page.problems.append(f"a cell fails or warns: {outputs[-1].get_text().strip()[-300:]}")
        printed += "".join(output.get_text() for output in outputs) * is_key(cell)
        results = "".join(_output(output, cell.metadata.get("alt", ""), page) for output in outputs)
        parts.append(f"<div data-executed data-computed>{_listing(code)}{results}</div>")
    take_results(page, printed)
    name = PurePosixPath(page.path).with_suffix(".ipynb")
    link = f'<p class="hb-byline"><a href="site:{name}" download>Download {name.name}</a></p>'
    return "\n".join(parts).replace("</h1>", "</h1>" + link, 1)


def as_ipynb(page: Page) -> str:
    """The notebook in Jupyter's own format, not yet run."""
    notebook = jupytext.read(page.book.docs / page.path)
    notebook.metadata.pop("jupytext", None)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # instead of a random one
    return str(jupytext.writes(notebook, fmt="ipynb"))


def _output(output: Tag, alt: str, page: Page) -> str:
    if image := output.find("img"):
        if not alt:
            page.problems.append('a cell that draws needs alt="..." on its `# %%` line')
        return f'<p><img src="{image["src"]}" alt="{escape(alt)}"></p>'
    if output.get("data-mime-type") == "text/html":
        return output.decode_contents().replace(" viewbox=", " viewBox=")
    return f'<div class="result">{_listing(escape(output.get_text().strip(chr(10))))}</div>'


def _listing(html: str) -> str:
    return f'<div class="highlight"><pre><code>{html}</code></pre></div>'
