"""A drop-in for CoolProp: `import tunnelgas_coolprop as CP`.

Our gases are answered here. Every other fluid, backend, function and constant is the real CoolProp's.
"""

import sys
from typing import Any

from . import _real
from ._abstract_state import AbstractState
from ._coolprop_gas import gas
from ._fluid_json import fluid_json, register, write_json
from ._high_level import PhaseSI, Props1SI, PropsSI, get_fluid_param_string, set_reference_state

_OURS = (
    AbstractState,
    PhaseSI,
    Props1SI,
    PropsSI,
    fluid_json,
    gas,
    get_fluid_param_string,
    register,
    set_reference_state,
    write_json,
)
# Pickles name these by their public place, so that their files can move.
for _public in _OURS:
    _public.__module__ = __name__

# Scripts reach the same names as CoolProp.X and as CoolProp.CoolProp.X.
CoolProp = sys.modules[f"{__name__}.CoolProp"] = sys.modules[__name__]


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return sorted({*_real.public_names(), *(public.__name__ for public in _OURS)})
    value = globals()[name] = _real.attribute(__name__, name)
    return value
