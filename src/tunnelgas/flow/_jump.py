"""The Rankine-Hugoniot jump, on flat arrays."""

import numpy as np

from .._arrays import Array
from .._state import State
from ._batch import blank, grueneisen, put, take
from ._roots import Index, find_roots

# Below this M^2 - 1, rounding blurs the root more than the weak-shock series errs.
_WEAK = 3e-5
_MAX_STEP = 0.7  # in ln T and ln rho


def jump(upstream: State, velocity: Array) -> State:
    """The state behind a shock that the gas meets at Mach 1 or more; NaN where there is none."""
    behind = blank(upstream)
    strength = (velocity / upstream.a) ** 2 - 1
    for method, chosen in (
        (_weak, strength < _WEAK),
        (_newton, strength >= _WEAK),
        (_bracketed, strength >= _WEAK),
    ):
        index = np.flatnonzero(chosen & np.isnan(behind.T))
        if len(index):
            put(behind, index, method(take(upstream, index), velocity[index]))
    return behind


def explain_no_jump(upstream: State, velocity: Array, i: int) -> str:
    low, high = upstream.gas.T_range
    return (
        f"{upstream.gas.name} has no gas state behind a shock at {velocity[i]:g} m/s into "
        f"T = {upstream.T[i]:g} K, p = {upstream.p[i]:g} Pa; its range is {low:g}-{high:g} K"
    )


def _weak(upstream: State, velocity: Array) -> State:
    """1 - rho1/rho2 = (1 - 1/M^2) / Gamma, along the isentrope. The jump conditions hold to third order."""
    gas, step = upstream.gas, 1e-4
    denser = gas._trial(rho=upstream.rho * np.exp(step), s=upstream.s)
    fundamental_derivative = 1 + np.log(denser.a / upstream.a) / step
    compression = np.maximum(1 - (upstream.a / velocity) ** 2, 0) / fundamental_derivative
    return gas._trial(rho=upstream.rho / (1 - compression), s=upstream.s)


def _perfect_gas_guess(upstream: State, velocity: Array) -> tuple[Array, Array]:
    gamma, mach2 = 1 + grueneisen(upstream), (velocity / upstream.a) ** 2
    density_ratio = (gamma + 1) * mach2 / ((gamma - 1) * mach2 + 2)
    T = upstream.T * (1 + 2 * gamma / (gamma + 1) * (mach2 - 1)) / density_ratio
    return np.minimum(T, np.maximum(upstream.gas.T_range[1], 1.5 * upstream.T)), upstream.rho * density_ratio


def _newton(upstream: State, velocity: Array) -> State:
    """Newton's method in (ln T, ln rho), which needs no flash. NaN where it strays or finds no shock."""
    behind = blank(upstream)
    T, rho = _perfect_gas_guess(upstream, velocity)
    index = np.arange(len(T))
    # An offset makes the enthalpy balance, in logarithms, nearly linear in ln T.
    offset = upstream.cp * upstream.T
    fixed = np.array([upstream.rho, upstream.p, upstream.h - offset, offset, velocity**2])
    previous = np.full(len(T), np.inf)
    for iteration in range(30):
        rho1, p1, h_zero, offset, u2 = fixed
        state = upstream.gas._trial(T=T, rho=rho)
        ratio = rho1 / rho
        p_wanted, h_wanted = p1 + rho1 * u2 * (1 - ratio), offset + u2 * (1 - ratio**2) / 2
        h = state.h - h_zero
        f, g = np.log(state.p / p_wanted), np.log(h / h_wanted)
        miss = np.abs(f) + np.abs(g)
        done = (miss < 1e-14) | ((miss < 2e-10) & (miss > 0.5 * previous))  # or down to the model's noise
        if done.any():
            is_shock = done & (u2 * ratio**2 < state.a**2)
            put(behind, index[is_shock], take(state, is_shock))

        thermal = T * state.dp_dT
        f_T, f_rho = thermal / state.p, rho * state.dp_drho / state.p - rho1 * u2 * ratio / p_wanted
        g_T, g_rho = (
            (T * state.cv + thermal / rho) / h,
            (state.dp_drho - thermal / rho) / h - u2 * ratio**2 / h_wanted,
        )
        step_T = (g * f_rho - f * g_rho) / (f_T * g_rho - f_rho * g_T)
        # Dissociation makes h a staircase in T, on which full steps can cycle.
        limit = _MAX_STEP * 0.7 ** max(iteration - 2, 0) + 0.02
        step_T = np.clip(step_T, -limit, limit)
        step_rho = np.clip(-(f + f_T * step_T) / f_rho, -_MAX_STEP, _MAX_STEP)
        T, rho, previous = T * np.exp(step_T), rho * np.exp(step_rho), miss
        going = ~done & (rho > rho1)
        if not going.all():
            index, T, rho, previous, fixed = index[going], T[going], rho[going], miss[going], fixed[:, going]
        if not len(index):
            break
    return behind


def _bracketed(upstream: State, velocity: Array) -> State:
    """A search in 1 - rho1/rho2. Dividing by it removes the root at which nothing happens."""

    def state_for(compression: Array, index: Index) -> State:
        u2 = velocity[index] ** 2
        p = upstream.p[index] + upstream.rho[index] * u2 * compression
        return upstream.gas._trial(p=p, h=upstream.h[index] + u2 * compression * (1 - compression / 2))

    def residual(compression: Array, index: Index) -> Array:
        return 1 - (1 - upstream.rho[index] / state_for(compression, index).rho) / compression

    guess = 1 - upstream.rho / _perfect_gas_guess(upstream, velocity)[1]
    roots = find_roots(residual, guess, 1.0, 0.0, 1.0)
    return state_for(np.where(roots.found, roots.x, np.nan), np.arange(len(velocity)))
