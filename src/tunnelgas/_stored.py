"""Every migration of an old pickle. It is imported only when one is opened.

Pickles also name things by the place that they had then, where only a stub stays: the modules `_forms` and
`_transport`, `_models.mixture.CompiledMixtureModel`, and `flow._profile.held_gas`.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._base.arrays import Array
from ._base.constants import GAS_CONSTANT
from ._base.errors import warn
from ._engine.language import padded
from ._gases.catalog import has_report
from ._kernels.model import VIBRATION_S, VIBRATION_U
from ._models.chemistry import modes_of
from ._models.kinetics import Mechanism, Reactions
from .flow import NozzleDesign, NozzleFlow
from .flow.nozzles._narrowing import nozzle_of


def mixture_fractions(fractions: Mapping[Any, float], basis: str) -> Mapping[Any, float]:
    """Up to release 0.4, a mixture stored its basis by position, and a plain name meant the report."""
    plain = [key for key in fractions if isinstance(key, str) and has_report(key)]
    if plain:
        warn(
            f"with its basis by position, as release 0.4 stored it, a mixture takes the report's model of "
            f"{' and '.join(plain)}; write basis={basis!r} for the best models, or {plain[0]}:report to "
            "keep these"
        )
    renamed: dict[Any, float] = {}
    for key, fraction in fractions.items():
        name = f"{key}:report" if key in plain else key
        renamed[name] = renamed[name] + fraction if name in renamed else fraction
    return renamed


def profile_arguments(stored: tuple[Any, ...]) -> tuple[Any, ...]:
    """A Profile of format 1 did not store the number of its format."""
    return (*stored, 1)


def lagging_rows(mechanism: Mechanism, amounts: Array, Tv: dict[str, Array], T: Array) -> Array:
    """`mechanism.rows` for a flow of format 1, where only harmonic oscillators lagged. It keeps h and s."""
    if not (Tv and isinstance(mechanism, Reactions)):
        return mechanism.rows(amounts, Tv, T)
    model: Any = mechanism.model
    rows = mechanism.rows(amounts, dict.fromkeys(Tv, T), T)
    held, R = rows[:, 2 * len(padded(amounts[0])) :], GAS_CONSTANT / model.molar_mass
    for member, amount in zip(model.species, amounts.T, strict=True):
        for mode in modes_of(member) or ():
            for sign, temperature in ((1, Tv.get(member.name, T)), (-1, T)):
                boltzmann = np.exp(-mode / temperature)
                energy = mode * boltzmann / (1 - boltzmann)
                held[:, VIBRATION_U] += sign * R * amount * energy
                held[:, VIBRATION_S] += sign * R * amount * (energy / temperature - np.log1p(-boltzmann))
    return rows


def nozzle_fields(result: object) -> dict[str, object]:
    """The fields to set in a NozzleDesign or a NozzleFlow of format 1, which kept no wall's temperature."""
    if isinstance(result, NozzleDesign):  # That of a wall with a layer is lost, but the core still has none.
        core = nozzle_of(result.inviscid.x, result.inviscid.y, result.inviscid.width, None, 0)
        return {"nozzle": core if result.nozzle is result.inviscid else result.nozzle, "inviscid": core}
    assert isinstance(result, NozzleFlow)
    return {"wall_temperature": "auto" if result.displacement_thickness.any() else None}


def abstract_state_items(stored: tuple[Any, ...], full_names: list[str]) -> tuple[Any, ...]:
    """The drop-in's AbstractState, with the items that later pickles have."""
    if len(stored) == 4:  # of one gas, and no liquid
        stored = (*stored, [stored[:2]], [1.0], None, {})
    return (*stored, full_names)
