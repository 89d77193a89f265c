"""A model that another library evaluates, state by state. The kernels then run as plain Python."""

import math
from abc import abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.codes import NOT_GAS, SUPERSATURATED
from .._base.constants import SLACK
from .._kernels import model as kernels
from .._kernels.model import Carried, Point
from .base import Model


def plain_transport(transport: Callable[[float, float], tuple[Any, ...]]) -> Callable[..., Carried]:
    """For a record's field, from a function of T and rho to mu, k and the status bits."""

    def carried(record: kernels.Model, T: float, rho: float, cv: float) -> Carried:
        mu, k, status = transport(float(T), float(rho))
        return Carried(np.float64(mu), np.float64(k), np.float64(k), status)

    return carried


class ForeignModel(Model):
    is_foreign = is_stateless = True
    rho_liquid = math.inf  # below T_liquid, no vapour is as dense

    @abstractmethod
    def evaluate(self, T: float, rho: float) -> Point:
        """NaN if there is no value. A fault of the peer's goes to `note_peer_fault` too."""

    @abstractmethod
    def dew_pressure(self, T: float) -> float: ...

    @abstractmethod
    def transport(self, T: float, rho: float) -> tuple[float, float, int]:
        """mu, k and their status bits."""

    def is_vapour(self, T: float, rho: float, point: Point) -> bool:
        return rho < self.rho_liquid

    def _classify(self, record: kernels.Model, T: float, rho: float, point: Point) -> int:
        if self.T_liquid > T and not self.is_vapour(T, rho, point):
            return NOT_GAS
        condensing = self.T_critical > T and point.p > self.dew_pressure(T) * SLACK
        return kernels.range_status(record, T, rho, point.p) | (SUPERSATURATED if condensing else 0)

    def new_record(self) -> kernels.Model:
        return kernels.Model(
            **self.common_fields(),
            evaluate=lambda _, T, rho: Point(*np.array(self.evaluate(float(T), float(rho)), float)),
            classify=self._classify,
            dew_pressure=lambda _, T: np.float64(self.dew_pressure(float(T))),
            transport=plain_transport(self.transport),
        )
