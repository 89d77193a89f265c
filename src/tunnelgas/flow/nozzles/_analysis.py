"""nozzle_flow: the flow that a given wall makes."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError, quietly
from ..._gas import warn_about
from ..._state import State
from ._contour import Nozzle
from ._curves import cubic, fitted_cubic, running_integral, stretched
from ._design import checked, mass_flow_through
from ._field import cut, uniform_to
from ._flow import NozzleFlow
from ._isentrope import Isentrope, require_reservoir, stream_at
from ._layer import EnthalpyProfile, Layer, Thickness, WallTemperature, checked_wall, core_inside, filled
from ._narrowing import Narrowing, bounds_caution, isentrope_through, layer_on, narrowing, sigma_of
from ._net import Line, Marched, fan, joined, marched
from ._net_wall import FEW_POINTS, Wall, wall_of
from ._rounding import rounding_steps
from ._throat import LEAST_CURVATURE, smooth_throat

_FINE, _COARSE = 40, 16  # about how many lines cross the nozzle's half at any x
_LINES_PER_TURN = 8  # in each radian that the wall turns, for each of those
_MOST_LINES, _SAMPLES = 2000, 2000
_TIGHTEST_SERIES = 0.5  # A tighter throat starts from the flow of this radius of curvature.
_MOST_LAYER_PASSES, _LAYER_INTERVALS = 80, 20
_LAYER_TOLERANCE, _DAMPING = 2e-4, 10  # The thicker the layer, the shorter each step.
_FAR_EXPANSION = 1e5  # in pressure, past the exit's
_DOUBTFUL_MASS, _WRONG_MASS = 0.005, 0.05


class Solution(NamedTuple):
    wall: Wall  # of the inviscid flow
    net: Marched
    discharge: float


class _TableEndsError(InputError):
    """The gas expands past the end of the isentrope's table, inside the nozzle."""


def _stations(wall: Wall, isentrope: Isentrope, sigma: int, nu_start: float, fineness: int) -> Line:
    """Where lines leave the wall: closely where it bends, and where the waves cross the nozzle quickly."""
    x = wall.stations(_SAMPLES)
    y, theta = wall.y(x), np.arctan(wall.slope(x))
    nu = np.maximum(isentrope.nu_at_area(y ** (1 + sigma)), nu_start + np.maximum(theta - theta[0], 0))
    crossings = running_integral(1 / (isentrope.at(np.minimum(nu, isentrope.nu_end)).cot_mu * y), x)
    count = fineness * (crossings + _LINES_PER_TURN * np.r_[0, np.cumsum(np.abs(np.diff(theta)))])
    lines = int(np.clip(count[-1], fineness, _MOST_LINES))
    x = np.interp(np.linspace(0, count[-1], lines + 1)[1:], count, x)
    return Line(x, wall.y(x), np.arctan(wall.slope(x)), 0 * x)


def _inviscid(wall: Wall, isentrope: Isentrope, sigma: int, fineness: int) -> Solution:
    if wall.is_sharp:
        corner = fan(float(np.arctan(wall.slope(0.0))), 2 * fineness)
        first, turns = Line(*(values[:1] for values in corner)), Line(*(values[1:] for values in corner))
        stations, discharge = joined(turns, _stations(wall, isentrope, sigma, turns.nu[-1], fineness)), 1.0
    else:
        throat = smooth_throat(isentrope, sigma, max(wall.curvature, _TIGHTEST_SERIES))
        first, discharge = throat.thinned(fineness), throat.discharge
        if not first.x[-1] < wall.length or not np.isfinite(first).all():
            raise InputError("`nozzle` ends before its flow is supersonic all across", "nozzle")
        stations = _stations(wall, isentrope, sigma, first.nu[0], fineness)
    net = marched(isentrope, sigma, first, stations)
    tally = net.tally
    if tally.beyond_x <= wall.length:
        raise _TableEndsError(
            f"near x = {wall.throat_x + tally.beyond_x * wall.throat_y:.4g} m, `nozzle` expands the gas "
            "beyond its model, or into the two-phase dome; raise the temperature of the `reservoir`",
            "nozzle",
        )
    if tally.lines <= len(stations.x) or tally.subsonic_x <= wall.length:
        x = wall.throat_x + min(tally.subsonic_x, net.wall.x[-1]) * wall.throat_y
        raise InputError(
            f"characteristics cannot follow the flow in `nozzle` past x = {x:.4g} m, where it "
            f"{'turns subsonic' if tally.subsonic_x <= wall.length else 'has been reflected too often'}; if "
            "the wall is rough, give the `resolution` of its points",
            "nozzle",
        )
    return Solution(wall, net, discharge)


def _viscous(wall: Wall, layer: Layer, start: Narrowing) -> tuple[Solution, Thickness]:
    """The flow inside the layer, and the layer under that flow.

    To find each from the other in turn diverges where a hypersonic layer is thick. So each new share of the
    wall's y that the layer takes is mixed from all the earlier ones, by Anderson's method.
    """
    x, y, s, thickness = start.x * wall.throat_y, start.y, stretched(start.x), start.thickness
    # The axis would focus any ripple of the layer's, so the core's edge is kept smooth.
    share = fitted_cubic(s, 1 - start.core / y, _LAYER_INTERVALS)(s)
    shares, misses, tolerance = [], [], _LAYER_TOLERANCE * min(1, y[-1] / y[0] - 1)
    for _ in range(_MOST_LAYER_PASSES):
        core = wall.less(cubic(s, share))
        edge = _inviscid(core, layer.isentrope, layer.sigma, _COARSE).net.wall
        nu = np.interp(x, core.throat_x - wall.throat_x + edge.x * core.throat_y, edge.nu)
        thickness = layer.along(x, y, nu, wall.curvature, thickness)
        taken = 1 - np.fmax(core_inside(y, thickness.shift, layer.sigma) / y, 0)
        shares.append(share)
        misses.append(fitted_cubic(s, taken, _LAYER_INTERVALS)(s) - share)
        weights = np.linalg.lstsq(np.diff(misses, axis=0).T, misses[-1], rcond=1e-6)[0]
        steps = np.array(shares) + np.array(misses) / (1 + _DAMPING * np.abs(share).max())
        share = steps[-1] - weights @ np.diff(steps, axis=0)
        if np.abs(misses[-1]).max() < tolerance:
            if not (thickness.whole < y).all():
                raise filled()
            return _inviscid(wall.less(cubic(s, share)), layer.isentrope, layer.sigma, _FINE), thickness
    raise InputError(
        "no flow was found that agrees with its boundary layer, which is thick or changes fast at the "
        "throat; leave out `wall_temperature` for the inviscid flow",
        "wall_temperature",
    )


def _cautions_of(solution: Solution, nozzle: Nozzle, mass_flow_error: float) -> list[str]:
    wall, cautions = solution.wall, nozzle._wall.cautions
    if (crossed_x := solution.net.tally.crossed_x) < wall.length:
        cautions.append(
            f"the wall makes a shock, from x = {wall.throat_x + crossed_x * wall.throat_y:.3g} m; it is "
            "taken as weak, with no loss of total pressure"
        )
    if not abs(mass_flow_error) < _WRONG_MASS:
        raise InputError(
            f"the flow in `nozzle` misses its own mass flow by {abs(mass_flow_error):.0%}, as it has a "
            "strong shock; if the wall is rough, give the `resolution` of its points",
            "nozzle",
        )
    if abs(mass_flow_error) > _DOUBTFUL_MASS:
        cautions.append(
            f"the exit's survey misses the mass flow by {mass_flow_error:+.1%}, so it is no surer"
        )
    if 0 < wall.curvature < LEAST_CURVATURE:
        cautions.append(
            f"the throat's radius of curvature is {wall.curvature:.2g} throat radii, and its series is "
            f"unconfirmed below {LEAST_CURVATURE:g}"
        )
    if 2 < (count := np.count_nonzero(nozzle.x >= wall.throat_x - 1e-3 * wall.throat_y)) < FEW_POINTS:
        cautions.append(
            f"the wall has only {count} points from its throat on, so the ripples across the core depend on "
            "how they are joined"
        )
    return cautions


def _analysed(
    nozzle: Nozzle, isentrope: Isentrope, steps: Array, temperature: WallTemperature | None, profile: str
) -> tuple[NozzleFlow, list[str]]:
    sigma, wall = sigma_of(nozzle), wall_of(nozzle, steps)
    if temperature is None:
        solution = _inviscid(wall, isentrope, sigma, _FINE)
        displacement, layer_edge, cautions = np.zeros_like(nozzle.x), np.inf, []
    else:
        layer = layer_on(wall, isentrope, sigma, temperature, profile)
        start = narrowing(wall, layer)
        solution, thickness = _viscous(wall, layer, start)
        displacement = np.interp(nozzle.x, wall.throat_x + start.x * wall.throat_y, thickness.displacement)
        layer_edge = start.y[-1] - thickness.whole[-1]
        cautions = layer.cautions(thickness, nozzle.width) + bounds_caution(wall, layer, start)

    core, net = solution.wall, solution.net
    points = np.array(net.points)
    points[:2] *= core.throat_y
    points[0] += core.throat_x
    points[0, net.starts[-2]] = nozzle.x[-1]  # the lip, to the last digit
    y, theta, nu = cut(points, net.starts, nozzle.x[-1])
    flow, area = isentrope.at(nu), (y / core.throat_y) ** (1 + sigma)
    error = float(np.trapezoid(np.exp(flow.log_flux) * np.cos(theta), area) / solution.discharge - 1)
    core_y = min(uniform_to(y, flow.mach), layer_edge)
    even_in_area = core_y * ((np.arange(_SAMPLES) + 0.5) / _SAMPLES) ** (1 / (1 + sigma))
    ends = net.starts[1:] - 1
    on_axis = points[0, ends[points[1, ends] == 0]]
    result = NozzleFlow(
        reservoir=isentrope.reservoir,
        nozzle=nozzle,
        stream=stream_at(isentrope.reservoir, np.exp(np.interp(even_in_area, y, flow.log_p).mean())),
        core_diameter=float(2 * core_y),
        mass_flow=solution.discharge * mass_flow_through(isentrope, core.throat_y, nozzle.width),
        mass_flow_error=error,
        displacement_thickness=displacement,
        length=float(nozzle.x[-1] - wall.throat_x),
        resolution=float(steps.max()),
        survey_range=(float(on_axis[0]), float(max(on_axis[-1], nozzle.x[-1]))),
    )
    vars(result).update(
        _shock_x=core.throat_x + net.tally.crossed_x * core.throat_y,
        _points=points,
        _starts=net.starts,
        _isentrope=np.array(
            [
                np.linspace(0, isentrope.roots[-1], len(isentrope.table.log_p)),
                isentrope.table.log_p,
                isentrope.table.mach,
            ]
        ),
    )
    return result, _cautions_of(solution, nozzle, error) + cautions


def nozzle_flow(
    reservoir: State,
    nozzle: Nozzle,
    *,
    wall_temperature: WallTemperature | None = None,
    enthalpy_profile: EnthalpyProfile = "quadratic",
    resolution: float | None = None,
) -> NozzleFlow:
    """Find the flow through a given wall, in two dimensions.

    The method is that of characteristics on the gas's own isentrope, from Hall's series for a smooth throat
    or from the fan at a sharp one. A reacting gas stays in equilibrium, unless the reservoir is `frozen()`.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle; one state, not an array.
    nozzle : Nozzle
        The wall, round or planar. Its converging part is not needed.
    wall_temperature : float or "adiabatic", optional
        The wall's temperature [K]. With it, the wall has a turbulent boundary layer.
    enthalpy_profile : {"quadratic", "crocco"}, default "quadratic"
        How the enthalpy varies with the speed across that layer. The two bound the layer on a cold wall.
    resolution : float, optional
        The step to which the wall's distance from the axis was rounded [m]. The wall is smoothed by that
        much, since the axis focuses its roughness; 0 takes it as exact. By default it is found from the
        digits.

    Returns
    -------
    NozzleFlow
        The uniform core, the mass flow, and a survey at any x.

    Raises
    ------
    InputError
        If the flow has a strong shock or leaves the gas's model, or the layer fills the nozzle.
    MissingPropertyError
        If a layer is asked of a gas that has no viscosity.

    Warns
    -----
    RangeWarning
        If the wall makes a weak shock, a state is outside the model's range or may condense, or the layer is
        in doubt.

    Examples
    --------
    A wall for air gives another Mach number in CF4:

    >>> import tunnelgas as tg
    >>> air = tg.gas("Air:real").state(T=500, p=1e6)
    >>> wall = tg.flow.design_nozzle(air, mach=4, exit_diameter=0.3).nozzle
    >>> result = tg.flow.nozzle_flow(tg.gas("CF4:real").state(T=811, p=17.24e6), wall)
    >>> round(result.stream.mach, 1)
    3.1
    """
    require_reservoir(reservoir)
    sigma_of(nozzle)
    temperature = checked_wall(wall_temperature, enthalpy_profile)
    with quietly():
        steps = (
            rounding_steps(nozzle)
            if resolution is None
            else np.full_like(nozzle.x, checked("resolution", resolution))
        )
        isentrope = isentrope_through(reservoir, nozzle)
        try:
            result, cautions = _analysed(nozzle, isentrope, steps, temperature, enthalpy_profile)
        except _TableEndsError as error:
            if isentrope.is_cut_short:
                raise InputError(str(error), "nozzle") from None
            isentrope = isentrope_through(reservoir, nozzle, _FAR_EXPANSION)
            result, cautions = _analysed(nozzle, isentrope, steps, temperature, enthalpy_profile)
    warn_about(result.stream.state, also=cautions)
    return result
