"""Text parted by a delimiter or by spaces, and Tecplot's."""

import _csv
import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from tunnelgas import InputError

from ..table_output import Cell
from .arranging import arranged, with_header
from .columns import HEADER_SEARCH, WHOLE, Wanted, find_header, no_header

Rows = Iterator[list[Cell]]

SPACE = " "
COMMENT = re.compile(r"\s*(#(?!N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)|%|!|//)")
_DELIMITERS = ",;\t|"
# A cell between spaces: quoted, or a word with any unit in brackets, or else words with single spaces.
_WORD = re.compile(r'"[^"]*"|[^\s"]\S*(?: ?[\[(][^\])]*[\])])?|"')
_PHRASE = re.compile(r"\S+(?: \S+)*")
_TECPLOT = re.compile(r"^\s*VARIABLES\s*=((?:.*)(?:\n\s*\".*)*)", re.IGNORECASE | re.MULTILINE)


class Misaligned(list[Cell]):
    """A row whose cells cannot be matched to the header's."""


def _reader(text: str, delimiter: str) -> "_csv.Reader":
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _parse(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = _reader(text, delimiter)
    while True:
        start = reader.line_num
        try:
            row = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            raise InputError(f"line {start + 1}: {error}; is a quotation mark left open?") from None
        if reader.line_num > start + 1:
            _refuse_swallowed_rows(row, delimiter, start + 1)
        yield row


def _refuse_swallowed_rows(row: list[str], delimiter: str, line: int) -> None:
    """An open quotation mark would hide the runs after it inside one cell."""
    for cell in row:
        for later in cell.splitlines()[1:]:
            parts = [part.strip() for part in later.split(delimiter)]
            if sum(part[-1:].isdigit() and " " not in part for part in parts) >= 3:
                raise InputError(f"line {line}: a quotation mark is left open, and hides the rows after it")


def _spans(line: str, pattern: re.Pattern[str]) -> list[re.Match[str]]:
    mark = COMMENT.match(line)  # a header is often written as a comment
    return list(pattern.finditer(line, mark.end() if mark else 0))


def _cells(spans: list[re.Match[str]]) -> list[str]:
    return [span[0].strip('"') for span in spans]


def _under(header: list[re.Match[str]], line: str, pattern: re.Pattern[str]) -> list[Cell]:
    """Spaces do not show an empty cell, so a row of another length must line up with the header."""
    spans = list(pattern.finditer(line))
    if pattern is _PHRASE and len(spans) != len(header) == len(words := list(_WORD.finditer(line))):
        spans = words
    cells, last = _cells(spans), len(header) - 1
    if len(cells) == len(header):
        return cells
    if len(cells) > len(header):  # sound only if the rest is a note
        is_note = cells[last][:1].isalpha()
        return [*cells[:last], line[spans[last].start() :].strip()] if is_note else Misaligned(cells)
    if cells and spans[0].start() < header[0].end() and not re.search(r"(?<![^\s])[-+.]?\d", line):
        return Misaligned(cells)  # words that were not lined up, as units often are not
    placed = [""] * len(header)
    for span, cell in zip(spans, cells, strict=True):
        over = [i for i, name in enumerate(header) if name.start() < span.end() and span.start() < name.end()]
        if len(over) != 1 or placed[over[0]]:
            return Misaligned(cells)
        placed[over[0]] = cell
    return placed


def _spaced(lines: list[str], position: int, pattern: re.Pattern[str], wanted: Wanted) -> Rows:
    header = _spans(lines[position], pattern)
    for number, line in enumerate(lines):
        if number == position:
            yield _cells(header)
        elif mark := COMMENT.match(line):
            cells = _under(header, " " * mark.end() + line[mark.end() :], pattern)
            is_tabular = cells and (type(cells) is list or len(cells) < len(header))
            yield type(cells)([f"{mark[1]} {cells[0]}", *cells[1:]]) if is_tabular else [line]
        elif (
            type(cells := _under(header, line, pattern)) is Misaligned and find_header([cells], wanted)[0] > 1
        ):
            header = _spans(line, pattern)
            yield list(cells)
        else:
            yield cells


def _tecplot(text: str, variables: re.Match[str]) -> Rows:
    names = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s,"]+)', variables[1])]
    yield names
    begun = False
    for line in text[variables.end() :].splitlines():
        if re.match(r"\s*[-+.\d]", line):
            begun, cells = True, re.split(r"[\s,]+", line.strip(" \t,"))
            yield cells if len(cells) == len(names) else Misaligned(cells)
        elif re.search(r"(F|DATAPACKING)\s*=\s*(FE)?BLOCK", line, re.IGNORECASE):
            raise InputError("this Tecplot file is packed in blocks; save it with DATAPACKING=POINT")
        elif begun and line.strip():
            yield [f"# {line.lstrip('# ')}"]


def read(text: str, wanted: Wanted) -> tuple[Rows, int, str]:
    """The rows, the header's place among them, and the delimiter."""
    if not text.strip():
        raise InputError("the file is empty")
    opening = text[:100_000]
    if _TECPLOT.search(opening) and (variables := _TECPLOT.search(plain := re.sub("\r\n?", "\n", text))):
        return _tecplot(plain, variables), 0, SPACE
    # The delimiter is the one that shows a header. A sniffer takes the commas in "p0, bar;T0, K" for it.
    samples = {mark: list(islice(_reader(opening, mark), HEADER_SEARCH)) for mark in _DELIMITERS}
    scores = {mark: arranged(rows, wanted)[1] for mark, rows in samples.items()}
    delimiter = max(scores, key=lambda mark: (scores[mark], opening.count(mark)))
    score = scores[delimiter]
    if score < WHOLE:
        for pattern in (_PHRASE, _WORD):
            lines = [_cells(_spans(line[:2000], pattern)) for line in opening.splitlines()[:HEADER_SEARCH]]
            spaced_score, place = find_header(lines, wanted)
            if spaced_score == WHOLE or (spaced_score == 2 > score and pattern is _WORD):
                return _spaced(text.splitlines(), place, pattern, wanted), place, SPACE
        # Commas come late, as they may be decimal marks.
        for other in (";", "\t", "|", ",", SPACE) if wanted.is_contour else ():
            spaced = text.replace("\t", SPACE) if other == SPACE else text
            if headed := with_header(list(_parse(spaced, other))):
                return iter(headed[0]), headed[1], other
        if score < 2:
            raise no_header(chain(*samples.values(), lines), wanted)
    plain_score, position = find_header(samples[delimiter], wanted)
    if plain_score == score:  # a header of one row, so that a long log is parsed only up to its limit
        return _parse(text, delimiter), position, delimiter
    rows, _, position = arranged(list(_parse(text, delimiter)), wanted)
    return iter(rows), position, delimiter
