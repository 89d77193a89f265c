"""The Cantera file in which CF4, C2F6 and Freon-12 react."""

import math
import re
from collections import Counter
from pathlib import Path

import cantera as ct

from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._laws import Entry

from . import species, tails
from .document import DILUTE_STATE, GENERATOR, paragraphs
from .recipes import FLUORINE_BOUNDS, GRAPHITE_BOUNDS, GRAPHITE_DENSITY

_RENAMED = {"CF2CL2": "CCl2F2", "C2H2,acetylene": "C2H2"}


def names_by_cea_name() -> dict[str, str]:
    """Ours has cea's word after the comma only where that tells isomers apart."""
    theirs = Path(__file__).with_name("fluorine-species.txt").read_text(encoding="ascii").split()
    isomers = Counter(name.partition(",")[0] for name in theirs)
    names = {}
    for name in theirs:
        formula, _, word = name.partition(",")
        suffix = f"-{word.replace(',', '-').strip('-')}" if isomers[formula] > 1 and word else ""
        names[name] = _RENAMED.get(name, formula.replace("CL", "Cl") + suffix)
    return names


def _atoms(name: str, molar_mass: float) -> dict[str, int]:
    """From its formula, checked against its molar mass."""
    atoms: Counter[str] = Counter()
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", name.partition("-")[0]):
        atoms[element] += int(count or 1)
    if not math.isclose(sum(n * ct.Element(e).weight for e, n in atoms.items()), molar_mass, rel_tol=2e-4):
        raise ValueError(f"cannot read the formula of {name}")
    return dict(atoms)


def _fitted(cea_name: str, name: str, bounds: tuple[float, ...]) -> tuple[Entry, float]:
    """Its entry, and the worst error in its cp."""
    from . import nasa_data  # cea is missing on some machines, which can still write the other files

    properties = nasa_data.properties_of(cea_name)
    fit = nasa.fit_through_standard_state("NASA9", properties, bounds)
    entry = species.entry(name, _atoms(name, nasa_data.molar_mass(cea_name)), tails.with_tails(fit))
    return entry, fit.cp_error(properties, bounds[0], bounds[-1], samples=50)


def fluorine_document() -> Entry:
    names = names_by_cea_name()
    gases, errors = zip(*(_fitted(*pair, FLUORINE_BOUNDS) for pair in names.items()), strict=True)
    graphite, graphite_error = _fitted("C(gr)", "C(gr)", GRAPHITE_BOUNDS)
    graphite["equation-of-state"] = {"model": "constant-volume", "density": GRAPHITE_DENSITY}
    description = paragraphs(
        "The chemical equilibrium of C, H, O, N, F, Cl and Ar, for burning or abating CF4, C2F6 and Freon-12 "
        "(CCl2F2). It has no reaction rates, so nothing happens in a reactor, and no transport or ions.",
        f"gas: the default. Its {len(gases)} ideal-gas species are the common fuels, and all that NASA's "
        "program cea finds above a mole fraction of 0.0001 in random mixtures of these elements, at up to "
        "6000 K and at 1 kPa to 10 MPa.",
        "graphite: solid carbon. Where soot forms, equilibrate a Mixture of both phases; the gas alone is "
        "then hundreds of kelvin off. There is no other solid or liquid.",
        f"The species are fits to {species.SOURCE}, over {FLUORINE_BOUNDS[0]}-{FLUORINE_BOUNDS[-1]} K, with "
        f"cp within {nasa.percent(max(*errors, graphite_error))}.",
        "Equilibrium is not what happens in a cold gas: at 300 K it turns Freon-12 into CF4 and CCl4.",
        tails.NOTE,
    )
    solid = {
        "name": "graphite",
        "thermo": "fixed-stoichiometry",
        "species": [{"graphite-species": [graphite["name"]]}],
        "state": DILUTE_STATE,
    }
    return {
        "description": description,
        "generator": GENERATOR,
        "phases": [species.phase("gas", "species", list(names.values()), {"CF4": 1.0}), solid],
        "species": list(gases),
        "graphite-species": [graphite],
    }
