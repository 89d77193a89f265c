"""Checking a user's GasData, since kernels check nothing."""

import dataclasses
import functools
import math
import re
import reprlib
import types
import typing
from collections.abc import Callable, Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np

from .._base.constants import GAS_CONSTANT
from .._base.errors import InputError
from . import _rates as rates
from . import _thermo as forms
from . import _transport as laws

MAX_TERMS, MAX_SPECIES, MAX_ELEMENTS = 64, 2000, 30

# A field's name, whether it is right, and what it must be.
Rules = Iterator[tuple[str, bool, str]]


def _positive(form: object, *names: str) -> Rules:
    for name in names:
        value = getattr(form, name)
        yield name, value is None or value > 0, "above 0"


def _rising(form: object, *names: str) -> Rules:
    for name in names:
        low, high = getattr(form, name)
        yield name, 0 < low < high < math.inf, "(low, high), with 0 < low < high"


def _rows(form: object, name: str, *lengths: int) -> Rules:
    rows = getattr(form, name)
    yield name, all(len(row) in lengths for row in rows), f"rows of {' or '.join(map(str, lengths))} numbers"


def _gas(data: forms.GasData) -> Rules:
    yield "molar_mass", 0 < data.molar_mass < 2, "between 0 and 2 kg/mol"
    yield "R", abs(data.R * data.molar_mass / GAS_CONSTANT - 1) < 0.01, "within 1 % of 8.314 / molar_mass"
    yield from _rising(data, "T_range", "T_computable")
    (low, high), (floor, ceiling) = data.T_range, data.T_computable
    yield "T_computable", floor <= low and high <= ceiling, "as wide as T_range at least"
    yield from _positive(data, "p_max", "relaxation_time", "rigid_cv")
    yield "rho_range", 0 <= data.rho_range[0] < data.rho_range[1], "(low, high), with 0 <= low < high"
    sound = len(data.decomposition) <= 2 and all(x > 0 for x in data.decomposition)
    yield "decomposition", sound, "(T1,) or (T1, theta), above 0"
    reacts = isinstance(data.thermo, forms.ReactingSystem)
    for name in (
        ("residual", "transport", "reference", "decomposition")
        if reacts
        else ("parts", "zeros_of", "kinetics")
    ):
        advice = "a reacting gas takes it from its parts" if reacts else "only a reacting gas has it"
        yield name, not getattr(data, name), f"left out: {advice}"
    needs_fluid = isinstance(data.residual, forms.Multiparameter) or (data.reference_equation and not reacts)
    yield "fluid", bool(data.fluid) or not needs_fluid, "given, for the critical point"
    yield (
        "parts",
        all(_is_pure(part) and x > 0 for part, x in data.parts),
        "pure gases, with fractions above 0",
    )
    if data.kinetics and isinstance(data.thermo, forms.ReactingSystem):
        atoms: dict[str, Mapping[str, float]] = {
            member.name: member.atoms for member in data.thermo.species
        } | {"M": {}}
        for reaction in data.kinetics.reactions:
            change = reaction.sides()[1]
            change.subtract(reaction.sides()[0])
            elements = {e for name in change for e in atoms[name]} if change.keys() <= atoms.keys() else ()
            is_balanced = not any(
                sum(n * atoms[name].get(e, 0) for name, n in change.items()) for e in elements
            )
            yield (
                "kinetics",
                is_balanced,
                f"of reactions that keep each element, which {reaction.equation} does not",
            )
    other = data.reference_equation
    yield (
        "reference_equation",
        not other or (_is_pure(other) and bool(other.fluid)),
        "a pure gas with a fluid",
    )


def _is_pure(data: forms.GasData) -> bool:
    return isinstance(data.thermo, forms.IdealPart)


def _ideal(part: forms.IdealPart) -> Rules:
    yield from _rows(part, "oscillators", 2, 3)
    sound = all(row[0] > 0 and (row[2:] or [-1])[0] >= -1 for row in part.oscillators)
    yield "oscillators", sound, "(theta, weight), with theta above 0"
    yield "constant_below", part.constant_below >= 0, "0 or more"
    yield "upper", not part.upper or part.upper[0] > part.constant_below, "a temperature above constant_below"


def _multiparameter(equation: forms.Multiparameter) -> Rules:
    yield from _positive(equation, "T_reducing", "rho_reducing", "gas_constant", "molar_mass", "densest")
    yield from _rows(equation, "terms", 4, 5)
    yield "terms", all(row[3] in range(8) and row[2] >= 0 for row in equation.terms), "with d >= 0, c in 0-7"
    yield from _rows(equation, "gaussians", 7)
    yield from _rows(equation, "critical_terms", 8)


def _fluid(fluid: forms.Fluid) -> Rules:
    yield from _positive(fluid, "T_critical", "p_critical", "rho_critical", "T_triple")
    yield "saturation", fluid.saturation.T_low < fluid.T_critical, "a curve whose T_low is below T_critical"


def _curve(curve: forms.SaturationCurve) -> Rules:
    yield from _positive(curve, "T_low")
    point = curve.sublimation_point
    yield (
        "sublimation_point",
        not point or (0 < point[0] < curve.T_low and point[1] > 0),
        "(T, p) below T_low",
    )


def _atoms(species: forms.Species | forms.NasaSpecies) -> Rules:
    heavy = [count for element, count in species.atoms.items() if element != "E"]
    sound = all(count > 0 for count in heavy) and (bool(heavy) or species.atoms.get("E", 0) > 0)
    yield "atoms", sound, "counts above 0; only that of E may be negative"
    yield from _positive(species, "molar_mass")


def _species(species: forms.Species) -> Rules:
    yield from _atoms(species)
    yield "n", species.n > 1, "above 1"
    yield "vibrations", all(theta > 0 for theta in species.vibrations), "above 0"
    levels = species.levels
    sound = bool(levels) and levels[0][0] == 0 and all(energy >= 0 and g > 0 for energy, g in levels)
    yield "levels", sound, "(energy, degeneracy), from (0, g) up"


def _nasa(species: forms.NasaSpecies) -> Rules:
    yield from _atoms(species)
    yield "seams", bool(np.all(np.diff([0, *species.seams]) > 0)), "rising temperatures"
    yield "vibrations", all(theta > 0 for theta in species.vibrations), "above 0"
    yield from _rows(species, "polynomials", 9)
    yield "polynomials", len(species.polynomials) == len(species.seams) + 1, "one more than the seams"


def _system(system: forms.ReactingSystem) -> Rules:
    names, cold = [species.name for species in system.species], system.cold_gas
    yield "species", 0 < len(names) == len(set(names)), "one or more, each with a name of its own"
    elements = {element for species in system.species for element in species.atoms}
    yield "species", len(elements) <= MAX_ELEMENTS, f"made of at most {MAX_ELEMENTS} elements"
    sound = (
        set(cold) <= set(names) and all(x >= 0 for x in cold.values()) and abs(sum(cold.values()) - 1) < 1e-6
    )
    yield "cold_gas", sound, "mole fractions of the species that add up to 1"
    yield from _positive(system, "p_standard")


def _reaction(reaction: rates.Reaction) -> Rules:
    sides = reaction.sides()
    sound = len(sides) == 2 and sides[0]["M"] == sides[1]["M"] < 2
    sound = sound and all(re.fullmatch(r"\S+", name) and n <= 3 for side in sides for name, n in side.items())
    yield "equation", sound, 'such as "N2 + M <=> N + N + M", with no species more than three times a side'
    yield from _positive(reaction, "A")
    yield (
        "efficiencies",
        all(x >= 0 and "M" in sides[0] for x in reaction.efficiencies.values()),
        "of M, and 0 or more",
    )


_RULES: dict[type, Callable[[Any], Rules]] = {
    forms.GasData: _gas,
    forms.IdealPart: _ideal,
    forms.Multiparameter: _multiparameter,
    forms.Fluid: _fluid,
    forms.SaturationCurve: _curve,
    forms.Species: _species,
    forms.NasaSpecies: _nasa,
    forms.ReactingSystem: _system,
    rates.Reaction: _reaction,
    rates.Kinetics: lambda form: iter(
        [("cross_sections", all(x > 0 for x in form.cross_sections.values()), "above 0")]
    ),
    forms.Reference: lambda form: _positive(form, "T", "rho"),
    forms.VanDerWaals: lambda form: _positive(form, "a", "b"),
    forms.RedlichKwong: lambda form: _positive(form, "a", "b"),
    laws.LennardJones: lambda form: _positive(form, "molar_mass", "diameter", "well_depth"),
    laws.LogPolynomial: lambda form: _rising(form, "T_range"),
    laws.DenseSum: lambda form: _positive(form, "T_scale", "rho_scale"),
}
_hints = functools.cache(typing.get_type_hints)


def _refusal(path: str, value: object, demand: str) -> InputError:
    return InputError(f"{path} = {reprlib.repr(value)} must be {demand}")


def checked(value: Any, kind: Any = forms.GasData, path: str = "GasData") -> Any:
    """A copy that shares nothing with `value`, once that is known to be a sound `kind`."""
    origin, items = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        others = [item for item in items if item is not type(None)]
        if value is None and len(others) < len(items):
            return None
        matching = [item for item in others if type(value) is item] or [i for i in others if i not in _RULES]
        if len(others) > 1 and not any(type(value) is item or item is float for item in others):
            raise _refusal(path, value, " or ".join(item.__name__ for item in others))
        return checked(value, (matching or others)[0], path)
    if origin is dict:
        if not isinstance(value, dict):
            raise _refusal(path, value, "a dict")
        _limit(value, path)
        return {checked(k, items[0], path): checked(v, items[1], f"{path}[{k!r}]") for k, v in value.items()}
    if origin is tuple:
        any_length = items[-1] is Ellipsis
        if not isinstance(value, tuple | list | np.ndarray) or not (any_length or len(value) == len(items)):
            raise _refusal(path, value, "a tuple" if any_length else f"a tuple of {len(items)}")
        _limit(value, path)
        return tuple(
            checked(item, items[0 if any_length else i], f"{path}[{i}]") for i, item in enumerate(value)
        )
    if kind is float:
        may_be_infinite = path.endswith(("p_max", "rho_range[1]"))
        if not issubclass(type(value), Real) or not (
            abs(value) < 1e300 or (may_be_infinite and value == math.inf)
        ):
            raise _refusal(path, value, "a finite number")
        return float(value)
    if not isinstance(value, kind):
        raise _refusal(path, value, f"a {kind.__name__}")
    if not dataclasses.is_dataclass(value):
        return value
    form = kind(
        **{name: checked(getattr(value, name), hint, f"{path}.{name}") for name, hint in _hints(kind).items()}
    )
    for name, holds, demand in _RULES[kind](form) if kind in _RULES else ():
        if not holds:
            raise _refusal(f"{path}.{name}", getattr(form, name), demand)
    return form


def _limit(items: Any, path: str) -> None:
    limit = MAX_SPECIES if path.endswith(("species", "cold_gas", "reactions")) else MAX_TERMS
    if len(items) > limit:
        raise InputError(f"{path} has {len(items)} items; the limit is {limit}")
