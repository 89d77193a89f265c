"""Columns of a heavy gas's purity or of its air, whose words say what they count."""

import re
import unicodedata

from .. import units

ROLES = ("purity", "air_fraction")
_SCALES = {
    **dict.fromkeys(("%", "percent", "percentage", "pct"), 1e-2),
    **dict.fromkeys(("ppm", "ppmv", "ppmw"), 1e-6),
    **dict.fromkeys(("fraction", "frac"), 1.0),
}
_BASES = {
    **dict.fromkeys(("mol", "mole", "moles", "molar", "vol", "volume", "v", "ppmv"), "mole"),
    **dict.fromkeys(("mass", "weight", "wt", "w", "kg", "ppmw"), "mass"),
}
_OF_AIR = {"content", "concentration", "contamination", "impurity"}
_OTHERS = {
    *("purity", "air", "by", "in", "of", "s", "x", "y", "measured", "test", "heavy", "gas"),
    *("freon", "r", "sf", "cf", "c", "f", "a"),  # of the gases' names, as in R134a and C2F6
}
_KNOWN = {*_SCALES, *_BASES, *_OF_AIR, *_OTHERS}


def _words(text: str) -> set[str]:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text))
    return set(re.findall(r"[^\W\d_]+|%", parted.casefold()))


def role_of(heading: str) -> str | None:
    words = _words(heading)
    if not words <= _KNOWN:
        return None
    if "purity" in words:
        return "purity"
    return "air_fraction" if "air" in words and words & {*_SCALES, *_BASES, *_OF_AIR} else None


def scale(name: str, unit: str) -> units.Unit:
    """The unit has the last word, as in "air fraction [%]"."""
    if not _words(unit) <= _KNOWN:
        raise units.UnitError(f"{unit!r} is no unit of a fraction, as are 'mol %' and 'mass %'")
    factors = [[_SCALES[word] for word in _words(text) & _SCALES.keys()] for text in (unit, name)]
    return units.Unit(min(factors[0] or factors[1] or [1.0]))


def basis(text: str) -> str | None:
    """Whether these words count by "mole" or by "mass"."""
    bases = {_BASES[word] for word in _words(text) & _BASES.keys()}
    return bases.pop() if len(bases) == 1 else None
