"""From a request's query to the options of a calculation."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tunnelgas import InputError
from tunnelgas_lab import gases, inputs
from tunnelgas_lab.reading import Options
from tunnelgas_lab.wording import worded

from .contours import Contours
from .tabs import TABS, Field

_LONGEST = 2000  # characters in a field
_BACKENDS = ("HEOS", "PR", "SRK", "TUNNELGAS")  # CoolProp's others read or write files
# The library's names for what the page calls otherwise
_FIELDS = {"driven": "gas", "into": "reacting", "radiative_heating": "radiation"}
_WORDS = {**_FIELDS, "prandtl_meyer": "the Tunnel tab", "units": "the choice of units"}


class Question(NamedTuple):
    """What a form holds. It is the key under which its answer is cached."""

    tab: str
    typed: tuple[tuple[str, str], ...]  # the fields that are filled, each with its text
    system: str

    @classmethod
    def of_query(cls, tab: str, query: Mapping[str, str], has_files: bool) -> "Question":
        """A query with no gas is the tab's example."""
        given = query if "gas" in query else {**TABS[tab].example, **query}
        texts = {name: given.get(name, "").strip() for name in TABS[tab].fields(has_files)}
        typed = tuple((name, text) for name, text in texts.items() if text)
        return cls(tab, typed, "us" if query.get("units") == "us" else "si")

    def word(self, message: str, blamed: str | None = None) -> str:
        """The library's message, in the names of the fields and the units that were typed."""
        options = {**dict(self.typed), "units": self.system}
        return worded(
            message.replace("leave out `", "clear `"), options, lambda name: _WORDS.get(name, name), blamed
        )

    def options(self, files: tuple[str, ...], contours: Contours) -> Options:
        """As the command would have them, except that a contour is its content."""
        fields = TABS[self.tab].fields(bool(files))
        options = {name: _option(fields[name], text, files, contours) for name, text in self.typed}
        if "gas" not in options:
            raise InputError("name a gas, such as Air", "gas")
        if self.tab == "nozzle-flow" and "nozzle" not in options:
            raise InputError("paste or upload a contour: a column x, and a radius or a diameter", "nozzle")
        return options | {"units": self.system}


def field_at_fault(error: ValueError) -> str:
    argument = (error.argument if isinstance(error, InputError) else None) or ""
    return _FIELDS.get(argument, argument)


def _check_gas(name: str, text: str, files: tuple[str, ...]) -> None:
    if gases.is_file(text) and text not in files:
        raise InputError(
            "the page opens no file; name it at the start, as in: tunnelgas serve gri30.yaml", name
        )
    if any(backend.strip() not in _BACKENDS for backend in re.findall(r"([^,;]*)::", text)):
        raise InputError(f"the page takes only the backends {', '.join(_BACKENDS)}", name)


def _option(field: Field, text: str, files: tuple[str, ...], contours: Contours) -> str | bool | bytes:
    if len(text) > _LONGEST:
        raise InputError(f"`{field.name}` is over {_LONGEST:,} characters long", field.name)
    if inputs.kind_of(field.name) == "switch":
        return text != "off"
    if field.choices and text not in field.choices:
        raise InputError(f"`{field.name}` must be {' or '.join(field.choices)}", field.name)
    if field.kind == "gas":
        _check_gas(field.name, text, files)
    if field.kind != "contour":
        return text
    if (contour := contours.get(text)) is None:
        raise InputError("the calculator no longer has this contour; paste or upload it again", field.name)
    return contour
