"""The air in a heavy gas, from its sound speed, as the Freon-12 report proposes."""

import numpy as np
from numpy.typing import ArrayLike

from .. import _catalog
from .._arrays import Array, Value, flatten
from .._constants import SLACK
from .._errors import Errors, InputError
from .._gas import Gas
from .._state import State, sound_speed
from ._batch import Batch, quiet
from ._roots import Index, find_roots


@quiet
def air_fraction(
    gas: Gas | str, T: ArrayLike, p: ArrayLike, a: ArrayLike, *, errors: Errors = "raise"
) -> Value:
    """The mass fraction of air in a heavy gas whose sound speed at T and p is measured as `a`."""
    heavy, air = gas if isinstance(gas, Gas) else _catalog.gas(gas), _catalog.gas("Air")
    if heavy.molar_mass < 1.1 * air.molar_mass:
        raise InputError(
            f"{heavy.name} must be well heavier than air for its sound speed to tell the two apart"
        )
    shape, (temperature, pressure, speed) = flatten(T=T, p=p, a=a)
    batch = Batch(air._unwarned(errors, T=temperature.reshape(shape), p=p), errors, a=a)
    pure_air = batch.state

    def parts(share: Array, index: Index | slice) -> tuple[State, State]:
        """Each gas at its share of the pressure, which is the rule that `mixture` follows."""
        partial = np.maximum([share, 1 - share], 1e-30) * pressure[index]
        return heavy._trial(T=temperature[index], p=partial[0]), air._trial(
            T=temperature[index], p=partial[1]
        )

    def mixed_speed(share: Array, index: Index | slice) -> Array:
        both = parts(share, index)
        rho = both[0].rho + both[1].rho
        dp_drho, cv = (
            sum(part.rho * getattr(part, name) for part in both) / rho for name in ("dp_drho", "cv")
        )
        return sound_speed(temperature[index], rho, both[0].dp_dT + both[1].dp_dT, dp_drho, cv)

    # 1/a^2 is nearly linear in the share.
    slope = heavy.molar_mass / air.molar_mass * (speed / pure_air.a) ** 2
    guess = batch.live(np.where((speed > 0) & (speed <= pure_air.a * SLACK), 0.9, np.nan))
    roots = find_roots(lambda share, i: (speed[i] / mixed_speed(share, i)) ** 2 - 1, guess, slope, 0.0, 1.0)
    reached = mixed_speed(roots.x, slice(None))

    def explain(i: int) -> str:
        if np.isnan(guess[i]) and speed[i] > 0:
            return f"a = {speed[i]:g} m/s is above {pure_air.a[i]:g} m/s, the sound speed of pure air"
        share = np.array([1.0 if speed[i] <= 0 else roots.x[i]])
        slowest = mixed_speed(share, slice(i, i + 1))[0]
        if np.isnan(slowest):
            return f"{heavy.name} has no gas state at T = {temperature[i]:g} K, p = {pressure[i]:g} Pa"
        return f"a = {speed[i]:g} m/s is below {slowest:g} m/s, the lowest for {heavy.name} at this T and p"

    batch.add(~(np.abs(reached / speed - 1) < SLACK - 1), explain)
    heavy_part, air_part = parts(roots.x, slice(None))
    return batch.final_value(air_part.rho / (heavy_part.rho + air_part.rho), heavy_part, air_part)
