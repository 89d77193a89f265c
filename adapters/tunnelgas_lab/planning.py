"""A machine of `tunnelgas.facility`, with its inputs as people type them, and its results as they are
shown."""

import functools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import Array, constants, quietly, warn

from . import gases, inputs
from .limits import MAX_TABLE_ROWS
from .quantities import QUANTITIES, Options, composition, properties, read_option, with_degrees
from .series import grid, series
from .spreads import read_spreads
from .table_output import Table, chosen_columns

Stations = dict[str, dict[str, Any]]  # by station, where "" is none; and then by quantity

_CHUNK = 10_000
_NEEDS_A_REAL_GAS = (
    "h0",
    "unit_reynolds",
    "frozen",
    "finite_rate",
    "half_angle",
    *inputs.RATES,
    *inputs.MODELS[3:],
)
_SEA_LEVEL = 288.15, constants.ATMOSPHERE  # for a perfect gas, whose ratios do not depend on them


class Plan:
    """`numbers` are flat arrays in SI, and `fixed` has all else that the function takes."""

    def __init__(
        self,
        function: Callable[..., facility.Conditions],
        gas: tg.Gas,
        numbers: dict[str, Array],
        fixed: Options,
        spreads: Any = None,
    ) -> None:
        self.function, self.gas, self.numbers, self.fixed = function, gas, numbers, dict(fixed)
        self.spreads = read_spreads(spreads, numbers)
        self.count = len(next(iter(numbers.values()), [0]))
        self.gases = {"gas": gas} | {f"{name}_gas": fixed[name] for name in inputs.GASES if name in fixed}

    def solve(self, part: Any, gas: tg.Gas | None = None) -> facility.Conditions:
        """Of an index, which raises, or of a slice. Its cautions are in its status alone."""
        numbers = {name: x[part] for name, x in self.numbers.items()}
        spreads = {
            name: own.absolute + own.relative * np.abs(numbers[name]) for name, own in self.spreads.items()
        }
        with quietly():
            if spreads:
                return facility.uncertainty(
                    self.function, gas or self.gas, spreads=spreads, **numbers, **self.fixed
                )
            return self.function(gas or self.gas, **numbers, **self.fixed)

    def with_constant_gamma(self, run: facility.Conditions) -> "Plan":
        """The same test, from the same starting states, as a perfect-gas calculator would work it."""
        numbers = {name: x for name, x in self.numbers.items() if name not in _NEEDS_A_REAL_GAS}
        fixed = {name: own for name, own in self.fixed.items() if name not in _NEEDS_A_REAL_GAS}
        fixed |= {name: gases.constant_gamma(fixed[name]) for name in inputs.GASES if name in fixed}
        if self.function is facility.tunnel:
            fixed.pop("T0", None)
            numbers |= {"p0": np.ravel(run.reservoir.p), "T0": np.ravel(run.reservoir.T)}
            if numbers.pop("altitude", None) is not None:
                numbers = {name: x for name, x in numbers.items() if name != "velocity"} | {
                    "mach": np.ravel(run.free_stream.mach)
                }
        elif self.function is facility.shock:
            numbers = {name: x for name, x in numbers.items() if name not in inputs.STATE}
            numbers |= {"T": np.ravel(run.free_stream.state.T), "p": np.ravel(run.free_stream.state.p)}
        return Plan(self.function, gases.constant_gamma(self.gas), numbers, fixed)

    def single(self) -> facility.Conditions:
        run = gases.with_advice(self.gas, lambda gas: self.solve(0, gas))
        if (status := run.to_dict()["status"][0]) != "ok":
            warn(status.removeprefix("warning: "))
        return run

    def cells(
        self, part: slice, run: facility.Conditions, names: Mapping[str, str], system: str
    ) -> dict[str, list[Any]]:
        """By heading, for these names of the run's columns, and then the status."""
        found, count = run.to_dict([own for own in names.values() if own in run.columns]), run.shape[0]
        table: dict[str, Any] = {}
        for name, column in names.items():
            if column not in found:
                continue
            quantity = run.columns[column][1]
            table |= shown(name, quantity, found[column], system)
            if self.spreads and quantity in QUANTITIES:
                sizes = found[f"u({column})"]
                table[QUANTITIES[quantity].heading(f"u({name})", system)] = _difference(
                    quantity, sizes, system
                )
                table[f"dominant({name})"] = found[f"dominant({column})"]
        statuses, real = found["status"], gases.real_model(self.gas)
        failed = [i for i, status in enumerate(statuses) if status[0] == "e"] if real else []
        if real and failed:
            again = self.solve(np.arange(self.count)[part][failed], real).status
            for i, status in zip(failed, again, strict=True):
                if status[0] != "e" and real.name not in statuses[i]:
                    statuses[i] += f"; {real.name} has an answer here"
        table |= {key: np.full(count, name) for key, name in gases.typed_names(self.gases).items()}
        return {heading: values.tolist() for heading, values in (table | {"status": statuses}).items()}

    def _result_names(self, run: facility.Conditions) -> dict[str, str]:
        """A result that repeats an input is left out. A driver that is not as it was filled is "found"."""
        differs = "driver_fill" in run.stations or "detonation" in self.fixed
        return {
            f"found_{column}" if column in self.numbers else column: column
            for column, (station, _) in run.columns.items()
            if column not in self.numbers or (station and (self.spreads or (station == "driver" and differs)))
        }

    def table(
        self, system: str, chosen: str | None = None, solved: facility.Conditions | None = None
    ) -> Table:
        """`chosen` columns come behind the inputs that are swept. One chunk may be `solved` already."""

        def chunks() -> Iterator[dict[str, list[Any]]]:
            for start in range(0, self.count, _CHUNK):
                part = slice(start, start + _CHUNK)
                run = solved or self.solve(part)
                if not start:
                    every = self._result_names(run)
                    names = chosen_columns(
                        chosen,
                        [*self.numbers, *every],
                        [own for own in every if run.columns[every[own]][1] not in QUANTITIES],
                    )
                    given = [name for name, x in self.numbers.items() if name in names or np.ptp(x)]
                    names = [name for name in names if name in every]
                table: dict[str, list[Any]] = {}
                for name in given:
                    table |= {
                        key: x.tolist()
                        for key, x in shown(name, name, self.numbers[name][part], system).items()
                    }
                yield table | self.cells(part, run, {name: every[name] for name in names}, system)

        return Table.of_chunks(chunks())


def shown(name: str, quantity: str, values: Array, system: str) -> dict[str, Array]:
    """By heading. What is no quantity is a mole fraction."""
    if quantity not in QUANTITIES:
        return {name: values}
    return {
        QUANTITIES[own].heading(name + own.removeprefix(quantity), system): QUANTITIES[own].shown(x, system)
        for own, x in with_degrees({quantity: values}, system).items()
    }


def _difference(quantity: str, size: Any, system: str) -> Any:
    return QUANTITIES[quantity].shown(size, system) - QUANTITIES[quantity].shown(0.0, system)


def stations_of(run: facility.Conditions, system: str) -> tuple[Stations, Stations, Stations]:
    """Of one condition: its values in SI, their uncertainties as shown, and the inputs that dominate
    those."""
    table, values, sizes, dominant = run.to_dict(), {"": {}}, {"": {}}, {"": {}}  # type: ignore[var-annotated]
    for column, (station, name) in run.columns.items():
        if not np.isfinite(value := table[column][0]):
            continue
        own = values.setdefault(station, {})
        if name not in QUANTITIES:
            own.setdefault("mole_fractions", {})[name.removeprefix("x_")] = float(value)
            continue
        own |= with_degrees({name: value}, system)
        if np.isfinite(size := table.get(f"u({column})", [np.nan])[0]):
            sizes.setdefault(station, {}).update(
                with_degrees({name: float(_difference(name, size, system))}, system)
            )
            ruler = str(table[f"dominant({column})"][0]) or None
            dominant.setdefault(station, {}).update(with_degrees({name: ruler}, system))
    return values, sizes, dominant


def read_fixed(names: tuple[str, ...], options: Options) -> dict[str, Any]:
    """The options of these names that are no numbers, as the library takes them."""
    fixed = {
        name: options[name] for name in names if name not in QUANTITIES and options.get(name) is not None
    }
    if not isinstance(fixed.get("nozzle"), tg.flow.Nozzle | None):
        from .run_log import read_nozzle

        fixed["nozzle"] = read_nozzle(fixed["nozzle"])
    for name in set(inputs.GASES) & fixed.keys():
        is_mixture = isinstance(fixed[name], str) and gases.kind_of(fixed[name]) == gases.MIXTURE
        own = gases.burning(fixed[name]) if name == "driver" and fixed.get("detonation") else {}
        fixed[name] = gases.read_gas(
            fixed[name], own | {"basis": options.get("basis") if is_mixture else None}
        )
    return fixed


def plan(machine: str, gas: str | tg.Gas, options: Options, most: int = MAX_TABLE_ROWS) -> Plan:
    names, options = inputs.MACHINES[machine], dict(options)
    fixed, kind = read_fixed(names, options), gases.kind_of(gas) if isinstance(gas, str) else ""
    main = gases.read_gas(
        gas, gases.for_main(gas, options) | (gases.burning(gas) if machine == "detonation" else {})
    )
    state, others = (
        (("T0", "p0"), ("h0", "altitude", "unit_reynolds"))
        if machine == "tunnel"
        else (("T", "p"), ("rho", "s", "h", "u", "reflected_T"))
    )
    if kind == gases.PERFECT and all(options.get(name) is None for name in others):
        options |= {name: x for name, x in zip(state, _SEA_LEVEL, strict=True) if options.get(name) is None}
    if machine == "tunnel" and all(options.get(name) is None for name in ("T0", "h0", "altitude")):
        raise tg.InputError("give `T0`, which may be 'coldest'; or `h0` or `altitude`")
    if machine == "expansion-tube" and "accelerator" not in fixed:
        raise tg.InputError("give the `accelerator` gas, with `accelerator_T` and `accelerator_p`")
    if isinstance(options.get("T0"), str) and options["T0"].strip() == "coldest":
        fixed["T0"] = options.pop("T0").strip()
    given = [name for name in names if name in QUANTITIES and options.get(name) is not None]
    axes = {
        name: np.ravel(read_option(name, options[name], functools.partial(series, most=most))).astype(float)
        for name in given
    }
    return Plan(
        getattr(facility, machine.replace("-", "_")),
        main,
        grid(axes, most),
        fixed,
        options.get("uncertainty"),
    )


def state_table(gas: tg.Gas, axes: Mapping[str, Array], system: str, chosen: str | None = None) -> Table:
    """Every property on a grid of two inputs, of which the first varies fastest."""
    mesh: Any = grid(axes)
    states = gases.with_advice(gas, lambda own: own.state(**mesh))
    values = properties(states) | {f"x_{species}": x for species, x in composition(states).items()}
    names = chosen_columns(chosen, list(values))
    columns: dict[str, Any] = {}
    for name in [*(own for own in axes if own not in names and len(axes[own]) > 1), *names]:
        columns |= shown(name, name, values[name], system)
    columns |= {
        key: np.broadcast_to(name, states.shape) for key, name in gases.typed_names({"gas": gas}).items()
    }
    starts = range(0, states.shape[0], _CHUNK)
    return Table.of_chunks({key: x[i : i + _CHUNK].tolist() for key, x in columns.items()} for i in starts)
