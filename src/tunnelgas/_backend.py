"""The one door: all that the packages above the library may use beyond its public names.

It may change in any release. The declarations load at once. The rest loads on first use, so that the command
can print its help without NumPy.
"""

import importlib
from typing import TYPE_CHECKING

from ._base import machines
from ._base.machines import *
from ._base.quantities import *

if TYPE_CHECKING:
    from ._base.files import Content, declare_input, guarding, write_files
    from ._gas_access import *
    from ._stored import abstract_state_items
    from .facility._entry_speeds import flight_ratios
    from .facility._entry_tunnels import Tunnels
    from .facility._test_time import head_time, viscous_slug
    from .flow._precompile import precompile
else:
    _HOMES = {
        **dict.fromkeys(("Content", "declare_input", "guarding", "write_files"), "._base.files"),
        "abstract_state_items": "._stored",
        "Tunnels": ".facility._entry_tunnels",
        "flight_ratios": ".facility._entry_speeds",
        "head_time": ".facility._test_time",
        "viscous_slug": ".facility._test_time",
        "precompile": ".flow._precompile",
    }

    def __getattr__(name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(_HOMES.get(name, "._gas_access"), __package__), name)
