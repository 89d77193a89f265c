"""Run logs, charts and files for CFD codes, from Python. Only the names in `__all__` are public."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .charts import chart
    from .exports import export
    from .nozzles.reading import read_nozzle
    from .reduction import reduce

__all__ = ["chart", "export", "read_nozzle", "reduce"]
_MODULES = {"chart": "charts", "export": "exports", "read_nozzle": "nozzles.reading", "reduce": "reduction"}


def __getattr__(name: str) -> Any:
    """On first use, so that the command's help loads nothing heavy."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f".{_MODULES[name]}", __name__), name)
