"""Profile: a relaxing flow along x."""

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, Value, as_floats, read_only
from .._base.caching import cached_property
from .._base.errors import InputError
from .._gas import Gas
from .._kernels.flow.relaxing import FLOW
from .._models.frozen import FrozenModel
from .._models.kinetics import count_of, mechanism_of
from .._solvers import model_of, quiet_state
from ._stream import Stream

FORMAT = 2  # of pickles; in format 1 the molecules' electronic energy was at T, not at Tv


def lagging_gas(gas: Gas, amounts: Array, Tv: dict[str, Array], T: Array, stored_format: int = FORMAT) -> Gas:
    """With these amounts of its mechanism's species, along the last axis, and these Tv.

    Where a Tv is NaN, the vibration is free. Pickles name this.
    """
    mechanism, shape = mechanism_of(model_of(gas)), np.shape(T)
    flat_amounts, flat_T = np.reshape(amounts, (np.size(T), len(mechanism.species))), np.ravel(T)
    flat_Tv = {name: np.ravel(values) for name, values in Tv.items()}
    if stored_format == FORMAT:
        rows = np.ascontiguousarray(mechanism.rows(flat_amounts, flat_Tv, flat_T))
    else:
        from .._stored import lagging_rows

        rows = np.ascontiguousarray(lagging_rows(mechanism, flat_amounts, flat_Tv, flat_T))
    if Tv and (free := np.isnan(next(iter(flat_Tv.values())))).any():
        rows[free] = mechanism.rows(flat_amounts[free], {}, flat_T[free])
    model = FrozenModel(mechanism.model, rows, np.arange(len(flat_T)).reshape(shape), f"{gas.name}, frozen")
    return Gas(model, (lagging_gas, (gas, flat_amounts, flat_Tv, flat_T, stored_format)))


def held_gas(gas: Gas, amounts: Array, Tv: dict[str, Array], T: Array) -> Gas:
    """Pickles of format 1 name this."""
    return lagging_gas(gas, amounts, Tv, T, 1)


def stream_of(gas: Gas, groups: dict[str, int], rows: Array, stored_format: int = FORMAT) -> Stream:
    """From unknowns along the last axis. It does not warn, and is NaN where they are."""
    rho, T, velocity = np.exp(rows[..., 0]), np.exp(rows[..., 1]), rows[..., 2]
    Tv = {name: np.exp(rows[..., FLOW + group]) for name, group in groups.items()}
    amounts = np.maximum(rows[..., FLOW + count_of(groups) :], 0)
    with np.errstate(all="ignore"):
        lagging = lagging_gas(gas, amounts, Tv, T, stored_format)
        return Stream(quiet_state(lagging, "nan", T=T, rho=rho), velocity, errors="nan")


class Profile:
    """A flow at finite rates, at the places `x`.

    `relaxing_expansion` and `relaxing_shock` make one. Each property is a float or an array, as `x` is.

    Parameters
    ----------
    *stored
        Filled in by the functions that make flows.

    Attributes
    ----------
    x : float or numpy.ndarray
        The places along the axis [m].

    Examples
    --------
    >>> import tunnelgas as tg
    >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
    >>> run = tg.flow.relaxing_expansion(tg.gas("N2").state(T=2500, p=2e6), nozzle)
    >>> round(run.at(0.4).mach, 1)
    4.9
    """

    def __init__(self, *stored: Value) -> None:
        if len(stored) == 5:
            from .._stored import profile_arguments

            stored = profile_arguments(stored)
        # The places and rows are the whole solution, which is finer than x.
        self._gas, self._groups, self._places, self._rows, x, self._format = stored
        self.x: FloatOrArray = read_only(np.array(x).ravel(), np.shape(x))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._gas, self._groups, self._places, self._rows, self.x, self._format)

    def __repr__(self) -> str:
        return f"<Profile of {self._gas.name} at {np.size(self.x)} places, ending in {self.stream()!r}>"

    def at(self, x: ArrayLike) -> "Profile":
        """Give the same flow at other places.

        Parameters
        ----------
        x : float or array_like
            The places [m], within the flow's length.

        Returns
        -------
        Profile
            The flow there.

        Raises
        ------
        InputError
            If a place is beyond either end.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
        >>> run = tg.flow.relaxing_expansion(tg.gas("N2").state(T=2500, p=2e6), nozzle)
        >>> run.at([0.0, 0.4]).T.round(-1)
        array([2140.,  440.])
        """
        places, (first, last) = as_floats("x", x), self._places[[0, -1]]
        if (outside := ~((places >= first) & (places <= last))).any():
            place = places[outside].flat[0]
            words = f"x = {place:g} m must be from {first:g} to {last:g} m"
            raise InputError(words, "x", place, np.clip(place, first, last))
        return Profile(self._gas, self._groups, self._places, self._rows, places, self._format)

    @property
    def _rows_at_x(self) -> Array:
        known = np.searchsorted(self._places, self.x)
        if np.array_equal(self._places[known], self.x):
            return self._rows[known]
        from scipy.interpolate import PchipInterpolator

        near = slice(max(np.min(known) - 2, 0), np.max(known) + 2)  # all that bear on these places
        with np.errstate(all="ignore"):
            return PchipInterpolator(self._places[near], self._rows[near])(self.x)

    @cached_property
    def _stream(self) -> Stream:
        return stream_of(self._gas, self._groups, self._rows_at_x, self._format)

    def stream(self, x: ArrayLike | None = None) -> Stream:
        """Give the flow as a Stream, of a gas that is frozen as it is there.

        Parameters
        ----------
        x : float or array_like, optional
            The places [m]; by default the last.

        Returns
        -------
        Stream
            The flow there, for use in `pitot_pressure`, `normal_shock` and the like.

        Raises
        ------
        InputError
            If a place is beyond either end.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
        >>> run = tg.flow.relaxing_expansion(tg.gas("N2").state(T=2500, p=2e6), nozzle)
        >>> round(tg.flow.pitot_pressure(run.stream()), -3)
        32000.0
        """
        return self.at(np.ravel(self.x)[-1] if x is None else x)._stream

    @property
    def T(self) -> FloatOrArray:
        """The temperature of translation and rotation, K."""
        return self._stream.state.T

    @property
    def p(self) -> FloatOrArray:
        """Pressure, Pa."""
        return self._stream.state.p

    @property
    def rho(self) -> FloatOrArray:
        """Density, kg/m3."""
        return self._stream.state.rho

    @property
    def velocity(self) -> FloatOrArray:
        """Velocity, m/s."""
        return self._stream.velocity

    @property
    def mach(self) -> FloatOrArray:
        """The Mach number, on the frozen sound speed."""
        return self._stream.mach

    @property
    def Tv(self) -> Mapping[str, FloatOrArray]:
        """Each molecule's vibrational temperature, K."""
        columns = {
            name: FLOW + self._groups.get(name, 1 - FLOW)
            for name in mechanism_of(model_of(self._gas)).molecules
        }
        rows: Value = self._rows_at_x
        return MappingProxyType({name: np.exp(rows[..., i]) for name, i in columns.items()})

    @property
    def mass_fractions(self) -> Mapping[str, FloatOrArray]:
        """Mass fraction by species name."""
        return self._stream.state.mass_fractions

    @property
    def mole_fractions(self) -> Mapping[str, FloatOrArray]:
        """Mole fraction by species name."""
        return self._stream.state.mole_fractions

    def to_dict(self) -> dict[str, Array]:
        """Flat columns. Tv_ is a molecule's vibrational temperature, and x_ a mole fraction."""
        columns = {name: getattr(self, name) for name in ("x", "T", "p", "rho", "velocity", "mach")}
        columns |= {
            f"Tv_{name}": values for name, values in self.Tv.items()
        } | self._stream.state._fraction_columns()
        return {name: np.ravel(values) for name, values in columns.items()}
