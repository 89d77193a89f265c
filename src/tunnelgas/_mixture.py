"""Mixtures of gases that do not react with each other."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any, Literal

from ._catalog import gas
from ._errors import InputError
from ._gas import Gas

_SUM_TOLERANCE = 1e-3  # allows for fractions rounded to a few digits


def mixture(fractions: Mapping[Any, float], basis: Literal["mass", "mole"] = "mass") -> Gas:
    """A mixture of gases, given by name or as Gas objects, whose fractions add up to 1.

    Each gas fills the whole volume at its partial density (Dalton's rule).
    """
    from ._models.mixture import mixture_model

    if basis not in ("mass", "mole"):
        raise InputError(f"basis = {basis!r} is unknown; use 'mass' or 'mole'")
    if not isinstance(fractions, Mapping):
        raise InputError(
            f"fractions must map gases to numbers, such as {{'R12': 0.95, 'Air': 0.05}}: {fractions!r}"
        )
    masses: dict[Gas, float] = {}
    for key, fraction in fractions.items():
        part = key if isinstance(key, Gas) else gas(key)
        if not isinstance(fraction, Real) or not 0 <= fraction < math.inf:
            raise InputError(f"the fraction of {part.name}, {fraction!r}, must be a number from 0 to 1")
        if fraction > 0:
            # Two spellings of one gas are one part, or they would gain an entropy of mixing.
            masses[part] = masses.get(part, 0.0) + fraction * (part.molar_mass if basis == "mole" else 1.0)
    if abs(sum(fractions.values()) - 1) > _SUM_TOLERANCE:
        raise InputError(f"the fractions add up to {sum(fractions.values()):g}; they must add up to 1")
    if len(masses) == 1:
        return next(iter(masses))
    total = sum(masses.values())
    model = mixture_model([part._model for part in masses], [mass / total for mass in masses.values()])
    return Gas(model, (mixture, (dict(fractions), basis)))
