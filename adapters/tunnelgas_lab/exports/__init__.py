"""Files for other programs."""

import importlib
import os
from pathlib import Path
from typing import Any

from _tunnelgas_files import write_atomically
from tunnelgas import Gas, InputError
from tunnelgas._backend import catalog, model_of
from tunnelgas_cantera._files import ENTRY_FILE, FILE_BY_SUBSTANCE, mechanism_path

from .. import gases, inputs, units
from ..quantities import Options
from ..series import read_range
from .files import Export

_TABLES = ("eilmer", "su2")
_FORMATS_BY_OPTION = {
    "T": ("openfoam", *_TABLES),
    "rho": _TABLES,
    "tolerance": _TABLES,
    "real": ("openfoam",),
}


def _tolerance(given: Any) -> float:
    number, unit = units.split("0.2%" if given is None else str(given))
    tolerance = number / 100 if unit == "%" else number
    if unit not in ("", "%") or not 0 < tolerance <= 0.05:
        raise InputError(f"`tolerance` {given} must be above 0 and at most 5%, as in 0.2% or 0.002")
    return tolerance


def _for_cfd(gas: Gas, kind: str, options: Options) -> Export:
    model = model_of(gas)
    if kind != "su2" and (reason := model.lacks("viscosity") or model.lacks("conductivity")):
        raise InputError(
            reason if model.better_model else f"{reason}; take a model or a phase that has transport"
        )
    T, rho = (read_range(name, options.get(name)) for name in ("T", "rho"))
    module = importlib.import_module(f".{kind}", __name__)
    if kind == "openfoam":
        return module.export(gas, T, bool(options.get("real")))
    if not (T and rho):
        raise InputError(f"`format` {kind} needs `T` low:high and `rho` low:high")
    return module.export(gas, T, rho, _tolerance(options.get("tolerance")))


def _of_ours(gas: str | Gas, kind: str, options: Options) -> Export:
    name, phase = gas if isinstance(gas, str) else gas.name, options.get("phase")
    if phase and kind != "chemkin":
        raise InputError("`phase` goes with `format` chemkin, or with a Cantera file")
    is_ours = name in catalog.MODELS or (name is gas and not gases.kind_of(name) and "::" not in name)
    if not is_ours or any(options.get(own) for own in gases.OPTIONS if own != "phase"):
        raise InputError(
            f"`format` {kind} is for the gases in `tunnelgas list`; openfoam, eilmer and su2 take any"
        )
    data = catalog.find(name)
    if kind == "coolprop":
        from tunnelgas_coolprop import fluid_json

        return Export({f"{data.substance}-tunnelgas.json": fluid_json(data.substance).encode()})
    if not (file := FILE_BY_SUBSTANCE.get(data.substance)):
        raise InputError(f"{data.substance} has no Cantera or Chemkin file; use `format` openfoam or eilmer")
    if kind == "cantera":
        return Export(
            {own: mechanism_path(own).read_bytes() for own in ((file, ENTRY_FILE) if data.parts else (file,))}
        )
    from . import chemkin

    return chemkin.export(data, phase)


def write(gas: str | Gas, kind: str, folder: Path, options: Options) -> tuple[list[Path], tuple[str, ...]]:
    """The paths, and what to say of them."""
    if kind not in inputs.FORMATS:
        raise InputError(f"`format` = {kind!r} is unknown; use {', '.join(inputs.FORMATS)}")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give a folder")
    for name, formats in _FORMATS_BY_OPTION.items():
        if options.get(name) and kind not in formats:
            raise InputError(f"`{name}` goes with `format` {' or '.join(formats)}")
    if kind in _FORMATS_BY_OPTION["T"]:
        files, notes = gases.with_advice(
            gases.read_gas(gas, options), lambda own: _for_cfd(own, kind, options)
        )
    else:
        files, notes = _of_ours(gas, kind, options)
    for name, content in files.items():
        if (path := folder / name).exists() and not options.get("force") and path.read_bytes() != content:
            raise InputError(f"{path} exists and differs; `force` replaces it")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_atomically(folder / name, content)
    return [folder / name for name in files], notes


def export(gas: str | Gas, format: str, folder: str | os.PathLike[str] = ".", **options: Any) -> list[Path]:
    """Write a gas for Cantera, Chemkin, CoolProp, OpenFOAM, Eilmer or SU2, and give the files' paths.

    The options are the flags of `tunnelgas export`, such as T=(200, 7000), rho=(1e-3, 100) or force=True.
    Each file for a CFD code states its range and its errors.
    """
    if unknown := options.keys() - {*_FORMATS_BY_OPTION, *gases.OPTIONS, "force"}:
        raise TypeError(f"export() got an unexpected keyword argument {min(unknown)!r}")
    return write(gas, format.lower(), Path(folder), options)[0]
