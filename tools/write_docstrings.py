"""Refresh the docstrings that come from the declarations: `python tools/write_docstrings.py`.

These are the Parameters of each machine and of `tunnelgas_lab`. An input that a machine's signature lacks is
added to it too. Both stand in the source, and are not made at import, so that editors can show them.
"""

import ast
import inspect
import re
import subprocess
import sys
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

import tunnelgas_lab
from tunnelgas import facility
from tunnelgas._base.machines import COMMANDS, Machine, Needs, OneOf, in_backticks
from tunnelgas._base.quantities import OPTIONS, QUANTITIES, sentence
from tunnelgas_lab import inputs

WIDTH = 106
ERRORS = (
    'errors : {"raise", "nan"}, optional',
    "What a condition with no solution does. By default a single one raises, and in an array it is NaN, with "
    "a warning and its reason in `status`.",
)
_TYPES = {
    "gas": "str, Gas or State",
    "python": "str or Gas",
    "contour": "flow.Nozzle",
    "switch": "bool",
    "text": "str",
}
_HINTS = {"gas": "str | Gas | State", "python": "str | Gas", "contour": "flow.Nozzle", "switch": "bool"}
_TYPED_TYPES = _TYPES | {"gas": "str or Gas", "contour": "str, Path or flow.Nozzle", "list": "list or dict"}


def sections(docstring: str) -> dict[str, str]:
    """By heading; the opening text is under ""."""
    opening, *rest = re.split(r"^(\w[\w ]*)\n-{3,}(?:\n|\Z)", inspect.cleandoc(docstring), flags=re.MULTILINE)
    return {"": opening.strip()} | {
        name: text.strip("\n") for name, text in zip(rest[::2], rest[1::2], strict=True)
    }


def entries(section: str) -> list[tuple[str, str]]:
    """The heading and the text of each entry."""
    found = re.findall(r"^(\S.*)((?:\n(?: {4}.*|$))*)", section, re.MULTILINE)
    return [(heading, " ".join(text.split())) for heading, text in found]


def joined(parts: dict[str, str]) -> str:
    return "\n\n".join(f"{name}\n{'-' * len(name)}\n{text}" if name else text for name, text in parts.items())


def written(items: list[tuple[str, str]]) -> str:
    indented = {
        "width": WIDTH,
        "initial_indent": "    ",
        "subsequent_indent": "    ",
        "break_on_hyphens": False,
    }
    return "\n".join(f"{heading}\n{textwrap.fill(text, **indented)}" for heading, text in items)


def _parameter(machine: Machine, parameter: inspect.Parameter, takes_text: bool) -> tuple[str, str]:
    name, default = parameter.name, parameter.default
    if name in QUANTITIES:
        kind = "float, array_like or str" if takes_text else "float or array_like"
        text = sentence(machine.meaning(name), QUANTITIES[name].si)
    else:
        choices = ", ".join(f'"{choice}"' for choice in machine.choices_of(name))
        kind = f"{{{choices}}}" if choices else (_TYPED_TYPES if takes_text else _TYPES)[OPTIONS[name].kind]
        kind = "str or Gas" if kind == _TYPES["gas"] and "State" not in str(parameter.annotation) else kind
        kind = f"Stream, {kind}" if "Stream" in str(parameter.annotation) else kind
        text = sentence(machine.meaning(name))
    for rule in machine.rules:
        if isinstance(rule, Needs) and name in rule.names and name not in (machine.first, *rule.others):
            need = f" It goes with {rule.words or in_backticks(rule.others, ' or ')}."
            text += need * (need not in text)
    is_required = any(
        isinstance(rule, OneOf) and rule.names == (name,) and not rule.unless for rule in machine.rules
    )
    if default is not parameter.empty and not is_required:
        kind += ", optional" if default is None else f", default {default!r}".replace("'", '"')
    return f"{name} : {kind}", text


def parameters_of(function: Callable[..., object], machine: Machine) -> str:
    """One that is not declared keeps the entry that it has."""
    by_hand = {
        heading.split()[0]: (heading, text)
        for heading, text in entries(sections(function.__doc__)["Parameters"])
    }
    takes_text, declared = function.__module__.startswith("tunnelgas_lab"), (machine.first, *machine.inputs)
    return written(
        [
            _parameter(machine, parameter, takes_text)
            if name in declared
            else ERRORS
            if name == "errors"
            else by_hand[name]
            for name, parameter in inspect.signature(function).parameters.items()
        ]
    )


def fresh_docstrings() -> Iterator[tuple[object, str]]:
    """Each function, with the docstring that it should have."""
    functions = [(getattr(facility, machine.name), machine) for machine in COMMANDS]
    functions += [
        (getattr(tunnelgas_lab, tool.name), tool) for tool in (inputs.REDUCE, inputs.CHART, inputs.EXPORT)
    ]
    for function, machine in functions:
        yield function, joined(sections(function.__doc__) | {"Parameters": parameters_of(function, machine)})


def replace_docstring(path: Path, name: str, docstring: str) -> None:
    source = path.read_text(encoding="utf-8")
    definitions = (node for node in ast.walk(ast.parse(source)) if getattr(node, "name", "") == name)
    old = next(node for node in definitions if hasattr(node, "body")).body[0]
    literal = '"""' + docstring.replace("\\", "\\\\") + '\n"""'
    lines = source.split("\n")
    lines[old.lineno - 1 : old.end_lineno] = textwrap.indent(literal, " " * old.col_offset).split("\n")
    path.write_text("\n".join(lines), encoding="utf-8")


def _declared(machine: Machine, name: str) -> str:
    """An input, as a line of a signature."""
    if name in QUANTITIES:
        return f"    {name}: ArrayLike | None = None,"
    if choices := ", ".join(f'"{choice}"' for choice in machine.choices_of(name)):
        return f"    {name}: Literal[{choices}] | None = None,"
    option = OPTIONS[name]
    if option.kind == "switch" and not option.chosen:
        return f"    {name}: bool = False,"
    return f"    {name}: {_HINTS[option.kind]} | None = None,"


def complete_signature(machine: Machine) -> bool:
    """Add the inputs that it lacks, ahead of `errors`, and say whether there were any."""
    function = getattr(facility, machine.name)
    lacking = [name for name in machine.inputs if name not in inspect.signature(function).parameters]
    path = Path(function.__code__.co_filename)
    above, start, rest = path.read_text(encoding="utf-8").partition(f"\ndef {machine.name}(")
    lines = "".join(_declared(machine, name) + "\n" for name in lacking)
    path.write_text(above + start + rest.replace("    errors:", f"{lines}    errors:", 1), encoding="utf-8")
    return bool(lacking)


if __name__ == "__main__":
    if [machine for machine in COMMANDS if complete_signature(machine)]:
        sys.exit(subprocess.call([sys.executable, __file__]))  # which imports the new signatures
    for thing, docstring in list(fresh_docstrings()):
        replace_docstring(Path(thing.__code__.co_filename), thing.__name__, docstring)
