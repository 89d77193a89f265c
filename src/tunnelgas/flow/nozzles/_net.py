"""Running the kernels that build a net of characteristics."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._engine.driver import Job
from ..._engine.language import Ints, Routine, fields_of
from ..._kernels.flow.characteristics import NODES, POINT_SIZE, Net, Places
from ..._kernels.flow.nozzle_nets import Tally, draw, march
from ._euler import compile_march
from ._isentrope import Isentrope

_LARGEST_CAPACITY = 1_000_000  # points, of 64 bytes each


class Line(NamedTuple):
    """Points along a characteristic or a wall."""

    x: Array
    y: Array
    theta: Array
    nu: Array

    def backwards(self) -> "Line":
        return Line(*(values[::-1] for values in self))


class Marched(NamedTuple):
    """C- lines, each from the wall towards the axis."""

    points: Line  # one line after another
    starts: Ints  # each line's first point, and last of all the number of points
    tally: Tally

    @property
    def wall(self) -> Line:
        return Line(*(values[self.starts[:-1]] for values in self.points))

    @property
    def last_line(self) -> Line:
        return Line(*(values[self.starts[-2] :] for values in self.points))


def joined(*lines: Line) -> Line:
    return Line(*map(np.concatenate, zip(*lines, strict=True)))


def fan(angle: float, count: int) -> Line:
    """The sonic flow at a sharp throat, and each turn round it. The first are small, as mu changes fast."""
    share = np.linspace(0, 1, count + 1)
    turns = angle * 1.25 * share**3 / (0.25 + share**2)
    return Line(np.zeros_like(turns), np.ones_like(turns), turns, turns)


def _places(line: Line) -> Places:
    x, y, theta, nu = (np.ascontiguousarray(values, float) for values in line)
    return Places(count=len(x), x=x, y=y, theta=theta, nu=nu)


def _run(
    kernel: Routine, isentrope: Isentrope, sigma: int, first: Line, given: Line, capacity: int
) -> tuple[Net, Tally]:
    table, lines = isentrope.table, len(given.x)
    sin_mu = 1 / np.sqrt(1 + table.cot_mu**2)
    net = Net(
        sigma=sigma,
        nu_end=isentrope.nu_end,
        nodes_per_root=(NODES - 1) / isentrope.roots[-1],
        sin_mu=sin_mu,
        cos_mu=sin_mu * table.cot_mu,
        flux=sin_mu * np.exp(table.log_flux),
        first=_places(first),
        given=_places(given),
        wall=_places(Line(*np.empty((4, lines)))),
        mass=np.empty(len(first.x) + lines),
        capacity=capacity,
        points=np.empty(capacity * POINT_SIZE),
        starts=np.zeros(lines + 2, np.int64),
    )
    return net, Tally(*Job(kernel, lambda: net, shared=False, plain=False).call())


def marched(isentrope: Isentrope, sigma: int, first: Line, wall: Line) -> Marched:
    """The net from a first line, with another from each of these points of the wall, as far as it gets."""
    lines = len(wall.x)
    most_points = (lines + 2) * (len(first.x) + lines // 2 + 3)  # as each line gains at most one
    net, tally = _run(march, isentrope, sigma, first, wall, min(most_points, _LARGEST_CAPACITY))
    starts = net.starts[: tally.lines + 1]
    return Marched(Line(*net.points.reshape(-1, POINT_SIZE)[: starts[-1], :4].T), starts, tally)


def drawn(isentrope: Isentrope, sigma: int, first: Line, feet: Line) -> tuple[Line, bool]:
    """The wall's point on the C- from each foot, and whether any lines cross. `first` starts at the axis."""
    lines = len(feet.x)
    longest = len(first.x) + np.count_nonzero(feet.y == 0)
    net, tally = _run(draw, isentrope, sigma, first, feet, (lines + 1) * int(longest))
    return Line(net.wall.x, net.wall.y, net.wall.theta, net.wall.nu), tally.crossed_x < np.inf


def compile_nets() -> None:
    """Fill the cache of compiled kernels with these two, and the march of the Euler equations."""
    blanks = {float: 0.0, int: 0, Places: _places(fan(0.0, 1)), Ints: np.zeros(1, np.int64)}
    net = Net(**{name: blanks.get(kind, np.zeros(1)) for name, kind in fields_of(Net).items()})
    for kernel in (march, draw):
        Job(kernel, lambda: net, shared=False, plain=False).compile()
    compile_march()
