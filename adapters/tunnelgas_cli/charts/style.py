"""What the charts share."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from tunnelgas import Gas, RangeWarning, State
from tunnelgas._backend import Array, codes, row_of, trial
from tunnelgas.reports import co2

from ..quantities import QUANTITIES

STYLE: Any = {
    "figure.constrained_layout.use": True,
    "savefig.dpi": 130,
    "font.size": 10,
    "axes.grid": True,
    "grid.color": "0.9",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}
BLUE, RED, INK = "#1f5fa8", "#c8452c", "0.15"
_MULTIPLES = {"J/kg": (1e6, "MJ/kg"), "J/kg/K": (1e3, "kJ/kg/K")}


def panels(
    title: str, rows: int = 1, columns: int = 1, size: tuple[float, float] = (7.5, 4.8)
) -> tuple[Figure, Any]:
    figure = Figure(figsize=size)
    figure.suptitle(title, wrap=True)
    return figure, figure.subplots(rows, columns)


class Scale(NamedTuple):
    """The units of a chart."""

    system: str

    def __call__(self, name: str, values: Any) -> Any:
        return QUANTITIES[name].shown(values, self.system) / self._unit(name)[0]

    def _unit(self, name: str) -> tuple[float, str]:
        unit = QUANTITIES[name].unit(self.system)
        return _MULTIPLES.get(
            unit, (1.0, unit.replace("degR", "°R").replace("3", "$^3$").replace("2", "$^2$"))
        )

    def to_si(self, name: str, shown: Any) -> Any:
        return shown / self(name, 1.0)

    def label(self, name: str, label: str = "") -> str:
        return ", ".join(filter(None, (label or QUANTITIES[name].label, self._unit(name)[1])))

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


def temperatures(gas: Gas, count: int = 500) -> Array:
    low, high = gas.T_range
    return np.linspace(max(low, co2.T_RANGE[0]) if gas.reacts else low, min(high, co2.T_RANGE[1]), count)


def is_ideal(gas: Gas) -> bool:
    """And of fixed composition."""
    return not gas.reacts and abs(trial(gas, T=gas.T_range[1], rho=10).Z[0] - 1) < 1e-9


def require_state(gas: Gas, T: float, p: float) -> None:
    """The library's error for a setting that gives no state."""
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        gas.state(T=T, p=p)
