"""Where our Cantera files are."""

from pathlib import Path

from tunnelgas import InputError

ENTRY_FILE, KINETICS_FILE = "entry-gases.yaml", "entry-kinetics.yaml"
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


def mechanism_path(name: str) -> Path:
    """The path of one of our files, such as "cf4.yaml"."""
    if name not in (files := dict.fromkeys([*FILE_BY_SUBSTANCE.values(), KINETICS_FILE])):
        raise InputError(f"unknown file {name!r}; the files are {', '.join(files)}")
    package = Path(__file__).parent
    # The copy in Cantera's data folder may be missing, as after `pip install --target`, or stale.
    installed = package / "data" / name
    return installed if installed.exists() else package.parent.parent / "mechanisms" / name
