"""Writing a nozzle's wall, its survey or its picture, as the file's name asks."""

from collections.abc import Sequence
from pathlib import Path

from tunnelgas import InputError
from tunnelgas._backend import Content, write_files

from ..table_output import check_folder, table_file
from . import dxf, su2_mesh
from .study import Study

TABLES, PICTURES = (".csv", ".tsv", ".xlsx", ".json"), (".png", ".pdf", ".svg")
_ENDINGS = (*TABLES, ".dxf", ".su2", *PICTURES)


def check_file(path: Path, cells: str | None = None) -> None:
    """Fail before the work, and not after it."""
    if path.suffix.lower() not in _ENDINGS:
        raise InputError(f"cannot write {path.name}; end the name with {', '.join(_ENDINGS)}", "output")
    check_folder(path)
    su2_mesh.read_cells(cells, False)
    if path.suffix.lower() == ".dxf":
        dxf.ezdxf_or_advice()


def _content(study: Study, path: Path, system: str, survey: bool, cells: str | None) -> Content:
    suffix = path.suffix.lower()
    if suffix in TABLES:
        return table_file(path, study.survey_table(system) if survey else study.wall_table(system))
    if suffix == ".dxf":
        return dxf.drawing_of(study.nozzle, system)
    if suffix == ".su2":
        return su2_mesh.mesh_of(study.nozzle, su2_mesh.read_cells(cells, study.has_layer), study.has_layer)
    from ..charts import picture_file
    from .chart import draw

    return picture_file(path, draw(study, system))


def write(study: Study, paths: Sequence[Path], system: str, survey: bool, cells: str | None) -> None:
    """All of them or none. A table holds the wall, or else the `survey`. `cells` are a mesh's, as 200x40."""
    write_files({path: _content(study, path, system, survey, cells) for path in paths})
