"""The shapes that a buckled element can take, and the work of its axial force on them."""

import numpy as np
import pytest
from numpy.polynomial import Legendre
from pytest import approx

import handbook as hb
from handbook.members.slopes import slopes, translations

NODES = {"A": (1, 2, 3), "B": (3, 3, 5), "C": (3, -1, 2), "D": (5, 2, 8)}
E, IY, IZ, IYZ = 7, 3, 5, 2
COUNTS = np.array([3, 4, 2])
AXIAL = np.array([[-3, 2, 0.5, 0], [0, 0, 0, 0], [4, -1, 0.3, 0]])  # BC carries none
SHARES = np.linspace(0, 1, 9)
RANDOM = np.random.default_rng(0)
MOVES, BUBBLES = RANDOM.normal(size=24), RANDOM.normal(size=2 * (3 + 2))


@pytest.fixture(scope="module")
def bar():
    section = hb.SectionProperties(area=2, Iy=IY, Iz=IZ, J=4, Iyz=IYZ)
    return hb.Bar(NODES, ["AB", "BC", "CD"], {"A": "fixed"}, (), section, hb.Material(E=E))


def shapes(bar, moves, bubbles):
    """Each segment, with polynomials in x through its translations u, v and w."""
    sampled = translations(bar._analysis.elastic.stiffness, AXIAL, COUNTS, moves, bubbles, SHARES)
    for s, rows in zip(bar.segments, sampled, strict=True):
        yield s, [Legendre.fit(SHARES * s.length, own, 8) for own in s.axes @ rows.T]


def test_a_shape_leaves_each_node_as_the_node_moves_and_turns(bar):
    of_node = dict(zip(NODES, MOVES.reshape(4, 2, 3), strict=True))
    for s, (u, v, w) in shapes(bar, MOVES, BUBBLES):
        for node, x in zip(s.nodes, (0, s.length), strict=True):
            slide, turn = of_node[node] @ s.axes.T
            assert [u(x), v(x), w(x)] == approx(slide)
            assert [-w.deriv()(x), v.deriv()(x)] == approx(turn[1:])


def test_the_squares_of_the_bubbles_add_up_to_twice_their_strain_energy(bar):
    twice = 0
    for s, (_, v, w) in shapes(bar, 0 * MOVES, BUBBLES):
        v2, w2 = v.deriv(2), w.deriv(2)
        twice += E * (IZ * v2**2 + 2 * IYZ * v2 * w2 + IY * w2**2).integ(lbnd=0)(s.length)
    assert twice == approx(BUBBLES @ BUBBLES)


def test_the_gauss_points_give_the_work_of_a_varying_axial_force_exactly(bar):
    twice = 0
    for (s, (_, v, w)), axial in zip(shapes(bar, MOVES, BUBBLES), AXIAL, strict=True):
        N = np.polynomial.Polynomial(axial).convert(v.domain, Legendre)
        twice += (N * (v.deriv() ** 2 + w.deriv() ** 2)).integ(lbnd=0)(s.length)
    of_frame, of_bubbles, weights = slopes(bar._analysis.elastic.stiffness, AXIAL, COUNTS)
    assert weights @ (of_frame @ MOVES + of_bubbles @ BUBBLES) ** 2 == approx(twice, 1e-9)
