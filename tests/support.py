"""What many tests share: every kind of gas, a fresh interpreter, and what differs on Windows."""

import contextlib
import functools
import multiprocessing
import os
import shlex
import subprocess
import sys
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import tunnelgas as tg
import tunnelgas_cantera as tct
import tunnelgas_coolprop as CP

ROOT = Path(__file__).parent.parent
out_of_range = pytest.mark.filterwarnings("ignore::tunnelgas.RangeWarning")
needs_fork = pytest.mark.skipif(
    "fork" not in multiprocessing.get_all_start_methods(), reason="this system cannot fork"
)

# A model that joins the catalog joins every suite that runs over GASES.
_MAKERS = {
    **{name: functools.partial(tg.gas, name) for name in tg.gases()},
    "perfect": lambda: tg.perfect_gas(1.4, 0.029),
    "R12 + Air": lambda: tg.mixture({"R12:report": 0.95, "Air:report": 0.05}, basis="mass"),
    "real mixture": lambda: tg.mixture({"CF4": 0.5, "C2F6": 0.3, "Air:report": 0.2}, basis="mole"),
    "CO2 + Air": lambda: tg.mixture({"CO2:report": 0.9, "Air:report": 0.1}, basis="mass"),
    "CF4 + Air": lambda: tg.mixture({"CF4": 0.9, "Air": 0.1}, basis="mass"),
    "CoolProp R134a": lambda: CP.gas("R134a"),
    "CoolProp mixture": lambda: tg.mixture({CP.gas("R134a"): 0.9, "Air:report": 0.1}, basis="mass"),
    "Cantera frozen": lambda: tct.gas(ct.Solution("dry-air.yaml", "report")),
    "Cantera cubic": lambda: tct.gas(ct.Solution("c2f6.yaml", "real")),
    "Cantera equilibrium": lambda: tct.gas(ct.Solution("co2-equilibrium.yaml"), equilibrium=True),
    "CoolProp cubic": lambda: CP.gas("PR::Nitrogen"),
    "reacting mixture": lambda: tg.mixture({"CO2": 0.5, "Air": 0.4, "CO": 0.1}, basis="mole", reacting=True),
    "frozen air": lambda: tg.gas("Air").state(T=6000, p=1e6).frozen().gas,
}
GASES = list(_MAKERS)


@functools.cache
def make_gas(name):
    return _MAKERS[name]()


def assert_close(actual, expected, rel, absolute=0.0):
    np.testing.assert_allclose(actual, expected, rtol=rel, atol=absolute, equal_nan=False)


def split_command(line):
    """Split as a shell does, except that a backslash stays, since Windows' paths hold them."""
    words = shlex.shlex(line, posix=True)
    words.whitespace_split, words.escape, words.commenters = True, "", ""
    return list(words)


def symlink_or_skip(target, link):
    """Windows lets few users make symbolic links, and Wine pretends to."""
    with contextlib.suppress(OSError):
        os.symlink(target, link)
    if not os.path.islink(link):
        pytest.skip("this system makes no symbolic links")


def run_python(code, cwd=None, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=cwd,
        env=os.environ | {"PYTHONWARNINGS": "error:tunnelgas cannot compile"} | environment,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()
