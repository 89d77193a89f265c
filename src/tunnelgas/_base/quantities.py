"""Every quantity and option that is read or shown: its label, units, meaning and valid range.

The checks in Python, the docstrings, the flags, the page's fields and the tables' headings all come from
here. It imports nothing heavy, so that the command's help is quick.
"""

import math
from typing import Literal, NamedTuple


class Units(NamedTuple):
    si: str
    us: str


class Range(NamedTuple):
    """The values that an input may have. Infinity and NaN are never among them."""

    words: str  # which follow "must be"
    low: float = -math.inf
    high: float = math.inf
    includes_low: bool = False
    includes_high: bool = False


FINITE = Range("finite")
POSITIVE = Range("finite and above 0", 0)
NOT_NEGATIVE = Range("0 or more, and finite", 0, includes_low=True)
FRACTION = Range("above 0 and at most 1", 0, 1, includes_high=True)
ACUTE = Range("above 0 and below pi/2 rad", 0, math.pi / 2)

PLAIN = Units("", "")
KELVIN, PASCAL, SPEED = Units("K", "degR"), Units("Pa", "psia"), Units("m/s", "ft/s")
ENERGY, CAPACITY = Units("J/kg", "Btu/lbm"), Units("J/kg/K", "Btu/lbm/degR")
LONG, SHORT, ANGLE, TIME = Units("m", "ft"), Units("m", "in"), Units("rad", "deg"), Units("s", "s")
HEAT_FLUX, CONDUCTIVITY = Units("W/m2", "Btu/ft2/s"), Units("W/m/K", "Btu/ft/s/degR")
DIFFUSIVITY = Units("m2/s", "ft2/s")


class Quantity(NamedTuple):
    """A number. Its `label` heads it in a table, and its `meaning` explains it where that is too short."""

    label: str
    units: Units = PLAIN
    valid: Range = FINITE
    meaning: str = ""
    words: tuple[str, ...] = ()  # that it takes in place of a number

    @property
    def si(self) -> str:
        return self.units.si

    def unit(self, system: str) -> str:
        return self.units.us if system == "us" else self.units.si

    def heading(self, name: str, system: str) -> str:
        return f"{name} [{self.unit(system)}]" if self.si else name


class Option(NamedTuple):
    """An input that is no number."""

    kind: Literal["switch", "choice", "gas", "contour", "text", "list", "python"]  # the last has no flag
    meaning: str
    choices: tuple[str, ...] = ()
    chosen: bool = False  # a switch that the library sets if it is left out, so that off is not absent


def sentence(meaning: str, unit: str = "") -> str:
    """A meaning as `help()` has it, with the unit after its first clause."""
    head, mark, tail = meaning.partition("; ")
    return f"{head[0].upper()}{head[1:]}{f' [{unit}]' if unit else ''}{mark}{tail}."


STATE_PROPERTIES = {
    "T": Quantity("temperature", KELVIN, POSITIVE),
    "p": Quantity("pressure", PASCAL, POSITIVE, "the static pressure"),
    "rho": Quantity("density", Units("kg/m3", "slug/ft3"), POSITIVE),
    "h": Quantity("enthalpy", ENERGY),
    "u": Quantity("internal energy", ENERGY),
    "s": Quantity("entropy", CAPACITY),
    "cp": Quantity("heat capacity at constant p", CAPACITY),
    "cv": Quantity("heat capacity at constant v", CAPACITY),
    "gamma": Quantity("cp/cv"),
    "gamma_s": Quantity("isentropic exponent"),
    "a": Quantity("sound speed", SPEED, POSITIVE),
    "a_frozen": Quantity("frozen sound speed", SPEED),
    "Z": Quantity("compressibility factor"),
    "mu": Quantity("viscosity", Units("Pa s", "slug/ft/s")),
    "k": Quantity("thermal conductivity", CONDUCTIVITY),
    "Pr": Quantity("Prandtl number"),
    "nu": Quantity("kinematic viscosity", DIFFUSIVITY),
    "alpha": Quantity("thermal diffusivity", DIFFUSIVITY),
}
HOT_PROPERTIES = {  # of a reacting gas
    "k_frozen": Quantity("frozen conductivity", CONDUCTIVITY),
    "electrical_conductivity": Quantity("electrical conductivity", Units("S/m", "S/m")),
}
_OF_TUNNELS = {
    "velocity": Quantity("velocity", SPEED, NOT_NEGATIVE, "the free stream's velocity"),
    "mach": Quantity("Mach number", PLAIN, NOT_NEGATIVE, "the free stream's Mach number"),
    "dynamic_pressure": Quantity(
        "dynamic pressure",
        PASCAL,
        POSITIVE,
        "the free stream's dynamic pressure, from which the reservoir's pressure is found",
    ),
    "unit_reynolds": Quantity(
        "unit Reynolds number",
        Units("1/m", "1/ft"),
        POSITIVE,
        "the free stream's Reynolds number per length, from which the reservoir's pressure is found",
    ),
    "p0": Quantity("reservoir pressure", PASCAL, POSITIVE),
    "T0": Quantity("reservoir temperature", KELVIN, POSITIVE),
    "pitot": Quantity("pitot pressure", PASCAL, POSITIVE, "the pitot pressure in the free stream"),
    "altitude": Quantity(
        "altitude", LONG, FINITE, "the altitude of a flight to duplicate, in the 1976 standard atmosphere"
    ),
    "area_ratio": Quantity("area ratio A/A*", PLAIN, POSITIVE, "the free stream's area over the throat's"),
    "mass_flux": Quantity("mass flux at the throat", Units("kg/m2/s", "slug/ft2/s")),
    "density_ratio": Quantity("shock density ratio", meaning="the density behind the shock over that ahead"),
    "flight_density_ratio": Quantity(
        "flight's density ratio", meaning="the density ratio of a normal shock in flight"
    ),
    "effective_gamma": Quantity(
        "effective gamma", meaning="the constant gamma that would give this density ratio at this Mach number"
    ),
    "condensation_margin": Quantity(
        "margin to condensation", KELVIN, meaning="the free stream's temperature less its dew point"
    ),
    "saturation_mach": Quantity("Mach number at saturation"),
    "Tv": Quantity("vibrational temperature", KELVIN),
    "air_mach": Quantity(
        "equivalent Mach number in air", meaning="air's Mach number, by transonic similarity"
    ),
    "pressure_coefficient_factor": Quantity(
        "factor on Cp, for air", meaning="air's pressure coefficients over this gas's, by the same rule"
    ),
    "flight_T": Quantity("flight's temperature", KELVIN, POSITIVE, "the atmosphere's temperature"),
    "flight_p": Quantity("flight's pressure", PASCAL, POSITIVE, "the atmosphere's pressure"),
}
_OF_NOZZLES = {
    "nozzle_mach": Quantity(
        "nozzle's Mach number", PLAIN, NOT_NEGATIVE, "the Mach number at a nozzle's exit"
    ),
    "throat_diameter": Quantity(
        "throat diameter",
        SHORT,
        POSITIVE,
        "the diameter of the nozzle's throat, for its mass flow; without it, finite rates assume 25 mm",
    ),
    "half_angle": Quantity(
        "nozzle's half-angle",
        ANGLE,
        ACUTE,
        "the half-angle of a conical nozzle, for a flow at finite rates; by default 7 degrees",
    ),
    "nozzle_wall_T": Quantity(
        "nozzle's wall temperature",
        KELVIN,
        POSITIVE,
        "the temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour; or "
        "'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K",
        ("auto", "adiabatic", "none"),
    ),
    "rate_factor": Quantity(
        "rate factor", PLAIN, NOT_NEGATIVE, "a factor on every rate of reaction and relaxation"
    ),
    "relaxation_time": Quantity(
        "relaxation time",
        TIME,
        POSITIVE,
        "the vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4",
    ),
}
_OF_NOZZLE_WALLS = {
    "exit_diameter": Quantity(
        "exit diameter", SHORT, POSITIVE, "the diameter of a round nozzle's exit, as built"
    ),
    "exit_height": Quantity("exit height", SHORT, POSITIVE, "the height of a planar nozzle's exit, as built"),
    "throat_height": Quantity("throat height", SHORT, POSITIVE),
    "throat_curvature": Quantity(
        "throat's radius of curvature",
        PLAIN,
        NOT_NEGATIVE,
        "the wall's radius of curvature at the throat, in throat radii; 0 gives the shortest nozzle",
    ),
    "wall_angle": Quantity("steepest wall angle", ANGLE, ACUTE),
    "nozzle_length": Quantity("length from the throat", SHORT, POSITIVE),
    "core_diameter": Quantity("uniform core's diameter", SHORT),
    "core_height": Quantity("uniform core's height", SHORT),
    "displacement_thickness": Quantity("exit's displacement thickness", SHORT),
    "mass_flow_error": Quantity("error in the mass flow"),
    "resolution": Quantity(
        "wall's resolution",
        SHORT,
        NOT_NEGATIVE,
        "the step to which the wall's radius was rounded; by default it is found from the digits",
    ),
}
_OF_TEST_ARTICLES = {
    "angle": Quantity("wave angle", ANGLE, FINITE, "an oblique shock's angle to the oncoming flow"),
    "deflection": Quantity(
        "deflection", ANGLE, FINITE, "the angle by which a wedge turns the flow; a negative one expands it"
    ),
    "cone": Quantity(
        "cone half-angle",
        ANGLE,
        NOT_NEGATIVE,
        "the half-angle of a sharp cone in the stream, or of a capsule's",
    ),
    "cone_shock_angle": Quantity("cone's shock angle", ANGLE),
    "nose_radius": Quantity(
        "nose radius", SHORT, POSITIVE, "the radius of a spherical nose, for its shock standoff and heating"
    ),
    "base_radius": Quantity(
        "base radius",
        SHORT,
        POSITIVE,
        "the greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment",
    ),
    "shoulder_radius": Quantity(
        "shoulder radius",
        SHORT,
        NOT_NEGATIVE,
        "the radius that rounds the capsule's rim; by default it is sharp",
    ),
    "drag_coefficient": Quantity(
        "drag coefficient",
        meaning="the capsule's forebody drag, over the dynamic pressure and the base's area",
    ),
    "flight_drag_coefficient": Quantity("flight's drag coefficient", meaning="the capsule's in flight"),
    "flight_standoff": Quantity(
        "flight's shock standoff", SHORT, meaning="the standoff in flight, on a capsule of the model's size"
    ),
    "wall_T": Quantity(
        "wall temperature", KELVIN, POSITIVE, "the temperature of the test article's wall, for its heating"
    ),
    "wall_x": Quantity(
        "distance along the wall",
        SHORT,
        POSITIVE,
        "the distance from the tip of the cone, or else of a plate, at which the heating is wanted",
    ),
    "heat_flux": Quantity(
        "stagnation heat flux", HEAT_FLUX, meaning="the convective heat flux into the nose"
    ),
    "standoff": Quantity("shock standoff", SHORT, meaning="the shock's distance ahead of the nose"),
}
_OF_TUBES = {
    "driver_T": Quantity("driver temperature", KELVIN, POSITIVE),
    "driver_p": Quantity("driver pressure", PASCAL, POSITIVE),
    "throat": Quantity(
        "throat's area ratio",
        PLAIN,
        FRACTION,
        "for a driver that is wider than the driven tube, the area of its throat over the tube's",
    ),
    "burst_p": Quantity(
        "burst pressure", PASCAL, POSITIVE, "the pressure to which a free piston compresses the driver's fill"
    ),
    "supply_p": Quantity(
        "supply pressure",
        PASCAL,
        POSITIVE,
        "the measured pressure that feeds the nozzle, which the reflected gas reaches at constant entropy",
    ),
    "reflected_T": Quantity(
        "reflected temperature", KELVIN, POSITIVE, "the temperature wanted behind the reflected shock"
    ),
    "reflected_p": Quantity(
        "reflected pressure", PASCAL, POSITIVE, "the pressure wanted behind the reflected shock"
    ),
    "accelerator_T": Quantity("accelerator temperature", KELVIN, POSITIVE),
    "accelerator_p": Quantity("accelerator pressure", PASCAL, POSITIVE),
    "second_velocity": Quantity(
        "second shock speed", SPEED, POSITIVE, "the measured speed of the shock in the acceleration tube"
    ),
    "secondary_T": Quantity("secondary driver's temperature", KELVIN, POSITIVE),
    "secondary_p": Quantity("secondary driver's pressure", PASCAL, POSITIVE),
    "secondary_velocity": Quantity(
        "secondary driver's shock speed",
        SPEED,
        POSITIVE,
        "the measured speed of the shock in the secondary driver",
    ),
    "length": Quantity("length", LONG, POSITIVE, "the driven tube's length"),
    "driver_length": Quantity("driver length", LONG, POSITIVE),
    "shock_speed": Quantity("incident shock speed", SPEED),
    "shock_mach": Quantity("incident shock Mach number"),
    "reflected_speed": Quantity("reflected shock speed", SPEED),
    "total_enthalpy": Quantity("total enthalpy", ENERGY),
    "h0": Quantity(
        "total enthalpy above 298.15 K",
        ENERGY,
        meaning="the total enthalpy, counted from the ideal gas at 298.15 K",
    ),
    "tailoring_ratio": Quantity(
        "tailoring ratio (1 if tailored)",
        meaning="the pressure at which the reflected shock would stop the driver gas, over that at which it "
        "stops the test gas; 1 if the interface is tailored, and more if it is over-tailored",
    ),
}
_OF_TANKS_AND_DUCTS = {
    "volume": Quantity("volume", Units("m3", "ft3"), POSITIVE, "the tank's volume"),
    "until": Quantity("final pressure", PASCAL, POSITIVE, "the tank's pressure at which the run ends"),
    "run_time": Quantity("run time", TIME),
    "mass_used": Quantity("mass used", Units("kg", "lbm"), meaning="the mass that has left the tank"),
    "discharge_coefficient": Quantity(
        "discharge coefficient",
        PLAIN,
        FRACTION,
        "the throat's mass flow over that of an ideal throat; 1 by default",
    ),
    "heater_power": Quantity(
        "heater power",
        Units("W", "Btu/s"),
        meaning="the greatest power that the heater gives the gas during the run",
    ),
    "friction": Quantity(
        "friction f L/D",
        PLAIN,
        NOT_NEGATIVE,
        "Darcy's friction factor times the duct's length over its diameter",
    ),
    "heat": Quantity("heat added", ENERGY, FINITE, "the heat added to the flow; a negative one cools it"),
    "shock_area_ratio": Quantity(
        "area ratio at the shock",
        meaning="the area over the throat's where a normal shock stands in the nozzle",
    ),
}
_OTHER_RESULTS = {
    "p_over_p0": Quantity("p/p0", meaning="the free stream's pressure over its stagnation pressure"),
    "T_over_T0": Quantity("T/T0", meaning="the free stream's temperature over its stagnation temperature"),
    "pressure_ratio": Quantity("p2/p1", meaning="the pressure behind the shock over that ahead"),
    "temperature_ratio": Quantity("T2/T1", meaning="the temperature behind the shock over that ahead"),
    "total_pressure_ratio": Quantity(
        "pt2/pt1", meaning="the stagnation pressure behind the shock over that ahead"
    ),
    "compression_ratio": Quantity(
        "compression ratio", PLAIN, POSITIVE, "the ratio by which a free piston compresses the driver's fill"
    ),
    "flight_speed": Quantity(
        "flight-equivalent speed", SPEED, meaning="the speed whose kinetic energy is h0, that is sqrt(2 h0)"
    ),
    "second_shock_speed": Quantity("second shock speed", SPEED),
    "secondary_shock_speed": Quantity("secondary driver's shock speed", SPEED),
    "radiative_flux": Quantity("radiative heat flux", HEAT_FLUX),
    "cone_heat_flux": Quantity("heat flux on the cone", HEAT_FLUX),
    "plate_heat_flux": Quantity("heat flux on the plate", HEAT_FLUX),
    "laminar_heat_flux": Quantity(
        "heat flux if laminar", HEAT_FLUX, meaning="the flux on the cone, or else the plate, if laminar"
    ),
    "turbulent_heat_flux": Quantity(
        "heat flux if turbulent",
        HEAT_FLUX,
        meaning="the flux there if turbulent; NaN below a Reynolds number of 1e5, where no layer is",
    ),
    "frozen_standoff": Quantity(
        "frozen standoff", SHORT, meaning="the standoff if the gas had no time to react"
    ),
    "wedge_shock_angle": Quantity("wedge's shock angle", ANGLE),
    "test_time": Quantity("test time", TIME),
    "drainage_time": Quantity(
        "drainage time", TIME, meaning="the time in which the reflected gas would drain through the throat"
    ),
    "mass_flow": Quantity("mass flow", Units("kg/s", "lbm/s")),
}
_OF_FILES = {
    "purity": Quantity("purity", PLAIN, FRACTION, "the heavy gas's mole fraction, the rest being air"),
    "air_fraction": Quantity("air's mass fraction", PLAIN, NOT_NEGATIVE, "air's share of the mass"),
    "sound_T": Quantity("sound speed's T", KELVIN, POSITIVE, "the temperature of a measured sound speed"),
    "sound_p": Quantity("sound speed's p", PASCAL, POSITIVE, "the pressure of a measured sound speed"),
    "pitot_ratio": Quantity("pt2/pt1", PLAIN, POSITIVE),
    "p_ratio": Quantity("p/p0", PLAIN, POSITIVE),
    "barometer": Quantity(
        "barometer", PASCAL, POSITIVE, "the air's pressure, from which a log's gauge pressures count"
    ),
    "spacing": Quantity(
        "spacing",
        LONG,
        POSITIVE,
        "the distance between the gauges whose arrival times the log has; one value, or one for each gap",
    ),
    "attenuation": Quantity(
        "shock attenuation",
        Units("1/m", "1/ft"),
        meaning="the share of its speed that the shock loses per length, at the last gauge",
    ),
    "time": Quantity("time", TIME),
    "x": Quantity("x", LONG),
    "diameter": Quantity("diameter", SHORT, POSITIVE),
    "radius": Quantity("radius", SHORT, POSITIVE),
    "height": Quantity("height", SHORT, POSITIVE),
    "width": Quantity("width", SHORT, POSITIVE, "the distance between a planar nozzle's side walls"),
    "area": Quantity("area", Units("m2", "in2"), POSITIVE),
    "molar_mass": Quantity(
        "molar mass", Units("kg/mol", "kg/mol"), POSITIVE, "a perfect gas's molar mass; by default air's"
    ),
}
_OF_FLOW_FUNCTIONS = {
    "wall_temperature": Quantity("wall temperature", KELVIN, POSITIVE, words=("auto", "adiabatic", "none")),
    "turn": Quantity("turn", ANGLE, NOT_NEGATIVE),
    "ratio": Quantity("ratio"),
    "velocity_ratio": Quantity("velocity ratio"),
    "pressure_coefficient": Quantity("pressure coefficient"),
}
# Tables show them in this order.
QUANTITIES = {
    **STATE_PROPERTIES,
    **HOT_PROPERTIES,
    **_OF_TUNNELS,
    **_OF_NOZZLES,
    **_OF_NOZZLE_WALLS,
    **_OF_TEST_ARTICLES,
    **_OF_TUBES,
    **_OF_TANKS_AND_DUCTS,
    **_OTHER_RESULTS,
    **_OF_FILES,
    **_OF_FLOW_FUNCTIONS,
}

OPTIONS = {
    "gas": Option("gas", "the test gas"),
    "driven": Option("gas", "the gas that fills the driven tube"),
    "driver": Option("gas", "the driver gas"),
    "accelerator": Option("gas", "the gas in the acceleration tube"),
    "secondary": Option("gas", "the gas of a secondary driver, between the driver and the test gas"),
    "flight": Option(
        "gas",
        "the atmosphere that is entered, or the flight through it; by default the Earth's at the altitude",
    ),
    "state": Option("gas", "the gas at rest before the run"),
    "process": Option(
        "choice",
        "whether the tank's gas cools as it expands, or its walls keep it at its temperature",
        ("adiabatic", "isothermal"),
    ),
    "equivalent_in_air": Option(
        "switch",
        "add the Mach number, and the factor on pressure coefficients, of the similar transonic flow in air",
    ),
    "into": Option("python", "the gas that the test gas becomes behind the shock, such as one that reacts"),
    "subsonic": Option("switch", "take the area ratio's subsonic solution, ahead of the throat"),
    "strong": Option("switch", "take the steeper of the two shocks that give the deflection"),
    "frozen": Option("switch", "freeze the composition at the nozzle's throat"),
    "finite_rate": Option(
        "switch",
        "follow reactions and vibration through the nozzle at their finite rates; by default that is done "
        "in a contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium",
        chosen=True,
    ),
    "nozzle": Option(
        "contour", "the nozzle's contour; the free stream is at its exit, unless a target is given"
    ),
    "vibration": Option(
        "choice",
        "at finite rates, whether each molecule has its own vibrational temperature (the default), they "
        "share one, or vibration stays in equilibrium",
        ("separate", "shared", "equilibrium"),
    ),
    "enthalpy_profile": Option(
        "choice",
        "how the enthalpy varies with the speed across a nozzle's boundary layer; quadratic by default, and "
        "crocco is the other bound",
        ("quadratic", "crocco"),
    ),
    "turbulent": Option(
        "switch",
        "take the boundary layer on the cone or the plate as turbulent, or as laminar; by default its "
        "Reynolds number decides",
        chosen=True,
    ),
    "noncatalytic": Option("switch", "the nose's wall recombines no atoms"),
    "radiation": Option("switch", "add the radiative heating of the nose"),
    "detonation": Option(
        "choice",
        "the driver's fill detonates, towards the diaphragm (forward) or away from it (backward)",
        ("forward", "backward"),
    ),
    "tailored": Option(
        "switch",
        "tailor the interface, by finding what is left out: the fill's pressure, the driver's temperature or "
        "the shock's speed",
    ),
    "interface": Option(
        "choice",
        "let the waves between an untailored interface and the end wall die out before the nozzle is fed",
        ("equilibrium",),
    ),
    # How a gas is made from its text
    "basis": Option(
        "choice",
        "whether fractions count mass or moles; a mixture needs it, and a Cantera file's composition is by "
        "moles without it",
        ("mass", "mole"),
    ),
    "reacting": Option("switch", "the mixture burns, dissociates and ionizes, in equilibrium"),
    "phase": Option("text", "the phase of a Cantera file; by default its first"),
    "composition": Option("text", "the composition of a Cantera file's gas, such as CH4:1,O2:2"),
    "equilibrium": Option("switch", "a Cantera file's gas is in chemical equilibrium"),
    **{
        f"{gas}_{option}": Option("text", f"the {option} of the {gas} gas, if that is a Cantera file")
        for gas in ("driver", "accelerator", "secondary", "flight")
        for option in ("composition", "phase")
    },
    # How a log or a contour is read
    "planar": Option("switch", "the contour is a planar nozzle's, so that its y is a half-height"),
    "round": Option("switch", "the contour is a round nozzle's, so that its y is a radius"),
    "contour_unit": Option(
        "text",
        "the length of one unit of a contour whose file does not say or is wrong, such as mm, or 10mm for a "
        "wall in throat radii",
    ),
    "using": Option(
        "list",
        "what to reduce by (pitot, p, mach or area_ratio), a column's name, or both, as in pitot=PT7",
    ),
    "decimal": Option("choice", "the log's decimal mark, if it is ambiguous", (".", ",")),
    "encoding": Option("text", "the log's encoding, such as cp1251, if it is not Unicode"),
    "sheet": Option("text", "the worksheet, if several hold a log"),
    "column_unit": Option("list", "the unit of a column that names none, such as p0=psia"),
    # How a gas is exported
    "tolerance": Option("text", "the error allowed in interpolating an Eilmer or SU2 table; 0.2% by default"),
    "real": Option("switch", "give OpenFOAM the Peng-Robinson equation, in place of the perfect gas"),
    "force": Option("switch", "replace files that are already there and differ"),
    # How a nozzle is written
    "survey": Option("switch", "tabulate the survey across the flow, in place of the wall"),
    "cells": Option("text", "a mesh's cells along and across; 200x40 by default, or 200x80 with a layer"),
    # What is shown
    "uncertainty": Option("list", "an input's standard uncertainty, such as p0=0.5% or T0=3K"),
    "columns": Option("text", "the columns of a table to keep, such as mach,free_stream_*"),
    "units": Option(
        "choice",
        "the units of the output, si by default; with us, each input needs its own unit",
        ("si", "us"),
    ),
}

# The results that are words, or yes or no, each with its label and its meaning
WORDS = {
    "test_time_limit": (
        "test time ended by",
        'what ends the test: a wave from the "contact" surface, the "head" or the "tail" of the driver\'s '
        'expansion, or "drainage"',
    ),
    "nozzle_size": (
        "nozzle's size",
        'whether the cone of a flow at finite rates was "given" or "assumed"; or only one size, as in '
        '"throat assumed" and "angle assumed"',
    ),
    "method": (
        "method",
        'how a nozzle\'s flow was found: by "characteristics", or by the "Euler" equations if it has a shock',
    ),
    "boundary_layer": (
        "boundary layer",
        'that on a nozzle\'s wall: "turbulent", "turbulent, adiabatic" or "none"',
    ),
    "regime": ("regime", '"subsonic", "shock" in the nozzle, "separated", "overexpanded" or "underexpanded"'),
    "turbulent": (
        "turbulent layer",
        "whether the boundary layer on the cone, or else the plate, is turbulent",
    ),
    "plate_turbulent": ("turbulent layer on the plate", "whether that on the wedge is, beside a cone"),
}
