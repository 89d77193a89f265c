"""Writing a nozzle's wall, its survey or its picture, as the file's name asks."""

from pathlib import Path

from tunnelgas import InputError
from tunnelgas._backend import write_atomically

from ..table_output import check_folder, write_table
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


def write(
    study: Study, path: Path, system: str = "si", survey: bool = False, cells: str | None = None
) -> None:
    """A table holds the wall, or else the `survey`. `cells` are a mesh's, such as 200x40."""
    check_file(path, cells)
    suffix = path.suffix.lower()
    if suffix in TABLES:
        write_table(path, study.survey_table(system) if survey else study.wall_table(system))
    elif suffix == ".dxf":
        write_atomically(path, dxf.drawing_of(study.nozzle, system))
    elif suffix == ".su2":
        counts = su2_mesh.read_cells(cells, study.has_layer)
        write_atomically(path, su2_mesh.mesh_of(study.nozzle, counts, study.has_layer))
    else:
        from ..charts import save
        from .chart import draw

        save(draw(study, system), path)
