"""Whether a mixture above its pseudocritical pressure, where Raoult's law says nothing, splits into two
phases.

It is Michelsen's tangent-plane test (Fluid Phase Equilib. 9, 1, 1982) on Soave's equation (Chem. Eng. Sci.
27, 1197, 1972), from the critical points alone. It only ever withdraws a warning.
"""

import math

from ..._engine.language import Floats, Record, exp, log, routine, sqrt
from ..numerics.roots import advance, begin

# The binary interaction parameter k_ij of every pair. It is about the largest that common gases have, that of
# CO2 with methane or argon, so the two-phase region errs on the wide side.
_UNLIKE = 0.12


class Components(Record):
    count: int  # 0 unless there are several, and all their critical points are known
    x: Floats  # mole fractions
    T_critical: Floats
    p_critical: Floats
    acentric_factor: Floats
    # Room to work in
    root_A: Floats
    B: Floats
    log_fugacity: Floats  # over p, in the mixture
    amount: Floats  # in the trial phase
    log_coefficient: Floats


@routine
def _fugacity_coefficients(gas: Components, amount: Floats) -> float:
    """Fill `log_coefficient` for the densest phase of these amounts, and give their sum."""
    moles = root_A = like_A = B = 0.0
    for i in range(gas.count):
        share = amount[i] * gas.root_A[i]
        moles, root_A, like_A, B = (
            moles + amount[i],
            root_A + share,
            like_A + share * share,
            B + amount[i] * gas.B[i],
        )
    root_A, B = root_A / moles, B / moles
    A = (1 - _UNLIKE) * root_A * root_A + _UNLIKE * like_A / (moles * moles)
    pull = A / B
    search = begin(0.95, 100.0, 0.0, 1.0, 1e-9)  # in B/Z
    while search.going:
        search = advance(search, search.x / (1 - search.x) - pull * search.x * search.x / (1 + search.x) - B)
    Z = B / search.x
    for i in range(gas.count):
        size, attraction = gas.B[i] / B, pull * log(1 + search.x)
        partial_A = gas.root_A[i] * ((1 - _UNLIKE) * root_A + _UNLIKE * gas.root_A[i] * amount[i] / moles)
        gas.log_coefficient[i] = size * (Z - 1) - log(Z - B) - (2 * partial_A / A - size) * attraction
    return moles


@routine
def splits(gas: Components, T: float, p: float) -> bool:
    for i in range(gas.count):
        omega, reduced_T, reduced_p = gas.acentric_factor[i], T / gas.T_critical[i], p / gas.p_critical[i]
        softness = 1 + (0.48 + 1.574 * omega - 0.176 * omega * omega) * (1 - sqrt(reduced_T))
        gas.root_A[i] = sqrt(0.42748 * reduced_p) * (softness if softness > 0 else 0.0) / reduced_T
        gas.B[i] = 0.08664 * reduced_p / reduced_T
    _fugacity_coefficients(gas, gas.x)
    for i in range(gas.count):
        gas.log_fugacity[i] = log(gas.x[i]) + gas.log_coefficient[i]
    for sign in (-1.0, 1.0):  # a heavier trial phase, and a lighter, from Wilson's K
        for i in range(gas.count):
            log_K = log(gas.p_critical[i] / p) + 5.373 * (1 + gas.acentric_factor[i]) * (
                1 - gas.T_critical[i] / T
            )
            gas.amount[i] = gas.x[i] * exp(sign * log_K)
        moles = earlier = math.inf
        for turn in range(60):
            earlier, moles = moles, _fugacity_coefficients(gas, gas.amount)
            if turn > 1 and abs(moles - earlier) < 1e-8:
                break
            for i in range(gas.count):
                gas.amount[i] = exp(gas.log_fugacity[i] - gas.log_coefficient[i])
        if not moles < 1 + 1e-6:
            return True
    return False
