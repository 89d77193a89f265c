"""A tunnel, from its reservoir or from the test that is wanted; and a shock alone."""

import functools
from typing import Any, Literal, Unpack

import numpy as np

from .. import flow
from .._base import codes
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, InputError, ReasonLog
from .._gas import Gas, cautions_by_element
from .._gases.atmosphere import atmosphere
from .._state import State
from ._conditions import Conditions
from ._models import Models, add_models, add_table_ratios, cold_enthalpy, flight_speed, rest_of, shock_ratios
from ._nozzle import NozzleOptions, add_nozzle, free_stream, nozzle_target
from ._run import Run, is_reached, seek, solve

_TARGETS = ("mach", "area_ratio", "pitot", "p")
_DRY = 1 + 1e-6  # T over the dew point, in the coldest stream


def _flight(run: Run, gas: Gas) -> tuple[State, dict[str, Any]]:
    """The reservoir that duplicates it, and its Mach number."""
    run.refuse(
        "altitude", "p0", "T0", "h0", "unit_reynolds", "frozen", "finite_rate", "nozzle", *_TARGETS[1:]
    )
    ((name, speed),) = run.exactly(1, "mach", "velocity").items()
    air = atmosphere(run["altitude"], errors=run.reasons)
    if abs(gas.molar_mass / air.gas.molar_mass - 1) > 0.01:
        raise InputError(f"`altitude` is in the Earth's air, which {gas.name} cannot duplicate")
    ambient = gas._unwarned(run.reasons, T=air.T, p=air.p)

    def stagnate(speed: Array) -> State:
        return flow.stagnation(flow.Stream(ambient, **{name: speed}, errors="nan"), errors="nan")

    run.positive(name)
    if np.isnan((reservoir := stagnate(speed)).T).any():
        run.reach(name, lambda x: x + 0 * stagnate(x).T, speed, "")
    return reservoir, {"mach": speed / (ambient.a if name == "velocity" else 1)}


def _reservoir(run: Run, gas: Gas, target: dict[str, Any]) -> State:
    run.refuse("T0", "h0")
    run.refuse("p0", "unit_reynolds")
    if not run.some("p0", "unit_reynolds"):
        raise InputError("give `p0`, or `unit_reynolds` or `altitude` to find it")
    run.positive("p0", "T0")
    heat = {"h": run["h0"] + cold_enthalpy(gas)} if "h0" in run else {"T": run["T0"]}
    p0: Any = (
        run["p0"]
        if "p0" in run
        else run["p"] * 10
        if "p" in run
        else run["pitot"] * 10
        if "pitot" in run
        else 1e5
    )

    def stream_from(p0: Array, **heat: Array) -> flow.Stream:
        return free_stream(run, gas._unwarned("nan", p=p0, **heat), target, ReasonLog())

    def dryness(T0: Array) -> Array:
        p = (
            p0
            if "p0" in run
            else seek(lambda p: stream_from(p, T=T0).unit_reynolds, run["unit_reynolds"], p0)[0]
        )
        state = stream_from(p, T=T0).state
        ratio = state.T / (state.T - flow.condensation_margin(state, errors="nan"))
        return np.where(np.isnan(ratio) & (gas.T_range[1] > T0), 0, ratio)

    if not run.some("T0", "h0"):
        T0, reached = seek(dryness, _DRY, np.full(run.size, min(2 * gas._T_critical + 300, gas.T_range[1])))
        run.fail(
            ~is_reached(reached, _DRY),
            lambda i: (
                f"no reservoir of {gas.name} brings this flow just to saturation"
                + (
                    f"; the nearest is `T0` = {T0[i]:g} K, for {reached[i]:.3g} times the dew point"
                    if reached[i] > 0
                    else ""
                )
            ),
        )
        heat = {"T": T0}
    if "unit_reynolds" in run:
        p0 = run.reach("unit_reynolds", lambda p: stream_from(p, **heat).unit_reynolds, p0, "p0")
    return gas._unwarned(run.reasons, p=p0, **heat)


def _tunnel(run: Run) -> None:
    gas = run.gas("gas")
    run.require("subsonic", "area_ratio")
    run.require("velocity", "altitude")
    if "altitude" in run:
        reservoir, target = _flight(run, gas)
    else:
        target = nozzle_target(run, *_TARGETS)
        reservoir = _reservoir(run, gas, target)
    run.add(reservoir=reservoir)
    add_nozzle(run, reservoir, target)
    run.add(total_enthalpy=reservoir.h - cold_enthalpy(gas), flight_speed=flight_speed(reservoir.h, gas))
    if "unit_reynolds" in run:
        doubts = cautions_by_element(run.values["free_stream"].state, viscosity=True)
        run.reasons.note({i: f"free stream: {doubt}" for i, doubt in doubts.items()})


def tunnel(
    gas: Gas,
    *,
    p0: ArrayLike | None = None,
    T0: ArrayLike | Literal["coldest"] | None = None,
    h0: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    pitot: ArrayLike | None = None,
    p: ArrayLike | None = None,
    unit_reynolds: ArrayLike | None = None,
    altitude: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    subsonic: bool = False,
    errors: Errors | None = None,
    **options: Unpack[NozzleOptions],
) -> Conditions:
    """From the reservoir to the pitot tube, at a Mach number, an area ratio, or a pitot or static pressure.

    `h0`, above the gas at 298.15 K, may stand for T0; with neither, T0 is the coldest that does not condense.
    `unit_reynolds` finds p0. `altitude`, with `mach` or `velocity`, finds the reservoir that duplicates a
    flight.
    """
    T0 = None if isinstance(T0, str) and T0 == "coldest" else T0
    return solve(_tunnel, locals(), NozzleOptions)


def _shock(run: Run) -> None:
    run.require("strong", "deflection")
    run.refuse("angle", "deflection")
    speed, log, into = run.exactly(1, "velocity", "mach"), run.reasons, run["into"] or run.gas("gas")
    if isinstance(run["gas"], Gas):
        state = run["gas"].unburnt._unwarned(log, **run.exactly(2, *codes.NAMES))
    else:
        run.refuse("gas", *codes.NAMES)
        state = run.fill("gas")
    if "frozen" in run:
        into = (state := state.frozen()).gas
    run.add(free_stream=(ahead := flow.Stream(state, **speed, errors=log)))
    if turn := run.some("deflection", "angle"):
        behind: Any = flow.oblique_shock(ahead, **turn, strong="strong" in run, into=into, errors=log)
        run.add(density_ratio=behind.state.rho / state.rho, angle=behind.angle, deflection=behind.deflection)
        run.inputs["deflection"] = behind.deflection
    else:
        behind = flow.normal_shock(ahead, into=into, errors=log)
        run.add(**shock_ratios(ahead, behind))
    too_hot = ReasonLog()  # as behind a weak shock at entry speeds, which is no fault of that shock
    run.add(
        post_shock=behind, stagnation=(stagnation := flow.stagnation(behind, errors=too_hot if turn else log))
    )
    run.caution(np.isin(np.arange(run.size), list(too_hot)), too_hot.__getitem__)
    add_models(run, ahead, into, behind)
    rest = functools.cache(lambda: rest_of(ahead))
    add_table_ratios(run, state, behind.state, rest, stagnation)
    run.add(area_ratio=lambda: flow.area_ratio(ahead, errors="nan") + 0 * rest()[0])


def shock(
    gas: Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    u: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    angle: ArrayLike | None = None,
    strong: bool = False,
    frozen: bool = False,
    into: Gas | None = None,
    errors: Errors | None = None,
    **options: Unpack[Models],
) -> Conditions:
    """Across a normal shock, or an oblique one of a `deflection` or an `angle`. A Gas that burns does so in
    it."""
    return solve(_shock, locals(), Models)
