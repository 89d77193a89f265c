"""Air from 9000 K and 35 MPa in a conical nozzle, like HEG's: in equilibrium, frozen, and at finite rates."""

import numpy as np

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import facility, flow

air, nozzle = tg.gas("Air:real"), flow.Nozzle.conical(0.022, np.radians(6.5), 1600)
test = {"p0": 35e6, "T0": 9000, "nozzle": nozzle}

print(f"{'':14}{'T, K':>8}{'p, Pa':>8}{'u, m/s':>8}{'pitot, kPa':>12}")
for name, how in (
    ("equilibrium", {"finite_rate": False}),
    ("finite rates", {}),
    ("frozen", {"frozen": True}),
):
    run = facility.tunnel(air, **test, **how)
    stream = run.free_stream
    print(
        f"{name:14}{stream.state.T:8.0f}{stream.state.p:8.0f}{stream.velocity:8.0f}{run.pitot.p / 1e3:12.1f}"
    )

lab.chart("nozzle", air, **test).savefig("freezing_nozzle.png")
print("wrote freezing_nozzle.png")
