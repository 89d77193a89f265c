"""What the page shows for one set of inputs."""

import contextlib
import functools
import io
import re
import threading
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas._backend import collected
from tunnelgas_lab import gases, inputs, planning
from tunnelgas_lab.charts import comparisons, tunnel, waves
from tunnelgas_lab.charts.style import Scale
from tunnelgas_lab.limits import MAX_PAGE_ROWS
from tunnelgas_lab.reading import read_state, warn_of_bare_numbers
from tunnelgas_lab.results import SHOWN, Report, composition, converted, headed, is_number, properties
from tunnelgas_lab.series import grid, series
from tunnelgas_lab.state_grid import StateGrid
from tunnelgas_lab.table_output import Table

from . import snippets

STATION_COLUMNS = ("T", "p", "rho", "velocity", "mach")
_OF_THE_STREAM = ("dynamic_pressure", "unit_reynolds")
_PLOTTED = {
    "state": "cp",
    "tunnel": "free_stream_T",
    "shock": "post_shock_T",
    "shock-tube": "reflected_T",
    "expansion-tube": "free_stream_velocity",
}
_BACKENDS = ("HEOS", "PR", "SRK", "TUNNELGAS")  # CoolProp's others read or write files
_DRAWING = threading.Lock()  # Matplotlib's text is not safe in threads


def _check_gases(options: Mapping[str, Any], files: tuple[str, ...]) -> None:
    for name in (own for own in ("gas", *inputs.GASES) if own in options or own == "gas"):
        if not (text := options.get(name)):
            raise tg.InputError("name a gas, such as Air:real", name)
        if gases.is_file(text) and text not in files:
            raise tg.InputError(
                "the page opens no file; name it at the start, as in: tunnelgas serve gri30.yaml", name
            )
        if any(backend.strip() not in _BACKENDS for backend in re.findall(r"([^,;]*)::", text)):
            raise tg.InputError(f"the page takes only the backends {', '.join(_BACKENDS)}", name)


class Answer:
    """`values` and `perfect` are a single condition's, by station; `table` is every condition's, by
    heading."""

    def __init__(self, tab: str, options: Mapping[str, Any], files: tuple[str, ...]) -> None:
        self.tab, self.system = tab, options["units"]
        self.numbers: dict[str, Any] = {}
        _check_gases(options, files)
        with collected() as self.warnings:
            warn_of_bare_numbers(options)
            fixed = self._state(options) if tab == "state" else self._machine(options)
        self.swept = [SHOWN[name].heading(name, self.system) for name, x in self.numbers.items() if np.ptp(x)]
        self.command = snippets.command(tab, options, bool(self.swept))
        self.python = snippets.python(tab, options, self.numbers, fixed)

    def _state(self, options: Mapping[str, Any]) -> dict[str, Any]:
        axes, gas = (
            read_state(options, functools.partial(series, most=MAX_PAGE_ROWS)),
            gases.read_gas(options["gas"], options),
        )
        self.numbers = grid(axes, MAX_PAGE_ROWS)
        self.name, perfect = gas.name, gases.constant_gamma(gas)
        self.gamma = perfect.name.partition(":")[2]
        mesh: dict[str, Any] = {name: x[0] if len(x) == 1 else x for name, x in self.numbers.items()}
        self.run: Any = gases.with_advice(gas, lambda own: own.state(**mesh))
        other = properties(perfect.state(T=self.run.T, p=self.run.p))
        other = {name: x for name, x in other.items() if name not in ("h", "u", "s")}  # whose zeros differ
        self.table = StateGrid(gas, axes).table(self.system).to_dict()
        self.perfect_table: dict[str, Any] = {
            key: x for name, own in other.items() for key, x in headed(name, name, own, self.system).items()
        }
        self.values, self.perfect = (
            {"": properties(self.run) | {"mole_fractions": composition(self.run)}},
            {"": other},
        )
        return {}

    def _machine(self, options: Mapping[str, Any]) -> dict[str, Any]:
        plan = planning.plan(self.tab, options["gas"], options, MAX_PAGE_ROWS)
        self.numbers, is_single = plan.numbers, plan.count == 1
        self.name = "; ".join(
            f"{key.replace('_', ' ')}: {gas.name}".removeprefix("gas: ") for key, gas in plan.gases.items()
        )
        self.gamma, self.perfect, self.perfect_table = (
            gases.constant_gamma(plan.gas).name.partition(":")[2],
            {},
            {},
        )
        self.run = plan.single() if is_single else plan.solve(slice(None))
        self.table = plan.table(self.system, solved=self.run).to_dict()
        self.values = Report.of_run(self.run, self.system).values if is_single else {}
        with collected(), contextlib.suppress(ValueError):  # a perfect gas may have no such flow
            other = plan.with_constant_gamma(self.run)
            if is_single:
                self.perfect = Report.of_run(other.solve(0), self.system).values
            else:
                self.perfect_table = other.table(self.system).to_dict()
        for kind in () if is_single else ("error", "warning"):
            if found := [status for status in self.table["status"] if status.startswith(kind)]:
                self.warnings.append(
                    f"{kind}s in {len(found)} of {plan.count} conditions, the first of "
                    f"them{found[0][len(kind) :]}"
                )
        return plan.fixed

    def cell(self, station: str, name: str) -> tuple[str, ...]:
        """Ours, and the constant gamma's."""
        found = (own.get(station, {}).get(name) for own in (self.values, self.perfect))
        return tuple(f"{converted(name, x, self.system):.6g}" if is_number(x) else "" for x in found)

    def heading(self, name: str) -> tuple[str, str]:
        return SHOWN[name].label, SHOWN[name].unit(self.system)

    def results(self) -> list[tuple[str, ...]]:
        """Each number that is in no station's row: its label, its unit, and the two values."""
        keys = [("free_stream", name) for name in _OF_THE_STREAM] + [
            ("", name) for name in self.values[""] if name in SHOWN and SHOWN[name].unit(self.system) != "rad"
        ]
        rows = [(*self.heading(name), *self.cell(station, name)) for station, name in keys]
        if "reflected" in self.values:
            rows = [(label.replace("298.15 K", "the driven gas's"), *rest) for label, *rest in rows]
        fractions = self.values[""].get("mole_fractions", {})
        return [row for row in rows if row[2]] + [
            (f"mole fraction {name}", "", f"{x:.6g}", "") for name, x in fractions.items() if x > 1e-9
        ]

    def plotted(self, chosen: str | None) -> tuple[str, list[str]]:
        """The heading that a sweep's chart shows, and those that it could."""
        headings = [
            key for key, own in self.table.items() if isinstance(own[0], float) and key not in self.swept
        ]
        for wanted in ((chosen or "").partition(" ")[0], _PLOTTED[self.tab]):
            for heading in headings:
                if heading.partition(" ")[0] == wanted:
                    return heading, headings
        return headings[0], headings

    def _figure(self, chosen: str | None) -> Figure:
        run, scale, size = self.run, Scale(self.system), comparisons.SIZE
        if self.swept:
            return comparisons.sweep(self.table, self.perfect_table, self.swept, self.plotted(chosen)[0])
        if isinstance(run, tg.State):
            return comparisons.heat_capacity(run, scale)
        if self.tab == "tunnel":
            return (
                tunnel.along_nozzle(run, scale, (10, 4.4))
                if hasattr(run, "profile")
                else comparisons.expansion(run, scale)
            )
        if self.tab == "shock":
            return waves.polar(run, scale, size)
        return waves.wave_diagram(run, scale, self.numbers.get("length", [6.0])[0], 2.0, size)

    def picture(self, chosen: str | None) -> bytes:
        stream = io.BytesIO()
        with collected(), _DRAWING:
            self._figure(chosen).savefig(stream, format="png")
        return stream.getvalue()

    def rows(self) -> Table:
        return Table.of_chunks(iter([self.table]))
