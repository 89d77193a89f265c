"""blunt_body: the shock layer of one case, or of many on every core."""

import contextvars
import reprlib
import sys
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..._base.arrays import ArrayLike, flatten
from ..._base.errors import Errors, Faults, InputError, Reason, warn
from ..._base.stopping import checkpoint
from ..._engine.driver import thread_count
from ..._gas import Gas
from .._reaction import check_into
from .._stream import Stream, flat_station, require_stream
from ._body import Body
from ._case import LEAST_MACH, solved
from ._layer import ShockLayer, ShockLayers

Case: TypeAlias = tuple[Stream, Body, float | None, bool, Gas | None]
Outcome: TypeAlias = tuple[ShockLayer, dict[str, str]] | Reason

_FEWEST_SHOWN, _WORTH_A_PROCESS = 4, 12  # cases


def _bodies(body: Body | Sequence[Body]) -> Any:
    bodies = np.array(body, object)
    if not all(isinstance(one, Body) for one in bodies.flat):
        raise InputError(
            f"`body` must be a Body, such as Body.sphere(0.05), or a list of them, not {reprlib.repr(body)}",
            "body",
        )
    return bodies


def _outcome(case: Case) -> Outcome:
    """In a context of its own, as in another process, so that a quiet caller's log still gets its doubts."""
    try:
        return contextvars.Context().run(solved, *case)
    except InputError as error:
        return Reason.of(error)


def _outcomes(cases: list[Case]) -> Iterable[Outcome]:
    """Many are shared among processes, as SciPy's banded solver would hold up other threads. A frozen
    program cannot start Python. A person who waits is shown the progress."""
    outcomes: Iterable[Outcome] = map(_outcome, cases)
    if len(cases) < _FEWEST_SHOWN:
        return outcomes
    from rich.console import Console
    from rich.progress import track

    workers = min(thread_count(), len(cases) // _WORTH_A_PROCESS)
    if workers > 1 and not getattr(sys, "frozen", False):
        from joblib import Parallel, delayed

        outcomes = Parallel(workers, return_as="generator")(delayed(_outcome)(case) for case in cases)
    console = Console(stderr=True)
    is_watched = console.is_terminal or console.is_jupyter
    return track(
        outcomes, "Shock layers", len(cases), console=console, transient=True, disable=not is_watched
    )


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

    An array of streams, a list of bodies and an array of wall temperatures broadcast. Many cases are solved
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
        asked of a nearly flat face, or the gas on the wall is outside the model's range.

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
    sound = np.flatnonzero(~faults.failed).tolist()
    walls = [None] * len(mach) if wall_temperature is None else temperatures.tolist()
    cases = [(streams[i], bodies.flat[int(places[i])], walls[i], catalytic, into) for i in sound]
    every, layers, failures = np.arange(len(mach)), np.full(len(mach), None), {}
    doubts: dict[str, dict[int, str]] = {}  # by cause, and then by case
    for i, outcome in zip(sound, _outcomes(cases), strict=True):
        checkpoint()
        if isinstance(outcome, Reason):
            failures[i] = outcome
        else:
            layers[i], causes = outcome
            for cause, sentence in causes.items():
                doubts.setdefault(cause, {})[i] = sentence
    faults.add(np.isin(every, list(failures)), failures.__getitem__)
    faults.settle()
    for sentences in doubts.values():
        cautions += faults.caution(np.isin(every, list(sentences)), sentences.__getitem__)
    if cautions:
        warn("; ".join(cautions))
    return ShockLayers(layers.reshape(shape)) if shape else layers[0]
