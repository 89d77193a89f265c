"""Composition, Z and the isentropic exponent against temperature."""

import matplotlib
import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import _door as door
from tunnelgas._door import trial
from tunnelgas.reports import co2

from .style import axis_label, in_range, panels, pressure_label, reacts, report_densities, temperatures

_LEAST_FRACTION = 1e-4
_NAMES = {"CO2": "CO$_2$", "O2": "O$_2$", "e-": "e$^-$"}


def composition(gas: tg.Gas, rho: float = 0.01 * co2.RHO0) -> Figure:
    if not reacts(gas):
        raise tg.InputError(f"{gas.name} has one species; the composition chart is for CO2")
    states = gas.state(T=temperatures(gas, 1000), rho=rho)
    figure, axes = panels(f"{gas.name} at {rho:.4g} kg/m$^3$", size=(8.5, 5))
    for name, fraction in states.mole_fractions.items():
        if fraction.max() > _LEAST_FRACTION:
            element = name.rstrip("+")
            label = _NAMES.get(name) or (
                name if element == name else f"{element}$^{{{name[len(element) :]}}}$"
            )
            axes.semilogy(states.T, fraction, {"+": "--", "-": ":"}.get(name[-1], "-"), lw=1.8, label=label)
    axes.set(
        xlabel=axis_label("T"), ylabel="mole fraction", xlim=(0, states.T[-1]), ylim=(_LEAST_FRACTION, 1.3)
    )
    figure.legend(loc="outside right center")
    return figure


def _family(gas: tg.Gas, name: str, decades: int = 1) -> Figure:
    """Lines of the report's densities for CO2, and of pressure for the other gases."""
    T = temperatures(gas, 1000)
    if reacts(gas):
        legend = f"density over\n{co2.RHO0} kg/m$^3$"
        lines = {
            label: getattr(trial(gas, T=T, rho=rho), name) for label, rho in report_densities(decades).items()
        }
    else:
        legend, data = "pressure", door.find(gas.name)
        pressures = [p for p in (5e7, 2e7, 1e7, 5e6, 1e6, 5e5, 1e5, 1e3) if p <= data.p_max]
        states = {pressure_label(p): trial(gas, T=T, p=p) for p in pressures}
        lines = {label: getattr(s, name) * in_range(s) for label, s in states.items() if 1 in in_range(s)}
    figure, axes = panels(gas.name, size=(8.5, 5))
    colours = matplotlib.colormaps["turbo"](np.linspace(0.03, 0.97, len(lines)))
    for (label, values), colour in zip(lines.items(), colours, strict=True):
        axes.plot(T, values, color=colour, label=label)
    axes.set(xlabel=axis_label("T"), ylabel=axis_label(name))
    figure.legend(title=legend, loc="outside right center")
    return figure


def compressibility(gas: tg.Gas) -> Figure:
    if not reacts(gas) and door.find(gas.name).residual is None:
        raise tg.InputError(f"{gas.name} is an ideal gas, so its Z is 1; draw a real-gas model or CO2")
    return _family(gas, "Z")


def isentropic_exponent(gas: tg.Gas) -> Figure:
    return _family(gas, "gamma_s", decades=2)  # all eleven lines would be a tangle
