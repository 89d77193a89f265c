"""A wall as a table of points, as a spreadsheet or a design code saves it."""

import re
from typing import NamedTuple

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from .. import units
from ..run_log.columns import Column, Wanted
from ..run_log.files import Sheet, read_sheet
from ..run_log.layout import lay_out
from ..run_log.readings import read_blocks
from ..run_log.unit_rows import cell_text, unit_of
from ..table_output import Cell
from .points import Temperature, Wall, temperature_in

_WANTED = Wanted(None, {}, {}, is_contour=True)
_AGREEMENT = 0.01  # two columns of one size may differ by this share of it, as their digits are rounded
_TEMPERATURE = re.compile(r"(?i)\s*wall[ _]temperature\s*(?:[\[(](.*)[\])])?\s*")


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


def _temperature(header: list[str], first: list[Cell]) -> Temperature:
    """That for which a wall was designed, which stands in each row."""
    for place, heading in enumerate(header):
        if match := _TEMPERATURE.fullmatch(heading):
            given = temperature_in(cell_text(first, place))
            return units.unit(match[1] or "", "K").to_si(given) if isinstance(given, float) else given
    return "auto"


def _factors(columns: list[Column], first: list[Cell], unit: float | None) -> list[float] | None:
    """On each column as it was read. The user's `unit` is for those that name none, or else for all."""
    if len({column.unit.lower() for column in columns if column.is_relative}) > 1:
        raise InputError("its columns are in multiples of different lengths; give them all in one")
    written = ["" if column.is_relative else unit_of(column, first) for column in columns]
    if unit is None:
        return [1.0] * len(columns) if all(written) else None
    powers = [2 if column.role == "area" else 1 for column in columns]
    if not all(written):
        return [1.0 if own else unit**power for own, power in zip(written, powers, strict=True)]
    sizes = [
        c.scale(own).scale ** (1 / power) for c, own, power in zip(columns, written, powers, strict=True)
    ]
    if not np.allclose(sizes, sizes[0], atol=0):
        raise InputError("its columns have different units; leave out `contour_unit`", "contour_unit")
    return [(unit / sizes[0]) ** power for power in powers]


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


def _wall(found: list[_Series], planar: bool, width: float | None) -> Wall:
    x = _the_axis(found)
    if not (sizes := [series for series in found if series.role not in ("x", "width")]):
        raise InputError("the contour has no throat: its wall is straight")
    roles = {series.role for series in sizes}
    if not planar and not roles & {"height", "half_height"}:
        return Wall(x, _diameter(sizes, x) / 2, 1.0, is_round=None if roles == {"y"} else True)
    height, span = _height_and_width(sizes, [series for series in found if series.role == "width"], x, width)
    if np.ptp(span) <= _AGREEMENT * np.mean(span):
        return Wall(x, height / 2, 1.0, is_round=False, width=float(np.median(span)))
    return Wall(x, height / 2, 1.0, is_round=False, width=span)


def read_table(content: bytes, planar: bool, width: float | None, unit: float | None) -> Wall:
    """In m, unless neither the file nor `unit` says."""
    sheet = read_sheet(content, None, None, _WANTED)
    sheet = _without_gaps(sheet) if sheet.delimiter == "\t" else sheet
    blocks, marks, _ = lay_out(sheet, _WANTED)
    if len(runs := [row for block in blocks for row in block.runs]) < 2:
        raise InputError("a contour needs at least two points under its header")
    table, faults, _ = read_blocks(sheet, blocks, None)
    if faults:
        raise InputError(f"row {min(faults) + 1} under the header: {faults[min(faults)]}")
    columns, first = blocks[0].columns, sheet.rows[runs[0]]
    factors = _factors(columns, first, unit)
    table = np.delete(table, list(marks), axis=1) * np.reshape(factors or 1.0, (-1, 1))
    found = [_Series(c.role, c.heading.strip(), values) for c, values in zip(columns, table, strict=True)]
    wall = _wall(_in_its_plane(found), planar, width)
    return wall._replace(
        y=-wall.y if np.all(wall.y < 0) else wall.y,  # the lower wall
        unit=1.0 if factors else None,
        temperature=_temperature(sheet.header, first),
    )
