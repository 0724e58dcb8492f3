"""Runs pages and tests on a scratch copy of the project, each job in a process of its own.

A check is a page's path or a test's id. The package is imported only inside those processes.
"""

import gc
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.machinery import SourceFileLoader
from itertools import groupby
from multiprocessing.connection import Connection
from pathlib import Path
from pkgutil import iter_modules
from types import CodeType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import pytest
from coverage import Coverage

from benchmarks.slips.mutation import MECHANICS, Slip

if TYPE_CHECKING:
    from handbook.sheets.record import Record

_Result = TypeVar("_Result")
DIED = "a crash, or the limit on time"
_LIBRARIES = (
    "numpy scipy.linalg scipy.optimize scipy.sparse.linalg scipy.spatial scipy.integrate skfem "
    "scipy.special scipy.interpolate pint pydantic sympy matplotlib.figure markdown yaml typer "
    "matplotlib.backends.backend_svg hypothesis.strategies Pynite sectionproperties.analysis"
)
_PYTEST = "-q", "--tb=no", "-p", "no:cacheprovider", "--assert=plain", "--capture=no"
_DOCS = Path("docs")

if "forkserver" in multiprocessing.get_all_start_methods():
    _CONTEXT = multiprocessing.get_context("forkserver")
    _CONTEXT.set_forkserver_preload(
        [__name__, *_LIBRARIES.split()]
    )  # any that is absent is skipped
else:
    _CONTEXT = multiprocessing.get_context("spawn")


class Trace(NamedTuple):
    """A check that passes with no slip: its CPU seconds, and the lines it runs in each file."""

    seconds: float
    lines: dict[str, set[int]]


def apart(
    scratch: Path, seconds: float, job: Callable[..., _Result], *arguments: object
) -> _Result | str:
    """What the job returns, or DIED. It gets so many CPU seconds."""
    receiver, sender = _CONTEXT.Pipe(duplex=False)
    process = _CONTEXT.Process(target=_work, args=(sender, scratch, seconds, job, arguments))
    process.start()
    sender.close()
    try:
        if receiver.poll(None if hasattr(signal, "setitimer") else 5 * seconds):
            if isinstance(result := receiver.recv(), Exception):
                raise result
            return result
    except EOFError:
        pass
    finally:
        process.kill()
        process.join()
    return DIED


def _work(
    sender: Connection, scratch: Path, seconds: float, job: Callable[..., Any], arguments: tuple
) -> None:
    gc.freeze()  # or collecting would copy all that the fork shares
    gc.set_threshold(100_000)
    os.chdir(scratch)
    sys.path.insert(0, str(scratch))
    os.environ |= {"PYTHONPATH": str(scratch), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    sys.stdout = sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    with suppress(AttributeError, ImportError, ValueError):  # not every system has these limits
        signal.setitimer(signal.ITIMER_PROF, seconds)
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (6 << 30, 6 << 30))
    try:
        sender.send(job(*arguments))
    except Exception as error:
        sender.send(RuntimeError(f"{job.__name__} failed: {error!r}"))


def pages() -> list[str]:
    """Those that compute something themselves."""
    from handbook.gate.sources import lists_others, page_paths, read_text

    return [path for path in page_paths(_DOCS) if not lists_others(read_text(_DOCS, path))]


def trace_pages(paths: list[str]) -> dict[str, dict[str, Trace]]:
    """Trace each page that has no fault, and pin it afresh."""
    from handbook.gate.pins import Pin, pin_file
    from handbook.gate.shown import shown_rows

    tracer = _Tracer()
    for path in paths:
        with tracer.tracing(path):
            record = _record(path)
        if record.problems:
            tracer.failed.add(path)
        else:
            Pin().accepting(record, shown_rows(record)).write(pin_file(_DOCS, path))
    traces = tracer.traces()
    return {path: {path: traces[path]} if path in traces else {} for path in paths}


def trace_tests(files: list[str]) -> dict[str, dict[str, Trace]]:
    """Trace each test that passes, file by file."""
    tracer = _Tracer()
    pytest.main([*_PYTEST, "--continue-on-collection-errors", *files], [tracer])
    traces = tracer.traces()
    return {f: {id: t for id, t in traces.items() if id.startswith(f + "::")} for f in files}


def first_to_fail(slip: Slip | None, checks: list[str]) -> str:
    """The first of these checks that fails with the slip; nothing if none does."""
    if slip:
        _plant(slip)
    try:
        import handbook  # noqa: F401
    except Exception:
        return "importing the package"
    for file, group in groupby(checks, lambda check: check.partition("::")[0]):
        ids = list(group)
        if failed := _failed_page(file) if ids == [file] else _failed_test(file, ids):
            return failed
    return ""


def _plant(slip: Slip) -> None:
    """The slip goes in as the file is imported, so that jobs can share one copy."""
    file, get_code = Path("handbook", slip.file).resolve(), SourceFileLoader.get_code
    code = compile(slip.planted(file.read_bytes()), file, "exec")

    def get_slipped_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        return code if Path(loader.path) == file else get_code(loader, name)

    SourceFileLoader.get_code = get_slipped_code


def _record(path: str) -> "Record":
    if path.endswith(".py"):
        from handbook.gate.notebooks import run_notebook as run
    else:
        from handbook.gate.running import run_page as run
    return run(_DOCS, path)


def _failed_page(path: str) -> str:
    """The gate, less the proofs and the typesetting, which do not use the mechanics."""
    try:
        from handbook.gate.pins import Pin, pin_file
        from handbook.gate.shown import shown_rows

        record, pin = _record(path), Pin.read(pin_file(_DOCS, path))
        return path if record.problems or pin.changes(record, shown_rows(record)) else ""
    except Exception:
        return path


def _failed_test(file: str, ids: list[str]) -> str:
    chooser = _Chooser(ids)
    pytest.main([*_PYTEST, "-x", file], [chooser])
    return chooser.failed


class _Chooser:
    """A pytest plugin that runs only these tests, in this order, and notes the first failure."""

    def __init__(self, ids: list[str]) -> None:
        self.ids, self.failed = ids, ""

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_id = {item.nodeid: item for item in items}
        items[:] = [by_id[id] for id in self.ids if id in by_id]

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.failed:
            self.failed = self.failed or report.nodeid

    pytest_collectreport = pytest_runtest_logreport


class _Tracer:
    """Notes the lines that each check runs. It is a pytest plugin too."""

    def __init__(self) -> None:
        _import_mechanics()
        folders = [str(Path("handbook", folder, "*").resolve()) for folder in MECHANICS]
        self._coverage = Coverage(data_file=None, config_file=False, include=folders)
        self._seconds: dict[str, float] = {}
        self.failed: set[str] = set()
        self._coverage.start()

    @contextmanager
    def tracing(self, check: str) -> Iterator[None]:
        _clear_caches()
        self._coverage.switch_context(check)
        start = time.process_time()
        yield
        self._seconds[check] = time.process_time() - start
        self._coverage.switch_context("")

    def traces(self) -> dict[str, Trace]:
        self._coverage.stop()
        data = self._coverage.get_data()
        found = {c: Trace(s, {}) for c, s in self._seconds.items() if c not in self.failed}
        for file in data.measured_files():
            name = "/".join(Path(file).parts[-2:])
            for line, checks in data.contexts_by_lineno(file).items():
                for check in found.keys() & checks:
                    found[check].lines.setdefault(name, set()).add(line)
        return found

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        with self.tracing(item.nodeid):
            return (yield)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if not report.passed:
            self.failed.add(report.nodeid)


def _import_mechanics() -> None:
    """Or the constants of a file that is imported late would seem the first importer's alone."""
    for folder in MECHANICS:
        for module in iter_modules([str(Path("handbook", folder))]):
            import_module(f"handbook.{folder}.{module.name}")


def _clear_caches() -> None:
    """A cached result would hide the lines that made it from every check but the first."""
    prefixes = tuple(f"handbook.{folder}." for folder in MECHANICS)
    for name in [name for name in sys.modules if name.startswith(prefixes)]:
        for value in vars(sys.modules[name]).values():
            if hasattr(value, "cache_clear") and value.__module__ == name:
                value.cache_clear()
