"""The symbols that the theory chapters share."""

from typing import NamedTuple


class Symbols(NamedTuple):
    """Symbols of one meaning, their unit, and the range from which checks draw their values.

    A range above zero also lets proofs take the symbols as positive.
    """

    names: str
    unit: str
    meaning: str
    between: tuple[float, float]
    descending: bool = False


_STRESS = (-300, 300)
_STRENGTH = (20, 400)
_STRAIN = (-0.002, 0.002)

NOTATION = (
    Symbols("sigma tau", "MPa", "normal and shear stress on a bar's cross-section", _STRESS),
    Symbols("sigma_x sigma_y sigma_z", "MPa", "normal stresses", _STRESS),
    Symbols("tau_xy tau_yz tau_xz", "MPa", "shear stresses", _STRESS),
    Symbols("sigma_n sigma_t tau_nt", "MPa", "stresses in the turned axes n and t", _STRESS),
    Symbols("theta", "deg", "angle from x to n, anticlockwise", (-180, 180)),
    Symbols("theta_p", "deg", "angle from x to the larger in-plane principal stress", (-90, 90)),
    Symbols("sigma_avg", "MPa", "centre of Mohr's circle", _STRESS),
    Symbols("R", "MPa", "radius of Mohr's circle", (1, 300)),
    Symbols("sigma_max sigma_min", "MPa", "largest and smallest normal stress", _STRESS, True),
    Symbols("sigma_1 sigma_2 sigma_3", "MPa", "principal stresses, largest first", _STRESS, True),
    Symbols("tau_max", "MPa", "largest shear stress on any plane", (1, 300)),
    Symbols("sigma_m", "MPa", "mean normal stress", _STRESS),
    Symbols("I_1", "MPa", "first stress invariant", _STRESS),
    Symbols("I_2", "MPa**2", "second stress invariant", _STRESS),
    Symbols("I_3", "MPa**3", "third stress invariant", _STRESS),
    Symbols("E G K", "GPa", "Young's, shear and bulk modulus", (10, 220)),
    Symbols("nu", "", "Poisson's ratio", (0.05, 0.45)),
    Symbols("epsilon_x epsilon_y epsilon_z", "", "normal strains", _STRAIN),
    Symbols("gamma_xy gamma_yz gamma_xz", "", "engineering shear strains", _STRAIN),
    Symbols("epsilon_n", "", "normal strain along n", _STRAIN),
    Symbols("epsilon_1 epsilon_2 epsilon_3", "", "principal strains", _STRAIN, True),
    Symbols("epsilon_V", "", "change of volume per unit volume", _STRAIN),
    Symbols("u u_V u_d", "J/m**3", "strain energy density: total, volume, distortion", (1, 1e6)),
    Symbols("sigma_lim sigma_lim_c", "MPa", "limit stress in tension, compression", _STRENGTH),
    Symbols("allowable allowable_c", "MPa", "allowable stress in tension, compression", _STRENGTH),
    Symbols("k", "", "strength in tension over strength in compression", (0.1, 1)),
    Symbols("sigma_eq", "MPa", "equivalent stress", _STRENGTH),
    Symbols(
        "sigma_I sigma_II sigma_III sigma_IV sigma_Mohr",
        "MPa",
        "equivalent stress by Rankine, Saint-Venant, Tresca, von Mises, Mohr",
        _STRESS,
    ),
    Symbols("n n_req", "", "safety factor: actual, required", (1, 4)),
    Symbols("eta", "", "utilisation", (0.1, 2)),
)
