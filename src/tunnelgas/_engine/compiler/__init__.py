"""The compiled meaning of `_kernels.language`, by Numba. Only the driver imports it, and only when needed."""
