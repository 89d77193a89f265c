"""Writing fitted data as a module of the library."""

import dataclasses
import textwrap
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).parent.parent / "src" / "tunnelgas" / "_data"
_WIDTH = 109


def _parts(value: Any) -> tuple[str, list[tuple[str, Any]], str] | None:
    if dataclasses.is_dataclass(value):
        fields = [f for f in dataclasses.fields(value) if getattr(value, f.name) != f.default]
        return f"{type(value).__name__}(", [(f"{f.name}=", getattr(value, f.name)) for f in fields], ")"
    if isinstance(value, dict):
        return "{", [(f"{source(key)}: ", item) for key, item in value.items()], "}"
    if isinstance(value, tuple | list | np.ndarray):
        return "(", [("", item) for item in value], ",)" if len(value) == 1 else ")"
    return None


def source(value: Any, indent: int = 0, used: int = 0) -> str:
    """Python for `value`, whose first line already has `used` characters."""
    if (parts := _parts(value)) is None:
        return f'"{value}"' if isinstance(value, str) else repr(np.asarray(value).item())
    opening, items, closing = parts
    line = opening + ", ".join(label + source(item, 0, -(10**9)) for label, item in items) + closing
    if used + len(line) <= _WIDTH:
        return line
    margin = " " * (indent + 4)
    if all(not label and _parts(item) is None and " " not in str(item) for label, item in items):
        body = textwrap.fill(
            line[1:-1] + ",", _WIDTH, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False
        )
    else:
        body = "\n".join(
            f"{margin}{label}{source(item, indent + 4, len(margin + label))}," for label, item in items
        )
    return f"{opening}\n{body}\n{' ' * indent}{closing.lstrip(',')}"


def write(
    module: str, about: str, imports: str, values: dict[str, tuple[str, Any]], folder: Path = FOLDER
) -> None:
    """Each value comes with a comment."""
    blocks = [
        textwrap.fill(comment, _WIDTH, initial_indent="# ", subsequent_indent="# ")
        + f"\n{name} = {source(value, 0, len(name) + 3)}"
        for name, (comment, value) in values.items()
    ]
    text = f'"""{about.strip()}\n"""\n\n{imports}\n\n# fmt: off\n' + "\n\n".join(blocks) + "\n# fmt: on\n"
    (folder / f"{module}.py").write_text(text.replace("\n\n\n", "\n"))


def rounded(values: Any, digits: int) -> tuple[float, ...]:
    return tuple(float(f"{value:.{digits}g}") for value in values)
