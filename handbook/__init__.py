"""Strength of materials, as the Combined Loading Handbook computes it.

Plain numbers are SI, with angles in radians. Every input also takes a Pint quantity or a string
such as "40 MPa". Results are plain SI.
"""

from handbook.errors import InputError
from handbook.strength.elasticity import Strain, strain, strain_energy
from handbook.strength.material import Material
from handbook.strength.stress import Stress
from handbook.strength.theories import THEORIES, equivalent_stress, safety_factor, utilisation

__version__ = "0.1.0"

__all__ = [
    "THEORIES",
    "InputError",
    "Material",
    "Strain",
    "Stress",
    "equivalent_stress",
    "safety_factor",
    "strain",
    "strain_energy",
    "utilisation",
]
