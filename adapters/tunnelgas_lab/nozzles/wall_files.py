"""Reading a wall from any file that we write."""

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


def read_wall(path: str | os.PathLike[str], planar: bool = False, width: float | None = None) -> flow.Nozzle:
    """From one of those, or from a table."""
    from ..run_log import read_nozzle

    if Path(path).suffix.lower() in SHAPES:
        return read_shape(path, planar, width)
    return read_nozzle(path, planar=planar, width=width)
