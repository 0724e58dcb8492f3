"""A member becomes tables of polynomials, each of which can be searched in one way."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb
from handbook.design.stretches import Stretch, stretches_of, tables

TUBE = hb.Tube(0.3, 0.2)


def stretch(pressure=None, **polynomials):
    rows = [polynomials.get(name, [0, 0, 0]) for name in ("N", "Vy", "Vz", "T", "My", "Mz")]
    return Stretch(3, 5, np.array(rows, float), TUBE, pressure)


def test_a_stretch_of_a_beam_gives_the_beam_s_own_forces_between_its_ends():
    loads = [hb.PointLoad(0.2, -3), hb.LineLoad(0.3, 0.9, -5)]
    beam = hb.Beam(0.9, supports={0: "fixed"}, loads=loads)
    *_, last = stretches_of(TUBE, beam, None)
    assert (last.x(0), last.x(0.25), last.x(1)) == (0.3, approx(0.45), 0.9)  # the ends exactly
    assert (last.at(0.25).Vz, last.at(0.25).My) == approx((-5 * 0.45, 5 * 0.45**2 / 2))


def test_one_section_is_one_row_and_has_no_place():
    loads = hb.Resultants(1, 2, 3, 4, 5, 6)
    (table,) = tables(stretches_of(TUBE, loads, None), True)
    assert table.loads.tolist() == [[[1], [2], [3], [4], [5], [6]]]
    assert hb.critical_point(TUBE, loads, "tresca").x is None


@pytest.mark.parametrize("shear", ["Vy", "Vz"])
def test_stretches_are_gathered_by_whether_they_are_curved_and_sheared(shear):
    straight, curved, force = {"My": [1, 2, 0]}, {"Mz": [1, 2, 3]}, {shear: [4, 0, 0]}
    kinds = straight, curved, straight | force, curved | force, curved | {"T": [5, 0, 0]}
    stretches = [stretch(**kind) for kind in kinds]
    found = {tuple(table.stretch): table for table in tables(stretches, True)}
    assert set(found) == {(0, 0), (1, 4), (2, 2), (3,)}
    assert found[2, 2].share.tolist() == [0, 1]  # a straight one is searched at its ends only
    assert found[2, 2].loads[:, 4].tolist() == [[1], [1 + 2 * 2]]
    assert found[3,].loads[0, 5].tolist() == [1, 2 * 2, 3 * 2**2]
    assert {tuple(table.stretch) for table in tables(stretches, False)} == {(0, 2, 0, 2), (1, 3, 4)}


def test_a_torque_counts_when_transverse_shear_is_left_out():
    (table,) = tables([stretch(Vy=[3, 0, 0], Vz=[4, 0, 1], T=[5, 0, 0], My=[0, 0, 1])], False)
    assert table.loads[0, 1:4, 0].tolist() == [0, 0, 5]


def test_a_pressure_adds_its_thrust_and_two_constant_rows():
    (table,) = tables([stretch(hb.Pressure(7, 2), N=[1, 0, 1])], True)
    thrust = np.pi / 4 * (7 * 0.2**2 - 2 * 0.3**2)
    expected = [[1 + thrust, 0, 4], *[[0, 0, 0]] * 5, [7, 0, 0], [2, 0, 0]]
    assert table.loads == approx(np.array([expected]))
