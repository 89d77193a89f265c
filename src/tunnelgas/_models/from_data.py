"""What the pure and the reacting models share: they are described by a GasData."""

from .._base.arrays import Array
from .._base.codes import ABOVE_PRESSURES, FAR_OFF, OUTSIDE_TEMPERATURES
from .._kernels.thermo.pure import CALORIC_TOLERANCE, DENSITY_TOLERANCE
from ..forms import GasData
from .base import Model
from .foreign import ForeignModel


class DataModel(Model):
    """If the data were translated from a `peer`, that one gives the name and the transport."""

    def __init__(self, data: GasData, peer: ForeignModel | None = None) -> None:
        self.data, self.peer = data, peer
        self.name, self.substance, self.source = peer.name if peer else data.name, data.substance, data.source
        self.molar_mass, self.R = data.molar_mass, data.R
        self.T_range, self.p_max, self.rho_range = data.T_range, data.p_max, data.rho_range
        self.T_floor, self.T_ceiling = data.T_computable
        self.relaxation_time, self.better_model = data.relaxation_time, data.better_model
        self.seam_gap = peer.seam_gap if peer else 0.0

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.data,)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        data, sentences = self.data, super().explain(status, T, rho, p)
        if status & FAR_OFF:
            state, density = f"at T = {T:g} K, p = {p:g} Pa", f"{100 * DENSITY_TOLERANCE:g} %"
            caloric = f"its cp or sound speed is more than {100 * CALORIC_TOLERANCE:g} % off"
            sentences.append(
                f"{state} the density of {self.name} is more than {density} from the real gas's, or {caloric}"
                if data.residual
                else f"{self.name} is an ideal gas, but {state} the real Z is more than {density} from 1, "
                f"or {caloric}"
            )
        low, high = data.reference_equation.T_range if data.reference_equation else (0, 0)
        within_better = status & OUTSIDE_TEMPERATURES and low <= T <= high
        if self.better_model and (within_better or status & (ABOVE_PRESSURES | FAR_OFF)):
            sentences.append(f"{self.better_model} is a better model here")
        return sentences

    def saturation_pressure(self, T: Array) -> Array:
        """A peer's is exact, where the kernels have a close fit to it."""
        return self.peer.saturation_pressure(T) if self.peer else super().saturation_pressure(T)
