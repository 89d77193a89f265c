"""Keeping a phase whose properties exist only in Python away from Cantera's C++.

A reactor reads its phase without any call that Python could see, and Cantera's compiled classes cannot be
changed. So in the module `cantera`, each of those classes gives way to a subclass that checks its phase.
"""

import abc
import functools
from collections.abc import Iterable, Iterator
from typing import Any

import cantera as ct

from tunnelgas import InputError, MissingPropertyError


def _flattened(arguments: Iterable[object]) -> Iterator[object]:
    """A Mixture takes its phases in a list of pairs."""
    for argument in arguments:
        if isinstance(argument, list | tuple):
            yield from _flattened(argument)
        else:
            yield argument


def _refusing(theirs: type, kind: type) -> type:
    """A subclass that refuses a phase of that kind. Whatever was an instance of theirs is one of it."""

    def __new__(cls: type, *args: object, **kwargs: object) -> object:
        if any(isinstance(argument, kind) for argument in _flattened([*args, *kwargs.values()])):
            raise MissingPropertyError(
                f"a {kind.__name__} cannot be used in Cantera's {theirs.__name__}, which runs in C++, where "
                "its properties do not exist; use a phase of a file, such as Solution('cf4.yaml', 'real')"
            )
        return theirs.__new__(cls, *args, **kwargs)

    def __subclasshook__(cls: type, other: type) -> Any:
        return issubclass(other, theirs) if cls is ours else NotImplemented

    namespace = {
        "__new__": __new__,
        "__subclasshook__": classmethod(__subclasshook__),
        "__slots__": (),
        "__doc__": theirs.__doc__,
        "__module__": "cantera",  # where pickle must find it
    }
    ours = abc.ABCMeta(theirs.__name__, (theirs,), namespace)
    return ours


def _guard_solvers(kind: type) -> None:
    """Make reactors, reservoirs, mixtures, flames and their domains refuse a phase of that kind."""
    solvers = ct.ReactorBase, ct.Mixture, ct.Domain1D, *ct.FlameBase.__subclasses__()
    for name, theirs in list(vars(ct).items()):
        if isinstance(theirs, type) and issubclass(theirs, solvers):
            setattr(ct, name, _refusing(theirs, kind))


def _forward(name: str, kind: type) -> None:
    theirs = getattr(ct.Quantity, name)

    @functools.wraps(theirs)
    def method(quantity: ct.Quantity, *args: object, **kwargs: object) -> object:
        if isinstance(quantity.phase, kind):
            return getattr(quantity.phase, name)(*args, **kwargs)
        return theirs(quantity, *args, **kwargs)

    setattr(ct.Quantity, name, method)


def _guard_quantities(kind: type) -> None:
    """A Quantity calls Cantera's own methods on its phase, whatever that phase overrides."""
    for name, attribute in vars(kind).items():
        if not name.startswith("_") and callable(attribute) and callable(getattr(ct.Quantity, name, None)):
            _forward(name, kind)


def _guard_saving(kind: type) -> None:
    """Cantera saves a single state as its T and its pressure in C++, which would lose the state."""
    theirs = ct.SolutionArray.save

    @functools.wraps(theirs)
    def save(states: ct.SolutionArray, fname: object, *args: object, **kwargs: object) -> None:
        is_csv = str(fname).lower().endswith(".csv")
        if isinstance(states._phase, kind) and states.size == 1 and not is_csv:
            raise InputError(
                f"Cantera cannot save or pickle a SolutionArray of just one state of a {kind.__name__}; save "
                f"it as .csv, or pickle the {kind.__name__} itself"
            )
        theirs(states, fname, *args, **kwargs)

    ct.SolutionArray.save = save


@functools.cache
def install(kind: type) -> None:
    """Once the first phase of that kind is made, so that a program without one has Cantera as it came."""
    _guard_solvers(kind)
    _guard_quantities(kind)
    _guard_saving(kind)
