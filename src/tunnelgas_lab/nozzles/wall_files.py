"""Reading a wall from a drawing or a mesh."""

import os
from pathlib import Path

from tunnelgas import InputError, flow

SHAPES = (".dxf", ".su2")


def read_shape(path: str | os.PathLike[str], planar: bool = False, width: float | None = None) -> flow.Nozzle:
    """From a DXF drawing or an SU2 mesh. One that we wrote says itself whether it is planar, and how wide."""
    from .dxf import read_drawing
    from .su2_mesh import read_mesh

    try:
        x, y, stated = (read_drawing if Path(path).suffix.lower() == ".dxf" else read_mesh)(Path(path))
        if width is not None and not (planar or stated):
            raise InputError("`width` is a planar nozzle's; give `planar` too", "width")
        if width is not None and stated and abs(width / stated - 1) > 0.01:
            raise InputError(f"`width` = {width:g} m is not the file's {stated:g} m; leave it out", "width")
        if planar or stated:
            return flow.Nozzle.planar(x, 2 * y, stated or (1.0 if width is None else width))
        return flow.Nozzle(x, 2 * y)
    except InputError as error:
        raise InputError(f"{path}: {error}", "width" if error.argument == "width" else "nozzle") from None
