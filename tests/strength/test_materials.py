from dataclasses import asdict, replace

import pytest
from pytest import approx

import handbook as hb
from handbook.errors import InputWarning
from handbook.strength.catalogue import entries, entry, material


def test_the_repr_shows_later_fields_only_where_they_are_set():
    first = "Material(allowable=1.0, allowable_compression=None, poisson=None, E=None"
    assert repr(hb.Material(1)) == first + ")"
    assert repr(hb.Material(1, density=2)) == first + ", density=2.0)"


def test_a_material_is_a_value():
    steel = material("S355")
    assert {hb.Material(**asdict(steel))} == {steel}
    assert replace(steel, E="200 GPa").yield_strength == 355e6
    assert (approx(81e9, 0.005), None) == (steel.G, hb.Material(E=1).G)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("S355", ["s 355", "S355JR", "S355J2+N", "steel S355", "EN S355 J0"]),
        ("A36", ["ASTM A36", "A-36 steel", "structural steel, ASTM-A36"]),
        ("1020 HR", ["1020", 1020, "AISI 1020", "SAE1020 hot-rolled steel"]),
        ("1045 CD", ["AISI 1045 cold drawn", "1045_cd", "aisi_1045_cold_drawn"]),
        ("4140 normalised", ["AISI 4140, normalized"]),
        ("304", ["SS304", "304SS", "AISI 304 stainless steel", "type 304"]),
        ("6061-T6", ["6061 t6", "Al6061-T6", "aluminum 6061-T6", "EN AW-6061 T6", "AA6061T6"]),
        ("Ti-6Al-4V", ["ti6al4v", "Ti-64", "titanium grade 5", "Ti-6Al-4V titanium alloy"]),
        ("grey cast iron", ["gray cast iron", "Grey iron", "cast iron, gray", "ASTM A48 class 20"]),
    ],
)
def test_a_name_is_read_as_people_write_it(name, spellings):
    assert {entry(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize("name", ["6061", "aluminium 2024", "brass", "cast iron"])
def test_a_name_that_leaves_the_kind_open_warns(name):
    with pytest.warns(InputWarning, match="is taken as"):
        material(name)


@pytest.mark.parametrize(
    "name", ["", "steel", "iron", "grade 5", "S460", "304L", "6061-T4", "aluminium 1045", None]
)
def test_another_material_is_never_taken_for_a_known_one(name):
    with pytest.raises(hb.InputError, match=r"The names are S235.*give its own"):
        material(name)


@pytest.mark.parametrize("found", entries(), ids=lambda found: found.name)
def test_every_entry_is_sourced_and_in_si(found):
    m = found.material
    assert entry(found.name) == found
    assert found.basis in ("minimum", "typical")
    assert all([found.condition, found.strengths_from, found.constants_from])
    assert 3000 < (m.E / m.density) ** 0.5 < 5300  # the speed of sound in a bar of metal, in m/s
    assert 1e-3 < m.ultimate / m.E < 1e-2
    assert 8e-6 < m.expansion < 25e-6
    assert m.allowable is None


def test_a_factor_of_safety_divides_the_strength_that_governs():
    steel, iron = (material(name).with_safety_factor(2) for name in ("A36", "grey cast iron"))
    assert (steel.allowable, steel.allowable_compression, steel.k) == (125e6, None, 1)
    assert (iron.allowable, iron.allowable_compression) == (70e6, 285e6)
    assert material("grey cast iron").k == iron.k


def test_without_an_allowable_the_factor_of_safety_is_against_failure():
    assert hb.safety_factor(hb.Stress(125e6), "von-mises", material("A36")) == approx(2)
    assert hb.safety_factor(hb.Stress(-57e6), "mohr", material("grey iron")) == approx(10)


def test_with_an_allowable_the_factor_of_safety_is_against_that():
    steel = material("A36").with_safety_factor(2)
    assert hb.safety_factor(hb.Stress(125e6), "von-mises", steel) == approx(1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hb.utilisation(hb.Stress(), "tresca", material("A36")), "with_safety_factor"),
        (
            lambda: hb.size(hb.Circle, hb.Resultants(My=1), "tresca", material("A36")),
            "with_safety_factor",
        ),
        (lambda: hb.utilisation(hb.Stress(), "mohr", material("grey iron")), "with_safety_factor"),
        (lambda: hb.utilisation(hb.Stress(), "mohr", hb.Material(E=1)), r"Material\(allowable="),
        (lambda: hb.safety_factor(hb.Stress(), "mohr", hb.Material(E=1)), r"Material\(allowable="),
        (lambda: hb.strain(hb.Stress(), hb.Material(ultimate=1)), r"Material\(E="),
        (lambda: hb.utilisation(hb.Stress(), "tresca", "A36"), r"hb\.material\("),
        (lambda: hb.strain(hb.Stress(), "A36"), r"hb\.material\('A36'\)"),
        (lambda: material("A36").with_safety_factor(0.6), "at least 1"),
        (lambda: hb.Material(1).with_safety_factor(2), "give the material a yield_strength"),
        (lambda: hb.Material(yield_strength=2, ultimate=1), "is above ultimate"),
        (lambda: hb.Material(ultimate_compression=1), "needs ultimate"),
    ],
)
def test_a_refusal_says_what_to_do(call, cause):
    with pytest.raises(hb.InputError, match=cause):
        call()


def test_an_expansion_without_its_power_of_ten_warns():
    with pytest.warns(InputWarning, match="12e-6"):
        hb.Material(expansion=12)


@pytest.mark.parametrize(
    ("a", "b", "factor"),
    [(15, 10, 2), (15, -15, 2), (15, -5, 2), (0, -60, 2), (-20, -60, 2), (10, -40, 12 / 7)],
)
def test_modified_mohr_in_each_part_of_its_envelope(a, b, factor):
    iron = hb.Material(ultimate=30, ultimate_compression=120)  # last: 1/n = 90·10/3600 + 40/120
    assert hb.safety_factor(hb.Stress(a, b), "Modified Mohr", iron) == approx(factor)


@pytest.mark.parametrize("compression", [1, 0.5])
def test_modified_mohr_is_rankine_unless_compression_is_the_stronger(compression):
    stress, made = hb.Stress([3, -3, 1], [-1, -2, -3], xy=1), hb.Material(1, compression)
    rankine = hb.equivalent_stress(stress, "rankine", made)
    assert hb.equivalent_stress(stress, "modified-mohr", made) == approx(rankine)
