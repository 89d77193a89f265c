"""The flow inside a wall that makes a shock, by a march of the Euler equations that captures it."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError, quietly
from ..._engine.driver import Job
from ..._engine.language import Columns, Floats, fields_of
from ..._kernels.flow.euler import Cell, Duct, Flux, Waves, march
from ..._solvers import trial
from ..._state import State
from .._cubics import Cubics
from .._gas_table import GasTable, gas_table
from .._nozzle import throat

CELLS = 160
_SPARE_AREA = 20  # Near the axis, the gas may expand this much further than the mean flow does.
_MOST_TABLE_ERROR = 0.005  # in density


class Outline(NamedTuple):
    """The wall from the starting plane on, in m, with x rising. It is a cubic between each two points."""

    x: Array
    y: Array
    slope: Array


class Start(NamedTuple):
    """The isentropic flow across the starting plane, from the axis to the wall: m, rad and Pa."""

    y: Array
    theta: Array
    p: Array


class Field(NamedTuple):
    """The flow at the stations x, in SI. The other arrays have a row for each, from the axis to the wall."""

    x: Array
    y: Array
    theta: Array
    p: Array
    speed: Array
    mach: Array


def _table_for(reservoir: State, area_ratio: float) -> GasTable:
    """From the throat's pressure, which no supersonic flow passes, down the isentrope as far as is needed."""
    sonic, widest = throat(reservoir), _SPARE_AREA * area_ratio
    # No gas's pressure falls faster than the square of the area rises.
    states = trial(reservoir.gas, p=sonic.state.p * np.geomspace(1, widest**-2, 100), s=reservoir.s)
    mass_flux = states.rho * np.sqrt(2 * (reservoir.h - states.h))
    is_needed = np.logical_and.accumulate(mass_flux * widest > sonic.mass_flux)
    coldest = states[np.count_nonzero(is_needed) - 1]
    return gas_table(coldest, reservoir.h, coldest.p, sonic.state.p)


def _first_cells(reservoir: State, start: Start, y: Array) -> Columns[Cell]:
    p, theta = np.exp(np.interp(y, start.y, np.log(start.p))), np.interp(y, start.y, start.theta)
    states = trial(reservoir.gas, p=p, s=reservoir.s)
    speed = np.sqrt(2 * (reservoir.h - states.h))
    return Columns(Cell(*np.array([speed * np.cos(theta), speed * np.sin(theta), p, states.rho])))


def _compiled(duct: Duct) -> Job:
    """At once, since a single march would take minutes as plain Python."""
    job = Job(march, lambda: duct, shared=False, plain=False)
    job.compile()
    return job


def _with_ends(cells: Array) -> Array:
    """Values that are even about the axis, continued to it and to the wall."""
    return np.c_[cells[:, 0], cells, 1.5 * cells[:, -1] - 0.5 * cells[:, -2]]


def _require_a_gas(reservoir: State, x: Array, cells: Columns[Cell]) -> None:
    """The gas itself must agree with its table at the thinnest place of each station, and across the last."""
    u, v, p, rho = (values.reshape(len(x), -1) for values in cells.arrays)
    h = reservoir.h - (u * u + v * v) / 2
    stations = np.r_[np.arange(len(x)), np.full(p.shape[1], len(x) - 1)]
    places = stations, np.r_[p.argmin(axis=1), np.arange(p.shape[1])]
    is_sound = abs(trial(reservoir.gas, p=p[places], h=h[places]).rho / rho[places] - 1) < _MOST_TABLE_ERROR
    if not is_sound.all():
        raise InputError(
            f"near x = {x[stations[~is_sound][0]]:g} m, `nozzle` expands the gas beyond its model, or to "
            "the two-phase dome; raise the temperature of the `reservoir`",
            "nozzle",
        )


@quietly()
def captured(
    reservoir: State, sigma: int, wall: Outline, start: Start, stations: Array, cells: int = CELLS
) -> Field:
    """The flow at these rising stations, which lie along the wall. sigma is 1 if round, and 0 if planar."""
    table = _table_for(reservoir, (wall.y.max() / wall.y[0]) ** (1 + sigma))
    shares, x = (np.arange(cells) + 0.5) / cells, np.array(stations, float)
    duct = Duct(
        sigma=sigma,
        total_e=reservoir.h - table.zero,
        first_log_p=table.log_p.first,
        log_p_step=table.log_p.step,
        pressures=table.log_p.size,
        first_log_e=table.log_e.first,
        log_e_step=table.log_e.step,
        energies=table.log_e.size,
        k=table.k,
        g=table.g,
        pieces=len(wall.x) - 1,
        knots=np.array(wall.x, float),
        cubics=Cubics(wall.x, wall.y, wall.slope[:-1], wall.slope[1:]).coefficients.ravel(),
        count=cells,
        cells=_first_cells(reservoir, start, shares * wall.y[0]),
        waves=Columns.empty(Waves, cells),
        carried=Columns.empty(Flux, cells),
        before=Columns.empty(Flux, cells),
        station_count=len(x),
        stations=x,
        radii=np.empty(len(x)),
        found=Columns.empty(Cell, len(x) * cells),
    )
    if (reached := _compiled(duct).call()) < x[-1]:
        _require_a_gas(reservoir, np.array([reached]), duct.cells)
        raise InputError(
            f"the flow in `nozzle` turns subsonic at x = {reached:g} m, as behind a Mach disc, and cannot "
            "be followed further; turn the wall more gently, or end it sooner",
            "nozzle",
        )
    _require_a_gas(reservoir, x, duct.found)
    u, v, p, rho = (values.reshape(len(x), cells) for values in duct.found.arrays)
    speed = np.hypot(u, v)
    _, g = table.at(np.log(p), np.log(duct.total_e - speed**2 / 2))
    return Field(
        x=x,
        y=np.outer(duct.radii, np.r_[0, shares, 1]),
        theta=np.c_[np.zeros(len(x)), np.arctan2(v, u), np.arctan(np.interp(x, wall.x, wall.slope))],
        p=np.exp(_with_ends(np.log(p))),
        speed=_with_ends(speed),
        mach=_with_ends(speed / np.sqrt(g * p / rho)),
    )


def compile_march() -> None:
    """Fill the cache of compiled kernels with the march."""
    blanks = {
        float: 0.0,
        int: 0,
        Floats: np.zeros(1),
        Columns[Cell]: Columns.empty(Cell, 1),
        Columns[Flux]: Columns.empty(Flux, 1),
        Columns[Waves]: Columns.empty(Waves, 1),
    }
    _compiled(Duct(**{name: blanks[kind] for name, kind in fields_of(Duct).items()}))
