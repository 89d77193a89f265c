"""Pickles of releases 0.1 and 0.2 name this module."""

from .forms._transport import *  # noqa: F403
