"""Our predictions beside measurements. No constant of ours is fitted to any of them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._backend import Array, ArrayLike, collected, quietly

from . import tables

_CM_HG = 1333.224  # Pa
_T4_SURVEYED, _T4_CORE, _T4_RAKE_GAP = 0.09, 0.1, 0.141  # m: two radii, and the rake's way past the exit


class Comparison(NamedTuple):
    quantity: str
    case: str
    errors: Array  # ours over the measured, less one

    def summary(self) -> dict[str, Any]:
        ends = {"mean": self.errors.mean(), "least": self.errors.min(), "greatest": self.errors.max()}
        return {"quantity": self.quantity, "case": self.case, "points": len(self.errors)} | {
            key: float(x) for key, x in ends.items()
        }


def _heating(air: tg.Gas) -> Iterator[tuple[str, str, ArrayLike, Array]]:
    data = tables.read("rose-stark-heating")
    stream: flow.Stream = flow.moving_shock(
        air.state(T=296, p=_CM_HG * data["p1_cmHg"]), mach=data["shock_mach"]
    )
    yield (
        "stagnation heating",
        "air (Rose and Stark)",
        flow.stagnation_heating(stream, 0.0066, 300),
        1e7 * data["q_measured_kW_cm2"],
    )
    data, stream = tables.read("cubrc-run14-heating"), flow.Stream(tg.gas("N2").state(T=120.4, p=31.88), 2304)
    yield (
        "laminar wall heating",
        "N2 (CUBRC, run 14)",
        flow.wall_heating(stream, data["x_m"], 295.2),
        1e3 * data["q_measured_kW_m2"],
    )


def t4_nozzle(mach: int) -> flow.Nozzle:
    """The wall of T4's nozzle for Mach 7, which is a Bezier curve, or of that for Mach 8."""
    from scipy.interpolate import BPoly

    data = tables.read("t4-walls")
    points = np.column_stack([data["x_m"], 2 * data["radius_m"]])[data["nozzle_mach"] == mach]
    return flow.Nozzle(*(BPoly(points[:, None], [0, 1])(np.linspace(0, 1, 200)) if mach == 7 else points).T)


def trova_nozzle() -> flow.Nozzle:
    data = tables.read("trova-wall")
    return flow.Nozzle.planar(data["x_m"], 2 * data["half_height_m"])


def _dense_nozzle() -> Iterator[tuple[str, str, ArrayLike, Array]]:
    import tunnelgas_coolprop

    data, reservoir = (
        tables.read("trova-mdm-nozzle"),
        tunnelgas_coolprop.gas("MDM").state(T=542.125, p=904387.9),
    )
    streams = [
        flow.expand(reservoir, area_ratio=A, supersonic=bool(x > 0.09))
        for x, A in zip(data["x_m"], data["area_ratio"], strict=True)
    ]
    yield "exit Mach number", "MDM vapour (TROVA)", streams[-1].mach, data["measured"][-1:]
    yield (
        "pressure on the axis",
        "MDM vapour (TROVA)",
        [stream.state.p for stream in streams[:-1]],
        data["measured"][:-1],
    )
    field = flow.nozzle_flow(reservoir, trova_nozzle())
    last_tap, at_exit = (field.survey(x)[1][0] for x in data["x_m"][-2:])  # on the axis
    yield "exit Mach number, 2-D", "MDM vapour (TROVA)", at_exit.mach, data["measured"][-1:]
    yield "last pressure, 2-D", "MDM vapour (TROVA)", last_tap.state.p, data["measured"][-2:-1]


def _t4_in_two_dimensions(
    supply: tg.State, data: dict[str, Array]
) -> Iterator[tuple[str, str, ArrayLike, Array]]:
    """These are no blind check: they chose the layer's profile of enthalpy and its thickness at the
    throat."""
    fields = [flow.nozzle_flow(supply[i], t4_nozzle(int(shot[-1]))) for i, shot in enumerate(data["shot"])]

    def pitot_ratios(field: flow.NozzleFlow, radii: Array, x: float | None = None) -> Array:
        return np.interp(radii, field.survey(x)[0], field.pitot_pressure(x) / field.reservoir.p)

    means = [pitot_ratios(field, np.linspace(0, _T4_SURVEYED, 50)).mean() for field in fields]
    yield "pitot, 2-D", "air (T4)", means, data["pitot_ratio_measured"]
    rake = tables.read("t4-mach7-rake")
    in_core = rake["radius_m"] < _T4_CORE
    ours = pitot_ratios(fields[0], rake["radius_m"][in_core], fields[0].nozzle.x[-1] + _T4_RAKE_GAP)
    yield "rake, 2-D", "air (T4)", ours, rake["pitot_ratio"][in_core]


def _tubes(air: tg.Gas) -> Iterator[tuple[str, str, ArrayLike, Array]]:
    data = tables.read("shock-tunnel-pitot")
    run = facility.shock_tube(
        air,
        T=300,
        p=data["p1_Pa"],
        velocity=data["Vs_m_s"],
        supply_p=data["supply_Pa"],
        area_ratio=data["area_ratio"],
    )
    yield "pitot, by area ratio", "air (T4)", run.pitot.p / run.supply.p, data["pitot_ratio_measured"]
    ours = [
        facility.tunnel(air, p0=p0, T0=T0, nozzle=t4_nozzle(int(shot[-1]))).pitot.p / p0
        for p0, T0, shot in zip(run.supply.p, run.supply.T, data["shot"], strict=True)
    ]
    yield "pitot, by contour", "air (T4)", ours, data["pitot_ratio_measured"]
    yield from _t4_in_two_dimensions(run.supply, data)
    # The fills, the effective driver and the measured speeds are those of PITOT's example of X2.
    driver = tg.mixture({"He": 0.8, "Ar": 0.2}, basis="mole").state(T=2747, p=23.9e6)
    x2 = facility.expansion_tube(
        air.state(T=298.15, p=3e3), air.state(T=298.15, p=10), driver=driver, throat=1
    )
    yield "both shock speeds", "air (X2)", [x2.shock_speed, x2.second_shock_speed], np.array([4090, 8500])


def _relaxation(air: tg.Gas) -> Iterator[tuple[str, str, ArrayLike, Array]]:
    data = tables.read("vibrational-temperatures")
    is_sharmas = data["case"] == "sharma"
    nozzle = flow.Nozzle.conical(0.0254, np.arctan(0.5), 6)  # whose area ratio is 1 + (x/0.0254 m)^2
    run = flow.relaxing_expansion(tg.gas("N2").state(T=5727, p=10.64e6), nozzle).at(data["x_m"][is_sharmas])
    yield "Tv", "N2 (Sharma)", run.Tv["N2"] / 5727, data["value"][is_sharmas].astype(float)


def _test_times() -> Iterator[tuple[str, str, ArrayLike, Array]]:
    """These are no blind check: the turbulent layer's method was chosen with them in view."""
    data = tables.read("turbulent-tube-times")
    shots = {"T": data["T_K"], "p": data["p_Pa"], "mach": data["shock_mach"], "driver_T": data["T_K"]}
    with collected():  # of the driver's pressure, which is fitted to each shock
        run = facility.shock_tube("N2", **shots, driver="N2", length=9.73, diameter=0.1143)
    yield "test time", "N2 (StanShock)", run.test_time, 1e-3 * data["test_time_ms"]


def _standoffs(air: tg.Gas) -> Iterator[tuple[str, str, ArrayLike, Array]]:
    data = tables.read("sphere-standoff")
    gases = [tg.gas("CO2") if "CO2" in case else air for case in data["case"]]
    shots = zip(gases, data["T_K"], data["p_Pa"], data["V_m_s"], data["R_m"], strict=True)
    ours = [flow.standoff(flow.Stream(gas.state(T=T, p=p), speed), R) for gas, T, p, speed, R in shots]
    yield "standoff, by the rule", "air and CO2 (ranges)", ours, data["standoff_measured"]
    data = tables.read("c2f6-standoff")
    streams = flow.expand(tg.gas("C2F6").state(T=data["T0_K"], p=data["p0_Pa"]), mach=data["mach"])
    layers = flow.blunt_body(streams, flow.Body.sphere(1.0))
    yield "standoff, shock layer", "C2F6 (its report)", layers.standoff, data["standoff_measured"]


def comparisons() -> list[Comparison]:
    air = tg.gas("Air")
    with quietly():  # several of these are cases that the library warns of
        rows = [
            *_heating(air),
            *_dense_nozzle(),
            *_tubes(air),
            *_test_times(),
            *_relaxation(air),
            *_standoffs(air),
        ]
    return [
        Comparison(quantity, case, np.asarray(ours) / measured - 1) for quantity, case, ours, measured in rows
    ]
