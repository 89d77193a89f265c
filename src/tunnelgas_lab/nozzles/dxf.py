"""A wall as a DXF drawing, for CAD: its upper half, with the axis along x."""

import io
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np

from tunnelgas import InputError, flow
from tunnelgas._backend import Array, warn

from .curves import smooth_pieces

Entity: TypeAlias = Any  # of ezdxf, which is optional

_INCH, _MILLIMETRE = 1, 4  # DXF's codes
_METRES = {_INCH: 0.0254, 2: 0.3048, _MILLIMETRE: 1e-3, 5: 1e-2, 6: 1.0}
_WIDTH = "planar width [m]"
_SAMPLES, _MANY_KNOTS = 100, 20
_JOINED = 1e-4  # the widest gap between two curves, over the throat's y


def ezdxf_or_advice() -> ModuleType:
    try:
        import ezdxf
    except ImportError:
        raise InputError(
            'DXF needs the cad extra: in the project\'s folder, run pip install ".[cad]"'
        ) from None
    return ezdxf


def drawing_of(nozzle: flow.Nozzle, system: str = "si") -> bytes:
    """In mm, or in inches. The splines have control points, which every program joins in the same way."""
    code = _INCH if system == "us" else _MILLIMETRE
    document = ezdxf_or_advice().new("R2010", units=code)
    document.header["$MEASUREMENT"] = int(code == _MILLIMETRE)
    if nozzle.width:
        document.header.custom_vars.append(_WIDTH, repr(nozzle.width))
    space, scale = document.modelspace(), 1 / _METRES[code]
    for layer in ("WALL", "AXIS"):
        document.layers.add(layer)
    for piece in smooth_pieces(nozzle):
        knots = (piece.t - piece.t[0]) / np.ptp(piece.t)
        space.add_open_spline((piece.c * scale).tolist(), 3, knots.tolist(), dxfattribs={"layer": "WALL"})
    space.add_line((nozzle.x[0] * scale, 0), (nozzle.x[-1] * scale, 0), dxfattribs={"layer": "AXIS"})
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _curves(entities: Entity) -> Iterator[Array]:
    """The points of each. Text, dimensions and the like are passed over."""
    for entity in entities:
        kind, points = entity.dxftype(), []
        if kind in ("LWPOLYLINE", "POLYLINE"):
            yield from _curves(entity.virtual_entities())
        elif kind == "LINE":
            points = [entity.dxf.start, entity.dxf.end]
        elif kind == "ARC":
            points = entity.vertices(entity.angles(_SAMPLES))
        elif kind == "SPLINE":
            curve = entity.construction_tool()
            knots = np.unique(curve.knots())
            points = curve.points(
                knots if len(knots) > _MANY_KNOTS else np.linspace(knots[0], knots[-1], _SAMPLES)
            )
        if rows := [(point.x, point.y) for point in points]:
            yield np.array(rows if rows[0][0] < rows[-1][0] else rows[::-1])


def read_drawing(path: Path) -> tuple[Array, Array, float | None]:
    """x and y in m, and the width if the file says that the nozzle is planar."""
    ezdxf = ezdxf_or_advice()
    path.open("rb").close()  # so that a file that is missing is not taken for one that is damaged
    try:
        document = ezdxf.readfile(path)
        curves = [
            curve for curve in _curves(document.modelspace()) if curve[:, 1].min() > 0 < np.ptp(curve[:, 0])
        ]
        width = float(document.header.custom_vars.get(_WIDTH, 0)) or None
    except (OSError, ValueError, StopIteration, ezdxf.DXFError):
        raise InputError("it is no DXF drawing, or is damaged") from None
    if not curves:
        raise InputError("it has no line, arc or spline above the x axis")
    first, *others = sorted(curves, key=lambda curve: curve[0, 0])
    points, gap = [first], _JOINED * min(curve[:, 1].min() for curve in curves)
    for curve in others:
        if np.abs(curve[0] - points[-1][-1]).max() > gap:
            raise InputError(
                f"its curves do not join end to end at x = {curve[0, 0]:g}; leave only the inner wall above "
                "the x axis"
            )
        points.append(curve[1:])
    if document.units not in _METRES:
        warn("the drawing names no unit that is known, so it was read in mm", UserWarning)
    x, y = np.concatenate(points).T * _METRES.get(document.units, 1e-3)
    return x, y, width
