"""Each tab's fields, and its worked example."""

from typing import NamedTuple

from tunnelgas._base.quantities import OPTIONS, QUANTITIES
from tunnelgas_lab import inputs

# Those that are empty here are shown too; the rest of a machine's inputs are folded away.
EXAMPLES = {
    "state": {"gas": "Air:real", "T": "5000 K", "p": "1 atm"},
    "tunnel": {
        "gas": "CF4:real",
        "p0": "2500 psia",
        "T0": "811 K",
        "mach": "6",
        "area_ratio": "",
        "pitot": "",
    },
    "shock": {
        "gas": "CO2:real",
        "T": "250 K",
        "p": "100 Pa",
        "velocity": "4 km/s",
        "mach": "",
        "deflection": "30 deg",
    },
    "shock-tube": {
        "gas": "Air:real",
        "T": "295 K",
        "p": "20 kPa",
        "driver": "He",
        "driver_T": "295 K",
        "driver_p": "10 MPa",
        "velocity": "",
    },
    "expansion-tube": {
        **{"gas": "Air:real", "T": "298 K", "p": "3 kPa", "velocity": "4 km/s"},
        **{"accelerator": "Air:real", "accelerator_T": "298 K", "accelerator_p": "10 Pa", "length": "5 m"},
    },
}
_OF_FILES = ("phase", "composition", "equilibrium")
SWITCHES = [name for name, option in OPTIONS.items() if option.kind == "switch"]


class Field(NamedTuple):
    name: str
    meaning: str
    is_main: bool
    is_switch: bool
    is_gas: bool
    choices: tuple[str, ...]
    unit: str


def fields_of(tab: str, has_files: bool) -> dict[str, Field]:
    """No field names a file."""
    machine = inputs.COMMANDS.get(tab, inputs.STATES)
    names = [
        *EXAMPLES[tab],
        "basis",
        "reacting",
        *(_OF_FILES if has_files else ()),
        *inputs.typed_inputs(machine),
    ]
    return {
        name: Field(
            name,
            machine.meaning(name),
            name in EXAMPLES[tab],
            name in SWITCHES,
            name in ("gas", *inputs.GASES),
            machine.choices_of(name),
            QUANTITIES[name].si if name in QUANTITIES else "",
        )
        for name in names
        if name != "nozzle"
    }
