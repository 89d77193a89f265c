"""Dry air."""

from .._base.constants import AIR
from ..forms import GasData, IdealPart, Transport
from ..reports import air as report
from . import building

COLD = building.pure("Air", **building.HOT_LIMITS)
IDEAL = GasData(
    substance="Air",
    model="ideal",
    aliases=("dry air",),
    source="Singhal, Savooi and Sandeep; NASA CEA above 1000 K",
    molar_mass=report.MOLAR_MASS,
    R=report.R,
    thermo=IdealPart(
        report.BELOW_1000_K, upper=(1000.0, report.ABOVE_1000_K), constant_below=report.T_RANGE[0]
    ),
    T_range=report.T_RANGE,
    T_computable=(20.0, 6000.0),
    fluid=COLD.fluid,
    transport=Transport(report.VISCOSITY, report.CONDUCTIVITY, dense_conductivity=report.DENSE_CONDUCTIVITY),
    reference_equation=COLD,
    rigid_cv=2.491,  # argon does not rotate
    better_model="Air:real",
)
REAL = building.reacting("Air", AIR, ((COLD, 1.0),), zeros_of=IDEAL)
MODELS = (IDEAL, REAL)
