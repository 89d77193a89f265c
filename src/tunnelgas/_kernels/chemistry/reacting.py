"""A gas of many species, in equilibrium or frozen, plus the residual parts of the cold gases that make it."""

from ..._base.codes import FAR_OFF, NOT_GAS, SUPERSATURATED
from ..._engine.language import (
    ABSENT,
    Columns,
    Floats,
    Ints,
    Table,
    blocks,
    exp,
    kernel,
    log,
    loop,
    maximum,
    minimum,
    routine,
    sqrt,
    total,
)
from ..model import NOWHERE, VIBRATION_HELD, Point, with_residual, with_vibration
from ..thermo.mixture import Mixture, departure_mixture, is_liquid, whole_status, with_blend
from ..thermo.pure import Pure
from ..thermo.residual import IDEAL, residual_part
from ..thermo.saturation import condenses
from ..transport.collisions import Collisions
from ..transport.fits import Fits
from .balances import solve_balances
from .basis import Balances, first_guess, solve_linear
from .species import SpeciesThermo, fill_species
from .vibration import Vibrations, lagging_part

# The thinnest gas for which `T_inert` holds, kg/m3.
INERT_DENSITY = 1e-7
_AT_PRESSURE = 2  # of `warm`
NEXT_T, NEXT_P = 0.02, 0.2  # the relative steps of a sweep, within which a state starts from the last
_LACKING = 0.03  # which allows for the excited levels that the estimate leaves out
# No missing ion counts below this T, or above the density exp(_THIN - 0.9 energy/T).
_HOT, _THIN = 8000.0, 14.0
# Over graphite, ln(p/Pa) of atomic carbon is a - b/T, by the JANAF tables at 1000 and 4000 K. Colder than the
# last, hardly any forms.
_GRAPHITE_A, _GRAPHITE_B, _SOOTING = 30.28, 86200.0, 500.0


class Reacting(Mixture):
    parts: list[Pure]  # type: ignore[assignment]  # the cold gases
    # Each highest ion's place, and the Saha factor and the energy in K of the ion that it lacks after that
    # one
    top_count: int
    top_ions: Ints
    saha_factors: Floats
    next_energies: Floats
    carbon: int  # the atom's place, in a gas that has too little oxygen to burn it; else -1
    T_lacking: float  # above both of these, it lacks species that its better model has
    rho_lacking: float
    species: SpeciesThermo
    system: Balances
    collisions: Collisions = ABSENT
    fits: Fits = ABSENT
    unreacted: Floats  # the amounts in the cold gas, which a frozen one has left
    log_cold: Floats
    p_standard: float
    h_shift: float
    s_shift: float
    is_frozen: int
    vibrations: Vibrations
    held_vibration: Floats
    T_inert: float  # below this, reactions change no property by more than a few parts in a million
    first_guesses: Table
    # From the last solution: its density, and for each basis species ln(amount) and that one's slopes
    log_rho: float
    last_p: float = 0.0
    last_thermal: float = 0.0  # d ln p / d ln T
    last_elastic: float = 0.0  # d ln p / d ln rho
    is_T_guessed: int = 0  # so that the first equilibrium is not worth solving at its pressure
    rho_found: float = 0.0  # by `density_at`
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
    mixture_R = R * total(moles)
    u, s = R * T * total(energy) + gas.h_shift, R * total(entropy) + gas.s_shift
    return Point(rho * mixture_R * T, u, s, rho * mixture_R, mixture_R * T, R * total(cv))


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
    is_solved = gas.warm == _AT_PRESSURE and last_T == T and rho == gas.rho_found
    near = gas.warm == 1 and abs(coldness) < 0.25 and abs(compression) < 2.5
    if last_T != T:
        fill_species(species, T)
    dilution = log(gas.p_standard / (gas.R * T)) - log_rho
    gas.warm = 0
    if not reacts:
        return _sums(gas, system.cold, gas.log_cold, T, rho, dilution)
    if is_solved:
        gas.warm, gas.log_rho, gas.last_compression = 1, log_rho, 0.0
        return _with_reactions(gas, _sums(gas, system.amount, system.log_amount, T, rho, dilution), T, rho)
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
def _aim_at_pressure(gas: Reacting, T: float, p: float, rho: float) -> None:
    system = gas.system
    if gas.species.T != T:
        fill_species(gas.species, T)
    system.moles_wanted, system.swelling, system.crowding = p / (rho * gas.R * T), 0.0, 0.0
    if gas.residual.equation != IDEAL:
        system.crowding = residual_part(gas.residual, T, rho).d * gas.residual.R / gas.R
    _at_zero_potentials(gas, log(gas.p_standard / (rho * gas.R * T)))


@routine
def _solved_density(gas: Reacting, rho: float) -> float:
    system = gas.system
    solved = abs(system.crowding) < 0.1 and solve_balances(system, False)
    gas.warm, gas.rho_found = _AT_PRESSURE if solved else 0, rho * exp(-system.swelling)
    system.moles_wanted = 0.0
    return gas.rho_found if solved else rho


@kernel
def density_at(gas: Reacting, T: float, p: float, rho: float) -> float:
    """From a guess, by one equilibrium at this pressure, which `ideal_point` then takes as it stands."""
    _aim_at_pressure(gas, T, p, rho)
    first_guess(gas.system)
    return _solved_density(gas, rho)


@kernel
def is_next_to(gas: Reacting, T: float, p: float) -> bool:
    """Whether the last equilibrium is so near that it is a better start than the table of first guesses."""
    last_T = gas.species.T
    is_near = gas.warm == 1 and abs(T - last_T) < NEXT_T * T
    return is_near and abs(p - gas.last_p) < NEXT_P * p


@routine
def density_from_last(gas: Reacting, T: float, p: float) -> float:
    """As `density_at`, where the state `is_next_to` the last."""
    coldness = 1 - gas.species.T / T
    compression = (p / gas.last_p - 1 - gas.last_thermal * coldness) / gas.last_elastic
    rho = exp(gas.log_rho + compression)
    _aim_at_pressure(gas, T, p, rho)
    _start_from_last(gas, coldness, compression)
    return _solved_density(gas, rho)


@routine
def evaluate_reacting(gas: Reacting, T: float, rho: float) -> Point:
    point = ideal_point(gas, T, rho, not (gas.is_frozen or (gas.T_inert > T and rho > INERT_DENSITY)))
    if gas.is_frozen and gas.held_vibration[VIBRATION_HELD]:
        free = lagging_part(gas.vibrations, gas.species, gas.system.cold, gas.R)
        point = with_vibration(point, free, gas.held_vibration)
    point = with_cold_gas(gas, point, T, rho)
    gas.last_p, gas.last_thermal, gas.last_elastic = (
        point.p,
        T * point.dp_dT / point.p,
        rho * point.dp_drho / point.p,
    )
    return point


@kernel
def with_cold_gas(gas: Reacting, ideal: Point, T: float, rho: float) -> Point:
    if gas.is_blended:
        return with_blend(gas, ideal, T, rho)
    return with_residual(ideal, departure_mixture(gas, T, rho), gas.R, T, rho)


@kernel
def may_lack_ions(gas: Reacting, T: float, log_rho: float) -> bool:
    return gas.top_count > 0 and T > _HOT and (log_rho - _THIN) * T < -0.9 * gas.next_energies[0]


@routine
def lacks_ions(gas: Reacting, T: float, rho: float, point: Point) -> bool:
    """Whether the next ions would add much to cv or to u, by Saha's equation. After `ideal_point`."""
    amount, cv, energy = gas.system.amount, 0.0, 0.0
    scale = T * sqrt(T) / (rho * gas.R * amount[gas.system.count - 1])
    for i in range(gas.top_count):
        x = gas.next_energies[i] / T
        ratio = minimum(gas.saha_factors[i] * scale * exp(-x), 1e30)
        formed = amount[gas.top_ions[i]] * ratio / (1 + ratio)
        cv, energy = cv + formed * (x + 1.5) * (x + 1.5) / (1 + ratio), energy + formed * (x + 1.5)
    return gas.R * cv > _LACKING * point.cv or gas.R * T * energy > _LACKING * (point.u - gas.h_shift)


@routine
def makes_soot(gas: Reacting, T: float, rho: float) -> bool:
    """Whether the carbon vapour is supersaturated. After `ideal_point`."""
    if gas.carbon < 0 or maximum(_SOOTING, gas.T_inert) > T:
        return False
    return gas.system.log_amount[gas.carbon] + log(rho * gas.R * T) > _GRAPHITE_A - _GRAPHITE_B / T


@routine
def classify_reacting(gas: Reacting, T: float, rho: float, point: Point) -> int:
    lacks = (
        (gas.T_lacking < T and rho > gas.rho_lacking)
        or (gas.carbon >= 0 and makes_soot(gas, T, rho))
        or (may_lack_ions(gas, T, gas.log_rho) and lacks_ions(gas, T, rho, point))
    )
    status = whole_status(gas, T, rho, point, FAR_OFF if lacks else 0)
    for i in range(gas.count):
        part, p = gas.parts[i], point.p * gas.mole_fractions[i]
        if (
            not gas.is_blended
            and part.T_liquid > T
            and is_liquid(part.residual, T, gas.mass_fractions[i] * rho)
        ):
            return NOT_GAS
        if 0 < part.T_critical <= T and condenses(part.saturation, T, p):
            status |= SUPERSATURATED
    return NOT_GAS if status >= NOT_GAS else status


@loop
def compositions(
    gas: Reacting, T: Floats, rho: Floats, shifts: Columns[Point], amounts: Table, start: int, stop: int
) -> None:
    """Each species' amount, and what their shift adds to the derivatives."""
    system = gas.system
    amount = system.cold if gas.is_frozen else system.amount
    for i in range(start, stop):
        gas.warm = 0
        point = ideal_point(gas, T[i], rho[i], not gas.is_frozen) if T[i] > 0 else NOWHERE
        frozen, validity = _sums(gas, amount, gas.log_cold, T[i], rho[i], 0.0), 1 + 0 * point.p
        shifts[i] = Point(
            0.0, 0.0, 0.0, point.dp_dT - frozen.dp_dT, point.dp_drho - frozen.dp_drho, point.cv - frozen.cv
        )
        for j in range(system.count):
            amounts[j][i] = validity * amount[j]
