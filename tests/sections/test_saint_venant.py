"""What the finite elements promise of a free surface, of symmetry and of their samples."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy.spatial import KDTree

import handbook as hb
from handbook.sections.edges import Edges
from handbook.sections.mesh import Mesh
from handbook.sections.outline import Outline
from handbook.sections.saint_venant import solve
from handbook.sections.section import Placed


@pytest.fixture
def channel():
    return hb.Polygon([(0, 0), (7, 0), (7, 3), (3, 3), (3, 6), (7, 6), (7, 9), (0, 9)])


def test_no_stress_crosses_a_free_face_or_stays_in_a_square_corner(channel):
    warping = channel.warping
    y, z = warping.nodes.T
    back, top = np.isclose(y, 0), np.isclose(z, 9)
    assert min(back.sum(), top.sum()) > 10
    assert_allclose(warping.nodal[:, 0, back], 0, atol=1e-12)
    assert_allclose(warping.nodal[:, 1, top], 0, atol=1e-12)


def test_a_re_entrant_corner_is_not_taken_for_a_free_face(channel):
    tau_xy, tau_xz = channel.warping.at(3, 3)[0]
    assert tau_xy == approx(-tau_xz, 0.5)  # it flows round the corner
    assert np.hypot(tau_xy, tau_xz) > 1 / channel.warping.W


@pytest.mark.parametrize("degrees", [0, 45, 90, 135])
def test_the_shear_centre_lies_exactly_on_an_axis_of_symmetry(channel, degrees):
    turned = channel.turned(f"{degrees} deg")
    upright = complex(*np.subtract(channel.shear_centre, channel.centroid))
    offset = complex(*np.subtract(turned.shear_centre, turned.centroid))
    offset /= np.exp(1j * np.radians(degrees))
    assert offset.real == approx(upright.real, 2e-3)
    assert offset.imag == approx(0, abs=1e-12)


def test_a_seam_does_not_hide_symmetry_and_an_arc_can_break_it():
    seamed = hb.Compound([hb.Rectangle(5, 1).moved(0, 2), hb.Rectangle(5, 3)]).turned(0.3)
    assert seamed.shear_centre == approx(seamed.centroid, abs=1e-14)
    half = hb.Semicircle(2)
    assert np.hypot(*np.subtract(half.shear_centre, half.centroid)) == approx(
        8 / (5 * np.pi) - 4 / (3 * np.pi), 1e-3
    )


def test_one_corner_on_an_axis_is_no_symmetry():
    scalene = hb.Polygon([(6, 0), (-1, 2), (-5, -2)])
    y, z = scalene.shear_centre
    assert abs(z) > 0.1
    assert complex(*scalene.turned(1).shear_centre) == approx(complex(y, z) * np.exp(1j), 1e-3)


def test_holes_that_balance_each_other_still_move_the_shear_centre():
    holes = hb.Rectangle(1, 4).moved(4), hb.Rectangle(4, 1).moved(-4)
    section = hb.Rectangle(14, 6).without(holes[0]).without(holes[1])
    assert section.centroid == approx((0, 0))
    assert abs(section.shear_centre.y) > 0.1


def test_shear_in_a_rectangle_is_the_exact_parabola():
    warping = hb.Polygon([(1, 2), (4, 2), (4, 2.8), (1, 2.8)]).warping
    across = (warping.nodes - (2.5, 2.4)) / (1.5, 0.4)
    parabolas = 1.5 / 2.4 * (1 - across.T**2)
    assert_allclose(warping.nodal[1:], np.eye(2)[..., None] * parabolas, atol=1e-9)


def test_the_warping_constant_is_taken_about_the_shear_centre():
    """A thin semicircular arc has Iw = (π³/12 − 8/π)·R⁵·t, and its shear centre at 4R/π."""
    R, t = 3, 0.05
    ring = [(0, -R - t / 2, np.pi), (0, R + t / 2, 0), (0, R - t / 2, -np.pi), (0, t / 2 - R, 0)]
    arc = Placed(Outline((np.array(ring),)))
    assert arc.shear_centre == approx((4 * R / np.pi, 0), 1e-3)
    assert arc.Iw == approx((np.pi**3 / 12 - 8 / np.pi) * R**5 * t, 3e-3)


def test_sections_that_differ_in_size_and_place_share_one_solution():
    plain = hb.Triangle(3, 2).warping
    for shift in 0.7, -0.7, 1 / 3, -1.9:  # rounding leaves the apex on either side of zero
        other = hb.Triangle(0.3, 0.2).moved(shift, 0.1)
        assert other.warping._shape is plain._shape
        scale = other.extent / 3
        assert approx(plain.J * scale**4, rel=1e-9, abs=0) == other.warping.J
        assert other.warping.Iw == approx(plain.Iw * scale**6, rel=1e-9, abs=0)


def test_samples_are_dense_but_none_is_needless():
    warping = hb.Triangle(3, 2).warping
    corners = warping.nodes[warping.triangles]
    centres = corners.mean(axis=1)
    gap, _ = KDTree(warping.samples).query(centres)
    assert (gap < 0.2 * np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)).all()
    assert (
        KDTree(warping.samples).query_ball_point(warping.nodes, 1e-9, return_length=True) == 1
    ).all()
    assert len(warping.samples) < 6000


def test_samples_follow_each_rim_from_face_to_face(channel):
    warping = channel.warping
    offset = (warping.samples - (3, 3)) @ (1, 1j)
    on_rim = offset[np.isclose(np.abs(offset), 51 / 40)]
    degrees = np.sort(np.degrees(np.angle(-on_rim * np.sqrt(-1j))))
    assert degrees[[0, -1]] == approx([-135, 135])
    assert np.diff(degrees).max() < 4.1
    assert len(degrees) < 72


def test_a_triangle_that_its_curved_side_folds_is_refused():
    def triangle(sweep):
        corners = np.array([-1 - 0.2j, 1 - 0.2j, 0.4j])
        edges = Edges(corners, np.array([sweep, 0, 0]), np.zeros(3, int))
        return solve(Mesh(edges, corners, np.array([[0, 1, 2]])))

    assert 0 < triangle(-0.4).J < triangle(0).J
    with pytest.raises(hb.InputError, match="cusp"):
        triangle(-2)
