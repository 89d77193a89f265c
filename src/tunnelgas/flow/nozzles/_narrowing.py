"""One dimension and a layer: a wall less its displacement thickness, around a flow that has one state at
each x."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError, quietly
from ..._state import State
from .._nozzle import pitot_pressure
from ._contour import Nozzle, WallTemperature
from ._isentrope import Isentrope, expanded, stream_at
from ._layer import Heated, Layer, Thickness, filled
from ._outline import Outline

_STATIONS = 200
_MOST_PASSES, _TOLERANCE = 60, 1e-4
_SPARE_EXPANSION = 20.0  # in pressure: parts of a real flow expand to about six times the exit's area
_TRANSONIC_AREA = 0.1  # over the throat's, less 1
_WIDE_BOUNDS = 0.05


class Narrowing(NamedTuple):
    x: Array  # of the stations, in the wall's throat radii
    y: Array  # the wall, in m
    core: Array  # the edge of the inviscid flow, in m
    nu: Array
    thickness: Thickness

    def with_core(self) -> "Narrowing":
        if not (self.thickness.whole < self.y).all():
            raise filled()
        return self


def sigma_of(nozzle: Nozzle) -> int:
    if not isinstance(nozzle, Nozzle):
        raise InputError(f"`nozzle` must be a Nozzle, such as Nozzle(x, diameter), not {nozzle!r}", "nozzle")
    return 0 if nozzle.width else 1


def nozzle_of(
    x: Array,
    y: Array,
    width: float | None,
    temperature: WallTemperature = "auto",
    resolution: float | None = None,
) -> Nozzle:
    if width:
        return Nozzle.planar(x, 2 * y, width, wall_temperature=temperature, resolution=resolution)
    return Nozzle(x, 2 * y, wall_temperature=temperature, resolution=resolution)


def isentrope_through(reservoir: State, nozzle: Nozzle, spare: float = _SPARE_EXPANSION) -> Isentrope:
    try:
        p = float(expanded(reservoir, "area_ratio", nozzle.area_ratio).state.p)
    except InputError as error:
        if error.argument != "area_ratio":
            raise
        raise InputError(f"`nozzle` is too wide for this `reservoir`: {error}", "nozzle") from None
    return Isentrope(reservoir, p, p / spare)


def layer_on(wall: Outline, isentrope: Isentrope, sigma: int, temperature: Heated, profile: str) -> Layer:
    nu_exit = float(isentrope.nu_at_area(wall.y(wall.length) ** (1 + sigma)))
    return Layer(isentrope, sigma, temperature, profile, nu_exit)


def narrowing(wall: Outline, layer: Layer) -> Narrowing:
    x = wall.stations(_STATIONS)
    y, thickness, power = wall.y(x) * wall.throat_y, None, 1 + layer.sigma
    whole, share = (y / y[0]) ** power, np.ones_like(y)  # the wall's area, and the core's share of it
    # Near Mach 1 the least change of area moves the state far, and a cold layer that followed it would never
    # settle. So there the state is that of the wall's own area.
    trust = np.minimum((whole - 1) / _TRANSONIC_AREA, 1)
    for _ in range(_MOST_PASSES):
        nu = layer.isentrope.nu_at_area(whole * (share / share[0]) ** trust)
        thickness = layer.along(x * wall.throat_y, y, nu, wall.curvature, thickness)
        blocked = power * thickness.shift / y
        # A smaller core has a thinner layer, so a whole step would overshoot. This one leaves it above 0.
        step = (1 - blocked - share) / (1 + np.maximum(blocked, 0) / share)
        share = share + step
        if np.abs(step / share).max() < _TOLERANCE:
            return Narrowing(x, y, y * share ** (1 / power), nu, thickness)
    raise filled()


def bounds_caution(wall: Outline, layer: Layer, result: Narrowing | None = None) -> list[str]:
    """A sentence, if the two profiles of enthalpy give pitot pressures that are far apart."""
    if layer.temperature == "adiabatic":
        return []
    isentrope, other = layer.isentrope, "crocco" if layer.profile == "quadratic" else "quadratic"
    doubt = f"the boundary layer is uncertain: with the {other} profile of enthalpy, its other bound,"
    try:
        rival = narrowing(wall, layer_on(wall, isentrope, layer.sigma, layer.temperature, other)).with_core()
        result = result or narrowing(wall, layer)
    except InputError:
        return [f"{doubt} it would fill the nozzle or leave the gas's model"]
    p = np.exp(isentrope.at([result.nu[-1], rival.nu[-1]]).log_p)
    ours, theirs = np.ravel(pitot_pressure(stream_at(isentrope.reservoir, p), errors="nan"))
    gap = theirs / ours - 1
    if not abs(gap) > _WIDE_BOUNDS:
        return []
    return [f"{doubt} the pitot pressure would be {abs(gap):.1%} {'higher' if gap > 0 else 'lower'}"]


def narrowed(reservoir: State, nozzle: Nozzle, temperature: Heated) -> tuple[Nozzle, list[str]]:
    """The contour less its displacement thickness, and any cautions about that.

    The converging part loses the same share of its area as the throat. Where the layer outgrows the wall, the
    contour is level at the exit's size, as a Nozzle has only one throat.
    """
    sigma, wall = sigma_of(nozzle), Outline.of(nozzle._wall)
    with quietly():
        layer = layer_on(wall, isentrope_through(reservoir, nozzle), sigma, temperature, "quadratic")
        result = narrowing(wall, layer).with_core()
        cautions = layer.cautions(result.thickness, nozzle.width) + bounds_caution(wall, layer, result)
    x, core = wall.place(result.x), np.minimum.accumulate(result.core[::-1])[::-1]
    x[-1], core = nozzle.x[-1], np.maximum(core, result.core[0])
    if not core[-1] > core[0]:
        raise filled()
    knots = nozzle._wall.knots
    is_inlet = (knots.x < x[0] - (x[1] - x[0]) / 2) & nozzle._wall.has_inlet
    inlet = knots.y[is_inlet] * core[0] / result.y[0]
    return nozzle_of(np.r_[knots.x[is_inlet], x], np.r_[inlet, core], nozzle.width, None, 0), cautions
