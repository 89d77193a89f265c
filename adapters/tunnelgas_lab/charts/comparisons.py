"""One result of a real gas beside that of a constant gamma."""

from collections.abc import Callable, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Array, Value, quietly, trial

from ..gases import constant_gamma
from ..measured import Comparison
from .style import BLUE, INK, RED, Scale, computable, panels

SIZE = (6.0, 4.4)
_MOST_LINES = 8


def _beside(
    title: str, gas: tg.Gas, x: Array, curve: Callable[[tg.Gas], Array], point: tuple[float, float]
) -> tuple[Figure, Axes]:
    figure, axes = panels(title, size=SIZE)
    perfect = constant_gamma(gas)
    with quietly():
        axes.plot(x, curve(gas), color=BLUE, lw=2, label=gas.name)
        axes.plot(x, curve(perfect), "--", color=RED, label=perfect.name.partition(":")[2])
    axes.plot(*point, "o", color=INK)
    axes.legend(frameon=False)
    return figure, axes


def heat_capacity(state: tg.State, scale: Scale) -> Figure:
    gas = state.gas
    T = np.linspace(
        max(min(gas.T_range[0], state.T), state.T / 20), max(min(gas.T_range[1], 2 * state.T), state.T), 200
    )

    def curve(model: tg.Gas) -> Array:
        states = trial(model, T=T, p=state.p)
        return scale("cp", states.cp) * computable(states)

    point = scale("T", state.T), scale("cp", state.cp)
    figure, axes = _beside(f"Heat capacity at {scale.text('p', state.p)}", gas, scale("T", T), curve, point)
    axes.set(xlabel=scale.label("T"), ylabel=scale.label("cp", "cp"), ylim=(0, None))
    return figure


def expansion(run: facility.TunnelConditions, scale: Scale) -> Figure:
    reservoir, stream = run.reservoir, run.free_stream
    mach = np.linspace(0, 1.15 * stream.mach, 60)

    def curve(model: tg.Gas) -> Array:
        start = model.state(T=reservoir.T, p=reservoir.p)
        return scale("T", flow.expand(start, mach=mach, errors="nan").state.T)

    figure, axes = _beside(
        "The expansion in equilibrium", reservoir.gas, mach, curve, (stream.mach, scale("T", stream.state.T))
    )
    axes.set(
        xlabel=scale.label("mach"),
        ylabel=scale.label("T", "static temperature"),
        xlim=(0, None),
        ylim=(0, None),
    )
    return figure


def sweep(table: Mapping[str, Value], perfect: Mapping[str, Value], swept: list[str], heading: str) -> Figure:
    """One column against the first swept input, with a line for each value of the others."""
    figure, axes = panels(heading, size=SIZE)
    others = list(zip(*(table[name] for name in swept[1:]), strict=True)) or [()] * len(table[heading])
    lines = list(dict.fromkeys(others))
    for i, key in enumerate(lines[:: -(-len(lines) // _MOST_LINES)]):
        rows = [line == key for line in others]
        x, label = (
            np.compress(rows, table[swept[0]]),
            ", ".join(f"{name} = {value:.4g}" for name, value in zip(swept[1:], key, strict=True)),
        )
        axes.plot(
            x,
            np.compress(rows, table[heading]),
            ".-" if len(x) < 30 else "-",
            color=f"C{i}",
            label=label or "real gas",
        )
        if heading in perfect:
            axes.plot(x, np.compress(rows, perfect[heading]), "--", lw=1, color=f"C{i}")
    if heading in perfect:
        axes.plot([], [], "--", lw=1, color="0.4", label="constant gamma")
    axes.set(xlabel=swept[0], ylabel=heading)
    axes.legend(frameon=False, fontsize=8)
    return figure


def against_measurement(rows: list[Comparison]) -> Figure:
    figure, axes = panels("tunnelgas against measurement", size=(9, 5))
    for i, row in enumerate(rows):
        spread = np.linspace(-0.25, 0.25, len(row.errors)) * (len(row.errors) > 20)
        axes.plot(
            100 * row.errors, i + spread, "o", ms=4, alpha=0.6, color=BLUE, label="" if i else "a point"
        )
        axes.plot(100 * row.errors.mean(), i, "|", ms=18, mew=2, color=RED, label="" if i else "their mean")
    axes.axvline(0, color=INK, lw=1)
    axes.set_yticks(range(len(rows)), [f"{row.quantity}\n{row.case}" for row in rows], fontsize=9)
    axes.set(xlabel="ours over the measured, less one, %", ylim=(len(rows) - 0.5, -0.5))
    axes.legend(frameon=False, loc="center right")
    return figure
