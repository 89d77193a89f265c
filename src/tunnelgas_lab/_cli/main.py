"""The command's arguments and exit codes. Everything else is imported only when it runs."""

import functools
import importlib.util
import os
import sys
import textwrap
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tunnelgas._backend import QUANTITIES, Machine
from tunnelgas_lab import inputs
from tunnelgas_lab.limits import MAX_LOG_BYTES, MAX_LOG_ROWS, MAX_TABLE_ROWS
from tunnelgas_lab.nozzles.inputs import NOZZLE_WALL

from . import mistakes
from .mistakes import explain, flag, spelt

if TYPE_CHECKING:
    from tunnelgas_lab.reading import Options

Handler = Callable[..., int | None]
Decorator = Callable[[Handler], Handler]
PARTLY_FAILED, MISTAKE, INTERRUPTED = 1, 2, 130

_PLACEHOLDERS = {"gas": "GAS", "contour": "FILE", "text": "TEXT", "list": "NAME=VALUE"}


def _input(name: str, machine: Machine) -> Decorator:
    """The flag of a declared input."""
    kind, meaning = inputs.kind_of(name), machine.meaning(name)
    if kind == "switch":
        return click.option(f"{flag(name)}/{flag('no_' + name)}", name, default=None, help=meaning)
    if kind == "choice":
        choices = click.Choice(machine.choices_of(name), case_sensitive=False)
        return click.option(flag(name), name, type=choices, help=meaning)
    if kind == "number" and (unit := QUANTITIES[name].si):
        meaning += " [write deg or rad]" if unit == "rad" else f" [{unit}]"
    placeholder = _PLACEHOLDERS.get(kind, "VALUE")
    return click.option(flag(name), name, help=meaning, metavar=placeholder, multiple=kind == "list")


def _flags(machine: Machine, *more: str) -> Decorator:
    return _together(*(_input(name, machine) for name in (*inputs.typed_inputs(machine), *more)))


def _together(*decorators: Decorator) -> Decorator:
    def decorate(handler: Handler) -> Handler:
        for decorator in reversed(decorators):
            handler = decorator(handler)
        return handler

    return decorate


def _guarded(handler: Handler) -> Handler:
    """All that the command reads and writes is one job of the writer's."""

    @functools.wraps(handler)
    def guarded(force: bool, **options: object) -> int | None:
        from tunnelgas._backend import guarding

        if force and not options["output"]:
            raise click.UsageError("--force goes with -o")
        with guarding(force):
            return handler(**options)

    return guarded


def _output(meaning: str, **settings: Any) -> Decorator:
    return _together(
        click.option("-o", "--output", type=click.Path(path_type=Path), help=meaning, **settings),
        click.option("--force", is_flag=True, help="replace a file that differs, unless it is an input"),
        _guarded,
    )


_json = click.option("--json", "as_json", is_flag=True, help="print JSON")
_table_file = _output("a .csv, .xlsx or .json file; CSV on standard output by default")
_points = click.option(
    "--points", is_flag=True, help="tabulate a capsule's wall and shock, in place of the conditions"
)
_facility_file = click.option(
    "--facility", type=click.Path(path_type=Path), help="a YAML file of inputs, which flags override"
)
_SWEEPS = "Each input is a value, a list (1atm,2atm) or start:stop:step. Several conditions make a table."


@click.group(context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 80})
@click.version_option(package_name="tunnelgas")
def cli() -> None:
    """Properties and test conditions of the gases of wind tunnels and entry flows.

    A GAS is a name from `list`, a mixture (R12=0.95,Air=0.05, with --basis), a perfect gas (gamma=1.4), one
    of CoolProp's (HEOS::MM) or a Cantera file. Bare numbers are SI, but an angle needs its unit.
    Otherwise write the unit, as in "20 kPa", 2500psia or "1000 degF".
    """


cli.command_class = mistakes.Command


def _completed(options: "Options", machine: Machine) -> "Options":
    """With those of any facility's file, and the default units."""
    from tunnelgas_lab.reading import refuse_bare_numbers

    if path := options.get("facility"):
        from tunnelgas_lab.facility_file import with_file

        options = with_file(path, machine, {name: x for name, x in options.items() if name != "facility"})
    if options["gas"] is None:
        raise click.UsageError("Missing option '--gas'." if "using" in options else "Missing argument 'GAS'.")
    refuse_bare_numbers(options)
    return {**options, "units": options["units"] or "si"}


@cli.command("list")
@_json
def list_gases(as_json: bool) -> None:
    """List the gases, with their models, ranges, sources and Cantera files."""
    from .commands.listing import run

    run(as_json)


@cli.command()
@click.argument("gas")
@_flags(inputs.STATES, *inputs.GAS_OPTIONS, "units")
@_json
def state(**options: object) -> None:
    """Print every property of GAS at the state that two inputs fix."""
    from .commands import results

    results.state(_completed(options, inputs.STATES))


@cli.command(epilog=f"The limit is {MAX_TABLE_ROWS:,} rows.")
@click.argument("gas")
@_flags(inputs.STATES, *inputs.GAS_OPTIONS, "columns", "units")
@_table_file
@_json
def table(**options: object) -> None:
    """Tabulate GAS over two inputs. Each is a value, a list (1atm,2atm) or start:stop:step."""
    from .commands import results

    results.table(_completed(options, inputs.STATES))


def _add_machine(name: str, machine: Machine) -> None:
    @cli.command(name, help=machine.summary, epilog=_SWEEPS)
    @click.argument("gas", required=False)
    @_flags(
        machine,
        "uncertainty",
        "columns",
        "units",
        *inputs.GAS_OPTIONS,
        *inputs.of_other_gases(machine),
        *inputs.of_contours(machine),
    )
    @_together(_facility_file, _table_file, _json, *[_points] if "base_radius" in machine.inputs else [])
    def work(points: bool = False, **options: object) -> int:
        from .commands import results

        if points:
            results.points(name, _completed(options, machine))
            return 0
        return 0 if results.machine(name, _completed(options, machine)) else PARTLY_FAILED


for _name, _machine in inputs.COMMANDS.items():
    _add_machine(_name, _machine)


@cli.command("entry-speeds", help=inputs.ENTRY_SPEEDS.summary)
@click.argument("gas")
@_flags(inputs.ENTRY_SPEEDS, "units", *inputs.GAS_OPTIONS, *inputs.of_other_gases(inputs.ENTRY_SPEEDS))
@_json
def entry_speeds(**options: object) -> None:
    from .commands.entry_speeds import run

    run(_completed(options, inputs.ENTRY_SPEEDS))


@cli.command()
@click.argument("gas")
@_flags(NOZZLE_WALL, "survey", "cells", "units", *inputs.GAS_OPTIONS)
@_output(
    "a table (.csv, .xlsx or .json), a drawing for CAD (.dxf), a mesh (.su2) or a picture (.png, .pdf or "
    ".svg); it may be repeated",
    multiple=True,
)
@_json
def nozzle(**options: object) -> None:
    """Design a nozzle's wall, or find the flow that a given wall makes.

    To design one, give --mach, with --exit-diameter or --exit-height. To analyse one, give --nozzle a table
    of x and radius, a .dxf drawing or a .su2 mesh. Both need --p0 and --T0.
    """
    from .commands.nozzle import run

    run(_completed(options, NOZZLE_WALL))


@cli.command(epilog=f"The limits are {MAX_LOG_ROWS:,} rows and {MAX_LOG_BYTES // 10**6} MB.")
@click.argument("log", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--gas", help="such as CF4")
@_flags(inputs.REDUCE, *inputs.of_other_gases(inputs.REDUCE))
@_together(_facility_file, _table_file, _json)
def reduce(log: Path, **options: object) -> int:
    """Add the conditions to each run in LOG; - is standard input.

    LOG is text, .xlsx, .xls or .ods, with units as in "p0 [psia]". A tunnel's has p0, T0 or h0, and one of
    pitot, p, mach or area_ratio, unless a flag fixes the nozzle. A shock tube's has the fill, p1 and T1, and
    the shock's speed or arrival times. The exit code is 1 if any row failed.
    """
    from .commands import results

    return 0 if results.reduce(log, _completed(options, inputs.REDUCE)) else PARTLY_FAILED


@cli.command(
    help=f"Draw a chart of GAS.\n\nCHART is one of {', '.join(inputs.CHARTS)}. Those against T or Mach "
    "number take its range, as in --T 300:2000."
)
@click.argument("chart", type=click.Choice(list(inputs.CHARTS), case_sensitive=False), metavar="CHART")
@click.argument("gas")
@_output("a .png, .pdf or .svg file", required=True)
@_flags(inputs.CHART)
def plot(chart: str, output: Path, **options: object) -> None:
    from tunnelgas_lab import charts

    charts.check_picture(output)
    given = dict(_completed(options, inputs.CHART))
    charts.save(charts.draw(chart, given.pop("gas"), given), output)


@cli.command()
@click.argument("gas")
@click.option("--format", "format", type=click.Choice(inputs.FORMATS, False), default="cantera")
@_output("the folder; this one by default", default=".")
@_flags(inputs.EXPORT)
def export(gas: str, format: str, output: Path, **options: object) -> None:
    """Write GAS as files for Cantera, CoolProp, Chemkin or a CFD code.

    The CFD codes are OpenFOAM, Eilmer, SU2, Ansys (rgp), and your own in C or Fortran. Give --T, --rho and
    --p as low:high, such as 200:900.

    For Chemkin, N2, CO2, Mars and Venus come with their reactions. CF4, C2F6, R12 and Air come as one
    inert species, whose --phase is nasa7-wide, the default, or nasa7. For air with its reactions, give
    --phase air-nasa7.
    """
    from tunnelgas_lab.exports import write

    paths, notes = write(gas, format, output, options)
    for line in (*paths, *(textwrap.fill(spelt(note, export), 80) for note in notes)):
        click.echo(line)


@cli.command()
@click.option(
    "--port", type=click.IntRange(0, 65535), help="on 127.0.0.1; by default 8642, or any that is free"
)
@click.option("--no-browser", is_flag=True, help="do not open the page")
@click.argument("files", nargs=-1, type=click.Path())
def serve(port: int | None, no_browser: bool, files: tuple[str, ...]) -> None:
    """Open a calculator in the browser. It also offers the gases of any Cantera FILES."""
    if not importlib.util.find_spec("flask"):
        raise click.UsageError(
            'the page needs the web extra: in the project\'s folder, run pip install ".[web]"'
        )
    from tunnelgas_lab._web import serve

    serve(port, not no_browser, files)


@cli.command("compile")
def compile_kernels() -> None:
    """Compile every kernel now, as for a container image or a cluster."""
    from .commands.compiling import run

    run()


@cli.command()
@click.option("--measured", is_flag=True, help="only the comparison with measurements; for it in JSON too")
@_output("a .png, .pdf or .svg chart of that comparison")
@_json
def validate(as_json: bool, measured: bool, output: Path | None) -> int:
    """Recompute the reports' tables, the Cantera cross-checks, and our distance from measurements.

    The exit code is 1 if a check misses.
    """
    from .commands.validation import run

    return 0 if run(as_json, measured, output) else PARTLY_FAILED


def _drop_output() -> None:
    """Or Python would try again to write what is left, as it ends."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def run(arguments: list[str]) -> int:
    """Run the command and return its exit code."""

    def say(kind: str, message: str, blamed: str | None = None) -> None:
        command = cli.commands.get(arguments[0] if arguments else "")
        click.echo(f"{kind}: {' '.join(spelt(message, command, blamed).split())}", err=True)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            code = cli.main(arguments or ["--help"], "tunnelgas", standalone_mode=False)
            sys.stdout.flush()
        except click.Abort:
            return INTERRUPTED
        except BrokenPipeError:  # the reader, such as `head`, has had enough
            _drop_output()
            return PARTLY_FAILED
        except (click.ClickException, ValueError, OSError) as error:
            say("error", explain(error), getattr(error, "argument", None))
            try:
                sys.stdout.flush()
            except OSError:  # its disk is full
                _drop_output()
            return MISTAKE
    if caught:
        from tunnelgas_lab.wording import each_once

        for message in each_once(str(warning.message) for warning in caught):
            say("warning", message)
    return code or 0


def main() -> None:
    sys.exit(run(sys.argv[1:]))
