"""No option is dropped in silence, and an error says which argument is at fault."""

import inspect
import pickle
import typing
import warnings

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas._base.machines import COMMANDS
from tunnelgas._base.quantities import QUANTITIES, WORDS

AIR, N2, HELIUM, CF4 = (tg.gas(name) for name in ("Air:real", "N2", "He", "CF4:real"))
BURNING = tg.mixture({"CO": 0.6, "O2": 0.4}, basis="mole", reacting=True)
NOZZLE = flow.Nozzle([-0.03, 0, 0.1], [0.05, 0.02, 0.04])
# A value for every input
VALUES = {
    **dict.fromkeys(
        ("T", "driver_T", "accelerator_T", "secondary_T", "wall_T", "nozzle_wall_T", "flight_T"), 310
    ),
    **{"p": 9e3, "rho": 0.1, "h": 1e5, "s": 7e3, "u": 1e5, "p0": 4e6, "T0": 3300, "h0": 3e6, "pitot": 3e5},
    **{"mach": 4.2, "nozzle_mach": 2.2, "area_ratio": 3.5, "velocity": 2600, "altitude": 31e3},
    **{"unit_reynolds": 1e6, "dynamic_pressure": 1e5, "throat_diameter": 0.03, "half_angle": 0.2},
    **{"rate_factor": 5, "relaxation_time": 1e-6, "vibration": "equilibrium", "nozzle": NOZZLE},
    **{"cone": 0.2, "deflection": 0.1, "angle": 0.7, "nose_radius": 0.3, "wall_x": 0.5},
    **{
        "driver": N2.state(T=3000, p=3e7),
        "driver_p": 2e7,
        "throat": 0.8,
        "compression_ratio": 2,
        "burst_p": 3e7,
    },
    **{
        "detonation": "forward",
        "supply_p": 1e6,
        "reflected_T": 3000,
        "reflected_p": 1e6,
        "into": AIR.state(T=300, p=1e5).frozen().gas,
    },
    **{
        "accelerator": HELIUM,
        "accelerator_p": 30,
        "second_velocity": 5000,
        "secondary": HELIUM.state(T=300, p=1e5),
    },
    **{"secondary_p": 2e5, "secondary_velocity": 3000, "length": 5, "driver_length": 0.5, "diameter": 0.1},
    **{
        "flight": tg.gas("Mars").state(T=200, p=20),
        "flight_p": 30,
        "volume": 3,
        "until": 4.5e6,
        "process": "isothermal",
    },
    **{"friction": 0.1, "heat": 1e4},
}
RESERVOIR, FILL = {"gas": AIR, "p0": 5e6, "T0": 4000}, {"driven": AIR, "T": 300, "p": 1e4}
DRIVER, NOSE = (
    {"driver": HELIUM, "driver_T": 900, "driver_p": 1e7},
    {"nose_radius": 0.1, "wall_T": 400, "wall_x": 0.2},
)
ACCELERATOR = {"accelerator": AIR, "accelerator_T": 300, "accelerator_p": 20}
BASES = {
    "tunnel": [
        {**RESERVOIR, "mach": 3, **NOSE},
        {**RESERVOIR, "gas": CF4, "T0": 700, "area_ratio": 3, **NOSE},
        {**RESERVOIR, "area_ratio": 3, "subsonic": True},
        {**RESERVOIR, "nozzle": NOZZLE, "finite_rate": False},
        {**RESERVOIR, "nozzle": NOZZLE, "frozen": True},
        {"gas": AIR, "altitude": 3e4, "mach": 7},
    ],
    "shock": [
        {"gas": AIR, "T": 250, "p": 100, "velocity": 4e3, **more}
        for more in ({"frozen": True}, {"deflection": 0.2, **NOSE})
    ],
    "shock_tube": [
        {**FILL, "velocity": 2500},
        {**FILL, **DRIVER, "area_ratio": 3, "length": 6, **NOSE},
        {**FILL, "mach": 4, "driver": HELIUM, "driver_T": 900},
        {"driven": AIR, "T": 300, "reflected_T": 4000, "reflected_p": 2e6},
        {"driven": N2, "T": 300, **DRIVER, "tailored": True},
    ],
    "expansion_tube": [{**FILL, **ACCELERATOR, **more} for more in ({"velocity": 3500}, {**DRIVER, **NOSE})],
    "detonation": [{"driven": BURNING, "T": 300, "p": 1e5}],
    "match_entry": [{"gas": CF4, "altitude": 5e4, "velocity": 5000, "mach": 6, "p0": 1e7}],
    "blowdown": [{"state": N2, "T": 300, "p": 2e7, "volume": 1, "throat_diameter": 0.02, "until": 5e6}],
    "ludwieg": [
        {"state": N2, "T": 500, "p": 1e6, "length": 9, "diameter": 0.2, "throat_diameter": 0.05, "mach": 3}
    ],
    "duct": [{"gas": N2, "T": 300, "p": 1e5, "mach": 0.3, "friction": 1}],
    "back_pressure": [{**RESERVOIR, "area_ratio": 3, "p": 3e6}],
}


def outcome(function, inputs):
    """The numbers, and what was said of them."""
    with warnings.catch_warnings(action="ignore"):
        run = function(**inputs)
    table = run.to_dict()
    assert repr(run).endswith(run.status)
    for column, (_, name) in run.columns.items():
        assert name in (QUANTITIES if table[column].dtype == float else WORDS) or name.startswith(
            ("Tv_", "x_")
        )
    assert set(run._values) - {name for name in run._values if name.startswith("Tv_")} <= set(
        typing.get_type_hints(type(run))
    )
    return {
        name: str(np.round(np.log(np.abs(x) + 1e-30), 7) if x.dtype == float else x)
        for name, x in table.items()
    }


@pytest.mark.parametrize("machine", COMMANDS, ids=lambda machine: machine.name)
def test_every_option_changes_the_result_or_is_refused(machine):
    function = getattr(facility, machine.name)
    for base in BASES[machine.name]:
        before = outcome(function, base)
        for name in machine.inputs:
            value = (
                machine.choices_of(name)[-1] if name == "interface" else VALUES.get(name, not base.get(name))
            )
            try:
                after = outcome(function, base | {name: value})
            except tg.InputError:
                continue
            shown = before.get("turbulent", "") if name == "turbulent" else before.get("nozzle_size", "")
            is_as_chosen = name in ("turbulent", "finite_rate") and ("True" in shown or "assumed" in shown)
            assert after != before or value is base.get(name) or is_as_chosen, (name, base)


@pytest.mark.parametrize(
    ("machine", "inputs", "name", "why"),
    [
        (
            "tunnel",
            {**RESERVOIR, "nozzle": NOZZLE, "finite_rate": False, "rate_factor": 5},
            "rate_factor",
            "finite_rate",
        ),
        ("tunnel", {"gas": AIR, "altitude": 3e4, "mach": 3, "half_angle": 0.1}, "half_angle", "finite_rate"),
        ("tunnel", {"gas": AIR, "p0": 1e6, "h0": 3e5, "T0": "coldest", "mach": 3}, "h0", "`T0`"),
        (
            "tunnel",
            {"gas": "He", "p0": 1e6, "T0": 300, "mach": 3, "frozen": True},
            "frozen",
            "does not react",
        ),
        ("tunnel", {"gas": N2.state(T=300, p=1e5), "p0": 1e6, "T0": 300, "mach": 3}, "gas", "State"),
        (
            "shock",
            {"gas": AIR, "T": 250, "p": 100, "mach": 9, "frozen": True, "into": AIR},
            "into",
            "`frozen`",
        ),
        ("shock_tube", {**FILL, "mach": 3, "finite_rate": False}, "finite_rate", "no nozzle"),
    ],
)
def test_an_option_that_has_no_effect_is_refused_with_what_it_needs(machine, inputs, name, why):
    with pytest.raises(tg.InputError, match=why) as caught:
        getattr(facility, machine)(**inputs)
    assert caught.value.argument == name


@pytest.mark.parametrize("machine", COMMANDS, ids=lambda machine: machine.name)
def test_nan_is_blamed_on_its_own_argument(machine):
    function, base = getattr(facility, machine.name), BASES[machine.name][0]
    for name in base.keys() & QUANTITIES.keys():
        with pytest.raises(tg.InputError) as caught:
            function(**base | {name: np.nan})
        assert caught.value.argument == name
    assert all(p.kind is not p.VAR_KEYWORD for p in inspect.signature(function).parameters.values())


@pytest.mark.parametrize(
    ("call", "argument", "value", "limit"),
    [
        (lambda: facility.tunnel(CF4, p0=17e6, T0=6, mach=6), "T0", 6, None),
        (lambda: facility.tunnel(N2, p0=1e6, T0=500, pitot=2e6), "pitot", 2e6, 1e6),
        (lambda: facility.tunnel(N2, p0=1e6, T0=[500, -3], mach=2, errors="raise"), "T0", -3, 0),
        (
            lambda: facility.tunnel(tg.perfect_gas(1.4, 0.029), p0=1e6, T0=500, mach=2, cone=1),
            "cone",
            1,
            0.7102,
        ),
        (
            lambda: facility.shock_tube(N2, T=300, p=1e5, driver=N2, driver_T=300, driver_p=1e4),
            "driver_p",
            1e4,
            1e5,
        ),
        (lambda: facility.shock_tube(N2, T=300, p=1e5, mach=2, nozzle_mach=900), "nozzle_mach", 900, None),
        (lambda: facility.shock(N2, T=300, p=1e5, mach=0.5), "mach", 0.5, 1),
        (lambda: flow.expand(N2.state(T=300, p=1e5), area_ratio=0.5), "area_ratio", 0.5, 1),
        (lambda: N2.state(T=300, p=-1), "p", -1, 0),
    ],
)
def test_an_error_carries_its_argument_value_and_limit(call, argument, value, limit):
    with pytest.raises(tg.InputError) as caught:
        call()
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.argument == argument
    assert_close((error.value, error.limit), (value, error.limit if limit is None else limit), 1e-3)


def test_a_condition_keeps_all_its_warnings():
    with pytest.warns(tg.RangeWarning) as caught:
        run = facility.shock("Titan", T=150, p=10, velocity=6e3, nose_radius=0.05, wall_T=300, wall_x=1e-3)
    for words in (str(caught[0].message), run.status):
        assert "little time to react" in words and words.count("; ") >= 1


def test_h0_counts_from_room_temperature_in_every_machine():
    gas = tg.perfect_gas(1.4, 0.029)
    tube, cp = facility.shock_tube(gas, T=200, p=1e4, mach=3, nozzle_mach=5), 3.5 * gas.R
    assert_close(
        (tube.reflected.h - tube.driven.h, tube.h0),
        (cp * (tube.reflected.T - 200), cp * (tube.reflected.T - 298.15)),
        1e-9,
    )
    again = facility.tunnel(gas, p0=tube.reflected.p, h0=tube.h0, mach=5)
    assert_close((again.free_stream.velocity, again.h0), (tube.free_stream.velocity, tube.h0), 1e-9)
    assert_close(facility.shock(gas, T=298.15, p=1e4, velocity=1000).h0, 5e5, 1e-9)


@out_of_range
def test_a_frozen_expansion_tube_keeps_the_shocked_gass_composition():
    frozen, free = (
        facility.expansion_tube(**FILL, **ACCELERATOR, velocity=4500, frozen=x) for x in (True, False)
    )
    atoms = frozen.incident.state.mole_fractions["O"]
    assert_close(frozen.test_gas.state.mole_fractions["O"], atoms, 1e-9)
    assert free.test_gas.state.mole_fractions["O"] < 0.7 * atoms
