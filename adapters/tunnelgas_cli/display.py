"""Printing results for a reader, within 80 columns, or as JSON."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import click
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tunnelgas_lab.quantities import QUANTITIES, is_number

# By station, and then by quantity. The station "" holds what belongs to none, and "mole_fractions" a mapping.
Stations = Mapping[str, Mapping[str, Any]]

WIDTH, _GAP = 80, 2
_TRACE = 1e-9  # a smaller mole fraction is left to JSON


def print_json(document: object) -> None:
    click.echo(json.dumps(document, indent=2, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: range) -> None:
    table = Table(box=None, show_header=any(headings), pad_edge=False)
    for column, heading in enumerate(headings):
        is_numeric = column in numeric
        table.add_column(
            heading, justify="right" if is_numeric else "left", no_wrap=is_numeric, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    Console(highlight=False, width=WIDTH).print(table)


def _converted(values: Mapping[str, Any], system: str) -> dict[str, Any]:
    return {
        name: dict(value) if name == "mole_fractions" else float(QUANTITIES[name].shown(value, system))
        for name, value in values.items()
        if (value if name == "mole_fractions" else is_number(value))
    }


def _side_by_side(columns: list[list[str]]) -> Iterator[list[list[str]]]:
    """The first two, with as many of the others as fit, until all have had their turn."""
    labels = columns[:2]
    taken: list[list[str]] = []
    for column in columns[2:]:
        if taken and sum(max(map(len, own)) + _GAP for own in (*labels, *taken, column)) > WIDTH + _GAP:
            yield [*labels, *taken]
            taken = []
        taken.append(column)
    yield [*labels, *taken]


def _print_stations(stations: Stations, system: str, cell: Callable[[str, str], str]) -> None:
    labels = {name: own.label for name, own in QUANTITIES.items()}
    if "reflected" in stations:
        labels["total_enthalpy"] = "total enthalpy above the driven gas's"
    for group in ([name for name in stations if name], [""]):
        names = [name for name in QUANTITIES if any(name in stations[own] for own in group)]
        fractions = {
            own: {s: x for s, x in stations[own].get("mole_fractions", {}).items() if x > _TRACE}
            for own in group
        }
        species = list(dict.fromkeys(name for column in fractions.values() for name in column))
        columns = [
            ["", *(labels[name] for name in names), *(f"mole fraction {s}" for s in species)],
            ["", *(QUANTITIES[name].unit(system) for name in names), *[""] * len(species)],
        ]
        for own in group:
            cells = [cell(own, name) if name in stations[own] else "" for name in names]
            cells += [f"{fractions[own][s]:.6g}" if s in fractions[own] else "" for s in species]
            columns.append([own.replace("_", " "), *cells])
        for part in _side_by_side(columns) if names else ():
            headings, *rows = zip(*part, strict=True)
            click.echo()
            print_table(headings, [row for row in rows if any(row[2:])], range(2, len(part)))


def _document(stations: Stations) -> dict[str, Any]:
    return {**{name: values for name, values in stations.items() if name}, **stations[""]}


def report(
    gases: Mapping[str, str],
    stations: Stations,
    system: str,
    as_json: bool,
    spread: tuple[Stations, Stations] | None = None,
) -> None:
    """`stations` is in SI. `spread` has the uncertainties, as shown, and the inputs that dominate."""
    shown = {name: _converted(values, system) for name, values in stations.items()}
    if as_json:
        used = [name for name in QUANTITIES if any(name in values for values in shown.values())]
        more = dict(zip(("uncertainty", "dominant_input"), map(_document, spread or ()), strict=False))
        units = {name: QUANTITIES[name].unit(system) for name in used}
        print_json({**gases, **_document(shown), **more, "units": units})
        return
    for key, name in gases.items():
        Console(width=WIDTH).print(
            Text(name if key == "gas" else f"{key.replace('_', ' ')}: {name}", style="bold")
        )
    _print_stations(shown, system, lambda station, name: f"{shown[station][name]:.6g}")
    if spread:
        sizes, inputs = spread
        click.echo("\nStandard uncertainties, each with the input that dominates it")
        _print_stations(
            sizes, system, lambda own, name: f"{sizes[own][name]:.3g} {inputs[own][name] or ''}".strip()
        )
