"""What the page shows for one set of inputs. It solves once for the gas, and once for a constant gamma."""

import contextlib
import functools
import io
import threading
from abc import ABC, abstractmethod
from collections.abc import Mapping

from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import Array, Value, collected, trial
from tunnelgas_lab import capsules, gases, planning, results
from tunnelgas_lab.charts import comparisons, shock_layer, tunnel, waves
from tunnelgas_lab.charts.style import Scale
from tunnelgas_lab.limits import MAX_PAGE_ROWS
from tunnelgas_lab.reading import Options, read_state, refuse_bare_numbers
from tunnelgas_lab.results import SHOWN, Report, digits
from tunnelgas_lab.series import series
from tunnelgas_lab.state_grid import StateGrid
from tunnelgas_lab.table_output import Chunk, Table, write_csv
from tunnelgas_lab.wording import each_once

from . import snippets
from .contours import file_name, with_contour_read
from .tabs import TABS
from .views import Single, Sweep, largest_first, name_in

_DRAWING = threading.Lock()  # Matplotlib's text is not safe in threads
_WIDE = (10.0, 4.4)  # inches, for a chart of two panels
_UNLIKE_ZEROS = ("h", "u", "s")  # which a perfect gas counts from elsewhere


def csv_of(table: Table) -> bytes:
    stream = io.StringIO(newline="")
    write_csv(stream, table)
    text = stream.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # or Excel would misread it


class Answer(ABC):
    """The constructor solves, and raises a ValueError if it cannot."""

    gases: Mapping[str, tg.Gas]  # by field
    view: Single | Sweep
    gamma = ""  # of the perfect gas beside which the results stand
    chart_note = ""
    table_title = "every column"

    def __init__(self, tab: str, options: Options) -> None:
        self.tab, self.options, self.system = tab, options, options["units"]
        self._table: Chunk = {}  # once it is made
        refuse_bare_numbers(options)
        with collected() as warnings:
            self._solve()
        self.warnings = each_once(warnings)

    @abstractmethod
    def _solve(self) -> None:
        """Find the gases and the view."""

    @abstractmethod
    def _single_figure(self, scale: Scale) -> Figure:
        """The chart of a single condition."""

    @abstractmethod
    def table(self) -> Chunk:
        """The download's columns, by heading."""

    @abstractmethod
    def python(self, shown: str) -> str:
        """A program that prints the page's numbers; of a sweep, those of the column `shown`."""

    def command(self, shown: str) -> str | None:
        return snippets.command(self.tab, self.options)

    def contour_file(self) -> str:
        """The name by which the snippets read the user's contour, if there is one."""
        return file_name(self.options["nozzle"]) if "nozzle" in self.options else ""

    def other_files(self) -> dict[str, str]:
        """By name, what each download is, besides the table."""
        return {}

    def other_file(self, name: str) -> bytes:
        raise KeyError(name)

    def headings(self) -> dict[str, tuple[str, str]]:
        """By field, each gas's name, and what it is made of before anything happens to it."""
        found = {}
        for field, gas in self.gases.items():
            fractions = largest_first(gases.cold_composition(gas))
            shares = ", ".join(f"{species} {digits(x)}" for species, x in fractions.items())
            lead = "(mole fractions: {})" if " by mass" in gas.name else "by mole, {}"
            found[field] = (
                (gas.name.replace(" by mole", ""), lead.format(shares))
                if len(fractions) > 1
                else (gas.name, "")
            )
        return found

    def _with_gases(self, table: Chunk) -> Chunk:
        """A download names its gases, since no command stands beside it."""
        statuses = table.pop("status")
        for field, gas in self.gases.items():
            table["gas" if field == "gas" else f"{field}_gas"] = [gas.name] * len(statuses)
        return table | {"status": statuses}

    def picture(self, chosen: str) -> bytes:
        stream, view = io.BytesIO(), self.view
        with collected(), _DRAWING:
            if isinstance(view, Sweep):
                shown = view.shown(chosen)
                curves = comparisons.Curves(view.table[shown], view.perfect.get(shown), view.kinds())
                title = view.labels.get(name_in(shown), shown)
                figure = comparisons.sweep(title, view.inputs, view.line_length, shown, curves)
            else:
                figure = self._single_figure(Scale(self.system))
            figure.savefig(stream, format="png")
        return stream.getvalue()

    def _sweep(
        self,
        axes: Mapping[str, Array],
        numbers: Mapping[str, Array],
        perfect: Chunk,
        labels: Mapping[str, str],
    ) -> Sweep:
        swept = [name for name, axis in axes.items() if len(axis) > 1]
        inputs = {}
        for name in swept:
            *_, (heading, values) = results.headed(name, name, numbers[name], self.system).items()
            inputs[heading] = values.tolist()  # the last is an angle's in degrees
        table = {
            heading: cells
            for heading, cells in self.table().items()
            if name_in(heading).removesuffix("_deg") not in axes
        }
        return Sweep(inputs, len(axes[swept[0]]), table, perfect, labels, TABS[self.tab].plotted)


def _gamma_of(perfect: tg.Gas) -> str:
    return perfect.name.partition(":")[2]


class StateAnswer(Answer):
    def _solve(self) -> None:
        self._axes = read_state(self.options, functools.partial(series, most=MAX_PAGE_ROWS))
        gas = gases.read_gas(self.options["gas"], self.options)
        perfect_gas = gases.constant_gamma(gas)
        self.gases, self.gamma = {"gas": gas}, _gamma_of(perfect_gas)
        if all(len(axis) == 1 for axis in self._axes.values()):
            given: Options = {name: axis.item() for name, axis in self._axes.items()}
            self._state = gases.with_advice(gas, lambda model: model.state(**given))
            perfect = {name: x.item() for name, x in self._properties_at(self._state, perfect_gas).items()}
            self.view = Single(Report.of_state(self._state), {"": perfect}, self.system)
            return
        grid = StateGrid(gas, self._axes, MAX_PAGE_ROWS)
        self._table = self._table_of(grid)
        columns = {
            SHOWN[name].heading(name, self.system): results.converted(name, x, self.system).tolist()
            for name, x in self._properties_at(grid.states, perfect_gas).items()
        }
        self.view = self._sweep(self._axes, grid.numbers, columns, {})

    @staticmethod
    def _properties_at(state: tg.State, perfect_gas: tg.Gas) -> dict[str, Value]:
        properties = results.properties(trial(perfect_gas, T=state.T, p=state.p))
        return {name: x for name, x in properties.items() if name not in _UNLIKE_ZEROS}

    def _single_figure(self, scale: Scale) -> Figure:
        return comparisons.heat_capacity(self._state, scale)

    def table(self) -> Chunk:
        return self._table or self._table_of(StateGrid(self.gases["gas"], self._axes))

    def _table_of(self, grid: StateGrid) -> Chunk:
        return self._with_gases(grid.table(self.system, with_status=True).to_dict())

    def command(self, shown: str) -> str | None:
        return snippets.command("table" if shown else "state", self.options)

    def python(self, shown: str) -> str:
        names = [entry.column for entry in self.view.numbers()] if isinstance(self.view, Single) else []
        return snippets.of_state(self.options, self._axes, names, name_in(shown))


class MachineAnswer(Answer):
    def _solve(self) -> None:
        options = with_contour_read(self.options)
        plan = self._plan = planning.plan(self.tab, options["gas"], options, MAX_PAGE_ROWS)
        self.gases = {key.removesuffix("_gas"): gas for key, gas in plan.gases.items()}
        if self.tab != "match-entry":  # which no constant gamma can do, as its density ratio is fixed
            self.gamma = _gamma_of(gases.constant_gamma(plan.gas))
        self._axes = {
            name: series(options[name], SHOWN[name].si) if name in options else values[:1]
            for name, values in plan.numbers.items()
        }
        self._run = plan.single() if plan.count == 1 else plan.solve(slice(None))
        self.view = self._one_condition() if plan.count == 1 else self._many_conditions()

    def _one_condition(self) -> Single:
        perfect = {}
        if self.gamma:
            with collected(), contextlib.suppress(ValueError):  # a perfect gas may have no such flow
                run = self._plan.with_constant_gamma(self._run).solve(0)
                perfect = Report.of_run(run, self.system).values
        if "driven" in self._run.stations and not self._axes.keys() & {"length", "base_radius"}:
            self.chart_note = f"With no length given, the tube is drawn {waves.Tube().length:g} m long."
        return Single(Report.of_run(self._run, self.system), perfect, self.system)

    def _many_conditions(self) -> Sweep:
        perfect = {}
        if self.gamma:
            with collected(), contextlib.suppress(ValueError):
                perfect = self._plan.with_constant_gamma(self._run).table(self.system).to_dict()
        numbers = [name for station, name in self._run.columns.values() if not station]
        labels = results.labels_for(self._run.stations, numbers)
        labels = {name: labels[name] for name in numbers if name in labels}
        return self._sweep(self._axes, self._plan.numbers, perfect, labels)

    def _single_figure(self, scale: Scale) -> Figure:
        run = self._run
        if layers := capsules.layers_of(run):
            return shock_layer.draw(capsules.named(layers), scale)
        if isinstance(run, facility.ShockConditions):
            return waves.polar(run, scale, comparisons.SIZE)
        if isinstance(run, facility.ShockTubeConditions | facility.ExpansionTubeConditions):
            given = {name: axis.item() for name, axis in self._axes.items()}
            return waves.wave_diagram(run, scale, waves.Tube.among(given))
        if isinstance(run, facility.TunnelConditions) and hasattr(run, "profile"):
            return tunnel.along_nozzle(run, scale, _WIDE)
        assert isinstance(run, facility.TunnelConditions | facility.EntryConditions)
        return comparisons.expansion(run, scale)

    def table(self) -> Chunk:
        """The command's columns, and the mole fractions."""
        if not self._table:
            self._table = self._with_gases(self._plan.table(self.system, "*", self._run).to_dict())
        return self._table

    def other_files(self) -> dict[str, str]:
        has_layer = isinstance(self.view, Single) and capsules.layers_of(self._run)
        return {"shock-layer.csv": "the capsule's wall and shock"} if has_layer else {}

    def other_file(self, name: str) -> bytes:
        return csv_of(capsules.points(self._run, self.system))

    def _column(self, shown: str) -> str:
        """The library's name for the column under this heading."""
        return name_in(shown).removeprefix("found_").removesuffix("_deg")

    def command(self, shown: str) -> str | None:
        is_fraction = shown and self._run.columns[self._column(shown)][1].startswith("x_")
        return snippets.command(self.tab, {**self.options, "columns": shown} if is_fraction else self.options)

    def python(self, shown: str) -> str:
        return snippets.of_machine(self._plan, self.options, self._axes, self._column(shown))
