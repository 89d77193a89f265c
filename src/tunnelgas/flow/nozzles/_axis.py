"""The flow that Sivells prescribes along the axis, with two continuous derivatives.

The speed is a cubic from I, the foot of the throat's first line, to E; or a quartic, if E is chosen freely.
From E to B the flow is radial, as from a point source. From B the Mach number is a quartic, which levels out
at C.
"""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array, Value
from ._curves import first_root
from ._isentrope import Isentrope
from ._net import Line
from ._throat import Throat

_BLUNTNESS = 0.4  # the quartic's k, at B. There is no quartic above 3/4.


class Trend(NamedTuple):
    """A quantity along the axis, and its first two derivatives in x."""

    value: Array
    rise: Array
    bend: Array


class Radial(NamedTuple):
    """Radial flow, at the distance r from its source."""

    r: Array
    speed: Trend
    mach: Trend


class Axis:
    """The axis from this throat to the state `nu_exit`, for a wall that is steepest at `angle`.

    Unless `nu_E` is given, E is where a cubic reaches it; NaN if none does.
    """

    def __init__(
        self,
        isentrope: Isentrope,
        sigma: int,
        throat: Throat,
        nu_exit: float,
        angle: float,
        nu_E: float | None = None,
    ) -> None:
        self._isentrope, self._sigma, self._throat, self._nu_exit = isentrope, sigma, throat, nu_exit
        self._sonic_r = (
            np.sqrt(throat.discharge) / (2 * np.sin(angle / 2)) if sigma else throat.discharge / angle
        )
        self._by_mach = isentrope.rises_to(nu_exit)
        self._exit = isentrope.at(nu_exit)
        self.angle = angle
        self.nu_E = nu_E or first_root(self._cubic_miss, throat.line.nu[-1] * (1 + 1e-6), nu_exit)
        self.nu_F = self.nu_E + 2 * (1 + sigma) * angle  # Only from here on is the flow radial at the wall.

    def _radial(self, nu: Value) -> Radial:
        flow = self._isentrope.at(nu)
        W, M, excess = flow.speed, flow.mach, flow.fundamental - 1
        r = self._sonic_r * np.exp(-flow.log_flux / (1 + self._sigma))
        dM_dW = M / W * (1 + excess * M * M)
        d2M_dW2 = (dM_dW * 3 * excess * M * M + M**3 * self._isentrope.fundamental_slope(nu)) / W
        W_rise = (1 + self._sigma) * W / (r * flow.cot_mu**2)
        M_rise = W_rise * dM_dW
        W_bend = W_rise * (W_rise / W - 1 / r - 2 * M * M_rise / flow.cot_mu**2)
        return Radial(r, Trend(W, W_rise, W_bend), Trend(M, M_rise, W_rise**2 * d2M_dW2 + W_bend * dM_dW))

    def _cubic_length(self, end: Trend) -> Array:
        start = self._throat
        gain, rises = end.value - start.speed, start.rise + end.rise
        return 4 * gain / (rises + np.sqrt(rises**2 - 4 * gain * (end.bend - start.bend) / 3))

    def _cubic_miss(self, nu: Array) -> Array:
        """Zero where one cubic meets W and both its derivatives, at I and at this state."""
        start, end = self._throat, self._radial(nu).speed
        return start.rise + self._cubic_length(end) * (start.bend + end.bend) / 2 - end.rise

    def _quartic_start(self, nu: Value) -> tuple[Trend, Array, Array]:
        """The quartic's variable if B is at this state, what it has yet to gain, and k."""
        radial = self._radial(nu)
        start, end = (radial.mach, self._exit.mach) if self._by_mach else (radial.speed, self._exit.speed)
        gain = end - start.value
        return start, gain, -gain * start.bend / start.rise**2

    def best_nu_B(self) -> float:
        """It does not depend on the angle."""
        nu_I = self._throat.line.nu[-1]
        return first_root(lambda nu: self._quartic_start(nu)[2] - _BLUNTNESS, self._nu_exit, nu_I)

    def points(self, nu_B: float, fineness: int) -> Line:
        """From just past I to C."""
        isentrope, throat = self._isentrope, self._throat
        x_I, at_E = throat.line.x[-1], self._radial(self.nu_E)
        length = self._cubic_length(at_E.speed)
        x_E = x_I + length
        x_cubic = np.geomspace(x_I, x_E, fineness + 1)[1:]
        run = x_cubic - x_I
        # The term in x^4 is 0 where a cubic meets both ends.
        snap = 12 * float(self._cubic_miss(np.array(self.nu_E))) / length**3
        jerk = (at_E.speed.bend - throat.bend) / length - snap * length / 2
        terms = throat.speed, throat.rise, throat.bend / 2, jerk / 6, snap / 24
        nu_cubic = isentrope.nu_at_speed(np.polynomial.polynomial.polyval(run, terms))

        source = x_E - at_E.r
        x_B = source + self._radial(nu_B).r
        x_radial = np.geomspace(x_E, x_B, 2 * fineness + 1)[1:]
        nu_radial = isentrope.nu_at_area(((x_radial - source) / self._sonic_r) ** (1 + self._sigma))

        start, gain, k = self._quartic_start(nu_B)
        length = 4 * gain / (start.rise * (1 + np.sqrt(1 - 4 * k / 3)))
        x_quartic = np.geomspace(x_B, x_B + length, 2 * fineness + 1)[1:]
        z, b, c = (x_quartic - x_B) / length, length * start.rise, length**2 * start.bend / 2
        values = start.value + b * z + c * z**2 - (b + 4 * c / 3) * z**3 + (b + c) * z**4 / 2
        nu_quartic = (
            isentrope.nu_at_mach(values, self._nu_exit) if self._by_mach else isentrope.nu_at_speed(values)
        )
        nu_quartic += z * (self._nu_exit - nu_quartic[-1])  # what the splines miss, which is about 1e-7

        x = np.concatenate([x_cubic, x_radial, x_quartic])
        return Line(x, 0 * x, 0 * x, np.concatenate([nu_cubic, nu_radial, nu_quartic]))
