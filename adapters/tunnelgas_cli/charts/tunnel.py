"""Tunnel curves against Mach number, and the condensation limit."""

import warnings

import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import constants
from tunnelgas.reports import c2f6

from ..quantities import available
from .style import BLUE, Scale, computable, is_ideal, panels, require_state

# (p0, T0): the Langley CF4 Tunnel's top condition, the Freon-12 report's, and a dissociated reservoir.
_LANGLEY = (17.24e6, 811.0)
_RESERVOIRS = {"R12": (constants.ATMOSPHERE, 550 / 1.8), "CO2": (1e7, 5000.0)}
_IDEAL_PRESSURE = 1e6


def _usual_reservoir(gas: tg.Gas) -> tuple[float, float]:
    usual = (_IDEAL_PRESSURE if is_ideal(gas) else _LANGLEY[0], min(_LANGLEY[1], gas.T_range[1]))
    return _RESERVOIRS.get(gas.name.partition(":")[0], _RESERVOIRS["CO2"] if gas.reacts else usual)


def against_mach(gas: tg.Gas, scale: Scale, p0: float | None = None, T0: float | None = None) -> Figure:
    usual_p, usual_T = _usual_reservoir(gas)
    reservoir = gas.state(p=usual_p if p0 is None else p0, T=usual_T if T0 is None else T0)
    with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):  # the reservoir has warned
        stream = flow.expand(reservoir, mach=np.linspace(1.2, 10, 300), errors="nan")
        stream = stream[computable(stream.state) == 1]
        if len(stream.mach) < 2:
            raise tg.InputError(f"{gas.name} does not hold in supersonic flow from this reservoir")
        ratio = flow.density_ratio(stream)
        logarithmic = {
            "p": stream.state.p,
            "pitot": flow.pitot_pressure(stream),
            "area_ratio": flow.throat(reservoir).mass_flux / stream.mass_flux,
            **available(stream, ("unit_reynolds", "dynamic_pressure")),
        }
    curves = {
        "T": stream.state.T,
        "velocity": stream.velocity,
        "density_ratio": ratio,
        "effective_gamma": c2f6.effective_gamma(stream.mach, ratio),
        **dict(list(logarithmic.items())[:4]),
    }
    start = f"{scale.text('p', reservoir.p)} and {scale.text('T', reservoir.T)}"
    figure, grid = panels(f"{gas.name} from {start}, within the model's range", 2, 4, (13, 6.4))
    for axes, (name, values) in zip(grid.flat, curves.items(), strict=True):
        axes.plot(stream.mach, scale(name, values), color=BLUE)
        label = scale.label(name, {"T": "static temperature", "p": "static pressure"}.get(name, ""))
        axes.set(xlabel=scale.label("mach"), ylabel=label, yscale="log" if name in logarithmic else "linear")
    return figure


def condensation_limit(gas: tg.Gas, scale: Scale, T0: float | None = None) -> Figure:
    usual_p, usual_T = _usual_reservoir(gas)
    if gas.reacts:
        usual_T = 1000.0
    factors = (1.3, 1.15, 1.0, 0.9) if gas.name.startswith("R12:") else (1.0, 0.8, 0.65, 0.5)
    p0 = np.geomspace(usual_p / 100, max(usual_p, 5 * constants.ATMOSPHERE), 80)
    figure, axes = panels(f"{gas.name}: the Mach number at which the flow saturates")
    extrapolated = False
    for T in [usual_T * factor for factor in factors] if T0 is None else [T0]:
        require_state(gas, T=T, p=p0[0])
        with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):
            reservoir = gas.state(T=T, p=p0, errors="nan")
            mach = flow.saturation_mach(reservoir, errors="nan") * computable(reservoir)
            within = gas.T_range[0] <= flow.expand(reservoir, mach=mach, errors="nan").state.T
        (line,) = axes.semilogx(
            scale("p0", p0), np.where(within, mach, np.nan), lw=2, label=scale.text("T", round(T))
        )
        axes.semilogx(scale("p0", p0), mach, "--", lw=1.2, color=line.get_color())
        extrapolated |= bool((~within & ~np.isnan(mach)).any())
    if extrapolated:
        axes.plot(
            [],
            [],
            "--",
            lw=1.2,
            color="0.4",
            label=f"saturates below\nthe model's {scale.text('T', gas.T_range[0])}",
        )
    axes.set(xlabel=scale.label("p0"), ylabel=scale.label("saturation_mach"))
    figure.legend(title="reservoir", loc="outside right center")
    return figure
