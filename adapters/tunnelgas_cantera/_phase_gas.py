"""Any Cantera phase as a Gas, frozen or in equilibrium: on our kernels if we can, or else through Cantera."""

import contextlib
import functools
import math
import threading
import warnings
from collections.abc import Callable
from typing import Any

import cantera as ct
import numpy as np

from tunnelgas import Gas, InputError
from tunnelgas._backend import Array, ForeignModel, catalog, codes, constants, model_of

from ._dense_equilibrium import settle
from ._real_solution import RealSolution
from ._snapshot import Snapshot
from ._solution import polynomials
from ._translate import translate

_MODELS = ("ideal-gas", "Redlich-Kwong", "Peng-Robinson", "pure-fluid")
_STEP = 2e-4  # in ln T and ln rho, for the derivatives of the composition
_TOLERANCE = 1e-12


def _frozen_point(phase: ct.ThermoPhase) -> list[float]:
    T, rho, p = phase.T, phase.density, phase.P
    if phase.thermo_model == "ideal-gas":
        dp_dT, dp_drho = p / T, p / rho
    else:
        compressibility = phase.isothermal_compressibility
        dp_dT, dp_drho = phase.thermal_expansion_coeff / compressibility, 1 / (rho * compressibility)
    return [p, phase.int_energy_mass, phase.entropy_mass, dp_dT, dp_drho, phase.cv_mass]


class PhaseModel(ForeignModel):
    """It works on a private copy of the phase, one thread at a time."""

    seam_gap = 0.05

    def __init__(self, phase: ct.ThermoPhase, equilibrium: bool) -> None:
        self.snapshot, self._lock = Snapshot(phase), threading.RLock()
        self._start, self.has_reactions = phase.Y, bool(self.snapshot.reactions)
        self._has_transport = getattr(phase, "transport_model", "none") != "none"
        self._ideal = phase.thermo_model == "ideal-gas"
        if self._ideal and getattr(phase, "transport_model", "") in (
            "mixture-averaged",
            "unity-Lewis-number",
        ):
            self.transport_fits = dict(zip(phase.species_names, polynomials(phase), strict=True))
        self.reacts, self.held_size = equilibrium, phase.n_species if equilibrium else 0
        self.substance = phase.name
        self.name = f"{phase.name}:cantera-{'equilibrium' if equilibrium else 'frozen'}"
        self.source = f"Cantera {ct.__version__}"
        self.molar_mass = phase.mean_molecular_weight / 1e3
        self.R = ct.gas_constant / phase.mean_molecular_weight
        self.T_range = max(phase.min_temp, 1.0), min(phase.max_temp, 1e6)  # constant-cp species have none
        self.T_floor, self.T_ceiling = max(phase.min_temp / 10, 1.0), min(2 * phase.max_temp, 1e6)
        if phase.thermo_model == "pure-fluid":  # which refuses to extrapolate
            self.T_floor, self.T_ceiling = self.T_range
        if not self._ideal:
            self.rho_liquid, self.T_liquid = phase.critical_density, phase.critical_temperature
            self.rho_ceiling = 3.8 * self.rho_liquid  # just short of a cubic's covolume
            if np.count_nonzero(self._start) == 1 and not equilibrium:
                self.T_critical = self.T_liquid
        self.T_start = min(max(1000.0, 1.5 * self.T_liquid), phase.max_temp)

    @functools.cached_property
    def _phase(self) -> ct.Solution:
        return self.snapshot.restore()

    @functools.cached_property
    def _ideal_twin(self) -> ct.Solution:
        return ct.Solution(thermo="ideal-gas", species=self._phase.species())

    @functools.cached_property
    def _atoms(self) -> Array:
        phase = self._phase
        return np.array(
            [[phase.n_atoms(k, m) for m in range(phase.n_elements)] for k in range(phase.n_species)]
        )

    def _move_to(self, T: float, rho: float, moles: Array | None = None) -> None:
        if moles is not None:
            self._phase.TDX = T, rho, moles
            return
        self._phase.TDY = T, rho, self._start
        if self.reacts:
            inside = self.T_range[0] <= T <= self.T_range[1]
            with (
                contextlib.nullcontext() if inside else warnings.catch_warnings(action="ignore")
            ):  # only results warn
                if not self._ideal and settle(self._phase, self._ideal_twin, self._atoms):
                    return
                self._phase.TDY = T, rho, self._start
                # Cantera's first choice of solver is for ideal gases, and can leave another phase broken.
                self._phase.equilibrate("TV", "auto" if self._ideal else "gibbs", _TOLERANCE)

    def _reaction_slopes(self, T: float, rho: float, log_T: float, log_rho: float) -> Array:
        """The change in p and u that the shift in composition alone makes, for a unit step.

        Differencing the composition, and not the whole state, keeps the polynomials' seams out of it.
        """
        ends = []
        for step in (_STEP, -_STEP):
            self._move_to(T * math.exp(step * log_T), rho * math.exp(step * log_rho))
            self._phase.TD = T, rho
            ends.append([self._phase.P, self._phase.int_energy_mass])
        return np.subtract(ends[0], ends[1]) / (2 * _STEP)

    def _ideal_reaction_slopes(self) -> tuple[float, float, float]:
        """The slopes of p and u in ln T, and of p in ln rho, with no differencing.

        Each ln(amount) moves with its own energy or with the volume, less what the element balances forbid.
        """
        phase = self._phase
        weight = np.sqrt(phase.Y / phase.molecular_weights)
        free = weight[:, None] * np.column_stack([phase.standard_int_energies_RT, -np.ones_like(weight)])
        balances = weight[:, None] * self._atoms
        by_T, by_rho = (free - balances @ np.linalg.lstsq(balances, free)[0]).T
        RT = ct.gas_constant * phase.T
        return (
            float(phase.density * RT * weight @ by_T),
            float(RT * by_T @ by_T),
            float(phase.density * RT * weight @ by_rho),
        )

    def values(self, T: float, rho: float, moles: Array | None = None) -> list[float] | None:
        with self._lock:
            try:
                self._move_to(T, rho, moles)
                point = _frozen_point(self._phase)
                if not self.reacts:
                    return point
                if self._ideal:
                    p_T, u_T, p_rho = self._ideal_reaction_slopes()
                else:
                    p_T, u_T = self._reaction_slopes(T, rho, 1, 0).tolist()
                    p_rho, _ = self._reaction_slopes(T, rho, 0, 1).tolist()
            except ZeroDivisionError:  # two phases
                return None
            except ct.CanteraError as error:
                if self.T_liquid < T:
                    self.note_fault(f"Cantera fails at T = {T:g} K, rho = {rho:g} kg/m3: {error}")
                return None
        return np.add(point, [0, 0, 0, p_T / T, p_rho / rho, u_T / T]).tolist()

    def kinetics(self) -> tuple[Any, Callable[..., Any]]:
        """The model of all its species, and what makes the two functions of a Borrowed mechanism."""
        return model_of(gas(self.snapshot.restore(), True)), self._new_sources

    def _new_sources(self) -> tuple[Any, Any]:
        phase = self.snapshot.restore(kinetics=True)
        if not phase.n_reactions:
            raise InputError(f"{self.name} has rates that are written in Python, which cannot be copied")
        masses = phase.molecular_weights / 1e3

        def point(T: float, rho: float, moles: Array) -> list[float]:
            try:
                phase.set_unnormalized_mass_fractions(moles * masses)
                phase.TD = T, rho
                return _frozen_point(phase)
            except ct.CanteraError:
                return [math.nan] * 6

        return point, lambda: 1e3 * phase.net_production_rates / phase.density

    def dew_pressure(self, T: float) -> float:
        if not self.T_critical > T:
            return math.inf
        with self._lock:
            self._phase.TDY = T, 1e-6, self._start
            return self._phase.P_sat

    def _read(self, read: Callable[[], Any], width: int, T: Array, rho: Array) -> Array:
        """`read` at each state, as [item, state]; NaN where there is no state."""
        table = np.full((len(T), width), np.nan)
        with self._lock:
            for row, t, density in zip(table, T, rho, strict=True):
                if t > 0:
                    self._move_to(t, density)
                    row[:] = read()
        return table.T

    def reaction_derivatives(self, T: Array, rho: Array) -> Array:
        def shifts() -> Array:
            frozen = _frozen_point(self._phase)
            return np.subtract(self.evaluate(self._phase.T, self._phase.density), frozen)[3:]

        return self._read(shifts, 3, T, rho)

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        phase = self._phase
        amounts = self._read(lambda: 1e3 * phase.Y / phase.molecular_weights, phase.n_species, T, rho)
        return dict(zip(phase.species_names, amounts, strict=True))

    def molar_masses(self) -> dict[str, float]:
        return dict(zip(self._phase.species_names, self._phase.molecular_weights / 1e3, strict=True))

    def elements(self) -> dict[str, float]:
        amounts = 1e3 * self._start / self._phase.molecular_weights @ self._atoms
        return {
            name: n
            for name, n in zip(self._phase.element_names, amounts, strict=True)
            if name != "E" and n > 0
        }

    def standard_states(self) -> dict[str, tuple[float, float]]:
        T, to_bar = (
            constants.STANDARD_TEMPERATURE,
            math.log(self._phase.reference_pressure / constants.BAR),
        )
        return {
            s.name: (s.thermo.h(T) / 1e3, (s.thermo.s(T) + ct.gas_constant * to_bar) / 1e3)
            for s in self._phase.species()
        }

    @functools.cached_property
    def reacted_when_cold(self) -> bool:  # type: ignore[override]
        try:
            (Y,) = self._read(lambda: self._phase.Y, len(self._start), np.array([300.0]), np.ones(1)).T
        except ct.CanteraError:
            return False
        return bool(np.abs(Y - self._start).max() > 1e-3)

    def lacks(self, name: str) -> str | None:
        return None if self._has_transport else f"{self.name} has no {name}: its phase has no transport model"

    def transport(self, T: float, rho: float, moles: Array | None = None) -> tuple[float, float, int]:
        with self._lock:
            cv = self.evaluate(T, rho).cv if self.reacts and moles is None else 0.0
            self._move_to(T, rho, moles)
            phase = self._phase
            return (
                phase.viscosity,
                phase.thermal_conductivity,
                codes.NO_REACTION_HEAT if cv > 1.03 * phase.cv_mass else 0,
            )


def gas(solution: ct.ThermoPhase, equilibrium: bool = False) -> Gas:
    """Make a Gas of one of Cantera's gas phases, with the composition that it has now.

    Parameters
    ----------
    solution : cantera.Solution
        An ideal-gas, Redlich-Kwong, Peng-Robinson or pure-fluid phase. It is left as it was.
    equilibrium : bool, default False
        Put every state in chemical equilibrium, and with it cp, cv and the sound speed.

    Returns
    -------
    Gas
        The gas, which works in every flow and facility.

    Raises
    ------
    InputError
        If the phase is of no such model.

    Examples
    --------
    >>> import cantera as ct
    >>> import tunnelgas_cantera as tct
    >>> air = tct.gas(ct.Solution("air.yaml"), equilibrium=True)
    >>> round(air.state(h=5e6, p=1e5).T)
    3371
    """
    if not isinstance(solution, ct.ThermoPhase):
        raise InputError(f"expected a Cantera Solution, such as ct.Solution('air.yaml'), not {solution!r}")
    if isinstance(solution, RealSolution):
        return solution.gas
    if solution.thermo_model not in _MODELS:
        raise InputError(f"a {solution.thermo_model} phase is not a gas model; use {', '.join(_MODELS)}")
    equilibrium = equilibrium and solution.n_species > 1  # one species has nothing to react with
    peer = PhaseModel(solution, bool(equilibrium))
    model: Any = peer
    if data := translate(solution, peer):
        with contextlib.suppress(InputError):  # it has something that our forms cannot hold
            model = catalog.translated(data, peer)
    made = Gas(model, (gas, (peer.snapshot, bool(equilibrium))))
    made._unburnt = (
        functools.cache(lambda: gas(peer.snapshot.restore(kinetics=True))) if equilibrium else None
    )
    return made


def through_cantera(solution: ct.ThermoPhase) -> Gas:
    """In equilibrium by Cantera's own solver."""
    return Gas(PhaseModel(solution, True))
