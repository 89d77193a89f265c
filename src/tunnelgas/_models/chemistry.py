"""From species and their amounts to the kernels' records."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.constants import BOLTZMANN, KELVIN_PER_VOLT
from .._data.vibrations import VIBRATIONS
from .._engine.language import padded, zeros
from .._kernels.chemistry import species as kernels
from .._kernels.chemistry.basis import Balances
from .._kernels.chemistry.vibration import Vibrations
from .._kernels.thermo.ideal import Ideal
from ..forms import NasaSpecies, Polynomial, Species
from .records import piece_record

ELECTRON = "E"
AnySpecies = Species | NasaSpecies

_ABSENT = (0, 0, 1, 0, 0, 0, 0, 0, -1e4)  # fills a block, with an entropy so low that there is none of it
# The energy in eV that frees one more electron, rising, and the ratio of the ground terms' degeneracies after
# and before: NIST Atomic Spectra Database.
_NEXT_IONS = {
    "C++": (47.88778, 2),
    "He+": (54.417766, 1 / 2),
    "O++": (54.93554, 6 / 9),
    "Ar+++": (59.58, 9 / 4),
    "C+++": (64.49352, 1 / 2),
    "O+++": (77.4135, 1 / 6),
    "N+++": (77.472, 2),
}
_SAHA = 2 * 2.4147e21 * BOLTZMANN  # 2 (2 pi m k / h^2)^1.5 k, in SI


def _polynomial(species: AnySpecies, T: float) -> Sequence[float]:
    """The one that holds up to T."""
    if isinstance(species, Species):
        return 0, 0, species.n, 0, 0, 0, 0, species.h0, species.b + species.n
    return species.polynomials[sum(seam < T for seam in species.seams)]


def _by_rank(lists: list[list[float]]) -> list[Array]:
    """Row i holds each list's i-th number, or else 0."""
    return [
        padded(values[i] if i < len(values) else 0.0 for values in lists) for i in range(max(map(len, lists)))
    ]


def species_tables(species: Sequence[AnySpecies]) -> dict[str, object]:
    """The fields of a SpeciesThermo record that never change."""
    edges = sorted({seam for member in species if isinstance(member, NasaSpecies) for seam in member.seams})
    polynomials = []
    for top in (*edges, math.inf):
        rows = np.transpose([_polynomial(member, top) for member in species])
        polynomials.append([padded(row, filler) for row, filler in zip(rows, _ABSENT, strict=True)])
    quantised = [member if isinstance(member, Species) else None for member in species]
    levels = _by_rank(
        [[max(energy, 1e-300) for energy, _ in member.levels[1:]] if member else [] for member in quantised]
    )
    modes = _by_rank([list(member.vibrations) if member else [] for member in quantised])
    return {
        "count": len(species),
        "edge_count": len(edges),
        "edges": padded(edges, math.inf),
        "polynomials": polynomials,
        "level_count": len(levels),
        "levels": levels,
        "degeneracies": _by_rank(
            [
                [g / member.levels[0][1] for _, g in member.levels[1:]] if member else []
                for member in quantised
            ]
        ),
        "mode_count": len(modes),
        "modes": modes,
    }


def summed_polynomials(tables: dict[str, Any], amounts: Array) -> Ideal:
    """Of NASA's species in fixed amounts, as one gas."""
    pieces = []
    for top, rows in zip(
        [*tables["edges"][: tables["edge_count"]], math.inf], tables["polynomials"], strict=True
    ):
        *cp, enthalpy, entropy = (float(row @ amounts) for row in rows)
        pieces.append(
            piece_record(Polynomial(dict(zip(range(-2, 5), cp, strict=True)), enthalpy, entropy), None, top)
        )
    return Ideal(pieces=pieces, count=0, theta=zeros(0), weight=zeros(0), factor=zeros(0))


def species_record(tables: dict[str, object], count: int) -> kernels.SpeciesThermo:
    return kernels.SpeciesThermo(
        **tables, T=math.nan, energy=zeros(count), entropy=zeros(count), cv=zeros(count)
    )


def modes_of(species: AnySpecies) -> tuple[float, ...] | None:
    """None for a molecule whose modes are not known."""
    is_atom = sum(count for element, count in species.atoms.items() if element != ELECTRON) <= 1
    if species.vibrations or is_atom or isinstance(species, Species):
        return species.vibrations
    return VIBRATIONS.get(species.name)


def rigid_cv_of(species: AnySpecies) -> float:
    """cv/R of a neutral molecule's translation and rotation; 0 for any other species, as none of it lags."""
    if not (modes := modes_of(species)) or species.atoms.get(ELECTRON):
        return 0.0
    if isinstance(species, Species):
        return species.n - 1
    atom_count = sum(species.atoms.values())
    is_linear = atom_count == 2 or len(modes) == 3 * atom_count - 5
    return 2.5 if is_linear else 3.0


def vibrations_record(species: Sequence[AnySpecies]) -> Vibrations:
    modes = _by_rank([list(modes_of(member) or ()) for member in species])
    return Vibrations(rigid_cv=padded(map(rigid_cv_of, species)), mode_count=len(modes), modes=modes)


def lagging_energies(species: kernels.SpeciesThermo, rigid_cv: Array, Tv: Array) -> tuple[Array, Array]:
    """Each molecule's lagging U/R and S/R. `Tv` and both results have a column for each molecule."""
    molecules = np.flatnonzero(rigid_cv)
    intervals, log_Tv = np.searchsorted(species.edges, np.nan_to_num(Tv)), np.log(Tv)
    coefficients = list(np.transpose(species.polynomials, (1, 0, 2))[:, intervals, molecules])
    energy, entropy, _ = kernels.polynomial_part(coefficients, ..., Tv, log_Tv)  # type: ignore[arg-type]
    inverse = 1 / np.nan_to_num(Tv, nan=1.0)  # one NaN would make it skip a mode for every state
    more_energy, more_entropy, _ = kernels.quantum_part(species, molecules, inverse)  # type: ignore[arg-type]
    rigid_cv = rigid_cv[molecules]
    return Tv * (energy + more_energy - rigid_cv), entropy + more_entropy - (rigid_cv + 1) * log_Tv


def element_totals(species: Sequence[AnySpecies], amounts: Sequence[float]) -> dict[str, float]:
    totals: dict[str, float] = {}
    for member, amount in zip(species, amounts, strict=True):
        for element, count in member.atoms.items():
            totals[element] = totals.get(element, 0.0) + count * amount
    return totals


def possible(species: Sequence[AnySpecies], cold_gas: dict[str, float]) -> list[AnySpecies]:
    """Those whose elements are all present. An ion also needs something to balance its charge."""
    totals = element_totals(species, [cold_gas.get(member.name, 0.0) for member in species])
    formed = [member for member in species if all(totals[e] > 0 for e in member.atoms if e != ELECTRON)]
    signs = {np.sign(member.atoms.get(ELECTRON, 0)) for member in formed}
    if {-1, 1} <= signs or totals.get(ELECTRON):
        return formed
    return [member for member in formed if not member.atoms.get(ELECTRON)]


def balance_tables(species: Sequence[AnySpecies], amounts: Sequence[float]) -> dict[str, object]:
    """The fields of a Balances record that never change."""
    totals = element_totals(species, amounts)
    atoms = {
        e: np.array([member.atoms.get(e, 0.0) for member in species])
        for e in sorted(totals, key=totals.__getitem__)
    }
    charge = atoms.get(ELECTRON, np.zeros(len(species)))
    heavy = {element: row for element, row in atoms.items() if element != ELECTRON}
    size = np.sum([0 * charge, *heavy.values()], axis=0)
    rows = [size * (1 + np.max(-charge / np.where(size > 0, size, 1), initial=0)) + charge]
    for row in atoms.values():  # the scarcest first, so that each of those has a balance of its own
        if np.linalg.matrix_rank([*rows, row]) > len(rows):
            rows.append(row)
    caps = [
        min(
            (totals[e] / count for e, count in member.atoms.items() if e in heavy),
            default=size @ amounts or 1.0,
        )
        for member in species
    ]
    return {
        "count": len(species),
        "size": len(rows),
        "index": padded(range(len(species))),
        "atoms": [padded(row) for row in rows],
        "log_cap": padded(np.log(caps)),
    }


def balances_record(tables: dict[str, object], amounts: Array) -> Balances:
    record = Balances(**tables, cold=amounts)
    count, size = record.count, record.size
    record.log_amount, record.amount, record.totals = zeros(count), zeros(count), zeros(size)
    record.basis = np.zeros(size, np.int64)
    record.nu, record.matrix = [zeros(count) for _ in range(size)], [zeros(size + 2) for _ in range(size)]
    return record


def top_ions(species: Sequence[AnySpecies]) -> dict[str, object]:
    """The fields of a Reacting record for the ions that it lacks, with the first to form ahead."""
    names = [member.name for member in species]
    tops = [name for name in _NEXT_IONS if name in names and f"{name}+" not in names and names[-1] == "e-"]
    return {
        "top_count": len(tops),
        "top_ions": np.array([names.index(name) for name in tops], np.int64),
        "saha_factors": padded(_SAHA * _NEXT_IONS[name][1] for name in tops),
        "next_energies": padded(KELVIN_PER_VOLT * _NEXT_IONS[name][0] for name in tops),
    }


def sooting_carbon(species: Sequence[AnySpecies], amounts: Array) -> int:
    """The place of atomic carbon, or -1 if there is little of it, or enough oxygen for CO2 and H2O."""
    names, totals = (
        [member.name for member in species],
        element_totals(species, amounts[: len(species)].tolist()),
    )
    C, H, oxygen = (totals.get(element, 0.0) for element in "CHO")
    return names.index("C") if "C" in names and min(C, 2 * C + H / 2 - oxygen) > 1e-3 else -1
