"""What each command and each chart takes, from the library's declarations. This imports nothing heavy."""

from tunnelgas._backend import (
    DRIVER,
    NOZZLE,
    OPTIONS,
    RATES,
    STATE,
    TEST_ARTICLE,
    Machine,
    Names,
    OneOf,
    machines,
)

GAS_OPTIONS = ("basis", "reacting", "phase", "composition", "equilibrium", "molar_mass")
READING = ("using", "decimal", "encoding", "sheet", "column_unit", "barometer", "spacing")
OF_CONTOURS = ("round", "planar", "width", "contour_unit")
GASES = ("driver", "accelerator", "secondary", "flight")
FORMATS = ("cantera", "chemkin", "coolprop", "openfoam", "eilmer", "su2", "c", "fortran", "rgp")


def kind_of(name: str) -> str:
    return OPTIONS[name].kind if name in OPTIONS else "number"


def typed_inputs(machine: Machine) -> Names:
    """Those that have a flag."""
    return tuple(name for name in machine.inputs if kind_of(name) != "python")


def of_contours(machine: Machine) -> Names:
    return OF_CONTOURS if "nozzle" in machine.inputs else ()


def of_other_gases(machine: Machine) -> Names:
    """The options with which a driver and its like are read from a Cantera file."""
    return tuple(
        f"{gas}_{option}" for gas in GASES if gas in machine.inputs for option in ("composition", "phase")
    )


COMMANDS = {machine.name.replace("_", "-"): machine for machine in machines.COMMANDS}

STATES = Machine("state", "Every property of a gas, at the state that two inputs fix.", "gas", STATE)
# What holds for a whole log
FOR_LOGS = ("mach", "area_ratio", "T", *NOZZLE, *TEST_ARTICLE, "accelerator", "accelerator_T", "interface")
REDUCE = Machine(
    "reduce",
    "Add the conditions to each run in a log.",
    "gas",
    (*FOR_LOGS, *OF_CONTOURS, *READING, *GAS_OPTIONS, "uncertainty", "columns", "units"),
    (OneOf(("mach", "area_ratio")), machines.Excludes(("frozen",), ("finite_rate",))),
    {
        "T": "the fill's temperature, for a log of shots that has no column of it",
        "mach": "the free stream's Mach number in every run",
        "area_ratio": "the nozzle's area ratio in every run",
        "accelerator": "the gas in an expansion tube's acceleration tube; by default the test gas",
        "accelerator_T": "its temperature, if the log has no column of it; by default the test gas's",
        "interface": "whether an expansion tube's test gas moves with the gas behind the second shock, as is "
        "the default, or with that shock",
    },
    {"interface": machines.EXPANSION_TUBE.choices_of("interface")},
)
ENTRY_SPEEDS = Machine(
    "entry_speeds",
    "Every flight speed that a tunnel's run stands for, by its shock's density ratio.",
    "gas",
    ("p0", "T0", *machines.TUNNEL_TARGETS, *machines.ATMOSPHERE),
    machines.ATMOSPHERE_RULES,
    {
        "altitude": machines.MATCH_ENTRY.meaning("altitude"),
        "flight": "the atmosphere's gas, if it is not the Earth's",
    },
)
EXPORT = Machine(
    "export",
    "Write a gas as files for another program.",
    "gas",
    ("T", "rho", "p", "tolerance", "real", *GAS_OPTIONS),
    meanings={
        "T": "the lowest and the highest temperature, for a CFD code",
        "rho": "the lowest and the highest density, for a look-up table",
        "p": "the lowest and the highest pressure, for rgp, or for another table in place of rho",
        "tolerance": "the error allowed in interpolating a table; by default 0.01% for c and fortran, and "
        "otherwise 0.2%",
        "phase": "the phase of a Cantera file, or the NASA-7 phase to write for Chemkin",
    },
)

_CAPSULE = ("nose_radius", "cone", "base_radius", "shoulder_radius", "wall_T")
_FAMILIES = ("z", "isentropic-exponent", "pressure", "enthalpy", "entropy", "sound-speed")
# By chart, the input that is its range, low:high, and its other inputs
CHARTS: dict[str, tuple[str, Names]] = {
    "properties": ("T", ("p",)),
    "cp": ("T", ()),
    "tunnel": ("mach", ("p0", "T0")),
    "condensation": ("", ("T0",)),
    "mollier": ("T", ()),
    "composition": ("T", ("rho", "p")),
    **dict.fromkeys(_FAMILIES, ("T", ())),
    "transport": ("T", ("p",)),
    "nozzle": (
        "",
        (
            "p0",
            "T0",
            "h0",
            "mach",
            "area_ratio",
            "nozzle",
            "nozzle_wall_T",
            "throat_diameter",
            "half_angle",
            *RATES,
        ),
    ),
    "shock-polar": ("", ("T", "p", "mach", "velocity")),
    "x-t": ("", ("T", "p", "mach", "velocity", *machines.LENGTHS, "throat_diameter", *DRIVER[:4])),
    "entry": ("", ("mach", "p0")),
    "shock-layer": ("", ("T", "p", "mach", "velocity", "p0", "T0", *machines.ATMOSPHERE, *_CAPSULE)),
}
_CHART_INPUTS = dict.fromkeys(
    name for ranged, others in CHARTS.values() for name in (ranged, *others) if name
)
CHART = Machine(
    "chart",
    "Draw a chart of a gas.",
    "gas",
    (*_CHART_INPUTS, *OF_CONTOURS, "units", *GAS_OPTIONS),
    meanings={
        "T": "the temperature or, for a chart against it, the lowest and the highest",
        "mach": "the Mach number or, for a chart against it, the lowest and the highest",
        "diameter": "the driven tube's bore",
        "velocity": "the speed of the stream or the flight, or of the shock in a tube",
        "altitude": "the altitude of the stream or the flight, in the Earth's 1976 standard atmosphere",
        "flight": "the atmosphere's gas, if it is not the Earth's",
        "cone": "the half-angle of the capsule's cone; with none, its face is a spherical segment",
    },
)
