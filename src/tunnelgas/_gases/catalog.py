"""The gases by name."""

import functools
import math
import re
from collections.abc import Iterable, Sequence

from .._base.arrays import as_float
from .._base.errors import InputError
from .._gas import Gas
from .._models.base import Model
from .._models.equilibrium import model_of
from .._models.foreign import ForeignModel
from .._models.mixture import MixtureModel
from ..forms import GasData, IdealPart, Polynomial
from ..forms._validation import checked
from . import MODELS


def spelling_key(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()


_SPELLINGS = {
    spelling_key(spelling): (spelling, data.substance)
    for data in MODELS.values()
    for spelling in (data.substance, *data.aliases)
}


def substance_of(name: str) -> str | None:
    """The substance that `name` spells, whatever follows its colon; None if it is not ours."""
    found = _SPELLINGS.get(spelling_key(name.partition(":")[0]))
    return found[1] if found else None


def _nearest(key: str, words: Iterable[str], count: int, cutoff: float) -> list[str]:
    import difflib  # here, as only an error needs it

    return difflib.get_close_matches(key, words, count, cutoff)


def _misspelt(spelling: str) -> str | None:
    """Ours, if `spelling` can only be a slip for it."""
    key = spelling_key(spelling)
    if key.replace("0", "o") in _SPELLINGS:
        return _SPELLINGS[key.replace("0", "o")][0]
    if re.fullmatch(r"cf[5-9]", key):  # carbon has only four bonds
        return "CF4"
    if any(map(str.isdigit, key)) or len(key) < 3:  # one step from a formula or a number is another substance
        digits = re.sub(r"\D", "", key)
        words = [
            k for k in _SPELLINGS if k.startswith("freon") and re.sub(r"\D", "", k) == digits and len(key) > 5
        ]
    else:
        words = [k for k in _SPELLINGS if k.isalpha() and (len(k) < 10 or k[:3] == key[:3])]
    # Longer names of substances differ in a syllable, so they must be nearer.
    nearest = _nearest(key, words, 1, 0.93 if len(key) > 10 else 0.8)
    swapped = [k for k in words if sorted(k) == sorted(key)]
    return _SPELLINGS[(nearest + swapped)[0]][0] if nearest or swapped else None


def find(name: str) -> GasData:
    if not isinstance(name, str):
        raise InputError(f"a gas's name must be text, such as 'CF4', not {name!r}", "name")
    spelling, colon, model = name.partition(":")
    substance = substance_of(name)
    if substance is None:
        hint = f"; did you mean {meant!r}?" if (meant := _misspelt(spelling)) else ""
        known = ", ".join(dict.fromkeys(data.substance for data in MODELS.values()))
        raise InputError(f"unknown gas {name!r} (the gases are {known}){hint}", "name")
    models = {spelling_key(data.model): data for data in MODELS.values() if data.substance == substance}
    first = next(iter(models.values()))
    if not colon:
        return models.get("real", first)
    if spelling_key(model) == "report" and len(models) > 1:
        return first
    if spelling_key(model) not in models:
        nearest = _nearest(spelling_key(model), models, len(models), 0)
        raise InputError(
            f"unknown model {name!r}: use {' or '.join(models[key].name for key in nearest)}", "name"
        )
    return models[spelling_key(model)]


def has_report(name: str) -> bool:
    """Whether it is a plain name of a substance that has a report's model too."""
    return ":" not in name and sum(data.substance == substance_of(name) for data in MODELS.values()) > 1


def build(data: GasData, recipe: tuple[object, ...] | None = None) -> Gas:
    """Of data that are known to be sound."""
    return Gas(model_of(data), recipe)


def translated(data: GasData, peer: ForeignModel) -> Model:
    """A peer's gas on our kernels. The peer still gives its name and its transport."""
    return model_of(checked(data), peer)


def translated_mixture(parts: Sequence[Model], mass_fractions: Sequence[float], peer: ForeignModel) -> Model:
    """The same of a peer's mixture."""
    return MixtureModel(parts, mass_fractions, peer)


@functools.cache
def _by_full_name(name: str) -> Gas:
    return build(MODELS[name], (gas, (name,)))


def gas(name: str | GasData) -> Gas:
    """Make a gas from its name, or from your own data.

    A plain name gives the most accurate model that we have. "CF4:report" and its like give the model of the
    gas's report. `gases` lists them all.

    Parameters
    ----------
    name : str or forms.GasData
        A name in any letter case, with an optional model, such as "CF4" or "Air:report"; or the data of a gas
        of your own.

    Returns
    -------
    Gas
        The gas.

    Raises
    ------
    InputError
        If the name is unknown, or the data are not sound.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.gas("CF4").state(T=800, p=17e6).rho, 1)
    201.5
    """
    if isinstance(name, GasData):
        data = checked(name)
        return build(data, (gas, (data,)))
    return _by_full_name(find(name).name)


def gases() -> list[str]:
    """List the full name of every model.

    A name with no colon, such as "CF4", is that substance's `:real` model.

    Returns
    -------
    list of str
        The names, each of which `gas` takes.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> [name for name in tg.gases() if name.startswith("R12")]
    ['R12:van-der-waals', 'R12:ideal', 'R12:real']
    """
    return list(MODELS)


def perfect_gas(gamma: float, molar_mass: float) -> Gas:
    """Make an ideal gas of constant heat capacities.

    Its h is zero at 0 K, and it has no viscosity or conductivity.

    Parameters
    ----------
    gamma : float
        The ratio of heat capacities, cp/cv, above 1.
    molar_mass : float
        The molar mass [kg/mol], such as 0.029 for air.

    Returns
    -------
    Gas
        The gas.

    Raises
    ------
    InputError
        If either number is out of range.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> round(tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5).a, 1)
    347.0
    """
    gamma, molar_mass = as_float("gamma", gamma), as_float("molar_mass", molar_mass)
    if not 1 < gamma < math.inf:
        raise InputError(f"gamma = {gamma:g} must be finite and above 1", "gamma", gamma, 1)
    if not 0 < molar_mass < 1:
        raise InputError(
            f"molar_mass = {molar_mass:g} must be between 0 and 1 kg/mol", "molar_mass", molar_mass
        )
    limits = (1e-3, 1e7)
    data = GasData(
        substance="perfect gas",
        model=f"gamma={gamma:g}",
        source="constant heat capacities",
        molar_mass=molar_mass,
        thermo=IdealPart(Polynomial({0: gamma / (gamma - 1)})),
        T_range=limits,
        T_computable=limits,
        rigid_cv=1 / (gamma - 1),
    )
    return build(data, (perfect_gas, (gamma, molar_mass)))
