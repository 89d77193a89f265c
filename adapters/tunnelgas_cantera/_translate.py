"""An ideal-gas phase of Cantera's, in tunnelgas's forms."""

import math

import cantera as ct

from tunnelgas import forms
from tunnelgas._backend import ForeignModel


def _species(species: ct.Species, molar_mass: float) -> forms.NasaSpecies | None:
    thermo = species.thermo
    c = thermo.coeffs.tolist()
    if isinstance(thermo, ct.NasaPoly2):
        seams, rows = [c[0]], [[0, 0, *c[8:]], [0, 0, *c[1:8]]]
    elif isinstance(thermo, ct.Nasa9PolyMultiTempRegion):
        regions = [c[i : i + 11] for i in range(1, len(c), 11)]
        # At a seam itself, Cantera takes the hotter of these.
        seams, rows = (
            [math.nextafter(region[0], 0) for region in regions[1:]],
            [region[2:] for region in regions],
        )
    elif isinstance(thermo, ct.ConstantCp):
        T, (h, s, cp) = c[0], (value / ct.gas_constant for value in c[1:])
        seams, rows = [], [[0, 0, cp, 0, 0, 0, 0, h - cp * T, s - cp * math.log(T)]]
    else:
        return None
    atoms = {element: count for element, count in species.composition.items() if count}
    return forms.NasaSpecies(species.name, atoms, tuple(seams), tuple(map(tuple, rows)), molar_mass)


def translate(phase: ct.ThermoPhase, peer: ForeignModel) -> forms.GasData | None:
    """With Cantera's zeros and the peer's limits; None unless we have the forms of all its species."""
    if phase.thermo_model != "ideal-gas":
        return None
    species = [
        _species(entry, mass / 1e3)
        for entry, mass in zip(phase.species(), phase.molecular_weights, strict=True)
    ]
    if None in species:
        return None
    cold_gas = {name: x for name, x in zip(phase.species_names, phase.X.tolist(), strict=True) if x > 0}
    return forms.GasData(
        substance=peer.substance,
        source=peer.source,
        molar_mass=peer.molar_mass,
        R=peer.R,
        thermo=forms.ReactingSystem(
            tuple(filter(None, species)), cold_gas, phase.reference_pressure, not peer.reacts
        ),
        T_range=peer.T_range,
        T_computable=(peer.T_floor, peer.T_ceiling),
    )
