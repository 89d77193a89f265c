"""Reading run logs as people and data systems really save them."""

from .logs import RunLog, read_run_log

__all__ = ["RunLog", "read_run_log"]


def __getattr__(name: str) -> object:
    if name != "read_nozzle":
        raise AttributeError(name)
    from ..nozzles.reading import read_nozzle

    return read_nozzle
