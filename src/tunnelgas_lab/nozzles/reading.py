"""A nozzle from a table, a drawing or a mesh. What the file does not say, the user does."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from tunnelgas import InputError, flow
from tunnelgas._backend import warn

from .. import units
from ..reading import Options, Typed, given_only, read_option
from ..run_log import workbook
from ..run_log.files import read_bytes
from . import dxf, su2_mesh, tables
from .points import Wall, in_order, seems_reversed

MOST_BYTES = 200_000_000  # of a drawing or a mesh; a table has a log's limit
# The least and the greatest throat that is believed [m]. Other programs declare a unit whether or not their
# user chose one, so less is believed of their drawings.
_THROATS, _FOREIGN_THROATS = (1e-5, 10.0), (1e-4, 2.0)
# A contour has none of the options that settle a doubt about a log, so the file itself must be mended.
_ADVICE = {
    "decimal": "write the numbers with a decimal point, and with no mark between thousands",
    "encoding": "save it as UTF-8",
    "sheet": "save the contour's sheet in a file of its own",
}
_DRAWING = re.compile(rb"AutoCAD Binary DXF|\W*(999\s*\n.*\s*)*0\s+SECTION")
_MESH = re.compile(rb"^\s*NDIME\s*=", re.MULTILINE)


def suffix_of(content: bytes) -> str:
    """That which a file of this content would have."""
    if content.startswith((workbook.ZIPPED, workbook.OLD)):
        return (
            ".xls"
            if content.startswith(workbook.OLD)
            else ".ods"
            if b"opendocument" in content[:100]
            else ".xlsx"
        )
    return ".dxf" if _DRAWING.match(content[:2000]) else ".su2" if _MESH.search(content[:2000]) else ".txt"


def _length_of(unit: Typed | None) -> float | None:
    """From such as "mm" or "10mm"."""
    if unit is None:
        return None
    try:
        if isinstance(unit, str):
            length = units.value(f"1 {unit}" if unit.strip()[:1].isalpha() else unit, "m")
        else:
            length = read_option("width", unit)
    except InputError:
        length = np.nan
    if not (np.ndim(length) == 0 and 0 < length < np.inf):
        raise InputError(
            f"`contour_unit` {unit} must be a unit or a length, such as mm or 10mm", "contour_unit"
        )
    return float(length)


def _doubts(wall: Wall, options: Options) -> Iterator[InputError]:
    """What the file leaves open, or what contradicts it."""
    if wall.is_round is None and not (options.get("round") or options.get("planar")):
        yield InputError("it does not say whether the nozzle is round; give `round` or `planar`", "round")
    if wall.is_round is not None and options.get(other := "planar" if wall.is_round else "round"):
        shape = "round" if wall.is_round else "planar"
        yield InputError(f"it says that the nozzle is {shape}; leave out `{other}`", other)
    if options.get("contour_unit") is not None:
        return
    least, most = _FOREIGN_THROATS if wall.is_foreign else _THROATS
    if wall.unit is None:
        advice = "give `contour_unit`, such as mm, or 10mm for a wall in throat radii"
        yield InputError(f"it has lengths with no unit; {advice}", "contour_unit")
    elif (throat := 2 * wall.unit * wall.y.min()) > 0 and not least <= throat <= most:
        words = f"its own unit makes the throat {throat:g} m across; give the true unit as `contour_unit`"
        yield InputError(words, "contour_unit", throat)


def _nozzle(content: bytes, suffix: str, options: Options) -> flow.Nozzle:
    unit, width = _length_of(options.get("contour_unit")), read_option("width", options.get("width"))
    if width is not None and not (np.ndim(width) == 0 and 0 < width < np.inf):
        raise InputError(f"`width` = {width} m must be one value, finite and above 0", "width")
    if options.get("round") and options.get("planar"):
        raise InputError("`round` does not go with `planar`", "round")
    if len(content) > MOST_BYTES:
        raise InputError(f"the file is over the limit of {MOST_BYTES // 10**6} MB")
    if reader := {".dxf": dxf.read_drawing, ".su2": su2_mesh.read_mesh}.get(suffix):
        wall = reader(content)
    else:
        wall, unit = tables.read_table(content, bool(options.get("planar")), width, unit), None
    if doubts := list(_doubts(wall, options)):
        raise InputError("; and ".join(map(str, doubts)), doubts[0].argument, doubts[0].value)
    points = in_order(wall.x, wall.y)
    x, y = (values[points] * (unit or wall.unit or 1.0) for values in (wall.x, wall.y))
    if not reader and y[-1] > y.min() and seems_reversed(x, y):
        warn(
            "the contour's exit seems to come first; its x must rise in the direction of the flow",
            UserWarning,
        )
    if wall.is_round or options.get("round"):
        if width is not None:
            raise InputError("`width` is a planar nozzle's; give `planar` too", "width")
        return flow.Nozzle(x, 2 * y, wall_temperature=wall.temperature)
    if isinstance(wall.width, np.ndarray):
        warn("the contour's width varies, so it was read as the round nozzle of the same area", UserWarning)
        areas = np.maximum(2 * y * wall.width[points], 0)
        return flow.Nozzle(x, np.sqrt(4 / np.pi * areas), wall_temperature=wall.temperature)
    if width and wall.width and abs(width / wall.width - 1) > 0.01:
        raise InputError(f"`width` = {width:g} m is not the file's {wall.width:g} m; leave it out", "width")
    return flow.Nozzle.planar(x, 2 * y, wall.width or width or 1.0, wall_temperature=wall.temperature)


def nozzle_of(source: str | os.PathLike[str] | bytes, options: Options) -> flow.Nozzle:
    """From a path, or from a file's content, which opens no file. `options` has those of `read_nozzle`."""
    if isinstance(source, bytes):
        name, content, suffix = "the contour", source, ""
    else:
        name, content, suffix = str(source), read_bytes(Path(source), MOST_BYTES), Path(source).suffix.lower()
    try:
        return _nozzle(content, suffix if suffix in (".dxf", ".su2") else suffix_of(content), options)
    except InputError as error:
        cause, _, advice = str(error).rpartition("; ")
        mended = [f"{cause}; {words}" for option, words in _ADVICE.items() if f"`{option}`" in advice]
        is_ours = error.argument in ("round", "planar", "width", "contour_unit")
        message = f"{name}: {mended[0] if mended else error}"
        raise InputError(message, error.argument if is_ours else "nozzle", error.value) from None


def read_nozzle(
    path: str | os.PathLike[str],
    *,
    round: bool = False,
    planar: bool = False,
    width: Typed | None = None,
    contour_unit: Typed | None = None,
) -> flow.Nozzle:
    """Read a nozzle's contour from a table, a drawing or a mesh.

    A table has a column x, which rises along the flow, and a column for the size: a round nozzle's diameter,
    radius or area, or a planar nozzle's height or half-height. Units go in the header, as in "x [mm]". The
    points may be in any order, and may repeat where two curves join. In a drawing, the axis lies between
    mirrored walls, on a centre line or else at y = 0, and the wall is the innermost curve.

    Parameters
    ----------
    path : str or pathlib.Path
        The contour: text parted by commas, semicolons, tabs or spaces, an .xlsx, .xls or .ods workbook, a
        .dxf drawing or a .su2 mesh.
    round : bool, default False
        The nozzle is round. A column y, and a drawing or a mesh that tunnelgas did not write, need this or
        `planar`.
    planar : bool, default False
        The nozzle is planar, so that y is its half-height.
    width : float or str, optional
        The distance between a planar nozzle's side walls [m], or text with a unit, such as "19 mm". By
        default it is the file's, or else 1 m. It matters to the mass flow.
    contour_unit : float or str, optional
        The length of one unit [m], or text such as "mm", where the file does not say or is wrong. For a wall
        in throat radii, it is the throat's radius, such as "10 mm".

    Returns
    -------
    flow.Nozzle
        The contour, in m.

    Raises
    ------
    InputError
        If the file holds no contour, leaves its shape or its unit open, or contradicts itself or an argument;
        or if the wall has a gap, no throat or two.
    OSError
        If the file cannot be opened.

    Warns
    -----
    UserWarning
        If a drawing has curves beside the wall, which were left out, or a planar nozzle's width varies.

    Examples
    --------
    >>> import pathlib, tunnelgas_lab
    >>> _ = pathlib.Path("wall.csv").write_text("x [mm],y [mm]\\n-50,30\\n0,10\\n400,40\\n")
    >>> nozzle = tunnelgas_lab.read_nozzle("wall.csv", planar=True, width="100 mm")
    >>> round(nozzle.area_ratio, 3), nozzle.width
    (4.0, 0.1)
    """
    return nozzle_of(path, given_only(round=round, planar=planar, width=width, contour_unit=contour_unit))
