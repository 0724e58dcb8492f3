"""What `mkdocs serve` keeps from one build to the next, so that a saved page shows soon."""

import os
import subprocess
import sys
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import TableOfContents

import handbook
from handbook.gate.cache import Cache, digest, package_digest


class Session:
    """The cache of pages, and what each address was last written from."""

    def __init__(self) -> None:
        self._cache: Cache | None = None
        self._configuration = b""
        self._written: dict[str, object] = {}

    def cache(self, config: MkDocsConfig) -> Cache:
        """The cache. If the package has changed, the server starts again instead."""
        config.watch.append(str(Path(handbook.__file__).parent))
        file = Path(config.config_file_path)
        self._cache = self._cache or Cache(file.parent / ".cache/handbook")
        if self._cache.package != package_digest():
            os.execv(sys.executable, restart_arguments([sys.executable, *sys.orig_argv[1:]]))
        if self._configuration != (configuration := file.read_bytes()):  # every page shows `nav`
            self._configuration, self._written = configuration, {}
        return self._cache

    def skip_if_unchanged(self, file: File, source: object) -> bool:
        """Whether the address was last written from an equal source. If so, MkDocs leaves it."""
        last, self._written[file.src_uri] = self._written.get(file.src_uri), source
        is_same = last is source or last == source
        file.is_modified = lambda: not is_same  # type: ignore[method-assign]
        return is_same

    def keep(self, page: Page) -> None:
        """Keep what MkDocs made of a page that is not the book's, as the API reference is slow."""
        if self._cache and not self.kept(page):
            self._cache.put(*self._entry(page), (page.content, page.toc))

    def kept(self, page: Page) -> tuple[str, TableOfContents] | None:
        """The page's HTML and contents, if neither it nor the configuration has changed."""
        return self._cache.get(*self._entry(page)) if self._cache else None

    def _entry(self, page: Page) -> tuple[str, str]:
        return f"converted {page.url}", digest(page.file.content_bytes, self._configuration)


def restart_arguments(arguments: list[str], system: str = os.name) -> list[str]:
    """Arguments for `os.execv`, which on Windows joins them with spaces and quotes none."""
    return [subprocess.list2cmdline([a]) for a in arguments] if system == "nt" else arguments
