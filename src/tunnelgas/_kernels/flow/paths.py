"""What an isentrope of a heavy, dense vapour passes through on its way."""

from ..._base.codes import SUPERSATURATED
from ..._engine.language import kernel, log, maximum, minimum, routine
from ..flash import Row
from ..model import ModelRecord
from .isentrope import STEP, line_through, state_at
from .problem import NEAR_DOME, sound_speed

CROSSES_DOME, NONCLASSICAL = 1, 2


@kernel
def _may_pass(model: ModelRecord, dense: Row, thin: Row) -> bool:
    """Only a gas of many atoms has a dome that leans over, so that an isentrope can come out of it again."""
    return (
        1.1 * model.T_liquid > thin.T and dense.rho > NEAR_DOME * model.rho_ceiling and dense.cv > 5 * model.R
    )


@routine
def along_isentrope(model: ModelRecord, first: Row, second: Row) -> int:
    """NONCLASSICAL is a negative fundamental derivative, where rho a rises as the gas expands."""
    dense, thin = (first, second) if first.rho > second.rho else (second, first)
    if not (model.T_liquid > 0 and _may_pass(model, dense, thin)):
        return 0
    line, end = line_through(model, dense, 0.0), log(dense.T / thin.T)
    x, caution, impedance = (
        maximum(log(dense.T / (1.1 * model.T_liquid)), 0.0),
        0,
        dense.rho * sound_speed(dense),
    )
    while x < end:
        x = minimum(x + STEP * line.grueneisen, end)
        state = state_at(line, x)[0]
        if not state.T > 0 or state.status & SUPERSATURATED:
            caution |= CROSSES_DOME
        elif state.rho * sound_speed(state) > impedance * (1 + 1e-9):
            caution |= NONCLASSICAL
        if state.rho < NEAR_DOME * model.rho_ceiling:
            break
        impedance = state.rho * sound_speed(state)
    return caution & ~CROSSES_DOME if (dense.status | thin.status) & SUPERSATURATED else caution
