"""A boundary layer and the flow in two dimensions inside it, each of which shapes the other."""

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import InputError
from ._curves import cubic, fitted_cubic, stretched
from ._layer import Layer, Thickness, filled
from ._marching import COARSE, by_characteristics, by_euler
from ._narrowing import Narrowing
from ._outline import Outline

_MOST_PASSES, _WHOLE_STEPS, _TOLERANCE = 30, 6, 2e-4
_INTERVALS = 20  # The axis would focus any ripple of the layer's, so the core's edge is kept smooth.
_GROWTH = 1.2  # d(ln of the layer's thickness)/d(nu), over sqrt(M^2 - 1); it sets only the speed of the steps


def _nu_along(core: Outline, layer: Layer, x: Array) -> Array:
    """At the core's edge, at these places in m. The net's is close there even if it has a shock."""
    isentrope = layer.isentrope
    solution = by_characteristics(core, isentrope, layer.sigma, COARSE)
    edge = solution.net.wall
    nu = np.interp(x, core.place(edge.x), edge.nu)
    if solution.is_whole:
        return nu
    places, _, _, p, _, _ = by_euler(solution, isentrope, layer.sigma, COARSE)[:, :, -1]
    roots = np.interp(-np.log(np.interp(x, places, p)), -isentrope.nodes.log_p, isentrope.roots)
    return np.where(x < places[0], nu, roots**3)


def _step(x: Array, miss: Array, gain: Array, lag: Array) -> Array:
    """The solution of (1 + gain) step + lag d(step)/dx = miss, by implicit steps along x."""
    steps, pulls = [0.0], lag / np.diff(x, prepend=-np.inf)
    for pull, own, missed in zip(pulls.tolist(), (1 + gain).tolist(), miss.tolist(), strict=True):
        steps.append((missed + pull * steps[-1]) / (own + pull))
    return np.array(steps[1:])


def core_within(wall: Outline, layer: Layer, start: Narrowing) -> tuple[Outline, Thickness]:
    """The edge of the flow inside the layer, and the layer under that flow.

    To find each from the other in turn diverges where a hypersonic layer is thick: an edge that moves in, or
    turns in, compresses the flow, and so thins the layer. Each step allows for both.
    """
    x, y, s, sigma = start.x * wall.throat_y, start.y, stretched(start.x), layer.sigma
    even = np.sqrt(s) if wall.is_sharp else s  # At a corner the layer starts from nothing, and grows fast.

    def smoothed(values: Array) -> Array:
        return fitted_cubic(even, values, _INTERVALS)(even)

    share, thickness = smoothed(1 - start.core / y), start.thickness
    for passes in range(_MOST_PASSES):
        nu = _nu_along(wall.less(cubic(s, share)), layer, wall.place(start.x))
        thickness = layer.along(x, y, nu, wall.curvature, thickness)
        allowed = (
            y * (1 - (1 - share) ** (1 + sigma)) / (1 + sigma)
        )  # the shift that this core makes room for
        edge_per_shift = (1 - share) ** -sigma
        growth = _GROWTH * np.maximum(thickness.shift, 0) * edge_per_shift
        step = _step(
            x,
            miss=(thickness.shift - allowed) * edge_per_shift,
            gain=growth * (1 + sigma) / (2 * y * (1 - share)),
            lag=growth * layer.isentrope.at(nu).cot_mu,
        )
        # A shock jumps from one line of the net to the next, so late steps are averaged.
        step = smoothed(step / y) / max(1, (passes - _WHOLE_STEPS) / 2)
        share = share + step
        if not share.max() < 1:
            raise filled()
        if np.abs(step).max() < _TOLERANCE * min(1, y[-1] / y[0] - 1):
            if not (thickness.whole < y).all():
                raise filled()
            return wall.less(cubic(s, share)), thickness
    raise InputError(
        "no flow was found that agrees with its boundary layer, which is thick or changes fast at the "
        "throat; set `wall_temperature` to none for the inviscid flow",
        "wall_temperature",
    )
