"""Sections and their stresses against the finite elements of sectionproperties.

Its x, y and z are our y, z and x, so both sets of axes are right-handed.
"""

import numpy as np
import pytest
import shapely
from numpy.testing import assert_allclose
from pytest import approx

import handbook as hb

ROUNDING = 1e-9  # its quadrature is exact on straight edges, as our sums are
CHORDS = 1e-3  # it draws an arc as chords, and we do not


@pytest.fixture(scope="module")
def library(peer):
    return peer("sectionproperties.pre.library")


@pytest.fixture(scope="module")
def analyse(peer):
    def analysed(geometry, largest_element=0):
        section = peer("sectionproperties.analysis").Section(geometry.create_mesh(largest_element))
        section.calculate_geometric_properties()
        return section

    return analysed


def assert_same_properties(ours, theirs, tolerance):
    assert ours.area == approx(theirs.get_area(), tolerance)
    assert ours.centroid == approx(theirs.get_c(), abs=tolerance * ours.extent)
    Iy, Iz, Iyz = theirs.get_ic()
    assert (ours.Iy, ours.Iz) == approx((Iy, Iz), tolerance)
    assert ours.Iyz == approx(Iyz, abs=tolerance * np.sqrt(Iy * Iz))
    assert ours.moduli == approx(theirs.get_z(), tolerance)
    assert ours.principal[:2] == approx(theirs.get_ip(), tolerance)
    assert np.sin(ours.principal.angle - np.radians(theirs.get_phi())) == approx(0, abs=tolerance)


def star(random, least, most):
    angle = (np.arange(9) + random.uniform(0, 0.8, 9)) * 2 * np.pi / 9
    return (random.uniform(least, most, 9) * [np.cos(angle), np.sin(angle)]).T


@pytest.mark.parametrize("seed", range(6))
def test_polygons_with_and_without_a_hole(peer, analyse, seed):
    random = np.random.default_rng(seed)
    shift = random.normal(0, 10, 2)
    points, holes = star(random, 2, 5) + shift, [star(random, 0.5, 1) + shift] * (seed % 2)
    ours = hb.Polygon(points, holes)
    theirs = analyse(peer("sectionproperties.pre").Geometry(shapely.Polygon(points, holes)))
    assert_same_properties(ours, theirs, ROUNDING)

    N, My, Mz = random.normal(size=3)
    sigma = theirs.calculate_stress(n=N, mxx=My, myy=Mz).get_stress()[0]["sig_zz"]
    greatest, least = hb.extreme_stresses(ours, hb.Resultants(N=N, My=My, Mz=Mz))
    assert (greatest.value, least.value) == approx((sigma.max(), sigma.min()), ROUNDING)


def test_a_compound_of_plates(library, analyse):
    plates = [(2, 20, 0, 0), (12, 2, 3, 11), (8, 4, -2, -12)]  # b, h and the centre
    ours = hb.Compound([hb.Rectangle(b, h).moved(y, z) for b, h, y, z in plates])
    web, top, bottom = (
        library.rectangular_section(d=h, b=b).shift_section(y - b / 2, z - h / 2)
        for b, h, y, z in plates
    )
    assert_same_properties(ours, analyse(web + top + bottom), ROUNDING)


def test_a_compound_of_a_filleted_profile_and_a_tube(library, analyse):
    sizes = {"d": 20, "b": 10, "t_f": 0.85, "t_w": 0.56, "r": 1.2}
    profile = library.i_section(**sizes, n_r=16).align_center().rotate_section(30, (0, 0))
    tube = library.circular_hollow_section(d=8, t=1, n=128).shift_section(15, 5)
    parts = [hb.ISection(20, 10, 0.56, 0.85, 1.2).turned("30 deg"), hb.Tube(8, 6).moved(15, 5)]
    assert_same_properties(hb.Compound(parts), analyse(profile + tube), CHORDS)


@pytest.fixture(
    scope="module", params=[hb.Rectangle(2, 1), hb.Rectangle(1, 3), hb.Tube(2, 1.4)], ids=repr
)
def twins(request, library, analyse):
    """A section of ours, and theirs with its torsion solved."""
    ours = request.param
    if isinstance(ours, hb.Rectangle):
        geometry = library.rectangular_section(d=ours.h, b=ours.b).align_center()
    else:
        geometry = library.circular_hollow_section(ours.d, (ours.d - ours.d_inner) / 2, n=160)
    theirs = analyse(geometry, ours.area / 400)
    theirs.calculate_warping_properties()
    return ours, theirs


def test_the_torsion_constant(twins):
    ours, theirs = twins
    assert theirs.get_j() == approx(hb.torsion(ours).J, CHORDS)  # the mesh's own error is smaller


@pytest.mark.parametrize("seed", range(3))
def test_the_stress_field_and_its_peak(twins, seed):
    ours, theirs = twins
    random = np.random.default_rng(seed)
    sizes = [ours.area, 3 * hb.torsion(ours).W, ours.Wy, ours.Wz]  # torsion keeps it off a corner
    N, T, My, Mz = sizes * random.uniform(0.5, 1, 4) * random.choice([-1, 1], 4)
    loads = hb.Resultants(N=N, T=T, My=My, Mz=Mz)
    field = theirs.calculate_stress(n=N, mzz=T, mxx=My, myy=Mz).get_stress()[0]

    y, z = np.transpose(theirs.mesh["vertices"])
    if isinstance(ours, hb.Tube):  # the chords of its bore pass through our hole
        y, z = np.maximum(1, ours.d_inner / 2 / np.hypot(y, z)) * [y, z]
    stress = hb.stress_at(ours, loads, y, z)
    assert_allclose(stress.xx, field["sig_zz"], 0, CHORDS * np.abs(stress.xx).max())
    # Its shear stress is linear in each element. In a corner the true stress is zero and its
    # gradient infinite, and there the elements are out by up to a tenth of the largest stress.
    error = np.hypot(stress.xy - field["sig_zx"], stress.xz - field["sig_zy"])
    error /= abs(T) / hb.torsion(ours).W
    from_corners = np.min([np.hypot(y - a, z - b) for a, b in ours.outline.corners], axis=0)
    assert error[from_corners > 0.25].max() < 0.01
    assert error.mean() < 0.002

    peaks = {"von-mises": field["sig_vm"], "tresca": field["sig_11"] - field["sig_33"]}
    for theory, at_nodes in peaks.items():
        peak = hb.critical_point(ours, loads, theory)
        assert peak.equivalent == approx(at_nodes.max(), 3e-3)  # that error, away from corners
