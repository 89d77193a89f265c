"""How near a flow is to saturation, and what the reports derive from it."""

import numpy as np

from .._base.arrays import ArrayLike, FloatOrArray, flatten, restore
from .._base.constants import ATMOSPHERE, SLACK
from .._base.errors import Errors, Faults, InputError, Reason
from .._gas import Gas
from .._gases import catalog
from .._kernels.flow import measurements, normal_shocks
from .._kernels.flow.problem import OUT_OF_BOUNDS, TOO_FAST, TOO_SLOW
from .._solvers import quiet_state
from .._state import State
from ..reports import c2f6
from ._messages import Case, Messages, must
from ._shocks import shocked
from ._solving import only_one, require_state, solve
from ._stream import Stream, require_stream


def saturation_mach(reservoir: State, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the Mach number at which the flow from a reservoir first reaches saturation.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The Mach number.

    Raises
    ------
    InputError
        If the flow leaves the gas's model first.
    MissingPropertyError
        If the gas has no saturation curve.

    Warns
    -----
    RangeWarning
        If that state is outside the model's range.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.flow.saturation_mach(tg.gas("R12").state(T=305.6, p=101325)), 2)
    3.1
    """
    _ = require_state(reservoir).gas._T_critical
    dew = solve(measurements.saturation_mach, reservoir, errors).warn()
    return dew.velocity / dew.state.a


def condensation_margin(state: State, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the temperature less the dew point at the same pressure.

    Above the critical pressure, it is the temperature less the critical one.

    Parameters
    ----------
    state : State
        The gas's state.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The margin [K]; negative if the gas is supersaturated.

    Raises
    ------
    MissingPropertyError
        If the gas has no saturation curve.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.flow.condensation_margin(tg.gas("N2").state(T=100, p=101325)), 1)
    22.6
    """
    _ = require_state(state).gas._T_critical
    return state.T - solve(measurements.dew_point, state, errors).state.T


def density_ratio(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the density behind a normal shock over that ahead of it.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The ratio, rho2/rho1.

    Raises
    ------
    InputError
        If the flow is subsonic, or has no gas state behind the shock.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.density_ratio(stream), 3)
    2.667
    """
    return shocked(normal_shocks.normal_shock, stream, errors).state.rho / stream.state.rho


def effective_gamma(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the constant gamma whose normal shock has this flow's density ratio at this Mach number.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The effective gamma.

    Raises
    ------
    InputError
        If the flow is subsonic, or has no gas state behind the shock.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Notes
    -----
    With r for the density ratio, gamma = (r + 1 - 2 r/M^2) / (r - 1). This is eq. 1 of the C2F6 report.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.expand(tg.gas("C2F6").state(T=589, p=15e6), mach=5.35)
    >>> round(tg.flow.effective_gamma(stream), 3)
    1.068
    """
    shape, (ratio, mach) = flatten(ratio=density_ratio(stream, errors=errors), mach=stream.mach)
    faults = Faults(shape, errors)
    faults.add(mach <= SLACK, lambda i: Reason(f"mach = {mach[i]:g} must be above 1", "stream"))
    faults.settle()
    return restore(c2f6.gamma_of(mach, np.where(faults.failed, np.nan, ratio)), shape)


def critical_mach(
    state: State,
    pressure_coefficient: ArrayLike | None = None,
    *,
    velocity_ratio: ArrayLike | None = None,
    errors: Errors = "raise",
) -> FloatOrArray:
    """Give the Mach number at which the flow over a body first turns sonic.

    Give exactly one of `pressure_coefficient` and `velocity_ratio`.

    Parameters
    ----------
    state : State
        The free stream's state.
    pressure_coefficient : float or array_like, optional
        The body's lowest pressure coefficient at low speed, which is negative.
    velocity_ratio : float or array_like, optional
        Its highest local velocity over the free stream's, as in figure 10 of the Freon-12 report.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The free stream's Mach number.

    Raises
    ------
    InputError
        If the body does not speed the flow up.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Notes
    -----
    The coefficient at low speed, C0, follows the rule of von Karman and Tsien (1941): C = C0 / (b + M^2 C0 /
    (2 + 2 b)), where b = sqrt(1 - M^2).

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> round(tg.flow.critical_mach(air, -0.43), 2)
    0.72
    """
    name, value = only_one(pressure_coefficient=pressure_coefficient, velocity_ratio=velocity_ratio)
    option = int(name == "velocity_ratio")
    messages = {OUT_OF_BOUNDS: must("must be above 1" if option else "must be below 0")}
    sonic = solve(
        measurements.critical_mach, state, errors, name=name, target=value, option=option, messages=messages
    )
    return sonic.warn().velocity / state.a


def relaxation_time(state: State) -> FloatOrArray:
    """Give a heavy gas's vibrational relaxation time.

    Parameters
    ----------
    state : State
        The gas's state.

    Returns
    -------
    float or numpy.ndarray
        The time [s].

    Raises
    ------
    MissingPropertyError
        If the gas has no relaxation time; the reports give those of C2F6 and R12.

    Notes
    -----
    tau = tau1 (1 atm / p), where tau1 is the time at 1 atm in the gas's report.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> f"{tg.flow.relaxation_time(tg.gas('R12').state(T=300, p=1e4)):.2g} s"
    '2e-07 s'
    """
    return require_state(state).gas._relaxation_time * ATMOSPHERE / state.p


def relaxation_ratio(stream: Stream, length: ArrayLike, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the relaxation time over the time that the flow takes to pass a length.

    Parameters
    ----------
    stream : Stream
        The flow.
    length : float or array_like
        The length [m], such as a model's chord.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The ratio. Vibration is in equilibrium if it is far below 1.

    Raises
    ------
    MissingPropertyError
        If the gas has no relaxation time; the reports give those of C2F6 and R12.

    Notes
    -----
    ratio = tau velocity / length, with tau from `relaxation_time`.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.gas("R12").state(T=300, p=1e4), mach=1)
    >>> round(tg.flow.relaxation_ratio(stream, 0.1), 4)
    0.0003
    """
    tau = relaxation_time(require_stream(stream))
    shape, (reach, distance) = flatten(stream=tau * stream.velocity, length=length)
    faults = Faults(shape, errors)
    faults.add(np.isnan(reach), lambda i: "the state is NaN")
    faults.require("length", distance, unit="m")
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
    """Find how much air a heavy gas holds, from its measured sound speed.

    Parameters
    ----------
    gas : Gas or str
        The heavy gas, when pure.
    T : float or array_like
        The temperature at which the sound speed was measured [K].
    p : float or array_like
        The pressure there [Pa].
    a : float or array_like
        The measured sound speed [m/s].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        Air's share x of the mass.

    Raises
    ------
    InputError
        If the sound speed is not between the pure gas's and air's, or the gas is not well heavier than air.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Notes
    -----
    It inverts Dalton's rule, that is a mixture of the gas with "Air:report", which is an ideal gas. A mixture
    with "Air" follows the multi-fluid model instead, which has no data for these pairs, and reads back some
    2 % higher in x.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.flow.air_fraction("R12", T=295, p=1e4, a=160), 4)
    0.0337
    """
    heavy, air = gas if isinstance(gas, Gas) else catalog.gas(gas), catalog.gas("Air:report")
    if heavy.molar_mass < 1.1 * air.molar_mass:
        raise InputError(
            f"{heavy.name} must be well heavier than air for its sound speed to tell the two apart"
        )
    shape, (temperature, _, _) = flatten(T=T, p=p, a=a)
    pure_air = quiet_state(air, errors, T=temperature.reshape(shape), p=p)
    mixed = solve(
        measurements.air_fraction,
        pure_air,
        errors,
        name="a",
        target=a,
        gases=(air, heavy),
        messages=_AIR_FRACTION,
    )
    rest = quiet_state(air, "nan", T=pure_air.T, p=np.maximum(pure_air.p - mixed.state.p, 1e-30 * pure_air.p))
    return rest.rho / (rest.rho + mixed.warn(rest).state.rho)
