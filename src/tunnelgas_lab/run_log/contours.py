"""A nozzle's contour, as a drawing, a spreadsheet or a design code saves it."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tunnelgas import InputError, flow
from tunnelgas._backend import Array, collected, warn

from ..nozzles.wall_files import SHAPES, read_shape
from ..reading import Typed, read_option
from .columns import Wanted
from .files import Sheet, read_sheet, sheet_of_text
from .layout import lay_out
from .readings import read_blocks
from .spellings import UNNAMED

_WANTED = Wanted(None, {}, {}, is_contour=True)
_AGREEMENT = 0.01  # two columns of one size may differ by this share of it, as their digits are rounded
_SAME_POINT = 1e-3  # and so may the two copies of a point at which curves join
# A contour has none of the options that settle a doubt about a log, so the file itself must be mended.
_ADVICE = {
    "decimal": "write the numbers with a decimal point, and with no mark between thousands",
    "encoding": "save it as UTF-8",
    "sheet": "save the contour's sheet in a file of its own",
}


class _Series(NamedTuple):
    """A column of the file, in SI."""

    role: str
    heading: str
    values: Array


def _without_gaps(sheet: Sheet) -> Sheet:
    """People line columns up with several tabs. Those are no empty cells if every point has all its cells."""
    header, *rows = ([cell for cell in row if cell.strip()] for row in (sheet.header, *sheet.rows))
    points = [row for row in rows if re.match(r"[-+.\s]*\d", row[0])]
    is_complete = points and all(len(row) == len(header) for row in points)
    return sheet._replace(header=header, rows=rows) if is_complete else sheet


def _read_series(sheet: Sheet, planar: bool) -> list[_Series]:
    sheet = _without_gaps(sheet) if sheet.delimiter == "\t" else sheet
    with collected() as doubts:
        blocks, marks, _ = lay_out(sheet, _WANTED)
    columns = blocks[0].columns
    if sum(len(block.runs) for block in blocks) < 2:
        raise InputError("a contour needs at least two points under its header")
    table, faults, _ = read_blocks(sheet, blocks, None)
    if faults:
        raise InputError(f"row {min(faults) + 1} under the header: {faults[min(faults)]}")
    if columns[0].heading in UNNAMED:
        size, unit = "half-height" if planar else "radius", " in m" if doubts else ""
        doubts = [
            f"the contour has no header, so its columns were read as x and {size}{unit}; "
            "name them in a first line, such as 'x [mm], diameter [mm]'"
        ]
    for doubt in doubts:
        warn(doubt.replace("the log", "the contour"), UserWarning)
    table = np.delete(table, list(marks), axis=1)
    return [_Series(c.role, c.heading.strip(), values) for c, values in zip(columns, table, strict=True)]


def _in_its_plane(found: list[_Series]) -> list[_Series]:
    """A drawing gives x, y and z, of which one is constant. Of the others, one runs along the axis."""
    found = [series for series in found if series.role not in ("x", "y", "z") or np.ptp(series.values) > 0]
    roles = sorted(series.role for series in found)
    if roles == ["x", "z"]:
        along, across = sorted(found, key=lambda series: (_is_sorted(series.values), np.ptp(series.values)))[
            ::-1
        ]
        return [along._replace(role="x"), across._replace(role="y")]
    if roles == ["x", "y", "z"]:
        raise InputError("x, y and z all vary; save the wall in a plane through the axis, or as x and radius")
    return [series._replace(role="x") if series.role == "z" else series for series in found]


def _is_sorted(values: Array) -> bool:
    steps = np.diff(values)
    return bool(np.all(steps >= 0) or np.all(steps <= 0))


def _the_axis(found: list[_Series]) -> Array:
    axes = [series for series in found if series.role == "x"]
    if not axes:
        raise InputError("x is the same at every point")
    first, *others = axes
    for other in others:  # which may count from another origin
        if np.ptp(other.values - first.values) > _AGREEMENT * np.ptp(first.values):
            raise InputError(f"{first.heading!r} and {other.heading!r} both give x, but differ; remove one")
    return first.values


def _agreed(sizes: dict[str, Array], x: Array) -> Array:
    """The first of these columns, by heading, if the others say the same."""
    (heading, size), *others = sizes.items()
    for other, values in others:
        if (differs := ~np.isclose(np.abs(values), np.abs(size), _AGREEMENT, 0)).any():
            place = f"x = {x[differs.argmax()]:g} m"
            raise InputError(f"{heading!r} and {other!r} give different walls, as at {place}; remove one")
    return size


def _diameter(sizes: list[_Series], x: Array) -> Array:
    if all(series.role == "y" and series.heading not in UNNAMED for series in sizes):
        warn(
            f"the contour's {sizes[0].heading!r} was read as a round nozzle's radius; name it radius if it "
            "is one, or give `planar` if it is a planar nozzle's half-height",
            UserWarning,
        )
    diameters = {}
    for role, heading, values in sorted(sizes, key=lambda series: series.role != "diameter"):
        if role == "area":
            diameters[heading] = np.sqrt(4 / np.pi * np.maximum(values, 0))
        else:
            diameters[heading] = values if role == "diameter" else 2 * values
    return _agreed(diameters, x)


def _height_and_width(
    sizes: list[_Series], widths: list[_Series], x: Array, width: float | None
) -> tuple[Array, Array]:
    """A planar nozzle's, at each point."""
    heights = {}
    for role, heading, values in sizes:
        if role in ("diameter", "radius"):
            raise InputError(f"a planar nozzle has no {heading!r}; name it height or half-height", "planar")
        if role != "area":
            heights[heading] = values if role == "height" else 2 * values
    areas = [series for series in sizes if series.role == "area"]
    spans = {"`width`": np.full(len(x), width)} if width is not None else {}
    spans |= {series.heading: series.values for series in widths}
    if heights:
        height = _agreed(heights, x)
        with np.errstate(all="ignore"):  # Nozzle refuses a height of 0
            spans |= {series.heading: series.values / np.abs(height) for series in areas}
    span = _agreed(spans, x) if spans else np.ones(len(x))
    return height if heights else _agreed({area.heading: area.values for area in areas}, x) / span, span


def _wall_points(x: Array, size: Array) -> NDArray[np.intp]:
    """The indexes of one wall's points, from the inlet to the exit, each once."""
    points = np.arange(len(x))
    upper, lower = points[size > 0], points[size < 0]
    if len(upper) == len(lower) == len(x) / 2:  # both walls, if they mirror each other
        above, below = (wall[np.argsort(x[wall], kind="stable")] for wall in (upper, lower))
        if np.array_equal(x[above], x[below]) and np.allclose(size[above], -size[below], _SAME_POINT, 0):
            points = upper
    if np.all(np.diff(x[points]) <= 0):
        points = points[::-1]
    is_repeated = (np.diff(x[points]) == 0) & np.isclose(size[points[1:]], size[points[:-1]], _SAME_POINT, 0)
    return points[np.r_[True, ~is_repeated]]


def _nozzle(sheet: Sheet, planar: bool, width: float | None) -> flow.Nozzle:
    found = _in_its_plane(_read_series(sheet, planar))
    x = _the_axis(found)
    sizes = [series for series in found if series.role not in ("x", "width")]
    if not sizes:
        raise InputError("the contour has no throat: its wall is straight")
    span = None
    if planar or any(series.role in ("height", "half_height") for series in sizes):
        size, span = _height_and_width(
            sizes, [series for series in found if series.role == "width"], x, width
        )
    elif width is not None:
        raise InputError("`width` is a planar nozzle's; give `planar` too, or name a column height", "width")
    else:
        size = _diameter(sizes, x)
    size = -size if np.all(size < 0) else size  # the lower wall
    points = _wall_points(x, size)
    if span is None:
        return flow.Nozzle(x[points], size[points])
    if np.ptp(span) <= _AGREEMENT * np.mean(span):
        return flow.Nozzle.planar(x[points], size[points], float(np.median(span)))
    warn("the contour's width varies, so it was read as the round nozzle of the same area", UserWarning)
    return flow.Nozzle(x[points], np.sqrt(4 / np.pi * np.maximum(size * span, 0))[points])


def _read(name: str, sheet: Callable[[], Sheet], planar: bool, width: Typed | None) -> flow.Nozzle:
    """Its errors begin with the contour's name."""
    if (span := read_option("width", width)) is not None and not (np.ndim(span) == 0 and 0 < span < np.inf):
        raise InputError(f"`width` = {span} m must be one value, finite and above 0", "width")
    try:
        return _nozzle(sheet(), bool(planar), span)
    except InputError as error:
        cause, _, advice = str(error).rpartition("; ")
        mended = [f"{cause}; {words}" for option, words in _ADVICE.items() if f"`{option}`" in advice]
        argument = error.argument if error.argument in ("planar", "width") else "nozzle"
        raise InputError(f"{name}: {mended[0] if mended else error}", argument) from None


def nozzle_from_text(text: str, planar: bool = False, width: float | None = None) -> flow.Nozzle:
    """As `read_nozzle`, from what such a file would hold. It never opens a file."""
    return _read("the contour", lambda: sheet_of_text(text, _WANTED), planar, width)


def read_nozzle(
    path: str | os.PathLike[str], *, planar: bool = False, width: Typed | None = None
) -> flow.Nozzle:
    """Read a nozzle's contour from a file.

    The file has a column x, which rises along the flow, and a column for the size: a round nozzle's diameter,
    radius or area, or a planar nozzle's height or half-height. Units go in the header, as in "x [mm]". The
    points may be listed from either end, and may repeat where two curves join.

    Parameters
    ----------
    path : str or pathlib.Path
        The contour: text parted by commas, semicolons, tabs or spaces, or an .xlsx, .xls or .ods workbook.
        It may also be a .dxf drawing or a .su2 mesh, such as `tunnelgas nozzle` writes.
    planar : bool, default False
        The nozzle is planar, so that a column y is its half-height. A column named height or half-height
        makes it planar too.
    width : float or str, optional
        The distance between a planar nozzle's side walls [m], or text with a unit, such as "19 mm". By
        default it is that of the file's column width, or else 1 m. It matters to the mass flow.

    Returns
    -------
    flow.Nozzle
        The contour, in m.

    Raises
    ------
    InputError
        If the file holds no contour, if two of its columns give different walls, if the wall has no throat or
        two, or if `planar` or `width` does not fit the columns.
    OSError
        If the file cannot be opened.

    Warns
    -----
    UserWarning
        If something had to be assumed: that a column y is a radius, that numbers with no unit are in m, or
        that a file with no header has x and the radius.

    Examples
    --------
    >>> import pathlib, tunnelgas_lab
    >>> _ = pathlib.Path("wall.csv").write_text("x [mm],y [mm]\\n-50,30\\n0,10\\n400,40\\n")
    >>> nozzle = tunnelgas_lab.read_nozzle("wall.csv", planar=True, width="100 mm")
    >>> round(nozzle.area_ratio, 3), nozzle.width
    (4.0, 0.1)
    """
    if Path(path).suffix.lower() in SHAPES:
        return read_shape(path, planar, read_option("width", width))
    return _read(str(path), lambda: read_sheet(Path(path), None, None, _WANTED), planar, width)
