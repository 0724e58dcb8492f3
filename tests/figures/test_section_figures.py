import numpy as np
import pytest

import handbook as hb
from handbook import figures

ANGLE = hb.Polygon(np.array([(0, 0), (6, 0), (6, 1), (1, 1), (1, 10), (0, 10)]) / 100)
LOADS = hb.Resultants(N=20e3, Vy=10e3, Vz=15e3, T=45e3, My=30e3, Mz=-80e3)
FLAT = hb.Rectangle("197 mm", "98.5 mm")


@pytest.mark.parametrize("section", [FLAT, ANGLE, hb.Tube(0.1, 0.08), hb.profile("GOST U10")])
def test_no_label_covers_anything(drawn, section):
    made = [figures.cross_section(section), figures.kern(section)]
    for loads in LOADS, hb.Resultants(N=-1e4), hb.Resultants(My=1e3), hb.Resultants():
        made.append(figures.normal_stress(section, loads))
    assert [drawn(figure).collisions() for figure in made] == [[]] * len(made)


def test_the_corners_carry_their_stresses(drawn):
    post = hb.Rectangle("80 mm", "40 mm")
    texts = drawn(figures.normal_stress(post, hb.eccentric_force(post, -40e3, 0.04, -0.01))).texts
    assert {"43.75", "6.25", "−31.25", "−68.75", "neutral axis", "load line"} <= set(texts)


def test_the_map_and_the_plot_mark_the_hand_points_and_the_peak(drawn):
    field = figures.Field(FLAT, LOADS, "tresca", transverse_shear=False)
    for figure in map(drawn, (field.over_section(), field.round_outline(220e6))):
        assert {"A 220.8", "B 213.9", "C 198.0", "peak 232.0"} <= set(figure.texts)
        assert not figure.collisions()


@pytest.mark.parametrize("torque", [1, -1])
def test_shear_flows_the_way_the_torque_turns(drawn, torque):
    tube = figures.shear_stress(hb.Tube(2, 1), hb.Resultants(T=torque))
    for figure in figures.shear_flow(FLAT, torque), tube:
        turns = {np.sign(y * dz - z * dy) for (y, z), (dy, dz) in drawn(figure).arrows("green")}
        assert turns == {torque}


def test_each_resultant_that_acts_has_its_distribution():
    assert len(figures.distributions(FLAT, LOADS)) == 6
    assert list(figures.distributions(FLAT, hb.Resultants(T=1))) == [r"$\tau$ from $T$, MPa"]
