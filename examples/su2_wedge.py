"""Dense CO2 at Mach 2 meets a wedge of 10 degrees, in SU2 and in tunnelgas. SU2_CFD must be on the PATH."""

import itertools
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import flow

gas, wedge, (across, up) = tg.gas("CO2:real"), np.radians(10), (60, 40)
ahead = flow.Stream(gas.state(T=350, p=5e6), mach=2)
behind = flow.oblique_shock(ahead, deflection=wedge).state

x, share = np.meshgrid(np.linspace(-0.2, 1, across + 1), np.linspace(0, 1, up + 1))
wall = np.tan(wedge) * np.maximum(x, 0)
number = np.arange(x.size).reshape(x.shape)
cells = np.transpose(
    [own.ravel() for own in (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])]
)
mesh = [
    f"NDIME= 2\nNELEM= {len(cells)}",
    *("9 {} {} {} {}".format(*cell) for cell in cells),
    f"NPOIN= {x.size}",
]
mesh += [f"{a} {b}" for a, b in zip(x.ravel(), (wall + share * (1.2 - wall)).ravel(), strict=True)]
mesh.append("NMARK= 4")
for name, edge in (
    ("inlet", number[:, 0]),
    ("outlet", number[:, -1]),
    ("wall", number[0]),
    ("top", number[-1]),
):
    mesh += [
        f"MARKER_TAG= {name}\nMARKER_ELEMS= {len(edge) - 1}",
        *(f"3 {a} {b}" for a, b in itertools.pairwise(edge)),
    ]

p, T = ahead.state.p, ahead.state.T
CASE = f"""
SOLVER= EULER
MACH_NUMBER= 2
INIT_OPTION= TD_CONDITIONS
FREESTREAM_OPTION= TEMPERATURE_FS
FREESTREAM_PRESSURE= {p}
FREESTREAM_TEMPERATURE= {T}
REF_DIMENSIONALIZATION= DIMENSIONAL
MARKER_EULER= (wall, top)
MARKER_RIEMANN= (inlet, STATIC_SUPERSONIC_INFLOW_PT, {p}, {T}, 2, 0, 0, \
    outlet, STATIC_PRESSURE, {p}, 0, 0, 0, 0)
CONV_NUM_METHOD_FLOW= ROE
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= VAN_ALBADA_EDGE
TIME_DISCRE_FLOW= EULER_IMPLICIT
CFL_NUMBER= 5
ITER= 200
MESH_FILENAME= wedge.su2
OUTPUT_FILES= (RESTART_ASCII)
WRT_RESTART_COMPACT= NO
"""

with tempfile.TemporaryDirectory() as folder:
    table, settings = lab.export(gas, "su2", folder, T=(320, 450), rho=(60, 200), tolerance="0.02%")
    Path(folder, "wedge.su2").write_text("\n".join(mesh) + "\n")
    Path(folder, "case.cfg").write_text(settings.read_text() + CASE)
    done = subprocess.run(["SU2_CFD", "case.cfg"], cwd=folder, capture_output=True, text=True)
    assert not done.returncode, done.stdout[-2000:] + done.stderr
    found = np.genfromtxt(next(Path(folder).glob("restart*.csv")), delimiter=",", names=True)

height = found["y"] - np.tan(wedge) * found["x"]
shocked = found[(found["x"] > 0.8) & (height > 0.12) & (height < 0.25)]  # clear of the shock and the wall
print(f"{'':12}{'SU2':>12}{'tunnelgas':>12}")
for name, ours in (("Pressure", behind.p), ("Temperature", behind.T), ("Density", behind.rho)):
    print(f"{name:12}{shocked[name].mean():12.6g}{ours:12.6g}")
