"""The inside of a nozzle as a mesh for SU2: quadrilaterals between the axis and the wall, in m."""

import re
from itertools import pairwise

import numpy as np

from tunnelgas import InputError, flow
from tunnelgas._backend import Array

from .outlines import segments_of, wall_among
from .points import Wall, temperature_in

_USUAL_CELLS, _VISCOUS_CELLS, _MOST_CELLS = (200, 40), (200, 80), 1_000_000
_CROWDING = 4.0  # With 80 cells across, that at the wall takes 4e-5 of the radius.
_LINE, _QUADRILATERAL = 3, 9  # SU2's codes
_ROUND, _PLANAR, _TEMPERATURE = (
    "% A round nozzle: set AXISYMMETRIC to YES",
    "% A planar nozzle, of width",
    "% wall temperature [K]:",
)
_KEYWORD = re.compile(r"^[ \t]*(\w+)[ \t]*=[ \t]*(\S*).*", re.MULTILINE)
_NO_MESH = "it is no two-dimensional SU2 mesh with a marker named wall"


def read_cells(text: str | None, is_viscous: bool) -> tuple[int, int]:
    """How many there are along the nozzle, and across it."""
    if text is None:
        return _VISCOUS_CELLS if is_viscous else _USUAL_CELLS
    match = re.fullmatch(r"\s*(\d{1,7})\s*[x,]\s*(\d{1,7})\s*", text)
    along, across = (int(match[1]), int(match[2])) if match else (0, 0)
    if not (along >= 10 and across >= 2 and along * across <= _MOST_CELLS):
        raise InputError(
            f"`cells` = {text!r} must be like 200x40: at least 10 along and 2 across, and at most "
            f"{_MOST_CELLS:,} in all",
            "cells",
        )
    return along, across


def _columns(nozzle: flow.Nozzle, count: int) -> tuple[Array, Array]:
    """Their x, which are closest at the throat and include it, and the wall's y there."""
    fine = np.union1d(nozzle.x, np.linspace(nozzle.x[0], nozzle.x[-1], 2000))
    from_throat = fine - nozzle.throat_x
    measure = np.arcsinh(from_throat / (2 * nozzle.y.min())) + 3 * from_throat / np.ptp(fine)
    before = int(np.ceil(count * -measure[0] / np.ptp(measure)))
    even = np.r_[
        np.linspace(measure[0], 0, before, endpoint=False), np.linspace(0, measure[-1], count - before + 1)
    ]
    x = np.asarray(np.interp(even, measure, fine))
    return x, nozzle.y_at(x)


def mesh_of(nozzle: flow.Nozzle, cells: tuple[int, int] = _USUAL_CELLS, is_viscous: bool = False) -> bytes:
    """Its markers are inlet, outlet, wall and axis. For a viscous flow, the cells crowd towards the wall."""
    (x, wall), share = _columns(nozzle, cells[0]), np.linspace(0, 1, cells[1] + 1)
    y = np.outer(np.tanh(_CROWDING * share) / np.tanh(_CROWDING) if is_viscous else share, wall)
    number = np.arange(y.size).reshape(y.shape)
    corners = np.column_stack(
        [part.ravel() for part in (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])]
    )
    lines = [
        f"{_PLANAR} {nozzle.width!r} m" if nozzle.width else _ROUND,
        f"{_TEMPERATURE} {str(nozzle.wall_temperature).lower()}",
        "NDIME= 2",
        f"NELEM= {len(corners)}",
        *(f"{_QUADRILATERAL} {a} {b} {c} {d}" for a, b, c, d in corners.tolist()),
        f"NPOIN= {y.size}",
        *(
            f"{along!r} {across!r}"
            for row in y.tolist()
            for along, across in zip(x.tolist(), row, strict=True)
        ),
        "NMARK= 4",
    ]
    for name, edge in (
        ("inlet", number[:, 0]),
        ("outlet", number[:, -1]),
        ("wall", number[-1]),
        ("axis", number[0]),
    ):
        lines += [f"MARKER_TAG= {name}", f"MARKER_ELEMS= {len(edge) - 1}"]
        lines += [f"{_LINE} {start} {end}" for start, end in pairwise(edge)]
    return "\n".join([*lines, ""]).encode()


def _sections(text: str) -> tuple[list[str], dict[str, list[str]]]:
    """The rows of the points, and those of each marker by its name."""
    parts = _KEYWORD.split(text)
    declared, rows, markers, name = {}, {}, {}, ""
    for keyword, value, body in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        declared[keyword := keyword.upper()] = value
        if keyword == "MARKER_TAG":
            name = value.lower()
        elif keyword in ("NELEM", "NPOIN", "MARKER_ELEMS"):
            rows[keyword] = [row for row in body.splitlines() if row.strip()[:1] not in ("", "%")]
            if len(rows[keyword]) < int(value):
                part = f"the marker {name}" if keyword == "MARKER_ELEMS" else keyword
                raise InputError(
                    f"it is cut short: {part} declares {value} rows, and has {len(rows[keyword])}"
                )
            if keyword == "MARKER_ELEMS":
                markers[name] = rows[keyword][: int(value)]
    if declared.get("NDIME") != "2" or "NPOIN" not in rows:
        raise InputError(_NO_MESH)
    if len(markers) < int(declared.get("NMARK", 0)):
        raise InputError(f"it is cut short: it declares {declared['NMARK']} markers, and has {len(markers)}")
    return rows["NPOIN"], markers


def read_mesh(content: bytes) -> Wall:
    """From the markers that have wall in their names. SU2 takes a mesh to be in m."""
    text = content.decode("utf-8-sig", "replace")

    def edges(pattern: str) -> Array:
        ends = [
            row.split()[1:3] for name, rows in markers.items() if re.search(pattern, name) for row in rows
        ]
        return np.array([[points[int(i)].split()[:2] for i in pair] for pair in ends], float).reshape(
            -1, 2, 2
        )

    try:
        points, markers = _sections(text)
        walls, axis = edges("wall"), edges("axis|sym|cent")
        planar = re.match(rf"{_PLANAR} (\S+) m", text)
        width = float(planar[1]) if planar else None
    except InputError:
        raise
    except (ValueError, IndexError):
        raise InputError("its points or its markers are damaged") from None
    if not len(walls):
        raise InputError(_NO_MESH)
    is_ours = text.startswith((_ROUND, _PLANAR))
    on_axis = np.array(sorted(axis.reshape(-1, 2), key=sum)).reshape(-1, 2)
    centre_line = segments_of(np.r_[on_axis[:1], on_axis[-1:]])
    x, y = wall_among(np.concatenate([walls, axis]), centre_line, is_ours).T
    stated = re.search(rf"{re.escape(_TEMPERATURE)}(.*)", text[:200])
    temperature = temperature_in(stated[1] if stated else "auto")
    return Wall(
        x,
        y,
        1.0,
        is_round=not width if is_ours else None,
        width=width,
        temperature=temperature,
        is_foreign=not is_ours,
    )
