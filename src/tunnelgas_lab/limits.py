"""The sizes past which a call is refused, rather than run out of memory."""

MAX_TABLE_ROWS = 1_000_000
MAX_LOG_ROWS = 500_000
MAX_LOG_BYTES = 50_000_000
MAX_LOG_CELLS = 10_000_000
MAX_UNPACKED_BYTES = 400_000_000  # of a workbook
MAX_TABLE_NODES = 500_000  # of a CFD code's look-up table, which is then some 40 MB
MAX_PAGE_ROWS = 10_000  # of a sweep in the browser
