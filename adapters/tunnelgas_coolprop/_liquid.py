"""Liquid and two-phase states of the heavy :real models, which their fluids inside CoolProp answer."""

import math

from tunnelgas import InputError
from tunnelgas._backend import codes, constants, warn

from . import _fluid_json
from ._fluid import Fluid
from ._real import PeerState, coolprop

# Each reference's saturated liquid, as (key, value, h, s).
REFERENCES = {
    "IIR": ("T", 273.15, 2e5, 1e3),
    "ASHRAE": ("T", 233.15, 0.0, 0.0),
    "NBP": ("P", constants.ATMOSPHERE, 0.0, 0.0),
}


class CondensedError(InputError):
    """The inputs ask for no gas state, but may ask for a liquid or two-phase one."""

    def __init__(self, cause: str, advice: str = "") -> None:
        super().__init__(cause + advice)
        self.cause = cause


def exists(fluid: Fluid) -> bool:
    return len(fluid.parts) == 1 and _fluid_json.has_fluid_file(fluid.data)


def name(fluid: Fluid) -> str:
    """The fluid inside CoolProp, with this one's zeros of h and s."""
    if not exists(fluid):
        raise InputError(fluid.advice)
    return _fluid_json.private_copy(fluid.data.name, fluid.h_shift, fluid.s_shift)


def new_state(fluid: Fluid) -> PeerState:
    return coolprop().AbstractState("HEOS", name(fluid))


def solve(
    fluid: Fluid,
    state: PeerState,
    pair: int,
    first: float,
    second: float,
    phase: str | None,
    refusal: InputError,
) -> None:
    """Update a `new_state`, or else raise the gas model's `refusal` with the liquid's own."""
    cp = coolprop()
    try:
        state.specify_phase(getattr(cp, f"iphase_{phase or 'not_imposed'}"))
        state.update(pair, first, second)
        low, high = fluid.gas.T_range[0], fluid.critical.T_critical
        if not low / constants.SLACK <= state.T() <= high * (1 + 1e-6) or not 0 < state.p() < math.inf:
            raise ValueError(f"T = {state.T():g} K, and the liquid's range is {low:g}-{high:g} K")
    except ValueError as error:
        cause = refusal.cause if isinstance(refusal, CondensedError) else refusal
        raise InputError(f"{cause}, and there is no liquid or two-phase state either: {error}") from None
    if state.p() > fluid.data.p_max * constants.SLACK:
        warn("; ".join(fluid.model.explain(codes.ABOVE_PRESSURES, state.T(), state.rhomass(), state.p())))


def reference_shifts(fluid: Fluid, reference: str) -> tuple[float, float]:
    key, value, h, s = REFERENCES[reference]
    if not exists(fluid):
        raise InputError(
            f"the {reference} reference is a saturated liquid: {fluid.advice}, "
            "or give T, rhomolar, hmolar and smolar of a gas state"
        )
    try:
        now_h, now_s = coolprop().PropsSI(["H", "S"], key, value, "Q", 0, name(fluid))
    except ValueError:
        raise InputError(
            f"the {reference} reference is a saturated liquid at {key} = {value:g}, and {fluid.name} has "
            f"none there: its critical temperature is {fluid.critical.T_critical:g} K"
        ) from None
    return fluid.h_shift + h - now_h, fluid.s_shift + s - now_s
