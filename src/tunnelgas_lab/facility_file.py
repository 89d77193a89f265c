"""A facility's fixed inputs, in a small YAML file."""

import difflib
from pathlib import Path

import yaml

from tunnelgas import InputError
from tunnelgas._backend import Machine, declare_input

from . import gases, inputs
from .facility_format_1 import migrated
from .reading import Options

FORMATS = ("1", "2")  # a file that names none is of the last
_MOST_BYTES = 100_000
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def _text(node: yaml.Node, key: str) -> str:
    """As it was written: YAML's own types would make a truth of NO, and a time of 4:6:1."""
    if not isinstance(node, yaml.ScalarNode) or not node.value.strip():
        raise InputError(f"line {node.start_mark.line + 1}: {key} needs a value, or a plain list of values")
    return node.value


def _length(node: yaml.Node) -> int:
    """Of the text of a value or a plain list, with its aliases written out. Deeper ones are never read."""
    if isinstance(node, yaml.ScalarNode):
        return len(node.value)
    items = (
        [item for pair in node.value for item in pair] if isinstance(node, yaml.MappingNode) else node.value
    )
    return sum(len(item.value) for item in items if isinstance(item, yaml.ScalarNode))


def _value(key: str, node: yaml.Node, folder: Path, machine: Machine) -> object:
    kind = inputs.kind_of(key)
    if isinstance(node, yaml.MappingNode) and kind == "list":
        return [f"{_text(name, key)}={_text(item, key)}" for name, item in node.value]
    texts = [_text(item, key) for item in (node.value if isinstance(node, yaml.SequenceNode) else [node])]
    if kind == "list":
        return texts
    text = ", ".join(texts)
    if choices := tuple(_TRUTH) if kind == "switch" else machine.choices_of(key):
        if text.lower() not in choices:
            raise InputError(f"{key}: {text!r} must be one of {', '.join(choices)}")
        return _TRUTH.get(text.lower(), text.lower())
    is_beside = key == "nozzle" or (gases.is_file(text) and (folder / text).exists())
    if is_beside:
        declare_input(folder / text)
    return str(folder / text) if is_beside else text


def _read(path: Path, known: list[str], machine: Machine) -> dict[str, object]:
    declare_input(path)
    with path.open("rb") as stream:
        content = stream.read(_MOST_BYTES + 1)
    if len(content) > _MOST_BYTES:
        raise InputError(f"it is over {_MOST_BYTES:,} bytes, so it is no facility's file")
    if not isinstance(document := yaml.compose(content, yaml.SafeLoader), yaml.MappingNode):
        raise InputError("it must have a key and its value on each line, such as 'throat-diameter: 25 mm'")
    found: dict[str, object] = {}
    for name, node in document.value:
        key, line = _text(name, "a key").replace("-", "_"), f"line {name.start_mark.line + 1}"
        if key in found:
            raise InputError(f"{line} gives {name.value} a second time")
        if key not in (*known, "format"):
            near = [option for option in known if option.lower() == key.lower()] or difflib.get_close_matches(
                key, known, 1
            )
            hint = f"; did you mean {near[0].replace('_', '-')}?" if near else ""
            raise InputError(f"{line}: {name.value!r} is no input of this command{hint}")
        if _length(node) > _MOST_BYTES:
            raise InputError(f"{line}: its aliases repeat {name.value} to over {_MOST_BYTES:,} characters")
        found[key] = _value(key, node, path.parent, machine)
    if (version := found.get("format", FORMATS[-1])) not in FORMATS:
        raise InputError(f"it is of format {version}, and this release reads formats {' and '.join(FORMATS)}")
    return found


def with_file(path: Path, machine: Machine, options: Options) -> Options:
    """The options, with the file's in place of those that are not given, unless a given one excludes them."""
    try:
        found = _read(path, [name for name in options if name not in ("output", "as_json")], machine)
    except (InputError, yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{path}: {error}", "facility") from None
    given = {name: value for name, value in options.items() if value not in (None, ())}
    replaced = {rival for name, value in given.items() if value for rival in machine.rivals(name)}
    found = {name: value for name, value in found.items() if name not in (*replaced, *given)}
    if found.pop("format", None) == "1":
        found = migrated(found, given, machine)
    return {**options, **found, **given}
