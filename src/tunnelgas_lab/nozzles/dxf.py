"""DXF drawings: a wall's upper half written for CAD, and the wall among any drawing's curves."""

import functools
import io
import math
import re
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from tunnelgas import InputError, flow
from tunnelgas._backend import Array, warn

from .outlines import wall_among
from .points import Wall, temperature_in

Entity: TypeAlias = Any  # of ezdxf, which is optional

FORMAT = "2"  # of our own drawings. Those of format 1 name none, and have no temperature.
_INCH, _MILLIMETRE = 1, 4  # DXF's codes
_METRES = {_INCH: 0.0254, 2: 0.3048, _MILLIMETRE: 1e-3, 5: 1e-2, 6: 1.0, 9: 2.54e-5, 13: 1e-6, 14: 0.1}
_FORMAT, _WIDTH, _TEMPERATURE = "tunnelgas format", "planar width [m]", "wall temperature [K]"
_SAMPLES = 200  # the fewest along a spline; an arc has half as many
_MOST_POINTS, _MOST_ENTITIES = 2_000_000, 200_000  # once blocks are opened
_CENTRE = re.compile(
    r"(?i)cent(er|re)|dash.?dot|iso(0[489]|1[024])w|(\b|_)(axis|cl)(\b|_)"
)  # a layer or a linetype
_CURVES = ("LINE", "ARC", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_UNREAD = re.compile(
    r"3DSOLID|3DFACE|BODY|REGION|MESH|[MX]LINE|RAY|.*SURFACE|ACAD_PROXY_ENTITY"
)  # yet may be a wall
_FRAME_POINT = 16  # the flag of a polyline's vertex that only steers its spline


class Hidden(NamedTuple):
    """Layers, by their names in lower case. One that is frozen also hides all of each block that is on it."""

    frozen: set[str]
    off: set[str]


def ezdxf_or_advice() -> ModuleType:
    try:
        import ezdxf
    except ImportError:
        raise InputError(
            'DXF needs the cad extra: in the project\'s folder, run pip install ".[cad]"'
        ) from None
    return ezdxf


@contextmanager
def _undated(ezdxf: ModuleType) -> Iterator[None]:
    """So that one wall always gives the same bytes, and writing it again needs no force."""
    before, ezdxf.options.write_fixed_meta_data_for_testing = (
        ezdxf.options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def drawing_of(nozzle: flow.Nozzle, system: str = "si") -> bytes:
    """In mm, or in inches. The splines have control points, which every program joins in the same way."""
    code = _INCH if system == "us" else _MILLIMETRE
    with _undated(ezdxf := ezdxf_or_advice()):
        document = ezdxf.new("R2010", units=code)
    document.header["$MEASUREMENT"] = int(code == _MILLIMETRE)
    for name, value in {
        _FORMAT: FORMAT,
        _WIDTH: nozzle.width,
        _TEMPERATURE: str(nozzle.wall_temperature),
    }.items():
        if value:
            document.header.custom_vars.append(name, str(value).lower())
    space, scale = document.modelspace(), 1 / _METRES[code]
    for layer in ("WALL", "AXIS"):
        document.layers.add(layer)
    for piece in nozzle.splines():
        knots = (piece.t - piece.t[0]) / np.ptp(piece.t)
        space.add_open_spline((piece.c * scale).tolist(), 3, knots.tolist(), dxfattribs={"layer": "WALL"})
    space.add_line((nozzle.x[0] * scale, 0), (nozzle.x[-1] * scale, 0), dxfattribs={"layer": "AXIS"})
    text = io.StringIO()
    with _undated(ezdxf):
        document.write(text)
    return text.getvalue().encode()


def _visible(entities: Entity, hidden: Hidden, block_layer: str = "0") -> Iterator[tuple[Entity, str]]:
    """Each with its layer, and with those of every block in its place. In a block, layer 0 is the block's."""
    for entity in entities:
        if not entity.dxf.is_supported("layer") or entity.dxf.invisible:
            continue
        layer = block_layer if (own := entity.dxf.layer) == "0" else own.lower()
        if entity.dxftype() != "INSERT":
            if layer not in hidden.frozen and layer not in hidden.off:
                yield entity, layer
        elif layer not in hidden.frozen:
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield insert, layer
                yield from _visible(insert.virtual_entities(), hidden, layer)


def _spline_points(entity: Entity) -> list[Entity]:
    """Between the knots where it is defined; a path runs past them, and misses a rational spline."""
    if len({tuple(point) for point in (*entity.control_points, *entity.fit_points)}) < 2:
        return []
    spline = entity.construction_tool()
    knots = np.unique(spline.knots()[spline.degree : -spline.degree])
    places = np.linspace(0, len(knots) - 1, (len(knots) - 1) * math.ceil(_SAMPLES / len(knots)) + 1)
    return list(spline.points(np.interp(places, range(len(knots)), knots)))


def _points(entity: Entity, make_path: Callable[..., Entity]) -> list[Entity]:
    """The ends of a path's pieces, which lie on the curve itself."""
    kind, pieces = entity.dxftype(), _SAMPLES // 2
    if kind == "SPLINE":
        return _spline_points(entity)
    if kind == "POLYLINE" and entity.dxf.flags & entity.SPLINE_FIT_VERTICES_ADDED:
        entity.vertices[:] = [vertex for vertex in entity.vertices if not vertex.dxf.flags & _FRAME_POINT]
    if kind.endswith("POLYLINE"):  # the more bulges it has, the less each turns
        pieces = max(3, 10 * _SAMPLES // (len(entity) + 5))
    path = make_path(entity, segments=pieces)
    return [path.start, *(piece.end for piece in path)]


def _unread(entity: Entity) -> str:
    """What it is, if it may hold a wall and has no curves that we can read."""
    kind = entity.dxftype()
    if kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
        return "MESH"
    if kind == "INSERT" and not entity.block():
        return "an empty or external block"
    return kind if _UNREAD.fullmatch(kind) else ""


def _segments(document: Entity) -> tuple[Array, Array]:
    """Of every curve, and of those that are marked as centre lines. Text and circles are no wall."""
    from ezdxf.path import make_path

    layers = {layer.dxf.name.lower(): layer for layer in document.layers}
    hidden = Hidden(
        frozen={name for name, layer in layers.items() if layer.is_frozen()},
        off={name for name, layer in layers.items() if layer.is_off()},
    )

    @functools.cache
    def is_centre(layer: str, linetype: str) -> bool:
        is_inherited = layer in layers and linetype.upper() == "BYLAYER"
        return bool(_CENTRE.search(f"{layer} {layers[layer].dxf.linetype if is_inherited else linetype}"))

    numbers, marked, unread = array("d"), [], set()  # six numbers to a segment
    endless = []  # construction lines that are marked as centre lines: a point and a direction of each
    for count, (entity, layer) in enumerate(_visible(document.modelspace(), hidden), 1):
        if entity.dxftype() in ("XLINE", "RAY") and is_centre(layer, entity.dxf.linetype):
            endless.append((entity.dxf.start.xyz, entity.dxf.unit_vector.xyz))
        elif what := _unread(entity):
            unread.add(what)
        elif entity.dxftype() in _CURVES:
            points = _points(entity, make_path)
            if len(points) == 2 and is_centre(layer, entity.dxf.linetype):
                marked.append(len(numbers) // 6)
            for start, end in pairwise(points):
                numbers.extend(start.xyz + end.xyz)
        if len(numbers) > 6 * _MOST_POINTS or count > _MOST_ENTITIES:
            raise InputError(
                f"it is over the limit of {_MOST_ENTITIES:,} entities or {_MOST_POINTS:,} points"
            )
    holds = f"holds {' and '.join(sorted(unread))}, which cannot be read"
    if not numbers:
        raise InputError(
            f"it {holds}; draw the wall as curves" if unread else "it has no visible line, arc or spline"
        )
    if unread:
        warn(f"the drawing {holds}, and was left out", UserWarning)
    segments = np.reshape(numbers, (-1, 2, 3))
    sizes = np.ptp(segments, axis=(0, 1))
    starts, directions = np.reshape(endless, (-1, 2, 3)).transpose(1, 0, 2)
    # An endless line is as long as the wall, if it runs along it.
    reaches = np.abs(directions) @ sizes
    centre_lines = np.r_[segments[marked], np.stack([starts, starts + reaches[:, None] * directions], axis=1)]
    plane = np.sort(np.argsort(-sizes, kind="stable")[:2])  # whichever it stands in
    return segments[..., plane], centre_lines[..., plane]


def _is_of_format_1(document: Entity) -> bool:
    """It has splines on the layer WALL, and then the line under them on the layer AXIS, and nothing else."""
    *splines, axis = document.modelspace()
    if {(spline.dxftype(), spline.dxf.layer) for spline in splines} != {("SPLINE", "WALL")}:
        return False
    if (axis.dxftype(), axis.dxf.layer) != ("LINE", "AXIS") or not all(
        s.control_point_count() for s in splines
    ):
        return False
    ends = [[splines[0].control_points[0][0], 0, 0], [splines[-1].control_points[-1][0], 0, 0]]
    return bool(np.allclose([axis.dxf.start.xyz, axis.dxf.end.xyz], ends, 1e-9, 1e-9))


def _document(content: bytes) -> Entity:
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if content.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(content))
    return Drawing.read(io.TextIOWrapper(io.BytesIO(content), "utf-8-sig", "surrogateescape"))


def read_drawing(content: bytes) -> Wall:
    ezdxf_or_advice()
    try:
        document = _document(content)
        segments, centre_lines = _segments(document)
        stated = dict(document.header.custom_vars)
        width = float(stated.get(_WIDTH, 0)) or None
        is_ours = bool(width) or _FORMAT in stated or _is_of_format_1(document)
    except InputError:
        raise
    except Exception:  # a damaged drawing fails in many ways
        raise InputError("it is no DXF drawing, or is damaged") from None
    if stated.get(_FORMAT, FORMAT) != FORMAT:
        raise InputError(f"it is of format {stated[_FORMAT]}, from a newer tunnelgas")
    x, y = wall_among(segments, centre_lines, is_ours).T
    return Wall(
        x,
        y,
        _METRES.get(document.units) if b"$INSUNITS" in content else None,  # or else ezdxf has made it up
        is_round=not width if is_ours else None,
        width=width,
        temperature=temperature_in(stated.get(_TEMPERATURE, "auto")),
        is_foreign=not is_ours,
    )
