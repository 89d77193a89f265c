"""The flow in air that a heavy gas's transonic flow stands for."""

from dataclasses import dataclass

import numpy as np

from .._base.arrays import FloatOrArray, read_only
from .._base.errors import Errors, Faults, Reason, warn
from ._stream import Stream, require_stream

_AIRS_DERIVATIVE = 1.2  # (gamma + 1)/2
_HIGHEST_MACH = 1.4  # where a wedge's pressure coefficient is 4 % off; also the Freon-12 report's limit


@dataclass(frozen=True)
class AirEquivalent:
    """What `equivalent_in_air` finds.

    Parameters
    ----------
    mach : float or numpy.ndarray
        Air's Mach number.
    pressure_coefficient_factor : float or numpy.ndarray
        Air's pressure coefficients over the heavy gas's. Lift, moment and wave drag scale by the same factor.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.perfect_gas(1.125, 0.12).state(T=300, p=1e5), mach=0.8)
    >>> round(tg.flow.equivalent_in_air(stream).pressure_coefficient_factor, 4)
    0.9713
    """

    mach: FloatOrArray
    pressure_coefficient_factor: FloatOrArray


def equivalent_in_air(stream: Stream, *, errors: Errors = "raise") -> AirEquivalent:
    """Convert a transonic test in a heavy gas to air, for the same thin body at the same incidence.

    The conversion mends the shock's place and the wave drag. It does not improve the lift, and it leaves out
    boundary layers.

    Parameters
    ----------
    stream : Stream
        The heavy gas's free stream.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    AirEquivalent
        Air's `mach`, and the `pressure_coefficient_factor`.

    Raises
    ------
    InputError
        If the gas's fundamental derivative is not above 0, as in a dense vapour near its critical point.

    Warns
    -----
    RangeWarning
        Above Mach 1.4, where the rule no longer helps.

    Notes
    -----
    By von Karman's transonic similarity, in Spreiter's form (NACA Report 1153), two flows are alike when
    (1 - M^2) / ((gamma + 1) M^2)^(2/3) agrees. In a real gas, (gamma + 1)/2 becomes the fundamental
    derivative G = 1 + (d ln a / d ln rho) at constant entropy, which is 1.2 in air. With c = G M^2 / 1.2, the
    factor f is the positive root of f^3 - (1 - M^2) f - c = 0, and air's Mach number is sqrt(c / f^3).

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.expand(tg.gas("R134a").state(T=300, p=1e5), mach=0.8)
    >>> round(tg.flow.equivalent_in_air(stream).mach, 4)
    0.7843
    """
    state, mach = require_stream(stream), np.ravel(stream.mach)
    faults, derivative = Faults(state.shape, errors), np.ravel(state.fundamental_derivative)
    faults.add(np.isnan(mach), lambda i: "the state is NaN")
    faults.add(
        ~(derivative > 0),
        lambda i: Reason(
            f"the fundamental derivative of {state.gas.name} is {derivative[i]:.3g} here, and only a gas in "
            "which it is above 0 can stand for air",
            "stream",
        ),
    )
    faults.settle()
    c = np.where(faults.failed, np.nan, derivative) * mach**2 / _AIRS_DERIVATIVE
    factor, step = 1 + c, np.full(len(c), np.inf)
    while np.any(np.abs(step) > 1e-13 * factor):  # Newton's method, which falls steadily on a convex function
        step = (factor**3 - (1 - mach**2) * factor - c) / (3 * factor**2 - (1 - mach**2))
        factor = factor - step
    words = f"transonic similarity holds to Mach {_HIGHEST_MACH}, and this flow is at Mach {{:.3g}}"
    for sentence in faults.caution(mach > _HIGHEST_MACH * (1 + 1e-9), lambda i: words.format(mach[i])):
        warn(sentence)
    return AirEquivalent(read_only(np.sqrt(c / factor**3), state.shape), read_only(factor, state.shape))
