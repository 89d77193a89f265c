"""The transport laws that a species carries in YAML, and their fit to Cantera's polynomials."""

import functools
import json
from typing import Any, NamedTuple

import cantera as ct
import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array
from tunnelgas.forms import PowerSum

Entry = dict[str, Any]  # a mapping of a YAML file

KEY = "transport-laws"
FORMAT = 1

_DEGREE = 4
_SAMPLES = 60
_ALLOWED_ERROR = 0.0027  # of the promised 0.3 %, with room for the points between samples
_TRUSTED_ERROR = 0.1  # above the laws' range, against their continuation
_HOT_WEIGHT = 0.02
_FLAME_TEMPERATURE = 3000.0  # hotter samples are watched but not fitted
_HOT_EXPONENT = 0.65  # of T, in the viscosity of a hot Lennard-Jones gas


def _power_sum(entry: Entry) -> PowerSum:
    return PowerSum(tuple((float(c), float(e)) for c, e in entry["terms"]), entry.get("sutherland"))


def _least_worst(blocks: list[tuple[Array, float, float]]) -> Array:
    """The c that minimises e, where |matrix c - 1| <= factor e + margin for each block of these three."""
    from scipy.optimize import linprog

    rows = [np.insert(sign * m, _DEGREE + 1, -factor, 1) for m, factor, _ in blocks for sign in (1, -1)]
    limits = [np.full(len(m), sign + margin) for m, _, margin in blocks for sign in (1, -1)]
    cost = np.eye(_DEGREE + 2)[-1]
    return linprog(cost, np.vstack(rows), np.concatenate(limits), bounds=(None, None)).x[:-1]


def _polynomial(T: Array, values: Array, allowed: float) -> Array:
    """A polynomial in ln T through the first _SAMPLES values, and as near to the rest as that allows."""
    domain = np.log([T[0], T[_SAMPLES - 1]])
    x = np.polynomial.polyutils.mapdomain(np.log(T), domain, (-1, 1))
    relative = np.polynomial.chebyshev.chebvander(x, _DEGREE) * (values[0] / values)[:, None]
    inside, hot = relative[:_SAMPLES], relative[_SAMPLES:][T[_SAMPLES:] <= _FLAME_TEMPERATURE]
    best_inside = _least_worst([(inside, 1, 0)])
    cap = max(allowed, 1.001 * np.abs(inside @ best_inside - 1).max())
    series = _least_worst([(inside, 1, 0), (hot, 1 / _HOT_WEIGHT, 0), (inside, 0, cap)])
    powers = np.polynomial.Chebyshev(series * values[0], domain).convert(kind=np.polynomial.Polynomial).coef
    return np.pad(powers, (0, _DEGREE + 1 - len(powers)))


def _sample(laws: Entry, species: ct.Species, phase: tuple[float, float]) -> Array:
    """T, mu and k over the laws' range, and then continued by kinetic theory to the top of the phase's."""
    low, high = laws["temperature-range"]
    if not 0 < low < high:
        raise ValueError("the temperature range must rise")
    # Leaving out what is far too cold for the phase frees the polynomial to follow a flame.
    low = min(max(low, phase[0] / 1.5), (low + high) / 2)
    T = low * (high / low) ** ((1 - np.cos(np.linspace(0, np.pi, _SAMPLES))) / 2)
    if phase[1] > high:
        T = np.concatenate([T, np.geomspace(high, phase[1], _SAMPLES // 2)[1:]])
    cp = np.array([species.thermo.cp(t) for t in T]) / species.molecular_weight
    capped = np.minimum(T, high)
    growth = (T / capped) ** _HOT_EXPONENT
    mu = _power_sum(laws["viscosity"])(capped) * growth
    if "eucken-factor" in laws["conductivity"]:
        k = laws["conductivity"]["eucken-factor"] * cp * mu
    else:
        k = _power_sum(laws["conductivity"])(capped) * growth * np.where(high < T, cp / cp[_SAMPLES - 1], 1)
    if not (np.all(mu > 0) and np.all(k > 0)):
        raise ValueError("the laws must be positive over their range")
    return np.array([T, mu, k])


class Fit(NamedTuple):
    """Cantera's sqrt(mu/sqrt(T)) and k/sqrt(T) in powers of ln T, and where both can be trusted."""

    viscosity: Array
    conductivity: Array
    T_low: float
    T_high: float


def fit(species: ct.Species, phase_range: tuple[float, float]) -> Fit:
    """A fit takes many times as long as Cantera takes to open a file, so each is made once."""
    data = species.input_data
    return _fit(json.dumps({key: data[key] for key in ("name", "composition", "thermo", KEY)}), phase_range)


@functools.lru_cache(maxsize=64)
def _fit(entry: str, phase_range: tuple[float, float]) -> Fit:
    species = ct.Species.from_dict(json.loads(entry))
    laws = species.input_data[KEY]
    try:
        if laws["format"] != FORMAT:
            raise ValueError(f"format {laws['format']} needs a newer tunnelgas")
        T, mu, k = _sample(laws, species, phase_range)
    except (KeyError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(f"cannot read the {KEY} of {species.name}: {cause}") from None
    targets = np.array([np.sqrt(mu / np.sqrt(T)), k / np.sqrt(T)])
    viscosity = _polynomial(T, targets[0], _ALLOWED_ERROR / 2)
    conductivity = _polynomial(T, targets[1], _ALLOWED_ERROR)
    ratios = np.polynomial.polynomial.polyval(np.log(T), np.transpose([viscosity, conductivity])) / targets
    errors = np.maximum(np.abs(ratios[0] ** 2 - 1), np.abs(ratios[1] - 1))
    trusted = T[np.maximum.accumulate(errors) <= _TRUSTED_ERROR]
    return Fit(viscosity, conductivity, float(T[0]), float(trusted.max(initial=T[0])))
