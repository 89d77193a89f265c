"""From States and Conditions to the stations and columns that the command, the page and the logs show."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import (
    HOT_PROPERTIES,
    QUANTITIES,
    STATE_PROPERTIES,
    WORDS,
    Array,
    Quantity,
    Units,
    Value,
    available,
    quietly,
)

from . import units

# By station, where "" is none, and then by quantity. "mole_fractions" holds a mapping.
Stations: TypeAlias = dict[str, dict[str, Value]]


def _declared() -> dict[str, Quantity]:
    """An angle is followed by its twin in degrees, and the words come last."""
    quantities = {}
    for name, quantity in QUANTITIES.items():
        quantities[name] = quantity
        if quantity.si == "rad":
            quantities[f"{name}_deg"] = Quantity(quantity.label, Units("deg", "deg"))
    return quantities | {name: Quantity(label) for name, (label, _) in WORDS.items()}


SHOWN = _declared()
_ACROSS_A_WAVE = ("pressure_ratio", "temperature_ratio", "density_ratio", "total_pressure_ratio")
_FLUX_OF_LAYER = {"turbulent": "laminar_heat_flux", "plate_turbulent": "plate_heat_flux"}


def quantity_of(name: str) -> Quantity:
    """That of a result. Each species has its own mole fraction and vibrational temperature, such as Tv_N2."""
    kind, _, species = name.partition("_")
    if name in SHOWN or kind not in ("x", "Tv"):
        return SHOWN[name]
    if kind == "x":
        return Quantity(f"mole fraction {species}")
    return SHOWN[kind]._replace(label=f"Tv of {species} in the free stream")


def converted(name: str, values: Value, system: str) -> Value:
    """From SI to the system's unit. All its temperatures are absolute, so a difference converts too."""
    if name in WORDS:
        return values
    quantity = quantity_of(name)
    return units.unit(quantity.unit(system), quantity.si).from_si(values)


def with_degrees(name: str, value: Value, system: str) -> dict[str, Value]:
    """In SI, an angle is followed by the same in degrees."""
    if system == "si" and quantity_of(name).si == "rad":
        return {name: value, f"{name}_deg": np.degrees(value)}
    return {name: value}


def headed(column: str, quantity: str, values: Array, system: str) -> dict[str, Array]:
    """By heading, in the system's units."""
    return {
        quantity_of(name).heading(column + name.removeprefix(quantity), system): converted(name, x, system)
        for name, x in with_degrees(quantity, values, system).items()
    }


def is_number(value: Value) -> bool:
    return value is not None and bool(np.isfinite(value))


def digits(value: Value) -> str:
    """As a reader sees it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else f"{value:.6g}" if is_number(value) else ""


def properties(state: tg.State) -> dict[str, Value]:
    """With one warning about transport: the Prandtl number's has the causes of all the others."""
    if not available(state, ("Pr",)):
        available(state, ("mu", "k"))
    with quietly():
        return available(state, (*STATE_PROPERTIES, *(HOT_PROPERTIES if state.gas.reacts else ())))


def composition(state: tg.State) -> dict[str, Value]:
    """Mole fractions, for a gas of more than one species."""
    fractions = state.mole_fractions
    return dict(fractions) if len(fractions) > 1 else {}


def _columns(run: facility.Conditions, columns: Collection[str]) -> dict[str, Value]:
    """As `to_dict` gives them, except that a layer with no heat flux is neither laminar nor turbulent."""
    table = run.to_dict(columns)
    for column in _FLUX_OF_LAYER.keys() & columns:
        has_flux = np.isfinite(np.ravel(getattr(run, _FLUX_OF_LAYER[column])))
        table[column] = np.where(has_flux, table[column].astype(object), "")
    return table


def columns_of(
    run: facility.Conditions, names: Mapping[str, str], system: str, with_spreads: bool
) -> tuple[dict[str, Value], Value]:
    """By heading, the run's columns under these names; and the statuses."""
    found = _columns(run, [column for column in names.values() if column in run.columns])
    table: dict[str, Value] = {}
    for name, column in names.items():
        if column not in found:
            continue
        quantity = run.columns[column][1]
        table |= headed(name, quantity, found[column], system)
        if with_spreads and f"u({column})" in found:
            table[quantity_of(quantity).heading(f"u({name})", system)] = converted(
                quantity, found[f"u({column})"], system
            )
            table[f"dominant({name})"] = found[f"dominant({column})"]
    return table, found["status"]


class Report(NamedTuple):
    """One condition."""

    values: Stations  # in SI
    spreads: Stations  # the uncertainties, in the system's units
    dominant: Stations  # the inputs that dominate those

    @classmethod
    def of_state(cls, state: tg.State) -> "Report":
        return cls({"": properties(state) | {"mole_fractions": composition(state)}}, {}, {})

    @classmethod
    def of_run(cls, run: facility.Conditions, system: str) -> "Report":
        table, report = _columns(run, run.columns), cls({"": {}}, {}, {})
        for column, (station, name) in run.columns.items():
            value = table[column][0]
            if value == "" if name in WORDS else not np.isfinite(value):
                continue
            values = report.values.setdefault(station, {})
            if name.startswith("x_"):
                values.setdefault("mole_fractions", {})[name.removeprefix("x_")] = float(value)
                continue
            values |= with_degrees(name, value, system)
            if np.isfinite(size := table.get(f"u({column})", [np.nan])[0]):
                ruler = str(table[f"dominant({column})"][0]) or None
                sizes = with_degrees(name, float(converted(name, size, system)), system)
                report.spreads.setdefault(station, {}).update(sizes)
                report.dominant.setdefault(station, {}).update(dict.fromkeys(sizes, ruler))
        return report

    def labels(self) -> dict[str, str]:
        return labels_for(self.values, self.values[""])


def _wave(stations: Collection[str], numbers: Collection[str]) -> str:
    """The one that a machine's ratios are taken across."""
    if "pitot" in stations:
        return "pitot's shock"
    if "driven" in stations:
        return "detonation" if "von_neumann" in stations else "incident shock"
    return "oblique shock" if "angle" in numbers else "normal shock"


def labels_for(stations: Collection[str], numbers: Collection[str]) -> dict[str, str]:
    """By quantity, for these stations and numbers. One that only repeats another is left out."""
    labels = {name: quantity.label for name, quantity in SHOWN.items()}
    labels |= {name: quantity_of(name).label for name in numbers if name.startswith("Tv_")}
    for name in _ACROSS_A_WAVE:
        labels[name] = f"{labels[name].removeprefix('shock ')}, {_wave(stations, numbers)}"
    return labels
