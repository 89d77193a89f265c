"""The compiled meaning of `language`, by Numba. Only the driver imports it, and only when needed."""
