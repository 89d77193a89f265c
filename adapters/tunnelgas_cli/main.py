"""The command's arguments and exit codes. Everything else is imported only when it runs."""

import os
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from .limits import MAX_LOG_BYTES, MAX_LOG_ROWS, MAX_TABLE_ROWS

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
CHARTS = ("properties", "cp", "tunnel", "condensation", "mollier", "composition", "z", "isentropic-exponent")


def _value(flag: str, meaning: str, **settings: Any) -> Command:
    return click.option(f"--{flag}", flag.replace("-", "_"), help=meaning, **{"metavar": "VALUE", **settings})


def _state_options(command: Command) -> Command:
    for flag, meaning in reversed(_STATE_INPUTS.items()):
        command = _value(flag, meaning)(command)
    return command


def _output(meaning: str, **settings: Any) -> Command:
    return click.option("-o", "--output", type=click.Path(path_type=Path), help=meaning, **settings)


_json = click.option("--json", "as_json", is_flag=True, help="print JSON")
_units = click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False), default="si", help="of the output"
)


@click.group(context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100})
@click.version_option(package_name="tunnelgas")
def cli() -> None:
    """Properties and tunnel conditions of CF4, C2F6, Freon-12, air and equilibrium CO2.

    Bare numbers are SI. Otherwise write the unit, as in "20 kPa", 2500psia or "1000 degF".
    """


@cli.command("list")
@_json
def list_gases(as_json: bool) -> None:
    """List the gases, with their models, ranges, sources and Cantera files."""
    from .commands.listing import run

    run(as_json)


@cli.command()
@click.argument("gas")
@_state_options
@_units
@_json
def state(gas: str, units: str, as_json: bool, **inputs: str | None) -> None:
    """Print every property of GAS at the state that two inputs fix."""
    from .commands.properties import run_state

    run_state(gas, inputs, units, as_json)


@cli.command(epilog=f"The limit is {MAX_TABLE_ROWS:,} rows.")
@click.argument("gas")
@_state_options
@_output("a .csv or .xlsx file; CSV on standard output by default")
@_units
@_json
def table(gas: str, output: Path | None, units: str, as_json: bool, **inputs: str | None) -> None:
    """Tabulate GAS over two inputs. Each is a value, a list (1atm,2atm) or start:stop:step."""
    from .commands.properties import run_table

    run_table(gas, inputs, output, units, as_json)


@cli.command()
@click.argument("gas")
@_value("p0", "reservoir pressure", required=True)
@_value("T0", "reservoir temperature", required=True)
@_value("mach", "Mach number")
@_value("area-ratio", "test section over throat")
@_value("pitot", "measured pitot pressure")
@_value("p", "static pressure")
@click.option("--subsonic", is_flag=True, help="take the area ratio's subsonic solution")
@_units
@_json
def tunnel(
    gas: str, p0: str, T0: str, subsonic: bool, units: str, as_json: bool, **targets: str | None
) -> None:
    """Print a tunnel's conditions, from the reservoir to the pitot tube."""
    from .commands.flows import run_tunnel

    run_tunnel(gas, p0, T0, targets, subsonic, units, as_json)


@cli.command()
@click.argument("gas")
@_state_options
@_value("velocity", "of the oncoming flow")
@_value("mach", "of the oncoming flow")
@_value("deflection", "of an oblique shock, in rad or as in 10deg")
@click.option("--strong", is_flag=True, help="take the deflection's strong solution")
@_units
@_json
def shock(
    gas: str,
    velocity: str | None,
    mach: str | None,
    deflection: str | None,
    strong: bool,
    units: str,
    as_json: bool,
    **inputs: str | None,
) -> None:
    """Print the conditions across a shock in GAS, whose state two inputs fix."""
    from .commands.flows import run_shock

    run_shock(gas, inputs, {"velocity": velocity, "mach": mach}, deflection, strong, units, as_json)


@cli.command(epilog=f"The limits are {MAX_LOG_ROWS:,} rows and {MAX_LOG_BYTES // 10**6} MB.")
@click.argument("log", type=click.Path(path_type=Path))
@click.option("--gas", required=True, help="such as CF4:real")
@_output("a .csv or .xlsx file; CSV on standard output by default")
@click.option(
    "--using",
    type=click.Choice(["pitot", "p", "mach", "area_ratio"]),
    help="the measurement to use, if the log has several",
)
@click.option("--decimal", type=click.Choice([".", ","]), help="the decimal mark, if it is ambiguous")
@click.option("--encoding", help="such as cp1251, if the log is not Unicode")
@click.option("--sheet", help="the worksheet, if several hold a log")
@_units
@_json
def reduce(log: Path, gas: str, output: Path | None, units: str, as_json: bool, **reading: str | None) -> int:
    """Add the free-stream and shock conditions to each run in LOG.

    LOG is a CSV or .xlsx file with the columns p0, T0 and one of pitot, p, mach or area_ratio, and
    units in the header, as in "p0 [psia]". The exit code is 1 if any row failed.
    """
    from .commands.reduction import run

    return 0 if run(log, gas, output, units, as_json, reading) else PARTLY_FAILED


@cli.command()
@click.argument("chart", type=click.Choice(CHARTS, case_sensitive=False))
@click.argument("gas")
@_output("a .png, .pdf or .svg file", required=True)
@_value("p", "pressure, for the properties chart")
@_value("p0", "reservoir pressure, for the tunnel chart")
@_value("T0", "reservoir temperature, for the tunnel and condensation charts")
@_value("rho", "density, for the composition chart")
def plot(chart: str, gas: str, output: Path, **settings: str | None) -> None:
    """Draw one of the reports' charts for GAS."""
    from .charts import draw

    draw(chart, gas, output, settings)


@cli.command()
@click.argument("gas")
@click.option(
    "--format", "kind", type=click.Choice(["cantera", "chemkin", "coolprop"], False), default="cantera"
)
@_output("the folder; this one by default", default=".")
@click.option("--force", is_flag=True, help="replace files that are already there")
@click.option("--phase", help="for Chemkin: nasa7-wide, the default, or nasa7")
def export(gas: str, kind: str, output: Path, force: bool, phase: str | None) -> None:
    """Write GAS as files for Cantera, Chemkin or CoolProp."""
    from .commands.export import run

    run(gas, kind, output, force, phase)


@cli.command()
@_json
def validate(as_json: bool) -> int:
    """Recompute the reports' tables and the Cantera cross-check. The exit code is 1 on a miss."""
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
                _say("error", error.format_message() if isinstance(error, click.ClickException) else error)
            return MISTAKE
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        _say("warning", message)
    return code or 0


def main() -> None:
    sys.exit(run(sys.argv[1:]))
