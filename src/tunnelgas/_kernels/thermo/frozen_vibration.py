"""A pure gas whose vibration may be held: all of its ideal cv beyond a rigid molecule's."""

from ..._engine.language import log, routine
from ..model import VIBRATION_HELD, Point, TransportRow, with_vibration, without_vibration
from ..transport.cold import transport_pure
from .ideal import ideal_part
from .pure import Pure, classify_pure, evaluate_pure


@routine
def pure_vibration(gas: Pure, T: float) -> Point:
    """Its u, s and cv."""
    log_T, R, rigid = log(T), gas.R, gas.rigid_cv + 1
    cp, h, s = ideal_part(gas.ideal, T, log_T)
    return Point(0.0, R * T * (h - rigid), R * (s - rigid * log_T), 0.0, 0.0, R * (cp - rigid))


@routine
def evaluate_frozen(gas: Pure, T: float, rho: float) -> Point:
    point = evaluate_pure(gas, T, rho)
    return with_vibration(point, pure_vibration(gas, T), gas.held) if gas.held[VIBRATION_HELD] else point


@routine
def classify_frozen(gas: Pure, T: float, rho: float, point: Point) -> int:
    return classify_pure(gas, T, rho, evaluate_pure(gas, T, rho))


@routine
def transport_frozen(gas: Pure, T: float, rho: float, cv: float) -> TransportRow:
    row = transport_pure(gas, T, rho, 0.0)
    return without_vibration(row, pure_vibration(gas, T).cv) if gas.held[VIBRATION_HELD] else row
