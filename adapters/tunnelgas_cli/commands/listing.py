"""`tunnelgas list`."""

import math

from tunnelgas import _door as door
from tunnelgas_cantera._files import FILE_BY_SUBSTANCE

from ..display import print_json, print_table


def run(as_json: bool) -> None:
    models = list(door.MODELS.values())
    defaults = [door.find(data.substance) is data for data in models]
    if as_json:
        print_json(
            [
                {
                    "gas": data.substance,
                    "model": data.name,
                    "default": default,
                    "aliases": door.find(data.substance).aliases,
                    "T_min": data.T_range[0],
                    "T_max": data.T_range[1],
                    "p_max": data.p_max if math.isfinite(data.p_max) else None,
                    "source": data.source,
                    "cantera_file": FILE_BY_SUBSTANCE.get(data.substance, ""),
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
            f"{data.p_max / 1e6:.3g}" if math.isfinite(data.p_max) else "",
            FILE_BY_SUBSTANCE.get(data.substance, "") if default else "",
            data.source,
        ]
        for data, default in zip(models, defaults, strict=True)
    ]
    print_table(["gas", "model", "T, K", "max p, MPa", "Cantera file", "source"], rows, range(2, 4))
