"""The sizes past which the command refuses, rather than run out of memory."""

MAX_TABLE_ROWS = 1_000_000
MAX_LOG_ROWS = 500_000
MAX_LOG_BYTES = 50_000_000
MAX_LOG_CELLS = 10_000_000
MAX_UNPACKED_BYTES = 400_000_000  # of a workbook
