"""Two of our nozzles in SU2's Euler solver: perfect air at Mach 6, and dense CF4 on our exported table.

SU2_CFD must be on the PATH, and each run takes about a minute. SU2 starts from one-dimensional flow, so it
knows nothing of the characteristics that drew the wall.
"""

import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import flow

CASE = """
SOLVER= EULER
AXISYMMETRIC= YES
RESTART_SOL= YES
READ_BINARY_RESTART= NO
SOLUTION_FILENAME= start
MACH_NUMBER= 0.1
INIT_OPTION= TD_CONDITIONS
FREESTREAM_OPTION= TEMPERATURE_FS
FREESTREAM_PRESSURE= {p0}
FREESTREAM_TEMPERATURE= {T0}
REF_DIMENSIONALIZATION= DIMENSIONAL
MARKER_EULER= (wall)
MARKER_SYM= (axis)
MARKER_RIEMANN= (inlet, TOTAL_CONDITIONS_PT, {p0}, {T0}, 1, 0, 0, outlet, STATIC_PRESSURE, {back}, 0, 0, 0, 0)
NUM_METHOD_GRAD= WEIGHTED_LEAST_SQUARES
CONV_NUM_METHOD_FLOW= ROE
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= NONE
TIME_DISCRE_FLOW= EULER_IMPLICIT
LINEAR_SOLVER_PREC= ILU
CFL_NUMBER= 20
ITER= 400
CONV_RESIDUAL_MINVAL= -14
MESH_FILENAME= nozzle.su2
OUTPUT_FILES= (RESTART_ASCII)
WRT_RESTART_COMPACT= NO
"""


def write_start(folder, reservoir, nozzle, settings):
    """One-dimensional flow at each point of the mesh, turned to follow the wall."""
    lines = (folder / "nozzle.su2").read_text().partition("NPOIN=")[2].splitlines()
    x, y = np.loadtxt(lines[1:], max_rows=int(lines[0])).T
    wall, slope = (np.interp(x, nozzle.x, values) for values in (nozzle.y, np.gradient(nozzle.y, nozzle.x)))
    ratio = (wall / nozzle.y.min()) ** 2
    fast = flow.expand(reservoir, area_ratio=np.where(x > 0, ratio, 1)).state.p
    slow = flow.expand(reservoir, area_ratio=ratio, supersonic=False).state.p
    stream = flow.expand(reservoir, p=np.where(x > 0, fast, slow))
    rho, angle = stream.state.rho, np.arctan(slope * y / wall)
    offset = re.search(r"its u plus (\S+) J/kg", settings)  # A table keeps its energies above zero.
    energy = stream.state.u + (float(offset[1]) if offset else 0) + stream.velocity**2 / 2
    momentum = stream.mass_flux * np.array([np.cos(angle), np.sin(angle)])
    rows = np.column_stack([np.arange(len(x)), x, y, rho, *momentum, rho * energy])
    header = '"PointID","x","y","Density","Momentum_x","Momentum_y","Energy"'
    np.savetxt(folder / "start.csv", rows, "%d" + ", %.15e" * 6, header=header, comments="")


def check(name, gas_text, p0, T0, mach, cells, fluid_settings):
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        inputs = (
            f"{gas_text} --p0 {p0} --T0 {T0} --mach {mach} --exit-diameter 0.3 --cells {cells} -o nozzle.su2"
        )
        command = [sys.executable, "-m", "tunnelgas_lab._cli", "nozzle", *inputs.split(), "-o", "wall.csv"]
        command += ["--wall-temperature", "none"]  # as the solver is inviscid
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        gas, settings = fluid_settings(folder)
        write_start(folder, gas.state(T=T0, p=p0), lab.read_nozzle(folder / "wall.csv"), settings)
        back = flow.expand(gas.state(T=T0, p=p0), mach=mach).state.p / 2  # which a supersonic exit ignores
        (folder / "case.cfg").write_text(settings + CASE.format(p0=p0, T0=T0, back=back))
        done = subprocess.run(["SU2_CFD", "case.cfg"], cwd=folder, capture_output=True, text=True)
        assert not done.returncode, done.stdout[-2000:] + done.stderr
        found = np.genfromtxt(next(folder.glob("restart*.csv")), delimiter=",", names=True)
    core = found[(found["x"] == found["x"].max()) & (found["y"] < 0.9 * 0.15)]
    misses = 100 * (core["Mach"] / mach - 1)
    print(f"{name:12}{mach:8g}{core['Mach'].mean():10.4f}{np.abs(misses).max():10.3f}")


def perfect_air(folder):
    gas = tg.perfect_gas(1.4, tg.gas("Air").molar_mass)
    return gas, f"FLUID_MODEL= IDEAL_GAS\nGAMMA_VALUE= 1.4\nGAS_CONSTANT= {gas.R}\n"


def dense_cf4(folder):
    gas = tg.gas("CF4")
    with warnings.catch_warnings(
        action="ignore"
    ):  # The table's cold, dense corner condenses, but is not used.
        _, settings = lab.export(gas, "su2", folder, T=(200, 360), rho=(15, 450), tolerance="0.02%")
    return gas, settings.read_text()


print("The Mach number across nine tenths of the exit's radius")
print(f"{'':12}{'design':>8}{'SU2':>10}{'worst, %':>10}")
check("perfect air", "gamma=1.4", 3e6, 500, 6, "300x40", perfect_air)
check("dense CF4", "CF4", 1e7, 330, 2.2, "120x20", dense_cf4)
