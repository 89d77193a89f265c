"""The command that lists the flights which a tunnel's run stands for."""

import click

import tunnelgas as tg
from tunnelgas._backend import ATMOSPHERE
from tunnelgas_lab import inputs, planning
from tunnelgas_lab.reading import Options, given_only, read_option
from tunnelgas_lab.results import SHOWN, converted

from ..display import print_json


def _atmosphere(options: Options) -> tg.State:
    for rule in inputs.ENTRY_SPEEDS.rules:
        if breach := rule.breach(given_only(**options)):
            raise tg.InputError(*breach)
    if options["altitude"] is not None:
        return tg.atmosphere(read_option("altitude", options["altitude"]))
    T, p = (read_option(name, options[name]) for name in ("flight_T", "flight_p"))
    if T is None or p is None:
        raise tg.InputError("`flight` goes with `flight_T` and `flight_p`", "flight")
    return planning.read_fixed(("flight",), options)["flight"].unburnt.state(T=T, p=p)


def run(options: Options) -> None:
    atmosphere, system = _atmosphere(options), options["units"]
    plan = planning.plan("tunnel", options["gas"], {**options, **dict.fromkeys(ATMOSPHERE)})
    if plan.count > 1:
        raise tg.InputError("give one condition of the tunnel, and no list or range")
    tunnel = plan.single()
    assert isinstance(tunnel, tg.facility.TunnelConditions)
    speeds = [
        converted("velocity", speed, system)
        for speed in tg.facility.entry_speeds(tunnel.free_stream, atmosphere)
    ]
    unit, ratio = SHOWN["velocity"].unit(system), tunnel.density_ratio
    if options["as_json"]:
        print_json(
            {"gas": plan.gas.name, "density_ratio": ratio, "speeds": speeds, "units": {"speeds": unit}}
        )
        return
    click.echo(f"The shock's density ratio in {plan.gas.name} is {ratio:.5g}.")
    flights = (
        f"at {', '.join(f'{speed:.5g}' for speed in speeds)} {unit}"
        if speeds
        else "at no speed within its range"
    )
    click.echo(f"{atmosphere.gas.name} has it {flights}.")
