"""`tunnelgas reduce`."""

import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click
import numpy as np
from rich.console import Console
from rich.progress import track

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._door import Array, ReasonLog, cautions_by_element
from tunnelgas.reports import c2f6

from ..quantities import QUANTITIES, available
from ..run_log import RunLog, read_run_log
from ..table_output import check_destination, write_table

_CHUNK = 4000
# Each added column's quantity. 1 is the free stream, and 2 the flow behind a normal shock.
_COLUMNS = {
    "mach": "mach",
    "T1": "T",
    "p1": "p",
    "rho1": "rho",
    "velocity1": "velocity",
    "dynamic_pressure1": "dynamic_pressure",
    "unit_reynolds1": "unit_reynolds",
    "condensation_margin": "condensation_margin",
    "T2": "T",
    "p2": "p",
    "rho2": "rho",
    "velocity2": "velocity",
    "unit_reynolds2": "unit_reynolds",
    "pitot": "pitot",
    "density_ratio": "density_ratio",
    "effective_gamma": "effective_gamma",
}


def _side(stream: flow.Stream, suffix: str) -> dict[str, Array]:
    values = available(stream.state, ("T", "p", "rho"))
    values |= available(stream, ("velocity", "dynamic_pressure", "unit_reynolds"))
    return {name + suffix: column for name, column in values.items()}


def _reduce(gas: tg.Gas, inputs: dict[str, Any]) -> tuple[dict[str, Array], ReasonLog, dict[int, str]]:
    """The added columns in SI, with each failed row's reason and each doubtful row's caution."""
    reasons = ReasonLog()
    reservoir = gas.state(p=inputs.pop("p0"), T=inputs.pop("T0"), errors=reasons)
    stream = flow.expand(reservoir, **inputs, errors=reasons)
    subsonic = stream.mach <= 1
    sonic_or_more = flow.Stream(stream.state, np.maximum(stream.velocity, stream.state.a), errors=reasons)
    behind = flow.normal_shock(sonic_or_more, errors=reasons)
    ratio = behind.state.rho / stream.state.rho
    shock = {
        **_side(behind, "2"),
        "density_ratio": ratio,
        "effective_gamma": c2f6.gamma_of(stream.mach, ratio),
    }
    columns = {
        "mach": stream.mach,
        **_side(stream, "1"),
        **{name: np.where(subsonic, np.nan, column) for name, column in shock.items()},
        "pitot": np.where(subsonic, reservoir.p, flow.stagnation(behind, errors=reasons).p),
        "condensation_margin": flow.condensation_margin(stream.state, errors=reasons),
    }
    cautions: dict[int, str] = {}
    for place, state in (
        ("reservoir", reservoir),
        ("free stream", stream.state),
        ("behind the shock", behind.state),
    ):
        for i, caution in cautions_by_element(state, viscosity=state is not reservoir).items():
            if state is not behind.state or not subsonic[i]:
                cautions[i] = f"{cautions[i] + '; ' if i in cautions else ''}{place}: {caution}"
    return columns, reasons, cautions


def _reduced_rows(log: RunLog, gas: tg.Gas, system: str, tally: dict[str, int]) -> Iterator[list[Any]]:
    starts = range(0, len(log.rows), _CHUNK)
    console = Console(stderr=True)
    hidden = len(starts) == 1 or not console.is_terminal
    for start in track(starts, "Reducing", console=console, transient=True, disable=hidden):
        chunk = slice(start, start + _CHUNK)
        # Each row gets its own warning in the status column.
        with warnings.catch_warnings(action="ignore", category=tg.RangeWarning), np.errstate(all="ignore"):
            columns, reasons, cautions = _reduce(gas, {name: x[chunk] for name, x in log.values.items()})
        missing = np.full(len(columns["mach"]), np.nan)
        table = np.transpose(
            [QUANTITIES[q].shown(columns.get(name, missing), system) for name, q in _COLUMNS.items()]
        )
        for i, (cells, numbers) in enumerate(zip(log.rows[chunk], table.tolist(), strict=True)):
            reason = log.faults.get(start + i) or reasons.get(i)
            if start + i in log.comments:
                kind, detail = "comment", None
            elif reason:
                kind, detail = "error", reason
            elif i in cautions:
                kind, detail = "warning", cautions[i]
            else:
                kind, detail = "ok", None
            tally[kind] = tally.get(kind, 0) + 1
            yield [
                *cells,
                *([None] * len(numbers) if reason else numbers),
                f"{kind}: {detail}" if detail else kind,
            ]


def _added_headings(header: list[str], system: str) -> list[str]:
    taken = {heading.strip().casefold() for heading in header}
    headings = []
    for heading in (*(QUANTITIES[q].heading(name, system) for name, q in _COLUMNS.items()), "status"):
        while heading.casefold() in taken:
            heading = f"reduced_{heading}"
        headings.append(heading)
    return headings


def run(
    path: Path,
    gas_name: str,
    output: Path | None,
    system: str,
    as_json: bool,
    reading: Mapping[str, str | None],
) -> bool:
    """Whether every row was reduced."""
    check_destination(output, as_json)
    if output and output.exists() and output.samefile(path):
        raise tg.InputError(f"-o {output} is the log itself; write to another file")
    log = read_run_log(path, **reading)
    gas = tg.gas(gas_name)
    ascii_only = all(str(cell).isascii() for row in (log.header, *log.rows) for cell in row)
    header = [*log.header, *_added_headings(log.header, system)]
    tally: dict[str, int] = {}
    write_table(output, header, _reduced_rows(log, gas, system, tally), as_json, ascii_only)
    for kind, outcome in (("warning", "have a warning"), ("error", "failed")):
        if kind in tally:
            click.echo(
                f"{kind}: {tally[kind]} of {len(log.rows)} rows {outcome}; see the status column", err=True
            )
    return "error" not in tally
