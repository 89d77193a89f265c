"""The Cantera file of the reacting gases."""

import functools

from tunnelgas_cantera._files import ENTRY_PHASES
from tunnelgas_cantera._laws import Entry

from . import species, tails
from .document import GENERATOR, paragraphs
from .recipes import ENTRY_RANGE, NEUTRAL_NOTE

# With one Lennard-Jones diameter each for H and O, these would be 25-70 % off once they dissociate.
_NO_TRANSPORT = ("hydrogen", "oxygen", "steam", "jupiter", "saturn", "uranus")


@functools.cache
def entry_document() -> Entry:
    systems = {name: species.system_of(gas) for name, gas in ENTRY_PHASES.items()}
    every = {member.name: member for system in systems.values() for member in system.species}
    with_transport = {
        member.name
        for name, system in systems.items()
        if name not in _NO_TRANSPORT
        for member in system.species
    }
    neutral = [name for name, member in every.items() if "E" not in member.atoms and name in with_transport]
    ionized, without_ions = [], []
    for name, system in systems.items():
        names = [member.name for member in system.species]
        ionized.append(species.phase(name, "species", names, system.cold_gas))
        names = [member for member in names if member in neutral]
        if name not in _NO_TRANSPORT:
            without_ions.append(species.phase(f"{name}-neutral", "neutral-species", names, system.cold_gas))
    body = {
        "phases": ionized + without_ions,
        "species": [species.whole_entry(member) for member in every.values()],
        "neutral-species": [species.neutral_entry(every[name]) for name in neutral],
    }
    description = paragraphs(
        f"The ideal-gas parts of tunnelgas's {', '.join(ENTRY_PHASES.values())}, as the phases "
        f"{', '.join(ENTRY_PHASES)}. They have single, double and triple ions, and neither reactions nor "
        "transport of Cantera's own. tunnelgas_cantera.Solution gives their viscosity and conductivity.",
        f"The species are continuous fits to {species.SOURCE} over 300-20000 K. They are rigid rotors and "
        f"oscillators below that, down to {ENTRY_RANGE[0]} K, and continued above it to {ENTRY_RANGE[1]} K. "
        "The higher ions come from their lowest levels. H2 is normal hydrogen. Solid carbon is left out.",
        f"Each but {', '.join(_NO_TRANSPORT)} also has a phase such as air-neutral. {NEUTRAL_NOTE}",
        *(
            f"{name}-neutral: {species.neutral_summary(body, f'{name}-neutral', gas)}."
            for name, gas in ENTRY_PHASES.items()
            if name not in _NO_TRANSPORT
        ),
        tails.NOTE,
    )
    return {"description": description, "generator": GENERATOR, **body}
