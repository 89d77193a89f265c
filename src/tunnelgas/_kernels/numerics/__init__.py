"""Roots and integrals."""
