"""A drop-in for CoolProp: `import tunnelgas_coolprop as CP`.

Every name that CoolProp knows gets CoolProp's answer. Ours are the names that it does not know, such as
"CF4", any "name:model", and the backend TUNNELGAS.
"""

from . import _real
from ._abstract_state import AbstractState
from ._coolprop_gas import gas
from ._fluid_json import fluid_json, register, write_json
from ._metadata import (
    FluidsList,
    get_aliases,
    get_BibTeXKey,
    get_fluid_param_string,
    get_global_param_string,
    set_reference_state,
    set_reference_stateD,
    set_reference_stateS,
)
from ._props import PhaseSI, Props1SI, PropsSI, PropsSImulti

# Pickles name these by their public place, so that their files can move.
for _public in (
    *(AbstractState, PhaseSI, Props1SI, PropsSI, PropsSImulti, gas, fluid_json, register, write_json),
    *(FluidsList, get_aliases, get_BibTeXKey, get_fluid_param_string, get_global_param_string),
    *(set_reference_state, set_reference_stateD, set_reference_stateS),
):
    _public.__module__ = __name__

_real.complete(__name__)
