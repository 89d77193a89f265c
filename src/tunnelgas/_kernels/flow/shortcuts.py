"""A hot gas's throat, exit or detonation, by Newton's method in (ln T, ln rho), which needs no flash.

Each step costs one equilibrium, where a search nests some ten. It gives NaN if it strays, and the caller then
searches. The isentropic exponent has no derivative at hand, so that comes from the last two steps.
"""

import math

from ..._base.codes import FAILED, NOT_GAS
from ..._engine.language import clip, exp, kernel, log, routine
from ..flash import Row, nothing, row_at
from ..model import ModelRecord, Point, classify, evaluate, is_stable

HOT = 1500.0  # K; a colder gas's states are cheap, and may have several solutions
TO_MACH, TO_MASS_FLUX, TO_DETONATION = range(3)
_LAST_STEP, _MAX_STEP = 2e-11, 0.5

Miss = tuple[float, float, float]  # a residual, and its derivatives in ln T and ln rho


@kernel
def _misses(
    kind: int, start: Row, goal: float, T: float, rho: float, point: Point, gamma: float, gamma_T: float
) -> tuple[Miss, Miss]:
    p, p_T, p_rho, work = point.p, T * point.dp_dT, rho * point.dp_drho, point.p / rho
    rise, h_T, h_rho = point.u + work - start.h, T * point.cv + p_T / rho, (p_rho - p_T) / rho
    if kind == TO_DETONATION:  # on the Hugoniot, where the Rayleigh line is tangent to the isentrope
        volume, squeeze = (1 / start.rho + 1 / rho) / 2, rho / start.rho - 1
        hugoniot = (
            rise - (p - start.p) * volume,
            h_T - p_T * volume,
            h_rho - p_rho * volume + (p - start.p) / (2 * rho),
        )
        share = start.p / p
        return hugoniot, (
            gamma * squeeze + share - 1,
            gamma_T * squeeze - share * p_T / p,
            gamma * (squeeze + 1) - share * p_rho / p,
        )
    entropy = point.s - start.s, point.cv, -point.dp_dT / rho
    if kind == TO_MASS_FLUX:
        return entropy, (log(-2 * rise * rho * rho / (goal * goal)), h_T / rise, 2 + h_rho / rise)
    half = goal * goal / 2
    return entropy, (
        rise + half * gamma * work,
        h_T + half * (gamma * p_T / rho + gamma_T * work),
        h_rho + half * gamma * (p_rho / rho - work),
    )


@routine
def shortcut(model: ModelRecord, kind: int, start: Row, goal: float, T: float, rho: float) -> Row:
    """From the guess (T, rho). `start` is the gas at rest, or that ahead of the detonation."""
    last_gamma, gamma_T, step_T, reach = math.nan, 0.0, 0.0, _MAX_STEP
    for _ in range(20):
        if not (model.T_liquid < T <= model.T_ceiling and model.T_floor <= T and 0 < rho < model.rho_ceiling):
            break
        point = evaluate(model, T, rho)
        if not is_stable(point):
            break
        gamma = (rho * point.dp_drho + T * point.dp_dT * point.dp_dT / (rho * point.cv)) / point.p
        if abs(step_T) > 1e-6:
            gamma_T = clip((gamma - last_gamma) / step_T, -0.3, 0.3)
        first, second = _misses(kind, start, goal, T, rho, point, gamma, gamma_T)
        f, f_T, f_rho = first
        g, g_T, g_rho = second
        determinant = f_T * g_rho - f_rho * g_T
        step_T, step_rho = (g * f_rho - f * g_rho) / determinant, (f * g_T - g * f_T) / determinant
        if abs(step_T) + abs(step_rho) < _LAST_STEP:
            status = classify(model, T, rho, point)
            return row_at(T, rho, point, status) if status < FAILED else nothing(NOT_GAS)
        # Dissociation makes h a staircase in T, on which full steps can cycle.
        step_T, reach, last_gamma = clip(step_T, -reach, reach), 0.8 * reach, gamma
        T, rho = T * exp(step_T), rho * exp(clip(step_rho, -1.0, 1.0))
    return nothing(NOT_GAS)
