"""Scalar functions that Numba compiles. They also run as plain Python, for foreign gases."""
