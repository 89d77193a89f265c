"""A drop-in for CoolProp: `import tunnelgas_coolprop.extended as CP`.

Every name that CoolProp knows gets CoolProp's answer. Ours are the names that it does not know, such as
"CF4", any "name:model", and the backend TUNNELGAS.
"""

from . import _abstract_state, _extrapolation, _front, _names, _real
from ._coolprop_gas import gas as gas
from ._fluid_json import fluid_json as fluid_json
from ._fluid_json import register as register
from ._fluid_json import write_json as write_json
from ._metadata import FluidsList as FluidsList
from ._metadata import get_aliases as get_aliases
from ._metadata import get_BibTeXKey as get_BibTeXKey
from ._metadata import get_global_param_string as get_global_param_string
from ._metadata import set_reference_stateD as set_reference_stateD
from ._metadata import set_reference_stateS as set_reference_stateS
from ._props import PropsSImulti as PropsSImulti

PropsSI, Props1SI, PhaseSI, set_reference_state, get_fluid_param_string = _front.functions(
    _names.extended, __name__
)


class AbstractState(_abstract_state.AbstractState):
    """AbstractState("TUNNELGAS", "CF4"). Any other backend gives the real CoolProp's object."""

    _lookup = staticmethod(_names.extended)
    _their_state = staticmethod(_extrapolation.their_state)


_real.complete(__name__)
