"""Pickles of releases 0.1 and 0.2 name this module."""

from .forms._thermo import *  # noqa: F403
