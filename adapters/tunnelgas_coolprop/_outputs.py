"""Every output that the shim gives, by CoolProp's short name."""

from collections.abc import Callable

import numpy as np

from tunnelgas import MissingPropertyError, State
from tunnelgas._backend import Value, trial

from . import _derivatives, _helmholtz, _liquid
from ._derivatives import Output
from ._fluid import Fluid
from ._real import coolprop

# CoolProp's numbers for its phases stand here, as PropsSI must not import it.
PHASES = {
    "liquid": 0,
    "supercritical": 1,
    "supercritical_gas": 2,
    "supercritical_liquid": 3,
    "critical_point": 4,
    "gas": 5,
    "twophase": 6,
}
_HIGHEST_PRESSURE = 50e6  # for a model that has no limit of its own


def _phase(fluid: Fluid, state: State) -> Value:
    if len(fluid.parts) > 1 or not fluid.data.fluid:
        return PHASES["gas"] + 0.0 * state.T
    critical = fluid.critical
    hot = np.where(state.p > critical.p_critical, PHASES["supercritical"], PHASES["supercritical_gas"])
    return np.where(critical.T_critical <= state.T, hot, PHASES["gas"]) + 0.0 * state.T


def _surface_tension(fluid: Fluid, state: State) -> Value:
    advice = "give a saturated state" if _liquid.exists(fluid) else fluid.advice
    raise _liquid.CondensedError(f"a gas state has no surface tension: {advice}")


def _phase_identification(fluid: Fluid, state: State) -> Value:
    by_T, by_rho = _derivatives.gradient_of(lambda f, s: s.dp_drho, fluid, state)
    return 2 - state.rho * (by_T / state.dp_dT - by_rho / state.dp_drho)


def _per_mole(output: Output) -> Output:
    return _derivatives.scaled(output, lambda fluid: fluid.gas.molar_mass)


def _tau(fluid: Fluid, state: State) -> Value:
    return CONSTANTS["T_reducing"](fluid) / state.T


def _delta(fluid: Fluid, state: State) -> Value:
    return state.rho / CONSTANTS["rhomass_reducing"](fluid)


def _molar_R(fluid: Fluid) -> float:
    return fluid.gas.R * fluid.gas.molar_mass


def _residual(formula: Callable[[Fluid, State, Value], Value]) -> Output:
    return lambda fluid, state: formula(fluid, state, _helmholtz.of(state))


def _ideal_by_delta(factor: int, order: int) -> Output:
    def output(fluid: Fluid, state: State) -> Value:
        if fluid.model.reacts:
            raise MissingPropertyError(f"{fluid.name} reacts, so its alpha0 has no simple form in delta")
        return factor / _delta(fluid, state) ** order

    return output


_IDEAL = {"H": _helmholtz.ideal_enthalpy, "S": _helmholtz.ideal_entropy, "U": _helmholtz.ideal_energy}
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
    "Cp0": _helmholtz.ideal_cp,
}

OUTPUTS: dict[str, Output] = {
    "T": _exact(lambda f, s: s.T, lambda f, s: (1.0, 0.0)),
    "P": _exact(lambda f, s: s.p, lambda f, s: (s.dp_dT, s.dp_drho)),
    "Dmass": _DENSITY,
    "Dmolar": _derivatives.scaled(_DENSITY, lambda fluid: 1 / fluid.gas.molar_mass),
    **{f"{stem}mass": output for stem, output in _PER_MASS.items()},
    **{f"{stem}molar": _per_mole(output) for stem, output in _PER_MASS.items()},
    "Tau": _tau,
    "Delta": _delta,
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
    "fundamental_derivative_of_gas_dynamics": lambda f, s: s.fundamental_derivative,
    "PIP": _phase_identification,
    **{f"{stem}mass_idealgas": output for stem, output in _IDEAL.items()},
    **{f"{stem}molar_idealgas": _per_mole(output) for stem, output in _IDEAL.items()},
    "Hmolar_residual": _residual(lambda f, s, r: _molar_R(f) * s.T * (r.t + r.d)),
    "Gmolar_residual": _residual(lambda f, s, r: _molar_R(f) * s.T * (r.alpha + r.d)),
    "Smolar_residual": _residual(lambda f, s, r: _molar_R(f) * (r.t - r.alpha)),
    "alphar": _residual(lambda f, s, r: r.alpha),
    "dalphar_ddelta_consttau": _residual(lambda f, s, r: r.d / _delta(f, s)),
    "dalphar_dtau_constdelta": _residual(lambda f, s, r: r.t / _tau(f, s)),
    "alpha0": lambda f, s: (_IDEAL["U"](f, s) / s.T - _IDEAL["S"](f, s)) / f.gas.R,
    "dalpha0_dtau_constdelta": lambda f, s: _IDEAL["U"](f, s) / (f.gas.R * s.T * _tau(f, s)),
    "dalpha0_ddelta_consttau": _residual(lambda f, s, r: (s.Z - r.d) / _delta(f, s)),
    "d2alpha0_ddelta2_consttau": _ideal_by_delta(-1, 2),
    "d3alpha0_ddelta3_consttau": _ideal_by_delta(2, 3),
    "Bvirial": lambda f, s: _helmholtz.virial(s, 0, False),
    "Cvirial": lambda f, s: _helmholtz.virial(s, 1, False),
    "dBvirial_dT": lambda f, s: _helmholtz.virial(s, 0, True),
    "dCvirial_dT": lambda f, s: _helmholtz.virial(s, 1, True),
}
# What CoolProp has a method for, but no key.
UNKEYED: dict[str, Output] = {
    "d2alphar_dDelta2": _residual(lambda f, s, r: (r.dd - r.d) / _delta(f, s) ** 2),
    "d2alphar_dTau2": _residual(lambda f, s, r: (r.tt - r.t) / _tau(f, s) ** 2),
    "d2alphar_dDelta_dTau": _residual(lambda f, s, r: r.dt / (_tau(f, s) * _delta(f, s))),
    "d2alpha0_dTau2": _residual(lambda f, s, r: (r.t - r.tt - s.cv / f.gas.R) / _tau(f, s) ** 2),
}


def _highest_pressure(fluid: Fluid) -> float:
    """Callers build grids up to it, so it is finite even for an ideal gas."""
    limits = [part.data.p_max for part in fluid.parts]
    if np.isfinite(limits).any():
        return min(limits)
    if len(limits) == 1 and np.isfinite(densest := fluid.data.rho_range[1]):
        return float(trial(fluid.gas, T=fluid.data.T_range[1], rho=densest).p[0])
    return _HIGHEST_PRESSURE


def _theirs(key: str) -> Callable[[Fluid], float]:
    """A fact about the substance, as CoolProp has it."""
    return lambda fluid: coolprop().PropsSI(key, fluid.original)


# What CoolProp calls trivial outputs: they need no state.
CONSTANTS: dict[str, Callable[[Fluid], float]] = {
    "molar_mass": lambda f: f.gas.molar_mass,
    "gas_constant": _molar_R,
    "acentric": lambda f: f.critical.acentric_factor,
    "T_critical": lambda f: f.critical.T_critical,
    "p_critical": lambda f: f.critical.p_critical,
    "rhomass_critical": lambda f: f.critical.rho_critical,
    "rhomolar_critical": lambda f: f.critical.rho_critical / f.gas.molar_mass,
    "T_reducing": lambda f: getattr(f.data.residual, "T_reducing", f.critical.T_critical),
    "rhomass_reducing": lambda f: getattr(f.data.residual, "rho_reducing", f.critical.rho_critical),
    "rhomolar_reducing": lambda f: CONSTANTS["rhomass_reducing"](f) / f.gas.molar_mass,
    "T_triple": lambda f: f.critical.T_triple,
    "p_triple": lambda f: f.model.dew_pressure(f.critical.T_triple),
    "p_reducing": lambda f: (
        _theirs("p_reducing")(f) if hasattr(f.data.residual, "T_reducing") else f.critical.p_critical
    ),
    **{key: _theirs(key) for key in ("FH", "HH", "PH", "GWP20", "GWP100", "GWP500", "ODP", "HFORMATION")},
    "T_min": _liquid.lowest_temperature,
    "T_max": lambda f: f.gas.T_range[1],
    "P_min": lambda f: 0.0,
    "P_max": _highest_pressure,
}
