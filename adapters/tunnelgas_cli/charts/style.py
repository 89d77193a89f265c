"""What the charts share."""

import warnings
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from tunnelgas import Gas, RangeWarning, State
from tunnelgas._door import Array, codes, model_of, row_of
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


def panels(
    title: str, rows: int = 1, columns: int = 1, size: tuple[float, float] = (7.5, 4.8)
) -> tuple[Figure, Any]:
    figure = Figure(figsize=size)
    figure.suptitle(title)
    return figure, figure.subplots(rows, columns)


def axis_label(name: str) -> str:
    quantity = QUANTITIES[name]
    return f"{quantity.label}, {quantity.si}" if quantity.si else quantity.label


def in_range(state: State) -> Array:
    """1 where the model holds and NaN elsewhere: as a factor, it ends a curve at the model's limits."""
    return np.where(row_of(state)[codes.STATUS] == 0, 1.0, np.nan)


def temperatures(gas: Gas, count: int = 500) -> Array:
    return np.linspace(*gas.T_range, count)


def reacts(gas: Gas) -> bool:
    return model_of(gas).reacts


def report_densities(decades: int) -> dict[str, float]:
    """The CO2 report's, so many decades apart, by their labels."""
    return {f"$10^{{{n}}}$": co2.RHO0 * 10.0**n for n in range(3, -8, -decades)}


def pressure_label(p: float) -> str:
    factor, unit = next(((f, u) for f, u in ((1e9, "GPa"), (1e6, "MPa"), (1e3, "kPa")) if p >= f), (1, "Pa"))
    return f"{p / factor:.4g} {unit}"


def require_state(gas: Gas, T: float, p: float) -> None:
    """The library's error for a setting that gives no state."""
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        gas.state(T=T, p=p)
