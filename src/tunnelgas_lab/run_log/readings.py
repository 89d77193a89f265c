"""The numbers of a sheet, block by block."""

from typing import NamedTuple

import numpy as np

from tunnelgas._backend import Array

from .files import Sheet
from .layout import Block
from .numbers import read_columns
from .text import Misaligned
from .unit_rows import cell_text


class Readings(NamedTuple):
    table: Array  # by column and row, in SI; NaN in a row that is bad or no run
    faults: dict[int, str]  # by row
    decimal: str


def read_blocks(sheet: Sheet, blocks: list[Block], decimal: str | None) -> Readings:
    """This also fills the sheet's rows out to one length."""
    rows, faults = sheet.rows, {}
    # In a text file, a stray delimiter moves every later cell into the wrong column.
    for block in blocks if sheet.delimiter else ():
        named = len(block.header)
        for i in block.runs:
            if len(rows[i]) > named or type(rows[i]) is Misaligned:
                faults[i] = f"the row has {len(rows[i])} cells, but the header has {named}"
    width = max(max(i for i, name in enumerate(sheet.header, 1) if name.strip()), *map(len, rows))
    for row in rows:
        row += [None] * (width - len(row))

    table, mark = np.full((len(blocks[0].columns), len(rows)), np.nan), "."
    declared = [cell_text(row, 1) for row in sheet.above if row[0] == "Decimal_Separator"]  # by LabVIEW
    decimal = decimal or next((mark for mark in declared if mark in (".", ",")), None)
    for columns, runs, _ in blocks:
        sound = [i for i in runs if i not in faults]
        numbers, bad, mark = read_columns([rows[i] for i in sound], columns, sheet.delimiter, decimal)
        faults |= {sound[i]: fault for i, fault in bad.items()}
        table[:, sound] = numbers
    return Readings(table, faults, mark)
