"""Everything that the command reads or prints, with its label and units."""

import re
import warnings
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from tunnelgas import InputError, MissingPropertyError, State

from . import units
from .mistakes import RadiansWarning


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
    "area_ratio": Quantity("area ratio"),
    "mass_flux": Quantity("mass flux at the throat", "kg/m2/s", "slug/ft2/s"),
    "density_ratio": Quantity("shock density ratio"),
    "effective_gamma": Quantity("effective gamma"),
    "condensation_margin": Quantity("margin to condensation", *_TEMPERATURE),
    "saturation_mach": Quantity("Mach number at saturation"),
    "angle": Quantity("wave angle", "rad", "deg"),
    "angle_deg": Quantity("wave angle", "deg", "deg"),
    "deflection": Quantity("deflection", "rad", "deg"),
    "deflection_deg": Quantity("deflection", "deg", "deg"),
    "cone": Quantity("cone half-angle", "rad", "deg"),
    "cone_deg": Quantity("cone half-angle", "deg", "deg"),
    "cone_shock_angle": Quantity("cone's shock angle", "rad", "deg"),
    "cone_shock_angle_deg": Quantity("cone's shock angle", "deg", "deg"),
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
    "total_enthalpy": Quantity("total enthalpy above the driven gas's", *_ENERGY),
    "tailoring_ratio": Quantity("tailoring ratio (1 if tailored)"),
}


def with_degrees(values: Mapping[str, Any], system: str) -> dict[str, Any]:
    """In SI, each angle is followed by the same in degrees."""
    both = {}
    for name, value in values.items():
        both[name] = value
        if system == "si" and f"{name}_deg" in QUANTITIES:
            both[f"{name}_deg"] = np.degrees(value) if np.asarray(value).dtype.kind == "f" else value
    return both


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def read_option(name: str, text: str, read: Callable[[str, str], Any] = units.value) -> Any:
    try:
        values = read(text, QUANTITIES[name].si)
    except InputError as error:
        raise InputError(f"{flag(name)}: {error}") from None
    if QUANTITIES[name].si == "rad" and np.any(values) and not re.search(r"[^\d\s.,:eE+-]", text):
        degrees = f"{np.degrees(np.max(values)):.3g} degrees"
        message = (
            f"{flag(name)} {text} has no unit, so it is in radians ({degrees}); for degrees, write {text}deg"
        )
        warnings.warn(message, RadiansWarning, stacklevel=1)
    return values


def read_chosen(
    options: Mapping[str, str | None], count: int, read: Callable[[str, str], Any] = units.value
) -> dict[str, Any]:
    """The options that were given, in SI. They must be `count` in number."""
    given = {name: text for name, text in options.items() if text is not None}
    if len(given) != count:
        raise InputError(f"give exactly {('one', 'two')[count - 1]} of {', '.join(map(flag, options))}")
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


def composition(state: State) -> dict[str, Any]:
    """Mole fractions, for a gas of more than one species."""
    fractions = state.mole_fractions
    return dict(fractions) if len(fractions) > 1 else {}


def is_number(value: Any) -> bool:
    return value is not None and bool(np.isfinite(value))
