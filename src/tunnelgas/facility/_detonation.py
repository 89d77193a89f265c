"""A detonation tube."""

from .. import flow
from .._base.arrays import ArrayLike
from .._base.errors import Errors
from .._base.machines import DETONATION
from .._gas import Gas
from .._state import State
from ._drivers import at_rest
from ._probe import cold_enthalpy
from ._results import DetonationConditions
from ._run import Run, gas_of, work


def _solve(run: Run) -> None:
    given = run.given
    fill, burnt = (
        run.fill("driven", given.driven, given.T, given.p),
        given.into or gas_of("driven", given.driven),
    )
    wave = flow.detonation(fill, into=burnt, errors=run.log)
    reflected, speed = flow.reflected_shock(wave, errors=run.log), wave.shock_speed
    run.add(driven=fill, von_neumann=flow.moving_shock(fill.frozen(), speed, errors=run.log), incident=wave)
    run.add(reflected=reflected.state, at_rest=at_rest(wave, run.log))
    run.add(shock_speed=speed, shock_mach=speed / fill.a, reflected_speed=reflected.shock_speed)
    run.add(pressure_ratio=wave.state.p / fill.p, temperature_ratio=wave.state.T / fill.T)
    run.add(h0=wave.total_enthalpy - cold_enthalpy(burnt))


def detonation(
    driven: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    into: str | Gas | None = None,
    errors: Errors | None = None,
) -> DetonationConditions:
    """Work the Chapman-Jouguet detonation of a gas that burns, and its reflection from an end wall.

    Give a reacting Gas with its `T` and `p`, or an unburnt State and the Gas that it burns `into`.

    Parameters
    ----------
    driven : str, Gas or State
        The gas that fills the driven tube.
    T : float or array_like, optional
        The fill's temperature [K].
    p : float or array_like, optional
        The fill's pressure [Pa].
    into : str or Gas, optional
        The gas that the test gas becomes behind the shock, such as one that reacts.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    DetonationConditions
        The stations and numbers of each condition.

    Raises
    ------
    InputError
        If the inputs do not go together, or if a single condition has no solution.

    Warns
    -----
    RangeWarning
        Once a call, if a result is in doubt or a condition of an array has failed; see `status`.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> mixture = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, basis="mole", reacting=True)
    >>> round(tg.facility.detonation(mixture, T=298.15, p=1e5).shock_speed, -1)
    2840.0
    """
    return work(DETONATION, _solve, DetonationConditions, **locals())
