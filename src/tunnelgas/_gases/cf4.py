"""CF4."""

import math
from dataclasses import replace

from .._data import load
from ..forms import Fluid, GasData, Transport
from ..reports import cf4 as report
from . import building

_EQUATION = load("fluids")["CF4"]
_FLUID = replace(_EQUATION.fluid, T_triple=89.54)  # the equation itself ends at 120 K

_IDEAL = GasData(
    substance="CF4",
    model="ideal",
    aliases=("R14", "Freon-14", "tetrafluoromethane", "carbon tetrafluoride"),
    source="Sutton, NASA TM-83220, 1981, eq. 3-6",
    molar_mass=report.MOLAR_MASS,
    R=report.R,
    thermo=report.IDEAL_PART,
    T_range=report.T_RANGE,
    T_computable=(1.0, 20000.0),
    fluid=_FLUID,
    transport=Transport(report.VISCOSITY, report.CONDUCTIVITY),
    rigid_cv=3.0,
    better_model="CF4:real",
)


def _with_pressures_times(ratio: float, fluid: Fluid) -> Fluid:
    curve = replace(fluid.saturation, constant=fluid.saturation.constant + math.log(ratio))
    return replace(fluid, p_critical=fluid.p_critical * ratio, saturation=curve)


# The report's R, 3e-5 below Platzer's, makes it tend exactly to CF4. Its pressures scale with that.
REAL = building.heavy(
    _IDEAL,
    R=report.R,
    fluid=_with_pressures_times(report.R / _EQUATION.R, _FLUID),
)
IDEAL = replace(_IDEAL, reference_equation=REAL)
POLYNOMIAL = replace(
    IDEAL,
    model="polynomial",
    source="Sutton, NASA TM-83220, 1981, eq. 7, 10, 12",
    thermo=report.POLYNOMIAL_PART,
    T_range=report.POLYNOMIAL_RANGE,
    T_computable=(1.0, 1500.0),
)
POWER_LAW = replace(
    IDEAL,
    model="power-law",
    source="Sutton, NASA TM-83220, 1981, eq. 20-22",
    thermo=report.POWER_LAW_PART,
    T_range=report.POWER_LAW_RANGE,
    T_computable=(30.0, 3000.0),
)
MODELS = (IDEAL, POLYNOMIAL, POWER_LAW, REAL)
