"""The residual and ideal-gas parts of a state, its virial coefficients and its fugacities."""

from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import State
from tunnelgas._backend import model_of, trial

from ._fluid import Fluid

_VIRIAL_STEP = 2e-3  # of the density at which the gas would be 100 % from ideal


def residual(gas: tg.Gas, T: Any, rho: Any) -> Any:
    """alpha = a_residual/RT; each d applies delta d/d(delta), each t applies tau d/d(tau)."""
    rows = model_of(gas).residual(np.ravel(T), np.ravel(rho))
    return rows._make(row.reshape(np.shape(T))[()] for row in rows)


def of(state: State) -> Any:
    return residual(state.gas, state.T, state.rho)


def ideal_energy(fluid: Fluid, state: State) -> Any:
    return state.u + fluid.h_shift - state.gas.R * state.T * of(state).t


def ideal_enthalpy(fluid: Fluid, state: State) -> Any:
    r = of(state)
    return state.h + fluid.h_shift - state.gas.R * state.T * (r.t + r.d)


def ideal_entropy(fluid: Fluid, state: State) -> Any:
    """At the state's own density, as in CoolProp."""
    r = of(state)
    return state.s + fluid.s_shift - state.gas.R * (r.t - r.alpha)


def ideal_cp(fluid: Fluid, state: State) -> Any:
    r, R, T, rho = of(state), state.gas.R, state.T, state.rho
    dp_dT, dp_drho = state.dp_dT - rho * R * (r.d - r.dt), state.dp_drho - R * T * (r.d + r.dd)
    return state.cv - R * (r.t - r.tt) + T * (dp_dT / rho) ** 2 / dp_drho


def virial(state: State, order: int, by_T: bool) -> Any:
    """B (order 0) or C (order 1), or its derivative in T, from Z - 1 = B rho + C rho^2 + ... per mole."""
    T, steps = np.ravel(state.T), np.arange(1.0, 6.0)
    unit = _VIRIAL_STEP / np.maximum(np.abs(residual(state.gas, T, 0 * T + 1e-6).d) * 1e6, 2e-3)
    parts = [residual(state.gas, T, step * unit) for step in steps]
    slopes = np.array([-r.dt / T if by_T else r.d for r in parts]) / steps[:, None]
    coefficient = np.linalg.inv(np.vander(steps, increasing=True))[order] @ slopes
    return np.reshape(coefficient * (state.gas.molar_mass / unit) ** (order + 1), state.shape)[()]


def fugacity_coefficient(fluid: Fluid, state: State, index: int) -> float:
    """By Dalton's rule, each part has the residual energy that it would have alone at its partial density."""
    gas, share = _part(fluid, index)
    own = residual(gas, state.T, max(share * state.rho, 1e-30))
    return float(np.exp(own.alpha + own.d) / (1 + of(state).d))


def chemical_potential(fluid: Fluid, state: State, index: int) -> float:
    gas, share = _part(fluid, index)
    part, alone = fluid.parts[index], trial(gas, T=state.T, rho=share * state.rho)[0]
    return gas.molar_mass * (alone.h + part.h_shift - alone.T * (alone.s + part.s_shift))


def _part(fluid: Fluid, index: int) -> tuple[tg.Gas, float]:
    if not 0 <= index < len(fluid.parts):
        raise tg.InputError(f"{fluid.name} has no component {index}; they count from 0")
    return tg.gas(fluid.parts[index].data.name), fluid.mass_fractions[index]
