"""A reflected-shock tunnel's test flow, and its uncertainty by Monte Carlo.

`tunnelgas shock-tube --uncertainty` gives the same to first order.
"""

import numpy as np

from tunnelgas import facility

random = np.random.default_rng(0)


def measured(value: float, percent: float) -> np.ndarray:
    return random.normal(value, value * percent / 100, 500)


run = facility.shock_tube(
    "Air",
    T=measured(300, 0.7),
    p=measured(125e3, 1),
    velocity=measured(2414, 2),
    supply_p=measured(34.37e6, 3),
    area_ratio=27,
)
stream = run.free_stream

print(f"{'':24}{'mean':>10}{'uncertainty':>13}")
for label, values in {
    "total enthalpy, MJ/kg": run.h0 / 1e6,
    "Mach number": stream.mach,
    "velocity, m/s": stream.velocity,
    "temperature, K": stream.state.T,
    "pressure, kPa": stream.state.p / 1e3,
    "pitot pressure, MPa": run.pitot.p / 1e6,
}.items():
    print(f"{label:24}{values.mean():10.4g}{100 * values.std() / values.mean():11.1f} %")
