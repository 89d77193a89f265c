"""The functions that read a table. Python gets a compiled loop, and Numba gets one look-up."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.extending import overload

from .._base.arrays import ArrayLike, FloatOrArray, Value, flatten, restore
from .._base.errors import InputError, MissingPropertyError
from . import _lookup
from ._table import Table, Thermo


def _over(loop: Callable[..., None], count: int, table: Table, **inputs: ArrayLike) -> list[Value]:
    """The loop's `count` results, in the inputs' shape."""
    if not isinstance(table, Table):
        raise InputError(f"table = {table!r} must be made by cfd.table", "table")
    shape, columns = flatten(**inputs)
    out = np.empty((count, len(columns[0])))
    # Arrays of one kind, so that the loop is compiled once
    loop(table, *(np.require(column, requirements=("C", "W")) for column in columns), out)
    return [restore(row, shape) for row in out]


def thermo(table: Table, rho: ArrayLike, u: ArrayLike) -> Thermo:
    """Look up the pressure, its two slopes, the temperature and the sound speed.

    Parameters
    ----------
    table : Table
        The gas's table.
    rho : float or array_like
        The density [kg/m3].
    u : float or array_like
        The internal energy [J/kg], with the gas's own zero.

    Returns
    -------
    Thermo
        `p`, `T`, `a`, `dp_drho_u`, `dp_du` and `status`. Outside the table they are NaN, with the status 2.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> table = tg.cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    >>> state = tg.gas("CF4").state(T=600, p=5e6)
    >>> round(tg.cfd.thermo(table, state.rho, state.u).T, 1)
    600.0
    """
    p, T, a, dp_drho_u, dp_du, status = _over(_lookup.thermos, 6, table, rho=rho, u=u)
    return Thermo(p, T, a, dp_drho_u, dp_du, status.astype(np.int8) if np.shape(status) else int(status))


def transport(table: Table, rho: ArrayLike, u: ArrayLike) -> tuple[FloatOrArray, FloatOrArray]:
    """Look up the viscosity and the conductivity.

    Parameters
    ----------
    table : Table
        The gas's table.
    rho : float or array_like
        The density [kg/m3].
    u : float or array_like
        The internal energy [J/kg].

    Returns
    -------
    mu, k : float or numpy.ndarray
        The viscosity [Pa s], and the conductivity [W/m/K] with the heat that reactions carry. They are NaN
        outside the table.

    Raises
    ------
    MissingPropertyError
        If the table has no transport. Inside `njit`, both are then NaN.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> table = cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    >>> mu, k = cfd.transport(table, *cfd.density_and_energy(table, p=1e4, T=800))
    >>> round(mu, 7)
    3.72e-05
    """
    mu, k = _over(_lookup.transports, 2, table, rho=rho, u=u)
    if not table.has_transport:
        raise MissingPropertyError(f"this table has no transport, as {table.name} lacks it in this range")
    return mu, k


def entropy(table: Table, rho: ArrayLike, u: ArrayLike) -> FloatOrArray:
    """Look up the entropy.

    Parameters
    ----------
    table : Table
        The gas's table.
    rho : float or array_like
        The density [kg/m3].
    u : float or array_like
        The internal energy [J/kg].

    Returns
    -------
    float or numpy.ndarray
        The entropy [J/kg/K], with the gas's own zero; NaN outside the table.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> table = tg.cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    >>> state = tg.gas("CF4").state(T=600, p=5e6)
    >>> abs(tg.cfd.entropy(table, state.rho, state.u) - state.s) < 0.1
    True
    """
    return _over(_lookup.entropies, 1, table, rho=rho, u=u)[0]


def energy(table: Table, rho: ArrayLike, p: ArrayLike) -> FloatOrArray:
    """Find the internal energy at which the table gives this pressure.

    Parameters
    ----------
    table : Table
        The gas's table.
    rho : float or array_like
        The density [kg/m3].
    p : float or array_like
        The pressure [Pa].

    Returns
    -------
    float or numpy.ndarray
        The internal energy [J/kg]; NaN outside the table. `thermo` gives that state's status.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> table = cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    >>> round(cfd.thermo(table, 50, cfd.energy(table, rho=50, p=2e6)).p, 3)
    2000000.0
    """
    return _over(_lookup.energies, 1, table, rho=rho, p=p)[0]


def density_and_energy(table: Table, p: ArrayLike, T: ArrayLike) -> tuple[FloatOrArray, FloatOrArray]:
    """Find the state at which the table gives this pressure and temperature.

    Parameters
    ----------
    table : Table
        The gas's table.
    p : float or array_like
        The pressure [Pa].
    T : float or array_like
        The temperature [K].

    Returns
    -------
    rho, u : float or numpy.ndarray
        The density [kg/m3] and the internal energy [J/kg]; NaN outside the table. `thermo` gives that state's
        status.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> table = cfd.table("CF4", T=(290, 900), rho=(0.01, 250))
    >>> rho, u = cfd.density_and_energy(table, p=17e6, T=800)
    >>> round(rho, 1)
    201.5
    """
    rho, u = _over(_lookup.densities_and_energies, 2, table, p=p, T=T)
    return rho, u


def _are_numbers(*kinds: Any) -> bool:
    return all(isinstance(kind, types.Float | types.Integer) for kind in kinds)


# What Numba compiles in place of each function. It is not strict, as a lambda has no annotations to match.


@overload(thermo, jit_options=_lookup.OPTIONS, strict=False)
def _one_thermo(table: Any, rho: Any, u: Any) -> Any:
    if _are_numbers(rho, u):
        return lambda table, rho, u: _lookup.thermo(table, np.float64(rho), np.float64(u))


@overload(transport, jit_options=_lookup.OPTIONS, strict=False)
def _one_transport(table: Any, rho: Any, u: Any) -> Any:
    if _are_numbers(rho, u):
        return lambda table, rho, u: _lookup.transport(table, np.float64(rho), np.float64(u))


@overload(entropy, jit_options=_lookup.OPTIONS, strict=False)
def _one_entropy(table: Any, rho: Any, u: Any) -> Any:
    if _are_numbers(rho, u):
        return lambda table, rho, u: _lookup.entropy(table, np.float64(rho), np.float64(u))


@overload(energy, jit_options=_lookup.OPTIONS, strict=False)
def _one_energy(table: Any, rho: Any, p: Any) -> Any:
    if _are_numbers(rho, p):
        return lambda table, rho, p: _lookup.energy(table, np.float64(rho), np.float64(p))


@overload(density_and_energy, jit_options=_lookup.OPTIONS, strict=False)
def _one_density_and_energy(table: Any, p: Any, T: Any) -> Any:
    if _are_numbers(p, T):
        return lambda table, p, T: _lookup.density_and_energy(table, np.float64(p), np.float64(T))
