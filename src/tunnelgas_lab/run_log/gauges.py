"""A shock's speed at the last of a row of gauges, from a parabola of time against distance."""

import re
from typing import NamedTuple

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from ..reading import Typed, read_option
from ..series import series
from .columns import Column
from .spellings import is_interval

# A gauge is out of line if a time is off the parabola by this share of the mean time between gauges,
# or if the parabola's speed changes by this share from one gap to the next.
_MOST_MISFIT, _MOST_CHANGE = 0.02, 0.25
_DOUBTFUL = 0.4  # of either limit, which earns a warning


class Shots(NamedTuple):
    speed: Array  # NaN in a row that fails
    attenuation: Array  # the share of the speed that is lost per length; NaN with only two gauges
    sensitivity: Array  # the speed's standard uncertainty over that of each time
    statuses: dict[int, str]  # by row, those that are not ok


def _number(column: Column) -> int:
    return int(re.sub(r"\D", "", column.name) or 0)


def _places(spacing: Typed | None, count: int) -> Array:
    """Of the gauges, from the last one."""
    if spacing is None:
        raise InputError("the shock's speed from its times needs the gauges' `spacing`", "spacing")
    gaps = np.ravel(read_option("spacing", spacing, series))
    if len(gaps) not in (1, count - 1) or not np.all(gaps > 0):
        raise InputError(f"`spacing` must be above 0, and one value or {count - 1}", "spacing")
    places = np.r_[0, np.cumsum(np.broadcast_to(gaps, count - 1))]
    return places - places[-1]


def _suspects(readings: Array, x: Array, times: Array) -> list[int]:
    """For each shot, the gauge whose own error would leave the others nearest to a steady speed."""
    misfits = []
    for error in readings.T:
        model = np.column_stack([readings @ np.vander(x, 2), error])
        misfits.append(np.linalg.norm(times - model @ np.linalg.pinv(model) @ times, axis=0))
    return list(np.argmin(misfits, axis=0))


def _fitted(readings: Array, x: Array, times: Array, names: list[str]) -> Shots:
    """Shots that have the same gauges. `readings` gives their `times` from the arrival at every gauge."""
    is_arrivals = bool(readings.sum())
    steps = np.diff(np.eye(len(times)), axis=0) if is_arrivals else np.eye(len(times))
    lengths, middles = steps @ readings @ x, np.abs(steps @ readings) @ x / 2
    gaps, count = steps @ times, len(lengths)
    powers = readings @ np.vander(x, 3 if count > 1 else 2, increasing=True)
    weights = np.linalg.pinv(powers)
    terms = weights @ times
    speed = 1 / terms[1]
    attenuation = 2 * terms[2] * speed if count > 1 else np.full_like(speed, np.nan)

    misfit = np.abs(times - powers @ terms).max(axis=0) / np.abs(gaps).mean(axis=0)
    change = np.abs(attenuation) * np.diff(middles).max(initial=0)
    doubt = np.fmax(misfit / _MOST_MISFIT, change / _MOST_CHANGE)
    is_rising = gaps.min(axis=0) > 0
    failed = ~is_rising | (doubt > 1) | (speed <= 0)
    odd, statuses = np.flatnonzero(failed | (doubt > _DOUBTFUL)), {}
    for i, suspect in zip(odd.tolist(), _suspects(readings, x, times[:, odd]), strict=True):
        speeds = ", ".join(f"{speed:g} m/s" for speed in np.round(lengths / gaps[:, i]))
        why = f"the gaps give {speeds}" if is_rising[i] else "the times must rise from each gauge to the next"
        gauge = names[suspect] if count > 2 else "a gauge"
        statuses[i] = (
            f"error: {gauge} is out of line: {why}; clear a bad time to go on without it"
            if failed[i]
            else f"warning: {gauge} may be out of line: {why}"
        )
    speed[failed] = attenuation[failed] = np.nan
    return Shots(speed, attenuation, speed**2 * np.linalg.norm(weights[1]), statuses)


def shots_of(columns: list[Column], times: Array, spacing: Typed | None) -> Shots:
    """`times` has a row for each column, with NaN where it is blank. A lone column is an interval."""
    order = sorted(range(len(columns)), key=lambda i: _number(columns[i]))
    headings, times = np.array([columns[i].name for i in order]), times[order]
    is_paired = all(_number(columns[i]) == 12 + 11 * place for place, i in enumerate(order))  # t12, t23
    if len(columns) == 1 or is_paired or is_interval(columns[0].name):
        readings, fewest = np.diff(np.eye(len(columns) + 1), axis=0), 1
        names = [f"gauge {i + 1}" for i in range(len(columns) + 1)]
    else:
        readings, fewest, names = np.eye(len(columns)), 2, headings.tolist()
    x = _places(spacing, len(names))
    speed, attenuation, sensitivity = np.full((3, times.shape[1]), np.nan)
    statuses: dict[int, str] = {}
    patterns, pattern_of = np.unique(np.isfinite(times), axis=1, return_inverse=True)
    for place, is_read in enumerate(patterns.T):
        rows, blank = np.flatnonzero(pattern_of == place), " or ".join(headings[~is_read])
        if is_read.sum() < fewest:
            statuses |= dict.fromkeys(rows.tolist(), f"error: there is no time in {blank}")
            continue
        if blank:
            note = f"warning: there is no time in {blank}, so the speed is from the other gauges"
            statuses |= dict.fromkeys(rows.tolist(), note)
        with np.errstate(all="ignore"):  # two gauges may have the same time
            shots = _fitted(readings[is_read], x, times[is_read][:, rows], names)
        speed[rows], attenuation[rows], sensitivity[rows] = shots[:3]
        statuses |= {int(rows[i]): status for i, status in shots.statuses.items()}
    return Shots(speed, attenuation, sensitivity, statuses)
