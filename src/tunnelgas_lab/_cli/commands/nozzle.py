"""The command that designs a nozzle's wall, or analyses one."""

from collections.abc import Sequence
from pathlib import Path

import tunnelgas as tg
from tunnelgas_lab.nozzles import writing
from tunnelgas_lab.nozzles.study import work
from tunnelgas_lab.reading import Options
from tunnelgas_lab.table_output import write_table

from ..display import print_report
from ..mistakes import remembering


def _check(paths: Sequence[Path], options: Options) -> None:
    """Each option must bear on something that is written."""
    for path in paths:
        writing.check_file(path, options["cells"])
    suffixes = {path.suffix.lower() for path in paths}
    if options["cells"] is not None and ".su2" not in suffixes:
        raise tg.InputError("`cells` goes with a mesh, such as -o nozzle.su2", "cells")
    if options["survey"] and paths and not suffixes & set(writing.TABLES):
        raise tg.InputError("`survey` goes with a table, such as -o survey.csv, or with no -o", "survey")
    if options["x"] is not None and not (options["survey"] or suffixes & set(writing.PICTURES)):
        raise tg.InputError("`x` goes with `survey`, or with a picture such as -o nozzle.png", "x")


def run(options: Options) -> None:
    remembering(options)
    paths, system = options["output"], options["units"]
    _check(paths, options)
    study = work(options["gas"], options)
    if options["survey"] and not paths:
        write_table(None, study.survey_table(system), options["as_json"])
        return
    writing.write(study, paths, system, bool(options["survey"]), options["cells"])
    print_report(study.gases, study.report(system), system, options["as_json"])
