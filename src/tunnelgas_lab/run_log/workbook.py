"""The sheet of a workbook that holds the log."""

import io
import warnings
import zipfile
from itertools import islice

from tunnelgas import InputError

from ..limits import MAX_UNPACKED_BYTES
from ..table_output import Cell
from . import formats
from .arranging import arranged, with_header
from .cells import Merge, fill_merged
from .columns import HEADER_SEARCH, WHOLE, Wanted, no_header
from .formats import Page, SizeCheck

ZIPPED, OLD = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def _pages(content: bytes, check_size: SizeCheck) -> dict[str, Page]:
    if content.startswith(OLD):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError("this is a password-protected workbook; save it without the password")
        return formats.xls(content, check_size)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"the workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB; split it")
        return (formats.ods if "content.xml" in archive.namelist() else formats.xlsx)(content, check_size)


def _rows(
    page: Page, whole: bool, wanted: Wanted, check_size: SizeCheck
) -> tuple[list[list[Cell]], int, int]:
    merges: list[Merge] = []
    rows, cells = [], 0
    for row in islice(page(merges, whole), None if whole else HEADER_SEARCH):
        rows.append(row)
        check_size(0, (cells := cells + len(row)) // 4)  # empty cells count for less
    width = max(map(len, rows), default=0)
    check_size(
        0, sum((min(bottom, len(rows)) - top) * min(right, width) for top, bottom, _, right in merges) // 4
    )
    rows, score, position = arranged(fill_merged(rows, merges, wanted), wanted)
    if wanted.is_contour and not score and (headed := with_header(rows)):
        return headed[0], WHOLE - 1, headed[1]  # so that a sheet with a header of its own comes first
    return rows, score, position


def read(
    content: bytes, name: str | None, wanted: Wanted, check_size: SizeCheck
) -> tuple[list[list[Cell]], int]:
    """The rows, and the header's place among them."""
    warnings.filterwarnings("ignore", module=r"openpyxl\.(reader|styles|worksheet)")  # of what we do not read
    try:
        pages = _pages(content, check_size)
        if name is not None and name not in pages:
            raise InputError(f"there is no sheet {name!r}; the sheets are {', '.join(pages)}")
        tops = {
            title: _rows(pages[title], False, wanted, check_size) for title in ([name] if name else pages)
        }
        scores = {title: score for title, (_, score, _) in tops.items()}
        if (best := max(scores.values(), default=0)) < 2:
            raise no_header((row for rows, _, _ in tops.values() for row in rows), wanted)
        if len(titles := [title for title, score in scores.items() if score == best]) > 1:
            raise InputError(
                f"the sheets {' and '.join(map(repr, titles))} each hold a table; choose with `sheet`"
            )
        rows, _, position = _rows(pages[titles[0]], True, wanted, check_size)
        return rows, position
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in many ways
        raise InputError(
            f"this is not a readable .xlsx, .xls or .ods workbook ({error}); save it as .xlsx or CSV"
        ) from None
