"""The `cfd` tables: inside a solver, while they are built, and beside CoolProp's tables."""

import ctypes
import functools
import os
import runpy
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import CoolProp.CoolProp as coolprop
import numpy as np
from numba import njit

import tunnelgas as tg
import tunnelgas_coolprop as shim
import tunnelgas_lab as lab
from tunnelgas import cfd

from . import Race, spread

EXAMPLE = Path(__file__).parents[2] / "examples" / "numba_shock_tube.py"
RANGES = {
    "CF4": ((120, 1000), (1e-3, 600)),
    "CO2": ((300, 600), (1, 500)),
    "Air": ((200, 15_000), (1e-5, 100)),
    "Mars": ((200, 15_000), (1e-5, 1)),
    "MDM": ((450, 600), (0.1, 400)),
}
# Each loop writes all five results, so that the compiler can leave none out.
C_LOOP = """
#define CO2_TABLE_IMPLEMENTATION
#include "co2_table.h"
void look_up(long count, const double *rho, const double *u, co2_state *out) {
    for (long i = 0; i < count; i++) co2_thermo(rho[i], u[i], out + i);
}
"""


@njit
def look_up(table: cfd.Table, rho: np.ndarray, u: np.ndarray, out: np.ndarray) -> None:
    for i in range(len(rho)):
        out[i, 0], out[i, 1], out[i, 2], out[i, 3], out[i, 4], _ = cfd.thermo(table, rho[i], u[i])


class Perfect(NamedTuple):
    p: float
    a: float
    status: int


@njit(inline="always")
def perfect_thermo(gamma: float, rho: float, u: float) -> Perfect:
    return Perfect((gamma - 1) * rho * u, np.sqrt(gamma * (gamma - 1) * u), 0)


def euler_steps() -> Iterator[Race]:
    """The example's own step, with a table and with a perfect gas's two formulas in its place."""
    real_step = runpy.run_path(str(EXAMPLE))["step"]
    names: dict[str, Any] = {"perfect_thermo": perfect_thermo}
    exec(EXAMPLE.read_text("utf-8").replace("cfd.thermo(", "perfect_thermo("), names)

    def stepping(step: Callable[..., float], gas: Any, rho: np.ndarray, u: np.ndarray) -> Callable[[], Any]:
        def run() -> np.ndarray:
            cells = rho.copy(), np.zeros_like(rho), rho * u, np.zeros_like(rho)
            for _ in range(20):
                step(gas, *cells)
            return cells[0].sum()  # the mass, which both conserve

        return run

    wave = 0.5 + 0.5 * np.sin(np.linspace(0, 20, 4000))
    for name, T, rho in (("CF4", 300 + 400 * wave, 10 + 300 * wave), ("Air", 1000 + 8000 * wave, 0.1 + wave)):
        table, states = (
            cfd.table(name, T=RANGES[name][0], rho=RANGES[name][1]),
            tg.gas(name).state(T=T, rho=rho),
        )
        sides = (
            stepping(real_step, table, rho, states.u),
            stepping(names["step"], 1.4, rho, 2.5 * states.p / rho),
        )
        yield Race(
            f"a cell of an Euler step on a `cfd` table, {name}", "a perfect gas", 0.33, 80_000, *sides, 1e-9
        )


def _allowance(seconds: float) -> Callable[[], bool]:
    """In place of a peer, for work that has a limit on its time."""
    return lambda: time.sleep(seconds) or True


def building() -> Iterator[Race]:
    for name, (T, rho) in RANGES.items():
        gas = shim.gas(name) if name == "MDM" else tg.gas(name)
        build = functools.partial(cfd.table, gas, T=T, rho=rho)
        work = f"building a `cfd` table of {build().nbytes / 1e6:.1f} MB, {name}"
        yield Race(work, "a limit of 2 s", 1, 1, lambda build=build: build().nbytes < 5e6, _allowance(2), 0)

    def eilmer() -> bool:
        with tempfile.TemporaryDirectory() as folder:
            return bool(lab.export("Air", "eilmer", folder, T=(200, 7000), rho=(1e-3, 100)))

    yield Race("the Eilmer export of air, 200-7000 K", "a limit of 5 s", 1, 1, eilmer, _allowance(5), 0)


def _compiled_c(ranges: dict[str, Any]) -> Callable[..., None]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        lab.export("CO2", "c", folder, **ranges)
        Path(folder, "loop.c").write_text(C_LOOP, "utf-8")
        flags = "-O2", "-shared", "-fPIC", "-fno-semantic-interposition"
        subprocess.run(["gcc", *flags, "-o", "loop.so", "loop.c", "-lm"], cwd=folder, check=True)
        loop = ctypes.CDLL(str(Path(folder, "loop.so"))).look_up
    loop.argtypes = ctypes.c_long, *[np.ctypeslib.ndpointer(float)] * 3
    return loop


def beside_coolprop() -> Iterator[Race]:
    """CoolProp's tables refuse (rho, u), so they give rho and T from (h, p). They take minutes to build."""
    ranges, count = {"T": (300, 600), "rho": (1, 500)}, 100_000
    states = tg.gas("CO2").state(T=spread(350, 600, count, 0), p=spread(6e5, 1.5e7, count, 1))
    rho, u, p, out = states.rho.copy(), states.u.copy(), states.p.copy(), np.empty((count, 5))
    h = coolprop.PropsSI("Hmolar", "T", states.T, "P", p, "CO2")
    loops = {"Numba": functools.partial(look_up, cfd.table("CO2", **ranges))}
    if shutil.which("gcc"):
        loops["C"] = functools.partial(_compiled_c(ranges), count)
    keys, found = np.array([coolprop.iT, coolprop.iDmolar], np.int32), np.empty((count, 2))
    status = np.empty(count, np.int32)
    for backend, target, setting in (
        ("BICUBIC", 3, "ALTERNATIVE_TABLES_DIRECTORY"),
        ("SVDSBTL", 8, "ALTERNATIVE_SVDTABLES_DIRECTORY"),  # from CoolProp 8.2
    ):
        with tempfile.TemporaryDirectory() as folder:
            coolprop.set_config_string(getattr(coolprop, setting), folder + os.sep)
            tables = coolprop.AbstractState(f"{backend}&HEOS", "CO2")

            def theirs(tables: Any = tables) -> np.ndarray:
                tables.fast_evaluate(coolprop.HmolarP_INPUTS, h, p, keys, found, status)
                return found[:, 0]

            for language, loop in loops.items():
                yield Race(
                    f"a `cfd` look-up in {language}, at random states of CO2",
                    f"CoolProp {backend}, `fast_evaluate`",
                    target,
                    count,
                    lambda loop=loop: loop(rho, u, out) or out[:, 1],
                    theirs,
                    1e-3,
                )
