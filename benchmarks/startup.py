"""What `import handbook` costs in a fresh interpreter, its import of NumPy included."""

import os
import subprocess
import sys
from collections.abc import Iterator
from tempfile import TemporaryDirectory

from benchmarks.measure import Row

TIMED = "from time import process_time as now; start = now(); import {}; print(now() - start)"


def milliseconds(module: str, bytecode: str) -> float:
    # Both are read from bytecode, as after an install, whatever this shell's settings are.
    settings = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": bytecode}
    command = [sys.executable, "-c", TIMED.format(module)]
    return 1000 * float(subprocess.check_output(command, env=settings))


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as bytecode:
        runs = [[milliseconds(name, bytecode) for name in ("handbook", "numpy")] for _ in range(9)]
    mine, numpy = map(min, zip(*runs, strict=True))
    yield Row("`import handbook`", mine, "`import numpy`", numpy, 3, True)
