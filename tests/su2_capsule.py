"""A blunt body in SU2, which captures the shock. The test and the benchmark share it."""

import itertools
import subprocess
import tempfile
from pathlib import Path

import numpy as np

# Columns, rows, steps and Courant number. The fine mesh is the coarsest on which the wall's pressure is
# within 0.5 %. On the coarse one it is 1 % low, but the errors in the drag happen to cancel.
FINE, COARSE = (96, 48, 1100, 5), (48, 24, 400, 10)
CASE = """
SOLVER= EULER
AXISYMMETRIC= YES
GAMMA_VALUE= {gamma}
GAS_CONSTANT= {R}
MACH_NUMBER= {mach}
FREESTREAM_PRESSURE= {p}
FREESTREAM_TEMPERATURE= {T}
MARKER_EULER= (wall)
MARKER_SYM= (axis)
MARKER_FAR= (inlet)
MARKER_SUPERSONIC_OUTLET= (outlet)
NUM_METHOD_GRAD= WEIGHTED_LEAST_SQUARES
CONV_NUM_METHOD_FLOW= HLLC
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= VENKATAKRISHNAN
VENKAT_LIMITER_COEFF= 0.05
TIME_DISCRE_FLOW= EULER_IMPLICIT
CFL_NUMBER= {courant}
LINEAR_SOLVER_PREC= LU_SGS
LINEAR_SOLVER_ITER= 3
ITER= {steps}
MESH_FILENAME= body.su2
OUTPUT_FILES= (RESTART_ASCII)
WRT_RESTART_COMPACT= NO
"""


def mesh(x, r):
    """The rows of these nodes run from the wall outwards, and their columns from the axis."""
    number = np.arange(x.size).reshape(x.shape)
    corners = (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])
    cells = np.transpose([corner.ravel() for corner in corners])
    lines = ["NDIME= 2", f"NELEM= {len(cells)}", *("9 {} {} {} {}".format(*cell) for cell in cells)]
    lines += [f"NPOIN= {x.size}", *(f"{a} {b}" for a, b in zip(x.flat, r.flat, strict=True)), "NMARK= 4"]
    edges = {"wall": number[0], "inlet": number[-1], "axis": number[:, 0], "outlet": number[:, -1]}
    for name, edge in edges.items():
        lines += [f"MARKER_TAG= {name}", f"MARKER_ELEMS= {len(edge) - 1}"]
        lines += [f"3 {a} {b}" for a, b in itertools.pairwise(edge)]
    return "\n".join(lines) + "\n"


def solved(layer, columns, rows, steps, courant):
    """x, r and p at the nodes, from a uniform start. The mesh reaches half as far again as our own shock."""
    rays = np.linspace(0, len(layer.shock_x) - 1, columns + 1)
    out = np.linspace(0, 1.5, rows + 1)[:, None]
    x, r = (
        (1 - out) * np.interp(rays, np.arange(len(nodes[0])), nodes[0])
        + out * np.interp(rays, np.arange(len(nodes[0])), nodes[-1])
        for nodes in layer.mach_field()[:2]
    )
    r[:, 0], state = 0, layer.stream.state
    case = CASE.format(
        gamma=state.gamma,
        R=state.gas.R,
        mach=layer.stream.mach,
        p=state.p,
        T=state.T,
        steps=steps,
        courant=courant,
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "body.su2").write_text(mesh(x, r), encoding="ascii")
        Path(folder, "case.cfg").write_text(case, encoding="ascii")
        done = subprocess.run(["SU2_CFD", "case.cfg"], cwd=folder, capture_output=True, text=True)
        assert not done.returncode, done.stdout[-2000:] + done.stderr
        found = np.genfromtxt(next(Path(folder).glob("restart*.csv")), delimiter=",", names=True)
    return x, r, found["Pressure"].reshape(x.shape)


def drag_coefficient(layer, r, p):
    area = (r[0] / layer.body.base_radius) ** 2
    return np.trapezoid(p[0] - layer.stream.state.p, area) / layer.stream.dynamic_pressure
