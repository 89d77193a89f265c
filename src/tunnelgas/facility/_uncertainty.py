"""Standard uncertainties, to first order, from independent inputs."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._base.arrays import ArrayLike, as_floats
from .._base.errors import InputError, quietly
from .._base.labels import SI_UNITS
from .._state import State
from ._conditions import Conditions

_STEP = 1e-2  # of an input's uncertainty
_LEAST_STEP = 1e-6  # of the input, which keeps the solvers' rounding out of the differences


def _spread(name: str, spread: Any, x: Any) -> Any:
    if hasattr(spread, "m_as"):  # a difference, so degrees Celsius are kelvins
        spread = as_floats(name, spread) - as_floats(name, type(spread)(0, spread.units))
    sigma = as_floats(name, spread)
    if not np.all(sigma >= 0) and not np.all((sigma >= 0) | np.isnan(x)):
        raise InputError(f"the spread of `{name}` must be 0 or more")
    return sigma


def uncertainty(
    function: Callable[..., Conditions], /, *arguments: Any, spreads: Mapping[str, ArrayLike], **inputs: Any
) -> Conditions:
    """The Conditions of `function`, with their `uncertainty` and `dominant_input`.

    `spreads` has the inputs' standard uncertainties, in SI. Those of the first State are named T and p, and
    those of another as in driver_T.
    """
    parameters = list(inspect.signature(function).parameters)
    inputs = dict(zip(parameters, arguments, strict=False)) | inputs
    run = function(**inputs)
    for name, state in list(inputs.items()):
        prefix = "" if name == parameters[0] else f"{name}_"
        if isinstance(state, State) and spreads.keys() & {prefix + "T", prefix + "p"}:
            inputs |= {name: state.gas, prefix + "T": state.T, prefix + "p": state.p}
    known = [name for name, value in inputs.items() if name in SI_UNITS and value is not None]
    if unknown := spreads.keys() - known:
        raise InputError(f"{min(unknown)!r} is no input that can have a spread; those are {', '.join(known)}")
    columns = [column for column, (_, name) in run.columns.items() if not name.startswith("x_")]
    middle, shares = run.to_dict(columns), []
    for name, spread in spreads.items():
        x = np.broadcast_to(as_floats(name, inputs[name]), run.shape)
        sigma = _spread(name, spread, x)
        step = np.maximum(_STEP * sigma, _LEAST_STEP * np.abs(x)) + 1e-300
        with quietly():
            above, below = (
                function(**inputs | {name: x + d, "errors": "nan"}).to_dict(columns) for d in (step, -step)
            )
            values, up, down = (
                np.array([own[column] for column in columns]) for own in (middle, above, below)
            )
            # At the edge of what can be solved, one side must do.
            change = np.abs(np.fmin(up - values, values - down) + np.fmax(up - values, values - down)) / 2
            shares.append(np.where(change < 1e-10 * np.abs(values), 0.0, change) * np.ravel(sigma / step))
    if shares:
        sizes = np.sqrt(np.sum(np.square(shares), axis=0))
        dominant = np.where(sizes > 0, np.array(list(spreads))[np.argmax(shares, axis=0)], "")
        run._spreads = dict(zip(columns, zip(sizes, dominant, strict=True), strict=True))
    return run
