"""The Rankine-Hugoniot jump."""

import math

from ..._base.codes import DENSITY, ENERGY, ENTHALPY, ENTROPY, FAILED, NOT_GAS, PRESSURE
from ..._base.constants import SLACK
from ..._engine.language import clip, exp, kernel, log, maximum, minimum, routine
from ..flash import Row, nothing, row_at
from ..model import ModelRecord, classify, evaluate, guess_density, guess_temperature, is_stable
from ..numerics.roots import TIGHT, advance, begin
from .isentrope import STEP
from .problem import NEAR_DOME, Problem, grueneisen, may_be_nonclassical, sound_speed, trial

# Below this M^2 - 1, rounding blurs the root more than the weak-shock series errs.
_WEAK = 3e-5
_MAX_STEP = 0.7  # in ln T and ln rho


@kernel
def _weak(model: ModelRecord, ahead: Row, velocity: float) -> Row:
    """1 - rho1/rho2 = (1 - 1/M^2) / Gamma, along the isentrope. The jump conditions hold to third order.

    Gamma is Thompson's fundamental derivative, Phys. Fluids 14, 1843 (1971).
    """
    step, a = 1e-4, sound_speed(ahead)
    denser = trial(model, DENSITY, ahead.rho * exp(step), ENTROPY, ahead.s, ahead.T, math.nan)
    fundamental_derivative = 1 + log(sound_speed(denser) / a) / step
    if not fundamental_derivative > 0.05 and velocity > SLACK * a:
        return nothing(NOT_GAS)
    compression = maximum(1 - a * a / (velocity * velocity), 0.0) / maximum(fundamental_derivative, 0.05)
    return trial(model, DENSITY, ahead.rho / (1 - compression), ENTROPY, ahead.s, ahead.T, math.nan)


@routine
def _perfect_gas_guess(model: ModelRecord, ahead: Row, velocity: float) -> tuple[float, float]:
    gamma, mach = 1 + grueneisen(ahead), velocity / sound_speed(ahead)
    density_ratio = (gamma + 1) * mach * mach / ((gamma - 1) * mach * mach + 2)
    T = ahead.T * (1 + 2 * gamma / (gamma + 1) * (mach * mach - 1)) / density_ratio
    T = minimum(minimum(T, maximum(model.T_max, 1.5 * ahead.T)), model.T_ceiling)
    return T, minimum(ahead.rho * density_ratio, 0.9 * model.rho_ceiling)


@kernel
def _first_guess(model: ModelRecord, ahead: Row, velocity: float) -> tuple[float, float]:
    """Behind a strong shock, p and h hardly depend on the gas, so a model's guess from those is better."""
    T, rho = _perfect_gas_guess(model, ahead, velocity)
    if T < 2000:
        return T, rho
    ratio, u2 = 0.7 * ahead.rho / rho, velocity * velocity
    p, h = ahead.p + ahead.rho * u2 * (1 - ratio), ahead.h + u2 * (1 - ratio * ratio) / 2
    guess = guess_temperature(model, p, ENTHALPY, h)
    return (T, rho) if guess == model.T_start else (guess, guess_density(model, guess, p))


@routine
def newton_jump(model: ModelRecord, ahead: Row, velocity: float) -> Row:
    """Newton's method in (ln T, ln rho), which needs no flash. NaN where it strays or finds no shock."""
    T, rho = _first_guess(model, ahead, velocity)
    # An offset makes the enthalpy balance, in logarithms, nearly linear in ln T.
    offset, u2 = ahead.T * (ahead.cv + ahead.dp_dT / ahead.rho), velocity * velocity
    previous, limit = math.inf, _MAX_STEP / 0.49
    for _ in range(30):
        point, ratio = evaluate(model, T, rho), ahead.rho / rho
        p_wanted, h_wanted = ahead.p + ahead.rho * u2 * (1 - ratio), offset + u2 * (1 - ratio * ratio) / 2
        h = point.u + point.p / rho - (ahead.h - offset)
        f, g = log(point.p / p_wanted), log(h / h_wanted)
        miss = abs(f) + abs(g)
        if miss < 1e-14 or 0.5 * previous < miss < 2e-10:  # or down to the model's noise
            behind = row_at(T, rho, point, classify(model, T, rho, point) if is_stable(point) else NOT_GAS)
            return (
                behind
                if behind.status < FAILED and velocity * ratio < sound_speed(behind)
                else nothing(NOT_GAS)
            )

        thermal = T * point.dp_dT
        f_T, f_rho = thermal / point.p, rho * point.dp_drho / point.p - ahead.rho * u2 * ratio / p_wanted
        g_T = (T * point.cv + thermal / rho) / h
        g_rho = (point.dp_drho - thermal / rho) / h - u2 * ratio * ratio / h_wanted
        # Dissociation makes h a staircase in T, on which full steps can cycle.
        reach = minimum(limit, _MAX_STEP) + 0.02
        step_T = clip((g * f_rho - f * g_rho) / (f_T * g_rho - f_rho * g_T), -reach, reach)
        T, rho = T * exp(step_T), rho * exp(clip(-(f + f_T * step_T) / f_rho, -_MAX_STEP, _MAX_STEP))
        previous, limit = miss, 0.7 * limit
        if not (ahead.rho < rho < model.rho_ceiling and model.T_floor <= T <= model.T_ceiling):
            break
    return nothing(NOT_GAS)


@routine
def _compressed(model: ModelRecord, ahead: Row, velocity: float, compression: float) -> Row:
    """The state that momentum and energy give for this 1 - rho1/rho2."""
    push = velocity * velocity * compression
    p, h = ahead.p + ahead.rho * push, ahead.h + push * (1 - compression / 2)
    return trial(model, PRESSURE, p, ENTHALPY, h, math.nan, math.nan)


@routine
def bracketed_jump(model: ModelRecord, ahead: Row, velocity: float, lowest: float) -> Row:
    """A search in 1 - rho1/rho2 from `lowest` up. Dividing by it removes the root of no shock."""
    search = begin(1 - ahead.rho / _perfect_gas_guess(model, ahead, velocity)[1], 1.0, lowest, 1.0, TIGHT)
    while search.going:
        search = advance(
            search, 1 - (1 - ahead.rho / _compressed(model, ahead, velocity, search.x).rho) / search.x
        )
    return _compressed(model, ahead, velocity, search.x if search.found else math.nan)


@kernel
def _sonic_compression(model: ModelRecord, ahead: Row, velocity: float) -> float:
    """Where heat is set free there are two roots, and the shock is the one beyond this, or none."""
    search = begin(0.4, 1.0, 0.0, 1.0, 1e-6)
    while search.going:
        a = sound_speed(_compressed(model, ahead, velocity, search.x))
        search = advance(search, a * a / (velocity * velocity) - (1 - search.x) * (1 - search.x))
    return search.x


@routine
def _on_rayleigh_line(model: ModelRecord, ahead: Row, velocity: float, x: float) -> tuple[Row, float]:
    """The state that has the jump's energy at ln(rho2/rho1) = x, and the scaled excess of its pressure."""
    compression, rho = 1 - exp(-x), ahead.rho * exp(x)
    rise = ahead.rho * velocity * velocity * compression
    state = trial(
        model, DENSITY, rho, ENERGY, ahead.u + (ahead.p + rise / 2) * compression / ahead.rho, ahead.T, rho
    )
    return state, (state.p - ahead.p) / rise - 1 if state.T > 0 else -1.0  # two phases have less


@routine
def first_jump(model: ModelRecord, ahead: Row, velocity: float) -> Row:
    """Of several jumps, only the first along the Rayleigh line is a single shock: Liu's entropy condition."""
    low = before = 1e-9
    high, excess, earlier = maximum(log(NEAR_DOME * model.rho_ceiling / ahead.rho), 1e-4), -1.0, -1.0
    while ahead.rho * exp(high) < model.rho_ceiling:
        latest = _on_rayleigh_line(model, ahead, velocity, high)[1]
        if (
            -1 < earlier < excess > latest > -1
        ):  # two roots may lie between the steps, round the parabola's peak
            rising, falling = (excess - earlier) / (low - before), (latest - excess) / (high - low)
            peak = (before + low + (high - before) * rising / (rising - falling)) / 2
            if _on_rayleigh_line(model, ahead, velocity, peak)[1] >= 0:
                low, high, latest = before, peak, 0.0
        if latest >= 0:
            search = begin(high, 1.0, low, high, TIGHT)
            while search.going:
                search = advance(search, _on_rayleigh_line(model, ahead, velocity, search.x)[1])
            return _on_rayleigh_line(model, ahead, velocity, search.x)[0]
        before, low, high, earlier, excess = low, high, high + minimum(high, STEP), excess, latest
    return nothing(NOT_GAS)


@routine
def _is_shock(model: ModelRecord, ahead: Row, behind: Row, velocity: float, differs: bool) -> bool:
    """Whether it keeps momentum and energy, slows the gas to below its sound speed, and loses no entropy."""
    ratio, u2, slack = ahead.rho / behind.rho, velocity * velocity, 1e-7 + model.seam_gap
    momentum, energy = (
        (behind.p - ahead.p) / (ahead.rho * u2) - (1 - ratio),
        (behind.h - ahead.h) / u2 - (1 - ratio * ratio) / 2,
    )
    # The rounded constants of a report's power law lose 3e-4, and another gas has zeros of its own.
    gains = differs or behind.s - ahead.s > -model.R * (model.seam_gap + 1e-2 * (1 - ratio))
    return (
        abs(momentum) + abs(energy) < slack and velocity * ratio < sound_speed(behind) * (1 + slack) and gains
    )


@routine
def jump(problem: Problem, ahead: Row, velocity: float) -> Row:
    """The state of the `other` gas behind a shock that is met at Mach 1 or more; NaN where there is none."""
    model, a = problem.other, sound_speed(ahead)
    if not velocity + a < math.inf:
        return nothing(NOT_GAS)
    differs = False
    if problem.differs:
        same = evaluate(model, ahead.T, ahead.rho)
        differs = not abs(same.p / ahead.p - 1) + abs(same.u - ahead.u) / (a * a) < 1e-9
    if velocity * velocity < (1 + _WEAK) * a * a and not differs:
        behind = _weak(model, ahead, velocity)
        if behind.T > 0:
            return behind
    behind = newton_jump(model, ahead, velocity)
    if not behind.T > 0:
        behind = bracketed_jump(
            model, ahead, velocity, _sonic_compression(model, ahead, velocity) if differs else 0.0
        )
    is_shock = _is_shock(model, ahead, behind, velocity, differs)
    in_doubt = may_be_nonclassical(model, ahead) and behind.rho > NEAR_DOME * model.rho_ceiling
    if (in_doubt or not is_shock) and 1.1 * model.T_liquid > ahead.T and not differs:
        behind = first_jump(model, ahead, velocity)
        is_shock = _is_shock(model, ahead, behind, velocity, differs)
    return behind if is_shock else nothing(NOT_GAS)
