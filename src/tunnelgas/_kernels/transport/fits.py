"""Cantera's mixture-averaged viscosity and conductivity, from its own polynomials in ln T.

Wilke's rule, and the mean of Mathur, Tondon and Saxena, Mol. Phys. 12, 569 (1967).
"""

from ..._engine.language import Floats, Record, Table, blocks, log, routine, sqrt, total

DEGREE = 4


class Fits(Record):
    count: int
    # By power: sqrt(mu / sqrt(T)), and k / sqrt(T)
    viscosity: Table
    conductivity: Table
    # Row i, along the other species j: (M_j / M_i)^(1/4), and 1 / sqrt(8 (1 + M_i / M_j))
    lightness: Table
    weight: Table
    inverse: Floats  # room, for one over the first polynomial


@routine
def mixed_fits(fits: Fits, amount: Floats, T: float) -> tuple[float, float]:
    log_T, moles, series, parallel, mu = log(T), 0.0, 0.0, 0.0, 0.0
    for block in blocks(fits.count):
        root, k = fits.viscosity[DEGREE][block], fits.conductivity[DEGREE][block]
        for power in range(DEGREE - 1, -1, -1):
            root, k = root * log_T + fits.viscosity[power][block], k * log_T + fits.conductivity[power][block]
        fits.inverse[block], n = 1 / abs(root), amount[block]
        moles, series, parallel = moles + n, series + n / k, parallel + n * k
    for i in range(fits.count):
        if amount[i] > 1e-17:
            root_mu, crowd = 1 / fits.inverse[i], 0.0
            for block in blocks(fits.count):
                factor = 1 + root_mu * fits.inverse[block] * fits.lightness[i][block]
                crowd += amount[block] * factor * factor * fits.weight[i][block]
            mu += amount[i] * root_mu * root_mu / total(crowd)
    return sqrt(T) * mu, sqrt(T) * (total(parallel) / total(moles) + total(moles) / total(series)) / 2
