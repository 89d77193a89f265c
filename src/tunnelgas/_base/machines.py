"""Which inputs each machine takes, which of them need or exclude each other, and what its stations are."""

from collections.abc import Mapping
from typing import NamedTuple

from .quantities import OPTIONS, QUANTITIES

Names = tuple[str, ...]
Given = Mapping[str, object]  # a switch that has been turned off is False


class Breach(NamedTuple):
    message: str
    argument: str


def in_backticks(names: Names, joint: str = ", ") -> str:
    """The command and the page show a name in backticks as their own flag or field."""
    return joint.join(f"`{name}`" for name in names)


def _in_force(names: Names, given: Given) -> list[str]:
    return [name for name in names if given.get(name, False) is not False]


class Needs(NamedTuple):
    """Each of `names` needs at least one of `others`."""

    names: Names
    others: Names
    words: str = ""

    def breach(self, given: Given) -> Breach | None:
        if (names := _in_force(self.names, given)) and not _in_force(self.others, given):
            return Breach(
                f"`{names[0]}` goes with {self.words or in_backticks(self.others, ' or ')}", names[0]
            )
        return None


class Excludes(NamedTuple):
    """None of `names` goes with any of `others`."""

    names: Names
    others: Names

    def breach(self, given: Given) -> Breach | None:
        if (names := _in_force(self.names, given)) and (others := _in_force(self.others, given)):
            return Breach(f"`{names[0]}` does not go with `{others[0]}`", others[0])
        return None


class OneOf(NamedTuple):
    """Exactly one of `names`; or at most one, if any of `unless` is given."""

    names: Names
    unless: Names = ()
    words: str = ""

    def breach(self, given: Given) -> Breach | None:
        names = _in_force(self.names, given)
        if len(names) == 1 or (not names and given.keys() & set(self.unless)):
            return None
        message = (
            self.words if self.words and not names else f"give exactly one of {in_backticks(self.names)}"
        )
        return Breach(message, names[-1] if names else self.names[0])


class Machine(NamedTuple):
    """`inputs` are in the order of a sweep, whose first input varies fastest."""

    name: str
    summary: str
    first: str  # the argument that takes the test gas
    inputs: Names
    rules: tuple[Needs | Excludes | OneOf, ...] = ()
    meanings: Mapping[str, str] = {}  # where they differ from the declarations'
    choices: Mapping[str, Names] = {}  # likewise
    words: Mapping[str, Names] = {}  # likewise
    start: Names = ()  # the T and p from which a perfect gas starts at sea level, unless they are given
    burns: bool = False  # whether a mixture is read as one that reacts

    def meaning(self, name: str) -> str:
        declared = QUANTITIES.get(name) or OPTIONS[name]
        return self.meanings.get(name) or declared.meaning or f"the {QUANTITIES[name].label}"

    def choices_of(self, name: str) -> Names:
        return self.choices.get(name) or (OPTIONS[name].choices if name in OPTIONS else ())

    def words_of(self, name: str) -> Names:
        """Those that this input takes in place of a number."""
        return self.words.get(name) or (QUANTITIES[name].words if name in QUANTITIES else ())

    def rivals(self, name: str) -> set[str]:
        """The inputs that cannot be given beside this one."""
        rivals: set[str] = set()
        for rule in self.rules:
            if not isinstance(rule, Needs):
                others = rule.names if isinstance(rule, OneOf) else rule.others
                rivals.update(others if name in rule.names else rule.names if name in others else ())
        return rivals - {name}


STATE = ("T", "rho", "p", "s", "h", "u")
RATES = ("vibration", "rate_factor", "relaxation_time")
NOZZLE = ("frozen", "finite_rate", "nozzle", "nozzle_wall_T", "throat_diameter", "half_angle", *RATES)
LENGTHS = ("length", "driver_length", "diameter")
ATMOSPHERE = ("flight", "altitude", "flight_T", "flight_p")
HEATING = ("wall_T", "wall_x", "turbulent", "noncatalytic", "radiation")
TEST_ARTICLE = ("cone", "deflection", "nose_radius", "base_radius", "shoulder_radius", *HEATING)
DRIVER = ("driver", "driver_T", "driver_p", "throat", "compression_ratio", "burst_p", "detonation")
SECONDARY = ("secondary", "secondary_T", "secondary_p", "secondary_velocity")
ACCELERATOR = ("accelerator", "accelerator_T", "accelerator_p")
TUNNEL_TARGETS = ("mach", "area_ratio", "pitot", "p")
TUBE_TARGETS = ("area_ratio", "pitot", "nozzle_mach")
# A comparison with a gas of constant gamma leaves these out.
NEEDS_A_REAL_GAS = (
    *("h0", "unit_reynolds", "dynamic_pressure", "frozen", "finite_rate", "half_angle", "nozzle_wall_T"),
    *RATES,
    *HEATING,
)

_TEST_ARTICLE_RULES = (
    Needs(("wall_T",), ("nose_radius", "wall_x")),
    Needs(("wall_x", "noncatalytic"), ("wall_T",)),
    Needs(("turbulent",), ("wall_x",)),
    Needs(("base_radius",), ("nose_radius",)),
    Needs(("shoulder_radius",), ("base_radius",)),
    Excludes(("base_radius",), ("wall_x",)),
    Needs(("radiation", "noncatalytic"), ("nose_radius",)),
)
_NOZZLE_RULES = (
    Needs(("nozzle_wall_T",), ("nozzle",)),
    Excludes(("nozzle",), ("throat_diameter", "half_angle", "subsonic")),
    Excludes(("finite_rate", "half_angle", *RATES), ("frozen", "subsonic")),
)
_DRIVER_RULES = (
    Needs(DRIVER[1:], ("driver",)),
    Excludes(("compression_ratio", "detonation"), ("burst_p",)),
    Excludes(("compression_ratio",), ("detonation",)),
    Excludes(("velocity",), ("mach",)),
)
_A_SHOCK = "the shock's `velocity` or `mach`, or a `driver`"
_IN_TUBES = {
    "T": "the fill's temperature",
    "p": "the fill's pressure",
    "mach": "the incident shock's Mach number",
    "velocity": "the incident shock's speed, to which any driver is then fitted",
}


def _once(*names: str) -> Names:
    return tuple(dict.fromkeys(names))


TUNNEL = Machine(
    "tunnel",
    "A wind tunnel, from its reservoir through the nozzle to the pitot tube.",
    "gas",
    (
        *TUNNEL_TARGETS,
        *("p0", "T0", "h0", "unit_reynolds", "dynamic_pressure", "altitude", "velocity", "subsonic"),
        "equivalent_in_air",
        *NOZZLE,
        *TEST_ARTICLE,
    ),
    (
        Needs(("subsonic",), ("area_ratio",)),
        Needs(("velocity",), ("altitude",)),
        Excludes(
            ("altitude",),
            ("p0", "T0", "h0", "unit_reynolds", "dynamic_pressure", *TUNNEL_TARGETS[1:]),
        ),
        Needs(("altitude",), ("mach", "velocity")),
        Excludes(("velocity",), ("mach",)),
        *_NOZZLE_RULES,
        OneOf(TUNNEL_TARGETS, unless=("altitude", "nozzle")),
        Excludes(("T0",), ("h0",)),
        OneOf(
            ("T0", "h0"),
            unless=("altitude",),
            words="give `T0`, which may be 'coldest'; or `h0` or `altitude`",
        ),
        Excludes(("p0",), ("unit_reynolds", "dynamic_pressure")),
        OneOf(
            ("p0", "unit_reynolds", "dynamic_pressure", "altitude"),
            words="give `p0`, or `unit_reynolds` or `altitude` or `dynamic_pressure` to find it",
        ),
        *_TEST_ARTICLE_RULES,
    ),
    {
        "T0": "the reservoir temperature; or 'coldest', the lowest at which the stream does not condense",
        "p": "the free stream's static pressure",
        "velocity": "the speed of the flight to duplicate",
    },
    words={"T0": ("coldest",)},
    start=("T0", "p0"),
)
SHOCK = Machine(
    "shock",
    "A normal or an oblique shock, in a stream whose state two inputs fix.",
    "gas",
    _once(
        "velocity",
        "mach",
        "deflection",
        "angle",
        *STATE,
        "altitude",
        "strong",
        "frozen",
        "into",
        *TEST_ARTICLE,
    ),
    (
        Needs(("strong",), ("deflection",)),
        Excludes(("angle",), ("deflection",)),
        OneOf(("velocity", "mach")),
        Excludes(("altitude",), STATE),
        *_TEST_ARTICLE_RULES,
    ),
    {
        "gas": "the gas ahead of the shock",
        "altitude": "an altitude in the 1976 standard atmosphere, which fixes the gas's state",
        "deflection": "the angle by which an oblique shock turns the flow",
        "frozen": "keep the composition that the gas has ahead of the shock",
    },
    start=("T", "p"),
)
SHOCK_TUBE = Machine(
    "shock_tube",
    "A shock tube or a reflected-shock tunnel, from its driver or its measured shock.",
    "driven",
    _once(
        *("velocity", "mach", "driver_p", "T", "p", "driver_T", "supply_p", *TUBE_TARGETS),
        *("reflected_T", "reflected_p", *DRIVER, "tailored", "interface", "into", *NOZZLE, *TEST_ARTICLE),
        *LENGTHS,
    ),
    (
        *_DRIVER_RULES,
        Needs(("throat_diameter",), (*TUBE_TARGETS, "nozzle", "diameter")),
        Needs(
            tuple(name for name in (*NOZZLE, *TEST_ARTICLE) if name != "throat_diameter"),
            (*TUBE_TARGETS, "nozzle"),
        ),
        Needs(LENGTHS[1:], ("length",)),
        Needs(("length",), ("driver", "diameter")),
        Needs(("driver_length",), ("driver",)),
        Excludes(("driver_length",), ("throat", "compression_ratio", "burst_p", "detonation")),
        Needs(("tailored", "interface"), ("driver",)),
        Needs(("driven",), ("velocity", "mach", "driver", "reflected_T", "reflected_p"), words=_A_SHOCK),
        Needs(("into",), ("velocity", "mach", "reflected_T"), words="`velocity` or `mach`"),
        Needs(("reflected_T",), ("reflected_p",)),
        Needs(("reflected_p",), ("reflected_T",)),
        Excludes(("reflected_T",), ("p", "velocity", "mach")),
        *_NOZZLE_RULES,
        OneOf(TUBE_TARGETS, unless=("driven",)),  # which is always given: a tube needs no nozzle
        *_TEST_ARTICLE_RULES,
    ),
    {
        **_IN_TUBES,
        "pressure_ratio": "the pressure ratio of the incident shock or, with a nozzle, of the pitot tube's",
        "temperature_ratio": "the temperature ratio of the same shock",
        "length": "the driven tube's length, which gives the test time",
        "driver_length": "the driver's length, which brings its expansion into the test time",
        "diameter": "the driven tube's bore, which brings its boundary layer and drainage into the test time",
        "test_time": "an upper bound on the time for which the reflected state lasts at the end wall",
    },
    start=("T", "p"),
)
EXPANSION_TUBE = Machine(
    "expansion_tube",
    "An expansion tube, with any secondary driver ahead of it and any nozzle behind.",
    "driven",
    (
        *("velocity", "mach", "second_velocity", "T", "p", *ACCELERATOR, "area_ratio", "length"),
        *(*DRIVER, *SECONDARY, "interface", "frozen", "finite_rate", "diameter", "half_angle", *TEST_ARTICLE),
    ),
    (
        *_DRIVER_RULES,
        Needs(SECONDARY[1:], ("secondary",)),
        Needs(("driven",), ("velocity", "mach", "driver", "secondary_velocity"), words=_A_SHOCK),
        Needs(("secondary",), ("driver", "secondary_velocity")),
        Needs(("finite_rate", "diameter", "half_angle"), ("area_ratio",)),
        Excludes(("finite_rate", "diameter", "half_angle"), ("frozen",)),
        *_TEST_ARTICLE_RULES,
    ),
    {
        **_IN_TUBES,
        "area_ratio": "the exit area of a nozzle behind the tube, over the tube's",
        "diameter": "the acceleration tube's bore, for a nozzle at finite rates; by default 85 mm",
        "finite_rate": "follow reactions and vibration through the nozzle at their finite rates; by default "
        "that is done wherever freezing could move T by 2 %. Turned off, it is in equilibrium",
        "length": "the acceleration tube's length, which gives the test time",
        "interface": "whether the test gas moves with the gas behind the second shock, or with that shock",
        "frozen": "freeze the composition that the test gas has behind the first shock",
        "test_time": "the time from the interface to the tail of the expansion, by Paull and Stalker (1992)",
    },
    {"interface": ("gas", "shock")},
    start=("T", "p"),
)
DETONATION = Machine(
    "detonation",
    "The Chapman-Jouguet detonation of a gas that burns, and its reflection from an end wall.",
    "driven",
    ("T", "p", "into"),
    meanings={**_IN_TUBES, "h0": "the total enthalpy of the gas that leaves the wave, counted from 298.15 K"},
    burns=True,
)
ATMOSPHERE_RULES = (
    OneOf(("flight", "altitude"), words="give the `flight`, or an `altitude` in the Earth's atmosphere"),
    Needs(("flight_T", "flight_p"), ("flight",)),
)
MATCH_ENTRY = Machine(
    "match_entry",
    "The tunnel condition whose shock has the density ratio of a flight.",
    "gas",
    (
        "velocity",
        *ATMOSPHERE,
        "mach",
        "p0",
        "unit_reynolds",
        "throat_diameter",
        "finite_rate",
        "half_angle",
        *TEST_ARTICLE,
    ),
    (
        *ATMOSPHERE_RULES,
        OneOf(("mach",), words="give the tunnel's `mach`"),
        OneOf(("p0", "unit_reynolds")),
        *_TEST_ARTICLE_RULES,
    ),
    {
        "velocity": "the flight's speed",
        "altitude": "the flight's altitude, in the Earth's 1976 standard atmosphere",
        "mach": "the tunnel's Mach number",
    },
)
_OF_THE_GAS = {"T": "the gas's temperature before the run", "p": "the gas's pressure before the run"}


def _required(*names: str) -> tuple[OneOf, ...]:
    return tuple(OneOf((name,), words=f"give `{name}`") for name in names)


BLOWDOWN = Machine(
    "blowdown",
    "A tank that empties through a throat, with or without a regulator and a heater.",
    "state",
    ("until", "T", "p", "volume", "throat_diameter", "p0", "T0", "discharge_coefficient", "process"),
    (*_required("volume", "throat_diameter", "until"), Needs(("T0",), ("p0",))),
    {
        **_OF_THE_GAS,
        "p0": "the pressure that a regulator holds ahead of the throat; by default there is no regulator",
        "T0": "the temperature that a heater holds behind the regulator; by default there is no heater",
        "throat_diameter": "the diameter of the throat",
        "mass_flow": "the mass flow at the start",
        "run_time": "the time that the tank takes to fall to the final pressure",
    },
)
LUDWIEG = Machine(
    "ludwieg",
    "A Ludwieg tube: its reservoir, and how long that stays steady.",
    "state",
    (
        "mach",
        "area_ratio",
        "T",
        "p",
        "length",
        "diameter",
        "throat_diameter",
        "finite_rate",
        "half_angle",
        *TEST_ARTICLE,
    ),
    (
        *_required("length", "diameter", "throat_diameter"),
        Excludes(("mach",), ("area_ratio",)),
        Needs(("finite_rate", "half_angle", *TEST_ARTICLE), ("mach", "area_ratio")),
        *_TEST_ARTICLE_RULES,
    ),
    {
        **_OF_THE_GAS,
        "length": "the tube's length",
        "diameter": "the tube's bore",
        "throat_diameter": "the diameter of the nozzle's throat",
        "run_time": "the time that the expansion's head takes to return to the nozzle",
    },
)
DUCT = Machine(
    "duct",
    "A duct of constant area, with wall friction (Fanno) or heat (Rayleigh).",
    "gas",
    ("friction", "heat", "velocity", "mach", "T", "p"),
    (OneOf(("friction", "heat")), OneOf(("velocity", "mach"))),
    {
        "gas": "the gas at the inlet",
        **{name: f"the inlet's {QUANTITIES[name].label}" for name in ("T", "p", "velocity", "mach")},
    },
    start=("T", "p"),
)
BACK_PRESSURE = Machine(
    "back_pressure",
    "A nozzle against the pressure behind it: its regime, any shock in it, and its exit.",
    "gas",
    ("p", "area_ratio", "p0", "T0", "finite_rate", "throat_diameter", "half_angle"),
    _required("p0", "T0", "area_ratio", "p"),
    {
        "p": "the back pressure",
        "area_ratio": "the exit's area over the throat's",
        "throat_diameter": "the diameter of the throat, for a flow at finite rates; by default 25 mm",
    },
    start=("T0", "p0"),
)
COMMANDS = (
    TUNNEL,
    SHOCK,
    SHOCK_TUBE,
    EXPANSION_TUBE,
    DETONATION,
    MATCH_ENTRY,
    BLOWDOWN,
    LUDWIEG,
    DUCT,
    BACK_PRESSURE,
)

# The results that are no numbers
STATIONS = {
    "reservoir": "the gas at rest ahead of the nozzle",
    "throat": "the flow at the nozzle's throat",
    "free_stream": "the flow in the test section, or ahead of the shock",
    "post_shock": "the flow behind the shock; in a tunnel, behind the pitot tube's normal shock",
    "pitot": "the gas at rest at the pitot tube",
    "stagnation": "the gas behind the shock, brought to rest",
    "cone": "the flow on the cone's surface",
    "wedge": "the flow on the wedge",
    "profile": "the flow along the nozzle, at finite rates; for an array of conditions, an array of "
    "Profiles, with None where a flow is in equilibrium",
    "shock_layer": "the flow on the capsule; an array of ShockLayers for an array of conditions",
    "flight_shock_layer": "the same in flight, on a capsule of the model's size",
    "driven": "the fill of the driven tube",
    "driver": "the driver as the diaphragm bursts; a Stream if it moves, as behind a forward detonation",
    "driver_fill": "the driver as it was given, before it was compressed or fitted to the shock",
    "expanded_driver": "the driver gas behind the interface",
    "incident": "the flow behind the incident shock, seen from the tube",
    "reflected": "the gas at rest behind the reflected shock",
    "interface": "the gas at the end wall, once the waves between it and the interface have died out",
    "supply": "the gas at the measured supply pressure",
    "secondary": "the fill of the secondary driver",
    "shocked_secondary": "the flow behind the shock in the secondary driver",
    "accelerator": "the fill of the acceleration tube",
    "shocked_accelerator": "the flow behind the second shock",
    "test_gas": "the test gas at the end of the acceleration tube, ahead of any nozzle",
    "flight": "the oncoming flow in flight",
    "flight_shock": "the flow behind a normal shock in flight",
    "fill": "the gas in the tube before the run",
    "tank": "the gas in the tank at the start",
    "end": "the gas in the tank at the end of the run",
    "tube": "the steady flow in the tube, behind the expansion",
    "inlet": "the flow at the duct's inlet",
    "exit": "the flow at the exit",
    "von_neumann": "the unburnt gas just behind the detonation's shock",
    "at_rest": "the burnt gas, once Taylor's expansion has stopped it",
}
# The results that run along time, on their last axis
HISTORIES = {
    "t": "the time at 65 points of the run, evenly spaced in ln p [s]",
    "p": "the tank's pressure at each [Pa]",
    "T": "the tank's temperature at each [K]",
    "mass": "the mass in the tank at each [kg]",
}
