"""One module a report: its constants and its numbered relations, in SI units.

The relations that make up a gas model are reached through `tunnelgas.gas`; the rest are the
functions in each module's `__all__`.
"""

from . import air, c2f6, cf4, co2, r12

__all__ = ["air", "c2f6", "cf4", "co2", "r12"]
