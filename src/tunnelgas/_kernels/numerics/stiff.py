"""Stiff equations, by backward differentiation of orders 1 to 5, on steps of any length.

The solution is Newton's polynomial through the last few steps, so its divided differences are the predictor,
the error estimate and the interpolant. See Byrne and Hindmarsh, ACM Trans. Math. Software 1, 71 (1975).
SciPy's integrators cannot be called from a kernel, shared among threads or entered twice.
"""

import math

from ..._engine.language import (
    Floats,
    Ints,
    Record,
    Routine,
    Table,
    blocks,
    clip,
    dispatched,
    kernel,
    maximum,
    routine,
    sqrt,
    total,
    zeros,
)

SOUND, STALLED = range(2)  # a system's own faults are higher
_HIGHEST_ORDER = 5
_DIFFERENCES = _HIGHEST_ORDER + 2
_MOST_TRIES, _MOST_FAULTS = 100_000, 200  # in one integration
_OLDEST_JACOBIAN = 30  # steps
# In tolerances: the error that Newton's method may leave, and a step of it that is only rounding
_CONVERGED, _NOISE = 0.1, 1e-4


class Stiff(Record):
    """`fill_slopes` takes t, leaves dy/dt at `y` in `slopes`, and gives a fault. Arrays are whole blocks."""

    fill_slopes: Routine
    size: int
    y: Floats
    slopes: Floats
    # Of each unknown: its tolerances, and its least move for the Jacobian
    relative: Floats
    absolute: Floats
    least: Floats
    # The last steps' times, the newest first, and the divided differences there, of which some are known
    times: Floats
    differences: Table
    known: int
    order: int
    step: float
    steady: int  # steps since the order or the step changed
    tries: int
    faults: int
    worst_fault: int
    # By columns: the Jacobian, and the eliminations of alpha I less it, with each pivot's row and value
    jacobian: Table
    age: int
    alpha: float
    eliminations: Table
    pivot_rows: Ints
    pivots: Floats
    # Room
    weights: Floats
    predicted: Floats
    predicted_slopes: Floats
    work: Floats
    correction: Floats


def room(size: int) -> dict[str, object]:
    """All the fields of a Stiff but `fill_slopes`, `y` and `slopes`. `begin` sets the numbers."""
    numbers = "known", "order", "step", "steady", "tries", "faults", "worst_fault", "age", "alpha"
    vectors = "relative", "least", "pivots", "weights", "predicted", "predicted_slopes", "work", "correction"
    return {
        **dict.fromkeys(numbers, 0),
        **{name: zeros(size) for name in vectors},
        **{name: [zeros(size) for _ in range(size)] for name in ("jacobian", "eliminations")},
        "size": size,
        "absolute": zeros(size) + 1,
        "times": zeros(_DIFFERENCES),
        "differences": [zeros(size) for _ in range(_DIFFERENCES)],
        "pivot_rows": zeros(size).astype("int64"),
    }


@dispatched
def fill_slopes(system: Stiff, t: float) -> int:
    return system.fill_slopes(system, t)


@routine
def _add(system: Stiff, target: Floats, share: float, source: Floats) -> None:
    for block in blocks(system.size):
        target[block] = target[block] + share * source[block]


@routine
def _copy(system: Stiff, target: Floats, share: float, source: Floats) -> None:
    for block in blocks(system.size):
        target[block] = share * source[block]


@routine
def _norm(system: Stiff, change: Floats) -> float:
    """In tolerances."""
    square = 0.0
    for block in blocks(system.size):
        scaled = change[block] * system.weights[block]
        square = square + scaled * scaled
    return sqrt(total(square))


@routine
def _fill_jacobian(system: Stiff, t: float) -> None:
    """By differences from the `slopes` that are there, which it leaves as they are."""
    _copy(system, system.work, 1.0, system.slopes)
    for j in range(system.size):
        unmoved, move = system.y[j], maximum(1e-8 * abs(system.y[j]), system.least[j])
        system.y[j] = unmoved + move
        has_slopes = not fill_slopes(system, t)
        system.y[j] = unmoved
        for block in blocks(system.size):
            moved = system.slopes[block] if has_slopes else system.work[block]
            system.jacobian[j][block] = (moved - system.work[block]) / move
    _copy(system, system.slopes, 1.0, system.work)
    system.age, system.alpha = 0, 0.0


@routine
def _factorize(system: Stiff, alpha: float) -> None:
    """By Gauss and Jordan's elimination, which works on whole columns."""
    columns, is_free = system.eliminations, system.work
    for j in range(system.size):
        _copy(system, columns[j], -1.0, system.jacobian[j])
        columns[j][j] += alpha
        is_free[j] = 1.0
    for k in range(system.size):
        row, greatest = 0, -1.0
        for i in range(system.size):
            if is_free[i] > 0 and not abs(columns[k][i]) * system.weights[i] <= greatest:
                row, greatest = i, abs(columns[k][i]) * system.weights[i]
        system.pivot_rows[k], system.pivots[k], is_free[row] = row, columns[k][row], 0.0
        _copy(system, columns[k], 1 / system.pivots[k], columns[k])
        columns[k][row] = 0.0
        for j in range(k + 1, system.size):
            if columns[j][row] != 0:
                _add(system, columns[j], -columns[j][row], columns[k])
    system.alpha = alpha


@routine
def _solve(system: Stiff) -> None:
    """For the right-hand side in `work`, into `correction`."""
    for k in range(system.size):
        _add(system, system.work, -system.work[system.pivot_rows[k]], system.eliminations[k])
    for k in range(system.size):
        system.correction[k] = system.work[system.pivot_rows[k]] / system.pivots[k]


@routine
def interpolate(system: Stiff, t: float) -> None:
    """Set `y` to the polynomial's value at t, and `predicted_slopes` to its slope."""
    for block in blocks(system.size):
        value, slope = system.differences[system.order][block], 0 * system.differences[0][block]
        for j in range(system.order - 1, -1, -1):
            since = t - system.times[j]
            value, slope = value * since + system.differences[j][block], slope * since + value
        system.y[block], system.predicted_slopes[block] = value, slope


@kernel
def _alpha(system: Stiff, t: float, first: int, order: int) -> float:
    """The change in the polynomial's slope at t, for a change in its value there."""
    alpha = 0.0
    for j in range(first, first + order):
        alpha += 1 / (t - system.times[j])
    return alpha


@routine
def _correct(system: Stiff, t: float, alpha: float) -> int:
    """Move `y` from the prediction to where the polynomial has the equations' slope. It gives any fault."""
    interpolate(system, t)
    _copy(system, system.predicted, 1.0, system.y)
    last = math.nan
    for turn in range(4):
        fault = fill_slopes(system, t)
        if fault:
            return fault
        if system.age >= _OLDEST_JACOBIAN:
            _fill_jacobian(system, t)
        if not 0.8 * alpha < system.alpha < 1.25 * alpha:
            _factorize(system, alpha)
        for block in blocks(system.size):
            slope = system.predicted_slopes[block] + alpha * (system.y[block] - system.predicted[block])
            system.work[block] = system.slopes[block] - slope
        _solve(system)
        _add(system, system.y, 2 / (1 + alpha / system.alpha), system.correction)
        size = _norm(system, system.correction)
        # One short step proves nothing, as the Jacobian may be that of far faster rates.
        rate, last = size / last, size
        if turn and (size < _NOISE or size * rate < _CONVERGED * (1 - rate)):
            return SOUND
        if turn and not rate < 1:
            break
    return STALLED


@kernel
def _growth(system: Stiff, order: int) -> float:
    """The factor on the last step that this order would allow."""
    t = system.times[0]
    error = _norm(system, system.differences[order + 1]) / _alpha(system, t, 1, order)
    for j in range(1, order + 1):
        error *= t - system.times[j]
    return clip(0.75 * (error + 1e-30) ** (-1 / (order + 1)), 0.2, 10.0 if order == 1 else 3.0)


@routine
def _accept(system: Stiff, t: float, error: float) -> None:
    """Take `y` as the solution at t, and choose the next order and step."""
    step, system.known = t - system.times[0], min(system.known + 1, _DIFFERENCES)
    _copy(system, system.work, 1.0, system.y)
    for j in range(system.known):
        for block in blocks(system.size):
            higher = (system.work[block] - system.differences[j][block]) / (t - system.times[j])
            system.differences[j][block] = system.work[block]
            system.work[block] = higher
    for j in range(system.known - 1, 0, -1):
        system.times[j] = system.times[j - 1]
    system.times[0], system.age, system.steady = t, system.age + 1, system.steady + 1
    if system.steady < system.order and error < 0.6:  # High orders are stable only on nearly even steps.
        return
    best, chosen = 0.0, system.order
    for order in range(max(system.order - 1, 1), min(system.order + 1, system.known - 2) + 1):
        growth = _growth(system, order)
        if growth > best:
            best, chosen = growth, order
    if chosen != system.order or not 1 < best < 1.2:
        system.order, system.step, system.steady = chosen, best * step, 0


@routine
def begin(system: Stiff) -> int:
    """Start from `y` at t = 0, so that the first steps can be as short as any rates need."""
    system.known, system.order, system.steady = 2, 1, 0
    system.tries, system.faults, system.worst_fault = 0, 0, STALLED
    fault = fill_slopes(system, 0.0)
    if fault:
        return fault
    system.times[0], system.times[1], fastest = 0.0, 0.0, 0.0
    _copy(system, system.differences[0], 1.0, system.y)
    _copy(system, system.differences[1], 1.0, system.slopes)
    _fill_jacobian(system, 0.0)
    for j in range(system.size):
        fastest = maximum(fastest, abs(system.jacobian[j][j]))
    system.step = 0.01 / (1 + fastest)
    return SOUND


@routine
def advance(system: Stiff, stop: float) -> int:
    """Take one step, which does not pass `stop`. If it cannot, it gives the highest fault that it has met."""
    now, rejections = system.times[0], 0
    for block in blocks(system.size):
        size = maximum(system.differences[0][block], -system.differences[0][block])
        system.weights[block] = 1 / (system.absolute[block] + system.relative[block] * size)
    while system.step > 1e-15 * now and system.tries < _MOST_TRIES and system.faults < _MOST_FAULTS:
        system.tries += 1
        left = stop - now
        t = stop if left < 1.01 * system.step else now + min(system.step, left / 2)
        alpha = _alpha(system, t, 0, system.order)
        fault = _correct(system, t, alpha)
        if fault == STALLED and system.age:
            system.age = _OLDEST_JACOBIAN
            continue
        if fault:
            system.faults += fault != STALLED
            system.worst_fault, system.age, shrinking = max(system.worst_fault, fault), _OLDEST_JACOBIAN, 0.25
        else:
            _add(system, system.predicted, -1.0, system.y)
            error = _norm(system, system.predicted) / (alpha * (t - system.times[system.order]))
            if error <= 1:
                _accept(system, t, error)
                return SOUND
            shrinking = maximum(0.1, 0.75 * error ** (-1 / (system.order + 1)))
        rejections += 1
        system.step, system.steady = shrinking * (t - now), 0
        system.order = max(system.order - (rejections > 1), 1)  # as at a corner
    return system.worst_fault
