"""Stream: a state with a velocity."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value, frozen
from .._constants import SLACK
from .._errors import Errors, InputError
from .._state import State
from ._batch import Batch, only_one


class Stream:
    """An immutable flow: `Stream(state, velocity=3000)` or `Stream(state, mach=6)`. Arrays broadcast."""

    __slots__ = ("_details", "_state", "_velocity")
    _details: dict[str, Value]

    def __init__(
        self,
        state: State,
        velocity: ArrayLike | None = None,
        *,
        mach: ArrayLike | None = None,
        errors: Errors = "raise",
    ) -> None:
        name, value = only_one(velocity=velocity, mach=mach)
        batch = Batch(state, errors, **{name: value})
        (speed,) = batch.inputs
        batch.require(speed >= 0, name, speed, "must be 0 or more")
        batch.settle()
        self._state = state if state.shape == batch.shape and errors == "raise" else batch.shaped(batch.state)
        self._velocity = frozen(batch.live(speed * batch.state.a if name == "mach" else speed), batch.shape)
        self._details = {}

    @classmethod
    def _result(cls, batch: Batch, state: State, velocity: Array, **details: Array) -> Self:
        """From a solver's flat arrays; this raises or warns as the call requires."""
        stream = cls.__new__(cls)
        final = batch.final_state(state)
        stream.__setstate__((final, batch.live(velocity), {k: batch.live(v) for k, v in details.items()}))
        return stream

    def __getstate__(self) -> tuple[Any, ...]:
        return self._state, self._velocity, self._details

    def __setstate__(self, stored: tuple[Any, ...]) -> None:
        self._state, velocity, details = stored
        self._velocity = frozen(np.ravel(velocity), self.shape)
        self._details = {name: frozen(np.ravel(values), self.shape) for name, values in details.items()}

    def __repr__(self) -> str:
        speed = "" if self.shape else f" at {self.velocity:g} m/s, Mach {self.mach:g}"
        return f"<Stream{speed}: {self.state!r}>"

    def __getitem__(self, index: Any) -> Self:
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
    def velocity(self) -> Value:
        """Speed, m/s."""
        return self._velocity

    @property
    def mach(self) -> Value:
        """M = velocity / a."""
        return self._velocity / self._state.a

    @property
    def dynamic_pressure(self) -> Value:
        """q = rho velocity^2 / 2, Pa."""
        return self._state.rho * self._velocity**2 / 2

    @property
    def mass_flux(self) -> Value:
        """rho velocity, kg/m2/s."""
        return self._state.rho * self._velocity

    @property
    def total_enthalpy(self) -> Value:
        """h + velocity^2 / 2, J/kg."""
        return self._state.h + self._velocity**2 / 2

    @property
    def unit_reynolds(self) -> Value:
        """rho velocity / mu, 1/m."""
        return self.mass_flux / self._state.mu


class TurnedStream(Stream):
    """The flow behind an oblique shock, or on a cone."""

    __slots__ = ()

    @property
    def angle(self) -> Value:
        """The shock's angle to the oncoming flow, rad."""
        return self._details["angle"]

    @property
    def deflection(self) -> Value:
        """The flow's angle to the oncoming flow, rad."""
        return self._details["deflection"]


class ShockedStream(Stream):
    """The flow behind a travelling shock, seen from the tube."""

    __slots__ = ()

    @property
    def shock_speed(self) -> Value:
        """The shock's speed along the tube, m/s."""
        return self._details["shock_speed"]


def batch_of(stream: Stream, errors: Errors, **inputs: ArrayLike) -> Batch:
    """A Batch whose first input is the stream's velocity."""
    if not isinstance(stream, Stream):
        raise InputError(f"expected a Stream, such as Stream(state, mach=6), not {stream!r}")
    return Batch(stream.state, errors, velocity=stream.velocity, **inputs)


def require_supersonic(batch: Batch, velocity: Array, wave: str) -> Array:
    """The Mach number: 1 or more, or NaN where the call has failed."""
    a = batch.state.a
    batch.add(
        ~(velocity * SLACK >= a),
        lambda i: (
            f"{wave} needs a Mach number of 1 or more ({a[i]:g} m/s); this one is {velocity[i] / a[i]:g}"
        ),
    )
    return batch.live(np.maximum(velocity / a, 1))
