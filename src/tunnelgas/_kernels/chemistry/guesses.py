"""First guesses for the flash. They only spare iterations: no result depends on them beyond rounding."""

import math

from ..._base.codes import DENSITY, ENERGY, ENTHALPY, ENTROPY, PRESSURE
from ..._engine.language import blocks, clip, exp, kernel, log, maximum, minimum, routine, total
from ..flash import miss_of
from ..model import ModelRecord, departure, evaluate
from ..thermo.residual import IDEAL
from .reacting import Reacting, density_at, density_from_last, ideal_point, is_next_to

# A reacting gas keeps a coarse table in ln T and ln p, whose nodes are solved when first needed.
T_NODES, P_NODES = 257, 47
_LOWEST_LOG_P, _LOG_P_STEP = -9.0, 0.65
# Its rows have the numbers of the variables: s, h and u; Z at the density's, and Z T = p / (rho R) at p's.
ROWS, _Z, _ZT = ENERGY + 1, DENSITY, PRESSURE
_DENSE = 0.02  # of the critical density, above which the table's ideal gas may be colder than any vapour
_COOL = 500.0  # K, at which air and CO2 are still inert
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


@routine
def guess_cool_or_hot(model: ModelRecord, held: int, a: float, sought: int, b: float) -> tuple[float, float]:
    """For a mixture with reacting parts, whose usual start is hot and costs an equilibrium."""
    T = minimum(maximum(_COOL, 1.5 * model.T_liquid), model.T_start)
    rho = a if held == DENSITY else a / (model.R * T) if held == PRESSURE else 0.01
    miss, slope, _ = miss_of(sought, b, T, rho, evaluate(model, T, rho))
    return T if -miss < 0.5 * slope else model.T_start, math.nan


@kernel
def _span(gas: Reacting) -> float:
    return log(gas.T_ceiling / gas.T_floor) / (T_NODES - 1)


@routine
def _solve_node(gas: Reacting, i: int, j: int) -> None:
    T, p = gas.T_floor * exp(i * _span(gas)), exp(_LOWEST_LOG_P + j * _LOG_P_STEP)
    gas.warm, rho, node = 0, p / (gas.R * T), j * T_NODES + i
    reacts = not gas.is_frozen and gas.T_inert <= T
    point = ideal_point(gas, T, rho, reacts)
    for _ in range(3):
        if not abs(point.p / p - 1) > 1e-3:
            break
        rho *= exp(log(p / point.p) * point.p / (rho * point.dp_drho))
        point = ideal_point(gas, T, rho, reacts)
    rows = gas.first_guesses
    rows[_Z][node], rows[_ZT][node] = point.p / (rho * gas.R * T), point.p / (rho * gas.R)
    rows[ENTROPY][node], rows[ENTHALPY][node], rows[ENERGY][node] = point.s, point.u + point.p / rho, point.u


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


@kernel
def _interpolated(gas: Reacting, row: int, x: float, j: int, share: float) -> float:
    colder, hotter = _look_up(gas, row, int(x), j, share), _look_up(gas, row, int(x) + 1, j, share)
    return colder + (x - int(x)) * (hotter - colder)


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
    Z = _interpolated(gas, _Z, x, j, share)
    gas.warm = 0  # whether or not a node had to be solved, which must not show in the result
    rho = rho / Z if Z > 0 else rho
    return density_at(gas, T, p, rho) if gas.is_blended and not is_rough else rho


@routine
def _along_isobar(gas: Reacting, row: int, target: float, j: int, share: float) -> float:
    """The place among the nodes of T at which the row meets its target."""
    # Polynomials turn wild outside their range, so the search stays within it.
    span = _span(gas)
    low, high = int(log(gas.T_min / gas.T_floor) / span), int(log(gas.T_max / gas.T_floor) / span)
    below = above = math.nan
    while high - low > 1:
        middle = (low + high) // 2
        miss = _look_up(gas, row, middle, j, share) - target
        low, below, high, above = (middle, miss, high, above) if miss < 0 else (low, below, middle, miss)
    between = below / (below - above)
    return minimum(low + (between if between >= 0 else 0.5), T_NODES - 1.001)


@routine
def guess_reacting_state(gas: Reacting, held: int, a: float, sought: int, b: float) -> tuple[float, float]:
    """Without a pressure among the inputs, it seeks the isobar on which the held one is met too."""
    p = a if held == PRESSURE else b if sought == PRESSURE else 3000 * gas.R * a if held == DENSITY else 1e5
    target, x, rho = b / (a * gas.R) if sought == PRESSURE else b, 0.0, math.nan
    for _ in range(5):
        j, share = _isobar(p)
        x = _along_isobar(gas, sought, target, j, share)
        if held == PRESSURE or sought == PRESSURE:
            break
        ZT = _interpolated(gas, _ZT, x, j, share)
        if held == DENSITY:
            step = log(a * gas.R * ZT / p)
        else:
            step = (_interpolated(gas, ENTROPY, x, j, share) - a) / (
                gas.R * _interpolated(gas, _Z, x, j, share)
            )
        if not abs(step) < math.inf:
            break
        p *= exp(clip(step, -10.0, 10.0))
        rho = p / (gas.R * ZT)
        if abs(step) < 0.05:
            break
    gas.warm, gas.is_T_guessed = 0, 1 if held == PRESSURE else 0
    T, rho = gas.T_floor * exp(x * _span(gas)), a if held == DENSITY else rho
    if rho > _DENSE * gas.residual.rho_liquid:
        return maximum(T, 1.5 * gas.T_liquid), minimum(rho, 0.3 * gas.residual.rho_liquid)
    return T, rho
