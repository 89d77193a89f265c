"""Marcher: integrating many relaxing flows from place to place, in one call of the kernel."""

from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, Value
from .._base.errors import Reason
from .._engine.driver import Job
from .._engine.language import Columns, Ints
from .._kernels.flow import relaxing
from .._kernels.flow.relaxing import Start
from .._kernels.numerics import stiff
from .._models.kinetics import Mechanism
from ._cubics import Cubics

TOLERANCE = 1e-7
_FAULTS = {
    stiff.STALLED: "could not be integrated",
    relaxing.NO_STATE: "has no gas state",
    relaxing.CHOKED: "reaches its frozen sound speed, and so cannot be steady,",
}


class Marched(NamedTuple):
    """Each has a march on its first axis. Rows are NaN where a march did not go."""

    rows: Array
    unknowns: Array  # the flow's own, which the rows leave out
    faults: Ints
    ends: Array


class Marcher:
    """One gas's job. Threads may share it, as each borrows a record of its own."""

    def __init__(self, mechanism: Mechanism, groups: dict[str, int]) -> None:
        self._mechanism, self._groups, self.name = mechanism, groups, mechanism.model.name
        key = tuple(groups.items())
        if key not in mechanism.jobs:
            mechanism.jobs[key] = Job(
                relaxing.march_many, self._new_duct, shared=False, plain=mechanism.is_plain
            )
        self.job: Job = mechanism.jobs[key]
        self.job.compile()  # at once, as one march in plain Python takes as long

    def _new_duct(self) -> relaxing.Duct:
        rates = self._mechanism.new_record(self._groups)
        numbers = (name for name, kind in relaxing.Duct.__annotations__.items() if kind in (int, float))
        return relaxing.Duct(
            **stiff.room(1 + len(rates.y)),
            **dict.fromkeys(numbers, 0),
            fill_slopes=relaxing.duct_slopes,
            rates=rates,
            y=rates.y.base,
            slopes=rates.slopes.base,
            knots=np.zeros(relaxing.PIECES),
            cubics=np.zeros(4 * relaxing.PIECES),
        )

    def march(
        self,
        regime: int,
        curve: Cubics,
        places: Array,
        firsts: Array,
        *,
        stops: Value = (),
        tolerance: float = TOLERANCE,
        measure: int = relaxing.AREA,
        **starts: Value,
    ) -> Marched:
        """From each of the rows `firsts`. `starts` are the fields of a Start, for all or for each; the rest
        are those of a Course. `curve` may have coefficients for each march."""
        count, width = firsts.shape
        pieces, stops = len(curve.knots) - 1, np.sort(stops)
        course = relaxing.Course(
            regime=regime,
            measure=measure,
            tolerance=tolerance,
            place_count=len(places),
            places=np.ascontiguousarray(places),
            stops=np.append(stops[stops < places[-1]], places[-1]),
            piece_count=pieces,
            knots=np.ascontiguousarray(curve.knots),
            cubics=curve.coefficients.ravel(),
            stride=4 * pieces * (curve.coefficients.ndim > 2),
        )
        fields: Value = [field + np.zeros(count) for field in Start(**starts)]
        each = Columns(Start(*fields))
        rows, faults, ends = (
            np.full((count, len(places), width + 1), np.nan),
            np.zeros(count, np.int64),
            np.zeros(count),
        )
        self.job.over(count, course, each, firsts.ravel(), rows.ravel(), faults, ends, grain=1)
        return Marched(rows[..., :-1], rows[..., -1], faults, ends)

    def failure(self, regime: int, fault: int, x: float) -> Reason:
        is_slowed = fault == relaxing.CHOKED and regime == relaxing.SUPERSONIC
        what = "has no gas state that is supersonic" if is_slowed else _FAULTS[fault]
        place = f"at x = {x:g} m" if regime else "on its way through the throat"
        return Reason(f"the flow of {self.name} {what} {place}")
