"""Published data from outside the five reports, and our fits to them.

The scripts tools/write_*.py write the JSON files, each of which names its sources.
"""

import functools
import json
import pkgutil
from typing import Any

import tunnelgas.forms


def _frozen(value: Any) -> Any:
    """A list as a tuple. Its items are all lists, or none is."""
    if type(value) is not list:
        return value
    return tuple(map(_frozen, value) if value and type(value[0]) is list else value)


def _built(fields: dict[str, Any]) -> Any:
    """An object that has a "form" is one of `forms`."""
    fields = {name: _frozen(value) for name, value in fields.items()}
    if (form := fields.pop("form", None)) == "Polynomial":  # whose powers JSON keeps as text
        fields["coefficients"] = {json.loads(power): c for power, c in fields["coefficients"].items()}
    return getattr(tunnelgas.forms, form)(**fields) if form else fields


@functools.cache
def load(name: str) -> dict[str, Any]:
    """The values in one of the files, by their names."""
    document = json.loads(pkgutil.get_data(__name__, f"{name}.json") or b"", object_hook=_built)
    return {key: entry["value"] for key, entry in document["entries"].items()}
