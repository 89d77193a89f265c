"""First guesses for the flash. They only spare iterations: no result depends on them beyond rounding."""

import math

from ..._base.codes import ENTROPY
from ..._engine.language import blocks, clip, exp, kernel, log, routine, total
from ..model import ModelRecord, departure
from ..thermo.residual import IDEAL
from .reacting import Reacting, density_at, density_from_last, ideal_point, is_next_to

# A reacting gas keeps a coarse table in ln T and ln p, whose nodes are solved when first needed.
T_NODES, P_NODES = 129, 24
_LOWEST_LOG_P, _LOG_P_STEP = -9.0, 1.3
_Z, _H, _S = range(3)
_REAL_BELOW = 1500.0  # K; hotter, the residual part is no help to a first guess


@routine
def real_density(model: ModelRecord, T: float, p: float) -> float:
    """Halley's method on the residual part alone, or the ideal gas's density if that strays."""
    rho = ideal = p / (model.R * T)
    for _ in range(8):
        r = departure(model, T, rho)
        slope = 1 + r.d + r.dd
        step = (ideal / rho - 1 - r.d) / slope
        if not (slope > 0.05 and abs(step) < 0.5):
            break
        # Halley's correction, with the curvature that two virial terms would have
        rho *= 1 + step / (1 + clip(step * (2 * r.dd - r.d) / slope, -0.5, 0.5))
        if step * step * (abs(r.d) + abs(r.dd)) < 1e-13 * slope:
            return rho
    return ideal


@kernel
def _span(gas: Reacting) -> float:
    return log(gas.T_ceiling / gas.T_floor) / (T_NODES - 1)


@routine
def _solve_node(gas: Reacting, i: int, j: int) -> None:
    T, p = gas.T_floor * exp(i * _span(gas)), exp(_LOWEST_LOG_P + j * _LOG_P_STEP)
    gas.warm, rho, node = 0, p / (gas.R * T), j * T_NODES + i
    rho *= p / ideal_point(gas, T, rho, not gas.is_frozen).p
    point = ideal_point(gas, T, rho, not gas.is_frozen)
    gas.first_guesses[_Z][node] = point.p / (rho * gas.R * T)
    gas.first_guesses[_H][node], gas.first_guesses[_S][node] = point.u + point.p / rho, point.s


@kernel
def _isobar(p: float) -> tuple[int, float]:
    x = clip((log(p) - _LOWEST_LOG_P) * (1 / _LOG_P_STEP), 0.0, P_NODES - 1.001)
    return int(x), x - int(x)


@routine
def _look_up(gas: Reacting, row: int, i: int, j: int, share: float) -> float:
    node = j * T_NODES + i
    for above in range(2):
        if gas.first_guesses[_Z][node + above * T_NODES] == 0:
            _solve_node(gas, i, j + above)
    return gas.first_guesses[row][node] + share * (
        gas.first_guesses[row][node + T_NODES] - gas.first_guesses[row][node]
    )


@routine
def guess_reacting_density(gas: Reacting, T: float, p: float) -> float:
    is_rough, gas.is_T_guessed = gas.is_T_guessed, 0
    if gas.is_blended and gas.T_inert <= T and T >= _REAL_BELOW and is_next_to(gas, T, p):
        return density_from_last(gas, T, p)
    is_real = T < _REAL_BELOW and gas.residual.equation != IDEAL
    rho = real_density(gas, T, p) if is_real else p / (gas.R * T)
    if gas.is_frozen:
        moles = 0.0
        for block in blocks(gas.system.count):
            moles += gas.system.cold[block]
        return rho / total(moles)
    if gas.T_inert > T:
        return rho
    x, (j, share) = clip(log(T / gas.T_floor) / _span(gas), 0.0, T_NODES - 1.001), _isobar(p)
    colder, hotter = _look_up(gas, _Z, int(x), j, share), _look_up(gas, _Z, int(x) + 1, j, share)
    gas.warm = 0  # whether or not a node had to be solved, which must not show in the result
    Z = colder + (x - int(x)) * (hotter - colder)
    rho = rho / Z if Z > 0 else rho
    return density_at(gas, T, p, rho) if gas.is_blended and not is_rough else rho


@routine
def guess_reacting_temperature(gas: Reacting, p: float, kind: int, target: float) -> float:
    row, (j, share) = _S if kind == ENTROPY else _H, _isobar(p)
    # Polynomials turn wild outside their range, so the search stays within it.
    low, high = int(log(gas.T_min / gas.T_floor) / _span(gas)), int(log(gas.T_max / gas.T_floor) / _span(gas))
    below = above = math.nan
    while high - low > 1:
        middle = (low + high) // 2
        miss = _look_up(gas, row, middle, j, share) - target
        low, below, high, above = (middle, miss, high, above) if miss < 0 else (low, below, middle, miss)
    gas.warm, gas.is_T_guessed, between = 0, 1, below / (below - above)
    return gas.T_floor * exp((low + (between if between >= 0 else 0.5)) * _span(gas))
