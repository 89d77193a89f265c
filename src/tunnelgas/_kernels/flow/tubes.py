"""Waves along a tube: the Riemann problem, a driver's throat, detonations, and the equilibrium interface."""

import math

from ..._base.codes import DENSITY, ENERGY, ENTHALPY, PRESSURE, TEMPERATURE
from ..._base.constants import SLACK
from ..._engine.language import exp, kernel, log, maximum, routine, sqrt
from ..flash import Row
from ..model import ModelRecord
from ..numerics.roots import TIGHT, advance, begin, is_root
from .fans import gain_between
from .isentrope import line_through
from .jump import jump
from .nozzle import down_to_pressure, throat_of, through_area
from .paths import along_isentrope
from .problem import (
    DOES_NOT_BURN,
    LOST,
    OUT_OF_BOUNDS,
    SOLVED,
    Given,
    Outcome,
    Problem,
    beyond,
    ended,
    fail,
    shocked,
    sound_speed,
    trial,
    unmatched,
    with_caution,
)
from .shortcuts import TO_DETONATION, shortcut


@routine
def on_hugoniot(model: ModelRecord, ahead: Row, p: float) -> Row:
    """The state at the pressure p with h2 - h1 = (p2 - p1)(v1 + v2)/2."""
    push = (p - ahead.p) / (2 * ahead.rho)
    state = trial(model, PRESSURE, p, ENTHALPY, ahead.h + 1.2 * push, math.nan, math.nan)
    search = begin(ahead.rho / state.rho, 1.0, 0.0, math.inf, TIGHT)  # in v2/v1
    while search.going:
        state = trial(model, PRESSURE, p, ENTHALPY, ahead.h + push * (1 + search.x), state.T, state.rho)
        search = advance(search, search.x - ahead.rho / state.rho)
    return trial(model, PRESSURE, p, ENTHALPY, ahead.h + push * (1 + search.x), state.T, state.rho)


@routine
def wave_to(model: ModelRecord, start: Row, p: float) -> Outcome:
    """Behind a wave that runs back into the gas: a fan, which adds its velocity, or a shock, which takes
    it."""
    if p > start.p * (1 + 1e-6):
        end = on_hugoniot(model, start, p)
        return ended(SOLVED if end.T > 0 else LOST, end, -sqrt((p - start.p) * (1 / start.rho - 1 / end.rho)))
    expanded = down_to_pressure(line_through(model, start, 0.0), p)
    return (
        expanded
        if expanded.fault
        else ended(SOLVED, expanded.state, gain_between(model, start, expanded.state))
    )


@routine
def _behind_throat(model: ModelRecord, rest: Row, jet: Outcome, p: float) -> Outcome:
    """The driver's gas at a pressure above that of its supersonic `jet`, in the tube.

    A second shock is swept down the tube while it can be. Then it stands behind the choked throat, which
    leaves the mass flux and the total enthalpy. Higher still, the throat is not choked, and nothing is lost.
    """
    swept, flux = wave_to(model, jet.state, p), jet.state.rho * jet.velocity
    if (p - jet.state.p) < -swept.velocity * flux:
        return ended(swept.fault, swept.state, jet.velocity + swept.velocity)
    state, search = jet.state, begin(0.5, 1.0, 0.0, 1.0, TIGHT)  # in the velocity over the jet's
    while search.going:
        velocity = search.x * jet.velocity
        state = trial(model, PRESSURE, p, ENTHALPY, rest.h - velocity * velocity / 2, state.T, state.rho)
        search = advance(search, state.rho * velocity / flux - 1)
    free = down_to_pressure(line_through(model, rest, 0.0), p)
    return ended(SOLVED, state, search.x * jet.velocity) if state.s > rest.s else free


@kernel
def _driver_of(problem: Problem, given: Given) -> Row:
    return trial(problem.model, TEMPERATURE, given.driver_T, DENSITY, given.driver_rho, math.nan, math.nan)


@routine
def _jet(model: ModelRecord, driver: Row, given: Given) -> Outcome:
    """The driver as it enters the tube; with the option, through a throat of the target's area."""
    if not given.option:
        return ended(SOLVED, driver, given.velocity)
    line = line_through(model, driver, 0.0)
    return through_area(line, throat_of(line), 1 / given.target, 1)


@routine
def _driver_at(model: ModelRecord, driver: Row, jet: Outcome, has_throat: int, p: float) -> Outcome:
    if has_throat and p > jet.state.p:
        return _behind_throat(model, driver, jet, p) if p < driver.p else ended(SOLVED, driver, 0.0)
    wave = wave_to(model, jet.state, p)
    return wave if wave.fault else ended(SOLVED, wave.state, jet.velocity + wave.velocity)


@routine
def shock_tube(problem: Problem, given: Given) -> Outcome:
    """The given state is the driven gas's, and the velocity the driver's."""
    driven, a, model, driver = (
        given.state,
        sound_speed(given.state),
        problem.model,
        _driver_of(problem, given),
    )
    if given.option and not 0 < given.target <= SLACK:
        return fail(OUT_OF_BOUNDS)
    jet = _jet(model, driver, given)
    if jet.fault:
        return jet
    if driver.p * SLACK < driven.p and not given.velocity + wave_to(model, driver, driven.p).velocity > 0:
        return beyond(OUT_OF_BOUNDS, driver.p)
    guess = 1 + 0.25 * log(maximum(driver.p / driven.p, 1.0)) + given.velocity / a
    search, last = begin(guess, 2.0, 1.0, math.inf, TIGHT), jet
    while search.going:
        behind = jump(problem, driven, search.x * a)
        if (
            behind.p < jet.state.p and last.state.p < jet.state.p
        ):  # go on along the fan, which spares its integral
            pushing = down_to_pressure(line_through(model, jet.state, 0.0), behind.p)
            pushing = ended(
                pushing.fault, pushing.state, last.velocity + gain_between(model, last.state, pushing.state)
            )
        else:
            pushing = _driver_at(model, driver, jet, given.option, behind.p)
        residual = search.x * (1 - driven.rho / behind.rho) - pushing.velocity / a
        if not pushing.fault:
            last = pushing
        elif behind.p < jet.state.p:  # a driver that cannot expand so far needs a stronger shock
            residual = -search.x
        search = advance(search, residual)
    speed = search.x * a
    behind = jump(problem, driven, speed)
    if not (search.found and behind.T > 0):
        return unmatched(problem, driven, speed, search.has_above)
    if not is_root(search):
        end = _driver_at(model, driver, jet, given.option, 0.99 * behind.p)
        return end if end.fault else unmatched(problem, driven, speed, True)
    outcome = shocked(behind, speed * maximum(1 - driven.rho / behind.rho, 0.0), speed)
    return with_caution(
        outcome, along_isentrope(model, driver, last.state if last.state.p < jet.state.p else jet.state)
    )


@routine
def pushing_gas(problem: Problem, given: Given) -> Outcome:
    """The driver, which is `other` too, once it has the given state's pressure."""
    driver = _driver_of(problem, given)
    jet = _jet(problem.model, driver, given)
    return jet if jet.fault else _driver_at(problem.model, driver, jet, given.option, given.state.p)


@routine
def _meeting(left: ModelRecord, pushing: Row, speed: float, right: ModelRecord, pushed: Row) -> float:
    """The pressure at which gas that comes at this speed moves with the gas at rest that it meets."""
    impedance = pushed.rho * sound_speed(pushed)
    search = begin(log(pushed.p), 1.0, -math.inf, math.inf, 1e-10)
    while search.going:
        p = exp(search.x)
        search = advance(
            search,
            -(speed + wave_to(left, pushing, p).velocity + wave_to(right, pushed, p).velocity)
            * impedance
            / (2 * pushed.p),
        )
    return exp(search.x) if search.found else math.nan


@routine
def equilibrium_interface(problem: Problem, given: Given) -> Outcome:
    """The given gas, at rest on the end wall, once waves between the wall and the driver have stopped
    that."""
    driver, test, speed = _driver_of(problem, given), given.state, given.velocity
    for _ in range(200):
        p = _meeting(problem.model, driver, speed, problem.other, test)
        driver, moving = wave_to(problem.model, driver, p).state, wave_to(problem.other, test, p)
        speed = -moving.velocity
        test = moving.state
        if not abs(speed) > 1e-5 * sound_speed(test):
            break
        # A wall is the gas's own mirror image, which comes at twice its speed.
        test = wave_to(
            problem.other, test, _meeting(problem.other, test, 2 * speed, problem.other, test)
        ).state
    return ended(SOLVED if abs(speed) < 1e-4 * sound_speed(test) else LOST, test, 0.0)


@kernel
def _detonated(ahead: Row, burnt: Row) -> Outcome:
    speed = sqrt((burnt.p - ahead.p) / (1 / ahead.rho - 1 / burnt.rho)) / ahead.rho
    return shocked(burnt, speed * (1 - ahead.rho / burnt.rho), speed)


@routine
def detonation(problem: Problem, given: Given) -> Outcome:
    """Chapman and Jouguet's: the point of the burnt gas's Hugoniot that it leaves at its sound speed."""
    ahead, model = given.state, problem.other
    burnt = shortcut(model, TO_DETONATION, ahead, math.nan, 3000.0, 1.8 * ahead.rho)  # as most are
    if burnt.rho > 1.5 * ahead.rho:
        return _detonated(ahead, burnt)
    exploded = trial(model, DENSITY, ahead.rho, ENERGY, ahead.u, math.nan, math.nan).p
    if not exploded > 1.01 * ahead.p:
        return fail(DOES_NOT_BURN if exploded > 0 else LOST)
    search = begin(2.0, 0.5, 1.0, math.inf, TIGHT)
    while search.going:
        burnt = on_hugoniot(model, ahead, search.x * exploded)
        flux = burnt.rho * sound_speed(burnt)
        search = advance(search, flux * flux * (1 / ahead.rho - 1 / burnt.rho) / (burnt.p - ahead.p) - 1)
    return (
        _detonated(ahead, on_hugoniot(model, ahead, search.x * exploded)) if is_root(search) else fail(LOST)
    )
