"""The gases by name."""

import difflib
import functools
import math
import re

from ._constants import GAS_CONSTANT
from ._data import real_gases
from ._errors import InputError
from ._forms import GasData, IdealPart, Polynomial, ReactingSystem
from ._gas import Gas
from .reports import air, c2f6, cf4, co2, r12

# A substance's first model is the one that its plain name gives.
MODELS = {
    data.name: data
    for data in (
        cf4._IDEAL,
        cf4._POLYNOMIAL,
        cf4._POWER,
        real_gases.CF4,
        c2f6._REDLICH_KWONG,
        c2f6._IDEAL,
        real_gases.C2F6,
        r12._VAN_DER_WAALS,
        r12._IDEAL,
        real_gases.R12,
        air._IDEAL,
        co2._EQUILIBRIUM,
    )
}
ALIASES = {
    "CF4": ("R14", "Freon-14", "tetrafluoromethane", "carbon tetrafluoride"),
    "C2F6": ("R116", "Freon-116", "hexafluoroethane"),
    "R12": ("Freon-12", "CCl2F2", "CF2Cl2", "dichlorodifluoromethane"),
    "Air": ("dry air",),
}


def spelling_key(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()


_SPELLINGS = {
    spelling_key(spelling): (spelling, data.substance)
    for data in MODELS.values()
    for spelling in (data.substance, *ALIASES.get(data.substance, ()))
}


def substance_of(name: str) -> str | None:
    """The substance that `name` spells, whatever follows its colon; None if it is not ours."""
    found = _SPELLINGS.get(spelling_key(name.partition(":")[0]))
    return found[1] if found else None


def find(name: str) -> GasData:
    if not isinstance(name, str):
        raise InputError(f"a gas's name must be text, such as 'CF4', not {name!r}")
    spelling, colon, model = name.partition(":")
    substance = substance_of(name)
    if substance is None:
        nearest = difflib.get_close_matches(spelling_key(spelling), _SPELLINGS, 1, 0.4)
        hint = f"; did you mean {_SPELLINGS[nearest[0]][0]!r}?" if nearest else ""
        known = ", ".join(dict.fromkeys(data.substance for data in MODELS.values()))
        raise InputError(f"unknown gas {name!r} (the gases are {known}){hint}")
    models = {spelling_key(data.model): data for data in MODELS.values() if data.substance == substance}
    # ":real" is the most accurate that we have, even where that is the only one.
    if not colon or (spelling_key(model) == "real" and len(models) == 1):
        return next(iter(models.values()))
    if spelling_key(model) not in models:
        nearest = difflib.get_close_matches(spelling_key(model), models, len(models), 0)
        raise InputError(f"unknown model {name!r}: use {' or '.join(models[key].name for key in nearest)}")
    return models[spelling_key(model)]


def build(data: GasData, recipe: tuple[object, ...] | None = None) -> Gas:
    # Numba takes most of a second to import, so it waits for the first gas.
    if isinstance(data.thermo, ReactingSystem):
        from ._models.equilibrium import EquilibriumModel

        return Gas(EquilibriumModel(data), recipe)
    from ._models.pure import PureModel

    return Gas(PureModel(data), recipe)


@functools.cache
def _by_full_name(name: str) -> Gas:
    return build(MODELS[name], (gas, (name,)))


def gas(name: str) -> Gas:
    """The gas CF4, C2F6, R12, Air or CO2, in any letter case, with an optional ":model".

    A plain name is the report's model, and ":real" is the most accurate that we have.
    """
    return _by_full_name(find(name).name)


def perfect_gas(gamma: float, molar_mass: float) -> Gas:
    """An ideal gas of constant gamma and a molar mass in kg/mol. h is zero at 0 K; it has no transport."""
    if not 1 < gamma < math.inf:
        raise InputError(f"gamma = {gamma:g} must be finite and above 1")
    if not 0 < molar_mass < 1:
        raise InputError(f"molar_mass = {molar_mass:g} must be between 0 and 1 kg/mol")
    limits = (1e-3, 1e7)
    data = GasData(
        substance="perfect gas",
        model=f"gamma={gamma:g}",
        source="constant heat capacities",
        molar_mass=molar_mass,
        R=GAS_CONSTANT / molar_mass,
        thermo=IdealPart(Polynomial({0: gamma / (gamma - 1)})),
        T_range=limits,
        T_computable=limits,
    )
    return build(data, (perfect_gas, (gamma, molar_mass)))
