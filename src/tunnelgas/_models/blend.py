"""The residual part of a mixture: Kunz and Wagner's multi-fluid model, J. Chem. Eng. Data 57, 3032 (2012).

At a fixed composition it is one more multiparameter equation: each gas's terms times its mole fraction, at
the mixture's own reducing temperature and density, plus each pair's departure terms.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from .._base.constants import AIR, GAS_CONSTANT
from .._data import load
from .._engine.language import padded, zeros
from .._kernels.thermo.splitting import Components
from ..forms import Fluid, GasData, Multiparameter
from .records import residual_record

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


def _distinct(components: Sequence[Component]) -> list[Component]:
    """The pairs' data are for air's gases, and not for air."""
    found: dict[object, Component] = {}
    for given in components:
        is_air = given.fluid.cas == "AIR.PPF" and len(components) > 1
        in_blend = (
            [of_reference(load("fluids")[name], x * given.moles) for name, x in AIR.items()]
            if is_air
            else [given]
        )
        for component in in_blend:
            key = component.fluid.cas or id(component)
            found[key] = component._replace(
                moles=component.moles + (found[key].moles if key in found else 0.0)
            )
    return list(found.values())


def _guessed(a: Component, b: Component, side: float) -> tuple[Any, ...]:
    """Lorentz and Berthelot's rule or, with `side` of 1 or -1, a pair that is as far from it as is likely.

    About nineteen in twenty of the pairs that have data are within that distance, which grows with how unlike
    the two gases are.
    """
    unlike = abs(math.log(a.volume / b.volume)) + abs(math.log(a.equation.T_reducing / b.equation.T_reducing))
    return 1.0, math.exp(side * (0.1 + 0.06 * unlike**2)), 1.0, 1.0, 0.0, "", ""


class Blend:
    def __init__(self, components: Sequence[Component]) -> None:
        self._given, self._gases = components, _distinct(components)
        self.moles = sum(component.moles for component in self._gases)
        self._x = [component.moles / self.moles for component in self._gases]
        self.R = sum(component.moles * component.equation.gas_constant for component in self._gases)
        # Helium and hydrogen hardly dissolve, and even part from a gas that is a little above its critical
        # point.
        light = [component.fluid.T_critical < _QUANTUM_GAS for component in self._gases]
        self.is_immiscible = any(light) and not all(light)
        self.lacks_pairs = any(row is None for *_, row in self._pairs())

    def _pairs(self) -> Iterator[tuple[int, int, Any]]:
        for i, j in itertools.combinations(range(len(self._gases)), 2):
            known = load("pairs")["pairs"]
            first, second = self._gases[i].fluid.cas, self._gases[j].fluid.cas
            row = known.get(f"{second} {first}")
            yield (j, i, row) if row else (i, j, known.get(f"{first} {second}"))

    def equation(self, side: float = 0.0) -> Multiparameter:
        gases, x = self._gases, self._x
        T = sum(
            share * share * component.equation.T_reducing for share, component in zip(x, gases, strict=True)
        )
        volume = sum(share * share * component.volume for share, component in zip(x, gases, strict=True))
        sets: list[Any] = [
            (
                share,
                [(*row, component.equation.g)[:5] for row in component.equation.terms],
                component.equation.gaussians,
                component.equation.critical_terms,
            )
            for share, component in zip(x, gases, strict=True)
        ]
        for i, j, row in self._pairs():
            a, b = gases[i], gases[j]
            beta_T, gamma_T, beta_v, gamma_v, weight, function, _ = row or _guessed(a, b, side)
            both = 2 * x[i] * x[j] * (x[i] + x[j])
            T += (
                both
                * beta_T
                * gamma_T
                / (beta_T**2 * x[i] + x[j])
                * math.sqrt(a.equation.T_reducing * b.equation.T_reducing)
            )
            volume += (
                both
                * beta_v
                * gamma_v
                / (beta_v**2 * x[i] + x[j])
                * (math.cbrt(a.volume) + math.cbrt(b.volume)) ** 3
                / 8
            )
            if weight:
                sets.append((x[i] * x[j] * weight, *load("pairs")["departures"][function], ()))
        terms, gaussians, critical = (
            tuple((term_set[0] * n, *rest) for term_set in sets for n, *rest in term_set[kind])
            for kind in (1, 2, 3)
        )
        densest = sum(share * component.equation.densest for share, component in zip(x, gases, strict=True))
        return Multiparameter(
            T,
            1 / (volume * self.moles),
            terms,
            self.R / self.moles,
            1 / self.moles,
            "",
            1.0,
            gaussians,
            critical,
            densest,
        )

    def critical_state(self) -> tuple[float, float, float]:
        """The equation's T and density where its liquid branch ends, and the highest density to seek."""
        equation, first = self.equation(), self._gases[0]
        T, rho = equation.T_reducing, equation.rho_reducing
        if len(self._gases) == 1:
            T, rho = first.fluid.T_critical, rho * first.fluid.rho_critical / first.equation.rho_reducing
        return T, rho, equation.densest * equation.rho_reducing

    def residual(self, side: float = 0.0) -> Any:
        return residual_record(self.equation(side), self.R, self.critical_state()[1])

    def doubts(self) -> list[Any]:
        """The residual parts between which the truth is likely to lie."""
        return [self.residual(side) for side in (-1, 1)] if self.lacks_pairs else []

    def critical_fields(self, is_whole: bool) -> dict[str, object]:
        """Of a Mixture record. `is_whole` says that no gas of the mixture is left out of this blend."""
        names, size = ("T_critical", "p_critical", "acentric_factor"), len(self._gases)
        points = {name: padded(getattr(component.fluid, name) for component in self._gases) for name in names}
        room = {name: zeros(size) for name in ("root_A", "B", "log_fugacity", "amount", "log_coefficient")}
        components = Components(
            count=size if is_whole and size > 1 and not self.is_immiscible else 0,
            x=padded(self._x),
            **points,
            **room,
        )
        means = (float(components.x @ values) for values in points.values())
        return {
            "components": components,
            **dict(zip(("T_pseudocritical", "p_pseudocritical", "acentric_factor"), means, strict=True)),
        }

    def dense_fields(self) -> dict[str, object]:
        given = [
            component
            for component in self._given
            if component.model and not component.model.lacks("viscosity")
        ]
        volume = sum(
            component.moles * component.equation.molar_mass / component.fluid.rho_critical
            for component in self._given
        )
        return {
            "dense_count": len(given),
            "dense_gases": [component.model.new_record() for component in given],
            "dense_fractions": padded(component.moles / self.moles for component in given),
            "dense_ratios": padded(volume * component.fluid.rho_critical for component in given),
        }
