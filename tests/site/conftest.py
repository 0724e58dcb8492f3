import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
SITE_URL = "https://example.org/handbook/"
PHONE = {"width": 390, "height": 800}
BROWSERS = "chromium-headless-shell", "chromium", "google-chrome"  # the quickest first
QUIET_BROWSER = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
NO_INDEX = (
    b'{"config": {"lang": ["en"], "separator": " ", "pipeline": [], "fields": {}}, "docs": []}'
)


@pytest.fixture(scope="session")
def site(tmp_path_factory, python, worker_id):
    """The whole handbook, built once for all workers, as for an address with a sub-path."""
    if ready := os.environ.get("BUILT_SITE"):  # saves a build while working on these tests
        return Path(ready)
    own = tmp_path_factory.getbasetemp()
    out = (own if worker_id == "master" else own.parent) / "host/handbook"
    with FileLock(out.parent.with_suffix(".lock")):
        if not out.exists():
            built = python(ROOT, "-m", "mkdocs", "build", "-d", str(out), SITE_URL=SITE_URL)
            assert built.returncode == 0, built.stderr
            assert "WARNING" not in built.stderr
    return out


class _Host(SimpleHTTPRequestHandler):
    """Every page spends seconds on the search's index, so it is empty unless a test asks for it."""

    protocol_version = "HTTP/1.1"

    def do_GET(self):
        if not self.path.endswith("/search_index.json") or self.headers["Index"] == "whole":
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Length", str(len(NO_INDEX)))
        self.end_headers()
        return self.wfile.write(NO_INDEX)

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=3600")
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def address(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Host, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)("no chromium on PATH")
    with sync_playwright() as playwright:
        flags = [*QUIET_BROWSER, "--disable-gpu"]
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture(scope="session")
def _phone(browser, address):
    """One tab for all tests, since a new one costs as much as a page. It notes what goes wrong."""
    allowed = ["clipboard-read", "clipboard-write"]
    with browser.new_context(viewport=PHONE, has_touch=True, permissions=allowed) as context:
        tab, faults = context.new_page(), []
        tab.on("pageerror", lambda error: faults.append(f"{tab.url}: {error}"))
        tab.on("console", lambda m: m.type == "error" and faults.append(f"{tab.url}: {m.text}"))
        tab.on("request", lambda r: r.url.startswith((address, "data:")) or faults.append(r.url))
        yield tab, faults


@pytest.fixture
def tab(_phone, address):
    """A phone-sized window. No script in it may fail, and nothing may come from another host."""
    tab, faults = _phone
    faults.clear()
    yield tab
    tab.unroute_all()
    tab.goto(address + "assets/")  # a bare listing, of the pages' origin
    tab.evaluate("localStorage.clear(), sessionStorage.clear()")
    tab.emulate_media(media="null", color_scheme="light")
    tab.set_viewport_size(PHONE)
    assert not faults
