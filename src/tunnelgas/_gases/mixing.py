"""Mixtures of gases."""

import functools
from collections.abc import Mapping
from numbers import Real
from typing import Any, Literal, NamedTuple

from .._base.errors import InputError
from .._gas import Gas
from .._models.mixture import MixtureModel, name_of
from . import planets
from .catalog import build, find, gas, spelling_key, substance_of

Basis = Literal["mass", "mole"]

_SUM_TOLERANCE = 1e-3  # allows for fractions rounded to a few digits
_SPECIES_NAMES = {
    "co": "CO",
    "carbonmonoxide": "CO",
    "no": "NO",
    "nitricoxide": "NO",
}


class _Ingredient(NamedTuple):
    name: str
    molar_mass: float


def _ingredient(key: object) -> _Ingredient:
    text = key.name if isinstance(key, Gas) else str(key)
    name = _SPECIES_NAMES.get(spelling_key(text)) or (find(text).substance if substance_of(text) else None)
    if name not in planets.INGREDIENTS:
        raise InputError(
            f"{text!r} cannot be in a reacting mixture; its gases are {', '.join(planets.INGREDIENTS)}. "
            "For others, make a Gas of a Cantera phase"
        )
    return _Ingredient(name, planets.INGREDIENTS[name].molar_mass)


def mixture(
    fractions: Mapping[Any, float], *stored: Basis, basis: Basis | None = None, reacting: bool = False
) -> Gas:
    """Make a mixture of gases.

    If each gas has a reference equation, as those with plain names do, they blend by the multi-fluid model.
    Otherwise each fills the whole volume at its partial density, which is Dalton's rule.

    Parameters
    ----------
    fractions : mapping of str or Gas to float
        Each gas with its fraction. The fractions must add up to 1.
    *stored : str
        Only for pickles of release 0.4, which give the basis by position. Their plain names keep that
        release's meaning, the reports' models, with a warning.
    basis : {"mass", "mole"}
        What the fractions count. It must be given.
    reacting : bool, default False
        Make one gas in chemical equilibrium, from any of N2, O2, Ar, CO2,
        CO, NO, H2, He, CH4, H2O, Air and the planets. If it burns, its `unburnt` is the mixture as it was
        given.

    Returns
    -------
    Gas
        The mixture.

    Raises
    ------
    InputError
        If a gas is unknown, the basis is missing, or the fractions do not add up to 1.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> freon = tg.mixture({"R12": 0.95, "Air": 0.05}, basis="mass")
    >>> round(freon.state(T=295, p=1e4).a, 1)
    164.2
    """
    if not isinstance(fractions, Mapping):
        raise InputError(
            f"fractions must map gases to numbers, such as {{'R12': 0.95, 'Air': 0.05}}: {fractions!r}"
        )
    if len(stored) == 1 and basis is None:
        from .._stored import mixture_fractions

        return mixture_of(
            fractions if reacting else mixture_fractions(fractions, *stored), stored[0], reacting
        )
    if stored or basis is None:
        raise InputError("say what the fractions count: write basis='mass' or basis='mole'", "basis")
    return mixture_of(fractions, basis, reacting)


def mixture_of(fractions: Mapping[Any, float], basis: Basis, reacting: bool) -> Gas:
    """Pickles name this."""
    if basis not in ("mass", "mole"):
        raise InputError(f"basis = {basis!r} is unknown; use 'mass' or 'mole'", "basis")
    masses: dict[Any, float] = {}
    for key, fraction in fractions.items():
        part = _ingredient(key) if reacting else key if isinstance(key, Gas) else gas(key)
        if isinstance(part, Gas) and part._shape:
            raise InputError(f"{part.name} has a composition for each of many states; index the state first")
        if not isinstance(fraction, Real) or isinstance(fraction, bool) or not 0 <= fraction < 1e300:
            raise InputError(
                f"the fraction of {part.name}, {fraction!r}, must be a number from 0 to 1", "fractions"
            )
        if fraction > 0:
            # Two spellings of one gas are one part, or they would gain an entropy of mixing.
            masses[part] = masses.get(part, 0.0) + fraction * (part.molar_mass if basis == "mole" else 1.0)
    if abs(sum(fractions.values()) - 1) > _SUM_TOLERANCE:
        raise InputError(
            f"the fractions add up to {sum(fractions.values()):g}; they must add up to 1",
            "fractions",
            sum(fractions.values()),
            1,
        )
    total = sum(masses.values())
    shares = {part: mass / total for part, mass in masses.items()}
    if len(shares) == 1 and not reacting:
        return next(iter(shares))
    weights = {part: share / (part.molar_mass if basis == "mole" else 1.0) for part, share in shares.items()}
    given = {part: weight / sum(weights.values()) for part, weight in weights.items()}
    name = name_of([(part.name, fraction) for part, fraction in given.items()], basis)
    if reacting:
        return _reacting(shares, name, ({part.name: x for part, x in given.items()}, basis, True))
    model = MixtureModel([part._model for part in shares], list(shares.values()))
    model.name = model.substance = name
    return Gas(model, (mixture_of, (given, basis, False)))


def _reacting(mass_fractions: Mapping[_Ingredient, float], name: str, arguments: tuple[object, ...]) -> Gas:
    moles = {part.name: share / part.molar_mass for part, share in mass_fractions.items()}
    mole_fractions = {part: amount / sum(moles.values()) for part, amount in moles.items()}

    def made(reacts: bool, recipe: tuple[object, ...]) -> Gas:
        result = build(planets.blend(name, mole_fractions, reacts), recipe)
        result._model.name = f"{name}, {'reacting' if reacts else 'unburnt'}"
        return result

    burnt = made(True, (mixture_of, arguments))
    burnt._unburnt = functools.cache(lambda: made(False, (getattr, (burnt, "unburnt"))))
    return burnt
