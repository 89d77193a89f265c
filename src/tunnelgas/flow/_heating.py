"""The heat flux at a stagnation point."""

import numpy as np

from .._base.arrays import Array, ArrayLike, FloatOrArray, flatten, restore
from .._base.errors import Errors, Faults, MissingPropertyError, ReasonLog, warn
from .._engine.driver import Job
from .._engine.language import Columns, fields_of
from .._gas import Gas, cautions_by_element, cautions_of
from .._kernels.flow import boundary_layer, nozzle
from .._kernels.flow.boundary_layer import NODES, POINTS, Layer, Node
from ._radiation import may_radiate
from ._reaction import check_into
from ._solving import solve
from ._stream import Stream, require_stream

# Of rho u radius / mu behind the shock. Below it the layer fills much of the space behind the shock.
_LEAST_REYNOLDS = 300.0
_AT_ONCE = 2000  # streams, which keeps their tables small

LAYERS = Job(
    boundary_layer.wall_fluxes,
    lambda: Layer(**{name: np.zeros(POINTS) for name in fields_of(Layer)}),
    shared=False,
    plain=False,
)


def _layer(gas: Gas, p: Array, edge_T: Array, wall_T: Array) -> tuple[Array, Array, dict[int, str]]:
    """q over sqrt(2 du/dx), the edge's viscosity, and by element any doubt about the transport."""
    share = np.linspace(0, 1, NODES)
    T = (np.sqrt(wall_T)[:, None] * (1 - share) + np.sqrt(edge_T)[:, None] * share) ** 2
    states = gas._trial(T=T.ravel(), p=np.repeat(p, NODES))
    mu, k, _, status = (column.reshape(-1, NODES) for column in states._transport_row())
    rho, h, cp = (column.reshape(-1, NODES) for column in (states.rho, states.h, states.cp))
    rise, edge = h[:, -1:] - h[:, :1], (rho * mu)[:, -1:]
    g = np.where(np.abs(edge_T / wall_T - 1)[:, None] < 1e-6, share, (h - h[:, :1]) / rise)
    table = np.array([g, rho * mu / edge, rho * k / (cp * edge), rho[:, -1:] / rho])
    table[0, np.isnan(table).any(axis=(0, 2))] = np.nan
    flux = np.empty(len(p))
    LAYERS.over(len(p), Columns(Node(*table.reshape(4, -1))), flux)
    doubts = {}
    for i in np.flatnonzero(status.any(axis=1)).tolist():
        j = int(np.argmax(status[i] > 0))
        doubts[i] = "in the boundary layer " + "; ".join(
            gas._model.explain_transport(int(status[i, j]), T[i, j], rho[i, j])
        )
    return flux * np.sqrt(edge[:, 0]) * rise[:, 0], mu[:, -1], doubts


def stagnation_heating(
    stream: Stream,
    nose_radius: ArrayLike,
    wall_temperature: ArrayLike,
    *,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> FloatOrArray:
    """The heat flux, in W/m2, into a sphere's nose; negative if the wall is hotter than the gas.

    The boundary layer is laminar and in equilibrium, on the gas's own properties, and there is no radiation.
    """
    cautions = check_into(require_stream(stream), into)
    gas = into or stream.state.gas
    if reason := gas._model.lacks("viscosity") or gas._model.lacks("conductivity"):
        raise MissingPropertyError(reason)
    shape, (velocity, radius, wall_T) = flatten(
        stream=stream.velocity, nose_radius=nose_radius, wall_temperature=wall_temperature
    )
    speeds = restore(velocity, shape)
    edge = solve(nozzle.stagnation, stream.state, errors, velocity=speeds, option=1, into=into).state
    _, (p, edge_T, edge_rho, free_p, mass_flux, mach) = flatten(
        p=edge.p, T=edge.T, rho=edge.rho, free=stream.state.p, flux=stream.mass_flux, mach=stream.mach
    )
    faults = Faults(shape, errors)
    faults.add(np.isnan(p), lambda i: "the state is NaN")
    faults.require_positive("nose_radius", radius, "m")
    faults.require_positive("wall_temperature", wall_T, "K")
    faults.settle()
    wall_T = np.where(faults.failed, np.nan, wall_T)
    wall = gas._unwarned("nan", T=wall_T.reshape(shape), p=p.reshape(shape))
    faults.add(
        np.isnan(np.ravel(wall.T)),
        lambda i: f"{gas.name} has no gas state at the wall, at T = {wall_T[i]:g} K, p = {p[i]:g} Pa",
    )

    flux, mu = np.empty(len(p)), np.empty(len(p))
    by_element: dict[int, str] = {}
    with np.errstate(all="ignore"):
        for start in range(0, len(p), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            flux[part], mu[part], doubts = _layer(gas, p[part], edge_T[part], wall_T[part])
            by_element |= {start + i: doubt for i, doubt in doubts.items()}
        flux *= np.sqrt(2 * np.sqrt(2 * np.maximum(p - free_p, 0) / edge_rho) / radius)
        reynolds = mass_flux * radius / mu
    faults.add(
        np.isnan(flux),
        lambda i: f"{gas.name} has no transport somewhere from {wall_T[i]:g} to {edge_T[i]:g} K",
    )
    faults.settle()

    doubtful = np.isin(np.arange(len(p)), list(by_element))
    thick = f"is below {_LEAST_REYNOLDS:g} on the nose radius, too low for a thin boundary layer"
    for mask, describe in (
        (doubtful, by_element.__getitem__),
        may_radiate(gas, velocity, mass_flux / np.maximum(velocity, 1e-300), radius, edge_T, flux),
        (
            reynolds < _LEAST_REYNOLDS,
            lambda i: f"the Reynolds number behind the shock, {reynolds[i]:.3g}, {thick}",
        ),
        (mach < 1, lambda i: f"the velocity gradient is Newtonian, which is too low at Mach {mach[i]:.3g}"),
    ):
        cautions += faults.caution(mask, describe)
    for place, state in (("at the wall", wall), ("at the stagnation point", edge)):
        cautions += [f"{place}, {sentence}" for sentence in cautions_of(state)]
        if isinstance(errors, ReasonLog) and shape:
            errors.note(
                {i: f"{place}, {sentence}" for i, sentence in cautions_by_element(state, False).items()}
            )
    if cautions:
        warn("; ".join(cautions))
    return restore(np.where(faults.failed, np.nan, flux), shape)
