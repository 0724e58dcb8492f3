"""Tells what share of a sample of slips the build and the tests catch."""

import argparse
import os
import shutil
import sys
import tomllib
from collections import Counter
from pathlib import Path

from benchmarks.slips.mutation import Slip, population, sample
from benchmarks.slips.study import Study
from benchmarks.slips.trials import DIED, Trace

ROOT = Path(__file__).parents[2]
SCRATCH = ROOT / ".cache/slips"


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--seed", type=int, default=3)
    add("--count", type=int, default=600)
    add("--seconds", type=float, default=4, help="of pages, and of tests, to try on each slip")
    add("--jobs", type=int, default=os.cpu_count())
    add("--resume", action="store_true", help="keep what was found, and try new tests on the rest")
    return parser.parse_args()


def caught(
    study: Study, stage: str, slips: list[Slip], traces: dict[str, Trace], seconds: float
) -> set[Slip]:
    """The slips that these checks catch. A check counts only if it passes with no slip."""
    found = {}
    for slip, catcher in study.catchers(stage, slips, traces, seconds):
        print(f"{slip.name}\n    {stage}: {catcher or 'missed'}", flush=True)
        found[slip] = catcher
    if failed := study.control([catcher for catcher in found.values() if catcher in traces]):
        sys.exit(f"With no slip planted, {failed} fails, so the count means nothing.")
    print(f"{[*found.values()].count(DIED)} of these ended in {DIED}.")
    return {slip for slip, catcher in found.items() if catcher}


def main() -> None:
    chosen = options()
    if not chosen.resume:
        shutil.rmtree(SCRATCH, ignore_errors=True)
    study = Study(ROOT, SCRATCH, chosen.jobs)
    possible = population(SCRATCH / "handbook")
    slips = sample(possible, chosen.seed, chosen.count)
    by_build = caught(study, "build", slips, study.page_traces(), chosen.seconds)
    by_either, tests = set(by_build), study.test_traces()
    for seconds in chosen.seconds, 5 * chosen.seconds:  # few are left for the longer round
        rest = [slip for slip in slips if slip not in by_either]
        by_either |= caught(study, "tests", rest, tests, seconds)

    harmless = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))
    survivors = [slip for slip in slips if slip not in by_either]
    unread = [slip for slip in survivors if slip.name not in harmless]
    for slip in unread:
        print(f"SURVIVED at line {slip.start[0]} of {slip.name}")
    print(f"Seed {chosen.seed}: {len(slips)} of {len(possible)} possible slips.")
    for who, found in ("The build catches", by_build), ("Build and tests catch", by_either):
        print(f"{who} at least {len(found)}, or {len(found) / len(slips):.1%}.")
    print(f"Of {len(survivors)} survivors, survivors.toml explains all but {len(unread)}.")
    print(dict(Counter(harmless[s.name].split(":")[0] for s in survivors if s not in unread)))
    sys.exit(bool(unread))


if __name__ == "__main__":
    main()
