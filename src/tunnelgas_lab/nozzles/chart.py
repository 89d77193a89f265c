"""A nozzle's wall with its field of Mach numbers, and the survey across it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..charts.style import BLUE, INK, RED, Scale, panels
from .study import Study

_MOST_POINTS = 6000  # of the net, which would take long to draw in full
_BANDS, _WALL_POINTS = 24, 2000
_LEAST_SPAN = 0.02  # of a survey's axis, over its mean, so that round-off does not look like ripples


def _draw_field(axes: Axes, study: Study, scale: Scale) -> None:
    nozzle, (x, y, mach) = study.nozzle, study.field.mach_field()
    end = max(nozzle.x[-1], study.x or -np.inf)
    inside = np.flatnonzero(x <= end + 0.05 * study.found.length)
    shown = np.union1d(inside[:: len(inside) // _MOST_POINTS + 1], inside[y[inside] == 0])
    # The core's Mach number is in the middle of a band, or its last digits would make patches.
    core, band = study.found.stream.mach, np.ptp(mach[shown]) / _BANDS
    lowest, highest = np.round((np.array([mach[shown].min(), mach[shown].max()]) - core) / band)
    levels = core + band * np.arange(lowest - 0.5, highest + 1)
    field = axes.tricontourf(scale("radius", x[shown]), scale("radius", y[shown]), mach[shown], levels)
    axes.figure.colorbar(field, ax=axes, label="Mach number", ticks=MaxNLocator(6))
    places = np.union1d(np.linspace(nozzle.x[0], nozzle.x[-1], _WALL_POINTS), nozzle.throat_x)
    wall_x, wall_y = scale("radius", places), scale("radius", nozzle.y_at(places))
    top = 1.15 * wall_y.max()
    axes.fill_between(wall_x, wall_y, top, color="0.85", zorder=2)
    axes.plot(wall_x, wall_y, color=INK, zorder=3)
    if study.x is not None:
        axes.axvline(scale("radius", study.x), color=RED, linestyle="--")
    axes.set(xlim=(wall_x[0], scale("radius", end)), ylim=(0, top))
    axes.set(xlabel=scale.label("radius", "x"), ylabel=scale.label("radius", "y"))
    axes.grid(False)


def draw(study: Study, system: str = "si") -> Figure:
    scale, found = Scale(system), study.found
    figure, grid = panels(
        f"{study.gases['gas']} from {scale.text('p', study.reservoir.p)} and "
        f"{scale.text('T', study.reservoir.T)}: Mach {found.stream.mach:.3g} in the core",
        2,
        2,
        (7.5, 6.2),
    )
    for axes in grid[0]:
        axes.remove()
    _draw_field(figure.add_subplot(grid[1, 0].get_gridspec()[0, :]), study, scale)
    y, stream = study.field.survey(study.x)
    place = (
        "at the exit"
        if study.x is None
        else f"at x = {scale('radius', study.x):g} {'in' if system == 'us' else 'm'}"
    )
    curves = (
        (f"Mach number {place}", np.ravel(stream.mach)),
        ("pitot over reservoir pressure", study.field.pitot_pressure(study.x) / study.reservoir.p),
    )
    for axes, (label, values) in zip(grid[1], curves, strict=True):
        axes.plot(scale("radius", y), values, color=BLUE)
        middle, half = (
            (values.max() + values.min()) / 2,
            0.6 * max(np.ptp(values), _LEAST_SPAN * values.mean()),
        )
        axes.set(
            xlabel=scale.label("radius", "y"),
            ylabel=label,
            xlim=(0, None),
            ylim=(middle - half, middle + half),
        )
        axes.ticklabel_format(useOffset=False)
        if study.x is None:
            axes.axvspan(
                0, scale("radius", found.core_diameter / 2), color=BLUE, alpha=0.1, label="uniform core"
            )
            axes.legend(frameon=False)
    return figure
