"""Gases for wind tunnels and entry flows, in SI units on a mass basis."""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from . import forms, reports
from ._base.errors import InputError, MissingPropertyError, RangeWarning
from ._gas import Gas
from ._gases.atmosphere import atmosphere
from ._gases.catalog import gas, perfect_gas
from ._gases.mixing import mixture
from ._state import State

if TYPE_CHECKING:
    from . import facility, flow
else:

    def __getattr__(name: str) -> Any:
        """On first use, which keeps the import quick."""
        if name not in ("facility", "flow"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return importlib.import_module(f".{name}", __name__)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__version__ = "0.4.0"
__all__ = [
    "Gas",
    "InputError",
    "MissingPropertyError",
    "RangeWarning",
    "State",
    "atmosphere",
    "facility",
    "flow",
    "forms",
    "gas",
    "mixture",
    "perfect_gas",
    "reports",
]

# Pickles and tracebacks name these by their public place, so that their files can move.
for _public in (
    Gas,
    InputError,
    MissingPropertyError,
    RangeWarning,
    State,
    atmosphere,
    gas,
    mixture,
    perfect_gas,
):
    _public.__module__ = __name__

# Releases 0.1 and 0.2 wrote these modules' names into pickles.
for _old, _new in (("_forms", "forms._thermo"), ("_transport", "forms._transport")):
    sys.modules[f"{__name__}.{_old}"] = sys.modules[f"{__name__}.{_new}"]
