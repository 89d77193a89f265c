"""Carbon dioxide."""

import math

from .._data import rates, sublimation
from ..forms import GasData, ReactingSystem
from ..reports import co2 as report
from . import building

COLD = building.pure("CO2", sublimation.CO2, **building.HOT_LIMITS)
EQUILIBRIUM = GasData(
    substance="CO2",
    model="equilibrium",
    source="the equilibrium CO2 report (no author or number is known)",
    molar_mass=report.MOLAR_MASS,
    R=report.R,
    thermo=ReactingSystem(report.SPECIES, cold_gas={"CO2": 1.0}, p_standard=report.P0),
    T_range=report.T_RANGE,
    T_computable=(20.0, 100000.0),
    rho_range=report.RHO_RANGE,
    fluid=COLD.fluid,
    reference_equation=COLD,
    kinetics=rates.MARS,
    better_model="CO2:real",
)
REAL = building.reacting(
    "CO2",
    {"CO2": 1.0},
    ((COLD, 1.0),),
    zeros_of=EQUILIBRIUM,
    p_max=math.inf,
    rho_range=(0.0, report.RHO_RANGE[1]),
)
MODELS = (EQUILIBRIUM, REAL)
