"""tunnelgas in Cantera, and Cantera in tunnelgas."""

from ._cross_check import Difference, cross_check
from ._files import mechanism_path
from ._phase_gas import gas
from ._real_solution import RealSolution
from ._solution import Solution

__all__ = ["Difference", "RealSolution", "Solution", "cross_check", "gas", "mechanism_path"]

# Pickles name these by their public place, so that their files can move.
for _public in (Difference, RealSolution, Solution, cross_check, gas, mechanism_path):
    _public.__module__ = __name__
