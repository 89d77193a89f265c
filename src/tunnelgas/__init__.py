"""Gases for wind tunnels and entry flows, in SI units on a mass basis.

`gas` and `mixture` make a Gas, whose `state` gives every property. `flow` has single nozzles and waves, and
`facility` has whole tunnels and tubes. `cfd` makes tables that a flow solver can call.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import cfd, facility, flow, forms, reports
    from ._api import (
        Gas,
        InputError,
        MissingPropertyError,
        RangeWarning,
        State,
        atmosphere,
        gas,
        gases,
        mixture,
        perfect_gas,
    )
else:

    def __getattr__(name: str) -> object:
        """Load on first use, so that the command can print its help without NumPy."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        api = importlib.import_module("._api", __name__)
        globals()[name] = getattr(api, name, None) or importlib.import_module(f".{name}", __name__)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__version__ = "0.5.0"
__all__ = [
    "Gas",
    "InputError",
    "MissingPropertyError",
    "RangeWarning",
    "State",
    "atmosphere",
    "cfd",
    "facility",
    "flow",
    "forms",
    "gas",
    "gases",
    "mixture",
    "perfect_gas",
    "reports",
]
