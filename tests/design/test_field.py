"""Which loads the stress at a point counts, and which it takes for rounding."""

import numpy as np
import pytest

import handbook as hb
from handbook.design.field import SectionStress


def two_bars(size):
    return hb.Compound([hb.Rectangle(size, size).moved(z=z) for z in (0, 2 * size)])


@pytest.mark.parametrize("force", [{"Vy": 3}, {"Vy": -3}, {"Vz": -3}])
def test_either_shear_force_in_either_sense_is_said_to_be_left_out(force):
    stress = hb.stress_at(two_bars(0.1), hb.Resultants(N=5, **force), 0, 0)
    assert stress.shear_left_out
    assert repr(stress).endswith("transverse shear left out>")


def test_a_stress_made_from_components_leaves_nothing_out():
    assert not SectionStress(xx=3).shear_left_out


@pytest.mark.parametrize("size", [1e-4, 1e3])
def test_a_torque_is_rounding_only_beside_a_force_times_the_size(size):
    section = two_bars(size)
    torque = -7 * section.extent
    assert hb.stress_at(section, hb.Resultants(N=7, T=0.7e-9 * torque), 0, 0).xy == 0
    with pytest.raises(hb.InputError, match="apart"):
        hb.stress_at(section, hb.Resultants(N=7, T=1.4e-9 * torque), 0, 0)


def test_no_share_shows_a_negative_zero():
    shares = hb.stress_at(hb.Rectangle(2, 3), hb.Resultants(My=-5), 0.5, 0).shares
    assert list(shares) == ["N", "Vy", "Vz", "T", "My", "Mz"]
    assert not np.signbit([share.components for share in shares.values()]).any()
