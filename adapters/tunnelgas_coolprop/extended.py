"""The same drop-in as `tunnelgas_coolprop`, under a second name."""

from . import AbstractState as AbstractState
from . import FluidsList as FluidsList
from . import PhaseSI as PhaseSI
from . import Props1SI as Props1SI
from . import PropsSI as PropsSI
from . import PropsSImulti as PropsSImulti
from . import _real
from . import fluid_json as fluid_json
from . import gas as gas
from . import get_aliases as get_aliases
from . import get_BibTeXKey as get_BibTeXKey
from . import get_fluid_param_string as get_fluid_param_string
from . import get_global_param_string as get_global_param_string
from . import register as register
from . import set_reference_state as set_reference_state
from . import set_reference_stateD as set_reference_stateD
from . import set_reference_stateS as set_reference_stateS
from . import write_json as write_json

_real.complete(__name__)
