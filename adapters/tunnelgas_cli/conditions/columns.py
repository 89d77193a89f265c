"""Results as a table's columns."""

from collections.abc import Iterator, Mapping
from typing import Any

import click
import numpy as np

from .. import units
from ..quantities import QUANTITIES, with_degrees
from .results import Key, Results
from .uncertainty import Uncertainty


def difference_shown(name: str, size: Any, system: str) -> Any:
    quantity = QUANTITIES[name]
    return size / units.unit(quantity.unit(system), quantity.si).scale


def columns(
    names: Mapping[str, Key],
    results: Results,
    spreads: Mapping[Key, Uncertainty] | None,
    count: int,
    system: str,
) -> Iterator[tuple[str, list[Any]]]:
    """Each heading and its cells. A result's uncertainty and its dominant input follow it."""
    missing = np.full(count, np.nan)
    for name, key in names.items():
        for own, values in with_degrees({key[1]: results.values.get(key, missing)}, system).items():
            heading = QUANTITIES[own].heading(name + own.removeprefix(key[1]), system)
            yield heading, QUANTITIES[own].shown(values, system).tolist()
        if spreads is not None:
            size, dominant = spreads.get(key, (missing, np.full(count, "")))
            yield (
                QUANTITIES[key[1]].heading(f"u({name})", system),
                difference_shown(key[1], size, system).tolist(),
            )
            yield f"dominant({name})", dominant.tolist()


def report_tally(tally: Mapping[str, int]) -> bool:
    """Whether no row failed."""
    for kind, outcome in (("warning", "have a warning"), ("error", "failed")):
        if tally.get(kind):
            click.echo(
                f"{kind}: {tally[kind]} of {sum(tally.values())} rows {outcome}; see the status column",
                err=True,
            )
    return not tally.get("error")
