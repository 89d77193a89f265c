"""The points of a net of characteristics, in steady isentropic flow that is planar or has an axis.

A C+ line runs at the angle theta + mu, and a C- line at theta - mu. With s the length along one,

    C+:  d(nu - theta) = sigma sin(mu) sin(theta) ds / y        C-:  d(nu + theta) = the same

theta is the flow's angle, mu the Mach angle and nu the Prandtl-Meyer angle, which names the state. sigma is 1
in a round nozzle and 0 in a planar one. Each segment takes the means of its two ends, which is second order.
"""

from typing import NamedTuple

from ..._engine.language import Floats, Ints, Record, cbrt, cos, kernel, maximum, minimum, sin, sqrt

NODES = 4097  # of the isentrope's table, which is then linear between them to 1e-4 at Mach 20
PASSES = 2  # a predictor and a corrector


class Point(NamedTuple):
    """Lengths are in throat radii."""

    x: float
    y: float
    theta: float
    nu: float
    sin_theta: float
    cos_theta: float
    sin_mu: float
    cos_mu: float


POINT_SIZE = len(Point._fields)


class Places(Record):
    """Points along a line or a wall."""

    count: int
    x: Floats
    y: Floats
    theta: Floats
    nu: Floats


class Net(Record):
    """A list of C- lines, and all that is needed to add to it."""

    sigma: float
    # The isentrope, at even steps of nu^(1/3)
    nu_end: float
    nodes_per_root: float
    sin_mu: Floats
    cos_mu: Floats
    flux: Floats  # the mass flux across a characteristic, over the throat's
    first: Places  # the line that is known at the start
    given: Places  # where each later line starts
    wall: Places  # room for a wall that is to be found
    mass: Floats  # room for the mass flow along one line
    capacity: int
    points: Floats  # one line after another
    starts: Ints  # each line's first point, and last of all the number of points


@kernel
def node_of(net: Net, nu: float) -> tuple[int, float]:
    """The node before this state, and the share of the way to the next. NaN is taken as sonic."""
    place = minimum(NODES - 1.0, cbrt(maximum(0.0, nu)) * net.nodes_per_root)
    node = min(int(place), NODES - 2)
    return node, place - node


@kernel
def between(table: Floats, node: int, share: float) -> float:
    return table[node] + share * (table[node + 1] - table[node])


@kernel
def point_at(net: Net, x: float, y: float, theta: float, nu: float) -> Point:
    node, share = node_of(net, nu)
    sin_mu, cos_mu = between(net.sin_mu, node, share), between(net.cos_mu, node, share)
    return Point(x, y, theta, nu, sin(theta), cos(theta), sin_mu, cos_mu)


@kernel
def point_of(net: Net, places: Places, i: int) -> Point:
    return point_at(net, places.x[i], places.y[i], places.theta[i], places.nu[i])


@kernel
def load(net: Net, i: int) -> Point:
    row, at = net.points, i * POINT_SIZE
    return Point(
        row[at], row[at + 1], row[at + 2], row[at + 3], row[at + 4], row[at + 5], row[at + 6], row[at + 7]
    )


@kernel
def store(net: Net, i: int, point: Point) -> None:
    row, at = net.points, i * POINT_SIZE
    row[at], row[at + 1], row[at + 2], row[at + 3] = point.x, point.y, point.theta, point.nu
    row[at + 4], row[at + 5] = point.sin_theta, point.cos_theta
    row[at + 6], row[at + 7] = point.sin_mu, point.cos_mu


@kernel
def heading(start: Point, end: Point, sign: float) -> tuple[float, float]:
    """The unit vector of a segment of a C+ (sign 1) or a C- (sign -1), at the mean of its ends' angles."""
    along = start.cos_theta * start.cos_mu + end.cos_theta * end.cos_mu
    along -= sign * (start.sin_theta * start.sin_mu + end.sin_theta * end.sin_mu)
    across = start.sin_theta * start.cos_mu + end.sin_theta * end.cos_mu
    across += sign * (start.cos_theta * start.sin_mu + end.cos_theta * end.sin_mu)
    scale = 1 / sqrt(along * along + across * across)
    return along * scale, across * scale


@kernel
def spreading(net: Net, start: Point, end: Point, y_end: float, length: float) -> float:
    """The right side of a segment's equation, over the sum of its ends' sin(theta)."""
    return net.sigma * (start.sin_mu + end.sin_mu) * length / (2 * (start.y + y_end)) if net.sigma else 0.0


@kernel
def crossing(net: Net, plus: Point, minus: Point) -> tuple[Point, float, float]:
    """Where the C+ through one point meets the C- through another, and the way downstream along each."""
    point, on_plus, on_minus = minus, 0.0, 0.0
    for _ in range(PASSES):
        plus_x, plus_y = heading(plus, point, 1.0)
        minus_x, minus_y = heading(minus, point, -1.0)
        gap_x, gap_y, skew = minus.x - plus.x, minus.y - plus.y, 1 / (plus_x * minus_y - plus_y * minus_x)
        on_plus = (gap_x * minus_y - gap_y * minus_x) * skew
        on_minus = (gap_x * plus_y - gap_y * plus_x) * skew
        y = plus.y + on_plus * plus_y
        plus_gain = spreading(net, plus, point, y, on_plus)
        minus_gain = spreading(net, minus, point, y, on_minus)
        difference = plus.nu - plus.theta + plus_gain * (plus.sin_theta + point.sin_theta)
        total = minus.nu + minus.theta + minus_gain * (minus.sin_theta + point.sin_theta)
        # Newton's step in theta, since substitution alone does not converge beside the axis
        turn = (total - difference - 2 * point.theta) / (2 + (plus_gain - minus_gain) * point.cos_theta)
        theta = point.theta + turn
        nu = difference + plus_gain * point.cos_theta * turn + theta
        point = point_at(net, plus.x + on_plus * plus_x, y, theta, nu)
    return point, on_plus, on_minus


@kernel
def on_axis(net: Net, minus: Point) -> Point:
    """Where the C- through this point ends."""
    point = point_at(net, minus.x, 0.0, 0.0, minus.nu + minus.theta)
    for _ in range(PASSES):
        along, across = heading(minus, point, -1.0)
        length = -minus.y / across
        nu = minus.nu + minus.theta + spreading(net, minus, point, 0.0, length) * minus.sin_theta
        point = point_at(net, minus.x + length * along, 0.0, 0.0, nu)
    return point
