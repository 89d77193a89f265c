"""How near a flow is to saturation, and what the reports derive from it."""

import numpy as np

from .._base.arrays import ArrayLike, FloatOrArray, flatten, restore
from .._base.constants import ATMOSPHERE, SLACK
from .._base.errors import Errors, Faults, InputError
from .._gas import Gas
from .._gases import catalog
from .._kernels.flow import measurements, normal_shocks
from .._kernels.flow.problem import OUT_OF_BOUNDS, TOO_FAST, TOO_SLOW
from .._state import State
from ..reports import c2f6
from ._messages import Case, Messages, must
from ._reaction import check_into
from ._shocks import shocked
from ._solving import only_one, require_state, solve
from ._stream import Stream, require_stream

# A perfect diatomic gas reaches this density ratio near Mach 3; the standoff rule is for hypersonic flow.
_LEAST_HYPERSONIC_RATIO = 4.0
# kg/m2. Spheres in ranges are at equilibrium's standoff at 7e-3, and 20-25 % beyond it below 7e-4.
_LEAST_RHO_R = 3e-3


def saturation_mach(reservoir: State, *, errors: Errors = "raise") -> FloatOrArray:
    """The Mach number at which the flow from a reservoir first reaches saturation."""
    _ = require_state(reservoir).gas._T_critical
    dew = solve(measurements.saturation_mach, reservoir, errors).warn()
    return dew.velocity / dew.state.a


def condensation_margin(state: State, *, errors: Errors = "raise") -> FloatOrArray:
    """T less the dew point at the same pressure, in K; above the critical pressure, T less Tc."""
    _ = require_state(state).gas._T_critical
    return state.T - solve(measurements.dew_point, state, errors).state.T


def density_ratio(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """rho2/rho1 across a normal shock."""
    return shocked(normal_shocks.normal_shock, stream, errors).state.rho / stream.state.rho


def effective_gamma(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """The constant gamma that gives this flow's shock density ratio at its Mach (C2F6 report, eq. 1)."""
    shape, (ratio, mach) = flatten(ratio=density_ratio(stream, errors=errors), mach=stream.mach)
    faults = Faults(shape, errors)
    faults.add(mach <= SLACK, lambda i: f"mach = {mach[i]:g} must be above 1")
    faults.settle()
    return restore(c2f6.gamma_of(mach, np.where(faults.failed, np.nan, ratio)), shape)


def standoff(
    stream: Stream, nose_radius: ArrayLike | None = None, *, into: Gas | None = None, errors: Errors = "raise"
) -> FloatOrArray:
    """A hemisphere's shock standoff in radii: 0.76 rho1/rho2 (C2F6 report, eq. 2).

    Given the radius, it warns where the gas has no time to reach equilibrium, and gives the frozen limit.
    """
    cautions = check_into(require_stream(stream), into)
    shape, (velocity, rho, radius) = flatten(
        stream=stream.velocity, rho=stream.state.rho, nose_radius=1.0 if nose_radius is None else nose_radius
    )
    faults = Faults(shape, errors)
    faults.require_positive("nose_radius", radius, "m")
    faults.settle()
    speeds = restore(np.where(faults.failed, np.nan, velocity), shape)
    behind = solve(normal_shocks.normal_shock, stream.state, errors, velocity=speeds, into=into)
    ratio = np.ravel(behind.state.rho) / rho
    rule, least = "the standoff rule is for hypersonic flow", _LEAST_HYPERSONIC_RATIO
    cautions += faults.caution(
        ratio < least, lambda i: f"{rule}, but the density ratio is {ratio[i]:g}, below {least:g}"
    )
    if nose_radius is not None and behind.state.gas.reacts and (small := rho * radius < _LEAST_RHO_R).any():
        unreacted = solve(normal_shocks.normal_shock, stream.state.frozen(), "nan", velocity=speeds).state
        frozen = c2f6.STANDOFF * rho / np.ravel(unreacted.rho)
        cautions += faults.caution(
            small & ~(frozen * ratio < 1.05 * c2f6.STANDOFF) & (ratio > 0),
            lambda i: (
                f"rho R is {rho[i] * radius[i]:.2g} kg/m2, below {_LEAST_RHO_R:g}, so the gas has little "
                f"time to react: the standoff is larger than this {c2f6.STANDOFF / ratio[i]:.3g} radii, and "
                f"{frozen[i]:.3g} with the composition frozen"
            ),
        )
    behind.warn(also=cautions)
    return restore(c2f6.STANDOFF / ratio, shape)


def density_ratio_from_standoff(standoff: ArrayLike) -> FloatOrArray:
    """The shock density ratio from a hemisphere's measured standoff, in radii (C2F6 report, eq. 2)."""
    return c2f6.density_ratio_from_standoff(standoff)


def critical_mach(
    state: State,
    pressure_coefficient: ArrayLike | None = None,
    *,
    velocity_ratio: ArrayLike | None = None,
    errors: Errors = "raise",
) -> FloatOrArray:
    """The Mach number at which the flow over a body first turns sonic, by the Karman-Tsien rule.

    `state` is the free stream's. The body is given by its lowest pressure coefficient at low speed,
    or by its highest local velocity over the free stream's, as in figure 10 of the Freon-12 report.
    """
    name, value = only_one(pressure_coefficient=pressure_coefficient, velocity_ratio=velocity_ratio)
    option = int(name == "velocity_ratio")
    messages = {OUT_OF_BOUNDS: must("must be above 1" if option else "must be below 0")}
    sonic = solve(
        measurements.critical_mach, state, errors, name=name, target=value, option=option, messages=messages
    )
    return sonic.warn().velocity / state.a


def relaxation_time(state: State) -> FloatOrArray:
    """The vibrational relaxation time, in s: the report's at 1 atm, inversely proportional to p."""
    return require_state(state).gas._relaxation_time * ATMOSPHERE / state.p


def relaxation_ratio(stream: Stream, length: ArrayLike, *, errors: Errors = "raise") -> FloatOrArray:
    """The relaxation time over the time to flow `length` m. Equilibrium needs it far below 1."""
    tau = relaxation_time(require_stream(stream))
    shape, (reach, distance) = flatten(stream=tau * stream.velocity, length=length)
    faults = Faults(shape, errors)
    faults.add(np.isnan(reach), lambda i: "the state is NaN")
    faults.add(~np.isfinite(distance), lambda i: f"length = {distance[i]:g} must be finite")
    faults.add(distance <= 0, lambda i: f"length = {distance[i]:g} must be above 0")
    faults.settle()
    return restore(reach / np.where(faults.failed, np.nan, distance), shape)


def _too_slow(case: Case) -> str:
    heavy, state = case.end.gas.name, case.start
    if np.isnan(case.outcome.limit):
        return f"{heavy} has no gas state at T = {state.T:g} K, p = {state.p:g} Pa"
    return (
        f"a = {case.given.target:g} m/s is below {case.outcome.limit:g} m/s, the lowest for {heavy} at this "
        "T and p"
    )


_AIR_FRACTION: Messages = {
    TOO_FAST: lambda case: (
        f"a = {case.given.target:g} m/s is above {case.outcome.limit:g} m/s, the sound speed of pure air"
    ),
    TOO_SLOW: _too_slow,
}


def air_fraction(
    gas: Gas | str, T: ArrayLike, p: ArrayLike, a: ArrayLike, *, errors: Errors = "raise"
) -> FloatOrArray:
    """The mass fraction of air in a heavy gas whose sound speed at T and p is measured as `a`."""
    heavy, air = gas if isinstance(gas, Gas) else catalog.gas(gas), catalog.gas("Air")
    if heavy.molar_mass < 1.1 * air.molar_mass:
        raise InputError(
            f"{heavy.name} must be well heavier than air for its sound speed to tell the two apart"
        )
    shape, (temperature, _, _) = flatten(T=T, p=p, a=a)
    pure_air = air._unwarned(errors, T=temperature.reshape(shape), p=p)
    mixed = solve(
        measurements.air_fraction,
        pure_air,
        errors,
        name="a",
        target=a,
        gases=(air, heavy),
        messages=_AIR_FRACTION,
    )
    rest = air._unwarned("nan", T=pure_air.T, p=np.maximum(pure_air.p - mixed.state.p, 1e-30 * pure_air.p))
    return rest.rho / (rest.rho + mixed.warn(rest).state.rho)
