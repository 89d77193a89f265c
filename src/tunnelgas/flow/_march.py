"""Marcher: integrating a relaxing flow from place to place, round the kernel of its slopes."""

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._engine.driver import Job
from .._kernels.flow import relaxing
from .._models.kinetics import Mechanism
from ._cubics import Cubics
from ._profile import FLOW
from ._stiff import Equations, integrate

TOLERANCE = 1e-7
_TRACE = 1e-6  # an amount below this is held as closely as this one
_MOST_CALLS, _MOST_FAULTS = 400_000, 300
_STATE_ONLY = -1.0  # as the factor on the rates, which the kernel then leaves out
_REPELLING = 1e30  # a slope that makes the solver step back
_MOST_SHOT_FAULTS = 30  # a shot at a throat is expected to choke and must not be slow about it


class ChokedError(InputError):
    """A shot at a throat could not go on, as the flow reached its frozen sound speed."""


class Marcher:
    """One thread's record, and the job that is bound to it."""

    def __init__(self, mechanism: Mechanism, groups: dict[str, int]) -> None:
        self._name, self._R, rates = mechanism.model.name, mechanism.model.R, mechanism.new_record(groups)
        self._jacobian = np.zeros((len(rates.y) + 2, len(rates.y) + 1))
        self._duct = relaxing.Duct(
            jacobian=list(self._jacobian),
            least=np.zeros(len(rates.y) + 1),
            rates=rates,
            y=rates.y.base,
            slopes=rates.slopes.base,
            flow=np.zeros(5),
            knots=np.zeros(relaxing.PIECES),
            cubics=np.zeros(4 * relaxing.PIECES),
        )
        self.job = Job(relaxing.slopes, lambda: self._duct, shared=True, plain=mechanism.is_plain)

    def begin(self, row: Array, h0: float, scale: float, unknown: float, regime: int, curve: Cubics) -> None:
        """Set the first row, and what the kernel's Duct holds. `curve` is the area, or else the time."""
        duct, pieces = self._duct, len(curve.coefficients)
        duct.knots[:pieces], duct.cubics[: 4 * pieces] = curve.knots[:pieces], curve.coefficients.ravel()
        duct.flow[:] = *np.exp(row[:2]), row[2], h0, scale
        self._start, self._regime, self._pieces = np.append(unknown, row[FLOW:]), regime, pieces
        self._turns = curve.turns(logarithmic=regime != relaxing.THROUGH_THROAT)

    def march(
        self, places: Array, factor: float, tolerance: float = TOLERANCE, throat: float | None = None
    ) -> Array:
        """A row at each place, from the first. It stops wherever the curve's slope turns, so that no step
        passes over a change of slope unseen; and at the `throat`, if it is a shot at one."""
        self._is_shot = throat is not None
        first, faults = self._duct.flow.copy(), list[int]()
        origin = float(places[0])  # t starts from 0, so that the first steps can be as short as rates need
        stops = self._turns if throat is None else np.append(self._turns, throat)
        stops = np.append(stops[(stops > origin) & (stops < places[-1])], places[-1])
        t = np.union1d(places - origin, stops - origin)
        equations = self._equations(origin, factor, tolerance, faults)
        found = integrate(equations, self._start, t, np.unique(stops - origin))
        if len(found) < len(t):
            raise self._failure(faults, origin + t[len(found)])
        found = found[np.searchsorted(t, places - origin)]
        self.unknowns = found[:, 0]  # the flow's own, which the rows leave out
        self._duct.flow[:] = first
        return self._rows(places, found)

    def _equations(self, origin: float, factor: float, tolerance: float, faults: list[int]) -> Equations:
        """They add the kernel's faults to the list."""
        duct, job, regime, pieces = self._duct, self.job, self._regime, self._pieces
        unknowns, slopes, first, calls = duct.y, duct.slopes, duct.flow.copy(), 0
        by_unknown = self._jacobian[:-1].T

        def slopes_at(t: float, y: Array, differences: int = 0) -> Array:
            nonlocal calls
            unknowns[...] = y
            calls += 1
            if job.call(origin + t, regime, pieces, factor, differences)[0] or calls > _MOST_CALLS:
                duct.flow[:] = first  # as a wild trial may have left a bad guess
                (fault,) = job.call(origin + t, regime, pieces, factor, differences)
                if fault or calls > _MOST_CALLS:
                    faults.append(fault)
                    if len(faults) > (_MOST_SHOT_FAULTS if self._is_shot else _MOST_FAULTS):
                        raise self._failure(faults, origin + t)
                    slopes[:] = _REPELLING
            return slopes

        def jacobian(t: float, y: Array) -> Array:
            slopes_at(t, y, 1)
            return by_unknown.copy()

        # T is a small difference of the flow's unknown, in a cold and fast stream.
        relative, absolute = np.full((2, len(unknowns)), [[tolerance], [_TRACE * tolerance]])
        relative[: 1 + duct.rates.group_count], absolute[1 : 1 + duct.rates.group_count] = 1e-14, tolerance
        absolute[0] = 1e-2 * tolerance * (self._start[0] if regime else self._R * first[relaxing.TEMPERATURE])
        duct.least[:] = absolute / tolerance * 1e-8
        duct.least[0] *= 100
        step = 0.1 / (1 + np.abs(jacobian(0.0, self._start).diagonal()).max())
        return Equations(slopes_at, jacobian, relative, absolute, step)

    def _rows(self, places: Array, found: Array) -> Array:
        """The density, temperature and velocity that go with the unknowns, ahead of those of the rates."""
        unknowns, flow, flows = self._duct.y, self._duct.flow[:FLOW], []
        for t, y in zip(places.tolist(), found, strict=True):
            unknowns[...] = y
            if fault := self.job.call(t, self._regime, self._pieces, _STATE_ONLY, 0)[0]:
                raise self._failure([fault], t)
            flows += flow.tolist()
        rows = np.hstack([np.reshape(flows, (-1, FLOW)), found[:, 1:]])
        rows[:, :2] = np.log(rows[:, :2])
        return rows

    def _failure(self, faults: list[int], t: float) -> InputError:
        # A flow that chokes also sends the solver's trials to where there is no state.
        fault = relaxing.CHOKED if relaxing.CHOKED in faults else max(faults, default=relaxing.SOUND)
        place = f"at x = {t:.4g} m" if self._regime else "on its way through the throat"
        what = (
            "could not be integrated",
            "has no gas state",
            "reaches its frozen sound speed, and so cannot be steady,",
        )[fault]
        if fault == relaxing.CHOKED and self._regime == relaxing.SUPERSONIC:
            what = "has no gas state that is supersonic"
        return (ChokedError if self._is_shot else InputError)(f"the flow of {self._name} {what} {place}")
