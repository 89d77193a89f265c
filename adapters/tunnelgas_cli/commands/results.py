"""The commands that give states, conditions and tables."""

from collections.abc import Iterable
from pathlib import Path

import click

import tunnelgas as tg
from tunnelgas_lab import gases, planning
from tunnelgas_lab.reading import Options, read_state
from tunnelgas_lab.results import Report
from tunnelgas_lab.series import series
from tunnelgas_lab.table_output import Table, check_destination, write_table

from ..display import print_report
from ..mistakes import spelt

_TAILORED = 0.02  # within this of a ratio of 1


def _write(table: Table, options: Options, sources: Iterable[str] = ()) -> bool:
    """Whether no row failed."""
    command = click.get_current_context().command
    table.spell = lambda status: spelt(status, command)
    write_table(options["output"], table, options["as_json"])
    tally, count, lines = table.tally, table.tally.total(), list(sources)
    if skipped := [f"{n} {kind}" for kind, n in tally.items() if kind not in ("ok", "warning", "error")]:
        lines[-1] += f"; of {count} rows, skipped {', '.join(skipped)}"
    for line in lines:
        click.echo(f"using: {line}", err=True)
    for kind, outcome in (("warning", "have a warning"), ("error", "failed")):
        if tally[kind]:
            click.echo(f"{kind}: {tally[kind]} of {count} rows {outcome}; see the status column", err=True)
    return not tally["error"]


def state(options: Options) -> None:
    given = read_state(options)
    found = gases.with_advice(gases.read_gas(options["gas"], options), lambda gas: gas.state(**given))
    print_report({"gas": found.gas.name}, Report.of_state(found), options["units"], options["as_json"])


def table(options: Options) -> None:
    check_destination(options["output"], options["as_json"])
    axes, gas = read_state(options, series), gases.read_gas(options["gas"], options)
    _write(planning.state_table(gas, axes, options["units"], options["columns"]), options)


def machine(name: str, options: Options) -> bool:
    """Whether every condition was solved."""
    check_destination(options["output"], options["as_json"])
    plan, system = planning.plan(name, options["gas"], options), options["units"]
    if plan.count > 1 or options["output"] or options["columns"]:
        return _write(plan.table(system, options["columns"]), options)
    report = Report.of_run(plan.single(), system)
    print_report({key: gas.name for key, gas in plan.gases.items()}, report, system, options["as_json"])
    if (ratio := report.values[""].get("tailoring_ratio")) and not options["as_json"]:
        side = f"{'over' if ratio > 1 else 'under'}-tailored by {100 * abs(ratio - 1):.0f} % in pressure"
        click.echo(f"\nThe interface is {'tailored, within 2 %' if abs(ratio - 1) < _TAILORED else side}.")
    return True


def reduce(path: Path, options: Options) -> bool:
    """Whether every run was reduced."""
    from rich.console import Console
    from rich.progress import track

    from tunnelgas_lab.reduction import reduced

    def with_progress(starts: range) -> Iterable[int]:
        console = Console(stderr=True)
        hidden = len(starts) < 2 or not console.is_terminal
        return track(starts, "Reducing", console=console, transient=True, disable=hidden)

    output = options["output"]
    check_destination(output, options["as_json"])
    if output and output.exists() and str(path) != "-" and output.samefile(path):
        raise tg.InputError(f"-o {output} is the log itself; write to another file")
    rows, log = reduced(path, options["gas"], options, with_progress)
    return _write(rows, options, log.sources)
