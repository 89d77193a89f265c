"""The time of one condition of each machine, once compiled: `python benchmarks/single_calls.py`.

Run with an earlier release on the path, it times the calls that release has.
"""

import contextlib
import os
import timeit
import warnings

import tunnelgas as tg
from tunnelgas import facility, flow

os.environ["TUNNELGAS_COMPILE"] = "always"
AIR, N2, CF4, C2F6 = map(tg.gas, ("Air:real", "N2", "CF4:real", "C2F6:real"))
HELIUM, TANK = tg.gas("He").state(T=295, p=1e7), N2.state(T=300, p=2e7)
FLIGHT, INLET = flow.Stream(tg.atmosphere(50e3), 5000), flow.Stream(TANK, mach=0.2)
HEAVY, RUN = (
    flow.expand(tg.gas("R134a").state(T=300, p=1e5), mach=0.8),
    flow.expand(C2F6.state(T=589, p=15e6), mach=6),
)
TUBE = {"length": 10, "driver_length": 3, "diameter": 0.076, "throat_diameter": 0.025}
CONE = {"finite_rate": True, "throat_diameter": 0.025, "half_angle": 0.122}
CALLS = {
    "`tunnel`, CF4": lambda: facility.tunnel(CF4, p0=17e6, T0=811, mach=6),
    "`tunnel`, air from 700 K": lambda: facility.tunnel(AIR, p0=3e6, T0=700, mach=6),
    "`tunnel` at finite rates": lambda: facility.tunnel(AIR, p0=2e7, T0=3000, mach=6, **CONE),
    "the same for 20 reservoirs at once": lambda: facility.tunnel(
        AIR, p0=2e7, T0=list(range(2000, 8000, 300)), mach=6, **CONE
    ),
    "the same for one, by `unit_reynolds`": lambda: facility.tunnel(
        AIR, unit_reynolds=3e6, T0=3000, mach=6, **CONE
    ),
    "`tunnel` by `dynamic_pressure`": lambda: facility.tunnel(
        HEAVY.state.gas, T0=300, mach=0.8, dynamic_pressure=1e4
    ),
    "`match_entry` at a p0": lambda: facility.match_entry(CF4, FLIGHT, mach=6, p0=1e7),
    "`match_entry` at a Reynolds number": lambda: facility.match_entry(
        CF4, FLIGHT, mach=6, unit_reynolds=3e5
    ),
    "`entry_speeds`, four of them": lambda: facility.entry_speeds(RUN, tg.atmosphere(60e3)),
    "`equivalent_in_air`": lambda: flow.equivalent_in_air(HEAVY),
    "`shock_tube` with its test time": lambda: facility.shock_tube(AIR, T=295, p=1e3, driver=HELIUM, **TUBE),
    "`tailored`": lambda: facility.tailored(AIR, HELIUM, T=295),
    "`blowdown`": lambda: facility.blowdown(TANK, volume=10, throat_diameter=0.05, until=5e6),
    "`ludwieg`": lambda: facility.ludwieg(TANK, length=20, diameter=0.2, throat_diameter=0.08, mach=3),
    "`back_pressure`": lambda: flow.back_pressure(TANK, 3, 1e6),
    "`fanno`": lambda: flow.fanno(INLET, 8),
    "`rayleigh`": lambda: flow.rayleigh(INLET, 1e5),
}


def main() -> None:
    warnings.simplefilter("ignore")
    print("| one condition | ms |\n|---|--:|")
    for name, call in CALLS.items():
        with contextlib.suppress(AttributeError, TypeError):
            call()
            print(f"| {name} | {1e3 * min(timeit.repeat(call, number=3, repeat=7)) / 3:.2g} |", flush=True)


if __name__ == "__main__":
    main()
