"""Files for other programs. Each format gives its files by name, and what to say once they are written."""

import re
from typing import NamedTuple


class Export(NamedTuple):
    files: dict[str, bytes]
    notes: tuple[str, ...] = ()


def word_for(name: str) -> str:
    """A gas's name as a file's, or as a word in a dictionary."""
    return re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")[:60]
