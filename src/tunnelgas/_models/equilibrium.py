"""A gas of many species, in chemical equilibrium or frozen."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.caching import cached_property
from .._base.codes import FAR_OFF, NO_REACTION_HEAT, PRESSURE, TEMPERATURE
from .._base.constants import BAR, STANDARD_TEMPERATURE
from .._base.errors import MissingPropertyError
from .._data import load
from .._engine.language import WIDTH, Columns, Routine, padded, zeros
from .._kernels.chemistry import guesses, reacting
from .._kernels.chemistry.species import fill_species
from .._kernels.chemistry.vibration import Vibrations
from .._kernels.flash import Row
from .._kernels.model import VIBRATION_HELD, Point, TransportRow, usual_state
from .._kernels.states import GRAIN
from .._kernels.transport import hot
from ..forms import GasData, IdealPart, NasaSpecies, Polynomial, ReactingSystem
from ..reports import co2
from . import chemistry, collisions
from .base import Model, contiguous
from .blend import Component
from .foreign import ForeignModel
from .from_data import DataModel
from .mixture import MixedModel
from .pure import PureModel
from .records import residual_record
from .simd import FixedGas
from .sweeping import as_sweep

_GUESSES = {
    "guess_density": guesses.guess_reacting_density,
    "guess_state": guesses.guess_reacting_state,
}
_REACTED = 1e-3  # in mole fraction
# A gas counts as inert while its reactions add less than these: to cv, relatively; to u/RT and s/R; and to Z,
# which must still agree with its composition.
_INERT_CV, _INERT_GAP, _INERT_Z = 5e-6, 1e-6, 5e-13
_CO2_LACKS_IONS_ABOVE = (11500.0, 4.0)  # K and kg/m3, by comparison with CO2:real


def _cold_gases(data: GasData) -> tuple[tuple[GasData, float], ...]:
    if data.parts or not data.fluid:
        return data.parts
    saturation_alone = replace(data, thermo=IdealPart(Polynomial({0: 2.5})), zeros_of=None)
    return ((data.reference_equation or saturation_alone, 1.0),)


def model_of(data: GasData, peer: ForeignModel | None = None) -> DataModel:
    return (EquilibriumModel if isinstance(data.thermo, ReactingSystem) else PureModel)(data, peer)


class EquilibriumModel(DataModel, MixedModel):
    def __init__(self, data: GasData, peer: ForeignModel | None = None) -> None:
        super().__init__(data, peer)
        assert isinstance(data.thermo, ReactingSystem)
        self._system = system = data.thermo
        self.reacts = not system.frozen
        present = [member for member in system.species if system.cold_gas.get(member.name, 0) > 0]
        self.species = chemistry.possible(system.species, system.cold_gas) if self.reacts else present
        amounts = [system.cold_gas.get(member.name, 0.0) for member in self.species]
        self._amounts = self._unreacted = padded(amounts)  # per mole of this gas
        self.held_size = 2 * len(self._amounts) + WIDTH  # the amounts, their logarithms and the vibration
        self._tables = chemistry.species_tables(self.species)
        self._balance_tables = chemistry.balance_tables(self.species, amounts)

        self.T_start = math.sqrt(max(data.T_range[0], 250) * max(data.T_range[1], 250))
        self.T_start = min(max(self.T_start, self.T_floor), self.T_ceiling)
        self._shifts: tuple[float, ...] = (0.0, 0.0)
        self._T_inert = 0.0
        self._lacking = _CO2_LACKS_IONS_ABOVE if system.species is co2.SPECIES else (math.inf, math.inf)
        self._take_parts([], [], 1.0)
        with np.errstate(all="ignore"):
            if self.reacts:
                self._T_inert = self._find_inert()
                self.seam_gap = max(self.seam_gap, _INERT_GAP if self._T_inert else 0.0)
            if data.parts and self.reacted_when_cold:
                self._unreacted = padded(self.cold_equilibrium().values())
            self._take_cold_gases(data)
            if data.zeros_of:
                _, *shifts = np.subtract(model_of(data.zeros_of).standard_state(), self.standard_state())
                self._shifts = tuple(shifts)
                del self._threads  # whose record has no shifts

    def _take_cold_gases(self, data: GasData) -> None:
        cold_gases = _cold_gases(data)
        shares = [x * part.molar_mass / self.molar_mass for part, x in cold_gases]
        self._take_parts(
            [PureModel(part) for part, _ in cold_gases], shares, self._unreacted.sum() / self.molar_mass
        )
        vars(self).pop("_equation_fields", None)
        if not data.parts:  # an ideal gas, which its cold gas only tells where to warn
            rivals = self._blend.residuals()[:1] if self._blend and data.reference_equation else []
            self._equation_fields |= {
                "is_blended": 1,
                "residual": residual_record(None, self.R, math.inf),
                "rival_count": len(rivals),
                "rivals": rivals,
            }
            self.is_reference, self.T_liquid, self.rho_ceiling = False, 0.0, Model.rho_ceiling

    def components(self) -> list[Component]:
        """With the ideal part's gas constant, or the critical point would move by a few mK."""
        R = self.R * self.molar_mass
        return [
            component._replace(equation=replace(component.equation, gas_constant=R))
            for component in super().components()
        ]

    def fixed_gas(self) -> FixedGas | None:
        top = self._T_inert if self.reacts else math.inf
        if not top or not all(isinstance(member, NasaSpecies) for member in self.species):
            return None
        return [(self.R, chemistry.summed_polynomials(self._tables, self._amounts))], top

    def _gains_by_order(self, T: Array) -> bool:
        """Whether most of these states have an equilibrium to solve."""
        return self.reacts and 2 * int(np.count_nonzero(self._T_inert < T)) > len(T)

    def solve_many(self, held: int, a: Array, sought: int, b: Array) -> Row:
        solve, (a, b) = super().solve_many, contiguous(a, b)
        if (held, sought) == (TEMPERATURE, PRESSURE) and self._gains_by_order(a):
            return as_sweep(lambda T, p: solve(TEMPERATURE, T, PRESSURE, p), a, b, a, b)
        return solve(held, a, sought, b)

    def transport_many(self, T: Array, rho: Array, cv: Array) -> TransportRow:
        if self._gains_by_order(T):
            return as_sweep(super().transport_many, T, rho * T, T, rho, cv)
        return super().transport_many(T, rho, cv)

    def cold_equilibrium(self) -> dict[str, float]:
        """The amounts at room temperature, in a mole of the gas as it was given."""
        with np.errstate(all="ignore"):
            self._change_at(record := self.new_record(), 300, 1)
        return {member.name: float(n) for member, n in zip(self.species, record.system.amount, strict=False)}

    def _change_at(self, record: reacting.Reacting, T: float, rho: float) -> float:
        """How far the equilibrium is from the cold gas, in mole fraction."""
        record.warm = 0
        solved = reacting.ideal_point(record, np.float64(T), np.float64(rho), True).p > 0
        absent = self._amounts == 0
        change = np.abs(record.system.amount - self._amounts)
        return max(change[absent].sum(), change.max() - 1e-12) if solved else math.inf

    def _is_inert(self, record: reacting.Reacting, T: float, rho: float) -> bool:
        record.warm = 0
        free, held = (
            reacting.ideal_point(record, np.float64(T), np.float64(rho), on) for on in (True, False)
        )
        gap = max(abs(free.u - held.u) / T, abs(free.s - held.s)) / self.R
        return (
            abs(free.cv / held.cv - 1) < _INERT_CV
            and gap < _INERT_GAP
            and abs(free.p / held.p - 1) < _INERT_Z
        )

    def _find_inert(self) -> float:
        record, low, high = self.new_record(), 100.0, 3200.0
        for _ in range(7):
            middle = math.sqrt(low * high)
            low, high = (
                (middle, high) if self._is_inert(record, middle, reacting.INERT_DENSITY) else (low, middle)
            )
        # A gas may react when cold, as NO2 does, and a dense one may react more.
        others = (low, 1e3), (self.T_floor, 1e3), (self.T_floor, reacting.INERT_DENSITY)
        return low if low > 100 and all(self._is_inert(record, *state) for state in others) else 0.0

    @cached_property
    def reacted_when_cold(self) -> bool:
        with np.errstate(all="ignore"):
            return self.reacts and not self._T_inert and self._change_at(self.new_record(), 300, 1) > _REACTED

    def new_record(self, held: Array | None = None) -> reacting.Reacting:
        size, count, guessing = self._balance_tables["size"], len(self._amounts), _GUESSES
        nodes = 0 if self.is_holding else guesses.T_NODES * guesses.P_NODES
        if held is None:
            held = padded(self.rows_of(self._amounts[None])[0])
        if self.is_holding:  # whose composition the table of first guesses cannot follow
            guessing = {**_GUESSES, "guess_state": usual_state}
        return reacting.Reacting(
            **self._mixture_fields([part.new_record() for part in self.parts]) | guessing,
            **chemistry.top_ions(self.species if self.reacts and not self.peer else ()),
            first_guesses=list(np.zeros((guesses.ROWS, nodes))),
            held=held,
            held_vibration=held[2 * count :],
            vibrations=self._vibrations,
            **self._transport_fields(),
            evaluate=reacting.evaluate_reacting,
            classify=reacting.classify_reacting,
            carbon=chemistry.sooting_carbon(self.species, self._amounts)
            if self.reacts and self.data.parts
            else -1,
            T_lacking=self._lacking[0],
            rho_lacking=self._lacking[1],
            species=chemistry.species_record(self._tables, len(self.species)),
            system=chemistry.balances_record(self._balance_tables, held[:count]),
            unreacted=self._unreacted,
            log_cold=held[count : 2 * count],
            p_standard=self._system.p_standard,
            h_shift=self._shifts[0],
            s_shift=self._shifts[1],
            is_frozen=int(not self.reacts),
            T_inert=self._T_inert,
            log_rho=0.0,
            last_compression=0.0,
            **{name: zeros(size) for name in ("basis_logs", "by_T", "by_rho", "bend")},  # type: ignore[arg-type]
        )

    @cached_property
    def _vibrations(self) -> Vibrations:
        return chemistry.vibrations_record(self.species)

    def rows_of(self, amounts: Array) -> Array:
        """What its twin holds, from a row of amounts for each state."""
        rows, count = np.zeros((len(amounts), self.held_size)), len(self._amounts)
        rows[:, : amounts.shape[1]] = amounts
        rows[:, count : 2 * count] = np.log(np.where(rows[:, :count] > 0, rows[:, :count], 1))
        return rows

    def composition_rows(self, T: Array, rho: Array) -> Array:
        return self.rows_of(self._compositions(T, rho)[1].T)

    def hold_vibration(self, rows: Array, T: Array) -> None:
        """T may also have a column for each species."""
        count = len(self._amounts)
        amounts, held = rows[:, :count], rows[:, 2 * count :]
        unknown = [
            member.name
            for member, n in zip(self.species, amounts.T, strict=False)
            if chemistry.modes_of(member) is None and (n > 1e-6).any()
        ]
        if unknown:
            raise MissingPropertyError(
                f"{self.name} cannot hold its vibration: the modes of {unknown[0]} are not known"
            )
        rigid_cv = self._vibrations.rigid_cv
        Tv = np.broadcast_to(T.reshape(len(rows), -1), amounts.shape)[:, rigid_cv > 0]
        each = chemistry.lagging_energies(self.scratch_record().species, rigid_cv, Tv)
        u, s = (self.R * (amounts[:, rigid_cv > 0] * values).sum(axis=1) for values in each)
        fresh = held[:, VIBRATION_HELD] == 0
        held[fresh, :3] = np.transpose([1 + 0 * u, u, s])[fresh]

    def held_moles(self, rows: Array) -> dict[str, Array]:
        return self._by_name(rows.T / self.molar_mass)

    def _by_name(self, amounts: Array) -> dict[str, Array]:
        present, none = (
            {member.name: amount for member, amount in zip(self.species, amounts, strict=False)},
            0 * amounts[0],
        )
        return {member.name: present.get(member.name, none) for member in self._system.species}

    def _peer_transport(self, record: reacting.Reacting, T: float, rho: float, cv: float) -> TransportRow:
        assert self.peer
        point = reacting.ideal_point(record, T, rho, self.reacts)
        amounts = record.system.amount if self.reacts else record.system.cold
        mu, k, status = self.peer.transport(
            float(T), float(rho), np.array(list(self._by_name(amounts).values()))
        )
        frozen_cv = self.R * amounts @ record.species.cv
        return TransportRow(
            np.float64(mu),
            np.float64(k),
            np.float64(k),
            status | (NO_REACTION_HEAT if point.cv > 1.03 * frozen_cv else 0),
        )

    @cached_property
    def _has_collisions(self) -> bool:
        """The collision integrals are those of our own species, and need the cold gases' laws."""
        ours = (
            all(load("species")["species"].get(member.name) == member for member in self.species)
            and self.species[-1].name == "e-"
        )
        return ours and bool(self.data.parts) and not any(part.lacks("viscosity") for part in self.parts)

    @cached_property
    def _collision_tables(self) -> dict[str, object]:
        return collisions.collision_tables(self.species)

    def _transport_fields(self) -> dict[str, object]:
        if self.peer and (fits := self.peer.transport_fits):
            return {"transport": hot.transport_by_fits, "fits": collisions.fits_record(self.species, fits)}
        if self.peer:
            return {"transport": self._peer_transport}
        if not self._has_collisions:
            return {}
        record = collisions.collisions_record(self._collision_tables)
        return {
            "transport": hot.transport_reacting,
            "collisions": record,
        }

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        if not status & FAR_OFF:
            return super().explain(status, T, rho, p)
        state, others = (
            f"at T = {T:g} K, rho = {rho:g} kg/m3, {self.name}",
            super().explain(status & ~FAR_OFF, T, rho, p),
        )
        better = [f"{self.better_model} is a better model here"] if self.better_model else []
        if self._lacking[0] < T and rho > self._lacking[1]:
            return [
                *others,
                f"{state} lacks molecular ions and dense-gas terms, and its cp can be over 5 % off",
                *better,
            ]
        record = self.scratch_record()
        if reacting.may_lack_ions(record, T, math.log(rho)):  # so hot and thin, nothing else is in doubt
            return [
                *others,
                f"{state} lacks the next ions of its atoms, and its h or cp can be over 5 % off",
                *better,
            ]
        with np.errstate(all="ignore"):
            state_in = np.float64(T), np.float64(rho)
            if (
                record.carbon >= 0
                and reacting.evaluate_reacting(record, *state_in)
                and reacting.makes_soot(record, *state_in)
            ):
                cause = "would form solid carbon in equilibrium, which it leaves out"
                return [
                    *others,
                    f"{state} {cause}; if the test is over before its molecules crack, take a frozen gas",
                ]
        return (
            [*others, *self._explain_doubt(T, rho, p)]
            if self.data.parts
            else super().explain(status, T, rho, p)
        )

    def lacks(self, name: str) -> str | None:
        return self.peer.lacks(name) if self.peer else None if self._has_collisions else super().lacks(name)

    def entries(self) -> list[Routine]:
        entries = [*super().entries(), reacting.compositions]
        return [*entries, hot.electrical_conductivities] if self._has_collisions else entries

    def _compositions(self, T: Array, rho: Array) -> tuple[Any, Array]:
        """What the reactions add, as a Point of flat arrays, and a row of amounts for each species."""
        shifts, amounts = Columns.empty(Point, len(T)), np.empty((len(self.species), len(T)))
        self.job(reacting.compositions).over(len(T), *contiguous(T, rho), shifts, list(amounts), grain=GRAIN)
        return shifts.arrays, amounts

    def reaction_derivatives(self, T: Array, rho: Array) -> Array:
        shifts = self._compositions(T, rho)[0]
        return np.array([shifts.dp_dT, shifts.dp_drho, shifts.cv])

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        amounts = self._compositions(T, rho)[1]
        amounts /= self.molar_mass
        return self._by_name(amounts)

    def molar_masses(self) -> dict[str, float]:
        if missing := [member.name for member in self._system.species if member.molar_mass is None]:
            raise MissingPropertyError(f"{self.name} has no mass fractions: {missing[0]} has no molar_mass")
        return {member.name: member.molar_mass or 0.0 for member in self._system.species}

    def elements(self) -> dict[str, float]:
        totals = chemistry.element_totals(
            self.species, (self._amounts / self.molar_mass)[: len(self.species)].tolist()
        )
        return {element: total for element, total in totals.items() if element != chemistry.ELECTRON}

    def species_properties(self, T: float) -> dict[str, Array]:
        record = chemistry.species_record(self._tables, len(self.species))
        with np.errstate(all="ignore"):
            fill_species(record, np.float64(T))
        table = np.array(
            [record.cv + 1, record.energy + 1, record.entropy + math.log(self._system.p_standard / BAR)]
        )
        return {member.name: column for member, column in zip(self.species, table.T, strict=False)}

    def standard_states(self) -> dict[str, tuple[float, float]]:
        R, T = self.R * self.molar_mass, STANDARD_TEMPERATURE
        masses = {member.name: member.molar_mass or 0.0 for member in self.species}
        return {
            name: (R * T * h + self._shifts[0] * masses[name], R * s + self._shifts[1] * masses[name])
            for name, (_, h, s) in self.species_properties(T).items()
        }
