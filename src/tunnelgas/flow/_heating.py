"""The heat flux at a stagnation point, and on plates and cones."""

from collections.abc import Callable

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, Value, flatten, restore
from .._base.errors import Errors, Faults, Mask, MissingPropertyError, Reason, ReasonLog, warn
from .._gas import Gas, cautions_by_element, cautions_of
from .._kernels.flow import nozzle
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
_TURBULENT_CONE = 1.15  # over a plate's flux; a laminar cone has Mangler's sqrt(3)


class _Surface:
    """A wall under a layer's edge, as flat arrays, with what has failed and what is in doubt."""

    def __init__(
        self, edge: State, wall_temperature: ArrayLike, name: str, length: ArrayLike, errors: Errors
    ) -> None:
        if reason := edge.gas._model.lacks("viscosity") or edge.gas._model.lacks("conductivity"):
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
        wall = edge.gas._unwarned(
            "nan", T=np.where(self.faults.failed, np.nan, T).reshape(self.shape), p=self.p.reshape(self.shape)
        )
        self.gas: Gas = wall.gas._taking(np.ravel)
        self.wall, self.edge = (Side(*map(self.flat, (side.T, side.h, side.rho))) for side in (wall, edge))
        self.edge_mu = self.flat(np.reshape(edge._transport_row()[0], edge.shape))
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

    def laminar(self, u: Array, beta: float) -> Array:
        flux, doubts = laminar_flux(self.gas, self.p, self.wall, self.edge, self.edge_mu, u, beta)
        self.note(np.isin(np.arange(len(flux)), list(doubts)), doubts.__getitem__)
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
    flux = nose.laminar(0 * velocity, 0.5) * np.sqrt(2 * gradient)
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


def _reference_state(wall: _Surface, u: Array, power: float) -> tuple[State, Array, Array, Array]:
    """Eckert's, with its viscosity and Prandtl number, and the recovery enthalpy for a factor Pr^power."""
    Pr = np.full(len(u), 0.72)
    for _ in range(4):
        recovery = wall.edge.h + Pr**power * u * u / 2
        state = wall.gas._trial(p=wall.p, h=0.28 * wall.edge.h + 0.5 * wall.wall.h + 0.22 * recovery)
        mu, k, _, _ = state._transport_row()
        Pr = mu * state.cp / k
    return state, mu, Pr, wall.edge.h + Pr**power * u * u / 2


@np.errstate(all="ignore")
def wall_heating(
    stream: Stream,
    x: ArrayLike,
    wall_temperature: ArrayLike,
    cone: bool = False,
    turbulent: bool = False,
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
    turbulent : bool, default False
        Whether the layer is turbulent from the tip.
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
        too low for a turbulent layer.

    Notes
    -----
    A laminar layer is solved on the gas's own properties, and a cone has sqrt(3) times a plate's flux, by
    Mangler's rule. A turbulent one has St = 0.0296 Re^-0.2 Pr^(-2/3) at the reference enthalpy of Eckert
    (1955), 0.28 h_edge + 0.5 h_wall + 0.22 h_recovery; and a cone has 1.15 times that.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.gas("N2").state(T=200, p=1e4), mach=6)
    >>> round(tg.flow.wall_heating(stream, 0.3, 300) / 1e3)
    48
    """
    wall = _Surface(require_stream(stream), wall_temperature, "x", x, errors)
    u, mach, run = wall.flat(stream.velocity), wall.flat(stream.mach), wall.length
    reynolds = wall.edge.rho * u * run / wall.edge_mu
    state, mu, Pr, recovery = _reference_state(wall, u, 1 / 3 if turbulent else 1 / 2)
    if turbulent:
        stanton = 0.0296 * (state.rho * run / mu) ** -0.2 * Pr ** (-2 / 3)
        flux: Array = (
            stanton * state.rho * u**0.8 * (recovery - wall.wall.h) * (_TURBULENT_CONE if cone else 1)
        )
        wall.note(
            reynolds < _LEAST_TURBULENT_REYNOLDS,
            lambda i: f"a layer is not turbulent at a Reynolds number of {reynolds[i]:.3g}",
        )
        doubts = cautions_by_element(state)
        wall.note(np.isin(np.arange(len(u)), list(doubts)), lambda i: f"at the reference state, {doubts[i]}")
        status = state._transport_row()[-1]
        wall.note(
            status > 0,
            lambda i: (
                "at the reference state "
                + "; ".join(wall.gas._model.explain_transport(int(status[i]), state.T[i], state.rho[i]))
            ),
        )
    else:
        flux = wall.laminar(u, 0.0) * np.sqrt(u / (2 * run) * (3 if cone else 1))
    interaction = mach**3 * np.sqrt(
        state.rho * mu / (wall.edge.rho * wall.edge_mu) / reynolds / (3 if cone else 1)
    )
    wall.note(
        interaction > _MOST_INTERACTION,
        lambda i: (
            "viscous interaction, which this leaves out, raises the flux: M^3 sqrt(C/Re) is "
            f"{interaction[i]:.3g}, above {_MOST_INTERACTION:g}"
        ),
    )
    return wall.result(flux)
