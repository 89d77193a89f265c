"""Look-up tables of any gas, for a CFD code's inner loop.

`table` builds one. The other functions read it: they take numbers inside your own `numba.njit` function, and
numbers or arrays from Python. `tunnelgas export` writes the same table and functions in C and Fortran.
"""

from ._building import table
from ._reading import density_and_energy, energy, entropy, thermo, transport
from ._table import Table, Thermo

__all__ = ["Table", "Thermo", "density_and_energy", "energy", "entropy", "table", "thermo", "transport"]

for _name in __all__:  # pickles and help() name them by their public place
    globals()[_name].__module__ = __name__
