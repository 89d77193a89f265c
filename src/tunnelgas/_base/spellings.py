"""Our names for the properties that Cantera, CoolProp and the textbooks spell otherwise."""

_OTHERS = {
    "T": "t temp temperature",
    "p": "P pressure",
    "rho": "D d density density_mass Dmass rhomass",
    "h": "H enthalpy enthalpy_mass Hmass hmass",
    "u": "U e E energy internal_energy int_energy int_energy_mass Umass umass",
    "s": "S entropy entropy_mass Smass smass",
    "cp": "Cp cp_mass Cpmass cpmass",
    "cv": "Cv cv_mass Cvmass cvmass",
    "a": "A c sound_speed speed_sound speed_of_sound",
    "Z": "z compressibility compressibility_factor",
    "mu": "viscosity dynamic_viscosity",
    "nu": "kinematic_viscosity",
    "k": "conductivity thermal_conductivity",
    "alpha": "thermal_diffusivity",
    "Pr": "pr prandtl Prandtl",
    "mole_fractions": "X mole_fraction_dict",
    "mass_fractions": "Y mass_fraction_dict",
    "fundamental_derivative": "fundamental_derivative_of_gas_dynamics",
    "gas.R": "R",
    "gas.molar_mass": "molar_mass mean_molecular_weight",
}
OUR_SPELLING = {other: ours for ours, others in _OTHERS.items() for other in others.split()}
