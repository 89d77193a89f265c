"""`tunnelgas export`."""

import textwrap
from collections.abc import Mapping
from typing import Any

import click

from _tunnelgas_files import write_atomically
from tunnelgas import InputError
from tunnelgas._backend import catalog, model_of
from tunnelgas_cantera._files import ENTRY_FILE, FILE_BY_SUBSTANCE, mechanism_path

from .. import gases, units
from ..exports import Export
from ..quantities import read_option
from ..series import span

Options = Mapping[str, Any]

_FORMATS_BY_FLAG = {
    "T": ("openfoam", "eilmer"),
    "rho": ("eilmer",),
    "tolerance": ("eilmer",),
    "real": ("openfoam",),
}


def _tolerance(text: str | None) -> float:
    number, unit = units.split(text or "0.2%")
    tolerance = number / 100 if unit == "%" else number
    if unit not in ("", "%") or not 0 < tolerance <= 0.05:
        raise InputError(f"--tolerance {text} must be above 0 and at most 5%, as in 0.2% or 0.002")
    return tolerance


def _for_cfd(name: str, options: Options) -> Export:
    gas = gases.read_gas(name, options)
    model = model_of(gas)
    if reason := model.lacks("viscosity") or model.lacks("conductivity"):
        raise InputError(
            reason if model.better_model else f"{reason}; take a model or a phase that has transport"
        )
    T, rho = (options[flag] and read_option(flag, options[flag], span) for flag in ("T", "rho"))
    if options["kind"] == "openfoam":
        from ..exports import openfoam

        return openfoam.export(gas, T, options["real"])
    if not (T and rho):
        raise InputError("--format eilmer needs --T low:high and --rho low:high")
    from ..exports import eilmer

    return eilmer.export(gas, T, rho, _tolerance(options["tolerance"]))


def _of_ours(name: str, options: Options) -> Export:
    kind, phase = options["kind"], options["phase"]
    if phase and kind != "chemkin":
        raise InputError("--phase goes with --format chemkin, or with a Cantera file")
    if not gases.is_ours(name) or any(options[flag] for flag in gases.OPTIONS if flag != "phase"):
        raise InputError(
            f"--format {kind} is for the gases in `tunnelgas list`; openfoam and eilmer take any"
        )
    data = catalog.find(name)
    if kind == "coolprop":
        from tunnelgas_coolprop import fluid_json

        return Export({f"{data.substance}-tunnelgas.json": fluid_json(data.substance).encode()})
    if not (file := FILE_BY_SUBSTANCE.get(data.substance)):
        raise InputError(f"{data.substance} has no Cantera or Chemkin file; use --format openfoam or eilmer")
    if kind == "cantera":
        return Export(
            {own: mechanism_path(own).read_bytes() for own in ((file, ENTRY_FILE) if data.parts else (file,))}
        )
    if file in (ENTRY_FILE, FILE_BY_SUBSTANCE["CO2"]):
        raise InputError(
            f"Chemkin's two polynomials a species cannot span {data.substance}'s range; use --format cantera"
        )
    from ..exports import chemkin

    return chemkin.export(mechanism_path(file), phase)


def run(gas: str, options: Options) -> None:
    folder, kind = options["output"], options["kind"]
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give -o a folder")
    for flag, formats in _FORMATS_BY_FLAG.items():
        if options[flag] and kind not in formats:
            raise InputError(f"--{flag} goes with --format {' or '.join(formats)}")
    files, notes = (_for_cfd if kind in _FORMATS_BY_FLAG["T"] else _of_ours)(gas, options)
    for name, content in files.items():
        if (path := folder / name).exists() and not options["force"] and path.read_bytes() != content:
            raise InputError(f"{path} exists and differs; --force replaces it")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_atomically(folder / name, content)
        click.echo(folder / name)
    for note in notes:
        click.echo(textwrap.fill(note, 80))
