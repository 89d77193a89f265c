"""The words for a state's warnings, and for why there is no state."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np

from .._base import codes
from .._base.codes import DENSITY, NAMES, PRESSURE, STATUS, TEMPERATURE, UNITS
from .._base.constants import SLACK
from .._base.errors import Reason, peer_fault
from .._engine.driver import Job
from .._kernels.transport.cold import TRANSPORT_TOLERANCE
from ..forms import Fluid


class Limited(Protocol):
    """What these words need of a Model."""

    name: str
    substance: str
    better_model: str | None
    is_foreign: bool
    T_range: tuple[float, float]
    rho_range: tuple[float, float]
    p_max: float
    T_floor: float
    T_ceiling: float
    T_critical: float
    T_splitting: float
    rho_ceiling: float

    @property
    def flash(self) -> Job: ...
    def dew_pressure(self, T: float) -> float: ...
    def critical_points(self) -> list[tuple[float, Fluid]]: ...


# Writes a variable's value for a message, as ("h", "5e+05 J/kg").
Formatter = Callable[[int, float], tuple[str, str]]


def _in_si(variable: int, value: float) -> tuple[str, str]:
    return NAMES[variable], f"{value:g} {UNITS[variable]}"


def of_state(model: Limited, status: int, T: float, rho: float, p: float) -> list[str]:
    """A sentence for each warning bit of one state."""
    sentences = []
    if status & codes.OUTSIDE_TEMPERATURES:
        low, high = model.T_range
        sentences.append(f"T = {T:g} K is outside {low:g}-{high:g} K, the range of {model.name}")
    if status & codes.ABOVE_PRESSURES:
        sentences.append(f"p = {p:g} Pa is above {model.p_max:g} Pa, the limit of {model.name}")
    if status & codes.OUTSIDE_DENSITIES:
        low, high = model.rho_range
        sentences.append(f"rho = {rho:g} kg/m3 is outside {low:g}-{high:g} kg/m3, the range of {model.name}")
    if status & codes.SUPERSATURATED:
        saturation = model.dew_pressure(min(T, model.T_critical) if model.T_splitting > T else T)
        state = f"{model.substance} at T = {T:g} K, p = {p:g} Pa is above its"
        sentences.append(
            f"{state} saturation pressure, {saturation:g} Pa, and may condense"
            if p > saturation
            else f"{state} melting pressure, and may freeze"
        )
    return sentences


def of_transport(model: Limited, status: int, T: float, rho: float) -> list[str]:
    """The same for the status bits of transport."""
    state, sentences = f"at T = {T:g} K, rho = {rho:g} kg/m3", []
    far = {codes.FAR_VISCOSITY: "viscosity", codes.FAR_CONDUCTIVITY: "conductivity"}
    if names := " and ".join(name for bit, name in far.items() if status & bit):
        sentences.append(
            f"{state}, {model.name} is more than {100 * TRANSPORT_TOLERANCE:g} % from the reference in "
            f"{names}"
        )
        if model.better_model:
            sentences.append(f"{model.better_model} is a better model here")
    if status & codes.NEAR_CRITICAL:
        sentences.append(
            f"{state}, {model.substance} is near its critical point, where conductivity has a peak that "
            f"{model.name} lacks"
        )
    if status & codes.BEYOND_DATA:
        sentences.append(f"{state}, {model.name} is beyond the data of its transport, which can be 40 % off")
    if status & codes.DENSE_MIXTURE:
        sentences.append(
            f"{state}, the transport of {model.name} is only an estimate, as the mixture is dense"
        )
    if status & codes.NO_REACTION_HEAT:
        sentences.append(
            f"Cantera's conductivity leaves out the heat that the reactions of {model.name} carry"
        )
    return sentences


def of_liquid(model: Limited, T: float, p: float) -> Reason:
    """Why a state above its saturation pressure cannot stand at rest."""
    dew = model.dew_pressure(float(T))
    words = (
        f"at rest at {T:g} K, {model.name} would be {_condensed(model, T)}: p = {p:g} Pa is above its "
        f"saturation pressure, {dew:g} Pa"
    )
    return Reason(words, "p", p, dew)


def _condensed(model: Limited, T: float) -> str:
    fluids = [fluid for _, fluid in model.critical_points()]
    is_solid = fluids and max(fluids, key=lambda fluid: fluid.T_critical).T_triple > T
    return f"{'partly' if len(fluids) > 1 else 'a'} {'solid' if is_solid else 'liquid'}"


def _what_lies_there(model: Limited, inputs: dict[int, float], nearest: Sequence[float]) -> str:
    """The end of a message, if the inputs are beyond the edge of the supersaturated vapour."""
    T = inputs.get(TEMPERATURE, nearest[TEMPERATURE])
    is_subcritical = model.T_floor * SLACK < T < model.T_critical * SLACK
    if not (is_subcritical and nearest[PRESSURE] > model.dew_pressure(min(T, model.T_critical))):
        return ""
    phase = _condensed(model, T) if inputs.keys() == {TEMPERATURE, PRESSURE} else "a liquid, or in two phases"
    advice = "" if "solid" in phase else "; tunnelgas_coolprop.PropsSI gives such states"
    return f". It is {phase} there{advice}"


def of_failure(
    model: Limited, held: int, a: float, sought: int, b: float, row: Sequence[float], show: Formatter = _in_si
) -> str:
    inputs = {held: a, sought: b}
    given = ", ".join(" = ".join(show(variable, value)) for variable, value in inputs.items())
    if row[STATUS] == codes.INVALID_INPUT:
        variable = held if not np.isfinite(a) or (held <= PRESSURE and a <= 0) else sought
        bound = " and above 0" if variable <= PRESSURE else ""
        words = f"{' = '.join(show(variable, inputs[variable]))} must be finite{bound}"
        return Reason(words, NAMES[variable], inputs[variable], 0.0 if bound else None)
    if model.is_foreign and (fault := peer_fault(lambda: model.flash.call(held, a, sought, b))):
        return f"{model.name} could not be solved at {given}: {fault}"
    if row[STATUS] == codes.NOT_CONVERGED:
        return f"the solver did not converge for {model.name} at {given}"

    start = f"{model.name} has no gas state at {given}"
    if not np.isnan(row[sought]):
        name, limit = show(sought, row[sought])
        side = "lowest" if b < row[sought] else "highest"
        where = "" if held == TEMPERATURE else f", at T = {row[TEMPERATURE]:g} K"
        words = f"{start}: the {side} {name} at this {show(held, a)[0]} is {limit}{where}"
        return Reason(words + _what_lies_there(model, inputs, row), NAMES[sought], b, row[sought])
    if held == TEMPERATURE and not model.T_floor <= a <= model.T_ceiling:
        words = (
            f"{start}: its range is {model.T_range[0]:g}-{model.T_range[1]:g} K, "
            f"and it extrapolates only to {model.T_floor:g}-{model.T_ceiling:g} K"
        )
        return Reason(words, "T", a, model.T_floor if a < model.T_floor else model.T_ceiling)
    if held == TEMPERATURE and sought == DENSITY:
        densest = model.flash.call(TEMPERATURE, a, PRESSURE, 1e30)
        if b > densest[DENSITY]:
            name, limit = show(DENSITY, densest[DENSITY])
            words = f"{start}: the highest {name} at this T is {limit}"
            return Reason(words + _what_lies_there(model, inputs, densest), "rho", b, densest[DENSITY])
    words = (
        f"{start}: none lies between {model.T_floor:g} and {model.T_ceiling:g} K "
        f"and below {show(DENSITY, model.rho_ceiling)[1]}"
    )
    return Reason(words, NAMES[sought], b)
