"""`tunnelgas tunnel`, `shock` and `shock-tube`."""

import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import click
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array

from .. import gases
from ..conditions import shock_tube, tunnel
from ..conditions.columns import columns, difference_shown, report_tally
from ..conditions.results import FRACTION, Inputs, Key, Results, Setup, Solver, evaluate
from ..conditions.uncertainty import Spread, propagate, read_spreads
from ..display import report
from ..quantities import QUANTITIES, flag, read_chosen, read_option, with_degrees
from ..series import grid, series
from ..table_output import check_destination, write_table

Options = Mapping[str, Any]

MODEL_INPUTS = ("cone", "nose_radius", "wall_T")
_CHUNK = 10_000
_TAILORED = 0.02  # within this of a ratio of 1


def _pick(options: Options, *names: str) -> dict[str, Any]:
    return {name: options[name] for name in names}


def read_given(options: Options, *names: str) -> dict[str, Array]:
    return {name: read_option(name, options[name], series) for name in names if options[name] is not None}


def _require(options: Options, name: str, *others: str) -> None:
    if options[name] and not all(options[other] for other in others):
        raise tg.InputError(f"{flag(name)} goes with {' and '.join(map(flag, others))}")


def read_models(options: Options) -> dict[str, Array]:
    """The inputs for a cone and for a blunt nose."""
    _require(options, "wall_T", "nose_radius")
    inputs = read_given(options, *MODEL_INPUTS)
    for name, values in inputs.items():
        if name != "cone" and not np.all(values > 0):
            raise tg.InputError(f"{flag(name)} {options[name]} must be above 0 {QUANTITIES[name].si}")
    return inputs


def freezes(gas: tg.Gas, options: Options) -> bool:
    if options["frozen"] and not gas.reacts:
        warnings.warn(f"{gas.name} does not react, so --frozen changes nothing", stacklevel=1)
    return options["frozen"] and gas.reacts


def _nested(values: Mapping[Key, Any], system: str) -> dict[str, dict[str, Any]]:
    stations: dict[str, dict[str, Any]] = {"": {}}
    for (station, name), value in values.items():
        own = stations.setdefault(station, {})
        if name.startswith(FRACTION):
            own.setdefault("mole_fractions", {})[name.removeprefix(FRACTION)] = float(value)
        else:
            own |= with_degrees({name: value}, system)
    return stations


def _print_one(
    solver: Solver, setup: Setup, inputs: Inputs, spreads: Mapping[str, Spread], options: Options
) -> None:
    results, system = evaluate(solver, setup, inputs), options["units"]
    if reason := results.reasons.get(0) or results.omissions.get(0):
        raise tg.InputError(reason)
    for caution in results.cautions.get(0, ()):
        warnings.warn(caution, tg.RangeWarning, stacklevel=1)
    values = _nested({key: x[0] for key, x in results.values.items() if np.isfinite(x[0])}, system)
    found = {
        key: u for key, u in propagate(solver, results, inputs, spreads).items() if np.isfinite(u.size[0])
    }
    sizes = _nested(
        {key: float(difference_shown(key[1], u.size[0], system)) for key, u in found.items()}, system
    )
    dominant = _nested({key: str(u.dominant[0]) or None for key, u in found.items()}, system)
    report(setup.gas.name, values, system, options["as_json"], (sizes, dominant) if spreads else None)
    if (ratio := values[""].get("tailoring_ratio")) and not options["as_json"]:
        side = f"{'over' if ratio > 1 else 'under'}-tailored by {100 * abs(ratio - 1):.0f} % in pressure"
        click.echo(f"\nThe interface is {'tailored, within 2 %' if abs(ratio - 1) < _TAILORED else side}.")


def _batch(
    solver: Solver,
    setup: Setup,
    inputs: Inputs,
    spreads: Mapping[str, Spread],
    names: dict[str, Key],
    system: str,
) -> tuple[Results, dict[str, list[Any]]]:
    results, count = evaluate(solver, setup, inputs), len(next(iter(inputs.values())))
    if not names:  # the first batch fixes the columns
        names |= {
            "_".join(filter(None, key)): key for key in results.values if key[0] or key[1] not in inputs
        }
    given = {
        QUANTITIES[name].heading(name, system): QUANTITIES[name].shown(x, system).tolist()
        for name, x in with_degrees(inputs, system).items()
    }
    found = propagate(solver, results, inputs, spreads) if spreads else None
    return results, given | dict(columns(names, results, found, count, system))


def _run(solver: Solver, axes: Inputs, options: Options, choice: gases.Choice, **settings: Any) -> bool:
    """Whether every condition was solved."""
    check_destination(options["output"], options["as_json"])
    inputs = grid({**axes, **read_models(options)})
    spreads, count = read_spreads(options["uncertainty"], inputs), len(next(iter(inputs.values())))
    single = count == 1 and options["output"] is None
    setup = Setup(*choice, frozen=freezes(choice.gas, options), with_fractions=single, **settings)
    if single:
        _print_one(solver, setup, inputs, spreads, options)
        return True
    tally: Counter[str] = Counter()
    names: dict[str, Key] = {}

    def header_and_rows() -> Iterator[list[Any]]:
        for start in range(0, count, _CHUNK):
            chunk = {name: x[start : start + _CHUNK] for name, x in inputs.items()}
            results, table = _batch(solver, setup, chunk, spreads, names, options["units"])
            if not start:
                yield [*table, "status"]
            for i, cells in enumerate(zip(*table.values(), strict=True)):
                kind, status = results.status(i)
                tally[kind] += 1
                yield [*cells, status]

    rows = header_and_rows()
    write_table(options["output"], next(rows), rows, options["as_json"])
    return report_tally(tally)


def run_tunnel(gas: str, options: Options) -> bool:
    target = read_chosen(_pick(options, *tunnel.TARGETS), 1, series)
    _require(options, "subsonic", "area_ratio")
    axes = target | read_given(options, "p0", "T0")
    return _run(tunnel.tunnel, axes, options, gases.choose(gas, options), subsonic=options["subsonic"])


def run_shock(gas: str, options: Options) -> bool:
    _require(options, "strong", "deflection")
    axes = read_chosen(_pick(options, "velocity", "mach"), 1, series) | read_given(options, "deflection")
    axes |= read_chosen(_pick(options, *tunnel.STATE_INPUTS), 2, series)
    return _run(tunnel.shock, axes, options, gases.choose(gas, options), strong=options["strong"])


def run_shock_tube(gas: str, options: Options) -> bool:
    for name, needed in (("driver", "driver_T"), ("driver_T", "driver"), ("driver_p", "driver")):
        _require(options, name, needed)
    for name in ("frozen", *MODEL_INPUTS):
        _require(options, name, "area_ratio")
    axes = read_chosen(_pick(options, "velocity", "driver_p"), 1, series)
    axes |= read_given(options, "T", "p", "driver_T", "supply_p", "area_ratio")
    driver, basis = options["driver"], {"basis": options["basis"]} if "=" in (options["driver"] or "") else {}
    choice = gases.choose(gas, {**options, "basis": None} if basis and gases.is_ours(gas) else options)
    if choice.unburnt and "velocity" not in axes:
        raise tg.InputError(f"{choice.gas.name} burns in the shock; give the shock's --velocity")
    return _run(shock_tube.shock_tube, axes, options, choice, driver=driver and gases.read_gas(driver, basis))
