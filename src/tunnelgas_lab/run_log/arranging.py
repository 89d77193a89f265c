"""Headers that are not one row: of two levels, down the first column, or missing."""

import re
from itertools import zip_longest

from ..table_output import Cell
from .columns import HEADER_SEARCH, WHOLE, Wanted, candidates_in, find_header, unit_fault
from .spellings import UNNAMED

Rows = list[list[Cell]]

_LENGTH = re.compile(r"\s*[-+\u2212]?[\d.,]*\d\.?(?:[eEdD][-+]?\d+)?\s*[a-z]*\s*")


def _joined(upper: list[Cell], lower: list[Cell], wanted: Wanted) -> list[str]:
    header, group = [], ""
    for above, below in zip_longest(upper, lower):
        above, below = ("" if cell is None else str(cell).strip() for cell in (above, below))
        group = above or group
        both = " ".join(dict.fromkeys(filter(None, (group if below else above, below))))
        is_known = any(not (c.qualified or unit_fault(c)) for c in candidates_in([both], wanted))
        header.append(both if is_known or (above and not candidates_in([below], wanted)) else below)
    return header


def arranged(rows: Rows, wanted: Wanted) -> tuple[Rows, int, int]:
    """The rows with a header of one row, its score and its place."""
    score, position = find_header(rows, wanted)
    if score < WHOLE:
        for i in range(min(len(rows), HEADER_SEARCH) - 1):
            is_words = not any(str(cell)[:1].isdigit() for cell in rows[i + 1])
            if (
                is_words
                and find_header([header := _joined(rows[i], rows[i + 1], wanted)], wanted)[0] == WHOLE
            ):
                return [*rows[:i], header, *rows[i + 2 :]], WHOLE, i
        if len(rows) < HEADER_SEARCH:
            turned = [list(column) for column in zip_longest(*filter(any, rows))]
            if (found := find_header(turned[:3], wanted))[0] == WHOLE:
                return turned, *found
    return rows, score, position


def with_header(rows: Rows) -> tuple[Rows, int] | None:
    """A contour that is two or three columns of numbers, under a header of ours; and that header's place."""
    rows = [[cell for cell in row if cell is not None and str(cell).strip()] for row in rows]
    rows = [row for row in rows if row]
    for i, row in enumerate(rows[:HEADER_SEARCH]):
        if len(row) > 1 and all(_LENGTH.fullmatch(str(cell)) for cell in row):
            # Words above each column are a header that we do not know, and may name a diameter.
            is_named = i and len(rows[i - 1]) == len(row) and str(rows[i - 1][0]).strip()[0] not in "#%!/"
            if is_named or len(row) > len(UNNAMED):
                return None
            return [*rows[:i], list(UNNAMED[: len(row)]), *rows[i:]], i
    return None
