"""Files for other programs."""

import importlib
import os
from pathlib import Path

from tunnelgas import Gas, InputError
from tunnelgas._backend import catalog, guarding, lacks, model_of, write_files
from tunnelgas_cantera._files import ENTRY_FILE, FILE_BY_SUBSTANCE, mechanism_path

from .. import gases, inputs, units
from ..reading import Options, Typed, given_only
from ..series import read_range
from .files import Export

_SOURCE_CODE = ("c", "fortran")
_BY_DENSITY = ("eilmer", "su2", *_SOURCE_CODE)
_TABLES = (*_BY_DENSITY, "rgp")
_WITH_TRANSPORT = ("openfoam", "eilmer", "rgp")
_FORMATS_BY_OPTION = {
    "T": ("openfoam", *_TABLES),
    "rho": _BY_DENSITY,
    "p": _TABLES,
    "tolerance": _TABLES,
    "real": ("openfoam",),
}


def _tolerance(given: float | str | None, kind: str) -> float:
    if given is None:
        return 1e-4 if kind in _SOURCE_CODE else 2e-3
    number, unit = units.split(str(given))
    tolerance = number / 100 if unit == "%" else number
    if unit not in ("", "%") or not 0 < tolerance <= 0.05:
        raise InputError(
            f"`tolerance` {given} must be above 0 and at most 5%, as in 0.2% or 0.002", "tolerance"
        )
    return tolerance


def _for_cfd(gas: Gas, kind: str, options: Options) -> Export:
    if kind in _WITH_TRANSPORT and (reason := lacks(gas, "viscosity", "conductivity")):
        raise InputError(
            reason if model_of(gas).better_model else f"{reason}; take a model or a phase that has transport"
        )
    T, rho, p = (read_range(name, options.get(name)) for name in ("T", "rho", "p"))
    module = importlib.import_module(".source_code" if kind in _SOURCE_CODE else f".{kind}", __name__)
    if kind == "openfoam":
        return module.export(gas, T, bool(options.get("real")))
    if not (T and (rho or p)):
        other = "`p`" if kind == "rgp" else "`rho` or `p`"
        raise InputError(f"`format` {kind} needs `T` low:high and {other} low:high")
    tolerance = _tolerance(options.get("tolerance"), kind)
    if kind == "rgp":
        return module.export(gas, T, p, tolerance)
    from tunnelgas._backend import Region

    region = Region.of(gas, T, rho, p)
    return (
        module.export(region, tolerance, kind) if kind in _SOURCE_CODE else module.export(region, tolerance)
    )


def _of_ours(gas: str | Gas, kind: str, options: Options) -> Export:
    name, phase = gas if isinstance(gas, str) else gas.name, options.get("phase")
    if phase and kind != "chemkin":
        raise InputError("`phase` goes with `format` chemkin, or with a Cantera file")
    is_ours = name in catalog.MODELS or (name is gas and not gases.kind_of(name) and "::" not in name)
    if not is_ours or any(options.get(option) for option in inputs.GAS_OPTIONS if option != "phase"):
        raise InputError(
            f"`format` {kind} is for the gases in `tunnelgas list`; those for CFD codes take any"
        )
    data = catalog.find(name)
    if kind == "coolprop":
        from tunnelgas_coolprop import fluid_json

        content = fluid_json(data.substance).encode()
        if data is not catalog.find(data.substance):
            raise InputError(f"{data.name} has no CoolProp fluid file; {data.substance} has one")
        return Export({f"{data.substance}-tunnelgas.json": content})
    if not (file := FILE_BY_SUBSTANCE.get(data.substance)):
        raise InputError(f"{data.substance} has no Cantera or Chemkin file; use `format` openfoam or eilmer")
    if kind == "cantera":
        files = (file, ENTRY_FILE) if data.parts else (file,)
        is_best = data is catalog.find(data.substance)
        notes = () if is_best else (f"The file's default phase is our best data, and not {data.name}.",)
        return Export({name: mechanism_path(name).read_bytes() for name in files}, notes)
    from . import chemkin

    return chemkin.export(data, phase)


def write(gas: str | Gas, kind: str, folder: Path, options: Options) -> tuple[list[Path], tuple[str, ...]]:
    """The paths, and what to say of them."""
    if kind not in inputs.FORMATS:
        raise InputError(f"`format` = {kind!r} is unknown; use {', '.join(inputs.FORMATS)}", "format")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give a folder")
    for name, formats in _FORMATS_BY_OPTION.items():
        if options.get(name) and kind not in formats:
            raise InputError(f"`{name}` goes with `format` {', '.join(formats)}", name)
    if kind in _FORMATS_BY_OPTION["T"]:
        files, notes = gases.with_advice(
            gases.read_gas(gas, options), lambda model: _for_cfd(model, kind, options)
        )
    else:
        files, notes = _of_ours(gas, kind, options)
    folder.mkdir(parents=True, exist_ok=True)
    write_files({folder / name: content for name, content in files.items()})
    return [folder / name for name in files], notes


def export(
    gas: str | Gas,
    format: str,
    folder: str | os.PathLike[str] = ".",
    *,
    T: Typed | None = None,
    rho: Typed | None = None,
    p: Typed | None = None,
    tolerance: float | str | None = None,
    real: bool | None = None,
    force: bool | None = None,
    basis: str | None = None,
    reacting: bool | None = None,
    phase: str | None = None,
    composition: str | None = None,
    equilibrium: bool | None = None,
    molar_mass: Typed | None = None,
) -> list[Path]:
    """Write a gas as files for another program, as `tunnelgas export` does.

    Each file for a CFD code states its range and its errors. A range is a pair in SI units, or text such as
    "300:2000 K".

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    format : {"cantera", "chemkin", "coolprop", "openfoam", "eilmer", "su2", "c", "fortran", "rgp"}
        The program that is to read the files.
    folder : str or pathlib.Path, default "."
        Where to write them. It is made if it is missing.
    T : float, array_like or str, optional
        The lowest and the highest temperature, for a CFD code [K].
    rho : float, array_like or str, optional
        The lowest and the highest density, for a look-up table [kg/m3].
    p : float, array_like or str, optional
        The lowest and the highest pressure, for rgp, or for another table in place of rho [Pa].
    tolerance : str, optional
        The error allowed in interpolating a table; by default 0.01% for c and fortran, and otherwise 0.2%.
    real : bool, optional
        Give OpenFOAM the Peng-Robinson equation, in place of the perfect gas.
    force : bool, optional
        Replace files that are already there and differ.
    basis : {"mass", "mole"}, optional
        Whether fractions count mass or moles; a mixture needs it, and a Cantera file's composition is by
        moles without it.
    reacting : bool, optional
        The mixture burns, dissociates and ionizes, in equilibrium.
    phase : str, optional
        The phase of a Cantera file, or the NASA-7 phase to write for Chemkin.
    composition : str, optional
        The composition of a Cantera file's gas, such as CH4:1,O2:2.
    equilibrium : bool, optional
        A Cantera file's gas is in chemical equilibrium.
    molar_mass : float, array_like or str, optional
        A perfect gas's molar mass [kg/mol]; by default air's.

    Returns
    -------
    list of pathlib.Path
        The files that were written.

    Raises
    ------
    InputError
        If the format does not suit the gas or an option, or a file is there and differs.

    Examples
    --------
    >>> import tunnelgas_lab
    >>> [path.name for path in tunnelgas_lab.export("CF4", "cantera", "mechanisms")]
    ['cf4.yaml']
    """
    options = given_only(
        T=T,
        rho=rho,
        p=p,
        tolerance=tolerance,
        real=real,
        basis=basis,
        reacting=reacting,
        phase=phase,
        composition=composition,
        equilibrium=equilibrium,
        molar_mass=molar_mass,
    )
    with guarding(force):
        return write(gas, format.lower(), Path(folder), options)[0]
