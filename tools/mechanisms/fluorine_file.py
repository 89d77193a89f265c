"""The Cantera file in which CF4, C2F6 and Freon-12 react."""

from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import percent

from . import species, tails
from .document import GENERATOR, paragraphs
from .fluorine_species import CP_ERROR, SPECIES
from .recipes import FLUORINE_BOUNDS


def fluorine_document() -> Entry:
    low, high = FLUORINE_BOUNDS[0], FLUORINE_BOUNDS[-1]
    description = paragraphs(
        "The chemical equilibrium of C, H, O, N, F, Cl and Ar, for burning or abating CF4, C2F6 and Freon-12 "
        f"(CCl2F2). Its {len(SPECIES)} ideal-gas species are C2F4 and all that pass a mole fraction of 0.001 "
        "for these gases alone, in air, in steam and in flames of H2 and CH4, over 1000-6000 K and 1 kPa to "
        "10 MPa.",
        f"The species are fits to {species.SOURCE}, over {low}-{high} K, with cp within {percent(CP_ERROR)}.",
        "It leaves out soot and every other solid or liquid, ions, reaction rates and transport. A flame "
        "that would form soot can be 190 K off. Equilibrium is not what happens in a cold gas: at 300 K it "
        "turns Freon-12 into CF4 and CCl4.",
        tails.NOTE,
    )
    return {
        "description": description,
        "generator": GENERATOR,
        "phases": [species.phase("gas", "species", [known.name for known in SPECIES], {"CF4": 1.0})],
        "species": [
            species.entry(known, tails.with_tails(species.polynomials_of(known, low, high)))
            for known in SPECIES
        ],
    }
