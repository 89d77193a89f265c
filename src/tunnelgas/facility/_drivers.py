"""The driver of a tube: as it is given, behind a piston or a detonation, or fitted to a shock."""

from collections.abc import Callable
from typing import Any, Literal, TypedDict

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import InputError
from .._gas import Gas
from .._state import State
from ..flow._tubes import pushing_gas
from ._conditions import Station
from ._run import Run, is_reached, seek


class DriverOptions(TypedDict, total=False):
    driver: Gas | State | flow.Stream | None
    driver_T: ArrayLike | None
    driver_p: ArrayLike | None
    throat: ArrayLike | None  # its area over the driven tube's
    compression_ratio: ArrayLike | None  # the driver is then the fill of a free piston's tube
    burst_p: ArrayLike | None  # likewise
    detonation: Literal["forward", "backward"] | None  # the driver is then the unburnt fill


def at_rest(wave: flow.Stream, errors: Any) -> State:
    """A detonation's gas, once Taylor's fan has stopped it."""
    return flow.unsteady_expansion(
        flow.Stream(wave.state, 0, errors=errors), velocity=wave.velocity, errors=errors
    ).state


def check_driver(run: Run) -> None:
    run.require("driver_T driver_p throat compression_ratio burst_p detonation", "driver")
    run.refuse("compression_ratio detonation", "burst_p")
    run.refuse("compression_ratio", "detonation")
    run.positive("compression_ratio", "burst_p")


def given_driver(run: Run) -> Station:
    fill, log = run.fill("driver", "driver_"), run.reasons
    if mode := run.choice("detonation", "forward", "backward"):
        wave = flow.detonation(fill, into=run.gas("driver"), errors=log)
        return wave if mode == "forward" else at_rest(wave, log)
    if not run.some("compression_ratio", "burst_p"):
        return fill
    end = {"p": run["burst_p"]} if "burst_p" in run else {"rho": run["compression_ratio"] * fill.rho}
    driver = fill.gas._unwarned(log, s=fill.s, **end)
    run.add(driver_fill=fill, compression_ratio=driver.rho / fill.rho)
    return driver


def fit(
    run: Run, family: Callable[[Array], State], guess: Any, incident: flow.Stream, by_T: bool = False
) -> tuple[Array, Any]:
    """The member of a family of drivers that pushes this flow, and whether there is one."""

    def speed(x: Array) -> Array:
        pushed = pushing_gas(family(x), incident, run["throat"], "nan").velocity
        return np.where(np.isnan(pushed) & (x < guess) & by_T, 0, pushed)

    x, reached = seek(speed, incident.velocity, guess, 0.4)
    return x, is_reached(reached, incident.velocity)


def fitted_driver(run: Run, driven: State, incident: Any) -> State:
    """Its pressure or its temperature, whichever is left out. A whole state moves along its isentrope, as a
    piston's does; but it keeps any `burst_p`, and its temperature gives way."""
    run.refuse("compression_ratio detonation", "velocity", "mach", "secondary_velocity")
    gas, fill = run.gas("driver"), None
    if isinstance(run["driver"], flow.Stream):
        raise InputError("a moving `driver` cannot be fitted to a shock; leave out the one or the other")
    if isinstance(run["driver"], State) or len(run.some("driver_T", "driver_p")) == 2:
        fill = run.fill("driver", "driver_")
    run.require("driver" if fill is None else "", "driver_T", "driver_p")
    p = run["burst_p"] if "burst_p" in run else run["driver_p"] if fill is None else None
    held = {"p": p} if p is not None else {"s": fill.s} if fill else {"T": run["driver_T"]}
    guess = 3 * incident.state.p if p is None else np.full(run.size, 600.0)

    def family(x: Array) -> State:
        return gas._unwarned("nan", **held, **{"p" if p is None else "T": x})

    x, found = fit(run, family, guess, incident, p is not None)
    if not found.all():

        def speed(x: Array) -> Array:
            return flow.shock_tube(family(x), driven, run["throat"], errors="nan").shock_speed

        nearest = seek(speed, np.where(found, np.nan, incident.shock_speed), guess, 0.2)[1]
        run.fail(
            ~found,
            lambda i: (
                f"this driver of {gas.name} drives no shock as fast as this while it stays a gas"
                + (f": the nearest is {nearest[i]:g} m/s" if nearest[i] > 0 else "")
                + ("; heat it, or take a lighter gas" if p is None else "; raise its pressure")
            ),
        )
    driver = family(x)
    if fill:
        squeezed = gas._unwarned("nan", T=driver.T, s=fill.s)  # which is the driver, unless it has a burst_p
        run.add(driver_fill=fill, compression_ratio=squeezed.rho / fill.rho)
    return driver


def tailoring_ratio(pushing: flow.Stream, reflected: flow.Stream) -> Array:
    """Tailored, the reflected shock stops the expanded driver at the same pressure as the driven gas."""
    return flow.reflected_shock(pushing, errors="nan").state.p / reflected.state.p


def tailored(run: Run, shock_at: Callable[[Array], Any], incident: Any) -> tuple[State, Any]:
    """The driver and the incident flow that tailor the interface: for a given flow by the driver's T, and
    else by the shock's Mach number."""
    run.refuse("tailored", "driver_p", "compression_ratio", "burst_p", "detonation")
    if not isinstance(gas := run["driver"], Gas) or ("driver_T" in run) == (incident is not None):
        raise InputError("`tailored` takes a Gas as `driver`, and either `driver_T` or the shock's speed")

    def pair(x: Array) -> tuple[State, Any]:
        T, behind = (x, incident) if incident else (run["driver_T"], shock_at(1 + x))
        p, found = fit(run, lambda p: gas._unwarned("nan", T=T, p=p), 3 * behind.state.p, behind)
        return gas._unwarned("nan", T=T, p=np.where(found, p, np.nan)), behind

    def rising(x: Array) -> Array:
        driver, behind = pair(x)
        pushing = pushing_gas(driver, behind, run["throat"], "nan")
        ratio = tailoring_ratio(pushing, flow.reflected_shock(behind, errors="nan"))
        return np.where(np.isnan(ratio) & (x < 1000), 0, 1 / ratio) if incident else ratio

    x, reached = seek(rising, 1.0, np.full(run.size, 1000.0 if incident else 2.0))
    nearest = 1 / reached if incident else reached
    run.fail(
        ~is_reached(reached, 1),
        lambda i: f"no driver of {gas.name} tailors this tube; the nearest tailoring ratio is {nearest[i]:g}",
    )
    return pair(x)
