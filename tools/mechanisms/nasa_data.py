"""The species of McBride, Zehe and Gordon's database, as the package cea evaluates them."""

import cea
import numpy as np

from tunnelgas._backend import Array, constants
from tunnelgas_cantera._nasa import Properties

GRAPHITE = "C(gr)"
_GRAPHITE_ENTROPY = 5.734  # J/mol/K at 298.15 K, from the same report; cea gives none for a solid alone
_ONE = np.ones(1)


def molar_mass(name: str) -> float:
    """In kg/kmol."""
    return float(cea.Mixture([name]).moles_to_weights(_ONE)[0])


def properties_of(name: str) -> Properties:
    species, R = cea.Mixture([name]), cea.R / molar_mass(name)
    pressure = constants.ATMOSPHERE / constants.BAR

    def at(T: float) -> tuple[float, float, float]:
        cp, h, s = (
            species.calc_property(kind, _ONE, T, pressure=pressure) / R
            for kind in (cea.FROZEN_CP, cea.ENTHALPY, cea.ENTROPY)
        )
        if name == GRAPHITE and T == constants.STANDARD_TEMPERATURE:
            s = _GRAPHITE_ENTROPY / constants.GAS_CONSTANT
        return cp, h / T, s

    def properties(T: Array) -> Array:
        return np.transpose([at(t) for t in T.tolist()])

    return properties
