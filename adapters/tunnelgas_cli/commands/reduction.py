"""`tunnelgas reduce`."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click
import numpy as np
from rich.console import Console
from rich.progress import track

import tunnelgas as tg

from ..conditions.columns import columns, report_tally
from ..conditions.results import Inputs, Key, Results, Setup, evaluate
from ..conditions.tunnel import tunnel
from ..conditions.uncertainty import Spread, propagate, read_spreads
from ..gases import read_gas
from ..quantities import flag
from ..run_log import read_run_log
from ..table_output import check_destination, write_table
from .flows import freezes, read_models

_CHUNK, _FROZEN_CHUNK = 32768, 100
_FLOW = ("T", "p", "rho", "velocity")
# The added columns. 1 is the free stream, and 2 the flow behind a normal shock.
_COLUMNS: dict[str, Key] = {
    "mach": ("free_stream", "mach"),
    **{f"{name}1": ("free_stream", name) for name in (*_FLOW, "dynamic_pressure", "unit_reynolds")},
    "condensation_margin": ("", "condensation_margin"),
    **{f"{name}2": ("post_shock", name) for name in (*_FLOW, "unit_reynolds")},
    "pitot": ("pitot", "p"),
    **{name: ("", name) for name in ("density_ratio", "effective_gamma")},
}
_BY_INPUT: dict[str, dict[str, Key]] = {
    "cone": {
        "cone_shock_angle": ("", "cone_shock_angle"),
        **{f"cone_{name}": ("cone", name) for name in ("mach", *_FLOW, "unit_reynolds")},
    },
    "nose_radius": {"standoff": ("", "standoff")},
    "wall_T": {"heat_flux": ("", "heat_flux")},
}


def _reduce(
    setup: Setup, inputs: Inputs, spreads: Mapping[str, Spread], system: str
) -> tuple[Results, dict[str, list[Any]]]:
    results = evaluate(tunnel, setup, inputs)
    names = _COLUMNS | {name: key for given in inputs for name, key in _BY_INPUT.get(given, {}).items()}
    found = propagate(tunnel, results, inputs, spreads) if spreads else None
    return results, dict(columns(names, results, found, len(inputs["p0"]), system))


def _unused(headings: list[str], header: list[str]) -> Iterator[str]:
    taken = {heading.strip().casefold() for heading in header}
    for heading in headings:
        while heading.casefold() in taken:
            heading = f"reduced_{heading}"
        yield heading


def run(path: Path, options: Mapping[str, Any]) -> bool:
    """Whether every run was reduced."""
    output, system = options["output"], options["units"]
    check_destination(output, options["as_json"])
    if output and output.exists() and str(path) != "-" and output.samefile(path):
        raise tg.InputError(f"-o {output} is the log itself; write to another file")
    gas, models = read_gas(options["gas"], options), read_models(options)
    if lists := [name for name, values in models.items() if len(values) > 1]:
        raise tg.InputError(f"{flag(lists[0])} takes one value for the whole log")
    log = read_run_log(path, *(options[name] for name in ("using", "decimal", "encoding", "sheet")))
    inputs = log.values | {name: np.repeat(value, len(log.rows)) for name, value in models.items()}
    spreads = read_spreads(options["uncertainty"], inputs)
    setup = Setup(gas, frozen=freezes(gas, options), brief=True)
    tally: Counter[str] = Counter()

    def header_and_rows() -> Iterator[list[Any]]:
        size, console = _FROZEN_CHUNK if setup.frozen else _CHUNK, Console(stderr=True)
        hidden = len(log.rows) <= size or not console.is_terminal
        starts = range(0, len(log.rows), size)
        for start in track(starts, "Reducing", console=console, transient=True, disable=hidden):
            chunk = slice(start, start + size)
            results, table = _reduce(setup, {name: x[chunk] for name, x in inputs.items()}, spreads, system)
            if not start:
                yield [*log.header, *_unused([*table, "status"], log.header)]
            for i, (cells, *numbers) in enumerate(zip(log.rows[chunk], *table.values(), strict=True)):
                if mark := log.marks.get(start + i):
                    kind = status = mark
                elif fault := log.faults.get(start + i):
                    kind, status = "error", f"error: {fault}"
                else:
                    kind, status = results.status(i)
                tally[kind] += 1
                yield [*cells, *numbers, status]

    ascii_only = all(str(row).isascii() for row in (log.header, *log.rows))
    rows = header_and_rows()
    write_table(output, next(rows), rows, options["as_json"], ascii_only, log.decimal)
    for line in log.sources:
        click.echo(f"using: {line}", err=True)
    return report_tally(tally)
