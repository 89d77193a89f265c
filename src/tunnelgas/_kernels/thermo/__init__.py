"""Equations of state, and saturation."""
