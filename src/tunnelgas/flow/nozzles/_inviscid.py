"""The wall that turns an inviscid flow into a uniform one: Sivells's, or the shortest."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._base.errors import InputError
from ._axis import Axis
from ._curves import cubic
from ._field import UNIFORM
from ._isentrope import Isentrope
from ._marching import FINE, by_characteristics
from ._net import Line, drawn, fan, joined, marched
from ._outline import Outline
from ._throat import Throat, smooth_throat

_FINENESSES = (40, 80, 120)  # of the nets that are tried in turn, until one conserves mass to _CLOSE
_CLOSE, _ALLOWED = 1e-3, 5e-3
_FIRST_ANGLE, _ANGLE_FACTOR, _ANGLE_TRIES = np.radians(12), 0.9, 70
# Where no cubic will do: the shares of the expansion past I that are radial at the wall, and those of the
# rest, up to an angle, that lie before E.
_RADIAL_SHARES, _SHARES_TO_E, _MOST_TO_E = (0.75, 0.6, 0.45), (0.5, 0.7, 0.9), 0.15
_STEEPER = 1.02  # than the radial flow, by which a wall has overshot it
_MOST_SECANTS = 30


class Drawing(NamedTuple):
    wall: Line  # from the throat to the lip
    discharge: float
    angle: float  # the steepest
    mass_flow_error: float  # of the streamline that was drawn, at the exit; NaN if lines cross


def _wall_around(
    isentrope: Isentrope, sigma: int, first: Line, axis: Line, discharge: float, count: int
) -> Drawing:
    """`first` runs from the axis to the throat's wall. The flow is uniform behind the C+ from the last point
    of `axis`, on which so many more lines start."""
    x_C, nu_exit = (axis.x[-1], axis.nu[-1]) if len(axis.x) else (first.x[0], first.nu[0])
    uniform = isentrope.at(nu_exit)
    y_exit = (discharge * np.exp(-uniform.log_flux)) ** (1 / (1 + sigma))
    even = np.linspace(0, 1, count + 1)[1:]
    y = y_exit * even * (0.2 + 0.8 * even)  # Those near the axis reach the wall where it still bends fast.
    feet = joined(axis, Line(x_C + y * uniform.cot_mu, y, 0 * y, np.full_like(y, nu_exit)))
    found, has_crossed = drawn(isentrope, sigma, first, feet)
    wall = joined(Line(*(values[-1:] for values in first)), found)
    if has_crossed or not (np.diff(wall.x) > 0).all() or not np.isfinite(wall).all():
        return Drawing(wall, discharge, np.nan, np.nan)
    # The y at which each line has passed the mass flow is too noisy near the throat to give a slope.
    rise = np.maximum.accumulate(cubic(wall.x, np.tan(wall.theta)).antiderivative()(wall.x))
    error = ((1 + rise[-1]) / y_exit) ** (1 + sigma) - 1
    wall = wall._replace(y=1 + rise * (y_exit - 1) / rise[-1])
    return Drawing(wall, discharge, float(wall.theta.max()), float(error))


def _fan_to(isentrope: Isentrope, sigma: int, nu_exit: float, count: int) -> Line:
    """The last line of the fan that gives this state on the axis, from the axis to the corner."""
    low, high = 0.0, nu_exit / 2
    angle, last_angle, last_miss = high / (1 + sigma), 0.0, -nu_exit
    for _ in range(_MOST_SECANTS):
        corner = fan(angle, count)
        net = marched(isentrope, sigma, Line(*(v[:1] for v in corner)), Line(*(v[1:] for v in corner)))
        line = net.last_line
        if line.y[-1] > 0:  # The gas has left the table.
            high, angle = angle, (low + angle) / 2
            continue
        miss = line.nu[-1] - nu_exit
        if abs(miss) < 1e-7 * nu_exit:
            return line.backwards()
        low, high = (angle, high) if miss < 0 else (low, angle)
        secant = angle - miss * (angle - last_angle) / (miss - last_miss)
        last_angle, last_miss, angle = angle, miss, secant if low < secant < high else (low + high) / 2
    raise InputError(
        "no sharp throat gives this `mach`; leave `throat_curvature` out for a smooth one",
        "throat_curvature",
        0,
    )


def shortest_wall(isentrope: Isentrope, sigma: int, nu_exit: float, fineness: int) -> Drawing:
    """All of the expansion is one fan, at a corner behind a straight sonic line."""
    first = _fan_to(isentrope, sigma, nu_exit, 2 * fineness)
    return _wall_around(isentrope, sigma, first, Line(*np.empty((4, 0))), 1.0, 3 * fineness)


def sivells_wall(
    isentrope: Isentrope, sigma: int, throat: Throat, axis: Axis, nu_B: float, fineness: int
) -> Drawing:
    points = axis.points(max(nu_B, axis.nu_F), fineness)
    first = throat.thinned(fineness).backwards()
    drawing = _wall_around(isentrope, sigma, first, points, throat.discharge, 2 * fineness)
    return drawing if drawing.angle > _STEEPER * axis.angle else drawing._replace(angle=axis.angle)


def _usual_axis(isentrope: Isentrope, sigma: int, throat: Throat, nu_exit: float) -> Axis | None:
    """That of the steepest wall, up to 12 degrees, which leaves room for radial flow."""
    nu_B = Axis(isentrope, sigma, throat, nu_exit, _FIRST_ANGLE).best_nu_B()
    for angle in _FIRST_ANGLE * _ANGLE_FACTOR ** np.arange(_ANGLE_TRIES):
        if 2 * (1 + sigma) * angle < nu_B:
            axis = Axis(isentrope, sigma, throat, nu_exit, float(angle))
            if axis.nu_F < nu_B:
                return axis
    return None


def _axes(
    isentrope: Isentrope, sigma: int, throat: Throat, nu_exit: float, angle: float | None
) -> Iterator[Axis]:
    """Sivells's own first. A tight throat has no cubic to a steep angle, so quartics follow."""
    axis_at, nu_I, per_angle = (
        partial(Axis, isentrope, sigma, throat, nu_exit),
        throat.line.nu[-1],
        2 + 2 * sigma,
    )
    if axis := axis_at(angle) if angle else _usual_axis(isentrope, sigma, throat, nu_exit):
        yield axis
    steepest = [min(_FIRST_ANGLE, share * (nu_exit - nu_I) / per_angle) for share in _RADIAL_SHARES]
    for tried in [angle] if angle else dict.fromkeys(steepest):
        if (rest := nu_exit - nu_I - per_angle * tried) > 0:
            yield from (axis_at(tried, nu_I + share * min(rest, _MOST_TO_E)) for share in _SHARES_TO_E)


def _refined(draw: Callable[[int], Drawing]) -> Drawing | None:
    """The wall, on a net that is fine enough to conserve its mass flow; None if there is none."""
    for fineness in _FINENESSES:
        drawing = draw(fineness)
        if not abs(drawing.mass_flow_error) > _CLOSE:
            break
    return drawing if abs(drawing.mass_flow_error) < _ALLOWED else None


def _is_uniform(wall: Line, isentrope: Isentrope, sigma: int, mach: float) -> bool:
    """Whether an analysis of the wall confirms it. A tight throat's wall may leave its arc so soon that the
    throat's series no longer holds."""
    y_of = cubic(wall.x, wall.y, (True, False))
    outline = Outline(0.0, 1.0, wall.x[-1], False, y_of, partial(y_of, nu=1))
    try:
        solution = by_characteristics(outline, isentrope, sigma, FINE)
    except InputError:
        return False
    return solution.is_whole and bool(
        np.abs(isentrope.at(solution.across(wall.x[-1]).nu).mach / mach - 1).max() < UNIFORM
    )


def _best(
    isentrope: Isentrope, sigma: int, nu_exit: float, curvature: float, angle: float | None
) -> Drawing | None:
    """The first wall that is no steeper than its radial flow. A very tight throat always turns further, and
    then it is the shortest wall, unless an `angle` was asked for."""
    if not curvature:
        return _refined(partial(shortest_wall, isentrope, sigma, nu_exit))
    throat, mach, steeper = smooth_throat(isentrope, sigma, curvature), float(isentrope.at(nu_exit).mach), []
    is_tight = curvature < usual_curvature(mach) * 0.999
    if not throat.line.nu[-1] < nu_exit:
        return None
    for axis in (axis for axis in _axes(isentrope, sigma, throat, nu_exit, angle) if axis.nu_F < nu_exit):
        nu_B = np.fmax(axis.best_nu_B(), axis.nu_F)
        drawing = _refined(partial(sivells_wall, isentrope, sigma, throat, axis, nu_B))
        if drawing and (not is_tight or _is_uniform(drawing.wall, isentrope, sigma, mach)):
            if drawing.angle == axis.angle:
                return drawing
            steeper.append(drawing)
    return None if angle else min(steeper, key=lambda drawing: drawing.wall.x[-1], default=None)


def usual_curvature(mach: float) -> float:
    """A nozzle for a low Mach number has no room for a tight throat."""
    return max(6.0, 6 / (mach - 1))


def inviscid_wall(
    isentrope: Isentrope, sigma: int, nu_exit: float, curvature: float, angle: float | None
) -> Drawing:
    """The wall; or an error whose advice has been tried."""
    if drawing := _best(isentrope, sigma, nu_exit, curvature, angle):
        return drawing
    mach = float(isentrope.at(nu_exit).mach)
    no_wall = f"Sivells's method finds no wall that gives a uniform flow at Mach {mach:g} with"
    if angle and (other := _best(isentrope, sigma, nu_exit, curvature, None)):
        raise InputError(
            f"{no_wall} `angle` = {angle:g} rad and a throat's curvature of {curvature:g}: it is too "
            f"{'steep' if angle > other.angle else 'shallow'}. Leave it out, which gives {other.angle:g} "
            "rad",
            "angle",
            angle,
        )
    usual = usual_curvature(mach)
    if not np.isclose(curvature, usual) and _best(isentrope, sigma, nu_exit, usual, None):
        raise InputError(
            f"{no_wall} `throat_curvature` = {curvature:g}. Leave it out, which gives {usual:g}"
            + (", and leave out `angle` too" if angle else ""),
            "throat_curvature",
            curvature,
        )
    raise InputError(
        f"no wall was found that gives this gas a uniform flow at `mach` = {mach:g}", "mach", mach
    )
