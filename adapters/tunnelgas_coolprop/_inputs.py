"""From CoolProp's input pairs to our states. No state on the liquid side gets through."""

import functools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from tunnelgas import InputError, State
from tunnelgas._arrays import Array
from tunnelgas._codes import (
    DENSITY,
    ENERGY,
    ENTHALPY,
    ENTROPY,
    FAILED,
    NOT_GAS,
    PAIRS,
    PRESSURE,
    STATUS,
    SUPERSATURATED,
    TEMPERATURE,
    UNITS,
)
from tunnelgas._gas import warn_about
from tunnelgas._state import assemble

from . import _keys
from ._fluid import Fluid

_STEMS = {"D": DENSITY, "S": ENTROPY, "H": ENTHALPY, "U": ENERGY}
_GAS_PHASES = ("gas", "supercritical", "supercritical_gas")
_OTHER_PHASES = ("liquid", "supercritical_liquid", "twophase", "critical_point")


class Input(NamedTuple):
    """The library's value is the user's times `scale`, less `shift`."""

    variable: int
    key: str
    unit: str
    scale: float = 1.0
    shift: float = 0.0


class Plan(NamedTuple):
    """How to solve one input pair. `held` is the user's second input if `swapped`."""

    fluid: Fluid
    held: Input
    sought: Input
    swapped: bool
    refused: int  # status bits

    def solve_one(self, first: float, second: float) -> State:
        fluid, held, sought, swapped, refused = self
        if swapped:
            first, second = second, first
        a, b = first * held.scale - held.shift, second * sought.scale - sought.shift
        row = fluid.gas._model.solve_one(held.variable, a, sought.variable, b)
        state = State(fluid.gas, row)
        if row[STATUS]:
            if row[STATUS] >= FAILED or row[STATUS] & refused:
                raise InputError(self._explain(a, b, row))
            warn_about(state)
        return state

    def solve_many(self, first: Array, second: Array) -> State:
        """Flat arrays in; NaN where there is no gas state, and an error if there is none at all."""
        fluid, held, sought, swapped, refused = self
        a, b = (
            x if (side.scale, side.shift) == (1, 0) else x * side.scale - side.shift
            for x, side in zip((second, first) if swapped else (first, second), (held, sought), strict=True)
        )
        table, status = fluid.gas._model.solve_many(held.variable, a, sought.variable, b)
        if status.any():
            failed = (status >= FAILED) | (status & refused > 0)
            if failed.all():
                reason = self._explain(a[0], b[0], (*table[:, 0], status[0]))
                raise InputError(
                    reason if len(a) == 1 else f"all {len(a)} states failed; the first: {reason}"
                )
            table[:, failed], status[failed] = np.nan, NOT_GAS
        state = assemble(fluid.gas, table, status, a.shape, lenient=True)
        warn_about(state)
        return state

    def _show(self, variable: int, value: float) -> tuple[str, str]:
        for side in (self.held, self.sought):
            if side.variable == variable:
                return side.key, f"{(value + side.shift) / side.scale:g} {side.unit}"
        return "Dmass", f"{value:g} {UNITS[variable]}"

    def _explain(self, a: float, b: float, row: Sequence[Any]) -> str:
        gas, held, sought = self.fluid.gas, self.held.variable, self.sought.variable
        if row[STATUS] < FAILED:
            given = ", ".join(" = ".join(self._show(*pair)) for pair in ((held, a), (sought, b)))
            T = row[TEMPERATURE]
            limit = gas.saturation_pressure(T)
            return f"{given} is not a gas: at {T:g} K it condenses above {limit:g} Pa. {self.fluid.advice}"
        reason = gas._explain_failure(held, a, sought, b, row, self._show)
        too_hot = (a if held == TEMPERATURE else row[TEMPERATURE]) >= 0.999 * gas._model.T_ceiling
        return f"{reason}. {self.fluid.advice}" if row[STATUS] == NOT_GAS and not too_hot else reason


def _input(fluid: Fluid, key: str) -> Input:
    if key in ("Q", "Qmass"):
        raise InputError(f"the input {key} asks for a saturated state: {fluid.advice}")
    if key in ("T", "P"):
        variable = TEMPERATURE if key == "T" else PRESSURE
        return Input(variable, key, UNITS[variable])
    if key[0] not in _STEMS or key[1:] not in ("mass", "molar"):
        raise InputError(f"{key} cannot be an input; use T, P, D, H, S or U, or their molar forms")
    variable = _STEMS[key[0]]
    shift = {DENSITY: 0.0, ENTROPY: fluid.s_shift}.get(variable, fluid.h_shift)
    if key.endswith("mass"):
        return Input(variable, key, UNITS[variable], 1.0, shift)
    M = fluid.gas.molar_mass
    return Input(
        variable, key, UNITS[variable].replace("kg", "mol"), M if variable == DENSITY else 1 / M, shift
    )


def check_phase(fluid: Fluid, phase: str) -> str | None:
    """The imposed phase without its prefix; None if it imposes nothing."""
    phase = phase.removeprefix("i").removeprefix("phase_")
    if phase in _OTHER_PHASES:
        raise InputError(f"the phase {phase} was imposed: {fluid.advice}")
    if phase not in (*_GAS_PHASES, "not_imposed"):
        raise InputError(f"the phase {phase!r} is unknown; use {', '.join(_GAS_PHASES)}")
    return phase if phase in _GAS_PHASES else None


@functools.lru_cache(maxsize=1024)
def plan(fluid: Fluid, first: str, second: str, phase: str | None = None) -> Plan:
    """For two keys, either of which may carry a phase, as in "T|gas"."""
    sides = []
    for text in (first, second):
        key, bar, imposed = text.partition("|")
        sides.append(_input(fluid, _keys.canonical(key)))
        if bar:
            phase = check_phase(fluid, imposed)
    held, sought = sorted(sides)
    if (held.variable, sought.variable) not in PAIRS:
        raise InputError(f"{held.key} and {sought.key} do not fix a gas's state; use another pair")
    # Imposing the gas phase asks for the metastable vapour, which then comes with a warning.
    return Plan(fluid, held, sought, held is sides[1], 0 if phase == "gas" else SUPERSATURATED)
