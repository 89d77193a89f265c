"""The integers that the kernels and the Python layer share."""

# Input variables. Of a pair, the lower is held while the solver searches for the higher.
TEMPERATURE, DENSITY, PRESSURE, ENTROPY, ENTHALPY, ENERGY = range(6)
NAMES = ("T", "rho", "p", "s", "h", "u")
UNITS = ("K", "kg/m3", "Pa", "J/kg/K", "J/kg", "J/kg")

# A solved state is these six, then the following.
DP_DT, DP_DRHO, CV, STATUS = range(6, 10)

# Status bits that come with a value.
OUTSIDE_TEMPERATURES = 1
ABOVE_PRESSURES = 2
OUTSIDE_DENSITIES = 4
FAR_OFF = 8  # from the best that we know: a reference equation, or a gas that has more species
SUPERSATURATED = 16
# Status bits that come without one.
FAILED = 32
INVALID_INPUT = 32
NOT_GAS = 64
NOT_CONVERGED = 128

# Status bits of transport properties.
FAR_VISCOSITY = 1
FAR_CONDUCTIVITY = 2
NEAR_CRITICAL = 4
NO_REACTION_HEAT = 8
BEYOND_DATA = 16
DENSE_MIXTURE = 32
DOUBTFUL_VISCOSITY = FAR_VISCOSITY | BEYOND_DATA | DENSE_MIXTURE
DOUBTFUL_CONDUCTIVITY = FAR_CONDUCTIVITY | NEAR_CRITICAL | BEYOND_DATA | DENSE_MIXTURE

# At fixed T, h and u hardly depend on density, and with p they fix h - u at best.
PAIRS = frozenset(
    (first, second)
    for first in (TEMPERATURE, DENSITY, PRESSURE, ENTROPY)
    for second in range(first + 1, ENERGY + 1)
    if first != TEMPERATURE or second <= ENTROPY
)
