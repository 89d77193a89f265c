"""What the charts share."""

import re
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from tunnelgas import Gas, InputError, State
from tunnelgas._backend import Array, Value, codes, constants, quietly, row_of, trial
from tunnelgas.reports import co2

from ..results import SHOWN, converted

BLUE, RED, GREEN, INK = "#1f5fa8", "#c8452c", "#2a8a4a", "0.15"
_MULTIPLES = {"J/kg": (1e6, "MJ/kg"), "J/kg/K": (1e3, "kJ/kg/K")}


def panels(
    title: str, rows: int = 1, columns: int = 1, size: tuple[float, float] = (7.5, 4.8)
) -> tuple[Figure, Any]:
    """Styled here, since Matplotlib's settings belong to every thread."""
    figure = Figure(figsize=size, dpi=130, layout="constrained")
    figure.suptitle(title, wrap=True)
    grid = figure.subplots(rows, columns)
    for axes in figure.axes:
        axes.grid(color="0.9")
        axes.spines[["top", "right"]].set_visible(False)
    return figure, grid


class Scale(NamedTuple):
    """The units of a chart, and any range of temperatures."""

    system: str
    T: tuple[float, float] | None = None

    def temperatures(self, gas: Gas, count: int = 500) -> Array:
        low, high = gas.T_range
        if self.T and not (low < self.T[1] and self.T[0] < high):
            raise InputError(f"`T` lies outside the {low:g}-{high:g} K of {gas.name}")
        if self.T:
            return np.linspace(max(low, self.T[0]), min(high, self.T[1]), count)
        return np.linspace(
            max(low, co2.T_RANGE[0]) if gas.reacts else max(low, 1), min(high, co2.T_RANGE[1]), count
        )

    def __call__(self, name: str, values: Value) -> Value:
        return converted(name, values, self.system) / self._unit(name)[0]

    def _unit(self, name: str) -> tuple[float, str]:
        unit = SHOWN[name].unit(self.system)
        return _MULTIPLES.get(
            unit, (1.0, unit.replace("degR", "°R").replace("3", "$^3$").replace("2", "$^2$"))
        )

    def to_si(self, name: str, shown: Value) -> Value:
        return shown / self(name, 1.0)

    def label(self, name: str, label: str = "") -> str:
        return ", ".join(filter(None, (label or SHOWN[name].label, self._unit(name)[1])))

    def text(self, name: str, value: float) -> str:
        """Such as 2 MPa."""
        shown, unit = self(name, value), self._unit(name)[1]
        if unit == "Pa":
            factor, prefix = next(
                ((f, p) for f, p in ((1e9, "G"), (1e6, "M"), (1e3, "k")) if shown >= f), (1, "")
            )
            shown, unit = shown / factor, prefix + unit
        power = round(np.log10(shown))
        is_decade = not -3 < power < 4 and abs(shown / 10.0**power - 1) < 1e-9 and name != "T"
        return f"$10^{{{power}}}$ {unit}" if is_decade else f"{float(f'{shown:.4g}'):g} {unit}"

    def decades(self, name: str, low: float, high: float) -> Array:
        """In SI, the powers of ten in these units."""
        low, high = np.log10([self(name, low), self(name, high)])
        return self.to_si(name, 10.0 ** np.arange(np.ceil(low - 1e-9), np.floor(high + 1e-9) + 1))


def in_range(state: State) -> Array:
    """1 where the model holds and NaN elsewhere: as a factor, it ends a curve at the model's limits."""
    return np.where(row_of(state)[codes.STATUS] == 0, 1.0, np.nan)


def computable(state: State) -> Array:
    """The same, but going on where a report's model is far from the real gas, as its own charts do."""
    return np.where(row_of(state)[codes.STATUS] | codes.FAR_OFF == codes.FAR_OFF, 1.0, np.nan)


def reference_density(gas: Gas) -> float:
    """The ideal gas's at 0 C and 1 atm; for CO2, its report's."""
    return co2.RHO0 if gas.name.startswith("CO2:") else constants.ATMOSPHERE / (gas.R * 273.15)


def is_ideal(gas: Gas) -> bool:
    """And of fixed composition."""
    return not gas.reacts and abs(trial(gas, T=gas.T_range[1], rho=10).Z[0] - 1) < 1e-9


def require_state(gas: Gas, T: float, p: float) -> None:
    """The library's error for a setting that gives no state."""
    with quietly():
        gas.state(T=T, p=p)


def formula(species: str) -> str:
    stem = species.rstrip("+-")
    charge = f"$^{{{species[len(stem) :]}}}$" if stem != species else ""
    return (re.sub(r"(?<=[A-Za-z])(\d+)", r"$_{\1}$", stem) + charge).replace("$$", "")
