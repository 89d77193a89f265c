"""The real CoolProp, imported only when something needs it: that takes seconds."""

import functools
import importlib
from typing import Any


@functools.cache
def coolprop() -> Any:
    """The module CoolProp.CoolProp."""
    return importlib.import_module("CoolProp.CoolProp")


def attribute(module: str, name: str) -> Any:
    """Whatever CoolProp calls `name`, for our `module` to offer as its own."""
    if not name.startswith("_") or name in ("__version__", "__gitrevision__", "__fluids__"):
        for source in (importlib.import_module("CoolProp"), coolprop()):
            if hasattr(source, name):
                return getattr(source, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def public_names() -> set[str]:
    names = {*dir(importlib.import_module("CoolProp")), *dir(coolprop())}
    return {name for name in names if not name.startswith("_")}
