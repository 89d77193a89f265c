"""The checks against the reports, which `tunnelgas validate` and the tests both run.

The tables run past the ranges that their own reports advise, so they are computed quietly.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Value, constants, quietly
from tunnelgas.reports import cf4
from tunnelgas_lab import tables

_POLYNOMIAL = "CF4:polynomial"  # the model with which the report made Tables I, II and IV
_DILUTE = 1e-3  # Pa
_LAST_DIGIT = 0.5  # what rounding alone leaves


class Result(NamedTuple):
    check: str
    model: str
    worst: float
    tolerance: float
    measure: str

    @property
    def passed(self) -> bool:
        return self.worst <= self.tolerance  # false for NaN


def _to_digits(check: str, model: str, computed: Value, printed: Value, decimals: int) -> Result:
    worst = float(np.max(np.abs(computed - printed))) * 10**decimals
    return Result(check, model, worst, _LAST_DIGIT, "last digits")


def _relative(check: str, model: str, computed: Value, expected: Value, tolerance: float) -> Result:
    return Result(check, model, float(np.max(np.abs(computed / expected - 1))), tolerance, "relative")


def _at_one_atmosphere(model: str, T: Value) -> tg.State:
    return tg.gas(model).state(T=T, p=constants.ATMOSPHERE)


def cf4_transport_tables() -> list[Result]:
    results = []
    for label, name, column, scale, attribute in (
        ("I", "cf4-table1-viscosity", "eq35_1e-5_Pa_s", 1e5, "mu"),
        ("II", "cf4-table2-conductivity", "eq47_1e-2_W_mK", 1e2, "k"),
    ):
        table = tables.read(name)
        with quietly():
            computed = scale * getattr(_at_one_atmosphere(_POLYNOMIAL, table["T_K"]), attribute)
        difference = 100 * (table["measured" + column[4:]] / computed - 1)
        results += [
            _to_digits(f"CF4 Table {label}, {attribute}", _POLYNOMIAL, computed, table[column], 3),
            _to_digits(
                f"CF4 Table {label}, difference", _POLYNOMIAL, difference, table["difference_percent"], 2
            ),
        ]
    return results


def cf4_methods_table() -> list[Result]:
    table = tables.read("cf4-table3-thermo-methods")
    T = table["T_K"]
    columns = {}
    with quietly():
        for model, (cp, h, s) in {
            "CF4:ideal": (3, 4, 5),
            _POLYNOMIAL: (7, 10, 12),
            "CF4:power-law": (21, 20, 22),
        }.items():
            state = _at_one_atmosphere(model, T)
            columns[f"cp_R_eq{cp}"] = model, state.cp / cf4.R, 2
            columns[f"h_RT_eq{h}"] = model, state.h / (cf4.R * T), 3
            columns[f"s_R_eq{s}"] = model, state.s / cf4.R, 2
        enthalpy = _at_one_atmosphere("CF4:ideal", T).h
        columns["T_eq17_K"] = "CF4:ideal", cf4.temperature_from_enthalpy(enthalpy), 1
        columns["T_eq19_K"] = "CF4:ideal", cf4.temperature_from_enthalpy_power_law(enthalpy), 1
    return [
        _to_digits(f"CF4 Table III, {name}", model, x, table[name], n)
        for name, (model, x, n) in columns.items()
    ]


def cf4_properties_table() -> list[Result]:
    table = tables.read("cf4-table4-properties")
    with quietly():
        state = _at_one_atmosphere(_POLYNOMIAL, table["T_K"])
    columns = {
        "cp_R": (state.cp / cf4.R, 2),
        "h_RT": (state.h / (cf4.R * state.T), 3),
        "s_R": (state.s / cf4.R, 2),
        "gamma": (state.gamma, 3),
        "a_m_s": (state.a, 1),
        "mu_1e-5_Pa_s": (state.mu * 1e5, 3),
        "k_1e-2_W_mK": (state.k * 1e2, 3),
        "Pr": (state.Pr, 3),
    }
    return [
        _to_digits(f"CF4 Table IV, {name}", _POLYNOMIAL, x, table[name], n)
        for name, (x, n) in columns.items()
    ]


def check_states() -> list[Result]:
    results = []
    for name, given in (("C2F6", "p_Pa"), ("CO2", "rho_kg_m3")):
        table = tables.read(f"{name.lower()}-check-states")
        gas = tg.gas(f"{name}:report")
        with quietly():
            state = gas.state(T=table.pop("T_K"), **{given.split("_")[0]: table.pop(given)})
        for heading, expected in table.items():
            symbol, _, species = heading.partition("_")
            if symbol == "x":
                computed, symbol = state.mole_fractions[species.replace("electron", "e-")], heading
            else:
                computed = getattr(state, symbol)
            tolerance = 1e-5 if symbol in ("cp", "a") else 1e-6
            results.append(
                _relative(f"{name} check states, {symbol}", gas.name, computed, expected, tolerance)
            )
    return results


def janaf_heat_capacities() -> list[Result]:
    table = tables.read("janaf-cp")
    rows = table["T_K"] >= 200
    results = []
    for name in ("CF4", "C2F6", "R12"):
        gas = tg.gas(name)
        with quietly():
            cp = gas.state(T=table["T_K"][rows], p=_DILUTE).cp * gas.molar_mass
        results.append(
            _relative(f"{gas.name} cp, JANAF 200-1100 K", gas.name, cp, table[f"{name}_J_molK"][rows], 0.005)
        )
    return results


def cantera_cross_check() -> list[Result]:
    from tunnelgas_cantera import cross_check
    from tunnelgas_cantera._files import ENTRY_PHASES

    return [
        Result(
            f"{gas.removesuffix(':report')} against Cantera, {name}",
            tg.gas(gas).name,
            difference.worst,
            difference.tolerance,
            "relative",
        )
        for gas in ("CO2:report", *ENTRY_PHASES.values())
        for name, difference in cross_check(gas=gas).items()
    ]


GROUPS: tuple[Callable[[], list[Result]], ...] = (
    cf4_transport_tables,
    cf4_methods_table,
    cf4_properties_table,
    check_states,
    janaf_heat_capacities,
    cantera_cross_check,
)
