"""Tunnel curves against Mach number, the condensation limit, and a nozzle that freezes."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import constants, quietly

from .style import BLUE, INK, Scale, computable, formula, is_ideal, panels, require_state

# (p0, T0): the Langley CF4 Tunnel's top condition, the Freon-12 report's, and a dissociated reservoir.
_LANGLEY = (17.24e6, 811.0)
_RESERVOIRS = {"R12": (constants.ATMOSPHERE, 550 / 1.8), "CO2": (1e7, 5000.0), "He": (1e7, 300.0)}
_IDEAL_PRESSURE = 1e6
# By quantity, its column. The first four have a linear scale, and the last stands in for the eighth.
_CURVES = {
    "T": "free_stream_T",
    "velocity": "free_stream_velocity",
    "density_ratio": "density_ratio",
    "effective_gamma": "effective_gamma",
    "p": "free_stream_p",
    "pitot": "pitot_p",
    "area_ratio": "area_ratio",
    "unit_reynolds": "free_stream_unit_reynolds",
    "dynamic_pressure": "free_stream_dynamic_pressure",
}


def _usual_reservoir(gas: tg.Gas) -> tuple[float, float]:
    usual = (_IDEAL_PRESSURE if is_ideal(gas) else _LANGLEY[0], min(_LANGLEY[1], gas.T_range[1]))
    return _RESERVOIRS.get(gas.name.partition(":")[0], _RESERVOIRS["CO2"] if gas.reacts else usual)


def _cone(run: facility.TunnelConditions, scale: Scale) -> str:
    """The end of a title: the size, given or assumed, of a conical nozzle at finite rates."""
    if "half_angle" not in run.columns:
        return ""
    angle, throat = np.degrees(np.nanmax(run.half_angle)), np.nanmax(run.throat_diameter)
    return f", in a cone of {angle:g}° from a throat of {scale.text('throat_diameter', throat)}"


def against_mach(
    gas: tg.Gas,
    scale: Scale,
    p0: float | None = None,
    T0: float | None = None,
    mach: tuple[float, float] | None = None,
) -> Figure:
    usual_p, usual_T = _usual_reservoir(gas)
    reservoir = gas.state(p=usual_p if p0 is None else p0, T=usual_T if T0 is None else T0)
    with quietly():  # the reservoir has warned
        low, high = mach or (1.2, 25 if reservoir.gamma > 1.6 else 10)  # a monatomic gas's tunnels run faster
        machs = np.linspace(max(low, 1.001), high, 150)
        run = facility.tunnel(gas, p0=reservoir.p, T0=reservoir.T, mach=machs, errors="nan")
        holds = computable(run.free_stream.state) == 1
    if holds.sum() < 2:
        raise tg.InputError(f"{gas.name} does not hold in supersonic flow from this reservoir")
    columns = {name: column for name, column in _CURVES.items() if column in run.columns}
    table = run.to_dict(columns.values())
    curves = {name: table[column][holds] for name, column in list(columns.items())[:8]}
    start = f"{scale.text('p', reservoir.p)} and {scale.text('T', reservoir.T)}"
    figure, grid = panels(
        f"{gas.name} from {start}, within the model's range{_cone(run, scale)}", 2, 4, (13, 6.4)
    )
    for axes, (name, values) in zip(grid.flat, curves.items(), strict=True):
        axes.plot(machs[holds], scale(name, values), color=BLUE)
        label = scale.label(name, {"T": "static temperature", "p": "static pressure"}.get(name, ""))
        axes.set(
            xlabel=scale.label("mach"), ylabel=label, yscale="linear" if name in list(_CURVES)[:4] else "log"
        )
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
        with quietly():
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
    figure.legend(frameon=False, title="reservoir", loc="outside right center")
    return figure


def freezing_nozzle(gas: tg.Gas, scale: Scale, **given: Any) -> Figure:
    """By default, to an area ratio of 100."""
    usual: dict[str, Any] = {} if given.keys() & {"nozzle", "mach"} else {"area_ratio": 100}
    if "h0" not in given:
        usual["p0"], usual["T0"] = _usual_reservoir(gas)
    run = facility.tunnel(gas, **usual | given, finite_rate=True)
    return along_nozzle(run, scale)


def along_nozzle(run: facility.TunnelConditions, scale: Scale, size: tuple[float, float] = (12, 5)) -> Figure:
    reservoir, profile, gas = run.reservoir, run.profile, run.reservoir.gas
    profile = profile.at(np.union1d(profile.x, np.linspace(profile.x[0], profile.x[-1], 200)))
    ratio, x = np.maximum(run.mass_flux / (profile.rho * profile.velocity), 1), scale("x", profile.x)
    past = np.arange(len(x)) >= ratio.argmin()
    start = f"{scale.text('p', reservoir.p)} and {scale.text('T', reservoir.T)}"
    figure, _ = panels(
        f"{gas.name} from {start}, at finite rates{_cone(run, scale)}", 1, 1 + gas.reacts, size
    )
    left, right = figure.axes[0], figure.axes[-1]
    with quietly():
        limits = [
            [
                flow.expand(origin, area_ratio=ratio[past == side], supersonic=side, errors="nan").state
                for side in (False, True)
            ]
            for origin in (reservoir, reservoir.frozen(vibration=True))
        ]
    free, held = (scale("T", np.r_[before.T, after.T]) for before, after in limits)
    left.fill_between(x, held, free, color="0.93")
    left.plot(x, scale("T", profile.T), color=INK, lw=2, label="T", zorder=3)
    left.plot(x, free, "--", color="0.45", label="T in equilibrium")
    left.plot(x, held, ":", color="0.45", label="T if all is frozen")
    shown = [name for name, fraction in profile.mole_fractions.items() if fraction.max() > 1e-4]
    for i, name in enumerate(shown if gas.reacts else profile.Tv):
        if name in profile.Tv:
            left.plot(
                x,
                scale("T", profile.Tv[name]),
                color=f"C{i}",
                label=f"Tv of {formula(name)}" if gas.reacts else "Tv",
            )
        if gas.reacts:
            right.semilogy(x, profile.mole_fractions[name], color=f"C{i}", lw=1.8, label=formula(name))
            right.semilogy(
                x,
                np.concatenate([state.mole_fractions[name] for state in limits[0]]),
                "--",
                color=f"C{i}",
                lw=1,
            )
    left.set(xlabel=scale.label("x"), ylabel=scale.label("T"), ylim=(0, None))
    if gas.reacts:
        right.plot([], [], "--", color="0.45", lw=1, label="in equilibrium")
        right.set(xlabel=scale.label("x"), ylabel="mole fraction", ylim=(1e-4, 1.3))
    for axes in figure.axes:
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return figure
