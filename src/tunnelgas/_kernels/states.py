"""What Python asks of any model, for one state or for an array."""

import math

from .._base.codes import DENSITY, TEMPERATURE
from .._engine.language import Bytes, Floats, Table, entry, loop
from .flash import flash
from .model import Carried, Model, departure, dew_pressure, forget, transport

Flat = tuple[float, float, float, float, float, float, float, float, float, int]  # Python takes a Row slowly


@entry
def solve_one(model: Model, held: int, a: float, sought: int, b: float) -> Flat:
    forget(model)
    T, rho, p, s, h, u, dp_dT, dp_drho, cv, status = flash(model, held, a, sought, b, math.nan, math.nan)
    return T, rho, p, s, h, u, dp_dT, dp_drho, cv, status


@loop
def solve_many(
    model: Model,
    held: int,
    a: Floats,
    sought: int,
    b: Floats,
    table: Table,
    status: Bytes,
    start: int,
    stop: int,
) -> None:
    T, rho, p, s, h, u = table[0], table[1], table[2], table[3], table[4], table[5]
    dp_dT, dp_drho, cv = table[6], table[7], table[8]
    for i in range(start, stop):
        # Tables and CFD fields in (T, rho) are smooth, and there a neighbour moves only the last digits.
        if i == start or held != TEMPERATURE or sought != DENSITY:
            forget(model)
        row = flash(model, held, a[i], sought, b[i], math.nan, math.nan)
        T[i], rho[i], p[i], s[i], h[i], u[i], dp_dT[i], dp_drho[i], cv[i], status[i] = row


@entry
def transport_one(model: Model, T: float, rho: float, cv: float) -> tuple[float, float, float, int]:
    forget(model)
    mu, k, k_frozen, status = transport(model, T, rho, cv)
    return mu, k, k_frozen, status


@loop
def transport_many(
    model: Model, T: Floats, rho: Floats, cv: Floats, table: Table, status: Bytes, start: int, stop: int
) -> None:
    nan = math.nan
    for i in range(start, stop):
        forget(model)
        carried = transport(model, T[i], rho[i], cv[i]) if T[i] > 0 else Carried(nan, nan, nan, 0)
        table[0][i], table[1][i], table[2][i], status[i] = carried


@entry
def dew_pressure_one(model: Model, T: float) -> tuple[float]:
    return (dew_pressure(model, T),)


@loop
def dew_pressures(model: Model, T: Floats, p: Floats, start: int, stop: int) -> None:
    for i in range(start, stop):
        p[i] = dew_pressure(model, T[i])


@loop
def departures(model: Model, T: Floats, rho: Floats, table: Table, start: int, stop: int) -> None:
    for i in range(start, stop):
        table[0][i], table[1][i], table[2][i], table[3][i], table[4][i], table[5][i] = departure(
            model, T[i], rho[i]
        )
