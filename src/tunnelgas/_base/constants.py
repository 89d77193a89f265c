"""Physical constants and exact unit factors, in SI (CODATA 2018)."""

GAS_CONSTANT = 8.314462618  # J/mol/K
SECOND_RADIATION_CONSTANT = 1.438776877  # K per 1/cm
ATMOSPHERE = 101325.0
BAR = 1e5
MILLIMETRE_OF_MERCURY = ATMOSPHERE / 760
FOOT = 0.3048
SLUG = 0.45359237 * 9.80665 / FOOT
BTU = 1055.05585262
RANKINE = 1 / 1.8
STANDARD_TEMPERATURE = 298.15

# A state solved back onto a limit must not count as beyond it.
SLACK = 1 + 1e-9
