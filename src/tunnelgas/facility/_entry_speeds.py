"""The flights that a tunnel's run stands for, by the density ratio across a normal shock."""

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import InputError, quietly, warn
from .._gas import cautions_of
from .._solvers import trial
from .._state import State
from ..flow._solving import require_state
from ..flow._stream import require_stream
from ._search import first_crossing

_SPEED_STEP, _FASTEST = 1.02, 1e5  # from one tabulated speed to the next; and m/s


def flight_ratios(atmosphere: State, speeds: Array) -> Array:
    """The density ratios; NaN where the shocked gas is beyond its model's range."""
    behind = flow.normal_shock(flow.Stream(atmosphere, speeds, errors="nan"), errors="nan").state
    return np.where(behind.gas.T_range[1] >= behind.T, behind.rho / atmosphere.rho, np.nan)


def _fastest(atmosphere: State) -> float:
    """The speed at which the shocked gas reaches the top of its range, from the shock's conservation laws."""
    gas, speed, volume_ratio = atmosphere.gas, 10 * atmosphere.a, 0.1
    for _ in range(8):
        behind = trial(
            gas, T=gas.T_range[1], p=atmosphere.p + atmosphere.rho * speed**2 * (1 - volume_ratio)
        )[0]
        volume_ratio = min(atmosphere.rho / behind.rho, 0.5)
        speed = np.sqrt(2 * (behind.h - atmosphere.h) / (1 - volume_ratio**2))
    return speed if speed < _FASTEST else _FASTEST


def _tabulated(atmosphere: State) -> tuple[Array, Array]:
    """Speeds and their ratios, with each peak and dip among them, so that no two close answers are lost."""
    slowest, fastest = 1.001 * atmosphere.a, _fastest(atmosphere) * (1 - 1e-5)
    speeds = np.geomspace(slowest, fastest, max(round(np.log(fastest / slowest) / np.log(_SPEED_STEP)), 2))
    ratios = flight_ratios(atmosphere, speeds)
    slopes = np.diff(ratios)
    turns = speeds[1:][np.flatnonzero(slopes[:-1] * slopes[1:] < 0)]
    for step in np.log(_SPEED_STEP) * np.array([1, 0.2, 0.02]):  # to the top of the parabola through three
        below, middle, above = flight_ratios(atmosphere, np.outer(np.exp([-step, 0, step]), turns))
        turns = turns * np.exp(
            step * np.nan_to_num(np.clip((below - above) / (2 * (below + above - 2 * middle)), -1, 1))
        )
    speeds = np.r_[speeds, turns]
    ratios, order = np.r_[ratios, flight_ratios(atmosphere, turns)], np.argsort(speeds)
    return speeds[order], ratios[order]


def entry_speeds(stream: flow.Stream, atmosphere: State) -> tuple[float, ...]:
    """Give every flight speed that a tunnel's run stands for, by the density ratio across a normal shock.

    In flight the ratio rises while a reaction absorbs heat, and falls once that is complete, so several
    speeds can have the same ratio. The flight is taken to be in equilibrium.

    Parameters
    ----------
    stream : Stream
        The tunnel's free stream; a single one.
    atmosphere : State
        The gas that is flown through, such as `tunnelgas.atmosphere(60e3)`; a single state.

    Returns
    -------
    tuple of float
        The speeds [m/s], rising. There are none if the ratio is not met within the shocked gas's range.

    Raises
    ------
    InputError
        If either is an array, or the stream is subsonic.

    Warns
    -----
    RangeWarning
        If the tunnel's shock or a flight's is outside the gas's model.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel(tg.gas("C2F6"), p0=15e6, T0=589, mach=6)
    >>> [round(speed) for speed in tg.facility.entry_speeds(run.free_stream, tg.atmosphere(60e3))]
    [7264, 9305, 12867, 17485]
    """
    for name, state in (("stream", require_stream(stream)), ("atmosphere", require_state(atmosphere))):
        if state.shape or not state.T > 0:
            raise InputError(f"`{name}` must be a single one that is not NaN; index an array", name)
    with quietly():
        behind = flow.normal_shock(stream).state
        target, (speeds, ratios) = behind.rho / stream.state.rho, _tabulated(atmosphere)
        cells = np.flatnonzero((ratios[:-1] - target) * (ratios[1:] - target) < 0)[:, None] + np.arange(2)
        found = first_crossing(
            lambda x: flight_ratios(atmosphere, x), np.full(len(cells), target), speeds[cells], ratios[cells]
        )
        found = found[np.isfinite(found)]
        in_flight = flow.normal_shock(flow.Stream(atmosphere, found)).state
    if cautions := [*cautions_of(behind), *cautions_of(in_flight)]:
        warn("; ".join(cautions))
    return tuple(found.tolist())
