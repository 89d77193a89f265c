"""The choices behind each Cantera file. Everything else comes from the library."""

from dataclasses import dataclass

import cantera as ct

from tunnelgas.reports import air
from tunnelgas_cantera._files import FILE_BY_SUBSTANCE


@dataclass(frozen=True)
class Transport:
    """Cantera's Lennard-Jones parameters for one source's laws."""

    diameter: float  # angstrom
    well_depth: float  # K
    relaxation: float  # the rotational collision number
    judged: tuple[float, float]  # the range over which they are fitted and judged, K
    law_range: tuple[float, float] | None = None  # of the laws themselves, where that is not the model's


@dataclass(frozen=True, kw_only=True)
class Recipe:
    substance: str
    species: str
    best: str  # the model of the phases gas, wide and nasa7
    composition: dict[str, float]
    report_seams: tuple[float, ...]  # K
    nasa7_seam: float
    report_transport: Transport
    transport: Transport | None = None  # where the best laws are not the report's
    # Cantera fits transport over a phase's declared range, so a wide one costs accuracy. But a species that
    # joins a mechanism cuts that mechanism's range to its own. gri30's ends at 3000 K.
    default_range: tuple[float, float] | None = None
    default_transport: Transport | None = None
    chemkin_transport: Transport | None = None  # where `best` is not the model of the plain name
    geometry: str = "nonlinear"
    constant_below: bool = False  # whether cp keeps its value below the range
    whole_atoms: dict[str, float] | None = None  # for yaml2ck, which truncates fractions
    remark: str | None = None

    @property
    def report(self) -> str:
        return f"{self.substance}:report"

    @property
    def file(self) -> str:
        return FILE_BY_SUBSTANCE[self.substance]

    @property
    def molar_mass(self) -> float:
        """By Cantera's atomic weights, kg/kmol."""
        return sum(count * ct.Element(symbol).weight for symbol, count in self.composition.items())


# Made of N and O, Air would form from N2 and O2 in a mechanism. No mechanism has tritium.
_INERT_AIR = {"Tr": round(1e3 * air.MOLAR_MASS / ct.Element("Tr").weight, 6)}

_FITTED_RELAXATION = (
    "Outside the report's phases, the diameter and the well depth are those of the source's viscosity. The "
    "rotational-relaxation of 30 is a fitting value for the conductivity, and no measurement."
)

# CF4's report gives its diameter and well depth, and the best sources give those of C2F6 and Freon-12.
# fit_lennard_jones.py prints the rest.
RECIPES = (
    Recipe(
        substance="CF4",
        species="CF4",
        best="CF4:real",
        composition={"C": 1, "F": 4},
        report_seams=(200, 450),
        nasa7_seam=300,
        report_transport=Transport(4.520, 165.5, 0.47, judged=(150, 900), law_range=(100, 900)),  # Table IV
        # Declared to 3000 K, its conductivity would be 2.7 % off; or, from 150 K, 50 % off at 100 K.
        default_range=(100, 1800),
        default_transport=Transport(4.522, 165.5, 0.64, judged=(150, 900), law_range=(100, 900)),
    ),
    Recipe(
        substance="C2F6",
        species="C2F6",
        best="C2F6:real",
        composition={"C": 2, "F": 6},
        report_seams=(),
        nasa7_seam=330,
        report_transport=Transport(6.009, 108.2, 0, judged=(150, 811)),
        transport=Transport(5.249, 226.16, 30, judged=(150, 1100), law_range=(150, 1100)),
        default_range=(150, 3000),
        remark=_FITTED_RELAXATION,
    ),
    Recipe(
        substance="R12",
        species="CCl2F2",
        best="R12:real",
        composition={"C": 1, "Cl": 2, "F": 2},
        report_seams=(400,),
        nasa7_seam=400,
        report_transport=Transport(6.674, 55.5, 0, judged=(220, 425)),
        transport=Transport(5.186, 297.24, 30, judged=(150, 1100), law_range=(150, 1100)),
        default_range=(150, 3000),
        remark=_FITTED_RELAXATION,
    ),
    Recipe(
        substance="Air",
        species="Air",
        best="Air:report",
        composition=_INERT_AIR,
        report_seams=(1000,),
        nasa7_seam=250,
        report_transport=Transport(3.626, 95.9, 3.0, judged=(150, 1300)),
        chemkin_transport=Transport(3.536, 111.8, 1.72, judged=(200, 2000), law_range=(200, 2000)),
        geometry="linear",
        constant_below=True,
        whole_atoms={"Li": 1, "Be": 2, "He": 1},
        remark="Air's formula, where it is one species, is a placeholder that has its molar mass and makes "
        "it inert in any mechanism. yaml2ck writes only whole atoms, so the NASA-7 phases have another, "
        "within 0.01 % of that mass. Such air holds no oxygen: where air is to react or mix, use the default "
        "phase of dry-air.yaml.",
    ),
)

DEFAULT_SEAMS = (200, 450, 1000)
WIDE_BOUNDS = (100, 300, 1000, 6000)
GRAPHITE_BOUNDS = (200, 600, 2000, 6000)
GRAPHITE_DENSITY = 2160.0  # kg/m3, as in Cantera's graphite.yaml
CHEMKIN_BOUNDS = FLUORINE_BOUNDS = (200, 1000, 6000)

EQUILIBRIUM_FILE = FILE_BY_SUBSTANCE["CO2"]
EQUILIBRIUM_BOUNDS = (200, 500, 1000, 2500, 6000, 12000, 30000)

ENTRY_RANGE, NEUTRAL_RANGE, AIR_RANGE = (40, 30000), (200, 6000), (60, 3000)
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
