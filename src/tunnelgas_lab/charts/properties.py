"""Properties against temperature."""

import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas._backend import available, constants, trial

from .. import tables
from .style import BLUE, INK, RED, Scale, in_range, panels, require_state

_CF4_MEASUREMENTS = {
    "mu": ("cf4-table1-viscosity", "measured_1e-5_Pa_s", 1e-5),
    "k": ("cf4-table2-conductivity", "measured_1e-2_W_mK", 1e-2),
}


def against_temperature(gas: tg.Gas, scale: Scale, p: float | None = None) -> Figure:
    p = (constants.ATMOSPHERE if gas.reacts else 1e3) if p is None else p
    require_state(gas, T=scale.temperatures(gas)[-1], p=p)
    states = trial(gas, T=scale.temperatures(gas), p=p)
    valid = in_range(states)
    if np.isnan(valid).all():
        raise tg.InputError(f"{gas.name} holds at no temperature at {scale.text('p', p)}")
    curves = available(states[valid == 1], ("cp", "h", "s", "gamma", "a", "Z", "mu", "k", "Pr"))
    curves = {name: scale(name, values) for name, values in list(curves.items())[: len(curves) // 3 * 3]}
    rows = len(curves) // 3
    figure, grid = panels(f"{gas.name} at {scale.text('p', p)}", rows, 3, (12, 3.1 * rows + 0.3))
    for axes, (name, values) in zip(grid.flat, curves.items(), strict=True):
        axes.plot(scale("T", states.T[valid == 1]), values, color=BLUE, label="tunnelgas")
        axes.set(xlabel=scale.label("T"), ylabel=scale.label(name))
        axes.ticklabel_format(axis="y", scilimits=(-3, 5), useOffset=False, useMathText=True)
        if np.ptp(values) < 0.02 * np.mean(values):  # or rounding would look like a trend
            axes.set_ylim(0.98 * np.mean(values), 1.02 * np.mean(values))
        if gas.name.startswith("CF4:") and name in _CF4_MEASUREMENTS:
            file, column, factor = _CF4_MEASUREMENTS[name]
            table = tables.read(file)
            label = "measured\n(NASA TM-83220)"
            measured = scale("T", table["T_K"]), scale(name, factor * table[column])
            axes.plot(*measured, "o", ms=3.5, mfc="none", color=RED, label=label)
            axes.legend(frameon=False, loc="lower right", fontsize=9)
    return figure


def heat_capacity(gas: tg.Gas, scale: Scale) -> Figure:
    """The dilute gas's cp beside CoolProp's and JANAF's."""
    from tunnelgas_coolprop._identities import IDENTITIES
    from tunnelgas_coolprop._real import coolprop

    substance, janaf = gas.name.partition(":")[0], tables.read("janaf-cp")
    if f"{substance}_J_molK" not in janaf:
        raise tg.InputError(f"the cp chart is for CF4, C2F6 and R12; draw {substance}'s properties chart")
    T, their_name = scale.temperatures(gas), IDENTITIES[substance].name
    ours = scale("cp", trial(gas, T=T, p=1e-3).cp)
    theirs = coolprop().AbstractState("HEOS", their_name)
    their_T = T[theirs.Tmin() <= T]
    their_cp = scale("cp", coolprop().PropsSI("Cp0mass", "T|gas", their_T, "Dmass", 1e-6, their_name))
    their_top = scale("T", theirs.Tmax())

    figure, axes = panels(f"Heat capacity of {substance} as an ideal gas")
    axes.plot(scale("T", T), ours, color=BLUE, lw=2, label=f"tunnelgas {gas.name}")
    axes.plot(scale("T", their_T), their_cp, "--", color=RED, lw=2, label=f"CoolProp {their_name}")
    shown = janaf["T_K"] <= T[-1]
    janaf_cp = scale("cp", janaf[f"{substance}_J_molK"][shown] / gas.molar_mass)
    axes.plot(
        scale("T", janaf["T_K"][shown]), janaf_cp, "o", color=INK, mfc="white", label="NIST-JANAF tables"
    )
    axes.axvline(their_top, color=RED, lw=0.8, ls=":")
    axes.annotate(
        f"CoolProp extrapolates\nabove {scale.text('T', theirs.Tmax())}",
        (their_top, 0.04),
        (6, 0),
        ("data", "axes fraction"),
        "offset points",
        color=RED,
    )
    top = min(1.5 * ours.max(), 1.08 * max(ours.max(), their_cp.max(), janaf_cp.max()))
    axes.set(
        xlabel=scale.label("T"),
        ylabel=scale.label("cp", "cp"),
        ylim=(0.8 * min(ours.min(), janaf_cp.min()), top),
    )
    axes.legend(frameon=False, loc="upper left")
    return figure
