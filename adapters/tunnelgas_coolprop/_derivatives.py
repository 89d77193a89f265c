"""Partial derivatives of outputs, from their gradients in (T, rho)."""

from collections.abc import Callable

import numpy as np

from tunnelgas import State
from tunnelgas._backend import Value, trial

from ._fluid import Fluid

Output = Callable[[Fluid, State], Value]
Gradient = Callable[[Fluid, State], tuple[Value, Value]]

_STEP = 2e-5  # relative; truncation and rounding errors are then both near 1e-10


def with_gradient(output: Value, gradient: Gradient) -> Output:
    """Attach an exact gradient, which differences would otherwise stand in for."""
    output.gradient = gradient
    return output


def scaled(output: Output, factor: Callable[[Fluid], float]) -> Output:
    def gradient(fluid: Fluid, state: State) -> tuple[Value, Value]:
        by_T, by_rho = _gradient(output, fluid, state)
        return factor(fluid) * by_T, factor(fluid) * by_rho

    return with_gradient(lambda fluid, state: factor(fluid) * output(fluid, state), gradient)


def by_differences(output: Output, fluid: Fluid, state: State) -> tuple[Value, Value]:
    T, rho = np.ravel(state.T), np.ravel(state.rho)

    def at(T_factor: float, rho_factor: float) -> Value:
        return output(fluid, trial(fluid.gas, T=T * T_factor, rho=rho * rho_factor))

    by_T = (at(1 + _STEP, 1) - at(1 - _STEP, 1)) / (2 * _STEP * T)
    by_rho = (at(1, 1 + _STEP) - at(1, 1 - _STEP)) / (2 * _STEP * rho)
    return by_T.reshape(state.shape)[()], by_rho.reshape(state.shape)[()]


def _gradient(output: Output, fluid: Fluid, state: State) -> tuple[Value, Value]:
    exact = getattr(output, "gradient", None)
    return exact(fluid, state) if exact else by_differences(output, fluid, state)


def first(of: Output, by: Output, constant: Output) -> Output:
    """(d of / d by) at fixed `constant`; NaN where it does not exist."""

    def derivative(fluid: Fluid, state: State) -> Value:
        (a_T, a_rho), (b_T, b_rho), (c_T, c_rho) = (_gradient(x, fluid, state) for x in (of, by, constant))
        denominator = b_T * c_rho - b_rho * c_T
        cancels = abs(denominator) <= 1e-14 * abs(b_T * c_rho)
        return (a_T * c_rho - a_rho * c_T) / np.where(cancels, np.nan, denominator) + 0.0 * state.T

    return derivative
