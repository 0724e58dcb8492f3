"""Which ways of writing a profile's name are one, and which are not."""

import pytest

from handbook.sections.designation import designation


@pytest.mark.parametrize(
    ("written", "letters", "numbers"),
    [
        ('L3½" x 3" x ¼"', "L", (3.5, 3, 0.25)),
        ("L4x1/2", "L", (4, 4, 0.5)),
        ("CHS Ø114,3×5", "CHS", (114.3, 5)),
        ("RHS 100x100x5", "SHS", (100, 100, 5)),
        ("RHS 100x50x50", "RHS", (100, 50, 50)),
        ("HSS6x0.312", "HSS", (6, 5 / 16)),
        ("HSS6x0.313", "HSS", (6, 5 / 16)),
        ("HSS20x0.938", "HSS", (20, 15 / 16)),
        ("HSS6x0.280", "HSS", (6, 0.28)),
        ("HSS6x0.249", "HSS", (6, 0.249)),
        ("HSS6x0.251", "HSS", (6, 0.251)),
        ("HSS1.313x0.125", "HSS", (1.313, 1 / 8)),
    ],
)
def test_a_name_is_read_as_letters_and_numbers(written, letters, numbers):
    assert designation(written) == (letters, numbers, "")


def test_an_hss_with_one_side_and_a_fraction_is_not_taken_for_a_round_one():
    assert designation("HSS6x1/4") != designation("HSS6x0.25")
