"""Beside CoolProp."""

import functools
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from typing import Any

import CoolProp.CoolProp as coolprop
import numpy as np

import tunnelgas as tg
import tunnelgas_coolprop.extended as shim

from . import Race, spread

RANDOM = np.random.default_rng(0)
NAMES = {"CF4": "R14", "C2F6": "R116"}


def tunnel_states(count: int, top: float = 2e5) -> tuple[np.ndarray, np.ndarray]:
    """Where both sides are in range."""
    return RANDOM.uniform(300, 420, count), np.exp(RANDOM.uniform(np.log(1e3), np.log(top), count))


def updates(
    state: Any, pair: str, T: np.ndarray, p: np.ndarray, inputs_from: Any = None
) -> Callable[[], Any]:
    """Each side gets the h and s of its own zero."""
    source, inputs = inputs_from or state, []
    for t, pressure in zip(T.tolist(), p.tolist(), strict=True):
        source.update(coolprop.PT_INPUTS, pressure, t)
        h, s = source.hmass(), source.smass()
        inputs.append(
            {"PT": (pressure, t), "HmassP": (h, pressure), "PSmass": (pressure, s), "HmassSmass": (h, s)}[
                pair
            ]
        )
    code = getattr(coolprop, f"{pair}_INPUTS")

    def run() -> list[float]:
        densities = []
        for first, second in inputs:
            state.update(code, first, second)
            densities.append(state.rhomass())
        return densities

    return run


def drop_in() -> Iterator[Race]:
    T, p = tunnel_states(2000)
    for pair in ("PT", "HmassP", "PSmass", "HmassSmass"):
        for ours, theirs in NAMES.items():
            sides = shim.AbstractState("TUNNELGAS", ours), coolprop.AbstractState("HEOS", theirs)
            work = f"`update` and a getter, {pair}, {ours}"
            yield Race(
                work,
                f"CoolProp {theirs}",
                1 if pair == "PT" else 8,
                len(T),
                *(updates(s, pair, T, p) for s in sides),
                0.01,
            )

    def one_by_one(module: Any, fluid: str) -> Callable[[], Any]:
        states = list(zip(T.tolist(), p.tolist(), strict=True))
        return lambda: [module.PropsSI("C", "T", t, "P", pressure, fluid) for t, pressure in states]

    def at_once(module: Any, *arguments: Any) -> Callable[[], Any]:
        return lambda: module.PropsSI(*arguments)

    many_T, many_p = tunnel_states(100_000)
    for ours, theirs in NAMES.items():
        peer = f"CoolProp {theirs}"
        yield Race(
            f"scalar `PropsSI`, {ours}",
            peer,
            10,
            len(T),
            one_by_one(shim, ours),
            one_by_one(coolprop, theirs),
            0.02,
        )
        sides = (
            at_once(module, "C", "T", many_T, "P", many_p, name)
            for module, name in ((shim, ours), (coolprop, theirs))
        )
        yield Race(
            f"`PropsSI` on 100,000 (T, p), {ours}",
            peer,
            70 if ours == "CF4" else 25,
            len(many_T),
            *sides,
            0.02,
        )

    dense_T, dense_p = tunnel_states(100_000, top=2e7)
    sides = (
        at_once(module, "D", "P", dense_p, "H", module.PropsSI("H", "T", dense_T, "P", dense_p, name), name)
        for module, name in ((shim, "CF4:real"), (coolprop, "R14"))
    )
    yield Race("`CF4:real` on 100,000 (p, h)", "CoolProp R14", 55, len(dense_T), *sides, 1e-4)
    sides = (
        at_once(module, "D", "T", dense_T, "P", dense_p, name)
        for module, name in ((shim, "CF4:real"), (coolprop, "R14"))
    )
    yield Race("`CF4:real` on 100,000 (T, p)", "CoolProp R14", 18, len(dense_T), *sides, 1e-4)

    # Its corresponding-states solver fails here and there.
    solved = np.isfinite(coolprop.PropsSI(["V", "L"], "T", T, "P", p, "R14")).all(axis=1)

    def with_transport(state: Any) -> Callable[[], Any]:
        states, pair = list(zip(p[solved].tolist(), T[solved].tolist(), strict=True)), coolprop.PT_INPUTS

        def run() -> list[tuple[float, float]]:
            values = []
            for pressure, t in states:
                state.update(pair, pressure, t)
                values.append((state.viscosity(), state.conductivity()))
            return values

        return run

    states = shim.AbstractState("TUNNELGAS", "CF4:real"), coolprop.AbstractState("HEOS", "R14")
    work = "`update` with viscosity and conductivity, `CF4:real`"
    yield Race(work, "CoolProp R14", 5, int(solved.sum()), *map(with_transport, states), 0.05)


def their_fluids() -> Iterator[Race]:
    T, p = RANDOM.uniform(300, 600, 20_000), spread(1e3, 2e7, 20_000, 1)
    methane = shim.gas("Methane")
    for label, gas, name in (('`CP.gas("Methane")`', methane, "Methane"), ("`N2`", tg.gas("N2"), "Nitrogen")):
        h, their_h = gas.state(T=T, p=p).h, coolprop.PropsSI("H", "T", T, "P", p, name)
        for pair, target, ours, theirs in (
            ("T, p", 18, {"T": T}, ("T", T)),
            ("p, h", 55, {"h": h}, ("H", their_h)),
        ):
            sides = (
                lambda gas=gas, ours=ours: gas.state(p=p, **ours).rho,
                functools.partial(coolprop.PropsSI, "D", "P", p, *theirs, name),
            )
            yield Race(f"{label} on 20,000 ({pair})", "CoolProp", target, len(T), *sides, 1e-4)
    sides = lambda: methane.state(T=T, p=p).mu, lambda: coolprop.PropsSI("V", "T", T, "P", p, "Methane")
    yield Race('mu of `CP.gas("Methane")`, 20,000 (T, p)', "CoolProp", 1, len(T), *sides, 1e-6)
    states = list(zip(their_h[:500].tolist(), p.tolist(), strict=False))
    sides = (
        lambda own=own: [own.PropsSI("D", "H", h, "P", pressure, "Nitrogen") for h, pressure in states]
        for own in (shim, coolprop)
    )
    yield Race(
        "the drop-in on CoolProp's nitrogen, one (h, p) a call", "CoolProp", 0.9, len(states), *sides, 0
    )
    sides = (
        functools.partial(own.PropsSI, "D", "H", their_h[:2000], "P", p[:2000], "Nitrogen")
        for own in (shim, coolprop)
    )
    yield Race("the drop-in on CoolProp's nitrogen, 2,000 (h, p)", "CoolProp", 0.9, 2000, *sides, 0)


def tables() -> Iterator[Race]:
    T, p = tunnel_states(20_000, top=2e7)
    p = np.maximum(p, 2e4)  # the tables start at the triple point
    with tempfile.TemporaryDirectory() as folder:
        coolprop.set_config_string(coolprop.ALTERNATIVE_TABLES_DIRECTORY, folder + os.sep)
        start = time.perf_counter()
        tables = coolprop.AbstractState("BICUBIC&HEOS", "R14")
        peer = f"CoolProp BICUBIC, built in {time.perf_counter() - start:.0f} s"
    ours, exact = shim.AbstractState("TUNNELGAS", "CF4:real"), coolprop.AbstractState("HEOS", "R14")
    for pair, target in (("PT", 1), ("HmassP", None)):
        sides = updates(ours, pair, T, p), updates(tables, pair, T, p, exact)
        yield Race(f"`update` and a getter, {pair}, `CF4:real`", peer, target, len(T), *sides, 0.01)

    def fast_evaluate() -> np.ndarray:
        out, status = np.empty((len(T), 1)), np.empty(len(T), np.int32)
        tables.fast_evaluate(coolprop.PT_INPUTS, p, T, np.array([coolprop.iDmolar], np.int32), out, status)
        return out[:, 0] * tables.molar_mass()

    gas = tg.gas("CF4:real")
    yield Race(
        "`CF4:real` on 20,000 (T, p)",
        "the same, `fast_evaluate`",
        1,
        len(T),
        lambda: gas.state(T=T, p=p).rho,
        fast_evaluate,
        0.01,
    )
