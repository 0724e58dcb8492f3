from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from numpy.testing import assert_allclose

import handbook as hb

AWKWARD = [
    (hb.Stress(100), 100),
    (hb.Stress(30, 30, 30), 0),
    (hb.Stress(), 0),
    (hb.Stress(1e9, 1e9, 1e9, xy=1), np.sqrt(3)),
]


@pytest.mark.parametrize(("stress", "von_mises"), AWKWARD)
def test_repeated_roots_give_orthonormal_directions(stress, von_mises):
    assert_allclose(stress.directions @ stress.directions.T, np.eye(3), atol=1e-14)
    assert hb.equivalent_stress(stress, "von-mises") == pytest.approx(von_mises, rel=1e-14)


def test_a_large_pressure_does_not_blur_a_small_shear():
    stress = hb.Stress(1e15, 1e15, 1e15, xy=0.01)
    assert stress.max_shear == pytest.approx(0.01, rel=1e-12)
    assert_allclose(stress.directions[0], [0.5**0.5, 0.5**0.5, 0], atol=1e-12)


def test_the_largest_shear_may_lie_out_of_the_plane():
    stress = hb.Stress(100, 50)
    assert (stress.in_plane().max_shear, stress.max_shear) == (25, 50)
    assert hb.equivalent_stress(stress, "tresca") == 100
    assert stress.mohr_circles == ((50, 50), (75, 25), (25, 25))


def test_principal_stresses_are_the_ordered_roots_of_the_cubic(states):
    s, (i1, i2, i3) = states.principal, states.invariants
    assert (np.diff(s, axis=0) <= 0).all()
    assert_allclose(s**3 - i1 * s**2 + i2 * s - i3, 0, atol=1e-12 * 300e6**3)


def test_the_principal_axes_are_right_handed_and_free_of_shear(states):
    turned = states.rotated(states.directions)
    assert_allclose(turned.components[:3], states.principal, atol=1e-5)
    assert_allclose(turned.components[3:], 0, atol=1e-5)
    assert_allclose(np.linalg.det(np.moveaxis(states.directions, -1, 0)), 1)


@pytest.mark.parametrize(("plane", "first"), [("xy", "xx"), ("yz", "yy"), ("zx", "zz")])
def test_turning_by_the_in_plane_angle_reaches_the_maximum(states, plane, first):
    extremes = states.in_plane(plane)
    assert_allclose(getattr(states.turned(extremes.angle, plane), first), extremes.maximum)
    assert_allclose(states.turned(0.7, plane).invariants, states.invariants, rtol=1e-9)


def test_signs_of_a_turn():
    assert hb.Stress(xy=1).turned("45 deg").components == pytest.approx((1, -1, 0, 0, 0, 0))
    assert hb.Stress(yy=1, xy=-0.0).in_plane().angle == np.pi / 2


def test_every_cut_lies_between_the_three_circles(states):
    normal = [0.3, -0.5, 0.9]
    sigma, tau = states.along(normal), states.shear_on(normal)
    outer, *inner = (np.hypot(sigma - c.centre, tau) - c.radius for c in states.mohr_circles)
    assert (outer <= 0).all()
    assert (np.array(inner) >= 0).all()


def test_the_two_parts_add_up_to_the_state(states):
    assert_allclose((states.hydrostatic + states.deviatoric).matrix, states.matrix, atol=1e-6)
    assert_allclose(states.deviatoric.mean, 0, atol=1e-6)
    assert not states.hydrostatic.max_shear.round(6).any()


def test_arrays_broadcast_and_match_single_states():
    grid = hb.Stress(xx=[[1.0], [-2.0]], yz=[3.0, 4.0, 5.0])
    assert grid.principal.shape == (3, 2, 3)
    assert_allclose(grid.directions[..., 1, 2], hb.Stress(xx=-2, yz=5).directions)
    assert np.array([1, 2]) * hb.Stress(3) == hb.Stress([3, 6])
    assert hb.Stress(xx=[]).principal.shape == (3, 0)


def test_six_arrays_may_differ_in_shape_or_hold_whole_numbers():
    mixed = hb.Stress(np.array([1.0, 2.0]), *np.ones((5, 1)))
    assert mixed == hb.Stress([1, 2], 1, 1, 1, 1, 1)
    pressed = hb.Stress(*np.outer([1, 1, 1, 0, 0, 0], [-(10**8)]))
    assert_allclose(pressed.invariants.I3, -1e24)  # which no integer of 64 bits holds


def test_a_state_equals_only_the_same_state_of_the_same_kind():
    assert hb.Stress(3) != hb.Stress(3, xy=1)
    assert hb.Stress(3) != hb.Strain(3)
    assert hb.Stress(3) != 3
    with pytest.raises(TypeError):
        hb.Stress(3) + hb.Strain(3)


def test_the_first_two_directions_point_along_their_largest_component(states):
    leading = states.directions[:2]
    assert (leading.max(axis=1) > -leading.min(axis=1)).all()
    plain = hb.Stress(1, 3, 2, xy=-1).directions
    assert not np.signbit(plain[plain == 0]).any()


def test_axes_need_be_unit_vectors_only_to_six_digits():
    assert hb.Stress(3).rotated((1 + 0.48e-6) * np.eye(3)).xx == pytest.approx(3)
    with pytest.raises(hb.InputError, match="unit vectors"):
        hb.Stress(3).rotated((1 + 0.52e-6) * np.eye(3))


def test_a_state_cannot_be_changed_from_outside():
    source = np.array([1.0, 2.0])
    stress = hb.Stress(xx=source)
    source[0] = 9
    assert stress.xx[0] == 1
    assert len({hb.Stress(1), hb.Stress("1 Pa")}) == 1
    with pytest.raises(FrozenInstanceError):
        stress.xx = 0
    with pytest.raises(ValueError, match="read-only"):
        stress.principal[0] = 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hb.Stress(xy="3 kN"), "xy = '3 kN'.*force"),
        (lambda: hb.Stress(*np.diag([1, 1, 1, 1, np.nan, 1])), "yz must be finite"),
        (lambda: hb.Stress([1, 2], [1, 2, 3]), r"xx \(2,\), yy \(3,\)"),
        (lambda: hb.Stress([1, 2]).turned([1, 2, 3]), "broadcast"),
        (lambda: hb.Stress().turned(1, "xx"), "plane = 'xx'"),
        (lambda: hb.Stress().rotated(2 * np.eye(3)), "unit vectors"),
        (lambda: hb.Stress().along([0, 0, 0]), "not all zero"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(hb.InputError, match=cause):
        call()
