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
import tunnelgas_coolprop as shim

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
            18,
            len(many_T),
            *sides,
            0.02,
        )

    dense_T, dense_p = tunnel_states(100_000, top=2e7)
    sides = (
        at_once(module, "D", "P", dense_p, "H", module.PropsSI("H", "T", dense_T, "P", dense_p, name), name)
        for module, name in ((shim, "CF4"), (coolprop, "R14"))
    )
    yield Race(
        "`PropsSI` on 100,000 (p, h) up to 20 MPa, CF4", "CoolProp R14", 55, len(dense_T), *sides, 1e-4
    )
    sides = (
        at_once(module, "D", "T", dense_T, "P", dense_p, name)
        for module, name in ((shim, "CF4"), (coolprop, "R14"))
    )
    yield Race(
        "`PropsSI` on 100,000 (T, p) up to 20 MPa, CF4", "CoolProp R14", 18, len(dense_T), *sides, 1e-4
    )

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

    states = shim.AbstractState("TUNNELGAS", "CF4"), coolprop.AbstractState("HEOS", "R14")
    work = "`update` with viscosity and conductivity, `CF4`"
    yield Race(work, "CoolProp R14", 5, int(solved.sum()), *map(with_transport, states), 0.05)


def corners() -> Iterator[Race]:
    """What the drop-in hands to CoolProp, or finds by differences. The aim is only to stay near it."""
    sides = shim.AbstractState("TUNNELGAS", "C2F6"), coolprop.AbstractState("HEOS", "R116")
    T, quality, p = RANDOM.uniform(180, 290, 1000), RANDOM.random(1000), spread(4e6, 2e7, 1000, 2)

    def revisiting(state: Any, pair: int, keys: tuple[int, int], *source: Any) -> Callable[[], Any]:
        inputs = []
        for first, second in zip(source[1].tolist(), source[2].tolist(), strict=True):
            state.update(source[0], first, second)
            inputs.append([state.keyed_output(key) for key in keys])
        return lambda: [state.update(pair, first, second) or state.rhomass() for first, second in inputs]

    wet, liquid = (coolprop.QT_INPUTS, quality, T), (coolprop.PT_INPUTS, p, T)
    by_enthalpy = coolprop.HmassP_INPUTS, (coolprop.iHmass, coolprop.iP)
    for label, *arguments in (
        ("two phases, QT", coolprop.QT_INPUTS, (coolprop.iQ, coolprop.iT), *wet),
        ("two phases, HmassP", *by_enthalpy, *wet),
        ("a liquid, PT", coolprop.PT_INPUTS, (coolprop.iP, coolprop.iT), *liquid),
        ("a liquid, HmassP", *by_enthalpy, *liquid),
    ):
        runs = (revisiting(state, *arguments) for state in sides)
        yield Race(f"`update` and a getter, {label}, C2F6", "CoolProp R116", 0.3, len(T), *runs, 1e-4)

    def wet_props(module: Any, name: str, at_once: bool) -> Callable[[], Any]:
        h, p = module.PropsSI(["H", "P"], "T", T, "Q", quality, name).T.copy()
        if at_once:
            return lambda: module.PropsSI("D", "H", h, "P", p, name)
        return lambda: [module.PropsSI("D", "H", x, "P", y, name) for x, y in zip(h, p, strict=True)]

    for label, at_once in (("scalar `PropsSI`", False), ("`PropsSI` on 1,000 (p, h)", True)):
        runs = wet_props(shim, "C2F6", at_once), wet_props(coolprop, "R116", at_once)
        yield Race(f"{label} in two phases, C2F6", "CoolProp R116", 0.3, len(T), *runs, 1e-4)

    sides = shim.AbstractState("TUNNELGAS", "C2F6"), coolprop.AbstractState("HEOS", "R116")
    states, pair = np.transpose(tunnel_states(1000, top=2e7)).tolist(), coolprop.PT_INPUTS

    def reading(state: Any, method: str, arguments: list[int]) -> Callable[[], Any]:
        read = getattr(state, method)
        return lambda: [state.update(pair, p, T) or read(*arguments) for T, p in states]

    for method, *arguments in (
        ("second_partial_deriv", coolprop.iP, coolprop.iDmass, coolprop.iT, coolprop.iDmass, coolprop.iT),
        ("fundamental_derivative_of_gas_dynamics",),
        ("cp0mass",),
        ("fugacity", 0),
        ("Bvirial",),
    ):
        runs = (reading(state, method, arguments) for state in sides)
        yield Race(f"`update` and `{method}`, C2F6", "CoolProp R116", 0.3, len(states), *runs, 1e-4)

    sides = shim.AbstractState("TUNNELGAS", "N2&CH4"), coolprop.AbstractState("HEOS", "Nitrogen&Methane")

    def remixing(state: Any) -> Callable[[], Any]:
        state.specify_phase(coolprop.iphase_gas)  # which spares CoolProp its test of stability

        def run() -> list[float]:
            densities = []
            for x in np.linspace(0.1, 0.9, 200).tolist():
                state.set_mole_fractions([x, 1 - x])
                state.update(pair, 5e6, 300)
                densities.append(state.rhomass())
            return densities

        return run

    yield Race("`set_mole_fractions` and `update`", "CoolProp", 0.15, 200, *map(remixing, sides), 1e-4)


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
    ours, exact = shim.AbstractState("TUNNELGAS", "CF4"), coolprop.AbstractState("HEOS", "R14")
    for pair, target in (("PT", 1), ("HmassP", None)):
        sides = updates(ours, pair, T, p), updates(tables, pair, T, p, exact)
        yield Race(f"`update` and a getter, {pair}, `CF4`", peer, target, len(T), *sides, 0.01)

    def fast_evaluate() -> np.ndarray:
        out, status = np.empty((len(T), 1)), np.empty(len(T), np.int32)
        tables.fast_evaluate(coolprop.PT_INPUTS, p, T, np.array([coolprop.iDmolar], np.int32), out, status)
        return out[:, 0] * tables.molar_mass()

    gas = tg.gas("CF4")
    yield Race(
        "`CF4` on 20,000 (T, p)",
        "the same, `fast_evaluate`",
        1,
        len(T),
        lambda: gas.state(T=T, p=p).rho,
        fast_evaluate,
        0.01,
    )
