"""Numbers that have no name are pinned too."""

from dataclasses import replace

import pytest

from handbook.gate.pins import Pin

FIGURE = """
from handbook import figures
def drawn(text):
    canvas = figures.Canvas()
    canvas.line([(0, 0), (50, 0)])
    canvas.label(text, (0, 0), (0, 1))
    return canvas.finish("A line with a label over its start.")
"""
SHOWN = {
    "table": 's.table(["a"], [[{}]])',
    "output": 'print("the torque is", {})',
    "printed table": 'print("<table><tr><td>{}</td></tr></table>")',
    "figure": FIGURE + 's.figure(drawn("F = {} kN"), "A line.")',
    "printed figure": FIGURE + 'print(figures.html("line", drawn("F = {} kN")))',
    "explorer": "from handbook.sheets import explorers\n"
    'explorers.kern("A post", "Drag.", {}, dict(Post=hb.Rectangle(2, 3)))',
    "working": 'from handbook.sheets import markup\ns.show(markup.line("a", result="{}"))',
}


@pytest.fixture
def changes(run_page):
    def between(old, new, **pinned):
        before, after = (run_page(code, kind="Chapter") for code in (old, new))
        assert not before.record.problems + after.record.problems
        pin = replace(Pin().accepting(before.record, before.rows), **pinned)
        accepted = pin.accepting(after.record, after.rows)
        assert not accepted.changes(after.record, after.rows)
        return [change.text for change in pin.changes(after.record, after.rows)], accepted.revision

    return between


@pytest.mark.parametrize("code", SHOWN.values(), ids=SHOWN)
def test_a_number_that_moves_is_a_correction(changes, code):
    (line,), revision = changes(code.format(8.6), code.format(8.8))
    assert "8.6 moved to 8.8" in line
    assert revision == 2


def test_a_sign_counts_but_not_that_of_zero(changes):
    assert changes('print("8.6")', 'print("−8.6")')[1] == 2
    assert changes('print("[0. 1.]")', 'print("[-0. 1.]")') == ([], 1)


def test_words_and_subscripts_may_change(changes):
    assert changes('print("a_1 is 3")', 'print("now b_2 = 3")') == ([], 1)


def test_a_value_that_is_pinned_for_the_first_time_raises_no_revision(changes):
    given = 's.given("a", "1 m", "a length")\n'
    lines, revision = changes(given, given + 's.aside("b = 2 * a", "m")\nprint(7)')
    assert (len(lines), revision) == (2, 1)


def test_a_pin_from_before_these_were_pinned_still_holds(changes):
    assert changes("print(1)", "print(2)", shown=None) == ([], 1)


def test_the_code_that_a_reader_sees_is_pinned(run_page):
    page = run_page("", '```python exec="on" source="above"\ntorque = 3000\n```', kind="Chapter")
    assert [row.numbers for row in page.rows] == ["code: 3000"]
