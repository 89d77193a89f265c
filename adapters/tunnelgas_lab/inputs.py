"""What each machine and each chart takes, named as `tunnelgas.facility` names it. This imports nothing."""

STATE = ("T", "rho", "p", "s", "h", "u")
MODELS = ("cone", "deflection", "nose_radius", "wall_T", "wall_x", "turbulent", "noncatalytic", "radiation")
RATES = ("vibration", "rate_factor", "relaxation_time")
NOZZLE = ("frozen", "finite_rate", "nozzle", "throat_diameter", "half_angle", *RATES)
DRIVER = ("driver", "driver_T", "driver_p", "throat", "compression_ratio", "burst_p", "detonation")
TARGETS = ("mach", "area_ratio", "pitot", "p")


def _names(text: str, *more: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*text.split(), *more]))


# In a sweep, the first varies fastest.
MACHINES = {
    "tunnel": _names(
        "mach area_ratio pitot p p0 T0 h0 unit_reynolds altitude velocity subsonic", *NOZZLE, *MODELS
    ),
    "shock": _names("velocity mach deflection angle", *STATE, "strong", "frozen", *MODELS),
    "shock-tube": _names(
        "velocity mach driver_p T p driver_T supply_p area_ratio pitot nozzle_mach reflected_T reflected_p",
        *(*DRIVER, "tailored", "interface", *NOZZLE, *MODELS),
    ),
    "expansion-tube": _names(
        "velocity mach second_velocity T p accelerator accelerator_T accelerator_p area_ratio length",
        *(
            *DRIVER,
            "secondary",
            "secondary_T",
            "secondary_p",
            "secondary_velocity",
            "interface",
            "frozen",
            *MODELS,
        ),
    ),
    "detonation": ("T", "p"),
}
# What holds for a whole log
FOR_LOGS = ("mach", "area_ratio", "T", *NOZZLE, *MODELS)
# Of each group, a flag takes the place of all that a facility's file gives.
ALTERNATIVES = {
    "tunnel": (TARGETS, ("T0", "h0"), ("p0", "unit_reynolds")),
    "shock": (("velocity", "mach"), ("deflection", "angle")),
    "shock-tube": (
        ("velocity", "mach"),
        ("area_ratio", "pitot", "nozzle_mach"),
        ("compression_ratio", "burst_p"),
    ),
    "expansion-tube": (("velocity", "mach"), ("compression_ratio", "burst_p")),
    "reduce": (("mach", "area_ratio"),),
}

GASES = ("driver", "accelerator", "secondary")
SWITCHES = _names("subsonic strong frozen finite_rate tailored turbulent noncatalytic radiation")
CHOICES = {
    "vibration": ("separate", "shared", "equilibrium"),
    "detonation": ("forward", "backward"),
    "interface": ("equilibrium", "gas", "shock"),
}
MEANINGS = {
    "T": "temperature",
    "p": "static pressure",
    "rho": "density",
    "h": "enthalpy",
    "s": "entropy",
    "u": "internal energy",
    "p0": "reservoir pressure",
    "T0": "reservoir temperature, or 'coldest' that does not condense",
    "h0": "total enthalpy, above the gas at 298.15 K",
    "mach": "of the stream",
    "velocity": "of the stream, or of the flight",
    "area_ratio": "a nozzle's exit over its throat or inlet",
    "pitot": "measured pitot pressure",
    "nozzle_mach": "Mach number at a nozzle's exit",
    "unit_reynolds": "finds p0",
    "altitude": "with a Mach number or velocity, finds the reservoir that duplicates a flight",
    "subsonic": "take the area ratio's subsonic solution",
    "deflection": "of a wedge, such as 10deg; in a tunnel, a negative one expands",
    "angle": "of an oblique shock, such as 30deg",
    "strong": "take the deflection's strong solution",
    "frozen": "the composition freezes at the throat; with no throat, ahead of the wave",
    "finite_rate": "the nozzle freezes at finite rates",
    "nozzle": "a contour, with the columns x and diameter",
    "throat_diameter": "for the mass flow, and for a cone at finite rates",
    "half_angle": "of that cone, such as 7deg",
    "vibration": "the molecules' Tv, at finite rates",
    "rate_factor": "multiplies every rate",
    "relaxation_time": "at 1 atm, of a gas that does not react",
    "cone": "a sharp cone's half-angle, such as 15deg",
    "nose_radius": "for the shock standoff and the heating",
    "wall_T": "wall temperature, for the heating",
    "wall_x": "for the heating at this distance along the cone, or else a plate",
    "turbulent": "the layer there is turbulent",
    "noncatalytic": "the nose recombines nothing",
    "radiation": "add the nose's radiative heating",
    "driver": "the driver gas",
    "driver_T": "driver temperature",
    "driver_p": "driver pressure",
    "throat": "a wide driver's throat, in area over the driven tube",
    "compression_ratio": "of a free piston, whose fill the driver then is",
    "burst_p": "the same, by the diaphragm's burst pressure",
    "detonation": "the driver detonates, towards the diaphragm or from it",
    "tailored": "find the driver that tailors the interface",
    "interface": "'equilibrium' in a shock tube; in an expansion tube, what the test gas moves with",
    "supply_p": "measured nozzle supply pressure, reached isentropically",
    "reflected_T": "with the reflected pressure, finds the fill and the shock speed",
    "reflected_p": "pressure behind the reflected shock",
    "accelerator": "the gas in the acceleration tube",
    "accelerator_T": "its temperature",
    "accelerator_p": "its pressure",
    "second_velocity": "measured speed of the shock in it",
    "length": "of the acceleration tube, for the test time; in a chart, of the driven tube",
    "driver_length": "for the x-t diagram",
    "secondary": "a secondary driver's gas",
    "secondary_T": "its temperature",
    "secondary_p": "its pressure",
    "secondary_velocity": "measured speed of the shock in it",
}
_IN_TUBES = {
    "T": "the fill's temperature",
    "p": "the fill's pressure",
    "mach": "of the incident shock",
    "velocity": "of the incident shock; any driver is then fitted to it",
}


def meaning(name: str, machine: str) -> str:
    is_tube = machine.endswith("tube") or machine == "detonation" or (machine, name) == ("reduce", "T")
    return (MEANINGS | _IN_TUBES if is_tube else MEANINGS)[name]


_FAMILIES = ("z", "isentropic-exponent", "pressure", "enthalpy", "entropy", "sound-speed")
# By chart, what it takes. R: marks an input that is a range, low:high.
CHARTS = {
    "properties": "R:T p",
    "cp": "R:T",
    "tunnel": "R:mach p0 T0",
    "condensation": "T0",
    "mollier": "R:T",
    "composition": "R:T rho p",
    **dict.fromkeys(_FAMILIES, "R:T"),
    "transport": "R:T p",
    "nozzle": "p0 T0 h0 mach area_ratio nozzle throat_diameter half_angle " + " ".join(RATES),
    "shock-polar": "T p mach velocity",
    "x-t": "T p mach velocity length driver_length " + " ".join(DRIVER[:4]),
}
FORMATS = ("cantera", "chemkin", "coolprop", "openfoam", "eilmer", "su2")
