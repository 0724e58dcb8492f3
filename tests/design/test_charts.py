"""A chart shows the search the same stresses as `stress_at`, on a grid that can miss no hill."""

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx

import handbook as hb
from handbook.design.charts import _Samples, charts, controls
from handbook.design.critical import as_rule
from handbook.design.stretches import Table
from handbook.sections.outline import Outline, ring
from handbook.sections.section import Placed
from handbook.strength.theories import ALL_THEORIES

IRON = hb.Material(1, 3, poisson=0.25)
MOHR, TRESCA = as_rule("mohr", IRON), as_rule("tresca", None)
ANGLE, HOLLOW = hb.profile("L 50x50x5"), hb.profile("RHS 100x50x5")
NAMES = "N", "Vy", "Vz", "T", "My", "Mz"


def table(section, *rows):
    """Each row gives the coefficients of its resultants, by name."""
    terms = max(len(polynomial) for row in rows for polynomial in row.values())
    loads = np.array([[row.get(name, [0] * terms) for name in NAMES] for row in rows], float)
    return Table(section, loads, np.arange(len(rows)), np.zeros(len(rows)))


def chart_of(section, rule=TRESCA, **row):
    return next(charts(table(section, row), rule, True))


def heights(chart, xs):
    """Of the first row at each x, over the whole grid."""
    _, ss, ts = chart.axes
    return chart.heights(np.array([0]), np.array([xs], float), chart.field(ss[None], ts[None]))[0]


@pytest.mark.parametrize("theory", ALL_THEORIES)
def test_the_closed_form_for_one_normal_and_one_shear_stress(theory):
    sigma, tau = np.random.default_rng(0).normal(size=(2, 20))
    general = hb.equivalent_stress(hb.Stress(xx=sigma, xy=tau), theory, IRON)
    assert as_rule(theory, IRON).plane(sigma, tau) == approx(general)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("section", [hb.Rectangle(0.2, 0.3), hb.Tube(0.3, 0.1)], ids=repr)
def test_a_load_counts_though_it_starts_at_zero_and_is_never_positive(section, name):
    chart = chart_of(section, MOHR, **{name: [0, -8]})
    s, t = (c.ravel() for c in np.meshgrid(*chart.axes[1:], indexing="ij"))
    y, z = chart.points(np.zeros(len(s), int), np.full(len(s), 0.25), s, t)
    stress = hb.stress_at(section, hb.Resultants(**{name: -2}), y, z)
    assert heights(chart, [0.25])[0] == approx(hb.equivalent_stress(stress, "mohr", IRON))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("d", [2e-4, 300])
def test_the_inside_of_a_circle_is_searched_under_transverse_shear_only(name, d):
    _, radii, angles = chart_of(hb.Circle(d), **{name: [1]}).axes
    if name in ("Vy", "Vz"):
        assert radii[0] == d / 2
        assert 0 < radii[-1] < 1e-3 * d
    else:
        assert radii.tolist() == [d / 2]
    assert np.ptp(angles) == approx(2 * np.pi + np.diff(angles).max())  # a seam could hide a hill
    for axis in 0, 90, 180, 270:  # where a load along y or z has its peak
        assert np.abs(np.degrees(angles) - axis).min() < 1e-9


def test_stations_run_evenly_from_end_to_end_with_one_just_inside_each():
    stations = chart_of(hb.Circle(2), My=[1, 2]).axes[0]
    assert stations == approx(1 - stations[::-1])
    assert stations[0] == 0 < stations[1] < 0.01
    evenly = np.delete(stations, [1, -2])
    assert evenly == approx(np.linspace(0, 1, len(evenly)))
    for share in 1 / 2, 1 / 3, 1 / 4:
        assert np.abs(stations - share).min() < 1e-12
    assert chart_of(hb.Circle(2), My=[1]).axes[0].tolist() == [0]


@pytest.mark.parametrize(("b", "h"), [(0.002, 0.003), (40, 7), (0.3, 300)])
def test_a_rectangle_s_grid_is_graded_toward_its_corners(b, h):
    for side, grid in zip((b, h), chart_of(hb.Rectangle(b, h), Vy=[1]).axes[1:], strict=True):
        assert grid == approx(-grid[::-1])
        to_corner = side / 2 - grid[: len(grid) // 2 + 1]
        assert to_corner[[0, -1]] == approx([0, side / 2])
        assert min(b, h) / 50 < to_corner[1] < min(b, h) / 25
        growth = to_corner[2:] / to_corner[1:-1]
        assert 1.3 < growth.min() <= growth.max() < 1.45


ROUNDED = [
    hb.Semicircle(0.4).turned(2).moved(0.3, -0.7),
    hb.Semicircle(3).turned(-0.6),
    hb.Circle(0.3).without(hb.Circle(0.1).moved(0.05, 0.04)).mirrored("y"),
    ANGLE,
]


@pytest.mark.parametrize("section", ROUNDED, ids=range(4))
def test_bending_any_way_peaks_at_the_worst_point_of_the_outline(section):
    turns, outline = np.arange(0.1, 6.3, 0.4), np.vstack(section.outline.polygons(0.02))
    N, M = -0.4 * section.area, section.Wy
    rows = [{"N": [N], "My": [M * np.cos(a)], "Mz": [M * np.sin(a)]} for a in turns]
    (chart,) = charts(table(section, *rows), MOHR, False)
    every, zero = np.arange(len(rows)), np.zeros(len(rows))
    found = chart.heights(every, zero[:, None], zero).ravel()
    points = np.transpose(chart.points(every, zero, zero, zero))
    for row, height, point in zip(rows, found, points, strict=True):
        loads = hb.Resultants(**{name: value for name, (value,) in row.items()})
        stress = hb.stress_at(section, loads, *np.vstack([point, outline]).T)
        own, *others = hb.equivalent_stress(stress, "mohr", IRON)
        assert (own, max(others)) == (approx(height), approx(height, 2e-4))


def test_a_shallow_arc_may_hold_the_peak():
    """The blunt corner of a flat triangle, rounded."""
    cap = Placed(Outline((ring([(-4, 0), (4, 0), (0, 1)], [0, 0, 2]),)))
    peak = hb.critical_point(cap, hb.Resultants(My=1), "tresca")
    assert (peak.y, peak.z) == approx((0, cap.centroid.z + cap.fibres.top))


@pytest.mark.parametrize("moment", [-3e-9, 2e9])
def test_a_moment_that_only_rounding_has_left_does_not_choose_the_corner(moment):
    tee = hb.Tee(0.2, 0.1, 0.02, 0.02)
    loads = (hb.Resultants(My=moment, Mz=noise * moment) for noise in (-4e-14, 0, 4e-14))
    assert len({hb.critical_point(tee, each, "tresca").y for each in loads}) == 1


@pytest.mark.parametrize(
    "loads", [(0, 9, 0, 0, 0, 0), (0, 0, -9, 0, 0, 0), (7, -20, 30, 0.1, 0.2, -0.1)]
)
def test_a_meshed_section_peaks_at_its_worst_sample(loads):
    loads = hb.Resultants(*loads)
    stress = hb.stress_at(ANGLE, loads, *ANGLE.warping.samples.T)
    highest = hb.equivalent_stress(stress, "mohr", IRON).max()
    assert hb.critical_point(ANGLE, loads, "mohr", IRON).equivalent == approx(highest, 2e-3)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("load", ["My", "Mz"])
@pytest.mark.parametrize("T", [0, 1e-9])
@pytest.mark.parametrize("section", [HOLLOW, hb.Circle(0.1)], ids=["meshed", "round"])
def test_of_two_sides_that_tie_the_one_in_tension_is_given(section, T, load, sign):
    loads = hb.Resultants(**{load: sign * 1e-6}, T=T * 1e-3)
    assert hb.critical_point(section, loads, "tresca").stress.xx > 0


def sheared(*rows, rivals):
    """The chart of a meshed section's samples."""
    return list(charts(table(HOLLOW, *rows), TRESCA, rivals))[1]


@pytest.mark.parametrize("scale", [1e-12, 1e3])
def test_only_the_rows_and_samples_that_may_hold_a_peak_are_kept(scale):
    """The first row's Bézier points pass the last row's peak, until the row is cut into parts."""
    shears = scale * np.array([[0, 3.2, -3.2], [0.1, 0, 0.1], [0, 1, 0], [0.9, 0, 0]])
    rows = [{"Vz": Vz} for Vz in shears]
    assert sheared(*rows, rivals=True).table.stretch.tolist() == [2]
    each = sheared(*rows, rivals=False)
    assert each.table.stretch.tolist() == [0, 1, 2, 3]
    assert len(each.samples) < len(HOLLOW.warping.samples) / 50
    peak = hb.critical_point(HOLLOW, hb.Resultants(Vz=0.8 * scale), "tresca").equivalent
    assert heights(each, [0.5, 0]) / peak == approx(np.array([[1], [0]]), abs=2e-3)


def test_a_bezier_point_off_its_curve_rules_out_no_rival():
    hump = 1 - 2 * Polynomial([-5 / 12, 1]) ** 2  # as a cubic in quarters, it has a point at 1.014
    rows = {"Vz": [*hump.coef, 0]}, {"Vz": [1.005, 0, 0, 0]}
    assert 1 in sheared(*rows, rivals=True).table.stretch


def test_each_row_keeps_the_sample_of_its_own_peak():
    rows = {"Vz": [2]}, {"Vy": [-0.1]}, {"T": [1e-3], "My": [2e-3]}
    chart, zero = sheared(*rows, rivals=False), np.zeros(3)
    together = chart.heights(np.arange(3), zero[:, None], zero).ravel()
    assert together == approx([heights(sheared(row, rivals=True), [0]).item() for row in rows])
    points = np.transpose(chart.points(np.arange(3), zero, zero, zero))
    for row, point, height in zip(rows, points, together, strict=True):
        loads = hb.Resultants(**{name: value for name, (value,) in row.items()})
        stress = hb.stress_at(HOLLOW, loads, *point)
        assert hb.equivalent_stress(stress, "tresca") == approx(height, 2e-3)


@pytest.mark.parametrize(("My", "z"), [(0.1, 1 - 1e-12), (-0.1, -1)])
def test_of_samples_that_tie_but_for_rounding_one_in_tension_is_given(My, z):
    samples = np.array([(0, 0.5), (0, -0.5), (0, -1), (0, 1 - 1e-12)])
    units = np.zeros((1, 3, 3, 4))
    units[0, 0, 1] = samples[:, 1]  # σ = My·z
    chart, zero = _Samples(table(HOLLOW, {"My": [My]}), TRESCA, samples, units), np.zeros(1)
    assert chart.points(np.array([0]), zero, zero, zero)[1].tolist() == [z]


@pytest.mark.parametrize("parts", [1, 3])
def test_bezier_points_lie_on_the_tangents_at_the_ends_of_each_part(parts):
    cubic, ends = Polynomial([2, -7, 3, 5]), np.linspace(0, 1, parts + 1)
    points, lean = controls(4, parts) @ cubic.coef, cubic.deriv()(ends) / (3 * parts)
    assert points[::3] == approx(cubic(ends))
    assert points[1::3] == approx((cubic(ends) + lean)[:-1])
    assert points[2::3] == approx((cubic(ends) - lean)[1:])
    assert (controls(1, parts) @ [7]).tolist() == [7]
