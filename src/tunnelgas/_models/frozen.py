"""A gas whose composition is held: a table of rows, over records and kernels that all such gases share."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arrays import Array, Value
from .._base.caching import cached_property
from .._engine.driver import Job
from .._engine.language import Routine
from .._kernels.model import Compositions, ModelRecord
from .base import Model

_OF_THE_TWIN = (
    *(
        "substance",
        "source",
        "T_range",
        "p_max",
        "rho_range",
        "relaxation_time",
        "better_model",
        "T_sound_curve",
    ),
    *("T_floor", "T_ceiling", "T_start", "T_liquid", "T_critical", "T_splitting", "seam_gap", "rho_ceiling"),
    *("is_foreign", "is_reference", "lacks", "entries", "components", "critical_points", "molar_masses"),
    *("explain", "explain_transport", "species_properties"),
)


class HeldJob:
    """A twin's Job, whose single calls first take the frozen gases' rows."""

    def __init__(self, job: Job, prepare: Routine) -> None:
        self.over, self.compile, self.call = job.over, job.compile, functools.partial(job.call_after, prepare)


class FrozenModel(Model):
    def __init__(self, source: Model, table: Array, rows: Value, name: str) -> None:
        """`rows` has the model's shape, and says which row of the table each element holds."""
        self._source, self.table, self.rows, self.name, self.shape = (
            source,
            table,
            np.asarray(rows),
            name,
            np.shape(rows),
        )
        self.twin = source.holding
        vars(self).update({name: getattr(self.twin, name) for name in _OF_THE_TWIN})

    @property
    def thawed(self) -> Model:
        return self._source.thawed

    @cached_property
    def molar_mass(self) -> Value:
        masses = np.asarray(1 / sum(self._source.held_moles(self.table).values()))[self.rows]
        return masses if self.shape else float(masses)

    @property
    def R(self) -> Value:  # type: ignore[override]
        return self._source.R * self._source.molar_mass / self.molar_mass

    def taking(self, rearrange: Callable[[Value], Value]) -> "FrozenModel":
        return FrozenModel(self._source, self.table, rearrange(self.rows), self.name)

    def refrozen(self, T: Array) -> "FrozenModel":
        """Of each element, with the vibration at T held too."""
        table = self.table[np.broadcast_to(self.rows, T.shape).ravel()]
        self._source.hold_vibration(table, T.ravel())
        return FrozenModel(self._source, table, np.arange(T.size).reshape(T.shape), self.name)

    def load(self, record: ModelRecord) -> None:
        record.held[:] = self.table[self.rows.flat[0]]

    def new_record(self, held: Array | None = None) -> ModelRecord:
        self.load(record := self.twin.new_record())
        return record

    def dilute_record(self, held: Array | None = None) -> ModelRecord:
        self.load(record := self.twin.dilute_record())
        return record

    def scratch_record(self) -> Any:
        self.load(record := self.twin.scratch_record())
        return record

    def job(self, kernel: Routine) -> Any:
        return HeldJob(self.twin.job(kernel), self.load)

    def compositions(self) -> Compositions:
        rows = np.ascontiguousarray(self.rows, np.int64).ravel()
        return Compositions(
            size=self.table.shape[1], table=self.table.ravel(), rows=rows, stride=int(bool(self.shape))
        )

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        rows = self.rows.ravel() if self.shape else self.rows
        return {name: amount[rows] + 0 * T for name, amount in self._source.held_moles(self.table).items()}

    def elements(self) -> dict[str, float] | None:
        return self._source.elements()
