"""The Nozzle tab: a wall that is designed, or a given one that is analysed."""

import importlib.util

from matplotlib.figure import Figure

from tunnelgas_lab.charts.style import Scale
from tunnelgas_lab.nozzles import chart, dxf, su2_mesh
from tunnelgas_lab.nozzles.inputs import NOZZLE_WALL, OF_DESIGNS, OF_LAYERS
from tunnelgas_lab.nozzles.study import LAYER_WORDS, work
from tunnelgas_lab.reading import read_option, read_words
from tunnelgas_lab.table_output import Chunk

from . import snippets
from .answers import Answer, csv_of
from .contours import with_contour_read
from .views import Single

# By column, the Python that gives it, unless it is the result's attribute of that name
_EXPRESSIONS = {
    **{f"reservoir_{name}": f"reservoir.{name}" for name in ("T", "p", "rho")},
    **{f"core_{name}": f"core.state.{name}" for name in ("T", "p", "rho")},
    **{f"core_{name}": f"core.{name}" for name in ("velocity", "mach", "dynamic_pressure", "unit_reynolds")},
    "core_pitot": "tg.flow.pitot_pressure(core)",
    **dict.fromkeys(("throat_diameter", "throat_height"), "2 * wall.y_at(wall.throat_x)"),
    **dict.fromkeys(("exit_diameter", "exit_height"), "2 * wall.y_at(wall.x[-1])"),
    "core_height": "result.core_diameter",
    "nozzle_length": "result.length",
    "area_ratio": "wall.area_ratio",
    "width": "wall.width",
    "displacement_thickness": "result.displacement_thickness[-1]",
    "wall_angle": "result.angle",
    "wall_angle_deg": "np.degrees(result.angle)",
}


class NozzleAnswer(Answer):
    view: Single
    table_title = "the wall"

    def _solve(self) -> None:
        self._study = work(self.options["gas"], with_contour_read(self.options))
        self.gases = {"gas": self._study.reservoir.gas}
        self.view = Single(self._study.report(self.system), {}, self.system)
        if "x" in self.options:  # which only the chart and the survey use, so they would hide its error
            self._study.field.survey(self._study.x)

    def _single_figure(self, scale: Scale) -> Figure:
        return chart.draw(self._study, scale.system)

    def table(self) -> Chunk:
        return self._study.wall_table(self.system).to_dict()

    def other_files(self) -> dict[str, str]:
        drawing = {"nozzle.dxf": "a drawing for CAD"} if importlib.util.find_spec("ezdxf") else {}
        return drawing | {"nozzle.su2": "a mesh for SU2", "survey.csv": "the survey across the flow"}

    def other_file(self, name: str) -> bytes:
        study = self._study
        if name == "nozzle.dxf":
            return dxf.drawing_of(study.nozzle, self.system)
        if name == "nozzle.su2":
            return su2_mesh.mesh_of(study.nozzle, su2_mesh.read_cells(None, study.has_layer), study.has_layer)
        return csv_of(study.survey_table(self.system))

    def command(self, shown: str) -> str | None:
        picture = {"output": "nozzle.png"} if "x" in self.options else {}
        return snippets.command("nozzle", {**self.options, **picture})

    def _argument(self, name: str) -> str:
        text = self.options[name]
        if name in (words := read_words(NOZZLE_WALL, self.options)):
            return f"{name}={words[name]!r}"
        if name == "enthalpy_profile":
            return f"{name}={text.lower()!r}"
        return f"{'angle' if name == 'wall_angle' else name}={read_option(name, text):.15g}"

    def python(self, shown: str) -> str:
        options, is_design = self.options, self._study.design is not None
        names = (*OF_DESIGNS, "width") if is_design else ("resolution",)
        arguments = [self._argument(name) for name in (*names, *OF_LAYERS) if name in options]
        T0, p0 = (read_option(name, options[name]) for name in ("T0", "p0"))
        lines = snippets.gas_lines("gas", options["gas"], options)
        lines.append(f"reservoir = gas.state(T={T0:.15g}, p={p0:.15g})" + ".frozen()" * ("frozen" in options))
        if is_design:
            lines.append(f"result = tg.flow.design_nozzle({', '.join(['reservoir', *arguments])})")
        else:
            lines.append(snippets.contour_line(options))
            lines.append(f"result = tg.flow.nozzle_flow({', '.join(['reservoir', 'nozzle', *arguments])})")
        lines.append("wall, core = result.nozzle, result.stream")
        temperature = f"{'wall' if is_design else 'result'}.wall_temperature"
        layer = f"{LAYER_WORDS}.get({temperature}, 'turbulent')"
        expressions = _EXPRESSIONS | {"wall_temperature": temperature, "boundary_layer": layer}
        entries = [entry for row in (*self.view.stations().values(), self.view.numbers()) for entry in row]
        for column in (entry.column for entry in entries if entry.real):
            lines.append(f"print({column!r}, {expressions.get(column, f'result.{column}')})")
        return snippets.program(lines)
