"""The reference tables; README.md gives their sources."""

from pathlib import Path

import numpy as np

from tunnelgas._backend import Array


def read(name: str) -> dict[str, Array]:
    """A table's columns by heading."""
    table = np.genfromtxt(Path(__file__).with_name(f"{name}.csv"), delimiter=",", names=True, deletechars="")
    return {heading: table[heading] for heading in table.dtype.names or ()}
