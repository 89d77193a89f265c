"""A shock reflects from the end of a tube of CF4, in OpenFOAM and in tunnelgas: `python run.py`.

The tube starts full of the gas behind a Mach 4 shock into 300 K and 10 kPa. It works on a copy of the case.
Any arguments go to `tunnelgas export`.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import tunnelgas as tg
from tunnelgas import flow

os.environ.setdefault("WM_PROJECT_DIR", "/usr/share/openfoam")  # Debian's
gas = tg.gas("CF4:ideal")  # as OpenFOAM's is
incident = flow.moving_shock(gas.state(T=300, p=1e4), mach=4)
reflected = flow.reflected_shock(incident).state

with tempfile.TemporaryDirectory() as folder:
    case = Path(shutil.copytree(Path(__file__).parent, Path(folder, "case")))
    (case / "0" / "incident").write_text(
        f"T2 {incident.state.T}; p2 {incident.state.p}; u2 {incident.velocity};\n"
    )
    export = [
        sys.executable,
        "-m",
        "tunnelgas_lab._cli",
        "export",
        "CF4",
        "--format",
        "openfoam",
        "-o",
        "constant",
    ]
    for command in ([*export, *sys.argv[1:]], ["blockMesh"], ["rhoCentralFoam"]):
        subprocess.run(command, cwd=case, check=True, stdout=subprocess.DEVNULL)
    print(f"{'':8}{'OpenFOAM':>12}{'tunnelgas':>12}")
    for name, unit in (("p", "Pa"), ("T", "K")):
        cells = np.array(re.findall(r"^[\d.e+-]+$", (case / "0.006" / name).read_text(), re.MULTILINE), float)
        behind = cells[-80:-20].mean()  # clear of the shock, and of the wall's start-up error
        print(f"{name + ', ' + unit:8}{behind:12.6g}{getattr(reflected, name):12.6g}")
