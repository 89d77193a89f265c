"""The heat flux at a stagnation point, and on plates and cones."""

from typing import Any

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, flatten, restore
from .._base.errors import Errors, Faults, MissingPropertyError, ReasonLog, warn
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
        self.faults.require_positive(name, self.length, "m")
        self.faults.require_positive("wall_temperature", T, "K")
        self.faults.settle()
        wall = edge.gas._unwarned(
            "nan", T=np.where(self.faults.failed, np.nan, T).reshape(self.shape), p=self.p.reshape(self.shape)
        )
        self.gas: Gas = wall.gas._taking(np.ravel)
        self.wall, self.edge = (Side(*map(self.flat, (own.T, own.h, own.rho))) for own in (wall, edge))
        self.edge_mu = self.flat(np.reshape(edge._transport_row()[0], edge.shape))
        self.faults.add(
            np.isnan(self.wall.T),
            lambda i: (
                f"{self.gas.name} has no gas state at the wall, at T = {T[i]:g} K, p = {self.p[i]:g} Pa"
            ),
        )
        self.note_state("at the wall", wall)

    def flat(self, values: Any) -> Array:
        return np.broadcast_to(values, self.shape).ravel()

    def note(self, mask: Any, describe: Any) -> None:
        self.cautions += self.faults.caution(mask, describe)

    def note_state(self, place: str, state: State) -> None:
        self.cautions += [f"{place}, {sentence}" for sentence in cautions_of(state)]
        if isinstance(self.errors, ReasonLog) and state.shape == self.shape:
            self.errors.note({i: f"{place}, {text}" for i, text in cautions_by_element(state).items()})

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
    """The heat flux, in W/m2, into a sphere's nose; negative if the wall is hotter than the gas.

    The boundary layer is laminar, on the gas's own properties, and there is no radiation. It is in
    equilibrium or, with catalytic=False, frozen as at its edge, on a wall that recombines nothing.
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
    """The heat flux, in W/m2, into a plate or a sharp cone, x metres along it from its tip.

    `stream` is the flow at the layer's edge, such as that of `cone_flow`. A laminar layer is solved on the
    gas's own properties, and a turbulent one follows Eckert's reference state.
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
