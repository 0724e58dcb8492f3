"""The MkDocs plugin. A build that finds any problem fails, and leaves the last good site alone.

Under `mkdocs serve` the problems are shown on their pages instead, so that a draft can be seen.
"""

import gc
import json
import logging
from html import escape
from pathlib import Path

from jinja2 import Environment
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import CountHandler

from handbook.errors import InputError
from handbook.problems.schema import ProblemFile
from handbook.publish import citation, links, notebooks
from handbook.publish.serving import Session
from handbook.publish.staging import Stage
from handbook.sheets.blocks import FENCE
from handbook.sheets.book import Book
from handbook.sheets.document import stylesheet
from handbook.sheets.example import Example
from handbook.sheets.font import math_font
from handbook.sheets.page import sheet_kind
from handbook.sheets.prose import EXTENSIONS, MATH_CONFIG

log = get_plugin_logger(__name__)


class HandbookPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """Runs the pages as a Book while MkDocs converts them."""

    serving = False
    session: Session | None = None
    stage: Stage | None = None

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self.serving = command == "serve"
        gc.set_threshold(100_000)  # a build keeps most of what it makes, so collecting seldom pays
        if dirty and not self.serving:
            raise PluginError("--dirty would skip pages and their checks; it is for `serve` only")
        self.session = Session() if dirty else None

    @event_priority(-100)  # after markdown-exec, so that our fence goes before its own
    def on_config(self, config: MkDocsConfig) -> None:
        config.markdown_extensions += [e for e in EXTENSIONS if e not in config.markdown_extensions]
        config.mdx_configs.update(MATH_CONFIG)
        config.mdx_configs["pymdownx.superfences"]["custom_fences"].append(FENCE)
        self.warnings = CountHandler(level=logging.WARNING)
        logging.getLogger("mkdocs").addHandler(self.warnings)
        if self.session:
            self.book = self.session.book(config)
        else:
            self.book = Book(Path(config.docs_dir))
            self.stage = Stage(Path(config.site_dir))
            config.site_dir = str(self.stage.folder)

    def on_files(self, files: Files, *, config: MkDocsConfig) -> None:
        try:
            missing = self.book.missing_pages()
        except InputError as error:
            raise PluginError(str(error)) from None
        for path, pin in missing.items():
            content = citation.withdrawn_page(Path(path).stem, pin)
            unlisted = InclusionLevel.NOT_IN_NAV
            page = str(Path(path).with_suffix(".md").as_posix())
            files.append(File.generated(config, page, content=content, inclusion=unlisted))

    def on_nav(self, nav: Navigation, *, config: MkDocsConfig, files: Files) -> None:
        written = [file for file in files.documentation_pages() if not file.generated_by]
        place = {page.file.src_uri: i for i, page in enumerate(nav.pages)}
        written.sort(key=lambda file: place.get(file.src_uri, len(place)))
        try:
            written.sort(key=lambda file: self.book.running_order(file.src_uri))
        except InputError as error:
            raise PluginError(str(error)) from None
        for file in written:  # MkDocs converts pages in the order of `files`
            files.remove(file)
            files.append(file)
        if self.session:
            self.session.keep_unchanged(written)

    def on_page_markdown(
        self, markdown: str, *, page: Page, config: MkDocsConfig, files: Files
    ) -> str:
        path = page.file.src_uri
        self.book.begin(path, markdown, dict(page.meta))
        cited = sheet_kind(path) == "Example" and not page.file.generated_by
        return markdown + citation.HEADING if cited else markdown

    def on_page_content(self, html: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        ours = self.book.pages[page.file.src_uri]
        if page.file.generated_by:
            return html
        if sheet_kind(ours.path) == "Notebook":
            html, ours.title = notebooks.restyled(html, ours), str(page.title)
        self.book.finish(ours, html)
        if isinstance(ours.sheet, Example) and not ours.crashed:
            return citation.with_identity(html, ours.sheet, config.site_url or "")
        return html

    def on_env(self, env: Environment, *, config: MkDocsConfig, files: Files) -> None:
        for file in files.documentation_pages():
            if file.page and file.page.content and (ours := self.book.pages.get(file.src_uri)):
                html = links.resolve(file.page.content, ours, file.page.url)
                if report := escape("\n".join(ours.report)):
                    html = f'<pre class="hb-problems">{report}</pre>{html}'
                file.page.content = ours.html = html

    @event_priority(-100)  # after every other plugin has written its files
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site, pages = Path(config.site_dir), self.book.pages.values()
        for path, content in self._generated_files().items():
            (site / path).write_bytes(content)
        problems = [line for page in pages for line in page.report] + self.book.removals()
        if not self.session and not any(page.crashed for page in pages):
            problems += links.broken_links(site, config.site_url or "")
        if self.serving:
            for problem in problems:
                log.warning(problem)
        elif problems or self.warnings.get_counts():
            lines = problems or ["Mend the warnings above."]
            raise PluginError("\n".join(["The handbook was not published.", *lines]))
        if self.stage:
            self.stage.publish()
            config.site_dir = str(self.stage.target)
        logging.getLogger("mkdocs").removeHandler(self.warnings)

    def on_build_error(self, *, error: Exception) -> None:
        if self.stage is not None:
            self.stage.discard()
            logging.getLogger("mkdocs").removeHandler(self.warnings)

    def _generated_files(self) -> dict[str, bytes]:
        pages = self.book.pages.values()
        font, licence = math_font(page.html for page in pages)
        texts = {
            citation.LEDGER: citation.ledger(self.book),
            "problem.schema.json": json.dumps(ProblemFile.model_json_schema(), indent=1),
            "assets/math-licence.txt": licence,
            "assets/sheets.css": stylesheet(),
        }
        for page in pages:
            if sheet_kind(page.path) == "Notebook":
                texts[page.path.removesuffix(".py") + ".ipynb"] = notebooks.as_ipynb(page)
        return {path: text.encode() for path, text in texts.items()} | {"assets/math.woff2": font}
