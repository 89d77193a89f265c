"""The command's arguments and exit codes. Everything else is imported only when it runs."""

import functools
import importlib.util
import os
import sys
import textwrap
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from tunnelgas_lab import inputs
from tunnelgas_lab.limits import MAX_LOG_BYTES, MAX_LOG_ROWS, MAX_TABLE_ROWS

from . import mistakes
from .mistakes import explain, flag, spelt

Command = Callable[..., Any]
PARTLY_FAILED, MISTAKE, INTERRUPTED = 1, 2, 130


def _value(name: str, meaning: str, **settings: Any) -> Command:
    return click.option(flag(name), name, help=meaning, **{"metavar": "VALUE", **settings})


def _input(name: str, machine: str = "") -> Command:
    meaning = inputs.meaning(name, machine)
    if name in inputs.SWITCHES:
        return click.option(f"{flag(name)}/{flag('no_' + name)}", name, default=None, help=meaning)
    if name in inputs.CHOICES:
        return click.option(flag(name), name, type=click.Choice(inputs.CHOICES[name]), help=meaning)
    return _value(
        name, meaning, metavar="GAS" if name in inputs.GASES else "FILE" if name == "nozzle" else "VALUE"
    )


def _together(*options: Command) -> Command:
    return lambda command: functools.reduce(lambda done, option: option(done), reversed(options), command)


def _output(meaning: str, **settings: Any) -> Command:
    return click.option("-o", "--output", type=click.Path(path_type=Path), help=meaning, **settings)


_json = click.option("--json", "as_json", is_flag=True, help="print JSON")
_units = click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False), help="of the output; si by default"
)


_table_file = _together(
    _output("a .csv, .xlsx or .json file; CSV on standard output by default"),
    _value("columns", "of a table, such as mach,free_stream_*", metavar="NAMES"),
)
_state = _together(*map(_input, inputs.STATE))
_gas_flags = _together(
    click.option(
        "--basis",
        type=click.Choice(["mass", "mole"], False),
        help="of fractions; by default mass for a mixture, and mole for --composition",
    ),
    click.option("--reacting", is_flag=True, default=None, help="a mixture dissociates and ionizes"),
    click.option("--phase", help="of a Cantera file"),
    click.option("--composition", help="of a Cantera file, such as CH4:1,O2:2"),
    click.option(
        "--equilibrium", is_flag=True, default=None, help="a Cantera file's gas is in chemical equilibrium"
    ),
    _value("molar_mass", "of a perfect gas, such as 4g/mol; by default air's"),
)
_gas = _together(click.argument("gas"), _gas_flags)
_test = _together(
    click.option(
        "--facility", type=click.Path(path_type=Path), help="a YAML file of inputs, which flags override"
    ),
    click.option(
        "--uncertainty",
        multiple=True,
        metavar="NAME=SIZE",
        help="an input's standard one, such as p0=0.5% or T0=3K",
    ),
    _table_file,
    _units,
    _json,
)
_SWEEPS = "Each input is a value, a list (1atm,2atm) or start:stop:step. Several conditions make a table."


@click.group(context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 80})
@click.version_option(package_name="tunnelgas")
def cli() -> None:
    """Properties and test conditions of the gases of wind tunnels and entry flows.

    A GAS is a name from `list`, a mixture (R12=0.95,Air=0.05), a perfect gas (gamma=1.4), one of
    CoolProp's (HEOS::MM) or a Cantera file. Bare numbers are SI.
    Otherwise write the unit, as in "20 kPa", 2500psia or "1000 degF".
    """


cli.command_class = mistakes.Command


def _completed(options: dict[str, Any]) -> dict[str, Any]:
    """With those of any facility's file, and the default units."""
    from tunnelgas_lab.quantities import warn_of_bare_numbers

    if path := options.pop("facility", None):
        from tunnelgas_lab.facility_file import with_file

        options = with_file(path, str(click.get_current_context().command.name), options)
    if options["gas"] is None:
        raise click.UsageError("Missing option '--gas'." if "using" in options else "Missing argument 'GAS'.")
    warn_of_bare_numbers(options)
    return options | {"units": options["units"] or "si"}


@cli.command("list")
@_json
def list_gases(as_json: bool) -> None:
    """List the gases, with their models, ranges, sources and Cantera files."""
    from .commands.listing import run

    run(as_json)


@cli.command()
@_state
@_gas
@_units
@_json
def state(**options: Any) -> None:
    """Print every property of GAS at the state that two inputs fix."""
    from .commands import results

    results.state(_completed(options))


@cli.command(epilog=f"The limit is {MAX_TABLE_ROWS:,} rows.")
@_state
@_gas
@_table_file
@_units
@_json
def table(**options: Any) -> None:
    """Tabulate GAS over two inputs. Each is a value, a list (1atm,2atm) or start:stop:step."""
    from .commands import results

    results.table(_completed(options))


def _add_machine(name: str, summary: str) -> None:
    @cli.command(name, help=summary, epilog=_SWEEPS)
    @_together(
        *(_input(own, name) for own in inputs.MACHINES[name]),
        _test,
        click.argument("gas", required=False),
        _gas_flags,
    )
    def machine(**options: Any) -> int:
        from .commands import results

        return 0 if results.machine(name, _completed(options)) else PARTLY_FAILED


_add_machine("tunnel", "Print a tunnel's conditions, from the reservoir to the pitot tube.")
_add_machine("shock", "Print the conditions across a shock in GAS, whose state two inputs fix.")
_add_machine(
    "shock-tube", "Print the conditions in a shock tube or a reflected-shock tunnel filled with GAS."
)
_add_machine("expansion-tube", "Print the conditions in an expansion tube or tunnel whose test gas is GAS.")
_add_machine("detonation", "Print the Chapman-Jouguet detonation of GAS, a mixture or a Cantera file.")


@cli.command(epilog=f"The limits are {MAX_LOG_ROWS:,} rows and {MAX_LOG_BYTES // 10**6} MB.")
@click.argument("log", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--gas", help="such as CF4:real")
@click.option(
    "--using",
    multiple=True,
    metavar="COLUMN",
    help="the measurement (pitot, p, mach or area_ratio), a column's name, or both, as in pitot=PT7",
)
@click.option("--decimal", type=click.Choice([".", ","]), help="the decimal mark, if it is ambiguous")
@click.option("--encoding", help="such as cp1251, if the log is not Unicode")
@click.option("--sheet", help="the worksheet, if several hold a log")
@_value("column_unit", "of a column that has none, such as p0=psia", multiple=True, metavar="NAME=UNIT")
@_value("barometer", "the air's pressure, for gauge pressures")
@_value("spacing", "between the gauges whose arrival times the log has; one, or a list")
@_together(*(_input(own, "reduce") for own in inputs.FOR_LOGS), _test, _gas_flags)
def reduce(log: Path, **options: Any) -> int:
    """Add the conditions to each run in LOG; - is standard input.

    LOG is text, .xlsx, .xls or .ods, with units as in "p0 [psia]". A tunnel's has p0, T0 or h0, and one of
    pitot, p, mach or area_ratio, unless a flag fixes the nozzle. A shock tube's has the fill, p1 and T1, and
    the shock's speed or arrival times. The exit code is 1 if any row failed.
    """
    from .commands import results

    return 0 if results.reduce(log, _completed(options)) else PARTLY_FAILED


_CHART_INPUTS = dict.fromkeys(
    name.removeprefix("R:") for own in inputs.CHARTS.values() for name in own.split()
)


@cli.command(
    help=f"Draw a chart of GAS.\n\nCHART is one of {', '.join(inputs.CHARTS)}. Those against T or Mach "
    "number take its range, as in --T 300:2000."
)
@click.argument("chart", type=click.Choice(list(inputs.CHARTS), case_sensitive=False), metavar="CHART")
@_output("a .png, .pdf or .svg file", required=True)
@_together(*map(_input, _CHART_INPUTS), _units, _gas)
def plot(chart: str, output: Path, **options: Any) -> None:
    from tunnelgas_lab import charts

    charts.check_picture(output)
    charts.save(charts.chart(chart, **_completed(options)), output)


@cli.command()
@click.option("--format", "format", type=click.Choice(inputs.FORMATS, False), default="cantera")
@_output("the folder; this one by default", default=".")
@click.option("--force", is_flag=True, help="replace files that are already there")
@_value("T", "temperatures, for a CFD code", metavar="LOW:HIGH")
@_value("rho", "densities, for Eilmer and SU2", metavar="LOW:HIGH")
@_value("tolerance", "of interpolation, for Eilmer and SU2; 0.2% by default")
@click.option("--real", is_flag=True, help="Peng-Robinson, for OpenFOAM")
@_gas
def export(gas: str, format: str, output: Path, **options: Any) -> None:
    """Write GAS as files for Cantera, Chemkin, CoolProp, OpenFOAM, Eilmer or SU2.

    For Chemkin, N2, CO2:real, Mars and Venus come with their reactions. CF4, C2F6, R12 and Air come as one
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
    from tunnelgas_web import serve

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


def run(arguments: list[str]) -> int:
    """Run the command and return its exit code."""

    def say(kind: str, message: object) -> None:
        command = cli.commands.get(arguments[0] if arguments else "")
        click.echo(f"{kind}: {' '.join(spelt(str(message), command).split())}", err=True)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            code = cli.main(arguments or ["--help"], "tunnelgas", standalone_mode=False)
            sys.stdout.flush()
        except click.Abort:
            return INTERRUPTED
        except BrokenPipeError:  # the reader, such as `head`, has had enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return PARTLY_FAILED
        except (click.ClickException, ValueError, OSError) as error:
            if isinstance(error, OSError) and error.filename:
                say("error", f"{error.filename}: {error.strerror}")
            else:
                cause = explain(error) if isinstance(error, click.ClickException) else str(error)
                say(
                    "error",
                    "; ".join(
                        [cause, *(str(w.message) for w in caught if w.category.__name__ == "RadiansWarning")]
                    ),
                )
            return MISTAKE
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        say("warning", message)
    return code or 0


def main() -> None:
    sys.exit(run(sys.argv[1:]))
