"""The attributes of each machine's Conditions, for editors, type checkers and `help()`."""

import inspect
from collections.abc import Callable
from typing import TypeVar, get_type_hints

from .._base import machines
from .._base.arrays import Array, FloatOrArray
from .._base.machines import HISTORIES, STATIONS, Machine
from .._base.quantities import QUANTITIES, WORDS, sentence
from .._state import State
from ..flow import Profile, ShockedStream, ShockLayer, Stream, TurnedStream
from ._conditions import Conditions

Kind = TypeVar("Kind", bound=type[Conditions])


def _described(kind: type[Conditions], machine: Machine) -> str:
    """Its docstring, with the Attributes that the declarations describe."""
    lines = ["Attributes", "----------"]
    for name, hint in sorted(get_type_hints(kind).items(), key=lambda item: item[0] not in STATIONS):
        if name in WORDS:
            kinds, words = f"{hint.__name__} or numpy.ndarray", sentence(WORDS[name][1])
        elif hint == Array:
            kinds, words = "numpy.ndarray", sentence(HISTORIES[name])
        elif hint == FloatOrArray:
            kinds, words = "float or numpy.ndarray", sentence(machine.meaning(name), QUANTITIES[name].si)
        else:
            kinds, words = hint.__name__, sentence(STATIONS[name])
        lines += [f"{name} : {kinds}", f"    {words}"]
    return inspect.cleandoc(kind.__doc__ or "").replace("Examples", "\n".join([*lines, "", "Examples"]))


def _result_of(machine: Machine) -> Callable[[Kind], Kind]:
    def describe(kind: Kind) -> Kind:
        kind.__doc__ = _described(kind, machine)
        return kind

    return describe


class _InStream(Conditions):
    free_stream: Stream
    post_shock: Stream
    cone: TurnedStream
    density_ratio: FloatOrArray
    effective_gamma: FloatOrArray
    cone_shock_angle: FloatOrArray
    heat_flux: FloatOrArray
    shock_layer: ShockLayer
    drag_coefficient: FloatOrArray
    standoff: FloatOrArray
    frozen_standoff: FloatOrArray
    radiative_flux: FloatOrArray
    cone_heat_flux: FloatOrArray
    plate_heat_flux: FloatOrArray
    turbulent: bool
    plate_turbulent: bool
    laminar_heat_flux: FloatOrArray
    turbulent_heat_flux: FloatOrArray
    h0: FloatOrArray


class _WithProbe(_InStream):
    pitot: State
    wedge: Stream
    wedge_shock_angle: FloatOrArray
    condensation_margin: FloatOrArray
    flight_speed: FloatOrArray


class _WithTableRatios(Conditions):
    area_ratio: FloatOrArray
    p_over_p0: FloatOrArray
    T_over_T0: FloatOrArray
    pressure_ratio: FloatOrArray
    temperature_ratio: FloatOrArray
    total_pressure_ratio: FloatOrArray


class _WithNozzle(_WithProbe, _WithTableRatios):
    throat: Stream
    mass_flux: FloatOrArray
    mass_flow: FloatOrArray
    saturation_mach: FloatOrArray


class _InCone(Conditions):
    half_angle: FloatOrArray
    nozzle_size: str
    nozzle_wall_T: FloatOrArray

    @property
    def Tv(self) -> dict[str, FloatOrArray]:
        """At finite rates, each molecule's vibrational temperature in the free stream, K."""
        if not any(name.startswith("Tv_") or name == "profile" for name in self._values):
            raise AttributeError("Tv")  # for which Conditions has the words
        return {name[3:]: getattr(self, name) for name in self._values if name.startswith("Tv_")}


class _WithRates(_InCone):
    profile: Profile
    throat_diameter: FloatOrArray


class _InTube(Conditions):
    driven: State
    incident: ShockedStream
    shock_speed: FloatOrArray
    shock_mach: FloatOrArray


class _WithDriver(_InTube):
    driver: State
    driver_fill: State
    expanded_driver: Stream
    compression_ratio: FloatOrArray


@_result_of(machines.TUNNEL)
class TunnelConditions(_WithNozzle, _WithRates):
    """What `tunnel` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel("N2", p0=1e6, T0=600, mach=4, throat_diameter=0.02)
    >>> round(run.pitot.p / 1e3), round(run.mass_flow, 2)
    (139, 0.51)
    """

    reservoir: State
    air_mach: FloatOrArray
    pressure_coefficient_factor: FloatOrArray


@_result_of(machines.SHOCK)
class ShockConditions(_InStream, _WithTableRatios):
    """What `shock` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock(tg.perfect_gas(1.4, 0.029), T=300, p=1e4, mach=2)
    >>> round(run.pressure_ratio, 3), round(run.post_shock.mach, 3)
    (4.5, 0.577)
    """

    stagnation: State
    angle: FloatOrArray
    deflection: FloatOrArray


@_result_of(machines.SHOCK_TUBE)
class ShockTubeConditions(_WithDriver, _WithNozzle, _WithRates):
    """What `shock_tube` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock_tube(tg.perfect_gas(1.4, 0.029), T=300, p=1e4, mach=2)
    >>> round(run.incident.state.p), round(run.reflected.p)
    (45000, 150000)
    """

    reflected: State
    interface: State
    supply: State
    reflected_speed: FloatOrArray
    tailoring_ratio: FloatOrArray
    test_time: FloatOrArray
    drainage_time: FloatOrArray
    test_time_limit: str


@_result_of(machines.EXPANSION_TUBE)
class ExpansionTubeConditions(_WithDriver, _WithProbe, _InCone):
    """What `expansion_tube` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.gas("Air")
    >>> fills = air.state(T=298, p=3e3), air.state(T=298, p=10)
    >>> round(1e6 * tg.facility.expansion_tube(*fills, velocity=4000, length=5).test_time)
    93
    """

    secondary: State
    accelerator: State
    shocked_secondary: ShockedStream
    shocked_accelerator: ShockedStream
    test_gas: Stream
    secondary_shock_speed: FloatOrArray
    second_shock_speed: FloatOrArray
    diameter: FloatOrArray
    test_time: FloatOrArray


@_result_of(machines.DETONATION)
class DetonationConditions(_InTube):
    """What `detonation` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> mixture = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, basis="mole", reacting=True)
    >>> round(tg.facility.detonation(mixture, T=298.15, p=1e5).pressure_ratio)
    19
    """

    von_neumann: ShockedStream
    reflected: State
    at_rest: State
    reflected_speed: FloatOrArray
    pressure_ratio: FloatOrArray
    temperature_ratio: FloatOrArray
    h0: FloatOrArray


@_result_of(machines.MATCH_ENTRY)
class EntryConditions(_WithNozzle, _WithRates):
    """What `match_entry` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.match_entry("CF4", altitude=50e3, velocity=5000, mach=6, p0=1e7)
    >>> round(run.flight_shock.state.T, -2), round(run.post_shock.state.T)
    (5300.0, 658)
    """

    flight: Stream
    flight_density_ratio: FloatOrArray
    flight_shock_layer: ShockLayer
    flight_drag_coefficient: FloatOrArray
    flight_standoff: FloatOrArray
    flight_shock: Stream
    reservoir: State


@_result_of(machines.BLOWDOWN)
class BlowdownConditions(Conditions):
    """What `blowdown` returns.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.blowdown("N2", T=300, p=20e6, volume=10, throat_diameter=0.05, until=5e6)
    >>> run.t[::32].round(1), run.T[::32].round()
    (array([ 0. ,  9.5, 22.2]), array([300., 245., 199.]))
    """

    tank: State
    end: State
    reservoir: State
    run_time: FloatOrArray
    mass_flow: FloatOrArray
    mass_used: FloatOrArray
    heater_power: FloatOrArray
    t: Array
    p: Array
    T: Array
    mass: Array


@_result_of(machines.LUDWIEG)
class LudwiegConditions(_WithNozzle, _WithRates):
    """What `ludwieg` returns. Some attributes exist only if the inputs ask for them.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> sizes = {"length": 20, "diameter": 0.2, "throat_diameter": 0.08}
    >>> round(tg.facility.ludwieg("N2", T=500, p=1e7, mach=5, **sizes).free_stream.velocity)
    911
    """

    fill: State
    reservoir: State
    tube: Stream
    run_time: FloatOrArray


@_result_of(machines.DUCT)
class DuctConditions(Conditions):
    """What `duct` returns.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.facility.duct("CO2", T=320, p=1e7, velocity=20, heat=3e5).exit.state.T, 1)
    494.9
    """

    inlet: Stream
    exit: Stream
    h0: FloatOrArray


@_result_of(machines.BACK_PRESSURE)
class BackPressureConditions(_WithRates):
    """What `back_pressure` returns.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.back_pressure("Air", p0=1e7, T0=4000, area_ratio=10, p=1e4)
    >>> run.regime
    'underexpanded'
    """

    reservoir: State
    exit: Stream
    shock_area_ratio: FloatOrArray
    h0: FloatOrArray
    regime: str
