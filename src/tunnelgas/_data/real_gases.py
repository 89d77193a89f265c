"""The `:real` models: a published residual part with an ideal part that holds to 1100 K."""

import math
from dataclasses import replace

from .._constants import ATMOSPHERE
from .._forms import Fluid, GasData, IdealPart, Multiparameter, Polynomial
from .._transport import DenseConductivity, DenseViscosity, LennardJones, PowerSum, Transport
from ..reports import c2f6, cf4, r12
from . import fluids, multiparameter

P_MAX = 50e6


def _viscosity_parameter(fluid: Fluid, molar_mass: float) -> float:
    """xi of eq. A17 in the C2F6 report, whose units are K, g/mol and atm."""
    reduced_p = fluid.p_critical / ATMOSPHERE
    return fluid.T_critical ** (1 / 6) / (math.sqrt(1e3 * molar_mass) * reduced_p ** (2 / 3))


def _real(
    report: GasData,
    equation: Multiparameter,
    fluid: Fluid,
    viscosity: PowerSum | LennardJones,
    xi: float | None = None,
    R: float | None = None,
) -> GasData:
    xi = xi or _viscosity_parameter(fluid, equation.molar_mass)
    return replace(
        report,
        model="real",
        source=equation.source,
        molar_mass=equation.molar_mass,
        R=R or equation.gas_constant / equation.molar_mass,
        residual=equation,
        fluid=fluid,
        T_range=(fluid.saturation.T_low, 1100.0),
        T_computable=(20.0, 6000.0),
        p_max=P_MAX,
        transport=Transport(
            viscosity,
            cf4._CONDUCTIVITY,
            DenseViscosity(fluid.rho_critical, xi, blended=True),
            DenseConductivity(fluid.rho_critical),
        ),
        better_model=None,
    )


def _with_gas_constant(fluid: Fluid, equation: Multiparameter, R: float) -> Fluid:
    """The fluid's pressures scale with the gas constant that multiplies its equation."""
    ratio = R * equation.molar_mass / equation.gas_constant
    curve = replace(fluid.saturation, constant=fluid.saturation.constant + math.log(ratio))
    return replace(fluid, p_critical=fluid.p_critical * ratio, saturation=curve)


# The report's R, 3e-5 below Platzer's, makes CF4:real tend exactly to CF4.
CF4 = _real(
    cf4._IDEAL,
    multiparameter.CF4,
    _with_gas_constant(fluids.CF4, multiparameter.CF4, cf4.R),
    cf4._VISCOSITY,
    R=cf4.R,
)
C2F6 = _real(
    replace(c2f6._IDEAL, thermo=IdealPart(Polynomial({0: 4.0}), multiparameter.C2F6_OSCILLATORS)),
    multiparameter.C2F6,
    fluids.C2F6,
    LennardJones(multiparameter.C2F6.molar_mass, *multiparameter.C2F6_LENNARD_JONES),
    xi=c2f6._XI,
)
R12 = _real(
    r12._IDEAL,
    multiparameter.R12,
    fluids.R12,
    LennardJones(multiparameter.R12.molar_mass, *multiparameter.R12_LENNARD_JONES),
)
