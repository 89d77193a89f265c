"""A cached property that is safe across a fork."""

import functools
from contextlib import nullcontext
from typing import TypeVar

_Value = TypeVar("_Value")


class cached_property(functools.cached_property[_Value]):
    """Python 3.11's takes a lock, which stays shut in a child forked while another thread holds it."""

    def __set_name__(self, owner: type, name: str) -> None:
        super().__set_name__(owner, name)
        self.lock = nullcontext()
