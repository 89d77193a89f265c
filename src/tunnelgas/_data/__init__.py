"""Published data from outside the five reports, and our fits to them."""
