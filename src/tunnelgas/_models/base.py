"""What Gas and State need from a model."""

import copy
import math
import threading
from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np

from .._base.arrays import Array, ArrayLike, Value
from .._base.caching import cached_property
from .._base.codes import PRESSURE, TEMPERATURE
from .._base.constants import BAR, SLACK, STANDARD_TEMPERATURE
from .._base.errors import Mask, MissingPropertyError
from .._engine.driver import Job
from .._engine.language import Columns, Routine
from .._kernels import curvature, states
from .._kernels import model as kernels
from .._kernels.flash import Row
from .._kernels.thermo.pure_states import solve_pure
from .._kernels.transport import hot
from ..forms import Fluid
from . import messages
from .blend import Component
from .records import residual_record
from .simd import FixedGas, build_simd_job

DILUTE_DENSITY = 1e-9  # kg/m3
_NOT_FROZEN = kernels.Compositions()


def contiguous(*arrays: ArrayLike) -> list[Array]:
    return [np.ascontiguousarray(array, float) for array in arrays]


_SIMD_STATES = 32  # from so many states


class Model(ABC):
    """One function from (T, rho) to a Point, with its limits and its transport."""

    name: str
    built_name = ""  # if `name` has been set to what a user typed
    substance: str
    source: str
    molar_mass: float
    R: float
    T_range: tuple[float, float]
    p_max = math.inf
    rho_range = (0.0, math.inf)
    relaxation_time: float | None = None
    better_model: str | None = None
    reacts = False
    reacted_when_cold = False  # whether its equilibrium at room temperature is not the gas that was given
    is_atomic = False  # whether it has no molecules, so that nothing in it vibrates
    relaxes_quickly = False  # of a mixture with molecules that do not react, such as CF4's
    T_sound_curve = 0.0  # below it, the saturation curve is the liquid's, continued

    # The solver's domain; see _kernels.model.
    T_floor: float
    T_ceiling: float
    T_start: float
    T_liquid = T_critical = T_splitting = seam_gap = 0.0
    rho_ceiling = 1e9

    is_foreign = False  # so that its kernels can only run as plain Python
    is_pure = False
    is_reference = False  # whether its residual part is that of its components' reference equations
    is_stateless = False  # so that one record serves every thread

    # A frozen model holds a row of numbers for each element of an array of this shape.
    shape: tuple[int, ...] = ()
    held_size = 0  # of the row that it would hold
    is_holding = False  # whether it is the twin that its frozen models run on

    @abstractmethod
    def new_record(self, held: Array | None = None) -> kernels.ModelRecord:
        """That of a holding twin reads `held`, or else an array of its own."""

    @cached_property
    def _threads(self) -> threading.local:
        return threading.local()

    def scratch_record(self) -> Any:
        """This thread's own, for plain Python."""
        if not hasattr(self._threads, "record"):
            self._threads.record = self.new_record()
        self._threads.record.warm = 0
        return self._threads.record

    def common_fields(self) -> dict[str, object]:
        names = ("R", "molar_mass", "p_max", "T_floor", "T_ceiling", "T_start", "T_liquid", "T_critical")
        limits = zip(("T_min", "T_max", "rho_min", "rho_max"), (*self.T_range, *self.rho_range), strict=True)
        numbers = {name: getattr(self, name) for name in (*names, "rho_ceiling", "seam_gap")}
        guesses = {"guess_density": kernels.ideal_density, "guess_state": kernels.usual_state}
        return {**numbers, **dict(limits), **guesses, "warm": 0}

    @cached_property
    def jobs(self) -> dict[object, Job]:
        return {}

    def job(self, kernel: Routine) -> Job:
        if kernel not in self.jobs:
            self.jobs[kernel] = Job(kernel, self.new_record, shared=self.is_stateless, plain=self.is_foreign)
        return self.jobs[kernel]

    @cached_property
    def flash(self) -> Job:
        """`flash.call(held, a, sought, b)` gives a row, in the order of _codes."""
        return self.job(states.solve_one)

    def entries(self) -> list[Routine]:
        """All that Python calls, flows apart."""
        entries: list[Routine] = [states.solve_one, states.solve_many, states.departures]
        entries += [states.dew_pressure_one, states.dew_pressures, states.departure_one]
        entries += [curvature.fundamental_one, curvature.fundamental_many]
        if self.is_pure:
            entries.append(solve_pure)
        return entries if self.lacks("viscosity") else [*entries, states.transport_one, states.transport_many]

    def _over(self, kernel: Routine, kind: Any, size: int, *inputs: object) -> Any:
        """A `kind` of flat arrays, which the loop fills."""
        results = Columns.empty(kind, size)
        self.job(kernel).over(size, *inputs, results, grain=states.GRAIN)
        return results.arrays

    def fixed_gas(self) -> FixedGas | None:
        """Its ideal part, if that can be evaluated for a block of temperatures."""
        return None

    @cached_property
    def simd_job(self) -> Job | None:
        fixed = self.fixed_gas() if self.is_reference and not (self.is_holding or self.is_foreign) else None
        return build_simd_job(self, fixed) if fixed else None

    def one_transport(self, name: str, T: Array, rho: Array) -> Array | None:
        """The viscosity or the conductivity alone, if that is quicker than both."""
        return None

    def solve_many(self, held: int, a: Array, sought: int, b: Array) -> Any:
        """A Row of flat arrays."""
        a, b = contiguous(a, b)
        if len(a) >= _SIMD_STATES and (held != TEMPERATURE or sought == PRESSURE) and (job := self.simd_job):
            rows = Columns.empty(Row, len(a))
            job.over(len(a), held, a, sought, b, rows, grain=states.GRAIN)
            return rows.arrays
        if self.is_pure and (held, sought) == (TEMPERATURE, PRESSURE):
            return self._over(solve_pure, Row, len(a), a, b)
        return self._over(states.solve_many, Row, len(a), self.compositions(), held, a, sought, b)

    def point(self, T: float, rho: float) -> kernels.Point:
        """The equation's value, whether or not that is a gas's. It runs as plain Python."""
        with np.errstate(all="ignore"):
            return kernels.Point(
                *map(float, kernels.evaluate(self.scratch_record(), np.float64(T), np.float64(rho)))
            )

    @cached_property
    def holding(self) -> Self:
        """Its twin, whose records read their composition from an array."""
        if not self.held_size:
            return self
        twin, cached = (
            object.__new__(type(self)),
            ("jobs", "flash", "simd_job", "reacted_when_cold", "_threads", "_record"),
        )
        vars(twin).update({name: value for name, value in vars(self).items() if name not in cached})
        twin.name, twin.holding, twin.is_holding = f"{self.name}, frozen", twin, True
        twin.explain = self.explain  # type: ignore[method-assign]
        twin.reacts = twin.is_pure = twin.is_stateless = False
        return twin

    @property
    def thawed(self) -> "Model":
        """The model that this one was frozen from, or else itself."""
        return self

    def compositions(self) -> kernels.Compositions:
        """For a loop over its elements."""
        return _NOT_FROZEN

    def composition_rows(self, T: Array, rho: Array) -> Array:
        """For each state, what its twin holds to keep that composition."""
        return np.zeros((len(T), self.held_size))

    def hold_vibration(self, rows: Array, T: Array) -> None:
        """Make these rows hold the vibration at T too, unless they hold one."""
        raise MissingPropertyError(
            f"{self.name} cannot hold its vibration: its molecules' modes are not known"
        )

    def held_moles(self, rows: Array) -> dict[str, Array]:
        """`moles`, of these rows."""
        return self.moles(rows[:, :1].sum(axis=1) * 0 + STANDARD_TEMPERATURE, np.ones(len(rows)))

    def transport_many(self, T: Array, rho: Array, cv: Array) -> Any:
        """A TransportRow of flat arrays."""
        return self._over(
            states.transport_many, kernels.TransportRow, len(T), self.compositions(), *contiguous(T, rho, cv)
        )

    def lacks(self, name: str) -> str | None:
        """Why the model has no viscosity, or no conductivity, at any state."""
        way_out = f"; {self.better_model} has one" if self.better_model else ""
        return f"{self.name} has no {name}: its source gives no transport relations{way_out}"

    def electrical_conductivity(self, T: Array, rho: Array) -> Array:
        if hot.electrical_conductivities not in self.entries():
            raise MissingPropertyError(
                f"{self.name} has no electrical conductivity; the reacting gases have one, such as Air, "
                "CO2 and a mixture with reacting=True"
            )
        sigma = np.empty(len(T))
        self.job(hot.electrical_conductivities).over(len(T), self.compositions(), *contiguous(T, rho), sigma)
        return sigma

    def saturation_pressure(self, T: Array) -> Array:
        """Infinite where the gas cannot condense."""
        p = np.empty(len(T))
        self.job(states.dew_pressures).over(len(T), *contiguous(T), p, grain=states.GRAIN)
        return p

    def condenses(self, T: Array, p: Array, suspects: Mask) -> Mask:
        """Those of the suspects that are surely above their saturation pressure.

        Raoult's law gives a mixture's. That is too low once it passes the critical pressure of every part.
        """
        sure = suspects & (self.T_critical > T)
        if sure.any():
            dew = self.saturation_pressure(T[sure])
            highest = max((fluid.p_critical for _, fluid in self.critical_points()), default=math.inf)
            sure[sure] = (p[sure] > SLACK * dew) & (dew < SLACK * highest)
        return sure

    def fundamental_derivative(self, T: Value, rho: Value) -> Value:
        """Of floats, or of flat arrays."""
        if type(T) is float:
            return self.job(curvature.fundamental_one).call(T, rho)[0] if T > 0 else math.nan
        result = np.empty(len(T))
        self.job(curvature.fundamental_many).over(len(T), self.compositions(), *contiguous(T, rho), result)
        return result

    def residual_one(self, T: float, rho: float) -> kernels.Derivatives:
        """The residual part at one state."""
        return kernels.Derivatives(*self.job(states.departure_one).call(T, rho))

    def residual(self, T: Array, rho: Array) -> Any:
        """The residual part's Derivatives, of flat arrays."""
        return self._over(states.departures, kernels.Derivatives, len(T), *contiguous(T, rho))

    def reaction_derivatives(self, T: Array, rho: Array) -> Array:
        """Rows of what the shift in composition adds to dp/dT, dp/drho and cv."""
        return np.zeros((3, len(T)))

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        """Each species' amount in mol/kg."""
        return {self.substance: np.where(np.isnan(T), np.nan, 1 / self.molar_mass)}

    def molar_masses(self) -> dict[str, float]:
        """By species."""
        return {self.substance: self.molar_mass}

    def elements(self) -> dict[str, float] | None:
        """Each element's amount in mol/kg, if the formula is known."""
        return None

    def standard_states(self) -> dict[str, tuple[float, float]]:
        """By species, the ideal gas's h in J/mol and s in J/mol/K at 298.15 K and 1 bar."""
        _, h, s = self.standard_state()
        return {self.substance: (h * self.molar_mass, s * self.molar_mass)}

    def standard_state(self) -> tuple[float, float, float]:
        """The whole gas's p/(rho T), h and s there, per kilogram."""
        T, thin = STANDARD_TEMPERATURE, self.point(STANDARD_TEMPERATURE, DILUTE_DENSITY)
        R = thin.p / (DILUTE_DENSITY * T)
        return R, thin.u + R * T, thin.s + R * math.log(thin.p / BAR)

    def species_properties(self, T: float) -> dict[str, Array]:
        """By species, if it has any: cp/R, h/RT and s/R at 1 bar, before any shift of their zeros."""
        return {}

    def dew_pressure(self, T: float) -> float:
        return self.job(states.dew_pressure_one).call(T)[0]

    def components(self) -> list[Component]:
        """The pure gases that it is when cold, but for any that is only known as an ideal gas."""
        return []

    def dilute_record(self, held: Array | None = None) -> kernels.ModelRecord:
        """Of a model that `is_reference`: with no effect of density, which a blend then gives."""
        record: Any = copy.copy(self.new_record(held))
        vars(record).pop("_words", None)
        record.residual, record.T_liquid = residual_record(None, self.R, math.inf), 0.0
        record.p_max = record.rho_max = math.inf
        return record

    def critical_points(self) -> list[tuple[float, Fluid]]:
        """The mole fraction and the critical point of each cold part for which that is known."""
        return []

    explain, explain_transport, explain_failure = (
        messages.of_state,
        messages.of_transport,
        messages.of_failure,
    )
