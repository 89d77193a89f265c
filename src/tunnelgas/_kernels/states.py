"""What Python asks of any model, for one state or for an array."""

import math

from .._base.codes import PRESSURE, TEMPERATURE
from .._engine.language import Columns, Floats, entry, loop
from .flash import Flat, Row, flash, flat
from .model import (
    Compositions,
    Derivatives,
    ModelRecord,
    TransportRow,
    departure,
    dew_pressure,
    forget,
    hold,
    transport,
)

GRAIN = 256  # states; each such run starts cold, so that no result depends on where a chunk begins


@entry
def solve_one(model: ModelRecord, held: int, a: float, sought: int, b: float) -> Flat:
    forget(model)
    return flat(flash(model, held, a, sought, b, math.nan, math.nan))


@loop
def solve_many(
    model: ModelRecord,
    compositions: Compositions,
    held: int,
    a: Floats,
    sought: int,
    b: Floats,
    rows: Columns[Row],
    start: int,
    stop: int,
) -> None:
    for i in range(start, stop):
        # Tables, sweeps and CFD fields are smooth, and at a given T a neighbour moves only the last digits.
        if i == start or i % GRAIN == 0 or held != TEMPERATURE or sought > PRESSURE:
            forget(model)
        hold(model, compositions, i)
        rows[i] = flash(model, held, a[i], sought, b[i], math.nan, math.nan)


@entry
def transport_one(model: ModelRecord, T: float, rho: float, cv: float) -> tuple[float, float, float, int]:
    forget(model)
    mu, k, k_frozen, status = transport(model, T, rho, cv)
    return mu, k, k_frozen, status


@loop
def transport_many(
    model: ModelRecord,
    compositions: Compositions,
    T: Floats,
    rho: Floats,
    cv: Floats,
    rows: Columns[TransportRow],
    start: int,
    stop: int,
) -> None:
    nan = math.nan
    for i in range(start, stop):
        if i == start or i % GRAIN == 0:
            forget(model)
        hold(model, compositions, i)
        rows[i] = transport(model, T[i], rho[i], cv[i]) if T[i] > 0 else TransportRow(nan, nan, nan, 0)


@entry
def dew_pressure_one(model: ModelRecord, T: float) -> tuple[float]:
    return (dew_pressure(model, T),)


@loop
def dew_pressures(model: ModelRecord, T: Floats, p: Floats, start: int, stop: int) -> None:
    for i in range(start, stop):
        p[i] = dew_pressure(model, T[i])


@entry
def departure_one(
    model: ModelRecord, T: float, rho: float
) -> tuple[float, float, float, float, float, float]:
    alpha, d, dd, t, tt, dt = departure(model, T, rho)
    return alpha, d, dd, t, tt, dt


@loop
def departures(
    model: ModelRecord, T: Floats, rho: Floats, rows: Columns[Derivatives], start: int, stop: int
) -> None:
    for i in range(start, stop):
        rows[i] = departure(model, T[i], rho[i])
