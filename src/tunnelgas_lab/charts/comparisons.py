"""One result of a real gas beside that of a constant gamma."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Array, quietly, trial

from ..gases import constant_gamma
from ..measured import Comparison
from .style import BLUE, GREEN, INK, RED, Scale, computable, panels

SIZE = (6.0, 4.4)
_AMBER = "#e8a200"
_LINE_COLOURS = (BLUE, GREEN, "C4", "C5", "C9", "C6", "C7")  # none like the amber of a warning
_MANY_COLOURS = LinearSegmentedColormap.from_list("lines", ["#440154", "#2a78c8", "#5ec962"])
_MOST_DOTS = 30  # on a line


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


def expansion(run: facility.TunnelConditions | facility.EntryConditions, scale: Scale) -> Figure:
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


class Curves(NamedTuple):
    """A result for each condition of a sweep."""

    real: Sequence[float]
    perfect: Sequence[float] | None  # of a constant gamma
    kinds: Sequence[str]  # of the statuses: "ok", "warning" or "error"


def _line_colours(figure: Figure, axes: Axes, others: Mapping[str, Array], count: int) -> list[ColorType]:
    """For lines that differ in these inputs. A few get a legend, and many a colour bar."""
    if not others:
        axes.plot([], [], color=BLUE, label="real gas")
        return [BLUE]
    if count > len(_LINE_COLOURS):
        heading, values = list(others.items())[-1]
        scale = ScalarMappable(Normalize(values.min(), values.max()), _MANY_COLOURS)
        figure.colorbar(scale, ax=axes, label=f"{heading}, of {count} lines")
        return [tuple(colour) for colour in scale.to_rgba(values)]
    for line, colour in enumerate(_LINE_COLOURS[:count]):
        label = ", ".join(f"{heading} = {values[line]:.6g}" for heading, values in others.items())
        axes.plot([], [], color=colour, label=label)
    return list(_LINE_COLOURS[:count])


def _mark_statuses(axes: Axes, x: Array, y: Array, kinds: Sequence[str]) -> None:
    """A condition with no number is marked on the axis."""
    styles = {"warning": ("o", _AMBER, "has a warning"), "error": ("x", INK, "failed")}
    for kind, (marker, colour, label) in styles.items():
        marked = np.equal(kinds, kind)
        if not marked.any():
            continue
        blank = marked & np.isnan(y)
        axes.plot(x[marked & ~blank], y[marked & ~blank], marker, color=colour, ms=5, label=label)
        on_axis = axes.get_xaxis_transform()
        axes.plot(x[blank], np.zeros(blank.sum()), marker, color=colour, transform=on_axis, clip_on=False)


def sweep(
    title: str, inputs: Mapping[str, Sequence[float]], length: int, heading: str, curves: Curves
) -> Figure:
    """A result against the first input, of `length` values, with a line for each value of the others."""
    figure, axes = panels(title, size=SIZE)
    grids = {name: np.reshape(values, (-1, length)) for name, values in inputs.items()}
    first = next(iter(grids))
    x, y = grids.pop(first), np.reshape(curves.real, (-1, length))
    colours = _line_colours(figure, axes, {name: grid[:, 0] for name, grid in grids.items()}, len(x))
    order = np.argsort(x[0])  # a list may come in any order

    def lines(values: Array) -> list[Array]:
        return list(np.stack([x, values], axis=-1)[:, order])

    axes.add_collection(LineCollection(lines(y), colors=colours, linewidths=1.6))
    if length <= _MOST_DOTS:
        axes.scatter(x, y, s=9, c=np.repeat(to_rgba_array(colours), length, axis=0))
    if curves.perfect is not None:
        perfect, dashed = lines(np.reshape(curves.perfect, x.shape)), colours if grids else [RED]
        axes.add_collection(LineCollection(perfect, colors=dashed, linewidths=0.9, linestyles="--"))
        axes.plot([], [], "--", lw=0.9, color="0.4" if grids else RED, label="constant gamma")
    _mark_statuses(axes, x.ravel(), y.ravel(), curves.kinds)
    axes.autoscale_view()
    axes.set(xlabel=first, ylabel=heading)
    if axes.get_legend_handles_labels()[0]:
        columns = 3 if len(grids) < 2 else 1
        figure.legend(frameon=False, fontsize=8, loc="outside lower center", ncols=columns)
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
