"""Standard uncertainties, to first order, from independent inputs."""

import inspect
import math
from collections.abc import Callable, Mapping

import numpy as np

from .._base.arrays import Array, ArrayLike, Value, as_floats, flatten
from .._base.errors import InputError, Mask, collected, quietly
from .._base.quantities import QUANTITIES, WORDS
from .._state import State
from ._conditions import Conditions
from ._run import Outcome

_STEP = 1e-2  # of an input's uncertainty
# Of the input: what keeps the solvers' rounding out of the differences, and the error of finite rates
_LEAST_STEP, _LEAST_INTEGRATED_STEP = 1e-6, 1e-3


def _in_si(name: str, spread: Value) -> Array:
    if hasattr(spread, "m_as"):  # a difference, so degrees Celsius are kelvins
        return as_floats(name, spread) - as_floats(name, type(spread)(0, spread.units))
    return as_floats(name, spread)


def _share(middle: Array, above: Array, below: Array) -> Array:
    """The size of the change over one step. At the edge of what can be solved, one side must do."""
    up, down = above - middle, middle - below
    change = np.abs(np.fmin(up, down) + np.fmax(up, down)) / 2
    return np.where(change < 1e-10 * np.abs(middle), 0.0, change)


def _has_cone(run: Conditions) -> Mask:
    """Which conditions are at finite rates in a cone."""
    return np.isfinite(np.ravel(getattr(run, "half_angle", np.nan)))


def uncertainty(
    function: Callable[..., Outcome],
    /,
    *arguments: object,
    spreads: Mapping[str, ArrayLike],
    **inputs: object,
) -> Outcome:
    """Work a machine, and find the standard uncertainty of each result from those of its inputs.

    The uncertainties are to first order, from independent inputs, and leave out the model's own error.

    Parameters
    ----------
    function : callable
        The machine, such as `facility.tunnel`.
    *arguments
        Its positional arguments, such as the gas.
    spreads : mapping of str to float or array_like
        By the name of an input, its standard uncertainty in SI units. Those of the first State are named "T"
        and "p", and those of another as in "driver_T". They broadcast with the inputs.
    **inputs
        Its keyword arguments.

    Returns
    -------
    Conditions
        The machine's, which now have `uncertainty` and `dominant_input`.

    Raises
    ------
    InputError
        If a spread is negative, or names no input that was given; and as the machine does.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> spreads = {"T0": 3, "p0": 5e3}
    >>> gas = tg.gas("N2")
    >>> run = tg.facility.uncertainty(tg.facility.tunnel, gas, spreads=spreads, p0=1e6, T0=600, mach=4)
    >>> print(f"{run.uncertainty.free_stream.T:.2f} K, mostly from {run.dominant_input.free_stream.T}")
    0.74 K, mostly from T0
    """
    parameters = list(inspect.signature(function).parameters)
    given: dict[str, Value] = dict(zip(parameters, arguments, strict=False)) | inputs
    sigmas = {name: _in_si(name, spread) for name, spread in spreads.items()}
    for name, state in list(given.items()):
        prefix = "" if name == parameters[0] else f"{name}_"
        if isinstance(state, State) and spreads.keys() & {prefix + "T", prefix + "p"}:
            given |= {name: state.gas, prefix + "T": state.T, prefix + "p": state.p}
    known = [
        name for name, value in given.items() if name in QUANTITIES and not isinstance(value, str | None)
    ]
    if unknown := spreads.keys() - known:
        words = f"{min(unknown)!r} is no input that can have a spread; those are {', '.join(known)}"
        raise InputError(words, "spreads")
    shape, _ = flatten(
        **{name: given[name] for name in known}, **{f"the spread of {name}": x for name, x in sigmas.items()}
    )
    if any(sigma.shape for sigma in sigmas.values()):
        given |= {name: np.broadcast_to(as_floats(name, given[name]), shape) for name in sigmas}
    run = function(**given)
    if not isinstance(run, Conditions):
        raise InputError(
            "`function` must be a machine of tunnelgas.facility, such as facility.duct", "function"
        )
    columns = [
        column for column, (_, name) in run.columns.items() if not (name.startswith("x_") or name in WORDS)
    ]

    def results(**changed: Array) -> Array:
        with quietly(), collected():
            other = function(**given | changed | {"errors": "nan"}) if changed else run
            table = other.to_dict(other.columns.keys() & columns)
        found = np.array([table.get(column, np.full(math.prod(run.shape), np.nan)) for column in columns])
        return np.where(_has_cone(other) == _has_cone(run), found, np.nan)  # Finite rates set in with a jump.

    middle, shares = results(), []
    least = _LEAST_INTEGRATED_STEP if "profile" in dir(run) else _LEAST_STEP
    for name, sigma in sigmas.items():
        x = np.broadcast_to(as_floats(name, given[name]), run.shape)
        if not np.all((sigma >= 0) | np.isnan(x)):
            raise InputError(f"the spread of `{name}` must be 0 or more", "spreads", np.min(sigma), 0)
        step = np.maximum(_STEP * sigma, least * np.abs(x)) + 1e-300
        with quietly():
            change = _share(middle, results(**{name: x + step}), results(**{name: x - step}))
        shares.append(change * np.ravel(sigma / step))
    if shares:
        sizes = np.sqrt(np.sum(np.square(shares), axis=0))
        dominant = np.where(sizes > 0, np.array(list(spreads))[np.argmax(shares, axis=0)], "")
        run._spreads = dict(zip(columns, zip(sizes, dominant, strict=True), strict=True))
    return run
