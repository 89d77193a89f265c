"""How coarsely a contour's numbers were rounded, or measured."""

import numpy as np

from ..._base.arrays import Array
from ._contour import Nozzle
from ._smoothing import roughness

_UNITS = (1.0, 0.0254, 0.3048)  # m, in and ft
_FINEST, _COARSEST = 1e-8, 0.02  # steps, over the throat's y
_FEWEST = 8  # numbers that cannot all be round by chance
_NOISE_ORDER, _FEWEST_FOR_NOISE = 6, 50


def _step(values: Array, finest: float) -> float:
    """The largest power of ten of which these are all multiples; 0 if none."""
    step = 10.0 ** np.floor(np.log10(values.min()))
    while step >= finest:
        if (np.abs(values / step - np.round(values / step)) < 1e-5).all():
            return step
        step /= 10
    return 0.0


def _steps_of_digits(values: Array) -> Array:
    """Numbers of so many significant digits have another step in each decade."""
    finest = _FINEST * values.min()
    steps, decades = np.full_like(values, _step(values, finest)), np.floor(np.log10(values))
    for decade in np.unique(decades):
        if len(np.unique(values[decades == decade])) >= _FEWEST:
            steps[decades >= decade] = _step(values[decades == decade], finest)
    return steps if steps.all() else 0 * steps


def _step_of_noise(x: Array, y: Array) -> float:
    """The step whose rounding would scatter the points as they are, judged by their high differences."""
    if len(x) < _FEWEST_FOR_NOISE:
        return 0.0
    return float(np.median(roughness(x, y, _NOISE_ORDER)) * np.sqrt(12))


def rounding_steps(nozzle: Nozzle) -> Array:
    """The step of each y, in m; zeros if the wall seems exact."""
    x, y = nozzle.x, nozzle.y
    slopes = np.diff(y) / np.diff(x)
    if np.count_nonzero(np.abs(np.diff(slopes)) > 1e-9) < _FEWEST:  # It is made of straight lines.
        return 0 * y
    # The numbers were radii or diameters, in one of these units.
    candidates = [_steps_of_digits(y / size) * size for unit in _UNITS for size in (unit, unit / 2)]
    steps = max(candidates, key=lambda steps: steps.max() if steps.min() < _COARSEST * y.min() else -1)
    noise = _step_of_noise(x, y)
    if noise > max(1.5 * steps.max(), _FINEST * y.max() * 100):
        return np.full_like(y, 1.2 * noise)  # Too little smoothing does more harm than too much.
    # A step this coarse may be a choice of round numbers, unless the points plainly scatter about a curve.
    return steps if 0 < steps.min() < _COARSEST * y.min() else nozzle._wall.scatter * np.sqrt(12)
