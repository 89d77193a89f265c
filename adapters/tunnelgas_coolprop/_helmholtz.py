"""The residual and ideal-gas parts of a state, its virial coefficients and its fugacities."""

import functools
import math

import numpy as np

import tunnelgas as tg
from tunnelgas import State
from tunnelgas._backend import Value, model_of

from ._fluid import Fluid

_THIN = 1e-9  # kg/m3
_MOLES_STEP = 1e-5
_VIRIAL_STEP = 2e-3  # of the density at which the gas would be 100 % from ideal
# A polynomial's slope at zero, from its values at 1, 2, ... 5
_SLOPE_WEIGHTS = np.linalg.inv(np.vander(np.arange(1.0, 6.0), increasing=True))[1].tolist()


def residual(gas: tg.Gas, T: Value, rho: Value) -> Value:
    """Of floats or flat arrays: alpha = a_residual/RT; d applies delta d/d(delta), and t tau d/d(tau)."""
    model = model_of(gas)
    return model.residual_one(float(T), float(rho)) if isinstance(T, float) else model.residual(T, rho)


def of(state: State) -> Value:
    return residual(state.gas, state.T, state.rho)


def ideal_energy(fluid: Fluid, state: State) -> Value:
    return state.u + fluid.h_shift - state.gas.R * state.T * of(state).t


def ideal_enthalpy(fluid: Fluid, state: State) -> Value:
    r = of(state)
    return state.h + fluid.h_shift - state.gas.R * state.T * (r.t + r.d)


def ideal_entropy(fluid: Fluid, state: State) -> Value:
    """At the state's own density, as in CoolProp."""
    r = of(state)
    return state.s + fluid.s_shift - state.gas.R * (r.t - r.alpha)


def ideal_cp(fluid: Fluid, state: State) -> Value:
    r, R, T, rho = of(state), state.gas.R, state.T, state.rho
    dp_dT, dp_drho = state.dp_dT - rho * R * (r.d - r.dt), state.dp_drho - R * T * (r.d + r.dd)
    return state.cv - R * (r.t - r.tt) + T * (dp_dT / rho) ** 2 / dp_drho


def virial(state: State, order: int, by_T: bool) -> Value:
    """B (order 0) or C (order 1), or its derivative in T, from Z - 1 = B rho + C rho^2 + ... per mole."""
    gas, T = state.gas, state.T
    thin = residual(gas, T, 0 * T + _THIN)
    if order == 0:
        return (-thin.dt / T if by_T else thin.d) * gas.molar_mass / _THIN
    unit = _VIRIAL_STEP / (abs(thin.d) / _THIN + 2e-3)
    coefficient = 0.0
    for step, weight in enumerate(_SLOPE_WEIGHTS, 1):
        terms = residual(gas, T, step * unit)
        coefficient += weight / step * (-terms.dt / T if by_T else terms.d)
    return coefficient * (gas.molar_mass / unit) ** 2


@functools.lru_cache(maxsize=64)
def _with_more(fluid: Fluid, index: int, moles: float) -> tg.Gas:
    amounts = [x + moles if i == index else x for i, x in enumerate(fluid.mole_fractions)]
    return Fluid(fluid.parts, [amount / sum(amounts) for amount in amounts]).gas


def _residual_potential(fluid: Fluid, state: State, index: int) -> float:
    """d(n alpha)/dn of one component, at fixed T and volume; in a blend, by a difference of the second
    order."""
    gas, share = _part(fluid, index)
    if len(fluid.parts) == 1 or not fluid.model.is_reference:
        terms = residual(gas, state.T, max(share * state.rho, 1e-30))
        return terms.alpha + terms.d
    energies = []
    for moles in (0, _MOLES_STEP, 2 * _MOLES_STEP):
        gas = _with_more(fluid, index, moles)
        density = state.rho * (1 + moles) * gas.molar_mass / fluid.gas.molar_mass
        energies.append((1 + moles) * residual(gas, state.T, density).alpha)
    return (4 * energies[1] - 3 * energies[0] - energies[2]) / (2 * _MOLES_STEP)


def fugacity_coefficient(fluid: Fluid, state: State, index: int) -> float:
    return math.exp(_residual_potential(fluid, state, index)) / (1 + of(state).d)


def chemical_potential(fluid: Fluid, state: State, index: int) -> float:
    """That of the component alone at its partial density, with the mixture's residual part for its own."""
    gas, share = _part(fluid, index)
    part, T, rho = fluid.parts[index], state.T, share * state.rho
    alone, terms = model_of(gas).point(T, rho), residual(gas, T, rho)
    gibbs = alone.u + alone.p / rho + part.h_shift - T * (alone.s + part.s_shift)
    return gas.molar_mass * (
        gibbs + gas.R * T * (_residual_potential(fluid, state, index) - terms.alpha - terms.d)
    )


def _part(fluid: Fluid, index: int) -> tuple[tg.Gas, float]:
    if not 0 <= index < len(fluid.parts):
        raise tg.InputError(f"{fluid.name} has no component {index}; they count from 0")
    return fluid.parts[index].gas, fluid.mass_fractions[index]
