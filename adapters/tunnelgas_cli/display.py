"""Printing results for a reader, or as JSON."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import click
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .quantities import QUANTITIES, is_number

# SI values by quantity; "mole_fractions" holds a mapping of its own.
Values = Mapping[str, Any]


def print_json(document: object) -> None:
    click.echo(json.dumps(document, indent=2, allow_nan=False))


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: range, title: str = ""
) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_header=any(headings), show_edge=False, pad_edge=False)
    for column, heading in enumerate(headings):
        table.add_column(heading, justify="right" if column in numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    console = Console(highlight=False)
    # Rich would crop a number to fit a narrow window.
    console.width = max(console.width, 120)
    if title:
        console.print(Text(title, style="bold"))
    console.print(table)


def _converted(values: Values, system: str) -> dict[str, Any]:
    return {
        name: dict(value) if name == "mole_fractions" else float(QUANTITIES[name].shown(value, system))
        for name, value in values.items()
        if (value if name == "mole_fractions" else is_number(value))
    }


def _cell(value: float | None) -> str:
    return "" if value is None else f"{value:.6g}"


def report(gas: str, stations: Mapping[str, Values], overall: Values, system: str, as_json: bool) -> None:
    """Print a column for each station, and then what belongs to no one station."""
    columns = {name: _converted(values, system) for name, values in stations.items()}
    rest = _converted(overall, system)
    names = [name for name in QUANTITIES if any(name in values for values in (*columns.values(), rest))]
    if as_json:
        units = {name: QUANTITIES[name].unit(system) for name in names}
        print_json({"gas": gas, **columns, **rest, "units": units})
        return

    def rows(sources: Sequence[Values]) -> list[list[str]]:
        table = [
            [QUANTITIES[name].label, QUANTITIES[name].unit(system), *(_cell(s.get(name)) for s in sources)]
            for name in names
            if any(name in source for source in sources)
        ]
        fractions = [source.get("mole_fractions", {}) for source in sources]
        species = dict.fromkeys(name for column in fractions for name in column)
        return table + [[f"mole fraction {s}", "", *(_cell(x.get(s)) for x in fractions)] for s in species]

    headings = [name.replace("_", " ") for name in columns] or [""]
    body = rows(list(columns.values()))
    gap = [[""]] if body and rest else []
    print_table(["", "", *headings], body + gap + rows([rest]), range(2, 2 + len(headings)), gas)
