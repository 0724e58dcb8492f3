import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parents[1]))  # the benchmarks are not installed

from benchmarks.slips.mutation import sample, slips_in
from benchmarks.slips.study import chosen
from benchmarks.slips.trials import Trace


def planted(source):
    return {slip.planted(source.encode()).decode() for slip in slips_in("design/a.py", source)}


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("σ = M / W", {"σ = (M * W)"}),
        ("a * -b", {"(a / -b)", "a * (b)"}),
        ("x += 2", {"x -= 2", "x += (3)"}),
        ("a < b <= c", {"(a > b <= c)", "(a < b >= c)"}),
        ("[0.0, 2.0, True]", {"[(1.0), 2.0, True]", "[0.0, (2.2), True]", "[0.0, 2.0, (False)]"}),
        ("f(y, z, x)", {"(f(z, y, x))"}),
        ("np.max(abs(a))", {"(np.min(abs(a)))", "np.max((a))"}),
        ("min(a, b)", {"(max(a, b))"}),
        ("f(a, a)", set()),
    ],
)
def test_the_slips_in_a_line(right, wrong):
    assert planted(right) == wrong


def test_messages_and_annotations_get_no_slips():
    source = (
        '@cache(8)\ndef f(a: A | B) -> A | B:\n "1 + 1"\n warn(a + 1)\n raise E(a * 2)\nf"{a - 1}"'
    )
    assert not planted(source)


def test_an_edit_elsewhere_keeps_the_sample():
    def names(source, seed=1):
        return [slip.name for slip in sample(list(slips_in("design/a.py", source)), seed, 10)]

    source = "".join(f"x = a + {n}\n" for n in range(50)) * 2
    kept = [name for name in names("y = b * c\n" + source) if "b * c" not in name]
    assert len(set(kept)) >= 9
    assert kept == names(source)[: len(kept)]
    assert names(source, seed=2) != names(source)


def test_only_checks_that_run_the_line_are_tried_and_the_cheapest_first():
    (slip,) = slips_in("design/a.py", "\na + b")
    traces = {
        "dear.md": Trace(5, {"design/a.py": {2}}),
        "cheap.md": Trace(1, {"design/a.py": {2}}),
        "other line.md": Trace(0, {"design/a.py": {1}}),
        "other file.md": Trace(0, {"design/b.py": {2}}),
    }
    assert chosen(slip, traces, 10) == ["cheap.md", "dear.md"]
    assert chosen(slip, traces, 1) == ["cheap.md"]


def test_a_constant_that_importing_sets_meets_the_users_and_the_own_tests_of_its_file():
    (slip,) = slips_in("design/a.py", "LIMIT = 2")
    traces = {
        "user.md": Trace(1, {"design/a.py": {5}}),
        "tests/design/test_a.py::test_reads_the_limit": Trace(0, {}),
        "tests/design/test_b.py::test_other": Trace(0, {}),
    }
    assert {*chosen(slip, traces, 10)} == {*list(traces)[:2]}
