import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import handbook as hb
from handbook import figures
from handbook.figures.canvas import view_axes
from handbook.figures.envelopes import outline
from handbook.figures.svg import inline_svg

IRON = hb.Material(60e6, 200e6, 0.25)
DRAWINGS = [
    figures.element,
    figures.principal_element,
    figures.cube,
    figures.principal_cube,
    figures.mohr_circle,
    figures.mohr_circles,
    lambda stress: figures.limit_line(IRON, stress),
    lambda stress: figures.envelopes(IRON, hb.Stress(stress.xx, stress.yy, xy=stress.xy)),
]
STATES = [hb.Stress(), hb.Stress(3e7, 3e7, 3e7), hb.Stress(-1e8), hb.Stress(xy=1e8)] + [
    hb.Stress(*row) for row in np.random.default_rng(2).uniform(-2e8, 2e8, (4, 6))
]


@pytest.mark.parametrize("draw", DRAWINGS)
def test_no_label_covers_anything_whatever_the_state(drawn, draw):
    for stress in STATES:
        figure = draw(stress)
        assert drawn(figure).collisions() == [], stress
        assert len(figure.get_label()) > 20


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_on_a_square_point_the_way_the_stresses_act(drawn, sign):
    picture = drawn(figures.element(hb.Stress(xx=sign * 5e7, yy=-sign * 2e7, xy=sign * 3e7)))
    assert len(picture.arrows("blue")) == len(picture.arrows("red")) == 4
    for tip, way in picture.arrows("blue"):
        along_x = abs(way[0]) > 0.5
        assert np.sign(tip @ way) == (sign if along_x else -sign)
    for tip, way in picture.arrows("red"):  # a positive shear runs toward the corners (+,+), (−,−)
        assert np.sign(tip[0] * tip[1]) == sign
        assert tip @ way > 0


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_on_a_cube_point_the_way_the_stresses_act(drawn, sign):
    picture = drawn(figures.cube(hb.Stress(zz=sign * 1e7, yz=sign * 1e7)))
    _, y, z = (axis / np.linalg.norm(axis) for axis in view_axes(32, 22)[:2].T)
    assert_allclose([way for _, way in picture.arrows("blue")], [sign * z], atol=1e-9)
    assert_allclose([way for _, way in picture.arrows("red")], [sign * z, sign * y], atol=1e-9)


def test_the_principal_element_turns_toward_the_largest_tension(drawn):
    picture = drawn(figures.principal_element(hb.Stress(xy=-5e7)))
    pulls = [way for tip, way in picture.arrows("blue") if tip @ way > 0]
    assert_allclose([way[1] / way[0] for way in pulls], [-1, -1])
    assert {r"$\sigma_1$ = 50", r"$\sigma_3$ = −50", "−45°"} <= set(picture.texts)


def test_the_von_mises_envelope_is_its_ellipse():
    a, b = outline("von-mises", hb.Material(2)).T
    assert_allclose(a**2 - a * b + b**2, 4)


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(hb.InputError, match="plane stress"):
        figures.envelopes(IRON, hb.Stress(1, 2, 3))
    with pytest.raises(hb.InputError, match="one state"):
        figures.cube(hb.Stress([1, 2]))


def test_svg_is_repeatable_themed_and_keeps_to_itself():
    first, again = (inline_svg(figures.mohr_circle(STATES[-1]), "f1") for _ in range(2))
    assert first == again
    assert "<style" not in first
    assert all(name.startswith("f1-") for name in re.findall(r'(?: id="|href="#)([^"]*)', first))
    assert not re.search(r"(fill|stroke): #", first)
