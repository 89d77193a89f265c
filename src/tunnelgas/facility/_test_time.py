"""How long the gas behind a reflected shock stays undisturbed at the end wall.

The diaphragm bursts at x = 0 and t = 0. As is usual, gas 1 is the fill, 2 is behind the incident shock, 3 is
the expanded driver, 4 the driver and 5 is behind the reflected shock; gas 6 is gas 3 behind that shock too.
"""

from dataclasses import dataclass

import numpy as np

from .. import flow
from .._base.arrays import Array, Value
from .._base.errors import InputError, Reason
from .._solvers import lacks, quiet_state
from .._state import State
from ._drivers import Drive, tailoring_ratio
from ._run import Numbers, Run
from ._search import seek

_TAILORED = 0.05  # the tailoring ratio's distance from 1; the wall's pressure steps by about as much
_TRANSITION = (0.5e6, 4e6)  # the Reynolds numbers between which a tube's layer turns turbulent, from memory
_SPENT = 60.0  # a tube of so many times the slug's greatest length has reached that length


def head_time(driver: State, expanded: State, driver_length: Value) -> Value:
    """When the fan's head, back from the driver's end, reaches the part of the fan that has this state."""
    return driver_length / driver.a * np.sqrt(driver.rho * driver.a / (expanded.rho * expanded.a))


def _laminar_slug(driven: State, incident: flow.ShockedStream, length: Array, diameter: Array) -> Array:
    """The length of gas 2 as the shock meets the end wall, less what its laminar boundary layer has taken.

    Mirels, Phys. Fluids 6, 1201 (1963). The gas at the wall is at the fill's temperature.
    """
    gas2, W = incident.state, incident.state.rho / driven.rho
    wall = quiet_state(driven.gas, "nan", T=driven.T, p=gas2.p)
    Z = np.maximum(W, (driven.gamma + 1) / (driven.gamma - 1))
    beta = (
        1.59 * (gas2.rho * gas2.mu / (wall.rho * wall.mu)) ** 0.37 * (1 + (1.796 + 0.802 * W) / (Z * W - 1))
    )
    leaving = incident.shock_speed - incident.velocity
    greatest = (diameter * gas2.rho / (4 * beta)) ** 2 * leaving / ((W - 1) * wall.rho * wall.mu)
    # With z^2 for the slug over its greatest length, -2 (ln(1 - z) + z) = X. Here y is -ln(1 - z).
    X = np.minimum(length / (W * greatest), _SPENT)
    y = seek(lambda y: 2 * (y + np.expm1(-y)), X, np.sqrt(X) + X / 2)[0]
    return greatest * np.expm1(-y) ** 2


def _turbulent_slug(driven: State, incident: flow.ShockedStream, length: Array, diameter: Array) -> Array:
    """The same for a turbulent layer, by the momentum balance of a one-seventh-power profile.

    With w for the speed at which gas 2 leaves the shock, the slug's length l grows as dl/dt = w - loss l^0.8.
    The loss has the properties at Eckert's reference enthalpy.
    """
    gas2, u, w = incident.state, incident.velocity, incident.shock_speed - incident.velocity
    mean = quiet_state(gas2.gas, "nan", p=gas2.p, h=(gas2.h + driven.h) / 2 + 0.098 * u**2)
    reynolds_per_length = mean.rho * u**2 / (w * mean.mu)
    loss = 0.148 / diameter * mean.rho / gas2.rho * u**2 * reynolds_per_length**-0.2 / (w + 2 * u / 9)
    greatest = (w / loss) ** 1.25

    # With z^5 for the slug over its greatest length, X = 2.5 (artanh z + arctan z) - 5 z. Here y is artanh z.
    def X_of(y: Array) -> Array:
        return 2.5 * (y + np.arctan(np.tanh(y))) - 5 * np.tanh(y)

    X = np.minimum(length * w / (incident.shock_speed * greatest), _SPENT)
    return greatest * np.tanh(seek(X_of, X, X**0.2 + X / 2.5, 3.0)[0]) ** 5


def viscous_slug(driven: State, incident: flow.ShockedStream, length: Array, diameter: Array) -> Array:
    """The length of gas 2 once the shock has gone this far. It is NaN if the gas condenses on the wall."""
    gas2, u = incident.state, incident.velocity
    laminar = _laminar_slug(driven, incident, length, diameter)
    reynolds = gas2.rho * u**2 * laminar / (gas2.mu * (incident.shock_speed - u))
    turbulence = np.interp(np.log(reynolds), np.log(_TRANSITION), (0, 1))
    if not (turbulence > 0).any():
        return laminar
    return laminar + turbulence * (_turbulent_slug(driven, incident, length, diameter) - laminar)


def _speed_into_gas_5(pushing: flow.Stream, gas5: State, is_shock: Value) -> Array:
    """Of the wave that the interface sends back to the end wall: a shock if it is over-tailored."""
    u = pushing.velocity

    def stopped(state: State, velocity: Array) -> flow.ShockedStream:
        return flow.reflected_shock(flow.Stream(state, velocity, errors="nan"), errors="nan")

    def pressure_ratio(share: Array) -> Array:
        """Gas 5 takes this share, over gas 3's, of the change in velocity."""
        return (
            stopped(gas5, u * share / (1 + share)).state.p / stopped(pushing.state, u / (1 + share)).state.p
        )

    share = seek(pressure_ratio, 1.0, np.where(is_shock, 0.2, np.nan), 0.4)[0]
    taken = u * share / (1 + share)
    return np.where(is_shock, stopped(gas5, taken).shock_speed + taken, gas5.a)


@dataclass
class TubeLengths:
    length: Numbers
    driver_length: Numbers
    diameter: Numbers

    def add_to(
        self,
        run: Run,
        driven: State,
        incident: flow.ShockedStream,
        reflected: flow.ShockedStream,
        drive: Drive | None,
        throat_diameter: Array | float | None,
    ) -> None:
        if self.length is None:
            return
        slug, limits = self._slug(run, driven, incident, self.length), {}
        if drive:
            ratio = tailoring_ratio(drive.pushing, reflected)
            speed = _speed_into_gas_5(drive.pushing, reflected.state, ratio > 1 + _TAILORED)
            time = (1 + reflected.shock_speed / speed) * slug / (incident.velocity + reflected.shock_speed)
            limits["contact"] = np.where(np.abs(ratio - 1) <= _TAILORED, np.inf, time)
        if drive and self.driver_length is not None:
            limits |= _limits_of_fan(run, driven, drive, reflected, self.length, self.driver_length)
        if self.diameter is not None and throat_diameter is not None:
            require_narrower(run, throat_diameter + 0 * self.diameter, self.diameter)
            flux = flow.throat(reflected.state, errors=run.log).mass_flux
            limits["drainage"] = incident.state.rho * slug * (self.diameter / throat_diameter) ** 2 / flux
            run.add(drainage_time=limits["drainage"])
        times = np.array([np.full(run.size, np.inf), *limits.values()])
        least, limit = times.min(axis=0), np.array(["", *limits], object)[times.argmin(axis=0)]
        run.add(np.isfinite(least), test_time=least, test_time_limit=limit)
        lacking = "`driver_length`" if drive else "a `driver`"
        run.caution(
            np.isinf(least),
            lambda i: (
                f"no limit to the test time is known without {lacking}, or `diameter` and `throat_diameter`"
            ),
        )
        run.caution(
            np.isnan(least), lambda i: "the test time was not found, as a wave leaves the gas's model"
        )

    def _slug(self, run: Run, driven: State, incident: flow.ShockedStream, length: Array) -> Array:
        gas2, u = incident.state, incident.velocity
        inviscid = length * driven.rho / gas2.rho
        if self.diameter is None:
            return inviscid
        if lacks(gas2.gas, "viscosity"):
            run.caution(
                u > 0,
                lambda i: f"{gas2.gas.name} has no viscosity, so the test time leaves out the boundary layer",
            )
            return inviscid
        slug = viscous_slug(driven, incident, length, self.diameter)
        run.caution(
            np.isnan(slug) & (u > 0),
            lambda i: "the gas condenses on the tube's wall, so the test time leaves out the boundary layer",
        )
        return np.where(np.isnan(slug), inviscid, slug)


def require_narrower(run: Run, throat: Array, bore: Array) -> None:
    run.fail(
        throat >= bore,
        lambda i: Reason(
            f"`throat_diameter` = {throat[i]:g} m must be below the tube's {bore[i]:g} m",
            "throat_diameter",
            throat[i],
            bore[i],
        ),
    )


def _limits_of_fan(
    run: Run, driven: State, drive: Drive, reflected: flow.ShockedStream, L: Array, D: Array
) -> dict[str, Array]:
    """The test times that the head and the tail of the driver's expansion allow; infinite for no limit."""
    driver, pushing, incident = drive
    if not isinstance(driver, State):
        raise InputError(
            "`driver_length` does not go with a moving `driver`, whose waves differ", "driver_length"
        )
    gas6 = flow.reflected_shock(pushing, errors="nan")
    U, R, V, u = incident.shock_speed, reflected.shock_speed, gas6.shock_speed, incident.velocity
    a2, a3, a5, a6 = incident.state.a, pushing.state.a, reflected.state.a, gas6.state.a
    t3 = head_time(driver, pushing.state, D)
    caught = 2 * t3 * U * a2 / (u + a2 - U)  # the head meets the contact surface at 2 t3
    shortest = D * L / caught
    run.fail(
        caught < L,
        lambda i: Reason(
            f"the driver's expansion catches the shock at {caught[i]:.4g} m, before the end of the tube; "
            f"`driver_length` = {D[i]:g} m must be at least {shortest[i] * 1.0005:.4g} m, and longer "
            "to leave any test time",
            "driver_length",
            D[i],
            shortest[i],
        ),
    )
    at_wall = L / U
    at_contact = at_wall + L * driven.rho / incident.state.rho / (
        u + R
    )  # when the reflected shock gets there
    contact = u * at_contact

    def through_gas_6(t: Array) -> Array:
        """From the time at which a wave meets the shock in the driver gas."""
        return t + V * (t - at_contact) / a6 + (L - contact) / a5 - at_wall

    through_gas_2 = ((L + R * at_wall + 2 * a2 * t3) / (u + a2 + R) - at_wall) * (1 + R / a5)
    head = through_gas_6((contact + V * at_contact + 2 * a3 * t3) / (u + a3 + V))
    meets_tail = (contact + V * at_contact) / (u - a3 + V)
    is_early, is_tail = 2 * t3 < at_contact, (meets_tail > 0) & (meets_tail < t3)
    return {
        "head": np.where(is_early, through_gas_2, np.where(is_tail, np.inf, head)),
        "tail": np.where(is_tail & ~is_early, through_gas_6(meets_tail), np.inf),
    }
