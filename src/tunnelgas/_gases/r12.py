"""Freon-12."""

import math
from dataclasses import replace

from .._base.constants import BAR, STANDARD_ENTROPY, STANDARD_TEMPERATURE
from .._data import load
from ..forms import GasData, Reference, Transport
from ..reports import r12 as report
from . import building

_EQUATION = load("fluids")["R12"]
_VAN_DER_WAALS = GasData(
    substance="R12",
    model="van-der-waals",
    aliases=("Freon-12", "CCl2F2", "CF2Cl2", "dichlorodifluoromethane"),
    source="Huber, NACA TN 1024, 1946",
    molar_mass=report.MOLAR_MASS,
    R=report.R,
    thermo=report.IDEAL_PART,
    residual=report.EQUATION_OF_STATE,
    reference=Reference(
        T=STANDARD_TEMPERATURE,
        rho=BAR / (report.R * STANDARD_TEMPERATURE),
        s=STANDARD_ENTROPY["CCl2F2"] / report.MOLAR_MASS,
    ),
    T_range=(150.0, 1000.0),
    T_computable=(10.0, 20000.0),
    p_max=report.P_MAX,
    fluid=replace(
        _EQUATION.fluid,
        T_critical=report.T_CRITICAL,
        p_critical=report.P_CRITICAL,
        saturation=report.SATURATION,
    ),
    transport=Transport(report.VISCOSITY, report.CONDUCTIVITY),
    relaxation_time=report.RELAXATION_TIME,
    rigid_cv=3.0,
    better_model="R12:real",
)
REAL = building.heavy(_VAN_DER_WAALS)
VAN_DER_WAALS = replace(_VAN_DER_WAALS, reference_equation=REAL)
IDEAL = replace(
    VAN_DER_WAALS,
    model="ideal",
    source="Huber, NACA TN 1024, 1946, at low pressure",
    residual=None,
    p_max=math.inf,
)
MODELS = (VAN_DER_WAALS, IDEAL, REAL)
