"""Everything that is read or shown, with its label and units."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from tunnelgas import InputError, MissingPropertyError, State
from tunnelgas._backend import as_floats, warn

from . import inputs, units

Options = Mapping[str, Any]

_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+,\d+(?:[eE][-+]?\d+)?\s*(?:[^\d\s.,].*)?")


class RadiansWarning(UserWarning):
    """An angle has no unit. If the command then fails, this is the likely cause."""


class Quantity(NamedTuple):
    label: str
    si: str = ""
    us: str = ""

    def unit(self, system: str) -> str:
        return self.us if system == "us" else self.si

    def shown(self, value: Any, system: str) -> Any:
        return units.unit(self.unit(system), self.si).from_si(value)

    def heading(self, name: str, system: str) -> str:
        return f"{name} [{self.unit(system)}]" if self.si else name


_PRESSURE, _TEMPERATURE, _SPEED = ("Pa", "psia"), ("K", "degR"), ("m/s", "ft/s")
_ENERGY, _CAPACITY = ("J/kg", "Btu/lbm"), ("J/kg/K", "Btu/lbm/degR")

STATE = {
    "T": Quantity("temperature", *_TEMPERATURE),
    "p": Quantity("pressure", *_PRESSURE),
    "rho": Quantity("density", "kg/m3", "slug/ft3"),
    "h": Quantity("enthalpy", *_ENERGY),
    "u": Quantity("internal energy", *_ENERGY),
    "s": Quantity("entropy", *_CAPACITY),
    "cp": Quantity("heat capacity at constant p", *_CAPACITY),
    "cv": Quantity("heat capacity at constant v", *_CAPACITY),
    "gamma": Quantity("cp/cv"),
    "gamma_s": Quantity("isentropic exponent"),
    "a": Quantity("sound speed", *_SPEED),
    "a_frozen": Quantity("frozen sound speed", *_SPEED),
    "Z": Quantity("compressibility factor"),
    "mu": Quantity("viscosity", "Pa s", "slug/ft/s"),
    "k": Quantity("thermal conductivity", "W/m/K", "Btu/ft/s/degR"),
    "Pr": Quantity("Prandtl number"),
    "nu": Quantity("kinematic viscosity", "m2/s", "ft2/s"),
    "alpha": Quantity("thermal diffusivity", "m2/s", "ft2/s"),
}
HOT_TRANSPORT = ("k_frozen", "electrical_conductivity")  # of a reacting gas
QUANTITIES = {
    **STATE,
    "k_frozen": Quantity("frozen conductivity", "W/m/K", "Btu/ft/s/degR"),
    "electrical_conductivity": Quantity("electrical conductivity", "S/m", "S/m"),
    "velocity": Quantity("velocity", *_SPEED),
    "mach": Quantity("Mach number"),
    "dynamic_pressure": Quantity("dynamic pressure", *_PRESSURE),
    "unit_reynolds": Quantity("unit Reynolds number", "1/m", "1/ft"),
    "p0": Quantity("reservoir pressure", *_PRESSURE),
    "T0": Quantity("reservoir temperature", *_TEMPERATURE),
    "pitot": Quantity("pitot pressure", *_PRESSURE),
    "area_ratio": Quantity("area ratio A/A*"),
    "mass_flux": Quantity("mass flux at the throat", "kg/m2/s", "slug/ft2/s"),
    "density_ratio": Quantity("shock density ratio"),
    "effective_gamma": Quantity("effective gamma"),
    "condensation_margin": Quantity("margin to condensation", *_TEMPERATURE),
    "saturation_mach": Quantity("Mach number at saturation"),
    "angle": Quantity("wave angle", "rad", "deg"),
    "deflection": Quantity("deflection", "rad", "deg"),
    "cone": Quantity("cone half-angle", "rad", "deg"),
    "cone_shock_angle": Quantity("cone's shock angle", "rad", "deg"),
    "nose_radius": Quantity("nose radius", "m", "in"),
    "wall_T": Quantity("wall temperature", *_TEMPERATURE),
    "heat_flux": Quantity("stagnation heat flux", "W/m2", "Btu/ft2/s"),
    "standoff": Quantity("shock standoff", "m", "in"),
    "driver_T": Quantity("driver temperature", *_TEMPERATURE),
    "driver_p": Quantity("driver pressure", *_PRESSURE),
    "supply_p": Quantity("supply pressure", *_PRESSURE),
    "shock_speed": Quantity("incident shock speed", *_SPEED),
    "shock_mach": Quantity("incident shock Mach number"),
    "reflected_speed": Quantity("reflected shock speed", *_SPEED),
    "total_enthalpy": Quantity("total enthalpy above 298.15 K", *_ENERGY),
    "tailoring_ratio": Quantity("tailoring ratio (1 if tailored)"),
}
_FLUX, _LENGTH, _ANGLE = ("W/m2", "Btu/ft2/s"), ("m", "ft"), ("rad", "deg")
_LABELS = {
    (): {
        "p_over_p0": "p/p0",
        "T_over_T0": "T/T0",
        "pressure_ratio": "p2/p1",
        "temperature_ratio": "T2/T1",
        "total_pressure_ratio": "pt2/pt1",
        "pitot_ratio": "pt2/pt1",
        "p_ratio": "p/p0",
        "compression_ratio": "compression ratio",
        "throat": "throat's area ratio",
        "nozzle_mach": "nozzle's Mach number",
        "rate_factor": "rate factor",
    },
    _TEMPERATURE: {f"{own}_T": f"{own} temperature" for own in ("reflected", "accelerator", "secondary")},
    _PRESSURE: {f"{own}_p": f"{own} pressure" for own in ("reflected", "accelerator", "secondary", "burst")},
    _ENERGY: {"h0": "total enthalpy above 298.15 K"},
    _SPEED: {
        "flight_speed": "flight-equivalent speed",
        **dict.fromkeys(("second_velocity", "second_shock_speed"), "second shock speed"),
        **dict.fromkeys(("secondary_velocity", "secondary_shock_speed"), "secondary driver's shock speed"),
    },
    _FLUX: {
        "radiative_flux": "radiative heat flux",
        **{f"{own}_heat_flux": f"heat flux on the {own}" for own in ("cone", "plate")},
    },
    _LENGTH: {
        name: name.replace("_", " ") for name in ("altitude", "length", "driver_length", "spacing", "x")
    },
    ("m", "in"): {
        "frozen_standoff": "frozen standoff",
        "wall_x": "distance along the wall",
        **{name: name.replace("_", " ") for name in ("throat_diameter", "diameter", "radius")},
    },
    _ANGLE: {"half_angle": "nozzle's half-angle", "wedge_shock_angle": "wedge's shock angle"},
    ("s", "s"): {"test_time": "test time", "relaxation_time": "relaxation time", "time": "time"},
    ("kg/s", "lbm/s"): {"mass_flow": "mass flow"},
    ("kg/mol", "kg/mol"): {"molar_mass": "molar mass"},
}
QUANTITIES |= {
    name: Quantity(label, *own) for own, labels in _LABELS.items() for name, label in labels.items()
}
QUANTITIES |= {"barometer": Quantity("barometer", *_PRESSURE), "area": Quantity("area", "m2", "in2")}
QUANTITIES = {
    key: value
    for name, own in QUANTITIES.items()
    for key, value in ((name, own), (f"{name}_deg", Quantity(own.label, "deg", "deg")))[
        : 1 + (own.si == "rad")
    ]
}


def with_degrees(values: Mapping[str, Any], system: str) -> dict[str, Any]:
    """In SI, each angle is followed by the same in degrees."""
    both = {}
    for name, value in values.items():
        both[name] = value
        if system == "si" and f"{name}_deg" in QUANTITIES:
            both[f"{name}_deg"] = np.degrees(value) if np.asarray(value).dtype.kind == "f" else value
    return both


def read_option(name: str, text: Any, read: Callable[[str, str], Any] = units.value) -> Any:
    """In SI, from text, numbers or Pint's quantities."""
    if not isinstance(text, str):
        return None if text is None else as_floats(name, text)[()]
    try:
        values = read(text, QUANTITIES[name].si)
    except InputError as error:
        raise InputError(f"`{name}`: {error}") from None
    if QUANTITIES[name].si == "rad" and np.any(values) and _is_bare(text):
        degrees = f"{np.degrees(np.max(values)):.3g} degrees"
        warn(
            f"`{name}` {text} has no unit, so it is in radians ({degrees}); for degrees, write {text}deg",
            RadiansWarning,
        )
    if np.size(values) == 2 and _DECIMAL_COMMA.fullmatch(text):
        first, second = text.split(",")
        warn(
            f"`{name}` {text!r} was read as two values, {first} and {second}; for one, write "
            f"{first}.{second}",
            UserWarning,
        )
    return values


def check_system(system: Any) -> None:
    if system not in ("si", "us"):
        raise InputError(f"`units` = {system!r} is unknown; use 'si' or 'us'")


def _is_bare(text: str) -> bool:
    return not re.search(r"[^\d\s.,:eE+-]", text)


def warn_of_bare_numbers(options: Mapping[str, Any]) -> None:
    """US units are for the output alone."""
    for name, text in options.items() if options.get("units") == "us" else ():
        own = QUANTITIES.get(name)
        if own and own.si not in (own.us, "rad") and isinstance(text, str) and _is_bare(text):
            warn(
                f"`{name}` {text} has no unit, so it is in {own.si}, since `units` is for the output; for "
                f"{own.us}, write '{text} {own.us}'",
                UserWarning,
            )


def read_state(options: Mapping[str, Any], read: Callable[[str, str], Any] = units.value) -> dict[str, Any]:
    """The two inputs of a state, in SI and in the order of the options."""
    given = {name: text for name, text in options.items() if name in inputs.STATE and text is not None}
    if len(given) != 2:
        raise InputError(f"give exactly two of {', '.join(f'`{name}`' for name in inputs.STATE)}")
    return {name: read_option(name, text, read) for name, text in given.items()}


def available(source: object, names: tuple[str, ...]) -> dict[str, Any]:
    """These attributes of a State or a Stream, less any that its model lacks."""
    values = {}
    for name in names:
        try:
            values[name] = getattr(source, name)
        except MissingPropertyError:
            continue
    return values


def properties(state: State) -> dict[str, Any]:
    return available(state, (*STATE, *(HOT_TRANSPORT if state.gas.reacts else ())))


def composition(state: State) -> dict[str, Any]:
    """Mole fractions, for a gas of more than one species."""
    fractions = state.mole_fractions
    return dict(fractions) if len(fractions) > 1 else {}


def is_number(value: Any) -> bool:
    return value is not None and bool(np.isfinite(value))
