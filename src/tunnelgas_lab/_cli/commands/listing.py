"""`tunnelgas list`."""

import math

import click

from tunnelgas._backend import catalog
from tunnelgas.forms import GasData
from tunnelgas_cantera._files import ENTRY_FILE, FILE_BY_SUBSTANCE

from ..display import print_json, print_table


def _file(data: GasData) -> str:
    return ENTRY_FILE if data.parts else FILE_BY_SUBSTANCE.get(data.substance, "")


def run(as_json: bool) -> None:
    models = list(catalog.MODELS.values())
    defaults = [catalog.find(data.substance) is data for data in models]
    if as_json:
        print_json(
            [
                {
                    "gas": data.substance,
                    "model": data.name,
                    "default": default,
                    "aliases": catalog.find(data.substance).aliases,
                    "T_min": data.T_range[0],
                    "T_max": data.T_range[1],
                    "p_max": data.p_max if math.isfinite(data.p_max) else None,
                    "source": data.source,
                    "cantera_file": _file(data),
                }
                for data, default in zip(models, defaults, strict=True)
            ]
        )
        return
    rows = [
        [
            data.substance if default else "",
            data.name,
            f"{data.T_range[0]:g}-{data.T_range[1]:g}",
            f"{data.p_max / 1e6:.4g}" if math.isfinite(data.p_max) else "",
            _file(data) if default or data.parts else "",
        ]
        for data, default in zip(models, defaults, strict=True)
    ]
    print_table(["gas", "model", "T, K", "max p, MPa", "Cantera file"], rows, range(2, 4))
    click.echo()
    print_table(["model", "source"], [[data.name, data.source] for data in models], range(0))
