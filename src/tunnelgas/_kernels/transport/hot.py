"""The transport of a reacting gas: its cold gases' reference laws, passing into its collision integrals."""

import math

from ..._base.codes import NO_REACTION_HEAT
from ..._base.constants import BOLTZMANN
from ..._engine.language import Floats, blocks, clip, exp, log, loop, maximum, routine, total
from ..chemistry.reacting import INERT_DENSITY, Reacting, ideal_point
from ..chemistry.vibration import lagging_part
from ..model import VIBRATION_HELD, Compositions, TransportRow, hold, without_vibration
from .cold import mixed_transport, with_dense_gases
from .collisions import electron_transport, frozen_transport, reaction_conductivity, set_state
from .fits import mixed_fits

# The reference correlations end at 2000 K, and the collision integrals are not for the cold gas.
PASSAGE = (1900.0, 2600.0)


@routine
def _with_composition(gas: Reacting, T: float, rho: float) -> bool:
    """Solve for it, and set the collisions' state."""
    solved = ideal_point(gas, T, rho, not gas.is_frozen).p > 0
    set_state(
        gas.collisions, gas.system.cold if gas.is_frozen else gas.system.amount, T, rho * gas.R / BOLTZMANN
    )
    return solved


@routine
def transport_reacting(gas: Reacting, T: float, rho: float, cv: float) -> TransportRow:
    x = clip(log(T / PASSAGE[0]) / math.log(PASSAGE[1] / PASSAGE[0]), 0.0, 1.0)
    coldness = 1 - x * x * x * (10 - 15 * x + 6 * x * x)
    cold = mixed_transport(gas, T, 1e-30) if coldness > 0 else TransportRow(1.0, 1.0, 1.0, 0)
    mu, k, reactive = cold.mu, cold.k, 0.0
    if gas.is_frozen or x > 0 or not (gas.T_inert > T and rho > INERT_DENSITY):
        if not _with_composition(gas, T, rho):
            return TransportRow(math.nan, math.nan, math.nan, 0)
        mu, k = frozen_transport(gas.collisions, gas.species.cv, T)
        if not gas.is_frozen:
            reactive = reaction_conductivity(gas.collisions, gas.system, gas.species.energy, T)
        if coldness > 0:  # the integrals then say only how far the reactions have moved it from the cold gas
            set_state(gas.collisions, gas.unreacted, T, rho * gas.R / BOLTZMANN)
            hot_mu, hot_k = frozen_transport(gas.collisions, gas.species.cv, T)
            mu, k = mu * exp(coldness * log(cold.mu / hot_mu)), k * exp(coldness * log(cold.k / hot_k))
    row = TransportRow(mu, k + reactive, k, 0)
    if gas.is_frozen and gas.held_vibration[VIBRATION_HELD]:
        row = without_vibration(row, lagging_part(gas.vibrations, gas.species, gas.system.cold, gas.R).cv)
    return with_dense_gases(gas, row, T, rho)


@routine
def transport_by_fits(gas: Reacting, T: float, rho: float, cv: float) -> TransportRow:
    amount, status = gas.system.cold, 0
    if not gas.is_frozen:
        point, amount, frozen_cv = ideal_point(gas, T, rho, True), gas.system.amount, 0.0
        if not point.p > 0:
            return TransportRow(math.nan, math.nan, math.nan, 0)
        for block in blocks(gas.system.count):
            frozen_cv += amount[block] * gas.species.cv[block]
        status = NO_REACTION_HEAT if point.cv > 1.03 * gas.R * total(frozen_cv) else 0
    mu, k = mixed_fits(gas.fits, amount, T)
    return TransportRow(mu, k, k, status)


@loop
def electrical_conductivities(
    gas: Reacting, compositions: Compositions, T: Floats, rho: Floats, sigma: Floats, start: int, stop: int
) -> None:
    """Where a cold gas's is too small for a float, it is given as 1e-300 S/m."""
    amount, last = gas.system.cold if gas.is_frozen else gas.system.amount, gas.system.count - 1
    for i in range(start, stop):
        gas.warm, sigma[i] = 0, math.nan
        hold(gas, compositions, i)
        if T[i] > 0 and _with_composition(gas, T[i], rho[i]):
            moles = 0.0
            for j in range(last + 1):
                moles += amount[j]
            sigma[i] = maximum(electron_transport(gas.collisions, T[i])[1] * amount[last] / moles, 1e-300)
