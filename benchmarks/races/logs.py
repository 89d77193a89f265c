"""A heavy gas's log in which each run has its own purity, beside the same log of the pure gas."""

import contextlib
import csv
import functools
import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import tunnelgas as tg
from tunnelgas_lab._cli.main import run

from . import Race

COUNT = 100_000


def _first_mach(log: Path) -> float:
    """Reduce the whole log to a file, as the command does."""
    output = log.with_suffix(".reduced.csv")
    with contextlib.redirect_stderr(io.StringIO()):
        assert run(["reduce", str(log), "--gas", "R12", "-o", str(output)]) == 0
    with output.open() as stream:
        return float(next(csv.DictReader(stream))["mach"])


def purity() -> Iterator[Race]:
    random = np.random.default_rng(0)
    p0, T0 = random.uniform(5e4, 12e4, COUNT), random.uniform(300, 320, COUNT)
    runs = {"p0 [Pa]": p0, "T0 [K]": T0, "p [Pa]": p0 * random.uniform(0.5, 0.9, COUNT)}
    shares = random.uniform(0, 1, COUNT)  # from the pure gas to a purity of 80 %
    logs = {
        "no air": {},
        "purity": {"purity [mol %]": 100 - 20 * shares},
        "sound speed": {"sound speed [m/s]": tg.gas("R12").state(T=T0, p=p0).a * (1.0001 + 0.1 * shares)},
    }
    with tempfile.TemporaryDirectory() as folder:
        work = {}
        for name, more in logs.items():
            path, columns = Path(folder, f"{name}.csv"), runs | more
            np.savetxt(
                path, np.transpose([*columns.values()]), "%.7g", ",", header=",".join(columns), comments=""
            )
            work[name] = functools.partial(_first_mach, path)
        for name in ("purity", "sound speed"):
            # The air itself moves the Mach number by up to 1 %.
            yield Race(
                f"a log of 100,000 runs, each with its {name}",
                "our pure gas",
                0.333,
                COUNT,
                work[name],
                work["no air"],
                0.02,
            )
