"""A wall's flow in two dimensions is in equilibrium. This says how far a hot one is from that."""

from ..._base.errors import InputError, quietly
from ..._models.kinetics import has_reactions
from ..._solvers import model_of
from ..._state import State
from .._nozzle import expand
from ._contour import Nozzle

_COLD = 1000.0  # K; from a colder reservoir, freezing moves T by a few percent at most
_DESERVES_WARNING = 0.05


def freezing_caution(reservoir: State, nozzle: Nozzle) -> list[str]:
    """From two inviscid flows in one dimension, in equilibrium and at finite rates."""
    from .._relaxing import relaxing_expansion  # which imports this package's Nozzle

    if not (reservoir.T > _COLD and reservoir.gas.reacts and has_reactions(model_of(reservoir.gas))):
        return []
    try:
        with quietly():
            settled = expand(reservoir, area_ratio=nozzle.area_ratio).state.T
            share = relaxing_expansion(reservoir, nozzle).stream().state.T / settled
    except InputError:
        return ["this flow is in equilibrium, but a real nozzle freezes, and is colder"]
    if share > 1 - _DESERVES_WARNING:
        return []
    return [
        f"this flow is in equilibrium, but a real one freezes and leaves about {100 * (1 - share):.0f} % "
        "colder, at a higher Mach number; a tunnel with this wall follows that, in one dimension"
    ]
