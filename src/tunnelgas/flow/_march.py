"""Integrating a relaxing flow with SciPy's LSODA, round the kernel of its slopes."""

import threading
import warnings
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.errors import InputError
from .._engine.driver import Job
from .._kernels.flow import relaxing
from .._models.kinetics import Mechanism
from .._state import State
from ._contour import Nozzle
from ._profile import FLOW

_TOLERANCE, _ROUGH, _TRACE = 1e-7, 3e-6, 1e-6  # an amount below the last is held as closely as that one
_PATIENCE = 12.0  # s as plain Python, so that a first flow needs no compiling
_MOST_STEPS, _MOST_CALLS, _MOST_FAULTS = 5000, 400_000, 300
# ln(rho0/rho) over its value at the throat, from the settling chamber to well past the frozen sound speed
_NODES = np.r_[np.geomspace(1e-3, 0.25, 20, endpoint=False), np.linspace(0.5, 1.55, 18) ** 2]
_LEAD = 6.0  # in the logarithm of that: from where the gas is all but at rest, to the first node
_PASSES, _SETTLED = 8, 1e-3  # the change in the mass flux that spares another
_LSODA = threading.Lock()  # which keeps its state in globals before SciPy 1.17


def _integrate(slopes: Any, jacobian: Any, start: Array, t: Array, step: float, **tolerances: Array) -> Array:
    """As many rows as it reaches. LSODA is much the faster, but may not notice that a flow is stiff."""
    from scipy.integrate import ODEintWarning, odeint, solve_ivp

    warnings.filterwarnings("ignore", category=ODEintWarning, module=__name__)
    with _LSODA:
        found, report = odeint(
            slopes,
            start,
            t,
            Dfun=jacobian,
            tfirst=True,
            mxstep=_MOST_STEPS,
            h0=step,
            full_output=True,
            **tolerances,
        )
    if (report["tcur"] >= t[1:] * (1 - 1e-12)).all():
        return found
    tolerances["rtol"] = np.array(max(tolerances["rtol"].max(), 1e-10))
    return np.transpose(
        solve_ivp(
            lambda *at: slopes(*at).copy(),
            t[[0, -1]],
            start,
            "BDF",
            t,
            jac=jacobian,
            first_step=min(step, t[-1]),
            **tolerances,
        ).y
    )


class Marcher:
    """One thread's record, and the job that is bound to it."""

    def __init__(self, mechanism: Mechanism, groups: dict[str, int]) -> None:
        self._name, self._R, rates = mechanism.model.name, mechanism.model.R, mechanism.new_record(groups)
        room = {
            "flow": np.zeros(5),
            "knots": np.zeros(relaxing.PIECES),
            "cubics": np.zeros(4 * relaxing.PIECES),
        }
        self._jacobian = np.zeros((len(rates.y) + 2, len(rates.y) + 1))
        self._duct = relaxing.Duct(
            jacobian=list(self._jacobian),
            least=np.zeros(len(rates.y) + 1),
            rates=rates,
            y=rates.y.base,
            slopes=rates.slopes.base,
            **room,
        )
        self.job = Job(
            relaxing.slopes, lambda: self._duct, shared=True, plain=mechanism.is_plain, patience=_PATIENCE
        )

    def begin(
        self, row: Array, h0: float, scale: float, unknown: float, regime: int, cubic: tuple[Array, Array]
    ) -> None:
        duct, pieces = self._duct, cubic[1].shape[1]
        duct.knots[:pieces], duct.cubics[: 4 * pieces] = cubic[0][:pieces], cubic[1].T.ravel()
        duct.flow[:] = *np.exp(row[:2]), row[2], h0, scale
        self._start, self._setting = np.r_[unknown, row[FLOW:]], (regime, pieces)

    def march(self, places: Array, factor: float, tolerance: float = _TOLERANCE) -> Array:
        """A row at each place, from the first."""
        duct, job, (regime, pieces) = self._duct, self.job, self._setting
        unknowns, slopes, first, calls, faults = duct.y, duct.slopes, duct.flow.copy(), 0, []
        origin = float(places[0])  # so that the first steps can be as short as the fastest rates need

        def slopes_at(t: float, y: Array, differences: int = 0) -> Array:
            nonlocal calls
            unknowns[:] = y
            calls += 1
            if fault := job.call(origin + t, regime, pieces, factor, differences)[0]:
                duct.flow[:] = first  # as a wild trial may have left a bad guess
                (fault,) = job.call(origin + t, regime, pieces, factor, differences)
            if fault or calls > _MOST_CALLS:
                faults.append(fault)
                if len(faults) > _MOST_FAULTS:
                    raise self._failure(max(faults, key=faults.count), origin + t)
                slopes[:] = 1e30  # which makes the solver step back
            return slopes

        def jacobian(t: float, y: Array) -> Array:
            slopes_at(t, y, 1)
            return self._jacobian[:-1].T.copy()

        # T is a small difference of the flow's unknown, in a cold and fast stream.
        relative, absolute = np.full((2, len(unknowns)), [[tolerance], [_TRACE * tolerance]])
        relative[: 1 + duct.rates.group_count], absolute[1 : 1 + duct.rates.group_count] = 1e-14, tolerance
        absolute[0] = 1e-2 * tolerance * (self._start[0] if regime else self._R * first[relaxing.TEMPERATURE])
        duct.least[:] = absolute / tolerance * 1e-8 * np.where(np.arange(len(absolute)), 1, 100)
        step = 0.1 / (1 + np.abs(jacobian(0.0, self._start).diagonal()).max())
        found = _integrate(
            slopes_at, jacobian, self._start, places - origin, step, rtol=relative, atol=absolute
        )
        if len(found) < len(places):
            raise self._failure(max(faults, key=faults.count, default=relaxing.SOUND), places[len(found)])
        self.last_unknown = found[-1, 0]
        flows, duct.flow[:] = np.empty((len(places), FLOW)), first
        for i, t in enumerate(places.tolist()):
            unknowns[:] = found[i]
            if fault := job.call(t, regime, pieces, -1.0, 0)[0]:
                raise self._failure(fault, t)
            flows[i] = duct.flow[:FLOW]
        return np.c_[np.log(flows[:, :2]), flows[:, 2], found[:, 1:]]

    def _failure(self, fault: int, t: float) -> InputError:
        place = f"at x = {t:.4g} m" if self._setting[0] else "on its way through the throat"
        what = (
            "could not be integrated",
            "has no gas state",
            "reaches its frozen sound speed, and so cannot be steady,",
        )[fault]
        if fault == relaxing.CHOKED and self._setting[0] == relaxing.SUPERSONIC:
            what = "has no gas state that is supersonic"
        return InputError(f"the flow of {self._name} {what} {place}")


def _offsets(t: Array, flux: Array) -> tuple[Array, Any, float]:
    """+-sqrt(1 - A*/A), in which the flow is smooth through the throat; the points that it is sure at; and
    the throat's flux."""
    from scipy.interpolate import CubicSpline

    curve, top = CubicSpline(t, np.log(flux)), int(np.argmax(flux))
    if not np.isfinite(flux).all() or not 0 < top < len(t) - 2:
        raise InputError("the flow has no sonic throat")
    fine = np.linspace(t[top - 1], t[top + 1], 401)
    peak = fine[np.argmax(curve(fine))]
    peak -= curve(peak, 1) / curve(peak, 2)
    greatest = float(np.exp(curve(peak)))
    offsets = np.sign(t - peak) * np.sqrt(np.maximum(1 - flux / greatest, 0))
    return offsets, np.abs(offsets) > 0.015, greatest


def integrate_nozzle(
    marcher: Marcher, start: Array, rest: State, throat: State, nozzle: Nozzle, factor: float
) -> tuple[Array, Array]:
    """Places, among which are the nozzle's own, and the unknowns there, from those of the gas at `rest`.

    A guess at the mass flux along the densities says where on the contour each lies, and so gives the times.
    An integration with those gives a better flux.
    """
    from scipy.interpolate import CubicHermiteSpline, CubicSpline, PchipInterpolator, PPoly

    knots, cubics = nozzle._wall.area.knots, nozzle._wall.area.coefficients.T
    area, neck = PPoly(cubics, knots), nozzle._throat_x
    ends = knots[[0, -1]] - neck
    fine = np.union1d(knots, neck + np.outer(ends, np.geomspace(1e-7, 1, 4000)))

    def offset(x: Array) -> Array:
        return np.sign(x - neck) * np.sqrt(np.maximum(1 - 1 / area(x), 0))

    thinning = np.log(rest.rho / throat.rho) * _NODES
    t, along = np.log(thinning), rest.gas._trial(rho=rest.rho * np.exp(-thinning), s=rest.s)
    flux, offsets_there = along.rho * np.sqrt(2 * (rest.h - along.h)), np.maximum.accumulate(offset(fine))
    if not np.isfinite(flux).all():
        raise InputError(
            f"{rest.gas.name} leaves the gas region near the throat, past T = {np.nanmin(along.T):.4g} K"
        )
    steps = np.interp(np.arange(32 * len(t) - 31) / 32, np.arange(len(t)), t)
    for turn in range(_PASSES):
        offsets, sure, greatest = _offsets(t, flux)
        path = PchipInterpolator(t[sure], np.interp(offsets[sure], offsets_there, fine))
        slowness = np.exp(-CubicSpline(t, np.log(flux / rest.rho) + thinning)(steps))
        time = np.r_[0, np.cumsum(np.diff(path(steps)) * (slowness[1:] + slowness[:-1]) / 2)][::32]
        pace, whole = path(t, 1) * slowness[::32], np.r_[t[0] - _LEAD, t]
        clock = CubicHermiteSpline(whole, np.r_[-_LEAD * pace[0], time], np.r_[pace[0], pace])
        energy = rest.u - rest.p / rest.rho * np.exp(whole[0])
        marcher.begin(start, rest.h, rest.rho, energy, relaxing.THROUGH_THROAT, (clock.x, clock.c))
        rows = marcher.march(whole, factor, _TOLERANCE if turn else _ROUGH)[1:]
        earlier, flux = flux, np.exp(rows[:, 0]) * rows[:, 2]
        if turn and np.abs(flux - earlier).max() < _SETTLED * greatest:
            break
    else:
        raise InputError(f"the flow of {rest.gas.name} through the throat did not settle")
    offsets, sure, greatest = _offsets(t, flux)
    joint = np.interp(offsets[-1], offsets_there, fine)
    spread = neck + (nozzle.x[-1] - neck) * np.sinh(np.linspace(0, 5, 201)[:-1]) / np.sinh(5)
    x = np.union1d(nozzle.x, np.r_[spread, np.linspace(nozzle.x[0], neck, 50)])
    near = CubicSpline(np.r_[-1, offsets[sure]], np.vstack([start, rows[sure]]))(offset(x[x <= joint]))
    near[:, 2] = greatest / (np.exp(near[:, 0]) * area(x[x <= joint]))
    if x[-1] <= joint:
        return x, near
    u = rows[-1, 2]
    thrust = u / 2 + (rest.h - marcher.last_unknown) / u  # as p/rho is h0 less e and u^2/2
    marcher.begin(rows[-1], rest.h, flux[-1] * area(joint), thrust, relaxing.SUPERSONIC, (knots, cubics))
    return x, np.vstack([near, marcher.march(np.r_[joint, x[x > joint]], factor)[1:]])
