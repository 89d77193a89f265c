"""A reflected-shock tunnel's test flow, and its uncertainty by Monte Carlo.

`tunnelgas shock-tube --uncertainty` gives the same to first order.
"""

import numpy as np

import tunnelgas as tg
from tunnelgas import flow

random, air = np.random.default_rng(0), tg.gas("Air:real")


def measured(value: float, percent: float) -> np.ndarray:
    return random.normal(value, value * percent / 100, 5000)


driven = air.state(T=measured(300, 0.7), p=measured(125e3, 1))
reflected = flow.reflected_shock(flow.moving_shock(driven, measured(2414, 2)))
supply = air.state(p=measured(34.37e6, 3), s=reflected.state.s)
stream = flow.expand(supply, area_ratio=27)

print(f"{'':24}{'mean':>10}{'uncertainty':>13}")
for label, values in {
    "total enthalpy, MJ/kg": (supply.h - driven.h) / 1e6,
    "Mach number": stream.mach,
    "velocity, m/s": stream.velocity,
    "temperature, K": stream.state.T,
    "pressure, kPa": stream.state.p / 1e3,
    "pitot pressure, MPa": flow.pitot_pressure(stream) / 1e6,
}.items():
    print(f"{label:24}{values.mean():10.4g}{100 * values.std() / values.mean():11.1f} %")
