"""The distance of a sphere's shock from its nose."""

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, flatten, restore
from .._base.constants import ATMOSPHERE
from .._base.errors import Errors, Faults, Mask, NoRatesError, ReasonLog, quietly
from .._gas import Gas
from .._kernels.flow import normal_shocks
from .._models.kinetics import Borrowed, Lagging, mechanism_of
from .._solvers import model_of
from .._state import State
from ..reports import c2f6
from ._reaction import check_into
from ._relaxation import Relaxation, thawed
from ._solving import solve
from ._stream import Stream, flat_station, require_stream
from ._sweeps import in_pieces, swept

# A perfect diatomic gas reaches this density ratio near Mach 3; the standoff rule is for hypersonic flow.
_LEAST_HYPERSONIC_RATIO = 4.0
# kg/m2. Spheres in ranges are at equilibrium's standoff at 7e-3, and 20-25 % beyond it below 7e-4.
_LEAST_RHO_R = 3e-3
_NEGLIGIBLE = 0.01  # a change in the standoff that is not worth following the rates for
_AT_ONCE = 32  # shocks that one thread marches together
_DEPTHS = np.r_[0, np.geomspace(1e-5, 1, 120)]  # behind the shock, over the greatest that is needed


def _has_rates(ahead: Gas, behind: Gas) -> bool:
    """Whether the gas ahead relaxes into the one behind, at rates that we know."""
    if model_of(thawed(ahead)) is not model_of(behind):
        return False
    try:
        mechanism = mechanism_of(model_of(behind))
    except NoRatesError:
        return False
    return not isinstance(mechanism, Lagging) or model_of(behind).relaxation_time is not None


def _frozen_standoff(ahead: State, velocity: Array, *, vibration: bool) -> Array:
    behind = solve(normal_shocks.normal_shock, ahead.frozen(vibration=vibration), "nan", velocity=velocity)
    return c2f6.STANDOFF * ahead.rho / behind.state.rho


def _may_lag(stream: Stream, gas: Gas, radius: Array, in_equilibrium: Array) -> Mask:
    """Where the gas's lag could move the standoff. At most, nothing relaxes."""
    ahead, velocity = stream.state, stream.velocity
    frozen = _frozen_standoff(
        ahead, velocity, vibration=not isinstance(mechanism_of(model_of(gas)), Borrowed)
    )
    change = np.abs(frozen / in_equilibrium - 1)
    if time := model_of(gas).relaxation_time:  # a heavy gas, which lags only for so long a way
        p_behind, speed_behind = ahead.rho * velocity**2, velocity * frozen / c2f6.STANDOFF
        way = speed_behind * time * ATMOSPHERE / p_behind
        change *= np.minimum(way / (in_equilibrium * radius), 1)
    return ~(change < _NEGLIGIBLE) & (in_equilibrium > 0)


def _relaxing_standoffs(stream: Stream, radius: Array) -> tuple[Array, ReasonLog]:
    """On the layer's mean density, the rule says that the layer holds 0.76 rho1 R of mass on each area."""
    from scipy.integrate import cumulative_trapezoid

    rates, log = Relaxation(stream.state.gas, None, "shared"), ReasonLog()
    deepest = c2f6.STANDOFF * radius  # that of a layer no denser than the free stream
    with quietly():
        rho = rates.shocks(stream, _DEPTHS, rates.factor(1.0, None), log, length=deepest).stream.state.rho
    depths = _DEPTHS[: rho.shape[1]]
    masses = cumulative_trapezoid(rho / stream.state.rho[:, None], depths, initial=0)
    return c2f6.STANDOFF * np.array([np.interp(1, mass, depths) for mass in masses]), log


def _relax(stream: Stream, radius: Array, standoffs: Array, where: Mask, faults: Faults) -> list[str]:
    """Replace these standoffs in equilibrium, and give the warning for any that cannot be."""
    reasons: dict[int, str] = {}
    pieces = in_pieces(where, _AT_ONCE)
    results = swept(lambda some: _relaxing_standoffs(stream[some], radius[some]), pieces, "standoffs")
    for some, (found, log) in zip(pieces, results, strict=True):
        found[list(log.failures)] = np.nan
        standoffs[some] = np.where(found > 0, found, standoffs[some])
        reasons |= {
            some[i]: f"the standoff is that in equilibrium, as {why}" for i, why in log.failures.items()
        }
    return faults.caution(np.isin(np.arange(len(radius)), list(reasons)), reasons.__getitem__)


def _warn_if_small(stream: Stream, radius: Array, standoffs: Array, faults: Faults) -> list[str]:
    """For a reacting gas whose rates we lack."""
    rho_R = stream.state.rho * radius
    if not (rho_R < _LEAST_RHO_R).any():
        return []
    frozen = _frozen_standoff(stream.state, stream.velocity, vibration=False)
    return faults.caution(
        (rho_R < _LEAST_RHO_R) & ~(frozen < 1.05 * standoffs) & (standoffs > 0),
        lambda i: (
            f"rho R is {rho_R[i]:.2g} kg/m2, below {_LEAST_RHO_R:g} kg/m2, so the gas has little time to "
            f"react, and we have no rates for it: the standoff is larger than this {standoffs[i]:.3g} radii, "
            f"and {frozen[i]:.3g} with the composition frozen"
        ),
    )


def standoff(
    stream: Stream, nose_radius: ArrayLike | None = None, *, into: Gas | None = None, errors: Errors = "raise"
) -> FloatOrArray:
    """Give the distance of a hemisphere's shock from its nose, in nose radii.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    nose_radius : float or array_like, optional
        The radius [m]. With it, a gas that has rates relaxes behind the shock at those rates, which takes
        some milliseconds. Without it, the gas is in equilibrium, as on a large sphere.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The standoff over the radius.

    Raises
    ------
    InputError
        If the flow is subsonic, or has no gas state behind the shock.

    Warns
    -----
    RangeWarning
        Below a density ratio of 4, as the rule is for hypersonic flow. Also where a reacting gas has no
        rates, and its density times the radius is below 3e-3 kg/m2; the warning then gives the frozen
        standoff.

    Notes
    -----
    standoff / radius = 0.76 rho1/rho2. This is eq. 2 of the C2F6 report. In a gas that relaxes, rho2 is the
    mean density of `relaxing_shock` over the standoff itself. Nothing in that is fitted.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.expand(tg.gas("C2F6").state(T=589, p=15e6), mach=5.35)
    >>> round(tg.flow.standoff(stream), 4)
    0.0507
    """
    cautions = check_into(require_stream(stream), into)
    shape, (velocity, rho, radius) = flatten(
        stream=stream.velocity, rho=stream.state.rho, nose_radius=1.0 if nose_radius is None else nose_radius
    )
    faults = Faults(shape, errors)
    faults.require("nose_radius", radius, unit="m")
    faults.settle()
    speeds = restore(np.where(faults.failed, np.nan, velocity), shape)
    behind = solve(normal_shocks.normal_shock, stream.state, errors, velocity=speeds, into=into)
    gas, ratio = behind.state.gas, np.ravel(behind.state.rho) / rho
    standoffs = c2f6.STANDOFF / ratio
    rule, least = "the standoff rule is for hypersonic flow", _LEAST_HYPERSONIC_RATIO
    cautions += faults.caution(
        ratio < least, lambda i: f"{rule}, but the density ratio is {ratio[i]:g}, below {least:g}"
    )
    if nose_radius is not None and _has_rates(stream.state.gas, gas):
        flat = flat_station(stream, shape)
        cautions += _relax(flat, radius, standoffs, _may_lag(flat, gas, radius, standoffs), faults)
    elif nose_radius is not None and gas.reacts:
        cautions += _warn_if_small(flat_station(stream, shape), radius, standoffs, faults)
    behind.warn(also=cautions)
    return restore(standoffs, shape)


def density_ratio_from_standoff(standoff: ArrayLike) -> FloatOrArray:
    """Give the shock's density ratio from a hemisphere's measured standoff.

    Parameters
    ----------
    standoff : float or array_like
        The standoff over the nose radius.

    Returns
    -------
    float or numpy.ndarray
        The ratio, rho2/rho1.

    Raises
    ------
    InputError
        If the standoff is not above 0.

    Notes
    -----
    rho2/rho1 = 0.76 / standoff. This is eq. 2 of the C2F6 report.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.flow.density_ratio_from_standoff(0.05), 1)
    15.2
    """
    return c2f6.density_ratio_from_standoff(standoff)
