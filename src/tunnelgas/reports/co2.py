"""Equilibrium CO2 at 250-25,000 K, from a report whose scan shows neither author nor number.

h is zero for CO2 at 0 K. The constants are those of its Tables I-IV.
"""

import numpy as np

from .._base.arrays import Array
from ..forms import Species

__all__ = ["A0", "MOLAR_MASS", "P0", "RHO0", "T0", "R", "grid"]

MOLAR_MASS = 0.044011  # kg/mol
R = 8.3134 / MOLAR_MASS  # J/kg/K; Table IV's 188.1 is 0.4 % low
RHO0 = 1.964  # kg/m3
P0 = 101300.0  # Pa
T0 = 273.16  # K
A0 = 257.1  # m/s as printed, to scale the report's charts; the model gives 259.08

_KELVIN_PER_KILOCALORIE = 1e3 / 1.98647
_KELVIN_PER_WAVENUMBER = 6.6256e-27 * 2.99793e10 / 1.38054e-16
_ATOMIC_MASSES = {"C": 0.012011, "O": 0.016, "E": 5.486e-7}  # kg/mol, which add up to its CO2


def _species(
    name: str,
    atoms: dict[str, float],
    b: float,
    h0: float,
    levels: dict[float, int],
    vibrations: tuple[float, ...] = (),
) -> Species:
    """From the report's units: h0 in kcal/mol, and degeneracies by level in 1/cm."""
    return Species(
        name,
        atoms,
        b,
        n=3.5 if vibrations else 2.5,  # all three molecules are linear
        h0=h0 * _KELVIN_PER_KILOCALORIE,
        vibrations=vibrations,
        levels=tuple((energy * _KELVIN_PER_WAVENUMBER, g) for energy, g in levels.items()),
        molar_mass=sum(count * _ATOMIC_MASSES[element] for element, count in atoms.items()),
    )


# fmt: off
SPECIES = (
    _species("CO2", {"C": 1, "O": 2}, 1.8948, 0, {0: 1}, (1932.1, 960.1, 960.1, 3380.0)),
    _species("O2", {"O": 2}, 1.21618, 93.964, {0: 3, 7918: 2, 13195: 1, 36096: 3, 49802: 3}, (2256,)),
    _species("CO", {"C": 1, "O": 1}, 0.3118, 19.782,
             {0: 1, 48687.5: 6, 55901: 3, 62299.4: 6, 65074.8: 2}, (3082,)),
    _species("O", {"O": 1}, 2.1032, 105.96, {0: 5, 159: 3, 227: 1, 15868: 5, 33792: 1}),
    _species("O+", {"O": 1, "E": -1}, 1.8794, 419.88, {0: 4, 26808: 6, 26829: 4, 40467: 4, 40468: 2}),
    _species("O++", {"O": 1, "E": -2}, 0.4939, 1230.5,
             {0: 1, 113.4: 3, 306.8: 5, 20271: 5, 43183.5: 1, 60312.1: 5}),
    _species("C", {"C": 1}, 0.0637, 169.99, {0: 1, 16.4: 3, 43.5: 5, 10193.7: 5, 21648.4: 1, 33735.2: 5}),
    _species("C+", {"C": 1, "E": -1}, 0.7569, 429.77, {0: 2, 64: 4, 43000.2: 2, 43021.8: 4, 43050.7: 6}),
    _species("C++", {"C": 1, "E": -2}, 0.0637, 991.94, {0: 1, 52315: 1, 52338: 3, 52394.8: 5}),
    _species("e-", {"E": 1}, -14.23517, 0, {0: 2}),
)
# fmt: on

T_RANGE, RHO_RANGE = (250.0, 25000.0), (1e-7 * RHO0, 1e3 * RHO0)


def grid() -> tuple[Array, Array]:
    """The report's states as (T, rho), each 100 x 51: steps of 250 K, and of 0.2 in log10(rho/rho0).

    >>> grid()[0].shape
    (100, 51)
    """
    T, rho = np.meshgrid(np.linspace(250, 25000, 100), RHO0 * np.logspace(-7, 3, 51), indexing="ij")
    return T, rho
