"""All that the shock layer needs of the stream and its gas, in units of the stream's density and speed."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ..._gas import Gas
from ..._state import State
from .._gas_table import GasTable, gas_table, resampled
from .._shocks import normal_shock
from .._stream import Stream

_WEAKEST = 1.02  # the least Mach number normal to the shock
_SHOCKS, _RESAMPLED_SHOCKS = 160, 1024


class Behind(NamedTuple):
    """The flow just behind the shock."""

    p: Array
    rho: Array
    u: Array
    v: Array
    normal_speed: Array  # ahead of it


class Inflow(NamedTuple):
    p: float
    mach: float
    total_e: float  # the total enthalpy above the table's zero
    table: GasTable
    speeds: Array  # normal to a shock, ahead of it
    slowed: Array  # and behind it

    def e(self, u: Array, v: Array) -> Array:
        return self.total_e - (u * u + v * v) / 2

    def gas(self, log_p: Array, u: Array, v: Array) -> tuple[Array, Array]:
        """p/rho, and g = rho a^2/p."""
        e = self.e(u, v)
        k, g = self.table.at(log_p, np.log(e))
        return k * e, g

    def mach_at(self, log_p: Array, u: Array, v: Array) -> Array:
        p_over_rho, g = self.gas(log_p, u, v)
        return np.hypot(u, v) / np.sqrt(g * p_over_rho)

    def behind(self, nx: Array, nr: Array) -> Behind:
        """A shock whose unit normal, which points upstream, is this."""
        ahead = np.maximum(-nx, self.speeds[0])
        slowed = np.interp(ahead, self.speeds, self.slowed)
        loss = ahead - slowed
        return Behind(self.p + ahead * loss, ahead / slowed, 1 + loss * nx, loss * nr, ahead)


def inflow_of(stream: Stream, pitot: State, into: Gas | None) -> Inflow:
    free, speed = stream.state, stream.velocity
    coldest = into.state(p=free.p, h=free.h) if into else free
    table = gas_table(coldest, stream.total_enthalpy, max(0.1 * free.p, 1e-4 * pitot.p), 1.1 * pitot.p)
    table = table.in_units(free.rho * speed**2, speed**2)

    ahead = np.linspace(_WEAKEST / stream.mach, 1, _SHOCKS)
    slowed = normal_shock(Stream(free, ahead * speed), into=into, errors="nan").velocity / speed
    # A gas that releases heat has no weak shocks.
    weakest = int(np.max(np.flatnonzero(np.isnan(slowed)), initial=-1)) + 1
    if weakest > _SHOCKS - 4:
        raise InputError("the `stream` is barely fast enough to hold a shock in the gas `into`", "stream")
    return Inflow(
        p=free.p / (free.rho * speed**2),
        mach=stream.mach,
        total_e=stream.total_enthalpy / speed**2 - table.zero,
        table=table,
        speeds=np.linspace(ahead[weakest], 1, _RESAMPLED_SHOCKS),
        slowed=resampled(slowed[weakest:], _RESAMPLED_SHOCKS),
    )
