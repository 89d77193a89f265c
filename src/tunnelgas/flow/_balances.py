"""The laws that a relaxing flow must obey, checked on its states before it is returned.

The states come from the frozen gas, and not from the kernel that was integrated, so the check is independent.
"""

import numpy as np

from .._base.arrays import Array
from .._base.errors import Mask, Reason, ReasonLog
from .._models.equilibrium import EquilibriumModel
from .._models.kinetics import Mechanism
from ._stream import Stream

# The most that each may be off. Energy and momentum are relative to their fluxes, the elements to all the
# atoms, and entropy to the gas constant: a fall of 0.003 is as much as an error of 0.1 % in T.
_LIMITS = {"mass": 1e-3, "energy": 3e-3, "elements": 1e-6, "momentum": 8e-3, "entropy": 3e-3}


def _element_errors(mechanism: Mechanism, amounts: Array) -> Array:
    """Charge counts as an element. Of a peer's species we know only the masses."""
    if not mechanism.species:
        return np.zeros(amounts.shape[:2])
    if isinstance(model := mechanism.model, EquilibriumModel):
        elements = sorted({element for member in model.species for element in member.atoms})
        contents = [[member.atoms.get(element, 0) for element in elements] for member in model.species]
    else:
        contents = [[mass] for mass in model.molar_masses().values()]
    totals = np.maximum(amounts, 0) @ contents
    return np.abs(totals - totals[:, :1]).max(2) / totals[:, :1].sum(2)


def _nozzle_momentum_errors(p: Array, rho: Array, u: Array) -> Array:
    """The sum of (u du + dp/rho) over p/rho, with p/rho as a power of p from each place to the next."""
    from scipy.special import exprel

    work = p / rho
    mean_work = work[:, :-1] * exprel(np.diff(np.log(work)))
    return np.cumsum(np.c_[0 * p[:, 0], np.diff(u * u) / (2 * mean_work) + np.diff(np.log(p))], axis=1)


def imbalances(mechanism: Mechanism, flow: Stream, amounts: Array, area: Array | None) -> dict[str, Array]:
    """How far each law is broken in each flow, at each place.

    Each row of `flow` and `amounts` starts with the source: the reservoir, or the gas ahead of the shock. A
    nozzle has an `area` at each place after that.
    """
    state, u = flow.state, flow.velocity
    p, rho, s, h0, flux = state.p, state.rho, state.s, flow.total_enthalpy, flow.mass_flux
    momentum: Array
    if area is None:
        thrust = p + flux * u
        mass, momentum = flux[:, 1:] / flux[:, :1] - 1, thrust[:, 1:] / thrust[:, :1] - 1
    else:
        mass = flux[:, 1:] * area / (flux[:, 1:2] * area[..., :1]) - 1
        momentum = _nozzle_momentum_errors(p[:, 1:], rho[:, 1:], u[:, 1:])
    return {
        "mass": np.abs(mass),
        "energy": (np.abs(h0 - h0[:, :1]) / (u * u + p / rho))[:, 1:],
        "elements": _element_errors(mechanism, amounts)[:, 1:],
        "momentum": np.abs(momentum),
        "entropy": ((np.maximum.accumulate(s, axis=1) - s) / state.gas.R)[:, 1:],
    }


def unbalanced(mechanism: Mechanism, x: Array, errors: dict[str, Array], log: ReasonLog) -> Mask:
    """Where a law is broken, which is logged. A gas's own fits may have a step where they join."""
    broken, model = np.zeros(x.shape, bool), mechanism.model
    for law, error in errors.items():
        broken |= (beyond := error > _LIMITS[law] + model.seam_gap)
        for i in np.flatnonzero(beyond.any(axis=1)).tolist():
            what = "loses entropy" if law == "entropy" else f"does not keep its {law}"
            words = (
                f"the relaxing flow of {model.name} fails its checks: it {what} from x = "
                f"{x[i][beyond[i]][0]:g} m, by up to {np.nanmax(error[i]):.2g} "
                f"where {_LIMITS[law]:g} is allowed"
            )
            log.fail(i, Reason(words))
    return broken
