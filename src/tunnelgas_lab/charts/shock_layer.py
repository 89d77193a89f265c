"""The shock layer on a blunt body, with the pressure and the heating along its wall."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from tunnelgas import flow

from .style import BLUE, INK, RED, Scale, panels

_STYLES: tuple[dict[str, Any], ...] = ({"color": BLUE, "linestyle": "-"}, {"color": RED, "linestyle": "--"})
_SONIC: dict[str, Any] = {"color": INK, "linestyle": ":", "linewidth": 1.2}
_LONG_BODY = 3  # base radii; a longer body is drawn above the curves, and not beside them


def _draw_flow(axes: Axes, layers: list[flow.ShockLayer]) -> None:
    """The first layer lies above the axis, and the last below it. Each shock is drawn on both sides."""
    levels = MaxNLocator(14).tick_values(0, max(layer.mach_field()[2].max() for layer in layers))
    for side, layer in ((1, layers[0]), (-1, layers[-1])):
        (x, r, mach), size = layer.mach_field(), layer.body.base_radius
        field = axes.contourf(x / size, side * r / size, mach, levels, cmap="YlGn")
        axes.fill_between(x[0] / size, side * r[0] / size, color="0.85", linewidth=0.5)
        axes.plot(x[0] / size, side * r[0] / size, color=INK, linewidth=1)
        axes.plot(layer.sonic_line[0] / size, side * layer.sonic_line[1] / size, **_SONIC)
    for layer, style in zip(layers, _STYLES, strict=False):
        x, r = layer.shock_x / layer.body.base_radius, layer.shock_r / layer.body.base_radius
        axes.plot(np.r_[x[::-1], x], np.r_[-r[::-1], r], **style)
    axes.figure.colorbar(field, ax=axes, label="Mach number", ticks=MaxNLocator(6))
    axes.use_sticky_edges = False
    axes.set_aspect("equal", adjustable="datalim")
    axes.set(xlabel="x, in base radii", ylabel="r, in base radii")
    axes.grid(False)


def _caption(name: str, layer: flow.ShockLayer, scale: Scale) -> str:
    caption = (
        f"{name}: drag coefficient {layer.drag_coefficient:.3f}, "
        f"standoff {layer.standoff / layer.body.base_radius:.3g} base radii"
    )
    if layer.wall_temperature is not None:
        caption += f", {scale.text('heat_flux', layer.nose_heat_flux)} at the nose"
    return caption


def draw(layers: Mapping[str, flow.ShockLayer], scale: Scale) -> Figure:
    """One layer or two, such as a flight's and a tunnel's, by their names. The bodies may differ in size."""
    shown = list(layers.values())
    title = " above the axis, and ".join(layers) + " below it" * (len(shown) > 1)
    figure, whole = panels(f"The shock layer: {title}", size=(8.5, 5.8))
    whole.remove()
    figure.set_layout_engine("constrained", wspace=0.08)
    curves = ["pressure"] + ["heating"] * any(layer.wall_temperature is not None for layer in shown)
    is_long = shown[0].x[-1] > _LONG_BODY * shown[0].body.base_radius
    rows: Any = [["flow"] * len(curves), curves] if is_long else [["flow", curve] for curve in curves]
    axes = figure.subplot_mosaic(rows)
    _draw_flow(axes["flow"], shown)
    for (name, layer), style in zip(layers.items(), _STYLES, strict=False):
        s = layer.s / layer.body.base_radius
        axes["pressure"].plot(s, layer.p / layer.pitot_pressure, label=_caption(name, layer, scale), **style)
        if layer.wall_temperature is not None:
            axes["heating"].plot(s, layer.heat_flux / layer.nose_heat_flux, **style)
    for curve in curves:
        axes[curve].set(xlabel="distance along the wall, in base radii", ylabel=f"{curve}, over the nose's")
        axes[curve].set(xlim=(0, None), ylim=(0, None))
        axes[curve].grid(color="0.9")
    for each in axes.values():
        each.spines[["top", "right"]].set_visible(False)
    axes["pressure"].plot([], [], label="sonic line", **_SONIC)
    figure.legend(frameon=False, loc="outside lower center")
    return figure
