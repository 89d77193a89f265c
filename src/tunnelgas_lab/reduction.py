"""The conditions of each run in a log."""

import dataclasses
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import QUANTITIES, RATES, Array, Value, warn

from . import gases, inputs, purity, results
from .facilities import facility_of, usual_columns, with_gauges
from .planning import Plan, read_fixed
from .reading import Options, Typed, given_only, read_option, read_system, read_words, refuse_bare_numbers
from .run_log import RunLog, read_run_log
from .series import series
from .table_output import Cell, Chunk, Table, chosen_columns

_CHUNK = 32768
_SIZES, _FIX_THE_NOZZLE = (
    ("throat_diameter", "half_angle", "nozzle_size"),
    {"nozzle", "finite_rate", "frozen"},
)
_OF_SOUND = {"sound_T": "temperature", "sound_p": "pressure"}


def _plan(
    log: RunLog, gas: tg.Gas, fixed: dict[str, Value], whole: dict[str, Array], options: Options
) -> tuple[Plan, str]:
    """With the kind of facility, in words."""
    words, machine, numbers = facility_of(log, whole, fixed)
    if "a" in numbers:
        if "h0" in numbers and "sound_T" not in numbers:
            raise tg.InputError(
                "beside h0, a sound speed needs its temperature: write `using` sound_T=NAME, or `using` pure",
                "using",
            )
        place = "reservoir" if "p0" in numbers else "fill"
        assumed = [word for name, word in _OF_SOUND.items() if name not in numbers]
        words += f", with the sound speed at the {place}'s {' and '.join(assumed)}" if assumed else ""
    if numbers.keys() & set(purity.INPUTS):
        if fixed.get("finite_rate") or (fixed.keys() | numbers.keys()) & set(RATES):
            raise tg.InputError(
                "a gas that holds air has no rates of relaxation; to take it as pure, write `using` pure",
                "using",
            )
        machine = purity.with_air(machine)
    if log.shots:
        machine = with_gauges(machine)
        numbers = numbers | {"time": np.zeros(len(log.rows)), "sensitivity": log.shots.sensitivity}
        words += ", with the shock's speed at the last gauge"
    return Plan(machine, gas, numbers, fixed, options.get("uncertainty"), options.get("units")), words


def _described(log: RunLog, kind: str) -> RunLog:
    """Its last source also says what was assumed, and what was left out."""
    unused = f"; not used: {', '.join(map(repr, log.unused))}" if log.unused else ""
    return dataclasses.replace(
        log, sources=[*log.sources[:-1], f"{log.sources[-1]}; reduced as {kind}{unused}"]
    )


def _unused(headings: list[str], header: list[str]) -> Iterator[str]:
    taken = {heading.strip().casefold() for heading in header}
    for heading in headings:
        while heading.casefold() in taken:
            heading = f"reduced_{heading}"
        yield heading


def _status(log: RunLog, row: int, status: str) -> str:
    """What the log itself says of a row comes before the machine's `status`."""
    if row in log.marks or row in log.faults:
        return log.marks.get(row) or f"error: {log.faults[row]}"
    if not log.shots or not (own := log.shots.statuses.get(row)):
        return status
    if own.startswith("error") or status == "ok":
        return own
    return f"{status}; {own.removeprefix('warning: ')}"


def _names(log: RunLog, run: facility.Conditions, chosen: str | None, has_spreads: bool) -> dict[str, str]:
    """The columns to add, each with its name in the Conditions."""
    usual = {
        name: column
        for name, column in usual_columns(log).items()
        if column in run.columns or column in _SIZES
    }
    if log.shots:
        usual["attenuation"] = "attenuation"
    if chosen is None:
        return usual
    every = {column: column for column in run.columns} | usual
    return {name: every[name] for name in chosen_columns(chosen, list(every), has_spreads=has_spreads)}


def reduced(
    path: Path, gas: str | tg.Gas, options: Options, track: Callable[[range], Iterable[int]] = iter
) -> tuple[Table, RunLog]:
    """`track` goes through the starts of the chunks, and may show the progress."""
    main, system = gases.read_gas(gas, gases.for_main(gas, options)), read_system(options.get("units"))
    refuse_bare_numbers(options)
    fixed = read_fixed(inputs.FOR_LOGS, options) | read_words(inputs.REDUCE, options)
    whole = {
        name: read_option(name, options[name], series)
        for name in inputs.FOR_LOGS
        if name in QUANTITIES and options.get(name) is not None and name not in fixed
    }
    for name, values in whole.items():
        if np.size(values) != 1:
            raise tg.InputError(f"`{name}` takes one value for the whole log", name)
        if name != "deflection" and not np.all(values >= 0):
            raise tg.InputError(f"`{name}` {options[name]} must be above 0", name)
    reading = {name: options.get(name) for name in inputs.READING}
    log = read_run_log(path, reading, [*whole, *fixed], purity.roles_for(main))
    repeated = {name: np.repeat(x, len(log.rows)) for name, x in whole.items()}
    plan, kind = _plan(log, main, fixed, repeated, options)

    def header_and_rows() -> Iterator[list[Cell]]:
        for start in track(range(0, len(log.rows), _CHUNK)):
            run = plan.solve(part := slice(start, start + _CHUNK))
            if not start:
                names = _names(log, run, options.get("columns"), bool(plan.spreads))
            table = plan.cells(part, run, names, system)
            statuses = table.pop("status")
            if log.shots and "attenuation" in names:
                loss = results.headed("attenuation", "attenuation", log.shots.attenuation[part], system)
                table = {heading: values.tolist() for heading, values in loss.items()} | table
            if not start:
                # A later run may be the first whose nozzle freezes, and so has a size.
                is_open = len(log.rows) > _CHUNK and "mach" in names and not fixed.keys() & _FIX_THE_NOZZLE
                sizes = [
                    results.quantity_of(name).heading(name, system)
                    for name in _SIZES
                    if is_open and name in names
                ]
                headings = list(dict.fromkeys([*table, *sizes]))
                yield [*log.header, *_unused([*headings, "status"], log.header)]
            columns = [table.get(heading) or [None] * len(statuses) for heading in headings]
            for i, (cells, status, *numbers) in enumerate(
                zip(log.rows[part], statuses, *columns, strict=True), start
            ):
                yield [*cells, *numbers, _status(log, i, status)]

    rows = header_and_rows()
    table = Table(next(rows), rows, len(log.header))
    table.ascii_only, table.decimal = all(str(row).isascii() for row in (log.header, *log.rows)), log.decimal
    return table, _described(log, kind)


def reduce(
    path: str | os.PathLike[str],
    gas: str | tg.Gas,
    *,
    mach: Typed | None = None,
    area_ratio: Typed | None = None,
    T: Typed | None = None,
    frozen: bool | None = None,
    finite_rate: bool | None = None,
    nozzle: str | os.PathLike[str] | tg.flow.Nozzle | None = None,
    nozzle_wall_T: Typed | None = "auto",
    throat_diameter: Typed | None = None,
    half_angle: Typed | None = None,
    vibration: str | None = None,
    rate_factor: Typed | None = None,
    relaxation_time: Typed | None = None,
    cone: Typed | None = None,
    deflection: Typed | None = None,
    nose_radius: Typed | None = None,
    base_radius: Typed | None = None,
    shoulder_radius: Typed | None = None,
    wall_T: Typed | None = None,
    wall_x: Typed | None = None,
    turbulent: bool | None = None,
    noncatalytic: bool | None = None,
    radiation: bool | None = None,
    accelerator: str | tg.Gas | None = None,
    accelerator_T: Typed | None = None,
    interface: str | None = None,
    round: bool | None = None,
    planar: bool | None = None,
    width: Typed | None = None,
    contour_unit: Typed | None = None,
    using: Sequence[str] | Mapping[str, object] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    column_unit: Sequence[str] | Mapping[str, object] | None = None,
    barometer: Typed | None = None,
    spacing: Typed | None = None,
    basis: str | None = None,
    reacting: bool | None = None,
    phase: str | None = None,
    composition: str | None = None,
    equilibrium: bool | None = None,
    molar_mass: Typed | None = None,
    uncertainty: Sequence[str] | Mapping[str, object] | None = None,
    columns: str | None = None,
    units: str | None = None,
) -> Chunk:
    """Add the conditions to each run in a log, as `tunnelgas reduce` does.

    A tunnel's log has the columns p0, T0 or h0, and one of pitot, p, mach or area_ratio, unless an argument
    fixes the nozzle. A shock tube's has the fill, p1 and T1, and the shock's speed or its times at gauges.
    An expansion tube's also has the acceleration tube's fill, p5, and the second shock's speed, Vs2.
    A heavy gas's log may give each run's purity, air fraction or measured sound speed.
    A number is in SI units, and text may name its own unit, as in "15 deg".

    Parameters
    ----------
    path : str or pathlib.Path
        The log: delimited text, .xlsx, .xls or .ods, with units as in "p0 [psia]".
    gas : str or Gas
        The test gas.
    mach : float, array_like or str, optional
        The free stream's Mach number in every run.
    area_ratio : float, array_like or str, optional
        The nozzle's area ratio in every run.
    T : float, array_like or str, optional
        The fill's temperature, for a log of shots that has no column of it [K].
    frozen : bool, optional
        Freeze the composition at the nozzle's throat.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium.
    nozzle : str, Path or flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float, array_like or str, default "auto"
        The temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour [K]; or
        'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K.
    throat_diameter : float, array_like or str, optional
        The diameter of the nozzle's throat, for its mass flow [m]; without it, finite rates assume 25 mm.
    half_angle : float, array_like or str, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium.
    rate_factor : float, array_like or str, optional
        A factor on every rate of reaction and relaxation.
    relaxation_time : float, array_like or str, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s].
    cone : float, array_like or str, optional
        The half-angle of a sharp cone in the stream, or of a capsule's [rad].
    deflection : float, array_like or str, optional
        The angle by which a wedge turns the flow [rad]; a negative one expands it.
    nose_radius : float, array_like or str, optional
        The radius of a spherical nose, for its shock standoff and heating [m].
    base_radius : float, array_like or str, optional
        The greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment [m].
    shoulder_radius : float, array_like or str, optional
        The radius that rounds the capsule's rim [m]; by default it is sharp.
    wall_T : float, array_like or str, optional
        The temperature of the test article's wall, for its heating [K].
    wall_x : float, array_like or str, optional
        The distance from the tip of the cone, or else of a plate, at which the heating is wanted [m].
    turbulent : bool, optional
        Take the boundary layer on the cone or the plate as turbulent, or as laminar; by default its Reynolds
        number decides.
    noncatalytic : bool, optional
        The nose's wall recombines no atoms.
    radiation : bool, optional
        Add the radiative heating of the nose.
    accelerator : str or Gas, optional
        The gas in an expansion tube's acceleration tube; by default the test gas.
    accelerator_T : float, array_like or str, optional
        Its temperature, if the log has no column of it [K]; by default the test gas's.
    interface : {"gas", "shock"}, optional
        Whether an expansion tube's test gas moves with the gas behind the second shock, as is the default, or
        with that shock.
    round : bool, optional
        The contour is a round nozzle's, so that its y is a radius.
    planar : bool, optional
        The contour is a planar nozzle's, so that its y is a half-height.
    width : float, array_like or str, optional
        The distance between a planar nozzle's side walls [m].
    contour_unit : str, optional
        The length of one unit of a contour whose file does not say or is wrong, such as mm, or 10mm for a
        wall in throat radii.
    using : list or dict, optional
        What to reduce by (pitot, p, mach or area_ratio), a column's name, or both, as in pitot=PT7.
    decimal : {".", ","}, optional
        The log's decimal mark, if it is ambiguous.
    encoding : str, optional
        The log's encoding, such as cp1251, if it is not Unicode.
    sheet : str, optional
        The worksheet, if several hold a log.
    column_unit : list or dict, optional
        The unit of a column that names none, such as p0=psia.
    barometer : float, array_like or str, optional
        The air's pressure, from which a log's gauge pressures count [Pa].
    spacing : float, array_like or str, optional
        The distance between the gauges whose arrival times the log has [m]; one value, or one for each gap.
    basis : {"mass", "mole"}, optional
        Whether fractions count mass or moles; a mixture needs it, and a Cantera file's composition is by
        moles without it.
    reacting : bool, optional
        The mixture burns, dissociates and ionizes, in equilibrium.
    phase : str, optional
        The phase of a Cantera file; by default its first.
    composition : str, optional
        The composition of a Cantera file's gas, such as CH4:1,O2:2.
    equilibrium : bool, optional
        A Cantera file's gas is in chemical equilibrium.
    molar_mass : float, array_like or str, optional
        A perfect gas's molar mass [kg/mol]; by default air's.
    uncertainty : list or dict, optional
        An input's standard uncertainty, such as p0=0.5% or T0=3K.
    columns : str, optional
        The columns of a table to keep, such as mach,free_stream_*.
    units : {"si", "us"}, optional
        The units of the output, si by default; with us, each input needs its own unit.

    Returns
    -------
    dict of list
        By heading, the log's columns, each run's conditions and its status, as `pandas.DataFrame` takes them.

    Raises
    ------
    InputError
        If the log cannot be read, or lacks a column. A bad row does not raise; its status says what is wrong.

    Warns
    -----
    RangeWarning
        If any row failed or has a warning.
    UserWarning
        If bare numbers were read as SI, or a column of purity was not used.

    Examples
    --------
    >>> import pathlib, tunnelgas_lab
    >>> _ = pathlib.Path("runs.csv").write_text("p0 [psia],T0 [K],pitot [kPa]\\n2500,811,18\\n")
    >>> round(tunnelgas_lab.reduce("runs.csv", "CF4")["mach"][0], 2)
    6.04
    """
    if nozzle_wall_T is None:
        nozzle_wall_T = None if nozzle is None else "none"  # as the command has it
    elif isinstance(nozzle_wall_T, str) and nozzle_wall_T == "auto":
        nozzle_wall_T = None
    options = given_only(**locals())
    table = reduced(Path(path), gas, options)[0]
    found = table.to_dict()
    if failed := table.tally["error"] + table.tally["warning"]:
        warn(f"{failed} of {table.tally.total()} rows failed or have a warning; see the status column")
    return found
