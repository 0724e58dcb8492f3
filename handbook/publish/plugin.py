"""The MkDocs plugin. A build that finds any problem fails, and leaves the last good site alone.

The gate runs and writes the pages; MkDocs gives them their theme, navigation and search. Under
`mkdocs serve` the problems are shown on their pages instead, so that a draft can be seen.
"""

import gc
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import get_toc
from mkdocs.utils import CountHandler
from mkdocs.utils.templates import TemplateContext

from handbook.errors import InputError
from handbook.gate.book import Book
from handbook.publish.edition import Edition
from handbook.publish.links import broken_links
from handbook.publish.search import rank
from handbook.publish.searched import for_search
from handbook.publish.serving import Session
from handbook.publish.staging import Stage

log = get_plugin_logger(__name__)
_UNLISTED = "---\nsearch: {exclude: true}\nhide: [toc, navigation]\n---\n"


class _Notebook(File):
    def is_documentation_page(self) -> bool:
        return True


@contextmanager
def _as_plugin_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        raise PluginError(str(error)) from None


class HandbookPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """Hands MkDocs the pages of a Book."""

    session: Session | None = None
    stage: Stage | None = None
    is_dirty = False

    def on_startup(self, *, command: str, dirty: bool) -> None:
        gc.set_threshold(100_000)  # a build keeps most of what it makes, so collecting seldom pays
        if dirty and command != "serve":
            raise PluginError("--dirty would skip pages and their checks; it is for `serve` only")
        self.session, self.is_dirty = Session() if command == "serve" else None, dirty

    def on_config(self, config: MkDocsConfig) -> None:
        self.warnings = CountHandler(level=logging.WARNING)
        logging.getLogger("mkdocs").addHandler(self.warnings)
        self.contents: dict[str, str] = {}
        self.book = Book(
            Path(config.docs_dir), self.session.cache(config) if self.session else None
        )
        with _as_plugin_errors():
            self.stage = None if self.session else Stage(Path(config.site_dir))
        config.site_dir = str(self.stage.folder) if self.stage else config.site_dir

    def on_files(self, files: Files, *, config: MkDocsConfig) -> None:
        with _as_plugin_errors():
            included = {file.src_uri for file in files if file.inclusion != InclusionLevel.EXCLUDED}
            ours = [path for path in self.book.paths() if path in included]
            order = list(_listed(config.nav))
            ours.sort(key=lambda path: order.index(path) if path in order else len(order))
            self.book.run_all(ours, refresh_lists=not self.is_dirty)
            self.edition = Edition(self.book, config.site_url or "")
        for path in (path for path in ours if path.endswith(".py")):
            files.remove(files.src_uris[path])
            files.append(
                _Notebook(path, config.docs_dir, config.site_dir, config.use_directory_urls)
            )
        for path, page in self.edition.archive.items():
            content, unlisted = f"{_UNLISTED}# {page.title}", InclusionLevel.NOT_IN_NAV
            files.append(File.generated(config, path, content=content, inclusion=unlisted))

    def on_nav(self, nav: Navigation, *, config: MkDocsConfig, files: Files) -> None:
        if docstrings := config.plugins.get("mkdocstrings"):  # or it writes no styles, if kept
            docstrings.get_handler("python")
        if not (self.session and self.is_dirty):
            return
        for file in files.documentation_pages():
            ours = self.book.pages.get(file.src_uri)
            source = ours or self.edition.archive.get(file.src_uri) or file.content_bytes
            # MkDocs does not read a page that it leaves, and so would not know its title.
            if self.session.skip_if_unchanged(file, source) and file.page:
                file.page.title = file.page.title or self.edition.title(
                    file.src_uri, file.content_string
                )

    def on_page_markdown(
        self, markdown: str, *, page: Page, config: MkDocsConfig, files: Files
    ) -> str:
        if page.file.src_uri in self.book.pages or (self.session and self.session.kept(page)):
            return f"# {self.edition.title(page.file.src_uri, markdown)}"  # all that MkDocs needs
        return markdown

    def on_page_content(self, html: str, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        ours = self.book.pages.get(path := page.file.src_uri)
        html = self.edition.html(path, page.url, html)
        if not ours and path not in self.edition.archive:
            if kept := self.session and self.session.kept(page):
                html, page.toc = kept
            return html
        page.toc, self.contents[path] = get_toc(ours.toc if ours else []), html
        return for_search(html)

    @event_priority(-100)  # after the search has read the page
    def on_page_context(
        self,
        context: TemplateContext,
        *,
        page: Page,
        config: MkDocsConfig,
        nav: Navigation,
    ) -> None:
        if page.file.src_uri in self.contents:
            page.content = self.contents.pop(page.file.src_uri)
        elif self.session:
            self.session.keep(page)

    @event_priority(-100)  # after every other plugin has written its files
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site = Path(config.site_dir)
        for path, content in self.edition.files().items():
            (site / path).parent.mkdir(exist_ok=True)
            (site / path).write_bytes(content)
        if (index := site / "search/search_index.json").exists():
            rank(index, self.edition.terms)
        problems = self.edition.problems()
        if not self.is_dirty and not self.edition.has_crashed:
            problems += broken_links(site, config.site_url or "")
        if self.session:
            for problem in problems:
                log.warning(problem)
        elif problems or self.warnings.get_counts():
            lines = problems or ["Mend the warnings above."]
            raise PluginError("\n".join(["The handbook was not published.", *lines]))
        if self.stage:
            with _as_plugin_errors():
                self.stage.publish()
            config.site_dir = str(self.stage.target)
        logging.getLogger("mkdocs").removeHandler(self.warnings)

    def on_build_error(self, *, error: Exception) -> None:
        self.on_shutdown()
        logging.getLogger("mkdocs").removeHandler(self.warnings)

    def on_shutdown(self) -> None:
        if self.stage:
            self.stage.discard()


def _listed(nav: object) -> Iterator[str]:
    """The paths in a `nav`, in order."""
    if isinstance(nav, str):
        yield nav
    elif isinstance(nav, dict | list):
        for entry in nav.values() if isinstance(nav, dict) else nav:
            yield from _listed(entry)
