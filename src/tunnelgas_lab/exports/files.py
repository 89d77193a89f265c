"""What each format gives: its files by name, and what to say once they are written."""

import re
from typing import NamedTuple

from tunnelgas import Gas
from tunnelgas._backend import model_of


class Export(NamedTuple):
    files: dict[str, bytes]
    notes: tuple[str, ...] = ()


def word_for(gas: Gas) -> str:
    """Its name as a file's."""
    return re.sub(r"[^A-Za-z0-9]+", "_", model_of(gas).built_name or gas.name).strip("_")[:60]
