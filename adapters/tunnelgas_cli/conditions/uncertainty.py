"""Standard uncertainties, to first order, from independent inputs."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from .. import units
from ..quantities import QUANTITIES
from .results import FRACTION, Inputs, Key, Results, Solver, evaluate

_STEP = 1e-2  # of an input's uncertainty
_LEAST_STEP = 1e-6  # of the input, which keeps the solvers' rounding out of the differences


class Spread(NamedTuple):
    """An input's standard uncertainty."""

    absolute: float = 0.0
    relative: float = 0.0


class Uncertainty(NamedTuple):
    size: Array
    dominant: Any  # the inputs' names; "" where there is no uncertainty


def read_spreads(texts: Sequence[str], inputs: Collection[str]) -> dict[str, Spread]:
    spreads = {}
    for text in texts:
        typed, equals, amount = text.partition("=")
        name = typed.strip().replace("-", "_")
        if not equals or name not in inputs:
            raise InputError(
                f"--uncertainty {text}: write NAME=0.5% or NAME=3K, for one of {', '.join(inputs)}"
            )
        if name in spreads:
            raise InputError(f"--uncertainty names {typed} twice")
        try:
            number, unit = units.split(amount)
            scale = 0.0 if unit == "%" else units.unit(unit, QUANTITIES[name].si).scale
        except InputError as error:
            raise InputError(f"--uncertainty {text}: {error}") from None
        if number < 0:
            raise InputError(f"--uncertainty {text}: it must be 0 or more")
        spreads[name] = Spread(number * scale, number / 100 if unit == "%" else 0.0)
    return spreads


def propagate(
    solver: Solver, results: Results, inputs: Inputs, spreads: Mapping[str, Spread]
) -> dict[Key, Uncertainty]:
    keys = [key for key in results.values if spreads and not key[1].startswith(FRACTION)]
    shares: dict[Key, list[Array]] = {key: [] for key in keys}
    for name, spread in spreads.items():
        x = inputs[name]
        sigma = spread.absolute + spread.relative * np.abs(x)
        step = np.maximum(_STEP * sigma, _LEAST_STEP * np.abs(x)) + 1e-300
        above, below = (
            evaluate(solver, results.setup, {**inputs, name: x + d}).values for d in (step, -step)
        )
        for key in keys:
            middle = results.values[key]
            up, down = above.get(key, np.nan) - middle, middle - below.get(key, np.nan)
            # At the edge of what can be solved, one side must do.
            change = np.abs(np.fmin(up, down) + np.fmax(up, down)) / 2
            shares[key].append(np.where(change < 1e-10 * np.abs(middle), 0.0, change) * sigma / step)
    uncertainties = {}
    for key, own in shares.items():
        size = np.sqrt(np.sum(np.square(own), axis=0))
        uncertainties[key] = Uncertainty(
            size, np.where(size > 0, np.array(list(spreads))[np.argmax(own, axis=0)], "")
        )
    return uncertainties
