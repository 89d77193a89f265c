"""How the results are pickled."""

from typing import ClassVar

import numpy as np

from .._base.errors import InputError


class Stored:
    """A frozen dataclass whose arrays are read-only, and whose pickles carry the number of their format."""

    _format: ClassVar[int] = 2

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __getstate__(self) -> tuple[int, dict[str, object]]:
        return self._format, vars(self)

    def __setstate__(self, stored: tuple[int, dict[str, object]]) -> None:
        if stored[0] > self._format:
            raise InputError(
                f"this {type(self).__name__} was stored by a later tunnelgas; upgrade to read it"
            )
        vars(self).update(stored[1])
        if stored[0] < self._format:
            from .._stored import nozzle_fields  # the only results that have had a second format

            vars(self).update(nozzle_fields(self))
        self.__post_init__()
