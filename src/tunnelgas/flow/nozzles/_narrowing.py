"""One dimension and a layer: a wall less its displacement thickness, around a flow that has one state at
each x."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError, quietly
from ..._state import State
from .._nozzle import pitot_pressure
from ._contour import Nozzle
from ._isentrope import Isentrope, expanded, require_reservoir, stream_at
from ._layer import Layer, Thickness, WallTemperature, checked_wall, core_inside, filled
from ._net_wall import Wall, wall_of
from ._rounding import rounding_steps

_STATIONS = 200
_MOST_PASSES, _TOLERANCE = 60, 1e-4
_SPARE_EXPANSION = 20.0  # in pressure: parts of a real flow expand to about six times the exit's area
_WIDE_BOUNDS = 0.05


class Narrowing(NamedTuple):
    x: Array  # of the stations, in the wall's throat radii
    y: Array  # the wall, in m
    core: Array  # the edge of the inviscid flow, in m
    nu: Array
    thickness: Thickness


def sigma_of(nozzle: Nozzle) -> int:
    if not isinstance(nozzle, Nozzle):
        raise InputError(f"`nozzle` must be a Nozzle, such as Nozzle(x, diameter), not {nozzle!r}", "nozzle")
    return 0 if nozzle.width else 1


def nozzle_of(x: Array, y: Array, width: float | None) -> Nozzle:
    return Nozzle.planar(x, 2 * y, width) if width else Nozzle(x, 2 * y)


def isentrope_through(reservoir: State, nozzle: Nozzle, spare: float = _SPARE_EXPANSION) -> Isentrope:
    widest = nozzle.diameter[nozzle.diameter.argmin() :].max()
    try:
        p = float(expanded(reservoir, "area_ratio", (widest / nozzle.throat_diameter) ** 2).state.p)
    except InputError as error:
        if error.argument != "area_ratio":
            raise
        raise InputError(f"`nozzle` is too wide for this `reservoir`: {error}", "nozzle") from None
    return Isentrope(reservoir, p, p / spare)


def layer_on(
    wall: Wall, isentrope: Isentrope, sigma: int, temperature: WallTemperature, profile: str
) -> Layer:
    nu_exit = float(isentrope.nu_at_area(wall.y(wall.length) ** (1 + sigma)))
    return Layer(isentrope, sigma, temperature, profile, nu_exit)


def narrowing(wall: Wall, layer: Layer) -> Narrowing:
    x = wall.stations(_STATIONS)
    core = y = wall.y(x) * wall.throat_y
    thickness, sigma = None, layer.sigma
    for _ in range(_MOST_PASSES):
        nu = layer.isentrope.nu_at_area((core / core[0]) ** (1 + sigma))
        thickness = layer.along(x * wall.throat_y, y, nu, wall.curvature, thickness)
        # A thick layer overshoots at first, so no pass may take more than a third of what is left.
        earlier, core = core, np.fmax(core_inside(y, thickness.shift, sigma), core / 1.5)
        if np.abs(core / earlier - 1).max() < _TOLERANCE:
            if (thickness.whole < y).all():
                return Narrowing(x, y, core, nu, thickness)
            break
        if thickness.shift[-1] > 0.1 * y[-1]:
            core = np.sqrt(core * earlier)
    raise filled()


def bounds_caution(wall: Wall, layer: Layer, result: Narrowing | None = None) -> list[str]:
    """A sentence, if the two profiles of enthalpy give pitot pressures that are far apart."""
    if layer.temperature == "adiabatic":
        return []
    isentrope, other = layer.isentrope, "crocco" if layer.profile == "quadratic" else "quadratic"
    doubt = f"the boundary layer is uncertain: with the {other} profile of enthalpy, its other bound,"
    try:
        rival = narrowing(wall, layer_on(wall, isentrope, layer.sigma, layer.temperature, other))
        result = result or narrowing(wall, layer)
    except InputError:
        return [f"{doubt} it would fill the nozzle or leave the gas's model"]
    p = np.exp(isentrope.at([result.nu[-1], rival.nu[-1]]).log_p)
    ours, theirs = np.ravel(pitot_pressure(stream_at(isentrope.reservoir, p), errors="nan"))
    gap = theirs / ours - 1
    if not abs(gap) > _WIDE_BOUNDS:
        return []
    return [f"{doubt} the pitot pressure would be {abs(gap):.1%} {'higher' if gap > 0 else 'lower'}"]


def narrowed(reservoir: State, nozzle: Nozzle, wall_temperature: float) -> tuple[Nozzle, list[str]]:
    """The contour less its displacement thickness, and any cautions about that.

    The converging part loses the same share of its area as the throat. Where the layer outgrows the wall, the
    contour is level at the exit's size, as a Nozzle has only one throat.
    """
    require_reservoir(reservoir)
    sigma, temperature = sigma_of(nozzle), checked_wall(wall_temperature, "quadratic")
    assert temperature is not None
    with quietly():
        wall = wall_of(nozzle, rounding_steps(nozzle))
        layer = layer_on(wall, isentrope_through(reservoir, nozzle), sigma, temperature, "quadratic")
        result = narrowing(wall, layer)
        cautions = layer.cautions(result.thickness, nozzle.width) + bounds_caution(wall, layer, result)
    x, core = wall.throat_x + result.x * wall.throat_y, np.minimum.accumulate(result.core[::-1])[::-1]
    x[-1], core = nozzle.x[-1], np.maximum(core, result.core[0])
    if not core[-1] > core[0]:
        raise filled()
    is_inlet = nozzle.x < x[0] - (x[1] - x[0]) / 2
    inlet = np.minimum.accumulate(np.maximum(nozzle.y[is_inlet] * core[0] / result.y[0], core[0]))
    return nozzle_of(np.r_[nozzle.x[is_inlet], x], np.r_[inlet, core], nozzle.width), cautions
