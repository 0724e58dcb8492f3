import numpy as np
from numpy.testing import assert_allclose
from scipy.special import spence

from handbook.sections.chi import chi


def test_it_is_the_odd_part_of_the_dilogarithm_on_the_whole_disc():
    z = np.outer([0, 1e-200, *np.linspace(0.02, 1, 50)], np.exp(1j * np.radians(range(0, 360, 3))))
    assert_allclose(chi(z), (spence(1 - z) - spence(1 + z)) / 2, rtol=0, atol=1e-13)


def test_known_values():
    catalan = 0.915965594177219
    values = chi(np.array([0, 1, -1, 1j]))
    assert_allclose(values, [0, np.pi**2 / 8, -(np.pi**2) / 8, 1j * catalan], rtol=0, atol=1e-15)
