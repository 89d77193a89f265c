"""The laws that a relaxing flow must obey, checked on its states before it is returned.

The states come from the frozen gas, and not from the kernel that was integrated, so the check is independent.
"""

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._models.equilibrium import EquilibriumModel
from .._models.kinetics import Mechanism
from ._stream import Stream

# The most that each may be off. Energy and momentum are relative to their fluxes, the elements to all the
# atoms, and entropy to the gas constant: a fall of 0.003 is as much as an error of 0.1 % in T.
_LIMITS = {"mass": 1e-3, "energy": 3e-3, "elements": 1e-6, "momentum": 8e-3, "entropy": 3e-3}


def _element_errors(mechanism: Mechanism, amounts: Array) -> Array:
    """Charge counts as an element. Of a peer's species we know only the masses."""
    if not mechanism.species:
        return np.zeros(len(amounts))
    if isinstance(model := mechanism.model, EquilibriumModel):
        elements = sorted({element for member in model.species for element in member.atoms})
        contents = [[member.atoms.get(element, 0) for element in elements] for member in model.species]
    else:
        contents = [[mass] for mass in model.molar_masses().values()]
    totals = np.maximum(amounts, 0) @ contents
    return np.abs(totals - totals[0]).max(1) / totals[0].sum()


def _nozzle_momentum_errors(p: Array, rho: Array, u: Array) -> Array:
    """The sum of (u du + dp/rho) over p/rho, with p/rho as a power of p from each place to the next."""
    from scipy.special import exprel

    work = p / rho
    mean_work = work[:-1] * exprel(np.diff(np.log(work)))
    return np.append(0, np.cumsum(np.diff(u * u) / (2 * mean_work) + np.diff(np.log(p))))


def imbalances(mechanism: Mechanism, flow: Stream, amounts: Array, area: Array | None) -> dict[str, Array]:
    """How far each law is broken at each place.

    `flow` and `amounts` start with the source, which is the reservoir or the gas ahead of the shock. A
    nozzle has an `area` at each place after that.
    """
    state, u = flow.state, flow.velocity
    p, rho, s, h0, flux = state.p, state.rho, state.s, flow.total_enthalpy, flow.mass_flux
    momentum: Array
    if area is None:
        thrust = p + flux * u
        mass, momentum = flux[1:] / flux[0] - 1, thrust[1:] / thrust[0] - 1
    else:
        mass = flux[1:] * area / (flux[1] * area[0]) - 1
        momentum = _nozzle_momentum_errors(p[1:], rho[1:], u[1:])
    return {
        "mass": np.abs(mass),
        "energy": (np.abs(h0 - h0[0]) / (u * u + p / rho))[1:],
        "elements": _element_errors(mechanism, amounts)[1:],
        "momentum": np.abs(momentum),
        "entropy": ((np.maximum.accumulate(s) - s) / state.gas.R)[1:],
    }


def require_balance(name: str, places: Array, errors: dict[str, Array], seam_gap: float) -> None:
    """`seam_gap` is the step that the gas's own fits have where they join."""
    for law, error in errors.items():
        if (broken := ~(error < _LIMITS[law] + seam_gap)).any():
            what = "loses entropy" if law == "entropy" else f"does not keep its {law}"
            raise InputError(
                f"the relaxing flow of {name} fails its checks: it {what} "
                f"from x = {places[broken][0]:.4g} m, by up to {error.max():.2g} "
                f"where {_LIMITS[law]:g} is allowed"
            )
