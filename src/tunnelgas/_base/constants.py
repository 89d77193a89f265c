"""Physical constants (CODATA 2018), exact unit factors, and the figures that the adapters share, in SI."""

GAS_CONSTANT = 8.314462618  # J/mol/K
BOLTZMANN = 1.380649e-23  # J/K
SECOND_RADIATION_CONSTANT = 1.438776877  # K per 1/cm
ATMOSPHERE = 101325.0
BAR = 1e5
MILLIMETRE_OF_MERCURY = ATMOSPHERE / 760
FOOT = 0.3048
SLUG = 0.45359237 * 9.80665 / FOOT
BTU = 1055.05585262
RANKINE = 1 / 1.8
STANDARD_TEMPERATURE = 298.15
KELVIN_PER_VOLT = 11604.518
AIR = {"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092}  # by moles, as in air's reference equation

# A state solved back onto a limit must not count as beyond it.
SLACK = 1 + 1e-9

# Neufeld's fit to the Lennard-Jones collision integral, as in eq. 29 of the CF4 report.
NEUFELD = (1.16145, -0.14874, 0.52487, -0.77320, 2.16178, -2.43787)
CHAPMAN_ENSKOG = 8.4411e-25  # eq. 28 of the CF4 report

# J/mol at 298.15 K, from the NIST-JANAF tables (Chase, 4th edition, 1998)
# C-040, C-123, C-024 and C-095.
FORMATION_ENTHALPY = {"CF4": -933199.0, "C2F6": -1343901.0, "CCl2F2": -491620.0, "CO2": -393522.0}
# J/mol/K at 298.15 K and 1 bar.
STANDARD_ENTROPY = {"CF4": 261.419, "C2F6": 332.185, "CCl2F2": 300.897}
