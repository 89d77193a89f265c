"""Standard-state values from the NIST-JANAF Thermochemical Tables (Chase, 4th edition, 1998)."""

# J/mol at 298.15 K; tables C-040, C-123, C-024 and C-095.
FORMATION_ENTHALPY = {"CF4": -933199.0, "C2F6": -1343901.0, "CCl2F2": -491620.0, "CO2": -393522.0}
# J/mol/K at 298.15 K and 1 bar.
STANDARD_ENTROPY = {"CF4": 261.419, "C2F6": 332.185, "CCl2F2": 300.897}
