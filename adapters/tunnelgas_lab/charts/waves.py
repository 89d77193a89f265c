"""A shock's polar, and the waves in a tube."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.integrate import cumulative_trapezoid

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Array, Value, quietly

from ..gases import constant_gamma
from .style import BLUE, GREEN, INK, RED, Scale, panels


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


def shock_tube(
    gas: tg.Gas, scale: Scale, length: float = 6.0, driver_length: float = 2.0, **given: Any
) -> Figure:
    """By default, cold helium drives a shock of Mach 3."""
    if not (0 < length < np.inf and 0 < driver_length < np.inf):
        raise tg.InputError("`length` and `driver_length` must be above 0")
    usual: dict[str, Any] = {"T": 295.0, "p": 1e4, "driver": tg.gas("He"), "driver_T": 295.0}
    usual |= {} if given.keys() & {"mach", "velocity", "driver_p"} else {"mach": 3.0}
    return wave_diagram(facility.shock_tube(gas, **usual | given), scale, length, driver_length)


def _fan(before: Any, after: flow.Stream) -> tuple[Array, Array]:
    """The speeds u - a and u + a, from its head to its tail."""
    start = before if isinstance(before, flow.Stream) else flow.Stream(before, 0)
    with quietly():
        # Behind a throat, the expansion is partly steady, and is not drawn.
        if (
            abs(flow.unsteady_expansion(start, after.state.p, errors="nan").velocity / after.velocity - 1)
            > 1e-4
        ):
            return np.empty(0), np.empty(0)
        fan = flow.unsteady_expansion(start, np.geomspace(start.state.p, after.state.p, 61), errors="nan")
    return fan.velocity - fan.state.a, fan.velocity + fan.state.a


def wave_diagram(
    run: Value,
    scale: Scale,
    length: float,
    driver_length: float,
    size: tuple[float, float] = (7.5, 5.5),
) -> Figure:
    """Each wave until it meets another. An expansion tube's begins at its second diaphragm."""
    pushing: tuple[tg.State | flow.Stream, flow.Stream] | None
    is_expansion = "test_gas" in run.stations
    if is_expansion:
        speed, u, pushing = run.second_shock_speed, run.test_gas.velocity, (run.incident, run.test_gas)
    else:
        speed, u = run.shock_speed, run.incident.velocity
        pushing = (run.driver, run.expanded_driver) if "driver" in run.stations else None
    title = f"{run.driven.gas.name}: a {'second ' if is_expansion else ''}shock at " + scale.text(
        "velocity", speed
    )
    figure, axes = panels(title, size=size)

    def line(x: Any, t: Any, *style: str, **more: Any) -> None:
        axes.plot(scale("x", np.asarray(x)), 1e3 * np.asarray(t), *style, **more)

    arrival = length / speed
    line([0, length], [0, arrival], color=RED, lw=2, label="shock")
    if is_expansion:
        end = length / u
        top = 1.2 * (
            end + np.nan_to_num(length * run.test_gas.state.a / (u * max(u - run.test_gas.state.a, u / 2)))
        )
    else:
        end = (length + run.reflected_speed * arrival) / (u + run.reflected_speed)
        top = 1.4 * end
        line([length, u * end], [arrival, end], color=RED, lw=2, ls="-.", label="reflected shock")
    line([0, u * end], [0, end], "--", color=INK, label="interface")
    backward, forward = _fan(*pushing) if pushing else ((), ())
    if len(backward):
        # The head, once it has met the end wall, crosses the fan: d ln t = d(u - a) / 2a.
        times = np.full(len(backward), top)
        if backward[0] < 0 and not is_expansion:
            times = (
                -driver_length
                / backward[0]
                * np.exp(cumulative_trapezoid(1 / np.subtract(forward, backward), backward, initial=0))
            )
            x, last = backward * times, times[-1]
            meeting = max(min((forward[-1] * last - x[-1]) / (forward[-1] - u), end), last)
            line(
                [*x, x[-1] + forward[-1] * (meeting - last)],
                [*times, meeting],
                color=GREEN,
                label="reflected head of the fan",
            )
        for i in range(0, len(backward), 10):
            line(
                [0, backward[i] * times[i]],
                [0, times[i]],
                color=BLUE,
                lw=0.9,
                label="" if i else "expansion fan",
            )
    left = -driver_length if pushing and not is_expansion else 0
    axes.set(xlabel=scale.label("x", "distance from the diaphragm"), ylabel="time, ms", ylim=(0, 1e3 * top))
    axes.set_xlim(scale("x", left), scale("x", length))
    figure.legend(frameon=False, loc="outside lower center", ncols=3, fontsize=9)
    return figure
