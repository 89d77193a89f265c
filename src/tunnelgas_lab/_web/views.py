"""Results as the cells that the templates lay out. A "perfect" number is that of a constant gamma."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tunnelgas_lab.results import Report, Stations, converted, digits, quantity_of
from tunnelgas_lab.table_output import Chunk

_STATION_COLUMNS = ("T", "p", "rho", "velocity", "mach")
_TEST_STREAMS = ("free_stream", "core")
_OF_TEST_STREAMS = ("dynamic_pressure", "unit_reynolds", "pitot")
_TRACE = 1e-9  # a smaller mole fraction is left to the download
_MOST_ROWS = 50  # of a sweep's table; the download has them all


def name_in(heading: str) -> str:
    """Such as free_stream_T, of "free_stream_T [K]"."""
    return heading.partition(" ")[0]


class Entry(NamedTuple):
    column: str  # its name in the download, and in Python
    label: str
    unit: str
    real: str
    perfect: str


@dataclass
class Single:
    """One condition."""

    report: Report
    perfect: Stations
    system: str

    def _entry(self, station: str, name: str, label: str) -> Entry:
        found = (stations.get(station, {}).get(name) for stations in (self.report.values, self.perfect))
        real, perfect = ("" if x is None else digits(converted(name, x, self.system)) for x in found)
        return Entry(
            f"{station}_{name}".lstrip("_"), label, quantity_of(name).unit(self.system), real, perfect
        )

    def stations(self) -> dict[str, list[Entry]]:
        return {
            station: [self._entry(station, name, name) for name in _STATION_COLUMNS]
            for station in self.report.values
            if station
        }

    def numbers(self) -> list[Entry]:
        """Those that are in no station's row."""
        labels = self.report.labels()
        entries = [
            self._entry(station, name, labels[name]) for station in _TEST_STREAMS for name in _OF_TEST_STREAMS
        ]
        entries += [self._entry("", name, labels[name]) for name in self.report.values[""] if name in labels]
        return [entry for entry in entries if entry.real]

    def compositions(self) -> dict[str, list[Entry]]:
        """By station, the mole fractions of a gas that has several species, from the largest."""
        return {
            station: [
                Entry(f"{station}_x_{species}".lstrip("_"), species, "", digits(fraction), "")
                for species, fraction in largest_first(values["mole_fractions"]).items()
            ]
            for station, values in self.report.values.items()
            if values.get("mole_fractions")
        }


def largest_first(fractions: Mapping[str, float]) -> dict[str, float]:
    ordered = sorted(fractions, key=lambda species: -fractions[species])
    return {species: fractions[species] for species in ordered if fractions[species] > _TRACE}


class Row(NamedTuple):
    cells: list[str]
    perfect: str
    kind: str  # "ok", "warning" or "error"
    reason: str


@dataclass
class Sweep:
    """Many conditions. The swept `inputs` and the results are by heading; the first input varies fastest."""

    inputs: Chunk
    line_length: int  # the count of the first input's values
    table: Chunk
    perfect: Chunk
    labels: Mapping[str, str]  # by name, for the results whose name alone does not say enough
    usual: str  # the name of the result to show, unless another is chosen

    def headings(self) -> list[str]:
        """Those of the results that can be shown."""
        return [heading for heading, cells in self.table.items() if isinstance(cells[0], float)]

    def shown(self, chosen: str) -> str:
        """A heading. The choice outlasts a change of units, in which an angle may lose or gain its twin."""
        for wanted in (chosen, self.usual):
            name = name_in(wanted).removesuffix("_deg")
            alike = [heading for heading in self.headings() if name_in(heading).removesuffix("_deg") == name]
            if alike:
                return alike[-1] if wanted.endswith("[deg]") else alike[0]
        return self.headings()[0]

    def kinds(self) -> list[str]:
        """The chart's marks and the rows' colours both come from these."""
        return [status.partition(":")[0] for status in self.table["status"]]

    def rows(self, heading: str) -> list[Row]:
        """The first rows, and always the first that warns and the first that fails."""
        kinds = self.kinds()
        places = {*range(len(kinds))[:_MOST_ROWS], *map(kinds.index, set(kinds))}
        rows, seen = [], set()
        for i in sorted(places):
            status = self.table["status"][i]
            cells = [digits(column[i]) for column in (*self.inputs.values(), self.table[heading])]
            perfect = digits(self.perfect[heading][i]) if heading in self.perfect else ""
            reason = f"the same {kinds[i]} as above" if status in seen else status
            rows.append(Row(cells, perfect, kinds[i], "" if status == "ok" else reason))
            seen.add(status)
        return rows
