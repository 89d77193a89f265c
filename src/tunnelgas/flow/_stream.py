"""Stream: a state with a velocity."""

import math
from typing import TYPE_CHECKING, NoReturn, Self, TypeAlias, TypeVar

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, Index, Value, flatten, is_number, read_only
from .._base.codes import STATUS
from .._base.errors import Errors, Faults, InputError, Mask
from .._base.quantities import FINITE, NOT_NEGATIVE
from .._base.spellings import OUR_SPELLING
from .._state import State, array_of_one, assemble, available, blanked
from ._solving import Solved, only_one, require_state

FLOW_PROPERTIES = ("velocity", "mach", "dynamic_pressure", "unit_reynolds")
_SPELLINGS = {
    **dict.fromkeys(("M", "Ma", "Mach"), "mach"),
    **dict.fromkeys(("U", "V", "v", "speed"), "velocity"),
    "u": "velocity, or .state.u for the internal energy",
    "q": "dynamic_pressure",
    "Re": "unit_reynolds",
}


class Stream:
    """An immutable flow: a state with a velocity.

    Give exactly one of `velocity` and `mach`. Arrays broadcast, and an array of streams can be indexed.

    Parameters
    ----------
    state : State
        The static state.
    velocity : float or array_like, optional
        The speed [m/s].
    mach : float or array_like, optional
        The Mach number.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Raises
    ------
    InputError
        If the speed is negative or not finite.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.atmosphere(30e3), mach=7)
    >>> round(stream.velocity), round(stream.dynamic_pressure)
    (2113, 41092)
    """

    __slots__ = ("_details", "_state", "_velocity")
    _details: dict[str, Value]
    _velocity: Value

    def __init__(
        self,
        state: State,
        velocity: ArrayLike | None = None,
        *,
        mach: ArrayLike | None = None,
        errors: Errors = "raise",
    ) -> None:
        name, value = only_one(velocity=velocity, mach=mach)
        self._state, self._details = require_state(state), {}
        if is_number(value) and 0 <= value < np.inf and errors == "raise" and not state.shape and state.T > 0:
            self._velocity = float(value * state.a if name == "mach" else value)
            return
        shape, (T, speed) = flatten(**{"state": state.T, name: value})
        faults = Faults(shape, errors)
        faults.add(np.isnan(T), lambda i: "the state is NaN")
        faults.require(name, speed, FINITE)
        faults.require(name, speed, NOT_NEGATIVE)
        faults.settle()
        if shape and state.shape == shape and not faults.failed.any():
            self._state = state if errors == "raise" or state._lenient else State(state.gas, state._row, True)
        elif state.shape != shape or errors != "raise":
            rows = [np.broadcast_to(column, shape).flatten() for column in state._row]
            rows[STATUS] = rows[STATUS].astype(np.uint8)
            self._state = assemble(
                state.gas._broadcast(shape), blanked(rows, faults.failed), shape, errors != "raise"
            )
        speed = np.where(faults.failed, np.nan, speed)
        self._velocity = read_only(speed * np.ravel(self._state.a) if name == "mach" else speed, shape)

    @classmethod
    def _of(cls, solved: Solved, **details: Value) -> Self:
        stream = cls.__new__(cls)
        if type(solved.velocity) is float:
            stream._state, stream._velocity, stream._details = solved.state, solved.velocity, details
        else:
            stream.__setstate__((solved.state, solved.velocity, details))
        return stream

    def __getstate__(self) -> tuple[State, Value, dict[str, Value]]:
        return self._state, self._velocity, self._details

    def __setstate__(self, stored: tuple[State, Value, dict[str, Value]]) -> None:
        self._state, velocity, details = stored
        self._velocity = read_only(np.ravel(velocity), self.shape)
        self._details = {name: read_only(np.ravel(values), self.shape) for name, values in details.items()}

    def __repr__(self) -> str:
        words = ""
        if not self.shape:
            words = f" at {self.velocity:g} m/s, Mach {self.mach:g}"
            if "shock_speed" in self._details:
                words += f", behind a shock at {self._details['shock_speed']:g} m/s"
            if "angle" in self._details:
                angle, turn = (np.degrees(self._details[name]) for name in ("angle", "deflection"))
                words += f", turned {turn:g} degrees by a shock at {angle:g} degrees"
        return f"<{type(self).__name__}{words}: {self.state!r}>"

    if not TYPE_CHECKING:  # so that a type checker rejects a misspelt attribute

        def __getattr__(self, name: str) -> NoReturn:
            advice = f"it has state, {', '.join(FLOW_PROPERTIES)}, mass_flux and total_enthalpy"
            if name in _SPELLINGS:
                advice = f"write .{_SPELLINGS[name]}"
            elif name in OUR_SPELLING or hasattr(State, name):
                advice = f"write .state.{OUR_SPELLING.get(name, name)}"
            raise AttributeError(f"a Stream has no {name}; {advice}")

    def to_dict(self) -> dict[str, Array]:
        """Flat columns: the flow's, any shock's, and the state's."""
        columns = available(self, (*FLOW_PROPERTIES, "mass_flux", "total_enthalpy", *self._details))
        return {name: np.ravel(values) for name, values in columns.items()} | self._state.to_dict()

    def __getitem__(self, index: Index) -> Self:
        """The streams at a NumPy index."""
        stream = type(self).__new__(type(self))
        state = self._state[index]
        stream.__setstate__((state, self._velocity[index], {k: v[index] for k, v in self._details.items()}))
        return stream

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of each property; () for a single stream."""
        return self._state.shape

    @property
    def state(self) -> State:
        """The static state."""
        return self._state

    @property
    def velocity(self) -> FloatOrArray:
        """Speed, m/s."""
        return self._velocity

    @property
    def mach(self) -> FloatOrArray:
        """M = velocity / a."""
        return self._velocity / self._state.a

    @property
    def dynamic_pressure(self) -> FloatOrArray:
        """q = rho velocity^2 / 2, Pa."""
        return self._state.rho * self._velocity**2 / 2

    @property
    def mass_flux(self) -> FloatOrArray:
        """rho velocity, kg/m2/s."""
        return self._state.rho * self._velocity

    @property
    def total_enthalpy(self) -> FloatOrArray:
        """h + velocity^2 / 2, J/kg."""
        return self._state.h + self._velocity**2 / 2

    @property
    def unit_reynolds(self) -> FloatOrArray:
        """rho velocity / mu, 1/m."""
        return self.mass_flux / self._state.mu


class TurnedStream(Stream):
    """The Stream behind an oblique shock or on a cone, which also knows its angles.

    Parameters
    ----------
    state : State
        As for a Stream.
    velocity : float or array_like, optional
        As for a Stream [m/s].
    mach : float or array_like, optional
        As for a Stream.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.oblique_shock(stream, deflection=0.1745).angle, 3)
    0.686
    """

    __slots__ = ()

    @property
    def angle(self) -> FloatOrArray:
        """The shock's angle to the oncoming flow, rad."""
        return self._details["angle"]

    @property
    def deflection(self) -> FloatOrArray:
        """The flow's angle to the oncoming flow, rad."""
        return self._details["deflection"]


class ShockedStream(Stream):
    """The Stream behind a travelling shock, seen from the tube, which also knows the shock's speed.

    Parameters
    ----------
    state : State
        As for a Stream.
    velocity : float or array_like, optional
        As for a Stream [m/s].
    mach : float or array_like, optional
        As for a Stream.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> behind = tg.flow.moving_shock(air, mach=2)
    >>> round(behind.shock_speed), round(behind.velocity)
    (694, 434)
    """

    __slots__ = ()

    @property
    def shock_speed(self) -> FloatOrArray:
        """The shock's speed along the tube, m/s."""
        return self._details["shock_speed"]


def require_stream(stream: Stream) -> State:
    """Its state."""
    if not isinstance(stream, Stream):
        raise InputError(f"expected a Stream, such as Stream(state, mach=6), not {stream!r}")
    return stream._state


Station: TypeAlias = State | Stream
SameStation = TypeVar("SameStation", bound=Station)


def state_of(station: Station) -> State:
    return station.state if isinstance(station, Stream) else station


def flat_station(station: SameStation, shape: tuple[int, ...]) -> SameStation:
    """Broadcast to this shape, and made one-dimensional."""
    array: Value = station
    if not station.shape:
        array = array_of_one(state_of(station).gas, state_of(station)._row)
        array = Stream(array, station.velocity, errors="nan") if isinstance(station, Stream) else array
    places = np.arange(math.prod(station.shape)).reshape(station.shape)
    return array[np.unravel_index(np.broadcast_to(places, shape).ravel(), array.shape)]


def shaped_station(station: SameStation, mask: Mask, shape: tuple[int, ...]) -> SameStation:
    """A flat station in this shape, with NaN outside the mask."""
    state = state_of(station)
    rows = state._row if mask.all() else blanked([np.array(column) for column in state._row], ~mask)
    shaped: Value = assemble(state.gas._taking(lambda places: places.reshape(shape)), rows, shape, True)
    if not isinstance(station, Stream):
        return shaped
    details = {name: np.where(mask, values, np.nan) for name, values in station._details.items()}
    stream = type(station).__new__(type(station))
    stream.__setstate__((shaped, np.where(mask, station.velocity, np.nan), details))
    return stream


def merged(mask: Mask, chosen: Stream, other: Stream) -> Stream:
    """The chosen one where the mask holds, and else the other, whose gas it has."""
    rows = (np.where(mask, *columns) for columns in zip(chosen.state._row, other.state._row, strict=True))
    return Stream(
        State(other.state.gas, tuple(rows)), np.where(mask, chosen.velocity, other.velocity), errors="nan"
    )
