"""The nozzle of an expansion tunnel, which has no throat: a cone that widens a supersonic stream."""

import math

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import Mask, ReasonLog
from .._models.kinetics import has_reactions
from .._solvers import model_of
from ..flow._relaxation import Relaxation
from ..flow._sweeps import in_pieces, swept
from ._freezing import MATTERS, held
from ._nozzle import TYPICAL_ANGLE, fallen_back
from ._run import Run

_TYPICAL_BORE = 0.085  # m; that of the X2 tube
_AT_ONCE = 64  # nozzles that one thread marches together
_SIZES = {
    (False, False): "given",
    (True, False): "bore assumed",
    (False, True): "angle assumed",
    (True, True): "assumed",
}


def _could_freeze(inlet: flow.Stream, free: flow.Stream, area_ratio: Array) -> Mask:
    """Where the gas would be colder than the `free` stream in equilibrium, if it were frozen at the inlet."""
    gas = inlet.state.gas
    if not (gas.reacts and has_reactions(model_of(gas))):
        return np.zeros(len(area_ratio), bool)
    frozen = flow.Stream(held(inlet.state), inlet.velocity, errors="nan")
    return ~(flow.area_change(frozen, area_ratio, errors="nan").state.T > (1 - MATTERS) * free.state.T)


def _exit_rows(rates: Relaxation, inlet: flow.Stream, ratio: Array, length: Array, log: ReasonLog) -> Array:
    """NaN where the `length` is, and where a flow fails."""
    rows = np.full((len(ratio), rates.width), np.nan)
    pieces = in_pieces(length > 0, _AT_ONCE)

    def solved(some: list[int]) -> tuple[Array, ReasonLog]:
        own = ReasonLog()
        return rates.cone_exits(inlet[some], ratio[some], length[some], rates.factor(1.0, None), own), own

    for some, (found, own) in zip(pieces, swept(solved, pieces, "nozzles"), strict=True):
        rows[some] = found
        log.take_piece(own, some)
    return rows


def through_nozzle(run: Run, inlet: flow.Stream) -> flow.Stream:
    """The flow at its exit: at finite rates if those were asked for, or if freezing could matter."""
    given, log = run.given, ReasonLog()
    ratio, size = given.area_ratio, {"diameter": given.diameter, "half_angle": given.half_angle}
    free = flow.area_change(inlet, ratio, errors=run.log.renaming(ratio="area_ratio"))
    if given.finite_rate is not None and not given.finite_rate:
        run.refuse("`finite_rate` is turned off", **size)
        return free
    is_asked = bool(given.finite_rate) or any(value is not None for value in size.values())
    widens = (ratio > 1) & (inlet.mach > 1) & (free.mach > 1)
    relaxes = widens if is_asked else widens & _could_freeze(inlet, free, ratio)
    if is_asked:
        words = "the flow is in equilibrium, as only a supersonic stream that widens is taken at finite rates"
        run.caution(~widens, lambda i: words)
    if not relaxes.any():
        return free
    bore = np.full(run.size, _TYPICAL_BORE) if given.diameter is None else given.diameter
    angle = np.full(run.size, TYPICAL_ANGLE) if given.half_angle is None else given.half_angle
    length = np.where(relaxes, bore / 2 * (np.sqrt(ratio) - 1) / np.tan(angle), math.nan)
    rates = Relaxation(inlet.state.gas, None, "separate")
    rows = _exit_rows(rates, inlet, ratio, length, log)
    if not is_asked:
        relaxes &= ~fallen_back(free, log, run.log, has_contour=False)
    run.log.take(log, relaxes)
    stream = rates.stream(rows, free, ~relaxes)
    run.add(None, **rates.vibrational_temperatures(rows, stream.state.T))
    words_by_condition = np.full(run.size, _SIZES[given.diameter is None, given.half_angle is None], object)
    run.add(relaxes, diameter=bore, half_angle=angle, nozzle_size=words_by_condition)
    return stream
