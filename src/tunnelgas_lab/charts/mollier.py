"""The enthalpy-entropy diagram, on two facing panels as in the CO2 report."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, StrMethodFormatter

import tunnelgas as tg
from tunnelgas._backend import Array, Value, model_of, trial
from tunnelgas.reports import co2

from .style import BLUE, INK, RED, Scale, computable, in_range, is_ideal, panels, reference_density

# For a reacting gas, in K and m/s; they are as round in the other units, times 2 and 3.
_TEMPERATURES = np.array([100, 200, 500, 1000, 1500, 2000, 3000, 4000, 6000, 10000, 15000, 25000])
_SOUND_SPEEDS = np.array([200, 300, 400, 600, 1000, 1500, 2000, 3000, 5000, 7000])


class _Diagram:
    def __init__(self, gas: tg.Gas, scale: Scale) -> None:
        self.gas, self.scale, self.reacts = gas, scale, gas.reacts and not (scale.T and scale.T[1] <= 3000)
        self.holds = in_range if is_ideal(gas) else computable
        ends = scale.temperatures(gas, 2)
        self.T = (
            np.geomspace(ends[0] if scale.T else gas.T_range[0], ends[1], 400)
            if self.reacts
            else scale.temperatures(gas, 400)
        )
        hot_range = co2.RHO_RANGE[0], co2.RHO_RANGE[1] / (1 if model_of(gas).rho_range[0] else 10)
        self.rho = np.geomspace(*(hot_range if self.reacts else (1e-3, 4e2)), 400)
        self.rho *= reference_density(gas) / co2.RHO0 if self.reacts else 1
        # A logarithmic axis shows a tunnel and a plasma alike, if h counts from the thin gas at 0 K.
        cold = trial(gas, T=gas.T_range[0], rho=1e-12)[0]
        self.zero = (
            cold.h - cold.cp * cold.T
            if self.reacts and abs(cold.h / cold.T - cold.cp) > 0.1 * cold.cp
            else 0.0
        )

    def states(self, limited: bool = True, **inputs: Value) -> tuple[Array, Array, tg.State]:
        """s and h as shown, NaN off the diagram."""
        state = trial(self.gas, **inputs)
        inside = (state.rho > 0.999 * self.rho[0]) & (state.rho < 1.001 * self.rho[-1])
        mask = np.where(inside, self.holds(state) if limited else 1.0, np.nan)
        return mask * self.scale("s", state.s), mask * self.scale("h", state.h - self.zero), state

    def line(self, axes: Axes, name: str, level: float, **inputs: Value) -> None:
        """An isotherm has its label at its right end, and any other line at its top."""
        s, h, _ = self.states(True, **inputs, **{name: level})
        if np.count_nonzero(~np.isnan(s)) < 2:
            return
        colour, end, label = RED if name == "T" else BLUE, np.nanargmax(s), self.scale.text(name, level)
        axes.plot(s, h, color=colour, lw=1)
        upright = {"xytext": (0, 4), "ha": "center", "rotation": 90}
        place = {"xytext": (5, -2), "va": "center"} if name == "T" else upright
        axes.annotate(label, (s[end], h[end]), textcoords="offset points", color=colour, size=8.5, **place)

    def levels(self, name: str, low: float, high: float, hot: Array) -> list[float]:
        """Round ones, in SI."""
        scale = self.scale
        shown = MaxNLocator(8).tick_values(scale(name, low), scale(name, high))
        levels = scale.to_si(name, hot * np.round(scale(name, 1.0)) if self.reacts else shown)
        return [level for level in levels if low <= level <= high * (1 + 1e-9)]

    def dew_line(self) -> tuple[Array, Array]:
        model = model_of(self.gas)
        T = np.linspace(min(self.T[0], model.T_critical), model.T_critical, 400)[:-1]
        return self.states(False, T=T, p=model.saturation_pressure(T) if model.T_critical else np.nan)[:2]


def mollier(gas: tg.Gas, scale: Scale) -> Figure:
    diagram = _Diagram(gas, scale)
    T, rho = diagram.T, diagram.rho
    figure, (left, right) = panels(f"Mollier diagram of {gas.name}", 1, 2, (13, 7))
    for level in diagram.levels("T", T[0], T[-1], _TEMPERATURES):
        diagram.line(left, "T", level, rho=rho)
    top = trial(gas, T=T[-1], rho=rho[[0, -2]]).p
    for p in scale.decades("p", top[0], np.fmin(top[1], 1e10)):
        diagram.line(left, "p", p, T=T)
    for density in scale.decades("rho", rho[0], rho[-1]):
        diagram.line(right, "rho", density, T=T)

    grid_T, grid_rho = np.meshgrid(T, rho)
    s, h, states = diagram.states(T=grid_T.ravel(), rho=grid_rho.ravel())
    off = np.isnan(s).reshape(grid_T.shape)
    s, h, a = (np.ma.array(np.nan_to_num(x, nan=1).reshape(off.shape), mask=off) for x in (s, h, states.a))
    # Labels go where each line meets the dilute edge.
    edge = ~off[0]
    edge_s, edge_h, edge_a = s[0, edge], h[0, edge], np.maximum.accumulate(a[0, edge])
    speeds = diagram.levels("a", edge_a[0], edge_a[-1], _SOUND_SPEEDS)
    right.contour(s, h, a, speeds, colors=RED, linewidths=1)
    for speed in speeds:
        place = np.interp(speed, edge_a, edge_s), np.interp(speed, edge_a, edge_h)
        label = scale.text("a", speed)
        right.annotate(label, place, (5, -2), textcoords="offset points", va="center", color=RED, size=8.5)

    dew_s, dew_h = diagram.dew_line()
    lowest_s, lowest_h = np.nanmin([s.min(), *dew_s]), np.nanmin([h.min(), *dew_h])
    for axes, title in ((left, "temperature and pressure"), (right, "sound speed and density")):
        if np.isfinite(dew_s).any():
            axes.plot(dew_s, dew_h, color=INK, lw=2.2, label="saturated vapour")
            axes.legend(frameon=False, loc="lower right")
        axes.set(
            title=f"lines of constant {title}",
            xlabel=scale.label("s"),
            ylabel=scale.label("h", "enthalpy above the thin gas at 0 K" if diagram.zero else ""),
        )
        axes.set_xlim(lowest_s - 0.03 * np.ma.ptp(s), s.max() + 0.16 * np.ma.ptp(s))
        if not diagram.reacts:
            axes.set_ylim(lowest_h - 0.1 * np.ma.ptp(h), h.max() + 0.17 * np.ma.ptp(h))
        else:  # which leaves out any dense gas below zero
            axes.set(yscale="log", ylim=(0.8 * max(lowest_h, edge_h[0] / 2), 4 * h.max()))
            if lowest_s > 0:
                axes.set(xscale="log", xlim=(0.9 * lowest_s, 1.45 * s.max()))
                axes.xaxis.set(
                    major_locator=LogLocator(subs=(1, 2, 3, 5, 7)),
                    major_formatter=StrMethodFormatter("{x:g}"),
                    minor_locator=NullLocator(),
                )
    return figure
