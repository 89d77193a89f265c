"""A gas of many species, in equilibrium or frozen, plus the residual parts of the cold gases that make it."""

from ..._base.codes import FAR_OFF, NOT_GAS, SUPERSATURATED
from ..._engine.language import (
    ABSENT,
    Columns,
    Floats,
    Table,
    blocks,
    kernel,
    log,
    loop,
    maximum,
    routine,
    total,
)
from ..model import NOWHERE, Point, range_status, with_residual
from ..thermo.mixture import Mixture, departure_mixture
from ..thermo.pure import Pure, differs, is_nearly_ideal, on_vapour_branch
from ..thermo.residual import residual_part
from ..thermo.saturation import condenses
from ..transport.collisions import Collisions
from .balances import solve_balances
from .basis import Balances, first_guess, solve_linear
from .species import SpeciesThermo, fill_species

# The thinnest gas for which `T_inert` holds, kg/m3.
INERT_DENSITY = 1e-10


class Reacting(Mixture):
    parts: list[Pure]  # type: ignore[assignment]  # the cold gases
    assumes_ideal: int  # whether their residual parts serve only to say how far off the model is
    T_lacking: float  # above both of these, it lacks species that its better model has
    rho_lacking: float
    species: SpeciesThermo
    system: Balances
    collisions: Collisions = ABSENT
    unreacted: Floats  # the amounts in the cold gas, which a frozen one has left
    log_cold: Floats
    p_standard: float
    h_shift: float
    s_shift: float
    is_frozen: int
    T_inert: float  # below this, nothing reacts beyond rounding
    first_guesses: Table
    # From the last solution: its density, and for each basis species ln(amount) and that one's slopes
    log_rho: float
    basis_logs: Floats
    by_T: Floats
    by_rho: Floats
    bend: Floats  # the change in `by_rho` over the step that led there
    last_compression: float  # that step, if it was along an isotherm


@kernel
def _start_from_last(gas: Reacting, coldness: float, compression: float) -> None:
    system = gas.system
    repeats = coldness == 0 and abs(compression - gas.last_compression) < 0.1 * abs(compression)  # a table
    for k in range(system.size):
        by_rho = gas.by_rho[k] + (0.5 * gas.bend[k] if repeats else 0.0)
        expected = gas.basis_logs[k] + gas.by_T[k] * coldness + by_rho * compression
        gas.basis_logs[k] = expected - system.log_amount[system.basis[k]]
    for block in blocks(system.count):
        change = 0.0
        for k in range(system.size):
            change += system.nu[k][block] * gas.basis_logs[k]
        system.log_amount[block] += change


@kernel
def _at_zero_potentials(gas: Reacting, dilution: float) -> None:
    for block in blocks(gas.system.count):
        gas.system.log_amount[block] = gas.species.entropy[block] - gas.species.energy[block] + (dilution - 1)


@routine
def _sums(gas: Reacting, amount: Floats, log_amount: Floats, T: float, rho: float, dilution: float) -> Point:
    """At a fixed composition."""
    species, R = gas.species, gas.R
    moles = energy = entropy = cv = 0.0
    for block in blocks(species.count):
        n = amount[block]
        moles += n
        energy += n * species.energy[block]
        entropy += n * (species.entropy[block] + dilution - log_amount[block])
        cv += n * species.cv[block]
    own_R = R * total(moles)
    u, s = R * T * total(energy) + gas.h_shift, R * total(entropy) + gas.s_shift
    return Point(rho * own_R * T, u, s, rho * own_R, own_R * T, R * total(cv))


@routine
def _with_reactions(gas: Reacting, frozen: Point, T: float, rho: float) -> Point:
    """The balances must still hold after a change in ln T, or in ln rho: two right-hand sides.

    As Gordon and McBride do at constant pressure, in NASA RP-1311, part I (1994).
    """
    system, energy, size = gas.system, gas.species.energy, gas.system.size
    for k in range(size):
        row, nu = system.matrix[k], system.nu[k]
        heat = count = 0.0
        for block in blocks(system.count):
            heat -= nu[block] * system.amount[block] * energy[block]
            count += nu[block] * system.amount[block]
        row[size], row[size + 1] = total(heat), total(count)
        for m in range(k + 1):
            coupling = 0.0
            for block in blocks(system.count):
                coupling += nu[block] * system.amount[block] * system.nu[m][block]
            row[m] = system.matrix[m][k] = total(coupling)
        row[k] = maximum(row[k], 1e-290)  # a balance whose species all underflow
    solve_linear(system)

    moles_T = stiffness = cv = 0.0
    for block in blocks(system.count):
        growth_T, growth_rho = energy[block], 0.0
        for k in range(size):
            growth_T = growth_T + system.nu[k][block] * system.matrix[k][size]
            growth_rho = growth_rho + system.nu[k][block] * system.matrix[k][size + 1]
        moles_T += system.amount[block] * growth_T
        stiffness += system.amount[block] * growth_rho
        cv += system.amount[block] * growth_T * growth_T
    for k in range(size):
        j = system.basis[k]
        gas.basis_logs[k], gas.bend[k] = system.log_amount[j], system.matrix[k][size + 1] - 1 - gas.by_rho[k]
        gas.by_T[k], gas.by_rho[k] = energy[j] + system.matrix[k][size], system.matrix[k][size + 1] - 1
    R = gas.R
    dp_dT = frozen.dp_dT + rho * R * total(moles_T)
    return Point(frozen.p, frozen.u, frozen.s, dp_dT, R * T * total(stiffness), frozen.cv + R * total(cv))


@routine
def ideal_point(gas: Reacting, T: float, rho: float, reacts: bool) -> Point:
    """The ideal part. If it `reacts`, it leaves the composition in `gas.system`."""
    species, system = gas.species, gas.system
    log_rho, last_T = log(rho), species.T
    coldness, compression = 1 - last_T / T, log_rho - gas.log_rho
    near = gas.warm and abs(coldness) < 0.25 and abs(compression) < 2.5
    if last_T != T:
        fill_species(species, T)
    dilution = log(gas.p_standard / (gas.R * T)) - log_rho
    gas.warm = 0
    if not reacts:
        return _sums(gas, system.cold, gas.log_cold, T, rho, dilution)
    for attempt in range(0 if near else 1, 2):
        _at_zero_potentials(gas, dilution)
        if attempt:
            first_guess(system)
        else:
            _start_from_last(gas, coldness, compression)
        if solve_balances(system, attempt > 0):
            gas.warm, gas.log_rho = 1, log_rho
            gas.last_compression = compression if near and coldness == 0 else 0.0
            return _with_reactions(
                gas, _sums(gas, system.amount, system.log_amount, T, rho, dilution), T, rho
            )
    return NOWHERE


@routine
def evaluate_reacting(gas: Reacting, T: float, rho: float) -> Point:
    point = ideal_point(gas, T, rho, not (gas.is_frozen or (gas.T_inert > T and rho > INERT_DENSITY)))
    if gas.assumes_ideal or not gas.count:
        return point
    return with_residual(point, departure_mixture(gas, T, rho), gas.R, T, rho)


@routine
def classify_reacting(gas: Reacting, T: float, rho: float, point: Point) -> int:
    status = range_status(gas, T, rho, point.p)
    if gas.T_lacking < T and rho > gas.rho_lacking:
        status |= FAR_OFF
    for i in range(gas.count):
        part, partial = gas.parts[i], gas.mass_fractions[i] * rho
        p = point.p * gas.mole_fractions[i]
        if part.T_liquid > T and not gas.assumes_ideal:
            r = residual_part(part.residual, T, partial)
            if not (r.d + r.dd > -1 and on_vapour_branch(part, T, partial, 1 + r.d + r.dd, 1 + r.d)):
                return NOT_GAS
        if part.T_critical > 0 and condenses(part.saturation, T, p):
            status |= SUPERSATURATED
        in_doubt = gas.assumes_ideal and not status & FAR_OFF
        if in_doubt and not is_nearly_ideal(part.saturation, part, T, partial, partial * part.R * T):
            true = with_residual(point, departure_mixture(gas, T, rho), gas.R, T, rho)
            status |= FAR_OFF if differs(T, rho, point, rho, true) else 0
    return status


@loop
def compositions(
    gas: Reacting, T: Floats, rho: Floats, frozen: Columns[Point], amounts: Table, start: int, stop: int
) -> None:
    """Each species' amount, and the derivatives at that fixed composition."""
    system = gas.system
    amount = system.cold if gas.is_frozen else system.amount
    for i in range(start, stop):
        gas.warm = 0
        point = ideal_point(gas, T[i], rho[i], not gas.is_frozen) if T[i] > 0 else NOWHERE
        validity = 1 + 0 * point.p
        point = _sums(gas, amount, gas.log_cold, T[i], rho[i], 0.0)
        if not gas.assumes_ideal:
            point = with_residual(point, departure_mixture(gas, T[i], rho[i]), gas.R, T[i], rho[i])
        frozen[i] = point if validity > 0 else NOWHERE
        for j in range(system.count):
            amounts[j][i] = validity * amount[j]
