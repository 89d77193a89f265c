"""One module a report: its printed constants and its numbered relations, in SI units.

Only the names in each module's `__all__` are public. The gas models are reached through `tunnelgas.gas`.
"""

from . import air, c2f6, cf4, co2, r12

__all__ = ["air", "c2f6", "cf4", "co2", "r12"]
