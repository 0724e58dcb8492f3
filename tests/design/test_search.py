"""The search for the highest point, on landscapes whose tops are known."""

import numpy as np
import pytest
from pytest import approx

from handbook.design.search import (
    Hills,
    _hills,
    _vertex,
    blocks,
    climb,
    contending,
    coordinates,
    survey,
)

FIXED, LINE = np.array([0.7]), np.linspace(2, 12, 11)
S, T = np.linspace(-3, 3, 7), np.linspace(5, 1, 5)


class Land:
    """Heights from a formula in row, x, s and t. It keeps count of the work."""

    def __init__(self, formula, axes=(LINE, FIXED, FIXED), count=1, cost=1):
        self.formula, self.axes, self.count, self.cost = formula, axes, count, cost
        self.calls, self.fields = [], []

    def field(self, s, t):
        self.fields.append(len(s))
        pairs = np.broadcast_arrays(s[:, :, None], t[:, None])
        return np.stack(pairs, axis=1).reshape(len(s), 2, 1, -1)

    def heights(self, rows, x, field):
        at = np.broadcast_arrays(rows[:, None, None], x[..., None], field[:, 0], field[:, 1])
        self.calls.append(at[0].shape)
        return self.formula(*at) + np.zeros(at[0].shape)

    def tops(self, rivals=False):
        """x, s, t and the height of each hill. The work of the climb alone is counted."""
        hills = survey(self)
        self.calls, self.fields = [], []
        tops = climb(self, hills, rivals)
        return np.array([*coordinates(self, tops), tops.height]).T

    @property
    def rows_looked_at(self):
        return sum(rows for rows, _, _ in self.calls)


def surveyed(grid):
    """The hills of heights given by row, x, s and t."""
    axes = [np.arange(count, dtype=float) for count in grid.shape[1:]]
    return survey(Land(lambda *at: grid[tuple(np.array(at, int))], axes, len(grid)))


@pytest.mark.parametrize("height", [3e-9, -2e9])
def test_a_hill_contends_within_a_tenth_of_the_height_and_closer_on_a_finer_grid(height):
    short = [(height - bar) / abs(height) for bar in (contending(height), contending(height, 4))]
    assert short == approx([1 / 10, 1 / 40])


@pytest.mark.parametrize(("cost", "sizes"), [(1, [5]), (10**9, [1] * 5)])
def test_cheap_items_go_in_one_block_and_dear_ones_singly(cost, sizes):
    parts = [range(5)[block] for block in blocks(5, cost)]
    assert [len(part) for part in parts] == sizes
    assert [i for part in parts for i in part] == list(range(5))


@pytest.mark.parametrize(("base", "scale"), [(100, 1e-20), (-100, 1e20)])
def test_the_survey_finds_what_no_neighbour_tops_by_row_and_highest_first(base, scale):
    grid = scale * (base + np.random.default_rng(0).random((3, 3, 4, 2)))
    padded = np.pad(grid, [(0, 0), *[(1, 1)] * 3], constant_values=-np.inf)
    around = [np.roll(padded, way, axis) for way in (1, -1) for axis in (1, 2, 3)]
    tops = np.argwhere(grid > np.max(around, axis=0)[:, 1:-1, 1:-1, 1:-1]).tolist()
    tops.sort(key=lambda top: (top[0], -grid[*top]))
    hills = surveyed(grid)
    assert np.column_stack([hills.row, hills.place]).tolist() == tops
    assert hills.height.tolist() == [grid[*top] for top in tops]


@pytest.mark.parametrize(
    ("line", "places"),
    [
        ([1, 5, 5 + 1e-15, 5 + 2e-15, 1], [1]),  # a plateau, but for rounding
        ([1, 5, 5 + 1e-10, 5, 1], [2]),
        ([0, 0, 0], [0]),
        ([95, 0, 100, 0, 85], [2, 0]),  # the last has no chance
    ],
)
@pytest.mark.parametrize("scale", [1e-20, 1e20])
def test_a_plateau_is_one_hill_and_a_low_hill_is_none(line, places, scale):
    assert surveyed(scale * np.reshape(line, (1, -1, 1, 1))).place[:, 0].tolist() == places


def test_each_row_keeps_its_highest_hills_if_it_has_too_many():
    grid = np.zeros((2, 60, 1, 1))
    grid[:, ::2, 0, 0] = 100 + np.arange(30) / 10
    hills = surveyed(grid)
    first, second = (hills.height[hills.row == row] for row in (0, 1))
    assert 5 < len(first) < 30
    assert first.tolist() == second.tolist() == approx(102.9 - np.arange(len(first)) / 10)


def test_many_dear_rows_are_searched_in_blocks_that_bound_the_memory():
    def hill(row, x, s, t):
        return 900 - (x - 3 - row / 7) ** 2 - (s - row / 20) ** 2 - (t - 2.2) ** 2

    land = Land(hill, (LINE, S, T), count=40, cost=10)
    hills = survey(land)
    assert hills.row.tolist() == list(range(40))
    x, s, _ = coordinates(land, climb(land, hills, False))
    assert (x, s) == (approx(3 + hills.row / 7, abs=1e-4), approx(hills.row / 20, abs=1e-4))
    assert 1e4 < max(map(np.prod, land.calls[:6])) * land.cost < 1e5


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize(("base", "scale"), [(30, 1e-12), (-30, 1e12)])
def test_a_smooth_top_on_a_line_is_found_in_one_look(axis, base, scale):
    tops = np.array([2.3, 6.51, 7, 7.49, 11.8])

    def hill(row, *at):
        off = at[axis] - tops[row]
        return scale * (base + off - np.expm1(off))

    land = Land(hill, [LINE if i == axis else FIXED for i in range(3)], len(tops))
    found = land.tops()
    assert found[:, axis] == approx(tops, abs=1e-5)
    assert np.delete(found, [axis, 3], axis=1) == approx(0.7)
    assert found[:, 3] / scale == approx(base, 1e-13)
    assert len(land.calls) == 1


@pytest.mark.parametrize(("top", "looks"), [(2, 2), (12, 2), (7, 2), (6.6180, 4), (2.004, 4)])
def test_a_kink_on_a_line_is_closed_in_on_and_one_on_the_grid_needs_only_a_check(top, looks):
    land = Land(lambda row, x, s, t: 50 - np.maximum(x - top, 3 * (top - x)))
    ((x, _, _, height),) = land.tops()
    assert (x, height) == approx((top, 50), abs=2e-5)
    assert len(land.calls) <= looks


@pytest.mark.parametrize(("top", "end"), [(1.99, 2), (12.01, 12), (-5, 2), (20, 12)])
def test_a_top_beyond_the_line_is_found_at_its_end(top, end):
    land = Land(lambda row, x, s, t: 900 - (x - top) ** 2)
    tops = climb(land, survey(land), False)
    assert (tops.place.tolist(), tops.height) == ([[end - 2, 0, 0]], approx(900 - (end - top) ** 2))


@pytest.mark.parametrize("axes", [(LINE, FIXED, FIXED), (LINE, S, T)], ids=["line", "space"])
@pytest.mark.parametrize("start", [0, 10])
def test_a_climb_may_lead_many_cells_away(axes, start):
    land = Land(lambda row, x, s, t: -((x - 7.3) ** 2) - (s - 0.7) ** 2 - (t - 0.7) ** 2, axes)
    tops = climb(land, Hills(np.array([0]), np.array([[start, 0.0, 0.0]]), np.zeros(1)), True)
    assert coordinates(land, tops)[0] == approx([7.3], abs=1e-5)
    assert len(land.calls) < 20


@pytest.mark.parametrize("top", [(4.37, -1.21, 3.58), (11.9, 2.95, 1.02)])
def test_a_top_in_space_is_found_to_a_small_share_of_a_cell(top):
    land = Land(lambda row, *at: 50 - sum(abs(a - b) for a, b in zip(at, top, strict=True)))
    land.axes = LINE, S, T
    assert land.tops() == approx(np.array([[*top, 50]]), abs=1e-5)
    assert len(land.calls) <= 12
    assert sum(map(np.prod, land.calls)) < 4500


def test_a_long_narrow_ridge_is_followed_to_its_top():
    def ridge(row, x, s, t):
        return -10 * (s - 0.23 * (x - 7)) ** 2 - 0.1 * (x - 9.4) ** 2

    land = Land(ridge, (LINE, S, FIXED))
    tops = climb(land, Hills(np.array([0]), np.array([[5.0, 3.0, 0.0]]), np.zeros(1)), False)
    assert coordinates(land, tops)[0] == approx([9.4], abs=2e-3)
    assert len(land.calls) < 60


@pytest.mark.parametrize("level", [-3e-9, 3e9])
@pytest.mark.parametrize("axes", [(LINE, FIXED, FIXED), (LINE, S, FIXED)], ids=["line", "plane"])
def test_rounding_leads_no_climb_across_a_plateau(level, axes):
    land = Land(lambda row, x, s, t: level * (1 + 1e-15 * np.sin(40 * x + 9 * s)), axes)
    assert climb(land, survey(land), False).place.tolist() == [[0, 0, 0]]


def test_a_line_of_one_cell_is_searched_between_its_ends():
    land = Land(lambda row, x, s, t: 90 - (x - 3.21) ** 2, (np.array([2.0, 5.0]), FIXED, FIXED))
    assert land.tops() == approx(np.array([[3.21, 0.7, 0.7, 90]]), abs=2e-5)


def test_a_single_point_needs_no_climb():
    land = Land(lambda row, x, s, t: x + row, (FIXED,) * 3, count=2)
    assert (land.tops()[:, 3], land.calls) == (approx([0.7, 1.7]), [])


def test_on_a_line_a_rival_that_is_well_behind_is_given_up_after_one_look():
    levels, tops = np.array([100, 98, 99.99]), np.array([6.618, 6.618, 7])
    land = Land(lambda row, x, s, t: levels[row] - 3 * abs(x - tops[row]), count=3)
    assert land.tops(rivals=True)[[0, 2], 3] == approx(levels[[0, 2]])
    assert [rows for rows, _, _ in land.calls[:2]] == [3, 2]
    assert land.tops(rivals=False)[:, 3] == approx(levels)


@pytest.mark.parametrize(("base", "scale"), [(100, 1e-12), (-100, 1e12)])
def test_of_many_rivals_those_that_cannot_catch_up_are_given_up(base, scale):
    """Row 0 looks lowest at first, but it is a spire between the points of the grid."""

    def hill(row, x, s, t):
        off = np.hypot(x - 6.5, s - 0.5)
        return scale * (base + np.where(row, -row / 100 - off**2 / 1000, 0.1 - 9 * off))

    land = Land(hill, (LINE, S, FIXED), count=120)
    every = land.tops(rivals=False)[:, 3] / scale - base
    assert every == approx([0.1, *-np.arange(1, 120) / 100], abs=1e-4)
    in_full = land.rows_looked_at
    assert land.tops(rivals=True)[:20, 3] / scale - base == approx(every[:20], abs=1e-9)
    assert land.rows_looked_at < 0.35 * in_full


def test_rivals_that_tie_but_for_rounding_are_all_climbed():
    land = Land(lambda row, *_: -5 - 1e-13 * row, (LINE, S, FIXED), count=30)
    land.tops(rivals=False)
    in_full = land.rows_looked_at
    land.tops(rivals=True)
    assert land.rows_looked_at == in_full


@pytest.mark.parametrize("tops", [[(0.4, 2.3)], [(0.4, 2.3), (0.4, 1.4), (-1.7, 2.3)]])
def test_rows_that_climb_alike_share_a_field(tops):
    s_top, t_top = np.resize(tops, (30, 2)).T

    def hill(row, x, s, t):
        return 90 + row - (s - s_top[row]) ** 2 - (t - t_top[row]) ** 2

    land = Land(hill, (FIXED, S, T), count=30)
    assert land.tops()[:, 1:3] == approx(np.resize(tops, (30, 2)), abs=1e-4)
    assert max(land.fields) == len(tops)


NEAR = np.arange(-3, 4)


def vertex(heights, in_line=True):
    return [part.item() for part in _vertex(np.array([heights], float), np.array([in_line]))]


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_the_top_of_a_nearly_parabolic_quartic_is_exact(scale):
    off = NEAR - 0.45
    way, top, is_sure = vertex(scale * (7 - off**2 + 0.012 * off**3 + 0.002 * off**4))
    assert (way, top / scale, is_sure) == (approx(0.45, 1e-7), approx(7, 1e-13), True)


@pytest.mark.parametrize(
    "heights",
    [
        *(7 - NEAR**2 + sign * 3e-5 * NEAR**power for power in (5, 6) for sign in (1, -1)),
        *(7 - NEAR**2 + sign * 0.03 * NEAR**power for power in (3, 4) for sign in (1, -1)),
        7 + NEAR**2,
        *(level - 2.0**-40 * NEAR**2 for level in (7, -7)),  # a curve that rounding could hide
    ],
)
def test_the_highest_point_seen_is_kept_unless_the_hill_is_close_to_a_parabola(heights):
    assert vertex(heights) == [0, heights[3], False]


def test_heights_that_wrap_round_the_end_of_a_stencil_are_no_parabola():
    assert vertex(7 - (NEAR - 0.25) ** 2, in_line=False)[::2] == [0, False]


@pytest.mark.parametrize("power", [5, 6])
def test_a_top_is_taken_for_a_parabola_only_if_high_powers_vanish(power):
    x = np.arange(-3, 4)
    parabola = 7 - (x - 0.25) ** 2
    way, top, is_sure = _vertex(np.array([parabola, parabola + 1e-3 * x**power]), np.ones(2, bool))
    assert is_sure.tolist() == [True, False]
    assert (way[0], top[0]) == approx((0.25, 7))


def test_of_too_many_hills_the_highest_are_kept():
    ridge = np.zeros(60)
    ridge[::2] = 100 + np.arange(30) / 10
    assert _hills(ridge[None], (60, 1, 1)).height[:3] == approx([102.9, 102.8, 102.7])
