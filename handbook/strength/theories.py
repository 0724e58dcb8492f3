"""The strength theories, each a rule for the equally dangerous tension.

>>> THEORIES
('rankine', 'saint-venant', 'tresca', 'von-mises', 'mohr')
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from handbook.errors import InputError, suggestion, warn
from handbook.strength.material import Material, required
from handbook.strength.stress import Stress, as_stress
from handbook.units import Real, plain

WEAK_COMPRESSION = (
    "Tresca and von Mises take no notice of the strength in compression, which is the lower of "
    'the two here, so a compressed part may fail though it passes: use "mohr"'
)


def _rankine(stress: Stress, material: Material) -> Real:
    s1, _, s3 = stress.principal
    return plain(np.maximum(s1, -material.k * s3))


def _saint_venant(stress: Stress, material: Material) -> Real:
    nu = required(material, "poisson", "Saint-Venant's theory")
    s1, s2, s3 = stress.principal
    return plain(np.maximum(s1 - nu * (s2 + s3), -material.k * (s3 - nu * (s1 + s2))))


def _tresca(stress: Stress, material: Material) -> Real:
    return 2 * stress.max_shear


def _von_mises(stress: Stress, material: Material) -> Real:
    xx, yy, zz, xy, yz, xz = stress.components
    normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2
    return plain(np.sqrt(normal / 2 + 3 * (xy**2 + yz**2 + xz**2)))


def _mohr(stress: Stress, material: Material) -> Real:
    s1, _, s3 = stress.principal
    return plain(s1 - material.k * s3)


def _modified_mohr(stress: Stress, material: Material) -> Real:
    s1, _, s3 = stress.principal
    k = material.k  # above 1 the envelope would cave in, so it is then Rankine's
    return plain(np.maximum(s1, max(1 - k, 0) * s1 - k * s3))


class Theory(NamedTuple):
    """A strength theory: what programs and readers call it, and its equivalent stress."""

    name: str
    numeral: str
    title: str
    equivalent: Callable[[Stress, Material], Real]


_THEORIES = (
    Theory("rankine", "I", "Rankine", _rankine),
    Theory("saint-venant", "II", "Saint-Venant", _saint_venant),
    Theory("tresca", "III", "Tresca", _tresca),
    Theory("von-mises", "IV", "von Mises", _von_mises),
    Theory("mohr", "", "Mohr", _mohr),
    Theory("modified-mohr", "", "modified Mohr", _modified_mohr),
)
ALL_THEORIES = tuple(theory.name for theory in _THEORIES)
THEORIES = ALL_THEORIES[:5]
"""The five classical theories. `theory` also takes "modified-mohr": see `equivalent_stress`."""


def find_theory(name: str) -> Theory:
    """The theory with this name or Roman numeral, whatever its letter case and spacing."""
    key = re.sub(r"[\s_-]+", "-", str(name).strip().lower())
    for theory in _THEORIES:
        if key and key in (theory.name, theory.numeral.lower()):
            return theory
    allowed = ", ".join(map(repr, ALL_THEORIES))
    raise InputError(f"theory = {name!r} must be one of {allowed}.{suggestion(key, ALL_THEORIES)}")


def equivalent_stress(stress: Stress, theory: str, material: Material | None = None) -> Real:
    """The tension that a theory holds to be as dangerous as `stress`.

        "rankine"       max(σ1, −k·σ3)
        "saint-venant"  max(E·ε1, −k·E·ε3), which needs Poisson's ratio
        "tresca"        σ1 − σ3
        "von-mises"     √(((σ1 − σ2)² + (σ2 − σ3)² + (σ3 − σ1)²)/2)
        "mohr"          σ1 − k·σ3, which is negative under enough all-round pressure
        "modified-mohr" max(σ1, (1 − k)·σ1 − k·σ3) for k ≤ 1, and Rankine's for k > 1

    It is in Pa, to be compared with the allowable stress in tension; k is `material.k`. All six
    are for static loads on an isotropic material. Tresca and von Mises are for ductile ones, and
    take no notice of k.

    >>> equivalent_stress(Stress(xx="30 MPa", xy="20 MPa"), "tresca") / 1e6
    50.0
    """
    stress = as_stress(stress)
    if not isinstance(material, Material | None):
        raise InputError(
            f"material = {material!r} must be a Material(allowable=...), "
            'a named one such as hb.material("S355"), or None'
        )
    return find_theory(theory).equivalent(stress, material or Material())


def overlooks_compression(theory: str, material: Material) -> bool:
    """Whether the theory would pass a compression that the material cannot carry."""
    return material.k > 1 and find_theory(theory).name in ("tresca", "von-mises")


def warn_of_weak_compression(theory: str, material: Material) -> None:
    """Say so if the theory overlooks it."""
    if overlooks_compression(theory, material):
        warn(WEAK_COMPRESSION)


def utilisation(stress: Stress, theory: str, material: Material) -> Real:
    """The share of the allowable stress that is in use. Up to 1 passes.

        max(σeq, 0)/allowable

    It is a pure number. It holds where the theory does, and needs `material.allowable`. Tresca
    and von Mises get a warning if the material is weaker in compression.

    >>> utilisation(Stress(xx="120 MPa"), "von-mises", Material(allowable="160 MPa"))
    0.75
    """
    equivalent = np.maximum(equivalent_stress(stress, theory, material), 0)
    allowable = required(material, "allowable", "a strength check")
    warn_of_weak_compression(theory, material)
    return plain(equivalent / allowable)


def safety_factor(stress: Stress, theory: str, material: Material) -> Real:
    """The factor by which `stress` can grow until σeq reaches `material.allowable`.

        n = allowable/σeq

    It is a pure number, infinite where the theory predicts no failure at any load. It holds if all
    components grow in proportion. A material without an allowable stress gives the factor against
    failure: against its yield strength, or its ultimate strengths if it is brittle.

    >>> safety_factor(Stress(xx="120 MPa"), "von-mises", Material(allowable="240 MPa"))
    2.0
    """
    has_strength = isinstance(material, Material) and (material.yield_strength or material.ultimate)
    if has_strength and material.allowable is None:
        material = material.with_safety_factor(1)
    with np.errstate(divide="ignore"):
        return plain(1 / np.abs(utilisation(stress, theory, material)))
