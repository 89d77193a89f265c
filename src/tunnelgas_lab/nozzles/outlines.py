"""Which of a drawing's lines is the axis, and which make the wall.

The lines come as segments, in an array of shape (count, 2 ends, 2 coordinates). They are joined into chains,
each an array of points whose x rises. A level is a chain that runs straight along x.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from tunnelgas import InputError
from tunnelgas._backend import Array, warn

from .points import Indexes, seems_reversed

# Shares of the longest chain's length: ends that are one point, ends that join, and lines that are one line
_EXACT, _JOINED, _ALIKE = 1e-7, 5e-5, 1e-3
_ACROSS = 1e-3  # a segment that leans less than this from the y axis is an end face
_FARTHEST = 1e15
_JOIN = "join them, or leave only the inner wall"
_DRAW_AXIS = "draw its centre line, on a layer named AXIS"


def segments_of(points: Array) -> Array:
    return np.stack([points[:-1], points[1:]], axis=1)


def _labels(starts: Array, ends: Array, gap: float) -> Indexes:
    """Alike for pieces that follow one another. A chain stops where lines fork or merge."""
    distances, nearest = KDTree(starts).query(ends, k=2, distance_upper_bound=gap)
    (linked,) = np.nonzero(np.isfinite(distances).sum(axis=1) == 1)
    linked = linked[np.bincount(nearest[linked, 0])[nearest[linked, 0]] == 1]
    links = coo_array((np.ones(len(linked)), (linked, nearest[linked, 0])), shape=(len(ends), len(ends)))
    return np.asarray(connected_components(links, directed=False)[1])


def _grouped(segments: Array, labels: Indexes) -> list[Array]:
    """The chain of each label."""
    order = np.lexsort((segments[:, 0, 0], labels))
    groups = np.split(segments[order], np.flatnonzero(np.diff(labels[order])) + 1)
    return [np.concatenate([group[:, 0], group[-1:, 1]]) for group in groups]


def _chains(segments: Array, direction: Array) -> list[Array]:
    """With x along this direction."""
    segments = segments @ np.array([direction, [-direction[1], direction[0]]]).T
    dx, dy = (segments[:, 1] - segments[:, 0]).T
    segments = np.where(dx[:, None, None] > 0, segments, segments[:, ::-1])
    exact = _EXACT * np.ptp(segments[..., 0])
    if not len(segments := segments[np.abs(dx) > np.maximum(_ACROSS * np.abs(dy), 2 * exact)]):
        return []
    once = np.unique(np.round(segments / exact).reshape(-1, 4), axis=0, return_index=True)[1]
    segments = segments[once]  # as a line is often drawn twice
    labels = _labels(segments[:, 0], segments[:, 1], exact)
    ends = np.array([chain[[0, -1]] for chain in _grouped(segments, labels)])
    gap = _JOINED * np.max(ends[:, 1, 0] - ends[:, 0, 0])
    return _grouped(segments, _labels(ends[:, 0], ends[:, 1], gap)[labels])


def _length(chain: Array) -> float:
    return float(chain[-1, 0] - chain[0, 0])


def _is_level(chain: Array) -> bool:
    return bool(np.ptp(chain[:, 1]) <= _JOINED * _length(chain))


def _shaped(chains: list[Array]) -> list[Array]:
    """Those that are long enough to be the wall, the longest first. A single line counts if none bends."""
    sloped = sorted((chain for chain in chains if not _is_level(chain)), key=_length, reverse=True)
    long = [chain for chain in sloped if _length(chain) >= _length(sloped[0]) / 2]
    return [chain for chain in long if len(chain) > 2] or long


def _reach(chains: list[Array]) -> float:
    """Greatest when x is along the axis, as the wall is then one chain, and longer than it is high."""
    lengths = (_length(c) + np.linalg.norm(np.diff(c, axis=0), axis=1).sum() for c in _shaped(chains))
    return float(max(lengths, default=0))


def _along_the_axis(segments: Array, centre_lines: Array) -> tuple[list[Array], float | None]:
    """The chains, and the y of a centre line if the drawing marks one."""
    chains = max((_chains(segments, direction) for direction in np.eye(2)), key=_reach)
    lengths = np.linalg.norm(centre_lines[:, 1] - centre_lines[:, 0], axis=1)
    if lengths.max(initial=0) > _reach(chains) / 5:  # or else it marks only the centre of an arc
        start, end = centre_lines[lengths.argmax()]
        direction = (end - start) / lengths.max()
        direction *= np.sign(direction[0] if abs(direction[0]) > _ACROSS else direction[1])
        turned = _chains(segments, direction)
        if _reach(turned) > 0.9 * _reach(chains):
            return turned, float(direction[0] * start[1] - direction[1] * start[0])
    return chains, None


def _offset(chain: Array, other: Array) -> float | None:
    """How far the other lies above this chain, if it is a copy of it."""
    tolerance = _ALIKE * _length(chain)
    if np.abs(other[[0, -1], 0] - chain[[0, -1], 0]).max() > tolerance:
        return None
    sparse, dense = sorted((chain, other), key=len)
    gaps = (np.interp(sparse[:, 0], *dense.T) - sparse[:, 1]) * (1 if dense is other else -1)
    return float(np.median(gaps)) if np.ptp(gaps) <= tolerance else None


def _levels_beside(wall: Array, chains: list[Array]) -> list[float]:
    """The y of each unmarked line that could be this wall's axis."""
    (start, end), margin = wall[[0, -1], 0], 0.1 * _length(wall)
    levels = [c for c in chains if c[0, 0] < start + margin and c[-1, 0] > end - margin and _is_level(c)]
    overhanging = [c for c in levels if c[0, 0] < start - margin / 100 and c[-1, 0] > end + margin / 100]
    found = []
    for level in levels:
        copies = [c for c in overhanging if _offset(level, c)]
        is_frame = any((c[0, 1] > wall[0, 1]) != (level[0, 1] > wall[0, 1]) for c in copies)
        y = wall[:, 1] - level[0, 1]
        is_clear, y = np.all(y > 0) or np.all(y < 0), np.abs(y)
        if is_clear and not is_frame and y.min() < y[-1] and max(y[0], y[-1]) > 0.99 * y.max():
            found.append(float(level[0, 1]))
    return found


def _axis(chains: list[Array], marked: float | None) -> float:
    """Its y: between the innermost mirrored walls, on a centre line, or else 0."""
    shaped = _shaped(chains)
    mirrors = [
        (np.abs(chain[:, 1] - twice / 2).min(), twice / 2)
        for chain in shaped[:10]
        for other in shaped
        if other is not chain and (twice := _offset(chain * (1, -1), other)) is not None
    ]
    if mirrors:  # In a shell, an outer wall mirrors the other side's inner one too, about another line.
        return float(min(mirrors)[1])
    if marked is not None:
        return marked
    wall = shaped[0]
    levels = _levels_beside(wall, chains)
    if len(levels) == 1:
        return levels[0]
    heights = [np.sign(wall[0, 1]) * chain[:, 1] for chain in chains]
    aside = [y for y in heights if np.abs(y).max() > _EXACT * _length(wall)]
    throat = min(np.abs(chain[:, 1]).min() for chain in shaped)
    if any(y.min() <= 0 or y.max() < throat for y in aside):
        raise InputError(f"its axis is not clear, as it has lines on both sides of the wall; {_DRAW_AXIS}")
    return 0.0


def _refuse_gap(wall: Array, other: Array) -> None:
    """If the other chain goes on past an end of the wall."""
    for end, sign in ((wall[0], -1), (wall[-1], 1)):
        ahead = sign * (other[:, 0] - end[0])
        if ahead.max() <= _ALIKE * _length(wall):
            continue
        gap, step = max(ahead.min(), 0), abs(np.interp(end[0], *other.T) - end[1])
        is_in_line = ahead.min() > -_ALIKE * _length(wall) and step < gap + end[1]
        if (is_in_line and (gap < end[1] or not _is_level(other))) or np.hypot(gap, step) < end[1] / 10:
            raise InputError(f"its curves do not join end to end at x = {end[0]:g}; {_JOIN}")


def _refuse_inner_curves(wall: Array, others: list[Array]) -> None:
    """They may be the true wall, in pieces. An arrow's head is too short for that."""
    beside = [chain for chain in others if wall[0, 0] < chain[:, 0].mean() < wall[-1, 0]]
    inner = [c for c in beside if not _is_level(c) and np.all(c[:, 1] < np.interp(c[:, 0], *wall.T))]
    if sum(map(_length, inner)) > _length(wall) / 5:
        x = min(chain[-1, 0] for chain in inner)
        raise InputError(f"its innermost curves do not join end to end at x = {x:g}; {_JOIN}")


def wall_among(segments: Array, centre_lines: Array, runs_along_x: bool = False) -> Array:
    """The points of the inner wall: x along the axis, and the distance from it."""
    if not np.all(np.abs(segments) < _FARTHEST):
        raise InputError("one of its coordinates is no number, or is absurdly large")
    chains, marked = _along_the_axis(segments, centre_lines)
    if not _shaped(chains):
        raise InputError("it has no curve that could be a nozzle's wall")
    axis, tolerance = _axis(chains, marked), _JOINED * _length(_shaped(chains)[0])
    folded = (np.column_stack([chain[:, 0], np.abs(chain[:, 1] - axis)]) for chain in chains)
    chains = [chain for chain in folded if chain[:, 1].max() > tolerance]
    wall = min(_shaped(chains), key=lambda chain: chain[:, 1].min())
    others = [chain for chain in chains if (above := _offset(wall, chain)) is None or abs(above) > tolerance]
    for other in others:
        _refuse_gap(wall, other)
    _refuse_inner_curves(wall, others)
    if not runs_along_x and seems_reversed(*wall.T):
        raise InputError(
            "its exit seems to come first; draw the flow from left to right or upwards, or give the wall as "
            "a table of radius against an x that rises towards the exit"
        )
    if others:
        warn(
            f"the wall was taken to be the innermost curve, from x = {wall[0, 0]:g} to {wall[-1, 0]:g}, "
            f"about an axis at y = {axis:g}; curves that were left out: {len(others)}",
            UserWarning,
        )
    return wall[wall[:, 1] > tolerance]
