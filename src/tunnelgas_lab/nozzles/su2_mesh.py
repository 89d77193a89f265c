"""The inside of a nozzle as a mesh for SU2: quadrilaterals between the axis and the wall, in m."""

import re
from itertools import pairwise
from pathlib import Path

import numpy as np

from tunnelgas import InputError, flow
from tunnelgas._backend import Array

from .curves import smooth_pieces

_USUAL_CELLS, _VISCOUS_CELLS, _MOST_CELLS = (200, 40), (200, 80), 1_000_000
_CROWDING = 4.0  # With 80 cells across, that at the wall takes 4e-5 of the radius.
_LINE, _QUADRILATERAL = 3, 9  # SU2's codes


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
    throat = nozzle.y.argmin()
    fine = np.union1d(nozzle.x, np.linspace(nozzle.x[0], nozzle.x[-1], 2000))
    from_throat = fine - nozzle.x[throat]
    measure = np.arcsinh(from_throat / (2 * nozzle.y[throat])) + 3 * from_throat / np.ptp(fine)
    before = int(np.ceil(count * -measure[0] / np.ptp(measure)))
    even = np.r_[
        np.linspace(measure[0], 0, before, endpoint=False), np.linspace(0, measure[-1], count - before + 1)
    ]
    x = np.asarray(np.interp(even, measure, fine))
    y = np.empty_like(x)
    for piece in smooth_pieces(nozzle):
        inside = (piece.t[0] <= x) & (x <= piece.t[-1])
        y[inside] = piece(x[inside])[:, 1]
    return x, y


def mesh_of(nozzle: flow.Nozzle, cells: tuple[int, int] = _USUAL_CELLS, is_viscous: bool = False) -> bytes:
    """Its markers are inlet, outlet, wall and axis. For a viscous flow, the cells crowd towards the wall."""
    (x, wall), share = _columns(nozzle, cells[0]), np.linspace(0, 1, cells[1] + 1)
    y = np.outer(np.tanh(_CROWDING * share) / np.tanh(_CROWDING) if is_viscous else share, wall)
    number = np.arange(y.size).reshape(y.shape)
    corners = np.column_stack(
        [part.ravel() for part in (number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1])]
    )
    lines = [
        f"% A planar nozzle, of width {nozzle.width!r} m"
        if nozzle.width
        else "% A round nozzle: set AXISYMMETRIC to YES",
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


def _rows_after(text: str, heading: str) -> list[list[str]]:
    """The rows of the section with this heading, which ends in their count."""
    if not (match := re.search(heading + r"\s*(\d+).*\n", text, re.IGNORECASE)):
        raise InputError("it is no two-dimensional SU2 mesh with a marker named wall")
    count = int(match[1])
    return [row.split() for row in text[match.end() :].split("\n", count)[:count]]


def read_mesh(path: Path) -> tuple[Array, Array, float | None]:
    """x and y of the marker named wall, and the width if the file says that the nozzle is planar."""
    text = path.read_text(errors="replace")
    _rows_after(text, r"NDIME=(?=\s*2)")
    points, edges = _rows_after(text, "NPOIN="), _rows_after(text, r"MARKER_TAG=\s*wall\s+MARKER_ELEMS=")
    width = re.match(r"% A planar nozzle, of width (\S+) m", text)
    try:
        wall = np.array([points[i][:2] for i in {int(row[end]) for row in edges for end in (1, 2)}], float)
        x, y = wall[np.argsort(wall[:, 0])].T
        return x[y > 0], y[y > 0], float(width[1]) if width else None
    except (ValueError, IndexError):
        raise InputError("its points or its marker named wall are damaged") from None
