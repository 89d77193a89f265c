"""The command and the Python that give the same numbers as the page."""

import os
import re
from collections.abc import Mapping, Sequence

import numpy as np

from tunnelgas._backend import Array
from tunnelgas_lab import gases, inputs, units
from tunnelgas_lab.planning import Plan
from tunnelgas_lab.reading import Options

from .contours import file_name

# What sh, cmd and PowerShell all take as it is: with no quotes, and between double quotes.
_BARE = re.compile(r"[A-Za-z0-9][\w.:]*", re.ASCII)
_QUOTABLE = re.compile(r"[\w .,:;=+*/^~()\[\]'°·\u2212-]*")
_MODULES = {
    "np.": "numpy as np",
    "tg.": "tunnelgas as tg",
    "tct.": "tunnelgas_cantera as tct",
    "CP.": "tunnelgas_coolprop as CP",
    "tunnelgas_lab.": "tunnelgas_lab",
}


def _shell_word(text: str | bytes) -> str:
    """With no percent sign, which cmd expands, and no backslash, which sh may."""
    if isinstance(text, bytes):
        return file_name(text)
    if gases.is_file(text):
        return text.replace(os.sep, "/")
    text = re.sub(rf"({units.NUMBER})\s*%", lambda match: f"{float(match[1]) / 100:.15g}", text)
    return " ".join(text.split())


def command(name: str, options: Options) -> str | None:
    """One line for sh, cmd and PowerShell alike; or None if they would not read it alike."""
    words = ["tunnelgas", name]
    for option, value in {"gas": options["gas"], **options}.items():
        flag = option.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif (option, value) != ("units", "si"):
            word = _shell_word(value)
            if not _QUOTABLE.fullmatch(word):
                return None
            words += [] if option == "gas" else [f"--{flag}"]
            words.append(word if _BARE.fullmatch(word) else f'"{word}"')
    return " ".join(words)


def _named_gas(text: str) -> str:
    name = text.strip().removeprefix("TUNNELGAS::")
    return f"{'CP' if '::' in name else 'tg'}.gas({name!r})"


def gas_lines(variable: str, text: str, options: Options) -> list[str]:
    kind, basis = gases.kind_of(text), options.get("basis")
    if kind == gases.PERFECT:
        gas = gases.read_gas(text, options)
        return [f"{variable} = tg.perfect_gas({gas.state(T=300, p=1).gamma:.15g}, {gas.molar_mass!r})"]
    if kind == gases.FILE:
        lines = [f"phase = tct.Solution({text!r}, {options.get('phase') or ''!r})"]
        if composition := options.get("composition"):
            lines.append(
                f"phase.{'Y' if basis == 'mass' else 'X'} = {gases.fractions_in(composition, '=:')!r}"
            )
        return [*lines, f"{variable} = tct.gas(phase, equilibrium={bool(options.get('equilibrium'))})"]
    if not (kind or options.get("reacting")):
        return [f"{variable} = {_named_gas(text)}"]
    fractions, basis = gases.parts_of(text, basis)
    parts = (f"{_named_gas(name) if '::' in name else repr(name)}: {x!r}" for name, x in fractions.items())
    reacting = ", reacting=True" if options.get("reacting") else ""
    return [f"{variable} = tg.mixture({{{', '.join(parts)}}}, basis={basis!r}{reacting})"]


def contour_line(options: Options) -> str:
    settings = "".join(f", {name}={options[name]!r}" for name in inputs.OF_CONTOURS if name in options)
    return f"nozzle = tunnelgas_lab.read_nozzle({file_name(options['nozzle'])!r}{settings})"


def _array(values: Array, axis: int) -> str:
    """Each input of a sweep has an axis of its own, so that they broadcast to every combination."""
    if len(values) > 3 and np.allclose(values, np.linspace(values[0], values[-1], len(values)), 1e-13, 0):
        text = f"np.linspace({values[0]:.15g}, {values[-1]:.15g}, {len(values)})"
    else:
        text = f"np.array([{', '.join(f'{x:.15g}' for x in values)}])"
    return text + (f"[:{', None' * axis}]" if axis else "")


def _inputs(axes: Mapping[str, Array]) -> tuple[list[str], list[str], list[str]]:
    """The names of the swept inputs, the lines that set them, and every input as an argument."""
    swept = [name for name, values in axes.items() if len(values) > 1]
    lines = [f"{name} = {_array(axes[name], axis)}" for axis, name in enumerate(swept)]
    arguments = [f"{name}={name}" if name in swept else f"{name}={x[0]:.15g}" for name, x in axes.items()]
    return swept, lines, arguments


def _printing_rows(swept: Sequence[str], shown: str, values: str) -> list[str]:
    return [
        f"print({' '.join((*swept, shown))!r})",
        f"for row in np.broadcast({', '.join(swept)}, {values}):",
        "    print(*row)",
    ]


def program(lines: Sequence[str]) -> str:
    body = "\n".join(lines)
    used = (module for prefix, module in _MODULES.items() if re.search(rf"\b{re.escape(prefix)}", body))
    return "".join(f"import {module}\n" for module in used) + "\n" + body


def of_state(options: Options, axes: Mapping[str, Array], names: Sequence[str], shown: str) -> str:
    """It prints a single state's properties of these `names`, or a sweep's column `shown`."""
    swept, settings, arguments = _inputs(axes)
    lines = [*gas_lines("gas", options["gas"], options), *settings]
    if swept:
        lines.append(f"state = gas.state({', '.join(arguments)}, errors='nan')")
        values = f"state.mole_fractions[{shown[2:]!r}]" if shown.startswith("x_") else f"state.{shown}"
        return program(lines + _printing_rows(swept, shown, values))
    lines += [
        f"state = gas.state({', '.join(arguments)})",
        f"for name in {' '.join(names)!r}.split():",
        "    print(name, getattr(state, name))",
        "for species, fraction in state.mole_fractions.items():",
        "    print('x_' + species, fraction)",
    ]
    return program(lines)


def of_machine(plan: Plan, options: Options, axes: Mapping[str, Array], shown: str) -> str:
    """It prints every column of a single condition, or a sweep's column `shown`."""
    swept, settings, arguments = _inputs(axes)
    lines = gas_lines("gas", options["gas"], gases.for_main(options["gas"], options))
    for name, value in plan.fixed.items():
        if name in inputs.GASES:
            lines += gas_lines(name, options[name], gases.for_other(name, options))
        elif name == "nozzle":
            lines.append(contour_line(options))
        arguments.append(f"{name}={name if name in (*inputs.GASES, 'nozzle') else repr(value)}")
    lines += [*settings, f"run = tg.facility.{plan.function.__name__}(gas, {', '.join(arguments)})"]
    if not swept:
        return program([*lines, "for name, values in run.to_dict().items():", "    print(name, *values)"])
    lines.append(f"values = run.to_dict()[{shown!r}].reshape(run.shape)")
    return program(lines + _printing_rows(swept, shown, "values"))
