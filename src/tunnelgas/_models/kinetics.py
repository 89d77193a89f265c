"""A gas's rates, as records for the kernels, with the model on whose species they act."""

import functools
import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.constants import ATMOSPHERE, BOLTZMANN, GAS_CONSTANT
from .._base.errors import InputError, NoRatesError
from .._base.quantities import OPTIONS
from .._engine.language import WIDTH, padded, zeros
from .._kernels.chemistry import rates
from .._kernels.model import Point
from ..forms import Kinetics, Reaction
from .base import Model
from .chemistry import ELECTRON, modes_of, possible, rigid_cv_of, species_record
from .equilibrium import EquilibriumModel
from .pure import PureModel

VIBRATIONS = OPTIONS["vibration"].choices
# Millikan and White, J. Chem. Phys. 39, 3209 (1963), with the reduced mass mu in g/mol and the mode in K:
# ln(p tau / atm s) = _SLOPE mu^(1/2) theta^(4/3) (T^(-1/3) - _OFFSET mu^(1/4)) + _LOG_P_TAU
_SLOPE, _OFFSET, _LOG_P_TAU = 1.16e-3, 0.015, -18.42
_NEVER = 100.0  # the logarithm of a time that no flow reaches
# Park, J. Thermophys. Heat Transfer 7, 385 (1993): the limiting cross-section in m2, and the T in K at which
# it has that value. It goes as T^-2.
_CROSS_SECTION, _CROSS_SECTION_T = 3e-21, 5e4


def count_of(groups: dict[str, int]) -> int:
    """How many Tv there are, from the one that each molecule has."""
    return len(set(groups.values()))


class Mechanism:
    """`model` has just the species that the rates reach. Amounts are in a mole of its cold gas."""

    is_plain = False

    def __init__(self, model: Model) -> None:
        self.model = model
        self.species: list[str] = []
        self.molecules: dict[str, float] = {}  # those whose vibration lags, each with its lowest mode
        self.jobs: dict[Any, Any] = {}  # which integrate it, by the groups

    def groups(self, vibration: str) -> dict[str, int]:
        """Which Tv each molecule has."""
        if vibration not in VIBRATIONS:
            raise InputError(f"`vibration` = {vibration!r} is unknown; use {', '.join(VIBRATIONS)}")
        return (
            {}
            if vibration == "equilibrium"
            else {name: i * (vibration == "separate") for i, name in enumerate(self.molecules)}
        )

    def _common(self, groups: dict[str, int]) -> dict[str, object]:
        group_count, count = count_of(groups), len(self.species)
        size = 1 + group_count + count  # with the flow's unknown, which is ahead of them in whole blocks
        y, slopes = (np.zeros(size + -size % WIDTH)[1:size] for _ in range(2))
        return {"group_count": group_count, "count": count, "y": y, "slopes": slopes}

    def lag_time(self, T: Array, p: Array) -> Array:
        """The vibrational relaxation time of the cold gas's main molecule; infinite if it is not known."""
        return np.full(len(T), math.inf)

    def new_record(self, groups: dict[str, int]) -> rates.Rates:
        raise NotImplementedError

    def production(self, T: float, rho: float, amounts: Array) -> Array:
        """The amounts' rates at one temperature, in plain Python."""
        record = self.new_record({})
        record.y[:] = amounts
        rates.change(record, T, rho, rates.held_point(record, T, rho).p)
        return record.slopes

    def rows(self, amounts: Array, Tv: dict[str, Array], T: Array) -> Array:
        """What the model holds for these rows of amounts. With no Tv, its vibration is free."""
        model: Any = self.model
        rows = model.rows_of(amounts)
        if Tv:
            names = [*self.species, *[""] * (-len(self.species) % WIDTH)]
            model.hold_vibration(rows, np.transpose([Tv.get(name, T) for name in names]))
        return rows


class Lagging(Mechanism):
    """A pure gas, all of whose vibration has one time."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.molecules = {model.substance: 0.0}

    def lag_time(self, T: Array, p: Array) -> Array:
        return (self.model.relaxation_time or math.inf) * ATMOSPHERE / p

    def new_record(self, groups: dict[str, int]) -> rates.Rates:
        return rates.Lag(
            **self._common(groups),
            held_point=rates.lag_point,
            change=rates.lag_change,
            gas=self.model.new_record(),
        )

    def rows(self, amounts: Array, Tv: dict[str, Array], T: Array) -> Array:
        rows = np.zeros((len(T), self.model.held_size))
        for temperature in Tv.values():
            self.model.hold_vibration(rows, temperature)
        return rows


class Borrowed(Mechanism):
    """A peer's. `new_peer` makes two functions: from T, rho and the moles in a kg to the fields of a Point;
    and for the rates of those moles there."""

    is_plain = True

    def __init__(self, model: Model, new_peer: Callable[[], tuple[Any, Any]]) -> None:
        super().__init__(model)
        self._new_peer, self._every = new_peer, list(model.molar_masses())
        self.species = (
            [member.name for member in model.species] if isinstance(model, EquilibriumModel) else self._every
        )
        self._places = np.array([self._every.index(name) for name in self.species])

    def groups(self, vibration: str) -> dict[str, int]:
        if vibration != "equilibrium":
            raise InputError(
                "Cantera's rates have one temperature, so `vibration` must be 'equilibrium' for "
                f"{self.model.name}"
            )
        return {}

    def new_record(self, groups: dict[str, int]) -> rates.Rates:
        (point, production), moles, mass = self._new_peer(), np.zeros(len(self._every)), self.model.molar_mass

        def held_point(record: rates.Rates, T: float, rho: float) -> Point:
            moles[self._places] = record.y / mass
            return Point(*np.array(point(T, rho, moles)))

        def change(record: rates.Rates, *_: float) -> None:
            record.slopes[:] = production()[self._places] * mass

        return rates.Rates(**self._common(groups), held_point=held_point, change=change)

    def rows(self, amounts: Array, Tv: dict[str, Array], T: Array) -> Array:
        return (
            super().rows(amounts, Tv, T)
            if isinstance(self.model, EquilibriumModel)
            else amounts / self.model.molar_mass
        )


def usable(kinetics: Kinetics, names: Iterable[str]) -> list[Reaction]:
    return [
        reaction
        for reaction in kinetics.reactions
        if {*reaction.sides()[0], *reaction.sides()[1]} <= {*names, "M"}
    ]


class Reactions(Mechanism):
    def __init__(self, whole: EquilibriumModel, kinetics: Kinetics) -> None:
        system: Any = whole.data.thermo
        self._kinetics, self.reactions = (
            kinetics,
            usable(kinetics, [member.name for member in possible(system.species, system.cold_gas)]),
        )
        reached = {
            *system.cold_gas,
            *(name for reaction in self.reactions for side in reaction.sides() for name in side),
        }
        system = replace(
            system, species=tuple(member for member in system.species if member.name in reached), frozen=False
        )
        super().__init__(model := EquilibriumModel(replace(whole.data, thermo=system, zeros_of=None)))
        model._shifts, self._species = whole._shifts, model.species
        self.species = [member.name for member in model.species]
        self.molecules = {
            member.name: min(modes_of(member) or ()) for member in model.species if rigid_cv_of(member)
        }
        self._tables, self._cold_gas = model._tables, system.cold_gas

    def _reaction_fields(self) -> dict[str, object]:
        reactions, sides = self.reactions, [reaction.sides() for reaction in self.reactions]
        electrons = {member.name for member in self._species if member.atoms.keys() == {ELECTRON}}
        breaking = [
            next(iter(lost)) if made.total() > lost.total() and not electrons & lost.keys() else ""
            for lost, made in sides
        ]
        third = np.array([lost["M"] for lost, _ in sides])
        return {
            "reaction_count": len(reactions),
            "log_A": padded(
                math.log(reaction.A * 1e-6 ** (lost.total() - 1))
                for reaction, (lost, _) in zip(reactions, sides, strict=True)
            ),
            "power": padded(reaction.n for reaction in reactions),
            "Ta": padded(reaction.Ta for reaction in reactions),
            "reversible": padded("<=>" in reaction.equation for reaction in reactions),
            "alone": padded(1 - third),
            "reactants": [padded(lost[name] for lost, _ in sides) for name in self.species],
            "products": [padded(made[name] for _, made in sides) for name in self.species],
            "efficiencies": [
                padded(third * [reaction.efficiencies.get(name, 1) for reaction in reactions])
                for name in self.species
            ],
            "breaks": [padded(name == broken for broken in breaking) for name in self.species],
            "progress": zeros(len(reactions)),
        }

    def _time(self, molecule: str, partner: str, masses: dict[str, float]) -> tuple[float, float, float]:
        """The pair's a, b and limit, as Network has them. An ion is as its neutral, and an electron no
        partner."""
        if molecule not in self.molecules:
            return 0.0, 0.0, 0.0
        mass = 1e3 / (1 / masses[molecule] + 1 / masses[partner])
        formula = _SLOPE * mass**0.5 * self.molecules[molecule] ** (4 / 3), _OFFSET * mass**0.25
        known = self._kinetics.relaxation.get(molecule, {})
        a, b = known.get(partner.rstrip("+"), known.get("*", formula)) if mass > 0.1 else (0.0, 0.0)
        area = self._kinetics.cross_sections.get(molecule, _CROSS_SECTION) * _CROSS_SECTION_T**2
        limit = BOLTZMANN / (area * math.sqrt(8e3 * GAS_CONSTANT / (math.pi * mass)))
        return a, math.log(ATMOSPHERE) + _LOG_P_TAU - a * b if a else _NEVER, limit

    def lag_time(self, T: Array, p: Array) -> Array:
        masses, cold = self.model.molar_masses(), self._cold_gas
        main = max(cold, key=cold.__getitem__)
        if main not in self.molecules:
            return super().lag_time(T, p)
        a, b, _ = self._time(main, main, masses)
        return np.exp(a / np.cbrt(T) + b) / p

    def new_record(self, groups: dict[str, int]) -> rates.Rates:
        masses = self.model.molar_masses()
        if groups and (unknown := [member.name for member in self._species if modes_of(member) is None]):
            raise InputError(
                f"the modes of {unknown[0]} are not known; give its vibrations, or `vibration` = "
                "'equilibrium'"
            )
        times = np.array(
            [[self._time(molecule, partner, masses) for molecule in self.species] for partner in self.species]
        )
        by_species = ("held_energy", "held_cv", "amount", "lag", "potential", "gain", "capacity")
        return rates.Network(
            **self._common(groups),
            **self._reaction_fields(),
            **{name: [padded(row) for row in times[..., i]] for i, name in enumerate(("a", "b", "limit"))},
            **{name: zeros(len(self.species)) for name in by_species},
            log_Tv=np.full(count_of(groups), math.nan),
            at_Tv=species_record(self._tables, len(self.species)),
            held_point=rates.network_point,
            change=rates.network_change,
            gas=self.model.new_record(),
            groups=np.array([groups.get(name, -1) for name in self.species], np.int64),
        )


def has_reactions(model: Model) -> bool:
    peer = getattr(model, "peer", None) or model
    return bool(
        getattr(peer, "has_reactions", False) or getattr(getattr(model, "data", None), "kinetics", None)
    )


@functools.lru_cache(maxsize=32)
def mechanism_of(model: Model) -> Mechanism:
    """Of a model that is not frozen."""
    peer: Any = getattr(model, "peer", None) or model
    if getattr(peer, "has_reactions", False):
        return Borrowed(*peer.kinetics())
    if isinstance(model, EquilibriumModel) and model.data.kinetics:
        return Reactions(model, model.data.kinetics)
    if isinstance(model, PureModel) and model.data.rigid_cv:
        return Lagging(model)
    raise no_rates(model)


def no_rates(model: Model, more: str = "") -> NoRatesError:
    return NoRatesError(
        f"{model.name} has no rates{more}. Air:real, N2, CO2, Mars and Venus have them, as do reacting "
        "mixtures without hydrogen, C2F6, R12, and Cantera phases with reactions"
    )
