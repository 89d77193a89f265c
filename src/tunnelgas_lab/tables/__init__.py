"""The reference tables; README.md gives their sources."""

import csv
from pathlib import Path

import numpy as np

from tunnelgas._backend import Value


def _column(cells: tuple[str, ...]) -> Value:
    try:
        return np.array([cell or "nan" for cell in cells], float)
    except ValueError:
        return np.array(cells)


def read(name: str) -> dict[str, Value]:
    """A table's columns by heading: numbers, or else text."""
    lines = Path(__file__).with_name(f"{name}.csv").read_text(encoding="utf-8").splitlines()
    headings, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return dict(zip(headings, map(_column, zip(*rows, strict=True)), strict=True))
