"""A contour less its boundary layer, for each condition."""

from typing import NamedTuple

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import InputError, ReasonLog
from .._base.stopping import checkpoint
from .._state import State
from ..flow.nozzles import narrowed
from ._target import Target


class Cores(NamedTuple):
    """The contours that the inviscid flows fill, by index. A condition that has failed has none."""

    wall: flow.Nozzle
    contours: dict[int, flow.Nozzle]
    size: int

    @classmethod
    def within(cls, wall: flow.Nozzle, reservoir: State, wall_T: Array, log: ReasonLog) -> "Cores":
        contours, log = {}, log.renaming(wall_temperature="nozzle_wall_T")
        for i in np.flatnonzero((reservoir.T > 0) & (wall_T > 0)).tolist():
            checkpoint()
            try:
                contours[i], cautions = narrowed(reservoir[i], wall, wall_T[i])
            except InputError as error:
                log.fail(i, error)
                continue
            for caution in cautions:
                log.note(i, caution)
        return cls(wall, contours, len(wall_T))

    def _each(self, values: dict[int, float]) -> Array:
        return np.array([values.get(i, np.nan) for i in range(self.size)])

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
        wall, past_throat = self.wall, self.wall.x >= self.wall._throat_x
        ratios = np.maximum.accumulate((wall.diameter[past_throat] / wall.throat_diameter) ** 2)
        x = np.interp(target.values, ratios, wall.x[past_throat])
        at_x = {
            i: np.interp(x[i], core.x, (core.diameter / core.throat_diameter) ** 2)
            for i, core in self.contours.items()
        }
        # A target off either end of the wall stays as far off the core's, and so warns or fails.
        beyond_ends = target.values / np.clip(target.values, ratios[0], ratios[-1])
        return target._replace(values=np.maximum(self._each(at_x), 1) * beyond_ends)
