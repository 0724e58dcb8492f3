"""What lies inside a section: points, holes and other parts."""

import numpy as np
import pytest
import shapely
from pytest import approx

import handbook as hb


def holds(section, y, z):
    try:
        section.require_inside(np.array([y]), np.array([z]))
    except hb.InputError:
        return False
    return True


@pytest.mark.parametrize("size", [1e-5, 1e5])
@pytest.mark.parametrize("placed", [False, True])
def test_a_rectangle_holds_its_edges_and_nothing_past_them(size, placed):
    plate = hb.Rectangle(4 * size, 6 * size)
    plate = plate.moved() if placed else plate
    for point in size * np.array([(2, 1), (-2, 1), (1, 3), (1, -3)]):
        assert holds(plate, *point * (1 + 1e-10))
        assert not holds(plate, *point * (1 + 1e-7))


@pytest.mark.parametrize("size", [1e-5, 1e5])
@pytest.mark.parametrize("placed", [False, True])
def test_a_tube_holds_both_its_rims_to_five_figures(size, placed):
    tube = hb.Tube(10 * size, 6 * size)
    tube = tube.moved() if placed else tube
    angles = np.linspace(0, 2 * np.pi, 97)
    for radius in 3 * size, 5 * size:
        tube.require_inside(radius * np.cos(angles), radius * np.sin(angles))
    for radius in 2.9998 * size, 5.0002 * size:
        assert not holds(tube, 0.6 * radius, -0.8 * radius)


@pytest.mark.parametrize("section", [hb.Circle(7), hb.Tube(7, 2), hb.Box(7, 9, 1, 3)])
def test_the_tolerance_just_covers_the_gap_between_the_region_and_the_arcs(section):
    arc = section.outline.arcs[0]
    on_arc = shapely.points(arc.at(arc.start + np.linspace(0, 0.02, 101)))
    gap = shapely.distance(section.region, on_arc).max()
    assert 0.8 < gap / section.tolerance < 0.95


def test_a_round_hole_may_come_near_an_edge_but_not_touch_it():
    plate, hole = hb.Rectangle(4, 6), hb.Circle(2).turned(0.004)  # a chord faces the edge
    assert plate.without(hole.moved(0.999)).area == approx(24 - np.pi)
    with pytest.raises(hb.InputError, match="clear of its edges"):
        plate.without(hole.moved(1))


def test_a_core_stays_in_its_box_however_the_parts_are_grouped():
    box, core, plate = hb.Box(4, 4, 0.5), hb.Rectangle(2, 1), hb.Rectangle(10, 1).moved(z=2.5)
    section = hb.Compound([box, hb.Compound([core, plate])]).moved(3, 1)
    assert section.region.area == approx(7 + 2 + 10)
    assert hb.stress_at(section, hb.Resultants(N=19), 3, 1).xx == approx(1)
    with pytest.raises(hb.InputError, match="overlap"):
        hb.Compound([section, core.moved(3, 1)])


def test_a_hole_may_be_a_compound_with_a_part_in_its_own_hollow():
    hole = hb.Compound([hb.Rectangle(2, 1), hb.Box(4, 4, 0.5)])
    assert hb.Rectangle(6, 8).without(hole).region.area == approx(48 - 2 - 7)
