"""Start-up time, memory, and a long run log: `python benchmarks/startup.py`. It needs Linux or macOS."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

MANY_STATES = """
import numpy as np, tunnelgas as tg
s = tg.gas("CF4").state(T=np.linspace(200, 900, {count}), p=np.linspace(1e3, 1e5, {count}))
s.cp, s.mu, s.k
"""


def measure(work: str, arguments: list[str], cache: str, runs: int = 3) -> None:
    """Print the best wall time of a new process, and its peak memory."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *arguments],
            env=os.environ | {"NUMBA_CACHE_DIR": cache},
            stdout=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds.append(time.perf_counter() - start)
        if status:
            sys.exit(f"{work} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"| {work} | {min(seconds):.2f} | {megabytes:.0f} |", flush=True)


def write_log(path: Path, rows: int) -> None:
    runs = np.random.default_rng(0).uniform((1000, 800, 1.5), (2500, 1000, 3), (rows, 3))
    np.savetxt(path, runs, "%.4f", ",", header="p0 [psia],T0 [degF],pitot [psia]", comments="")


if __name__ == "__main__":
    print("| work | seconds | peak MB |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for gas in ("CF4", "CO2"):
            first_state = ["-c", f"import tunnelgas as tg; tg.gas('{gas}').state(T=800, p=1e4)"]
            measure(f"import and a first {gas} state, the very first time", first_state, folder, runs=1)
            measure("the same, with the kernels cached", first_state, folder, runs=5)
        for count in (10**6, 10**7):
            measure(
                f"{count:,} CF4 states with cp, mu and k", ["-c", MANY_STATES.format(count=count)], folder
            )
        measure("`tunnelgas --help`", ["-m", "tunnelgas_cli", "--help"], folder)
        log = Path(folder, "runs.csv")
        write_log(log, 100_000)
        reduce = ["-m", "tunnelgas_cli", "reduce", str(log), "--gas", "CF4:real"]
        measure("`tunnelgas reduce`, 100,000 pitot pressures in `CF4:real`", reduce, folder)
