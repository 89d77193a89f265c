"""Printing results for a reader, within 80 columns, or as JSON."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import click
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tunnelgas_lab.results import SHOWN, Report, Stations, converted, digits, is_number, quantity_of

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


def _converted(stations: Stations, system: str) -> Stations:
    return {
        station: {
            name: value if isinstance(value, dict | str | bool) else float(converted(name, value, system))
            for name, value in values.items()
            if (value if isinstance(value, dict | str) else is_number(value))
        }
        for station, values in stations.items()
    }


def _side_by_side(columns: list[list[str]]) -> Iterator[list[list[str]]]:
    """The first two, with as many of the others as fit, until all have had their turn."""
    labels = columns[:2]
    taken: list[list[str]] = []
    for column in columns[2:]:
        if taken and sum(max(map(len, cells)) + _GAP for cells in (*labels, *taken, column)) > WIDTH + _GAP:
            yield [*labels, *taken]
            taken = []
        taken.append(column)
    yield [*labels, *taken]


def _print_stations(
    stations: Stations, labels: Mapping[str, str], system: str, cell: Callable[[str, str], str]
) -> None:
    for group in ([station for station in stations if station], [""] if "" in stations else []):
        names = [name for name in labels if any(name in stations[station] for station in group)]
        fractions = {
            station: {
                name: x for name, x in stations[station].get("mole_fractions", {}).items() if x > _TRACE
            }
            for station in group
        }
        species = list(dict.fromkeys(name for column in fractions.values() for name in column))
        columns = [
            ["", *(labels[name] for name in names), *(f"mole fraction {name}" for name in species)],
            ["", *(quantity_of(name).unit(system) for name in names), *[""] * len(species)],
        ]
        for station, shares in fractions.items():
            cells = [cell(station, name) if name in stations[station] else "" for name in names]
            cells += [f"{shares[name]:.6g}" if name in shares else "" for name in species]
            columns.append([station.replace("_", " "), *cells])
        for part in _side_by_side(columns) if names else ():
            headings, *rows = zip(*part, strict=True)
            click.echo()
            print_table(headings, [row for row in rows if any(row[2:])], range(2, len(part)))


def _document(stations: Stations) -> dict[str, object]:
    return {**{name: values for name, values in stations.items() if name}, **stations.get("", {})}


def print_report(gases: Mapping[str, str], report: Report, system: str, as_json: bool) -> None:
    shown, sizes, inputs = _converted(report.values, system), report.spreads, report.dominant
    if as_json:
        spreads = {"uncertainty": _document(sizes), "dominant_input": _document(inputs)} if sizes else {}
        numbers = {name for values in shown.values() for name, x in values.items() if isinstance(x, float)}
        used = [name for name in dict.fromkeys([*SHOWN, *shown[""]]) if name in numbers]
        print_json(
            {
                **gases,
                **_document(shown),
                **spreads,
                "units": {name: quantity_of(name).unit(system) for name in used},
            }
        )
        return
    for key, name in gases.items():
        Console(width=WIDTH).print(
            Text(name if key == "gas" else f"{key.replace('_', ' ')}: {name}", style="bold")
        )

    def value(station: str, name: str) -> str:
        return digits(shown[station][name])

    def spread(station: str, name: str) -> str:
        return f"{sizes[station][name]:.3g} {inputs[station][name] or ''}".strip()

    _print_stations(shown, report.labels(), system, value)
    if sizes:
        click.echo("\nStandard uncertainties, each with the input that dominates it")
        _print_stations(sizes, report.labels(), system, spread)
