"""Families of curves against temperature: of species, of densities or of pressures."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas._backend import Array, available, model_of, quietly, trial

from .style import (
    BLUE,
    GREEN,
    RED,
    Scale,
    computable,
    formula,
    in_range,
    is_ideal,
    panels,
    reference_density,
    require_state,
)

_LEAST_FRACTION, _MOST_SPECIES = 1e-4, 18
_SIZE = (8.5, 5)


def _colours(count: int) -> Array:
    few = np.array([BLUE, RED, GREEN, "#d89000"])[:count]
    return matplotlib.colormaps["turbo"](np.linspace(0.05, 0.95, count)) if count > 4 else few


def composition(gas: tg.Gas, scale: Scale, rho: float | None = None, p: float | None = None) -> Figure:
    if not gas.reacts:
        raise tg.InputError(
            f"{gas.name} does not react; the composition chart is for CO2 and the gases that do"
        )
    if None not in (rho, p):
        raise tg.InputError("`rho` does not go with `p`")
    name, level = (
        ("p", p) if p is not None else ("rho", 0.01 * reference_density(gas) if rho is None else rho)
    )
    held: Any = {name: level}
    gas.state(T=scale.temperatures(gas)[-1], **held)  # for its error
    states = gas.state(T=scale.temperatures(gas, 1000), **held, errors="nan")
    figure, axes = panels(f"{gas.name} at {scale.text(name, level)}", size=_SIZE)
    colours = matplotlib.colormaps["tab20"](np.r_[0:20:2, 1:20:2])
    axes.set_prop_cycle(color=colours)
    peaks = {name: np.nanmax(x) for name, x in states.mole_fractions.items()}
    least, T = max([_LEAST_FRACTION, *sorted(peaks.values())[::-1][_MOST_SPECIES:]]), scale("T", states.T)
    for name, x in states.mole_fractions.items():
        if peaks[name] > least:
            style = "-." if name.endswith("++") else {"+": "--", "-": ":"}.get(name[-1], "-")
            axes.semilogy(T, x, style, lw=1.8, label=formula(name))
    axes.set(
        xlabel=scale.label("T"),
        ylabel="mole fraction",
        xlim=(np.nanmin(T) if scale.T else 0, T[-1]),
        ylim=(_LEAST_FRACTION, 1.3),
    )
    figure.legend(frameon=False, loc="outside right center")
    return figure


def _isobars(gas: tg.Gas, scale: Scale, pressures: tuple[float, ...]) -> dict[str, tg.State]:
    """Those on which the model holds somewhere. US units have their own round pressures."""
    if scale.system == "us":
        pressures = tuple(scale.to_si("p", p / 1e4) for p in pressures)
    lines = {scale.text("p", p): trial(gas, T=scale.temperatures(gas, 1000), p=p) for p in pressures}
    return {
        label: states
        for label, states in lines.items()
        if 1 in (in_range if is_ideal(gas) else computable)(states)
    }


def family(name: str, gas: tg.Gas, scale: Scale, decades: int = 1) -> Figure:
    """On decades of density, as in the CO2 report, if the gas reacts or the chart is of pressure, or else on
    isobars."""
    T, legend = scale.temperatures(gas, 1000), "pressure"
    if gas.reacts or name == "p":
        legend = f"density over\n{scale.text('rho', reference_density(gas))}"
        top = 3 if model_of(gas).rho_range[0] else 2  # the report's own model goes one further
        powers = range(top, -8 if gas.reacts else -3, -decades)
        lines = {f"$10^{{{n}}}$": trial(gas, T=T, rho=reference_density(gas) * 10.0**n) for n in powers}
    elif is_ideal(gas) and name != "s":
        lines = {"": trial(gas, T=T, p=1e-6)}
    else:
        lines = _isobars(gas, scale, (5e7, 2e7, 1e7, 5e6, 1e6, 1e5, 1e3))
    figure, axes = panels(f"{gas.name}, at any pressure" if "" in lines else gas.name, size=_SIZE)
    for (label, states), colour in zip(lines.items(), _colours(len(lines)), strict=True):
        values = scale(name, getattr(states, name))
        axes.plot(scale("T", T), values * in_range(states), color=colour, label=label)
        axes.plot(scale("T", T), values * computable(states), "--", lw=1, color=colour)
    if "" not in lines and any(np.nansum(computable(s)) > np.nansum(in_range(s)) for s in lines.values()):
        axes.plot([], [], "--", lw=1, color="0.4", label="far from the\nreal gas")
    axes.set(xlabel=scale.label("T"), ylabel=scale.label(name), yscale="log" if name == "p" else "linear")
    if "" not in lines:
        figure.legend(frameon=False, title=legend, loc="outside right center")
    return figure


def compressibility(gas: tg.Gas, scale: Scale) -> Figure:
    if is_ideal(gas):
        raise tg.InputError(f"{gas.name} is an ideal gas, so its Z is 1; draw a real-gas model or CO2")
    return family("Z", gas, scale)


def isentropic_exponent(gas: tg.Gas, scale: Scale) -> Figure:
    figure = family("gamma_s", gas, scale, decades=2)  # all eleven lines would be a tangle
    low, high = figure.axes[0].dataLim.intervaly
    low, high = max(low, 0.6), min(high, 2.0)  # a dense fluid's runs into the hundreds
    margin = max(0.05 * (high - low), 0.01)
    figure.axes[0].set_ylim(low - margin, high + margin)
    return figure


def transport(gas: tg.Gas, scale: Scale, p: float | None = None) -> Figure:
    if reason := model_of(gas).lacks("viscosity"):
        raise tg.MissingPropertyError(reason)
    if p is not None:
        require_state(gas, T=scale.temperatures(gas)[-1], p=p)
        lines = {scale.text("p", p): trial(gas, T=scale.temperatures(gas, 1000), p=p)}
    elif gas.reacts:
        lines = _isobars(gas, scale, (1e7, 1e5, 1e3))
    else:
        lines = _isobars(gas, scale, (1e3,) if is_ideal(gas) else (2e7, 1e7, 1e6, 1e3))
    names = ("mu", "k", "Pr", "electrical_conductivity")
    with quietly():
        curves = {label: available(states, names) for label, states in lines.items()}
    shown = list(next(iter(curves.values())))
    layout = (2, 2, (11, 7)) if len(shown) == 4 else (1, len(shown), (4 * len(shown) + 1, 4))
    figure, _ = panels(f"Transport in {gas.name}", *layout)
    for axes, name in zip(figure.axes, shown, strict=True):
        for (label, states), colour in zip(lines.items(), _colours(len(lines)), strict=True):
            axes.plot(
                scale("T", states.T),
                scale(name, curves[label][name] * in_range(states)),
                color=colour,
                label=label,
            )
        axes.set(xlabel=scale.label("T"), ylabel=scale.label(name))
        axes.ticklabel_format(axis="y", scilimits=(-3, 5), useOffset=False, useMathText=True)
        if name == "Pr" and np.ptp(axes.get_ylim()) < 0.04:  # or rounding would look like a trend
            axes.set_ylim(np.mean(axes.get_ylim()) + np.array([-0.02, 0.02]))
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(),
        frameon=False,
        title="pressure",
        loc="outside right center",
    )
    return figure
