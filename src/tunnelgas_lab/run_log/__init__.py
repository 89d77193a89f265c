"""Reading run logs and nozzle contours as people and data systems really save them."""

from .contours import nozzle_from_text, read_nozzle
from .logs import RunLog, read_run_log

__all__ = ["RunLog", "nozzle_from_text", "read_nozzle", "read_run_log"]
