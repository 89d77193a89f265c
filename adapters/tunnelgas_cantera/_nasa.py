"""Least-squares NASA polynomials whose cp, h and s are continuous at every seam."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import null_space

from tunnelgas import Gas
from tunnelgas._backend import Array, constants, trial

from ._laws import Entry

# From temperatures to the rows cp/R, h/RT and s/R at 1 atm. A NaN is left free.
Properties = Callable[[Array], Array]
Weight = Callable[[Array], Array]  # of each temperature in a fit

POWERS = {"NASA9": range(-2, 5), "NASA7": range(5)}
DILUTE = 1e-6  # Pa
_VACUUM = 1e-30  # Pa, at which nothing condenses down to 40 K
_SAMPLES = 60


def percent(error: float) -> str:
    """A bound on `error`, rounded up to two digits, and no finer than 0.001 %."""
    value = max(100 * error, 0.001)
    step = max(10.0 ** (math.floor(math.log10(value)) - 1), 0.001)
    return f"{math.ceil(value / step) * step:g} %"


def ideal_gas(gas: Gas, p_standard: float) -> Properties:
    """The gas's limit at low pressure, with its entropy at `p_standard`."""

    def properties(T: Array) -> Array:
        state = trial(gas, T=T, p=_VACUUM)
        return np.array([state.cp, state.h / T, state.s + gas.R * math.log(_VACUUM / p_standard)]) / gas.R

    return properties


def _basis(model: str, T: Array) -> Array:
    """Each coefficient's share of cp/R, h/RT and s/R, as [quantity, temperature, coefficient]."""
    log_T, zero = np.log(T), np.zeros_like(T)
    columns = [
        (T**n, log_T / T if n == -1 else T**n / (n + 1), log_T if n == 0 else T**n / n) for n in POWERS[model]
    ]
    return np.array([*columns, (zero, 1 / T, zero), (zero, zero, zero + 1)]).transpose(1, 2, 0)


@dataclass(frozen=True)
class Polynomials:
    model: str
    bounds: tuple[float, ...]
    coefficients: Array  # a row a region

    def __call__(self, T: Array) -> Array:
        region = np.searchsorted(self.bounds[1:-1], T)
        return np.einsum("qtc,tc->qt", _basis(self.model, T), self.coefficients[region])

    def held_below(self) -> "Polynomials":
        """With a first region, declared for 1 K, that keeps cp constant."""
        T = self.bounds[0]
        cp, h, s = self(np.array([T], float))[:, 0]
        row = np.zeros_like(self.coefficients[0])
        row[POWERS[self.model].index(0)] = cp
        row[-2:] = (h - cp) * T, s - cp * np.log(T)
        return Polynomials(self.model, (T - 1, *self.bounds), np.vstack([row, self.coefficients]))

    def cp_error(self, properties: Properties, low: float, high: float, samples: int = 2000) -> float:
        T = np.geomspace(low, high, samples)
        return float(np.max(np.abs(self(T)[0] / properties(T)[0] - 1)))

    def as_thermo(self, note: str) -> Entry:
        return {
            "model": self.model,
            "temperature-ranges": [float(T) for T in self.bounds],
            "data": [[float(f"{c:.14g}") for c in row] for row in self.coefficients],
            "note": note,
        }


def fit(
    model: str,
    properties: Properties,
    bounds: Sequence[float],
    pin: tuple[float, Array],
    weight: Weight = np.ones_like,
) -> Polynomials:
    """Polynomials between `bounds` that take the values pin[1] exactly at the temperature pin[0]."""
    regions, width = len(bounds) - 1, len(POWERS[model]) + 2

    def rows(region: int, T: Array) -> Array:
        placed = np.zeros((3, len(T), regions, width))
        placed[:, :, region] = _basis(model, T)
        return placed.reshape(3, len(T), -1)

    design, target = [], []
    nodes = (1 - np.cos(np.linspace(0, np.pi, _SAMPLES))) / 2  # crowding the ends evens out the error
    for region, (low, high) in enumerate(pairwise(bounds)):
        T = low * (high / low) ** nodes
        values = properties(T)
        known = ~np.isnan(values)
        design.append((rows(region, T) / (values[0] / weight(T))[:, None])[known])
        target.append((values / values[0] * weight(T))[known])

    seams = [np.array([T], float) for T in bounds[1:-1]]
    known = ~np.isnan(pin[1])
    pinned = rows(int(np.searchsorted(bounds[1:-1], pin[0])), np.array([pin[0]]))[known, 0]
    constraints = np.vstack([pinned, *((rows(i, T) - rows(i + 1, T))[:, 0] for i, T in enumerate(seams))])
    required = np.concatenate([pin[1][known], np.zeros(3 * len(seams))])

    matrix = np.vstack(design)
    scale = 1 / np.abs(np.vstack([matrix, constraints])).max(axis=0)
    matrix, constraints = matrix * scale, constraints * scale
    feasible, freedom = np.linalg.lstsq(constraints, required)[0], null_space(constraints)
    best = (
        feasible + freedom @ np.linalg.lstsq(matrix @ freedom, np.concatenate(target) - matrix @ feasible)[0]
    )
    return Polynomials(model, tuple(bounds), (best * scale).reshape(regions, width))


def fit_through_standard_state(
    model: str, properties: Properties, bounds: Sequence[float], weight: Weight = np.ones_like
) -> Polynomials:
    """The fit whose h and s are exact at 298.15 K."""
    T = constants.STANDARD_TEMPERATURE
    _, h, s = properties(np.array([T]))[:, 0]
    return fit(model, properties, bounds, (T, np.array([np.nan, h, s])), weight)
