"""`tunnelgas export`."""

import re
import tempfile
from pathlib import Path

import click

from _tunnelgas_files import write_atomically
from tunnelgas import InputError
from tunnelgas import _door as door
from tunnelgas_cantera._files import FILE_BY_SUBSTANCE, mechanism_path

_CHEMKIN_PHASES = ("nasa7-wide", "nasa7")
# What would make one export differ from the next.
_VARYING = re.compile(rb"^! (date|cantera-version|input-files):.*\n", re.MULTILINE)


def _chemkin(mechanism: Path, name: str | None) -> dict[str, bytes]:
    import cantera as ct
    from cantera import yaml2ck

    if mechanism.name == FILE_BY_SUBSTANCE["CO2"]:
        raise InputError("Chemkin's two polynomials a species cannot span CO2's range; use --format cantera")
    name = name or _CHEMKIN_PHASES[0]
    if name not in _CHEMKIN_PHASES:
        raise InputError(f"--phase {name} has no NASA-7 polynomials; use {' or '.join(_CHEMKIN_PHASES)}")
    phase = ct.Solution(mechanism, name)
    source, *others = phase.input_header["description"].split("\n\n")
    phase.update_user_header(
        {
            "description": " ".join(
                [source, *(text for text in others if text.startswith((f"{name}:", "Air's")))]
            )
        }
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, mechanism.stem + ending) for ending in (".ck", "-thermo.dat", "-transport.dat")]
        yaml2ck.convert(
            phase,
            mechanism_path=paths[0],
            thermo_path=paths[1],
            transport_path=paths[2],
        )
        return {path.name: _VARYING.sub(b"", path.read_bytes()) for path in paths}


def _files(substance: str, kind: str, phase: str | None) -> dict[str, bytes]:
    if phase and kind != "chemkin":
        raise InputError("--phase goes with --format chemkin")
    if kind == "coolprop":
        from tunnelgas_coolprop import fluid_json

        return {f"{substance}-tunnelgas.json": fluid_json(substance).encode()}
    mechanism = mechanism_path(FILE_BY_SUBSTANCE[substance])
    return _chemkin(mechanism, phase) if kind == "chemkin" else {mechanism.name: mechanism.read_bytes()}


def run(gas: str, kind: str, folder: Path, force: bool, phase: str | None) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give -o a folder")
    files = {
        folder / name: content for name, content in _files(door.find(gas).substance, kind, phase).items()
    }
    for path, content in files.items():
        if path.exists() and not force and path.read_bytes() != content:
            raise InputError(f"{path} exists and differs; --force replaces it")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        write_atomically(path, content)
        click.echo(path)
