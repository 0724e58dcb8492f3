"""A frozen copy of the project, and all that has been found out about it so far."""

import pickle
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path
from typing import Any

from benchmarks.slips import trials
from benchmarks.slips.mutation import MECHANICS, Slip
from benchmarks.slips.trials import Trace

_TESTED = *MECHANICS, "peers", "problems"
_BATCH = 6  # files traced in one process
_LONG = 1800  # CPU seconds, for a job with no slip


class Study:
    """The package and the pages stay as first copied. The tests are copied again at each start."""

    def __init__(self, root: Path, scratch: Path, jobs: int) -> None:
        self.scratch, self._pool = scratch, ThreadPoolExecutor(jobs)
        shutil.rmtree(scratch / "tests", ignore_errors=True)
        for folder in "handbook", "docs", "tests":
            if not (scratch / folder).exists():
                shutil.copytree(root / folder, scratch / folder)
        shutil.copy(root / "pyproject.toml", scratch)
        (scratch / "found").mkdir(exist_ok=True)

    def page_traces(self) -> dict[str, Trace]:
        """Of each page that passes. This pins them."""
        paths = trials.apart(self.scratch, _LONG, trials.pages)
        return self._traces(trials.trace_pages, paths, "docs")

    def test_traces(self) -> dict[str, Trace]:
        """Of each test of the mechanics that passes, doctests too."""
        patterns = [f"tests/{f}/test_*.py" for f in _TESTED] + [
            f"handbook/{f}/*.py" for f in MECHANICS
        ]
        files = [file for pattern in patterns for file in sorted(self.scratch.glob(pattern))]
        return self._traces(
            trials.trace_tests, [f.relative_to(self.scratch).as_posix() for f in files]
        )

    def catchers(
        self, stage: str, slips: list[Slip], traces: dict[str, Trace], seconds: float
    ) -> Iterator[tuple[Slip, str]]:
        """Each slip with the check that catches it, if any. No check is tried twice on a slip."""

        def attempt(slip: Slip) -> tuple[Slip, str]:
            catcher, tried = self._load(key := f"{stage} {slip.name}") or ("", set())
            checks = [check for check in chosen(slip, traces, seconds) if check not in tried]
            if checks and not catcher:
                limit = 15 + 3 * sum(traces[check].seconds for check in checks)
                catcher = trials.apart(self.scratch, limit, trials.first_to_fail, slip, checks)
                self._save(key, (catcher, tried | {*checks}))
            return slip, catcher

        return self._pool.map(attempt, slips)

    def control(self, checks: list[str]) -> str:
        """One of these checks that fails with no slip; nothing if all pass."""
        new = sorted(check for check in {*checks} if not self._load(f"control {check}"))
        for batch, failed in self._in_batches(trials.first_to_fail, new, 5 * _BATCH, None):
            if failed:
                return failed
            for check in batch:
                self._save(f"control {check}", True)
        return ""

    def _traces(
        self, trace: Callable[..., Any], files: list[str], folder: str = ""
    ) -> dict[str, Trace]:
        keys = {file: file + (self.scratch / folder / file).read_text("utf-8") for file in files}
        new = [file for file in files if self._load(keys[file]) is None]
        for batch, found in self._in_batches(trace, new, _BATCH):
            for file in batch:
                self._save(keys[file], found[file])
                print(f"Traced {file}: {len(found[file])} passed", flush=True)
        return {check: t for file in files for check, t in self._load(keys[file]).items()}

    def _in_batches(
        self, job: Callable[..., Any], items: list[str], size: int, *first: object
    ) -> Iterator[tuple[list[str], Any]]:
        batches = [items[start : start + size] for start in range(0, len(items), size)]
        return self._pool.map(
            lambda b: (b, trials.apart(self.scratch, _LONG, job, *first, b)), batches
        )

    def _file(self, key: str) -> Path:
        return self.scratch / "found" / sha256(key.encode()).hexdigest()

    def _load(self, key: str) -> Any:  # noqa: ANN401
        return pickle.loads(file.read_bytes()) if (file := self._file(key)).exists() else None

    def _save(self, key: str, value: object) -> None:
        (part := self._file(key).with_suffix(".part")).write_bytes(pickle.dumps(value))
        part.replace(self._file(key))


def chosen(slip: Slip, traces: dict[str, Trace], seconds: float) -> list[str]:
    """The checks that run the slip's line, the likeliest for their cost first, up to `seconds`.

    A line that no check runs may be a constant that importing sets: then its file's users do,
    and its file's own tests, which may read the constant and run no line at all.
    """
    users = {check: t.lines[slip.file] for check, t in traces.items() if slip.file in t.lines}
    own_tests = f"tests/{slip.file.replace('/', '/test_')}::"
    near = (
        [check for check, lines in users.items() if slip.start[0] in lines]
        or [check for check, lines in users.items() if not lines.isdisjoint(slip.statement)]
        or [check for check in traces if check in users or check.startswith(own_tests)]
    )

    def price(check: str) -> float:
        is_own = f"/{slip.file.partition('/')[0]}/" in check
        lines_run = len(users.get(check, ())) or 1
        return (traces[check].seconds + 0.02) / lines_run / (4 if is_own else 1)

    by_file = defaultdict(list)  # a file's tests run together, as collecting them takes time
    for check in sorted(near, key=price):
        if seconds > 0:
            by_file[check.partition("::")[0]].append(check)
            seconds -= traces[check].seconds
    return [check for checks in by_file.values() for check in checks]
