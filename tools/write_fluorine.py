"""Fit the species of fluorine.yaml to the cea package's: `python tools/write_fluorine.py`.

They are C2F4 and all that pass a mole fraction of 1e-3 for CF4, C2F6 and R12, alone, in air, in steam and in
flames of H2 and CH4, over 1000-6000 K and 1 kPa to 10 MPa.
"""

import functools
import re
from importlib.metadata import version
from pathlib import Path

import generated
from mechanisms.recipes import FLUORINE_BOUNDS
from write_species import from_nasa

from tunnelgas.forms import NasaSpecies
from tunnelgas_cantera import _nasa as nasa

CEA_NAMES = """
Ar C C2 C3 H H2 O O2 OH H2O N N2 NO NH CO CO2 CN HCN HNC CH4 C2N2 C4N2 C6H2 C6H6
F F2 HF H2F2 CF CF2 CF3 CF4 CHF3 COF2 FCN NOF C2F C2F2 C2F4 C2F6 C2HF
CL CL2 HCL CLF CLCN CCL CCL2 CCL3 CCL4 C2CL2 C2CL3 C2CL4 C2CL6 COCL2 COFCL
CFCL CFCL2 CFCL3 CF2CL CF2CL2 CF3CL C2FCL C2FCL3 C2F2CL2 C2F3CL
"""


def fitted(cea_name: str) -> tuple[NasaSpecies, float]:
    """The species, named as in our other files, and the worst error in its cp."""
    name = "CCl2F2" if cea_name == "CF2CL2" else cea_name.replace("CL", "Cl")
    atoms = {element: int(count or 1) for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", name)}
    if len(atoms) < len(re.findall("[A-Z]", name)):
        raise ValueError(f"{name} names an element twice")
    properties = functools.partial(from_nasa, cea_name)
    fit = nasa.fit_through_standard_state("NASA9", properties, FLUORINE_BOUNDS)
    rows = tuple(generated.rounded(row, 16) for row in fit.held_below().held_above().coefficients)
    error = fit.cp_error(properties, FLUORINE_BOUNDS[0], FLUORINE_BOUNDS[-1])
    return NasaSpecies(name, atoms, FLUORINE_BOUNDS, rows), error


if __name__ == "__main__":
    species, errors = zip(*map(fitted, CEA_NAMES.split()), strict=True)
    about = f"""
The species of fluorine.yaml, as ideal gases at 1 bar, with formation enthalpies.

Written by tools/write_fluorine.py: fits to the data of McBride, Zehe and Gordon, NASA/TP-2002-211556, as
cea {version("cea")} evaluates them.
"""
    generated.write(
        "fluorine_species",
        about,
        "from tunnelgas.forms import NasaSpecies",
        {
            "CP_ERROR": ("The worst relative error in any species' cp.", float(f"{max(errors):.2g}")),
            "SPECIES": ("Outside its seams, each has a constant cp.", species),
        },
        Path(__file__).parent / "mechanisms",
    )
