"""Partial derivatives of outputs, from their gradients in (T, rho)."""

import math
from collections.abc import Callable

import numpy as np

from tunnelgas import State
from tunnelgas._backend import Value, codes, trial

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
        by_T, by_rho = gradient_of(output, fluid, state)
        return factor(fluid) * by_T, factor(fluid) * by_rho

    return with_gradient(lambda fluid, state: factor(fluid) * output(fluid, state), gradient)


def _moved(fluid: Fluid, state: State, by_T: Value, by_rho: Value) -> State:
    """NaN where there is no gas."""
    T, rho = state.T + by_T, state.rho + by_rho
    if not isinstance(T, float):
        return trial(fluid.gas, T=T, rho=rho)
    return State(
        fluid.gas, fluid.model.flash.call(codes.TEMPERATURE, float(T), codes.DENSITY, float(rho)), True
    )


def _along(output: Output, fluid: Fluid, state: State, by_T: Value, by_rho: Value) -> Value:
    """The output's slope in this direction."""
    if exact := getattr(output, "gradient", None):
        slope_T, slope_rho = exact(fluid, state)
        return slope_T * by_T + slope_rho * by_rho
    step = _STEP / (abs(by_T) / state.T + abs(by_rho) / state.rho + 1e-300)
    ahead = output(fluid, _moved(fluid, state, step * by_T, step * by_rho))
    behind = output(fluid, _moved(fluid, state, -step * by_T, -step * by_rho))
    return (ahead - behind) / (2 * step)


def gradient_of(output: Output, fluid: Fluid, state: State) -> tuple[Value, Value]:
    if exact := getattr(output, "gradient", None):
        return exact(fluid, state)
    return _along(output, fluid, state, 1.0, 0.0), _along(output, fluid, state, 0.0, 1.0)


def first(of: Output, by: Output, constant: Output) -> Output:
    """(d of / d by) at fixed `constant`; NaN where it does not exist."""

    def derivative(fluid: Fluid, state: State) -> Value:
        (b_T, b_rho), (c_T, c_rho) = gradient_of(by, fluid, state), gradient_of(constant, fluid, state)
        change, run = _along(of, fluid, state, c_rho, -c_T), b_T * c_rho - b_rho * c_T
        cancels = abs(run) <= 1e-14 * abs(b_T * c_rho)
        if isinstance(state.T, float):
            return math.nan if cancels else change / run
        return change / np.where(cancels, np.nan, run) + 0.0 * state.T

    return derivative
