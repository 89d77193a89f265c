"""A nozzle's net of characteristics: the flow inside a given wall, and the wall around a given flow."""

import math
from typing import NamedTuple

from ..._engine.language import clip, entry, kernel, minimum, routine, sqrt
from .characteristics import (
    PASSES,
    Net,
    Point,
    between,
    crossing,
    heading,
    load,
    node_of,
    on_axis,
    point_at,
    point_of,
    spreading,
    store,
)

BEYOND_WALL = 3  # points of each line, which the next line needs


class Tally(NamedTuple):
    """How a net ended. Each x is infinite if the thing never happened."""

    lines: int  # fewer than were asked for, if the net is full or the wall's flow is off the table
    crossed_x: float  # the first place where two lines of one family cross, which is a shock
    beyond_x: float  # the first where the gas expands past the end of the table
    subsonic_x: float


@kernel
def _store_first(net: Net) -> None:
    for i in range(net.first.count):
        store(net, i, point_of(net, net.first, i))
    net.starts[0], net.starts[1] = 0, net.first.count


@kernel
def _miss(start: Point, wall: Point) -> float:
    """How far below the wall's point the C+ from `start` passes."""
    along, across = heading(start, wall, 1.0)
    return along * (wall.y - start.y) - across * (wall.x - start.x)


@routine
def _on_wall(net: Net, wall: Point, first: int, stop: int) -> tuple[Point, int]:
    """The flow at a point of the wall, from the C+ that leaves the last line; and the next point below."""
    below = first + 1
    for _ in range(PASSES + 1):
        below = first + 1
        while below < stop - 1 and _miss(load(net, below), wall) < 0:
            below += 1
        upper, lower = load(net, below - 1), load(net, below)
        share = clip(_miss(upper, wall) / (_miss(upper, wall) - _miss(lower, wall)), 0.0, 1.0)
        foot = point_at(
            net,
            upper.x + share * (lower.x - upper.x),
            upper.y + share * (lower.y - upper.y),
            upper.theta + share * (lower.theta - upper.theta),
            upper.nu + share * (lower.nu - upper.nu),
        )
        length = sqrt((wall.x - foot.x) ** 2 + (wall.y - foot.y) ** 2)
        gain = spreading(net, foot, wall, wall.y, length) * (foot.sin_theta + wall.sin_theta)
        wall = point_at(net, wall.x, wall.y, wall.theta, foot.nu - foot.theta + gain + wall.theta)
    return wall, below


@kernel
def _is_tabled(net: Net, point: Point) -> bool:
    return 0 < point.nu <= net.nu_end


@kernel
def _off_table(tally: Tally, nu: float, x: float) -> Tally:
    """The tally, once the flow at this x has left the table by one end or the other."""
    if nu > 0:
        return Tally(tally.lines, tally.crossed_x, minimum(tally.beyond_x, x), tally.subsonic_x)
    return Tally(tally.lines, tally.crossed_x, tally.beyond_x, minimum(tally.subsonic_x, x))


@routine
def _add_line(net: Net, point: Point, below: int, tally: Tally) -> Tally:
    """The C- from this point of the wall, across the C+ from the last line's points from `below` on.

    It stops short of the axis where the flow leaves the table, and so must every later line.
    """
    stop, crossed_x = net.starts[tally.lines], tally.crossed_x
    store(net, stop, point)
    end, has_merged = stop + 1, False
    for i in range(below, stop):
        parent = load(net, i)
        if not has_merged:
            new, on_plus, on_minus = crossing(net, parent, point)
            if on_minus < 0:  # Two C+ have crossed, unless this one only grazes the wall.
                crossed_x = minimum(crossed_x, point.x) if i > below else crossed_x
                continue
            if on_plus < 0:  # Two C- have crossed, and go on as one.
                has_merged, crossed_x = True, minimum(crossed_x, parent.x)
            elif not _is_tabled(net, new):
                tally = _off_table(tally, new.nu, new.x if new.nu > 0 else point.x)
                break
            else:
                point = new
        point = parent if has_merged else point
        store(net, end, point)
        end += 1
    if not has_merged and minimum(tally.beyond_x, tally.subsonic_x) == math.inf:
        point = on_axis(net, point)
        if _is_tabled(net, point):
            store(net, end, point)
            end += 1
        else:
            tally = _off_table(tally, point.nu, point.x)
    net.starts[tally.lines + 1] = end
    return Tally(tally.lines + 1, crossed_x, tally.beyond_x, tally.subsonic_x)


@entry
def march(net: Net) -> Tally:
    """Build a C- down to the axis from each given point of the wall. Those at x = 0 are a corner's fan."""
    _store_first(net)
    tally = Tally(1, math.inf, math.inf, math.inf)
    for line in range(net.given.count):
        first, stop = net.starts[line], net.starts[line + 1]
        if 2 * stop - first + 2 > net.capacity:
            break
        point, below = point_of(net, net.given, line), first + 1
        if point.x > 0:
            guess = point_at(net, point.x, point.y, point.theta, load(net, first).nu)
            point, below = _on_wall(net, guess, first, stop)
        if not _is_tabled(net, point):
            return _off_table(tally, point.nu, point.x)
        tally = _add_line(net, point, below, tally)
    return tally


@kernel
def _mass_per_length(net: Net, point: Point) -> float:
    node, share = node_of(net, point.nu)
    return between(net.flux, node, share) * (2 * point.y if net.sigma else 1.0)


@kernel
def _distance(start: Point, end: Point) -> float:
    return sqrt((end.x - start.x) ** 2 + (end.y - start.y) ** 2)


@kernel
def _stream_radius(net: Net, mass: float) -> float:
    """The measure of mass flow in which a line is smooth at the axis too."""
    return sqrt(mass) if net.sigma else mass


@routine
def _find_wall(net: Net, line: int, inside: int, whole: float) -> None:
    """Interpolate the place where this line has passed the whole mass flow, by Lagrange's cubic."""
    first = net.starts[line + 1]
    count = net.starts[line + 2] - first
    low = max(min(inside - 2, count - 4), 0)
    high, goal = min(low + 4, count), _stream_radius(net, whole)
    x = y = theta = nu = 0.0
    for i in range(low, high):
        weight, here = 1.0, _stream_radius(net, net.mass[i])
        for j in range(low, high):
            if j != i:
                there = _stream_radius(net, net.mass[j])
                weight *= (goal - there) / (here - there)
        point = load(net, first + i)
        x, y = x + weight * point.x, y + weight * point.y
        theta, nu = theta + weight * point.theta, nu + weight * point.nu
    net.wall.x[line], net.wall.y[line], net.wall.theta[line], net.wall.nu[line] = x, y, theta, nu


@entry
def draw(net: Net) -> Tally:
    """Build a C- upstream from each given point, as far as the streamline through the first line's end.

    Here lines run outwards. The given points lie on the axis, and then on the straight C+ to the lip.
    """
    _store_first(net)
    whole = 0.0  # by the same rule as on every later line, so that the errors cancel
    for i in range(1, net.first.count):
        inner, outer = load(net, i - 1), load(net, i)
        whole += _distance(inner, outer) * (_mass_per_length(net, inner) + _mass_per_length(net, outer)) / 2
    given, crossed_x = net.given, math.inf
    for line in range(given.count):
        first, stop = net.starts[line], net.starts[line + 1]
        point, share = point_of(net, given, line), given.y[line] / given.y[given.count - 1]
        store(net, stop, point)
        net.mass[0] = whole * share * (share if net.sigma else 1.0)
        count, inside, density = 1, 1, _mass_per_length(net, point)
        for i in range(first + 1 if share > 0 else first, stop):
            point, on_plus, on_minus = crossing(net, load(net, i), point)
            earlier, density = density, _mass_per_length(net, point)
            net.mass[count] = net.mass[count - 1] - on_minus * (earlier + density) / 2
            store(net, stop + count, point)
            count += 1
            if net.mass[count - 1] < whole:
                inside = count
                if not (on_plus > 0 > on_minus and point.nu > 0):
                    crossed_x = minimum(crossed_x, given.x[line])
            elif count - inside == BEYOND_WALL:
                break
        net.starts[line + 2] = stop + count
        _find_wall(net, line, inside, whole)
    return Tally(given.count + 1, crossed_x, math.inf, math.inf)
