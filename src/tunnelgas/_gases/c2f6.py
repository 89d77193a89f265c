"""C2F6."""

import math
from dataclasses import replace

from .._data import load
from ..forms import GasData, Transport
from ..reports import c2f6 as report
from . import building

_EQUATION = load("fluids")["C2F6"]
_REDLICH_KWONG = GasData(
    substance="C2F6",
    model="redlich-kwong",
    aliases=("R116", "Freon-116", "hexafluoroethane"),
    source="Hunt, Jones and Smith, NASA Langley, 1974, eq. A1-A20",
    molar_mass=report.MOLAR_MASS,
    R=report.R,
    thermo=report.IDEAL_PART,
    residual=report.EQUATION_OF_STATE,
    reference=report.REFERENCE,
    T_range=report.T_RANGE,
    T_computable=(55.0, 1500.0),  # eq. A3 turns negative near 42 K and 1650 K
    p_max=20e6,
    fluid=replace(
        _EQUATION.fluid,
        T_critical=report.T_CRITICAL,
        p_critical=report.P_CRITICAL,
        rho_critical=report.RHO_CRITICAL,
        T_triple=report.T_TRIPLE,
        saturation=report.SATURATION,
    ),
    transport=Transport(
        report.VISCOSITY, report.CONDUCTIVITY, report.DENSE_VISCOSITY, report.DENSE_CONDUCTIVITY
    ),
    relaxation_time=report.RELAXATION_TIME,
    rigid_cv=3.0,
    better_model="C2F6:real",
)
# Its bond lasts 2 years at 811 K and 13 s at 1100 K, so at 1000 K a twentieth goes in a minute.
REAL = building.heavy(_REDLICH_KWONG, thermo=_EQUATION.thermo, decomposition=(1000.0,))
REDLICH_KWONG = replace(_REDLICH_KWONG, reference_equation=REAL)
IDEAL = replace(
    REDLICH_KWONG,
    model="ideal",
    source="Hunt, Jones and Smith, NASA Langley, 1974, at low pressure",
    residual=None,
    p_max=math.inf,
    transport=Transport(report.VISCOSITY, report.CONDUCTIVITY),
)
MODELS = (REDLICH_KWONG, IDEAL, REAL)
