"""Beams with steps, hinges and springs, which are solved by transfer matrices."""

import pytest
from pytest import approx

import handbook as hb


def test_a_couple_and_a_force_on_the_first_end_of_a_stepped_beam():
    loads = [hb.Couple(0, 12), hb.PointLoad(0, -5)]
    beam = hb.Beam(6, {0: 2, 1: 3}, {2: "pin", 6: "roller"}, loads)
    assert [force for force, _ in beam.reactions.values()] == approx([10.5, -5.5])


@pytest.mark.parametrize("load", [-1e-20, -7.3, 7.3, 1e20])
def test_a_span_hung_beyond_the_loads_carries_exactly_nothing(load):
    supports = {0: "fixed", 6.1: hb.Spring(5), 10: "roller"}
    beam = hb.Beam(10, {0: 3, 1.3: 7}, supports, [hb.PointLoad(2.2, load)], hinges=[3.7, 6.1])
    assert beam.reactions[0] == approx((-load, -2.2 * load), 1e-12, 0)
    assert [beam.reactions[6.1].force, beam.reactions[10].force, beam.moment(5)] == [0, 0, 0]
    assert beam.deflection(8) == 0
