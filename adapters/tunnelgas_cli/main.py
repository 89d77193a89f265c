"""The command's arguments and exit codes. Everything else is imported only when it runs."""

import functools
import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from . import mistakes
from .limits import MAX_LOG_BYTES, MAX_LOG_ROWS, MAX_TABLE_ROWS
from .mistakes import RadiansWarning, explain

Command = Callable[..., Any]
PARTLY_FAILED, MISTAKE, INTERRUPTED = 1, 2, 130

_STATE_INPUTS = {
    "T": "temperature",
    "p": "pressure",
    "rho": "density",
    "h": "enthalpy",
    "s": "entropy",
    "u": "internal energy",
}
CHARTS = (
    *("properties", "cp", "tunnel", "condensation", "mollier", "composition", "z", "isentropic-exponent"),
    *("pressure", "enthalpy", "entropy", "sound-speed", "transport"),
)
FORMATS = ("cantera", "chemkin", "coolprop", "openfoam", "eilmer")


def _value(flag: str, meaning: str, **settings: Any) -> Command:
    return click.option(f"--{flag}", flag.replace("-", "_"), help=meaning, **{"metavar": "VALUE", **settings})


def _together(*options: Command) -> Command:
    return lambda command: functools.reduce(lambda done, option: option(done), reversed(options), command)


def _output(meaning: str, **settings: Any) -> Command:
    return click.option("-o", "--output", type=click.Path(path_type=Path), help=meaning, **settings)


_json = click.option("--json", "as_json", is_flag=True, help="print JSON")
_units = click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False), default="si", help="of the output"
)


_table_file = _output("a .csv, .xlsx or .json file; CSV on standard output by default")
_state = _together(*(_value(flag, meaning) for flag, meaning in _STATE_INPUTS.items()))
_gas_flags = _together(
    click.option(
        "--basis",
        type=click.Choice(["mass", "mole"], False),
        help="of fractions; by default mass for a mixture, and mole for --composition",
    ),
    click.option("--reacting", is_flag=True, help="a mixture dissociates and ionizes"),
    click.option("--phase", help="of a Cantera file"),
    click.option("--composition", help="of a Cantera file, such as CH4:1,O2:2"),
    click.option("--equilibrium", is_flag=True, help="a Cantera file's gas is in chemical equilibrium"),
)
_gas = _together(click.argument("gas"), _gas_flags)
_test = _together(
    _value("cone", "a sharp cone's half-angle, such as 15deg"),
    _value("nose-radius", "for the shock standoff and, with --wall-T, the heating"),
    _value("wall-T", "wall temperature"),
    click.option(
        "--frozen", is_flag=True, help="the composition freezes at the throat; in `shock`, ahead of it"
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

    A GAS is a name from `list`, a mixture (R12=0.95,Air=0.05), one of CoolProp's (HEOS::MM) or a Cantera
    file. Bare numbers are SI. Otherwise write the unit, as in "20 kPa", 2500psia or "1000 degF".
    """


cli.command_class = mistakes.Command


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
def state(gas: str, **options: Any) -> None:
    """Print every property of GAS at the state that two inputs fix."""
    from .commands.properties import run_state

    run_state(gas, options)


@cli.command(epilog=f"The limit is {MAX_TABLE_ROWS:,} rows.")
@_state
@_gas
@_table_file
@_units
@_json
def table(gas: str, **options: Any) -> None:
    """Tabulate GAS over two inputs. Each is a value, a list (1atm,2atm) or start:stop:step."""
    from .commands.properties import run_table

    run_table(gas, options)


@cli.command(epilog=_SWEEPS)
@_value("p0", "reservoir pressure", required=True)
@_value("T0", "reservoir temperature", required=True)
@_value("mach", "Mach number")
@_value("area-ratio", "test section over throat")
@_value("pitot", "measured pitot pressure")
@_value("p", "static pressure")
@click.option("--subsonic", is_flag=True, help="take the area ratio's subsonic solution")
@_test
@_gas
def tunnel(gas: str, **options: Any) -> int:
    """Print a tunnel's conditions, from the reservoir to the pitot tube."""
    from .commands.flows import run_tunnel

    return 0 if run_tunnel(gas, options) else PARTLY_FAILED


@cli.command(epilog=_SWEEPS)
@_state
@_value("velocity", "of the oncoming flow")
@_value("mach", "of the oncoming flow")
@_value("deflection", "of an oblique shock, such as 10deg")
@click.option("--strong", is_flag=True, help="take the deflection's strong solution")
@_test
@_gas
def shock(gas: str, **options: Any) -> int:
    """Print the conditions across a shock in GAS, whose state two inputs fix."""
    from .commands.flows import run_shock

    return 0 if run_shock(gas, options) else PARTLY_FAILED


@cli.command("shock-tube", epilog=_SWEEPS)
@_value("T", "of the driven gas", required=True)
@_value("p", "of the driven gas", required=True)
@_value("velocity", "of the incident shock; with a driver, its pressure is found")
@_value("driver", "the driver gas", metavar="GAS")
@_value("driver-T", "driver temperature")
@_value("driver-p", "driver pressure")
@_value("supply-p", "measured nozzle supply pressure, reached isentropically")
@_value("area-ratio", "of a nozzle at the end wall")
@_test
@_gas
def shock_tube(gas: str, **options: Any) -> int:
    """Print the conditions in a shock tube or a reflected-shock tunnel filled with GAS."""
    from .commands.flows import run_shock_tube

    return 0 if run_shock_tube(gas, options) else PARTLY_FAILED


@cli.command(epilog=f"The limits are {MAX_LOG_ROWS:,} rows and {MAX_LOG_BYTES // 10**6} MB.")
@click.argument("log", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--gas", required=True, help="such as CF4:real")
@click.option(
    "--using",
    multiple=True,
    metavar="COLUMN",
    help="the measurement (pitot, p, mach or area_ratio), a column's name, or both, as in pitot=PT7",
)
@click.option("--decimal", type=click.Choice([".", ","]), help="the decimal mark, if it is ambiguous")
@click.option("--encoding", help="such as cp1251, if the log is not Unicode")
@click.option("--sheet", help="the worksheet, if several hold a log")
@_test
@_gas_flags
def reduce(log: Path, **options: Any) -> int:
    """Add the free-stream and shock conditions to each run in LOG; - is standard input.

    LOG is text or .xlsx, with the columns p0, T0 and one of pitot, p, mach or area_ratio, and their units,
    as in "p0 [psia]". The exit code is 1 if any row failed.
    """
    from .commands.reduction import run

    return 0 if run(log, options) else PARTLY_FAILED


@cli.command()
@click.argument("chart", type=click.Choice(CHARTS, case_sensitive=False), metavar="CHART")
@_output("a .png, .pdf or .svg file", required=True)
@_value("p", "pressure, for the properties and transport charts")
@_value("p0", "reservoir pressure, for the tunnel chart")
@_value("T0", "reservoir temperature, for the tunnel and condensation charts")
@_value("rho", "density, for the composition chart")
@_units
@_gas
def plot(chart: str, gas: str, **options: Any) -> None:
    from .charts import draw

    draw(chart, gas, options)


plot.help = f"Draw a chart of GAS.\n\nCHART is one of {', '.join(CHARTS)}."


@cli.command()
@click.option("--format", "kind", type=click.Choice(FORMATS, False), default="cantera")
@_output("the folder; this one by default", default=".")
@click.option("--force", is_flag=True, help="replace files that are already there")
@_value("T", "temperatures, for OpenFOAM and Eilmer", metavar="LOW:HIGH")
@_value("rho", "densities, for Eilmer", metavar="LOW:HIGH")
@_value("tolerance", "of interpolation, for Eilmer; 0.2% by default")
@click.option("--real", is_flag=True, help="Peng-Robinson, for OpenFOAM")
@_gas
def export(gas: str, **options: Any) -> None:
    """Write GAS as files for Cantera, Chemkin, CoolProp, OpenFOAM or Eilmer.

    For Chemkin, --phase is nasa7-wide, the default, or nasa7.
    """
    from .commands.export import run

    run(gas, options)


@cli.command("compile")
def compile_kernels() -> None:
    """Compile every kernel now, as for a container image or a cluster."""
    from .commands.compiling import run

    run()


@cli.command()
@_json
def validate(as_json: bool) -> int:
    """Recompute the reports' tables and the Cantera cross-checks. The exit code is 1 on a miss."""
    from .commands.validation import run

    return 0 if run(as_json) else PARTLY_FAILED


def _say(kind: str, message: object) -> None:
    click.echo(f"{kind}: {' '.join(str(message).split())}", err=True)


def run(arguments: list[str]) -> int:
    """Run the command and return its exit code."""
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
                _say("error", f"{error.filename}: {error.strerror}")
            else:
                cause = explain(error) if isinstance(error, click.ClickException) else str(error)
                _say(
                    "error",
                    "; ".join([cause, *(str(w.message) for w in caught if w.category is RadiansWarning)]),
                )
            return MISTAKE
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        _say("warning", message)
    return code or 0


def main() -> None:
    sys.exit(run(sys.argv[1:]))
