"""A machine of `tunnelgas.facility` with the inputs that people typed, and the table of its sweep."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import (
    LENGTHS,
    NEEDS_A_REAL_GAS,
    QUANTITIES,
    STATE,
    TUBE_TARGETS,
    TUNNEL_TARGETS,
    Array,
    Index,
    Machine,
    Value,
    collected,
    constants,
    warn,
)

from . import gases, inputs, results
from .limits import MAX_TABLE_ROWS
from .reading import Options, given_only, read_option, read_words
from .series import grid, series
from .spreads import read_spreads
from .table_output import Chunk, Table, chosen_columns

_CHUNK, _SAMPLE = 10_000, 100
_SEA_LEVEL = (288.15, constants.ATMOSPHERE)


class Plan:
    """`numbers` are flat arrays in SI, and `fixed` has all else that the function takes."""

    def __init__(
        self,
        function: Callable[..., facility.Conditions],
        gas: tg.Gas,
        numbers: dict[str, Array],
        fixed: Options,
        spreads: list[str] | Mapping[str, object] | None = None,
        system: str | None = None,
    ) -> None:
        self.function, self.gas, self.numbers, self.fixed = function, gas, numbers, dict(fixed)
        self.spreads = read_spreads(spreads, numbers, system)
        self.count = len(next(iter(numbers.values()), [0]))
        self.gases = {"gas": gas} | {f"{name}_gas": fixed[name] for name in inputs.GASES if name in fixed}

    def solve(self, part: Index, gas: tg.Gas | None = None) -> facility.Conditions:
        """Of an index, which raises, or of many. Its warnings are in its status alone."""
        numbers = {name: x[part] for name, x in self.numbers.items()}
        spreads = {
            name: spread.absolute + spread.relative * np.abs(numbers[name])
            for name, spread in self.spreads.items()
        }
        with collected():
            if spreads:
                return facility.uncertainty(
                    self.function, gas or self.gas, spreads=spreads, **numbers, **self.fixed
                )
            return self.function(gas or self.gas, **numbers, **self.fixed)

    def with_constant_gamma(self, run: facility.Conditions) -> "Plan":
        """The same test, from the same starting states, as a perfect-gas calculator would work it."""
        numbers = {name: x for name, x in self.numbers.items() if name not in NEEDS_A_REAL_GAS}
        fixed = {name: option for name, option in self.fixed.items() if name not in NEEDS_A_REAL_GAS}
        fixed |= {name: gases.constant_gamma(fixed[name]) for name in inputs.GASES if name in fixed}
        # It has no viscosity, and the want of a boundary layer must not pass for a real-gas effect.
        targets = TUNNEL_TARGETS if isinstance(run, facility.TunnelConditions) else TUBE_TARGETS
        if "nozzle_wall_T" in run.columns and not numbers.keys() & {*targets}:
            numbers["area_ratio"] = run.to_dict(["area_ratio"])["area_ratio"]
        if "diameter" in numbers and isinstance(run, facility.ShockTubeConditions):
            has_nozzle = "free_stream" in run.stations
            for name in LENGTHS if has_nozzle else (*LENGTHS, "throat_diameter"):
                numbers.pop(name, None)
        if isinstance(run, facility.ExpansionTubeConditions):
            numbers.pop("diameter", None)  # which only finite rates use
        if isinstance(run, facility.TunnelConditions):
            fixed.pop("T0", None)
            numbers |= {"p0": np.ravel(run.reservoir.p), "T0": np.ravel(run.reservoir.T)}
            if numbers.pop("altitude", None) is not None:
                numbers.pop("velocity", None)
                numbers["mach"] = np.ravel(run.free_stream.mach)
        elif isinstance(run, facility.ShockConditions):
            numbers = {name: x for name, x in numbers.items() if name not in STATE}
            numbers |= {"T": np.ravel(run.free_stream.state.T), "p": np.ravel(run.free_stream.state.p)}
        return Plan(self.function, gases.constant_gamma(self.gas), numbers, fixed)

    def single(self) -> facility.Conditions:
        run = gases.with_advice(self.gas, lambda gas: self.solve(0, gas))
        if (status := run.to_dict()["status"][0]) != "ok":
            warn(status.removeprefix("warning: "))
        return run

    def cells(self, part: Index, run: facility.Conditions, names: Mapping[str, str], system: str) -> Chunk:
        """By heading, for these names of the run's columns, and then the status."""
        table, statuses = results.columns_of(run, names, system, bool(self.spreads))
        real = gases.real_model(self.gas)
        if real and (failed := [i for i, status in enumerate(statuses) if status.startswith("error")]):
            again = self.solve(np.arange(self.count)[part][failed], real).status
            for i, status in zip(failed, again, strict=True):
                if not status.startswith("error") and real.name not in statuses[i]:
                    statuses[i] += f"; {real.name} has an answer here"
        table |= {key: np.full(len(statuses), name) for key, name in gases.typed_names(self.gases).items()}
        return {heading: values.tolist() for heading, values in (table | {"status": statuses}).items()}

    def _result_names(self, run: facility.Conditions) -> dict[str, str]:
        """A result that repeats an input is left out. A driver that is not as it was filled is "found"."""
        differs = "driver_fill" in run.stations or "detonation" in self.fixed
        return {
            f"found_{column}" if column in self.numbers else column: column
            for column, (station, _) in run.columns.items()
            if column not in self.numbers or (station and (self.spreads or (station == "driver" and differs)))
        }

    def _sample(self) -> Index:
        """Conditions from all over a long sweep, since some columns come only with its hottest."""
        return np.r_[0, np.random.default_rng(0).integers(self.count, size=_SAMPLE), self.count - 1]

    def _chunks(self, system: str, chosen: str | None, solved: facility.Conditions | None) -> Iterator[Chunk]:
        is_long = self.count > _CHUNK
        first = self._sample() if is_long else slice(None)
        run = solved or self.solve(first)
        every = self._result_names(run)
        fractions = [name for name, column in every.items() if run.columns[column][1].startswith("x_")]
        names = chosen_columns(chosen, [*self.numbers, *every], fractions, bool(self.spreads))
        given = [name for name, x in self.numbers.items() if name in names or np.ptp(x)]
        wanted = {name: every[name] for name in names if name in every}

        def chunk(part: Index, run: facility.Conditions) -> Chunk:
            table: dict[str, Array] = {}
            for name in given:
                table |= results.headed(name, name, self.numbers[name][part], system)
            return {heading: x.tolist() for heading, x in table.items()} | self.cells(
                part, run, wanted, system
            )

        model = chunk(first, run)
        if not is_long:
            yield model
            return
        for start in range(0, self.count, _CHUNK):
            part = slice(start, start + _CHUNK)
            cells = chunk(part, self.solve(part))
            yield {heading: cells.get(heading) or [None] * len(cells["status"]) for heading in model}

    def table(
        self, system: str, chosen: str | None = None, solved: facility.Conditions | None = None
    ) -> Table:
        """`chosen` columns come behind the inputs that are swept. A single chunk may be `solved` already."""
        return Table.of_chunks(self._chunks(system, chosen, solved))


def read_fixed(names: tuple[str, ...], options: Options) -> dict[str, Value]:
    """The options of these names that are no numbers, as the library takes them."""
    fixed = {
        name: options[name] for name in names if name not in QUANTITIES and options.get(name) is not None
    }
    if not isinstance(fixed.get("nozzle"), tg.flow.Nozzle | None):
        from .nozzles.reading import nozzle_of

        fixed["nozzle"] = nozzle_of(fixed["nozzle"], options)
    elif unused := [name for name in inputs.OF_CONTOURS if options.get(name)]:
        raise tg.InputError(f"`{unused[0]}` goes with the file of a `nozzle`", unused[0])
    gases.refuse_stray_options(options)
    for name in (name for name in inputs.GASES if name in fixed):
        fixed[name] = gases.read_gas(fixed[name], gases.for_other(name, options), name)
    return fixed


def _sea_level(machine: Machine, options: Options) -> Options:
    """The state from which a perfect gas starts unless it is told otherwise, as its ratios are the same."""
    rivals = {rival for name in machine.start for rival in machine.rivals(name)} | ({*STATE} - {"T", "p"})
    finds_fill = options.get("tailored") and "driver_p" in options
    return {} if rivals & options.keys() or finds_fill else dict(zip(machine.start, _SEA_LEVEL, strict=False))


def _require_gases(function: Callable[..., object], fixed: Options) -> None:
    """Those without which the function cannot even be called."""
    for name, parameter in inspect.signature(function).parameters.items():
        if name in inputs.GASES and parameter.default is parameter.empty and name not in fixed:
            raise tg.InputError(f"give the `{name}` gas, with `{name}_T` and `{name}_p`", name)


def plan(command: str, gas: str | tg.Gas, options: Options, most: int = MAX_TABLE_ROWS) -> Plan:
    machine, options = inputs.COMMANDS[command], given_only(**options)
    function, names = getattr(facility, machine.name), inputs.typed_inputs(machine)
    fixed = read_fixed(names, options) | read_words(machine, options)
    _require_gases(function, fixed)
    main = gases.read_gas(gas, gases.for_main(gas, options) | (gases.burning(gas) if machine.burns else {}))
    if isinstance(gas, str) and gases.kind_of(gas) == gases.PERFECT:
        options = {**_sea_level(machine, options), **options}
    read = functools.partial(series, most=most)
    axes = {
        name: np.ravel(read_option(name, options[name], read)).astype(float)
        for name in names
        if name in QUANTITIES and name in options and name not in fixed
    }
    return Plan(function, main, grid(axes, most), fixed, options.get("uncertainty"), options.get("units"))
