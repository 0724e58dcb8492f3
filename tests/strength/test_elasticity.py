import pytest
from numpy.testing import assert_allclose

import handbook as hb

E, NU = 200e9, 0.3
STEEL = hb.Material(E=E, poisson=NU)


def test_hookes_law_inverts(states):
    assert_allclose(hb.strain(states, STEEL).stress(STEEL).matrix, states.matrix, atol=1e-5)


def test_a_gauge_on_the_diagonal_of_pure_shear():
    strain = hb.strain(hb.Stress(xz=80e6), STEEL)
    assert strain.along([1, 0, 1]) == pytest.approx((1 + NU) * 80e6 / E)
    assert strain.along([1, 0, -1]) == pytest.approx(-(1 + NU) * 80e6 / E)
    assert strain.volumetric == 0


def test_energies_match_their_closed_forms_in_the_invariants(states):
    i1, i2, _ = states.invariants
    energy = hb.strain_energy(states, STEEL)
    assert_allclose(energy.total, (i1**2 - 2 * (1 + NU) * i2) / (2 * E))
    assert_allclose(energy.volume, (1 - 2 * NU) * i1**2 / (6 * E))
    assert_allclose(energy.distortion, (1 + NU) * (i1**2 - 3 * i2) / (3 * E))


def test_an_incompressible_material_has_strain_but_no_inverse():
    rubber = hb.Material(E=1, poisson=0.5)
    strain = hb.strain(hb.Stress(3), rubber)
    assert strain.volumetric == 0
    with pytest.raises(hb.InputError, match="pressure undetermined"):
        strain.stress(rubber)


def test_a_missing_constant_is_named():
    with pytest.raises(hb.InputError, match=r"Material\(E=\.\.\.\)"):
        hb.strain(hb.Stress(1), hb.Material(poisson=0.3))


@pytest.mark.parametrize("law", [hb.strain, hb.strain_energy])
@pytest.mark.parametrize("given", [100e6, hb.Strain(1e-3)])
def test_a_number_or_a_strain_is_not_taken_for_a_stress(law, given):
    with pytest.raises(hb.InputError, match="must be a Stress"):
        law(given, STEEL)
