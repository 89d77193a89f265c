"""The density ratios that tunnels reach, and the search for one that reaches a flight's."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from .. import flow
from .._base.arrays import Array, Index
from .._base.constants import BAR
from .._base.errors import Mask, ReasonLog
from .._gas import Gas, cautions_by_element
from .._gases import catalog
from .._solvers import can_condense, quiet_state
from .._state import State
from ._nozzle import NozzleInputs
from ._search import EXACT, INTEGRATED, first_crossing, is_reached, last_good, seek
from ._target import Target

_TEMPERATURES = 33
_TEST_GASES = ("CF4", "C2F6", "SF6", "R12", "N2", "He", "CO2")  # in the order of advice
_MACH_CHANGES = np.array([0.5, -0.5, 1, -1, 1.5, 2, -2, 3, -3, 4, 6])  # likewise
_BY_PRESSURE = 0.08  # the most by which the pressure moves a cold tunnel's density ratio
_HOTTEST_ADVISED = 1100.0  # K, which a heater reaches
_HOTTEST_RELAXING = 10000.0  # K; above it, the rates lack species that matter


def at_rows(inputs: Any, rows: Index) -> Any:
    """A dataclass with only these rows of each of its arrays."""
    values = {field.name: getattr(inputs, field.name) for field in fields(inputs)}
    return replace(inputs, **{name: x[rows] for name, x in values.items() if isinstance(x, np.ndarray)})


@dataclass
class Tunnels:
    """Tunnels of one gas, each at its Mach number and its p0 or Reynolds number, whose T0 is still open.

    They are in equilibrium, or at finite rates if they have a `cone`.
    """

    gas: Gas
    mach: Array
    p0: Array | None = None
    unit_reynolds: Array | None = None
    cone: NozzleInputs | None = None

    def __post_init__(self) -> None:
        self._last_p0 = np.full(len(self.mach), BAR)  # from which the next search starts
        self._noise = INTEGRATED if self.cone else EXACT

    def taking(self, rows: Index) -> "Tunnels":
        return replace(at_rows(self, rows), cone=self.cone and at_rows(self.cone, rows))

    def reservoir(self, T0: Array) -> State:
        return quiet_state(self.gas, "nan", T=T0, p=self.pressure(T0))

    def _expanded(self, reservoir: State) -> flow.Stream:
        if self.cone:
            return self.cone.expansion(reservoir, Target("mach", self.mach), ReasonLog()).stream
        return flow.expand(reservoir, mach=self.mach, errors="nan")

    def pressure(self, T0: Array) -> Array:
        if self.unit_reynolds is None:
            assert self.p0 is not None
            return self.p0

        def reynolds(p0: Array) -> Array:
            return self._expanded(quiet_state(self.gas, "nan", T=T0, p=p0)).unit_reynolds

        p0, reached = seek(reynolds, self.unit_reynolds, self._last_p0 + 0 * T0, noise=self._noise)
        found = is_reached(reached, self.unit_reynolds, self._noise)
        self._last_p0 = np.where(found, p0, self._last_p0)
        return np.where(found, p0, np.nan)

    def density_ratio(self, T0: Array) -> Array:
        """NaN where there is no such flow, or it may condense."""
        stream = self._expanded(self.reservoir(T0))
        ratio = flow.normal_shock(stream, into=self.gas, errors="nan").state.rho / stream.state.rho
        if not can_condense(self.gas):
            return ratio
        return np.where(flow.condensation_margin(stream.state, errors="nan") < 0, np.nan, ratio)

    def T0_for(self, target: Array, table: tuple[Array, Array]) -> Array:
        """The coldest that gives each density ratio; or else NaN."""
        return first_crossing(self.density_ratio, target, *table, noise=self._noise)

    def can_match(self, target: Array) -> Mask:
        """Whether each reaches its target as a cold tunnel, which neither freezes nor leaves its model."""
        # The pressure moves the ratio little, so a table at one pressure rules most of them out quickly.
        rough = Tunnels(self.gas, self.mach, np.full(len(target), BAR)).table(_HOTTEST_ADVISED)[1]
        gaps = rough / target[:, None] - 1
        is_near = (gaps < _BY_PRESSURE).any(axis=1) & (gaps > -_BY_PRESSURE).any(axis=1)
        matches = np.zeros(len(target), bool)
        if is_near.any():
            matches[is_near] = self.taking(np.flatnonzero(is_near))._is_sound_at(target[is_near])
        return matches

    def _is_sound_at(self, target: Array) -> Mask:
        reservoir = self.reservoir(self.T0_for(target, self.table(_HOTTEST_ADVISED)))
        stream = self._expanded(reservoir)
        is_sound = (reservoir.T > 0) & ~NozzleInputs().relaxes(reservoir, Target("mach", self.mach))
        for state in (reservoir, stream.state, flow.normal_shock(stream, errors="nan").state):
            is_sound[list(cautions_by_element(state))] = False
        return is_sound

    def table(self, hottest_T0: float = np.inf) -> tuple[Array, Array]:
        """For each tunnel, a row of T0 and one of ratios. Only the hottest unbroken stretch is kept."""
        rows = np.arange(len(self.mach))
        coldest, top = self.gas.T_range
        top = min(top, _HOTTEST_RELAXING) if self.cone else top
        T0 = np.tile(np.geomspace(coldest, min(top, hottest_T0), _TEMPERATURES), (len(rows), 1))
        ratios = self.taking(np.repeat(rows, _TEMPERATURES)).density_ratio(T0.ravel()).reshape(T0.shape)
        is_sound, columns = np.isfinite(ratios), np.arange(_TEMPERATURES)
        hottest = np.where(is_sound, columns, -1).max(axis=1)
        gap = np.where(~is_sound & (columns < hottest[:, None]), columns, -1).max(axis=1)
        ratios[columns <= gap[:, None]] = np.nan
        edge = last_good(
            lambda T: np.isfinite(self.density_ratio(T)), T0[rows, gap + 1], T0[rows, np.maximum(gap, 0)]
        )
        T0[rows, np.maximum(gap, 0)], ratios[rows, np.maximum(gap, 0)] = edge, self.density_ratio(edge)
        return T0, ratios


def _first_to_match(tunnels: Tunnels, target: Array, rows: Index, changes: Array) -> dict[int, str]:
    """By row, the advice of the first of these changes of Mach number with which some test gas matches."""
    gases = list(dict.fromkeys([tunnels.gas, *map(catalog.gas, _TEST_GASES)]))
    mach, tried = tunnels.mach[rows, None] + changes, np.repeat(rows, len(changes))
    supersonic = np.where(mach > 1, mach, np.nan).ravel()
    others = (replace(tunnels.taking(tried), gas=gas, mach=supersonic, cone=None) for gas in gases)
    matches = np.column_stack([other.can_match(target[tried]) for other in others])
    advice = {}
    for row, machs, of_row in zip(rows, mach, matches.reshape(*mach.shape, -1), strict=True):
        for change, gas in np.argwhere(of_row)[:1]:
            advice[int(row)] = f"{gases[gas].name} reaches it at Mach {machs[change]:g}"
    return advice


def other_tunnels(tunnels: Tunnels, target: Array, wanted: Mask) -> dict[int, str]:
    """By index, a tunnel that does match: at the same Mach number if there is one, or else the nearest."""
    advice: dict[int, str] = {}
    for changes in (np.zeros(1), _MACH_CHANGES):
        if rows := [i for i in np.flatnonzero(wanted).tolist() if i not in advice]:
            advice |= _first_to_match(tunnels, target, rows, changes)
    return advice
