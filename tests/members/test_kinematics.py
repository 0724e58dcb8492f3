"""Motions that nothing holds: which they are, and where they are taken as zero."""

import numpy as np
import pytest
from pytest import approx

import handbook as hb


def gearbox(torque, axis=(1, 0, 0), **supports):
    axis = np.array(axis) / np.linalg.norm(axis)
    nodes = {name: x * axis for name, x in zip("AGHB", (0, 0.06, 0.18, 0.25), strict=True)}
    loads = [
        {"node": "G", "force": (0, 3183, -1159), "moment": 318.3 * axis},
        {"node": "H", "force": (0, 8488, 3089), "moment": -torque * axis},
    ]
    return hb.Bar(nodes, ["AG", "GH", "HB"], {"A": "pinned", "B": "roller"} | supports, loads)


@pytest.mark.parametrize("more", [{}, {"G": "roller"}, {"axis": (1, 0, 1e-4)}])
def test_torques_that_balance_to_their_rounding_are_accepted(more):
    bar = gearbox(318.28, **more)
    assert "0.02 N·m" in bar.notes[0]
    assert gearbox(318.3, **more).notes == ()
    assert bar.reactions["B"].force == approx(gearbox(318.3, **more).reactions["B"].force, abs=0.01)
    assert gearbox(316.8, **more).notes
    with pytest.raises(hb.InputError, match=r"mechanism.* 1\.7 N·m \(0\.53 %\).*hold rx at A"):
        gearbox(316.6, **more)
