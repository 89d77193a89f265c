"""Start-up time, memory, and long run logs: `python benchmarks/startup.py`. It needs Linux or macOS.

`python benchmarks/startup.py --first-run FOLDER` times only a newcomer's first jobs, beside that of the
version whose source is in FOLDER.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

MANY_STATES = """
import numpy as np, tunnelgas as tg
s = tg.gas("{}").state(T=np.linspace(200, {}, {count}), p=np.linspace(1e3, 1e5, {count}))
s.cp, s.mu, s.k
"""
COMPILE = """
import time, tunnelgas as tg
from tunnelgas.flow._precompile import compile_all
for name in ("CF4", "CO2", "Air"):
    start = time.perf_counter()
    compile_all([tg.gas(name)])
    print(f"| compiling all that `{name}` adds | {time.perf_counter() - start:.1f} | |")
"""
FACILITIES = """
import warnings, numpy as np, tunnelgas as tg
warnings.simplefilter("ignore")
air, driver, f = tg.gas("Air"), tg.gas("He").state(T=2500, p=2e7), tg.facility
def tube(p):
    fills = air.state(T=298, p=p), air.state(T=298, p=10)
    return f.expansion_tube(*fills, driver=driver, throat=1, area_ratio=5.64, length=5)
"""
COMMAND = ["-m", "tunnelgas_lab._cli"]
FIRST_ANSWERS = {
    "import, and a CF4 state": ["-c", "import tunnelgas as tg; tg.gas('CF4').state(T=800, p=1e4)"],
    "import, and a nozzle in `Air`": [
        "-c",
        "import tunnelgas as tg; tg.flow.expand(tg.gas('Air').state(T=5000, p=1e7), mach=6)",
    ],
    **{
        f"`tunnelgas {line}`": [*COMMAND, *line.split()]
        for line in (
            "state CF4 --T 800 --p 2e4",
            "tunnel CF4 --p0 17e6 --T0 800 --mach 6",
            "shock CO2 --T 250 --p 100 --velocity 7000",
        )
    },
}

# A newcomer's first jobs. They share one process, and so what they compile.
FIRST_RUN = """
import time, warnings, numpy as np, tunnelgas as tg
from tunnelgas import facility, flow
warnings.simplefilter("ignore", tg.RangeWarning)
air, cone = tg.gas("Air"), flow.Nozzle.conical(0.03, 0.12, 100)
for step in (
    lambda: tg.gas("CF4").state(T=np.linspace(300, 900, 100_000), p=1e5),
    lambda: air.state(T=np.linspace(300, 15000, 10_000), p=1e5).mu,
    lambda: facility.shock_tube(air, T=298, p=1e4, velocity=np.linspace(1500, 4000, 200)),
    lambda: flow.relaxing_expansion(air.state(T=6000, p=2e7), cone),
    lambda: flow.relaxing_shock(flow.Stream(air.state(T=300, p=133), 5000), [0, 0.1]),
):
    start = time.process_time()
    step()
    print(time.process_time() - start)
"""
FIRST_RUN_STEPS = (
    "100,000 states of `CF4`",
    "10,000 states of `Air`, with mu",
    "200 shock tubes",
    "a relaxing nozzle",
    "a relaxing shock",
)


def first_run(source: Path) -> np.ndarray:
    """Each step's processor time, with an empty cache and one thread."""
    with tempfile.TemporaryDirectory() as empty:
        settings = {"NUMBA_CACHE_DIR": empty, "TUNNELGAS_COMPILE": "auto", "TUNNELGAS_NUM_THREADS": "1"}
        environment = os.environ | settings | {"PYTHONPATH": str(source.resolve() / "src")}
        printed = subprocess.check_output([sys.executable, "-c", FIRST_RUN], env=environment, cwd=empty)
    return np.array(printed.split(), float)


def compare_first_runs(other: Path, runs: int) -> None:
    """The two versions take turns, and each step keeps its best time."""
    if not (other / "src" / "tunnelgas").is_dir():
        sys.exit(f"{other} has no src/tunnelgas")
    turns = [[first_run(source) for source in (Path(__file__).parent.parent, other)] for _ in range(runs)]
    ours, theirs = np.min(turns, axis=0)
    print(f"| first run | this version, s | {other.name}, s | share |\n|---|--:|--:|--:|")
    rows = [*zip(FIRST_RUN_STEPS, ours, theirs, strict=True), ("all five", ours.sum(), theirs.sum())]
    for work, now, before in rows:
        print(f"| {work} | {now:.1f} | {before:.1f} | {now / before:.2f} |")


def measure(arguments: list[str], cache: str, runs: int = 3) -> tuple[float, float]:
    """The best wall time of a new process, and its peak memory in MB."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        process = subprocess.Popen(
            [sys.executable, *arguments],
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds.append(time.perf_counter() - start)
        if status:
            sys.exit(f"{arguments} failed")
    return min(seconds), usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def show(work: str, arguments: list[str], cache: str, runs: int = 3) -> None:
    seconds, megabytes = measure(arguments, cache, runs)
    print(f"| {work} | {seconds:.2f} | {megabytes:.0f} |", flush=True)


def write_log(path: Path, rows: int) -> None:
    runs = np.random.default_rng(0).uniform((1000, 800, 1.5), (2500, 1000, 3), (rows, 3))
    np.savetxt(path, runs, "%.4f", ",", header="p0 [psia],T0 [degF],pitot [psia]", comments="")


def show_all() -> None:
    with tempfile.TemporaryDirectory() as full, tempfile.TemporaryDirectory() as empty:
        print("| in a new process | seconds | peak MB |\n|---|--:|--:|", flush=True)
        subprocess.run(
            [sys.executable, "-c", COMPILE], env=os.environ | {"NUMBA_CACHE_DIR": full}, check=True
        )
        measure([*COMMAND, "compile"], full, runs=1)
        for gas, top, count in (("CF4", 900, 10**6), ("CF4", 900, 10**7), ("Air", 15000, 10**6)):
            code = MANY_STATES.format(gas, top, count=count)
            show(f"{count:,} `{gas}` states with cp, mu and k", ["-c", code], full, runs=2)
        show(
            "10,000 expansion tubes",
            ["-c", FACILITIES + "tube(np.geomspace(1e3, 1e4, 10_000))"],
            full,
            runs=2,
        )
        show("`tunnelgas --help`", [*COMMAND, "--help"], full)
        write_log(log := Path(full, "runs.csv"), 100_000)
        reduce = [*COMMAND, "reduce", str(log), "--gas", "CF4"]
        show("`tunnelgas reduce`, 100,000 pitot pressures in `CF4`", reduce, full)

        print("\n| first answer | empty cache, s | full cache, s |\n|---|--:|--:|")
        for work, arguments in FIRST_ANSWERS.items():
            print(f"| {work} | {measure(arguments, empty)[0]:.2f} | {measure(arguments, full)[0]:.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-run", type=Path, metavar="FOLDER", help="another version's source")
    parser.add_argument("--runs", type=int, default=3, help="how often each version makes that first run")
    options = parser.parse_args()
    if options.first_run:
        compare_first_runs(options.first_run, options.runs)
    else:
        show_all()
