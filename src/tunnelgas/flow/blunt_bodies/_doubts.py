"""What may be wrong with a shock layer. Each function gives a sentence, or none if all is well."""

import numpy as np

from ..._base.errors import collected
from ..._gas import Gas, cautions_of
from ..._solvers import lacks, transport_of, trial
from ..._state import State
from .._heating import _LEAST_REYNOLDS
from .._standoff import standoff
from ._body import Body
from ._layer import ShockLayer

_FLATTEST_NOSE = 2.0  # in base radii; past it, measured velocity gradients are higher than ours
_DOUBTFUL_GRADIENT = 0.05
_RELAXED = 0.05  # the most by which finite rates may move the standoff unannounced


def newtonian_radius(layer: ShockLayer, pitot: State) -> float:
    """Of the sphere whose velocity gradient, by Newton's law of pressure, is this layer's."""
    return float(np.sqrt(2 * (pitot.p - layer.stream.state.p) / pitot.rho) / layer.velocity_gradient)


def thinness(layer: ShockLayer, pitot: State) -> str:
    if lacks(pitot.gas, "viscosity"):
        return ""
    reynolds = layer.stream.mass_flux * newtonian_radius(layer, pitot) / transport_of(pitot)[0]
    if not reynolds < _LEAST_REYNOLDS:
        return ""
    return (
        f"the Reynolds number behind the shock, {reynolds:.3g}, is below {_LEAST_REYNOLDS:g}, too low for "
        "a thin boundary layer, and the shock layer is taken as inviscid"
    )


def relaxation(layer: ShockLayer, into: Gas | None) -> str:
    """By the sphere whose layer is as thick as this one."""
    with collected() as anyway:
        settled = standoff(layer.stream, into=into)
    with collected() as doubts:
        gain = standoff(layer.stream, layer.standoff / settled, into=into, errors="nan") / settled
    if gain == 1 and doubts != anyway:  # No flow at finite rates was found, but the gas may lag.
        return f"on a sphere with this standoff, {'; '.join(doubts)}"
    if not abs(gain - 1) > _RELAXED:
        return ""
    return (
        f"the gas has too little time to relax in the shock layer: at finite rates the standoff is about "
        f"{gain * layer.standoff:g} m, and not this {layer.standoff:g} m"
    )


def expansion(layer: ShockLayer, pitot: State) -> str:
    """At a low Mach number, the gas that passes the shoulder is colder than the stream."""
    if (least := layer.p.min()) > layer.stream.state.p:
        return ""
    coldest = trial(pitot.gas, p=least, s=pitot.s)[0]
    if np.isnan(coldest.T):
        return f"the gas expands beyond its model on the wall, to {least:g} Pa, where it is extrapolated"
    return "; ".join(f"at the wall's least pressure, {why}" for why in cautions_of(coldest))


def flatness(body: Body) -> str:
    if body.nose_radius <= _FLATTEST_NOSE * body.base_radius:
        return ""
    return (
        f"the heating of a nearly flat face is unconfirmed: with a `nose_radius` above {_FLATTEST_NOSE:g} "
        "base radii, published velocity gradients would raise it by up to 17%"
    )


def coarseness(layer: ShockLayer) -> str:
    if (error := layer.velocity_gradient_error / layer.velocity_gradient) < _DOUBTFUL_GRADIENT:
        return ""
    return f"the nose's heating is uncertain by {error / 2:.0%}, as its velocity gradient is by {error:.0%}"
