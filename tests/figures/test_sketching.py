import numpy as np
import pytest

import handbook as hb
from handbook import figures
from handbook.errors import InputError
from handbook.figures.ink import Stroke, Words


def lines(figure, pen):
    return [ink.points for ink in figure.ink if isinstance(ink, Stroke) and ink.pen == pen]


def places(figure):
    return {ink.text: ink.origin for ink in figure.ink if isinstance(ink, Words)}


def tips(drawn, canvas, colour):
    return np.array([[*tip, *way] for tip, way in drawn(canvas.finish("A part.")).arrows(colour)])


def stepped():
    canvas = figures.Canvas.flat(10)
    canvas.polygon([(0, 0), (4, 0), (4, 2), (9, 2), (9, 5), (0, 5)])
    return canvas


@pytest.mark.parametrize(
    ("chain", "side", "axis", "edge"),
    [
        (figures.widths, {}, 0, 0),
        (figures.widths, {"above": True}, 0, 50),
        (figures.heights, {}, 1, 0),
        (figures.heights, {"right": True}, 1, 90),
    ],
)
def test_rows_of_dimensions_span_their_places_outside_the_part(drawn, chain, side, axis, edge):
    canvas = stepped()
    chain(canvas, [0, 2, 5], "$a$", "$b$", **side)
    chain(canvas, [0, 5], "$l$", **side)
    found = tips(drawn, canvas, "muted")
    assert found[:, axis] == pytest.approx([0, 20, 20, 50, 0, 50])
    out = (found[:, 1 - axis] - edge) * (1 if side else -1)
    assert 0 < out[0] < out[-1] - 12
    assert drawn(canvas.finish("A part.")).collisions() == []


def test_an_extension_line_stops_short_of_the_part():
    figures.widths(canvas := stepped(), [0, 9], "$l$")
    left, right = lines(canvas.finish("A part."), figures.THIN)[:2]
    assert [left[:, 1].max(), right[:, 1].max()] == pytest.approx([-3, 17])
    with pytest.raises(InputError, match="a text for each"):
        figures.widths(canvas, [0, 4, 9], "$l$")


def test_dimensions_in_place_end_on_their_points(drawn):
    canvas = figures.Canvas.flat(10)
    figures.across(canvas, (1, 5), (1, 0), "$h$")
    figures.radius(canvas, 4, np.pi, "$r$")
    assert tips(drawn, canvas, "muted")[:, :2].ravel() == pytest.approx([10, 50, 10, 0, -40, 0])


@pytest.mark.parametrize("pulls", [True, False])
def test_a_pair_of_forces_balances_and_pulls_or_pushes(drawn, pulls):
    figures.force_pair(canvas := figures.Canvas.flat(10), (0, 0), (3, 4), "$P$", pulls=pulls)
    first, second = tips(drawn, canvas, "red")[:, 2:]
    assert second == pytest.approx(np.array([0.6, 0.8]) * (1 if pulls else -1))
    assert first == pytest.approx(-second)


def test_a_vector_is_to_scale(drawn):
    figures.vector(canvas := figures.Canvas.flat(10), (1, 1), (4, 5), "$F$")
    assert tips(drawn, canvas, "red")[0] == pytest.approx([40, 50, 0.6, 0.8])


def test_points_are_named_outside_and_corners_inside():
    canvas = figures.Canvas.flat(50)
    figures.member(canvas, {"A": (0, 0), "B": (0, 1), "C": (2, 1)})
    figures.points(canvas, {"P": (2, 0.5), "Q": (0, 0.5)})
    at = places(canvas.finish("A frame."))
    assert [at["A"][1] < 0, at["B"][0] > 0, at["B"][1] < 50, at["C"][0] > 100] == [True] * 4
    assert [at["P"][0] > 100, at["Q"][0] < 0] == [True] * 2


def test_a_supported_beam_and_a_pier_are_in_the_coordinates_of_the_problem(drawn):
    beam = figures.supported_beam([1, 4, 6], names="ABC", size=200).finish("A beam.")
    assert lines(beam, figures.MEMBER)[0].ravel() == pytest.approx([40, 0, 240, 0])
    pier = figures.pier(0.4, 0.6, 0.1, ["$P$", "$e$", "$b$"], size=80)
    assert tips(drawn, pier, "red")[0] == pytest.approx([20, 121, 0, -1])


@pytest.mark.parametrize("section", [hb.Circle(1), hb.Rectangle(1, 2), hb.Tube(1, 0.8)])
def test_a_post_stands_upright_on_right_handed_axes(section):
    canvas = figures.post(section, 10, size=200, view=(30, 20))
    assert canvas.page((10, 0, 0)) == pytest.approx([0, 200 * np.cos(np.radians(20))])
    assert canvas.toward_viewer[0] > 0  # a mirror image would be seen from below
    assert canvas.bounds()[3] > canvas.page((10, 0, 0))[1]


def test_an_arm_reaches_past_its_load():
    canvas = figures.Canvas.axonometric(10, azimuth=0, elevation=0)
    figures.arm(canvas, (0, 0, 0), (0, -8, 0), depth=2, thickness=0.5)
    assert canvas.bounds() == pytest.approx([-85, -10, 0, 10])


def test_a_chart_in_units_is_the_chart_of_the_converted_numbers():
    si = figures.Curve("a", [0, 2e3], [0, 90e6])
    given = figures.plot([si], "$M$", "", "A line.", {"A": (1e3, 45e6)}, units=("kN*m", "MPa"))
    plain = figures.Curve("a", [0, 2], [0, 90])
    converted = figures.plot([plain], "$M$, kN·m", "MPa", "A line.", {"A": (1, 45)})
    assert figures.inline_svg(given, "f") == figures.inline_svg(converted, "f")


def test_a_sampled_curve_is_labelled_only_at_its_ends_and_extremes():
    canvas, x = figures.Canvas.flat(100), np.linspace(0, 3, 31)
    figures.hatched(canvas, (0, 0), (2, 0), 1e6 * (x - 1) ** 2 - 2e6, "MPa")
    assert figures.labels(canvas.finish("A parabola.")) == ["−1", "−2", "2"]


def test_an_included_place_widens_the_figure_and_draws_nothing():
    (canvas := stepped()).include((0, -3))
    figure, bare = canvas.finish("A part."), stepped().finish("A part.")
    assert (figure.frame[3] - bare.frame[3], len(figure.ink)) == (30, len(bare.ink))
