"""Every output that the shim gives, by CoolProp's short name."""

from collections.abc import Callable

import numpy as np

from tunnelgas import InputError, State
from tunnelgas._arrays import Value
from tunnelgas._data import real_gases
from tunnelgas._models.pure import PureModel

from . import _derivatives
from ._derivatives import Output
from ._fluid import Fluid

# CoolProp's numbers for its phases are the same from version 6 to 8, and PropsSI must not import it.
PHASES = {"supercritical": 1, "supercritical_gas": 2, "gas": 5}


def _phase(fluid: Fluid, state: State) -> Value:
    critical = fluid.critical
    hot = np.where(state.p > critical.p_critical, PHASES["supercritical"], PHASES["supercritical_gas"])
    return np.where(critical.T_critical <= state.T, hot, PHASES["gas"]) + 0.0 * state.T


def _ideal_cp(fluid: Fluid, state: State) -> Value:
    model = fluid.gas._model
    return model.dilute_cp(state.T) if isinstance(model, PureModel) else state.cp


def _surface_tension(fluid: Fluid, state: State) -> Value:
    raise InputError(f"there is no surface tension: {fluid.advice}")


def _fundamental_derivative(fluid: Fluid, state: State) -> Value:
    slope = _derivatives.first(OUTPUTS["speed_of_sound"], OUTPUTS["Dmass"], OUTPUTS["Smass"])
    return 1 + state.rho / state.a * slope(fluid, state)


def _phase_identification(fluid: Fluid, state: State) -> Value:
    by_T, by_rho = _derivatives.by_differences(lambda f, s: s.dp_drho, fluid, state)
    return 2 - state.rho * (by_T / state.dp_dT - by_rho / state.dp_drho)


def _per_mole(output: Output) -> Output:
    return _derivatives.scaled(output, lambda fluid: fluid.gas.molar_mass)


_exact = _derivatives.with_gradient
_DENSITY = _exact(lambda f, s: s.rho, lambda f, s: (0.0, 1.0))
_PER_MASS: dict[str, Output] = {
    "H": _exact(
        lambda f, s: s.h + f.h_shift,
        lambda f, s: (s.cv + s.dp_dT / s.rho, (s.dp_drho - s.T * s.dp_dT / s.rho) / s.rho),
    ),
    "S": _exact(lambda f, s: s.s + f.s_shift, lambda f, s: (s.cv / s.T, -s.dp_dT / s.rho**2)),
    "U": _exact(lambda f, s: s.u + f.h_shift, lambda f, s: (s.cv, (s.p - s.T * s.dp_dT) / s.rho**2)),
    "G": _exact(
        lambda f, s: s.h + f.h_shift - s.T * (s.s + f.s_shift),
        lambda f, s: (s.dp_dT / s.rho - s.s - f.s_shift, s.dp_drho / s.rho),
    ),
    "Helmholtz": _exact(
        lambda f, s: s.u + f.h_shift - s.T * (s.s + f.s_shift),
        lambda f, s: (-s.s - f.s_shift, s.p / s.rho**2),
    ),
    "Cp": lambda f, s: s.cp,
    "Cv": lambda f, s: s.cv,
    "Cp0": _ideal_cp,
}

OUTPUTS: dict[str, Output] = {
    "T": _exact(lambda f, s: s.T, lambda f, s: (1.0, 0.0)),
    "P": _exact(lambda f, s: s.p, lambda f, s: (s.dp_dT, s.dp_drho)),
    "Dmass": _DENSITY,
    "Dmolar": _derivatives.scaled(_DENSITY, lambda fluid: 1 / fluid.gas.molar_mass),
    **{f"{stem}mass": output for stem, output in _PER_MASS.items()},
    **{f"{stem}molar": _per_mole(output) for stem, output in _PER_MASS.items()},
    "Tau": lambda f, s: CONSTANTS["T_reducing"](f) / s.T,
    "Delta": lambda f, s: s.rho / CONSTANTS["rhomass_reducing"](f),
    "Q": lambda f, s: 0.0 * s.T - 1,
    "Qmass": lambda f, s: 0.0 * s.T - 1,
    "Phase": _phase,
    "Z": lambda f, s: s.Z,
    "speed_of_sound": lambda f, s: s.a,
    "viscosity": lambda f, s: s.mu,
    "conductivity": lambda f, s: s.k,
    "Prandtl": lambda f, s: s.Pr,
    "surface_tension": _surface_tension,
    "isothermal_compressibility": lambda f, s: 1 / (s.rho * s.dp_drho),
    "isobaric_expansion_coefficient": lambda f, s: s.dp_dT / (s.rho * s.dp_drho),
    "isentropic_expansion_coefficient": lambda f, s: s.gamma_s,
    "fundamental_derivative_of_gas_dynamics": _fundamental_derivative,
    "PIP": _phase_identification,
}


def _highest_pressure(fluid: Fluid) -> float:
    """Callers build grids up to it, so it is finite even for an ideal gas."""
    data = fluid.data
    if np.isfinite(data.rho_range[1]):
        return float(fluid.gas._trial(T=data.T_range[1], rho=data.rho_range[1]).p[0])
    return min(data.p_max, real_gases.P_MAX)


# What CoolProp calls trivial outputs: they need no state.
CONSTANTS: dict[str, Callable[[Fluid], float]] = {
    "molar_mass": lambda f: f.gas.molar_mass,
    "gas_constant": lambda f: f.gas.R * f.gas.molar_mass,
    "acentric": lambda f: f.critical.acentric_factor,
    "T_critical": lambda f: f.critical.T_critical,
    "p_critical": lambda f: f.critical.p_critical,
    "rhomass_critical": lambda f: f.critical.rho_critical,
    "rhomolar_critical": lambda f: f.critical.rho_critical / f.gas.molar_mass,
    "T_reducing": lambda f: getattr(f.data.residual, "T_reducing", f.critical.T_critical),
    "rhomass_reducing": lambda f: getattr(f.data.residual, "rho_reducing", f.critical.rho_critical),
    "rhomolar_reducing": lambda f: CONSTANTS["rhomass_reducing"](f) / f.gas.molar_mass,
    "T_triple": lambda f: f.critical.T_triple,
    "p_triple": lambda f: f.gas.saturation_pressure(f.critical.T_triple),
    "T_min": lambda f: f.gas.T_range[0],
    "T_max": lambda f: f.gas.T_range[1],
    "P_min": lambda f: 0.0,
    "P_max": _highest_pressure,
}
