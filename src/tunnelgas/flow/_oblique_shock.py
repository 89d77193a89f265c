"""Oblique shocks."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value
from .._constants import SLACK
from .._errors import Errors, InputError
from .._state import State
from ._batch import Batch, grueneisen, only_one, quiet, take
from ._jump import explain_no_jump, jump
from ._roots import SCALE_NOISE, Index, Roots, find_roots
from ._stream import Stream, TurnedStream, batch_of, require_supersonic

RIGHT_ANGLE = np.pi / 2


def in_both_units(angle: float) -> str:
    return f"{angle:g} rad ({np.degrees(angle):g} degrees)"


class Wave(NamedTuple):
    """The flow just behind a shock, with its velocity across and along the shock."""

    state: State
    across: Array
    along: Array
    deflection: Array


class Polar:
    """All the shocks that a batch's supersonic flow can make."""

    def __init__(self, batch: Batch) -> None:
        self.upstream, self.velocity = batch.state, batch.inputs[0]
        self.mach = require_supersonic(batch, self.velocity, "a shock")
        self.mach_angle = np.arcsin(1 / self.mach)

    def at(self, angle: Array, index: Any = slice(None)) -> Wave:
        upstream = take(self.upstream, index)
        oncoming, along = self.velocity[index] * np.sin(angle), self.velocity[index] * np.cos(angle)
        behind = jump(upstream, oncoming)
        across = oncoming * np.minimum(upstream.rho / behind.rho, 1)
        deflection = np.arctan2((oncoming - across) * along, along**2 + oncoming * across)
        return Wave(behind, across, along, deflection)

    def detachment(self) -> Roots:
        """The wave angle of the largest deflection."""

        def falling_deflection(angle: Array, index: Index) -> Array:
            behind, across, _, _ = self.at(angle, index)
            ratio = self.upstream.rho[index] / behind.rho
            # d(rho1/rho2)/d(ln u) along the Hugoniot
            slope = (1 - ratio) * (grueneisen(behind) * (1 / ratio - 1) - 2) / ((behind.a / across) ** 2 - 1)
            cos2 = np.cos(angle) ** 2
            return (ratio + slope * cos2) / (cos2 + ratio**2 * (1 - cos2)) - 1

        gamma, mach2 = 1 + grueneisen(self.upstream), self.mach**2
        root = np.sqrt((gamma + 1) * ((gamma + 1) * mach2**2 + 8 * (gamma - 1) * mach2 + 16))
        guess = np.arcsin(np.sqrt(np.minimum(((gamma + 1) * mach2 - 4 + root) / (4 * gamma * mach2), 1)))
        sonic = self.mach < SLACK
        guess = np.where(sonic, np.nan, guess)
        roots = find_roots(falling_deflection, guess, 2.0, self.mach_angle, RIGHT_ANGLE, 1e-8)
        return Roots(np.where(sonic, RIGHT_ANGLE, roots.x), roots.found | sonic)

    def explain_no_wave(self, i: int) -> str:
        return explain_no_jump(self.upstream, self.velocity, i)


@quiet
def oblique_shock(
    stream: Stream,
    *,
    deflection: ArrayLike | None = None,
    angle: ArrayLike | None = None,
    strong: bool = False,
    errors: Errors = "raise",
) -> TurnedStream:
    """The flow behind an oblique shock, given the flow's deflection or the wave's angle.

    A deflection has two solutions; `strong=True` takes the steeper.
    """
    name, value = only_one(deflection=deflection, angle=angle)
    if strong and name == "angle":
        raise InputError("strong=True chooses between a deflection's solutions; an angle has only one")
    batch = batch_of(stream, errors, **{name: value})
    polar, given = Polar(batch), batch.inputs[1]
    if name == "angle":
        batch.add(
            ~((given * SLACK >= polar.mach_angle) & (given <= RIGHT_ANGLE * SLACK)),
            lambda i: (
                f"angle = {given[i]:g} rad must be between the Mach angle, "
                f"{in_both_units(polar.mach_angle[i])}, and pi/2"
            ),
        )
        wave_angle = np.minimum(given, RIGHT_ANGLE)
    else:
        wave_angle = _angle_for(batch, polar, given, strong)
    wave = polar.at(batch.live(wave_angle))
    batch.add(np.isnan(wave.state.T), polar.explain_no_wave)
    turned = given if name == "deflection" else wave.deflection
    velocity = np.hypot(wave.across, wave.along)
    return TurnedStream._result(batch, wave.state, velocity, angle=wave_angle, deflection=turned)


def _angle_for(batch: Batch, polar: Polar, deflection: Array, strong: bool) -> Array:
    batch.require(deflection >= 0, "deflection", deflection, "must be 0 or more; prandtl_meyer turns away")
    peak = polar.detachment()
    largest = polar.at(peak.x).deflection
    too_far = ~(deflection <= largest * SLACK)
    batch.add(~peak.found & (too_far | strong), polar.explain_no_wave)
    batch.add(
        too_far,
        lambda i: (
            f"the shock detaches: deflection = {deflection[i]:g} rad is above the largest, "
            f"{in_both_units(largest[i])}, at Mach {polar.mach[i]:g}"
        ),
    )

    def scale(turn: Array, index: Any) -> Array:
        """From 0 to 1, and nearly linear in the wave angle on either side of the peak."""
        return 1 - np.sqrt(np.maximum(1 - turn / largest[index], 0))

    goal = np.where(deflection == 0, 0.0, scale(deflection, slice(None)))
    end = np.full_like(goal, RIGHT_ANGLE) if strong else polar.mach_angle
    guess, sign = end + (peak.x - end) * goal, -1 if strong else 1
    exact = (goal == 0) | (goal == 1)
    roots = find_roots(
        lambda angle, index: sign * (scale(polar.at(angle, index).deflection, index) - goal[index]),
        batch.live(np.where(exact, np.nan, guess)),
        1 / np.abs(peak.x - end),
        np.minimum(end, peak.x),
        np.maximum(end, peak.x),
        noise=SCALE_NOISE,
    )
    batch.add(~(roots.found | exact), polar.explain_no_wave)
    return np.where(exact, guess, roots.x)


@quiet
def max_deflection(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The largest wedge angle, in rad, that keeps the shock attached."""
    batch = batch_of(stream, errors)
    polar = Polar(batch)
    peak = polar.detachment()
    batch.add(~peak.found, polar.explain_no_wave)
    wave = polar.at(peak.x)
    return batch.final_value(wave.deflection, wave.state)
