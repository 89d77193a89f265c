"""One look-up, in public Numba alone, so that it can be compiled into a user's own function.

The templates of the C and Fortran exports follow this file step by step. Two things here are for Numba.
Indices are unsigned, since it makes a float of the sum of an unsigned and a signed integer. And a look-up has
no branch, since across one it counts references to each of the table's arrays, which takes 170 ns. So a state
outside the table reads its last cell, with weights that are NaN.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from numba import njit
from numba.extending import register_jitable
from numpy import uint64

from .._base.arrays import Array
from ._table import (
    CONDUCTIVITY,
    DOUBTFUL,
    ENTROPY,
    HIGHEST,
    LOWEST,
    LOWEST_GOOD,
    OUTSIDE,
    P_OVER_RHO,
    RHO_BITS,
    TEMPERATURE,
    U_BITS,
    VISCOSITY,
    Axis,
    Table,
    Thermo,
)

Four: TypeAlias = tuple[float, float, float, float]
Place: TypeAlias = tuple[uint64, Four, Four]  # a cell, with its four B-splines' values and slopes

# Multiplications may fuse with additions. A caller's own fastmath would assume that nothing is NaN.
OPTIONS: dict[str, Any] = {"forceinline": True, "error_model": "numpy", "fastmath": {"contract"}}
_inlined = register_jitable(**OPTIONS)
_called = register_jitable(**(OPTIONS | {"forceinline": False}))
_CLOSE = 1e-7  # a relative miss from which one more of Newton's steps reaches rounding error
_MOST_STEPS = 60


@_inlined
def _bin(axis: Axis, x: float, bits: int) -> uint64:
    """Past the last one for any x off the axis, which includes zero, negatives and NaN."""
    return (np.float64(x).view(uint64) >> uint64(bits)) - axis.first_bin


@_inlined
def _status(table: Table, rho: float, u: float) -> int:
    i, j = _bin(table.rho_axis, rho, RHO_BITS), _bin(table.u_axis, u + table.shift, U_BITS)
    row = min(i, uint64(len(table.limits) - 1))
    outside = (i != row) | (j >= uint64(len(table.u_axis.cells)))
    outside |= (u < table.limits[row, LOWEST]) | (u > table.limits[row, HIGHEST])
    return max(OUTSIDE * outside, DOUBTFUL * (u < table.limits[row, LOWEST_GOOD]))


@_inlined
def _nan_if(condition: bool, x: float) -> float:
    return math.nan if condition else x


@_inlined
def _cubic(c: Array, cell: uint64, k: int, d: float) -> tuple[float, float]:
    """Its value and its slope, by Horner's rule."""
    linear = c[cell, k + 2] + d * c[cell, k + 3]
    quadratic = c[cell, k + 1] + d * linear
    return c[cell, k] + d * quadratic, quadratic + d * (linear + d * c[cell, k + 3])


@_inlined
def _place(axis: Axis, x: float, bits: int, is_outside: bool) -> Place:
    cell = uint64(axis.cells[min(_bin(axis, x, bits), uint64(len(axis.cells) - 1))])
    d = _nan_if(is_outside, x - axis.cubics[cell, 0])
    b0, slope0 = _cubic(axis.cubics, cell, 1, d)
    b1, slope1 = _cubic(axis.cubics, cell, 5, d)
    b2, slope2 = _cubic(axis.cubics, cell, 9, d)
    b3, slope3 = _cubic(axis.cubics, cell, 13, d)
    return cell, (b0, b1, b2, b3), (slope0, slope1, slope2, slope3)


@_inlined
def _places(table: Table, rho: float, u: float) -> tuple[Place, Place]:
    at_u = _place(table.u_axis, u + table.shift, U_BITS, False)
    return _place(table.rho_axis, rho, RHO_BITS, _status(table, rho, u) == OUTSIDE), at_u


@_inlined
def _dot(a: Four, b: Four) -> float:
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])


@_inlined
def _row(c: Array, i: uint64, j: uint64, field: int) -> Four:
    return c[i, j, field], c[i, j + uint64(1), field], c[i, j + uint64(2), field], c[i, j + uint64(3), field]


@_inlined
def _spline(c: Array, field: int, at_rho: Place, at_u: Place) -> tuple[float, float, float]:
    """A field's value, and its slopes in rho and in u."""
    (i, b_rho, slopes_rho), (j, b_u, slopes_u) = at_rho, at_u
    r0, r1 = _row(c, i, j, field), _row(c, i + uint64(1), j, field)
    r2, r3 = _row(c, i + uint64(2), j, field), _row(c, i + uint64(3), j, field)
    values = _dot(r0, b_u), _dot(r1, b_u), _dot(r2, b_u), _dot(r3, b_u)
    slopes = _dot(r0, slopes_u), _dot(r1, slopes_u), _dot(r2, slopes_u), _dot(r3, slopes_u)
    return _dot(values, b_rho), _dot(values, slopes_rho), _dot(slopes, b_rho)


@_inlined
def thermo(table: Table, rho: float, u: float) -> Any:
    at_rho, at_u = _places(table, rho, u)
    f, f_rho, f_u = _spline(table.main, P_OVER_RHO, at_rho, at_u)
    T = _spline(table.main, TEMPERATURE, at_rho, at_u)[0]
    dp_drho_u = f + rho * f_rho
    a = math.sqrt(dp_drho_u + f * f_u)
    return Thermo(rho * f, T, a, dp_drho_u, rho * f_u, _status(table, rho, u))  # type: ignore[arg-type]


@_inlined
def transport(table: Table, rho: float, u: float) -> tuple[float, float]:
    at_rho, at_u = _places(table, rho, u)
    mu = _spline(table.extra, VISCOSITY, at_rho, at_u)[0]
    return mu, _spline(table.extra, CONDUCTIVITY, at_rho, at_u)[0]


@_inlined
def entropy(table: Table, rho: float, u: float) -> float:
    at_rho, at_u = _places(table, rho, u)
    return _spline(table.extra, ENTROPY, at_rho, at_u)[0] - table.R * math.log(rho)


@_inlined
def _on_isochore(table: Table, field: int, at_rho: Place, u: float) -> tuple[float, float]:
    value, _, slope = _spline(table.main, field, at_rho, _place(table.u_axis, u + table.shift, U_BITS, False))
    return value, slope


@_called
def _energy_at(table: Table, rho: float, field: int, target: float) -> float:
    """Newton's method, with a bisection wherever its step leaves the bracket or fails to halve."""
    i = _bin(table.rho_axis, rho, RHO_BITS)
    if i >= uint64(len(table.rho_axis.cells)):
        return math.nan
    at_rho, low, high = (
        _place(table.rho_axis, rho, RHO_BITS, False),
        table.limits[i, LOWEST],
        table.limits[i, HIGHEST],
    )
    least, most = _on_isochore(table, field, at_rho, low)[0], _on_isochore(table, field, at_rho, high)[0]
    if not (low < high and least <= target <= most):
        return math.nan
    u, earlier = low + (high - low) * (target - least) / (most - least), high - low
    for _ in range(_MOST_STEPS):
        value, slope = _on_isochore(table, field, at_rho, u)
        step = (target - value) / slope
        if abs(target - value) < _CLOSE * target:
            return min(max(u + step, low), high)
        low, high = (u, high) if value < target else (low, u)
        if not (low < u + step < high and abs(step) < 0.5 * earlier):
            step = 0.5 * (low + high) - u
        u, earlier = u + step, abs(step)
    return math.nan


@_inlined
def energy(table: Table, rho: float, p: float) -> float:
    return _energy_at(table, rho, P_OVER_RHO, p / rho)


@_called
def density_and_energy(table: Table, p: float, T: float) -> tuple[float, float]:
    """The same method along the isotherm. A density at which the table lacks this T is too high."""
    low, high = table.rho_range
    rho, earlier, is_close = min(max(p / (table.R * T), low), high), math.inf, False
    for _ in range(_MOST_STEPS):
        u, miss, step = _energy_at(table, rho, TEMPERATURE, T), math.nan, math.nan
        if not math.isnan(u):
            if is_close:
                return rho, u
            at_rho, at_u = _places(table, rho, u)
            f, f_rho, f_u = _spline(table.main, P_OVER_RHO, at_rho, at_u)
            _, T_rho, T_u = _spline(table.main, TEMPERATURE, at_rho, at_u)
            miss = p - rho * f
            step = miss / (f + rho * (f_rho - f_u * T_rho / T_u))
        is_close = abs(miss) < _CLOSE * p
        low, high = (rho, high) if miss > 0 else (low, rho)
        if not (is_close or (low < rho + step < high and abs(step) < 0.5 * earlier)):
            step = math.sqrt(low * high) - rho
        rho, earlier = rho + step, abs(step)
    return math.nan, math.nan


# Loops for Python. They stand here, as Numba renews its cache only when a function's own file changes.
_loop = njit(cache=True, nogil=True, error_model="numpy")


@_loop
def thermos(table: Table, rho: Array, u: Array, out: Array) -> None:
    for i in range(len(rho)):
        out[0, i], out[1, i], out[2, i], out[3, i], out[4, i], out[5, i] = thermo(table, rho[i], u[i])


@_loop
def transports(table: Table, rho: Array, u: Array, out: Array) -> None:
    for i in range(len(rho)):
        out[0, i], out[1, i] = transport(table, rho[i], u[i])


@_loop
def entropies(table: Table, rho: Array, u: Array, out: Array) -> None:
    for i in range(len(rho)):
        out[0, i] = entropy(table, rho[i], u[i])


@_loop
def energies(table: Table, rho: Array, p: Array, out: Array) -> None:
    for i in range(len(rho)):
        out[0, i] = energy(table, rho[i], p[i])


@_loop
def densities_and_energies(table: Table, p: Array, T: Array, out: Array) -> None:
    for i in range(len(p)):
        out[0, i], out[1, i] = density_and_energy(table, p[i], T[i])
