"""A shock's polar, and the waves in a tube."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Array, ArrayLike, Value, head_time, model_of, quietly, viscous_slug

from ..gases import constant_gamma
from .style import BLUE, GREEN, INK, RED, Scale, panels


class Tube(NamedTuple):
    """Its sizes, in m."""

    length: float = 6.0
    driver_length: float | None = None
    diameter: float | None = None

    @classmethod
    def among(cls, inputs: Mapping[str, Value]) -> "Tube":
        return cls(**{name: inputs[name] for name in cls._fields if name in inputs})


def shock_polar(gas: tg.Gas, scale: Scale, T: float = 300.0, p: float = 1e3, **speed: float) -> Figure:
    return polar(facility.shock(gas, T=T, p=p, **speed or {"mach": 6.0}), scale)  # type: ignore[arg-type]


def polar(run: facility.ShockConditions, scale: Scale, size: tuple[float, float] = (7.5, 4.8)) -> Figure:
    ahead, into = run.free_stream, run.post_shock.state.gas
    state, perfect = ahead.state, constant_gamma(into)
    start = f"{scale.text('T', state.T)} and {scale.text('p', state.p)}"
    figure, axes = panels(f"Shock polar of {into.name} at Mach {ahead.mach:.3g}, {start}", size=size)
    angles = np.linspace(np.arcsin(1 / ahead.mach) + 1e-6, np.pi / 2, 120)
    with quietly():
        real = flow.oblique_shock(ahead, angle=angles, into=into, errors="nan")
        ideal = flow.oblique_shock(
            flow.Stream(perfect.state(T=state.T, p=state.p), mach=ahead.mach), angle=angles, errors="nan"
        )
    turn, rise = np.degrees(real.deflection), real.state.p / state.p
    axes.plot(turn, rise, color=BLUE, lw=2, label=into.name)
    axes.plot(
        np.degrees(ideal.deflection),
        ideal.state.p / state.p,
        "--",
        color=RED,
        label=perfect.name.partition(":")[2],
    )
    widest = np.nanargmax(turn)
    axes.plot(turn[widest], rise[widest], "D", color=BLUE, ms=5, label=f"detaches at {turn[widest]:.1f}°")
    turned = np.degrees(getattr(run, "deflection", 0.0))
    axes.plot(
        turned,
        run.post_shock.state.p / state.p,
        "o",
        color=INK,
        clip_on=False,
        label="this shock" if turned else "normal shock",
    )
    axes.set(xlabel="deflection, degrees", ylabel="pressure ratio", xlim=(0, None), ylim=(0, None))
    axes.legend(frameon=False, loc="center left")
    return figure


def shock_tube(gas: tg.Gas, scale: Scale, **given: Value) -> Figure:
    """By default, 2 m of cold helium drive a shock of Mach 3."""
    usual: dict[str, Value] = {
        "T": 295.0,
        "p": 1e4,
        "driver": "He",
        "driver_T": 295.0,
        "length": Tube().length,
    }
    usual |= {} if given.keys() & {"mach", "velocity", "driver_p"} else {"mach": 3.0}
    usual |= {} if "throat" in given else {"driver_length": 2.0}
    inputs = usual | given
    return wave_diagram(facility.shock_tube(gas, **inputs), scale, Tube.among(inputs))


def _fan(before: tg.State | flow.Stream, after: flow.Stream) -> flow.Stream | None:
    """From its head to its tail. Behind a throat, the expansion is partly steady, and is not drawn."""
    start = before if isinstance(before, flow.Stream) else flow.Stream(before, 0)
    with quietly():
        if start.state.gas.reacts and not after.state.gas.reacts:
            start = flow.Stream(start.state.frozen(), start.velocity)
        fan = flow.unsteady_expansion(start, np.geomspace(start.state.p, after.state.p, 61), errors="nan")
    return fan if abs(fan.velocity[-1] / after.velocity - 1) < 1e-4 else None


class _Diagram(NamedTuple):
    axes: Axes
    scale: Scale

    def line(
        self, x: ArrayLike, t: ArrayLike, label: str, color: str, style: str = "-", width: float = 1.5
    ) -> None:
        x, t = self.scale("x", np.asarray(x)), 1e3 * np.asarray(t)
        self.axes.plot(x, t, style, color=color, lw=width, label=label, solid_capstyle="butt")

    def fan(self, fan: flow.Stream, times: Array) -> None:
        for i in range(0, len(times), 10):
            x = (fan.velocity[i] - fan.state.a[i]) * times[i]
            self.line([0, x], [0, times[i]], "" if i else "expansion fan", BLUE, width=0.9)

    def test_time(self, run: facility.Conditions, length: float, start: float) -> float:
        """Mark it at the tube's end, and give the time at which it ends."""
        time = getattr(run, "test_time", np.nan)
        if not time > 0:
            return start
        limit = getattr(run, "test_time_limit", "tail")
        label = f"test time, at most {1e3 * time:.3g} ms ({limit})"
        self.line([length, length], [start, start + time], label, "#e8a200", width=8)
        return start + time


def _slugs(run: facility.ShockTubeConditions, travels: Array, diameter: float | None) -> Array:
    """The test gas's length once the shock has gone this far, as the test time has it."""
    inviscid = travels * run.driven.rho / run.incident.state.rho
    if diameter is None or model_of(run.incident.state.gas).lacks("viscosity"):
        return inviscid
    with quietly():
        driven = run.driven.gas.state(T=np.full_like(travels, run.driven.T), p=run.driven.p)
        incident = flow.moving_shock(driven, velocity=run.shock_speed, into=run.incident.state.gas)
        slugs = viscous_slug(driven, incident, travels, np.full_like(travels, diameter))
    return inviscid if np.isnan(slugs).any() else slugs


def _draw_shock_tube(diagram: _Diagram, run: facility.ShockTubeConditions, tube: Tube) -> float:
    length, driver_length, diameter = tube
    u, arrival = run.incident.velocity, length / run.shock_speed
    travels = np.linspace(length / 1000, length, 40)
    slugs = _slugs(run, travels, diameter)
    meeting = arrival + slugs[-1] / (u + run.reflected_speed)
    met = length - run.reflected_speed * (meeting - arrival)
    diagram.line([0, length], [0, arrival], "shock", RED, width=2)
    diagram.line([length, met], [arrival, meeting], "reflected shock", RED, "-.", 2)
    diagram.line([*(travels - slugs), met], [*(travels / run.shock_speed), meeting], "interface", INK, "--")
    top = max(1.4 * meeting, 1.1 * diagram.test_time(run, length, arrival))
    fan = _fan(run.driver, run.expanded_driver) if "driver" in run.stations else None
    if fan is None:
        return top
    if driver_length is None or not isinstance(run.driver, tg.State):
        diagram.fan(fan, np.full(fan.shape, top))
        return top
    times = head_time(run.driver, fan.state, driver_length)
    x, speed = (fan.velocity - fan.state.a) * times, fan.velocity[-1] + fan.state.a[-1]
    end = np.clip(meeting, times[-1], 2 * times[-1])  # the head would meet the interface at twice its time
    diagram.line([*x, x[-1] + speed * (end - times[-1])], [*times, end], "reflected head of the fan", GREEN)
    diagram.fan(fan, times)
    return top


def _draw_expansion_tube(diagram: _Diagram, run: facility.ExpansionTubeConditions, length: float) -> float:
    u, a = run.test_gas.velocity, run.test_gas.state.a
    diagram.line([0, length], [0, length / run.second_shock_speed], "shock", RED, width=2)
    diagram.line([0, length], [0, length / u], "interface", INK, "--")
    diagram.test_time(run, length, length / u)
    top = 1.2 * length / max(u - a, u / 2)
    if fan := _fan(run.incident, run.test_gas):
        diagram.fan(fan, np.full(fan.shape, top))
    return top


def wave_diagram(
    run: facility.ShockTubeConditions | facility.ExpansionTubeConditions,
    scale: Scale,
    tube: Tube,
    size: tuple[float, float] = (7.5, 5.5),
) -> Figure:
    """Each wave until it meets another. An expansion tube's begins at its second diaphragm.

    The lengths must be those that the run was worked with, since the run is what refuses a driver too short.
    """
    if isinstance(run, facility.ShockTubeConditions):
        driver = getattr(run, "driver", None)
        by = (
            f", driven by {driver.gas.name} at {scale.text('T', driver.T)}"
            if isinstance(driver, tg.State)
            else ""
        )
        figure, axes = panels(
            f"{run.driven.gas.name}: a shock at {scale.text('velocity', run.shock_speed)}{by}", size=size
        )
        top, left = _draw_shock_tube(_Diagram(axes, scale), run, tube), -(tube.driver_length or 0)
    else:
        speed = scale.text("velocity", run.second_shock_speed)
        figure, axes = panels(f"{run.driven.gas.name}: a second shock at {speed}", size=size)
        top, left = _draw_expansion_tube(_Diagram(axes, scale), run, tube.length), 0
    axes.set(xlabel=scale.label("x", "distance from the diaphragm"), ylabel="time, ms", ylim=(0, 1e3 * top))
    axes.set_xlim(scale("x", left), scale("x", tube.length))
    figure.legend(frameon=False, loc="outside lower center", ncols=3, fontsize=9)
    return figure
