"""The commands that give states, conditions and tables."""

from collections.abc import Iterable
from pathlib import Path

import click

import tunnelgas as tg
from tunnelgas._backend import warn
from tunnelgas_lab import capsules, gases, planning
from tunnelgas_lab.reading import Options, read_state
from tunnelgas_lab.results import Report
from tunnelgas_lab.series import series
from tunnelgas_lab.state_grid import StateGrid
from tunnelgas_lab.table_output import Table, check_destination, write_table
from tunnelgas_lab.wording import with_worded_statuses

from ..display import print_report
from ..mistakes import remembering, spelt

_PARTLY_FAILED = 1  # the exit code
_TAILORED = 0.02  # within this of a ratio of 1


def _write(table: Table, options: Options, sources: Iterable[str] = ()) -> bool:
    """Whether no row failed."""
    command = remembering(options)
    table = with_worded_statuses(table, lambda status: spelt(status, command))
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
    states = StateGrid(gas, axes)
    for message in () if states.failed.any() else states.warnings:  # or else the status column has them
        warn(message)
    if not _write(states.table(options["units"], options["columns"]), options):
        click.get_current_context().exit(_PARTLY_FAILED)


def machine(name: str, options: Options) -> bool:
    """Whether every condition was solved."""
    remembering(options)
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


def points(name: str, options: Options) -> None:
    remembering(options)
    check_destination(options["output"], options["as_json"])
    plan = planning.plan(name, options["gas"], options)
    if plan.count > 1 or options["columns"] or plan.spreads:
        raise tg.InputError("`points` goes with a single condition, and no `columns` or `uncertainty`")
    write_table(options["output"], capsules.points(plan.single(), options["units"]), options["as_json"])


def reduce(path: Path, options: Options) -> bool:
    """Whether every run was reduced."""
    from rich.console import Console
    from rich.progress import track

    from tunnelgas_lab.reduction import reduced

    def with_progress(starts: range) -> Iterable[int]:
        console = Console(stderr=True)
        hidden = len(starts) < 2 or not console.is_terminal
        return track(starts, "Reducing", console=console, transient=True, disable=hidden)

    check_destination(options["output"], options["as_json"])
    rows, log = reduced(path, options["gas"], options, with_progress)
    return _write(rows, options, log.sources)
