"""The density ratio of an entry, against those that tunnels reach."""

import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas._backend import Tunnels, flight_ratios, quietly

from .style import Scale, panels

_ALTITUDES = (30e3, 45e3, 60e3, 75e3)
_TEST_GASES = ("CF4:real", "C2F6:real")


def density_ratios(gas: tg.Gas, scale: Scale, mach: float = 6.0, p0: float = 1e7) -> Figure:
    """Each band runs from the coldest reservoir that does not condense to the top of the gas's range."""
    if not (mach > 1 and p0 > 0):
        raise tg.InputError("`mach` must be above 1, and `p0` above 0", "p0" if mach > 1 else "mach")
    figure, axes = panels(
        f"Entry into the Earth's air, and tunnels at Mach {mach:g} from {scale.text('p', p0)}"
    )
    speeds, gases = (
        np.linspace(1e3, 15e3, 200),
        {model.name: model for model in (gas, *map(tg.gas, _TEST_GASES))},
    )
    with quietly():
        for shade, altitude in zip(np.linspace(0.65, 0, len(_ALTITUDES)), _ALTITUDES, strict=True):
            ratios = flight_ratios(tg.atmosphere(altitude), speeds)
            label = (
                f"flight at {altitude / 1e3:g} km"
                if scale.system == "si"
                else f"flight at {scale('altitude', altitude):,.0f} ft"
            )
            axes.plot(scale("velocity", speeds), ratios, color=str(shade), label=label, zorder=3)
        for i, (name, model) in enumerate(gases.items()):
            reached = Tunnels(model, np.array([mach]), np.array([p0])).table()[1]
            if np.isfinite(reached).any():
                axes.axhspan(np.nanmin(reached), np.nanmax(reached), color=f"C{i}", alpha=0.25, label=name)
            else:
                axes.plot([], [], " ", label=f"{name} condenses")
    axes.set(xlabel=scale.label("velocity", "flight speed"), ylabel=scale.label("density_ratio"))
    figure.legend(frameon=False, loc="outside right center")
    return figure
