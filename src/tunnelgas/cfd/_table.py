"""What a table holds: cubic B-splines in density and energy, on uneven knots.

The leading bits of a float number its bin, and an array gives each bin's cell. So a look-up needs no search
and no logarithm. The bits only find the cell: as a coordinate, their slope halves at each power of two.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Array, FloatOrArray, Value
from .._base.errors import InputError

GOOD, DOUBTFUL, OUTSIDE = range(3)
RHO_BITS, U_BITS = 44, 42  # those that are dropped, which leaves 256 and 1024 bins an octave
LOWEST, LOWEST_GOOD, HIGHEST = range(3)  # the columns of `limits`
P_OVER_RHO, TEMPERATURE = range(2)  # the fields of `main`
ENTROPY, VISCOSITY, CONDUCTIVITY = range(3)  # those of `extra`
_FORMAT = 1


def bin_of(x: float, bits: int) -> int:
    return int(np.float64(x).view(np.uint64)) >> bits


def bin_starts(bins: Value, bits: int) -> Array:
    return (np.asarray(bins, np.uint64) << np.uint64(bits)).view(np.float64)


class Axis(NamedTuple):
    first_bin: np.uint64
    cells: NDArray[np.uint16]  # by bin
    cubics: Array  # by cell: its start, then its four B-splines as cubics in the distance from that

    @classmethod
    def of(cls, knots: Array, bits: int) -> "Axis":
        """The knots lie on the edges of bins."""
        from scipy.interpolate import BSpline

        starts, first = knots[3:-4], bin_of(knots[0], bits)
        edges = bin_starts(np.arange(first, bin_of(knots[-1], bits)), bits)
        # B-splines four apart never overlap, so four sums hold them all.
        sums = BSpline(knots, np.eye(4)[np.arange(len(knots) - 4) % 4], 3)
        powers = np.stack([sums(starts, order) / math.factorial(order) for order in range(4)], axis=-1)
        cell = np.arange(len(starts))[:, None]
        cubics = powers[cell, (cell + np.arange(4)) % 4].reshape(len(starts), 16)
        cells = np.searchsorted(starts, edges, "right") - 1
        return cls(np.uint64(first), cells.astype(np.uint16), np.column_stack([starts, cubics]))


class Errors(NamedTuple):
    p: float = math.nan
    T: float = math.nan
    a: float = math.nan
    mu: float = math.nan
    k: float = math.nan


class Table(NamedTuple):
    """A gas as smooth functions of density and internal energy, made by `table`.

    Pass it to your `numba.njit` function as an argument. It pickles. Its other fields hold the splines.

    Attributes
    ----------
    T_range : tuple of float
        The temperatures that it covers [K].
    rho_range : tuple of float
        The densities that it covers [kg/m3].
    errors : tuple of float
        The worst relative errors measured at good states, named `p`, `T`, `a`, `mu` and `k`.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> table = cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    >>> table.name, table.errors.a < 1e-4
    ('CF4:real', True)
    """

    T_range: tuple[float, float]
    rho_range: tuple[float, float]
    errors: Errors
    label: bytes  # the gas's name, as Numba takes bytes far more quickly than text
    R: float
    shift: float  # added to u, which makes it positive for the bins
    rho_axis: Axis
    u_axis: Axis
    limits: Array  # of u, by bin of density
    main: Array  # B-spline coefficients by density, energy and field
    extra: Array  # likewise, of s + R ln rho, mu and k; the last two are NaN if the gas lacks them

    @property
    def name(self) -> str:
        """The name of its gas."""
        return self.label.decode()

    @property
    def has_transport(self) -> bool:
        """Whether it holds viscosity and conductivity."""
        return not math.isnan(self.extra[0, 0, VISCOSITY])

    @property
    def nbytes(self) -> int:
        """The size of its arrays, in bytes."""
        arrays = *self.rho_axis, *self.u_axis, self.limits, self.main, self.extra
        return sum(array.nbytes for array in arrays)

    def __repr__(self) -> str:
        (cold, hot), (thin, dense) = self.T_range, self.rho_range
        return f"<Table of {self.name}: {cold:g}-{hot:g} K, {thin:g}-{dense:g} kg/m3>"

    def __reduce__(self) -> tuple[object, ...]:
        plain = {name: tuple(getattr(self, name)) for name in ("errors", "rho_axis", "u_axis")}
        return _unpickle, (_FORMAT, self._asdict() | plain)


def _unpickle(stored_format: int, fields: dict[str, Any]) -> Table:
    """Pickles name this."""
    if stored_format != _FORMAT:
        raise InputError(f"this table has format {stored_format}, which needs a later tunnelgas")
    table = Table(**fields)
    return table._replace(
        errors=Errors(*table.errors), rho_axis=Axis(*table.rho_axis), u_axis=Axis(*table.u_axis)
    )


class Thermo(NamedTuple):
    """What `thermo` gives: numbers, or arrays of its inputs' shape.

    Attributes
    ----------
    p : float or numpy.ndarray
        The pressure [Pa].
    T : float or numpy.ndarray
        The temperature [K].
    a : float or numpy.ndarray
        The sound speed [m/s], from a^2 = dp_drho_u + p dp_du / rho^2.
    dp_drho_u : float or numpy.ndarray
        The slope of p with density at constant internal energy [m2/s2].
    dp_du : float or numpy.ndarray
        The slope of p with internal energy at constant density [kg/m3].
    status : int or numpy.ndarray
        0 is good. 1 is doubtful: the vapour is supersaturated, or so near the critical point that the table
        may miss its tolerance. 2 is outside the table or the gas, and every value is then NaN.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> cfd.thermo(cfd.table("N2", T=(200, 900), rho=(0.1, 10)), rho=50, u=2e5)
    Thermo(p=nan, T=nan, a=nan, dp_drho_u=nan, dp_du=nan, status=2)
    """

    p: FloatOrArray
    T: FloatOrArray
    a: FloatOrArray
    dp_drho_u: FloatOrArray
    dp_du: FloatOrArray
    status: Value
