"""Loads inside segments, and the elements that they cut a bar into."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.members.mesh import cleaned, is_compressed

WALLS = {"A": "fixed", "B": "fixed"}


def span(*given):
    return hb.Bar({"A": (0, 0, 0), "B": (4, 0, 0)}, ["AB"], *given)


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


def test_partial_loads_overlap_and_are_measured_from_the_node_named_first():
    loads = [down(0, "BA", between=[1, 4], intensity_end=(0, 0, -6)), down(2, between=[1, 2])]
    bar = span({"A": "fixed"}, loads)
    assert np.array(bar.reactions["A"]) == approx(np.array([(0, 0, 11), (0, -12, 0)]))
    assert [piece.intensity[0, 2] for piece in bar.segments[0].pieces] == approx([-6, -6, -2, 0])
    assert not bar.segments[0].pieces[-1].coefficients.any()


def test_loads_a_hair_apart():
    loads = [{"segment": "AB", "at": 2 + dx, "force": (0, 0, -1)} for dx in (0, 1e-13, 1e-8, -1e-6)]
    assert span(WALLS, loads).segments[0].start.My == approx(2, 1e-6)


def test_a_cut_keeps_a_load_that_varies_along_the_whole_segment():
    loads = [down(2, intensity_end=(0, 0, -10)), {"segment": "AB", "at": 1, "force": (0, 0, -3)}]
    bar = span({"A": "fixed"}, loads)
    assert [piece.intensity[1, 2] for piece in bar.segments[0].pieces] == approx([-4, -10])
    assert bar.reactions["A"].force[2] == approx(27)


@pytest.mark.parametrize("length", [1e-3, 1e3])
@pytest.mark.parametrize(("gap", "pieces"), [(4e-10, 2), (6e-10, 3)])
def test_loads_share_a_cut_only_if_they_are_at_one_place(length, gap, pieces):
    loads = [{"segment": "AB", "at": x * length, "force": (0, 0, 1)} for x in (0.3, 0.3 + gap)]
    bar = hb.Bar({"A": (0, 0, 0), "B": (length, 0, 0)}, ["AB"], {"A": "fixed"}, loads)
    assert len(bar.segments[0].pieces) == pieces


@pytest.mark.parametrize("sign", [1, -1])
def test_nothing_is_left_of_partial_loads_beyond_their_ends(sign):
    loads = [down(sign * q, between=ends) for q, ends in ((0.1, [0, 2]), (0.2, [1, 3]))]
    assert not span({"A": "fixed"}, loads).segments[0].pieces[-1].intensity.any()


@pytest.mark.parametrize("sign", [1, -1])
def test_a_load_along_a_skew_segment_bends_nothing(sign):
    end = np.array([0.3, 0.7, 1.1])
    loads = [{"segment": "AB", "intensity": sign * 1.7 * end}]
    (segment,) = hb.Bar({"A": (0, 0, 0), "B": end}, ["AB"], {"A": "fixed"}, loads).segments
    assert not segment.coefficients[1:].any()
    assert not np.signbit(segment.coefficients[1:]).any()


def test_only_rounding_is_cleaned_away():
    assert cleaned(np.array([-1e-9, 1e-12]), 1e3).tolist() == [-1e-9, 0]


@pytest.mark.parametrize(
    ("roots", "factor", "expected"),
    [
        ((0.29, 0.31), 5, True),  # a narrow dip between the ends
        ((0.69, 0.71), 0.2, True),
        ((-0.3, -0.1), 5, False),  # dips that are off the element
        ((0.9, 1.3), 5, False),
        ((0.01, 0.9), -5, True),  # at the start alone
        ((-0.1, 0.79), -5, True),
        ((0, 0.9), -5, False),
        ((1e-12, 0.9), -5, False),  # the rounding of a zero
        ((1e-7, 0.9), -5, True),
    ],
)
def test_compression_is_found_wherever_it_is_on_an_element(roots, factor, expected):
    axial = factor * np.append(np.polynomial.polynomial.polyfromroots(roots), 0)
    assert is_compressed(axial[None], np.array([0.8])).tolist() == [expected]
