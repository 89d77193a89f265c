"""Air at room temperature, and the input pairs that flow solvers use, beside CoolProp and NASA's cea."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import CoolProp.CoolProp as coolprop
import nasa_cea
import numpy as np

import tunnelgas as tg
import tunnelgas_coolprop as shim

from . import Race, spread

RANDOM = np.random.default_rng(0)
KEYS = {"T": "T", "p": "P", "rho": "D", "u": "U", "h": "H", "s": "S"}
PAIRS = (("rho", "u"), ("h", "s"), ("p", "rho"))


def _solved(gas: tg.Gas, inputs: dict[str, np.ndarray], output: str) -> np.ndarray:
    return getattr(gas.state(**inputs), output)


def _updates(state: Any, T: list[float], p: list[float]) -> list[float]:
    densities = []
    for t, pressure in zip(T, p, strict=True):
        state.update(coolprop.PT_INPUTS, pressure, t)
        densities.append(state.rhomass())
    return densities


def cold_air() -> Iterator[Race]:
    air, T, p = tg.gas("Air"), RANDOM.uniform(200, 600, 10_000), spread(1e3, 1e7, 10_000, 1)
    states = air.state(T=T, p=p)
    for pair, target in ((("T", "p"), 12), *((pair, 6) for pair in PAIRS)):
        output = "rho" if "T" in pair else "T"
        # Each side gets the h, u and s of its own zero.
        theirs = [
            x for name in pair for x in (KEYS[name], coolprop.PropsSI(KEYS[name], "T", T, "P", p, "Air"))
        ]
        sides = (
            partial(_solved, air, {name: getattr(states, name) for name in pair}, output),
            partial(coolprop.PropsSI, KEYS[output], *theirs, "Air"),
        )
        yield Race(
            f"`Air` at 200-600 K, 10,000 ({', '.join(pair)})", "CoolProp", target, len(T), *sides, 1e-3
        )

    both = shim.AbstractState("TUNNELGAS", "Air:real"), coolprop.AbstractState("HEOS", "Air")
    ours, theirs = (partial(_updates, state, T[:2000].tolist(), p[:2000].tolist()) for state in both)
    yield Race("`Air` at 200-600 K, `update` and a getter", "CoolProp", 2, 2000, ours, theirs, 1e-3)


def hot_gases() -> Iterator[Race]:
    """cea takes (rho, u) and (p, h). Where it lacks our pair, it is timed at (p, h)."""
    T, p = RANDOM.uniform(2000, 12000, 2000), spread(1e3, 1e6, 2000, 2)
    carbon = nasa_cea.REPORTS_SPECIES
    for name, fractions, species in (
        ("Air", {"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092}, [*nasa_cea.ELEVEN_SPECIES, "Ar"]),
        ("CO2", {"CO2": 1}, carbon),
        ("Mars", {"CO2": 0.957, "N2": 0.027, "Ar": 0.016}, [*carbon, "N2", "N", "NO", "Ar"]),
    ):
        gas, theirs = tg.gas(name), nasa_cea.Gas(fractions, species)
        states, (h, u, rho) = gas.state(T=T, p=p), theirs.solve("TP", T, p, "enthalpy", "energy", "density")
        for pair in PAIRS:
            inputs = ("UV", u, rho) if "u" in pair else ("HP", h, p)
            ours = partial(_solved, gas, {key: getattr(states, key) for key in pair}, "T")
            peer = partial(theirs.solve, *inputs, "T")
            right = np.abs(peer()[0] / T - 1) < 0.01  # from a far start, cea can end at a false root
            sides = lambda f=ours, kept=right: f()[kept], lambda f=peer, kept=right: f()[0, kept]
            work = f"`{name}` at 2000-12,000 K, 2,000 ({', '.join(pair)})"
            yield Race(work, f"NASA cea, {inputs[0]}", 6, len(T), *sides, 0.01)


def nitrogen_tables() -> Iterator[Race]:
    """CoolProp 8.2 takes minutes to build them, once."""
    tables = coolprop.AbstractState("SVDSBTL&HEOS", "Nitrogen")
    gas, T, p = tg.gas("N2"), RANDOM.uniform(200, 600, 20_000), spread(2e4, 1e7, 20_000, 3)

    def look_up(code: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        out, status = np.empty((len(T), 1)), np.empty(len(T), np.int32)
        tables.fast_evaluate(code, first, second, np.array([coolprop.iT], np.int32), out, status)
        return out[:, 0]

    h, s = coolprop.PropsSI(["H", "S"], "T", T, "P", p, "Nitrogen").T.copy()
    rows = {"h": (coolprop.HmassP_INPUTS, h, p), "s": (coolprop.PSmass_INPUTS, p, s)}
    for name, inputs in rows.items():
        ours = partial(_solved, gas, {"p": p, name: getattr(gas.state(T=T, p=p), name)}, "T")
        peer = "CoolProp SVDSBTL"
        yield Race(f"`N2` on 20,000 (p, {name})", peer, 1, len(T), ours, partial(look_up, *inputs), 1e-3)
