"""`tunnelgas export`."""

import tempfile
from pathlib import Path

import click

from _tunnelgas_files import write_atomically
from tunnelgas import InputError, _catalog
from tunnelgas_cantera._files import FILE_BY_SUBSTANCE, mechanism_path


def _chemkin(mechanism: Path) -> dict[str, bytes]:
    import cantera as ct
    from cantera import yaml2ck

    if mechanism.name == FILE_BY_SUBSTANCE["CO2"]:
        raise InputError("Chemkin's two polynomials a species cannot span CO2's range; use --format cantera")
    phase = ct.Solution(mechanism, "nasa7")
    source, *others = phase.input_header["description"].split("\n\n")
    phase.update_user_header(
        {"description": " ".join([source, *(text for text in others if "nasa7" in text)])}
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, mechanism.stem + ending) for ending in (".ck", "-thermo.dat", "-transport.dat")]
        yaml2ck.convert(
            phase,
            mechanism_path=paths[0],
            thermo_path=paths[1],
            transport_path=paths[2],
        )
        return {path.name: path.read_bytes() for path in paths}


def _files(substance: str, kind: str) -> dict[str, bytes]:
    if kind == "coolprop":
        from tunnelgas_coolprop import fluid_json

        return {f"{substance}-tunnelgas.json": fluid_json(substance).encode()}
    mechanism = mechanism_path(FILE_BY_SUBSTANCE[substance])
    return _chemkin(mechanism) if kind == "chemkin" else {mechanism.name: mechanism.read_bytes()}


def run(gas: str, kind: str, folder: Path, force: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give -o a folder")
    files = {folder / name: content for name, content in _files(_catalog.find(gas).substance, kind).items()}
    for path, content in files.items():
        if path.exists() and not force and path.read_bytes() != content:
            raise InputError(f"{path} exists and differs; --force replaces it")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        write_atomically(path, content)
        click.echo(path)
