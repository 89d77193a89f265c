"""Each tab's worked example, and its fields, which come from the library's declarations."""

from collections.abc import Mapping
from typing import NamedTuple

from tunnelgas._backend import OPTIONS, QUANTITIES, Machine, Names, machines
from tunnelgas_lab import inputs
from tunnelgas_lab.nozzles.inputs import NOZZLE_WALL, OF_DESIGNS, OF_FILES

_OF_CANTERA_FILES = ("composition", "phase", "equilibrium")
_GAS_HINT = "a name; N2=0.8,Ar=0.2; HEOS::MM; or gamma=1.4"
_OTHER_SUBJECT = "Other conditions"
# By heading: the input that shows a machine to have this subject, and the subject's inputs
_SUBJECTS: dict[str, tuple[str, Names]] = {
    "Gas": ("gas", inputs.GAS_OPTIONS),
    "Driver": ("driver", (*machines.DRIVER, "driver_composition", "driver_phase", "tailored")),
    "Secondary driver": ("secondary", (*machines.SECONDARY, "secondary_composition", "secondary_phase")),
    "Accelerator": ("accelerator", (*machines.ACCELERATOR, "accelerator_phase", "second_velocity")),
    "Nozzle": (
        "nozzle",
        (*machines.TUBE_TARGETS, "subsonic", *machines.NOZZLE, "resolution", *inputs.OF_CONTOURS),
    ),
    "Test article or capsule": ("cone", machines.TEST_ARTICLE),
    "Atmosphere": ("flight", (*machines.ATMOSPHERE, "flight_phase")),
    "Equivalent in air": ("equivalent_in_air", ("equivalent_in_air",)),
}


class Field(NamedTuple):
    name: str
    kind: str  # "number", or one of the kinds of an Option
    meaning: str
    choices: Names
    unit: str


class Tab(NamedTuple):
    """The inputs of its `example` are always shown, even the empty ones. The rest are folded away."""

    title: str
    machine: Machine
    example: Mapping[str, str]
    plotted: str = ""  # the column that a sweep shows at first
    mode: str = ""  # what tells it from the others of its title, with which it shares a place in the header

    def fields(self, has_files: bool) -> dict[str, Field]:
        """Those for a Cantera file are there only if the server was started with one."""
        names = ("gas", *inputs.typed_inputs(self.machine), *inputs.GAS_OPTIONS)
        names += inputs.of_contours(self.machine)
        return {
            name: self._field(name)
            for name in (*self.example, *names, *inputs.of_other_gases(self.machine))
            if has_files or not name.endswith(_OF_CANTERA_FILES)
        }

    def _field(self, name: str) -> Field:
        kind, meaning, choices = (
            inputs.kind_of(name),
            self.machine.meaning(name),
            self.machine.choices_of(name),
        )
        if name in OPTIONS and OPTIONS[name].chosen:
            kind, choices = "choice", ("on", "off")
        if name == "gas":
            meaning += f": {_GAS_HINT}"
        unit = QUANTITIES[name].si if name in QUANTITIES else ""
        return Field(name, kind, meaning, choices, "write deg or rad" if unit == "rad" else unit)

    @property
    def sweeps(self) -> bool:
        return bool(self.plotted)

    def groups(self, has_files: bool) -> dict[str, list[Field]]:
        """By heading, where "" is for the fields that are always shown. A composition follows its gas."""
        fields = self.fields(has_files)
        compositions = {"gas": "composition"} | {gas: f"{gas}_composition" for gas in inputs.GASES}
        groups: dict[str, list[Field]] = {}
        subjects = {"": ("gas", tuple(self.example)), **_SUBJECTS, _OTHER_SUBJECT: ("gas", tuple(fields))}
        left = dict(fields)
        for heading, (sign, names) in subjects.items():
            for name in names if sign in fields else ():
                for member in (name, compositions.get(name, "")):
                    if member in left:
                        groups.setdefault(heading, []).append(left.pop(member))
        return groups


def _without(machine: Machine, names: Names) -> Machine:
    return machine._replace(inputs=tuple(name for name in machine.inputs if name not in names))


TABS = {
    "state": Tab("State", inputs.STATES, {"gas": "Air", "T": "5000 K", "p": "1 atm"}, "cp"),
    "tunnel": Tab(
        "Tunnel",
        machines.TUNNEL,
        {"gas": "CF4", "p0": "2500 psia", "T0": "811 K", "mach": "6", "area_ratio": "", "pitot": ""},
        "free_stream_T",
        "From a reservoir",
    ),
    "match-entry": Tab(
        "Tunnel",
        machines.MATCH_ENTRY,
        {"gas": "CF4", "velocity": "5 km/s", "altitude": "50 km", "mach": "6", "p0": "10 MPa"},
        "reservoir_T",
        "Match an entry",
    ),
    "nozzle": Tab(
        "Nozzle",
        _without(NOZZLE_WALL, ("nozzle", "resolution", *OF_FILES)),
        {
            **{"gas": "CF4", "p0": "10 MPa", "T0": "750 K", "mach": "6"},
            **{"exit_diameter": "0.5 m", "exit_height": "", "wall_temperature": ""},
        },
        mode="Design a wall",
    ),
    "nozzle-flow": Tab(
        "Nozzle",
        _without(NOZZLE_WALL, OF_DESIGNS),
        {"gas": "CF4", "p0": "10 MPa", "T0": "750 K", "nozzle": "", "wall_temperature": ""},
        mode="Analyse a wall",
    ),
    "shock": Tab(
        "Shock",
        machines.SHOCK,
        {
            "gas": "CO2",
            "T": "250 K",
            "p": "100 Pa",
            "velocity": "4 km/s",
            "mach": "",
            "deflection": "30 deg",
        },
        "post_shock_T",
    ),
    "shock-tube": Tab(
        "Shock tube",
        machines.SHOCK_TUBE,
        {
            **{"gas": "Air", "T": "295 K", "p": "20 kPa"},
            **{"driver": "He", "driver_T": "295 K", "driver_p": "10 MPa", "velocity": ""},
            **{"length": "6 m", "driver_length": "2 m", "diameter": ""},
        },
        "reflected_T",
    ),
    "expansion-tube": Tab(
        "Expansion tube",
        machines.EXPANSION_TUBE,
        {
            **{"gas": "Air", "T": "298 K", "p": "3 kPa", "velocity": "4 km/s"},
            **{
                "accelerator": "Air",
                "accelerator_T": "298 K",
                "accelerator_p": "10 Pa",
                "length": "5 m",
            },
        },
        "free_stream_velocity",
    ),
}
