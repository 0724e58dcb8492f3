"""Thin-wall theory, against closed forms and against the finite elements of very thin walls."""

import pytest
from pytest import approx

import handbook as hb
from handbook.sections.midline import Midline


def test_a_tube_with_two_thicknesses_has_bredts_stresses():
    tube = Midline.box(b=0.035, h=0.057, t_f=0.003, t_w=0.005)
    assert tube.flow(0, 0.3, T=35) / 0.005 == approx(1.75439e6, rel=1e-5)
    assert tube.flow(1, 0.9, T=35) / 0.003 == approx(2.92398e6, rel=1e-5)
    assert tube.J_closed == approx(4 * (0.035 * 0.057) ** 2 / (2 * 35 / 3 + 2 * 57 / 5))


def test_an_i_has_the_textbook_constants_and_shares_out_its_shear():
    beam = Midline.i_section(b=3, h=5, t_f=0.2, t_w=0.1)
    Iz = 2 * 0.2 * 3**3 / 12
    assert (beam.area, beam.Iz, beam.Iw) == approx((1.7, Iz, Iz * 5**2 / 4))
    assert (beam.force(0, Vz=8), beam.force(1, Vy=8)) == approx((8, 8 / 4))
    assert [beam.force(wall) for wall in (0, 1)] == [0, 0]


def test_a_channel_has_the_textbook_stress_and_shear_centre():
    channel = Midline.channel(b=0.025, h=0.05, t_f=0.0015, t_w=0.0025)
    assert 10 * 0.0025 / channel.J_open == approx(78.9474e6, rel=1e-6)
    assert channel.shear_centre == approx((-8.03571e-3, 0), rel=1e-6)
    assert channel.flow(1, 1, Vz=1) == approx(0, abs=1e-12)
    assert channel.force(0, Vz=1) == approx(1)


def test_an_angle_twists_about_its_heel_and_does_not_warp():
    angle = Midline([((1, 2), (4, 2), 0.1), ((1, 2), (1, 7), 0.2)])
    assert angle.shear_centre == approx((1, 2))
    assert angle.Iw == approx(0, abs=1e-12)


def test_very_thin_walls_agree_with_finite_elements():
    b, h, t = 0.08, 0.2, 0.002
    thin, solid = Midline.channel(b, h, t, t), hb.Channel(h + t, b + t / 2, t, t)
    web = t / 2 - solid.fibres.left
    assert thin.Iw == approx(solid.Iw, rel=0.01)
    assert thin.shear_centre[0] == approx(solid.shear_centre.y - web, rel=0.01)
    stress = hb.stress_at(solid, hb.Resultants(Vy=300, Vz=1000), web, h / 4)
    assert thin.flow(0, 0.75, Vy=300, Vz=1000) / t == approx(stress.xz, rel=0.01)


def test_an_open_section_has_no_flow_of_torsion():
    with pytest.raises(hb.InputError, match="open section"):
        Midline.i_section(1, 2, 0.1, 0.1).flow(0, 0.5, T=1)
