"""A nozzle at finite rates, one condition at a time."""

from typing import Any

import numpy as np

from .. import flow
from .._base.errors import InputError, NoRatesError, ReasonLog
from .._gas import Gas
from .._models.kinetics import count_of
from .._state import State
from ..flow._profile import FLOW, stream_of
from ..flow._relaxing import Relaxation
from ._run import Run

_SPARE_AREA = 1.6  # over the equilibrium flow's, for a cone that must reach a Mach number or a pressure


def rates_of(run: Run, gas: Gas, i: int | None = None) -> Relaxation | None:
    """None if the nozzle is not at finite rates. A `nozzle` implies them, where the gas has any."""
    asked = run["finite_rate"]
    if not (asked or (asked is None and "nozzle" in run and "frozen" not in run)):
        return None
    own = {name: 1.0 if i is None else x[i] for name, x in run.some("rate_factor", "relaxation_time").items()}
    try:
        return Relaxation(
            gas, run["vibration"], "separate", own.get("rate_factor", 1), own.get("relaxation_time")
        )
    except NoRatesError:
        if asked:
            raise
        return None


def check_options(run: Run) -> None:
    if not isinstance(run["nozzle"], flow.Nozzle | None):
        raise InputError(f"`nozzle` must be a flow.Nozzle, not {run['nozzle']!r}")
    run.require("vibration rate_factor relaxation_time", "finite_rate", "nozzle")
    run.require("half_angle", "finite_rate")
    run.refuse("nozzle", "throat_diameter", "half_angle", "subsonic")
    if run["finite_rate"]:
        run.refuse("finite_rate", "frozen", "subsonic")
        if "nozzle" not in run and len(run.some("throat_diameter", "half_angle")) < 2:
            raise InputError("`finite_rate` goes with `nozzle`, or with `throat_diameter` and `half_angle`")


def _place(profile: flow.Profile, nozzle: flow.Nozzle, name: str, target: float, gas: Gas) -> float:
    """The x past the throat at which the flow meets its target."""
    from scipy.optimize import brentq

    ends = nozzle.x[[int(nozzle.diameter.argmin()), -1]]
    flux = profile.stream(ends[0]).mass_flux

    def value(x: float) -> float:
        stream = profile.stream(x)
        if name == "pitot":
            return flow.pitot_pressure(stream, into=gas if stream.mach > 1 else None)
        return flux / stream.mass_flux if name == "area_ratio" else getattr(profile.at(x), name)

    reached = np.array([value(x) for x in ends])
    if abs(reached[1] / target - 1) < 1e-5:
        return ends[1]
    if np.prod(reached - target) > 0:
        nearest = reached[np.abs(np.log(reached / target)).argmin()]
        raise InputError(f"`{name}` = {target:g} is not met in this nozzle; the nearest is {nearest:g}")
    return brentq(lambda x: np.log(value(x) / target), *ends, rtol=1e-10)


def relaxed(
    run: Run,
    rates: Relaxation,
    reservoir: State,
    target: dict[str, Any],
    free: flow.Stream,
    errors: ReasonLog,
) -> tuple[flow.Stream, flow.Stream, Any]:
    """The free stream, the throat and the Profiles. `free` is the flow in equilibrium."""
    width = FLOW + count_of(rates.groups) + len(rates.mechanism.species)
    rows, profiles = np.full((2, run.size, width), np.nan), np.full(run.size, None, object)
    ((name, values),) = target.items()
    ratios = values if name == "area_ratio" else _SPARE_AREA * flow.area_ratio(free, errors=errors)
    for i in np.flatnonzero(reservoir.T > 0).tolist():
        try:
            own: Any = rates_of(run, reservoir.gas, i)
            nozzle = run["nozzle"] or flow.Nozzle.conical(
                run["throat_diameter"][i], run["half_angle"][i], ratios[i]
            )
            whole = own.expansion(reservoir[i], nozzle)
            end = _place(whole, nozzle, name, values[i], reservoir.gas)
        except InputError as error:
            errors.setdefault(i, str(error))
            continue
        rows[:, i] = whole.at([end, nozzle.x[nozzle.diameter.argmin()]])._own_rows
        profiles[i] = whole.at(np.r_[nozzle.x[nozzle.x < end], end])
        errors.note({i: "; ".join(own.cautions)} if own.cautions else {})
    stream, throat = (stream_of(rates.gas, rates.groups, own) for own in rows)
    return stream, throat, profiles
