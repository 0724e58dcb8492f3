"""Times a cold build, and a saved page under `mkdocs serve`, by the clock. Unix only."""

import os
import resource
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import urlopen

ROOT = Path(__file__).parents[1]
MKDOCS = [sys.executable, "-m", "mkdocs"]
PAGE = "examples/torsion-bar"


def seconds_until(done: Callable[[], bool], limit: float = 600) -> float:
    start = time.perf_counter()
    while not done():
        if time.perf_counter() - start > limit:
            raise TimeoutError("the server never showed the page")
        time.sleep(0.05)
    return time.perf_counter() - start


def cold_build(folder: str) -> None:
    start = time.perf_counter()
    subprocess.run([*MKDOCS, "build", "-q"], cwd=folder, check=True, capture_output=True)
    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000
    print(f"Cold build: {time.perf_counter() - start:.0f} s, {memory:.0f} MB", flush=True)


def saved_page(folder: str) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"

    def shows(text: str) -> bool:
        try:
            with urlopen(f"http://{address}/{PAGE}/") as response:
                return text.encode() in response.read()
        except OSError:
            return False

    command = [*MKDOCS, "serve", "--dirty", "--livereload", "-q", "-a", address]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as server:
        try:
            seconds_until(lambda: shows("Cite this example"))
            times = []
            for word in "Alpha", "Bravo", "Charlie":
                time.sleep(2)
                with Path(folder, "docs", f"{PAGE}.md").open("a", encoding="utf-8") as page:
                    page.write(f"\n{word}.\n")
                times.append(seconds_until(lambda word=word: shows(word)))
            print("A saved page: " + ", ".join(f"{t:.1f} s" for t in times))
        finally:
            server.terminate()


if __name__ == "__main__":
    os.environ["NO_MKDOCS_2_WARNING"] = "1"
    with TemporaryDirectory() as copy:
        shutil.copytree(ROOT / "docs", Path(copy, "docs"))
        shutil.copy(ROOT / "mkdocs.yml", copy)
        cold_build(copy)
        saved_page(copy)
