"""Reading run logs as people and data systems really save them."""

from .logs import RunLog, read_run_log

__all__ = ["RunLog", "read_run_log"]
