"""The conditions of each run in a log."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import warn

from . import gases, inputs
from .planning import Plan, read_fixed
from .quantities import QUANTITIES, Options, check_system, read_option
from .run_log import RunLog, read_run_log
from .series import series
from .table_output import Table, chosen_columns

READING = ("using", "decimal", "encoding", "sheet", "column_unit", "barometer", "spacing")
_CHUNK, _RELAXING_CHUNK = 32768, 100
_FLOW = ("T", "p", "rho", "velocity")
# Each added column, with its name in the Conditions. 1 is the free stream, and 2 is behind a normal shock.
_STREAM = {
    **{f"{name}1": f"free_stream_{name}" for name in (*_FLOW, "dynamic_pressure", "unit_reynolds")},
    "condensation_margin": "condensation_margin",
    **{f"{name}2": f"post_shock_{name}" for name in (*_FLOW, "unit_reynolds")},
}
_TUBE = (
    "shock_speed",
    "shock_mach",
    *(f"incident_{name}" for name in _FLOW),
    *(f"{own}_{name}" for own in ("reflected", "supply") for name in _FLOW[:3]),
    "total_enthalpy",
    "flight_speed",
)
_OTHERS = (
    *("density_ratio", "effective_gamma"),
    *(
        column
        for own in ("cone", "wedge")
        for column in (f"{own}_shock_angle", *(f"{own}_{name}" for name in ("mach", *_FLOW, "unit_reynolds")))
    ),
    *(
        "standoff",
        "frozen_standoff",
        "heat_flux",
        "radiative_flux",
        "cone_heat_flux",
        "plate_heat_flux",
        "mass_flow",
    ),
)


def _tunnel(
    gas: tg.Gas, *, pitot_ratio: Any = None, p_ratio: Any = None, **given: Any
) -> facility.Conditions:
    ratios = {"pitot": pitot_ratio, "p": p_ratio}
    return facility.tunnel(
        gas, **given, **{name: x * given["p0"] for name, x in ratios.items() if x is not None}
    )


def _names(log: RunLog) -> dict[str, str]:
    """In a shock tunnel's log, 1 and 2 are the tube's stations, so the stream's go by their full names."""
    tube = _TUBE if "p0" not in log.values else ("reservoir_T",) if "h0" in log.values else ()
    stream = {column: column for column in _STREAM.values()} if log.has_shock else _STREAM
    return {
        **{own: own for own in tube},
        "mach": "free_stream_mach",
        **stream,
        "pitot": "pitot_p",
        **{own: own for own in _OTHERS},
    }


def _plan(log: RunLog, gas: tg.Gas, fixed: dict[str, Any], whole: dict[str, Any], spreads: Any) -> Plan:
    if "p0" in log.values:
        if "T" in whole:
            raise tg.InputError("`T` is the fill's, in a log of shots; this log gives the reservoir")
        return Plan(_tunnel, gas, log.values | whole, fixed, spreads)
    renamed = {"fill_p": "p", "fill_T": "T", "mach": "nozzle_mach", "shock_mach": "mach"}
    numbers = {renamed.get(name, name): x for name, x in (log.values | whole).items()}
    return Plan(facility.shock_tube, gas, numbers, fixed, spreads)


def _unused(headings: list[str], header: list[str]) -> Iterator[str]:
    taken = {heading.strip().casefold() for heading in header}
    for heading in headings:
        while heading.casefold() in taken:
            heading = f"reduced_{heading}"
        yield heading


def reduced(path: Path, gas: str | tg.Gas, options: Options, track: Any = iter) -> tuple[Table, RunLog]:
    """`track` goes through the starts of the chunks, and may show the progress."""
    main, fixed, system = (
        gases.read_gas(gas, options),
        read_fixed(inputs.FOR_LOGS, options),
        options.get("units") or "si",
    )
    whole = {
        name: read_option(name, options[name], series)
        for name in inputs.FOR_LOGS
        if name in QUANTITIES and options.get(name) is not None
    }
    for name, values in whole.items():
        if np.size(values) != 1:
            raise tg.InputError(f"`{name}` takes one value for the whole log")
        if name != "deflection" and not np.all(values >= 0):
            raise tg.InputError(f"`{name}` {options[name]} must be above 0")
    log = read_run_log(path, {name: options.get(name) for name in READING}, [*whole, *fixed])
    plan = _plan(
        log,
        main,
        fixed,
        {name: np.repeat(x, len(log.rows)) for name, x in whole.items()},
        options.get("uncertainty"),
    )
    size = _RELAXING_CHUNK if fixed.get("finite_rate") or "nozzle" in fixed else _CHUNK

    def header_and_rows() -> Iterator[list[Any]]:
        for start in track(range(0, len(log.rows), size)):
            run = plan.solve(part := slice(start, start + size))
            usual = {name: column for name, column in _names(log).items() if column in run.columns}
            every = {column: column for column in run.columns} | usual
            names = (
                usual
                if options.get("columns") is None
                else {name: every[name] for name in chosen_columns(options["columns"], list(every))}
            )
            table = plan.cells(part, run, names, system)
            if not start:
                yield [*log.header, *_unused(list(table), log.header)]
            for i, (cells, *numbers, status) in enumerate(
                zip(log.rows[part], *table.values(), strict=True), start
            ):
                yield [
                    *cells,
                    *numbers,
                    log.marks.get(i) or (f"error: {log.faults[i]}" if i in log.faults else status),
                ]

    rows = header_and_rows()
    table = Table(next(rows), rows, len(log.header))
    table.ascii_only, table.decimal = all(str(row).isascii() for row in (log.header, *log.rows)), log.decimal
    return table, log


def reduce(path: str | os.PathLike[str], gas: str | tg.Gas, **options: Any) -> Mapping[str, list[Any]]:
    """A log's columns, each run's conditions and its status, by heading, as `pandas.DataFrame` takes them.

    The options are the flags of `tunnelgas reduce`, such as area_ratio=27, using=["pitot"] or units="us". A
    number is SI, and text may have a unit.
    """
    known = {*inputs.FOR_LOGS, *READING, *gases.OPTIONS, "uncertainty", "columns", "units"}
    if unknown := options.keys() - known:
        raise TypeError(f"reduce() got an unexpected keyword argument {min(unknown)!r}")
    if options.get("units") is not None:
        check_system(options["units"])
    table = reduced(Path(path), gas, options)[0]
    columns = table.to_dict()
    if failed := table.tally["error"] + table.tally["warning"]:
        warn(f"{failed} of {table.tally.total()} rows failed or have a warning; see the status column")
    return columns
