"""The first characteristic of a smooth throat: the C- from the wall's narrowest point to the axis."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ..._base.arrays import Array
from ._curves import running_integral
from ._isentrope import Isentrope
from ._net import Line
from ._throat_series import AXIAL, RADIAL

STEPS = 240  # along the line; a net's fineness divides it
LEAST_CURVATURE = 1.0  # the smallest radius at which the series has been checked
_MOST_PASSES, _TOLERANCE = 60, 1e-7


class Throat(NamedTuple):
    line: Line  # from the wall to the axis
    discharge: float  # the mass flow, over that of a uniform sonic throat
    # W and its first two derivatives in x, where the line meets the axis
    speed: float
    rise: float
    bend: float

    def thinned(self, fineness: int) -> Line:
        return Line(*(values[:: STEPS // fineness] for values in self.line))


def _coefficients(rows: tuple[tuple[float, ...], ...], gamma: float, radius: float) -> Array:
    """Of X^i y^j."""
    table = np.zeros((4, 8))
    for i, j, k, c0, c1, c2 in rows:
        table[int(i), int(j)] += (c0 + c1 * gamma + c2 * gamma**2) / (radius + 1) ** k
    return table


def smooth_throat(isentrope: Isentrope, sigma: int, radius: float) -> Throat:
    """`radius` is the wall's radius of curvature. The result is NaN if the series gives no such line.

    The series gives theta, but the C- equation gives nu, so that the line is a true characteristic.
    """
    gamma = isentrope.gamma
    stretch = np.sqrt((1 + sigma) / ((gamma + 1) * (radius + 1)))  # lambda
    axial, radial = (_coefficients(rows[sigma], gamma, radius) for rows in (AXIAL, RADIAL))
    y = np.linspace(1, 0, STEPS + 1)
    by_power_of_x = polynomial.polyval(y, radial.T) / (stretch * (radius + 1))
    nu_wall = isentrope.nu_at_speed(axial[0].sum())
    x, nu = np.zeros_like(y), np.full_like(y, nu_wall)
    theta, mean_y = np.zeros_like(y), (y[1:] + y[:-1]) / 2
    for _ in range(_MOST_PASSES):
        flow = isentrope.at(np.maximum(nu, nu_wall / 10))  # An early pass may overshoot.
        mu, earlier = np.arctan2(1, flow.cot_mu), x[-1]
        x = running_integral(1 / np.tan(theta - mu), y)
        theta = np.arcsin(polynomial.polyval(stretch * x, by_power_of_x, tensor=False) / flow.speed)
        theta[0] = 0.0
        length, source = running_integral(1 / np.sin(theta - mu), y), np.sin(mu) * np.sin(theta)
        gains = (source[1:] + source[:-1]) / 2 * np.diff(length) / mean_y
        nu = nu_wall - theta + sigma * np.r_[0, np.cumsum(gains)]
        if abs(x[-1] - earlier) < _TOLERANCE * x[-1]:
            break
    else:
        nu *= np.nan
    discharge = running_integral((1 + sigma) * y**sigma * np.exp(flow.log_flux) * np.sin(mu), length)[-1]
    # On the axis, a term in x^3 makes the series meet this line.
    end, speed = x[-1], float(isentrope.at(nu[-1]).speed)
    constant, linear, square = axial[:3, 0] * stretch ** np.arange(3)
    cube = (speed - constant - linear * end - square * end**2) / end**3
    rise, bend = linear + 2 * square * end + 3 * cube * end**2, 2 * square + 6 * cube * end
    return Throat(Line(x, y, theta, nu), float(discharge), speed, rise, bend)
