"""Gases of many species."""
