"""Liquid and two-phase states of the heavy :real models, which their fluids inside CoolProp answer."""

import math

from tunnelgas import InputError
from tunnelgas._backend import codes, constants, warn

from . import _fluid_json
from ._fluid import Fluid
from ._forwarding import PeerRow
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


def lowest_temperature(fluid: Fluid) -> float:
    """Callers trace the saturation curve from it, so it is the liquid's where there is one."""
    low = fluid.gas.T_range[0]
    return max(low, fluid.critical.saturation.T_low) if exists(fluid) else low


def name(fluid: Fluid) -> str:
    """The fluid inside CoolProp, with this one's zeros of h and s."""
    if not exists(fluid):
        raise InputError(fluid.advice)
    return _fluid_json.private_copy(fluid.data.name, fluid.h_shift, fluid.s_shift)


def new_state(fluid: Fluid) -> PeerState:
    return coolprop().AbstractState("HEOS", name(fluid))


class Liquid:
    """A state of the fluid inside CoolProp, held to the liquid's range."""

    def __init__(self, fluid: Fluid, phase: str | None = None) -> None:
        self.peer, self._fluid = new_state(fluid), fluid
        self.impose(phase)
        self.row = PeerRow(self.peer, fluid.h_shift, fluid.s_shift)
        self._T_range = lowest_temperature(fluid), fluid.critical.T_critical
        self._coldest, self._hottest = self._T_range[0] / constants.SLACK, self._T_range[1] * (1 + 1e-6)
        self._p_max = fluid.data.p_max * constants.SLACK
        fluid.has_condensed = True

    def impose(self, phase: str | None) -> None:
        self.peer.specify_phase(getattr(coolprop(), f"iphase_{phase or 'not_imposed'}"))

    def failure(self, pair: int, first: float, second: float) -> str | None:
        """Update the state. If that fails, say why."""
        peer = self.peer
        try:
            peer.update(pair, first, second)
        except ValueError as error:
            return str(error)
        T, p = peer.T(), peer.p()
        if not (self._coldest <= T <= self._hottest and 0 < p < math.inf):
            return f"T = {T:g} K, and the liquid's range is {self._T_range[0]:g}-{self._T_range[1]:g} K"
        if p > self._p_max:
            warn("; ".join(self._fluid.model.explain(codes.ABOVE_PRESSURES, T, peer.rhomass(), p)))
        return None

    def solve(self, pair: int, first: float, second: float, refusal: InputError) -> None:
        """Update the state, or else raise the gas model's `refusal` with the liquid's own."""
        if reason := self.failure(pair, first, second):
            cause = refusal.cause if isinstance(refusal, CondensedError) else refusal
            raise InputError(f"{cause}, and there is no liquid or two-phase state either: {reason}") from None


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
