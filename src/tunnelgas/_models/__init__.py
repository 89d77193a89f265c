"""Models: each joins one gas's data to the kernels."""
