"""Units as engineers write them, read by Pint."""

import functools
import math
import re
import unicodedata
from typing import Any, NamedTuple

from tunnelgas import InputError
from tunnelgas._backend import Value

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_VALUE = re.compile(rf"({NUMBER})\s*([^\d\s.,+-].*|1/.*)?")
_GAUGE = re.compile(r"(psi|[mk]?bar|[hkm]?pa|atm|in ?hg|mm ?hg|psf|torr)[\s_-]*\(?g\)?|.*\bga(u)?ge\b.*|atü")
_ABSOLUTE = re.compile(r"(psi|psf|bar|pa|atm|hg|torr)[\s_,-]*\(?(?:a|abs\.?|absolute)\)?$", re.IGNORECASE)
_DEGREES = re.compile(
    r"(?:°|deg(?:rees?|\.)?)[\s_]*(?=(?:[kcfr]|kelvin|celsius|fahrenheit|rankine)\b)", re.IGNORECASE
)
_MICRONS = re.compile(r"^(?:microns?|[uμ]m?)(?:[\s_]*(?:of )?hg)?$", re.IGNORECASE)
# In kJ/kg K and Btu/lb-R, all that follows the stroke divides.
_HEAT_CAPACITY = re.compile(r"/\s*\(?(k?g|lbm?|slug)[\s.*-]*((?:deg)?[kcfr])\)?$", re.IGNORECASE)

# In any letter case. Pint would take C, F and R for the coulomb, the farad and the gas constant.
_TEMPERATURES = {
    **dict.fromkeys(("k", "kelvin"), "K"),
    **dict.fromkeys(("c", "celsius"), "degC"),
    **dict.fromkeys(("f", "fahrenheit"), "degF"),
    **dict.fromkeys(("r", "rankine"), "degR"),
}
_USUAL = (
    "Pa",
    "hPa",
    "kPa",
    "MPa",
    "GPa",
    "bar",
    "mbar",
    "atm",
    "torr",
    "psi",
    "ksi",
    "mmHg",
    "inHg",
    "N",
    "kN",
)
_WORDS = {
    **{
        unit.lower(): unit
        for unit in (*_USUAL, "MN", "J", "kJ", "MJ", "Btu", "kg", "m", "cm", "mm", "km", "s")
    },
    **{unit: unit for unit in ("ft", "in", "lbf", "slug", "deg", "rad")},
    **_TEMPERATURES,
    "lbm": "lb",
    "psf": "(lbf/ft**2)",
    "fps": "(ft/s)",
    "sec": "s",
    "usec": "us",
    "msec": "ms",
    "mtorr": "mtorr",
}
_CASED = ("mPa", "mN", "mJ", "Mbar")  # the only spellings in which case decides the size


class Unit(NamedTuple):
    """SI = scale x + offset."""

    scale: float = 1.0
    offset: float = 0.0

    def to_si(self, value: Value) -> Value:
        return value * self.scale + self.offset

    def from_si(self, value: Value) -> Value:
        return (value - self.offset) / self.scale


class UnitError(InputError):
    """The text is no unit of the quantity."""


class GaugePressureError(InputError):
    """The unit is relative to an atmosphere that we do not know."""


@functools.cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("micronHg = mmHg / 1000")
    return registry


def _for_pint(text: str, is_pressure: bool) -> str:
    text = _ABSOLUTE.sub(r"\1", _DEGREES.sub("", text)).replace("°", "deg").replace("·", "*")
    text = re.sub(r"(?i)\b(mm|in)\.? hg\b", r"\1Hg", text)
    text = _MICRONS.sub("micronHg", text) if is_pressure else _HEAT_CAPACITY.sub(r"/\1/\2", text)
    words = _WORDS | ({"lb": "lbf"} if is_pressure else {})
    text = re.sub(r"[A-Za-z]+", lambda m: m[0] if m[0] in _CASED else words.get(m[0].lower(), m[0]), text)
    return re.sub(r"(?<=[A-Za-z])(-?\d)\b", r"**\1", text)


@functools.lru_cache(maxsize=256)
def unit(text: str, si: str) -> Unit:
    """The unit `text`, which must measure the same thing as the SI unit `si`."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("\u2212", "-").strip()
    text = re.sub(r"(?i)^(?:/|per\b)\s*", "1/", text)  # as in 1e7/m
    if text in ("", si) or (si == "" and text in ("-", "1")):
        return Unit()
    if si == "Pa" and _GAUGE.fullmatch(text.lower()):
        raise GaugePressureError(
            f"{text} is a gauge pressure, which depends on the day's barometer; give the absolute pressure"
        )
    wrong = UnitError(
        f"{text!r} is not a unit that converts to {si}" if si else f"{text!r}: no unit belongs here"
    )
    # Pint evaluates what it parses, so numbers get no further than a one-digit power.
    if not si or len(text) > 40 or re.search(r"\d[\d.e*^]*\d|^[02-9]|(\*\*|\^)\(", text):
        raise wrong
    try:
        source, target = (_registry().Unit(_for_pint(t, si == "Pa")) for t in (text, si))
        zero, far = (_registry().Quantity(x, source).to(target).magnitude for x in (0.0, 2.0**20))
    except Exception:  # Pint's parser raises whatever Python's tokenizer does
        raise wrong from None
    if not 0 < far - zero < math.inf:
        raise wrong
    return Unit((far - zero) / 2.0**20, zero)


def absolute(text: str, si: str, barometer: float | None) -> Unit:
    """The same, where a gauge pressure counts from the barometer."""
    try:
        return unit(text, si)
    except GaugePressureError as error:
        if barometer is None:
            raise GaugePressureError(f"{error}, or the `barometer`") from None
        bare = re.sub(r"(?i)[\s_,-]*\(?(g|ga(u)?ge|ü)\)?$", "", text.strip())
        return Unit(unit(bare, si).scale, barometer)


def split(text: str) -> tuple[float, str]:
    """The number in "20 kPa", and its unit."""
    match = _VALUE.fullmatch(text.replace("\u2212", "-").strip())
    if not match or not math.isfinite(float(match[1])):
        raise InputError(f"{text!r} is not a number with an optional unit, such as 1.5e5 or '20 kPa'")
    return float(match[1]), match[2] or ""


def value(text: str, si: str) -> float:
    number, written = split(text)
    return unit(written, si).to_si(number)
