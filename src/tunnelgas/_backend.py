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
    from .cfd._region import Nodes, Region, is_stable, split, warn_of_doubts
    from .cfd._table import RHO_BITS, U_BITS
    from .facility._entry_speeds import flight_ratios
    from .facility._entry_tunnels import Tunnels
    from .facility._test_time import head_time, viscous_slug
    from .flow._precompile import precompile
else:
    _NAMES_BY_MODULE = {  # any other name is one of _gas_access
        "._base.files": ("Content", "declare_input", "guarding", "write_files"),
        "._stored": ("abstract_state_items",),
        ".cfd._region": ("Nodes", "Region", "is_stable", "split", "warn_of_doubts"),
        ".cfd._table": ("RHO_BITS", "U_BITS"),
        ".facility._entry_speeds": ("flight_ratios",),
        ".facility._entry_tunnels": ("Tunnels",),
        ".facility._test_time": ("head_time", "viscous_slug"),
        ".flow._precompile": ("precompile",),
    }

    def __getattr__(name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = next((module for module, names in _NAMES_BY_MODULE.items() if name in names), "._gas_access")
        return getattr(importlib.import_module(module, __package__), name)
