"""A facility's fixed inputs, in a small YAML file."""

import difflib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from tunnelgas import InputError

from . import gases, inputs

FORMAT = "1"
_MOST_BYTES = 100_000
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_LISTS = ("uncertainty", "using", "column_unit")


def _text(node: yaml.Node, key: str) -> str:
    """As it was written: YAML's own types would make a truth of NO, and a time of 4:6:1."""
    if not isinstance(node, yaml.ScalarNode) or not node.value.strip():
        raise InputError(f"line {node.start_mark.line + 1}: {key} needs a value, or a plain list of values")
    return node.value


def _value(key: str, node: yaml.Node, folder: Path) -> Any:
    if isinstance(node, yaml.MappingNode) and key in _LISTS:
        return [f"{_text(name, key)}={_text(own, key)}" for name, own in node.value]
    texts = [_text(own, key) for own in (node.value if isinstance(node, yaml.SequenceNode) else [node])]
    if key in _LISTS:
        return texts
    text, choices = (
        ", ".join(texts),
        {"units": ("si", "us"), "basis": ("mass", "mole"), "decimal": tuple(".,")}.get(key),
    )
    if key in (*inputs.SWITCHES, "reacting", "equilibrium"):
        choices = tuple(_TRUTH)
    if choices:
        if text.lower() not in choices:
            raise InputError(f"{key}: {text!r} must be one of {', '.join(choices)}")
        return _TRUTH.get(text.lower(), text.lower())
    is_beside = key == "nozzle" or (gases.is_file(text) and (folder / text).exists())
    return str(folder / text) if is_beside else text


def _read(path: Path, known: list[str]) -> dict[str, Any]:
    with path.open("rb") as stream:
        content = stream.read(_MOST_BYTES + 1)
    if len(content) > _MOST_BYTES:
        raise InputError(f"it is over {_MOST_BYTES:,} bytes, so it is no facility's file")
    if not isinstance(document := yaml.compose(content, yaml.SafeLoader), yaml.MappingNode):
        raise InputError("it must have a key and its value on each line, such as 'throat-diameter: 25 mm'")
    found: dict[str, Any] = {}
    for name, node in document.value:
        key, line = _text(name, "a key").replace("-", "_"), f"line {name.start_mark.line + 1}"
        if key in found:
            raise InputError(f"{line} gives {name.value} a second time")
        if key not in (*known, "format"):
            near = [own for own in known if own.lower() == key.lower()] or difflib.get_close_matches(
                key, known, 1
            )
            hint = f"; did you mean {near[0].replace('_', '-')}?" if near else ""
            raise InputError(f"{line}: {name.value!r} is no input of this command{hint}")
        found[key] = _value(key, node, path.parent)
    if (version := found.pop("format", FORMAT)) != FORMAT:
        raise InputError(f"it is of format {version}, and this release reads format {FORMAT}")
    return found


def with_file(path: Path, command: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options, with the file's in place of those that are not given."""
    try:
        found = _read(path, [name for name in options if name not in ("output", "as_json")])
    except (InputError, yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None
    given = {name: value for name, value in options.items() if value not in (None, ())}
    for group in (*inputs.ALTERNATIVES.get(command, ()), ("frozen", "finite_rate")):
        if any(given.get(name) for name in group):
            found = {name: value for name, value in found.items() if name not in group}
    return {**options, **found, **given}
