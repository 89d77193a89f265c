"""The functions and classes that `tunnelgas` exports."""

from ._base.errors import InputError, MissingPropertyError, RangeWarning
from ._gas import Gas
from ._gases.atmosphere import atmosphere
from ._gases.catalog import gas, gases, perfect_gas
from ._gases.mixing import mixture
from ._state import State

__all__ = [
    "Gas",
    "InputError",
    "MissingPropertyError",
    "RangeWarning",
    "State",
    "atmosphere",
    "gas",
    "gases",
    "mixture",
    "perfect_gas",
]

# Pickles and tracebacks name these by their public place, so that their files can move.
for _public in __all__:
    globals()[_public].__module__ = "tunnelgas"
