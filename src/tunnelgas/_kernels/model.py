"""What the solvers ask of a model. They reach each family through these addresses, and so compile once."""

import math
from typing import NamedTuple

from .._base.codes import ABOVE_PRESSURES, OUTSIDE_DENSITIES, OUTSIDE_TEMPERATURES, PRESSURE
from .._base.constants import SLACK
from .._engine.language import ABSENT, EMPTY, Floats, Ints, Record, Routine, dispatched, kernel, routine


class Point(NamedTuple):
    """A model's value at one (T, rho). Maxwell's relations give the other first derivatives."""

    p: float
    u: float
    s: float
    dp_dT: float
    dp_drho: float
    cv: float


class Derivatives(NamedTuple):
    """alpha = a_residual/RT; each d applies delta d/d(delta), each t applies tau d/d(tau)."""

    alpha: float
    d: float
    dd: float
    t: float
    tt: float
    dt: float


class TransportRow(NamedTuple):
    """Transport properties, with their status bits."""

    mu: float
    k: float
    k_frozen: float
    status: int


NOWHERE = Point(*[math.nan] * 6)  # where a model has no value


class ModelRecord(Record):
    evaluate: Routine
    classify: Routine
    guess_density: Routine
    guess_state: Routine
    dew_pressure: Routine
    departure: Routine
    transport: Routine = ABSENT
    held: Floats = EMPTY  # a frozen gas's composition and vibration, of which its other arrays may be views
    warm: int  # whether `evaluate` may start from its last solution
    R: float
    molar_mass: float
    # Where the solvers may search
    T_floor: float
    T_ceiling: float
    T_start: float
    T_liquid: float  # the equation of state has a liquid branch below this
    T_critical: float  # 0 if no saturation curve is known
    rho_ceiling: float
    seam_gap: float  # the largest step in h/RT or s/R between two of its polynomials
    # Where it holds
    T_min: float
    T_max: float
    p_max: float
    rho_min: float
    rho_max: float


class Compositions(Record):
    """For a loop over a frozen gas: what it holds at each element."""

    size: int = 0  # of a row, and 0 for a gas that is not frozen
    table: Floats = EMPTY
    rows: Ints = ABSENT
    stride: int = 0  # in `rows`: 0 if all hold the same


@kernel
def hold(model: ModelRecord, compositions: Compositions, i: int) -> None:
    for j in range(compositions.size):
        model.held[j] = compositions.table[compositions.rows[i * compositions.stride] * compositions.size + j]


@dispatched
def evaluate(model: ModelRecord, T: float, rho: float) -> Point:
    return model.evaluate(model, T, rho)


@dispatched
def classify(model: ModelRecord, T: float, rho: float, point: Point) -> int:
    """The status bits of a mechanically stable point."""
    return model.classify(model, T, rho, point)


@dispatched
def guess_density(model: ModelRecord, T: float, p: float) -> float:
    return model.guess_density(model, T, p)


@dispatched
def guess_state(model: ModelRecord, held: int, a: float, sought: int, b: float) -> tuple[float, float]:
    """T and rho, for any pair of inputs without T. The density may be NaN."""
    return model.guess_state(model, held, a, sought, b)


@kernel
def guess_temperature(model: ModelRecord, p: float, kind: int, target: float) -> float:
    """Where the entropy, or else the enthalpy, meets its target."""
    return guess_state(model, PRESSURE, p, kind, target)[0]


@dispatched
def dew_pressure(model: ModelRecord, T: float) -> float:
    """Infinite where the gas cannot condense."""
    return model.dew_pressure(model, T)


@dispatched
def departure(model: ModelRecord, T: float, rho: float) -> Derivatives:
    """The residual part alone."""
    return model.departure(model, T, rho)


@dispatched
def transport(model: ModelRecord, T: float, rho: float, cv: float) -> TransportRow:
    """`cv` is the state's, or NaN if that is not at hand."""
    return model.transport(model, T, rho, cv)


@routine
def ideal_density(model: ModelRecord, T: float, p: float) -> float:
    return p / (model.R * T)


@routine
def usual_state(model: ModelRecord, held: int, a: float, sought: int, b: float) -> tuple[float, float]:
    return model.T_start, math.nan


@kernel
def forget(model: ModelRecord) -> None:
    """Each state or flow starts cold, so that its result depends on nothing that came before."""
    if model.warm:  # threads share a record that is never warm, and must not keep writing to it
        model.warm = 0


@kernel
def range_status(model: ModelRecord, T: float, rho: float, p: float) -> int:
    status = 0
    if model.T_min > T * SLACK or model.T_max * SLACK < T:
        status |= OUTSIDE_TEMPERATURES
    if p > model.p_max * SLACK:
        status |= ABOVE_PRESSURES
    if rho * SLACK < model.rho_min or rho > model.rho_max * SLACK:
        status |= OUTSIDE_DENSITIES
    return status


@kernel
def with_residual(point: Point, r: Derivatives, R: float, T: float, rho: float) -> Point:
    return Point(
        point.p + rho * R * T * r.d,
        point.u + R * T * r.t,
        point.s + R * (r.t - r.alpha),
        point.dp_dT + rho * R * (r.d - r.dt),
        point.dp_drho + R * T * (r.d + r.dd),
        point.cv + R * (r.t - r.tt),
    )


# The last numbers that a frozen gas holds: whether its vibration is held too, and then that one's u and s
VIBRATION_HELD, VIBRATION_U, VIBRATION_S = range(3)


@kernel
def with_vibration(point: Point, free: Point, held: Floats) -> Point:
    """With the vibration that is held in place of the `free` one, which is that at T."""
    u, s = point.u - free.u + held[VIBRATION_U], point.s - free.s + held[VIBRATION_S]
    return Point(point.p, u, s, point.dp_dT, point.dp_drho, point.cv - free.cv)


@kernel
def without_vibration(row: TransportRow, cv: float) -> TransportRow:
    """Eucken's share of the conductivity goes with the heat capacity `cv` that is held."""
    share = 1.32 * row.mu * cv
    return TransportRow(row.mu, row.k - share, row.k_frozen - share, row.status)


@kernel
def is_stable(point: Point) -> bool:
    return point.p > 0 and point.dp_drho > 0 and point.cv > 0
