"""The heat flux at a stagnation point, and on plates and cones."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, Value, flatten, restore
from .._base.errors import Errors, Faults, Mask, MissingPropertyError, Reason, ReasonLog, warn
from .._gas import Gas, cautions_by_element, cautions_of
from .._kernels.flow import nozzle
from .._solvers import lacks, model_of, quiet_state, transport_of, trial
from .._state import State
from ._layers import Side, laminar_flux
from ._radiation import may_radiate
from ._reaction import check_into
from ._solving import solve
from ._stream import Stream, require_stream

# Of rho u radius / mu behind the shock. Below it the layer fills much of the space behind the shock.
_LEAST_REYNOLDS = 300.0
# Of M^3 sqrt(C / Re). Above it, the layer's displacement raises the pressure enough to add 5 % to the flux.
_MOST_INTERACTION = 0.5
_LEAST_TURBULENT_REYNOLDS = 1e5
_TRANSITION_SCATTER = 3.0  # the factor on the Reynolds number within which a layer may be in either state
_TURBULENT_CONE = 1.15  # over a plate's flux; a laminar cone has Mangler's sqrt(3)


class _Surface:
    """A wall under a layer's edge, as flat arrays, with what has failed and what is in doubt."""

    def __init__(
        self, edge: State, wall_temperature: ArrayLike, name: str, length: ArrayLike, errors: Errors
    ) -> None:
        if reason := lacks(edge.gas, "viscosity", "conductivity"):
            raise MissingPropertyError(reason)
        self.shape, (self.p, self.length, T) = flatten(
            **{"stream": edge.p, name: length}, wall_temperature=wall_temperature
        )
        self.errors, self.faults = errors, Faults(self.shape, errors)
        self.cautions: list[str] = []
        self.faults.add(np.isnan(self.p), lambda i: "the state is NaN")
        self.faults.require(name, self.length, unit="m")
        self.faults.require("wall_temperature", T, unit="K")
        self.faults.settle()
        wall = quiet_state(
            edge.gas,
            "nan",
            T=np.where(self.faults.failed, np.nan, T).reshape(self.shape),
            p=self.p.reshape(self.shape),
        )
        self.gas: Gas = wall.gas._taking(np.ravel)
        self.wall, self.edge = (Side(*map(self.flat, (side.T, side.h, side.rho))) for side in (wall, edge))
        self.edge_mu = self.flat(np.reshape(transport_of(edge)[0], edge.shape))
        self.faults.add(
            np.isnan(self.wall.T),
            lambda i: Reason(
                f"{self.gas.name} has no gas state at the wall, at T = {T[i]:g} K, p = {self.p[i]:g} Pa",
                "wall_temperature",
                T[i],
            ),
        )
        self.note_state("at the wall", wall)

    def flat(self, values: Value) -> Array:
        return np.broadcast_to(values, self.shape).ravel()

    def note(self, mask: Mask, describe: Callable[[int], str]) -> None:
        self.cautions += self.faults.caution(mask, describe)

    def note_state(self, place: str, state: State) -> None:
        self.cautions += [f"{place}, {sentence}" for sentence in cautions_of(state)]
        if isinstance(self.errors, ReasonLog) and state.shape == self.shape:
            for i, text in cautions_by_element(state).items():
                self.errors.note(i, f"{place}, {text}")

    def note_each(self, doubts: dict[int, str], where: Mask | bool) -> None:
        self.note(np.isin(np.arange(len(self.p)), list(doubts)) & where, doubts.__getitem__)

    def laminar(self, u: Array, beta: float, where: Mask | bool = True) -> Array:
        """It is in doubt only `where` the layer is laminar."""
        flux, doubts = laminar_flux(self.gas, self.p, self.wall, self.edge, self.edge_mu, u, beta)
        self.note_each(doubts, where)
        return flux

    def result(self, flux: Array) -> FloatOrArray:
        name, wall, edge = self.gas.name, self.wall.T, self.edge.T
        self.faults.add(
            np.isnan(flux),
            lambda i: f"{name} has no transport somewhere in the layer between {wall[i]:g} and {edge[i]:g} K",
        )
        self.faults.settle()
        if self.cautions:
            warn("; ".join(self.cautions))
        return restore(np.where(self.faults.failed, np.nan, flux), self.shape)


@np.errstate(all="ignore")
def nose_heating(
    stream: Stream,
    nose_radius: ArrayLike,
    wall_temperature: ArrayLike,
    *,
    catalytic: bool,
    into: Gas | None,
    errors: Errors,
    planar: bool = False,
) -> FloatOrArray:
    """That of `stagnation_heating`; or, if it is `planar`, the same on a cylinder."""
    cautions = check_into(require_stream(stream), into)
    shape, (velocity, *_) = flatten(
        stream=stream.velocity, nose_radius=nose_radius, wall_temperature=wall_temperature
    )
    edge = solve(
        nozzle.stagnation, stream.state, errors, velocity=restore(velocity, shape), option=1, into=into
    ).state
    nose = _Surface(
        edge if catalytic else edge.frozen(), wall_temperature, "nose_radius", nose_radius, errors
    )
    free_p, rho, mach = map(nose.flat, (stream.state.p, stream.state.rho, stream.mach))
    gradient = np.sqrt(2 * np.maximum(nose.p - free_p, 0) / nose.edge.rho) / nose.length
    directions = 1 if planar else 2  # in which the gas flows away from the nose
    flux = nose.laminar(0 * velocity, 1 / directions) * np.sqrt(directions * gradient)
    reynolds, thick = (
        rho * velocity * nose.length / nose.edge_mu,
        f"is below {_LEAST_REYNOLDS:g} on the nose radius, too low for a thin boundary layer",
    )
    nose.note(
        reynolds < _LEAST_REYNOLDS,
        lambda i: f"the Reynolds number behind the shock, {reynolds[i]:.3g}, {thick}",
    )
    nose.note(
        mach < 1, lambda i: f"the velocity gradient is Newtonian, which is too low at Mach {mach[i]:.3g}"
    )
    nose.note(*may_radiate(edge.gas, velocity, rho, nose.length, nose.edge.T, flux))
    nose.note_state("at the stagnation point", edge)
    nose.cautions += cautions
    return nose.result(flux)


def stagnation_heating(
    stream: Stream,
    nose_radius: ArrayLike,
    wall_temperature: ArrayLike,
    *,
    catalytic: bool = True,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> FloatOrArray:
    """Give the convective heat flux into a sphere's nose.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    nose_radius : float or array_like
        The radius of the spherical nose [m].
    wall_temperature : float or array_like
        The wall's temperature [K].
    catalytic : bool, default True
        If True, the layer is in equilibrium through to the wall. If False, it is frozen as at its edge, on a
        wall that recombines nothing.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The heat flux [W/m2]; negative if the wall is hotter than the gas.

    Raises
    ------
    InputError
        If a length or the wall's temperature is out of range.
    MissingPropertyError
        If the gas has no viscosity or conductivity.

    Warns
    -----
    RangeWarning
        If the Reynolds number behind the shock is below 300, the flow is subsonic, radiation would add a
        tenth, or a state is outside the model's range.

    Notes
    -----
    It solves the self-similar laminar boundary layer, as Fay and Riddell (1958) did, but on the gas's own
    properties. The velocity gradient at its edge is Newtonian: du/dx = sqrt(2 (p_pitot - p) / rho_pitot) /
    radius.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.atmosphere(50e3), velocity=5000)
    >>> round(tg.flow.stagnation_heating(stream, 0.5, 1000) / 1e6, 1)
    1.1
    """
    return nose_heating(stream, nose_radius, wall_temperature, catalytic=catalytic, into=into, errors=errors)


def _reference_state(wall: _Surface, u: Array, power: float) -> tuple[State, Array, Array, Array]:
    """Eckert's, with its viscosity and Prandtl number, and the recovery enthalpy for a factor Pr^power."""
    Pr = np.full(len(u), 0.72)
    for _ in range(4):
        recovery = wall.edge.h + Pr**power * u * u / 2
        state = trial(wall.gas, p=wall.p, h=0.28 * wall.edge.h + 0.5 * wall.wall.h + 0.22 * recovery)
        mu, k, _, _ = transport_of(state)
        Pr = mu * state.cp / k
    return state, mu, Pr, wall.edge.h + Pr**power * u * u / 2


def _turbulent_flux(wall: _Surface, u: Array, where: Mask) -> tuple[Array, Array]:
    """A plate's, with rho mu at its reference state. It is in doubt only `where` the layer is turbulent."""
    state, mu, Pr, recovery = _reference_state(wall, u, 1 / 3)
    stanton = 0.0296 * (state.rho * wall.length / mu) ** -0.2 * Pr ** (-2 / 3)
    doubts = cautions_by_element(state)
    wall.note_each({i: f"at the reference state, {doubt}" for i, doubt in doubts.items()}, where)
    status = transport_of(state)[-1]
    wall.note(
        (status > 0) & where,
        lambda i: (
            "at the reference state "
            + "; ".join(model_of(wall.gas).explain_transport(int(status[i]), state.T[i], state.rho[i]))
        ),
    )
    return stanton * state.rho * u**0.8 * (recovery - wall.wall.h), state.rho * mu


def transition_reynolds(mach: Array) -> Array:
    """Bowcutt's correlation for sharp cones, on the edge's Mach number."""
    return 10 ** (6.421 * np.exp(1.209e-4 * mach**2.641))


class WallLayer(NamedTuple):
    """The heat flux into a wall. The other three are flat arrays."""

    heat_flux: FloatOrArray
    is_turbulent: Mask
    if_laminar: Array
    if_turbulent: Array  # NaN where the Reynolds number is too low for that


@np.errstate(all="ignore")
def wall_layer(
    stream: Stream, x: ArrayLike, wall_T: ArrayLike, *, cone: bool, turbulent: bool | None, errors: Errors
) -> WallLayer:
    wall = _Surface(require_stream(stream), wall_T, "x", x, errors)
    u, mach, run = wall.flat(stream.velocity), wall.flat(stream.mach), wall.length
    reynolds, transition = wall.edge.rho * u * run / wall.edge_mu, transition_reynolds(mach)
    is_turbulent = reynolds > transition if turbulent is None else np.full(len(u), bool(turbulent))
    mangler = 3 if cone else 1
    if_laminar = wall.laminar(u, 0.0, ~is_turbulent) * np.sqrt(mangler * u / (2 * run))
    on_plate, turbulent_rho_mu = _turbulent_flux(wall, u, is_turbulent)
    if_turbulent = on_plate * (_TURBULENT_CONE if cone else 1)
    is_too_slow = reynolds < _LEAST_TURBULENT_REYNOLDS
    wall.note(
        is_turbulent & is_too_slow,
        lambda i: f"a layer is not turbulent at a Reynolds number of {reynolds[i]:.3g}",
    )
    if turbulent is None:
        wall.note(
            np.abs(np.log(reynolds / transition)) < np.log(_TRANSITION_SCATTER),
            lambda i: (
                f"the boundary layer is taken as {'turbulent' if is_turbulent[i] else 'laminar'}, but its "
                f"Reynolds number of {reynolds[i]:.2g} is near that of transition, {transition[i]:.2g}, so "
                f"either flux may hold: {if_laminar[i]:g} W/m2 if laminar, and {if_turbulent[i]:g} W/m2 "
                "if turbulent"
            ),
        )
    laminar_state, laminar_mu, _, _ = _reference_state(wall, u, 1 / 2)
    rho_mu = np.where(is_turbulent, turbulent_rho_mu, laminar_state.rho * laminar_mu)
    interaction = mach**3 * np.sqrt(rho_mu / (wall.edge.rho * wall.edge_mu) / reynolds / mangler)
    wall.note(
        interaction > _MOST_INTERACTION,
        lambda i: (
            "viscous interaction, which this leaves out, raises the flux: M^3 sqrt(C/Re) is "
            f"{interaction[i]:.3g}, above {_MOST_INTERACTION:g}"
        ),
    )
    flux = wall.result(np.where(is_turbulent, if_turbulent, if_laminar))
    return WallLayer(
        heat_flux=flux,
        is_turbulent=is_turbulent & ~wall.faults.failed,
        if_laminar=np.where(wall.faults.failed, np.nan, if_laminar),
        if_turbulent=np.where(wall.faults.failed | (is_too_slow & ~is_turbulent), np.nan, if_turbulent),
    )


def wall_heating(
    stream: Stream,
    x: ArrayLike,
    wall_temperature: ArrayLike,
    cone: bool = False,
    turbulent: bool | None = None,
    *,
    errors: Errors = "raise",
) -> FloatOrArray:
    """Give the heat flux into a flat plate or a sharp cone.

    Parameters
    ----------
    stream : Stream
        The flow at the boundary layer's edge, such as that of `cone_flow`.
    x : float or array_like
        The distance along the wall from its tip [m].
    wall_temperature : float or array_like
        The wall's temperature [K].
    cone : bool, default False
        Whether the wall is a cone's.
    turbulent : bool, optional
        Whether the layer is turbulent from the tip, or laminar. By default its Reynolds number at x decides.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The heat flux [W/m2].

    Raises
    ------
    InputError
        If a length or the wall's temperature is out of range.
    MissingPropertyError
        If the gas has no viscosity or conductivity.

    Warns
    -----
    RangeWarning
        If viscous interaction, which it leaves out, would raise the flux by 5 %; or if the Reynolds number is
        too low for a turbulent layer. Also if the layer's state is chosen within a factor of three of
        transition, and then the warning gives both fluxes.

    Notes
    -----
    A laminar layer is solved on the gas's own properties, and a cone has sqrt(3) times a plate's flux, by
    Mangler's rule. A turbulent one has St = 0.0296 Re^-0.2 Pr^(-2/3) at the reference enthalpy of Eckert
    (1955), 0.28 h_edge + 0.5 h_wall + 0.22 h_recovery; and a cone has 1.15 times that.

    The layer is turbulent above the Reynolds number Re of Bowcutt's correlation for sharp cones, which we
    quote second-hand: log10(Re) = 6.421 exp(1.209e-4 M^2.641), with the edge's Mach number M. A noisy tunnel
    or a rough wall brings transition sooner.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.gas("N2").state(T=200, p=1e4), mach=6)
    >>> (tg.flow.wall_heating(stream, [0.03, 1.0], 300) / 1e3).round()  # laminar, and then turbulent
    array([153., 240.])
    """
    return wall_layer(stream, x, wall_temperature, cone=cone, turbulent=turbulent, errors=errors).heat_flux
