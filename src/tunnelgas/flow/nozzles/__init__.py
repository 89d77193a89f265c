"""Nozzle walls by the method of characteristics, on the real isentrope of any gas.

The design is that of Sivells, AEDC-TR-78-63 (1978). Inside this package, a length is in throat radii, or
half-heights if the nozzle is planar, unless it is said to be in m; and x is 0 at the throat. sigma is 1 for a
round nozzle and 0 for a planar one. A state is named by its Prandtl-Meyer angle nu, never by its Mach number,
which can fall as a dense vapour expands.
"""

from ._analysis import nozzle_flow
from ._design import NozzleDesign, design_nozzle
from ._flow import NozzleFlow
from ._layer import chosen_temperature
from ._narrowing import narrowed
from ._net import compile_nets

__all__ = [
    "NozzleDesign",
    "NozzleFlow",
    "chosen_temperature",
    "compile_nets",
    "design_nozzle",
    "narrowed",
    "nozzle_flow",
]
