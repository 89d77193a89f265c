"""A capsule's shock layers, from a machine's run: by name for a chart, and as a table of points."""

import numpy as np

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Machine, Value, machines

from . import results
from .table_output import Chunk, Table

# By column of a ShockLayer, the quantity whose units it takes, unless that is a short length
_QUANTITIES = {"p": "p", "heat_flux": "heat_flux"}


def layers_of(run: facility.Conditions) -> dict[str, flow.ShockLayer]:
    """Those of a single condition, by case. It has none if its article is no capsule."""
    found = {"flight": getattr(run, "flight_shock_layer", None), "test": getattr(run, "shock_layer", None)}
    return {case: layer for case, layer in found.items() if layer is not None}


def named(layers: dict[str, flow.ShockLayer]) -> dict[str, flow.ShockLayer]:
    """By the words for each in a chart."""
    return {
        layer.stream.state.gas.name
        + (" in flight" if case == "flight" else f" at Mach {layer.stream.mach:.3g}"): layer
        for case, layer in layers.items()
    }


def points(run: facility.Conditions, system: str) -> Table:
    """Along the wall and along the shock. Beside a flight, the first column says whose each row is."""
    if not (layers := layers_of(run)):
        raise tg.InputError("`points` are those of a capsule; give its `base_radius`", "points")
    names = dict.fromkeys(name for layer in layers.values() for name in layer.to_dict())

    def chunk(case: str, layer: flow.ShockLayer) -> Chunk:
        columns, count = layer.to_dict(), len(layer.x)
        table = {"case": [case] * count} if len(layers) > 1 else {}
        for name in names:
            values = columns.get(name, np.full(count, np.nan))
            headed = results.headed(name, _QUANTITIES.get(name, "radius"), values, system)
            table |= {heading: x.tolist() for heading, x in headed.items()}
        return table

    return Table.of_chunks(chunk(case, layer) for case, layer in layers.items())


def _worked(words: str, machine: Machine, gas: tg.Gas, given: dict[str, Value]) -> dict[str, flow.ShockLayer]:
    if stray := [name for name in given if name not in machine.inputs]:
        raise tg.InputError(f"`{stray[0]}` is no input of {words}", stray[0])
    run = getattr(facility, machine.name)(gas, **given)
    if not (layers := layers_of(run)):
        raise tg.InputError(f"the capsule has no shock layer: {run.status.partition(': ')[2]}")
    return layers


def _in_flight(given: dict[str, Value]) -> flow.ShockLayer:
    """The body has no heating there, as its wall's temperature is the model's."""
    names = {"flight_T": "T", "flight_p": "p"}
    of_tunnel = ("flight", "p0", "T0", "mach", "wall_T")
    inputs = {names.get(name, name): x for name, x in given.items() if name not in of_tunnel}
    if "velocity" not in given or not ("altitude" in given or given.keys() >= {"flight", *names}):
        raise tg.InputError("give `velocity`, with `altitude` or with `flight`, `flight_T` and `flight_p`")
    return _worked("a flight", machines.SHOCK, given.get("flight") or tg.gas("Air"), inputs)["test"]


def solved(gas: tg.Gas, given: dict[str, Value]) -> dict[str, flow.ShockLayer]:
    """In a free stream or a tunnel. Beside a flight, the tunnel is matched to it unless T0 is given."""
    if "base_radius" not in given:
        raise tg.InputError(
            "give the capsule's `base_radius` and `nose_radius`, and any `cone`", "base_radius"
        )
    if "p0" not in given:
        if not given.keys() & {"T", "p", "altitude"}:
            raise tg.InputError("give the stream's `T` and `p` or `altitude`, or a tunnel's `p0` and `T0`")
        return _worked("a free stream; a tunnel needs `p0`", machines.SHOCK, gas, given)
    if not given.keys() & {*machines.ATMOSPHERE}:
        return _worked("a tunnel", machines.TUNNEL, gas, given)
    if "T0" not in given:
        return _worked("a tunnel that is matched to a flight", machines.MATCH_ENTRY, gas, given)
    of_tunnel = {name: x for name, x in given.items() if name not in ("velocity", *machines.ATMOSPHERE)}
    return {"flight": _in_flight(given)} | _worked("a tunnel", machines.TUNNEL, gas, of_tunnel)
