"""The driver of a tube: as it is given, behind a piston or a detonation, or fitted to a shock."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from .. import flow
from .._base.arrays import Array, Index
from .._base.errors import Errors, InputError, Mask, Reason
from .._gas import Gas
from .._solvers import model_of, quiet_state
from .._state import State
from ..flow._stream import Station, state_of
from ..flow._sweeps import swept
from ..flow._tubes import pushing_gas
from ._run import Numbers, Run, gas_of
from ._search import first_crossing, is_reached, seek

Detonation = Literal["forward", "backward"]

_UNCHANGED = 1e-4  # in ln T, of a driver that already gave the measured speed
_FILLS = np.geomspace(1e-5, 0.5, 24)  # over the driver's pressure; the shock vanishes beyond
_PIECE = 500  # conditions whose fills are tried at once
_WARM_DRIVER, _HOT_DRIVER = 600.0, 1000.0  # K, from which the searches for a driver's temperature start


class Drive(NamedTuple):
    driver: Station
    pushing: flow.Stream  # its gas behind the interface
    incident: flow.ShockedStream


def at_rest(wave: flow.Stream, errors: Errors) -> State:
    """A detonation's gas, once Taylor's fan has stopped it."""
    in_its_frame = flow.Stream(wave.state, 0, errors=errors)
    return flow.unsteady_expansion(in_its_frame, velocity=wave.velocity, errors=errors).state


def tailoring_ratio(pushing: flow.Stream, reflected: flow.Stream) -> Array:
    """Tailored, the reflected shock stops the expanded driver at the same pressure as the driven gas."""
    return flow.reflected_shock(pushing, errors="nan").state.p / reflected.state.p


@dataclass
class DriverInputs:
    driver: Gas | Station | None
    driver_T: Numbers
    driver_p: Numbers
    throat: Numbers
    compression_ratio: Numbers
    burst_p: Numbers
    detonation: Detonation | None

    def drive(self, run: Run, driven: State, measured: flow.ShockedStream | None) -> Drive:
        """The shock that the driver gives; or the driver that gives the `measured` one."""
        pressure = (
            "burst_p" if self.burst_p is not None else "driver" if self.driver_p is None else "driver_p"
        )
        log = run.log.renaming(driver=pressure)
        driver = self._fitted(run, driven, measured) if measured else self._as_given(run)
        if isinstance(driver, State):
            run.refuse_liquid("driver", driver)
        incident = measured or flow.shock_tube(driver, driven, self.throat, errors=log)
        return Drive(driver, pushing_gas(driver, incident, self.throat, log), incident)

    def _fill(self, run: Run) -> State:
        return run.fill("driver", self.driver, self.driver_T, self.driver_p, "driver_")

    def _as_given(self, run: Run) -> Station:
        changes = (self.driver_T, self.driver_p, self.compression_ratio, self.burst_p)
        if isinstance(self.driver, flow.Stream) and not self.detonation and all(x is None for x in changes):
            return self.driver
        fill = self._fill(run)
        if self.detonation:
            wave = flow.detonation(fill, into=gas_of("driver", self.driver), errors=run.log)
            return wave if self.detonation == "forward" else at_rest(wave, run.log)
        if self.burst_p is not None:
            driver = quiet_state(
                fill.gas, run.log.renaming(p="burst_p", s="burst_p"), s=fill.s, p=self.burst_p
            )
        elif self.compression_ratio is not None:
            driver = quiet_state(fill.gas, run.log, s=fill.s, rho=self.compression_ratio * fill.rho)
        else:
            return fill
        run.add(driver_fill=fill, compression_ratio=driver.rho / fill.rho)
        return driver

    def _member(
        self, family: Callable[[Array], State], guess: Array, incident: flow.Stream, by_T: bool = False
    ) -> tuple[Array, Mask]:
        """The member of a family of drivers that pushes this flow, and whether there is one."""

        def speed(x: Array) -> Array:
            pushed = pushing_gas(family(x), incident, self.throat, "nan").velocity
            return np.where(np.isnan(pushed) & (x < guess) & by_T, 0, pushed)

        x, reached = seek(speed, incident.velocity, guess, 0.4)
        return x, is_reached(reached, incident.velocity)

    def _fill_to_fit(self, run: Run) -> State | None:
        """The driver's whole state, if it is given."""
        if self.compression_ratio is not None or self.detonation:
            name = "detonation" if self.detonation else "compression_ratio"
            raise InputError(f"`{name}` does not go with a measured shock speed; leave out either", name)
        if isinstance(self.driver, flow.Stream):
            raise InputError("a moving `driver` cannot be fitted to a shock; leave out either", "driver")
        if isinstance(self.driver, State) or (self.driver_T is not None and self.driver_p is not None):
            return self._fill(run)
        if self.driver_T is None and self.driver_p is None:
            raise InputError("`driver` goes with `driver_T` or `driver_p`", "driver_T")
        if self.burst_p is not None:
            why = "a piston's fill needs both its temperature and its pressure"
            run.refuse(why, driver_T=self.driver_T, driver_p=self.driver_p)
        return None

    def _fitted(self, run: Run, driven: State, incident: flow.ShockedStream) -> State:
        """The driver's missing pressure or temperature is found. If both are given, its pressure is adjusted
        at constant entropy, as by a piston; but a `burst_p` is held, and then its temperature is adjusted."""
        gas, fill = gas_of("driver", self.driver), self._fill_to_fit(run)
        p = self.burst_p if self.burst_p is not None else None if fill else self.driver_p
        guess = 3 * incident.state.p if p is None else np.full(run.size, _WARM_DRIVER)

        def family(x: Array) -> State:
            if p is not None:
                return quiet_state(gas, "nan", p=p, T=x)
            return (
                quiet_state(gas, "nan", s=fill.s, p=x)
                if fill
                else quiet_state(gas, "nan", T=self.driver_T, p=x)
            )

        def shock_speed(x: Array) -> Array:
            return flow.shock_tube(family(x), driven, self.throat, errors="nan").shock_speed

        x, found = self._member(family, guess, incident, p is not None)
        if not found.all():
            nearest = seek(shock_speed, np.where(found, np.nan, incident.shock_speed), guess, 0.2)[1]

            def reason(i: int) -> Reason:
                words = f"this driver of {gas.name} drives no shock as fast as this while it stays a gas"
                words += f": the nearest is {nearest[i]:g} m/s" if nearest[i] > 0 else ""
                words += "; heat it, or take a lighter gas" if p is None else "; raise its pressure"
                return Reason(words, "driver")

            run.fail(~found, reason)
        driver = family(x)
        if fill:
            squeezed = quiet_state(gas, "nan", T=driver.T, s=fill.s)  # the driver, unless it has a burst_p
            run.add(driver_fill=fill, compression_ratio=squeezed.rho / fill.rho)
            unfitted = fill if p is None else quiet_state(gas, "nan", s=fill.s, p=p)
            run.remark(
                np.abs(np.log(driver.T / unfitted.T)) > _UNCHANGED,
                lambda i: (
                    f"the `driver` was fitted to the shock's speed, from {unfitted.p[i]:.4g} Pa and "
                    f"{unfitted.T[i]:.4g} K to {driver.p[i]:.4g} Pa and {driver.T[i]:.4g} K"
                ),
            )
        return driver

    def tailoring_fill(self, run: Run, gas: Gas, T: Array) -> Array:
        """The fill's pressure at which this driver, as it is given, tailors the interface."""
        driver = self._as_given(run)

        def ratio(p: Array, rows: Index) -> Array:
            throat = None if self.throat is None else self.throat[rows]
            incident = flow.shock_tube(
                driver[rows], quiet_state(gas, "nan", T=T[rows], p=p), throat, errors="nan"
            )
            pushing = pushing_gas(driver[rows], incident, throat, "nan")
            return tailoring_ratio(pushing, flow.reflected_shock(incident, errors="nan"))

        fills = np.outer(state_of(driver).p, _FILLS)
        pieces = [range(run.size)[first : first + _PIECE] for first in range(0, run.size + 1, _PIECE)]
        found = swept(
            lambda rows: ratio(fills[rows].ravel(), np.repeat(rows, len(_FILLS)).astype(int)),
            pieces,
            "tubes",
            threads=False,
        )
        ratios = np.concatenate(list(found)).reshape(fills.shape)
        # The ratio must fall through 1. It also rises towards 1 as the shock vanishes, which is no answer.
        ratios = np.where(np.maximum.accumulate(ratios > 1, axis=1), ratios, np.nan)
        p = first_crossing(lambda p: ratio(p, slice(None)), np.ones(run.size), fills, ratios)

        def reason(i: int) -> Reason:
            words = f"no fill of {gas.name} is tailored by this driver"
            is_over = np.any(ratios[i] > 1)
            return Reason(
                words
                + (
                    "; heat the driver, or take a lighter gas"
                    if is_over
                    else "; cool the driver, or take a heavier gas"
                ),
                "driver",
            )

        run.fail(np.isnan(p), reason)
        return p

    def _tailoring_advice(self, has_speed: bool) -> str:
        """For inputs that leave `tailored` nothing to find, or two things."""
        changes = {"compression_ratio": self.compression_ratio, "burst_p": self.burst_p}
        speed = "the shock's `velocity` or `mach`"
        advice = f"leave out `p`{f' and {speed}' * has_speed} to find the fill"
        if (
            not isinstance(self.driver, Gas)
            or self.detonation
            or any(x is not None for x in changes.values())
        ):
            return f"this driver is fixed, so `tailored` has nothing to find; {advice}"
        if self.driver_T is None and not has_speed:
            return f"`tailored` needs `driver_T`, or {speed}"
        spare = [
            *["`driver_p`"] * (self.driver_p is not None),
            *["`driver_T`"] * (self.driver_T is not None and has_speed),
        ]
        advice = f"{advice}, or " * (self.driver_T is not None and self.driver_p is not None)
        return f"`tailored` has nothing to find; {advice}leave out {' and '.join(spare)} to find the driver"

    def tailored(self, run: Run, driven: State, measured: flow.ShockedStream | None) -> Drive:
        """For a measured shock, the driver's T that tailors the interface is found; or else the shock."""
        gas = self.driver
        has_more = self.detonation or any(
            x is not None for x in (self.driver_p, self.compression_ratio, self.burst_p)
        )
        if has_more or not isinstance(gas, Gas) or (self.driver_T is None) == (measured is None):
            raise InputError(self._tailoring_advice(measured is not None), "tailored")

        def drive(x: Array, errors: Errors) -> Drive:
            T = x if measured else self.driver_T
            incident = measured or flow.moving_shock(driven, mach=1 + x, errors="nan")
            p, found = self._member(
                lambda p: quiet_state(gas, "nan", T=T, p=p), 3 * incident.state.p, incident
            )
            driver = quiet_state(gas, "nan", T=T, p=np.where(found, p, np.nan))
            return Drive(driver, pushing_gas(driver, incident, self.throat, errors), incident)

        def rising(x: Array) -> Array:
            _, pushing, incident = drive(x, "nan")
            ratio = tailoring_ratio(pushing, flow.reflected_shock(incident, errors="nan"))
            return np.where(np.isnan(ratio) & (x < _HOT_DRIVER), 0, 1 / ratio) if measured else ratio

        x, reached = seek(rising, 1.0, np.full(run.size, _HOT_DRIVER if measured else 2.0))
        nearest, words = 1 / reached if measured else reached, f"no driver of {gas.name} tailors this tube"
        run.fail(
            ~is_reached(reached, 1),
            lambda i: Reason(f"{words}; the nearest tailoring ratio is {nearest[i]:g}", "driver"),
        )
        found = drive(x, run.log)
        run.refuse_liquid("driver", state_of(found.driver))
        return found


def measured_shock(
    run: Run, ahead: State, into: Gas, velocity: Array | None, mach: Array | None
) -> flow.ShockedStream | None:
    """The flow behind the shock, if its speed is given."""
    if velocity is not None or mach is not None:
        return flow.moving_shock(ahead, velocity, mach=mach, into=into, errors=run.log)
    if into is not ahead.gas and model_of(into).reacted_when_cold:
        raise InputError(f"{into.name} burns in the shock; give the shock's `velocity`", "velocity")
    return None
