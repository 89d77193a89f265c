"""The planets' atmospheres, and every other reacting mixture of the same species."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .._data import load
from .._models.equilibrium import EquilibriumModel
from ..forms import Eucken, GasData, LennardJones, ReactingSystem, Transport
from . import air, argon, building, co2, helium, hydrogen, methane, nitrogen, oxygen, water

# CoolProp has no transport for CO. This is GRI-Mech 3.0's, with N2's Prandtl number.
_CO_TRANSPORT = Transport(LennardJones(load("fluids")["CO"].molar_mass, 3.65e-10, 98.1), Eucken(1.39))
COLD_GASES = {
    "N2": nitrogen.COLD,
    "O2": oxygen.COLD,
    "Ar": argon.COLD,
    "CO2": co2.COLD,
    "CO": building.pure("CO", transport=_CO_TRANSPORT),
    "H2": hydrogen.COLD,
    "He": helium.MODELS[0],
    "H2O": water.COLD,
    "CH4": methane.COLD,
}


def _mixed(substance: str, cold_gas: Mapping[str, float], **more: Any) -> GasData:
    return building.reacting(
        substance, cold_gas, tuple((COLD_GASES[k], x) for k, x in cold_gas.items()), **more
    )


# By moles. Uranus and Saturn: Palmer, Prabhu and Cruden, J. Spacecraft Rockets 51, 2014. Titan: Johnston and
# others, AIAA Aviation 2019. Jupiter: Galileo's probe, Science 272, 846, 1996.
MODELS = (
    _mixed("Uranus", {"H2": 0.85, "He": 0.15}, T_range=hydrogen.RANGE),
    _mixed("Saturn", {"H2": 0.89, "He": 0.11}, T_range=hydrogen.RANGE),
    _mixed("Titan", {"N2": 0.98, "CH4": 0.02}),
    _mixed("Jupiter", {"H2": 0.865, "He": 0.135}, T_range=hydrogen.RANGE),
    _mixed("Mars", {"CO2": 0.957, "N2": 0.027, "Ar": 0.016}, aliases=("Martian",)),
    _mixed("Venus", {"CO2": 0.965, "N2": 0.035}, aliases=("Venusian",)),
)
# What a reacting mixture can be made of, by substance.
INGREDIENTS = {
    **{name: _mixed(name, {name: 1.0}) for name in COLD_GASES},
    "NO": building.reacting("NO", {"NO": 1.0}, ()),
    **{data.substance: data for data in (air.REAL, *MODELS)},
}


def blend(substance: str, mole_fractions: Mapping[str, float], reacts: bool = True) -> GasData:
    """Of INGREDIENTS. Its parts are the gases that it is when cold and in equilibrium."""
    cold_gas: Counter[str] = Counter()
    shares: Counter[str] = Counter()
    parts: dict[str, GasData] = {}
    for name, x in mole_fractions.items():
        data = INGREDIENTS[name]
        assert isinstance(data.thermo, ReactingSystem)
        cold_gas.update({species: x * share for species, share in data.thermo.cold_gas.items()})
        shares.update({part.substance: x * share for part, share in data.parts})
        parts |= {part.substance: part for part, _ in data.parts}
    if not reacts:
        data = building.reacting(
            substance, cold_gas, tuple((parts[k], x) for k, x in shares.items()), model="unburnt"
        )
        return replace(data, thermo=replace(data.thermo, frozen=True))  # type: ignore[arg-type]
    data = building.reacting(substance, cold_gas, (), model="reacting")
    ideal = EquilibriumModel(data)
    if ideal.reacted_when_cold or sum(shares.values()) < 1 - 1e-9:
        parts = COLD_GASES
        shares = Counter(
            {name: n for name, n in ideal.cold_equilibrium().items() if n > 1e-9 and name in parts}
        )
    return building.reacting(
        substance, cold_gas, tuple((parts[k], x) for k, x in shares.items()), model="reacting"
    )
