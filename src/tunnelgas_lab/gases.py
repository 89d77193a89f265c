"""Any gas from its text: ours, a perfect gas, a mixture, a CoolProp fluid or a Cantera file."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar, cast

import tunnelgas as tg
from tunnelgas._backend import OPTIONS, catalog, collected, declare_input, model_of

from . import inputs, units
from .reading import Options, Typed, read_option

if TYPE_CHECKING:
    import cantera as ct

Result = TypeVar("Result")
Basis: TypeAlias = Literal["mass", "mole"]

# The options that go with each kind of gas.
_OPTIONS = {
    "a Cantera file": ("basis", "phase", "composition", "equilibrium"),
    "a mixture": ("basis", "reacting"),
    "a perfect gas, such as gamma=1.4": ("molar_mass",),
}
FILE, MIXTURE, PERFECT = _OPTIONS


def is_file(text: str) -> bool:
    return text.lower().endswith((".yaml", ".yml"))


def kind_of(text: str) -> str:
    """Empty for a gas's name."""
    if re.match(r"(?i)\s*gamma\s*=", text):
        return PERFECT
    return FILE if is_file(text) else MIXTURE if "=" in text else ""


def fractions_in(text: str, signs: str) -> dict[str, float]:
    fractions: dict[str, float] = {}
    for piece in re.split(r"[,;]\s*", text.strip()):
        match = re.fullmatch(rf"\s*(.*\S)\s*[{signs}]\s*({units.NUMBER})\s*(%?)\s*", piece)
        if not match:
            raise tg.InputError(f"{piece!r} in {text!r} must be a name and its fraction, such as N2=0.79")
        if match[1] in fractions:
            raise tg.InputError(f"{text!r} names {match[1]} twice")
        fractions[match[1]] = float(match[2]) / (100 if match[3] else 1)
    return fractions


def parts_of(text: str, basis: str | None) -> tuple[dict[str, float], Basis]:
    """Of a mixture, or of one gas that is to react. Its text may end in its own basis, as in "by mole"."""
    parts, _, own = text.strip().partition(" by ")
    fractions = fractions_in(parts, "=") if "=" in parts else {parts: 1.0}
    basis = own.strip().lower() or basis or ("mass" if len(fractions) == 1 else None)
    if basis not in ("mass", "mole"):
        raise tg.InputError(f"{parts!r} could be by mass or by mole; give `basis` mass or mole", "basis")
    return fractions, cast(Basis, basis)


def _single(name: str) -> tg.Gas:
    name = name.strip().removeprefix("TUNNELGAS::")
    if "::" in name:
        import tunnelgas_coolprop

        return tunnelgas_coolprop.gas(name)
    try:
        return tg.gas(name)
    except tg.InputError as error:
        if catalog.substance_of(name):
            raise
        raise tg.InputError(f"{error} (for one of CoolProp's, write HEOS::NAME)") from None


def _flag_of(option: str, argument: str) -> str:
    """The name under which the user gives this option for this gas: a driver's is driver_composition."""
    return f"{argument}_{option}" if f"{argument}_{option}" in OPTIONS else option


def _amounts(text: str, option: str, species: list[str]) -> dict[str, float]:
    """Those of a Cantera file's composition. Cantera takes a species' name in any case."""
    try:
        amounts = fractions_in(text, "=:")
    except tg.InputError as error:
        raise tg.InputError(f"`{option}`: {error}", option) from None
    if min(amounts.values()) < 0 or not 0 < sum(amounts.values()) < 1e300:
        raise tg.InputError(f"`{option}` {text}: no amount may be negative, and one must be above 0", option)
    known = {name.lower() for name in species}
    if unknown := [name for name in amounts if name.lower() not in known]:
        raise tg.InputError(f"`{option}`: species {unknown[0]!r} not found in the phase", option)
    return amounts


def _states_composition(phase: "ct.Solution") -> bool:
    """Whether its file does. If not, Cantera takes the first species, and keeps no record of that."""
    import cantera as ct
    import yaml

    places = (Path(folder, phase.source) for folder in ct.get_data_directories())
    if not (path := next(filter(Path.is_file, places), None)):
        return False
    phases = yaml.load(path.read_bytes(), yaml.CBaseLoader)["phases"]
    state = next(entry for entry in phases if entry["name"] == phase.name).get("state", {})
    return bool(state.keys() & {"X", "Y", "mole-fractions", "mass-fractions"})


def _from_cantera(path: str, options: Options, argument: str) -> tg.Gas:
    import cantera as ct

    import tunnelgas_cantera as tct

    declare_input(path)
    composition = _flag_of("composition", argument)
    try:
        phase = tct.Solution(path, options.get("phase") or "")
        if text := options.get("composition"):
            fractions = _amounts(text, composition, phase.species_names)
            setattr(phase, "Y" if options.get("basis") == "mass" else "X", fractions)
        elif options.get("basis"):
            raise tg.InputError("with a Cantera file, `basis` goes with `composition`", "basis")
        elif phase.n_species > 1 and phase.X[0] == 1 and not _states_composition(phase):
            first = phase.species_names[0]
            message = f"{path} has {phase.n_species} species; give the `{composition}`, such as {first}:1"
            raise tg.InputError(message, composition)
    except ct.CanteraError as error:
        lines = [line for line in str(error).splitlines() if line.strip("* ") and line[0] not in "|>"]
        reason = " ".join(lines[1:3] or lines).partition(" in directories")[0]
        raise tg.InputError(f"{path}: {reason}") from None
    gas = tct.gas(phase, bool(options.get("equilibrium")))
    return _named(gas, f"{gas.name} of {text} by {options.get('basis') or 'mole'}") if text else gas


def _perfect(text: str, molar_mass: Typed | None) -> tg.Gas:
    match = re.fullmatch(
        rf"(?i)\s*gamma\s*=\s*({units.NUMBER})(?:/(\d+))?\s*(?:,\s*(?:M|molar.mass)\s*=(.*))?", text
    )
    if not match or (match[3] and molar_mass) or match[2] == "0":
        raise tg.InputError(f"{text!r} must be as in gamma=1.4, or gamma=5/3,M=4g/mol")
    mass = read_option("molar_mass", match[3] or molar_mass or tg.gas("Air").molar_mass)
    if mass >= 1:
        raise tg.InputError(f"a bare molar mass is in kg/mol; write {mass:g}g/mol")
    return tg.perfect_gas(float(match[1]) / int(match[2] or 1), mass)


def _named(gas: tg.Gas, name: str) -> tg.Gas:
    model = model_of(gas)
    model.built_name, model.name = model.name, " ".join(name.split())
    return gas


def read_gas(text: str | tg.Gas, options: Options, argument: str = "gas") -> tg.Gas:
    """`options` has the GAS_OPTIONS, among others. A mixture is named as it was typed, with its basis."""
    try:
        return text if isinstance(text, tg.Gas) else _gas_of(text, options, argument)
    except tg.InputError as error:
        if error.argument not in [_flag_of(option, argument) for option in inputs.GAS_OPTIONS]:
            error.argument = argument
        raise


def _gas_of(text: str, options: Options, argument: str) -> tg.Gas:
    kind = kind_of(text) or (MIXTURE if options.get("reacting") else "")
    for option in inputs.GAS_OPTIONS:
        if options.get(option) and option not in _OPTIONS.get(kind, ()):
            kinds = " or ".join(other for other, allowed in _OPTIONS.items() if option in allowed)
            flag = _flag_of(option, argument)
            raise tg.InputError(f"`{flag}` goes with {kinds}, which {text} is not", flag)
    if kind == FILE:
        return _from_cantera(text, options, argument)
    if kind != MIXTURE:
        return _perfect(text, options.get("molar_mass")) if kind else _single(text)
    fractions, basis = parts_of(text, options.get("basis"))
    name = f"{text.partition(' by ')[0]} by {basis}"
    if options.get("reacting"):
        gas = tg.mixture(fractions, basis=basis, reacting=True)
        if gas.unburnt is not gas:
            _named(gas.unburnt, f"{name}, unburnt")
        return _named(gas, f"{name}, reacting")
    parts: dict[tg.Gas, float] = {}
    for typed, fraction in fractions.items():
        if (part := _single(typed)) in parts:
            raise tg.InputError(f"{text!r} names {part.name} twice")
        parts[part] = fraction
    gas = tg.mixture(parts, basis=basis)
    return gas if gas in parts else _named(gas, name)


def _has_fractions(text: object, composition: object) -> bool:
    return bool(composition) or (isinstance(text, str) and kind_of(text) == MIXTURE)


def for_main(text: str | tg.Gas, options: Options) -> dict[str, object]:
    """The options, less a basis that is meant for one of the other GASES alone."""
    is_theirs = any(for_other(name, options).get("basis") for name in inputs.GASES if options.get(name))
    if is_theirs and not _has_fractions(text, options.get("composition")):
        return {**options, "basis": None}
    return dict(options)


def for_other(name: str, options: Options) -> dict[str, object]:
    """The options of one of the GASES, such as driver_composition, under their plain names."""
    text = options[name]
    found = {option: options.get(f"{name}_{option}") for option in inputs.GAS_OPTIONS}
    if _has_fractions(text, found["composition"]):
        found["basis"] = found["basis"] or options.get("basis")
    return found | (burning(text) if name == "driver" and options.get("detonation") else {})


def refuse_stray_options(options: Options) -> None:
    """Such as a driver's composition with no driver."""
    for name in inputs.GASES:
        for flag in (f"{name}_{option}" for option in inputs.GAS_OPTIONS):
            if options.get(flag) and not options.get(name):
                raise tg.InputError(f"`{flag}` goes with `{name}`", flag)


def burning(text: str | tg.Gas) -> dict[str, bool]:
    """The option that lets this gas burn."""
    return (
        {FILE: {"equilibrium": True}, MIXTURE: {"reacting": True}}.get(kind_of(text), {})
        if isinstance(text, str)
        else {}
    )


def typed_names(gases: Mapping[str, tg.Gas]) -> dict[str, str]:
    """Those of the mixtures, whose basis a table must show."""
    return {key: gas.name for key, gas in gases.items() if model_of(gas).built_name}


def real_model(gas: tg.Gas) -> tg.Gas | None:
    """Of a report's model."""
    is_ours = gas.name in catalog.MODELS and not gas.name.endswith(":real")
    return tg.gas(f"{model_of(gas).substance}:real") if is_ours else None


def with_advice(gas: tg.Gas, compute: Callable[[tg.Gas], Result]) -> Result:
    """Its error names the :real model if that would work."""
    try:
        return compute(gas)
    except (tg.InputError, tg.MissingPropertyError) as error:
        if not (real := real_model(gas)) or real.name in str(error):
            raise
        try:
            with collected():
                compute(real)
        except ValueError:
            raise error from None
        raise type(error)(f"{error}; {real.name} has an answer here") from None


def _cold_state(gas: tg.Gas) -> tg.State:
    """Unburnt, as an ideal gas, and as near room temperature as the model goes."""
    with collected():
        return gas.unburnt.state(T=min(max(300, gas.T_range[0]), gas.T_range[1]), p=1.0)


def cold_composition(gas: tg.Gas) -> dict[str, float]:
    """The mole fractions that it starts from, or none if it is a single species."""
    fractions = _cold_state(gas).mole_fractions
    return dict(fractions) if len(fractions) > 1 else {}


def constant_gamma(gas: tg.Gas) -> tg.Gas:
    """What a perfect-gas calculator would be given: the ideal gas's gamma, at room temperature."""
    return tg.perfect_gas(float(f"{_cold_state(gas).gamma:.3f}"), gas.unburnt.molar_mass)
