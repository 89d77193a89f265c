"""The sentence for each fault of a flow solver."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .._base.errors import Reason, rounded_inwards
from .._base.quantities import QUANTITIES
from .._gas import Gas
from .._kernels.flow import paths
from .._kernels.flow import problem as faults
from .._solvers import model_of
from .._state import State


class Case(NamedTuple):
    """One element that has no solution."""

    name: str  # of the target
    given: faults.Given
    outcome: faults.Outcome
    start: State
    end: State  # the nearest state that was reached


Messages = dict[int, Callable[[Case], str]]


def in_both_units(limit: float, value: float) -> str:
    """An angle's limit, which that value has passed."""
    return f"{limit:g} rad ({rounded_inwards(math.degrees(limit), math.degrees(value)):g} degrees)"


def _range(gas: Gas) -> str:
    return f"its range is {gas.T_range[0]:g}-{gas.T_range[1]:g} K"


def ending(case: Case, gas: Gas | None = None) -> str:
    """Of a steady expansion or, if its `gas` is named, of an unsteady one."""
    end, model = case.end, model_of(gas or case.start.gas)
    cause = "gives nothing colder" if 1.02 * model.T_floor > end.T else "cannot stay a gas beyond that"
    # At a metastable gas's last state cv can vanish, and with it the meaning of a Mach number.
    mach = (
        ""
        if gas or not end.cv > 0.01 * model_of(end.gas).thawed.R
        else f"Mach {case.outcome.velocity / end.a:g}, "
    )
    return f"the expansion ends at {mach}T = {end.T:g} K, p = {end.p:g} Pa: {model.name} {cause}"


def subsonic(wave: str) -> Callable[[Case], str]:
    return lambda c: (
        f"{wave} needs a Mach number of 1 or more ({c.start.a:g} m/s); this one is "
        f"{c.outcome.shock_speed / c.start.a:g}"
    )


def _quoted(name: str, value: float) -> str:
    return f"{name} = {value:g} {QUANTITIES[name].si if name in QUANTITIES else ''}".rstrip()


def must(demand: str) -> Callable[[Case], str]:
    return lambda case: f"{_quoted(case.name, case.given.target)} {demand}"


def _no_jump(case: Case) -> str:
    start = case.start
    wet = "it may condense there, and " if model_of(case.end.gas).T_liquid > start.T else ""
    return (
        f"{case.end.gas.name} has no gas state behind a shock at {case.outcome.shock_speed:g} m/s into "
        f"T = {start.T:g} K, p = {start.p:g} Pa; {wet}{_range(case.end.gas)}"
    )


def _underdriven(case: Case) -> str:
    outcome, target, gas = case.outcome, case.given.target, case.start.gas.name
    least = {"angle": outcome.angle, "deflection": outcome.deflection}.get(case.name, math.nan)
    if target < least:
        return (
            f"{case.name} = {target:g} rad is below the least for a detonation of {gas} at "
            f"{case.given.velocity:g} m/s, {in_both_units(least, target)}"
        )
    if outcome.shock_speed < outcome.limit:
        return (
            f"{gas} burns, and so has no shock at {outcome.shock_speed:g} m/s, below its detonation speed of "
            f"{outcome.limit:g} m/s"
        )
    return _no_jump(case)


def of_path(caution: int, gas: Gas) -> str:
    if caution & paths.CROSSES_DOME:
        return f"on its way, the flow of {gas.name} crosses the two-phase dome, where it may condense"
    return (
        f"on its way, the flow of {gas.name} has a negative fundamental derivative, so a nozzle may have "
        "expansion shocks"
    )


def _not_finite(case: Case) -> str:
    name, value = (
        (case.name, case.given.target)
        if math.isfinite(case.given.velocity)
        else ("velocity", case.given.velocity)
    )
    return f"{_quoted(name, value)} must be finite"


COMMON: Messages = {
    faults.NAN_STATE: lambda case: "the state is NaN",
    faults.NOT_FINITE: _not_finite,
    faults.LOST: lambda case: f"the flow leaves the states that {case.start.gas.name} can give",
    faults.NEGATIVE: must("must be 0 or more"),
    faults.SUBSONIC: subsonic("a shock"),
    faults.NO_JUMP: _no_jump,
    faults.UNDERDRIVEN: _underdriven,
    faults.DOES_NOT_BURN: lambda c: (
        f"{c.start.gas.name} sets no heat free as it turns into {c.end.gas.name}, so it has no detonation; "
        "it needs something to burn, in a gas that reacts (`into`)"
    ),
    faults.CHOKES: lambda c: (
        f"ratio = {c.given.target:g} is below the least, {c.outcome.limit:g}, at which the flow chokes"
    ),
    faults.NO_SINGLE_WAVE: lambda c: (
        f"no single shock exists here: {c.end.gas.name} at T = {c.start.T:g} K, p = {c.start.p:g} Pa is a "
        "dense vapour, whose compression spreads into a fan, splits into several waves, or condenses"
    ),
    faults.NO_FAN: lambda case: (
        "no single shock or fan exists here: the expanding gas is a dense vapour with a negative fundamental "
        "derivative, where an expansion steepens into a shock, or splits into several waves"
    ),
    faults.UNBALANCED: lambda case: (
        f"the solver found no flow of {case.start.gas.name} that keeps its energy"
    ),
    faults.NO_REST: lambda c: (
        f"{c.end.gas.name} has no gas state for this flow at rest from {c.given.velocity:g} m/s; "
        f"{_range(c.end.gas)}"
    ),
    faults.NO_THROAT: lambda case: f"the flow has no throat: {ending(case)}",
    faults.OUT_OF_REACH: lambda c: f"{_quoted(c.name, c.given.target)} is out of reach: {ending(c)}",
    faults.DETACHED: lambda c: (
        f"the shock detaches: {c.name} = {c.given.target:g} rad is above the largest, "
        f"{in_both_units(c.outcome.limit, c.given.target)}, at Mach {max(c.given.velocity / c.start.a, 1):g}"
    ),
    faults.TOO_WEAK: lambda c: (
        f"{c.name} = {c.given.target:g} rad makes a shock too weak to resolve; the least is "
        f"{c.outcome.limit:g} rad"
    ),
    faults.TOO_FAR: lambda c: (
        f"turn = {c.given.target:g} rad is above the largest, "
        f"{in_both_units(c.outcome.limit, c.given.target)}: {ending(c)}"
    ),
    faults.NEVER_SATURATES: lambda case: f"the flow does not saturate: {ending(case)}",
}


def _limit(case: Case) -> float:
    """The nearest value of the target that has a solution, or NaN."""
    fault, name = case.outcome.fault, case.name
    if fault == faults.NEGATIVE:
        return 0.0
    if fault == faults.SUBSONIC:
        return 1.0 if name == "mach" else case.start.a
    if fault == faults.OUT_OF_REACH and name in ("mach", "p"):
        return case.end.p if name == "p" else case.outcome.velocity / case.end.a
    if fault == faults.OUT_OF_BOUNDS and name in ("p", "pitot", "area_ratio"):
        return 1.0 if name == "area_ratio" else case.start.p
    return case.outcome.limit or math.nan


def reason_for(case: Case, messages: Messages) -> Reason:
    """`messages` take the place of the common ones."""
    fault = case.outcome.fault
    if isinstance(words := (messages.get(fault) or COMMON[fault])(case), Reason):
        return words
    if fault in (faults.NAN_STATE, faults.LOST, faults.UNBALANCED, faults.NO_THROAT, faults.DOES_NOT_BURN):
        return Reason(words)
    is_about_target = case.name != "target" and (
        fault != faults.SUBSONIC or case.name in ("mach", "velocity")
    )
    if is_about_target:
        return Reason(words, case.name, case.given.target, _limit(case))
    return (
        Reason(words, "stream", case.given.velocity, _limit(case)) if case.given.velocity else Reason(words)
    )
