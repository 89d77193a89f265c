"""Air from 9000 K and 35 MPa in a conical nozzle, like HEG's: in equilibrium, frozen, and at finite rates."""

import numpy as np

import tunnelgas_lab as lab
from tunnelgas import facility

test = {"p0": 35e6, "T0": 9000, "area_ratio": 1600}
cone = {"throat_diameter": 0.022, "half_angle": np.radians(6.5)}

print(f"{'':14}{'T, K':>8}{'p, Pa':>8}{'u, m/s':>8}{'pitot, kPa':>12}")
for name, how in (
    ("equilibrium", {"finite_rate": False}),
    ("finite rates", cone),
    ("frozen", {"frozen": True}),
):
    run = facility.tunnel("Air", **test, **how)
    stream = run.free_stream
    print(
        f"{name:14}{stream.state.T:8.0f}{stream.state.p:8.0f}{stream.velocity:8.0f}{run.pitot.p / 1e3:12.1f}"
    )

lab.chart("nozzle", "Air", **test, **cone).savefig("freezing_nozzle.png")
print("wrote freezing_nozzle.png")
