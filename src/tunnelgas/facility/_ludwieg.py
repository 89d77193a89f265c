"""A Ludwieg tube, whose unsteady expansion gives a short, steady run."""

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, Reason
from .._base.machines import LUDWIEG
from .._gas import Gas
from .._state import State
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy
from ._results import LudwiegConditions
from ._run import Run, work
from ._search import is_reached, seek
from ._target import Target
from ._test_time import head_time, require_narrower


def _solve(run: Run) -> None:
    given = run.given
    fill = run.fill("state", given.state, given.T, given.p)
    at_rest = flow.Stream(fill, 0, errors="nan")
    throat_diameter, bore = given.throat_diameter, given.diameter
    require_narrower(run, throat_diameter, bore)
    if (mach := given.mach) is not None:
        words = "must be 1 or more, as the throat of a Ludwieg tube is choked"
        run.fail(mach < 1, lambda i: Reason(f"`mach` = {mach[i]:g} {words}", "mach", mach[i], 1))
    opening = (throat_diameter / bore) ** 2

    def opening_for(velocity: Array) -> Array:
        tube = flow.unsteady_expansion(at_rest, velocity=velocity, errors="nan")
        return np.where(tube.mach < 1, 1 / flow.area_ratio(tube, errors="nan"), np.nan)

    velocity, reached = seek(opening_for, opening, np.where(opening < 1, 0.6 * opening * fill.a, np.nan))
    leaves = f"{fill.gas.name} leaves its model on its way through the tube and the throat; heat it"
    run.fail(~is_reached(reached, opening), lambda i: Reason(leaves, "state" if given.T is None else "T"))
    tube = flow.unsteady_expansion(at_rest, velocity=velocity, errors=run.log)
    reservoir, a = flow.stagnation(tube, errors=run.log), tube.state.a
    run.add(fill=fill, tube=tube, reservoir=reservoir)
    run.add(run_time=2 * head_time(fill, tube.state, given.length) * a / (velocity + a))
    if target := Target.first_of(mach=given.mach, area_ratio=given.area_ratio):
        run.group(NozzleInputs).add_to(run, reservoir, target, run.log)
    else:
        run.add(mass_flow=tube.mass_flux * np.pi / 4 * bore**2)
    add_enthalpy(run, reservoir.h, fill.gas)


def ludwieg(
    state: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    length: ArrayLike | None = None,
    diameter: ArrayLike | None = None,
    throat_diameter: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    cone: ArrayLike | None = None,
    deflection: ArrayLike | None = None,
    nose_radius: ArrayLike | None = None,
    wall_T: ArrayLike | None = None,
    wall_x: ArrayLike | None = None,
    turbulent: bool | None = None,
    noncatalytic: bool = False,
    radiation: bool = False,
    base_radius: ArrayLike | None = None,
    shoulder_radius: ArrayLike | None = None,
    finite_rate: bool | None = None,
    half_angle: ArrayLike | None = None,
    errors: Errors | None = None,
) -> LudwiegConditions:
    """Work a Ludwieg tube: the reservoir that its expansion leaves, and how long that stays steady.

    Give the tube's gas as a State, or as a Gas with its `T` and `p`; and its `length`, its `diameter` and the
    `throat_diameter`. The run ends when the expansion returns from the tube's closed end. The valve's opening
    and the tube's boundary layer are left out. `mach` or `area_ratio` adds the nozzle. Arrays broadcast.

    Parameters
    ----------
    state : str, Gas or State
        The gas at rest before the run.
    T : float or array_like, optional
        The gas's temperature before the run [K].
    p : float or array_like, optional
        The gas's pressure before the run [Pa].
    length : float or array_like
        The tube's length [m].
    diameter : float or array_like
        The tube's bore [m].
    throat_diameter : float or array_like
        The diameter of the nozzle's throat [m].
    mach : float or array_like, optional
        The free stream's Mach number.
    area_ratio : float or array_like, optional
        The free stream's area over the throat's.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream, or of a capsule's [rad]. It goes with `mach` or
        `area_ratio`.
    deflection : float or array_like, optional
        The angle by which a wedge turns the flow [rad]; a negative one expands it. It goes with `mach` or
        `area_ratio`.
    nose_radius : float or array_like, optional
        The radius of a spherical nose, for its shock standoff and heating [m]. It goes with `mach` or
        `area_ratio`.
    wall_T : float or array_like, optional
        The temperature of the test article's wall, for its heating [K]. It goes with `mach` or `area_ratio`.
        It goes with `nose_radius` or `wall_x`.
    wall_x : float or array_like, optional
        The distance from the tip of the cone, or else of a plate, at which the heating is wanted [m]. It goes
        with `mach` or `area_ratio`. It goes with `wall_T`.
    turbulent : bool, optional
        Take the boundary layer on the cone or the plate as turbulent, or as laminar; by default its Reynolds
        number decides. It goes with `mach` or `area_ratio`. It goes with `wall_x`.
    noncatalytic : bool, default False
        The nose's wall recombines no atoms. It goes with `mach` or `area_ratio`. It goes with `wall_T`. It
        goes with `nose_radius`.
    radiation : bool, default False
        Add the radiative heating of the nose. It goes with `mach` or `area_ratio`. It goes with
        `nose_radius`.
    base_radius : float or array_like, optional
        The greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment [m]. It
        goes with `mach` or `area_ratio`. It goes with `nose_radius`.
    shoulder_radius : float or array_like, optional
        The radius that rounds the capsule's rim [m]; by default it is sharp. It goes with `mach` or
        `area_ratio`. It goes with `base_radius`.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium. It goes with
        `mach` or `area_ratio`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees. It goes
        with `mach` or `area_ratio`.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    LudwiegConditions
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
    >>> tube = tg.gas("N2").state(T=500, p=1e7)
    >>> run = tg.facility.ludwieg(tube, length=20, diameter=0.2, throat_diameter=0.08)
    >>> round(1e3 * run.run_time, 1), round(run.reservoir.p / 1e6, 2)
    (80.4, 8.79)
    """
    return work(LUDWIEG, _solve, LudwiegConditions, **locals())
