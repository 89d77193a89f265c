"""Where our Cantera files are."""

from pathlib import Path

from tunnelgas import InputError

FILE_BY_SUBSTANCE = {
    "CF4": "cf4.yaml",
    "C2F6": "c2f6.yaml",
    "R12": "r12.yaml",
    "Air": "dry-air.yaml",
    "CO2": "co2-equilibrium.yaml",
}


def mechanism_path(name: str) -> Path:
    """The path of one of our files, such as "cf4.yaml"."""
    if name not in FILE_BY_SUBSTANCE.values():
        raise InputError(f"unknown file {name!r}; the files are {', '.join(FILE_BY_SUBSTANCE.values())}")
    package = Path(__file__).parent
    # The copy in Cantera's data folder may be missing, as after `pip install --target`, or stale.
    installed = package / "data" / name
    return installed if installed.exists() else package.parent.parent / "mechanisms" / name
