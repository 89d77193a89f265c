"""A facility's file of format 1, from release 0.4, in the terms of today's options.

Its numbers were calibrated with that release's defaults, so those are written out.
"""

import re
from pathlib import Path
from typing import Any

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES, RATES, TUBE_TARGETS, Machine, catalog, collected

from . import gases, inputs, units

Settings = dict[str, Any]

_OF_REPORTS = ("CF4", "C2F6", "R12", "Air", "CO2")
_THEIR_FILES = ("cf4.yaml", "c2f6.yaml", "r12.yaml", "dry-air.yaml")
_BARE = re.compile(rf"\s*{units.NUMBER}(\s*[,:]\s*{units.NUMBER})*\s*")


def _with_unit(name: str, text: str) -> str:
    """A bare number was always in SI, and a comma always parted two values."""
    unit = QUANTITIES[name].si if name in QUANTITIES and _BARE.fullmatch(text) else ""
    return f"{text.replace(',', ', ')} {unit}".strip()


def _spread_with_unit(text: str) -> str:
    name, equals, amount = text.partition("=")
    return name + equals + _with_unit(name.strip().replace("-", "_"), amount)


def _as_report(name: str) -> str:
    plain = name.strip().removeprefix("TUNNELGAS::")
    return f"{plain}:report" if ":" not in plain and catalog.substance_of(plain) in _OF_REPORTS else name


def _gas(text: str, basis: str | None, is_species: bool) -> str:
    """The names in a reacting gas are species, which have no models."""
    if not (kind := gases.kind_of(text)):
        return text if is_species else _as_report(text)
    if kind != gases.MIXTURE:
        return text
    parts = text if is_species else re.sub(r"[^,;=]+(?==)", lambda name: _as_report(name[0]), text)
    return f"{parts} by {basis or 'mass'}"


def _of_cantera(path: str, prefix: str, options: Settings) -> Settings:
    """Our files' first phases were the reports', and any file with no composition was its first species."""
    import tunnelgas_cantera as tct

    phase = options.get(f"{prefix}phase")
    if path in _THEIR_FILES and not Path(path).exists() and phase in (None, "gas", "narrow"):
        return {f"{prefix}phase": "report"}
    try:
        gases.read_gas(path, {"phase": phase, "composition": options.get(f"{prefix}composition")})
    except InputError as error:
        if error.argument == "composition" and f"{prefix}composition" not in options:
            return {f"{prefix}composition": f"{tct.Solution(path, phase or '').species_names[0]}:1"}
    return {}


def _of_contour(options: Settings) -> Settings:
    """Where its file did not say, a contour was round, and in m; or in mm, if it was a drawing."""
    from .nozzles.reading import nozzle_of

    is_drawing = b"$ACADVER" in Path(options["nozzle"]).read_bytes()
    assumed = {"round": True, "contour_unit": "mm" if is_drawing else "m"}
    needed: Settings = {}
    for _ in assumed:
        try:
            with collected():
                nozzle_of(options["nozzle"], options | needed)
            break
        except InputError as error:
            if error.argument in assumed and error.value is None:  # an absurd size stays an error
                needed[error.argument] = assumed[error.argument]
    return needed


def _has_nozzle(machine: Machine, options: Settings) -> bool:
    is_tube = machine.name in ("shock_tube", "expansion_tube")
    return not is_tube or bool(options.keys() & {"nozzle", *TUBE_TARGETS})


def _defaults(machine: Machine, options: Settings) -> Settings:
    """A nozzle had no layer, and was in equilibrium unless it had a contour. A plate was laminar."""
    defaults: Settings = {"turbulent": False} if "wall_x" in options else {}
    if "nozzle" in options:
        defaults["nozzle_wall_T"] = "none"
    elif _has_nozzle(machine, options) and not options.keys() & {"frozen", "subsonic"}:
        defaults["finite_rate"] = False
    return {name: value for name, value in defaults.items() if name in machine.inputs}


def _idle(machine: Machine, options: Settings) -> list[str]:
    """Those that had no effect, which is now an error."""
    idle = [] if options.get("finite_rate", "nozzle" in options) else [*RATES, "half_angle"]
    if not _has_nozzle(machine, options):
        idle.append("finite_rate")
    if options.keys() & {"h0", "altitude"} and options.get("T0") == "coldest":
        idle.append("T0")
    if "gas" in options and (options.get("frozen") or options.get("noncatalytic")):
        gas = gases.read_gas(options["gas"], gases.for_main(options["gas"], options))
        idle += [] if gas.reacts else ["frozen", "noncatalytic"]
    return idle


def migrated(found: Settings, flags: Settings, machine: Machine) -> Settings:
    """The file's options. The `flags` that are typed beside it have today's meanings."""
    old, new = found | flags, dict(found)
    for name, value in found.items():
        if name in QUANTITIES:
            new[name] = _with_unit(name, value)
        elif name == "uncertainty":
            new[name] = [_spread_with_unit(text) for text in value]
        elif name in ("gas", *inputs.GASES) and gases.is_file(value):
            new |= _of_cantera(value, "" if name == "gas" else f"{name}_", old)
        elif name in ("gas", *inputs.GASES):
            burns = {
                "gas": old.get("reacting") or machine.name == "detonation",
                "driver": old.get("detonation"),
            }
            new[name] = _gas(value, old.get("basis"), bool(burns.get(name)))
        elif name == "nozzle":
            new |= _of_contour(old)
    for name in _idle(machine, new | flags):
        new.pop(name, None)
    in_force = {name: value for name, value in (new | flags).items() if value is not False}
    return _defaults(machine, in_force) | new
