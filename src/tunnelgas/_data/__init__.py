"""Published data from outside the five reports."""
