"""nozzle_flow: the flow that a given wall makes."""

import contextlib

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError, quietly
from ..._solvers import warn_about
from ..._state import State
from ._contour import Nozzle, WallTemperature
from ._design import mass_flow_through
from ._field import uniform_between
from ._flow import NozzleFlow
from ._freezing import freezing_caution
from ._interaction import core_within
from ._isentrope import Isentrope, require_reservoir, stream_at
from ._layer import EnthalpyProfile, Heated, chosen_temperature
from ._marching import (
    DOUBTFUL_MASS,
    FINE,
    Solution,
    TableEndsError,
    by_characteristics,
    by_euler,
    is_trusted,
)
from ._narrowing import bounds_caution, isentrope_through, layer_on, narrowing, nozzle_of, sigma_of
from ._outline import Outline
from ._pieces import FEW_POINTS
from ._throat import LEAST_CURVATURE

_SAMPLES = 2000
_FAR_EXPANSION = 1e5  # in pressure, past the exit's


def _cautions_of(wall: Outline, result: NozzleFlow) -> list[str]:
    nozzle = result.nozzle
    cautions = nozzle._wall.cautions
    if result._shock_x < nozzle.x[-1]:
        cautions.append(f"the wall makes a shock, from x = {result._shock_x:g} m")
    if abs(result.mass_flow_error) > DOUBTFUL_MASS:
        cautions.append(
            f"the exit's survey misses the mass flow by {result.mass_flow_error:+.1%}, so it is no surer"
        )
    if 0 < wall.curvature < LEAST_CURVATURE:
        cautions.append(
            f"the throat's radius of curvature is {wall.curvature:.2g} throat radii, and its series is "
            f"unconfirmed below {LEAST_CURVATURE:g}"
        )
    knots = nozzle._wall.knots
    curves = np.diff(knots.x)[(knots.left != knots.right) & (knots.x[:-1] >= nozzle.throat_x)]
    is_curved = curves.sum() > result.length / 2
    if is_curved and (count := np.count_nonzero(nozzle.x >= nozzle.throat_x)) < FEW_POINTS:
        cautions.append(
            f"the wall has only {count} points from its throat on, so the ripples across the core depend on "
            "how they are joined"
        )
    return cautions


def _planes(solution: Solution, isentrope: Isentrope, sigma: int) -> Array:
    """On past the lip, for about as far as its wave takes to reach the axis, if the flow can be followed."""
    wall = solution.wall
    exit_y = float(wall.y(wall.length))
    reach = exit_y * float(isentrope.at(isentrope.nu_at_area(exit_y ** (1 + sigma))).cot_mu)
    with contextlib.suppress(InputError):
        return by_euler(solution, isentrope, sigma, FINE, reach)
    return by_euler(solution, isentrope, sigma, FINE)


def _field_of(solution: Solution, isentrope: Isentrope, sigma: int, lip_x: float) -> dict[str, object]:
    """What a NozzleFlow keeps for its surveys."""
    core, net, table = solution.wall, solution.net, isentrope.table
    points = np.array(net.points)
    points[0], points[1] = core.place(points[0]), points[1] * core.throat_y
    if is_trusted(solution, isentrope, sigma):
        planes, end = None, core.place(solution.axis.x[-1])
        points[0, net.starts[-2]] = lip_x  # to the last digit
    else:
        planes = _planes(solution, isentrope, sigma)
        end = planes[0, -1, 0]
    return {
        "method": "characteristics" if planes is None else "Euler",
        "survey_range": (float(core.place(solution.axis.x[0])), float(max(end, lip_x))),
        "_shock_x": core.place(net.tally.crossed_x),
        "_points": points,
        "_starts": net.starts,
        "_isentrope": np.array(
            [np.linspace(0, isentrope.roots[-1], len(table.log_p)), table.log_p, table.mach]
        ),
        "_planes": planes,
    }


def _analysed(
    nozzle: Nozzle, isentrope: Isentrope, temperature: Heated | None, profile: str
) -> tuple[NozzleFlow, list[str]]:
    reservoir, sigma, wall = isentrope.reservoir, sigma_of(nozzle), Outline.of(nozzle._wall)
    core, displacement, layer_edge, cautions = wall, np.zeros_like(nozzle.x), np.inf, []
    if temperature is not None:
        layer = layer_on(wall, isentrope, sigma, temperature, profile)
        start = narrowing(wall, layer)
        core, thickness = core_within(wall, layer, start)
        displacement = np.interp(nozzle.x, wall.place(start.x), thickness.displacement)
        layer_edge = start.y[-1] - thickness.whole[-1]
        cautions = layer.cautions(thickness, nozzle.width) + bounds_caution(wall, layer, start)
    solution = by_characteristics(core, isentrope, sigma, FINE)
    result = NozzleFlow.__new__(NozzleFlow)
    vars(result).update(
        _field_of(solution, isentrope, sigma, float(nozzle.x[-1])),
        reservoir=reservoir,
        nozzle=nozzle,
        mass_flow=solution.discharge * mass_flow_through(isentrope, core.throat_y, nozzle.width),
        displacement_thickness=displacement,
        length=float(nozzle.x[-1] - nozzle.throat_x),
        resolution=nozzle.resolution,
        wall_temperature=temperature,
    )
    y, theta, across = result._survey(None)
    flux = np.ravel(across.mass_flux) * np.cos(theta)
    passed = np.trapezoid(flux, 2 * nozzle.width * y if nozzle.width else np.pi * y * y)
    inner, outer = uniform_between(y, np.ravel(across.mach), flux, sigma)
    outer = min(outer, layer_edge)
    even_in_area = np.linspace(inner ** (1 + sigma), outer ** (1 + sigma), _SAMPLES) ** (1 / (1 + sigma))
    log_p, speed = (np.interp(even_in_area, y, v).mean() for v in (np.log(across.state.p), across.velocity))
    vars(result).update(
        stream=stream_at(reservoir, np.exp(log_p), None if result._planes is None else speed),
        core_diameter=float(2 * outer),
        mass_flow_error=float(passed / result.mass_flow - 1),
    )
    result.__post_init__()
    return result, _cautions_of(core, result) + cautions


def nozzle_flow(
    reservoir: State,
    nozzle: Nozzle,
    *,
    wall_temperature: WallTemperature = "auto",
    enthalpy_profile: EnthalpyProfile = "quadratic",
    resolution: float | None = None,
) -> NozzleFlow:
    """Find the flow through a given wall, in two dimensions.

    The method is that of characteristics on the gas's own isentrope, from Hall's series for a smooth throat
    or from the fan at a sharp one. If the wall makes a shock, the Euler equations are marched instead, and
    capture it. A reacting gas stays in equilibrium, unless the reservoir is `frozen()`.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle; one state, not an array.
    nozzle : Nozzle
        The wall, round or planar. Its converging part is not needed.
    wall_temperature : float, "adiabatic", "auto" or None, default "auto"
        The temperature of the wall [K], which has a turbulent boundary layer. "auto" is the nozzle's own, or
        else 300 K; and adiabatic where that would condense the gas. None gives the inviscid flow, and so does
        "auto" for a gas that has no viscosity.
    enthalpy_profile : {"quadratic", "crocco"}, default "quadratic"
        How the enthalpy varies with the speed across that layer. The two bound the layer on a cold wall.
    resolution : float, optional
        The step to which the wall's distance from the axis was rounded [m]. The wall is smoothed by that
        much, since the axis focuses its roughness; 0 takes it as exact. By default it is the nozzle's own.

    Returns
    -------
    NozzleFlow
        The uniform core, the mass flow, and a survey at any x.

    Raises
    ------
    InputError
        If the flow turns subsonic again or leaves the gas's model, or the layer fills the nozzle.
    MissingPropertyError
        If a layer is asked of a gas that has no viscosity.

    Warns
    -----
    RangeWarning
        If the wall makes a shock, a state is outside the model's range or may condense, or the layer is
        in doubt.

    Examples
    --------
    A wall for air gives another Mach number in CF4:

    >>> import tunnelgas as tg
    >>> air = tg.gas("Air").state(T=500, p=1e6)
    >>> wall = tg.flow.design_nozzle(air, mach=4, exit_diameter=0.3).nozzle
    >>> result = tg.flow.nozzle_flow(tg.gas("CF4").state(T=811, p=17.24e6), wall)
    >>> round(result.stream.mach, 1)
    3.2
    """
    require_reservoir(reservoir)
    sigma_of(nozzle)
    temperature = chosen_temperature(reservoir, wall_temperature, nozzle.wall_temperature, enthalpy_profile)
    if resolution is not None:
        nozzle = nozzle_of(nozzle.x, nozzle.y, nozzle.width, nozzle.wall_temperature, resolution)
    with quietly():
        isentrope = isentrope_through(reservoir, nozzle)
        try:
            result, cautions = _analysed(nozzle, isentrope, temperature, enthalpy_profile)
        except TableEndsError as error:
            if isentrope.is_cut_short:
                raise InputError(str(error), "nozzle") from None
            isentrope = isentrope_through(reservoir, nozzle, _FAR_EXPANSION)
            result, cautions = _analysed(nozzle, isentrope, temperature, enthalpy_profile)
    warn_about(result.stream.state, also=[*cautions, *freezing_caution(reservoir, nozzle)])
    return result
