"""A run log: its cells, and the numbers that each run is reduced from."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array, collected, warn

from ..reading import Options, Typed
from ..table_output import Cell
from ..units import UnitError
from . import fractions
from .cells import Percentage, WithUnit
from .columns import Column, Wanted, candidates_in, has_shock, may_be_expansion_tube, read_wanted
from .files import Sheet, read_bytes, read_sheet
from .gauges import Shots, shots_of
from .layout import Block, lay_out
from .numbers import unit_in
from .readings import read_blocks
from .spellings import key_of
from .unit_rows import cell_text

_NO_SUPPLY = (
    "the supply pressure is below the fill's; if it is an expansion tube's second fill, name its column "
    "'accelerator pressure'"
)


@dataclass(frozen=True)
class RunLog:
    header: list[str]
    rows: list[list[Cell]]  # the user's cells, each row as long as the header
    values: dict[str, Array]  # by role, in SI; NaN in a row that is bad or no run
    faults: dict[int, str]  # by row
    marks: dict[int, str]  # by row: comment, header or footer
    sources: list[str]  # the columns and units of each block
    unused: list[str]  # the headings of the other columns
    decimal: str
    has_shock: bool  # a column for its speed
    shots: Shots | None  # if its speed is from gauges


def _with_units(header: list[str], columns: list[Column], unit_row: list[Cell]) -> list[str]:
    """A unit from another row joins its heading."""
    is_aligned = type(unit_row) is list
    texts = [cell_text(unit_row, i).strip("[]()#- ") if is_aligned else "" for i in range(len(header))]
    for column in columns:
        texts[column.position] = column.unit if column.name == column.heading.strip() else ""
    return [
        f"{name} [{unit}]" if unit and "unit" not in unit.lower() and unit != name else name
        for name, unit in zip(header, texts, strict=True)
    ]


def _source(column: Column, first: Cell) -> str:
    unit = f" in {unit_in(first) or column.unit or column.si}" if column.si else ""
    return f"{column.role} from {column.heading!r}{unit}" + (
        ", above the gas at 298.15 K" if column.role == "h0" else ""
    )


def _unused(blocks: list[Block]) -> list[str]:
    headings = []
    for columns, _, header in blocks:
        used = {column.position for column in columns}
        headings += [name.strip() for i, name in enumerate(header) if name.strip() and i not in used]
    return list(dict.fromkeys(headings))


def _as_declared(
    blocks: list[Block], rows: list[list[Cell]], values: dict[str, Array], wanted: Wanted
) -> dict[str, Array]:
    """Purity counts moles, and an air fraction mass. Counted the other way, each is the rest of the other."""
    if (role := blocks[0].columns[-1].role) not in fractions.ROLES:
        return values
    lasts = [(columns[-1], rows[runs[0]]) for columns, runs, _ in blocks if runs]
    bases = {fractions.basis(f"{c.heading} {c.unit} {unit_in(row[c.position])}") for c, row in lasts}
    column, share = lasts[0][0], values.pop(role)
    if len(bases) > 1:
        raise InputError(f"the blocks do not count {column.name!r} in the same way; split the log")
    if role == "air_fraction" and bases == {None} and role not in wanted.roles.values():
        raise InputError(
            f"{column.heading!r} could be air's share of the mass or of the moles; head the column "
            "'air [mass %]' or 'air [mol %]'"
        )
    if role == "purity" and not column.unit and not np.any(share <= 1) and column.scale().scale == 1:
        share = share / 100  # which can only be in percent
    if bases == {"mass" if role == "purity" else "mole"}:
        return values | {"air_fraction" if role == "purity" else "purity": 1 - share}
    return values | {role: share}


def _warn_of_unused_purity(header: list[str], values: dict[str, Array], wanted: Wanted) -> None:
    found = [column for column in candidates_in(header, wanted) if column.role in fractions.ROLES]
    if found and wanted.of_air is not None and not values.keys() & {*fractions.ROLES, "a"}:
        warn(
            f"{found[0].heading!r} was not used, since the gas is a mixture or reacts; to add air to it "
            f"all the same, write `using` {found[0].role}={key_of(found[0].name)}",
            UserWarning,
        )


def _shown(cell: Cell) -> Cell:
    """A format does not reach the output, so its unit goes as text."""
    return str(cell) if type(cell) is WithUnit else float(cell) if type(cell) is Percentage else cell


def _read(sheet: Sheet, wanted: Wanted, decimal: str | None, spacing: Typed | None) -> RunLog:
    (blocks, marks, unit_row), rows = lay_out(sheet, wanted), sheet.rows
    if not any(block.runs for block in blocks):
        raise InputError("there are no runs under the header")
    found, faults, mark = read_blocks(sheet, blocks, decimal)
    sources = [
        ", ".join(_source(column, rows[runs[0]][column.position] if runs else None) for column in columns)
        for columns, runs, _ in blocks
    ]
    width = len(rows[0])
    roles = np.array([column.role for column in blocks[0].columns])
    values = {role: x for role, x in zip(roles.tolist(), found, strict=True) if role != "time"}
    shots = None
    if gauges := [column for column in blocks[0].columns if column.role == "time"]:
        shots = shots_of(gauges, found[roles == "time"], spacing)
        values["velocity"] = shots.speed
    elif spacing is not None:
        raise InputError("`spacing` is for a log of arrival times, such as 't1 [us]' and 't2 [us]'")
    for i in np.flatnonzero(values["supply_p"] < values["fill_p"]).tolist() if "supply_p" in values else ():
        values["fill_p"][i], faults[i] = np.nan, _NO_SUPPLY
    _warn_of_unused_purity(sheet.header, values, wanted)
    values = _as_declared(blocks, rows, values, wanted)
    header = _with_units([*sheet.header, *[""] * width][:width], blocks[0].columns, unit_row)
    if not sheet.delimiter:
        rows = [[_shown(cell) for cell in row] for row in rows]
    return RunLog(
        header=header,
        rows=rows,
        values=values,
        faults=faults,
        marks=marks,
        sources=list(dict.fromkeys(sources)),
        unused=_unused(blocks),
        decimal=mark,
        has_shock=has_shock(sheet.header, wanted),
        shots=shots,
    )


def _is_expansion_tube(sheet: Sheet, wanted: Wanted, options: Options) -> bool:
    """A shock tunnel's log may have two speeds and p5 too, but there p5 is far above the fill's pressure."""
    if not may_be_expansion_tube(sheet.header, wanted):
        return False
    if any(column.role == "accelerator_p" for column in candidates_in(sheet.header, wanted)):
        return True
    copy = sheet._replace(rows=[type(row)(row) for row in sheet.rows])
    with collected():
        trial = wanted._replace(is_expansion_tube=True, measurement=None)
        values = _read(copy, trial, options.get("decimal"), options.get("spacing")).values
    second, first = values["accelerator_p"], values["fill_p"]
    return bool(np.sum(second <= first) > np.sum(second > first))


def read_run_log(
    path: Path, options: Options | None = None, given: Collection[str] = (), of_air: Collection[str] = ()
) -> RunLog:
    """`given` names the inputs that hold for the whole log, and `of_air` the columns that may tell purity."""
    options = options or {}
    wanted, encoding = read_wanted(options, given, of_air), options.get("encoding")
    try:
        sheet = read_sheet(read_bytes(path), encoding, options.get("sheet"), wanted)
        wanted = wanted._replace(is_expansion_tube=_is_expansion_tube(sheet, wanted, options))
        return _read(sheet, wanted, options.get("decimal"), options.get("spacing"))
    except InputError as error:
        garbled = isinstance(error, UnitError) and not str(error).isascii() and not encoding
        name = "standard input" if str(path) == "-" else path
        advice = "; if that looks garbled, name the `encoding`" if garbled else ""
        raise InputError(f"{name}: {error}{advice}") from None
