"""CoolProp with our gases, in which the bare names Air, CO2, R12, R14 and R116 are ours too.

New programs should `import tunnelgas_coolprop.extended as CP`, which changes none of CoolProp's answers.
"""

from . import _front, _names, _real
from . import extended as extended
from ._abstract_state import AbstractState
from ._coolprop_gas import gas
from ._fluid_json import fluid_json, register, write_json
from ._metadata import (
    FluidsList,
    get_aliases,
    get_BibTeXKey,
    get_global_param_string,
    set_reference_stateD,
    set_reference_stateS,
)
from ._names import SharedNameWarning
from ._props import PropsSImulti

PropsSI, Props1SI, PhaseSI, set_reference_state, get_fluid_param_string = _front.functions(
    _names.top_level, __name__
)

# Pickles name these by their public place, so that their files can move.
for _public in (
    *(AbstractState, PropsSImulti, SharedNameWarning, gas, fluid_json, register, write_json),
    *(FluidsList, get_global_param_string),
    *(get_aliases, get_BibTeXKey, set_reference_stateD, set_reference_stateS),
):
    _public.__module__ = __name__

_real.complete(__name__)
