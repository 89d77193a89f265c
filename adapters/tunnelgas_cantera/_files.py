"""Where our Cantera files are."""

import re
from pathlib import Path

import cantera as ct

from tunnelgas import Gas, InputError
from tunnelgas._backend import catalog

ENTRY_FILE, KINETICS_FILE, FLUORINE_FILE = "entry-gases.yaml", "entry-kinetics.yaml", "fluorine.yaml"
ENTRY_PHASES = {
    "air": "Air:real",
    "nitrogen": "N2",
    "argon": "Ar",
    "co2": "CO2:real",
    "mars": "Mars",
    "venus": "Venus",
    "hydrogen": "H2",
    "oxygen": "O2",
    "steam": "H2O",
    **{name.lower(): name for name in ("Titan", "Jupiter", "Saturn", "Uranus")},
}
FILE_BY_SUBSTANCE = {
    "CF4": "cf4.yaml",
    "C2F6": "c2f6.yaml",
    "R12": "r12.yaml",
    "Air": "dry-air.yaml",
    "CO2": "co2-equilibrium.yaml",
    **dict.fromkeys((gas for gas in ENTRY_PHASES.values() if ":" not in gas), ENTRY_FILE),
}
FILES = tuple(dict.fromkeys([*FILE_BY_SUBSTANCE.values(), KINETICS_FILE, FLUORINE_FILE]))
# A model's own `source` is that of its equation of state, which its ideal gas does not use.
_DILUTE_SOURCES = {
    "CF4:real": "Sutton, NASA TM-83220, 1981",
    "C2F6:real": "Lemmon and Span, J. Chem. Eng. Data 51, 785, 2006, for cp, and Huber, Laesecke and "
    "Perkins, Ind. Eng. Chem. Res. 42, 3163, 2003, for transport",
    "R12:real": "Gurvich's wavenumbers, 1991, for cp, and Klein, McLinden and Laesecke, Int. J. Refrig. 20, "
    "208, 1997, and McLinden, Klein and Perkins, Int. J. Refrig. 23, 43, 2000, for transport",
    "R12:van-der-waals": "Gurvich's wavenumbers, 1991, for cp, and Huber, NACA TN 1024, 1946",
    "Air:real": "McBride, Zehe and Gordon, NASA/TP-2002-211556, for cp, and Lemmon and Jacobsen, Int. J. "
    "Thermophys. 25, 21, 2004, for transport",
}


def mechanism_path(name: str) -> Path:
    """Find one of our Cantera files, also where Cantera itself cannot.

    Parameters
    ----------
    name : str
        The file's name, such as "cf4.yaml".

    Returns
    -------
    pathlib.Path
        Where the file is installed.

    Raises
    ------
    InputError
        If we have no file of that name.

    Examples
    --------
    >>> import tunnelgas_cantera as tct
    >>> tct.mechanism_path("cf4.yaml").is_file()
    True
    """
    if name not in FILES:
        raise InputError(f"unknown file {name!r}; the files are {', '.join(FILES)}")
    package = Path(__file__).parent
    # The copy in Cantera's data folder may be missing, as after `pip install --target`, or stale.
    installed = package / "data" / name
    return installed if installed.exists() else package.parent.parent / "mechanisms" / name


def dilute_source(gas: Gas) -> str:
    """Where the cp and the transport of its ideal gas come from; of a mixture, those of each part."""
    source = gas.source
    for name, dilute in _DILUTE_SOURCES.items():
        source = source.replace(catalog.find(name).source, dilute)
    others = set(re.findall(r"\w+:real", gas.name)) - _DILUTE_SOURCES.keys()
    return f"{source}; and the reference correlations in CoolProp 8.1 for transport" if others else source


def text_of(name: str) -> str:
    return mechanism_path(name).read_text(encoding="utf-8")


def open_phase(name: str, phase: str = "") -> ct.Solution:
    """From the file's text, since Cantera on Windows cannot open a path that is not ASCII."""
    return ct.Solution(yaml=text_of(name), name=phase)
