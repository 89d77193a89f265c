"""What the reports derive from a flow."""

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value
from .._constants import ATMOSPHERE, SLACK
from .._errors import Errors, locate
from .._state import State
from ..reports import c2f6
from ._batch import Batch, only_one, quiet
from ._isentrope import Isentrope
from ._normal_shock import checked_jump
from ._roots import Index
from ._stream import Stream, batch_of

# A perfect diatomic gas reaches this density ratio near Mach 3; the standoff rule is for hypersonic flow.
_LEAST_HYPERSONIC_RATIO = 4.0


def _across_shock(stream: Stream, errors: Errors) -> tuple[Batch, State, Array]:
    batch = batch_of(stream, errors)
    behind = checked_jump(batch, batch.inputs[0])
    return batch, behind, behind.rho / batch.state.rho


@quiet
def density_ratio(stream: Stream, *, errors: Errors = "raise") -> Value:
    """rho2/rho1 across a normal shock."""
    batch, behind, ratio = _across_shock(stream, errors)
    return batch.final_value(ratio, behind)


@quiet
def effective_gamma(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The constant gamma that gives this flow's shock density ratio at its Mach (C2F6 report, eq. 1)."""
    batch, behind, ratio = _across_shock(stream, errors)
    mach = batch.inputs[0] / batch.state.a
    batch.require(mach > SLACK, "mach", mach, "must be above 1")
    return batch.final_value(c2f6._effective_gamma(mach, ratio), behind)


@quiet
def standoff(stream: Stream, *, errors: Errors = "raise") -> Value:
    """A hemisphere's shock standoff in radii: 0.76 rho1/rho2 (C2F6 report, eq. 2)."""
    batch, behind, ratio = _across_shock(stream, errors)
    cautions = []
    if (low := ratio < _LEAST_HYPERSONIC_RATIO).any():
        cautions.append(
            f"the standoff rule is for hypersonic flow, but the density ratio is {ratio[low][0]:g}, "
            f"below {_LEAST_HYPERSONIC_RATIO:g}{locate(low, batch.shape)}"
        )
    return batch.final_value(c2f6._STANDOFF / ratio, behind, cautions=cautions)


def density_ratio_from_standoff(standoff: ArrayLike) -> Value:
    """The shock density ratio from a hemisphere's measured standoff, in radii (C2F6 report, eq. 2)."""
    return c2f6.density_ratio_from_standoff(standoff)


@quiet
def critical_mach(
    state: State,
    pressure_coefficient: ArrayLike | None = None,
    *,
    velocity_ratio: ArrayLike | None = None,
    errors: Errors = "raise",
) -> Value:
    """The Mach number at which the flow over a body first turns sonic, by the Karman-Tsien rule.

    `state` is the free stream's. The body is given by its lowest pressure coefficient at low speed,
    or by its highest local velocity over the free stream's, as in figure 10 of the Freon-12 report.
    """
    name, value = only_one(pressure_coefficient=pressure_coefficient, velocity_ratio=velocity_ratio)
    batch = Batch(state, errors, **{name: value})
    free, (given,) = batch.state, batch.inputs
    if name == "velocity_ratio":
        batch.require(given > 1, name, given, "must be above 1")
    else:
        batch.require(given < 0, name, given, "must be below 0")
    lowest = 1 - given**2 if name == "velocity_ratio" else given
    line = Isentrope(free)

    def mach_squared(sonic: State, gain: Array, index: Index | slice) -> Array:
        return (sonic.a**2 - gain**2) / free.a[index] ** 2

    def residual(sonic: State, gain: Array, index: Index) -> Array:
        mach2 = mach_squared(sonic, gain, index)
        critical = 2 * (sonic.p - free.p[index]) / (free.rho[index] * free.a[index] ** 2 * mach2)
        root = np.sqrt(np.maximum(1 - mach2, 0))
        at_low_speed = critical * root / (1 - critical * mach2 / (2 * (1 + root)))
        return np.where(mach2 > 0, np.arctan(lowest[index]) - np.arctan(at_low_speed), np.nan)

    roots = line.search(residual, batch.live(0.2 * line.grueneisen), 1 / line.grueneisen)
    sonic, gain = line.at(np.where(roots.found, roots.x, np.nan))
    return batch.final_value(np.sqrt(mach_squared(sonic, gain, slice(None))), sonic)


def relaxation_time(state: State) -> Value:
    """The vibrational relaxation time, in s: the report's at 1 atm, inversely proportional to p."""
    return state.gas._relaxation_time * ATMOSPHERE / state.p


@quiet
def relaxation_ratio(stream: Stream, length: ArrayLike, *, errors: Errors = "raise") -> Value:
    """The relaxation time over the time to flow `length` m. Equilibrium needs it far below 1."""
    batch = batch_of(stream, errors, length=length)
    velocity, distance = batch.inputs
    batch.require(distance > 0, "length", distance, "must be above 0")
    return batch.final_value(relaxation_time(batch.state) * velocity / distance)
