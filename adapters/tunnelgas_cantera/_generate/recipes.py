"""The choices behind each Cantera file. Everything else comes from the library."""

from dataclasses import dataclass

import cantera as ct

from tunnelgas.reports import air

from .._files import FILE_BY_SUBSTANCE


@dataclass(frozen=True, kw_only=True)
class Recipe:
    species: str
    gas: str  # the report's model
    composition: dict[str, float]
    seams: tuple[float, ...]  # of the `gas` phase, K
    nasa7_seam: float
    lennard_jones: tuple[float, float, float]  # diameter (angstrom), well depth (K), rotational relaxation
    transport_range: tuple[float, float]  # over which those are fitted and judged
    law_range: tuple[float, float] | None = None  # where it is narrower than the model's
    geometry: str = "nonlinear"
    accurate_gas: str | None = None  # gives the `wide` phase its cp and the `real` phase its critical point
    whole_atoms: dict[str, float] | None = None  # for yaml2ck, which truncates fractions
    remark: str | None = None

    @property
    def file(self) -> str:
        return FILE_BY_SUBSTANCE[self.gas]

    @property
    def molar_mass(self) -> float:
        """By Cantera's atomic weights, kg/kmol."""
        return sum(count * ct.Element(symbol).weight for symbol, count in self.composition.items())


_OXYGEN_IN_AIR = 0.41959  # atoms a molecule, in NASA CEA's "Air"
_NITROGEN_IN_AIR = (1e3 * air.MOLAR_MASS - _OXYGEN_IN_AIR * ct.Element("O").weight) / ct.Element("N").weight

# CF4's diameter and well depth are its report's. tools/fit_lennard_jones.py prints the other gases'.
RECIPES = (
    Recipe(
        species="CF4",
        gas="CF4",
        composition={"C": 1, "F": 4},
        seams=(200, 450),
        nasa7_seam=300,
        lennard_jones=(4.520, 165.5, 0.47),
        transport_range=(150, 900),
        law_range=(100, 900),  # of Table IV
        accurate_gas="CF4",
    ),
    Recipe(
        species="C2F6",
        gas="C2F6",
        composition={"C": 2, "F": 6},
        seams=(),
        nasa7_seam=330,
        lennard_jones=(6.009, 108.2, 0),
        transport_range=(150, 811),
        accurate_gas="C2F6:real",
    ),
    Recipe(
        species="CCl2F2",
        gas="R12",
        composition={"C": 1, "Cl": 2, "F": 2},
        seams=(400,),
        nasa7_seam=400,
        lennard_jones=(6.674, 55.5, 0),
        transport_range=(220, 425),
        accurate_gas="R12",
    ),
    Recipe(
        species="Air",
        gas="Air",
        composition={"N": round(_NITROGEN_IN_AIR, 6), "O": _OXYGEN_IN_AIR},
        seams=(1000,),
        nasa7_seam=250,
        lennard_jones=(3.626, 95.9, 3.0),
        transport_range=(150, 1300),
        geometry="linear",
        whole_atoms={"Li": 1, "Be": 2, "He": 1},
        remark="Air's formula counts its argon and carbon as nitrogen, by mass. yaml2ck writes only whole "
        "atoms, so in the nasa7 phase the formula is a placeholder that has air's molar mass within 0.01 %.",
    ),
)

WIDE_BOUNDS = (100, 300, 1000, 6000)

EQUILIBRIUM_FILE = FILE_BY_SUBSTANCE["CO2"]
EQUILIBRIUM_BOUNDS = (200, 500, 1000, 2500, 6000, 12000, 30000)
