"""The real CoolProp, imported only when something needs it: that takes seconds."""

import functools
import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_SUBMODULES = ("BibtexParser", "HumidAirProp", "Plots", "State", "constants")

Json = dict[str, Any]  # an object in one of CoolProp's fluid files
PeerState = Any  # the real CoolProp's AbstractState, which has no type stubs


@functools.cache
def coolprop() -> Any:
    """The module CoolProp.CoolProp."""
    return importlib.import_module("CoolProp.CoolProp")


def _attribute(module: str, name: str) -> Any:
    if name == "extended":
        return importlib.import_module(f"{__package__}.extended")
    if name in _SUBMODULES:
        return importlib.import_module(f"CoolProp.{name}")
    if not name.startswith("_") or name.startswith(("__version", "__gitrevision", "__fluids", "__incomp")):
        for source in (importlib.import_module("CoolProp"), coolprop()):
            if hasattr(source, name):
                return getattr(source, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _Submodules(MetaPathFinder, Loader):
    """Makes `package.Plots`, and all below it, the very modules that CoolProp has."""

    def __init__(self, package: str) -> None:
        self._prefix = f"{package}."

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        inside = (
            name.startswith(self._prefix) and name.removeprefix(self._prefix).split(".")[0] in _SUBMODULES
        )
        return ModuleSpec(name, self) if inside else None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        sys.modules[name] = importlib.import_module(f"CoolProp.{name.removeprefix(self._prefix)}")


def complete(name: str) -> None:
    """Give our module of this name every name and submodule of CoolProp's that it lacks."""
    module = sys.modules[name]
    ours = [key for key, value in vars(module).items() if callable(value) and not key.startswith("_")]

    def fetch(attribute: str) -> Any:
        if attribute == "__all__":
            theirs = {*dir(importlib.import_module("CoolProp")), *dir(coolprop())}
            return sorted({*ours, *(key for key in theirs if not key.startswith("_"))})
        value = vars(module)[attribute] = _attribute(name, attribute)
        return value

    # Scripts reach the same names as CoolProp.X and as CoolProp.CoolProp.X.
    vars(module).update(__getattr__=fetch, CoolProp=module, __path__=getattr(module, "__path__", []))
    sys.modules[f"{name}.CoolProp"] = module
    sys.meta_path.insert(0, _Submodules(name))
