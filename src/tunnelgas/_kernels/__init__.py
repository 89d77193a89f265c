"""Scalar functions that run as plain Python, and that Numba compiles once that pays."""
