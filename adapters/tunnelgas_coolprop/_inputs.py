"""From CoolProp's input pairs to our states. A state on the liquid side is a CondensedError."""

import functools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from tunnelgas import InputError, State
from tunnelgas._backend import Array, codes, state_of

from . import _keys
from ._edge import edge_of
from ._fluid import Fluid
from ._liquid import CondensedError

_STEMS = {"D": codes.DENSITY, "S": codes.ENTROPY, "H": codes.ENTHALPY, "U": codes.ENERGY}
_GAS_PHASES = ("gas", "supercritical", "supercritical_gas")
LIQUID_PHASES = ("liquid", "supercritical_liquid", "twophase", "critical_point")


class Input(NamedTuple):
    """The library's value is the user's times `scale`, less `shift`."""

    variable: int
    key: str
    unit: str
    scale: float = 1.0
    shift: float = 0.0

    @property
    def is_plain(self) -> bool:
        return self.scale == 1 and self.shift == 0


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
        a, b = float(first * held.scale - held.shift), float(second * sought.scale - sought.shift)
        row = fluid.model.flash.call(held.variable, a, sought.variable, b)
        if not row[codes.STATUS]:
            return State(fluid.gas, row)
        if row[codes.STATUS] >= codes.FAILED or row[codes.STATUS] & refused:
            raise self._refusal(a, b, row)
        return state_of(fluid.gas, row)

    def condensed_test(self) -> Callable[[float, float], bool]:
        """Whether two inputs are surely those of a liquid or two-phase state."""
        fluid, held, sought, swapped, refused = self
        is_above = edge_of(fluid.gas, held.variable, sought.variable).is_above

        def test(first: float, second: float) -> bool:
            a, b = (second, first) if swapped else (first, second)
            return is_above(a * held.scale - held.shift, b * sought.scale - sought.shift)

        return test if refused else lambda first, second: False

    def surely_condensed(self, first: Array, second: Array) -> list[int]:
        """The same, as indices into flat arrays."""
        fluid, held, sought, _, refused = self
        a, b = self._converted(first, second)
        if not refused or (held.variable == codes.TEMPERATURE and not (a < fluid.model.T_critical).any()):
            return []
        return edge_of(fluid.gas, held.variable, sought.variable).are_above(a, b).tolist()

    def _converted(self, first: Array, second: Array) -> list[Array]:
        values = (second, first) if self.swapped else (first, second)
        return [
            x if side.is_plain else x * side.scale - side.shift
            for x, side in zip(values, (self.held, self.sought), strict=True)
        ]

    def solve_many(self, first: Array, second: Array) -> tuple[State, list[int], InputError | None]:
        """From flat arrays: the states, NaN for no gas; where they may be liquid; and why all failed."""
        fluid, held, sought, _, refused = self
        a, b = self._converted(first, second)
        rows = fluid.model.solve_many(held.variable, a, sought.variable, b)
        failed, condensed, error = rows.status > 0, [], None
        if failed.any():
            failed = (rows.status >= codes.FAILED) | (rows.status & refused > 0)
            if failed.all():
                error = self._refusal(a[0], b[0], [column[0] for column in rows])
            condensed = np.flatnonzero(failed & (rows.status != codes.INVALID_INPUT)).tolist()
        return state_of(fluid.gas, rows, failed), condensed, error

    def _show(self, variable: int, value: float) -> tuple[str, str]:
        for side in (self.held, self.sought):
            if side.variable == variable:
                return side.key, f"{(value + side.shift) / side.scale:g} {side.unit}"
        return "Dmass", f"{value:g} {codes.UNITS[variable]}"

    def _refusal(self, a: float, b: float, row: Sequence[float]) -> InputError:
        model, held, sought = self.fluid.model, self.held.variable, self.sought.variable
        T, advice = row[codes.TEMPERATURE], self.fluid.advice
        if row[codes.STATUS] < codes.FAILED:
            given = ", ".join(" = ".join(self._show(*pair)) for pair in ((held, a), (sought, b)))
            limit = model.dew_pressure(T)
            return CondensedError(
                f"{given} is not a gas: at {T:g} K it condenses above {limit:g} Pa", f". {advice}"
            )
        reason = model.explain_failure(held, a, sought, b, row, self._show)
        too_hot = (a if held == codes.TEMPERATURE else T) >= 0.999 * model.T_ceiling
        if row[codes.STATUS] == codes.NOT_GAS and not too_hot:
            return CondensedError(reason, f". {advice}")
        return InputError(reason)


def _input(fluid: Fluid, key: str) -> Input:
    if key in ("Q", "Qmass"):
        raise CondensedError(f"the input {key} asks for a saturated state", f": {fluid.advice}")
    if key in ("T", "P"):
        variable = codes.TEMPERATURE if key == "T" else codes.PRESSURE
        return Input(variable, key, codes.UNITS[variable])
    if key[0] not in _STEMS or key[1:] not in ("mass", "molar"):
        raise InputError(f"{key} cannot be an input; use T, P, D, H, S or U, or their molar forms")
    variable = _STEMS[key[0]]
    shift = {codes.DENSITY: 0.0, codes.ENTROPY: fluid.s_shift}.get(variable, fluid.h_shift)
    if key.endswith("mass"):
        return Input(variable, key, codes.UNITS[variable], 1.0, shift)
    M = fluid.gas.molar_mass
    return Input(
        variable,
        key,
        codes.UNITS[variable].replace("kg", "mol"),
        M if variable == codes.DENSITY else 1 / M,
        shift,
    )


def imposed_phase(*texts: str) -> str | None:
    """The phase in keys such as "T|gas", or in a name such as "|iphase_gas"; None if none is imposed."""
    phases = [
        text.partition("|")[2].removeprefix("i").removeprefix("phase_") for text in texts if "|" in text
    ]
    if unknown := set(phases) - {*_GAS_PHASES, *LIQUID_PHASES, "not_imposed"}:
        raise InputError(f"the phase {unknown.pop()!r} is unknown; use {', '.join(_GAS_PHASES)}")
    return next((phase for phase in phases if phase != "not_imposed"), None)


def refuse_liquid(fluid: Fluid, phase: str | None) -> None:
    if phase in LIQUID_PHASES:
        raise CondensedError(f"the phase {phase} was imposed", f": {fluid.advice}")


@functools.lru_cache(maxsize=1024)
def plan(fluid: Fluid, first: str, second: str, phase: str | None = None) -> Plan:
    """For two keys, either of which may carry a phase, as in "T|gas"."""
    phase = imposed_phase(first, second) or phase
    keys = [_keys.canonical(text.partition("|")[0]) for text in (first, second)]
    sides = [_input(fluid, key) for key in keys]
    refuse_liquid(fluid, phase)
    held, sought = sorted(sides)
    if (held.variable, sought.variable) not in codes.PAIRS:
        raise InputError(f"{held.key} and {sought.key} do not fix a gas's state; use another pair")
    # Imposing the gas phase asks for the metastable vapour, which then comes with a warning.
    return Plan(fluid, held, sought, held is sides[1], 0 if phase == "gas" else codes.SUPERSATURATED)
