"""The inviscid flow inside an outline: by characteristics, or by the Euler equations if it has a shock."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from . import _euler
from ._curves import running_integral, stretched, unstretched
from ._field import Cut, cut, inside_lips_wave
from ._isentrope import Isentrope
from ._net import Line, Marched, fan, joined, marched
from ._outline import Outline
from ._throat import smooth_throat

FINE, COARSE = 40, 16  # about how many lines cross the nozzle's half at any x
DOUBTFUL_MASS = 0.005
_LINES_PER_TURN = 8  # in each radian that the wall turns, for each of those
_CELLS_PER_LINE = _euler.CELLS // FINE
_MOST_LINES, _SAMPLES = 2000, 2000
_TIGHTEST_SERIES = 0.5  # A tighter throat starts from the flow of this radius of curvature.
_START_MACH, _START_GAP = 1.1, 0.1  # on the axis, where a march starts; and past the throat's first line
_PLANES, _PLANES_PAST_LIP = 300, 100


class Solution(NamedTuple):
    wall: Outline
    net: Marched
    discharge: float

    @property
    def is_whole(self) -> bool:
        """Whether the net fills the nozzle."""
        tally = self.net.tally
        reaches_lip = self.net.wall.x[-1] > self.wall.length * (1 - 1e-9)
        return bool(reaches_lip and min(tally.subsonic_x, tally.beyond_x) > self.wall.length)

    def across(self, x: float) -> Cut:
        return cut(np.array(self.net.points), self.net.starts, min(x, self.net.wall.x[-1]))

    @property
    def axis(self) -> Line:
        ends = self.net.starts[1:] - 1
        return Line(*(values[ends[self.net.points.y[ends] == 0]] for values in self.net.points))


class TableEndsError(InputError):
    """The gas expands past the end of the isentrope's table, inside the nozzle."""


def _stations(wall: Outline, isentrope: Isentrope, sigma: int, nu_start: float, fineness: int) -> Line:
    """Where lines leave the wall: closely where it bends, and where the waves cross the nozzle quickly."""
    x = wall.stations(_SAMPLES)
    y, theta = wall.y(x), np.arctan(wall.slope(x))
    nu = np.maximum(isentrope.nu_at_area(y ** (1 + sigma)), nu_start + np.maximum(theta - theta[0], 0))
    crossings = running_integral(1 / (isentrope.at(np.minimum(nu, isentrope.nu_end)).cot_mu * y), x)
    count = fineness * (crossings + _LINES_PER_TURN * np.r_[0, np.cumsum(np.abs(np.diff(theta)))])
    lines = int(np.clip(count[-1], fineness, _MOST_LINES))
    # The angle comes from the samples too, so that a corner gets a fan of lines.
    x, theta = (np.interp(np.linspace(0, count[-1], lines + 1)[1:], count, values) for values in (x, theta))
    return Line(x, wall.y(x), theta, 0 * x)


def by_characteristics(wall: Outline, isentrope: Isentrope, sigma: int, fineness: int) -> Solution:
    """The net, as far as it gets."""
    if wall.is_sharp:
        corner = fan(float(np.arctan(wall.slope(0.0))), 2 * fineness)
        first, turns = Line(*(values[:1] for values in corner)), Line(*(values[1:] for values in corner))
        stations, discharge = joined(turns, _stations(wall, isentrope, sigma, turns.nu[-1], fineness)), 1.0
    else:
        throat = smooth_throat(isentrope, sigma, max(wall.curvature, _TIGHTEST_SERIES))
        first, discharge = throat.thinned(fineness), throat.discharge
        if not first.x[-1] < wall.length or not np.isfinite(first).all():
            raise InputError("`nozzle` ends before its flow is supersonic all across", "nozzle")
        stations = _stations(wall, isentrope, sigma, first.nu[0], fineness)
    net = marched(isentrope, sigma, first, stations)
    if net.tally.beyond_x <= min(wall.length, net.tally.crossed_x):
        raise TableEndsError(
            f"near x = {wall.place(net.tally.beyond_x):g} m, `nozzle` expands the gas beyond its model, or "
            "into the two-phase dome; raise the temperature of the `reservoir`",
            "nozzle",
        )
    return Solution(wall, net, discharge)


def is_trusted(solution: Solution, isentrope: Isentrope, sigma: int) -> bool:
    """A net cannot carry a shock's loss. Even a weak one is focused on the axis, and spoils the core."""
    wall, net = solution.wall, solution.net
    if not solution.is_whole or net.tally.crossed_x < wall.length:
        return False
    y, theta, nu = solution.across(wall.length)
    passed = np.trapezoid(np.exp(isentrope.at(nu).log_flux) * np.cos(theta), y ** (1 + sigma))
    return bool(abs(passed / solution.discharge - 1) < DOUBTFUL_MASS)


def _start(solution: Solution, isentrope: Isentrope) -> float:
    """The plane at which a march takes over from the net."""
    wall, net, axis = solution.wall, solution.net, solution.axis
    x = _START_GAP
    if len(axis.x):
        supersonic = np.interp(_START_MACH, np.maximum.accumulate(isentrope.at(axis.nu).mach), axis.x)
        x = max(min(supersonic, net.tally.crossed_x), axis.x[0] + _START_GAP)
        x = min(x, (axis.x[0] + wall.length) / 2)
    if not x < min(axis.x.max(initial=0), net.wall.x[-1], net.tally.subsonic_x):
        raise InputError(
            f"the flow in `nozzle` is not supersonic all across by x = {wall.place(x):g} m, and cannot be "
            "followed; if the wall is rough, give the `resolution` of its points",
            "nozzle",
        )
    return float(x)


def by_euler(
    solution: Solution, isentrope: Isentrope, sigma: int, fineness: int, past_lip: float = 0
) -> Array:
    """Planes as `plane_at` takes them, in m, from the net's flow a little past the throat. For `past_lip`
    throat radii the wall goes on along its tangent, which leaves the flow inside the lip's wave as it is."""
    wall, first = solution.wall, _start(solution, isentrope)
    y, theta, nu = solution.across(first)
    start = _euler.Start(y * wall.throat_y, theta, np.exp(isentrope.at(nu).log_p))
    x, stations = (
        unstretched(np.linspace(stretched(first), stretched(wall.length), n)) for n in (_SAMPLES, _PLANES)
    )
    y, slope, lip_x = wall.y(x), wall.slope(x), wall.place(stations[-1])
    if past_lip:
        beyond = np.linspace(0, past_lip, _PLANES_PAST_LIP)[1:]
        x, stations = np.r_[x, x[-1] + past_lip], np.r_[stations, stations[-1] + beyond]
        y, slope = np.r_[y, y[-1] + slope[-1] * past_lip], np.r_[slope, slope[-1]]
    outline = _euler.Outline(wall.place(x), y * wall.throat_y, slope)
    cells = _CELLS_PER_LINE * fineness
    field = _euler.captured(isentrope.reservoir, sigma, outline, start, wall.place(stations[1:]), cells)
    return inside_lips_wave(np.array(np.broadcast_arrays(field.x[:, None], *field[1:])), lip_x)
