"""A boundary layer that is turbulent from the throat, by its momentum integral. Lengths are in m.

    d(Theta)/ds + Theta ((2 + H) d(ln V)/ds + d(ln(rho y^sigma))/ds) = Cf / 2

Theta is the momentum thickness, and H Theta the displacement thickness. Across the layer, the speed over the
edge's, f, is the 1/N power of the height, and the density is the real gas's at the enthalpy

    h(f) = h_w + alpha (h_r - h_w) (f - f^2) + (h - h_w) f^2,    h_r = h + Pr^(1/3) V^2 / 2

Cf is the incompressible law of Sivells, AEDC-TR-78-63, with van Driest's second rule for the density's
change. N follows from Clauser's shape factor.
"""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..._base.arrays import Array, Value
from ..._base.errors import InputError, MissingPropertyError
from ..._base.quantities import OPTIONS
from ..._gas import cautions_by_element
from ..._solvers import lacks, trial, would_be_liquid
from ..._state import State
from ._contour import WallTemperature, checked_temperature
from ._curves import cubic, running_integral
from ._isentrope import Isentrope

Heated: TypeAlias = float | Literal["adiabatic"]  # the temperature of a wall that has a layer
EnthalpyProfile: TypeAlias = Literal["quadratic", "crocco"]

_ROOM_TEMPERATURE = 300.0  # K
_EVERY = 5  # The layer's properties are found at every fifth of the isentrope's states.
_LEAST_REYNOLDS, _LEAST_POWER, _CLAUSER = 100.0, 3.0, 3.45
_LEAST_DAMPING = 0.3  # of 1 + H, which a very cold wall would make negative
_MOST_PASSES, _TOLERANCE = 40, 1e-4
_TURBULENT_REYNOLDS = 320  # on the momentum thickness: the least of Preston, J. Fluid Mech. 3, 373 (1958)
_BLASIUS = 5.0  # a laminar layer's thickness, over sqrt(x nu / V)
_DENSE_Z, _WIDE_SIDE_LAYERS = 0.8, 0.05
_GAUSS = np.polynomial.legendre.leggauss(16)
_F, _WEIGHTS = (_GAUSS[0] + 1) / 2, _GAUSS[1] / 2


class Thickness(NamedTuple):
    """Along a wall."""

    displacement: Array  # normal to the wall
    shift: Array  # the same, normal to the axis
    whole: Array  # up to the edge's speed
    reynolds: Array  # on the momentum thickness
    power: Array  # N


def _condenses(reservoir: State, temperature: float) -> bool:
    on_wall = trial(reservoir.gas, p=reservoir.p, T=temperature)
    return not on_wall.rho[0] > 0 or bool(would_be_liquid(on_wall)[0])


def chosen_temperature(
    reservoir: State, asked: WallTemperature, own: WallTemperature = "auto", profile: str = "quadratic"
) -> Heated | None:
    """That of the wall under the layer, or None for an inviscid flow. `own` is what the contour carries."""
    temperature = checked_temperature(asked)
    if profile not in OPTIONS["enthalpy_profile"].choices:
        raise InputError(
            f"`enthalpy_profile` = {profile!r} must be 'quadratic' or 'crocco'", "enthalpy_profile"
        )
    lack = lacks(reservoir.gas, "viscosity", "conductivity")
    if temperature == "auto":
        usual = _ROOM_TEMPERATURE if own == "auto" else own
        temperature = None if lack else usual
        if isinstance(temperature, float) and _condenses(reservoir, temperature):
            temperature = "adiabatic"
    elif temperature is not None and lack:
        raise MissingPropertyError(
            f"`wall_temperature` needs the gas's viscosity and conductivity, and {lack}"
        )
    if profile != "quadratic" and not isinstance(temperature, float):
        raise InputError(
            "`enthalpy_profile` goes with a `wall_temperature` in K; at an adiabatic wall the two are alike, "
            "and an inviscid flow has neither",
            "enthalpy_profile",
        )
    return temperature


def _half_friction(reynolds: Value) -> Array:
    """Cf / 2 at constant density."""
    decades = np.log10(np.maximum(reynolds, _LEAST_REYNOLDS))
    return 0.03865 / ((decades + 4.561) * (decades - 0.546))


def wall_around(core: Array, shift: Array, sigma: int) -> Array:
    return shift + np.hypot(shift, core) if sigma else core + shift


def filled() -> InputError:
    return InputError(
        "the boundary layer fills the nozzle, and leaves no core: make the nozzle larger, raise the pressure "
        "of the `reservoir`, or set `wall_temperature` to none for the inviscid flow",
        "wall_temperature",
    )


class Layer:
    """The layer of one isentrope on a wall of one temperature, up to the state `nu_needed` at least."""

    def __init__(
        self, isentrope: Isentrope, sigma: int, temperature: Heated, profile: str, nu_needed: float
    ) -> None:
        self.isentrope, self.sigma, self.temperature, self.profile = isentrope, sigma, temperature, profile
        gas, last = isentrope.reservoir.gas, len(isentrope.roots) - 1
        chosen = np.linspace(0, last, last // _EVERY + 1).round().astype(int)
        edge, speed, roots = isentrope.states[chosen], isentrope.velocity[chosen], isentrope.roots[chosen]
        p, h, rho = np.ravel(edge.p), np.ravel(edge.h), np.ravel(edge.rho)
        recovery = h + np.cbrt(edge.Pr) * speed**2 / 2
        wall = trial(gas, p=p, h=recovery) if temperature == "adiabatic" else trial(gas, p=p, T=temperature)
        h_wall, alpha = np.ravel(wall.h), float(profile == "crocco")
        enthalpy = (
            h_wall[:, None] + np.outer(h - h_wall, _F**2) + alpha * np.outer(recovery - h_wall, _F - _F**2)
        )
        across = trial(gas, p=np.repeat(p, len(_F)), h=enthalpy.ravel())
        density = np.reshape(across.rho, enthalpy.shape) / rho[:, None]
        table = np.log(np.column_stack([speed, rho, edge.mu, wall.mu, density]))

        is_known = np.isfinite(table).all(axis=1)
        count = len(roots) if is_known.all() else int(is_known.argmin())
        needed = min(int(np.searchsorted(roots, np.cbrt(nu_needed))), len(roots) - 1)
        if count < max(needed, 4):
            raise InputError(
                "with `wall_temperature` = "
                f"{temperature if isinstance(temperature, str) else f'{temperature:g} K'}, {gas.name} "
                f"condenses or leaves its model in the boundary layer, at p = {p[count]:g} Pa",
                "wall_temperature",
                None if isinstance(temperature, str) else temperature,
            )
        self._table, self._last_root = cubic(roots[:count], table[:count]), roots[count - 1]
        self._edge, self._wall = edge[:needed], wall[:needed]

    def along(
        self, x: Array, y: Array, nu: Array, curvature: float, guess: Thickness | None = None
    ) -> Thickness:
        """On a wall that starts at its throat, whose radius of curvature there is in throat radii."""
        table = self._table(np.clip(np.cbrt(nu), 0, self._last_root))
        log_speed, (speed, rho, viscosity, at_wall), density = (
            table[:, 0],
            np.exp(table[:, :4].T),
            np.exp(table[:, 4:]),
        )
        length = np.r_[0, np.cumsum(np.hypot(np.diff(x), np.diff(y)))]
        per_length, lightening = rho * speed / viscosity, (np.sqrt(density) @ _WEIGHTS) ** 2
        if _BLASIUS * np.sqrt(length[-1] / per_length[-1]) > y[-1]:  # where no turbulent law holds
            raise filled()
        section = rho * y**self.sigma / (rho[0] * y[0] ** self.sigma)
        # At the throat it has the thickness that does not grow at Mach 1.
        run_up = y[0] * np.sqrt((self.isentrope.gamma + 1) * curvature / (1 + self.sigma))
        reynolds, power = (
            (guess.reynolds, guess.power) if guess else (np.full_like(x, 1e4), np.full_like(x, 7))
        )
        for _ in range(_MOST_PASSES):
            weighted = density * np.exp(np.outer(power, np.log(_F)))
            momentum = power * (weighted @ (_WEIGHTS * (1 - _F)))  # the share of the whole thickness
            shape = (1 - power * (weighted @ _WEIGHTS)) / momentum
            friction = lightening * _half_friction(reynolds * viscosity / at_wall)
            factor = section * np.exp(running_integral(2 + shape, log_speed))
            start = friction[0] * run_up / max(1 + shape[0], _LEAST_DAMPING)
            theta = (start + running_integral(factor * friction, length)) / factor
            earlier, reynolds = reynolds, per_length * theta
            kinematic = reynolds * power / ((power + 1) * (power + 2) * momentum)
            power = np.maximum(1 / (_CLAUSER * np.sqrt(_half_friction(kinematic))) - 2, _LEAST_POWER)
            if (np.abs(reynolds - earlier) <= _TOLERANCE * reynolds).all():
                secant = np.hypot(1, np.gradient(y, x))
                return Thickness(shape * theta, shape * theta * secant, theta / momentum, reynolds, power)
        raise filled()

    def cautions(self, thickness: Thickness, width: float | None) -> list[str]:
        """All but that of the two profiles of enthalpy."""
        cautions = []
        for states, viscosity in ((self._wall, False), (self._wall, True), (self._edge, True)):
            if doubts := cautions_by_element(states, viscosity):
                cautions.append(f"in the boundary layer, {next(iter(doubts.values()))}")
        if thickness.reynolds[-1] < _TURBULENT_REYNOLDS:
            cautions.append(
                "the boundary layer is taken as turbulent, but at the exit its Reynolds number on the "
                f"momentum thickness is only {thickness.reynolds[-1]:.0f}, so it is probably laminar"
            )
        if (Z := self.isentrope.sonic.state.Z) < _DENSE_Z:
            cautions.append(
                f"the boundary layer's method is unconfirmed in a dense vapour, and Z = {Z:.2f} at the throat"
            )
        if width and (share := 2 * abs(thickness.displacement[-1]) / width) > _WIDE_SIDE_LAYERS:
            cautions.append(
                f"the side walls' boundary layers are left out, and would take about {share:.0%} of the width"
            )
        return cautions
