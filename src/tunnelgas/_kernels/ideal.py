"""The ideal-gas part of a pure gas."""

import math

from .compiler import Record, inner_kernel
from .elementary import exp, log

LOWEST_POWER, POWERS = -2, 9
MAX_OSCILLATORS = 16
IDEAL_FIELDS = [
    ("T_switch", "f8"),
    ("T_constant", "f8"),
    # [range, quantity, power]: cp/R, h/RT and s/R, each as a polynomial from T^-2 up
    ("polynomials", "f8", (3, 3, POWERS)),
    ("enthalpy_constant", "f8", (3,)),
    ("entropy_constant", "f8", (3,)),
    ("theta", "f8", (MAX_OSCILLATORS,)),
    ("weight", "f8", (MAX_OSCILLATORS,)),
    ("power_law", "f8", (4,)),
]


@inner_kernel
def ideal_part(model: Record, T: float, log_T: float) -> tuple[float, float, float]:
    """cp/R, h/RT and s/R + ln(p/Pa)."""
    side = 1 if model.T_switch < T else 2 if model.T_constant > T else 0
    terms = model.polynomials
    inverse = 1 / T
    cp = h = s = 0.0
    for i in range(POWERS):
        cp = cp * T + terms[side, 0, POWERS - 1 - i]
        h = h * T + terms[side, 1, POWERS - 1 - i]
        s = s * T + terms[side, 2, POWERS - 1 - i]
    cp *= inverse * inverse
    # The terms in 1/T and T^0 of cp integrate to logarithms.
    h = (h * inverse + terms[side, 0, 1] * log_T + model.enthalpy_constant[side]) * inverse
    s = s * inverse * inverse + terms[side, 0, 2] * log_T + model.entropy_constant[side]

    if model.weight[0] != 0:
        for i in range(MAX_OSCILLATORS):  # a fixed count compiles to vector instructions
            x = model.theta[i] * inverse
            boltzmann = exp(-x)
            stiffness = x / (1 - boltzmann)
            energy = model.weight[i] * stiffness * boltzmann
            cp += energy * stiffness
            h += energy
            s += energy - model.weight[i] * log(1 - boltzmann)

    if model.power_law[0] != 0:
        power = math.exp(model.power_law[0] * log_T)
        cp += model.power_law[1] * power
        h += model.power_law[2] * power
        s += model.power_law[3] * power
    return cp, h, s
