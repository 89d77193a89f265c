"""A copy of a Cantera phase that shares nothing with it."""

import functools
import json
from typing import Any

import cantera as ct

from ._solution import Solution


class Snapshot:
    """A phase as it was at one moment. It pickles as that phase."""

    def __init__(self, phase: ct.ThermoPhase) -> None:
        # Cantera's writer forgets atomic weights that a file has changed.
        weights = zip(phase.element_names, phase.atomic_weights.tolist(), strict=True)
        elements = [
            {"symbol": symbol, "atomic-weight": weight} for symbol, weight in weights if symbol != "E"
        ]
        text = f"elements: {json.dumps(elements)}\n{phase.write_yaml(precision=17, header=False)}"
        self.restore = functools.partial(Solution if isinstance(phase, Solution) else ct.Solution, yaml=text)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.restore, ()
