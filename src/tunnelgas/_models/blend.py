"""The residual part of a mixture: Kunz and Wagner's multi-fluid model, J. Chem. Eng. Data 57, 3032 (2012).

At a fixed composition it is one more multiparameter equation: each gas's terms times its mole fraction, at
the mixture's own reducing temperature and density, plus each pair's departure terms.
"""

import copy
import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array, Index
from .._base.caching import cached_property
from .._base.constants import AIR, GAS_CONSTANT
from .._data import load
from .._engine.driver import rewrite
from .._engine.language import padded, zeros
from .._kernels.thermo.mixture import Mixture
from .._kernels.thermo.residual import Residual
from .._kernels.thermo.splitting import Components
from ..forms import Fluid, GasData, Multiparameter
from .records import residual_record

_CRITICAL = ("T_critical", "p_critical", "acentric_factor")
_MEANS = ("T_pseudocritical", "p_pseudocritical", "acentric_factor")  # of those, in a Mixture record
_QUANTUM_GAS = 45.0  # K, the highest critical temperature of one


class Component(NamedTuple):
    """A pure gas in a cold mixture, with the best equation that we have for it."""

    moles: float  # in a kilogram
    equation: Multiparameter
    fluid: Fluid
    model: Any = None  # which gives its dense transport

    @property
    def volume(self) -> float:
        """The reducing one, m3/mol."""
        return self.equation.molar_mass / self.equation.rho_reducing


def of_reference(data: GasData, moles: float, model: Any = None) -> Component:
    assert isinstance(data.residual, Multiparameter) and data.fluid
    R = data.R * data.molar_mass  # a gas may differ from its equation in the last digits of both
    return Component(
        moles, replace(data.residual, gas_constant=R, molar_mass=data.molar_mass), data.fluid, model
    )


def like_nitrogen(molar_mass: float, T_critical: float, rho_critical: float) -> Component:
    """By corresponding states, for a gas that has no reference equation."""
    _, equation, fluid, _ = of_reference(load("fluids")["N2"], 1.0)
    equation = replace(equation, T_reducing=T_critical, rho_reducing=rho_critical, molar_mass=molar_mass)
    p_critical = 0.29 * rho_critical * GAS_CONSTANT / molar_mass * T_critical
    return Component(
        1 / molar_mass, equation, replace(fluid, T_critical=T_critical, p_critical=p_critical, cas="")
    )


def _split(given: Component, is_alone: bool) -> list[Component]:
    """Its gases, with their moles in one of it. The pairs' data are for air's gases, and not for air."""
    if given.fluid.cas == "AIR.PPF" and not is_alone:
        return [of_reference(load("fluids")[name], x) for name, x in AIR.items()]
    return [given._replace(moles=1.0)]


class _Pair(NamedTuple):
    i: int
    j: int
    # Each reducing value's beta squared, and its beta gamma times the two gases' mean
    T_skew: float
    T: float
    volume_skew: float
    volume: float
    weight: float  # of the departure function
    function: str
    doubt: float  # the factor by which its T may be wrong


def _pair(gases: Sequence[Component], i: int, j: int) -> _Pair:
    """One that has no data follows Lorentz and Berthelot's rule.

    About nineteen in twenty of the pairs that have data are within its doubt of that rule, which grows with
    how unlike the two gases are.
    """
    known = load("pairs")["pairs"]
    if f"{gases[j].fluid.cas} {gases[i].fluid.cas}" in known:
        i, j = j, i
    a, b = gases[i], gases[j]
    row = known.get(f"{a.fluid.cas} {b.fluid.cas}")
    beta_T, gamma_T, beta_v, gamma_v, weight, function, _ = row or (1.0, 1.0, 1.0, 1.0, 0.0, "", "")
    unlike = abs(math.log(a.volume / b.volume)) + abs(math.log(a.equation.T_reducing / b.equation.T_reducing))
    return _Pair(
        i=i,
        j=j,
        T_skew=beta_T**2,
        T=beta_T * gamma_T * math.sqrt(a.equation.T_reducing * b.equation.T_reducing),
        volume_skew=beta_v**2,
        volume=beta_v * gamma_v * (math.cbrt(a.volume) + math.cbrt(b.volume)) ** 3 / 8,
        weight=weight,
        function=function,
        doubt=1.0 if row else math.exp(0.1 + 0.06 * unlike**2),
    )


class Blend:
    """All that depends on the amounts is set by `take`, which is quick."""

    def __init__(self, components: Sequence[Component]) -> None:
        self._given = components
        splits = [_split(given, len(components) == 1) for given in components]
        distinct = {gas.fluid.cas or id(gas): gas for split in splits for gas in split}
        self._gases, keys = list(distinct.values()), list(distinct)
        self._shares = [
            (i, keys.index(gas.fluid.cas or id(gas)), gas.moles)
            for i, split in enumerate(splits)
            for gas in split
        ]
        self._pairs = [_pair(self._gases, i, j) for i, j in itertools.combinations(range(len(keys)), 2)]
        self._departing = [pair for pair in self._pairs if pair.weight]
        self._lacks_pairs = any(pair.doubt > 1 for pair in self._pairs)
        self._dense = [
            i for i, gas in enumerate(components) if gas.model and not gas.model.lacks("viscosity")
        ]
        # Helium and hydrogen hardly dissolve, and even part from a gas that is a little above its critical
        # point.
        light = [gas.fluid.T_critical < _QUANTUM_GAS for gas in self._gases]
        self.is_immiscible = any(light) and not all(light)
        rows = [
            (
                gas.equation.gas_constant,
                gas.equation.densest,
                *(getattr(gas.fluid, name) for name in _CRITICAL),
            )
            for gas in self._gases
        ]
        self._averaged = np.reshape(rows, (-1, 5)).T  # the constants of which the blend has the mean
        self.take([component.moles for component in components])

    def take(self, given_moles: list[float]) -> None:
        """Each component's amount in a kilogram."""
        self._given_moles, self.moles, x = given_moles, sum(given_moles), [0.0] * len(self._gases)
        for i, gas, share in self._shares:
            x[gas] += share * given_moles[i] / self.moles
        self._x, (molar_R, densest, *self._means) = x, self._averaged.dot(x).tolist()
        self.R = molar_R * self.moles
        if x:
            self._reduce()
            self.rho_ceiling = densest * self._rho_reducing

    def _reduce(self) -> None:
        x, T, volume, colder, warmer = self._x, 0.0, 0.0, 0.0, 0.0
        for share, gas in zip(x, self._gases, strict=True):
            T += share * share * gas.equation.T_reducing
            volume += share * share * gas.volume
        for i, j, T_skew, pair_T, volume_skew, pair_volume, _, _, doubt in self._pairs:
            both = 2 * x[i] * x[j] * (x[i] + x[j])
            term = both * pair_T / (T_skew * x[i] + x[j])
            T, colder, warmer = T + term, colder + term * (1 / doubt - 1), warmer + term * (doubt - 1)
            volume += both * pair_volume / (volume_skew * x[i] + x[j])
        self._T_reducing = [T, T + colder, T + warmer] if self._lacks_pairs else [T]
        self._rho_reducing = 1 / (volume * self.moles)
        # Where the equation's liquid branch ends
        self.T_liquid, self._rho_liquid = T, self._rho_reducing
        if len(x) == 1:
            _, equation, fluid, _ = self._gases[0]
            self.T_liquid = fluid.T_critical
            self._rho_liquid *= fluid.rho_critical / equation.rho_reducing

    @cached_property
    def _terms(self) -> list[tuple[list[tuple[float, ...]], Array, Index]]:
        """For powers, Gaussians and critical terms: each one's row, its n, and the place of its weight."""
        equations = [gas.equation for gas in self._gases]
        sets: list[tuple[Any, ...]] = [
            ([(*row, one.g)[:5] for row in one.terms], one.gaussians, one.critical_terms) for one in equations
        ]
        sets += [(*load("pairs")["departures"][pair.function], ()) for pair in self._departing]
        kinds = []
        for of_each_set in zip(*sets, strict=True):
            rows = [row for own in of_each_set for row in own]
            places = np.repeat(np.arange(len(sets)), [len(own) for own in of_each_set])
            kinds.append((rows, np.array([row[0] for row in rows]), places))
        return kinds

    def residuals(self) -> list[Residual]:
        """Its own; then, if a pair has no data, the two between which the truth is likely to lie."""
        terms, gaussians, critical = (tuple(rows) for rows, _, _ in self._terms)
        equation = Multiparameter(1.0, 1.0, terms, 1.0, 1.0, "", gaussians=gaussians, critical_terms=critical)
        first = residual_record(equation, self.R, self._rho_liquid)
        residuals = [copy.copy(first) for _ in self._T_reducing]  # which share their terms
        self._fill(residuals)
        return residuals

    def _fill(self, residuals: Sequence[Residual]) -> None:
        x, first = self._x, residuals[0]
        weights = np.array(x + [x[pair.i] * x[pair.j] * pair.weight for pair in self._departing])
        powers, gaussians, critical = (n * weights[places] if rows else n for rows, n, places in self._terms)
        first.powers.n[: len(powers)], first.gaussians.n[: len(gaussians)] = powers, gaussians
        for row, n in zip(first.critical, critical.tolist(), strict=True):
            row[0] = n
        for residual, T in zip(residuals, self._T_reducing, strict=True):
            rewrite(
                residual, R=self.R, T_reducing=T, rho_reducing=self._rho_reducing, rho_liquid=self._rho_liquid
            )

    def refill(self, record: Mixture) -> None:
        """Give the present amounts to a record that was made for others."""
        if record.is_blended:
            self._fill([record.residual, *record.rivals])
            rewrite(record, **self._dense_shares())
        elif record.rivals:
            self._fill(record.rivals)
        rewrite(record, **dict(zip(_MEANS, self._means, strict=True)))
        record.components.x[: len(self._x)] = self._x

    def critical_fields(self, is_whole: bool) -> dict[str, object]:
        """Of a Mixture record. `is_whole` says that no gas of the mixture is left out of this blend."""
        size = len(self._gases)
        components = Components(
            count=size if is_whole and size > 1 and not self.is_immiscible else 0,
            x=padded(self._x),
            **{name: padded(getattr(gas.fluid, name) for gas in self._gases) for name in _CRITICAL},
            **{name: zeros(size) for name in ("root_A", "B", "log_fugacity", "amount", "log_coefficient")},
        )
        return {"components": components, **dict(zip(_MEANS, self._means, strict=True))}

    def _dense_shares(self) -> dict[str, list[float]]:
        given, moles, volume = self._given, self._given_moles, 0.0
        for amount, gas in zip(moles, given, strict=True):
            volume += amount * gas.equation.molar_mass / gas.fluid.rho_critical
        return {
            "dense_fractions": [moles[i] / self.moles for i in self._dense],
            "dense_ratios": [volume * given[i].fluid.rho_critical for i in self._dense],
        }

    def dense_fields(self) -> dict[str, object]:
        return {
            "dense_count": len(self._dense),
            "dense_gases": [self._given[i].model.new_record() for i in self._dense],
            **{name: padded(values) for name, values in self._dense_shares().items()},
        }


NO_BLEND = Blend([])
