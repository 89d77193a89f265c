"""Critical points and dew curves of CoolProp 8.1's equations of state.

tools/fit_saturation.py prints each series with its error.
"""

import math

from .._constants import ATMOSPHERE
from .._forms import Fluid, SaturationCurve


def _fluid(
    critical: tuple[float, float, float],
    acentric_factor: float,
    T_triple: float,
    series: tuple[float, ...],
    T_low: float | None = None,
    sublimation_point: tuple[float, float] | None = None,
) -> Fluid:
    curve = SaturationCurve(
        T_low or T_triple, math.log(critical[1]), series=series, sublimation_point=sublimation_point
    )
    return Fluid(*critical, acentric_factor, T_triple, curve)


# fmt: off
CF4 = _fluid(
    (227.39622847487033, 3762456.3893696563, 626.9848123369148), 0.1785, 89.54,
    (-7.15015486553, 1.4707173466, 30.5538060948, -346.9125139, 2160.04016548, -8912.28217904,
     25380.7187958, -50188.7634497, 67689.082912, -59416.3364073, 30597.5369532, -7012.22463942),
    T_low=120.0,
)
C2F6 = _fluid(
    (293.029792782695, 3047660.186268071, 613.3291328955568), 0.2566, 173.1,
    (-7.27055915305, -1.67094615547, 56.967206317, -514.904059909, 2997.36688684, -12042.5581973,
     33815.8865306, -66227.9912618, 88637.1872105, -77280.8146486, 39549.2480884, -9011.52045407),
)
R12 = _fluid(
    (385.1199997681344, 4136165.62843796, 565.000000544773), 0.1794783173435512, 116.099,
    (-6.95275832574, -1.14596541541, 53.6725643009, -465.598161804, 2468.69054391, -8893.97911069,
     22338.3624675, -39141.2202145, 46869.5140134, -36537.1209297, 16693.1832476, -3388.57877611),
)
AIR = _fluid(
    (132.5306, 3786000.0, 342.684564168), 0.0335, 59.75,
    (-9.93474921209, 34.7018975394, -125.95149369, 234.333720279, -213.545933328, 73.3430903625),
)
CO2 = _fluid(
    (304.1282000029807, 7377298.373446752, 467.59996991047996), 0.22394, 216.592,
    (-7.04014900555, 1.5367933259, 1.50984048445, -13.586562832, 37.0703312858, -65.8648766046,
     65.7717759462, -31.6819472377),
    sublimation_point=(194.7, ATMOSPHERE),  # dry ice
)
# fmt: on
