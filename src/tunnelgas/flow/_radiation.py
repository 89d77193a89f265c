"""The heat that a blunt body's shock layer radiates to its nose. Both fits are to calculations."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, flatten, restore
from .._base.errors import Errors, Faults, InputError, Mask, Reason, warn
from .._gas import Gas
from .._solvers import model_of
from ._stream import Stream, require_stream

LEFT_OUT = "radiation, which this leaves out,"
_ALIKE = 0.02  # in the share of each element
_INPUTS = (("velocity", "m/s"), ("rho", "kg/m3"), ("nose_radius", "m"))
_MARS_SPEEDS = 1e3 * np.array([6, 6.15, 6.3, 6.5, 6.7, 6.9, 7, 7.2, 7.4, 7.6, 7.8, 8, 8.2, 8.4, 8.6, 8.8, 9])
_MARS_F = np.array(
    [0.2, 1, 1.95, 3.42, 5.1, 7.1, 8.1, 10.2, 12.5, 14.8, 17.1, 19.2, 21.4, 24.1, 26, 28.9, 32.8]
)


def _in_air(V: Array, rho: Array, R: Array) -> Array:
    f = np.maximum(6555 / (1 + (16000 / V) ** 8.25) - 53.26, 0)
    a = np.minimum(3.175e6 * V**-1.8 * rho**-0.1575, np.select([R <= 0.5, R <= 2], [0.61, 1.23], 0.49))
    return 3.416e8 * R**a * rho**1.261 * f


def _at_mars(V: Array, rho: Array, R: Array) -> Array:
    """The table is continued along its first and its last step."""
    i = np.clip(np.searchsorted(_MARS_SPEEDS, V) - 1, 0, len(_MARS_F) - 2)
    f = _MARS_F[i] + (V - _MARS_SPEEDS[i]) * (np.diff(_MARS_F) / np.diff(_MARS_SPEEDS))[i]
    return 2.35e8 * R**0.526 * rho**1.19 * np.maximum(f, 0)


class Fit(NamedTuple):
    name: str
    flux: Callable[[Array, Array, Array], Array]  # W/m2
    atoms: dict[str, float]  # the gas's share of its main elements
    ranges: tuple[tuple[float, float], ...]  # of the velocity, the density and the radius
    slowest: float  # m/s; not far below it, the fit falls to 0

    def reach(self) -> tuple[tuple[float, float], ...]:
        """How far its ranges may be stretched. The flux is a plain power of the density and of the radius."""
        speeds, *others = self.ranges
        return (self.slowest, 1.1 * speeds[1]), *((low / 10, 10 * high) for low, high in others)


# Air's least radius is as a public code of that fit states it; we have not seen the paper itself.
_FITS = (
    Fit(
        "Brandis and Johnston's fit for air (2014)",
        _in_air,
        {"N": 0.785, "O": 0.21},
        ((9500, 17000), (1e-5, 5e-3), (0.2, 10)),
        9500,
    ),
    Fit(
        "Tauber and Sutton's fit for Mars (1991)",
        _at_mars,
        {"C": 0.325, "O": 0.65},
        ((6500, 9000), (1e-4, 1e-3), (1, 23)),
        _MARS_SPEEDS[0],
    ),
)


def _shares(gas: Gas) -> dict[str, float]:
    atoms = model_of(gas).elements() or (_FITS[0].atoms if model_of(gas).substance == "Air" else {})
    return {element: amount / sum(atoms.values()) for element, amount in atoms.items()}


def _fit_for(gas: Gas, tolerance: float) -> Fit | None:
    shares = _shares(gas)
    return next(
        (fit for fit in _FITS if all(abs(shares.get(e, 0) - x) < tolerance for e, x in fit.atoms.items())),
        None,
    )


def may_radiate(
    gas: Gas, V: Array, rho: Array, R: Array, T: Array, flux: Array
) -> tuple[Mask, Callable[[int], str]]:
    """Where radiation would add a tenth to this `flux`, and the words for that. T is the shock layer's."""
    has_carbon = _shares(gas).get("C", 0) > 1e-3
    if (fit := _fit_for(gas, 0.25)) and has_carbon == ("C" in fit.atoms):
        with np.errstate(all="ignore"):
            radiated = fit.flux(V, rho, R)
        way = "; see `radiative_heating`" if _fit_for(gas, _ALIKE) else ""
        return radiated > 0.1 * np.abs(
            flux
        ), lambda i: f"{LEFT_OUT} adds about {radiated[i]:.2g} W/m2 by {fit.name}{way}"
    # With no fit: about where air's layer starts to radiate, or else CO's and CN's.
    return (
        5000 if has_carbon else 9000
    ) < T, lambda i: f"the shock layer, at {T[i]:.0f} K, may radiate much, which this leaves out"


def _outside(fit: Fit, name: str, unit: str, values: Array, low: float, high: float, i: int) -> str:
    return f"{name} = {values[i]:g} {unit} is outside {low:g}-{high:g} {unit}, the range of {fit.name}"


def _far_outside(fit: Fit, name: str, unit: str, values: Array, low: float, high: float, i: int) -> Reason:
    words = f"{fit.name} gives no radiative flux at {name} = {values[i]:g} {unit}"
    words += f"; it reaches from {low:g} {unit} to {high:g} {unit}"
    return Reason(
        words, name if name == "nose_radius" else "stream", values[i], np.clip(values[i], low, high)
    )


def radiative_heating(stream: Stream, nose_radius: ArrayLike, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the heat that the shock layer radiates to a sphere's nose, in air or at Mars.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    nose_radius : float or array_like
        The radius of the spherical nose [m].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The heat flux [W/m2].

    Raises
    ------
    InputError
        If the gas is neither air nor like the CO2 of Mars. Also far outside the fit's range: below 9.5 km/s
        in air or 6 km/s at Mars, a tenth above its fastest speed, or ten times beyond a density or a radius.

    Warns
    -----
    RangeWarning
        Outside the fit's range of velocity, density or radius.

    Notes
    -----
    Both fits are to calculations. With V, rho and the radius R in SI units, that of Brandis and Johnston
    (AIAA 2014-2374) for air is

        q = 3.416e8 R^a rho^1.261 (6555 / (1 + (16000/V)^8.25) - 53.26),  a = 3.175e6 V^-1.8 rho^-0.1575

    where a is at most 0.61 up to R = 0.5 m, 1.23 up to 2 m, and 0.49 beyond. It holds for 9.5-17 km/s,
    1e-5 to 5e-3 kg/m3 and R of 0.2-10 m. That of Tauber and Sutton (J. Spacecraft 28, 40, 1991) for Mars is
    q = 2.35e8 R^0.526 rho^1.19 f(V), with their table of f. It holds for 6.5-9 km/s, 1e-4 to 1e-3 kg/m3
    and R of 1-23 m.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.gas("Air").state(T=250, rho=3e-4), velocity=11e3)
    >>> round(tg.flow.radiative_heating(stream, 1.0) / 1e6, 2)
    2.86
    """
    gas = require_stream(stream).gas
    if not (fit := _fit_for(gas, _ALIKE)):
        raise InputError(
            f"radiative heating has fits only for air and for the CO2 of Mars, and not for {gas.name}"
        )
    shape, inputs = flatten(stream=stream.velocity, rho=stream.state.rho, nose_radius=nose_radius)
    faults, (V, rho, R) = Faults(shape, errors), inputs
    faults.add(np.isnan(V), lambda i: "the state is NaN")
    faults.require("nose_radius", R, unit="m")
    for label, values, limits in zip(_INPUTS, inputs, fit.reach(), strict=True):
        beyond = (values < limits[0]) | (values > limits[1])
        faults.add(beyond, functools.partial(_far_outside, fit, *label, values, *limits))
    faults.settle()
    cautions: list[str] = []
    for label, values, limits in zip(_INPUTS, inputs, fit.ranges, strict=True):
        outside = (values < limits[0]) | (values > limits[1])
        cautions += faults.caution(outside, functools.partial(_outside, fit, *label, values, *limits))
    if cautions:
        warn("; ".join(cautions))
    with np.errstate(all="ignore"):
        return restore(np.where(faults.failed, np.nan, fit.flux(V, rho, R)), shape)
