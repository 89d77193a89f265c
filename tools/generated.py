"""Writing fitted data as the files that `tunnelgas._data.load` reads."""

import dataclasses
import json
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).parent.parent / "src" / "tunnelgas" / "_data"


def _plain(value: Any) -> Any:
    """A form is its name, with the fields that are not at their defaults."""
    if not dataclasses.is_dataclass(value):
        return np.asarray(value).tolist()
    fields = [field for field in dataclasses.fields(value) if getattr(value, field.name) != field.default]
    return {"form": type(value).__name__} | {field.name: getattr(value, field.name) for field in fields}


def _text(value: Any, margin: str = "") -> str:
    """JSON with a row of numbers on each line, so that a new fit gives a readable diff."""
    inner = margin + " "
    if isinstance(value, dict) and value:
        lines = [f"{inner}{json.dumps(key)}: {_text(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{margin}}}"
    if isinstance(value, list) and any(isinstance(item, list | dict) for item in value):
        return "[\n" + ",\n".join(inner + _text(item, inner) for item in value) + f"\n{margin}]"
    return json.dumps(value)


def write(name: str, about: str, values: dict[str, tuple[str, Any]]) -> None:
    """Each value comes with a note."""
    entries = {key: {"note": note, "value": value} for key, (note, value) in values.items()}
    document = {"about": " ".join(about.split()), "entries": entries}
    plain = json.loads(json.dumps(document, default=_plain, allow_nan=False))
    (FOLDER / f"{name}.json").write_text(_text(plain) + "\n", encoding="ascii")


def rounded(values: Any, digits: int) -> tuple[float, ...]:
    return tuple(float(f"{value:.{digits}g}") for value in values)
