"""How a benchmark is timed, and the row of the table that it gives."""

import gc
import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    """Two costs. Ours is to be `goal` times smaller, or if `at_most`, no more times as large."""

    task: str
    ours: float
    against: str
    theirs: float
    goal: float
    at_most: bool = False
    unit: str = "ms"

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs if self.at_most else self.theirs / self.ours

    @property
    def met(self) -> bool:
        return self.ratio <= self.goal if self.at_most else self.ratio >= self.goal

    def __str__(self) -> str:
        ours, theirs = (f"{_figure(cost)} {self.unit}" for cost in (self.ours, self.theirs))
        result = f"{_figure(self.ratio)}× {'as much' if self.at_most else 'faster'}"
        goal = f"{'≤' if self.at_most else '≥'} {self.goal:g}×"
        cells = self.task, ours, self.against, theirs, result, goal, "yes" if self.met else "no"
        return f"| {' | '.join(cells)} |"


def race(*tasks: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each task's least CPU time in ms. They take turns, so that a busy spell slows them alike."""
    best = [float("inf")] * len(tasks)
    for _ in range(rounds):
        for i, task in enumerate(tasks):
            gc.collect()  # no task pays for another's litter; the collector stays on for its own
            began = time.process_time()
            while True:  # a short task runs again, as its first run finds the cache cold
                start = time.process_time()
                task()
                best[i] = min(best[i], time.process_time() - start)
                if time.process_time() - began > 0.05:
                    break
    return [1000 * seconds for seconds in best]


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"
