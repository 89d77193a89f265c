"""Viscosity and conductivity."""
