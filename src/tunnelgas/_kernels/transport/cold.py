"""The transport of a pure gas by its own laws, and of a mixture of gases that do not react."""

import math

from ..._base.codes import BEYOND_DATA, DENSE_MIXTURE, FAR_CONDUCTIVITY, FAR_VISCOSITY, NEAR_CRITICAL
from ..._base.constants import SLACK
from ..._engine.language import dispatched, log, maximum, routine, sqrt
from ..model import TransportRow, forget, transport
from ..thermo.ideal import ideal_part
from ..thermo.mixture import Mixture
from ..thermo.pure import DILUTE, Pure, evaluate_pure, true_state
from ..thermo.residual import IDEAL, MULTIPARAMETER, residual_part
from .laws import NONE, dense_law, dilute_law

TRANSPORT_TOLERANCE = 0.115  # a report's model warns beyond this from its reference
_MUCH_DENSER = 1.25  # than the dilute gas's value; a quarter of the addition is in doubt in a mixture


@routine
def dilute_transport(gas: Pure, T: float, cv: float) -> tuple[float, float]:
    laws, log_T = gas.laws, log(T)
    mu, k = dilute_law(laws.viscosity, T, log_T), dilute_law(laws.conductivity, T, log_T)
    if laws.is_eucken:
        known = cv > 0 and gas.residual.equation == IDEAL
        k *= mu * (cv + gas.R if known else gas.R * ideal_part(gas.ideal, T, log_T)[0])
    # Far outside its range a fitted law can turn negative, which nothing added to it must hide.
    return mu if mu > 0 else math.nan, k if k > 0 else math.nan


@routine
def dense_addition(gas: Pure, T: float, rho: float) -> TransportRow:
    """What the dense gas adds."""
    laws = gas.laws
    held = T
    if (
        gas.T_critical > 0 and gas.saturation.T_low > T
    ):  # no data hold the fits here, so they level off smoothly
        coldness = gas.saturation.T_low / T - 1
        held = gas.saturation.T_low / (1 + coldness / (1 + 20 * coldness))
    mu = 0.0 if laws.dense_viscosity.form == NONE else dense_law(laws.dense_viscosity, held, rho)
    k = 0.0 if laws.dense_conductivity.form == NONE else dense_law(laws.dense_conductivity, held, rho)
    status = 0
    if gas.residual.equation == MULTIPARAMETER and rho > 0.1 * gas.residual.rho_liquid:
        warmth, density = log(T / gas.T_critical), log(rho / gas.residual.rho_liquid)
        status = NEAR_CRITICAL if abs(warmth) < laws.peak_T and abs(density) < laws.peak_rho else 0
    ideal_p, bound = rho * gas.R * T, 1 + rho / gas.residual.rho_liquid  # Z is below its cube
    if ideal_p * bound * bound * bound > laws.p_max or rho > laws.rho_max:
        beyond = (
            rho > laws.rho_max or ideal_p * (1 + residual_part(gas.residual, T, rho).d) > SLACK * laws.p_max
        )
        status |= BEYOND_DATA if beyond else 0
    return TransportRow(mu, k, k, status)


@dispatched
def dense_transport(gas: Pure, T: float, rho: float) -> TransportRow:
    return gas.dense_transport(gas, T, rho)


@routine
def with_dense_gases(gas: Mixture, thin: TransportRow, T: float, rho: float) -> TransportRow:
    """Each pure gas adds its share of what it would add alone at the mixture's reduced density."""
    mu, k, k_frozen, status = thin
    main = 0.0
    for i in range(gas.dense_count):
        x, dense = gas.dense_fractions[i], dense_transport(gas.dense_gases[i], T, gas.dense_ratios[i] * rho)
        mu, k, k_frozen, main = mu + x * dense.mu, k + x * dense.k, k_frozen + x * dense.k, maximum(main, x)
        status |= dense.status if x > 0.5 else dense.status & ~NEAR_CRITICAL if x > 0.05 else 0
    if 0 < main < 0.9 and (mu > _MUCH_DENSER * thin.mu or k > _MUCH_DENSER * thin.k):
        status |= DENSE_MIXTURE
    return TransportRow(mu, k, k_frozen, status)


@routine
def transport_pure(gas: Pure, T: float, rho: float, cv: float) -> TransportRow:
    mu, k = dilute_transport(gas, T, cv)
    dense = dense_addition(gas, T, rho)
    mu, k, status = mu + dense.mu, k + dense.k, dense.status
    if gas.has_reference and gas.T_transport_low >= 0 and gas.T_min <= T <= gas.T_max:
        reference = gas.reference
        if not (
            rho < DILUTE * reference.residual.rho_liquid and gas.T_transport_low <= T <= gas.T_transport_high
        ):
            true_mu, true_k = dilute_transport(reference, T, math.nan)
            dense = dense_addition(
                reference, T, true_state(reference, T, rho, evaluate_pure(gas, T, rho).p)[0]
            )
            status |= 0 if abs(mu / (true_mu + dense.mu) - 1) < TRANSPORT_TOLERANCE else FAR_VISCOSITY
            near = abs(k / (true_k + dense.k) - 1) < TRANSPORT_TOLERANCE
            peak = dense.status & NEAR_CRITICAL
            status |= peak if near or peak else FAR_CONDUCTIVITY
    return TransportRow(mu, k, k, status)


@routine
def mixed_transport(gas: Mixture, T: float, rho: float) -> TransportRow:
    """Wilke's rule, J. Chem. Phys. 18, 517 (1950), and Wassiljewa's for conductivity, with the coefficients
    of Mason and Saxena, Phys. Fluids 1, 361 (1958), which are Wilke's."""
    status = 0
    for i in range(gas.count):
        forget(gas.parts[i])
        part = transport(gas.parts[i], T, gas.mass_fractions[i] * rho, math.nan)
        gas.viscosities[i], gas.conductivities[i], gas.frozen_conductivities[i] = (
            part.mu,
            part.k,
            part.k_frozen,
        )
        status |= part.status
    mu = k = k_frozen = 0.0
    for i in range(gas.count):
        crowd = 0.0
        for j in range(gas.count):
            ratio = gas.parts[i].molar_mass / gas.parts[j].molar_mass
            root = 1 + sqrt(gas.viscosities[i] / gas.viscosities[j] / sqrt(ratio)) if j != i else 2.0
            crowd += gas.mole_fractions[j] * root * root / sqrt(8 * (1 + ratio))
        weight = gas.mole_fractions[i] / crowd
        mu += weight * gas.viscosities[i]
        k += weight * gas.conductivities[i]
        k_frozen += weight * gas.frozen_conductivities[i]
    return TransportRow(mu, k, k_frozen, status)


@routine
def transport_mixture(gas: Mixture, T: float, rho: float, cv: float) -> TransportRow:
    return with_dense_gases(gas, mixed_transport(gas, T, rho), T, rho)
