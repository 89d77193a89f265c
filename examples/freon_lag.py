"""Freon-12's vibration lags behind a shock, over a length that grows as the pressure falls."""

import numpy as np

import tunnelgas as tg
from tunnelgas import flow

x = np.r_[0, np.geomspace(1e-6, 1e-3, 7)]
stream = flow.Stream(tg.gas("R12").state(T=280, p=1000), mach=2)
run = flow.relaxing_shock(stream, x)

print(f"{'x, mm':>12}{'T, K':>8}{'Tv, K':>8}{'rho/rho1':>10}")
for place, T, Tv, rho in zip(x, run.T, run.Tv["R12"], run.rho, strict=True):
    print(f"{1e3 * place:12.3f}{T:8.1f}{Tv:8.1f}{rho / stream.state.rho:10.3f}")
end = flow.normal_shock(stream).state
print(f"{'equilibrium':>12}{end.T:8.1f}{end.T:8.1f}{end.rho / stream.state.rho:10.3f}")
