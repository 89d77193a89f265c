"""A contour less its boundary layer, for each condition."""

from typing import Literal, NamedTuple

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import InputError, ReasonLog
from .._base.stopping import checkpoint
from .._state import State
from ..flow.nozzles import chosen_temperature, narrowed
from ._target import Target

_PLACES = 2000  # along the wall, among which that of an area ratio is found


class Cores(NamedTuple):
    """The contours that the inviscid flows fill, by index. A condition that has failed has none."""

    wall: flow.Nozzle
    contours: dict[int, flow.Nozzle]
    wall_T: Array  # under each layer, in K; NaN where the wall is adiabatic

    @classmethod
    def within(
        cls,
        wall: flow.Nozzle,
        reservoir: State,
        wall_T: Array | Literal["auto", "adiabatic"] | None,
        log: ReasonLog,
    ) -> "Cores | None":
        """None if the flow is inviscid."""
        rests, log = np.ravel(reservoir.T), log.renaming(wall_temperature="nozzle_wall_T")
        contours, taken = {}, np.full(len(rests), np.nan)
        for i in np.flatnonzero(rests > 0).tolist():
            checkpoint()
            asked = wall_T[i] if isinstance(wall_T, np.ndarray) else wall_T
            if isinstance(asked, float) and not asked > 0:  # The machine has refused it.
                continue
            try:
                if (temperature := chosen_temperature(reservoir[i], asked, wall.wall_temperature)) is None:
                    return None
                contours[i], cautions = narrowed(reservoir[i], wall, temperature)
            except InputError as error:
                log.fail(i, error)
                continue
            taken[i] = np.nan if temperature == "adiabatic" else temperature
            for caution in cautions:
                log.note(i, caution)
        return cls(wall, contours, taken)

    def _each(self, values: dict[int, float]) -> Array:
        return np.array([values.get(i, np.nan) for i in range(len(self.wall_T))])

    @property
    def area_ratio(self) -> Array:
        return self._each({i: core.area_ratio for i, core in self.contours.items()})

    @property
    def throat_diameter(self) -> Array:
        return self._each({i: core.throat_diameter for i, core in self.contours.items()})

    def target_for(self, target: Target) -> Target:
        """An area ratio names a place on the wall, where the core's own ratio is smaller."""
        if target.name != "area_ratio":
            has_no_core = np.isnan(self.area_ratio)
            return target._replace(values=np.where(has_no_core, np.nan, target.values))
        if target.is_exit:
            return target._replace(values=self.area_ratio)
        wall = self.wall._wall
        places = np.linspace(wall.throat_x, wall.x[-1], _PLACES)
        ratios = wall.area(places)
        x = np.interp(target.values, ratios, places)
        at_x = {i: float(core._wall.area(x[i])) for i, core in self.contours.items()}
        # A target off either end of the wall stays as far off the core's, and so warns or fails.
        beyond_ends = target.values / np.clip(target.values, ratios[0], ratios[-1])
        return target._replace(values=np.maximum(self._each(at_x), 1) * beyond_ends)
