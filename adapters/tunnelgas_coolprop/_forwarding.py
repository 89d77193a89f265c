"""How an AbstractState of ours hands a call to one of CoolProp's."""

import functools
from collections.abc import Callable
from typing import Any

from tunnelgas import InputError

from ._real import PeerState, coolprop

Method = Callable[..., Any]


class _NoState:
    """Stands for the solved row until an update succeeds, so that no getter returns a stale value."""

    def __getitem__(self, index: int) -> float:
        raise InputError("this AbstractState has no state: call update first")


NO_STATE = _NoState()


class PeerRow:
    """Stands for the solved row while one of CoolProp's states answers."""

    def __init__(self, peer: PeerState, h_shift: float = 0.0, s_shift: float = 0.0) -> None:
        self.peer = peer
        self._getters = peer.T, peer.rhomass, peer.p, peer.smass, peer.hmass  # in the order of `codes`
        self._shifts = 0.0, 0.0, 0.0, s_shift, h_shift

    def __getitem__(self, index: int) -> float:
        return self._getters[index]() - self._shifts[index]


class _Forwarded:
    """A method that one of CoolProp's states may answer in our place."""

    def __init__(self, ours: Method, always: bool) -> None:
        self._ours, self._always = ours, always

    def __set_name__(self, owner: type, name: str) -> None:
        ours, always = self._ours, self._always

        @functools.wraps(ours)
        def method(state: Any, *arguments: Any, **named: object) -> Any:
            if type(state._row) is PeerRow and (always or state._foreign is not None):
                return getattr(state._row.peer, name)(*arguments, **named)
            return ours(state, *arguments, **named)

        setattr(owner, name, method)


def of_state(method: Method) -> Any:
    """CoolProp answers for its own fluids, and for our liquids."""
    return _Forwarded(method, True)


def of_fluid(method: Method) -> Any:
    """CoolProp answers for its own fluids."""
    return _Forwarded(method, False)


@functools.cache
def forward_the_rest(ours: type) -> None:
    """Add the methods that only CoolProp has. A __getattr__ would slow every attribute of the class."""

    def theirs(name: str, state: Any) -> Any:
        if type(state._row) is not PeerRow:
            raise AttributeError(f"tunnelgas's AbstractState has no attribute {name!r}")
        return getattr(state._row.peer, name)

    for name in dir(coolprop().AbstractState):
        if not (name.startswith("_") or hasattr(ours, name)):
            setattr(ours, name, property(functools.partial(theirs, name)))
