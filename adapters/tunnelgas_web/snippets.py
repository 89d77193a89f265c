"""The command and the Python that give the same numbers as the page."""

import shlex
from collections.abc import Mapping
from typing import Any

import numpy as np

from tunnelgas._backend import Array
from tunnelgas_lab import gases, inputs


def command(tab: str, options: Mapping[str, Any], is_sweep: bool) -> str:
    words = ["tunnelgas", "table" if tab == "state" and is_sweep else tab, options["gas"]]
    for name, value in options.items():
        if name != "gas" and (name, value) != ("units", "si"):
            words += ["--" + name.replace("_", "-"), *([] if value is True else [value])]
    return shlex.join(words)


def _gas(text: str, options: Mapping[str, Any]) -> str:
    kind, basis = gases.kind_of(text), options.get("basis")
    if kind == gases.PERFECT:
        gas = gases.read_gas(text, {})
        return f"tg.perfect_gas({gas.state(T=300, p=1).gamma:.15g}, {gas.molar_mass!r})"
    if kind == gases.FILE:
        own = gases.fractions_in(options["composition"], "=:") if "composition" in options else None
        setting = f"\nphase.{'Y' if basis == 'mass' else 'X'} = {own!r}" if own else ""
        phase = f"phase = tct.Solution({text!r}, {options.get('phase', '')!r}){setting}"
        return f"{phase}\ntct.gas(phase, {'equilibrium' in options})"
    if kind or options.get("reacting"):
        fractions = gases.fractions_in(text, "=") if kind else {text: 1.0}
        parts = ", ".join(
            f"{_gas(name, {}) if '::' in name else repr(name)}: {x!r}" for name, x in fractions.items()
        )
        reacting = ", reacting=True" if options.get("reacting") else ""
        return f"tg.mixture({{{parts}}}, {basis or 'mass'!r}{reacting})"
    name = text.removeprefix("TUNNELGAS::")
    return f"{'CP' if '::' in name else 'tg'}.gas({name!r})"


def _array(values: Array, axis: int) -> str:
    if len(values) > 3 and np.allclose(values, np.linspace(values[0], values[-1], len(values)), 1e-13, 0):
        text = f"np.linspace({values[0]:.15g}, {values[-1]:.15g}, {len(values)})"
    else:
        text = f"np.array([{', '.join(f'{x:.15g}' for x in values)}])"
    return text + (f"[:{', None' * axis}]" if axis else "")


def python(
    tab: str, options: Mapping[str, Any], numbers: Mapping[str, Array], fixed: Mapping[str, Any]
) -> str:
    lines, arguments, axis = [], [], 0
    for name in ("gas", *(own for own in inputs.GASES if own in fixed)):
        own = (
            options
            if name == "gas"
            else {
                "basis": options.get("basis"),
                **(gases.burning(options[name]) if name == "driver" and "detonation" in fixed else {}),
            }
        )
        *before, last = _gas(options[name], own).split("\n")
        lines += [*before, f"{name} = {last}"]
    for name, flat in numbers.items():
        values = np.array(list(dict.fromkeys(flat.tolist())))
        arguments.append(f"{name}={_array(values, axis) if len(values) > 1 else f'{values[0]:.15g}'}")
        axis += len(values) > 1
    arguments += [f"{name}={name if name in inputs.GASES else repr(value)}" for name, value in fixed.items()]
    call = "gas.state(" if tab == "state" else f"tg.facility.{tab.replace('-', '_')}(gas, "
    body = "\n".join([*lines, f"run = {call}{', '.join(arguments)})", "print(run)"])
    modules = {"np": "numpy", "tg": "tunnelgas", "tct": "tunnelgas_cantera", "CP": "tunnelgas_coolprop"}
    return (
        "".join(f"import {module} as {short}\n" for short, module in modules.items() if f"{short}." in body)
        + "\n"
        + body
    )
