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
}
