"""The enthalpy-entropy diagram, on two facing panels as in the CO2 report."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

import tunnelgas as tg
from tunnelgas import _door as door
from tunnelgas._door import Array, trial

from .style import BLUE, RED, in_range, panels, pressure_label, reacts, temperatures

_CO2_TEMPERATURES = (500, 1000, 1500, 2000, 3000, 4000, 6000, 10000, 15000, 25000)
_CO2_SOUND_SPEEDS = (400, 600, 1000, 1500, 2000, 3000, 5000, 7000)


class _Diagram:
    def __init__(self, gas: tg.Gas) -> None:
        self.gas, self.reacts = gas, reacts(gas)
        data = door.find(gas.name)
        self.T = np.geomspace(*gas.T_range, 400) if self.reacts else temperatures(gas, 400)
        self.rho = np.geomspace(*(data.rho_range if self.reacts else (1e-3, 4e2)), 400)

    def states(self, **inputs: Any) -> tuple[Array, Array, tg.State]:
        """s in kJ/kg/K and h in MJ/kg, NaN off the diagram."""
        state = trial(self.gas, **inputs)
        inside = (state.rho > 0.999 * self.rho[0]) & (state.rho < 1.001 * self.rho[-1])
        mask = np.where(inside, 1.0 if self.reacts else in_range(state), np.nan)
        return mask * state.s / 1e3, mask * state.h / 1e6, state

    def line(self, axes: Any, label: str, across: bool, **inputs: Any) -> None:
        """Draw one line, with its label at its right end if it runs `across`, or else at its top."""
        s, h, _ = self.states(**inputs)
        if np.count_nonzero(~np.isnan(s)) < 2:
            return
        colour, end = RED if across else BLUE, np.nanargmax(s)
        axes.plot(s, h, color=colour, lw=1)
        place = (
            {"xytext": (5, -2), "va": "center"}
            if across
            else {"xytext": (0, 4), "ha": "center", "rotation": 90}
        )
        axes.annotate(label, (s[end], h[end]), textcoords="offset points", color=colour, size=8.5, **place)


def _decades(low: float, high: float) -> Array:
    return 10.0 ** np.arange(np.ceil(np.log10(low)), np.floor(np.log10(high)) + 1)


def mollier(gas: tg.Gas) -> Figure:
    diagram = _Diagram(gas)
    T, rho = diagram.T, diagram.rho
    figure, (left, right) = panels(f"Mollier diagram of {gas.name}", 1, 2, (13, 7))
    round_levels = MaxNLocator(8)
    for level in _CO2_TEMPERATURES if diagram.reacts else round_levels.tick_values(T[0], T[-1]):
        if T[0] <= level <= T[-1]:
            diagram.line(left, f"{level:g} K", True, T=level, rho=rho)
    top = trial(gas, T=T[-1], rho=rho[[0, -2]]).p
    for p in _decades(top[0], np.fmin(top[1], 1e10)):
        diagram.line(left, pressure_label(p), False, T=T, p=p)
    for density in _decades(rho[0], rho[-1]):
        diagram.line(right, f"$10^{{{np.log10(density):.0f}}}$ kg/m$^3$", False, T=T, rho=density)

    grid_T, grid_rho = np.meshgrid(T, rho)
    s, h, states = diagram.states(T=grid_T.ravel(), rho=grid_rho.ravel())
    off = np.isnan(s).reshape(grid_T.shape)
    s, h, a = (np.ma.array(np.nan_to_num(x, nan=1).reshape(off.shape), mask=off) for x in (s, h, states.a))
    # Labels go where each line meets the dilute edge.
    edge = ~off[0]
    edge_s, edge_h, edge_a = s[0, edge], h[0, edge], np.maximum.accumulate(a[0, edge])
    levels = _CO2_SOUND_SPEEDS if diagram.reacts else round_levels.tick_values(edge_a[0], edge_a[-1])
    speeds = [level for level in levels if edge_a[0] < level < edge_a[-1]]
    right.contour(s, h, a, speeds, colors=RED, linewidths=1)
    for speed in speeds:
        place = np.interp(speed, edge_a, edge_s), np.interp(speed, edge_a, edge_h)
        right.annotate(
            f"{speed:g} m/s", place, (5, -2), textcoords="offset points", va="center", color=RED, size=8.5
        )

    for axes, title in ((left, "temperature and pressure"), (right, "sound speed and density")):
        axes.set(title=f"lines of constant {title}", xlabel="entropy, kJ/kg/K", ylabel="enthalpy, MJ/kg")
        axes.set_xlim(s.min() - 0.03 * np.ma.ptp(s), s.max() + 0.16 * np.ma.ptp(s))
        if diagram.reacts:
            axes.set(yscale="log", ylim=(h.min(), 4 * h.max()))
        else:
            axes.set_ylim(h.min() - 0.04 * np.ma.ptp(h), h.max() + 0.17 * np.ma.ptp(h))
    return figure
