"""A calculator in the browser: `tunnelgas serve`. No name here is public."""

from .server import serve

__all__ = ["serve"]
