"""Where a nozzle's expansion ends."""

from typing import NamedTuple

from .. import flow
from .._base.arrays import Array
from .._base.errors import Errors
from .._state import State
from ..flow._nozzle import expand_to


class Target(NamedTuple):
    name: str  # as `flow.expand` has it
    values: Array
    supersonic: bool = True
    is_exit: bool = False  # of the contour, whose area ratio it then is

    @classmethod
    def first_of(cls, **choices: Array | None) -> "Target | None":
        return next((cls(name, values) for name, values in choices.items() if values is not None), None)

    def reached_from(self, reservoir: State, errors: Errors) -> flow.Stream:
        return expand_to(reservoir, self.name, self.values, errors, self.supersonic)
