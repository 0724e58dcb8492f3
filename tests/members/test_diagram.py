"""Diagrams, and positions along a beam, on members of any size."""

import pytest
from numpy.polynomial import Polynomial
from pytest import approx

import handbook as hb
from handbook.members.diagram import Diagram
from handbook.members.polynomials import roots

SIZES = pytest.mark.parametrize("L", [1e-5, 1e5])


@SIZES
def test_a_jump_is_met_to_within_rounding_and_no_farther(L):
    step = Diagram((0.0, L / 2, L), ((1.0,), (2.0,)))
    shares = [-1e-14, 0.5 - 1e-9, 0.5 - 1e-14, 1 + 1e-14]
    assert step([share * L for share in shares]).tolist() == [1, 1, 2, 2]
    with pytest.raises(hb.InputError, match="must lie between"):
        step(L * (1 + 1e-9))


def test_terms_that_cancel_give_exactly_zero():
    assert Diagram((0.0, 4.0), ((-0.3, 0.1),))(3) == 0


def test_a_piece_is_not_read_beyond_its_end():
    """x·(4 − x) would peak 2 m along the second piece, and be zero at 4 m. It is 1 m long."""
    diagram = Diagram((0.0, 5.0, 6.0), ((-1.0, 0.0, 0.0), (0.0, 4.0, -1.0)))
    assert (diagram.maximum, diagram.zeros) == ((6, 3), (5,))


def test_a_zero_at_a_break_is_listed_once():
    start, end = 0.3, 0.9  # start + (end − start) is not end
    pieces = (1.0, 0.0), (end - start, -1.0), (0.0, -1.0)
    assert Diagram((0.0, start, end, 2.0), pieces).zeros == (end,)


def test_of_equal_peaks_the_first_is_given():
    steps = Diagram((0.0, 1.0, 2.0, 3.0, 4.0), ((1.0,), (5.0,), (5.0 + 1e-14,), (2.0,)))
    assert steps.maximum == steps.extreme == (1, 5)


@pytest.mark.parametrize("L", [1e-9, 1e9])
def test_roots_have_all_their_digits_at_any_size(L):
    p = tuple(Polynomial.fromroots([0.13 * L, 0.57 * L, 0.91 * L]).coef)
    assert [x / L for x in roots(p, L)] == approx([0.13, 0.57, 0.91], 1e-13, 0)


@SIZES
def test_loads_are_at_one_place_only_if_rounding_alone_parts_them(L):
    shares = *(0.5 + n * 9e-13 for n in range(5)), 0.5 + 1e-9, 1 - 1e-14, 1 + 1e-14
    beam = hb.Beam(L, 1, {0: "fixed"}, [hb.PointLoad(share * L, -1) for share in shares])
    assert [x / L for x in beam.shear.breaks] == approx([0, 0.5, 0.5 + 1e-9, 1], 1e-13)
    assert [piece[0] for piece in beam.shear.pieces] == [8, 3, 2]


@SIZES
def test_hinges_and_steps_may_be_near_an_end_but_not_at_it(L):
    walls, near, at = {0: "fixed", L: "fixed"}, 1e-7 * L, 1e-11 * L
    beam = hb.Beam(L, {at: 1, L / 2: 2, L - near: 3}, walls, hinges=[near, L / 2, L / 2 + at])
    assert (list(beam.EI), beam.hinges) == ([0, L / 2, L - near], (near, L / 2))
    for EI in {near: 1, L / 2: 2}, {0: 1, L / 2: 2, L - at: 3}:
        with pytest.raises(hb.InputError, match="first must be at 0 and none at the right end"):
            hb.Beam(L, EI, walls)
    with pytest.raises(hb.InputError, match="at an end"):
        hb.Beam(L, 1, walls, hinges=(at,))


@pytest.mark.parametrize("EI", [{0: 7}, {0: 7, 2: "7 N*m**2"}])
def test_steps_that_are_all_alike_are_one_stiffness(EI):
    assert hb.Beam(5, EI, {0: "fixed"}).EI == 7


def test_a_hinge_at_zero_is_not_taken_for_none():
    with pytest.raises(hb.InputError, match="at an end"):
        hb.Beam(5, 1, {0: "fixed"}, hinges=0)


@SIZES
def test_supports_as_close_as_is_allowed_are_each_found_by_position(L):
    first, second = L / 2, L * (0.5 + 1.1e-9)
    supports = hb.Beam(L, 1, {first: "pinned", second: "roller"}).supports
    assert [supports[x + 1e-13 * L] for x in (first, second)] == ["pinned", "roller"]
    assert L * (0.5 + 1e-7) not in supports


def test_a_miss_lists_only_the_nearest_positions():
    beam = hb.Beam(20, 1, dict.fromkeys(range(21), "pinned"))
    with pytest.raises(KeyError, match="positions are 7, 8, 9, 10, 11, 12, 13, 14 m"):
        beam.reactions[10.5]
