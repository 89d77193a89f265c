"""Building a table: its nodes are refined until its splines meet the gas within the tolerance."""

import math
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, ArrayLike, Value, as_float
from .._base.errors import InputError, quietly
from .._gas import Gas
from .._gases.catalog import gas as gas_named
from .._solvers import lacks, model_of, trial
from .._state import State
from . import _reading
from ._region import Nodes, Region, is_stable, split, warn_of_doubts
from ._table import (
    GOOD,
    HIGHEST,
    LOWEST,
    LOWEST_GOOD,
    RHO_BITS,
    U_BITS,
    Axis,
    Errors,
    Table,
    bin_of,
    bin_starts,
)

MAX_NODES = 125_000
_PASSES = 16
_AIM = 0.45  # of the tolerance, for the error along each axis
_MISSED = 1.5  # times the aim, past which a cell near the critical point is doubtful
_NEAR_CRITICAL = 1.2  # times the critical temperature
_REACH = 0.97, 1.2  # times the range of T, as far as nodes take the gas's own values
_FAR_OFF = 0.1  # the error past which a doubtful state is left out of the table
_MARGIN = 1e-3  # on the range of T, so that its very ends are inside
_FIRST_CELLS = 8  # the fewest along an axis
_FIRST_WIDTH = 256  # bins
_CHECKS = 8000  # random states


class _Grid(NamedTuple):
    """Nodes, as the numbers of the bins that they start."""

    rho_bins: Value
    u_bins: Value
    shift: float

    @property
    def rho(self) -> Array:
        return bin_starts(self.rho_bins, RHO_BITS)

    @property
    def u(self) -> Array:
        return bin_starts(self.u_bins, U_BITS) - self.shift

    @property
    def size(self) -> int:
        return len(self.rho_bins) * len(self.u_bins)


class _Probes(NamedTuple):
    """States, each with the table's relative error there."""

    T: Array
    rho: Array
    u: Array
    error: Array


def _joined(*each: _Probes) -> _Probes:
    return _Probes(*np.hstack(each))


def _limits(region: Region, edges: Array) -> Array:
    """For each bin of density. The range of T is rounded outwards, and the edge of the gas inwards."""
    reach, (cold, hot) = region.reach(*_REACH), region.reach(1 - _MARGIN, 1 + _MARGIN)

    def at_both_ends(T: Value) -> Array:
        u = trial(region.gas, T=T, rho=edges).u
        return np.array([u[:-1], u[1:]])

    coldest = region.coldest(edges, reach)
    lowest = np.maximum(
        at_both_ends(np.maximum(coldest, cold)).min(axis=0), at_both_ends(coldest).max(axis=0)
    )
    stable = at_both_ends(region.coldest(edges, reach, is_stable)).max(axis=0)
    highest = np.minimum(at_both_ends(hot).max(axis=0), at_both_ends(reach[1]).min(axis=0))
    return np.column_stack([np.minimum(lowest, highest), np.maximum(lowest, stable), highest])


def _first_nodes(first: int, last: int) -> Value:
    cells = max(math.ceil((last - first) / _FIRST_WIDTH), _FIRST_CELLS)
    return first + np.rint(np.linspace(0, last - first, cells + 1)).astype(int)


def _thermodynamics(states: State) -> Array:
    return np.array([states.p / states.rho, states.T, states.s + states.gas.R * np.log(states.rho)])


def _transport(states: State) -> Array:
    return np.array([states.mu, states.k])


def _fitted(region: Region, grid: _Grid, limits: Array, values: Array) -> Table:
    from scipy.interpolate import make_interp_spline

    shifted = bin_starts(grid.u_bins, U_BITS)  # exactly, as a knot must lie on its bin's edge
    along_u = make_interp_spline(shifted, values, axis=1, check_finite=False)
    along_rho = make_interp_spline(grid.rho, along_u.c, axis=1, check_finite=False)
    return Table(
        T_range=region.T_range,
        rho_range=region.rho_range,
        errors=Errors(),
        label=region.gas.name.encode(),
        R=float(region.gas.R),
        shift=grid.shift,
        rho_axis=Axis.of(along_rho.t, RHO_BITS),
        u_axis=Axis.of(along_u.t, U_BITS),
        limits=limits,
        main=along_rho.c[..., :2].copy(),
        extra=along_rho.c[..., 2:].copy(),
    )


def _near(table: Table, gas: Gas, rho: Value, u: Value) -> State:
    """True states close to those of these points that are good. Taking the table's T spares a search."""
    rho, u = (np.ravel(values) for values in np.broadcast_arrays(rho, u))
    found = _reading.thermo(table, rho, u)
    return trial(gas, T=found.T[found.status == GOOD], rho=rho[found.status == GOOD])


def _rim(table: Table, grid: _Grid, per_cell: int) -> tuple[Array, Array]:
    """Points just inside the coldest and the hottest good states."""
    bins = np.unique(split(grid.rho_bins, np.full(len(grid.rho_bins) - 1, per_cell)).astype(int))
    bins = np.minimum(bins, grid.rho_bins[-1] - 1)
    low, high = table.limits[bins - grid.rho_bins[0]][:, [LOWEST_GOOD, HIGHEST]].T
    clearance = 2e-4 * (low + grid.shift)
    return np.tile(bin_starts(bins, RHO_BITS), 2), np.append(low + clearance, high - clearance)


def _probed(table: Table, gas: Gas, grid: _Grid) -> list[_Probes]:
    """For each axis, the errors that it causes."""

    def quarters(nodes: Array) -> Array:  # a cubic's slope is nearly right at a cell's middle
        return split(nodes, np.full(len(nodes) - 1, 4))[1::2]

    def errors(states: State, axis: int, slopes_only: bool = False) -> _Probes:
        found = _reading.thermo(table, states.rho, states.u)
        by_u = (found.dp_du - states.dp_du) * states.p / states.rho**2
        misses = [(by_u if axis else found.dp_drho_u - states.dp_drho_u) / (2 * states.a**2)]
        if not slopes_only:
            by_s = (_reading.entropy(table, states.rho, states.u) - states.s) / states.cp
            misses += [found.p / states.p - 1, found.T / states.T - 1, by_s]
        return _Probes(states.T, states.rho, states.u, np.nan_to_num(np.abs(misses).max(axis=0)))

    inner_rho = np.append(grid.rho[:-1], np.nextafter(grid.rho[-1], 0))
    rim = _near(table, gas, *_rim(table, grid, 4))
    between = (
        _near(table, gas, quarters(grid.rho)[:, None], grid.u),
        _near(table, gas, inner_rho[:, None], quarters(grid.u)),
    )
    return [
        _joined(errors(states, axis), errors(rim, axis, slopes_only=True))
        for axis, states in enumerate(between)
    ]


def _errors(table: Table, states: State) -> Array:
    """A row each for p, T and a; infinite where the table or the gas has none."""
    found = _reading.thermo(table, states.rho, states.u)
    errors = np.abs([found.p / states.p - 1, found.T / states.T - 1, found.a / states.a - 1])
    return np.where(np.isnan(errors), np.inf, errors)


def _sampled(table: Table, gas: Gas, grid: _Grid, seed: int) -> tuple[State, Array]:
    """Good states along the rim and at random places in the cells, with their errors in p, T and a."""
    random = np.random.default_rng(seed)

    def spread(bins: Value) -> Array:  # half of them evenly over the cells, and half over the bins
        shares = random.random((2, _CHECKS // 2))
        return np.append(np.quantile(bins, shares[0]), np.quantile(bins[[0, -1]], shares[1]))

    rho = np.interp(spread(grid.rho_bins), grid.rho_bins, grid.rho)
    u = np.interp(spread(grid.u_bins), grid.u_bins, grid.u)
    rim_rho, rim_u = _rim(table, grid, 16)
    states = _near(table, gas, np.append(rim_rho, rho), np.append(rim_u, u))
    states = states[_reading.thermo(table, states.rho, states.u).status == GOOD]
    return states, _errors(table, states)


def _cells(nodes: Array, values: Array) -> Value:
    return np.clip(np.searchsorted(nodes, values, "right") - 1, 0, len(nodes) - 2)


def _finer_axis(bins: Value, nodes: Array, places: Array, excess: Array) -> Value:
    """`excess` is the error at each place, over its aim. It falls as the cube of a cell's width."""
    worst, widths = np.zeros(len(nodes) - 1), np.diff(nodes)
    np.maximum.at(worst, _cells(nodes, places), excess)
    parts = np.clip(np.ceil(np.cbrt(worst)), 1, 4)
    neighbour = np.minimum(np.append(np.inf, widths[:-1]), np.append(widths[1:], np.inf))
    parts = np.maximum(parts, 1 + (widths > 3 * neighbour))
    return np.unique(np.rint(split(bins, parts.astype(int))).astype(int))


def _finer(grid: _Grid, probes: list[_Probes], aim: float) -> _Grid:
    by_rho, by_u = probes
    return _Grid(
        _finer_axis(grid.rho_bins, grid.rho, by_rho.rho, by_rho.error / aim),
        _finer_axis(grid.u_bins, grid.u, by_u.u, by_u.error / aim),
        grid.shift,
    )


def _doubting(gas: Gas, limits: Array, grid: _Grid, probes: _Probes, most: float) -> Array:
    """Near a critical point, a cell with a larger error is doubtful, with its neighbours and all below."""
    missed = (probes.error > most) & (_NEAR_CRITICAL * model_of(gas).T_critical > probes.T)
    limits, last = limits.copy(), len(grid.rho) - 1
    for i, j in set(zip(_cells(grid.rho, probes.rho[missed]), _cells(grid.u, probes.u[missed]), strict=True)):
        start, stop = grid.rho_bins[[max(i - 1, 0), min(i + 2, last)]] - grid.rho_bins[0]
        above = grid.u[min(j + 2, len(grid.u) - 1)]
        limits[start:stop, LOWEST_GOOD] = np.maximum(limits[start:stop, LOWEST_GOOD], above)
    return limits


def _first_grid(region: Region) -> tuple[_Grid, Array]:
    """With the limits of its bins."""
    thin, dense = region.rho_range
    last = bin_of(dense, RHO_BITS) + 1
    rho_bins = _first_nodes(min(bin_of(thin, RHO_BITS), last - _FIRST_CELLS), last)
    limits = region.solved(_limits(region, bin_starts(np.arange(rho_bins[0], last + 1), RHO_BITS)))
    low, high = limits[:, LOWEST].min(), limits[:, HIGHEST].max()
    cold = region.sample()[0]
    shift = float(min(cold.cv * cold.T, high - low) / 2 - low)
    u_bins = _first_nodes(bin_of(low + shift, U_BITS), bin_of(high + shift, U_BITS) + 1)
    return _Grid(rho_bins, u_bins, shift), limits


def _refined(region: Region, tolerance: float) -> tuple[Table, _Grid]:
    gas, aim = region.gas, _AIM * tolerance
    finer, limits = _first_grid(region)
    for done in range(_PASSES):
        grid = finer
        region.limit_size(len(grid.rho), len(grid.u), MAX_NODES)
        nodes = Nodes(region, grid.rho, grid.u, region.reach(*_REACH))
        values = np.full((len(grid.rho), len(grid.u), 5), np.nan)
        values[..., :3] = region.solved(nodes.values(_thermodynamics, 2))
        table = _fitted(region, grid, limits, values)
        probes = _probed(table, gas, grid)
        if (finer := _finer(grid, probes, aim)).size == grid.size or done >= _PASSES // 2:
            # A narrow feature can hide between the probes. Both axes share the blame for it.
            states, errors = _sampled(table, gas, grid, seed=0)
            hidden = _Probes(states.T, states.rho, states.u, 0.6 * errors.max(axis=0))
            probes = [_joined(each, hidden) for each in probes]
            if (finer := _finer(grid, probes, aim)).size == grid.size:
                break

    if not lacks(gas, "viscosity", "conductivity") and np.isfinite(more := nodes.values(_transport, 2)).all():
        values[..., 3:] = more
    limits = _doubting(gas, limits, grid, _joined(*probes), _MISSED * aim)
    return _fitted(region, grid, limits, values), grid


def _checked(table: Table, gas: Gas, grid: _Grid, tolerance: float) -> Table:
    """With its errors at fresh states. Beside a critical point, more cells may first have to be doubted."""
    for seed in range(1, 6):
        states, errors = _sampled(table, gas, grid, seed)
        if not errors.size:
            raise InputError(f"{gas.name} is near its critical point in all this range; raise `T`", "T")
        found = _Probes(states.T, states.rho, states.u, errors.max(axis=0))
        limits = _doubting(gas, table.limits, grid, found, 0.8 * tolerance)
        if np.array_equal(limits, table.limits):
            break
        table = table._replace(limits=limits)
    if found.error[worst := found.error.argmax()] > tolerance:
        raise InputError(
            f"{gas.name} changes too sharply at T = {found.T[worst]:g} K, rho = {found.rho[worst]:g} kg/m3; "
            "leave that state out of the range, or raise `tolerance`"
        )
    measured = errors.max(axis=1).tolist()
    if table.has_transport:
        few = states[::4]
        misses = np.abs(_reading.transport(table, few.rho, few.u) / _transport(few) - 1)
        measured += np.nanmax(misses, axis=1).tolist()
    return table._replace(errors=Errors(*measured))


def _trimmed(table: Table, gas: Gas, grid: _Grid) -> Table:
    """Without the doubtful states that are far off, as they can be near the limit of supersaturation."""
    limits, random = table.limits.copy(), np.random.default_rng(0)
    lowest, good = limits[:, LOWEST], np.minimum(limits[:, LOWEST_GOOD], limits[:, HIGHEST])
    table, starts = table._replace(limits=limits), grid.rho_bins - grid.rho_bins[0]
    for _ in range(_PASSES):
        if not len(rows := np.flatnonzero(good > lowest)):
            break
        rows, shares = random.choice(rows, _CHECKS // 4), random.random(_CHECKS // 4) ** 2
        rho = bin_starts(grid.rho_bins[0] + rows, RHO_BITS)
        u = lowest[rows] + shares * (good - lowest)[rows]
        far = _errors(table, trial(gas, rho=rho, u=u)).max(axis=0) > _FAR_OFF
        if not far.any():
            break
        lost = np.zeros(len(limits))  # the share of each bin's doubtful states
        for cell, share in zip(_cells(grid.rho, rho[far]), shares[far], strict=True):
            in_cell = slice(starts[cell], starts[cell + 1])
            lost[in_cell] = np.maximum(lost[in_cell], share + 0.1)
        lowest[:] = np.minimum(lowest + lost * (good - lowest), good)
    return table


def table(
    gas: Gas | str,
    *,
    T: ArrayLike,
    rho: ArrayLike | None = None,
    p: ArrayLike | None = None,
    tolerance: float = 1e-4,
) -> Table:
    """Tabulate a gas over a range, as cubic splines in density and internal energy.

    The table covers the gas states in the range, so make that span the whole flow. Give `rho` or `p`.

    Parameters
    ----------
    gas : Gas or str
        Any gas, or its name. One that reacts is tabulated in equilibrium.
    T : array_like
        The lowest and the highest temperature [K].
    rho : array_like, optional
        The lowest and the highest density [kg/m3].
    p : array_like, optional
        The lowest and the highest pressure [Pa]. The table then spans all the densities that they give.
    tolerance : float, default 1e-4
        The relative error allowed in p, T and the sound speed, up to 0.05.

    Returns
    -------
    Table
        The table, for `thermo` and the other functions of this module.

    Raises
    ------
    InputError
        If a density has no stable gas in the range of T, or the table would need over 125,000 nodes.

    Warns
    -----
    RangeWarning
        If the range goes beyond that of the gas's model, or of its transport.

    Examples
    --------
    >>> from tunnelgas import cfd
    >>> cfd.table("CF4", T=(290, 900), rho=(0.01, 200))
    <Table of CF4:real: 290-900 K, 0.01-200 kg/m3>
    """
    if not 0 < (tolerance := as_float("tolerance", tolerance)) <= 0.05:
        raise InputError(
            f"`tolerance` = {tolerance:g} must be above 0 and at most 0.05", "tolerance", tolerance
        )
    region = Region.of(gas if isinstance(gas, Gas) else gas_named(gas), T, rho, p)
    with quietly():
        result, grid = _refined(region, tolerance)
        result = _trimmed(_checked(result, region.gas, grid, tolerance), region.gas, grid)
    is_lost = not (result.has_transport or lacks(region.gas, "viscosity", "conductivity"))
    lost = [f"the transport of {result.name} fails in part of this range, so the table has none"]
    warn_of_doubts(region.sample(), result.has_transport, lost if is_lost else ())
    return result
