"""design_nozzle: the wall for a uniform flow at a Mach number."""

from dataclasses import dataclass

import numpy as np

from ..._base.arrays import Array, ArrayLike, as_float
from ..._base.errors import InputError, is_within, out_of_range, quietly
from ..._base.quantities import ACUTE, QUANTITIES, Range
from ..._gas import warn_about
from ..._state import State
from .._pickling import Stored
from .._solving import only_one
from .._stream import Stream
from ._contour import Nozzle, WallTemperature
from ._freezing import freezing_caution
from ._inviscid import inviscid_wall, usual_curvature
from ._isentrope import Isentrope, expanded, require_reservoir
from ._layer import EnthalpyProfile, Layer, Thickness, chosen_temperature, filled, wall_around
from ._narrowing import bounds_caution, nozzle_of
from ._net import Line
from ._outline import Outline
from ._throat import LEAST_CURVATURE

_SUPERSONIC = Range("above 1, as only a supersonic nozzle needs a contour", 1)
_INLET_Y, _INLET_POINTS, _SHARP_INLET_LENGTH = 3.0, 120, 8.0
_MOST_PASSES, _TOLERANCE = 60, 1e-5


@dataclass(frozen=True, eq=False, repr=False)
class NozzleDesign(Stored):
    """A wall that `design_nozzle` has drawn, and the flow that it gives.

    Parameters
    ----------
    nozzle : Nozzle
        The wall to build, with its converging part. The throat is at x = 0.
    inviscid : Nozzle
        The edge of the inviscid flow, at the same x. A flow through it takes no boundary layer by default.
    displacement_thickness : numpy.ndarray
        The layer's, at each x [m]. A cold wall can make it negative.
    stream : Stream
        The uniform flow at the exit.
    core_diameter : float
        The diameter of that flow outside the layer, or its height if the nozzle is planar [m].
    mass_flow : float
        The mass flow [kg/s].
    mass_flow_error : float
        The share by which the net of characteristics failed to conserve it.
    length : float
        The distance from the throat to the exit [m].
    angle : float
        The inviscid wall's steepest angle [rad].
    throat_curvature : float
        Its radius of curvature at the throat, in throat radii.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
    >>> design = tg.flow.design_nozzle(air, mach=2.4, exit_height=0.2403, throat_curvature=0)
    >>> round(design.length, 3), round(design.angle, 4)
    (0.404, 0.3207)
    """

    nozzle: Nozzle
    inviscid: Nozzle
    displacement_thickness: Array
    stream: Stream
    core_diameter: float
    mass_flow: float
    mass_flow_error: float
    length: float
    angle: float
    throat_curvature: float

    def __repr__(self) -> str:
        throat, exit_size = 2 * self.nozzle._wall.throat_y, 2 * self.nozzle.y[-1]
        return (
            f"<NozzleDesign for Mach {self.stream.mach:g}: {self.length:.4g} m from a throat of {throat:.4g} "
            f"m to an exit of {exit_size:.4g} m>"
        )


def checked(name: str, value: ArrayLike, valid: Range | None = None) -> float:
    """One number, within its declared range unless another is given."""
    number, declared = as_float(name, value), QUANTITIES[name]
    if not is_within(np.array(number), valid or declared.valid):
        raise InputError(out_of_range(f"`{name}`", number, valid or declared.valid, declared.si))
    return number


def mass_flow_through(isentrope: Isentrope, throat_y: float, width: float | None) -> float:
    """Of a uniform sonic flow."""
    return float(isentrope.sonic.mass_flux * (2 * throat_y * width if width else np.pi * throat_y**2))


def isentrope_to(reservoir: State, stream: Stream) -> tuple[Isentrope, float]:
    """The isentrope to a little past this flow, and the flow's nu."""
    p = float(stream.state.p)
    isentrope = Isentrope(reservoir, p, 0.8 * p * (p / reservoir.p) ** 0.1)
    return isentrope, float(isentrope.nu_at_area(isentrope.sonic.mass_flux / stream.mass_flux))


def _inlet(curvature: float) -> tuple[Array, Array]:
    """The converging part: a quintic that leaves a pipe with no slope or curvature, and ends on the throat's
    arc. Ahead of a sharp throat it ends straight, for a straight sonic line."""
    u, fall = np.linspace(1, 0, _INLET_POINTS, endpoint=False) ** 1.5, _INLET_Y - 1
    y = 1 + fall * u**3 * (10 - 15 * u + 6 * u * u)
    if not curvature:
        return -_SHARP_INLET_LENGTH * u, y
    length = np.sqrt(20 * curvature * fall / 3)  # which leaves no term in u^3
    return -length * u, y + length**2 / (2 * curvature) * u**2 * (1 - u) ** 3


def _corrected(wall: Line, layer: Layer, curvature: float, exit_y: float) -> tuple[float, Thickness]:
    """The inviscid throat's y, in m, at which the wall around the layer has this exit; and the layer."""
    scale, thickness = exit_y / wall.y[-1], None
    built = wall.y
    for _ in range(_MOST_PASSES):
        thickness = layer.along(wall.x * scale, built * scale, wall.nu, curvature, thickness)
        earlier, built = built, wall_around(wall.y, thickness.shift / scale, layer.sigma)
        if np.abs(built / earlier - 1).max() < _TOLERANCE:
            if (thickness.whole < built * scale).all():
                return scale, thickness
            break
        scale = exit_y / built[-1]
    raise filled()


def _with_inlet(values: Array, x: Array, inlet_x: Array, is_smooth: bool) -> Array:
    """A thickness, continued upstream of the throat with no kink. x is in throat radii."""
    slope = (values[1] - values[0]) / x[1] if is_smooth else 0.0
    return np.r_[values[0] + slope * inlet_x * np.exp(inlet_x), values]


def design_nozzle(
    reservoir: State,
    *,
    mach: float,
    exit_diameter: float | None = None,
    exit_height: float | None = None,
    width: float | None = None,
    throat_curvature: float | None = None,
    angle: float | None = None,
    wall_temperature: WallTemperature = "auto",
    enthalpy_profile: EnthalpyProfile = "quadratic",
) -> NozzleDesign:
    """Draw the wall of a nozzle that gives a uniform flow at a Mach number.

    Give `exit_diameter` for a round nozzle, or `exit_height` for a planar one. The method is that of Sivells,
    AEDC-TR-78-63 (1978), with characteristics on the gas's own isentrope. A reacting gas stays in
    equilibrium, unless the reservoir is `frozen()`.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle; one state, not an array.
    mach : float
        The Mach number at the exit.
    exit_diameter : float, optional
        The diameter of a round nozzle's exit, as built [m].
    exit_height : float, optional
        The distance between a planar nozzle's contoured walls at the exit, as built [m].
    width : float, optional
        The distance between a planar nozzle's side walls [m]; 1 by default.
    throat_curvature : float, optional
        The wall's radius of curvature at the throat, in throat radii or half-heights. By default it is 6, or
        6 / (mach - 1) below Mach 2. With 0 the throat is sharp, and the nozzle is the shortest possible.
    angle : float, optional
        The wall's steepest angle [rad]. By default it is 12 degrees, or less if the Mach number needs it.
    wall_temperature : float, "adiabatic", "auto" or None, default "auto"
        The temperature of the wall [K], which makes room for a turbulent boundary layer. "auto" is 300 K, or
        adiabatic where that would condense the gas. None draws the wall with no layer, and so does "auto"
        for a gas that has no viscosity. The wall carries the choice, as its `wall_temperature`.
    enthalpy_profile : {"quadratic", "crocco"}, default "quadratic"
        How the enthalpy varies with the speed across that layer. The two bound the layer on a cold wall.

    Returns
    -------
    NozzleDesign
        The wall, with a smooth converging part, and its flow.

    Raises
    ------
    InputError
        If the method finds no wall of this angle or curvature, the isentrope is not that of a classical gas,
        or the layer fills the nozzle.
    MissingPropertyError
        If a layer is asked of a gas that has no viscosity.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range or may condense, or the layer is in doubt.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> reservoir = tg.gas("CF4").state(T=811, p=17.24e6)
    >>> design = tg.flow.design_nozzle(reservoir, mach=6, exit_diameter=0.5, wall_temperature=400)
    >>> round(design.nozzle.throat_diameter, 4), round(design.mass_flow, 1)
    (0.0105, 3.3)
    """
    require_reservoir(reservoir)
    mach = checked("mach", mach, _SUPERSONIC)
    if (exit_diameter is None) == (exit_height is None):
        raise InputError(
            "give `exit_diameter` for a round nozzle, or else `exit_height` for a planar one", "exit_diameter"
        )
    name, size = only_one(exit_diameter=exit_diameter, exit_height=exit_height)
    exit_y, sigma = checked(name, size) / 2, int(name == "exit_diameter")
    if sigma and width is not None:
        raise InputError("`width` goes with `exit_height`, as a round nozzle has none", "width")
    width = None if sigma else checked("width", 1.0 if width is None else width)
    curvature = (
        usual_curvature(mach) if throat_curvature is None else checked("throat_curvature", throat_curvature)
    )
    if angle is not None:
        angle = checked("angle", angle, ACUTE)
        if not curvature:
            raise InputError(
                "`angle` does not go with a sharp throat, whose angle follows from `mach`", "angle"
            )
    temperature = chosen_temperature(reservoir, wall_temperature, profile=enthalpy_profile)

    cautions = []
    if 0 < curvature < LEAST_CURVATURE:
        cautions.append(
            f"the throat's series is unconfirmed for a `throat_curvature` below {LEAST_CURVATURE:g}"
        )
    with quietly():
        stream = expanded(reservoir, "mach", mach)
        isentrope, nu_exit = isentrope_to(reservoir, stream)
        drawing = inviscid_wall(isentrope, sigma, nu_exit, curvature, angle)
        wall, (inlet_x, inlet_y) = drawing.wall, _inlet(curvature)
        x, core = np.r_[inlet_x, wall.x], np.r_[inlet_y, wall.y]
        built, displacement, edge = core, np.zeros_like(x), core[-1]
        if temperature is not None:
            layer = Layer(isentrope, sigma, temperature, enthalpy_profile, nu_exit)
            scale, thickness = _corrected(wall, layer, curvature, exit_y)
            displacement, shift = (
                _with_inlet(values / scale, wall.x, inlet_x, curvature > 0)
                for values in (thickness.displacement, thickness.shift)
            )
            built = wall_around(core, shift, sigma)
            # A layer that thins towards the lip must not make a second throat.
            built[built.argmin() :] = np.maximum.accumulate(built[built.argmin() :])
            edge = min(edge, built[-1] - thickness.whole[-1] / scale)
            cautions += layer.cautions(thickness, width)
        scale = exit_y / built[-1]
        nozzle = nozzle_of(x * scale, built * scale, width, temperature, 0)
        if temperature is not None:
            cautions += bounds_caution(Outline.of(nozzle._wall), layer)
    warn_about(stream.state, also=[*cautions, *freezing_caution(reservoir, nozzle)])
    return NozzleDesign(
        nozzle=nozzle,
        inviscid=nozzle if temperature is None else nozzle_of(x * scale, core * scale, width, None, 0),
        displacement_thickness=displacement * scale,
        stream=stream,
        core_diameter=float(2 * edge * scale),
        mass_flow=drawing.discharge * mass_flow_through(isentrope, scale, width),
        mass_flow_error=drawing.mass_flow_error,
        length=float(x[-1] * scale),
        angle=drawing.angle,
        throat_curvature=curvature,
    )
