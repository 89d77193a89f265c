"""Our CO2 equilibrium beside Cantera's."""

from dataclasses import dataclass

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._door import Array, trial
from tunnelgas.reports import co2

from ._files import mechanism_path
from ._phase_gas import through_cantera

_TRACE = 1e-6


@dataclass(frozen=True)
class Difference:
    """The worst relative difference in one quantity, and the state at which it occurs."""

    worst: float
    tolerance: float
    T: float
    rho: float
    species: str | None = None

    @property
    def passed(self) -> bool:
        """Whether the difference is within the tolerance."""
        return self.worst <= self.tolerance


def cross_check(solution: ct.Solution | None = None) -> dict[str, Difference]:
    """Compare `tunnelgas.gas("CO2")` with Cantera over the report's 100 x 51 states.

    `solution` holds cold CO2 among the report's species, and is co2-equilibrium.yaml by default.
    The keys are p, Z, s, h, a and mole_fractions. h is compared on the scale max(|h|, RT), with the
    zeros aligned in the cold gas; mole fractions are compared where either is above 1e-6.
    """
    T, rho = (axis.ravel() for axis in co2.grid())
    if solution is None:
        solution = ct.Solution(mechanism_path("co2-equilibrium.yaml"))
    # The grid's corners are supersaturated or far from ideal, which is no matter between two solvers.
    ours = trial(tg.gas("CO2"), T=T, rho=rho)
    peer = through_cantera(solution)
    # The report's gas constant is 0.017 % below today's, so the two are compared at equal moles a volume.
    scale = co2.R / peer.R
    theirs = trial(peer, T=T, rho=rho * scale)

    def worst(errors: Array, tolerance: float, species: str | None = None) -> Difference:
        errors = np.nan_to_num(np.abs(errors), nan=np.inf)  # a failed state is a miss
        i = int(np.argmax(errors))
        return Difference(float(errors[i]), tolerance, float(T[i]), float(rho[i]), species)

    enthalpy_gap = scale * theirs.h - ours.h
    their_fractions = theirs.mole_fractions
    by_species = []
    for name, x in ours.mole_fractions.items():
        other = their_fractions.get(name, np.zeros_like(x))
        largest = np.maximum(x, other)
        by_species.append(worst((other - x) / np.where(largest <= _TRACE, np.inf, largest), 5e-4, name))
    return {
        **{name: worst(getattr(theirs, name) / getattr(ours, name) - 1, 1e-4) for name in ("p", "Z")},
        "s": worst(scale * theirs.s / ours.s - 1, 1e-4),
        "h": worst((enthalpy_gap - enthalpy_gap[0]) / np.maximum(np.abs(ours.h), co2.R * T), 1e-4),
        "a": worst(scale**0.5 * theirs.a / ours.a - 1, 5e-4),
        "mole_fractions": max(by_species, key=lambda difference: difference.worst),
    }
