"""The sentence for each fault of a flow solver."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .._gas import Gas
from .._kernels.flow import problem as faults
from .._state import State


class Case(NamedTuple):
    """One element that has no solution."""

    name: str  # of the target
    target: float
    start: State
    velocity: float
    end: State  # the nearest state that was reached
    end_velocity: float
    value: float
    extra: float
    behind: Gas


Messages = dict[int, Callable[[Case], str]]


def in_both_units(angle: float) -> str:
    return f"{angle:g} rad ({math.degrees(angle):g} degrees)"


def _range(gas: Gas) -> str:
    return f"its range is {gas.T_range[0]:g}-{gas.T_range[1]:g} K"


def ending(case: Case) -> str:
    end = case.end
    cause = "gives nothing colder" if case.extra > 0.999 else "cannot stay a gas beyond that"
    where = f"Mach {case.end_velocity / end.a:g}, T = {end.T:g} K, p = {end.p:g} Pa"
    return f"the expansion ends at {where}: {case.start.gas.name} {cause}"


def subsonic(wave: str) -> Callable[[Case], str]:
    return lambda c: (
        f"{wave} needs a Mach number of 1 or more ({c.start.a:g} m/s); this one is {c.value / c.start.a:g}"
    )


def must(demand: str) -> Callable[[Case], str]:
    return lambda case: f"{case.name} = {case.target:g} {demand}"


def _no_jump(case: Case) -> str:
    start = case.start
    burning = ", and a gas that burns has no shock below its detonation speed" * (
        case.behind is not start.gas
    )
    return (
        f"{case.behind.name} has no gas state behind a shock at {case.value:g} m/s into "
        f"T = {start.T:g} K, p = {start.p:g} Pa; {_range(case.behind)}{burning}"
    )


def _not_finite(case: Case) -> str:
    name, value = (case.name, case.target) if math.isfinite(case.velocity) else ("velocity", case.velocity)
    return f"{name} = {value:g} must be finite"


COMMON: Messages = {
    faults.NAN_STATE: lambda case: "the state is NaN",
    faults.NOT_FINITE: _not_finite,
    faults.LOST: lambda case: f"the flow leaves the states that {case.start.gas.name} can give",
    faults.NEGATIVE: must("must be 0 or more"),
    faults.SUBSONIC: subsonic("a shock"),
    faults.NO_JUMP: _no_jump,
    faults.NO_REST: lambda c: (
        f"{c.behind.name} has no gas state for this flow at rest from {c.velocity:g} m/s; {_range(c.behind)}"
    ),
    faults.NO_THROAT: lambda case: f"the flow has no throat: {ending(case)}",
    faults.OUT_OF_REACH: lambda c: (
        f"{c.name} = {c.target:g}{' Pa' * (c.name == 'p')} is out of reach: {ending(c)}"
    ),
    faults.DETACHED: lambda c: (
        f"the shock detaches: {c.name} = {c.target:g} rad is above the largest, {in_both_units(c.value)}, "
        f"at Mach {max(c.velocity / c.start.a, 1):g}"
    ),
    faults.TOO_WEAK: lambda c: (
        f"{c.name} = {c.target:g} rad makes a shock too weak to resolve; the least is {c.value:g} rad"
    ),
    faults.TOO_FAR: lambda c: (
        f"turn = {c.target:g} rad is above the largest, {in_both_units(c.value)}: {ending(c)}"
    ),
    faults.NEVER_SATURATES: lambda case: f"the flow does not saturate: {ending(case)}",
}
