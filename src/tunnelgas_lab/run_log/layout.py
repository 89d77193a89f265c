"""Which rows of a log are runs, and under which header each stands."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from tunnelgas import InputError

from ..table_output import Cell
from . import unit_rows
from .columns import WHOLE, Column, Wanted, choose_columns, find_header
from .files import Sheet
from .numbers import rough_number
from .text import COMMENT, Misaligned
from .unit_rows import cell_text, has_numbers

_SUMMARY = re.compile(
    r"\W*(?:(?:overall|grand|sample|run)\s+)?(?:mean|average|avg|ave|median|st(?:d|andard)?\W*dev\w*|std"
    r"|s\.?d|sigma|var(?:iance)?|rms|min(?:imum)?|max(?:imum)?|range|sum|(?:sub)?totals?|count|summary)"
    r"(?:\W*(?:values?|error|of\b.*|\(.*\))|\s*[:=].*)?\W*",
    re.IGNORECASE,
)
_AMBIGUOUS = re.compile(r"(?i)(min)(?:imum)?|(max)(?:imum)?|mean|average|avg|median")  # also runs' names
_HASHED = re.compile(r"# ?\d+\w?")
_BELOW = 3  # rows under a header that may hold its units


class Block(NamedTuple):
    columns: list[Column]
    runs: list[int]
    header: Sequence[str]


class Layout(NamedTuple):
    blocks: list[Block]
    marks: dict[int, str]  # by row, what it is if not a run: comment, header or footer
    unit_row: list[Cell]  # the first header's, if it has one


def _first_text(row: Sequence[Cell]) -> str:
    return next(filter(None, (cell_text(row, i) for i in range(len(row)))), "")


def _begin(
    header: Sequence[str],
    above: list[list[Cell]],
    rows: list[list[Cell]],
    start: int,
    wanted: Wanted,
    earlier: list[Column],
) -> tuple[list[Column], list[Cell], int]:
    """A header's columns, its row of units, and the first row after those."""
    columns, unit_row, first = choose_columns(header, wanted), [], start
    for i, row in enumerate([*rows[start : start + _BELOW], *above], start):
        is_below = i < min(start + _BELOW, len(rows))
        if is_below and i > first:
            continue
        if texts := unit_rows.units_in(row, columns):
            columns, unit_row = unit_rows.with_units(columns, texts), row
        first += is_below and bool(texts or unit_rows.is_rule(row))
    notes = [row for row in rows[first : first + _BELOW] if COMMENT.match(cell_text(row, 0))]
    columns = unit_rows.from_prose(columns, [*above, *notes])
    if not unit_row and [c.heading for c in columns] == [
        c.heading for c in earlier
    ]:  # as at the top of a page
        columns = [c._replace(unit=c.unit or old.unit) for c, old in zip(columns, earlier, strict=True)]
    if first < len(rows) and not wanted.is_contour:
        unit_rows.check_bare(columns, [*above, header, *rows[first : first + _BELOW]], rows[first])
    return columns, unit_row, first


def _mark_footer(
    rows: list[list[Cell]], columns: list[Column], runs: list[int], marks: dict[int, str]
) -> None:
    """Lines of prose after a block's last run."""
    while runs and re.search(r"[^\W\d] +\S|\S +[^\W\d]|^\W+[^\W\d]", _prose(rows[runs[-1]], columns)):
        marks[runs.pop()] = "footer"


def _prose(row: Sequence[Cell], columns: list[Column]) -> str:
    """The row's text, unless it could be a run whose readings are bad or missing."""
    cells = [text for i in range(len(row)) if (text := cell_text(row, i))]
    numbers = sum(text[0] in "+-.0123456789" for text in cells)
    filled = all(cell_text(row, column.position) for column in columns) and type(row) is not Misaligned
    is_label = len(cells) == 1 and re.fullmatch(r"\S+ \S*\d", cells[0])  # such as Run 7
    return "" if numbers > 1 or cells[0][0].isdigit() or (filled and numbers) or is_label else " ".join(cells)


def _sums_up(label: str, row: list[Cell], runs: list[list[Cell]], columns: list[Column]) -> bool:
    """A row named max is a footer only if it holds the greatest of the runs above it, and so on."""
    if not (match := _AMBIGUOUS.fullmatch(label)):
        return bool(_SUMMARY.fullmatch(label[:80]))
    for column in columns:
        *above, reading = (rough_number(cell_text(cells, column.position)) for cells in (*runs, row))
        known = [x for x in above if x == x]
        low, high = min(known, default=math.nan), max(known, default=math.nan)
        low, high = (low, low) if match[1] else (high, high) if match[2] else (low, high)
        if reading != reading:
            return True
        if not low - 2e-3 * abs(low) <= reading <= high + 2e-3 * abs(high):
            return False
    return True


def _take_hashed(rows: list[list[Cell]], block: Block, hashed: list[int], marks: dict[int, str]) -> None:
    """#1 and #2 are runs' names, unless other runs show that the sign makes a comment."""
    if not any(_first_text(rows[i])[:1].isdigit() for i in block.runs):
        block.runs[:] = sorted(block.runs + hashed)
        for i in hashed:
            del marks[i]


def lay_out(sheet: Sheet, wanted: Wanted) -> Layout:
    rows = sheet.rows
    columns, unit_row, start = _begin(sheet.header, sheet.above, rows, 0, wanted, [])
    del rows[:start]
    # LabVIEW repeats the lines above the header for each segment.
    preamble = {cell_text(row, 0) for row in sheet.above if not cell_text(row, 0)[:1].isdigit()} - {""}
    wordy: set[int | None] = set()  # the rows with no reading of p0 or T0
    hashed: dict[int, list[int]] = {}  # by block
    is_labview = "***End_of_Header***" in preamble
    blocks, marks, i = [Block(columns, [], sheet.header)], {}, 0
    while i < len(rows):
        row, place = rows[i], columns[0].position
        if place < len(row) and str(row[0])[:1].isdigit() and str(row[place])[:1].isdigit():  # most are
            blocks[-1].runs.append(i)
            i += 1
            continue
        label, numeric = _first_text(row), has_numbers(row, columns)
        wordy.add(None if numeric else i)
        if not numeric and find_header([row], wanted)[0] == WHOLE:
            runs, header = blocks[-1].runs, [cell_text(row, j) for j in range(len(row))]
            while runs and unit_rows.units_in(rows[runs[-1]], choose_columns(header, wanted)):
                marks[runs.pop()] = "header"
            above = rows[runs[-1] + 1 if runs else 0 : i][-30:]
            columns, _, start = _begin(header, above, rows, i + 1, wanted, columns)
            marks |= dict.fromkeys(range(i, start), "header")
            blocks.append(Block(columns, [], header))
            i = start
            continue
        if label[:1].isdigit():
            blocks[-1].runs.append(i)
        elif COMMENT.match(label):
            marks[i] = "comment"
            if numeric and _HASHED.fullmatch(label) and min(column.position for column in columns):
                hashed.setdefault(len(blocks) - 1, []).append(i)
        elif (label in preamble and (is_labview or not numeric)) or (not numeric and unit_rows.is_rule(row)):
            marks[i] = "header"
        elif _sums_up(
            label, row, [rows[j] for j in blocks[-1].runs] if _AMBIGUOUS.fullmatch(label) else [], columns
        ):
            marks[i] = "footer"
        else:
            blocks[-1].runs.append(i)
        i += 1
    for place, hashed_rows in hashed.items():
        _take_hashed(rows, blocks[place], hashed_rows, marks)
    for block in blocks:
        first, later = ([column.role for column in compared.columns] for compared in (blocks[0], block))
        if first != later:
            only_first, other = (
                ", ".join(role for role in a if role not in b) or "less"
                for a, b in ((first, later), (later, first))
            )
            raise InputError(f"one block measures {only_first} and another {other}; split the log")
        _mark_footer(rows, block.columns, block.runs, marks)
        if lone := [i for i in block.runs if i in wordy and unit_rows.units_in(rows[i], block.columns)]:
            raise InputError(
                f"the row {rows[lone[0]]} gives units with no header; repeat the header above it"
            )
    return Layout(blocks, marks, unit_row)
