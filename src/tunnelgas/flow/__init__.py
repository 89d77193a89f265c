"""Nozzles, waves and tunnel measurements, on the true equation of state of any Gas.

Angles are in radians. Every function takes scalars or arrays; with errors="nan", an element that
has no solution is NaN and the rest are intact.
"""

from ._ducts import NozzleExit, back_pressure, fanno, rayleigh
from ._fans import prandtl_meyer, prandtl_meyer_angle, unsteady_expansion
from ._heating import stagnation_heating, wall_heating
from ._measurements import (
    air_fraction,
    condensation_margin,
    critical_mach,
    density_ratio,
    effective_gamma,
    relaxation_ratio,
    relaxation_time,
    saturation_mach,
)
from ._nozzle import area_change, area_ratio, expand, pitot_pressure, stagnation, throat
from ._profile import Profile
from ._radiation import radiative_heating
from ._relaxing import relaxing_expansion, relaxing_shock
from ._shocks import (
    cone_flow,
    max_cone_angle,
    max_deflection,
    moving_shock,
    normal_shock,
    oblique_shock,
    reflected_shock,
)
from ._similarity import AirEquivalent, equivalent_in_air
from ._standoff import density_ratio_from_standoff, standoff
from ._stream import ShockedStream, Stream, TurnedStream
from ._tubes import detonation, shock_tube
from .blunt_bodies import Body, ShockLayer, ShockLayers, blunt_body
from .nozzles import NozzleDesign, NozzleFlow, design_nozzle, nozzle_flow
from .nozzles._contour import Nozzle

__all__ = [
    "AirEquivalent",
    "Body",
    "Nozzle",
    "NozzleDesign",
    "NozzleExit",
    "NozzleFlow",
    "Profile",
    "ShockLayer",
    "ShockLayers",
    "ShockedStream",
    "Stream",
    "TurnedStream",
    "air_fraction",
    "area_change",
    "area_ratio",
    "back_pressure",
    "blunt_body",
    "condensation_margin",
    "cone_flow",
    "critical_mach",
    "density_ratio",
    "density_ratio_from_standoff",
    "design_nozzle",
    "detonation",
    "effective_gamma",
    "equivalent_in_air",
    "expand",
    "fanno",
    "max_cone_angle",
    "max_deflection",
    "moving_shock",
    "normal_shock",
    "nozzle_flow",
    "oblique_shock",
    "pitot_pressure",
    "prandtl_meyer",
    "prandtl_meyer_angle",
    "radiative_heating",
    "rayleigh",
    "reflected_shock",
    "relaxation_ratio",
    "relaxation_time",
    "relaxing_expansion",
    "relaxing_shock",
    "saturation_mach",
    "shock_tube",
    "stagnation",
    "stagnation_heating",
    "standoff",
    "throat",
    "unsteady_expansion",
    "wall_heating",
]

# Pickles name these by their public place, so that their files can move.
for _public in __all__:
    globals()[_public].__module__ = __name__
