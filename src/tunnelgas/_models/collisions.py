"""From the collision integrals, or a peer's fits, of a gas's species to the kernels' record."""

import functools
from collections.abc import Mapping, Sequence

import numpy as np

from .._base.arrays import Array
from .._base.constants import BOLTZMANN, GAS_CONSTANT
from .._data import load
from .._engine.language import WIDTH, padded, zeros
from .._kernels.transport.collisions import DEGREE, T_RANGE, Collisions, position
from .._kernels.transport.fits import Fits
from .chemistry import ELECTRON, AnySpecies

_STAND_INS = {"C2": "CN", "C3": "CO2"}
# No data are known for electrons with these. The choices are Mutation++'s.
_FOR_ELECTRONS = _STAND_INS | {
    "H2O": "O",
    "OH": "O",
    "HCN": "CN",
    "HNC": "CN",
    "CH4": "C",
    "C2H": "C",
    "C2H2": "C",
}
_NONE = (0.0,) * (DEGREE + 1)  # for a pair of charges, which has Coulomb's integrals


@functools.cache
def _log_T() -> Array:
    """ln T as a series in `position`."""
    T = np.geomspace(*T_RANGE, 50)
    return np.polynomial.polynomial.polyfit([position(t, *T_RANGE) for t in T], np.log(T), DEGREE).astype(
        float
    )


def _charge(species: AnySpecies) -> float:
    return -species.atoms.get(ELECTRON, 0)


def _with_electron(species: AnySpecies) -> Sequence[Sequence[float]]:
    return (
        [_NONE] * 5
        if _charge(species)
        else load("collisions")["with_electron"][_FOR_ELECTRONS.get(species.name, species.name)]
    )


def _integrals(a: AnySpecies, b: AnySpecies) -> Sequence[Sequence[float]]:
    """The series of Omega11 and Omega22."""
    neutral, other = sorted((a, b), key=lambda member: abs(_charge(member)))
    if _charge(neutral):
        return _NONE, _NONE
    if _charge(other) < 0:
        return _with_electron(neutral)[0], _NONE
    for stand_ins in ({}, {} if _charge(other) else _STAND_INS):
        names = [stand_ins.get(member.name, member.name) for member in (a, b)]
        if series := load("collisions")["heavy"].get(" ".join(sorted(names))):
            return series
    # An ion's field polarizes the neutral: Omega11 = 424.44 Z sqrt(alpha/T), and Omega22 is 1.1 times that.
    size = 424.44 * _charge(other) * load("collisions")["polarizabilities"][neutral.name] ** 0.5
    return [np.eye(DEGREE + 1)[0] * np.log(factor * size) - _log_T() / 2 for factor in (1, 1.1)]


def _by_power(series: Sequence[Sequence[float]]) -> list[Array]:
    return [padded(row) for row in np.transpose(series)]


def collision_tables(species: Sequence[AnySpecies]) -> dict[str, object]:
    """The fields of a Collisions record that never change."""
    pairs = [[_integrals(a, b) for b in species] for a in species]
    mass = padded(((member.molar_mass or 0) * BOLTZMANN / GAS_CONSTANT for member in species), 1e-26)
    is_neutral = padded(not _charge(member) for member in species)
    return {
        "count": len(species),
        "mass": mass,
        "mass_share": [padded(partner_mass / (partner_mass + mass)) for partner_mass in mass],
        "speed": [
            padded(16 / 3 * np.sqrt(partner_mass * mass / (partner_mass + mass) / (2 * np.pi)))
            for partner_mass in mass
        ],
        "charge": padded(map(_charge, species)),
        "heavy": padded(_charge(member) >= 0 for member in species),
        "neutrals": padded(np.repeat(is_neutral.reshape(-1, WIDTH).sum(axis=1), WIDTH)),
        "omega11": [_by_power([pair[0] for pair in row]) for row in pairs],
        "omega22": [_by_power([pair[1] for pair in row]) for row in pairs],
        "b_star": [padded(1.2 if _charge(a) or _charge(b) else 1.15 for b in species) for a in species],
        "with_electron": [_by_power([_with_electron(member)[s] for member in species]) for s in range(5)],
        "attractive": _by_power(load("collisions")["attractive"]),
        "repulsive": _by_power(load("collisions")["repulsive"]),
    }


def collisions_record(tables: dict[str, object]) -> Collisions:
    record = Collisions(**tables)
    record.x, record.most, record.right, record.of_basis = (zeros(record.count) for _ in range(4))
    record.five = zeros(5)
    record.present, record.present_count = np.zeros(record.count, np.int64), 0
    record.pulls, record.pushes = ([zeros(5) for _ in range(10)] for _ in range(2))
    record.drag, record.viscous, record.thermal = (
        [zeros(record.count) for _ in range(record.count)] for _ in range(3)
    )
    return record


def fits_record(species: Sequence[AnySpecies], polynomials: Mapping[str, Array]) -> Fits:
    """From the two polynomials of each species, by its name."""
    masses = np.array([member.molar_mass for member in species])
    viscosity, conductivity = np.transpose([polynomials[member.name] for member in species], (1, 2, 0))
    return Fits(
        count=len(species),
        viscosity=[padded(row, 1) for row in viscosity],
        conductivity=[padded(row, 1) for row in conductivity],
        lightness=[padded((masses / partner_mass) ** 0.25) for partner_mass in masses],
        weight=[padded((8 * (1 + partner_mass / masses)) ** -0.5) for partner_mass in masses],
        inverse=zeros(len(species)),
    )
