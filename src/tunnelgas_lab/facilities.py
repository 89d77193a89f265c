"""The kinds of facility that keep a log: which machine reduces each, and which columns it adds."""

from typing import NamedTuple

import tunnelgas as tg
from tunnelgas import facility
from tunnelgas._backend import Array, Value, machines

from .purity import Machine
from .run_log import RunLog

_FLOW = ("T", "p", "rho", "velocity")
# Each added column, with its name in the Conditions. 1 is the free stream, and 2 is behind a normal shock.
_STREAM = {
    **{f"{name}1": f"free_stream_{name}" for name in (*_FLOW, "dynamic_pressure", "unit_reynolds")},
    "condensation_margin": "condensation_margin",
    **{f"{name}2": f"post_shock_{name}" for name in (*_FLOW, "unit_reynolds")},
}
_TUBE = (
    "shock_speed",
    "shock_mach",
    *(f"incident_{name}" for name in _FLOW),
    *(f"{station}_{name}" for station in ("reflected", "supply") for name in _FLOW[:3]),
    "second_shock_speed",
    "h0",
    "flight_speed",
)
_OTHERS = (
    *("density_ratio", "effective_gamma"),
    *(
        column
        for body in ("cone", "wedge")
        for column in (
            f"{body}_shock_angle",
            *(f"{body}_{name}" for name in ("mach", *_FLOW, "unit_reynolds")),
        )
    ),
    *("standoff", "frozen_standoff", "heat_flux", "radiative_flux", "cone_heat_flux", "plate_heat_flux"),
    "drag_coefficient",
    *("turbulent", "plate_turbulent", "laminar_heat_flux", "turbulent_heat_flux"),
    *("throat_diameter", "diameter", "half_angle", "nozzle_size", "mass_flow"),
)
_IN_TUBES = {"fill_p": "p", "fill_T": "T", "mach": "nozzle_mach", "shock_mach": "mach"}
_OF_EXPANSION_TUBES = ("accelerator", "accelerator_T", "interface")


class Facility(NamedTuple):
    words: str  # which follow "reduced as"
    machine: Machine
    numbers: dict[str, Array]  # by the machine's names


def _tunnel(
    gas: tg.Gas, *, pitot_ratio: Array | None = None, p_ratio: Array | None = None, **given: Value
) -> facility.Conditions:
    ratios = {"pitot": pitot_ratio, "p": p_ratio}
    return facility.tunnel(
        gas, **given, **{name: x * given["p0"] for name, x in ratios.items() if x is not None}
    )


def _expansion_tube(
    gas: tg.Gas, *, accelerator: tg.Gas | None = None, accelerator_T: Array | None = None, **given: Value
) -> facility.Conditions:
    if "area_ratio" not in given and not given.get("finite_rate"):  # as a facility's file may have it
        given.pop("finite_rate", None)
    accelerator_T = given["T"] if accelerator_T is None else accelerator_T
    return facility.expansion_tube(gas, accelerator or gas, accelerator_T=accelerator_T, **given)


def _shock_tube(gas: tg.Gas, *, finite_rate: bool | None = None, **given: Value) -> facility.Conditions:
    """With no nozzle, in which a facility's file may have turned finite rates off."""
    return facility.shock_tube(gas, **given)


def with_gauges(machine: Machine) -> Machine:
    """The machine for a speed from gauges, where `time` is an error in their times, for its uncertainty."""

    def solve(
        gas: tg.Gas, *, velocity: Array, time: Array, sensitivity: Array, **given: Value
    ) -> facility.Conditions:
        return machine(gas, velocity=velocity + sensitivity * time, **given)

    return solve


def _refuse(options: list[str], why: str) -> None:
    if options:
        raise tg.InputError(f"`{options[0]}` {why}", options[0])


def facility_of(log: RunLog, whole: dict[str, Array], fixed: dict[str, Value]) -> Facility:
    """`whole` and `fixed` are the options for every run: the numbers, and the rest."""
    numbers = log.values | whole
    in_tubes = {_IN_TUBES.get(name, name): x for name, x in numbers.items()}
    if "accelerator_p" in numbers:
        given = [*whole, *(name for name, option in fixed.items() if option is not False)]
        foreign = [name for name in given if name == "mach" or name not in machines.EXPANSION_TUBE.inputs]
        _refuse(foreign, "does not go with an expansion tube's log, whose nozzle is given by `area_ratio`")
        accelerator = fixed["accelerator"].name if "accelerator" in fixed else "the test gas"
        temperature = "" if "accelerator_T" in numbers else " at the fill's temperature"
        return Facility(
            f"an expansion tube, whose accelerator is {accelerator}{temperature}", _expansion_tube, in_tubes
        )
    _refuse(
        [name for name in (*whole, *fixed) if name in _OF_EXPANSION_TUBES],
        "is for an expansion tube's log, which has the acceleration tube's fill, p5",
    )
    if "p0" in numbers:
        if "T" in whole:
            raise tg.InputError("`T` is the fill's, in a log of shots; this log gives the reservoir", "T")
        return Facility("a wind tunnel", _tunnel, numbers)
    has_nozzle = "nozzle" in fixed or in_tubes.keys() & set(machines.TUBE_TARGETS)
    if has_nozzle or fixed.get("finite_rate"):
        return Facility("a reflected-shock tunnel", facility.shock_tube, in_tubes)
    return Facility("a shock tube", _shock_tube, in_tubes)


def usual_columns(log: RunLog) -> dict[str, str]:
    """In a log of shots, 1 and 2 are the tube's stations, so the stream's go by their full names."""
    tube = _TUBE if "p0" not in log.values else ("reservoir_T",) if "h0" in log.values else ()
    stream = {column: column for column in _STREAM.values()} if log.has_shock else _STREAM
    return {
        **{column: column for column in ("air_fraction", "purity", *tube)},
        "mach": "free_stream_mach",
        **stream,
        "pitot": "pitot_p",
        **{column: column for column in _OTHERS},
    }
