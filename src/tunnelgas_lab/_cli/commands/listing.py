"""`tunnelgas list`."""

import contextlib
import math

import click

from tunnelgas import InputError
from tunnelgas._backend import catalog
from tunnelgas.forms import GasData
from tunnelgas_cantera._files import ENTRY_FILE, FILE_BY_SUBSTANCE

from ..display import print_json, print_table


def _file(data: GasData) -> str:
    return ENTRY_FILE if data.parts else FILE_BY_SUBSTANCE.get(data.substance, "")


def _short_name(data: GasData) -> str:
    """Such as CF4 or CF4:report, if one names this model."""
    for name in (data.substance, f"{data.substance}:report"):
        with contextlib.suppress(InputError):  # Most gases have no report.
            if catalog.find(name) is data:
                return name
    return ""


def _record(data: GasData) -> dict[str, object]:
    return {
        "gas": data.substance,
        "model": data.name,
        "default": _short_name(data) == data.substance,
        "report": _short_name(data).endswith(":report"),
        "aliases": catalog.find(data.substance).aliases,
        "T_min": data.T_range[0],
        "T_max": data.T_range[1],
        "p_max": data.p_max if math.isfinite(data.p_max) else None,
        "source": data.source,
        "cantera_file": _file(data),
    }


def run(as_json: bool) -> None:
    models = list(catalog.MODELS.values())
    if as_json:
        print_json([_record(data) for data in models])
        return
    substances = [data.substance for data in models]
    models.sort(key=lambda data: (substances.index(data.substance), _short_name(data) != data.substance))
    rows = [
        [
            _short_name(data),
            data.name,
            f"{data.T_range[0]:g}-{data.T_range[1]:g}",
            f"{data.p_max / 1e6:.4g}" if math.isfinite(data.p_max) else "",
            _file(data) if _short_name(data) else "",
        ]
        for data in models
    ]
    print_table(["gas", "model", "T, K", "max p, MPa", "Cantera file"], rows, range(2, 4))
    click.echo("\nA plain name gives our best model, and NAME:report gives that of its report.\n")
    print_table(["model", "source"], [[data.name, data.source] for data in models], range(0))
