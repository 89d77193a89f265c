"""How the results are pickled."""

import numpy as np

from ..._base.errors import InputError

_FORMAT = 1


class Stored:
    """A frozen dataclass whose arrays are read-only, and whose pickles carry the number of their format."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __getstate__(self) -> tuple[int, dict[str, object]]:
        return _FORMAT, vars(self)

    def __setstate__(self, stored: tuple[int, dict[str, object]]) -> None:
        if stored[0] > _FORMAT:
            raise InputError(
                f"this {type(self).__name__} was stored by a later tunnelgas; upgrade to read it"
            )
        vars(self).update(stored[1])
        self.__post_init__()
