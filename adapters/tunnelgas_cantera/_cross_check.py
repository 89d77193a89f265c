"""Our equilibrium beside Cantera's."""

from dataclasses import dataclass, replace

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas import forms
from tunnelgas._backend import Array, catalog, mechanism_of, model_of, trial
from tunnelgas.reports import co2

from ._files import ENTRY_FILE, ENTRY_PHASES, KINETICS_FILE, open_phase, text_of
from ._phase_gas import through_cantera

_TRACE = 1e-6


@dataclass(frozen=True)
class Difference:
    """The worst relative difference in one quantity, and the state at which it occurs.

    Parameters
    ----------
    worst : float
        The difference, as a fraction.
    tolerance : float
        The largest that passes.
    T : float
        The state's temperature [K].
    rho : float
        Its density [kg/m3].
    species : str, optional
        The species, for a mole fraction or a rate.

    Examples
    --------
    >>> import tunnelgas_cantera as tct
    >>> tct.Difference(worst=2e-5, tolerance=1e-4, T=5000, rho=0.1).passed
    True
    """

    worst: float
    tolerance: float
    T: float
    rho: float
    species: str | None = None

    @property
    def passed(self) -> bool:
        """Whether the difference is within the tolerance."""
        return self.worst <= self.tolerance


def _ideal_part(gas: str | tg.Gas) -> forms.GasData:
    """Cantera's phases have no dense-gas terms."""
    model = model_of(gas if isinstance(gas, tg.Gas) else tg.gas(gas))
    data = getattr(model, "data", None)
    if not (data and model.reacts and (data.parts or data.name == catalog.find("CO2:report").name)):
        raise tg.InputError(
            f"{model.name} is not a reacting gas of ours; use CO2:report, "
            f"{', '.join(ENTRY_PHASES.values())} or a mixture with reacting=True"
        )
    return replace(data, parts=(), fluid=None, zeros_of=None) if data.parts else data


def _phase_of(data: forms.GasData) -> ct.Solution:
    if data.name == catalog.find("CO2:report").name:
        return open_phase("co2-equilibrium.yaml")
    assert isinstance(data.thermo, forms.ReactingSystem)
    names = {entry.name for entry in data.thermo.species}
    species = [
        entry for entry in ct.Species.list_from_yaml(text_of(ENTRY_FILE), "species") if entry.name in names
    ]
    phase = ct.Solution(thermo="ideal-gas", species=species)
    phase.TPX = 300, ct.one_atm, data.thermo.cold_gas
    return phase


def _rates(gas: tg.Gas, data: forms.GasData) -> Difference:
    """Each species' net rate over its gross one, in mixtures that are far from equilibrium."""
    mechanism = mechanism_of(model_of(gas))
    assert isinstance(data.thermo, forms.ReactingSystem)
    has_carbon = any("C" in species.atoms for species in data.thermo.species)
    whole = open_phase(KINETICS_FILE, "mars" if has_carbon else "air")
    random, differences = np.random.default_rng(0), []
    for T, rho in zip(
        np.geomspace(1000, 20000, 20), np.geomspace(1e-4, 10, 20)[random.permutation(20)], strict=True
    ):
        amounts = 10 ** random.uniform(-4, 0, len(mechanism.species))
        moles = dict(zip(mechanism.species, amounts * rho / data.molar_mass / 1e3, strict=True))
        whole.TD = T, 1
        whole.concentrations = [moles.get(name, 0) for name in whole.species_names]
        places = [whole.species_index(name) for name in mechanism.species]  # slicing fails on Python 3.14
        ours = mechanism.production(T, rho, amounts) * rho / data.molar_mass / 1e3
        errors = np.abs(ours - whole.net_production_rates[places]) / (
            whole.creation_rates[places] + whole.destruction_rates[places] + 1e-300
        )
        differences.append(
            Difference(float(errors.max()), 1e-6, float(T), float(rho), mechanism.species[errors.argmax()])
        )
    return max(differences, key=lambda difference: difference.worst)


def cross_check(
    solution: ct.Solution | None = None, *, gas: str | tg.Gas = "CO2:report"
) -> dict[str, Difference]:
    """Compare a reacting gas's equilibrium by our solver with that by Cantera's.

    The states are the CO2 report's 100 temperatures by 51 densities, or every second one for the other gases.
    Only the ideal part of the gas is compared.

    Parameters
    ----------
    solution : cantera.Solution, optional
        A phase that holds the cold gas among its species; by default that of our own file.
    gas : str or Gas, default "CO2:report"
        One of our reacting gases.

    Returns
    -------
    dict of Difference
        By quantity: "p", "Z", "s", "h", "a" and "mole_fractions". h is compared on the scale max(|h|, RT),
        with the zeros aligned in the cold gas, and mole fractions where either is above 1e-6. A gas on the
        rates and species of entry-kinetics.yaml also has "rates", unless `solution` is given.

    Raises
    ------
    InputError
        If the gas does not react.

    Examples
    --------
    >>> import tunnelgas_cantera as tct
    >>> tct.cross_check(gas="N2")["p"].passed
    True
    """
    data = _ideal_part(gas)
    step = 1 if data.name == catalog.find("CO2:report").name else 2
    T, rho = (axis[::step, ::step].ravel() for axis in co2.grid())
    # The grid's corners are supersaturated or far from ideal, which is no matter between two solvers.
    ours = trial(tg.gas(data), T=T, rho=rho)
    peer = through_cantera(_phase_of(data) if solution is None else solution)
    # The two gas constants differ by up to 0.017 %, so they are compared at equal moles a volume.
    scale = data.R / peer.R
    theirs = trial(peer, T=T, rho=rho * scale)

    def worst(errors: Array, tolerance: float, species: str | None = None) -> Difference:
        errors = np.nan_to_num(np.abs(errors), nan=np.inf)  # a failed state is a miss
        i = int(np.argmax(errors))
        return Difference(float(errors[i]), tolerance, float(T[i]), float(rho[i]), species)

    in_file = (
        step == 2
        and data.kinetics in [catalog.find(name).kinetics for name in ("N2", "Mars")]
        and "He" not in ours.mole_fractions
    )
    enthalpy_gap = scale * theirs.h - ours.h
    their_fractions = theirs.mole_fractions
    by_species = []
    for name, x in ours.mole_fractions.items():
        other = their_fractions.get(name, np.zeros_like(x))
        largest = np.maximum(x, other)
        by_species.append(worst((other - x) / np.where(largest <= _TRACE, np.inf, largest), 5e-4, name))
    return {
        **{name: worst(getattr(theirs, name) / getattr(ours, name) - 1, 1e-4) for name in ("p", "Z")},
        "s": worst(scale * theirs.s / ours.s - 1, 1e-4),
        "h": worst((enthalpy_gap - enthalpy_gap[0]) / np.maximum(np.abs(ours.h), data.R * T), 1e-4),
        "a": worst(scale**0.5 * theirs.a / ours.a - 1, 5e-4),
        "mole_fractions": max(by_species, key=lambda difference: difference.worst),
        **({"rates": _rates(tg.gas(data), data)} if solution is None and in_file else {}),
    }
