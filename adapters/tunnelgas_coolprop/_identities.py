"""What CoolProp calls each of our substances."""

from typing import NamedTuple


class Identity(NamedTuple):
    name: str  # the one that messages give
    cas: str
    formula: str


IDENTITIES = {
    "CF4": Identity("R14", "75-73-0", "C_{1}F_{4}"),
    "C2F6": Identity("R116", "76-16-4", "C_{2}F_{6}"),
    "R12": Identity("R12", "75-71-8", "C_{1}Cl_{2}F_{2}"),
    "Air": Identity("Air", "AIR.PPF", "N/A"),
    "CO2": Identity("CO2", "124-38-9", "C_{1}O_{2}"),
    "N2": Identity("Nitrogen", "7727-37-9", "N_{2}"),
    "Ar": Identity("Argon", "7440-37-1", "Ar_{1}"),
    "He": Identity("Helium", "7440-59-7", "He_{1}"),
    "R134a": Identity("R134a", "811-97-2", "C_{2}F_{4}H_{2}"),
    "SF6": Identity("SF6", "2551-62-4", "F_{6}S_{1}"),
    "H2": Identity("Hydrogen", "1333-74-0", "H_{2}"),
    "O2": Identity("Oxygen", "7782-44-7", "O_{2}"),
    "H2O": Identity("Water", "7732-18-5", "H_{2}O_{1}"),
    "CH4": Identity("Methane", "74-82-8", "C_{1}H_{4}"),
}
