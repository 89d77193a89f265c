"""The choices behind each Cantera file. Everything else comes from the library."""

from dataclasses import dataclass

import cantera as ct

from tunnelgas.reports import air
from tunnelgas_cantera._files import FILE_BY_SUBSTANCE


@dataclass(frozen=True, kw_only=True)
class Recipe:
    species: str
    gas: str  # the report's model
    accurate_gas: str  # gives the wide phases their cp
    composition: dict[str, float]
    seams: tuple[float, ...]  # of the `gas` phase, K
    nasa7_seam: float
    lennard_jones: tuple[float, float, float]  # diameter (angstrom), well depth (K), rotational relaxation
    transport_range: tuple[float, float]  # over which those are fitted and judged
    law_range: tuple[float, float] | None = None  # where it is narrower than the model's
    # Cantera fits transport over the declared range, and the fit runs wild above it. Where that would spoil a
    # flame, the default phase is declared up to this temperature, and may have parameters of its own.
    declared_top: float | None = None
    default_lennard_jones: tuple[float, float, float] | None = None
    geometry: str = "nonlinear"
    constant_below: bool = False  # whether cp keeps its value below the range
    whole_atoms: dict[str, float] | None = None  # for yaml2ck, which truncates fractions
    remark: str | None = None

    @property
    def file(self) -> str:
        return FILE_BY_SUBSTANCE[self.gas.partition(":")[0]]

    @property
    def molar_mass(self) -> float:
        """By Cantera's atomic weights, kg/kmol."""
        return sum(count * ct.Element(symbol).weight for symbol, count in self.composition.items())


# Made of N and O, Air would form from N2 and O2 in a mechanism. No mechanism has tritium.
_INERT_AIR = {"Tr": round(1e3 * air.MOLAR_MASS / ct.Element("Tr").weight, 6)}

# CF4's `lennard_jones` has its report's diameter and well depth. fit_lennard_jones.py prints the rest.
RECIPES = (
    Recipe(
        species="CF4",
        gas="CF4:report",
        composition={"C": 1, "F": 4},
        seams=(200, 450),
        nasa7_seam=300,
        lennard_jones=(4.520, 165.5, 0.47),
        transport_range=(150, 900),
        declared_top=1800,
        default_lennard_jones=(4.522, 165.5, 0.64),
        law_range=(100, 900),  # of Table IV
        accurate_gas="CF4:report",
    ),
    Recipe(
        species="C2F6",
        gas="C2F6:report",
        composition={"C": 2, "F": 6},
        seams=(),
        nasa7_seam=330,
        lennard_jones=(6.009, 108.2, 0),
        transport_range=(150, 811),
        declared_top=2500,
        accurate_gas="C2F6:real",
    ),
    Recipe(
        species="CCl2F2",
        gas="R12:report",
        composition={"C": 1, "Cl": 2, "F": 2},
        seams=(400,),
        nasa7_seam=400,
        lennard_jones=(6.674, 55.5, 0),
        transport_range=(220, 425),
        accurate_gas="R12:report",
    ),
    Recipe(
        species="Air",
        gas="Air:report",
        composition=_INERT_AIR,
        seams=(1000,),
        nasa7_seam=250,
        lennard_jones=(3.626, 95.9, 3.0),
        transport_range=(150, 1300),
        geometry="linear",
        whole_atoms={"Li": 1, "Be": 2, "He": 1},
        remark="Air's formula is a placeholder that has its molar mass and makes it inert in any mechanism. "
        "yaml2ck writes only whole atoms, so the NASA-7 phases have another, within 0.01 % of that mass. "
        "For reacting work, use the phase components.",
        accurate_gas="Air:report",
        constant_below=True,
    ),
)

WIDE_BOUNDS = (100, 300, 1000, 6000)
CHEMKIN_BOUNDS = FLUORINE_BOUNDS = (200, 1000, 6000)

EQUILIBRIUM_FILE = FILE_BY_SUBSTANCE["CO2"]
EQUILIBRIUM_BOUNDS = (200, 500, 1000, 2500, 6000, 12000, 30000)

ENTRY_RANGE, NEUTRAL_RANGE = (40, 30000), (200, 6000)
NEUTRAL_TAIL_TOP = 10000  # K, up to which a neutral species' tail follows the library
NASA7_NOTE = "NASA-7 polynomials cannot be extrapolated: outside their range, cp runs away"
# In place of GRI-Mech 3.0's diameters and well depths, which are for flames. See fit_lennard_jones.py.
LENNARD_JONES = {"N": (2.477, 400.0), "O": (2.187, 80.0), "C": (3.74, 384.0)}
STAND_INS = {"C2": "CN", "C3": "CO2", "HNC": "HCN"}
NEUTRAL_NOTE = (
    "It has no ions, holds over 200-6000 K, and has mixture-averaged transport, on the parameters of "
    "GRI-Mech 3.0, refitted for the atoms. Its errors are those of the dilute gas in equilibrium, over "
    "300-6000 K and 1 kPa to 10 MPa. Cantera's conductivity leaves out the heat that reactions carry."
)
# By moles, as in NASA CEA's Air, whose polynomials the paper uses.
AIR_COMPONENTS = {"N2": 0.78084, "O2": 0.209476, "Ar": 0.009365, "CO2": 0.000319}
