"""blunt_body: the shock layer of one case, or of many on every core."""

import contextvars
import reprlib
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..._base.arrays import ArrayLike, flatten
from ..._base.errors import Errors, Faults, InputError, Reason, warn
from ..._engine.driver import thread_count
from ..._gas import Gas
from .._reaction import check_into
from .._stream import Stream, flat_station, require_stream
from ._body import Body
from ._case import LEAST_MACH, solved
from ._layer import ShockLayer, ShockLayers

Outcome: TypeAlias = tuple[ShockLayer, dict[str, str]] | InputError


def _bodies(body: Body | Sequence[Body]) -> Any:
    bodies = np.array(body, object)
    if not all(isinstance(one, Body) for one in bodies.flat):
        raise InputError(
            f"`body` must be a Body, such as Body.sphere(0.05), or a list of them, not {reprlib.repr(body)}",
            "body",
        )
    return bodies


def _on_every_core(solve: Callable[[int], Outcome], cases: list[int]) -> list[Outcome]:
    """In threads, since NumPy and LAPACK do the work. A person who waits is shown the progress."""
    if len(cases) < 2:
        return [solve(case) for case in cases]
    from concurrent.futures import ThreadPoolExecutor

    from rich.console import Console
    from rich.progress import track

    console, pool = Console(stderr=True), ThreadPoolExecutor(thread_count())
    try:
        pending = [pool.submit(contextvars.copy_context().run, solve, case) for case in cases]
        is_watched = console.is_terminal or console.is_jupyter
        shown = track(pending, "Shock layers", console=console, transient=True, disable=not is_watched)
        return [future.result() for future in shown]
    finally:
        pool.shutdown(cancel_futures=True)


def blunt_body(
    stream: Stream,
    body: Body | Sequence[Body],
    wall_temperature: ArrayLike | None = None,
    *,
    catalytic: bool = True,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> Any:
    """Find the shock layer on a blunt body at no incidence: its shock, pressure, drag and heating.

    An array of streams, a list of bodies and an array of wall temperatures broadcast. Their cases are solved
    on every core, with a bar of progress in a terminal or a notebook.

    Parameters
    ----------
    stream : Stream
        The oncoming flow, at Mach 1.5 or more. A reacting gas is in equilibrium, unless it is `frozen()`.
    body : Body or sequence of Body
        The forebody.
    wall_temperature : float or array_like, optional
        The wall's temperature [K]. With it, the result has the laminar heat flux.
    catalytic : bool, default True
        If False, the boundary layer is frozen as at its edge, on a wall that recombines nothing.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", a case that has no solution is NaN in the arrays and None by itself, and the rest are
        intact.

    Returns
    -------
    ShockLayer or ShockLayers
        The first for one case, and the second for an array of them.

    Raises
    ------
    InputError
        Below Mach 1.5; if the flow is subsonic where the body ends, as at a sharp rim; or if the result
        misses its own mass flow by 1 % or the pitot pressure by 0.3 %.
    MissingPropertyError
        If heating is asked of a gas that has no viscosity or conductivity.

    Warns
    -----
    RangeWarning
        If finite rates would move the standoff by 5 %, the flow is too thin for a boundary layer, heating is
        asked of a nearly flat face, or the stagnation point is outside the model's range.

    Notes
    -----
    It solves the steady Euler equations between the wall and a fitted shock, by finite volumes and Newton's
    method, on a table of the gas. The nose's heat flux is that of `stagnation_heating` at the layer's own
    velocity gradient, and the rest follows by the local similarity of Lees (1956).

    Examples
    --------
    >>> import math
    >>> import tunnelgas as tg
    >>> capsule = tg.flow.Body.sphere_cone(math.radians(70), 0.05, base_radius=0.1, shoulder_radius=0.005)
    >>> stream = tg.flow.expand(tg.gas("CF4").state(T=700, p=1e7), mach=6)
    >>> layer = tg.flow.blunt_body(stream, capsule, wall_temperature=300)
    >>> round(layer.drag_coefficient, 2), round(layer.standoff, 4), round(layer.nose_heat_flux, -3)
    (1.67, 0.0054, 65000.0)
    """
    cautions, bodies = check_into(require_stream(stream), into), _bodies(body)
    if wall_temperature is None and not catalytic:
        raise InputError("`catalytic` has no effect without a `wall_temperature`", "catalytic")
    shape, (mach, places, temperatures) = flatten(
        stream=stream.mach,
        body=np.arange(bodies.size).reshape(bodies.shape),
        wall_temperature=1.0 if wall_temperature is None else wall_temperature,
    )
    faults = Faults(shape, errors)
    faults.add(np.isnan(mach), lambda i: "the state is NaN")
    faults.add(
        mach < LEAST_MACH * (1 - 1e-9),
        lambda i: Reason(
            f"the `stream` is at Mach {mach[i]:g}, but a shock layer needs at least {LEAST_MACH:g}",
            "stream",
            mach[i],
            LEAST_MACH,
        ),
    )
    faults.require("wall_temperature", temperatures, unit="K")
    faults.settle()
    streams = flat_station(stream, shape) if stream.shape else [stream] * len(mach)

    def solve(i: int) -> Outcome:
        temperature = None if wall_temperature is None else float(temperatures[i])
        try:
            return solved(streams[i], bodies.flat[int(places[i])], temperature, catalytic, into)
        except InputError as error:
            return error

    cases = np.flatnonzero(~faults.failed).tolist()
    layers, failures, doubts = np.full(len(mach), None), {}, {}
    for i, outcome in zip(cases, _on_every_core(solve, cases), strict=True):
        if isinstance(outcome, InputError):
            failures[i] = Reason.of(outcome)
        else:
            layers[i], doubts[i] = outcome
    faults.add(np.isin(np.arange(len(mach)), list(failures)), failures.__getitem__)
    faults.settle()
    for cause in dict.fromkeys(cause for found in doubts.values() for cause in found):
        where = np.array([cause in doubts.get(i, ()) for i in range(len(mach))])
        cautions += faults.caution(where, lambda i, cause=cause: doubts[i][cause])
    if cautions:
        warn("; ".join(cautions))
    return ShockLayers(layers.reshape(shape)) if shape else layers[0]
