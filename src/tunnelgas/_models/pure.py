"""A pure gas of fixed composition."""

import math
from typing import Any

import numpy as np

from .._arrays import Array, Value
from .._codes import CV, DENSITY, TEMPERATURE
from .._forms import GasData, IdealPart, Multiparameter, Polynomial, Reference, Residual, VanDerWaals
from .._kernels import ideal, pure, residual
from .._transport import Eucken
from .data_model import DataModel

_DILUTE = 1e-15  # kg/m3
# No gas or supercritical state of the published equations is denser, in units of their reducing density.
_DENSEST = 3.0
# Nearer its covolume, a cubic equation's pressure swamps every other variable.
_TIGHTEST_PACKING = 0.95


def _store_polynomial(record: Any, side: int, polynomial: Polynomial) -> None:
    for power, c in polynomial.coefficients.items():
        integrals = (c / (power + 1) if power != -1 else 0.0, c / power if power else 0.0)
        record.polynomials[side, :, power - ideal.LOWEST_POWER] = (c, *integrals)
    record.enthalpy_constant[side] = polynomial.enthalpy
    record.entropy_constant[side] = polynomial.entropy


def _store_ideal_part(record: Any, part: IdealPart) -> None:
    _store_polynomial(record, 0, part.polynomial)
    record.theta[:] = 1000.0  # unused ones have no weight, but must stay finite
    for i, (theta, weight) in enumerate(part.oscillators):
        record.theta[i], record.weight[i] = theta, weight
    if law := part.power_law:
        record.power_law[:] = (law.exponent, law.cp, law.enthalpy, law.entropy)
    record.T_switch = math.inf
    if T := part.constant_below:
        cp, h, s = ideal.ideal_part(record, T, math.log(T))
        _store_polynomial(record, 2, Polynomial({0: cp}, (h - cp) * T, s - cp * math.log(T)))
        record.T_constant = T
    if part.upper:
        T, upper = part.upper
        _store_polynomial(record, 1, upper)
        # Close the gap that rounded constants leave, or some h and s would have no T.
        _, h_below, s_below = ideal.ideal_part(record, T, math.log(T))
        record.T_switch = 0.0
        _, h_above, s_above = ideal.ideal_part(record, T, math.log(T))
        record.enthalpy_constant[1] += (h_below - h_above) * T
        record.entropy_constant[1] += s_below - s_above
        record.T_switch = T


def _store_residual(record: Any, equation: Residual | None) -> None:
    if equation is None:
        record.equation = residual.IDEAL
    elif isinstance(equation, Multiparameter):
        record.equation = residual.MULTIPARAMETER
        record.log_T_reducing, record.rho_reducing = math.log(equation.T_reducing), equation.rho_reducing
        record.g = equation.g
        for i, term in enumerate(equation.terms):
            record.n[i], record.t[i], record.d[i], record.c[i] = term
    else:
        record.equation = (
            residual.VAN_DER_WAALS if isinstance(equation, VanDerWaals) else residual.REDLICH_KWONG
        )
        record.a, record.b, record.rho_packed = equation.a, equation.b, 1 / equation.b


def _shift_to(record: Any, reference: Reference) -> None:
    _store_residual(record, reference.residual)
    point = pure.evaluate(record, reference.T, reference.rho)
    record.entropy_constant[:] += (reference.s - point.s) / record.R
    if reference.h is not None:
        record.enthalpy_constant[:] += (reference.h - point.u - point.p / reference.rho) / record.R


class PureModel(DataModel):
    def __init__(self, data: GasData) -> None:
        super().__init__(data)
        assert isinstance(data.thermo, IdealPart)
        rho_liquid = math.inf
        if isinstance(data.residual, Multiparameter):
            assert data.fluid is not None
            self.T_liquid, rho_liquid = data.fluid.T_critical, data.fluid.rho_critical
            self.rho_ceiling = _DENSEST * data.residual.rho_reducing
        elif data.residual:
            self.T_liquid, rho_liquid = data.residual.critical_state(data.R)
            self.rho_ceiling = _TIGHTEST_PACKING / data.residual.b
        self.T_start = max(500.0, 1.5 * self.T_liquid)

        self.record = self.allocate(pure.DTYPE, pure.LAYOUT)
        self.record.rho_liquid = rho_liquid
        self.store_limits()
        _store_ideal_part(self.record, data.thermo)
        if data.reference:
            _shift_to(self.record, data.reference)
        _store_residual(self.record, data.residual)

    def dilute_cp(self, T: Value) -> Value:
        if isinstance(T, float):
            return self.solve_one(TEMPERATURE, T, DENSITY, _DILUTE)[CV] + self.R
        table, _ = self.solve_many(TEMPERATURE, T.reshape(-1), DENSITY, np.broadcast_to(_DILUTE, T.size))
        return table[CV].reshape(T.shape) + self.R

    def residual(self, T: Array, rho: Array) -> Array:
        states = zip(T.tolist(), rho.tolist(), strict=True)
        rows = [residual.residual_part(self.record, t, math.log(t), density) for t, density in states]
        return np.array(rows).reshape(-1, 6).T + 0.0 * T

    def viscosity(self, T: Value, rho: Value) -> Value:
        if not (laws := self.data.transport):
            return super().viscosity(T, rho)
        return _add_dense(laws.viscosity(T), laws.dense_viscosity, rho)

    def conductivity(self, T: Value, rho: Value, cp: Value) -> Value:
        if not (laws := self.data.transport):
            return super().conductivity(T, rho, cp)
        if isinstance(laws.conductivity, Eucken):
            dilute_cp = self.dilute_cp(T) if self.data.residual else cp
            dilute = laws.conductivity.factor * dilute_cp * laws.viscosity(T)
        else:
            dilute = laws.conductivity(T)
        return _add_dense(dilute, laws.dense_conductivity, rho)

    def transport_ranges(self) -> dict[str, tuple[float, float]]:
        laws = self.data.transport
        return {self.name: laws.T_range} if laws and laws.T_range else {}


def _add_dense(dilute: Value, addition: Any, rho: Value) -> Value:
    # The addition must not hide a dilute law that has gone negative.
    return dilute if addition is None else dilute + addition(rho) * (dilute > 0)
